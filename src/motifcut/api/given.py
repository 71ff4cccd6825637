"""Nodes and groups of nodes, in the forms that people have them in Python."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from motifcut.graph.core import Graph
from motifcut.graph.names import as_ids
from motifcut.io.interchange import as_frame
from motifcut.io.truth import Groups, by_label, frame_groups, numbered
from motifcut.results.result import Result
from motifcut.runtime.errors import require


def _is_collection(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


def given_nodes(source: Any, graph: Graph) -> list[Hashable]:
    """One id, a collection, or a result's first cluster. A tuple that is a node is one id."""
    if source is None:
        return []
    if isinstance(source, Result):
        return list(source.nodes)
    is_node = isinstance(source, tuple) and graph._find([source])[0] >= 0
    return as_ids(graph, source if _is_collection(source) and not is_node else [source])


def given_groups(source: Any, graph: Graph, role: str, column: str | None = None) -> Groups:
    """From communities, a result, a table, labels by node, or labels in the order of the ids."""
    if frame := as_frame(source):
        require(len(frame.names) > 1, f"the {role} needs a column of nodes and one of classes")
        return frame_groups(frame, graph, column, role)
    require(
        column is None, f"`truth_column` needs a file or a table, not a {type(source).__name__}"
    )
    if isinstance(source, Result):
        return numbered(cluster.nodes for cluster in source.clusters)
    if hasattr(source, "iloc"):  # a Series of labels
        labels = source.dropna()
        ids = as_ids(graph, labels.index, str(labels.index.name or ""))
        return by_label(zip(ids, labels, strict=True))
    require(_is_collection(source), f"the {role} must be a path, communities, or labels")
    values = list(source.values() if isinstance(source, Mapping) else source)
    if values and all(map(_is_collection, values)):
        return (
            dict(zip(source, map(list, values), strict=True))
            if isinstance(source, Mapping)
            else numbered(values)
        )
    require(
        isinstance(source, Mapping) or len(values) == graph.node_count,
        f"the {role} has {len(values):,} labels for {graph.node_count:,} nodes",
    )
    nodes = source if isinstance(source, Mapping) else graph.ids.tolist()
    pairs = zip(nodes, values, strict=True)
    return by_label((node, label) for node, label in pairs if label is not None and label == label)
