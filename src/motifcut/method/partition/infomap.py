"""Infomap: the partition that gives a random walk the shortest two-level description.

It works on the motif's weights, which for the default motif, the edge, are the edges themselves.
Rosvall and Bergstrom, "Maps of random walks on complex networks reveal community structure", 2008.
"""

from typing import Any

from motifcut.method.problem import Labelled, Problem
from motifcut.solvers.igraph_communities import igraph_labels


def infomap(problem: Problem, *, trials: int = 10, random_seed: int = 0) -> Labelled:
    def cluster(graph: Any, weights: list[float]) -> Any:
        return graph.community_infomap(edge_weights=weights, trials=trials)

    return Labelled(igraph_labels("infomap", problem.weights, random_seed, cluster))
