"""Attach the columns of node tables to a graph's nodes, as attributes."""

import os
import re
from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from motifcut.graph.attributes import SIDE
from motifcut.graph.core import Graph, sides, with_attributes
from motifcut.graph.names import on_each_side, side_prefixes, with_usual_label
from motifcut.io.escapes import distinct
from motifcut.io.formats.parquet import is_parquet, parquet_frame
from motifcut.io.interchange import as_frame
from motifcut.io.node_table import node_rows
from motifcut.io.options import ReadOptions
from motifcut.io.records import typed
from motifcut.io.source import load
from motifcut.io.tables.frame import Frame, as_cell, is_missing
from motifcut.io.tables.table import WHITESPACE, is_number, plain_name, whole_numbers
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import InputError, require

_ID_NAME = re.compile(r"(node|vertex|id)+")


@dataclass(frozen=True)
class _Table:
    name: str
    titles: list[str]
    columns: list[list[Any]]
    #: What messages call the rows, and each one's number.
    unit: str
    places: Sequence[int]
    sha256: str | None = None


def with_node_tables(
    graph: Graph, given: Any, encoding: str | None
) -> tuple[Graph, list[dict[str, Any]]]:
    """The graph with the attributes in a table or a list of them, and a record of each file."""
    sources = given if isinstance(given, list | tuple) else [given]
    has_row, files = np.zeros(graph.node_count, bool), []
    for source in sources:
        is_file = isinstance(source, str | os.PathLike)
        table = _from_file(source, graph, encoding) if is_file else _from_frame(source)
        graph, numbers = _attach(graph, table)
        has_row[numbers] = True
        files += [{"role": "node_table", "path": str(source), "sha256": table.sha256}] * is_file
    if len(lacking := graph.ids[~has_row]):
        notify(
            f"{len(lacking):,} of the {graph.node_count:,} nodes have no row in the node table, "
            f"such as {lacking[:1].tolist()[0]!r}"
        )
    return with_usual_label(graph), files


def _from_file(path: Any, graph: Graph, encoding: str | None) -> _Table:
    """The first row of several cells is the header, unless it starts with a node or a number."""
    source = load(path)
    name = source.name
    if is_parquet(source):
        return _frame_table(parquet_frame(source), name, source.sha256)
    delimiter, rows = node_rows(source, graph, ReadOptions(encoding=encoding), "node|vert|attr")
    start = next((place for place, row in enumerate(rows) if len(row.fields) > 1), None)
    require(start is not None, f"{name} needs a column of ids and one of attributes")
    titles = rows[start or 0].fields
    if is_number(titles[0]) or max(numbers[0] for numbers in _readings(graph, titles[:1])) >= 0:
        count = min if delimiter == WHITESPACE else max
        width = count(len(row.fields) for row in rows if len(row.fields) > 1)
        titles = [str(place + 1) for place in range(width)]
    else:
        rows = rows[(start or 0) + 1 :]
        require(rows, f"{name} has a header but no rows")
        if delimiter != WHITESPACE and all(len(row.fields) == len(titles) + 1 for row in rows):
            titles = ["", *titles]  # R's row names
    width, cells = len(titles), []
    for row in rows:
        require(
            len(row.fields) <= width or delimiter == WHITESPACE,
            f"{name}, line {row.line.number}: {len(row.fields)} cells under {width} titles; "
            f"put quotes around a value that holds {delimiter!r}",
        )
        fields = row.fields + [""] * (width - len(row.fields))
        cells.append([*fields[: width - 1], " ".join(fields[width - 1 :])])
    lines = [row.line.number for row in rows]
    columns = list(map(list, zip(*cells, strict=True)))
    return _Table(name, titles, columns, "lines", lines, source.sha256)


def _from_frame(source: Any) -> _Table:
    if hasattr(source, "iloc"):  # pandas, whose index may hold the ids
        source = source.to_frame(source.name or "name") if source.ndim == 1 else source
        source = source.rename_axis([name or "" for name in source.index.names])
    frame = as_frame(source)
    if frame is None:
        raise InputError(f"--node-table takes a path or a DataFrame, not a {type(source).__name__}")
    return _frame_table(frame, "the node table")


def _frame_table(frame: Frame, name: str, sha256: str | None = None) -> _Table:
    require(frame.length, f"{name} has no rows")
    columns = [frame.values(place, None).tolist() for place in range(len(frame.names))]
    return _Table(name, frame.names, columns, "rows", range(1, frame.length + 1), sha256)


def _as_ids(cells: Sequence[Any]) -> list[Hashable]:
    """pandas turns integers into floats beside a missing value."""
    if all(isinstance(cell, str) for cell in cells):
        return list(whole_numbers(list(cells)))
    return [int(cell) if isinstance(cell, float) and cell.is_integer() else cell for cell in cells]


def _readings(graph: Graph, ids: Sequence[Hashable], title: str = "") -> list[Array]:
    return [graph._find(ids), *on_each_side(graph, ids, title)]


def _is_untitled(title: str) -> bool:
    return plain_name(title) in ("", "unnamed0")


def _id_column(graph: Graph, table: _Table) -> int:
    """The first, unless it numbers the rows or holds no node, and another has the ids."""

    def share(place: int) -> float:
        readings = _readings(graph, _as_ids(table.columns[place][:1000]), table.titles[place])
        return float((np.max(readings, axis=0) >= 0).mean())

    first, *others = table.titles
    titled = [at for at, title in enumerate(others, 1) if _ID_NAME.fullmatch(plain_name(title))]
    if titled and (_is_untitled(first) or not share(0)):
        return titled[0]
    is_numbering = _is_untitled(first) and all(as_cell(one).isdecimal() for one in table.columns[0])
    if len(others) < 2 or not is_numbering:
        return 0
    is_second = share(1) > 0.5
    taken = f"column {others[0]!r}" if is_second else "rows' own numbers"
    notify(f"{table.name}: the ids were taken from the {taken}", routine=is_second)
    return int(is_second)


def _node_numbers(graph: Graph, table: _Table, ids: list[Hashable], title: str) -> Array:
    """For each row, its node or −1."""
    exact, *by_side = _readings(graph, ids, title)
    if len(by_side) == 2 and (both := (exact < 0) & (np.min(by_side, axis=0) >= 0)).any():
        row = int(both.argmax())
        one, other = (graph.ids[numbers[row]] for numbers in by_side)
        raise InputError(
            f"{table.name}: {ids[row]} may be {one} or {other}; give the column of ids the title "
            f"{' or '.join(map(repr, side_prefixes(graph)))}"
        )
    numbers = np.where(exact >= 0, exact, np.max([exact, *by_side], axis=0))
    require(
        (numbers >= 0).any(),
        f"{table.name} names no node of the graph: its first column must hold ids, such as "
        f"{graph.ids[:1].tolist()[0]!r}",
    )
    rows_of = defaultdict(list)
    for row, (node, number) in enumerate(zip(ids, numbers.tolist(), strict=True)):
        rows_of[number if number >= 0 else as_cell(node)].append(row)
    if repeats := [rows for key, rows in rows_of.items() if len(rows) > 1 and key != ""]:
        listed = "; ".join(
            f"{ids[rows[0]]!r} on {table.unit} "
            + ", ".join(str(table.places[row]) for row in rows[:5])
            for rows in repeats[:3]
        )
        more = f"; and {len(repeats) - 3:,} more" * (len(repeats) > 3)
        raise InputError(f"{table.name} repeats ids: {listed}{more}. Keep one row for each node")
    if len(unknown := np.flatnonzero(numbers < 0)):
        notify(
            f"{table.name}: {len(unknown):,} ids are not in the graph and were left out, such as "
            f"{ids[unknown[0]]!r}"
        )
    return numbers


def _attach(graph: Graph, table: _Table) -> tuple[Graph, Array]:
    """Also the nodes that have a row. An attribute keeps its values where the table has none."""
    place = _id_column(graph, table)
    numbers = _node_numbers(graph, table, _as_ids(table.columns[place]), table.titles[place])
    kept = [at for at in range(_is_untitled(table.titles[0]), len(table.titles)) if at != place]
    require(kept, f"{table.name} needs a column of ids and one of attributes")
    titles = [table.titles[at] or str(at + 1) for at in kept]
    if SIDE in titles and sides(graph) is not None:
        notify(f"{table.name}: {SIDE!r} names the graph's two sides, so that column is 'side_2'")
        titles[titles.index(SIDE)] = "side_2"
    columns = {}
    for title, at in zip(distinct(titles), kept, strict=True):
        values = graph.attributes.get(title, np.full(graph.node_count, None)).tolist()
        cells = typed(table.columns[at]) if table.unit == "lines" else table.columns[at]
        for number, cell in zip(numbers.tolist(), cells, strict=True):
            if number >= 0 and not is_missing(cell):
                values[number] = cell
        columns[title] = values
    return with_attributes(graph, columns), numbers[numbers >= 0]
