"""Number the ids of edges that arrive in blocks, in the order in which the ids first appear.

Each edge then takes two 32-bit numbers, however long its ids are. Integer ids stand for themselves
while they fit. If they turn out to be scattered, they go through a hash table with open addressing.
`tests/io/test_streaming.py` checks the result against the reader that holds the whole file.
"""

import numpy as np

from motifcut.graph.build import check_node_count, from_numbers, number_by_table
from motifcut.graph.core import Graph
from motifcut.runtime.arrays import Array
from motifcut.runtime.bits import prefetch
from motifcut.runtime.budget import check_time, reserve
from motifcut.runtime.compile import inline, kernel
from motifcut.runtime.threads import even_spans

#: Its pairs and its adjacency lists are held together for a moment.
_PEAK_BYTES_A_PAIR = 16
_AHEAD, _BLOCK = 16, 2**19


class Pairs:
    """A list of pairs of node numbers that grows in place."""

    def __init__(self, name: str) -> None:
        self.array, self._name = np.empty((0, 2), np.int32), name

    def extend(self, count: int) -> Array:
        """The new rows, to be filled. They are valid until the next call."""
        size = len(self.array) + count
        reserve(size * _PEAK_BYTES_A_PAIR - self.array.nbytes, f"the edges of {self._name}")
        self.array.resize((size, 2), refcheck=False)
        return self.array[size - count :]


class Numbering:
    def __init__(self, name: str) -> None:
        self.pairs, self._count = Pairs(name), 0
        self._ids, self._slots = np.empty(0, np.int64), np.zeros(1, np.int32)
        #: While the pairs hold the ids themselves: the highest of them.
        self._highest: int | None = 0
        #: Once an id is no integer: the number of every id, as text.
        self.names: dict[str, int] | None = None

    def add_integers(self, pairs: Array) -> None:
        if self._highest is not None and len(pairs):
            self._highest = max(self._highest, int(pairs.max()))
            if pairs.min() < 0 or self._highest >= 2**31:
                self._hash_all()
        if self._highest is None:
            self._hash(pairs, self.pairs.extend(len(pairs)))
        else:
            self.pairs.extend(len(pairs))[:] = pairs

    def _hash_all(self) -> None:
        if self._highest is not None:
            self._highest = None
            for start, stop in even_spans(len(self.pairs.array), _BLOCK):
                check_time()
                block = self.pairs.array[start:stop]
                self._hash(block.astype(np.int64), block)

    def _hash(self, pairs: Array, numbers: Array) -> None:
        most = self._count + pairs.size
        self._ids.resize(max(most, len(self._ids)), refcheck=False)
        if 2 * most > len(self._slots):
            self._slots = np.zeros(1 << (2 * most).bit_length(), np.int32)
            known = self._ids[: self._count]
            _number(known, self._slots, self._ids, 0, np.empty(len(known), np.int32))
        self._count = _number(pairs.ravel(), self._slots, self._ids, self._count, numbers.ravel())
        check_node_count(self._count)

    def add_names(self, names: list[str], pairs: Array) -> None:
        """`pairs` are places in `names`."""
        if self.names is None:
            self._hash_all()
            self.names = {
                str(id_): number for number, id_ in enumerate(self._ids[: self._count].tolist())
            }
        numbers = [self.names.setdefault(name, len(self.names)) for name in names]
        self.pairs.extend(len(pairs))[:] = np.array(numbers, np.int32)[pairs]

    def integer_graph(self) -> Graph:
        """It uses up the pairs."""
        if self._highest is not None and self._highest < len(self.pairs.array):
            return self._graph(
                number_by_table(self.pairs.array, 0, self._highest, self.pairs.array)
            )
        self._hash_all()
        del self._slots
        order = np.argsort(self._ids[: self._count])
        ids, ranks = self._ids[order], np.empty(self._count, np.int32)
        ranks[order] = np.arange(self._count, dtype=np.int32)
        del order, self._ids
        _renumber(self.pairs.array.ravel(), ranks)
        del ranks
        return self._graph(ids)

    def _graph(self, ids: Array) -> Graph:
        return from_numbers(ids, self.pairs.array, has_directions=True, release=True)


@inline
def _home(value: int, mask: int) -> np.uint64:
    return (np.uint64(value) * np.uint64(0x9E3779B97F4A7C15) >> np.uint64(32)) & np.uint64(mask)


@kernel
def _number(values: Array, slots: Array, ids: Array, count: int, numbers: Array) -> int:
    """Replace ids by their numbers, giving new ids the next free ones. Returns how many are known.

    A slot of the hash table holds a number plus 1, or 0 if it is empty.
    """
    mask, last = len(slots) - 1, len(values) - 1
    for place in range(len(values)):
        prefetch(slots, _home(values[min(place + 2 * _AHEAD, last)], mask))
        prefetch(ids, max(slots[_home(values[min(place + _AHEAD, last)], mask)] - 1, 0))
        value = values[place]
        slot = _home(value, mask)
        while slots[slot] and ids[slots[slot] - 1] != value:
            slot = (slot + np.uint64(1)) & np.uint64(mask)
        if not slots[slot]:
            ids[count] = value
            count += 1
            slots[slot] = count
        numbers[place] = slots[slot] - 1
    return count


@kernel
def _renumber(numbers: Array, ranks: Array) -> None:
    for place in range(len(numbers)):
        numbers[place] = ranks[np.uint32(numbers[place])]
