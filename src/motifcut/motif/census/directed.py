"""The exact census of directed shapes of 3 and 4 nodes.

Triads follow from triangles and degrees. For 4 nodes, the last node of a shape is counted in a
histogram and never listed. `tests/motif/test_census.py` checks against listing every subgraph.
"""

from itertools import combinations, combinations_with_replacement

import numpy as np

from motifcut.graph.core import Graph
from motifcut.motif.census.ranked import lower_wedges, ranked
from motifcut.motif.census.shapes import ids_by_code, shapes
from motifcut.motif.census.sums import exact_sum
from motifcut.motif.matching.candidates import coded
from motifcut.motif.pattern import Motif
from motifcut.runtime.arrays import Array, offsets
from motifcut.runtime.compile import kernel
from motifcut.runtime.threads import PerThread, parallel_map, spans

#: The mark of a node that is already in the triple.
_TAKEN = 16


def directed_counts(graph: Graph, size: int) -> dict[int, int]:
    """All induced counts, by ascending mfinder id."""
    graph = ranked(graph)
    by_code = _triads(graph) if size == 3 else _tetrads(graph)
    counts = dict.fromkeys(shapes(size, True), 0)
    for code, number in ids_by_code(size, True).items():
        counts[number] += by_code[code]
    if size == 3:
        return counts
    return {number: counts[number] // _triples(shape) for number, shape in shapes(4, True).items()}


def _triples(shape: Motif) -> int:
    """The connected triples of a shape: it is met once from each."""
    return sum(
        sum(pair in shape.edges for pair in combinations(triple, 2)) >= 2
        for triple in combinations(range(4), 3)
    )


def _triads(graph: Graph) -> list[int]:
    """Triangles by type; wedges from the degrees by kind, less those that triangles close."""
    arcs = coded(graph).codes
    marks = PerThread(lambda: np.zeros(graph.node_count, np.uint8))
    parts = parallel_map(
        lambda span: _triangles(graph.indptr, graph.indices, arcs, marks.get(), *span),
        spans(lower_wedges(graph), 2**18),
        "counting triads",
    )
    counts, turned = sum(parts, np.zeros(64, object)).tolist(), (0, 2, 1, 3)
    for code in range(16, 64):
        ab, ac, bc = code & 3, code >> 2 & 3, code >> 4
        for one, other in ((ab, ac), (turned[ab], bc), (turned[ac], turned[bc])):
            counts[one | other << 2] -= counts[code]
    degrees = {kind: np.diff(offsets(arcs == kind)[graph.indptr]) for kind in (1, 2, 3)}
    for one, other in combinations_with_replacement(degrees, 2):
        same = int(one == other)
        counts[one | other << 2] += exact_sum(degrees[one], degrees[other] - same) >> same
    return list(counts)


@kernel
def _triangles(
    indptr: Array, indices: Array, arcs: Array, mark: Array, first: int, last: int
) -> Array:
    counts = np.zeros(64, np.int64)
    for a in range(first, last):
        for entry in range(indptr[a], indptr[a + 1]):
            mark[indices[entry]] = arcs[entry]
        for entry in range(indptr[a], indptr[a + 1]):
            b = indices[entry]
            if b > a:
                break
            for far in range(indptr[b], indptr[b + 1]):
                if indices[far] > b:
                    break
                if mark[indices[far]]:
                    counts[arcs[entry] | mark[indices[far]] << 2 | arcs[far] << 4] += 1
        for entry in range(indptr[a], indptr[a + 1]):
            mark[indices[entry]] = 0
    return counts


def tetrad_steps(graph: Graph) -> Array:
    """Cumulative over the nodes, roughly: each pair of neighbours scans the shorter row."""
    around = np.diff(offsets(graph.degrees[graph.indices])[graph.indptr])
    return np.concatenate([[0.0], np.cumsum(around * (graph.degrees / 4 + 2))])


def _tetrads(graph: Graph) -> list[int]:
    arcs = coded(graph).codes
    marks = PerThread(lambda: np.zeros(graph.node_count, np.uint8))
    totals = PerThread(lambda: np.zeros(4096, object))

    def work(span: tuple[int, int]) -> None:
        table = _extend(graph.indptr, graph.indices, arcs, marks.get(), *span)
        table[:, 0] -= table[:, 1:].sum(axis=1)
        totals.get()[:] += table[:, :, :_TAKEN].transpose(1, 2, 0).ravel().astype(object)

    # Chunks are runs of entries, so that a hub's work is split too.
    share = np.diff(tetrad_steps(graph)) / np.maximum(graph.degrees, 1)
    cost = np.concatenate([[0.0], np.cumsum(np.repeat(share, graph.degrees))])
    parallel_map(work, spans(cost, 2**24, 2**16), "counting shapes")
    return list(sum(totals.all(), np.zeros(4096, object)))


@kernel
def _extend(
    indptr: Array, indices: Array, arcs: Array, mark: Array, first: int, last: int
) -> Array:
    """For the triples b - a - c with a - b among the entries, a histogram of the fourth nodes.

    Its axes are the triple's code, the arc from c, and the arcs from a and b. Where the arc from c
    is 0 it holds all fourth nodes, joined to c or not.
    """
    table, around = np.zeros((64, 4, 32), np.int64), np.zeros(32, np.int64)
    a = np.searchsorted(indptr, first, side="right") - 1
    while a < len(mark) and indptr[a] < last:
        start, stop = indptr[a], indptr[a + 1]
        around[:] = 0
        for entry in range(start, stop):
            mark[indices[entry]] = arcs[entry]
            around[arcs[entry]] += 1
        mark[a] = _TAKEN
        for ab in range(max(start, first), min(stop, last)):
            b = indices[ab]
            _toggle(indptr, indices, arcs, b, mark, around)
            for ac in range(start, ab):
                c = indices[ac]
                seen = mark[c]
                if seen >> 2 and a > c:  # a triangle is taken from its lowest node
                    continue
                rows = table[arcs[ab] | seen << 2]
                for kinds in range(1, _TAKEN):
                    rows[0, kinds] += around[kinds]
                rows[0, seen] -= 1
                for far in range(np.uintp(indptr[c]), np.uintp(indptr[c + 1])):
                    rows[arcs[far], mark[np.uint32(indices[far])]] += 1
            _toggle(indptr, indices, arcs, b, mark, around)
        mark[a] = 0
        for entry in range(start, stop):
            mark[indices[entry]] = 0
        a += 1
    return table


@kernel
def _toggle(indptr: Array, indices: Array, arcs: Array, b: int, mark: Array, around: Array) -> None:
    """Put b and its arcs into the marks and their histogram, or take them out again."""
    for entry in range(indptr[b], indptr[b + 1] + 1):
        own = entry == indptr[b + 1]
        node = b if own else indices[entry]
        around[mark[node]] -= 1
        mark[node] ^= _TAKEN if own else np.int64(arcs[entry]) << 2
        around[mark[node]] += 1
