"""Edges from a table whose columns have types: a DataFrame, an Arrow table, or rows in Python."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from motifcut.graph.build import from_integers, from_names
from motifcut.graph.core import Graph
from motifcut.graph.ids import as_integer
from motifcut.graph.readers.tables.cells import (
    EXACT_FLOATS,
    check_all_digits,
    check_exact_floats,
    check_not_rounded,
    drop_missing,
    rounded_error,
)
from motifcut.graph.readers.tables.ends import chosen_ends, find_ends
from motifcut.graph.readers.tables.profile import MOST_COLUMNS
from motifcut.graph.readers.tables.sampling import Fields, sample_size
from motifcut.graph.readers.tables.table import SAMPLE_LINES, named_ends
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


def frame_ends(
    names: list[str], sample: Callable[[int], list[Fields]], columns: str | None, name: str
) -> tuple[int, int]:
    """The two ends, as the user chose them or by the rules for a file.

    `sample` gives about as many rows as it is asked for.
    """
    require(len(names) > 1, f"{name} needs two columns, one for each end of an edge")
    if columns is not None:
        ends = chosen_ends(names if any(names) else [], columns, name)
        require(max(ends) < len(names), f"{name} has only {len(names)} columns")
        return ends
    if len(names) == 2:
        return named_ends(names) or (0, 1)
    return find_ends(names, sample(sample_size(len(names))), name)


def from_frame(frame: Frame, columns: str | None) -> Graph:
    require(frame.length, f"{frame.name} has no edges")
    places = frame_ends(frame.names, partial(sample_of, frame), columns, frame.name)
    ends = [frame.values(place, None) for place in places]
    if all(np.can_cast(end.dtype, np.int64) and end.dtype != bool for end in ends):
        graph = from_integers(np.column_stack(ends), has_directions=True)
    else:
        for end in ends:
            check_exact_floats(end, frame.name)
        ids, pairs = _distinct(ends, frame.name)
        missing = [place for place, node in enumerate(ids) if is_missing(node) or node == ""]
        ids, pairs = drop_missing(ids, pairs, missing, frame.name)
        graph = from_names(_as_meant(ids, frame.name), pairs, has_directions=True, from_text=False)
    check_all_digits(graph.ids, frame.name)
    return graph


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
