"""TW: keep the edges whose triangles less their open wedges pass a threshold; take the components.

An edge in t triangles scores 3t − deg u − deg v + 2, whatever motif the parts are scored on.
Chen and Tsourakakis, "Parallel Motif-Based Community Detection", 2024.
"""

from motifcut.method.partition.thresholds import (
    at_edges,
    components_of,
    end_sums,
    least_score_to_keep,
)
from motifcut.method.problem import Labelled, Problem
from motifcut.motif.index import motif_index
from motifcut.motif.pattern import clique


def tw(problem: Problem, *, threshold: float | None = None) -> Labelled:
    graph = problem.graph
    triangles = at_edges(graph, motif_index(graph, clique(3)).weights)
    scores = 3 * triangles - end_sums(graph, graph.degrees) + 2
    if threshold is None:
        threshold = least_score_to_keep(problem, scores) - 1  # scores are whole numbers
    return components_of(graph, scores > threshold, threshold)
