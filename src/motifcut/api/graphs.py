"""Read, describe and write graphs."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Unpack

import numpy as np

from motifcut.api.call import calling
from motifcut.api.keywords import Common, GraphLike
from motifcut.graph.core import Graph, sides, unweighted
from motifcut.graph.hypergraph import Hypergraph
from motifcut.graph.order import degeneracy
from motifcut.graph.store import SUFFIX, write_store
from motifcut.io.export import export, writer_for
from motifcut.motif.cliques.triangles import triangle_count
from motifcut.motif.index import motif_index
from motifcut.motif.pattern import terms
from motifcut.motif.sources.pattern import stored_name
from motifcut.results.result import Info
from motifcut.runtime.errors import require
from motifcut.runtime.files import PathLike


def read_graph(source: GraphLike, **common: Unpack[Common]) -> Graph:
    """A `Graph` from a path, another library's graph, a matrix, or a list or table of edges.

    Loops and repeated edges are dropped, and weights are ignored. With `weighted=True` or a
    `weight_column`, the graph has weights, to which repeated edges add; every function then uses
    them. `min_weight` drops light edges. `hypergraph=True` reads lists of groups, an incidence
    matrix, or a table of node and group; HIF, hMETIS, XGI and HyperNetX need no such word.
    docs/formats.md lists the formats and the keywords that settle an ambiguous file.
    """
    with calling(common) as call:
        return call.graph(source)


def write_graph(
    graph: GraphLike, path: PathLike, *, count: str | Sequence[str] = (), **common: Unpack[Common]
) -> None:
    """Write the format that the path's extension names; docs/formats.md lists them.

    A store keeps the number of triangles, and of each motif in `count`. With that at hand, a local
    query need not look at the whole graph.
    """
    convert(graph, path, count=count, **common)


def convert(
    graph: GraphLike, path: PathLike, *, count: str | Sequence[str] = (), **common: Unpack[Common]
) -> Graph:
    """`write_graph`, for a caller that goes on to describe the graph."""
    is_store = Path(path).suffix.lower() == SUFFIX
    require(is_store or not count, f"only a store can keep a --count; name the file *{SUFFIX}")
    if not is_store:
        writer_for(path)  # a name that cannot be written is refused before the graph is read
    with calling(common) as call:
        graph = call.graph(graph, verify=True)
        if is_store and isinstance(graph, Hypergraph):
            require(not count, "a hypergraph's instances are its hyperedges; leave out --count")
            write_store(graph, path)
        elif is_store:
            totals = graph.origin.known.get("instances", {}) | {"triangle": triangle_count(graph)}
            for index in call.indexes(graph, [count] if isinstance(count, str) else count):
                for _, term in terms(index.motif):
                    totals[stored_name(term)] = motif_index(unweighted(graph), term).instances
            write_store(graph, path, {"instances": totals})
        else:
            export(graph, path)
        return graph


def sizes(graph: Graph) -> dict[str, int]:
    if not isinstance(graph, Hypergraph):
        return {"nodes": graph.node_count, "edges": graph.edge_count, "directed": graph.directed}
    groups = graph.hyperedges
    return {"nodes": graph.node_count, "hyperedges": len(groups), "pins": len(groups.members)}


def _hypergraph_info(graph: Hypergraph) -> Info:
    groups, origin = graph.hyperedges, graph.origin
    degrees = np.bincount(groups.members, minlength=graph.node_count)
    return Info(
        nodes=graph.node_count,
        edges=None,
        directed=False,
        self_loops_dropped=origin.self_loops,
        duplicates_dropped=origin.known.get("repeated_members", 0),
        isolated_nodes=int((degrees == 0).sum()),
        max_degree=int(degrees.max()),
        degeneracy=None,
        format=origin.format,
        digest=graph.digest,
        weighted=None if groups.weights is None else True,
        total_weight=None if groups.weights is None else float(groups.weights.sum()),
        hyperedges=len(groups),
        pins=len(groups.members),
        largest_hyperedge=int(groups.sizes.max(initial=0)),
    )


def info(graph: GraphLike, **common: Unpack[Common]) -> Info:
    """The size of a graph, and what reading it dropped."""
    with calling(common) as call:
        graph = call.graph(graph, verify=True)
        if isinstance(graph, Hypergraph):
            return _hypergraph_info(graph)
        origin, weights = graph.origin, graph.edge_weights()
        zeros = origin.known.get("zero_weights", 0)
        return Info(
            nodes=graph.node_count,
            edges=graph.edge_count,
            directed=graph.directed,
            self_loops_dropped=origin.self_loops,
            duplicates_dropped=max(
                origin.records - origin.self_loops - zeros - graph.edge_count, 0
            ),
            isolated_nodes=int((graph.degrees == 0).sum()),
            max_degree=int(graph.degrees.max()),
            degeneracy=int(degeneracy(graph)[1].max()),
            format=origin.format,
            digest=graph.digest,
            weighted=None if weights is None else True,
            total_weight=None if weights is None else float(weights.sum()),
            zero_weights_dropped=None if weights is None else zeros,
            sides=None if (kinds := sides(graph)) is None else dict(Counter(map(str, kinds))),
        )
