"""The graph renumbered by degree.

With that numbering, a node's neighbours of lower degree are a prefix of its row, so counting
kernels skip hubs without a test. `tests/motif/test_census.py` checks their counts against listing.
"""

import numpy as np

from motifcut.graph.core import Graph
from motifcut.runtime.arrays import Array, offsets, row_of_each
from motifcut.runtime.compile import kernel


def sorted_graph(indptr: Array, indices: Array, arcs: Array | None, order: Array) -> Graph:
    """Node `order[i]` becomes i. The given rows may be in any order."""
    rank = np.empty(len(order), np.int32)
    rank[order] = np.arange(len(order))
    starts = offsets(np.diff(indptr)[order])
    columns, sources = _transpose(indptr, indices, order, rank, starts)
    turned = None if arcs is None else np.array([0, 2, 1, 3], np.uint8)[arcs[sources]]
    return Graph(np.arange(len(order)), starts, columns, turned)


def ranked(graph: Graph) -> Graph:
    order = np.argsort(graph.degrees, kind="stable")
    return sorted_graph(graph.indptr, graph.indices, graph.arcs, order)


@kernel
def _transpose(
    indptr: Array, indices: Array, order: Array, rank: Array, starts: Array
) -> tuple[Array, Array]:
    cursor = starts.copy()
    columns, sources = np.empty(len(indices), np.int32), np.empty(len(indices), np.int64)
    for new in range(len(order)):
        for entry in range(indptr[order[new]], indptr[order[new] + 1]):
            row = rank[indices[entry]]
            columns[cursor[row]], sources[cursor[row]] = new, entry
            cursor[row] += 1
    return columns, sources


def lower_wedges(graph: Graph) -> Array:
    """Cumulative over the nodes: the steps to a lower neighbour and on from there."""
    steps = graph.degrees[graph.indices] * (graph.indices < row_of_each(graph.indptr))
    return offsets(steps + 1)[graph.indptr]
