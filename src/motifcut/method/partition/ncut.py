"""Normalised cuts on the edges: seek the least Σ over parts of cut / volume.

The lowest eigenvectors solve a relaxation (Shi and Malik, "Normalized cuts and image segmentation",
2000), and a rotation rounds them to parts (Yu and Shi, "Multiclass spectral clustering", 2003).
"""

import numpy as np

from motifcut.method.problem import Labelled, Problem
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import check_time
from motifcut.runtime.threads import one_thread
from motifcut.solvers.spectral.embedding import embed, label_the_rest, unit_rows

_MOST_ROUNDS = 100


def ncut(problem: Problem, *, clusters: int, random_seed: int = 0) -> Labelled:
    nodes, points = embed(problem.adjacency, clusters, random_seed)
    with one_thread():
        labels = _discretise(unit_rows(points), random_seed)
    return Labelled(label_the_rest(problem.graph, nodes, labels))


def _discretise(points: Array, random_seed: int) -> Array:
    """In turns: give each row its nearest axis, and rotate the axes to fit their rows."""
    labels = (points @ _first_axes(points, random_seed).T).argmax(axis=1)
    for _ in range(_MOST_ROUNDS):
        check_time()
        sums = np.zeros((points.shape[1],) * 2)
        np.add.at(sums, labels, points)
        left, _, right = np.linalg.svd(sums)
        before, labels = labels, (points @ (left @ right).T).argmax(axis=1)
        if np.array_equal(before, labels):
            break
    return labels


def _first_axes(points: Array, random_seed: int) -> Array:
    """A random row, then each time the row that is nearest to orthogonal to those so far."""
    chosen = [int(np.random.default_rng(random_seed).integers(len(points)))]
    overlap = np.zeros(len(points))
    while len(chosen) < points.shape[1]:
        overlap += np.abs(points @ points[chosen[-1]])
        chosen.append(int(overlap.argmin()))
    return points[chosen]
