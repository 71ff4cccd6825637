"""Louvain on the motif's weights. A node in no instance is a part of its own.

It maximises the modularity of `louvain.py`, with W in place of the edges.
"""

from motifcut.method.problem import Labelled, Problem
from motifcut.solvers.louvain import louvain_labels


def motif_louvain(problem: Problem, *, resolution: float = 1, random_seed: int = 0) -> Labelled:
    return Labelled(louvain_labels(problem.weights, resolution, random_seed))
