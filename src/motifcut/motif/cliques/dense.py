"""Cliques of a dense graph, counted in bitsets and never stored.

Where many cliques overlap but none is large, pivoting leaves few in each bundle, and storing the
bundles takes gigabytes. Counting a neighbourhood's cliques again is then quicker: the last two
nodes of each clique come from popcounts. `cliques` and `peeling_order` in `tests/naive.py` are the
plain versions.
"""

from typing import NamedTuple

import numpy as np

from motifcut.graph.order import Oriented, oriented_entries
from motifcut.motif.bundles import tally
from motifcut.motif.cliques.pivoting import CliqueFinder, fill_rows
from motifcut.motif.weights import Weights, add_mirror, on_edges
from motifcut.runtime.arrays import Array, frozen
from motifcut.runtime.bits import lowest_bit, popcount
from motifcut.runtime.compile import inline, kernel, leaf
from motifcut.runtime.threads import MOST_COPIES, PerThread, parallel_map, summed

#: A neighbourhood of this many nodes takes 8 MB.
_WIDEST = 8192
#: One task in so many is searched for the forecast.
_SAMPLED = 64
#: Bundles are kept if they take fewer words an edge than this, or hold more cliques a word.
_WORDS_AN_EDGE, _CLIQUES_A_WORD = 24, 8


class Bitsets(NamedTuple):
    """Space for one neighbourhood: its members, their rows, and each one's cliques."""

    members: Array
    rows: Array
    counts: Array
    mark: Array
    #: By level of the search: the candidates, and the node that is held.
    candidates: Array
    held: Array


def make_bitsets(nodes: int, widest: int, size: int) -> Bitsets:
    width = widest // 64 + 1
    return Bitsets(
        np.empty(widest + 1, np.int32),
        np.empty(widest * width, np.int64),
        np.empty(widest, np.int64),
        np.zeros(nodes, np.int32),
        np.empty(size * width, np.int64),
        np.empty(size, np.int64),
    )


def is_dense(finder: CliqueFinder) -> bool:
    """Whether recounting beats bundles, judged from a sample of them."""
    tasks, graph = finder.tasks, finder.graph
    if finder.size > 6 or len(tasks) < 2 * _SAMPLED or graph.degrees.max() > _WIDEST:
        return False
    widest = int(np.diff(finder.later.indptr).argmax())
    words = cliques = 0
    for task in tasks[_SAMPLED // 2 :: _SAMPLED]:
        for batch in finder.batches(task):
            words += len(batch)
            cliques += tally(batch, finder.binomials, np.zeros(0, np.int64))[0]
    for batch in finder.batches((widest, widest + 1)):  # a giant clique may lie between samples
        cliques += tally(batch, finder.binomials, np.zeros(0, np.int64))[0]
    many = words * _SAMPLED > _WORDS_AN_EDGE * len(finder.later.indices)
    return many and 0 < cliques < _CLIQUES_A_WORD * words


def dense_sums(finder: CliqueFinder) -> tuple[Weights, Array]:
    """Edges that join the same components as the cliques do, and each node's cliques."""
    graph = finder.graph
    degrees = PerThread(lambda: np.zeros(graph.node_count, np.int64))
    space = PerThread(lambda: make_bitsets(graph.node_count, finder.widest, finder.size))
    used = np.zeros(len(finder.later.indices), np.int32)
    parallel_map(
        lambda span: _from_roots(
            finder.later, finder.size, space.get(), degrees.get(), used, *span
        ),
        finder.tasks,
        "counting cliques",
        MOST_COPIES,
    )
    data = np.zeros(len(graph.indices), np.int64)
    data[oriented_entries(graph, finder.later)] = used
    add_mirror(graph.indptr, graph.indices, data)
    return on_edges(graph, data), frozen(summed(degrees))


@kernel
def _from_roots(
    later: Oriented, size: int, space: Bitsets, degrees: Array, used: Array, first: int, last: int
) -> None:
    for root in range(first, last):
        start, count = later.indptr[root], later.indptr[root + 1] - later.indptr[root]
        for place in range(count):
            space.members[place] = later.indices[start + place]
        degrees[root] += count_around(later, size, space, 0, count)
        for place in range(count):
            degrees[space.members[place]] += space.counts[place]
            used[start + place] = space.counts[place] > 0


@leaf
def count_around(later: Oriented, size: int, space: Bitsets, gone: int, count: int) -> int:
    """Cliques of a node with `count` of its neighbours, of which the first `gone` have left S.

    Each member in S gets those that hold it, and have their other members all in S or all gone.
    Returns the number of cliques within S.
    """
    width, candidates = (count + 63) // 64, space.candidates
    fill_rows(later.indptr, later.indices, space.members[:count], space.mark, space.rows, width)
    for place in range(count):
        space.counts[place] = 0
    for place in range(gone, count if gone >= size - 2 else gone):
        for word in range((gone + 63) // 64):
            candidates[word] = space.rows[place * width + word] & _first_bits(gone - 64 * word)
        space.counts[place] += _cliques(space, width, 0, (gone + 63) // 64, size - 4)
    for word in range(width):
        candidates[word] = _first_bits(count - 64 * word) & ~_first_bits(gone - 64 * word)
    return _cliques(space, width, gone >> 6, width, size - 3)


@inline
def _first_bits(count: int) -> int:
    return -1 if count >= 64 else (1 << max(count, 0)) - 1


@inline
def _cliques(space: Bitsets, width: int, low: int, high: int, depth: int) -> int:
    """Cliques of `depth` + 2 nodes among the candidates in the words from `low` to `high`."""
    _, rows, counts, _, candidates, held = space
    level = total = 0
    while level >= 0:
        here, first = level * width, (held[level - 1] >> 6 if level else low)
        if level == depth:
            twice = 0
            for word in range(first, high):
                bits = candidates[np.uintp(here + word)]
                while bits:
                    node, bits, degree = 64 * word + lowest_bit(bits), bits & (bits - 1), 0
                    for part in range(first, high):
                        degree += popcount(
                            candidates[np.uintp(here + part)] & rows[np.uintp(node * width + part)]
                        )
                    counts[np.uintp(node)] += degree
                    twice += degree
            for above in range(level):
                counts[np.uintp(held[above])] += twice >> 1
            level, total = level - 1, total + (twice >> 1)
            continue
        while first < high and not candidates[np.uintp(here + first)]:
            first += 1
        if first == high:
            level -= 1
            continue
        bits = candidates[np.uintp(here + first)]
        held[level] = node = 64 * first + lowest_bit(bits)
        candidates[np.uintp(here + first)] = bits & (bits - 1)
        for part in range(first, high):
            candidates[np.uintp(here + width + part)] = (
                candidates[np.uintp(here + part)] & rows[np.uintp(node * width + part)]
            )
        level += 1
    return total
