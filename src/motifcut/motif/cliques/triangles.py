"""Sums over the triangles on each edge, in O(m) memory.

Edges point from lower to higher degree, so each triangle is met once, from its lowest node, and no
list is longer than √(2m). The node's later neighbours are marked in a table that stays in the
cache, and theirs are scanned against the marks.

One search serves plain, directed and weighted triangles. numba compiles it once for each, and drops
the branches of an argument that is None.

Rows must be ascending. `cliques` and `weights` in `tests/naive.py` are the plain versions, and
`tests/motif/test_weighted.py` has the weighted one.
"""

from math import isqrt
from typing import Any, NamedTuple

import numpy as np

from motifcut.graph.core import Graph
from motifcut.graph.order import Oriented, by_degree, on_both_ends, oriented_entries
from motifcut.motif.weighted.combining import Combination, combined, copy_weight, summed_in_lanes
from motifcut.motif.weights import Weights, on_edges
from motifcut.runtime.arrays import Array, frozen
from motifcut.runtime.bits import prefetch
from motifcut.runtime.compile import inline, leaf
from motifcut.runtime.prefetching import prefetch_rows
from motifcut.runtime.threads import MOST_COPIES, PerThread, Span, parallel_map, spans, summed

_ALL = slice(None)
_SMALLEST_TABLE = 2**12
#: A hit is the far edge of a wedge, with the first edge's place in its row above that.
_FAR_BITS = 40
_FAR = 2**_FAR_BITS - 1
#: Hits are credited once this many wait.
_HITS = 1024


class Kinds(NamedTuple):
    """Each oriented edge's direction code, and a table over a triangle's three codes.

    It is `formulas/triads.py`'s table of shares, or with `Values` its table of copies.
    """

    codes: Array
    table: Array


class Values(NamedTuple):
    """The values of each oriented edge's two arcs, and how they combine."""

    forward: Array
    backward: Array
    operation: int


def triangle_weights(graph: Graph, shard: slice = _ALL) -> Weights:
    later = by_degree(graph)
    return on_edges(graph, on_both_ends(graph, later, triangle_sums(later, shard=shard)))


def weighted_triangles(graph: Graph, rule: Combination) -> Weights:
    later = by_degree(graph)
    values = frozen(rule.values[oriented_entries(graph, later)])
    sums = triangle_sums(later, values=Values(values, values, rule.operation))
    sums /= rule.divisor
    return on_edges(graph, on_both_ends(graph, later, sums))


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


def triangle_sums(
    later: Oriented, kinds: Kinds | None = None, values: Values | None = None, shard: slice = _ALL
) -> Array:
    """For each oriented edge, what its triangles give it. By default each gives 1."""
    tasks, edges = spans(later.indptr, 2**14)[shard], len(later.indices)
    marks = PerThread(lambda: np.zeros(1 << len(later.indptr).bit_length(), np.int32))
    hits = PerThread(lambda: np.empty(isqrt(2 * edges) + _HITS + 1, np.int64))

    def add(span: Span, sums: Array) -> None:
        _search(*later, kinds, values, marks.get(), hits.get(), sums, *span)

    if values:
        return summed_in_lanes(tasks, edges, add, "weighing triangles")
    counts = PerThread(lambda: np.zeros(edges, np.int64 if kinds else np.int32))
    parallel_map(lambda span: add(span, counts.get()), tasks, "counting triangles", MOST_COPIES)
    return summed(counts)


@inline
def _unmark_nodes(nodes: Array, mark: Array, mask: int) -> None:
    for node in nodes:
        mark[np.uintp(node & mask)] = 0


@inline
def _mark_nodes(nodes: Array, mark: Array) -> int:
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
        _unmark_nodes(nodes, mark, mask)
        size *= 4


@inline
def _credit_kind(
    kinds: Kinds, values: Values | None, first: Any, near: Any, far: Any, sums: Array
) -> None:
    row = kinds.table[kinds.codes[first], kinds.codes[near], kinds.codes[far]]
    if values is None:
        sums[first] += row[0]
        sums[near] += row[1]
        sums[far] += row[2]
        return
    forward, backward, operation = values
    for copy in row:
        if copy == 0:
            break
        spokes = forward[first], backward[first], forward[near], backward[near]
        weight = copy_weight(copy, operation, spokes, forward[far], backward[far])
        sums[first] += weight if copy >> 6 & 1 else 0.0
        sums[near] += weight if copy >> 7 & 1 else 0.0
        sums[far] += weight if copy >> 8 & 1 else 0.0


@inline
def _credit(
    later: Array,
    kinds: Kinds | None,
    values: Values | None,
    start: int,
    mark: Array,
    mask: int,
    hits: Array,
    sums: Array,
) -> None:
    """Give each hit to its three edges, unless only the low bits agreed.

    A plain count is on the first edge already, and is then taken back.
    """
    for hit in hits:
        far, first = np.uintp(hit & _FAR), np.uintp(start + (hit >> _FAR_BITS))
        near = np.uintp(start - 1 + mark[np.uintp(later[far] & mask)])
        if later[near] != later[far]:
            sums[first] -= kinds is None and values is None
        elif kinds is not None:
            _credit_kind(kinds, values, first, near, far, sums)
        elif values is not None:
            edge, _, operation = values
            weight = combined(operation, combined(operation, edge[first], edge[near]), edge[far])
            sums[far] += weight
            sums[near] += weight
            sums[first] += weight
        else:
            sums[far] += 1
            sums[near] += 1


@leaf
def _search(
    indptr: Array,
    later: Array,
    kinds: Kinds | None,
    values: Values | None,
    mark: Array,
    hits: Array,
    sums: Array,
    first: int,
    last: int,
) -> None:
    for node in range(first, last):
        start, stop = indptr[node], indptr[node + 1]
        if stop - start < 2:
            if stop > start:
                prefetch_rows(indptr, later, later, start)
            continue
        mask, found = _mark_nodes(later[start:stop], mark), 0
        for edge in range(start, stop):
            prefetch_rows(indptr, later, later, edge)
            middle, before, tag = np.uint32(later[np.uintp(edge)]), found, edge - start << _FAR_BITS
            if values is not None:
                prefetch(values.forward, indptr[middle])
                prefetch(sums, indptr[middle])
            for far in range(np.uintp(indptr[middle]), np.uintp(indptr[middle + 1])):
                hits[np.uintp(found)] = tag | np.int64(far)  # kept on a hit: no branch to miss
                found += mark[np.uintp(later[far] & mask)] != 0
            if kinds is None and values is None:
                sums[np.uintp(edge)] += found - before
            if found >= _HITS or edge == stop - 1:
                _credit(later, kinds, values, start, mark, mask, hits[:found], sums)
                found = 0
        _unmark_nodes(later[start:stop], mark, mask)
