"""Triangles on each edge, in O(m) memory.

Edges point from lower to higher degree, so each triangle is met once, from its lowest node, and no
list is longer than √(2m). The node's later neighbours are marked in a table that stays in the
cache, and theirs are scanned against the marks.

Rows must be ascending. `cliques` and `weights` in `tests/naive.py` are the plain versions.
"""

from math import isqrt

import numpy as np

from motifcut.graph.core import Graph
from motifcut.graph.order import Oriented, by_degree, on_both_ends
from motifcut.motif.weights import Weights, on_edges
from motifcut.runtime.arrays import Array
from motifcut.runtime.compile import inline, leaf
from motifcut.runtime.prefetching import prefetch_rows
from motifcut.runtime.threads import MOST_COPIES, PerThread, parallel_map, spans, summed

_ALL = slice(None)
_SMALLEST_TABLE = 2**12
#: A hit is the far edge of a wedge, with the first edge's place in its row above that.
FAR_BITS = 40
FAR = 2**FAR_BITS - 1
#: Hits are credited once this many wait.
HITS = 1024


def triangle_weights(graph: Graph, shard: slice = _ALL) -> Weights:
    later = by_degree(graph)
    return on_edges(graph, on_both_ends(graph, later, _oriented_counts(later, shard)))


def triangle_count(graph: Graph) -> int:
    """The total alone, which needs no number for each edge."""
    later, marks = by_degree(graph), PerThread(lambda: np.zeros(graph.node_count, np.uint8))
    pieces = spans(later.indptr, 2**14)
    return sum(
        parallel_map(lambda span: _total(*later, marks.get(), *span), pieces, "counting triangles")
    )


@leaf
def _total(indptr: Array, later: Array, mark: Array, first: int, last: int) -> int:
    total = 0
    for node in range(first, last):
        start, stop = indptr[node], indptr[node + 1]
        for edge in range(start, stop):
            prefetch_rows(indptr, later, later, edge)
            mark[np.uint32(later[np.uintp(edge)])] = 1
        for edge in range(start, stop if stop > start + 1 else start):
            middle = np.uint32(later[np.uintp(edge)])
            for far in range(np.uintp(indptr[middle]), np.uintp(indptr[middle + 1])):
                total += mark[np.uint32(later[far])]
        for edge in range(start, stop):
            mark[np.uint32(later[np.uintp(edge)])] = 0
    return total


def _oriented_counts(later: Oriented, shard: slice) -> Array:
    counts = PerThread(lambda: np.zeros(len(later.indices), np.int32))
    marks = PerThread(lambda: np.zeros(1 << len(later.indptr).bit_length(), np.int32))
    hits = PerThread(lambda: np.empty(isqrt(2 * len(later.indices)) + HITS + 1, np.int64))
    parallel_map(
        lambda span: _count(*later, marks.get(), hits.get(), counts.get(), *span),
        spans(later.indptr, 2**14)[shard],
        "counting triangles",
        MOST_COPIES,
    )
    return summed(counts)


@inline
def unmark_nodes(nodes: Array, mark: Array, mask: int) -> None:
    for node in nodes:
        mark[np.uintp(node & mask)] = 0


@inline
def mark_nodes(nodes: Array, mark: Array) -> int:
    """Put each node's place + 1 at its low bits. Returns a mask under which no two collide."""
    size = len(mark) if len(mark) <= 16 * _SMALLEST_TABLE else _SMALLEST_TABLE
    while size < 4 * len(nodes) ** 2:
        size *= 2
    while True:
        mask, collisions = min(size, len(mark)) - 1, 0
        for place in range(len(nodes)):
            collisions |= mark[np.uintp(nodes[place] & mask)]
            mark[np.uintp(nodes[place] & mask)] = place + 1
        if not collisions:
            return mask
        unmark_nodes(nodes, mark, mask)
        size *= 4


@inline
def _credit(later: Array, start: int, mark: Array, mask: int, hits: Array, counts: Array) -> None:
    """Count each hit on its two other edges, or take it back if only the low bits agreed."""
    for hit in hits:
        far = np.uintp(hit & FAR)
        near = np.uintp(start - 1 + mark[np.uintp(later[far] & mask)])
        if later[near] == later[far]:
            counts[far] += 1
            counts[near] += 1
        else:
            counts[start + (hit >> FAR_BITS)] -= 1


@leaf
def _count(
    indptr: Array, later: Array, mark: Array, hits: Array, counts: Array, first: int, last: int
) -> None:
    for node in range(first, last):
        start, stop = indptr[node], indptr[node + 1]
        if stop - start < 2:
            if stop > start:
                prefetch_rows(indptr, later, later, start)
            continue
        mask, found = mark_nodes(later[start:stop], mark), 0
        for edge in range(start, stop):
            prefetch_rows(indptr, later, later, edge)
            middle, before, tag = np.uint32(later[np.uintp(edge)]), found, edge - start << FAR_BITS
            for far in range(np.uintp(indptr[middle]), np.uintp(indptr[middle + 1])):
                hits[np.uintp(found)] = tag | np.int64(far)  # kept on a hit: no branch to miss
                found += mark[np.uintp(later[far] & mask)] != 0
            counts[np.uintp(edge)] += found - before
            if found >= HITS or edge == stop - 1:
                _credit(later, start, mark, mask, hits[:found], counts)
                found = 0
        unmark_nodes(later[start:stop], mark, mask)
