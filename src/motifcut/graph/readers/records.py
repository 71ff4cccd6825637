"""What the formats that describe each node share: ids, classes, and edges among arcs."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from motifcut.graph.build import with_origin
from motifcut.graph.core import Graph
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import InputError

CLASS_ATTRIBUTES = ("value", "gt", "community", "club", "class", "group", "modularity_class")


def note_weights(name: str) -> None:
    notify(f"{name}: weights are ignored")


def with_both_ways(arcs: Array, edges: Array) -> Array:
    """Among arcs, an undirected edge goes both ways."""
    return np.concatenate([arcs, edges, edges[:, ::-1]]) if len(arcs) else edges


def as_listed(graph: Graph, arcs: Array, edges: Array) -> Graph:
    """Count records as the file lists them, not as `with_both_ways` doubles them."""
    loops = sum(int((pairs[:, 0] == pairs[:, 1]).sum()) for pairs in (arcs, edges))
    return with_origin(graph, records=len(arcs) + len(edges), self_loops=loops)


def node_classes(
    names: Sequence[str], nodes: Sequence[Mapping[str, Any]], name: str
) -> list[tuple[str, str]]:
    """Each node's class, from the attribute that Newman, NetworkX or Gephi keep it in."""
    for attribute in CLASS_ATTRIBUTES:
        pairs = zip(names, nodes, strict=True)
        if labels := [(node_id, node[attribute]) for node_id, node in pairs if attribute in node]:
            return labels
    raise InputError(f"{name}: the nodes have no 'value' or 'community' to use as truth")
