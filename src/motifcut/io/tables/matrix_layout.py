"""Tell an adjacency matrix from an edge list, by a table's first rows."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import zip_longest

from motifcut.io.tables.table import (
    MOST_TITLE_ROWS,
    SAMPLE_LINES,
    Row,
    is_number,
    is_total,
    named_ends,
    plain_name,
    whole_numbers,
)
from motifcut.runtime.errors import require

_WORDS = {"": 0.0, "-": 0.0, "na": 0.0, "nan": 0.0, "false": 0.0, "true": 1.0, "x": 1.0}
#: The part of a table whose cells are looked at.
_ROWS, _COLUMNS = 20, 50


def cell_value(cell: str) -> float | None:
    return float(cell.replace(",", ".")) if is_number(cell) else _WORDS.get(cell.lower())


def margin(rows: Sequence[Row]) -> int:
    """How many empty columns lie left of the table."""
    return min(next(place for place, cell in enumerate(row.fields) if cell) for row in rows)


def without_margin(row: Row, width: int) -> Row:
    return Row(row.line, row.fields[width:]) if not any(row.fields[:width]) else row


def loose_name(name: str) -> str:
    """R heads the columns of `Ann Lee` and `7` with `Ann.Lee` and `X7`, and an unnamed one `V7`."""
    return re.sub(r"^[xv](?=\d)", "", plain_name(unicodedata.normalize("NFKC", name))) or name


def _holds_values(rows: Sequence[Row]) -> bool:
    """A few bad cells among many are slips, which the reader of matrices will name."""
    values = [cell_value(cell) for row in rows[:_ROWS] for cell in row.fields[1:_COLUMNS]]
    return values.count(None) <= (len(rows) > 2) * (1 + len(values) // 50)


def named_head(rows: Sequence[Row]) -> tuple[int, list[str]] | None:
    """The place and names of a header that the rows below repeat, each once."""
    for place, row in enumerate(rows[: MOST_TITLE_ROWS + 1]):
        names = [name for name in row.fields if not is_total(name)]
        if len(names) < 3:
            continue
        body = [row for row in rows[place + 1 :] if not is_total(row.fields[0])]
        sides = set(whole_numbers([row.fields[0] for row in body]))
        if len(sides) < len(body) or len(body) < 2 or not _holds_values(body):
            continue
        # R leaves the corner out, and then each row is longer than the header.
        if not all(len(other.fields) > len(row.fields) for other in body):
            if is_number(names[0]):
                continue
            names = names[1:]
        names = whole_numbers(names)
        exact = sides <= set(names)
        beside, above = (set(ids if exact else map(loose_name, ids)) for ids in (sides, names))
        if beside == above or (len(rows) == SAMPLE_LINES and beside < above):
            return place, names
    return None


def _repeats_names(rows: Sequence[Row]) -> bool:
    """Whether the words of one row run down a column too, around cells that are mostly numbers."""
    for place, row in enumerate(rows[: MOST_TITLE_ROWS + 1]):
        words = {loose_name(cell) for cell in row.fields if cell_value(cell) is None}
        if len(words) < 3:
            continue
        body = [row.fields[:_COLUMNS] for row in rows[place + 1 :][:_ROWS]]
        values = [cell_value(cell) for fields in body for cell in fields]
        for column in zip_longest(*body, fillvalue=""):
            sides = [loose_name(cell) for cell in column if cell]
            is_margin = len(set(sides)) == len(sides) and len(words.intersection(sides)) >= 3
            if is_margin and 2 * values.count(None) < len(values):
                return True
    return False


def _is_two_sided(rows: Sequence[Row]) -> bool:
    """Names above, other names beside, and between them only yes and no: people by clubs."""
    above, body = rows[0].fields[1:], rows[1:]
    beside = [row.fields[0] for row in body]
    names = [*above, *beside]
    values = {cell_value(cell) for row in body for cell in row.fields[1:_COLUMNS]}
    return (
        len(beside) > 1
        and len(set(names)) == len(names)
        and all(cell_value(name) is None for name in names)
        and max(len(row.fields) for row in body) <= len(above) + 1
        and values - {None} == {0, 1}
        and _holds_values(body)
        and not named_ends(rows[0].fields[:_COLUMNS])
    )


def _has_matrix_values(body: Sequence[Row], width: int) -> bool:
    """Square, and of 0 and 1 or with an empty diagonal; or with zeros where ids would be."""
    padded = (
        (row.fields[:_COLUMNS] + [""] * _COLUMNS)[: min(width, _COLUMNS)] for row in body[:_ROWS]
    )
    cells = [list(map(cell_value, fields)) for fields in padded]
    firsts, seconds = ([row[column] for row in cells] for column in (0, 1))
    values = [value for row in cells for value in row[1:] if value is not None]
    binary = set(values) <= {0, 1}
    if len(body) == width and None not in firsts:
        hollow = not any(row[place] for place, row in enumerate(cells))
        if (binary and set(firsts) <= {0, 1}) or (hollow and width > 3):
            return True
    sparse = 2 * values.count(0) > len(values) and 2 * seconds.count(0) > len(seconds)
    varied = len(set(seconds)) > 1 or width > 5  # a star around node 0 is no matrix
    return width > 3 and varied and 0 in seconds and (binary or sparse)


def _resembles_matrix(rows: Sequence[Row], width: int) -> bool:
    if any(named_ends(row.fields[:_COLUMNS]) for row in rows[: MOST_TITLE_ROWS + 1]):
        return False
    if _repeats_names(rows):
        return True
    body = rows if _holds_values(rows[:1]) and rows[0].fields[0] else rows[1:]
    if len(body) < 3 or not _holds_values(body):
        return False
    named_rows = not rows[0].fields[0] and not any(is_number(row.fields[0]) for row in body)
    wide = min(len(row.fields) for row in body) >= SAMPLE_LINES
    return (named_rows and width > 3) or wide or _has_matrix_values(body, width)


def is_adjacency(rows: Sequence[Row], name: str, *, two_mode: bool = False) -> bool:
    """Whether the first rows are those of a matrix with names. A doubtful table is refused."""
    width = max((len(row.fields) for row in rows), default=0)
    if width < 3:
        return False
    left = margin(rows)
    rows = [without_margin(row, left) for row in rows]
    if named_head(rows) or (width - left > 2 and _is_two_sided(rows)):
        return True
    if two_mode and width - left > 2 and _resembles_matrix(rows, width - left):
        return True
    require(
        width - left < 3 or not _resembles_matrix(rows, width - left),
        f"{name} looks like a matrix, but not one of numbers with the same names above and "
        "beside them; pass --format adjacency if it is one, --two-mode if its rows and columns are "
        "two kinds of node, or if it lists edges, name the two ends with --columns A,B",
    )
    return False
