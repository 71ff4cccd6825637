"""Drop the edges of low score and take the components, at a given threshold or at the best one.

Edges join components in the order of falling score, so one pass meets every threshold's partition.
A join renames the side of fewer entries and reads its rows for the weight between the two, which
takes O(m log m) in all. `tests/method/test_thresholds.py` scores each threshold from scratch.
"""

import numpy as np

from motifcut.graph.core import Graph
from motifcut.method.problem import Labelled, Problem
from motifcut.motif.components import weighted_components
from motifcut.motif.weights import Weights, on_edges
from motifcut.runtime.arrays import Array, frozen, row_of_each
from motifcut.runtime.compile import kernel


def at_edges(graph: Graph, weights: Weights) -> Array:
    """The weight at each entry of the graph's rows."""
    return weights.to_scipy()[row_of_each(graph.indptr), graph.indices]


def end_sums(graph: Graph, values: Array) -> Array:
    """For each entry, the values of its two nodes added."""
    return values[row_of_each(graph.indptr)] + values[graph.indices]


def components_of(graph: Graph, kept: Array, threshold: float) -> Labelled:
    labels = weighted_components(on_edges(graph, kept.astype(np.int32)))
    return Labelled(labels, {"kept_edges": int(kept.sum()) // 2, "threshold": threshold})


def least_score_to_keep(problem: Problem, scores: Array) -> float:
    """The highest of those whose components have the greatest modularity on the edges."""
    graph, edges = problem.graph, problem.adjacency
    rows = row_of_each(graph.indptr)
    once = np.flatnonzero(rows < graph.indices)
    order = once[np.argsort(-scores[once], kind="stable")]
    falling, volumes = scores[order], edges.degrees.astype(np.float64)
    ends = frozen(rows[order], np.int32), frozen(graph.indices[order], np.int32)
    gains = _gains(edges.indptr, edges.indices, frozen(edges.data, np.float64), volumes, *ends)
    lasts = np.flatnonzero(np.append(falling[1:] < falling[:-1], True))
    return float(falling[lasts[np.cumsum(gains)[lasts].argmax()]])


@kernel
def _gains(
    indptr: Array, indices: Array, data: Array, volumes: Array, ones: Array, others: Array
) -> Array:
    """What each edge in turn adds to the modularity, times half the total volume squared."""
    count, total, gains = len(volumes), volumes.sum(), np.zeros(len(ones))
    labels, entries = np.empty(count, np.int64), np.empty(count, np.int64)
    following = np.empty(count, np.int64)  # each component is a ring
    for node in range(count):
        labels[node] = following[node] = node
        entries[node] = indptr[node + 1] - indptr[node]
    for edge in range(len(ones)):
        small, large = labels[ones[edge]], labels[others[edge]]
        if small == large:
            continue
        if entries[small] > entries[large]:
            small, large = large, small
        between, node = 0.0, small
        while True:
            for entry in range(indptr[node], indptr[node + 1]):
                if labels[indices[entry]] == large:
                    between += data[entry]
            node = following[node]
            if node == small:
                break
        while labels[node] == small:
            labels[node] = large
            node = following[node]
        gains[edge] = between * total - volumes[small] * volumes[large]
        following[small], following[large] = following[large], following[small]
        volumes[large] += volumes[small]
        entries[large] += entries[small]
    return gains
