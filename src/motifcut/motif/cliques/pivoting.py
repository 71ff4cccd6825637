"""k-cliques as bundles, by pivoting (Jain and Seshadhri, WSDM 2020). No clique is ever listed.

Each clique is found at its earliest node in the degeneracy order, among at most δ later neighbours,
whose adjacency fits in a few machine words a row.

`cliques` in `tests/naive.py` is the plain version.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from motifcut.graph.core import Graph
from motifcut.graph.order import Oriented, degeneracy, oriented
from motifcut.graph.subgraph import neighbourhood, subgraph
from motifcut.motif.bundles import HEADER, batch_buffer, binomial_table, renumbered, write_header
from motifcut.runtime.arrays import Array, frozen, offsets
from motifcut.runtime.bits import lowest_bit, popcount, prefetch
from motifcut.runtime.compile import inline, leaf
from motifcut.runtime.prefetching import prefetch_rows
from motifcut.runtime.scratch import zeros
from motifcut.runtime.threads import Span, spans
from motifcut.runtime.vectors import LANES, places_of


class _Stack(NamedTuple):
    """The search, by level: level h has h held nodes."""

    #: The root, and the level at which its search was interrupted.
    place: Array
    candidates: Array
    branches: Array
    optional_count: Array
    held: Array
    optional: Array


class CliqueFinder:
    def __init__(self, graph: Graph, size: int) -> None:
        rank, core = degeneracy(graph)
        self.graph, self.size = graph, size
        self.later = oriented(graph, rank, int(np.count_nonzero(core < size - 1)))
        lengths = np.diff(self.later.indptr)
        self.widest = int(lengths.max(initial=0))
        self.tasks = spans(offsets(lengths**2), 2**17) if self.widest >= size - 1 else []
        self.binomials = binomial_table(self.widest, min(size, self.widest))

    def estimated_seconds(self) -> float:
        return 0.0  # pivoting has no cheap forecast, and is seldom slow

    def around(self, nodes: Array) -> Iterator[Array]:
        return cliques_around(self.graph, self.size, nodes)

    def batches(self, task: Span) -> Iterator[Array]:
        size, width = self.size, (self.widest + 63) // 64
        stack = _Stack(
            np.array([task[0], 0]),
            np.empty((size + 1) * width, np.int64),
            np.empty((size + 1) * width, np.int64),
            np.zeros(size + 1, np.int64),
            np.empty(size, np.int32),
            np.empty(self.widest, np.int32),
        )
        rows = np.empty(self.widest * width, np.int64)
        words = batch_buffer(HEADER + size + self.widest)
        while stack.place[0] < task[1]:
            with zeros(len(self.later.indptr), np.int32) as mark:
                used = _search(self.later, size, task[1], mark, rows, stack, words)
            yield frozen(words[:used].copy())


def cliques_around(graph: Graph, size: int, nodes: Array) -> Iterator[Array]:
    near = neighbourhood(graph, nodes)
    finder, wanted = CliqueFinder(subgraph(graph, near), size), np.isin(near, nodes)
    for task in finder.tasks:
        for words in finder.batches(task):
            yield frozen(renumbered(words, near, wanted))


@inline
def fill_rows(
    indptr: Array, indices: Array, members: Array, mark: Array, rows: Array, width: int
) -> None:
    """Bitset rows of `width` words for the edges among `members`. `mark` is zero, and stays so."""
    for word in range(len(members) * width):
        rows[word] = 0
    if width == 1 and len(members) <= LANES:
        _fill_by_comparing(indptr, indices, members, rows)
        return
    for place in range(len(members)):
        mark[np.uint32(members[place])] = place + 1
        prefetch(indices, indptr[np.uint32(members[place])])
    if width == 1 and len(members) < 64:
        _fill_short_rows(indptr, indices, members, mark, rows)
    else:
        _fill_long_rows(indptr, indices, members, mark, rows, width)
    for node in members:
        mark[np.uint32(node)] = 0


@inline
def _set_both_ways(rows: Array, count: int, place: int, bits: int) -> None:
    rows[place] |= bits
    for other in range(count):
        rows[other] |= (bits >> other & 1) << place


@inline
def _fill_by_comparing(indptr: Array, indices: Array, members: Array, rows: Array) -> None:
    """Each neighbour is compared with all members at once, so no mark is fetched from memory."""
    for place in range(len(members)):
        node, bits = np.uint32(members[place]), 0
        for entry in range(np.uintp(indptr[node]), np.uintp(indptr[node + 1])):
            bits |= places_of(members, indices[entry])
        _set_both_ways(rows, len(members), place, bits)


@inline
def _fill_short_rows(
    indptr: Array, indices: Array, members: Array, mark: Array, rows: Array
) -> None:
    """A neighbour that is no member sets a bit that is dropped, which spares a branch."""
    for place in range(len(members)):
        node, bits = np.uint32(members[place]), 0
        for entry in range(np.uintp(indptr[node]), np.uintp(indptr[node + 1])):
            bits |= 1 << mark[np.uint32(indices[entry])]
        _set_both_ways(rows, len(members), place, bits >> 1 & 2**63 - 1)


@inline
def _fill_long_rows(
    indptr: Array, indices: Array, members: Array, mark: Array, rows: Array, width: int
) -> None:
    for place in range(len(members)):
        node = members[place]
        for entry in range(np.uintp(indptr[node]), np.uintp(indptr[node + 1])):
            other = mark[np.uint32(indices[entry])] - 1
            if other >= 0:
                rows[np.uintp(place * width + (other >> 6))] |= 1 << (other & 63)
                rows[np.uintp(other * width + (place >> 6))] |= 1 << (place & 63)


@leaf
def _search(
    later: Oriented, size: int, last: int, mark: Array, rows: Array, stack: _Stack, words: Array
) -> int:
    """Go on with the search until `words` is full or the last root is done. Returns words used."""
    used = 0
    while stack.place[0] < last:
        root = stack.held[0] = stack.place[0]
        members = later.indices[later.indptr[root] : later.indptr[root + 1]]
        for edge in range(later.indptr[root], later.indptr[root + 1]):
            prefetch_rows(later.indptr, later.indices, later.indices, edge)
        if len(members) >= size - 1:
            width = (len(members) + 63) // 64
            fill_rows(later.indptr, later.indices, members, mark, rows, width)
            if width == 1:  # a constant, so that the compiler drops the loops over words
                used, stack.place[1] = _pivot(rows, 1, members, size, stack, words, used)
            else:
                used, stack.place[1] = _pivot(rows, width, members, size, stack, words, used)
            if stack.place[1]:
                break
        stack.place[0] += 1
    return used


@inline
def _pivot(
    rows: Array, width: int, members: Array, size: int, stack: _Stack, words: Array, used: int
) -> tuple[int, int]:
    """Write one root's bundles. Returns their end, and the level to resume at or 0 when done."""
    candidates, branches, level = stack.candidates, stack.branches, stack.place[1]
    if level == 0:
        for word in range(width):
            bits = min(64, len(members) - 64 * word)
            candidates[width + word] = -1 if bits == 64 else (1 << bits) - 1
            branches[width + word] = 0
        level, stack.optional_count[1] = 1, 0
    while level > 0:
        here = level * width
        node = _take_lowest(branches, here, width)
        if node >= 0:  # the cliques that hold this node; later branches go without it
            candidates[here + (node >> 6)] ^= 1 << (node & 63)
            for word in range(width):
                candidates[here + width + word] = (
                    candidates[here + word] & rows[node * width + word]
                )
                branches[here + width + word] = 0
            stack.held[level] = members[node]
            stack.optional_count[level + 1] = stack.optional_count[level]
            level += 1
            continue
        pivot = _absorb(rows, width, members, level, size - level, stack)
        if pivot >= 0:  # once its non-neighbours are gone, the pivot is absorbed in turn
            for word in range(width):
                branches[here + word] = candidates[here + word] & ~rows[pivot * width + word]
            branches[here + (pivot >> 6)] ^= 1 << (pivot & 63)
            continue
        optional = stack.optional_count[level]
        if optional >= size - level:
            if used + HEADER + level + optional > len(words):
                break
            write_header(words, used, level, optional, size - level)
            for place in range(level):
                words[np.uintp(used + HEADER + place)] = stack.held[place]
            for place in range(optional):
                words[np.uintp(used + HEADER + level + place)] = stack.optional[place]
            used += HEADER + level + optional
        level -= 1
    return used, level


@inline
def _take_lowest(bitsets: Array, start: int, width: int) -> int:
    for word in range(width):
        bits = bitsets[start + word]
        if bits:
            bitsets[start + word] = bits & (bits - 1)
            return 64 * word + lowest_bit(bits)
    return -1


@inline
def _absorb(rows: Array, width: int, members: Array, level: int, needed: int, stack: _Stack) -> int:
    """Make optional each candidate that fits with all the others, and drop the hopeless ones.

    Returns the remaining candidate with the most neighbours among them, or −1.
    """
    candidates, here = stack.candidates, level * width
    optional, count = stack.optional_count[level], 0
    for word in range(width):
        count += popcount(candidates[here + word])
    if optional + count < needed:
        return -1
    pivot, best = -1, -1
    for word in range(width):
        bits = candidates[here + word]
        while bits:
            node = 64 * word + lowest_bit(bits)
            bits &= bits - 1
            degree = count - 1
            if needed > 1:
                degree = 0
                for other in range(width):
                    degree += popcount(
                        candidates[np.uintp(here + other)] & rows[np.uintp(node * width + other)]
                    )
            if degree == count - 1 or optional + degree + 1 < needed:
                if degree == count - 1:
                    stack.optional[optional] = members[node]
                    optional += 1
                candidates[here + word] ^= 1 << (node & 63)
                count -= 1
            elif degree + optional > best:
                pivot, best = node, degree + optional
    stack.optional_count[level] = optional
    return pivot
