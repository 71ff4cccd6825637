"""The PSMC paper's ten methods, each on several clique sizes and scopes in one job."""

from collections.abc import Iterator, Mapping
from functools import partial
from statistics import fmean
from typing import Any

import numpy as np

from motifcut.api.graphs import info
from motifcut.cuts.scope import choose_scope
from motifcut.graph.core import Graph, without_caches
from motifcut.motif.index import motif_index
from motifcut.motif.pattern import clique
from motifcut.runtime.budget import limited
from motifcut.runtime.errors import LimitError, NoInstance
from motifcut.study.engine.records import Record, Row, outcome, seed_values
from motifcut.study.engine.tasks.answer import Question
from motifcut.study.engine.tasks.local import answered
from motifcut.study.engine.tasks.runner import Runner
from motifcut.study.engine.tasks.scoring import best_part, known_communities, scored
from motifcut.study.papers.records import PsmcRecord


def describe(graph: Graph, truth: Any) -> PsmcRecord:
    degeneracy = info(graph).degeneracy
    assert degeneracy is not None
    return {"degeneracy": degeneracy}


def _global_rows(
    graph: Graph,
    truth: Any,
    runner: Runner,
    size: int,
    scopes: list[str],
    on_edges: bool,
    random_seed: int,
) -> Iterator[Row]:
    known = known_communities(graph, truth)
    motif, answer = "edge" if on_edges else clique(size).name, None
    for name in scopes:
        if answer is None or runner.kind == "whole" or runner.takes("scope"):
            graph = without_caches(graph)  # so that each time is of all the work
            question = Question(graph, motif, random_seed, "largest" if on_edges else name)
            answer = runner.bare_answer(question, **runner.clusters_from(truth))
        scope = choose_scope(motif_index(graph, clique(size)), name)
        nodes = best_part(scope, answer.sets) if len(answer.sets) > 1 else answer.sets[0]
        yield {
            "scope": name,
            "conductance": scored(scope, nodes, None)["conductance"],
            "size": len(nodes),
            "f1": known.best_match(nodes)["f1"] if known else None,
            "seconds": answer.total_seconds,
            "own_seconds": answer.seconds["method"],
        }


def _local_rows(
    graph: Graph,
    truth: Any,
    runner: Runner,
    size: int,
    scopes: list[str],
    seeds: int,
    random_seed: int,
) -> Iterator[Row]:
    """Means over seeds in the largest component. A time is that of the weights and one query.

    The same clusters are scored in each scope, as the whole-graph methods' clusters are.
    """
    done = answered(
        without_caches(graph),
        truth,
        runner,
        seeds=seeds,
        scope="largest",
        motif=clique(size).name,
        random_seed=random_seed,
    )
    defined = partial(seed_values, done["queries"])
    shared: Row = {key: fmean(defined(key)) if defined(key) else None for key in ("size", "f1")}
    shared["own_seconds"] = fmean(defined("seconds"))
    shared["seconds"] = shared["own_seconds"] + done["seconds"]["motifs"]
    for name in scopes:
        row: Row = {"scope": name, "conductance": None, **shared}
        if scores := defined("conductance" if name == "largest" else "whole_graph_conductance"):
            low, high = np.percentile(scores, [10, 90]).tolist()
            row |= {"conductance": fmean(scores), "conductance_low": low, "conductance_high": high}
        yield row


def across(
    graph: Graph,
    truth: Any,
    *,
    method: str,
    sizes: list[int],
    scopes: list[str],
    seeds: int,
    seconds_each: float,
    on_edges: bool = False,
    random_seed: int = 0,
    options: Mapping[str, Any] | None = None,
    program: Mapping[str, Any] | None = None,
) -> Record:
    """With `on_edges` the method sees only edges, and its answer is scored on the cliques."""
    rows, runner = [], Runner(method, options, program)
    for size in sizes:
        if runner.kind == "local":
            found = _local_rows(graph, truth, runner, size, scopes, seeds, random_seed)
        else:
            found = _global_rows(
                without_caches(graph), truth, runner, size, scopes, on_edges, random_seed
            )
        try:
            with limited(time_limit=seconds_each):
                rows += [{"k": size, **row} for row in found]
        except LimitError as error:
            rows += [{"k": size, "scope": name, **outcome(error)} for name in scopes]
        except NoInstance:
            rows += [{"k": size, "scope": name, "status": "no instance"} for name in scopes]
    return Record(rows=rows) | runner.cost
