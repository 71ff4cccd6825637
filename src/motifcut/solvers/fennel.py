"""Fennel's one pass over a weighted graph (Tsourakakis, Gkantsidis, Radunovic and Vojnovic).

A node joins the part that has room and the most weight to it, less α·γ·size^(γ−1), with γ = 1.5. Of
the parts without a neighbour only the smallest can win, so the cost does not grow with k.

Weights may not be negative. `tests/method/test_smgp.py` has the plain version.
"""

import math

import numpy as np

from motifcut.graph.core import Graph
from motifcut.motif.weights import Weights
from motifcut.runtime.arrays import Array
from motifcut.runtime.compile import kernel

#: A part holds at most this many times n / k nodes.
LOAD = 5


def fennel_labels(graph: Graph, weights: Weights, clusters: int) -> Array:
    """Nodes come by falling degree in the graph, so that noise in the weights keeps the order.

    Ties go to the smaller part, and then to the lower label.
    """
    nodes = graph.node_count
    alpha = float(weights.degrees.sum()) / 2 * math.sqrt(clusters) / nodes**1.5
    order = graph._keep("falling degree", lambda: np.argsort(-graph.degrees, kind="stable"))
    return assign_in_turn(*weights.csr, order, clusters, 1.5 * alpha, LOAD * nodes // clusters)


@kernel
def assign_in_turn(
    indptr: Array,
    indices: Array,
    data: Array,
    order: Array,
    clusters: int,
    price: float,
    capacity: int,
) -> Array:
    labels, sizes = np.full(len(order), -1, np.int64), np.zeros(clusters, np.int64)
    pulls, near = np.zeros(clusters), np.empty(clusters, np.int64)
    smallest = least = 0
    for node in order:
        count = 0
        for entry in range(indptr[node], indptr[node + 1]):
            part = labels[indices[entry]]
            if data[entry] > 0 and part >= 0:
                if pulls[part] == 0:
                    near[count] = part
                    count += 1
                pulls[part] += data[entry]
        while sizes[smallest] > least:
            smallest += 1
            if smallest == clusters:
                smallest, least = 0, least + 1
        best, highest = smallest, pulls[smallest] - price * math.sqrt(least)
        for part in near[:count]:
            score = pulls[part] - price * math.sqrt(sizes[part])
            earlier = sizes[part] * clusters + part < sizes[best] * clusters + best
            if sizes[part] < capacity and (score > highest or (score == highest and earlier)):
                best, highest = part, score
            pulls[part] = 0
        labels[node] = best
        sizes[best] += 1
    return labels
