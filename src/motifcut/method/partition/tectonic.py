"""TECTONIC: keep the edges with W(u, v) ≥ threshold · (deg u + deg v), and take the components.

Tsourakakis, Pachocki and Mitzenmacher, "Scalable motif-aware graph clustering", WWW 2017.
"""

from motifcut.method.problem import Labelled, Problem
from motifcut.motif.components import weighted_components
from motifcut.motif.weights import on_edges
from motifcut.runtime.arrays import row_of_each


def tectonic(problem: Problem, *, threshold: float = 0.06) -> Labelled:
    graph = problem.graph
    rows, columns = row_of_each(graph.indptr), graph.indices
    weights = problem.weights.to_scipy()[rows, columns]
    # A quotient rounds as the user's decimal does, so an edge right at the threshold stays.
    degrees = problem.adjacency.degrees
    kept = weights / (degrees[rows] + degrees[columns]) >= threshold
    labels = weighted_components(on_edges(graph, kept.astype("int32")))
    return Labelled(labels, {"kept_edges": int(kept.sum()) // 2})
