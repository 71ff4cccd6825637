"""A degree-corrected block model, with a rate of edges inside each part and one between parts.

A rate is the number of edges over the number that the degrees alone would lead one to expect.
Parts are communities, so the fit never lets a rate inside fall below the one between.
"""

import math

import numpy as np
from scipy.special import gammaln, softmax, xlogy

from motifcut.motif.weights import Weights
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import check_time
from motifcut.runtime.threads import one_thread
from motifcut.solvers.modularity import renumbered

_ROUNDS = 20


def naming_length(sizes: Array) -> float:
    """The nats that it takes to say which nodes are together, in parts of these sizes."""
    return float(gammaln(sizes.sum() + 1) - gammaln(sizes + 1).sum() - gammaln(len(sizes) + 1))


def description_length(edges: Weights, labels: Array) -> float:
    """The nats that the parts and then the edges take to write down, less those for one part."""
    _, labels, sizes = np.unique(labels, return_inverse=True, return_counts=True)
    volumes, leaving = np.bincount(labels, edges.degrees), edges.leaving(labels)
    total, count = volumes.sum(), len(sizes)
    seen = np.append(volumes - leaving, leaving.sum())
    # A node has no edge to itself, which matters in a small part.
    inside = (volumes / total) ** 2 - np.bincount(labels, (edges.degrees / total) ** 2)
    expected = np.append(inside, 1 - ((volumes / total) ** 2).sum()).clip(0)
    expected *= total / expected.sum()
    likelihood = xlogy(seen, seen / np.maximum(expected, 1e-300)).sum() / 2
    # Each further part has a rate and a size, at half the log of the data behind each.
    parameters = (count - 1) * math.log(total / 2 * len(labels) / count) / 2
    return float(naming_length(sizes) + parameters - likelihood)


def settle(edges: Weights, labels: Array) -> Array:
    """Refit the model and each node's beliefs in turn. Parts that the edges do not support
    dissolve, and the rest are labelled from 0 without a gap.
    """
    matrix, degrees = edges.to_scipy(float), edges.degrees.astype(float)
    # However light a node's edges are, they are as much evidence as so many average ones.
    # Otherwise every light node would join the largest part, wherever its neighbours are.
    evidence = np.diff(matrix.indptr) / np.maximum(degrees, 1e-290)
    beliefs = np.zeros((len(labels), labels.max() + 1))
    beliefs[np.arange(len(labels)), labels] = 1
    with one_thread():
        for _ in range(_ROUNDS):
            check_time()
            # Half a step, since all nodes move at once and neighbours could swap for ever.
            beliefs = (beliefs + next_beliefs(matrix @ beliefs, degrees, beliefs, evidence)) / 2
    return _likeliest(beliefs, matrix @ beliefs)


def next_beliefs(neighbours: Array, degrees: Array, beliefs: Array, evidence: Array) -> Array:
    """One mean-field step. `neighbours` sums the beliefs of each node's neighbours, and
    `evidence` multiplies each node's log-likelihood.
    """
    volumes, total = degrees @ beliefs, degrees.sum()
    seen, expected = (neighbours * beliefs).sum(axis=0), volumes**2 / total
    between = (total - seen.sum() + 1) / (total - expected.sum() + 1)
    inside = np.maximum((seen + 1) / (expected + 1), between)
    chances = degrees[:, None] * (volumes - degrees[:, None] * beliefs) / total
    fit = np.log(inside / between) * neighbours - (inside - between) * chances
    return softmax(evidence[:, None] * fit + np.log(beliefs.sum(axis=0) + 1), axis=1)


def _likeliest(beliefs: Array, neighbours: Array) -> Array:
    """A single node is no community, so it goes where its neighbours are."""
    labels = beliefs.argmax(axis=1)
    sizes = np.bincount(labels, minlength=beliefs.shape[1])
    alone = sizes[labels] == 1
    labels[alone] = np.where(sizes > 1, neighbours[alone], -1).argmax(axis=1)
    return renumbered(labels)
