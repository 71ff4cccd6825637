"""Hypergraphs from Python: XGI's and HyperNetX's, lists of groups, and incidence matrices."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from motifcut.graph.core import Graph
from motifcut.graph.limits import check_declared
from motifcut.io.groups import from_described, from_pins, note_directions, refuse_weight_column
from motifcut.io.options import ReadOptions
from motifcut.io.tables.amounts import Place, checked_weights
from motifcut.io.weighing import note_weights
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import require


def from_library(value: Any, options: ReadOptions) -> Graph | None:
    """None unless it behaves like a hypergraph of XGI or HyperNetX."""
    if hasattr(type(value), "incidence_dict"):
        nodes, edges = (_properties(view) for view in (value.nodes, value.edges))
        return from_described(value.incidence_dict, "the hypergraph", options, nodes, edges)
    if not hasattr(type(getattr(value, "edges", None)), "members"):
        return None
    groups = value.edges.members(dtype=dict)
    if hasattr(type(value.edges), "dimembers"):
        note_directions(sum(map(len, groups.values())), "the hypergraph")
    nodes, edges = ({key: view[key] for key in view} for view in (value.nodes, value.edges))
    return from_described(groups, "the hypergraph", options, nodes, edges)


def _properties(view: Any) -> dict[Any, dict[str, Any]]:
    """HyperNetX has a table, with a column for what the others lack and a weight of 1 for all."""
    table = view.to_dataframe
    if "weight" in table and (table["weight"] == 1).all():
        table = table.drop(columns="weight")
    rows = table.to_dict("index")
    return {key: (row.pop("misc_properties", None) or {}) | row for key, row in rows.items()}


def from_lists(value: Any, options: ReadOptions, name: str) -> Graph:
    """From groups, or from a mapping of their ids to them."""
    groups = value if isinstance(value, Mapping) else dict(enumerate(value))
    for kind in set(map(type, groups.values())):
        require(
            issubclass(kind, Iterable) and not issubclass(kind, str | bytes | Mapping),
            f"{name} holds a {kind.__name__} where a group, such as [1, 2, 3], should be",
        )
    groups = {key: list(group) for key, group in groups.items()}
    sizes = set(map(len, groups.values()))
    if groups and len(sizes) == 1 and not isinstance(value, Mapping):
        cells = (cell for group in groups.values() for cell in group)
        if min(sizes) > 2 and all(np.isscalar(cell) and cell in (0, 1) for cell in cells):
            return from_incidence(np.array(list(groups.values())), name, options)
        if sizes == {2} and options.format is None:
            notify(
                f"{name}: each pair was read as a hyperedge; if it is a node and its hyperedge, "
                "pass --columns 1,2"
            )
    return from_described(groups, name, options)


def from_incidence(matrix: Any, name: str, options: ReadOptions, first_id: int = 0) -> Graph:
    """A row for each node and a column for each hyperedge."""
    refuse_weight_column(name, options)
    if isinstance(matrix, np.ndarray):
        rows, columns = np.nan_to_num(matrix).nonzero()
        values: Array = matrix[rows, columns]
    else:
        entries = matrix.tocoo()
        rows, columns, values = (
            part[entries.data != 0] for part in (entries.row, entries.col, entries.data)
        )
    check_declared(sum(matrix.shape), len(rows), name)
    weights = None
    if options.needs_weights:
        place = Place(name, lambda pin: f"{name}, row {rows[pin]}, column {columns[pin]}")
        weights = checked_weights(values, place, options)
    elif options.weighted is None and (values != 1).any():
        note_weights(name)
    nodes, groups = (np.arange(count) + first_id for count in matrix.shape)
    notify(f"{name}: its rows are the nodes, and its columns the hyperedges", routine=True)
    return from_pins((nodes, rows), (groups, columns), weights, name)
