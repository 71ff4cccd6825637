"""EdMot: cluster the motif's largest components, make each module a clique, and cluster again.

The second graph has an edge wherever the first has one, or two nodes share a module. Li, Huang,
Wang and Lai, "EdMot: An Edge Enhancement Approach for Motif-aware Community Detection", KDD 2019.
"""

import numpy as np

from motifcut.method.partition.edmot.clique_embedding import embed_with_cliques
from motifcut.method.problem import Labelled, Problem
from motifcut.motif.components import weighted_components
from motifcut.motif.weights import Weights
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import check_time
from motifcut.solvers.spectral.embedding import embed, k_means, label_the_rest, unit_rows


def edmot(
    problem: Problem, *, clusters: int, components: int = 1, random_seed: int = 0
) -> Labelled:
    modules = _modules(problem.weights, clusters, components, random_seed)
    nodes, points = embed_with_cliques(problem.adjacency, modules, clusters, random_seed)
    labels = k_means(unit_rows(points), clusters, random_seed)
    return Labelled(label_the_rest(problem.graph, nodes, labels))


def _modules(weights: Weights, clusters: int, components: int, random_seed: int) -> Array:
    """For each node, a node that names its module. The components share the clusters by size."""
    labels = weighted_components(weights)
    sizes, modules = np.bincount(labels), np.arange(len(labels))
    largest = np.argsort(-sizes, kind="stable")[: min(components, np.count_nonzero(sizes > 1))]
    for label, share in zip(largest, sizes[largest] / sizes[largest].sum(), strict=True):
        check_time()
        nodes = np.flatnonzero(labels == label)
        count = min(max(round(clusters * share), 1), len(nodes))
        points = embed(weights.among(nodes), count, random_seed)[1]
        modules[nodes] = nodes[k_means(unit_rows(points), count, random_seed)]
    return modules
