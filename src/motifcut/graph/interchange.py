"""Graphs from other libraries' objects. No library is imported here: the user has done that."""

import sys
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import islice
from typing import Any

import numpy as np

from motifcut.graph.build import check_node_count, from_names, from_numbers
from motifcut.graph.core import Graph
from motifcut.graph.frames import arrow_frame, from_pandas, from_table, pandas_frame, polars_frame
from motifcut.graph.names import NAME_ATTRIBUTES, with_names
from motifcut.graph.readers.options import ReadOptions
from motifcut.graph.readers.records import note_weights
from motifcut.graph.readers.tables.frame import Frame, frame_of_rows, from_frame
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import InputError, require

#: So many edges are looked at for weights.
_SAMPLE = 1000


def _is_instance(value: Any, module: str, *names: str) -> bool:
    return any(isinstance(value, getattr(sys.modules.get(module), name, ())) for name in names)


def is_directed(value: Any) -> bool:
    """Whether a `Graph`, or a graph of another library, calls itself directed."""
    if _is_instance(value, "networkit", "Graph"):
        return bool(value.isDirected())
    if _is_instance(value, "networkx", "Graph") or _is_instance(value, "igraph", "Graph"):
        return bool(value.is_directed())
    return isinstance(value, Graph) and value.directed


def from_object(value: Any, options: ReadOptions) -> Graph:
    graph = _from_network(value)
    if graph is None:
        graph = _from_table(value, options)
    else:
        require(
            options.columns is None,
            "`columns` takes two columns of a file or table, such as 'from,to'",
        )
    require(graph.node_count, "the graph has no nodes")
    return replace(graph, directed=True) if is_directed(value) else graph


def _from_network(value: Any) -> Graph | None:
    if _is_instance(value, "networkx", "Graph"):
        return _from_networkx(value)
    if _is_instance(value, "igraph", "Graph"):
        return _from_igraph(value)
    if _is_instance(value, "networkit", "Graph"):
        return _from_networkit(value)
    if "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(value):
        if not np.isin(value.tocoo().data, (0, 1)).all():
            note_weights("the matrix")
        return from_matrix(value)
    return None


def as_frame(value: Any) -> Frame | None:
    """None unless it is a table of pandas, Polars or Arrow."""
    if _is_instance(value, "pandas", "DataFrame"):
        return pandas_frame(value)
    if _is_instance(value, "polars", "DataFrame", "LazyFrame"):
        return polars_frame(value.lazy().collect())
    if _is_instance(value, "pyarrow", "Table", "RecordBatch"):
        return arrow_frame(value, "the Arrow table")
    return None


def _from_table(value: Any, options: ReadOptions) -> Graph:
    columns = options.columns
    if _is_instance(value, "pandas", "DataFrame") or (
        _is_instance(value, "pandas", "Series") and value.index.nlevels > 1
    ):
        return from_pandas(value, options)
    if frame := as_frame(value):
        return from_table(frame, options)
    if type(value).__module__ == "networkx.classes.reportviews":  # G.edges, with keys or data
        edges = list(value)
        if all(isinstance(edge, tuple) for edge in edges):
            if any(edge[2:] and edge[-1] for edge in edges[:_SAMPLE]):
                note_weights("the edges")
            return from_rows([edge[:2] for edge in edges], columns, "the edges")
    elif hasattr(value, "__array__") and (array := np.asarray(value)).ndim == 2:
        return _from_array(array, columns)
    elif isinstance(value, Iterable) and not isinstance(value, Mapping | bytes):
        return from_rows(list(value), columns, "the list")
    raise InputError(
        f"cannot use a {type(value).__name__} as a graph: give a path, a graph of NetworkX, igraph "
        "or NetworKit, an adjacency matrix, or a list, array or table of edges"
    )


def _from_networkx(network: Any) -> Graph:
    if any("weight" in attributes for *_, attributes in islice(network.edges(data=True), _SAMPLE)):
        note_weights("the NetworkX graph")
    position = {node: place for place, node in enumerate(network)}
    ends = np.fromiter((position[node] for edge in network.edges() for node in edge), np.int32)
    graph = from_names(list(position), ends, has_directions=network.is_directed(), from_text=False)
    names = ([name for _, name in network.nodes(data=key)] for key in NAME_ATTRIBUTES)
    return with_names(graph, list(position), *names)


def _from_igraph(network: Any) -> Graph:
    """igraph keeps the user's ids in `name`. Without those, its own numbers are the ids."""
    if "weight" in network.es.attributes():
        note_weights("the igraph graph")
    keys, ids = network.vs.attributes(), list(range(network.vcount()))
    if "name" in keys and len(set(network.vs["name"]) - {None}) == len(ids):
        ids = network.vs["name"]
    pairs = np.array(network.get_edgelist(), np.int32)
    graph = from_names(ids, pairs, has_directions=network.is_directed(), from_text=False)
    return with_names(graph, ids, *(network.vs[key] for key in NAME_ATTRIBUTES if key in keys))


def _from_networkit(network: Any) -> Graph:
    if network.isWeighted():
        note_weights("the NetworKit graph")
    ids = np.sort(np.fromiter(network.iterNodes(), np.int64))  # removed nodes leave gaps
    ends = np.fromiter((node for edge in network.iterEdges() for node in edge), np.int64)
    return from_numbers(ids, np.searchsorted(ids, ends), has_directions=network.isDirected())


def from_matrix(matrix: Any, first_id: int = 0) -> Graph:
    """Each non-zero entry is an arc from its row to its column."""
    require(
        matrix.ndim == 2 and matrix.shape[0] == matrix.shape[1],
        f"an adjacency matrix must be square, not {' × '.join(map(str, matrix.shape))}",
    )
    check_node_count(matrix.shape[0])
    pairs = np.column_stack(matrix.nonzero())
    return from_numbers(np.arange(matrix.shape[0]) + first_id, pairs, has_directions=True)


def _is_matrix(array: Array) -> bool:
    """Square numbers. Up to three rows may be edges, unless they look like a matrix."""
    if array.shape[0] != array.shape[1] or array.dtype.kind not in "biuf":
        return False
    if len(array) == 2:
        return array.dtype == bool
    is_hollow, is_symmetric = not array.diagonal().any(), (array == array.T).all()
    return len(array) != 3 or is_hollow or is_symmetric or bool(np.isin(array, (0, 1)).all())


def _from_array(array: Array, columns: str | None, name: str = "the array") -> Graph:
    if columns is None and _is_matrix(array):
        array = np.nan_to_num(array)
        if not np.isin(array, (0, 1)).all():
            note_weights("the matrix")
        return from_matrix(array)
    height, width = array.shape
    require(
        columns or min(height, width) < 3 or array.dtype.kind not in "biuf" or array.max() > 1,
        f"an adjacency matrix must be square, not {height} × {width}; for two kinds of node, give "
        "a DataFrame with their names above and beside it",
    )
    has_weights = width == 3 and array.dtype.kind == "f" and (array[:, 2] % 1).any()
    if columns is None and height < width and height in (2, 3) and not has_weights:
        if width < 5:
            notify(f"{name} was read with an edge in each column; `columns='1,2'` reads its rows")
        array = array.T

    def values(column: int, rows: Array | None) -> Array:
        return array[:, column] if rows is None else array[rows, column]

    return from_frame(Frame(name, [""] * array.shape[1], len(array), values), columns)


def from_rows(rows: list[Any], columns: str | None, name: str) -> Graph:
    """From edges as tuples, lists or mappings; or from lists that make a matrix or two columns."""
    require(rows, f"{name} has no edges")
    if all(isinstance(row, Mapping) for row in rows):
        keys = list(dict.fromkeys(key for row in rows for key in row))
        rows = [[row.get(key) for key in keys] for row in rows]
        return from_frame(frame_of_rows(name, list(map(str, keys)), rows), columns)
    for kind in set(map(type, rows)):
        require(
            issubclass(kind, Sequence | np.ndarray | set | frozenset) and kind not in (str, bytes),
            f"{name} holds a {kind.__name__} where an edge, such as (1, 2), should be",
        )
        rows = list(map(tuple, rows)) if issubclass(kind, set | frozenset) else rows
    width = min(map(len, rows))
    require(
        width == max(map(len, rows)) or (width == 2 and max(map(len, rows)) == 3),
        f"{name} has rows of different lengths; give each edge as a pair",
    )
    # Up to four cells in a tuple are an edge with a weight and a time.
    is_wide = width > (4 if isinstance(rows[0], tuple) else 2) and width >= len(rows)
    if is_wide and all(np.isscalar(cell) for row in rows for cell in row):
        has_text = any(isinstance(cell, str) for row in rows for cell in row)
        if not has_text or (len(rows) == 2 and width > 4):
            return _from_array(np.array(rows, object if has_text else None), columns, name)
    if width == 2 and any(len(row) > 2 for row in rows):
        note_weights(name)
    names = list(getattr(rows[0], "_fields", [""] * width))
    return from_frame(frame_of_rows(name, names, rows), columns)
