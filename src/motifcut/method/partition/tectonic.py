"""TECTONIC: keep the edges with W(u, v) ≥ threshold · (deg u + deg v), and take the components.

Tsourakakis, Pachocki and Mitzenmacher, "Scalable motif-aware graph clustering", WWW 2017.
"""

from motifcut.method.partition.thresholds import (
    at_edges,
    components_of,
    end_sums,
    least_score_to_keep,
)
from motifcut.method.problem import Labelled, Problem
from motifcut.runtime.errors import require

_PUBLISHED = 0.06


def tectonic(
    problem: Problem, *, threshold: float = _PUBLISHED, choose_threshold: bool = False
) -> Labelled:
    require(
        not choose_threshold or threshold == _PUBLISHED,
        "tectonic can take a threshold or choose one, not both",
    )
    graph = problem.graph
    # A quotient rounds as the user's decimal does, so an edge right at the threshold stays.
    scores = at_edges(graph, problem.weights) / end_sums(graph, problem.adjacency.degrees)
    if choose_threshold:
        threshold = least_score_to_keep(problem, scores)
    return components_of(graph, scores >= threshold, threshold)
