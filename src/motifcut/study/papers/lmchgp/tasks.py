"""LMCHGP from the seeds that lie in no triangle, and its trivial rivals from every seed.

The library gives a seed in no triangle no cluster. The paper bisects its balls like any other
seed's, and counts the result in its means.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np

from motifcut.cuts.query import Query, whole_graph_query
from motifcut.graph.core import Graph
from motifcut.method.local.lmchgp import graph_tries
from motifcut.runtime.arrays import Array
from motifcut.runtime.meter import clock
from motifcut.runtime.random import stream
from motifcut.solvers.ball import balls
from motifcut.study.engine.records import Record
from motifcut.study.engine.tasks.answer import Question, index_of
from motifcut.study.engine.tasks.local import Seeded
from motifcut.study.engine.tasks.runner import Runner

_DEPTHS, _BETA = (1, 2, 3), 80


def _balls(query: Query) -> list[Array]:
    found = filter(len, balls(query, _DEPTHS))
    return [np.union1d(members, [query.seed]).astype(np.int32) for members in found]


def _cluster(query: Query, random_seed: int) -> Array:
    candidates = []
    for number, ball in enumerate(_balls(query)):
        if query.evaluate(ball).ratio == 0:
            return ball
        tries = graph_tries(query, ball, _BETA, stream(random_seed, number), True)
        _, best = min(tries, key=lambda found: found[0].ratio, default=(None, ball))
        candidates += [best, ball]
    return query.best(candidates)


def lone_seeds(graph: Graph, truth: Any, *, seeds: int | list[Any], random_seed: int) -> Record:
    """The seeds are drawn as `local.queries` draws them. Only those in no triangle are run."""
    index = index_of(graph, "triangle")
    index.prepare_queries()
    seeded, rows = Seeded(index, None, seeds, None, None, random_seed), []
    for seed in seeded.seeds[index.degrees[seeded.seeds] == 0].tolist():
        start = clock()
        nodes = _cluster(whole_graph_query(index, seed), random_seed)
        rows.append(seeded.row(seed, nodes, clock() - start))
    return {"queries": rows}


def control(
    graph: Graph,
    truth: Any,
    *,
    seeds: int | list[Any],
    random_seed: int,
    among: str | None = None,
    on_edges: Mapping[str, Any] | None = None,
) -> Record:
    """A trivial rival's clusters, scored by triangles, from the seeds of `local.queries`.

    It is MAPPR on plain edges with the options `on_edges`, or else the best of LMCHGP's balls.
    """
    index = index_of(graph, "triangle")
    index.prepare_queries()
    seeded, rows = Seeded(index, None, seeds, among, None, random_seed), []
    for seed in seeded.seeds.tolist():
        start = clock()
        if on_edges is not None and graph.degrees[seed]:
            question = Question(graph, "edge", random_seed, seeds=np.array([seed]))
            (nodes,) = Runner("mappr", on_edges).answer(question).sets
        else:
            query = whole_graph_query(index, seed)
            nodes = query.best(_balls(query))
        rows.append(seeded.row(seed, nodes, clock() - start))
    return {"queries": rows}
