"""Where the edges of a text table are: the first row, and the two columns."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from motifcut.graph.readers.options import ReadOptions
from motifcut.graph.readers.tables.table import (
    MOST_TITLE_ROWS,
    WHITESPACE,
    Line,
    Row,
    column_number,
    is_number,
    is_total,
    named_ends,
    plain_name,
    split,
    usual_width,
)
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import InputError, require

_UNIT = re.compile(r"[(\[].*[)\]]|-*|id|name|text|string|int|integer|number|units?", re.IGNORECASE)
_MISSING = ("", "na", "nan", "null", "none", "inf")


@dataclass(frozen=True)
class Layout:
    delimiter: str
    first_line: Line
    columns: tuple[int, int]
    header: Row | None


def find_layout(delimiter: str, rows: list[Row], name: str, options: ReadOptions) -> Layout:
    titles, header, body = _split_head(rows, options)
    require(body, f"{name}: the file has no edges")
    for title in titles:
        notify(f"{name}: line {title.line.number} was read as a title")
    names = header.fields if header else []
    if header and len(names) + 1 == usual_width(body) and _counts_rows(body):
        names = ["", *names]  # R's write.table gives its row numbers no name
    if header and options.header is None and not named_ends(names):
        notify(f"{name}: line {header.line.number} was read as a header; --no-header keeps it")
    columns = _columns(names, body, name, options)
    if header and _is_second_header(body[0], body[1:], columns):
        notify(f"{name}: line {body[0].line.number} was read as the columns' units")
        body = body[1:]
    if options.columns is None:
        if delimiter == WHITESPACE:
            _refuse_ragged(body, name)
        if max(len(row.fields) for row in body) > max(columns) + 1:
            note_other_columns(name)
    return Layout(delimiter, body[0].line, columns, header)


def note_other_columns(name: str) -> None:
    notify(
        f"{name}: only the two ends of each edge are read; weights and other columns are ignored"
    )


def _ends(fields: Sequence[str], columns: tuple[int, int]) -> list[str]:
    return [fields[column] if column < len(fields) else "" for column in columns]


def is_units(row: Row) -> bool:
    return all(map(_UNIT.fullmatch, row.fields))


def _is_second_header(row: Row, below: Sequence[Row], columns: tuple[int, int]) -> bool:
    """Units or types: no node at either end, and words above numbers or in brackets."""
    ends = _ends(row.fields, columns)
    nodes = {end for other in below for end in _ends(other.fields, columns)} - {""}
    if not below or any(map(is_number, row.fields)) or nodes.intersection(ends):
        return False
    above_numbers = [
        column
        for column, field in enumerate(row.fields)
        if plain_name(field) not in _MISSING
        and all(is_number("".join(other.fields[column : column + 1])) for other in below[:20])
    ]
    if all(map(_UNIT.fullmatch, ends)):
        return bool(above_numbers) or not any(end[:1].isalpha() for end in ends)
    return set(above_numbers) > set(columns)


def edge_rows(data: bytes, layout: Layout, name: str, *, is_last: bool = True) -> bytes:
    """The text without repeats of the header, and if it is the last, without a row of totals."""
    if layout.header:
        header, start = layout.header.line.text.encode(), layout.first_line.offset
        if data.find(header, start) >= 0:
            repeat = rb"(?m)^(?:\xef\xbb\xbf)?" + re.escape(header) + rb"\r?$"
            body, repeats = re.subn(repeat, b"", data[start:])
            if repeats:
                notify(f"{name}: lines that repeat the header were left out")
                data = data[:start] + body
    tail = data[-4096:]
    stop = len(data) - len(tail) + len(tail.rstrip(b",;\t\r\n "))
    start = data.rfind(b"\n", 0, stop) + 1
    if is_last and start > layout.first_line.offset and _is_totals(data, start, stop, layout):
        notify(f"{name}: the last line was read as totals, not as an edge")
        return data[:start]
    return data


def _is_totals(data: bytes, start: int, stop: int, layout: Layout) -> bool:
    word, *rest = [*filter(None, split(data[start:stop].decode(), layout.delimiter))] or [""]
    first_edge = _ends(split(layout.first_line.text, layout.delimiter), layout.columns)
    return (
        is_total(word)
        and all(map(is_number, rest))
        and bool(layout.header or is_number(first_edge[0]) or len(rest) < 2)
        and not re.search(
            rb"\b%b\b" % re.escape(word.encode()), data[layout.first_line.offset : start]
        )
    )


def _split_head(rows: list[Row], options: ReadOptions) -> tuple[list[Row], Row | None, list[Row]]:
    """The title rows, the header if there is one, and the rest."""
    if options.header is False or not rows:
        return [], None, rows
    chosen = {part.strip().casefold() for part in (options.columns or "").split(",")} - {""}
    for place, row in enumerate(rows[: MOST_TITLE_ROWS + 1]):
        named = {field.casefold() for field in row.fields if not is_number(field)}
        names_ends = named_ends(row.fields) and not _recurs(row, rows[place + 1 :])
        if (names_ends or named & chosen) and not _is_title(row, rows[place + 1 :]):
            return rows[:place], row, rows[place + 1 :]
    start = 0
    while start < min(MOST_TITLE_ROWS, len(rows) - 1) and _is_title(rows[start], rows[start + 1 :]):
        start += 1
    if options.header or _is_header(rows[start], rows[start + 1 :]):
        return rows[:start], rows[start], rows[start + 1 :]
    return rows[:start], None, rows[start:]


def _recurs(row: Row, below: Sequence[Row]) -> bool:
    """Whether a word of the row is a node further down. A repeated header is not."""
    words = {field for field in row.fields[:2] if field}
    return any(
        words.intersection(other.fields[:2]) for other in below if other.fields != row.fields
    )


def _is_title(row: Row, below: Sequence[Row]) -> bool:
    if below and row.line.text.strip(" ").isdigit():  # a count, or a year
        return all(len(other.fields) > 1 for other in below[:20])
    if not below or is_number(row.fields[0]) or _recurs(row, below):
        return False
    width = usual_width(below)
    if not any(row.fields[:-1]):  # one cell, which in a sheet may have empty columns to its left
        return width > len(row.fields) and not is_number(row.fields[-1])
    return len(row.fields) > max(len(other.fields) for other in below[-20:]) and not (
        is_number(row.fields[-1]) and len(row.fields) == 3
    )


def _is_header(row: Row, below: Sequence[Row]) -> bool:
    """Words above a column of numbers, or an empty name above row numbers."""
    if not below or (row.fields[0] == "" and _counts_rows(below)):
        return bool(below)
    if is_numbered(row.fields):  # pandas' names, if no id below is a number
        return not any(is_number(field) for other in below for field in other.fields[:2])
    if any(map(is_number, row.fields)) or _recurs(row, below):
        return False
    below = [row for row in below if not (is_total(row.fields[0]) or is_units(row))] or below
    return any(
        all(len(other.fields) > column and is_number(other.fields[column]) for other in below[:20])
        for column in range(len(row.fields))
    )


def is_numbered(fields: Sequence[str]) -> bool:
    return len(fields) > 1 and all(field == str(place) for place, field in enumerate(fields))


def _counts_rows(body: Sequence[Row]) -> bool:
    firsts = [row.fields[0] for row in body]
    return len(set(firsts)) == len(firsts) and usual_width(body) > 2


def chosen_columns(names: list[str], name: str, options: ReadOptions) -> tuple[int, int] | None:
    if options.columns is None:
        return None
    choices = [choice.strip() for choice in options.columns.split(",")]
    require(len(choices) == 2, f"--columns takes two columns, such as 1,2, not {options.columns!r}")
    source, target = (column_number(choice, names, name) for choice in choices)
    require(source != target, "--columns needs two different columns")
    return source, target


def _columns(names: list[str], body: list[Row], name: str, options: ReadOptions) -> tuple[int, int]:
    if ends := chosen_columns(names, name, options) or named_ends(names):
        return ends
    if len(names) > 2 and plain_name(names[0]) in ("", "unnamed0", "index", "row"):
        body = [Row(row.line, ["", *row.fields[1:]]) for row in body]
    filled = [
        column
        for column in range(usual_width(body))
        if any(row.fields[column : column + 1] not in ([], [""]) for row in body)
    ]
    return (filled[0], filled[1]) if len(filled) > 1 else (0, 1)


def _refuse_ragged(body: Sequence[Row], name: str) -> None:
    """Rows of many lengths are adjacency lists, or names with spaces: not edges."""
    body = body[:-1] if len(body) > 1 and is_total(body[-1].fields[0]) else body
    if min(len(row.fields) for row in body) != 2:
        return
    for row in body:
        extra = row.fields[2:]
        if extra and extra[0][:1] not in "#%{" and (len(extra) > 2 or not is_number(extra[0])):
            raise InputError(
                f"{name}, line {row.line.number}: {len(row.fields)} fields where other lines have "
                "2; quote names that hold spaces, or pass --columns 1,2 to ignore the rest"
            )
