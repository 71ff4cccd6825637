"""From pairs of nodes to a `Graph`: one scatter, then a sort within each row.

The pairs may hold loops and repeats. Sorting short rows is much quicker than sorting all edges.
`tests/io/test_edge_lists.py` has the plain version.
"""

from collections.abc import Hashable, Sequence
from dataclasses import replace

import numpy as np

from motifcut.graph.core import IN, OUT, Graph, Origin
from motifcut.graph.ids import sort_ids
from motifcut.runtime.arrays import Array, frozen, offsets
from motifcut.runtime.bits import prefetch
from motifcut.runtime.compile import kernel
from motifcut.runtime.errors import LimitError
from motifcut.runtime.prefetching import PREFETCH_STEPS, upcoming
from motifcut.runtime.sorting import sort_range
from motifcut.runtime.threads import parallel_map, spans

#: An entry packs a neighbour and two direction bits into 32 bits while rows are sorted.
MOST_NODES = 2**30 - 1


def check_node_count(count: int) -> None:
    if count > MOST_NODES:
        raise LimitError(f"{count:,} nodes are more than the limit of {MOST_NODES:,}")


def from_numbers(ids: Array, pairs: Array, *, has_directions: bool, release: bool = False) -> Graph:
    """Build from sorted ids and an (m, 2) array of node numbers. Drops loops and repeats.

    `release` empties that array as soon as it has been used, which lowers the peak memory.
    """
    check_node_count(len(ids))
    given, pairs = pairs, frozen(pairs, np.int32).reshape(-1, 2)
    starts = offsets(_count_ends(pairs, np.zeros(len(ids), np.int64)))
    origin = Origin(records=len(pairs), self_loops=len(pairs) - int(starts[-1]) // 2)
    entries = np.empty(starts[-1], np.uint32)
    _scatter(pairs, starts[:-1], entries)  # which moves each row's start to its end
    if release:
        del pairs
        given.resize((0, 2), refcheck=False)
    starts[1:], starts[0] = starts[:-1].copy(), 0
    arcs = np.empty(len(entries), np.uint8)
    if _strictly_ascending(starts, entries):  # as in most published files
        np.bitwise_and(entries, 3, out=arcs, casting="unsafe")
        entries >>= 2
    else:
        parallel_map(
            lambda span: _sort_rows(starts, entries, *span), spans(starts, 2**19), "sorting"
        )
        size = _merge_repeats(starts, entries, arcs)
        entries.resize(size, refcheck=False)
        arcs.resize(size, refcheck=False)
    return Graph(
        ids, starts, entries.view(np.int32), arcs if has_directions else None, False, origin
    )


def from_integers(pairs: Array, *, has_directions: bool, overwrite: bool = False) -> Graph:
    """Build from an (m, 2) array of integer ids. `overwrite` lets it be used as working space."""
    space = pairs if overwrite and pairs.dtype == np.int32 else None
    pairs = frozen(pairs, np.int64 if space is None else np.int32)
    low, high = (int(pairs.min()), int(pairs.max())) if len(pairs) else (0, 0)
    if high - low < 4 * pairs.size + 1024:
        numbers: Array = np.empty(pairs.shape, np.int32) if space is None else space
        ids = number_by_table(pairs, low, high, numbers)
    else:
        ids, numbers = np.unique(pairs, return_inverse=True)
        ids = ids.astype(np.int64)
    return from_numbers(ids, numbers, has_directions=has_directions)


def number_by_table(pairs: Array, low: int, high: int, numbers: Array) -> Array:
    """For ids within a short range: write each one's rank to `numbers`, and return the ids."""
    table = np.zeros(high - low + 1, np.int32)
    _number_by_table(frozen(pairs).ravel(), low, table, numbers.ravel())
    return np.flatnonzero(table) + low


def from_names(
    names: Sequence[Hashable], pairs: Array, *, has_directions: bool, from_text: bool = True
) -> Graph:
    """Build from ids in any order, and pairs of positions among them."""
    ids, numbers = sort_ids(names, from_text=from_text)
    return from_numbers(ids, numbers[np.asarray(pairs, np.int64)], has_directions=has_directions)


def with_origin(graph: Graph, **facts: object) -> Graph:
    return replace(graph, origin=replace(graph.origin, **facts))  # type: ignore[arg-type]


@kernel
def _number_by_table(values: Array, low: int, table: Array, numbers: Array) -> None:
    for value in values:
        table[np.uintp(value - low)] = 1
    seen = 0
    for slot in range(len(table)):
        seen += table[slot]
        table[slot] *= seen
    for place in range(len(values)):
        numbers[place] = table[np.uintp(values[place] - low)] - 1


@kernel
def _count_ends(pairs: Array, counts: Array) -> Array:
    for record in range(len(pairs)):
        source, target = np.uint32(pairs[record, 0]), np.uint32(pairs[record, 1])
        if source != target:
            counts[source] += 1
            counts[target] += 1
    return counts


@kernel
def _scatter(pairs: Array, cursor: Array, entries: Array) -> None:
    ends = pairs.ravel()
    for record in range(len(pairs)):
        for place in (2 * record, 2 * record + 1):
            prefetch(cursor, upcoming(ends, place, 4 * PREFETCH_STEPS))
            prefetch(entries, cursor[np.uint32(upcoming(ends, place, 2 * PREFETCH_STEPS))])
        source, target = np.uint32(pairs[record, 0]), np.uint32(pairs[record, 1])
        if source != target:
            entries[np.uintp(cursor[source])] = target << 2 | OUT
            cursor[source] += 1
            entries[np.uintp(cursor[target])] = source << 2 | IN
            cursor[target] += 1


@kernel
def _strictly_ascending(starts: Array, entries: Array) -> bool:
    """Whether every step down is from one row to the next. A flat loop, which vectorises."""
    descents = 0
    for place in range(len(entries) - 1):
        descents += entries[np.uintp(place)] >> 2 >= entries[np.uintp(place + 1)] >> 2
    for row in range(len(starts) - 1):
        if 0 < starts[row] < starts[row + 1]:
            descents -= entries[starts[row] - 1] >> 2 >= entries[starts[row]] >> 2
    return descents == 0


@kernel
def _sort_rows(starts: Array, entries: Array, first: int, last: int) -> None:
    for row in range(first, last):
        sort_range(entries, starts[row], starts[row + 1])


@kernel
def _merge_repeats(starts: Array, entries: Array, arcs: Array) -> int:
    """Unpack the entries in place, one for each neighbour, and move `starts` to match."""
    size = start = 0
    for row in range(len(starts) - 1):
        previous = -1
        for place in range(start, starts[row + 1]):
            neighbour, direction = entries[place] >> 2, entries[place] & 3
            if neighbour == previous:
                arcs[size - 1] |= direction
            else:
                entries[size], arcs[size], previous = neighbour, direction, neighbour
                size += 1
        start, starts[row + 1] = starts[row + 1], size
    return size
