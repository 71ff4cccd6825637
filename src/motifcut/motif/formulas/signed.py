"""Signed bundles: a motif of 4 nodes as a sum and difference of looser patterns.

Cuts, volumes and residents are sums over instances, so they can be taken over bundles whose copies
may be negative. With B for two joined nodes and any two common neighbours, C for any 4-cycle, and K
for a 4-clique:

    diamond = B − 6·K
    4-cycle = C − B + 3·K
    bifan   = C − (B on the sources) − (B on the sinks) + (both pairs joined), on one-way arcs

Each of B and C holds two nodes and chooses two, so c common neighbours take c words in place of
c²/2. Rows must be ascending. `instances` in `tests/naive.py` is the plain version.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np

from motifcut.graph.core import IN, OUT, Graph
from motifcut.graph.order import Oriented, by_degree
from motifcut.motif.bundles import HEADER, binomial_table, multiplied, write_header
from motifcut.motif.census.cycles import spread
from motifcut.motif.census.ranked import lower_wedges, sorted_graph
from motifcut.motif.cliques.pivoting import CliqueFinder
from motifcut.motif.matching.candidates import Coded, coded
from motifcut.motif.matching.matcher import Matcher
from motifcut.motif.notation import usual_name
from motifcut.motif.pattern import AnyMotif, Motif
from motifcut.runtime.arrays import Array, frozen, offsets, row_of_each
from motifcut.runtime.compile import kernel
from motifcut.runtime.scratch import zeros
from motifcut.runtime.threads import Span, spans

_ANY_LINK, _MOST_TASKS = 0, 2**16
#: Roughly how much quicker a pass is than the matcher's.
_SPEED_UP = 10
Task = Callable[[], Iterator[Array]]


def has_signed_bundles(motif: AnyMotif) -> bool:
    if not isinstance(motif, Motif) or motif.size != 4 or motif.anchors or motif.edges_only:
        return False
    name = usual_name(motif)
    return name in ("diamond", "cycle4") or (name == "bifan" and motif.induced)


class SignedFinder:
    def __init__(self, graph: Graph, motif: Motif) -> None:
        self.graph, self.motif, self._matcher = graph, motif, Matcher(graph, motif)
        # Two nodes have at most as many common neighbours as the second largest degree.
        self.binomials = binomial_table(int(np.sort(graph.degrees)[-2:].min()), 4)

    @property
    def tasks(self) -> Sequence[Task]:
        graph, name, induced = self.graph, usual_name(self.motif), self.motif.induced
        if name == "bifan":
            linked = [*_books(graph, OUT, -1, add_joined=True), *_books(graph, IN, -1)]
            return [*_cycles(*_sources_and_sinks(graph), graph.node_count), *linked]
        if name == "diamond":
            return [*_books(graph, _ANY_LINK, 1), *(_cliques(graph, -6) if induced else ())]
        chords = [*_books(graph, _ANY_LINK, -1), *_cliques(graph, 3)] if induced else []
        return [*_cycles(graph.indptr, graph.indices, graph.node_count), *chords]

    def batches(self, task: Any) -> Iterator[Array]:
        return task()

    def around(self, nodes: Array) -> Iterator[Array]:
        return self._matcher.around(nodes)

    def estimated_seconds(self) -> float:
        return self._matcher.estimated_seconds() / _SPEED_UP


def _cliques(graph: Graph, copies: int) -> list[Task]:
    finder = CliqueFinder(graph, 4)

    def find(task: Span) -> Iterator[Array]:
        return (multiplied(words, copies) for words in finder.batches(task))

    return [partial(find, task) for task in finder.tasks]


def _books(graph: Graph, code: int, copies: int, *, add_joined: bool = False) -> list[Task]:
    later = by_degree(graph) if add_joined else Oriented(frozen([0], np.int64), graph.indices[:0])

    def find(span: Span) -> Iterator[Array]:
        with zeros(graph.node_count, np.uint8) as mark:
            words = _common_neighbours(coded(graph), code, copies, later, mark, *span)
        yield frozen(words)

    steps = np.minimum(graph.degrees[graph.indices], graph.degrees[row_of_each(graph.indptr)])
    return [partial(find, span) for span in spans(offsets(steps)[graph.indptr], 2**21, _MOST_TASKS)]


def _sources_and_sinks(graph: Graph) -> tuple[Array, Array]:
    """CSR with node v as a source and n + v as a sink, joined by the one-way arcs."""
    codes = coded(graph).codes
    lengths = [np.diff(offsets(codes == code)[graph.indptr]) for code in (OUT, IN)]
    ends = graph.indices[codes == OUT] + graph.node_count, graph.indices[codes == IN]
    return frozen(offsets(np.concatenate(lengths))), frozen(np.concatenate(ends), np.int32)


def _cycles(indptr: Array, indices: Array, nodes: int) -> list[Task]:
    order = np.argsort(np.diff(indptr), kind="stable")
    ranked, names = sorted_graph(indptr, indices, None, order), frozen(order % nodes, np.int32)
    steps = lower_wedges(ranked)

    def find(span: Span) -> Iterator[Array]:
        # The smallest bundle takes seven words for its two paths.
        words = np.empty(4 * int(steps[span[1]] - steps[span[0]]), np.int32)
        with zeros(2 * len(order) + 2, np.int64) as scratch:
            paths, ends = scratch.reshape(2, -1)
            used = _opposite_corners(
                ranked.indptr, ranked.indices, names, paths, ends, words, *span
            )
        yield frozen(words[:used].copy())

    return [partial(find, span) for span in spans(steps, 2**20, _MOST_TASKS)]


@kernel
def _with_room(words: Array, needed: int) -> Array:
    grown = np.empty(2 * needed, np.int32)
    for place in range(len(words)):
        grown[place] = words[place]
    return grown


@kernel
def _common_neighbours(
    graph: Coded, code: int, copies: int, later: Oriented, mark: Array, first: int, last: int
) -> Array:
    """For each edge, its ends with any two nodes to which both have a link of that code.

    Each edge is taken from its end with the longer row, and the shorter is scanned. If `later` has
    edges, the choices of two joined nodes are added once more, each with one copy.
    """
    indptr, indices, codes = graph
    words, used = np.empty(2**16, np.int32), 0
    for node in range(first, last):
        start, stop = indptr[node], indptr[node + 1]
        for entry in range(start, stop):
            mark[indices[entry]] = code == _ANY_LINK or codes[entry] == code
        for entry in range(start, stop):
            other = indices[entry]
            degree = indptr[other + 1] - indptr[other]
            if degree < 3 or degree << 32 | other > (stop - start) << 32 | node:
                continue
            if used + HEADER + 3 + degree > len(words):
                words = _with_room(words, used + HEADER + 3 + degree)
            begin = end = used + HEADER + 2
            for far in range(np.uintp(indptr[other]), np.uintp(indptr[other + 1])):
                words[np.uintp(end)] = indices[far]
                end += mark[np.uint32(indices[far])] & ((code == _ANY_LINK) | (codes[far] == code))
            if end - begin < 2:
                continue
            write_header(words, used, 2, end - begin, 2)
            words[used + 2], words[begin - 2], words[begin - 1], used = copies, node, other, end
            if len(later.indices):
                words, used = _joined_choices(later, mark, words, begin, end)
        for entry in range(start, stop):
            mark[indices[entry]] = 0
    return words[:used].copy()


@kernel
def _joined_choices(
    later: Oriented, mark: Array, words: Array, begin: int, end: int
) -> tuple[Array, int]:
    """After the bundle whose optional nodes are `words[begin:end]`, those of its joined pairs."""
    used = end
    for place in range(begin, end):
        mark[words[place]] = 2
    for place in range(begin, end):
        if used + HEADER + 4 + end - begin > len(words):
            words = _with_room(words, used + HEADER + 4 + end - begin)
        node, held = words[place], used + HEADER
        stop = held + 3
        for entry in range(np.uintp(later.indptr[node]), np.uintp(later.indptr[node + 1])):
            words[np.uintp(stop)] = later.indices[entry]
            stop += mark[np.uint32(later.indices[entry])] >> 1
        if stop > held + 3:
            write_header(words, used, 3, stop - held - 3, 1)
            words[held], words[held + 1], words[held + 2] = words[begin - 2], words[begin - 1], node
            used = stop
    for place in range(begin, end):
        mark[words[place]] = 1
    return words, used


@kernel
def _opposite_corners(
    indptr: Array,
    indices: Array,
    names: Array,
    paths: Array,
    ends: Array,
    words: Array,
    first: int,
    last: int,
) -> int:
    """Each 4-cycle, as its node of highest rank, the opposite one, and two of the nodes between.

    `paths` first counts the nodes between, and then says where the next of them is written.
    """
    used = 0
    for top in range(first, last):
        found = spread(indptr, indices, top, paths, ends)
        for end in ends[:found]:
            count, paths[end] = paths[end], 0
            if count >= 2:
                write_header(words, used, 2, count, 2)
                words[used + HEADER], words[used + HEADER + 1] = names[top], names[end]
                paths[end], used = used + HEADER + 2, used + HEADER + 2 + count
        for entry in range(indptr[top], indptr[top + 1]):
            middle = indices[entry]
            if middle > top:
                break
            for far in range(np.uintp(indptr[middle]), np.uintp(indptr[middle + 1])):
                corner = np.uint32(indices[far])
                if corner >= top:
                    break
                if paths[corner]:
                    words[np.uintp(paths[corner])] = names[middle]
                    paths[corner] += 1
        for place in range(found):
            paths[ends[place]] = 0
        for place in range(found + 1):
            ends[place] = 0
    return used
