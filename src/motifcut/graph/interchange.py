"""Graphs from NetworkX, SciPy and pandas. None of them is imported here unless it was used."""

import sys
from dataclasses import replace
from itertools import islice
from typing import Any

import numpy as np

from motifcut.graph.build import check_node_count, from_integers, from_names, from_numbers
from motifcut.graph.core import Graph
from motifcut.graph.ids import as_integer
from motifcut.graph.readers.records import note_weights
from motifcut.graph.readers.tables.table import named_ends
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import InputError, require

#: So many edges are looked at for weights.
_SAMPLE = 1000


def _is_instance(value: Any, module: str, name: str) -> bool:
    return module in sys.modules and isinstance(value, getattr(sys.modules[module], name))


def from_object(value: Any) -> Graph:
    if _is_instance(value, "networkx", "Graph"):
        graph = from_networkx(value)
    elif _is_instance(value, "pandas", "DataFrame"):
        graph = from_frame(value)
    elif "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(value):
        graph = from_matrix(value)
        if not np.isin(value.tocoo().data, (0, 1)).all():
            note_weights("the matrix")
    else:
        raise InputError(
            f"cannot use a {type(value).__name__} as a graph: give a Graph, a path, a NetworkX "
            "graph, a SciPy sparse matrix or a DataFrame of edges"
        )
    require(graph.node_count, "the graph has no nodes")
    return graph


def from_networkx(network: Any) -> Graph:
    if any("weight" in attributes for *_, attributes in islice(network.edges(data=True), _SAMPLE)):
        note_weights("the NetworkX graph")
    position = {node: place for place, node in enumerate(network)}
    ends = np.fromiter((position[node] for edge in network.edges() for node in edge), np.int32)
    directed = network.is_directed()
    graph = from_names(list(position), ends, has_directions=directed, from_text=False)
    return replace(graph, directed=directed)


def from_matrix(matrix: Any, first_id: int = 0) -> Graph:
    """Each non-zero entry is an arc from its row to its column."""
    require(
        matrix.ndim == 2 and matrix.shape[0] == matrix.shape[1],
        f"an adjacency matrix must be square, not {' × '.join(map(str, matrix.shape))}",
    )
    check_node_count(matrix.shape[0])
    pairs = np.column_stack(matrix.nonzero())
    return from_numbers(np.arange(matrix.shape[0]) + first_id, pairs, has_directions=True)


def _is_adjacency(frame: Any) -> bool:
    """The same names beside and above numbers. Unnamed, up to three columns are edges."""
    numbers = all(dtype.kind in "biuf" for dtype in frame.dtypes)
    same = list(map(str, frame.index[: frame.shape[1] + 1])) == list(map(str, frame.columns))
    unnamed = _is_instance(frame.columns, "pandas", "RangeIndex")
    return (
        numbers
        and same
        and frame.columns.tolist() != [0, 1]
        and not (unnamed and frame.shape[1] == 3)
    )


def from_frame(frame: Any) -> Graph:
    """The columns named like source and target, or else the first two; or an adjacency matrix."""
    if _is_adjacency(frame):
        cells = frame.fillna(0).to_numpy(float)
        if not np.isin(cells, (0, 1)).all():
            note_weights("the DataFrame")
        pairs = np.column_stack(cells.nonzero())
        return from_names(frame.index.tolist(), pairs, has_directions=True, from_text=False)
    require(frame.shape[1] >= 2, "a DataFrame of edges needs two columns")
    ends = frame.iloc[:, list(named_ends([str(name) for name in frame.columns]) or (0, 1))]
    missing = ends.isna().any(axis=1)
    if missing.any():
        raise InputError(f"row {missing.idxmax()!r} of the DataFrame lacks an end of its edge")
    if frame.shape[1] > 2:
        notify("the DataFrame: only the two ends of each edge are read; other columns are ignored")
    if all(dtype.kind == "i" for dtype in ends.dtypes):
        return from_integers(ends.to_numpy(np.int64), has_directions=True)
    positions, names = sys.modules["pandas"].factorize(ends.astype(object).to_numpy().ravel())
    return from_names(_as_meant(names.tolist()), positions, has_directions=True, from_text=False)


def _as_meant(names: list[Any]) -> list[Any]:
    """pandas turns integers into floats beside a missing value, and into text beside a word."""
    floats = [name for name in names if isinstance(name, float)]
    if all(name.is_integer() and abs(name) < 2**53 for name in floats):
        names = [int(name) if isinstance(name, float) else name for name in names]
    if all(isinstance(name, str) for name in names):
        return names
    return [name if (integer := as_integer(name)) is None else integer for name in names]
