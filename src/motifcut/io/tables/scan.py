"""Compiled scanners for edge lists.

Integer ids are parsed straight into an array, in parallel. Other ids go through one hash table of
byte ranges, so Python sees each distinct id once. `layout` is (delimiter, source column, target
column), and `comment` marks the bytes that start a comment line.

The text must be UTF-8. `tests/io/test_edge_lists.py` has the plain version.
"""

import numpy as np

from motifcut.runtime.arrays import Array
from motifcut.runtime.bits import eight_bytes, lowest_bit
from motifcut.runtime.compile import inline, kernel

TAB, LINE_FEED, RETURN, SPACE, QUOTE, MINUS, ZERO = 9, 10, 13, 32, 34, 45, 48
#: An `INCOMPLETE` row has cells between delimiters, but an end is empty. `TOO_FEW` is any other.
EDGE, NOTHING, COMMENT, INCOMPLETE, TOO_FEW, OPEN_QUOTE = range(6)
_NO_INTEGER = -(2**63)
Layout = tuple[int, int, int]


@inline
def _is_padding(byte: int, delimiter: int) -> bool:
    return byte == SPACE or byte == RETURN or (byte == TAB and delimiter != TAB)


@inline
def _ends_field(byte: int, delimiter: int) -> bool:
    return (
        byte == delimiter or byte == LINE_FEED or (delimiter == SPACE and _is_padding(byte, SPACE))
    )


@inline
def skip_padding(data: Array, at: int, delimiter: int) -> int:
    while at < len(data) and _is_padding(data[at], delimiter):
        at += 1
    return at


@inline
def field_end(data: Array, start: int, delimiter: int) -> tuple[int, int]:
    """Where the field at `start` ends, quotes included, and where its separator is; or (−1, −1)."""
    at = start
    if at < len(data) and data[at] == QUOTE:
        while at < len(data) and data[at] == QUOTE:  # again after a doubled quote
            at += 1
            while at < len(data) and data[at] != QUOTE:
                at += 1
            if at == len(data):
                return -1, -1
            at += 1
    while at < len(data) and not _ends_field(data[at], delimiter):
        at += 1
    end = at
    while end > start and _is_padding(data[end - 1], delimiter):
        end -= 1
    return end, at


@inline
def _row(data: Array, at: int, layout: Layout, comment: Array, ends: Array) -> tuple[int, int]:
    """Classify the row at `at`, put its two ids' byte ranges in `ends`, and find the next row."""
    delimiter, source_column, target_column = layout
    first = skip_padding(data, at, SPACE)
    if first < len(data) and comment[data[first]]:
        while at < len(data) and data[at] != LINE_FEED:
            at += 1
        return COMMENT, at + 1
    column = found = filled = 0
    while True:
        start = skip_padding(data, at, delimiter)
        end, at = field_end(data, start, delimiter)
        if end < 0:
            return OPEN_QUOTE, len(data)
        if end - start > (2 if start < len(data) and data[start] == QUOTE else 0):
            filled += 1
            if column == source_column or column == target_column:
                side = int(column == target_column)
                ends[side, 0], ends[side, 1] = start, end
                found += 1
        if at == len(data) or data[at] == LINE_FEED:
            if found == 2 or not filled:
                return (EDGE if filled else NOTHING), at + 1
            is_cut_off = at == len(data) and column < max(source_column, target_column)
            is_whole = delimiter != SPACE and column > 0 and not is_cut_off
            return (INCOMPLETE if is_whole else TOO_FEW), at + 1
        at, column = at + 1, column + 1


@inline
def leading_digits(data: Array, start: int, stop: int) -> tuple[int, int]:
    """The run of digits at `start` as a number, and its end. `007` is no number."""
    value, at = 0, start
    if start + 8 <= stop:  # up to eight digits at once, with no branch on their number
        word = eight_bytes(data, start) ^ 0x3030303030303030
        length = lowest_bit((word | (word + 0x0606060606060606)) & ~0x0F0F0F0F0F0F0F0F) >> 3
        word <<= (64 - 8 * length) & 63
        word = (word * 10 + (word >> 8)) & 0x00FF00FF00FF00FF
        word = (word * 100 + (word >> 16)) & 0x0000FFFF0000FFFF
        value, at = (word * 10000 + (word >> 32)) & 0xFFFFFFFF, start + length
    while at < stop and np.uint8(data[np.uintp(at)] - ZERO) < 10:
        value = value * 10 + data[np.uintp(at)] - ZERO
        at += 1
    if at == start or at - start > 18 or (at - start > 1 and data[start] == ZERO):
        return _NO_INTEGER, at
    return value, at


@inline
def _integer(data: Array, start: int, stop: int) -> int:
    negative = data[start] == MINUS
    value, end = leading_digits(data, start + negative, stop)
    if end != stop or value == _NO_INTEGER or (negative and value == 0):
        return _NO_INTEGER
    return -value if negative else value


@kernel
def count_lines(data: Array) -> int:
    count = 1
    for at in range(len(data)):
        count += data[at] == LINE_FEED
    return count


@kernel
def scan_integers(data: Array, layout: Layout, comment: Array, pairs: Array) -> int:
    """Fill `pairs` and return their number, or −1 at a row that is not two integers that fit."""
    ends = np.zeros((2, 2), np.int64)
    delimiter, size = layout[0], len(data)
    leading = layout[1] == 0 and layout[2] == 1
    at = count = 0
    while at < size:
        source, middle = leading_digits(data, at, size)
        if (
            leading
            and source != _NO_INTEGER
            and middle < size
            and data[middle] != LINE_FEED
            and _ends_field(data[middle], delimiter)
        ):
            target, end = leading_digits(data, middle + 1, size)
            if target != _NO_INTEGER and end < size and data[end] == LINE_FEED:
                pairs[count, 0], pairs[count, 1] = source, target  # the usual line, in one pass
                if pairs[count, 0] != source or pairs[count, 1] != target:
                    return -1
                at, count = end + 1, count + 1
                continue
        kind, at = _row(data, at, layout, comment, ends)
        if kind == EDGE:
            for side in range(2):
                pairs[count, side] = value = _integer(data, ends[side, 0], ends[side, 1])
                if value == _NO_INTEGER or pairs[count, side] != value:
                    return -1
            count += 1
        elif kind > COMMENT:
            return -1
    return count


@inline
def name_slot(data: Array, start: int, stop: int, table: Array, names: Array) -> int:
    """The table slot that holds the name in `data[start:stop]`, or the free one where it goes."""
    code = 0
    for at in range(start, stop):
        code = (code ^ data[at]) * 0x100000001B3
    slot = ((code ^ code >> 29) * 0x2545F4914F6CDD1D >> 24) & (len(table) - 1)
    while table[slot] >= 0:
        other = names[table[slot], 0]
        if names[table[slot], 1] - other == stop - start:
            same = 0
            while start + same < stop and data[start + same] == data[other + same]:
                same += 1
            if start + same == stop:
                break
        slot = (slot + 1) & (len(table) - 1)
    return slot


@kernel
def scan_names(
    data: Array, layout: Layout, comment: Array, pairs: Array
) -> tuple[int, Array, int, int]:
    """Fill `pairs` with positions among the distinct ids. An incomplete row has the empty id.

    Returns the number of pairs, the ids' byte ranges, and the kind and offset of the first bad
    row, or else of the first comment that could have been an edge.
    """
    ends = np.zeros((2, 2), np.int64)
    names = np.empty((2 * len(pairs), 2), np.int64)  # only the part that is used takes memory
    table = np.full(1024, -1, np.int32)
    at = count = distinct = 0
    remark, remark_at = NOTHING, 0
    while at < len(data):
        start = at
        kind, at = _row(data, at, layout, comment, ends)
        if kind > INCOMPLETE:
            return count, names[:distinct], kind, start
        if kind == INCOMPLETE:
            kind = EDGE
            for side in range(2):
                ends[side, 1] = ends[side, 0] = start
        if kind == COMMENT and remark == NOTHING and start + 1 < len(data) and data[start + 1] > 47:
            remark, remark_at = COMMENT, start
        if kind != EDGE:
            continue
        if 2 * distinct > len(table):
            table = np.full(4 * len(table), -1, np.int32)
            for name in range(distinct):
                table[name_slot(data, names[name, 0], names[name, 1], table, names)] = name
        for side in range(2):
            slot = name_slot(data, ends[side, 0], ends[side, 1], table, names)
            if table[slot] < 0:
                table[slot] = distinct
                names[distinct, 0], names[distinct, 1] = ends[side, 0], ends[side, 1]
                distinct += 1
            pairs[count, side] = table[slot]
        count += 1
    return count, names[:distinct], remark, remark_at
