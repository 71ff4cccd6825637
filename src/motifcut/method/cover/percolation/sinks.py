"""Descend from faces to their sinks.

A hash table keeps each face on the way, so no step is taken twice.
`tests/method/test_percolation.py` has the plain version of percolation.
"""

from typing import NamedTuple

import numpy as np

from motifcut.graph.order import Oriented
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import reserve
from motifcut.runtime.compile import inline, leaf
from motifcut.runtime.errors import LimitError
from motifcut.runtime.sorting import first_at_least

_MOST_FACES = 2**30


class _Table(NamedTuple):
    faces: Array
    #: For each face, the row of its sink.
    sinks: Array
    #: Open addressing: a face's row plus 1, or 0. The length is a power of 2.
    slots: Array


class Sinks:
    def __init__(self, earlier: Oriented, width: int) -> None:
        self._earlier, self.size = earlier, 0
        #: A descent has each node as its root at most once.
        self._longest = int(np.count_nonzero(np.diff(earlier.indptr))) + 2
        self._table = _empty(2 ** self._longest.bit_length(), width)

    def below(self, faces: Array) -> Array:
        """For each face, a number below `size` that stands for its sink."""
        ends, done = np.empty(len(faces), np.int32), 0
        while done < len(faces):
            if self.size + self._longest > len(self._table.sinks):
                self._grow()
            most = len(self._table.sinks) - self._longest
            done, self.size = _descend(
                self._earlier, self._table, self.size, most, faces, done, ends
            )
        return ends

    def members(self) -> tuple[Array, Array]:
        """A column of the sinks' numbers, and their nodes in rows."""
        rows = np.flatnonzero(self._table.sinks[: self.size] == np.arange(self.size))
        return rows[:, None], self._table.faces[rows]

    def _grow(self) -> None:
        old, size = self._table, self.size
        self._table = new = _empty(2 * len(old.sinks), old.faces.shape[1])
        new.faces[:size], new.sinks[:size] = old.faces[:size], old.sinks[:size]
        _refill(new, size)


def _empty(room: int, width: int) -> _Table:
    if room > _MOST_FACES:
        raise LimitError("percolation would keep over 2^30 cliques; take a smaller one", "memory")
    reserve(4 * room * (width + 3), "the cliques that percolation keeps", "take a smaller clique")
    faces = np.empty((room, width), np.int32)
    return _Table(faces, np.empty(room, np.int32), np.zeros(2 * room, np.int32))


@inline
def _slot(table: _Table, row: int) -> int:
    """The slot that has the same face as this row, or else the free one where it belongs."""
    faces, mask, code = table.faces, len(table.slots) - 1, 0
    for place in range(faces.shape[1]):
        code = (code + faces[row, place]) * 0x2545F4914F6CDD1D
        code ^= code >> 32
    slot = code & mask
    while table.slots[slot]:
        differences = 0
        for place in range(faces.shape[1]):
            differences |= faces[row, place] ^ faces[table.slots[slot] - 1, place]
        if not differences:
            break
        slot = (slot + 1) & mask
    return slot


@leaf
def _refill(table: _Table, size: int) -> None:
    for row in range(size):
        table.slots[_slot(table, row)] = row + 1


@inline
def _step_down(earlier: Oriented, faces: Array, row: int) -> bool:
    """Write the face below this one in the next row, unless it is a sink."""
    indptr, indices, last = earlier.indptr, earlier.indices, faces.shape[1] - 1
    for entry in range(indptr[faces[row, last]], indptr[faces[row, last] + 1]):
        node, place, gap = indices[entry], 0, 0
        while place < last:
            other = faces[row, place]
            low, high = min(node, other), max(node, other)
            at = first_at_least(indices, indptr[high], indptr[high + 1], low)
            if at == indptr[high + 1] or indices[at] != low:
                break
            faces[row + 1, place + (other > node)] = other
            gap += other < node
            place += 1
        if place == last:
            faces[row + 1, gap] = node
            return True
    return False


@leaf
def _descend(
    earlier: Oriented, table: _Table, size: int, most: int, faces: Array, done: int, ends: Array
) -> tuple[int, int]:
    """Go on until the table has over `most` rows. Returns the faces done, and its rows."""
    while done < len(faces) and size <= most:
        for place in range(faces.shape[1]):
            table.faces[size, place] = faces[done, place]
        first, sink = size, -1
        while sink < 0:
            slot = _slot(table, size)
            if table.slots[slot]:
                sink = table.sinks[table.slots[slot] - 1]
            else:
                table.slots[slot] = size + 1
                sink = -1 if _step_down(earlier, table.faces, size) else size
                size += 1
        for row in range(first, size):
            table.sinks[row] = sink
        ends[done] = sink
        done += 1
    return done, size
