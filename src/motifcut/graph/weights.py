"""The weights of a graph's edges: adding up listed edges, and dropping light ones.

Each listed edge is found in its row by bisection, so nothing is sorted again. Sums are taken in the
order of the list, on one thread. `tests/io/test_weights.py` has the plain version.
"""

from dataclasses import replace

import numpy as np

from motifcut.graph.core import IN, OUT, Graph
from motifcut.runtime.arrays import Array, frozen, offsets
from motifcut.runtime.compile import kernel

#: The facts in `Origin.known` that hold only for the edges that they were found on.
_ABOUT_EDGES = ("digest", "instances")


def arc_sums(graph: Graph, pairs: Array, weights: Array) -> Array:
    """For each entry, the total weight of the pairs from its row's node to its column's.

    Each pair must be an edge of the graph, or a loop.
    """
    sums = np.zeros(len(graph.indices))
    _add_up(graph.indptr, graph.indices, frozen(pairs, np.int32), frozen(weights, float), sums)
    return sums


def transposed(graph: Graph, values: Array) -> Array:
    """For each entry, the value at the same edge's entry in the other end's row."""
    mirrored = np.empty(len(values))
    _transpose(graph.indptr[:-1].copy(), graph.indices, frozen(values, float), mirrored)
    return mirrored


def with_weights(graph: Graph, weights: Array, arc_weights: Array | None) -> Graph:
    """The graph with these weights, and without the edges and arcs that weigh 0. Nodes stay."""
    is_kept, arcs = weights > 0, graph.arcs
    if arcs is None:
        arc_weights = None
    else:
        assert arc_weights is not None
        if np.count_nonzero(arc_weights) < np.count_nonzero(arcs & OUT):
            arcs = OUT * (arc_weights > 0) + IN * (transposed(graph, arc_weights) > 0)
    if arcs is graph.arcs and is_kept.all():
        return replace(graph, weights=weights, arc_weights=arc_weights)
    known = {key: fact for key, fact in graph.origin.known.items() if key not in _ABOUT_EDGES}
    return replace(
        graph,
        indptr=offsets(is_kept)[graph.indptr],
        indices=graph.indices[is_kept],
        arcs=None if arcs is None else arcs[is_kept],
        weights=weights[is_kept],
        arc_weights=None if arc_weights is None else arc_weights[is_kept],
        origin=replace(graph.origin, known=known),
    )


def with_unit_weights(graph: Graph) -> Graph:
    arc_weights = None if graph.arcs is None else (graph.arcs & OUT).astype(float)
    return replace(graph, weights=np.ones(len(graph.indices)), arc_weights=arc_weights)


def without_light_edges(graph: Graph, least: float) -> Graph:
    assert graph.weights is not None
    is_kept = graph.weights >= least
    arc_weights = None if graph.arc_weights is None else graph.arc_weights * is_kept
    return with_weights(graph, graph.weights * is_kept, arc_weights)


def without_light_arcs(graph: Graph, least: float) -> Graph:
    """An edge that loses one of its two arcs weighs as much as the other."""
    assert graph.weights is not None and graph.arc_weights is not None
    forward = graph.arc_weights * (graph.arc_weights >= least)
    backward = transposed(graph, forward)
    weights = np.where((forward > 0) & (backward > 0), graph.weights, np.maximum(forward, backward))
    return with_weights(graph, weights, forward)


@kernel
def _add_up(indptr: Array, indices: Array, pairs: Array, weights: Array, sums: Array) -> None:
    for record in range(len(pairs)):
        source, target = pairs[record, 0], pairs[record, 1]
        if source != target:
            low, high = indptr[source], indptr[source + 1] - 1
            while low < high:
                middle = (low + high) >> 1
                if indices[middle] < target:
                    low = middle + 1
                else:
                    high = middle
            sums[low] += weights[record]


@kernel
def _transpose(cursor: Array, indices: Array, values: Array, mirrored: Array) -> None:
    """Rows are sorted, so the entries that point to a node come up in the order of its own row."""
    for entry in range(len(indices)):
        mirrored[cursor[indices[entry]]] = values[entry]
        cursor[indices[entry]] += 1
