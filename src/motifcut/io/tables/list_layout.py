"""Tell an adjacency list, with a node and its neighbours on each line, from an edge list.

Either may also be a list of hyperedges.
"""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from motifcut.io.options import ReadOptions
from motifcut.io.tables.sampling import Fields, spread_rows
from motifcut.io.tables.table import SAMPLE_LINES, Row, is_number, named_ends
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import InputError, require

NODE_AND_COLON = re.compile(r"\s*[^\s:{]+ ?:(?:\s|$)")
_FIRST_FIELD = rb'(?m)^[ "]*([^%b"\r\n]+)'


def has_colons(rows: Sequence[Row]) -> bool:
    """Whether the rows are like `1: 2 3`."""
    return bool(rows) and all(NODE_AND_COLON.match(row.line.text) for row in rows)


@contextmanager
def doubting_groups(
    data: bytes, delimiter: str, first: Sequence[Row], name: str, options: ReadOptions
) -> Iterator[None]:
    """Around the choice of a layout: name --hypergraph if the rows differ in length."""
    rows: list[Fields] = [row.fields for row in first]
    if len(rows) == SAMPLE_LINES:  # hyperedges are often sorted by size
        start = data.find(b"\n", first[-1].line.offset) + 1 or len(data)
        rows += spread_rows(data, start, SAMPLE_LINES, delimiter, options.comments)
    is_ragged = len({len(row) for row in rows} - {1}) > 1 and not named_ends(rows[0])
    try:
        yield
    except InputError as error:
        if not is_ragged:
            raise
        raise InputError(f"{error}; or pass --hypergraph if each line is a group") from None
    if is_ragged and not has_colons(first) and _go_on_with_ids(rows):
        notify(f"{name}: its lines differ in length; pass --hypergraph if each is a group")


def _go_on_with_ids(rows: Sequence[Fields]) -> bool:
    """Whether the cells past the second are like the first two: the same, or numbers as large."""
    ends = {cell for row in rows for cell in row[:2]}
    further = [cell for row in rows for cell in row[2:]]
    if "" in further or any(len(set(row)) < len(row) for row in rows if len(row) == 3):
        return False
    if all(cell.isdecimal() and len(cell) < 19 for cell in (*ends, *further)):
        top = max(map(int, ends))
        return top <= 2 * max(map(int, further)) <= 20 * top
    return 4 * sum(cell in ends for cell in further) > len(further)


def _may_be_lists(rows: Sequence[Row]) -> bool:
    """Whether each row starts with a node of its own, and some go on past a pair."""
    return (
        len(rows) > 2
        and not named_ends(rows[0].fields)
        and len({row.fields[0] for row in rows}) == len(rows)
        and any(len(row.fields) > 2 for row in rows)
        and all(len(set(row.fields[1:])) == len(row.fields[1:]) for row in rows)
    )


def are_lists(data: bytes, delimiter: str, rows: Sequence[Row], name: str) -> bool:
    """Whether the cells past the second name nodes too. A doubtful table is refused."""
    if not _may_be_lists(rows):
        return False
    below = {field for row in rows[1:] for field in row.fields}
    has_header = not any(field in below or is_number(field) for field in rows[0].fields)
    rows = rows[has_header:]
    separators = b" \t" if delimiter == " " else re.escape(delimiter.encode())
    heads = {head.decode().strip() for head in re.findall(_FIRST_FIELD % separators, data)}
    further = [field for row in rows for field in row.fields[2:]]
    known = sum(field in heads for field in further) / max(len(further), 1)
    widths = {len(row.fields) for row in rows}
    if len(widths) == 1:
        lists = {row.fields[0]: row.fields[1:] for row in rows}
        arcs = [(node, other) for node, others in lists.items() for other in others]
        if known < 1 or any(node == other or other not in heads for node, other in arcs):
            return False
        mutual = [node in lists[other] for node, other in arcs if other in lists]
        is_sure = len(rows) > 3 and ((all(mutual) and bool(mutual)) or min(widths) > 4)
        if not is_sure and (len(rows) < 5 or 2 * len(set(further)) < len(rows)):
            return False  # a ring with small weights
    elif len(widths - {1}) > 2 or 1 in widths:
        is_sure = known > 0.5
    else:
        is_sure = known > 0.8 and not all(map(is_number, further))
    sign = "differ in length" if len(widths) > 1 else "name several nodes"
    require(
        (is_sure and not has_header) or known < 0.5,
        f"{name}: its lines {sign}; pass "
        f"--format adjlist{' --header' * has_header} if each lists a node and its neighbours, or "
        "--columns 1,2 if each is one edge",
    )
    return is_sure
