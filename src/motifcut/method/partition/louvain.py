"""Louvain on the edges, whatever the motif.

It maximises modularity, Σ over parts of (edges inside) / m − γ·(volume / 2m)², where γ is the
resolution. Blondel and others, "Fast unfolding of communities in large networks", 2008.
"""

from motifcut.method.problem import Labelled, Problem
from motifcut.solvers.louvain import louvain_labels


def louvain(problem: Problem, *, resolution: float = 1, random_seed: int = 0) -> Labelled:
    return Labelled(louvain_labels(problem.adjacency, resolution, random_seed))
