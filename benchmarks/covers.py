"""Overlapping groups."""

from collections.abc import Iterator
from typing import Any

import networkx as nx

import motifcut
from benchmarks.contest import Contest
from benchmarks.graphs import dataset, fresh

GRAPH, SIZE = "ca-CondMat", 4


def percolation() -> Iterator[Contest]:
    graph = dataset(GRAPH)
    network = nx.Graph(graph.ids[graph.edges()].tolist())

    def agree(result: motifcut.Result, groups: Any) -> bool:
        return sorted(sorted(one.nodes) for one in result.clusters) == sorted(map(sorted, groups))

    yield Contest(
        f"percolation, {SIZE}-cliques, ours with its scores",
        GRAPH,
        "NetworkX",
        20,
        lambda: motifcut.percolation(fresh(GRAPH), f"clique{SIZE}"),
        lambda: list(nx.community.k_clique_communities(network, SIZE)),
        agree,
    )


GROUPS = [percolation]
