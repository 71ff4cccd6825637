"""Overlapping groups."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import networkx as nx

import motifcut
from benchmarks.contest import Contest
from benchmarks.graphs import dataset, fresh

GRAPH = "ca-CondMat"


def percolation() -> Iterator[Contest]:
    graph = dataset(GRAPH)
    network = nx.Graph(graph.ids[graph.edges()].tolist())

    def agree(result: motifcut.Result, groups: Any) -> bool:
        return sorted(sorted(one.nodes) for one in result.clusters) == sorted(map(sorted, groups))

    def ours(size: int, scoring: str) -> motifcut.Result:
        return motifcut.percolation(fresh(GRAPH), f"clique{size}", scoring=scoring)

    def theirs(size: int) -> Any:
        return list(nx.community.k_clique_communities(network, size))

    # NetworkX gives no scores, so only the second row is the same work on both sides.
    for task, size, scoring in (
        ("percolation of triangles, ours with scores", 3, "auto"),
        ("percolation of 4-cliques", 4, "none"),
    ):
        sides = partial(ours, size, scoring), partial(theirs, size)
        yield Contest(task, GRAPH, "NetworkX", 20, *sides, agree)


GROUPS = [percolation]
