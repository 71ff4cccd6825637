"""Fennel on the edges: each node in turn joins the part of highest (edges to it) − α·γ·size^(γ−1).

Tsourakakis, Gkantsidis, Radunovic and Vojnovic, "Fennel: Streaming graph partitioning for massive
scale graphs", WSDM 2014.
"""

from motifcut.method.problem import Labelled, Problem
from motifcut.solvers.fennel import fennel_labels


def fennel(problem: Problem, *, clusters: int) -> Labelled:
    return Labelled(fennel_labels(problem.graph, problem.adjacency, clusters))
