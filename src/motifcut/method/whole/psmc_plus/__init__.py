"""PSMC+: PSMC's peeling on estimated residents. docs/methods.md lists our corrections.

A k-clique at an edge is a (k − 2)-clique among the edge's common neighbours, and the estimate of
those is the mean of two bounds. Counting the edges among them costs O(δ) for each triangle.

It comes from the paper that `psmc.py` cites. `tests/method/test_whole.py` checks the bounds against
listed cliques.
"""

import numpy as np

from motifcut.cuts.scope import Scope
from motifcut.cuts.sweep import sweep
from motifcut.graph.subgraph import subgraph
from motifcut.method.found import Found
from motifcut.method.whole.psmc_plus.bounds import CliqueBounds, clique_bounds, make_clique_bounds
from motifcut.runtime.arrays import Array
from motifcut.runtime.compile import inline, leaf
from motifcut.runtime.sorting import first_at_least
from motifcut.runtime.threads import even_spans, parallel_map
from motifcut.solvers.peeling.peel import Peeling, lower_resident, remove_least, start_peeling

#: Residents are kept in this fixed point, high enough up that estimates may overshoot zero.
_UNIT, _START = 2.0**40, 2**60
#: A neighbour's row is searched, and not scanned, if it is this many times as long.
_SCAN_RATIO = 32


def psmc_plus(scope: Scope) -> Found:
    graph = subgraph(scope.index.graph, scope.nodes)
    count, bounds = graph.node_count, make_clique_bounds(graph, scope.index.width)
    state = start_peeling(np.arange(count), np.full(count, _START), np.ones(count, np.int64))
    degrees, order, sides = np.zeros(count), np.empty(count, np.int32), np.zeros(count, np.uint8)

    def remove(span: tuple[int, int]) -> None:
        _peel(
            graph.indptr,
            graph.indices,
            bounds,
            scope.index.width,
            degrees,
            sides,
            state,
            order[span[0] : span[1]],
        )

    parallel_map(remove, even_spans(count, 2**10), "peeling", most_threads=1)
    removed = sweep(scope.index, scope.nodes[order], scope.volume)
    return Found(removed.smaller_side(removed.best_length()), profile=removed)


@inline
def _estimate(bounds: CliqueBounds, nodes: Array, size: int) -> float:
    lower, upper = clique_bounds(bounds, nodes, size)
    return (lower + upper) / 2


@inline
def _split_common(own: Array, theirs: Array, sides: Array, common: Array) -> tuple[int, int]:
    """Put the shared nodes that are inside at the front of `common`, and the rest at its back.

    `sides` is 1 at own nodes that are inside, 2 at the other own nodes, and else 0.
    """
    front, back, at = 0, len(common), 0
    is_scanned = len(theirs) < _SCAN_RATIO * len(own)
    for node in theirs if is_scanned else own:
        side = sides[np.uint32(node)]
        if not is_scanned:
            at = first_at_least(theirs, at, len(theirs), node)
            side *= at < len(theirs) and theirs[at] == node
        common[np.uintp(front)] = common[np.uintp(back - 1)] = node
        front, back = front + (side & 1), back - (side >> 1)
    return front, back


@leaf
def _peel(
    indptr: Array,
    indices: Array,
    bounds: CliqueBounds,
    size: int,
    degrees: Array,
    sides: Array,
    state: Peeling,
    removed: Array,
) -> None:
    common = state.touched
    for step in range(len(removed)):
        removed[step] = node = remove_least(state)
        own = indices[indptr[node] : indptr[node + 1]]
        for other in own:
            sides[other] = 2 - state.inside[other]
        for other in own:
            if not state.inside[other]:
                continue
            theirs = indices[indptr[other] : indptr[other + 1]]
            if degrees[other] == 0:
                degrees[other] = _estimate(bounds, theirs, size - 1)
            front, back = _split_common(own, theirs, sides, common)
            loss = _estimate(bounds, common[:front], size - 2) + _estimate(
                bounds, common[back:], size - 2
            )
            amount = int(min(loss / degrees[other] * _UNIT, _START))
            if amount:
                lower_resident(state, other, min(amount, state.heap.fractions[other, 0]))
        for other in own:
            sides[other] = 0
