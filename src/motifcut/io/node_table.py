"""Tables that name nodes of a known graph, which tells their data from titles and headers."""

import re
from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from motifcut.graph.core import Graph
from motifcut.graph.names import are_nodes, as_ids, side_prefixes
from motifcut.io.formats.excel import as_sheet, sheet_text
from motifcut.io.options import ReadOptions
from motifcut.io.source import Source
from motifcut.io.tables.header import is_numbered, is_units
from motifcut.io.tables.table import (
    MOST_TITLE_ROWS,
    SAMPLE_LINES,
    Row,
    is_number,
    is_total,
    lines,
    plain_name,
    table_rows,
    usual_width,
    whole_numbers,
)
from motifcut.io.text import utf8
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import require

_NODE_NAME = re.compile(r"(node|vertex|seed|id|name|member)+s?|x")
_CATEGORY = re.compile(rb"^Category:[^\n]*;", re.MULTILINE)


@dataclass(frozen=True)
class NodeTable:
    graph: Graph
    #: The columns' names, if there is a header.
    names: list[str]
    rows: list[Row]

    def column(self, place: int) -> list[str]:
        """The first cells of a column."""
        return ["".join(row.fields[place : place + 1]) for row in self.rows[:SAMPLE_LINES]]

    def ids(self, cells: list[str], place: int) -> list[Hashable]:
        """A column's cells as ids. Its title may say which side of a two-mode graph they are on."""
        return as_ids(self.graph, whole_numbers(cells), "".join(self.names[place : place + 1]))

    def node_column(self) -> int:
        columns = [self.column(place) for place in range(min(len(self.names) or 2, 50))]
        return node_column(self.graph, self.names, columns)


def _is_title(cell: str, graph: Graph) -> bool:
    """Whether it names a column of nodes, or of one side's nodes."""
    return bool(_NODE_NAME.fullmatch(plain_name(cell))) or len(side_prefixes(graph, cell)) == 1


def node_column(graph: Graph, names: Sequence[str], columns: Sequence[Sequence[str]]) -> int:
    """The one that is named so and holds nodes, or else the one with the most nodes."""
    counts = [count_nodes(graph, set(cells)) for cells in columns]
    names = [plain_name(name) for name in names[: len(counts)]]
    for place, name in enumerate(names):
        if _is_title(name, graph) and counts[place]:
            return place
    if not names:
        return int(not counts[0] and bool(counts[1]))
    if len(names) > 2 and names[0] in ("", "unnamed0", "index") and 2 * max(counts[1:]) > counts[0]:
        counts[0] = -1  # row numbers
    return counts.index(max(counts))


def count_nodes(graph: Graph, cells: Sequence[str] | set[str]) -> int:
    return int(are_nodes(graph, [whole_numbers([cell])[0] for cell in cells]).sum())


def node_rows(
    source: Source, graph: Graph, options: ReadOptions, sheet: str
) -> tuple[str, list[Row]]:
    """The delimiter and the rows. `sheet` matches the sheet to take from a workbook of several."""
    if source.members:
        source, options = sheet_text(source, sheet)[0], as_sheet(options)
    if graph.ids.dtype == object:  # where the graph has ids such as #tag, they are no comments
        starts = {str(node_id)[:1] for node_id in graph.ids.tolist()}
        options = replace(options, comments="".join(set(options.comments) - starts))
    data = _CATEGORY.sub(b"", utf8(source, options.encoding))
    ends = {line.text.rstrip()[-1] for line in islice(lines(data, options.comments), SAMPLE_LINES)}
    if ends in ({","}, {";"}) and not options.delimiter:  # one column, and an empty one after it
        options = replace(options, delimiter=ends.pop())
    delimiter, listed = table_rows(data, options)
    rows = [row for row in listed if row.fields[0] not in ("#", "%")]
    require(rows, f"{source.name}: the file names no node")
    return delimiter, rows


def read_node_table(source: Source, graph: Graph, options: ReadOptions, sheet: str) -> NodeTable:
    _, rows = node_rows(source, graph, options, sheet)
    if (
        len(rows) > 1
        and is_total(rows[-1].fields[0])
        and not count_nodes(graph, rows[-1].fields[:1])
    ):
        notify(f"{source.name}: the last line was read as totals")
        rows = rows[:-1]
    header, rows = _split_header(rows, graph, source.name)
    if not header:
        return NodeTable(graph, [], _without_empty_columns(rows))
    rows = [row for row in rows if row.fields != header] or rows
    unnamed = min(len(row.fields) for row in rows) == len(header) + 1  # R's row numbers
    return NodeTable(graph, [""] * unnamed + header, rows)


def _without_empty_columns(rows: list[Row]) -> list[Row]:
    if all(rows[0].fields):
        return rows
    filled = {place for row in rows for place, field in enumerate(row.fields) if field}
    return [
        Row(row.line, [field for place, field in enumerate(row.fields) if place in filled])
        for row in rows
    ]


def _split_header(rows: list[Row], graph: Graph, name: str) -> tuple[list[str], list[Row]]:
    """The column names, if any, and the rows below them and below any title."""
    if _is_from_pandas(rows):
        notify(f"{name}: line {rows[0].line.number} was read as a header")
        return rows[0].fields, rows[1:]
    head = rows[: MOST_TITLE_ROWS + 2]
    start = next((place for place, row in enumerate(head) if _is_data(row, graph)), 0)
    above, below = rows[:start], rows[start:]
    named = [row for row in above if any(_is_title(cell, graph) for cell in row.fields)]
    if named:
        width = usual_width(below)
        header = min(named, key=lambda row: abs(len(row.fields) - width))
        strangers = [row for row in above[above.index(header) + 1 :] if not is_units(row)]
        return header.fields, strangers + below
    # A row whose class recurs below is that of a node that the graph lacks.
    later = {cell for row in below for cell in row.fields[1:] if cell}
    for place, row in enumerate(above):
        is_like_rest = all(len(other.fields) == len(row.fields) for other in above[place:])
        if is_like_rest and _is_header(row, below) and not later.issuperset(row.fields[1:]):
            notify(f"{name}: line {row.line.number} was read as a header")
            return row.fields, [
                other for other in above[place + 1 :] if not is_units(other)
            ] + below
    return [], rows


def _is_data(row: Row, graph: Graph) -> bool:
    """In a title such as `Table 1: Clubs`, a node may occur by chance."""
    if are_nodes(graph, [row.line.text.strip()])[0] or count_nodes(graph, row.fields[:1]):
        return True
    is_sentence = len(row.fields) > 2 and " ".join(row.fields) == row.line.text.strip()
    return count_nodes(graph, row.fields) > (is_sentence and not is_number(row.fields[0]))


def _is_header(row: Row, below: Sequence[Row]) -> bool:
    """Words above a regular table. One word alone may be a misspelt node."""
    width = len(row.fields)
    regular = Counter(len(other.fields) for other in below)[width] > max(0.9 * len(below), 1)
    return width > 1 and regular and not any(map(is_number, row.fields))


def _is_from_pandas(rows: Sequence[Row]) -> bool:
    """`,0` above a Series; or `0,1` above rows that show it cannot be node 0 and its label."""
    first, below = rows[0].fields, rows[1:]
    if not below or any(len(row.fields) > len(first) for row in below):
        return False
    if first in (["", "0"], ["", "0", "1"]):
        return True
    if len(first) != 2 or not is_numbered(first) or "," not in rows[0].line.text:
        return False
    nodes = [row.fields[0] for row in below]
    return ("0" in nodes and len(set(nodes)) == len(nodes)) or not any(map(is_number, nodes))
