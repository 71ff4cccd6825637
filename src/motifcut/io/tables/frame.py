"""Edges from a table whose columns have types: a DataFrame, an Arrow table, or rows in Python."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, partial
from typing import Any

import numpy as np

from motifcut.graph.core import Graph
from motifcut.graph.ids import as_integer
from motifcut.io.groups import from_table
from motifcut.io.options import ReadOptions
from motifcut.io.tables.amounts import Place, as_weights
from motifcut.io.tables.cells import (
    EXACT_FLOATS,
    check_exact_floats,
    check_not_rounded,
    complete_rows,
    drop_missing,
    rounded_error,
)
from motifcut.io.tables.column_kinds import MOST_COLUMNS
from motifcut.io.tables.ends import chosen_ends, find_ends
from motifcut.io.tables.sampling import Fields, sample_size
from motifcut.io.tables.table import SAMPLE_LINES, named_ends
from motifcut.io.tables.weight_column import column_title, doubt_unread_weights, find_weights
from motifcut.io.two_mode import table_graph
from motifcut.io.weighing import weigh
from motifcut.runtime.arrays import Array
from motifcut.runtime.errors import InputError, require


@dataclass(frozen=True)
class Frame:
    #: What messages call the table.
    name: str
    #: One for each column; empty where a column has none.
    names: list[str]
    length: int
    #: A column's values in the given rows, or in all for None. A missing value is None or NaN.
    values: Callable[[int, Array | None], Array]


def object_array(values: Sequence[Any]) -> Array:
    """Unlike `np.array`, it leaves a tuple as one value."""
    return np.fromiter(values, object, len(values))


def frame_of_rows(name: str, names: list[str], rows: Sequence[Sequence[Any]]) -> Frame:
    def values(column: int, places: Array | None) -> Array:
        chosen = rows if places is None else [rows[place] for place in places.tolist()]
        return object_array([row[column] for row in chosen])

    return Frame(name, names, len(rows), values)


def is_missing(value: Any) -> bool:
    return value is None or (isinstance(value, float | np.floating) and value != value)


def as_cell(value: Any) -> str:
    """A value as a text file would hold it."""
    return "" if is_missing(value) else str(value).strip()


def sample_of(frame: Frame, count: int) -> list[Fields]:
    """The first rows, and `count` more from all over the table, as text."""
    spread = np.linspace(0, frame.length - 1, min(count, frame.length)).astype(int)
    places = np.union1d(np.arange(min(SAMPLE_LINES, count, frame.length)), spread)
    columns = [
        list(map(as_cell, frame.values(column, places).tolist()))
        for column in range(min(len(frame.names), MOST_COLUMNS))
    ]
    return list(zip(*columns, strict=True))


def frame_columns(
    names: list[str], sample: Callable[[int], list[Fields]], options: ReadOptions, name: str
) -> tuple[tuple[int, int], int | None]:
    """The two ends and any weights, as the user chose them or by the rules for a file.

    `sample` gives about as many rows as it is asked for.
    """
    require(len(names) > 1, f"{name} needs two columns, one for each end of an edge")
    rows = cache(partial(sample, sample_size(len(names))))
    if options.columns is not None:
        ends = chosen_ends(names if any(names) else [], options.columns, name)
        require(max(ends) < len(names), f"{name} has only {len(names)} columns")
    elif len(names) == 2:
        ends = named_ends(names) or (0, 1)
    else:
        ends = find_ends(names, rows(), name, options)
    if not options.needs_weights and options.weighted is None and len(names) > 2:
        doubt_unread_weights(names, rows(), ends, name)
    return ends, find_weights(names, rows, ends, name, options) if options.needs_weights else None


def frame_weights(
    frame: Frame, column: int, rows: Array, title: str, options: ReadOptions
) -> Array:
    """The weights in these rows of a column. Messages count rows from 1."""
    place = Place(frame.name, lambda row: f"{frame.name}, row {rows[row] + 1}", title)
    return as_weights(frame.values(column, None)[rows], place, options)


def from_frame(frame: Frame, options: ReadOptions) -> Graph:
    name = frame.name
    require(frame.length, f"{name} has no edges")
    places, column = frame_columns(frame.names, partial(sample_of, frame), options, name)
    ends = [frame.values(place, None) for place in places]
    ids, missing = None, []
    if all(np.can_cast(end.dtype, np.int64) and end.dtype != bool for end in ends):
        listed = pairs = np.column_stack(ends)
    else:
        for end in ends:
            check_exact_floats(end, name)
        ids, listed = _distinct(ends, name)
        missing = [place for place, node in enumerate(ids) if is_missing(node) or node == ""]
        ids, pairs = drop_missing(ids, listed, missing, name)
        ids = _as_meant(ids, name)
    titles = [frame.names[place] for place in places]
    weights = None
    if column is not None:
        rows = np.flatnonzero(complete_rows(listed, missing))
        weights = frame_weights(frame, column, rows, column_title(frame.names, column), options)
    if options.hypergraph:
        return from_table(ids, pairs, weights, titles, name, from_text=False)
    graph, numbered = table_graph(ids, pairs, titles, name, options, from_text=False)
    if not options.needs_weights:
        return graph
    return weigh(graph, numbered, weights, name, options, has_columns=True)


def _distinct(ends: list[Array], name: str) -> tuple[list[Any], Array]:
    """The distinct ids, and each row as a pair of places among them."""
    values = [*ends[0].tolist(), *ends[1].tolist()]
    try:
        places = {node: place for place, node in enumerate(dict.fromkeys(values))}
    except TypeError:
        raise InputError(f"{name}: an end is a list or a mapping, not a node id") from None
    pairs = np.fromiter(map(places.__getitem__, values), np.int32, len(values)).reshape(2, -1).T
    return [node.item() if isinstance(node, np.generic) else node for node in places], pairs


def _as_meant(ids: list[Any], name: str) -> list[Any]:
    """pandas turns integers into floats beside a missing value, and into text beside a word."""
    check_not_rounded((node for node in ids if isinstance(node, str)), name)
    floats = [node for node in ids if isinstance(node, float)]
    if large := [node for node in floats if abs(node) >= EXACT_FLOATS]:
        raise rounded_error(large[0], name)
    if all(node.is_integer() for node in floats):
        ids = [int(node) if isinstance(node, float) else node for node in ids]
    if all(isinstance(node, str) for node in ids):
        return ids
    return [node if (integer := as_integer(node)) is None else integer for node in ids]
