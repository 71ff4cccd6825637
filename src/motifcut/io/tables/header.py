"""What stands above the edges of a text table: titles, a header, and a row of units."""

import re
from collections import Counter
from collections.abc import Sequence

from motifcut.io.options import ReadOptions
from motifcut.io.tables.cells import MISSING_WORDS
from motifcut.io.tables.column_kinds import is_date, profile_rows, shape
from motifcut.io.tables.table import (
    MOST_TITLE_ROWS,
    WHITESPACE,
    Line,
    Row,
    is_number,
    is_total,
    named_ends,
    split,
    usual_width,
)

_UNIT = re.compile(r"[(\[].*[)\]]|-*|id|name|text|string|int|integer|number|units?", re.IGNORECASE)


def cells_at(fields: Sequence[str], columns: tuple[int, int]) -> list[str]:
    return [fields[column] if column < len(fields) else "" for column in columns]


def is_units(row: Row) -> bool:
    return all(map(_UNIT.fullmatch, row.fields))


def is_second_header(row: Row, below: Sequence[Row], columns: tuple[int, int]) -> bool:
    """Units or types: no node at either end, and words above numbers or in brackets."""
    ends = cells_at(row.fields, columns)
    nodes = {end for other in below for end in cells_at(other.fields, columns)} - {""}
    if not below or any(map(is_number, row.fields)) or nodes.intersection(ends):
        return False
    above_numbers = [
        column
        for column, field in enumerate(row.fields)
        if field.casefold() not in (*MISSING_WORDS, "inf", "-inf")
        and all(is_number("".join(other.fields[column : column + 1])) for other in below[:20])
    ]
    if all(map(_UNIT.fullmatch, ends)):
        return bool(above_numbers) or not any(end[:1].isalpha() for end in ends)
    return set(above_numbers) > set(columns)


def split_head(
    rows: list[Row], delimiter: str, options: ReadOptions
) -> tuple[list[Row], Row | None, list[Row]]:
    """The title rows, the header if there is one, and the rest."""
    if options.header is False or not rows:
        return [], None, rows
    chosen = {part.strip().casefold() for part in (options.columns or "").split(",")} - {""}
    chosen |= {options.named_weights.casefold()} if options.named_weights else set()
    for place, row in enumerate(rows[: MOST_TITLE_ROWS + 1]):
        named = {field.casefold() for field in row.fields if not is_number(field)}
        names_ends = named_ends(row.fields) and not _recurs(row, rows[place + 1 :])
        if (names_ends or named & chosen) and not _is_title(row, rows[place + 1 :], delimiter):
            return rows[:place], row, rows[place + 1 :]
    start, last = 0, min(MOST_TITLE_ROWS, len(rows) - 1)
    while start < last and _is_title(rows[start], rows[start + 1 :], delimiter):
        start += 1
    first, below = rows[start], rows[start + 1 :]
    # As a pin, two words that never recur would be a hyperedge of one node, which is dropped.
    is_pins = options.hypergraph and all(len(row.fields) == 2 for row in rows[start:])
    is_idle = is_pins and len(below) > 1 and not is_like_the_rest(first, below)
    if options.header or is_idle or _is_header(first, below, delimiter):
        return rows[:start], first, below
    return rows[:start], None, rows[start:]


def commented_header(data: bytes, rows: Sequence[Row], delimiter: str, marks: str) -> Row | None:
    """The last comment above the rows, if it has a name for each column and names no node."""
    above = data[: rows[0].line.offset].rstrip()
    offset = above.rfind(b"\n") + 1
    text = above[offset:].decode()
    if not text or text.lstrip()[0] not in marks:
        return None
    fields = split(text.lstrip().lstrip(marks).lstrip(" "), delimiter)
    widths = {len(row.fields) for row in rows}
    if delimiter != WHITESPACE:  # the last columns may be empty
        widths.add(rows[0].line.text.count(delimiter) + 1)
    elif "\t" in text and len(fields) not in widths:  # names with spaces, between tabs
        fields = split(text.lstrip().lstrip(marks).strip(), "\t")
    cells = {field for row in rows for field in row.fields}
    is_data = any(is_number(field) or field in cells for field in filter(None, fields))
    has_tags = any(field[0] in marks for field in filter(None, fields))
    if len(fields) < 2 or len(fields) not in widths or is_data or has_tags:
        return None
    return Row(Line(above.count(b"\n") + 1, offset, text), fields)


def is_like_the_rest(row: Row, below: Sequence[Row]) -> bool:
    """Whether a row is plainly one of the edges."""
    return _recurs(row, below) or any(map(is_number, row.fields))


def _recurs(row: Row, below: Sequence[Row]) -> bool:
    """Whether a word of the row is a node further down. A repeated header is not."""
    words = {field for field in row.fields[:2] if field}
    return any(
        words.intersection(other.fields[:2]) for other in below if other.fields != row.fields
    )


def _is_title(row: Row, below: Sequence[Row], delimiter: str) -> bool:
    if below and row.line.text.strip(" ").isdigit():  # a count, or a year
        return all(len(other.fields) > 1 for other in below[:20])
    if not below or is_number(row.fields[0]) or _recurs(row, below):
        return False
    are_merged = "" in row.fields[1:] and not named_ends(row.fields)
    if (
        are_merged
        and not is_units(below[0])
        and below[1:]
        and _is_header(below[0], below[1:], delimiter)
    ):
        return True  # cells that group the columns of the header
    width = usual_width(below)
    if not any(row.fields[:-1]):  # one cell, which in a sheet may have empty columns to its left
        return width > len(row.fields) and not is_number(row.fields[-1])
    if delimiter != WHITESPACE and below[-1].line.text.count(delimiter) + 1 == len(row.fields):
        return False  # the last columns are empty so far
    return len(row.fields) > max(len(other.fields) for other in below[-20:]) and not (
        is_number(row.fields[-1]) and len(row.fields) == 3
    )


def _is_header(row: Row, below: Sequence[Row], delimiter: str) -> bool:
    """Words that do not belong in their columns, or an empty name above row numbers."""
    if not below:  # an export that found no rows
        is_wide = delimiter != WHITESPACE and len(row.fields) > 2
        return is_wide and not any(map(is_number, row.fields))
    if row.fields[0] == "" and counts_rows(below):
        return True
    if is_numbered(row.fields):  # pandas' names, if no id below is a number
        return not any(is_number(field) for other in below for field in other.fields[:2])
    if is_like_the_rest(row, below) or any(map(is_date, row.fields)):
        return False
    body = [
        other.fields
        for other in below
        if not (is_total(other.fields[0]) or is_units(other) or other.fields == row.fields)
    ] or [other.fields for other in below]
    above_numbers = any(
        _are_numbers([cell for fields in body[:20] for cell in fields[column : column + 1]])
        for column, field in enumerate(row.fields)
        if field.casefold() not in MISSING_WORDS
    )
    may_have_header = len(row.fields) > 2 or delimiter != WHITESPACE
    return above_numbers or (may_have_header and _stands_out(row.fields, body))


def _are_numbers(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell.casefold() not in MISSING_WORDS]
    return bool(filled) and all(map(is_number, filled))


def _stands_out(fields: list[str], body: list[list[str]]) -> bool:
    """Whether words, in any language, are too unlike the cells below them to be one more row."""
    counts = Counter(cell for row in body for cell in row if cell)
    if len(fields) < 2 or any(field in counts for field in fields):
        return False
    chance = 1.0  # that an ordinary row has nothing but cells of its own
    for field, column in zip(fields, profile_rows([], body), strict=False):
        if field.casefold() in MISSING_WORDS or not column.filled:
            continue
        if column.kind in ("date", "amount") or (column.integers and column.filled > 2):
            return True
        lone = sum(counts[cell] == 1 for cell in column.counts)
        chance *= (lone + 1) / (column.filled + 1)
        if shape(field) == "a" and "a" not in column.shapes:
            chance /= len(column.counts) + 1
    return chance < (0.02 if len(fields) > 2 else 0.005)


def is_numbered(fields: Sequence[str]) -> bool:
    return len(fields) > 1 and all(field == str(place) for place, field in enumerate(fields))


def counts_rows(body: Sequence[Row]) -> bool:
    firsts = [row.fields[0] for row in body]
    return len(set(firsts)) == len(firsts) and usual_width(body) > 2
