"""Rows of two integers, for every format that numbers its nodes."""

import re
from itertools import pairwise

import numpy as np

from motifcut.graph.limits import check_edges
from motifcut.io.options import ReadOptions
from motifcut.io.tables.amounts import Place, column_cells, parse_weights
from motifcut.io.tables.scan import Layout, count_lines, scan_integers
from motifcut.io.text import line_of
from motifcut.runtime.arrays import Array, close_gaps, offsets
from motifcut.runtime.errors import InputError, require
from motifcut.runtime.threads import parallel_map

_BLOCK_BYTES = 2**21
_ROW = re.compile(rb"^[ \t\r]*([^%\s].*)", re.MULTILINE)


def comment_marks(characters: str) -> Array:
    require(characters.isascii(), "comment characters must be ASCII")
    marks = np.zeros(256, np.bool_)
    marks[list(characters.encode())] = True
    return marks


def integer_pairs(
    data: bytes, span: range, form: Layout, comment: Array, name: str, dtype: type = np.int64
) -> Array | None:
    """The pairs within a span of bytes, or None if a row is not two integers of the type."""
    marks = span[_BLOCK_BYTES::_BLOCK_BYTES]
    ends = (data.find(b"\n", mark, span.stop) + 1 or span.stop for mark in marks)
    cuts = [span.start, *sorted({span.stop, *ends})]
    blocks = [np.frombuffer(data, np.uint8)[first:stop] for first, stop in pairwise(cuts)]
    rows = offsets(np.array(parallel_map(count_lines, blocks)))
    check_edges(int(rows[-1]) - len(blocks), name)
    pairs = np.empty((rows[-1], 2), dtype)

    def scan(block: int) -> int:
        return scan_integers(blocks[block], form, comment, pairs[rows[block] :])

    counts = parallel_map(scan, range(len(blocks)), "reading")
    if min(counts) < 0:
        return None
    return pairs[: close_gaps(pairs.ravel(), 2 * rows, 2 * np.array(counts)) // 2]


def is_count(word: str) -> bool:
    return word.isascii() and word.isdigit() and len(word) < 19


def node_number(word: str, nodes: int) -> int | None:
    """From 0, for a word that counts from 1."""
    return int(word) - 1 if is_count(word) and 1 <= int(word) <= nodes else None


def numbered_pairs(data: bytes, span: range, nodes: int, name: str, lines_before: int = 0) -> Array:
    """Rows that start with two node numbers from 1, as numbers from 0."""
    pairs = integer_pairs(data, span, (ord(" "), 0, 1), comment_marks("%"), name)
    if pairs is not None and (not len(pairs) or (pairs.min() >= 1 and pairs.max() <= nodes)):
        pairs -= 1
        return pairs
    found = []  # the slow way takes padded numbers such as 007, and finds the line at fault
    for row in _ROW.finditer(data, span.start, span.stop):
        ends = [node_number(word, nodes) for word in row[1].decode().split()[:2]]
        if len(ends) < 2 or None in ends:
            raise InputError(
                f"{name}, line {lines_before + line_of(data, row.start())}: "
                f"{row[1].decode().strip()[:60]!r} is not two node numbers from 1 to {nodes:,}"
            )
        found.append(ends)
    return np.array(found, np.int64).reshape(-1, 2)


def numbered_cells(
    data: bytes, span: range, rows: int, name: str, column: int = 2
) -> tuple[bytes, Place]:
    """A line for each cell in one column of the rows that `numbered_pairs` found."""
    layout, wanted = (" ", column, len(data)), np.ones(rows, bool)
    text, _, place = column_cells(data, span, layout, comment_marks("%"), wanted, name)
    return text, place


def numbered_weights(
    data: bytes, rows: int, name: str, options: ReadOptions, column: int = 2
) -> Array:
    """The weights in one column of a text that has nothing but such rows."""
    return parse_weights(*numbered_cells(data, range(len(data)), rows, name, column), options)
