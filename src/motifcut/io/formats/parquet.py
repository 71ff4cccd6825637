"""Parquet tables with an edge a row, or a node a row."""

from itertools import islice
from typing import Any

import numpy as np

from motifcut.graph.build import with_origin
from motifcut.graph.core import Graph
from motifcut.graph.limits import check_edges, check_unpacked
from motifcut.io.frames import arrow_frame
from motifcut.io.options import ReadOptions
from motifcut.io.source import Source, damage_reported
from motifcut.io.tables.cells import check_exact_floats, note_missing
from motifcut.io.tables.frame import Frame, frame_columns, frame_weights, sample_of
from motifcut.io.tables.sampling import Fields, spread_over
from motifcut.io.tables.table import named_ends
from motifcut.io.two_mode import table_graph
from motifcut.io.weighing import weigh
from motifcut.runtime.arrays import Array
from motifcut.runtime.errors import InputError, require
from motifcut.runtime.meter import loading


def is_parquet(source: Source) -> bool:
    return source.data[:4] == source.data[-4:] == b"PAR1"


def _pyarrow(source: Source) -> Any:
    try:
        with loading():
            import pyarrow
            import pyarrow.parquet
    except ImportError:
        raise InputError(f"{source.name}: Parquet needs pyarrow; run pip install pyarrow") from None
    return pyarrow


def parquet_frame(source: Source) -> Frame:
    """The whole table. pandas stores an index after the columns; here it comes first."""
    pyarrow = _pyarrow(source)
    with damage_reported(source.name):
        file = pyarrow.parquet.ParquetFile(pyarrow.BufferReader(source.data))
        _check_size(file.metadata, source)
        table = file.read(use_threads=False)
        index = (table.schema.pandas_metadata or {}).get("index_columns", [])
        names = sorted(table.column_names, key=lambda name: name not in index)
        titles = ["" if name == "__index_level_0__" else name for name in names]
        return arrow_frame(table.select(names).rename_columns(titles), source.name)


def read_parquet(source: Source, options: ReadOptions) -> Graph:
    pyarrow = _pyarrow(source)
    with damage_reported(source.name):
        file = pyarrow.parquet.ParquetFile(pyarrow.BufferReader(source.data))
        require(file.metadata.num_rows, f"{source.name}: the file has no edges")
        _check_size(file.metadata, source)
        names, weight_name = _column_names(file, source.name, options)
        table, is_complete = _complete_rows(file.read(names, use_threads=False), source.name)
        ids, weights = None, None
        if weight_name is not None:
            frame = arrow_frame(file.read([weight_name], use_threads=False), source.name)
            weights = frame_weights(
                frame, 0, np.flatnonzero(is_complete), f"column {weight_name!r}", options
            )
        ends = [_ids(table[name], name, source.name, pyarrow) for name in names]
        if all(column.type == pyarrow.int64() for column in ends):
            pairs = np.column_stack([column.to_numpy() for column in ends])
        else:
            texts = [part for column in ends for part in column.cast("large_string").chunks]
            coded = pyarrow.concat_arrays(texts).dictionary_encode()
            pairs = coded.indices.to_numpy().reshape(2, -1).T
            ids = coded.dictionary.to_pylist()
    graph, pairs = table_graph(ids, pairs, names, source.name, options)
    if options.needs_weights:
        graph = weigh(graph, pairs, weights, source.name, options, has_columns=True)
    return with_origin(graph, format=f"Parquet, columns {names[0]} and {names[1]}")


def _check_size(metadata: Any, source: Source) -> None:
    check_edges(metadata.num_rows, source.name)
    stated = sum(
        metadata.row_group(group).total_byte_size for group in range(metadata.num_row_groups)
    )
    check_unpacked(max(stated, 16 * metadata.num_rows), source.packed, source.name)


def _column_names(file: Any, name: str, options: ReadOptions) -> tuple[list[str], str | None]:
    """The names of the ends, and of any weights.

    pandas stores the levels of an index after the columns, and a lone one numbers the rows.
    """
    columns = file.schema_arrow.names
    if "__index_level_1__" not in columns:
        columns = [column for column in columns if column != "__index_level_0__"]

    def sample(count: int) -> list[Fields]:
        batches = file.iter_batches(columns=columns, use_threads=False)
        frames = (arrow_frame(batch, name) for batch in batches)
        return spread_over(islice(frames, 1 if named_ends(columns) else None), sample_of, count)

    ends, weights = frame_columns(columns, sample, options, name)
    return [columns[end] for end in ends], None if weights is None else columns[weights]


def _complete_rows(table: Any, name: str) -> tuple[Any, Array]:
    """The rows that have both ends, and whether each has."""
    gaps = np.logical_or(*(end.is_null(nan_is_null=True).to_numpy() for end in table.columns))
    note_missing(int(gaps.sum()), int((~gaps).sum()), name)
    return table.filter(~gaps) if gaps.any() else table, ~gaps


def _ids(column: Any, title: str, name: str, pyarrow: Any) -> Any:
    """As 64-bit integers where the values are whole numbers that fit, and else as they are."""
    kinds = pyarrow.types
    require(not kinds.is_nested(column.type), f"{name}: the column {title!r} does not hold ids")
    if kinds.is_floating(column.type):
        check_exact_floats(column.to_numpy(), name)
    if kinds.is_integer(column.type) or kinds.is_floating(column.type):
        try:
            return column.cast("int64")
        except pyarrow.ArrowInvalid:
            pass
    return column
