"""Seeds in a graph, or in a patch of it that is just large enough for the answer.

On a patch, the motif is counted only near the seeds. A method declares the nodes whose instances
it relied on; if some lie too near the rim, it is run again on a larger patch. Patches keep the
nodes' order, so the answer is the one that the whole graph gives.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from motifcut.cuts.conductance import Cut, evaluate
from motifcut.graph.core import Graph
from motifcut.graph.subgraph import neighbourhood
from motifcut.motif.index import MotifIndex
from motifcut.runtime.arrays import Array, row_entries, union, without
from motifcut.runtime.budget import stage

Value = TypeVar("Value")

#: Each patch has this many times the edges of the last, if they lie within so many steps of it.
_GROWTH, _MOST_STEPS = 2, 64


class _Outgrown(Exception):
    def __init__(self, nodes: Array) -> None:
        self.nodes = nodes


@dataclass(frozen=True, eq=False)
class Query:
    """What a local method is given: the seeds of one cluster, and the instances around them.

    `index` may cover only a patch of the graph. The totals are always the whole graph's.
    """

    index: MotifIndex
    #: Distinct. Only a method with `many_seeds` is given several.
    seeds: Array
    total_volume: int
    total_weight: int
    node_count: int
    #: Twice the number of edges.
    edge_volume: int
    #: On a patch: the nodes that have all their neighbours and instances in it.
    complete: Array | None = None

    @property
    def seed(self) -> int:
        """For a method that takes only one."""
        return int(self.seeds.item())

    def rely_on(self, nodes: Array) -> None:
        """Call before using these nodes' neighbours, weights or instances for an answer."""
        if self.complete is not None and not self.complete[nodes].all():
            raise _Outgrown(nodes)

    def evaluate(self, nodes: Array) -> Cut:
        self.rely_on(nodes)
        return evaluate(self.index, nodes, self.total_volume)

    def best(self, candidates: list[Array]) -> Array:
        """The first candidate of least exact conductance; the seeds alone if none is better."""
        candidates = [*candidates, self.seeds]
        return min(candidates, key=lambda nodes: self.evaluate(nodes).ratio)


def whole_graph_query(index: MotifIndex, seeds: int | Sequence[int]) -> Query:
    sizes = index.graph.node_count, len(index.graph.indices)
    numbers = np.array(seeds, np.int32, ndmin=1)
    return Query(index, numbers, index.total_volume, index.total_weight, *sizes)


def on_patches(whole: Query, work: Callable[[Query], Value]) -> Value:
    """Run the work on growing patches, and on the whole graph once they have cost as much."""
    graph, reach = whole.index.graph, whole.index.source.reach
    wanted, spent = neighbourhood(graph, whole.seeds), 0
    while True:
        with stage("motifs"):
            nodes = wanted
            for _ in range(reach):
                nodes = neighbourhood(graph, nodes)
            spent += int(_edges_at(graph, nodes).sum())
            if 2 * spent > len(graph.indices):
                break
            index = whole.index.within(nodes)
        seeds = np.searchsorted(nodes, whole.seeds).astype(np.int32)
        try:
            return work(replace(whole, index=index, seeds=seeds, complete=np.isin(nodes, wanted)))
        except _Outgrown as outgrown:
            least = _GROWTH * _edges_at(graph, wanted).sum()
            wanted = _widened(graph, union(wanted, nodes[outgrown.nodes]), least)
    return work(whole)


def _edges_at(graph: Graph, nodes: Array) -> Array:
    return graph.indptr[nodes + 1] - graph.indptr[nodes]


def _widened(graph: Graph, nodes: Array, edges: int) -> Array:
    """With the nearest others, up to so many edges. A search that creeps then restarts seldom."""
    rim, room = nodes, edges - _edges_at(graph, nodes).sum()
    for _ in range(_MOST_STEPS):
        if room <= 0 or not len(rim):
            break
        rim = without(graph.indices[row_entries(graph.indptr, rim)], nodes)
        sizes = _edges_at(graph, rim)
        nodes, room = union(nodes, rim[np.cumsum(sizes) <= room]), room - sizes.sum()
    return nodes.astype(np.int32)
