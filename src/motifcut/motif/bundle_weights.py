"""W from bundles, a row at a time into a dense accumulator.

It needs the bundles with their incidence. A pair's weight within a bundle is one binomial, and the
accumulator needs no hashing. `weights` in `tests/naive.py` is the plain version.
"""

from collections.abc import Callable

import numpy as np

from motifcut.motif.bundles import TOUCHED, Stored, add_to, choose, unpack
from motifcut.motif.weights import Weights, added, from_rows
from motifcut.runtime.arrays import Array, frozen
from motifcut.runtime.bits import prefetch
from motifcut.runtime.budget import memory_allowance
from motifcut.runtime.compile import kernel, leaf
from motifcut.runtime.scratch import zeros
from motifcut.runtime.sorting import sort_range
from motifcut.runtime.threads import Span, spans

#: For `links`: every pair of an instance gets weight.
ALL_PAIRS = frozen(np.ones((1, 1), np.bool_))


def bundle_weights(stored: Stored, binomials: Array, links: Array = ALL_PAIRS) -> Weights:
    """`links[i, j]` says whether a record's i-th and j-th nodes get weight.

    Its last row and column stand for every later node.
    """

    def rows(span: Span) -> tuple[Array, Array, Array]:
        with zeros(len(stored.starts), np.int64) as sums:
            return _rows(stored, binomials, links, sums, *span)

    return from_rows(rows, spans(stored.starts, 2**17))


class WeightSum:
    """W from a stream of batches, in memory that follows W's size and not the stream's.

    Batches are weighed in runs, and parts of like size are merged, so that each entry is copied
    only a logarithmic number of times.
    """

    def __init__(self, weigh: Callable[[Array], Weights]) -> None:
        self._weigh = weigh
        self._run_words = min(2**23, memory_allowance() // 256)
        self._waiting: list[Array] = []
        self._parts: list[Weights] = []

    def add(self, words: Array) -> None:
        self._waiting.append(words)
        if sum(map(len, self._waiting)) > self._run_words:
            self.finish()

    def finish(self) -> list[Weights]:
        if self._waiting:
            part, self._waiting = self._weigh(frozen(np.concatenate(self._waiting))), []
            while self._parts and len(self._parts[-1].data) <= 2 * len(part.data):
                part = added([self._parts.pop(), part])
            self._parts.append(part)
        return self._parts


@kernel
def drain_row(
    sums: Array, touched: Array, count: int, columns: Array, values: Array, size: int
) -> tuple[Array, Array]:
    """Append an accumulated row at `size`, ascending, and clear the accumulator."""
    if size + count > len(columns):
        room = 2 * (size + count)
        grown = np.empty(room, np.int32), np.empty(room, np.int64)
        for place in range(size):
            grown[0][place], grown[1][place] = columns[place], values[place]
        columns, values = grown
    if count > len(sums) // 64:  # a scan is then quicker than a sort
        count = 0
        for node in range(len(sums)):
            touched[count] = node
            count += sums[node] != 0
    else:
        sort_range(touched, 0, count)
    for place in range(count):
        columns[size + place], values[size + place] = touched[place], sums[touched[place]]
        sums[touched[place]] = 0
    return columns, values


@kernel
def _rows(
    stored: Stored, binomials: Array, links: Array, sums: Array, first: int, last: int
) -> tuple[Array, Array, Array]:
    lengths, touched = np.zeros(last - first, np.int64), np.empty(len(sums) + 1, np.int32)
    columns, values, size = np.empty(0, np.int32), np.empty(0, np.int64), 0
    for node in range(first, last):
        count = accumulate_row(stored, binomials, links, node, sums, touched)
        if count:
            columns, values = drain_row(sums, touched, count, columns, values, size)
        lengths[node - first] = count
        size += count
    return lengths, columns[:size], values[:size]


@leaf
def accumulate_row(
    stored: Stored, binomials: Array, links: Array, node: int, sums: Array, touched: Array
) -> int:
    """Put a node's row of W into `sums`, and list its columns. Returns how many there are."""
    words, top, count = stored.words, len(links) - 1, 0
    for entry in range(stored.starts[node], stored.starts[node + 1]):
        prefetch(words, stored.at[min(entry + 8, len(stored.at) - 1)])
        start, middle, stop, needed, copies = unpack(words, stored.at[entry])
        own = start
        while own < middle and words[own] != node:
            own += 1
        taken = int(own == middle)  # optional nodes that the pair has used up
        to_held = copies * choose(binomials, stop - middle - taken, needed - taken)
        to_optional = copies * choose(binomials, stop - middle - taken - 1, needed - taken - 1)
        row = min(own - start, top)
        for place in range(start, middle):
            if links[row, min(place - start, top)]:
                count = add_to(sums, touched, count, words[place], to_held)
        if to_optional and links[row, min(middle - start, top)]:
            for place in range(np.uintp(middle), np.uintp(stop)):
                count = add_to(sums, touched, count, words[place], to_optional)
    kept = 0
    for place in range(count):
        other = touched[np.uintp(kept)] = touched[place]
        sums[np.uint32(other)] = (sums[np.uint32(other)] - TOUCHED) * (other != node)
        kept += sums[np.uint32(other)] != 0
    return kept
