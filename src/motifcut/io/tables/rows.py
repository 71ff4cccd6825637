"""Compiled scanners for lines of any length, as lists of hyperedges have them.

Each fills flat arrays, so Python sees no member, and each distinct name once. Blank lines and
comments are no rows. `tests/io/test_hypergraphs.py` has the plain version.
"""

import numpy as np

from motifcut.io.tables.scan import (
    LINE_FEED,
    QUOTE,
    SPACE,
    count_lines,
    field_end,
    leading_digits,
    name_slot,
    skip_padding,
)
from motifcut.runtime.arrays import Array
from motifcut.runtime.compile import inline, kernel


def integer_rows(body: Array, separators: Array, comment: Array) -> tuple[Array, Array] | int:
    """Where each row starts, and the numbers; or else the offset of what is no number."""
    starts = np.zeros(count_lines(body) + 1, np.int64)
    for dtype in (np.int32, np.int64):  # the first halves the memory
        values: Array = np.empty(len(body) // 2 + 1, dtype)  # only what is used takes memory
        rows, fault = _scan_integers(body, separators, comment, starts, values)
        if fault < 0:
            return starts[: rows + 1], values[: starts[rows]]
        if rows >= 0:
            break
    return int(fault)


def named_rows(body: Array, delimiter: str, comment: Array) -> tuple[Array, Array, Array] | int:
    """Where each row starts, places among the names, and their byte ranges; or an open quote."""
    starts, room = np.zeros(count_lines(body) + 1, np.int64), len(body) // 2 + 1
    places, names = np.empty(room, np.int32), np.empty((room, 2), np.int64)
    rows, distinct, fault = _scan_names(body, ord(delimiter), comment, starts, places, names)
    if fault >= 0:
        return int(fault)
    return starts[: rows + 1], places[: starts[rows]], names[:distinct]


@inline
def _past_comment(data: Array, at: int, comment: Array) -> int:
    first = skip_padding(data, at, SPACE)
    if first < len(data) and comment[data[first]]:
        while at < len(data) and data[at] != LINE_FEED:
            at += 1
    return at


@kernel
def _scan_integers(
    data: Array, separators: Array, comment: Array, starts: Array, values: Array
) -> tuple[int, int]:
    """Returns the rows, or −1 if a number does not fit; and a fault's offset, or −1."""
    at = rows = count = 0
    while at < len(data):
        at = _past_comment(data, at, comment)
        while at < len(data) and data[at] != LINE_FEED:
            if separators[data[at]]:
                at += 1
                continue
            value, end = leading_digits(data, at, len(data))
            if value < 0:
                return rows, at
            values[count] = value
            if values[count] != value:
                return -1, at
            at, count = end, count + 1
        if count > starts[rows]:
            rows += 1
            starts[rows] = count
        at += 1
    return rows, -1


@kernel
def _scan_names(
    data: Array, delimiter: int, comment: Array, starts: Array, places: Array, names: Array
) -> tuple[int, int, int]:
    table = np.full(1024, -1, np.int32)
    at = rows = count = distinct = 0
    while at < len(data):
        at = _past_comment(data, at, comment)
        while True:
            start = skip_padding(data, at, delimiter)
            end, at = field_end(data, start, delimiter)
            if end < 0:
                return rows, distinct, start
            if end - start > (2 if start < len(data) and data[start] == QUOTE else 0):
                if 2 * distinct > len(table):
                    table = np.full(4 * len(table), -1, np.int32)
                    for name in range(distinct):
                        table[name_slot(data, names[name, 0], names[name, 1], table, names)] = name
                slot = name_slot(data, start, end, table, names)
                if table[slot] < 0:
                    table[slot], names[distinct, 0], names[distinct, 1] = distinct, start, end
                    distinct += 1
                places[count] = table[slot]
                count += 1
            at += 1
            if at > len(data) or data[at - 1] == LINE_FEED:
                break
        if count > starts[rows]:
            rows += 1
            starts[rows] = count
    return rows, distinct, -1
