"""A result's graph with its clusters: for NetworkX, and as GraphML or GEXF."""

from dataclasses import replace
from typing import Any

import numpy as np

from motifcut.graph.core import Graph
from motifcut.graph.names import names_of
from motifcut.io.escapes import xml_names
from motifcut.io.xml_writers import Document, gexf, graphml, xml_labels
from motifcut.motif.pattern import is_directed
from motifcut.results.membership import (
    OUTSIDE,
    degree_columns,
    graph_of,
    has_degrees,
    level_columns,
    node_labels,
    own_attributes,
    seed_flags,
)
from motifcut.runtime.arrays import Array, union
from motifcut.runtime.budget import notify
from motifcut.runtime.files import PathLike, atomic_file
from motifcut.runtime.meter import loading

#: A graph with more nodes and edges than this, together, is too much for a viewer.
LARGE_GRAPH = 200_000


def _as_seen(result: Any) -> Graph:
    """A directed motif saw the arcs, even if nothing else said that the graph is directed."""
    graph = graph_of(result, "export")
    return replace(graph, directed=graph.directed or is_directed(result._motif))


def _attributes(result: Any) -> dict[str, Array]:
    graph = graph_of(result, "export")
    seeds = seed_flags(result, graph)
    columns = {"cluster": node_labels(result, graph)} | ({} if seeds is None else {"seed": seeds})
    for name, values in level_columns(result).items():
        columns[name] = np.full(graph.node_count, OUTSIDE)
        columns[name][graph.numbers(values)] = list(values.values())
    for cluster in reversed(result.clusters) if has_degrees(result) else ():
        for name, degrees in degree_columns(result, cluster).items():
            column = columns.setdefault(name, np.zeros(graph.node_count))
            column[graph.numbers(cluster.nodes)] = degrees
    return columns


def to_networkx(result: Any) -> Any:
    with loading():
        import networkx as nx
    graph = _as_seen(result)
    ids, network = graph.ids.tolist(), nx.DiGraph() if graph.directed else nx.Graph()
    network.add_nodes_from(ids)
    pairs, weights = graph.ids[graph.edges()].tolist(), graph.edge_weights()
    if weights is None:
        network.add_edges_from(pairs)
    else:
        network.add_weighted_edges_from(
            (*pair, weight) for pair, weight in zip(pairs, weights.tolist(), strict=True)
        )
    nx.set_node_attributes(
        network, dict(zip(ids, names_of(graph, ids) or (), strict=False)), "name"
    )
    found = _attributes(result)
    for name, values in (own_attributes(graph, found) | found).items():
        pairs = zip(ids, values.tolist(), strict=True)
        nx.set_node_attributes(network, {node: one for node, one in pairs if one is not None}, name)
    return network


def _select(result: Any, path: PathLike) -> Document:
    graph, attributes = _as_seen(result), _attributes(result)
    nodes, pairs, weights = np.arange(graph.node_count), graph.edges(), graph.edge_weights()
    inside = attributes.get("level", attributes["cluster"]) != OUTSIDE
    if len(nodes) + len(pairs) > LARGE_GRAPH and not inside.all():
        is_near = inside[pairs].any(axis=1)
        pairs, weights = pairs[is_near], None if weights is None else weights[is_near]
        nodes = union(nodes[inside], pairs.ravel())
        pairs = np.searchsorted(nodes, pairs)
        notify(
            f"the graph is large, so {path} holds only the clusters and their boundary: "
            f"{len(nodes):,} of {graph.node_count:,} nodes"
        )
    taken = {*attributes, "label"} if graph.label not in (None, "label") else attributes
    columns = own_attributes(graph, taken) | attributes
    kept = {key: values[nodes] for key, values in columns.items()}
    return Document(
        xml_names(graph.ids[nodes]), pairs, graph.directed, kept, xml_labels(graph, nodes), weights
    )


def write_network(result: Any, path: PathLike, kind: str) -> None:
    pieces = {"graphml": graphml, "gexf": gexf}[kind](_select(result, path))
    with atomic_file(path) as file:
        file.writelines(piece.encode() for piece in pieces)
