"""A result's clusters as node numbers of its graph, for exports and plots."""

from collections.abc import Container, Hashable
from itertools import chain
from typing import Any

import numpy as np

from motifcut.graph.core import Graph
from motifcut.graph.names import seeds_of
from motifcut.runtime.arrays import Array
from motifcut.runtime.errors import require
from motifcut.runtime.meter import loading

OUTSIDE = -1


def graph_of(result: Any, purpose: str) -> Graph:
    require(
        result._graph is not None,
        f"a result that was read from a file has no graph to {purpose}; `score` joins the two",
    )
    return result._graph


def _pairs(result: Any, graph: Graph) -> tuple[Array, Array]:
    """Each member of each cluster, and that cluster's place."""
    numbers = graph.numbers(chain.from_iterable(cluster.nodes for cluster in result.clusters))
    places = np.repeat(
        np.arange(len(result.clusters)), [cluster.size for cluster in result.clusters]
    )
    return numbers, places


def node_labels(result: Any, graph: Graph) -> Array:
    """Each node's first cluster, or `OUTSIDE`."""
    numbers, places = _pairs(result, graph)
    distinct, firsts = np.unique(numbers, return_index=True)
    labels = np.full(graph.node_count, OUTSIDE)
    labels[distinct] = places[firsts]
    return labels


def cover_columns(result: Any, graph: Graph) -> dict[str, Array]:
    """All of each node's clusters, as a text such as "0;3", and their number."""
    lists: list[list[str]] = [[] for _ in range(graph.node_count)]
    numbers, places = _pairs(result, graph)
    for node, place in zip(numbers.tolist(), places.tolist(), strict=True):
        lists[node].append(str(place))
    return {
        "clusters": np.array([";".join(own) or None for own in lists], object),
        "memberships": np.bincount(numbers, minlength=graph.node_count),
    }


def seed_flags(result: Any, graph: Graph) -> Array | None:
    """Whether each node is a seed; None if the method takes none."""
    seeds = [seed for cluster in result.clusters for seed in seeds_of(cluster)]
    return np.isin(np.arange(graph.node_count), graph.numbers(seeds)) if seeds else None


def level_columns(result: Any) -> dict[str, dict[Hashable, int]]:
    """For a partition, each node's part at each level. For seeds, its smallest level, from 1."""
    if result.levels:
        return {
            f"level_{number}": {node: place for place, part in enumerate(level) for node in part}
            for number, level in enumerate(result.levels, 1)
        }
    if result.clusters[0].levels:
        firsts = map(smallest_levels, reversed(result.clusters))
        return {"level": {node: level for levels in firsts for node, level in levels.items()}}
    return {}


def smallest_levels(cluster: Any) -> dict[Hashable, int]:
    numbered = reversed(list(enumerate(cluster.levels or (), 1)))
    return {node: number for number, level in numbered for node in level}


def own_attributes(graph: Graph, taken: Container[str]) -> dict[str, Array]:
    """The nodes' attributes. One that is named like a result's column gets `input_` in front."""
    columns = {}
    for name, values in graph.attributes.items():
        key = name
        while key in taken or (key != name and key in graph.attributes):
            key = f"input_{key}"
        columns[key] = values
    return columns


def has_degrees(result: Any) -> bool:
    """Whether its files give each member's motif degree. Those of many groups give only labels."""
    return result._graph is not None and result.kind not in ("partition", "cover")


def degree_columns(result: Any, cluster: Any) -> dict[str, Array]:
    with loading():
        from motifcut.results.inside import member_degrees
    return dict(zip(("motif_degree", "share_inside"), member_degrees(result, cluster), strict=True))
