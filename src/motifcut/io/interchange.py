"""Graphs from other libraries' objects. No library is imported here: the user has done that."""

import sys
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import islice
from typing import Any

import numpy as np

from motifcut.graph.build import check_node_count, from_names, from_numbers
from motifcut.graph.core import Graph, with_attributes
from motifcut.graph.names import with_usual_label
from motifcut.io.frames import (
    arrow_frame,
    from_pandas,
    from_table,
    is_mostly_zeros,
    pandas_frame,
    polars_frame,
)
from motifcut.io.group_objects import from_incidence, from_library, from_lists
from motifcut.io.groups import for_groups
from motifcut.io.options import NO_COLUMN, ReadOptions
from motifcut.io.records import Nodes, note_lookalikes
from motifcut.io.tables.amounts import Place, checked_weights, matrix_weights
from motifcut.io.tables.frame import Frame, frame_of_rows, from_frame
from motifcut.io.tables.weight_column import attribute_weights
from motifcut.io.two_mode import not_square, two_mode_matrix
from motifcut.io.weighing import edge_name, note_weights, weigh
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
    options = for_groups(options)
    graph = from_library(value, options) or _from_network(value, options)
    if graph is None:
        graph = _from_table(value, options)
    else:
        require(
            options.columns is None,
            "`columns` takes two columns of a file or table, such as 'from,to'",
        )
    require(graph.node_count, "the graph has no nodes")
    if graph.ids.dtype == object:
        note_lookalikes(graph.ids.tolist(), "the graph", "nodes")
    return replace(graph, directed=True) if is_directed(value) else graph


def _from_network(value: Any, options: ReadOptions) -> Graph | None:
    if _is_instance(value, "networkx", "Graph"):
        return _from_networkx(value, options)
    if _is_instance(value, "igraph", "Graph"):
        return _from_igraph(value, options)
    if _is_instance(value, "networkit", "Graph"):
        return _from_networkit(value, options)
    if "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(value):
        return from_matrix(value, "the matrix", options)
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
    if _is_instance(value, "pandas", "DataFrame") or (
        _is_instance(value, "pandas", "Series") and value.index.nlevels > 1
    ):
        return from_pandas(value, options)
    if frame := as_frame(value):
        return from_table(frame, options)
    if type(value).__module__ == "networkx.classes.reportviews":  # G.edges, with keys or data
        edges = list(value)
        if all(isinstance(edge, tuple) for edge in edges):
            has_keys = (
                type(value).__name__.endswith("MultiEdgeView")
                or getattr(value, "keys", None) is True
            )
            return _from_tuples(
                [edge[:2] + edge[2 + has_keys :] for edge in edges], options, "the edges"
            )
    elif hasattr(value, "__array__") and (array := np.asarray(value)).ndim == 2:
        return _from_array(array, options)
    elif isinstance(value, Mapping) and options.hypergraph:
        return from_lists(value, options, "the mapping")
    elif isinstance(value, Iterable) and not isinstance(value, Mapping | bytes):
        return from_rows(list(value), options, "the list")
    raise InputError(
        f"cannot use a {type(value).__name__} as a graph: give a path, a graph of NetworkX, igraph "
        "or NetworKit, an adjacency matrix, or a list, array or table of edges; groups need "
        "--hypergraph"
    )


def _weigh_by_attributes(
    graph: Graph,
    ids: list[Any],
    pairs: Array,
    attributes: Sequence[Mapping[Any, Any]],
    name: str,
    options: ReadOptions,
) -> Graph:
    """`pairs` are places in `ids`."""

    def where(edge: int) -> str:
        return edge_name(name, *(ids[end] for end in pairs.reshape(-1, 2)[edge]))

    weights = attribute_weights(attributes, where, name, options)
    return weigh(graph, pairs, weights, name, options, ids=ids, has_columns=True)


def _from_networkx(network: Any, options: ReadOptions) -> Graph:
    position = {node: place for place, node in enumerate(network)}
    ends = np.fromiter((position[node] for edge in network.edges() for node in edge), np.int32)
    graph = from_names(list(position), ends, has_directions=network.is_directed(), from_text=False)
    attributes, title = (edge[2] for edge in network.edges(data=True)), "the NetworkX graph"
    if options.needs_weights:
        graph = _weigh_by_attributes(graph, list(position), ends, list(attributes), title, options)
    elif any("weight" in own for own in islice(attributes, _SAMPLE)):
        note_weights(title)
    return Nodes(list(position), list(network.nodes.values())).attached_to(graph, from_text=False)


def _from_igraph(network: Any, options: ReadOptions) -> Graph:
    """igraph keeps the user's ids in `name`. Without those, its own numbers are the ids."""
    keys, ids = network.vs.attributes(), list(range(network.vcount()))
    if "name" in keys and len(set(network.vs["name"]) - {None}) == len(ids):
        ids = network.vs["name"]
    pairs = np.array(network.get_edgelist(), np.int32)
    graph = from_names(ids, pairs, has_directions=network.is_directed(), from_text=False)
    if options.needs_weights:
        attributes = [edge.attributes() for edge in network.es]
        graph = _weigh_by_attributes(graph, ids, pairs, attributes, "the igraph graph", options)
    elif "weight" in network.es.attributes():
        note_weights("the igraph graph")
    keys = [key for key in keys if key != "name" or network.vs[key] != ids]
    return with_usual_label(with_attributes(graph, {key: network.vs[key] for key in keys}, ids))


def _from_networkit(network: Any, options: ReadOptions) -> Graph:
    ids = np.sort(np.fromiter(network.iterNodes(), np.int64))  # removed nodes leave gaps
    ends = np.fromiter((node for edge in network.iterEdges() for node in edge), np.int64)
    pairs, name, weights = np.searchsorted(ids, ends), "the NetworKit graph", None
    graph = from_numbers(ids, pairs, has_directions=network.isDirected())
    if not options.needs_weights:
        if network.isWeighted():
            note_weights(name)
        return graph
    if network.isWeighted():
        place = Place(name, lambda edge: edge_name(name, *ends.reshape(-1, 2)[edge].tolist()))
        weights = checked_weights(
            np.array([edge[2] for edge in network.iterEdgesWeights()]), place, options
        )
    return weigh(graph, pairs, weights, name, options)


def from_matrix(matrix: Any, name: str, options: ReadOptions, first_id: int = 0) -> Graph:
    """Each non-zero entry is an arc from its row to its column."""
    if options.hypergraph and matrix.ndim == 2:
        return from_incidence(matrix, name, options, first_id)
    is_square = len(set(matrix.shape)) == 1
    require(matrix.ndim == 2 and (is_square or options.two_mode), not_square(matrix.shape))
    check_node_count(sum(matrix.shape) if options.two_mode else matrix.shape[0])
    if isinstance(matrix, np.ndarray):
        rows, columns = matrix.nonzero()
        values = matrix[rows, columns]
    else:
        entries = matrix.tocoo()
        rows, columns, values = entries.row, entries.col, entries.data
    pairs = np.column_stack([rows, columns])
    if not options.needs_weights:
        if ((values != 0) & (values != 1)).any():
            note_weights(name)
        pairs = pairs if values.all() else pairs[values != 0]
    if options.two_mode:
        graph, pairs = two_mode_matrix(matrix.shape, pairs, first_id)
    else:
        graph = from_numbers(np.arange(matrix.shape[0]) + first_id, pairs, has_directions=True)
    if not options.needs_weights:
        return graph
    weights = matrix_weights(values, pairs, graph.ids, name, options)
    return weigh(graph, pairs, weights, name, options, is_matrix=True)


def _is_matrix(array: Array) -> bool:
    """Square numbers. Up to three rows may be edges, unless they look like a matrix."""
    if array.shape[0] != array.shape[1] or array.dtype.kind not in "biuf":
        return False
    if len(array) == 2:
        return array.dtype == bool
    is_hollow, is_symmetric = not array.diagonal().any(), (array == array.T).all()
    return len(array) != 3 or is_hollow or is_symmetric or bool(np.isin(array, (0, 1)).all())


def _is_oblong(array: Array, options: ReadOptions) -> bool:
    """Whether numbers are a matrix of two kinds of node. Edges come in up to four columns."""
    if array.dtype.kind not in "biuf" or options.format == "adjacency":
        return options.format == "adjacency"
    least = min(array.shape)
    is_small = least > 2 and not (array > 1).any()
    return (
        is_small or (options.two_mode and least > 4) or is_mostly_zeros(np.nan_to_num(array[:1000]))
    )


def _is_incidence(array: Array) -> bool:
    """A row that lists a group's members holds 0 once at most."""
    head = np.nan_to_num(array[:1000])
    return bool(np.isin(head, (0, 1)).all() or ((head == 0).sum(axis=1) > 1).any())


def _from_array(array: Array, options: ReadOptions, name: str = "the array") -> Graph:
    columns = options.columns
    if options.hypergraph and columns is None and options.format != "edges":
        is_numeric = array.dtype.kind in "biuf"
        if is_numeric and (options.format == "adjacency" or _is_incidence(array)):
            return from_incidence(array, "the matrix", options)
        return from_lists(array.tolist(), options, name)
    is_matrix = _is_matrix(array) or (options.format != "edges" and _is_oblong(array, options))
    if columns is None and is_matrix and options.named_weights in (None, "weight"):
        return from_matrix(
            array if options.needs_weights else np.nan_to_num(array), "the matrix", options
        )
    height, width = array.shape
    has_weights = width == 3 and (
        options.needs_weights or (array.dtype.kind == "f" and (array[:, 2] % 1).any())
    )
    if columns is None and height < width and height in (2, 3) and not has_weights:
        if width < 5:
            notify(f"{name} was read with an edge in each column; `columns='1,2'` reads its rows")
        array = array.T

    def values(column: int, rows: Array | None) -> Array:
        return array[:, column] if rows is None else array[rows, column]

    return from_frame(Frame(name, [""] * array.shape[1], len(array), values), options)


def attributes_after_ends(rest: Sequence[Any]) -> Mapping[Any, Any]:
    """What follows an edge's two ends: a mapping, perhaps after a key, or else a weight."""
    if not rest:
        return {}
    return rest[-1] if isinstance(rest[-1], Mapping) else {"weight": rest[0]}


def _from_tuples(edges: list[Any], options: ReadOptions, name: str) -> Graph:
    """From edges that surely start with their ends, as NetworkX lists them."""
    require(edges, f"{name} has no edges")
    weights = None
    if options.needs_weights:
        attributes = [attributes_after_ends(edge[2:]) for edge in edges]
        weights = attribute_weights(
            attributes, lambda edge: edge_name(name, *edges[edge][:2]), name, options
        )
    elif any(len(edge) > 2 and edge[-1] for edge in edges[:_SAMPLE]):
        note_weights(name)
    if weights is None:
        frame, column = frame_of_rows(name, ["", ""], edges), NO_COLUMN
    else:
        rows = [(*edge[:2], weight) for edge, weight in zip(edges, weights.tolist(), strict=True)]
        frame, column = frame_of_rows(name, ["", "", ""], rows), "3"
    if options.needs_weights:
        options = replace(options, columns=options.columns or "1,2", weight_column=column)
    return from_frame(frame, options)


def from_rows(rows: list[Any], options: ReadOptions, name: str) -> Graph:
    """From edges as tuples, lists or mappings; or from lists that make a matrix or two columns."""
    require(rows, f"{name} has no edges")
    if all(isinstance(row, Mapping) for row in rows):
        keys = list(dict.fromkeys(key for row in rows for key in row))
        rows = [[row.get(key) for key in keys] for row in rows]
        return from_frame(frame_of_rows(name, list(map(str, keys)), rows), options)
    if options.hypergraph and options.columns is None and options.format != "edges":
        return from_lists(rows, options, name)
    for kind in set(map(type, rows)):
        require(
            issubclass(kind, Sequence | np.ndarray | set | frozenset) and kind not in (str, bytes),
            f"{name} holds a {kind.__name__} where an edge, such as (1, 2), should be",
        )
        rows = list(map(tuple, rows)) if issubclass(kind, set | frozenset) else rows
    width = min(map(len, rows))
    require(
        width == max(map(len, rows)) or (width == 2 and max(map(len, rows)) == 3),
        f"{name} has rows of different lengths; give each edge as a pair, or pass --hypergraph "
        "if they are groups",
    )
    # Up to four cells in a tuple are an edge with a weight and a time.
    is_wide = width > (4 if isinstance(rows[0], tuple) else 2) and width >= len(rows)
    if is_wide and all(np.isscalar(cell) for row in rows for cell in row):
        has_text = any(isinstance(cell, str) for row in rows for cell in row)
        if not has_text or (len(rows) == 2 and width > 4):
            return _from_array(np.array(rows, object if has_text else None), options, name)
    has_attributes = options.needs_weights and width > 2 and isinstance(rows[0][-1], Mapping)
    if has_attributes or (width == 2 and any(len(row) > 2 for row in rows)):
        return _from_tuples(rows, options, name)
    names = list(getattr(rows[0], "_fields", [""] * width))
    return from_frame(frame_of_rows(name, names, rows), options)
