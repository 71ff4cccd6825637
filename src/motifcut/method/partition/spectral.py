"""Spectral clustering: k-means on the unit rows of the K lowest eigenvectors of I − D^-½·W·D^-½.

With the edge as the motif it is the classic method of Ng, Jordan and Weiss, "On spectral
clustering", 2001.
"""

from motifcut.method.problem import Labelled, Problem
from motifcut.solvers.spectral.embedding import spectral_labels


def spectral(problem: Problem, *, clusters: int, random_seed: int = 0) -> Labelled:
    return Labelled(spectral_labels(problem.graph, problem.weights, clusters, random_seed))
