"""Leiden: modularity maximisation with a refinement step that keeps every part connected.

It works on the motif's weights, which for the default motif, the edge, are the edges themselves.
Traag, Waltman and van Eck, "From Louvain to Leiden", 2019.
"""

from typing import Any

from motifcut.method.problem import Labelled, Problem
from motifcut.solvers.igraph_communities import igraph_labels


def leiden(problem: Problem, *, resolution: float = 1, random_seed: int = 0) -> Labelled:
    def cluster(graph: Any, weights: list[float]) -> Any:
        return graph.community_leiden("modularity", weights, resolution)

    return Labelled(igraph_labels("leiden", problem.weights, random_seed, cluster))
