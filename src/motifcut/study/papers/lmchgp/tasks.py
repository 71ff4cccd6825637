"""LMCHGP from the seeds that lie in no triangle.

The library gives such a seed no cluster. The paper bisects its balls like any other seed's, and
counts the result in its means.
"""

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
from motifcut.study.engine.tasks.answer import index_of
from motifcut.study.engine.tasks.local import Seeded

_DEPTHS, _BETA = (1, 2, 3), 80


def _cluster(query: Query, random_seed: int) -> Array:
    candidates = []
    for number, members in enumerate(filter(len, balls(query, _DEPTHS))):
        ball = np.union1d(members, [query.seed]).astype(np.int32)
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
