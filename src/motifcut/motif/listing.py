"""Instances one by one, for the few tasks that cannot work on bundles.

Choices of optional nodes are stepped through in order, so no instance is met and then thrown away.
`instances` in `tests/naive.py` is the plain version.
"""

import numpy as np

from motifcut.motif.bundles import choose, unpack
from motifcut.motif.index import MotifIndex
from motifcut.motif.pattern import terms
from motifcut.runtime.arrays import Array, frozen
from motifcut.runtime.budget import check_time
from motifcut.runtime.compile import inline, kernel


def instances_at(index: MotifIndex, nodes: Array) -> tuple[Array, Array]:
    """A row for each instance that holds any of the nodes, and how often each row counts.

    The rows of a union's smaller motifs end in −1s.
    """
    width = max(len(term.counted) for _, term in terms(index.motif))
    wanted = np.zeros(index.graph.node_count, bool)
    wanted[nodes] = True
    rows, copies = [np.zeros((0, width), np.int32)], [np.zeros(0, np.int64)]
    for words in map(frozen, index.around(nodes)):
        check_time()
        count = _list(words, index.binomials, wanted, rows[0], copies[0])
        rows.append(np.full((count, width), -1, np.int32))
        copies.append(np.zeros(count, np.int64))
        _list(words, index.binomials, wanted, rows[-1], copies[-1])
    return np.concatenate(rows), np.concatenate(copies)


@inline
def next_choice(chosen: Array, size: int, bound: int) -> None:
    """Step to the next ascending choice of `size` numbers below the bound, if there is one."""
    place = size - 1
    while place >= 0 and chosen[place] == bound - size + place:
        place -= 1
    if place >= 0:
        chosen[place] += 1
        for later in range(place + 1, size):
            chosen[later] = chosen[later - 1] + 1


@kernel
def _list(words: Array, binomials: Array, wanted: Array, rows: Array, copies: Array) -> int:
    """Count the instances, and write them if there are rows.

    Wanted optional nodes are put first, so the choices that hold one come before all others.
    """
    optional, chosen = np.empty(len(wanted), np.int32), np.empty(rows.shape[1], np.int64)
    at = count = 0
    while at < len(words):
        start, middle, at, needed, times = unpack(words, at)
        front, back, is_held = 0, at - middle, False
        for node in words[start:middle]:
            is_held |= wanted[node]
        for node in words[middle:at]:
            optional[front if wanted[node] else back - 1] = node
            front, back = front + wanted[node], back - 1 + wanted[node]
        ways = choose(binomials, at - middle, needed)
        ways -= 0 if is_held else choose(binomials, at - middle - front, needed)
        for place in range(needed):
            chosen[place] = place
        for row in range(count, count + ways if len(rows) else 0):
            for place in range(middle - start):
                rows[row, place] = words[start + place]
            for place in range(needed):
                rows[row, middle - start + place] = optional[chosen[place]]
            copies[row] = times
            next_choice(chosen, needed, at - middle)
        count += ways
    return count
