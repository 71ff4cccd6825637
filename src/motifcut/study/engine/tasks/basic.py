"""Tasks that are one call of the library."""

from collections.abc import Mapping
from typing import Any, cast

import motifcut
from motifcut.api import clustering, counting
from motifcut.cuts.scope import choose_scope
from motifcut.graph.core import Graph
from motifcut.runtime.meter import loading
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
    if not record["total_volume"]:
        return record | {"best_part": None}
    chosen = choose_scope(question.index, scope)
    nodes = best_part(chosen, answer.sets)
    return record | {"best_part": scored(chosen, nodes, known_communities(graph, truth))}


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
    """A whole-graph or a partitioning method."""
    runner, question = Runner(method, options, program), Question(graph, motif, random_seed, scope)
    answer = runner.answer(question, truth, **(runner.clusters_from(truth) if program else {}))
    record = _whole_record if runner.kind == "whole" else _partition_record
    return record(question, answer, truth, scope) | runner.cost | {"method": method}


def weights(graph: Graph, truth: Any, **parameters: Any) -> Record:
    """A count whose job is given a file to write the weights to."""
    return count(graph, truth, **parameters)


def census(graph: Graph, truth: Any, **parameters: Any) -> Record:
    with loading():
        take_census = motifcut.census
    return cast(Record, take_census(graph, **parameters).to_dict())
