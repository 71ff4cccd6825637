"""Fennel, modularity and the PageRank sweep as the SMGP authors' code defines them.

The paper's scores follow from these, and not from the standard definitions.
`tests/method/test_smgp_published.py` has a plain version of each.
"""

import math

import numpy as np

from motifcut.graph.core import Graph
from motifcut.motif.weights import Weights, on_edges
from motifcut.runtime.arrays import Array, row_of_each
from motifcut.runtime.compile import kernel
from motifcut.solvers.fennel import LOAD, assign_in_turn

KERNELS = ("fennel", "mappr")
_DAMPING, _TOLERANCE_A_NODE, _MOST_STEPS = 0.85, 1e-8, 100
#: A conductance up to this counts as 1.
_DISCARDED = 0.1
#: On sampled weights the sweep passes over this many prefixes, if there are more.
_SKIPPED = 50


def edge_weights(graph: Graph, weights: Weights, added: int) -> Weights:
    """Each edge's motif weight plus `added`. An edge that `weights` leaves out has weight 0."""
    if len(weights.data) == len(graph.indices):
        return on_edges(graph, weights.data.astype(np.float64) + added)
    edges, weighed = (
        row_of_each(rows.indptr).astype(np.int64) * graph.node_count + rows.indices
        for rows in (graph, weights)
    )
    data = np.full(len(edges), float(added))
    data[np.searchsorted(edges, weighed)] += weights.data
    return on_edges(graph, data)


def fennel(graph: Graph, weights: Weights, clusters: int) -> Array:
    """Labels from 0. Fennel's α comes from the number of edges, whatever they weigh."""
    nodes = graph.node_count
    alpha = len(graph.indices) / 2 * math.sqrt(clusters) / nodes**1.5
    order = np.argsort(-graph.degrees, kind="stable")
    return assign_in_turn(*weights.csr, order, clusters, 1.5 * alpha, LOAD * nodes // clusters)


def modularity(weights: Weights, labels: Array) -> float:
    """Σ (w(u,v) − d(u)·d(v)/S) / S over the edges inside parts, where S is the sum of all d.

    Each edge counts once, so it cannot pass 0.5. Pairs that are not edges cost nothing.
    """
    total = float(weights.degrees.sum())
    return _inner_excess(*weights.csr, weights.degrees, labels, total) / total


def pagerank(weights: Weights, seed: int) -> Array:
    """Power iteration from the uniform vector. A node without weight jumps to the seed."""
    degrees, nodes = weights.degrees, len(weights.degrees)
    ranks, stuck = np.full(nodes, 1 / nodes), np.flatnonzero(degrees == 0)
    divisors = np.where(degrees > 0, degrees, 1)
    for _ in range(_MOST_STEPS):
        last, ranks = ranks, _DAMPING * _product(*weights.csr, ranks / divisors)
        ranks[seed] += 1 - _DAMPING + _DAMPING * last[stuck].sum()
        if np.abs(ranks - last).sum() < nodes * _TOLERANCE_A_NODE:
            break
    return ranks


def _scores(cuts: Array, volumes: Array, total: float) -> Array:
    scores = (cuts + 1) / (np.minimum(volumes, total - volumes) + 1)
    return np.where(scores > _DISCARDED, scores, 1.0)


def conductance(weights: Weights, labels: Array) -> float:
    """(cut + 1) / (smaller volume + 1) of two parts, or 1 where that is at most 0.1."""
    side = (labels == labels[0]).astype(np.int64)
    cut, volume = weights.leaving(side)[1], weights.degrees[side == 1].sum()
    return float(_scores(cut, volume, weights.degrees.sum()))


def bisect(graph: Graph, weights: Weights, *, sampled: bool) -> Array:
    """Label 0 for the best prefix by PageRank from the node with most neighbours, and 1 outside.

    The order is by value, and not by value over degree.
    """
    order = np.argsort(-pagerank(weights, int(np.argmax(graph.degrees))), kind="stable")
    places = np.empty(len(order), np.int64)
    places[order] = np.arange(len(order))
    cuts = np.cumsum(_cut_changes(*weights.csr, places)[order])
    volumes = np.cumsum(weights.degrees[order])
    scores = _scores(cuts[:-1], volumes[:-1], volumes[-1])
    skipped = _SKIPPED if sampled and len(scores) > _SKIPPED else 0
    return (places > skipped + np.argmin(scores[skipped:])).astype(np.int64)


@kernel
def _inner_excess(
    indptr: Array, indices: Array, data: Array, degrees: Array, labels: Array, total: float
) -> float:
    excess = 0.0
    for node in range(len(labels)):
        for entry in range(indptr[node], indptr[node + 1]):
            other = indices[entry]
            if other > node and labels[other] == labels[node]:
                excess += data[entry] - degrees[node] * degrees[other] / total
    return excess


@kernel
def _product(indptr: Array, indices: Array, data: Array, vector: Array) -> Array:
    product = np.empty(len(vector))
    for node in range(len(vector)):
        total = 0.0
        for entry in range(np.uintp(indptr[node]), np.uintp(indptr[node + 1])):
            total += data[entry] * vector[np.uint32(indices[entry])]
        product[node] = total
    return product


@kernel
def _cut_changes(indptr: Array, indices: Array, data: Array, places: Array) -> Array:
    """What each node adds to the cut when it joins the nodes at earlier places."""
    changes = np.zeros(len(places))
    for node in range(len(places)):
        for entry in range(indptr[node], indptr[node + 1]):
            earlier = places[indices[entry]] < places[node]
            changes[node] += -data[entry] if earlier else data[entry]
    return changes
