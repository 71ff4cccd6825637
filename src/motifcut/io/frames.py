"""The tables of pandas, Polars and Arrow, which follow the rules for a table in a file."""

from dataclasses import replace
from typing import Any

import numpy as np

from motifcut.graph.build import from_names
from motifcut.graph.core import Graph
from motifcut.io.escapes import quoted
from motifcut.io.formats.adjacency import read_adjacency
from motifcut.io.options import ReadOptions
from motifcut.io.source import Source
from motifcut.io.tables.amounts import matrix_weights
from motifcut.io.tables.cells import check_exact_floats
from motifcut.io.tables.frame import Frame, as_cell, from_frame, object_array
from motifcut.io.tables.matrix_layout import is_adjacency, loose_name
from motifcut.io.tables.table import SAMPLE_LINES, Line, Row, is_total, named_ends, split
from motifcut.io.two_mode import as_read_from_matrix, two_mode_graph
from motifcut.io.weighing import note_weights, weigh
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import require

_NAME = "the DataFrame"


def arrow_frame(table: Any, name: str) -> Frame:
    def values(place: int, rows: Array | None) -> Array:
        column = table.column(place) if rows is None else table.column(place).take(rows)
        is_float = str(column.type) in ("float", "double")
        if is_float or (str(column.type).startswith(("int", "uint")) and not column.null_count):
            return np.asarray(column)
        return object_array(column.to_pylist())

    return Frame(name, table.schema.names, table.num_rows, values)


def polars_frame(table: Any) -> Frame:
    def values(place: int, rows: Array | None) -> Array:
        column = table.to_series(place) if rows is None else table.to_series(place).gather(rows)
        if column.dtype.is_float() or (column.dtype.is_integer() and not column.null_count()):
            return column.to_numpy()
        return object_array(column.to_list())

    return Frame(_NAME, table.columns, table.height, values)


def pandas_frame(table: Any, *, index_last: bool = False) -> Frame:
    """The columns, and the levels of an index that is more than the rows' numbers."""
    index, columns = table.index, [table.iloc[:, place] for place in range(table.shape[1])]
    if index.nlevels > 1 or index.name is not None or len(columns) == 1:
        levels = [index.get_level_values(level).to_series() for level in range(index.nlevels)]
        columns = columns + levels if index_last else levels + columns

    def values(place: int, rows: Array | None) -> Array:
        column = columns[place] if rows is None else columns[place].iloc[rows]
        if column.dtype.kind == "f" or (column.dtype.kind in "iu" and not column.hasnans):
            return column.to_numpy(getattr(column.dtype, "numpy_dtype", None))
        return column.astype(object).to_numpy(object, na_value=None)

    names = ["" if column.name is None else str(column.name) for column in columns]
    return Frame(_NAME, names, len(table), values)


def from_table(frame: Frame, options: ReadOptions) -> Graph:
    """From a table of edges, or from a matrix that has its rows' names in its first column."""
    is_named = any(name and not name.isdecimal() for name in frame.names)
    if options.format != "adjacency":
        if options.columns or options.format or not is_named or not frame.length:
            return from_frame(frame, options)
        rows = enumerate(_as_text(frame, np.arange(min(frame.length, SAMPLE_LINES - 1))), 1)
        head = [Row(Line(number, 0, text), split(text, "\t")) for number, text in rows]
        if not is_adjacency(
            [row for row in head if row.fields], frame.name, two_mode=options.two_mode
        ):
            return from_frame(frame, options)
    data = "\n".join(_as_text(frame, None)).encode(errors="backslashreplace")
    source = Source(frame.name, data, "", len(data))
    return read_adjacency(
        source,
        replace(
            options,
            encoding="utf-8",
            delimiter="\t",
            comments="",
            header=None,
            decimal=options.decimal or ".",
        ),
    )


def _as_text(frame: Frame, rows: Array | None) -> list[str]:
    """The header and the rows, as lines of a file."""
    columns = [
        [name, *frame.values(place, rows).tolist()] for place, name in enumerate(frame.names)
    ]
    return [
        "\t".join(quoted(as_cell(value)) for value in row) for row in zip(*columns, strict=True)
    ]


def from_pandas(table: Any, options: ReadOptions) -> Graph:
    """From a DataFrame of edges or of a matrix, or a Series with the ends in its index."""
    if table.ndim == 1:  # its values are the weights, whatever it is called
        is_named = options.named_weights is not None and options.named_weights == str(table.name)
        table = table.to_frame(table.name if is_named else "weight" * options.needs_weights)
    if options.columns is None and options.format != "edges" and _is_matrix(table, options):
        return _from_matrix(table, options)
    require(
        table.shape[1] > 1 or table.index.nlevels > 1 or table.index.name is not None,
        "a DataFrame of edges needs two columns",
    )
    # The numbers in `columns` count the columns that pandas shows as such.
    return from_table(pandas_frame(table, index_last=options.columns is not None), options)


def _is_matrix(table: Any, options: ReadOptions) -> bool:
    """Numbers, with nodes above and beside them. Unnamed, up to three columns are edges."""
    index, columns = table.index, table.columns
    if index.nlevels > 1 or table.empty or any(dtype.kind not in "biuf" for dtype in table.dtypes):
        return False
    above = list(map(str, columns.get_level_values(-1)))
    if index.name is not None and columns.names[-1] is not None:  # as crosstab and pivot give it
        return True
    if len(index) == len(above) and set(map(str, index)) == set(above):
        is_unnamed = type(columns).__name__ == "RangeIndex"
        return columns.tolist() != [0, 1] and not (is_unnamed and len(above) == 3)
    if named_ends(above) or len(above) < 2 or not index.is_unique:
        return False
    cells = table.iloc[:1000].fillna(0).to_numpy(float)
    if options.two_mode and is_mostly_zeros(cells):
        return True
    if index.dtype.kind in "iuf":
        return len(above) > 2 and bool(np.isin(cells, (0, 1)).all())
    shares_names = 2 * index.astype(str).isin(above).sum() >= min(len(index), len(above))
    return bool(shares_names or np.isin(cells, (0, 1)).all() or 2 * (cells == 0).sum() > cells.size)


def is_mostly_zeros(cells: Array) -> bool:
    """Two columns of ids never are."""
    return bool(min(cells.shape) > 2 and 2 * np.count_nonzero(cells) < cells.size)


def _from_matrix(table: Any, options: ReadOptions) -> Graph:
    """Each cell that is not 0 is an arc from its row's node to its column's."""
    cells = table.fillna(0).to_numpy(float)
    for labels in (table.index, table.columns):
        check_exact_floats(np.asarray(labels), _NAME)
    beside, above = table.index.tolist(), table.columns.get_level_values(-1).tolist()
    if len(beside) > 1 and beside[-1] == above[-1] and _has_margins(cells, str(above[-1])):
        notify(f"{_NAME}: the last row and column were read as totals")
        cells, beside, above = cells[:-1, :-1], beside[:-1], above[:-1]
    if not options.needs_weights and not np.isin(cells, (0, 1)).all():
        note_weights(_NAME)
    pairs = np.argwhere(cells) + np.array([0, len(beside)])
    if options.two_mode:
        titles = [as_cell(axis.names[-1]) for axis in (table.index, table.columns)]
        ids = _whole(beside) + _whole(above)
        graph, pairs = two_mode_graph(ids, pairs, titles, first_side=len(beside))
    else:
        graph, pairs = _one_set_of_names(beside, above, pairs)
    if not options.needs_weights:
        return graph
    if empty := int(table.isna().to_numpy().sum()):  # as `pivot` leaves them
        notify(f"{_NAME}: {empty:,} cells are NaN, and were read as no edge", routine=True)
    weights = matrix_weights(cells[cells != 0], pairs, graph.ids, _NAME, options)
    return weigh(graph, pairs, weights, _NAME, options, is_matrix=True)


def _one_set_of_names(beside: list[Any], above: list[Any], pairs: Array) -> tuple[Graph, Array]:
    """The graph in which a row and a column of one name are one node, and the pairs as numbers."""
    # A header that was read from a file is text, and R may have respelt it.
    loose = set(map(_loose, beside))
    spell = _loose if len(loose) == len(beside) and loose == set(map(_loose, above)) else str
    by_text = {spell(node): node for node in beside}
    ids = _whole(beside + [by_text.get(spell(node), node) for node in above])
    graph = from_names(ids, pairs, has_directions=True, from_text=False)
    return as_read_from_matrix(graph, ids[: len(beside)], ids[len(beside) :], _NAME), graph.numbers(
        ids
    )[pairs]


def _whole(ids: list[Any]) -> list[Any]:
    if all((isinstance(node, float) and node.is_integer()) or type(node) is int for node in ids):
        return list(map(int, ids))
    return ids


def _loose(label: Any) -> str:
    return loose_name(str(label))


def _has_margins(cells: Array, label: str) -> bool:
    adds_up = np.allclose(cells[:-1].sum(axis=0), cells[-1]) and cells[-1, -1] > 0
    return label == "All" or is_total(label) or bool(adds_up and cells[:-1, -1].all())
