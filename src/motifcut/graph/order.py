"""Node orders that leave each node few later neighbours, and the graph oriented by them.

Rows must be ascending. Each order takes linear time, and orienting by it bounds the rows that
clique searches scan. `tests/motif/test_cliques.py` checks the core numbers against NetworkX.
"""

from typing import NamedTuple

import numpy as np

from motifcut.graph.core import Graph
from motifcut.runtime.arrays import Array, close_gaps, frozen
from motifcut.runtime.bits import prefetch
from motifcut.runtime.compile import inline, kernel, leaf
from motifcut.runtime.prefetching import PREFETCH_STEPS, prefetch_rows, upcoming
from motifcut.runtime.threads import Span, one_span_a_thread, parallel_map

_BLOCK = 512
#: Up to here, a number for each node stays in the cache without being asked for.
_CACHED_NODES = 2**19


class Oriented(NamedTuple):
    """CSR with each edge once, at its earlier end. Rows stay ascending."""

    indptr: Array
    indices: Array


def by_degree(graph: Graph) -> Oriented:
    """Cheaper to make than the degeneracy order, and as good for triangles."""
    return oriented(graph, frozen(graph.degrees, np.int32), 0)


def oriented(graph: Graph, rank: Array, lowest_rank: int) -> Oriented:
    """Point each edge at its end of higher rank; between equal ranks, at the higher number.

    Nodes with a rank below `lowest_rank` get no edges.
    """
    starts, pieces = np.zeros(len(graph.indptr), np.int64), one_span_a_thread(graph.indptr)
    later = np.empty(len(graph.indices), np.int32)  # only the part that is used takes memory
    sizes = parallel_map(
        lambda span: _orient(graph.indptr, graph.indices, rank, lowest_rank, starts, later, *span),
        pieces,
    )
    for first, last in pieces[1:]:
        starts[first + 1 : last + 1] += starts[first]
    size = close_gaps(later, [graph.indptr[first] for first, _ in pieces], sizes)
    later.resize(size, refcheck=False)
    return Oriented(frozen(starts), frozen(later))


def on_both_ends(graph: Graph, later: Oriented, values: Array) -> Array:
    """Copy each oriented edge's value to both of that edge's entries in the graph."""
    data = np.empty(len(graph.indices), values.dtype)

    def fill(span: Span) -> None:
        cursor = later.indptr.copy()
        _spread(graph.indptr, graph.indices, *later, values, cursor, data, *span)

    parallel_map(fill, one_span_a_thread(graph.indptr))
    return data


def oriented_entries(graph: Graph, later: Oriented) -> Array:
    """Where each oriented edge is among the graph's entries."""
    return _entries(graph.indptr, graph.indices, *later)


def degeneracy(graph: Graph) -> tuple[Array, Array]:
    """Each node's place in the smallest-last order, and its core number."""

    def make() -> tuple[Array, Array]:
        rank, core = np.empty((2, graph.node_count), np.int32)
        left = graph.degrees.astype(np.int32)
        waiting, queue = np.arange(len(left), dtype=np.int32), np.empty(len(left) + 1, np.int32)
        _smallest_last(graph.indptr, graph.indices, left, waiting, queue, rank, core)
        return frozen(rank), frozen(core)

    return graph._keep("degeneracy", make)


@kernel
def _orient(
    indptr: Array,
    indices: Array,
    rank: Array,
    lowest_rank: int,
    starts: Array,
    later: Array,
    first: int,
    last: int,
) -> int:
    """Write some rows where they start in the graph, and their ends as counted from there."""
    size = indptr[first]
    for node in range(first, last):
        if rank[node] >= lowest_rank:
            key = rank[node] << 32 | node
            for entry in range(np.uintp(indptr[node]), np.uintp(indptr[node + 1])):
                prefetch(rank, upcoming(indices, entry, 4 * PREFETCH_STEPS))
                other = indices[entry]
                later[np.uintp(size)] = other  # written always, kept if later: no branch to miss
                size += (rank[np.uint32(other)] << 32 | other) > key
        starts[node + 1] = size - indptr[first]
    return size - indptr[first]


@kernel
def _spread(
    indptr: Array,
    indices: Array,
    starts: Array,
    later: Array,
    values: Array,
    cursor: Array,
    data: Array,
    first: int,
    last: int,
) -> None:
    """Fill `data` for the rows from `first` to `last`.

    Rows are ascending, so a node's oriented edges are needed in the order in which they are stored,
    and a cursor for each node finds them without a search.
    """
    for node in range(len(starts) - 1 if first else 0):
        passed = 0
        for edge in range(np.uintp(starts[node]), np.uintp(starts[node + 1])):
            passed += later[edge] < first
        cursor[node] += passed
    waiting, sources, count = np.empty(_BLOCK, np.uint64), np.empty(_BLOCK, np.uint64), 0
    for node in range(first, last):
        own, stop = starts[node], starts[node + 1]
        for entry in range(np.uintp(indptr[node]), np.uintp(indptr[node + 1])):
            mine = np.uintp(min(own, len(later) - 1))
            is_own = (own < stop) & (later[mine] == indices[entry])
            data[entry], waiting[np.uintp(count)] = values[mine], entry
            prefetch(cursor, indices[entry] * (1 - is_own))
            own, count = own + is_own, count + 1 - is_own
            if count == _BLOCK:
                _fetch(indices, values, cursor, waiting, sources, data)
                count = 0
    _fetch(indices, values, cursor, waiting[:count], sources, data)


@inline
def _fetch(
    indices: Array, values: Array, cursor: Array, entries: Array, sources: Array, data: Array
) -> None:
    """In two short loops, so that the cache misses of each overlap."""
    for place in range(len(entries)):
        other = np.uint32(indices[entries[place]])
        sources[place] = cursor[other]
        prefetch(values, cursor[other])
        cursor[other] += 1
    for place in range(len(entries)):
        data[entries[place]] = values[sources[place]]


@kernel
def _entries(indptr: Array, indices: Array, starts: Array, later: Array) -> Array:
    entries = np.empty(len(later), np.int64)
    for node in range(len(indptr) - 1):
        edge, entry = starts[node], indptr[node]
        while edge < starts[node + 1]:
            entries[edge] = entry
            edge += indices[entry] == later[edge]
            entry += 1
    return entries


@leaf
def _smallest_last(
    indptr: Array,
    indices: Array,
    left: Array,
    waiting: Array,
    queue: Array,
    rank: Array,
    core: Array,
) -> None:
    """Peel level by level, with a queue of the nodes whose degree has fallen to the level."""
    nodes = remaining = len(left)
    head = tail = level = 0
    while head < nodes:
        kept = 0
        for place in range(remaining):
            node = queue[np.uintp(tail)] = waiting[np.uintp(kept)] = waiting[place]
            tail += left[np.uint32(node)] == level
            kept += left[np.uint32(node)] > level
        remaining = kept
        while head < tail:
            prefetch_rows(indptr, indices, queue[:tail], head)
            if nodes > _CACHED_NODES:
                coming = np.uint32(upcoming(queue[:tail], head, PREFETCH_STEPS // 3))
                for entry in range(np.uintp(indptr[coming]), np.uintp(indptr[coming + 1])):
                    prefetch(left, indices[entry])
            row = np.uint32(queue[np.uintp(head)])
            rank[row], core[row] = head, level
            head += 1
            for entry in range(np.uintp(indptr[row]), np.uintp(indptr[row + 1])):
                other = np.uint32(indices[entry])
                degree = left[other] = left[other] - 1
                queue[np.uintp(tail)] = other
                tail += degree == level
        level += 1
