"""Mixed-order spectral clustering: `spectral` on (1 − λ)·W + λ·A, where λ is `balance`.

Ge, Peng and Lu, "Mixed-order spectral clustering for complex networks", 2021. The formula is not
confirmed against that paper.
"""

from motifcut.method.problem import Labelled, Problem
from motifcut.motif.weights import added
from motifcut.solvers.spectral.embedding import spectral_labels


def mosc(
    problem: Problem, *, clusters: int, balance: float = 0.5, random_seed: int = 0
) -> Labelled:
    mixed = added([problem.weights.times(1 - balance), problem.adjacency.times(balance)])
    return Labelled(spectral_labels(problem.graph, mixed, clusters, random_seed))
