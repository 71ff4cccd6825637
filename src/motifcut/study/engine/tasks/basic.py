"""Tasks that are one call of the library."""

import math
from collections.abc import Mapping
from typing import Any, cast

import numpy as np

import motifcut
from motifcut.api import clustering, counting
from motifcut.cuts.scope import choose_scope
from motifcut.graph.core import Graph
from motifcut.io.truth import truth_from
from motifcut.runtime.meter import loading
from motifcut.scores.covers import overlapping_nmi
from motifcut.study.engine.records import Record
from motifcut.study.engine.tasks.answer import Answer, Question
from motifcut.study.engine.tasks.runner import Runner
from motifcut.study.engine.tasks.scoring import best_part, known_communities, scored


def count(graph: Graph, truth: Any, **parameters: Any) -> Record:
    return cast(Record, counting.count(graph, **parameters).to_dict())


def _whole_record(question: Question, answer: Answer, truth: Any, scope: str) -> Record:
    if answer.result:
        return cast(Record, answer.result.to_dict())
    graph, (nodes,) = question.graph, answer.sets
    cluster = scored(choose_scope(question.index, scope), nodes, known_communities(graph, truth))
    scores = {"f1": cluster.pop("f1")}
    return {"clusters": [cluster | {"nodes": graph.ids[nodes].tolist()}], "scores": scores}


def _partition_record(question: Question, answer: Answer, truth: Any, scope: str) -> Record:
    """With `best_part`, by which a partition compares with methods that find one cluster."""
    graph = question.graph
    if answer.result:
        record = cast(Record, answer.result.to_dict())
    else:
        parts = [graph.ids[part].tolist() for part in answer.sets]
        result = clustering.score(graph, motif=question.motif, partition=parts, truth=truth)
        record = cast(Record, result.to_dict()) | {"message": answer.message}
        del record["provenance"]
    if truth and "onmi" not in record["scores"]:  # by which it compares with a cover
        classes = truth_from(graph, truth, "the truth")
        record["scores"]["onmi"] = overlapping_nmi(answer.sets, classes, graph.node_count)
    if not record["total_volume"]:
        return record | {"best_part": None}
    chosen = choose_scope(question.index, scope)
    nodes = best_part(chosen, answer.sets)
    return record | {"best_part": scored(chosen, nodes, known_communities(graph, truth))}


def _cover_record(question: Question, answer: Answer, truth: Any, scope: str) -> Record:
    """With `best_part` too. A group lies within one motif component, so its cut is known."""
    assert answer.result
    record = cast(Record, answer.result.to_dict())
    if not record["total_volume"]:
        return record | {"best_part": None}
    chosen = choose_scope(question.index, scope)
    total = question.index.units.volume(question.index, chosen.nodes)
    is_within = np.isin([nodes[0] for nodes in answer.sets], chosen.nodes)

    def conductance(place: int) -> float:
        group = record["clusters"][place]
        smaller = min(group["volume"], total - group["volume"])
        return group["cut"] / smaller if smaller > 0 else math.inf

    nodes = answer.sets[min(np.flatnonzero(is_within).tolist(), key=conductance)]
    return record | {"best_part": scored(chosen, nodes, known_communities(question.graph, truth))}


def run(
    graph: Graph,
    truth: Any,
    *,
    method: str,
    motif: str,
    scope: str = "largest",
    random_seed: int = 0,
    program: Mapping[str, Any] | None = None,
    **options: Any,
) -> Record:
    """A method of any kind that takes no seeds."""
    runner, question = Runner(method, options, program), Question(graph, motif, random_seed, scope)
    answer = runner.answer(question, truth, **(runner.clusters_from(truth) if program else {}))
    record = {"whole": _whole_record, "cover": _cover_record}.get(runner.kind, _partition_record)
    return record(question, answer, truth, scope) | runner.cost | {"method": method}


def weights(graph: Graph, truth: Any, **parameters: Any) -> Record:
    """A count whose job is given a file to write the weights to."""
    return count(graph, truth, **parameters)


def census(graph: Graph, truth: Any, **parameters: Any) -> Record:
    with loading():
        take_census = motifcut.census
    return cast(Record, take_census(graph, **parameters).to_dict())
