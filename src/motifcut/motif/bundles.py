"""Bundles: many instances in one record.

A bundle has held nodes H and optional nodes P. It stands for the C(|P|, q) instances made of all of
H and any q nodes of P, each counted `copies` times. A run of bundles is one int32 array of records

    |H| + |P|,  |H| << 12 | q,  copies,  the nodes of H,  the nodes of P

so that a bundle costs one cache miss, and runs can be joined or streamed as they are.

Counts come from binomials of |P| and q, so their cost does not depend on the number of instances.
`cliques` and `instances` in `tests/naive.py` are the plain versions.
"""

import threading
from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import comb
from typing import Any, NamedTuple, Protocol

import numpy as np

from motifcut.runtime.arrays import Array, frozen, offsets
from motifcut.runtime.compile import inline, kernel
from motifcut.runtime.errors import LimitError

HEADER, HELD_SHIFT = 3, 12
#: Twice a volume must fit in 63 bits.
LARGEST_COUNT = 2**62 - 1
#: Added to a sum when it is first touched, since signed bundles can bring it back to 0.
TOUCHED = 2**62
#: Kernels hand over their bundles once they have about this many words.
BATCH_WORDS = 2**20


class Finder(Protocol):
    """Produces each instance of a motif once, in batches of bundles."""

    #: The table that `choose` needs for these bundles.
    binomials: Array

    @property
    def tasks(self) -> Sequence[Any]:
        """Independent pieces of the work, the same at any thread count."""

    def batches(self, task: Any) -> Iterator[Array]: ...

    def around(self, nodes: Array) -> Iterator[Array]:
        """Each instance that holds any of the nodes, once, at a cost that follows those nodes."""

    def estimated_seconds(self) -> float: ...


class Stored(NamedTuple):
    """All bundles, with a list for each node of the bundles that it is in.

    `at[starts[u]:starts[u + 1]]` are the positions in `words` of u's bundles. Node u is held in
    those before `middles[u]`, and optional in the rest.
    """

    words: Array
    starts: Array
    at: Array
    middles: Array


_BUFFERS = threading.local()


def batch_buffer(longest_record: int) -> Array:
    """This thread's space for a batch. It stays warm in the cache, so copy each batch out."""
    room = BATCH_WORDS + longest_record
    if len(getattr(_BUFFERS, "words", ())) < room:
        _BUFFERS.words = np.empty(room + 4096, np.int32)
    return _BUFFERS.words[:room]


def too_many() -> LimitError:
    return LimitError("the motif's volume passes 2^62, the limit of exact counting")


@lru_cache(maxsize=16)
def binomial_table(most_optional: int, most_needed: int) -> Array:
    """C(n, r) by row n. An entry too large to use is held just above `LARGEST_COUNT`."""
    rows = range(max(most_optional, 1) + 1)
    table = [[min(comb(n, r), LARGEST_COUNT + 1) for r in range(most_needed + 2)] for n in rows]
    return frozen(table, np.int64)


@inline
def choose(binomials: Array, n: int, r: int) -> int:
    """C(n, r). The table is needed only for r > 1, so the matcher's is tiny."""
    if r < 0 or n < r:
        return 0
    if r < 2:
        return n if r else 1
    return binomials[np.uintp(n), np.uintp(r)]


@inline
def unpack(words: Array, at: int) -> tuple[int, int, int, int, int]:
    """A record's bounds (first held, first optional, end), its q and its copies."""
    start, shape = at + HEADER, words[np.uintp(at + 1)]
    stop = start + words[np.uintp(at)]
    middle, needed = start + (shape >> HELD_SHIFT), shape & (1 << HELD_SHIFT) - 1
    return start, middle, stop, needed, words[np.uintp(at + 2)]


@inline
def write_header(words: Array, at: int, held: int, optional: int, needed: int) -> None:
    words[at], words[at + 1], words[at + 2] = held + optional, held << HELD_SHIFT | needed, 1


@inline
def add_to(sums: Array, touched: Array, count: int, node: int, amount: int) -> int:
    """Add to a node's sum, which holds `TOUCHED` more. Returns the new length of `touched`."""
    before = sums[np.uint32(node)]
    touched[np.uintp(count)], sums[np.uint32(node)] = node, (before if before else TOUCHED) + amount
    return count + (before == 0)


@kernel
def tally(words: Array, binomials: Array, degrees: Array) -> tuple[int, int]:
    """The instances and a bound on their volume, or (−1, −1) on overflow.

    It adds to `degrees` unless that is empty.
    """
    instances = volume = at = 0
    while at < len(words):
        start, middle, at, needed, copies = unpack(words, at)
        count, size = choose(binomials, at - middle, needed), middle - start + needed
        if (
            count > (LARGEST_COUNT - volume) // (size * abs(copies))
            if count > 2**20
            else volume > LARGEST_COUNT
        ):
            return -1, -1
        instances += count * copies
        volume += count * abs(copies) * size
        if len(degrees):
            share = choose(binomials, at - middle - 1, needed - 1)
            for place in range(start, at):
                degrees[np.uint32(words[np.uintp(place)])] += (
                    count if place < middle else share
                ) * copies
    return instances, volume


def with_incidence(words: Array, nodes: int) -> Stored:
    cursors = np.zeros(2 * nodes, np.int64)
    starts = offsets(_memberships(words, cursors[:nodes]))
    cursors[:nodes] = starts[:-1]
    np.subtract(starts[1:], 1, out=cursors[nodes:])
    records = np.empty(starts[-1], np.uint32)
    _incidence(words, cursors, records)
    return Stored(words, frozen(starts), frozen(records), frozen(cursors[:nodes]))


@kernel
def _memberships(words: Array, counts: Array) -> Array:
    at = 0
    while at < len(words):
        start, _, at, _, _ = unpack(words, at)
        for node in words[start:at]:
            counts[np.uint32(node)] += 1
    return counts


@kernel
def _incidence(words: Array, cursors: Array, records: Array) -> None:
    """Fill each row from both ends. The rising cursors come first, then the falling ones."""
    at = 0
    while at < len(words):
        start, middle, stop, _, _ = unpack(words, at)
        for place in range(start, stop):
            optional = place >= middle
            cursor = np.uintp(words[np.uintp(place)] + optional * (len(cursors) >> 1))
            records[np.uintp(cursors[cursor])] = at
            cursors[cursor] += 1 - 2 * optional
        at = stop


@kernel
def gather(stored: Stored, nodes: Array, position: Array) -> Array:
    """The bundles that hold any of the nodes, each once. `position` is non-zero at those nodes."""
    words, room = stored.words, 0
    for node in nodes:
        for at in stored.at[stored.starts[node] : stored.starts[node + 1]]:
            room += HEADER + words[at]
    gathered, size = np.empty(min(room, len(words)), np.int32), 0
    for node in nodes:
        for at in stored.at[stored.starts[node] : stored.starts[node + 1]]:
            first, _, stop, _, _ = unpack(words, at)
            while position[words[first]] == 0:
                first += 1
            if words[first] == node:
                for place in range(at, stop):
                    gathered[size] = words[place]
                    size += 1
    return gathered[:size]


@kernel
def renumbered(words: Array, numbers: Array, wanted: Array) -> Array:
    """The bundles that hold a wanted node, with each node u written as `numbers[u]`."""
    kept = np.empty(len(words), np.int32)
    at = size = 0
    while at < len(words):
        start, _, stop, _, _ = unpack(words, at)
        touches = False
        for place in range(at, stop):
            kept[size + place - at] = words[place] if place < start else numbers[words[place]]
            touches |= place >= start and wanted[words[place]]
        size += (stop - at) * touches
        at = stop
    return kept[:size]


def multiplied(words: Array, factor: int) -> Array:
    if factor == 1:
        return words
    words = words.copy()
    if not _multiply(words, factor):
        raise LimitError("a weight of the union is too large for this anchored motif")
    return frozen(words)


@kernel
def _multiply(words: Array, factor: int) -> bool:
    at = 0
    while at < len(words):
        if abs(words[at + 2] * factor) >= 2**31:
            return False
        words[at + 2] *= factor
        at = unpack(words, at)[2]
    return True
