"""A result's graph with its clusters: for NetworkX, and as GraphML, GEXF, HIF or hMETIS."""

from dataclasses import replace
from typing import Any

import numpy as np

from motifcut.graph.core import Graph
from motifcut.graph.hypergraph import Hypergraph
from motifcut.graph.names import names_of
from motifcut.io.escapes import xml_names
from motifcut.io.export import export
from motifcut.io.group_writers import incidence_graph
from motifcut.io.xml_writers import Document, gexf, graphml, xml_labels
from motifcut.motif.pattern import is_directed
from motifcut.results.membership import (
    OUTSIDE,
    cover_columns,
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
    if isinstance(graph, Hypergraph):
        return graph
    return replace(graph, directed=graph.directed or is_directed(result._motif))


def _attributes(result: Any) -> dict[str, Array]:
    graph = graph_of(result, "export")
    seeds = seed_flags(result, graph)
    columns = {"cluster": node_labels(result, graph)} | ({} if seeds is None else {"seed": seeds})
    if result.kind == "cover":
        columns |= cover_columns(result, graph)
    for name, values in level_columns(result).items():
        columns[name] = np.full(graph.node_count, OUTSIDE)
        columns[name][graph.numbers(values)] = list(values.values())
    for cluster in reversed(result.clusters) if has_degrees(result) else ():
        for name, degrees in degree_columns(result, cluster).items():
            column = columns.setdefault(name, np.zeros(graph.node_count))
            column[graph.numbers(cluster.nodes)] = degrees
    return columns


def _with_cuts(graph: Hypergraph, labels: Array) -> Hypergraph:
    """Each hyperedge with the attribute `cut`: whether its members differ in their labels."""
    groups = graph.hyperedges
    own, firsts = labels[groups.members], groups.starts[:-1]
    cut = np.minimum.reduceat(own, firsts) < np.maximum.reduceat(own, firsts)
    attributes = {
        ("input_cut" if key == "cut" else key): one for key, one in groups.attributes.items()
    }
    return replace(graph, hyperedges=replace(groups, attributes=attributes | {"cut": cut}))


def _as_network(result: Any, what: str) -> tuple[Graph, dict[str, Array]]:
    """The graph, and what the result says of its nodes. A cut hyperedge is in no cluster."""
    graph, found = _as_seen(result), _attributes(result)
    if not isinstance(graph, Hypergraph):
        return graph, found
    groups, marked = graph.hyperedges, _with_cuts(graph, found["cluster"])
    both, nodes, others = incidence_graph(marked, what)
    spread = {}
    for name, values in found.items():
        blank = {"i": OUTSIDE, "O": None}.get(values.dtype.kind, 0)
        spread[name] = np.full(both.node_count, 0 if name == "memberships" else blank, values.dtype)
        spread[name][nodes] = values
    first = found["cluster"][groups.members[groups.starts[:-1]]]
    spread["cluster"][others] = np.where(marked.hyperedges.attributes["cut"], OUTSIDE, first)
    return both, spread


def to_networkx(result: Any) -> Any:
    with loading():
        import networkx as nx
    graph, found = _as_network(result, "the NetworkX graph")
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
    for name, values in (own_attributes(graph, found) | found).items():
        pairs = zip(ids, values.tolist(), strict=True)
        nx.set_node_attributes(network, {node: one for node, one in pairs if one is not None}, name)
    return network


def _select(result: Any, path: PathLike) -> Document:
    graph, attributes = _as_network(result, str(path))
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


def write_hif(result: Any, path: PathLike) -> None:
    graph, found = _as_seen(result), _attributes(result)
    graph = _with_cuts(graph, found["cluster"]) if isinstance(graph, Hypergraph) else graph
    export(replace(graph, attributes=own_attributes(graph, found) | found), path)


def write_hmetis(result: Any, path: PathLike) -> None:
    """The format has no clusters. They go beside it, as hMETIS writes a partition."""
    graph = _as_seen(result)
    labels = node_labels(result, graph)
    parts, is_rest = np.where(labels == OUTSIDE, len(result.clusters), labels), OUTSIDE in labels
    beside = f"{path}.part.{len(result.clusters) + is_rest}"
    export(graph, path)
    with atomic_file(beside) as file:
        file.write("".join(f"{part}\n" for part in parts.tolist()).encode())
    rest = f", or {len(result.clusters)} if it is in none" * is_rest
    notify(f"{path} cannot hold clusters, so {beside} has each node's first one{rest}")


def write_network(result: Any, path: PathLike, kind: str) -> None:
    pieces = {"graphml": graphml, "gexf": gexf}[kind](_select(result, path))
    with atomic_file(path) as file:
        file.writelines(piece.encode() for piece in pieces)
