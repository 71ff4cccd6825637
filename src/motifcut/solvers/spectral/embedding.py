"""Spectral clustering in steps: embed the main components, run k-means, and label the rest.

The rest are labelled in one breadth-first pass from the labelled nodes.
`tests/method/test_baselines.py` checks on graphs whose parts are known.
"""

import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

import numpy as np
from sklearn.cluster import KMeans
from sklearn.exceptions import ConvergenceWarning

from motifcut.graph.core import Graph
from motifcut.motif.components import weighted_components
from motifcut.motif.weights import Weights
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import notify
from motifcut.runtime.compile import kernel
from motifcut.runtime.threads import one_thread, parallel_map
from motifcut.solvers.spectral.eigen import lowest_eigenvectors

Fit = TypeVar("Fit")

#: A component below this share of an even part is a fragment, and gets no cluster of its own.
_FRAGMENT_SHARE = 0.25


def main_components(weights: Weights, clusters: int) -> list[Array]:
    """The components that are worth clustering, largest first: at most one for each cluster.

    Each component adds a zero eigenvalue, so fragments would use up the clusters.
    """
    labels = weighted_components(weights)
    sizes = np.bincount(labels)
    ranked = np.argsort(-sizes, kind="stable")[: min(clusters, np.count_nonzero(sizes))]
    least = max(2, _FRAGMENT_SHARE * sizes[ranked].sum() / clusters)
    enough = int(np.searchsorted(np.cumsum(sizes[ranked]), clusters)) + 1
    kept = ranked[: max(enough, np.count_nonzero(sizes[ranked] >= least))]
    return [np.flatnonzero(labels == label) for label in kept]


def embed(weights: Weights, clusters: int, random_seed: int) -> tuple[Array, Array]:
    """The main components' nodes, ascending, and for each a row of the lowest eigenvectors of
    the normalised Laplacian, the trivial ones included.
    """
    parts = main_components(weights, clusters)
    nodes, pairs = np.sort(np.concatenate(parts)), []
    for part in parts:
        inner, rows = weights.among(part), np.searchsorted(nodes, part)
        degrees = inner.degrees if len(part) > 1 else np.ones(1)
        pairs.append((-1.0, rows, np.sqrt(degrees / degrees.sum())))
        if count := min(clusters - len(parts), len(part) - 1):
            spectrum = lowest_eigenvectors(inner, count, random_seed)
            pairs += [
                (value, rows, setting)
                for value, setting in zip(spectrum.values, spectrum.vectors, strict=True)
            ]
    points = np.zeros((len(nodes), clusters))
    for column, (_, rows, vector) in enumerate(sorted(pairs, key=lambda pair: pair[0])[:clusters]):
        points[rows, column] = vector
    return nodes, points


def unit_rows(points: Array) -> Array:
    return points / np.maximum(np.linalg.norm(points, axis=1, keepdims=True), 1e-300)


@contextmanager
def _quiet_on_one_thread() -> Iterator[None]:
    with one_thread(), warnings.catch_warnings():
        warnings.simplefilter("ignore", ConvergenceWarning)  # fewer distinct points than clusters
        yield


def each_fit(work: Callable[[Any], Fit], tasks: Sequence[Any]) -> list[Fit]:
    """In parallel, for work that calls `k_means`, whose settings belong to the whole process."""
    with _quiet_on_one_thread():
        return parallel_map(work, tasks)


def k_means(points: Array, clusters: int, random_seed: int, restarts: int = 10) -> Array:
    with _quiet_on_one_thread():
        model = KMeans(min(clusters, len(points)), n_init=restarts, random_state=random_seed)
        return model.fit_predict(points)


def label_the_rest(graph: Graph, nodes: Array, labels: Array) -> Array:
    """Labels for all nodes from those of some: each other node follows its neighbours, nearest
    first. Nodes with no path to a label join the smallest part, with a notice.
    """
    spread = np.full(graph.node_count, -1, np.int64)
    spread[nodes] = np.unique(labels, return_inverse=True)[1]
    if len(nodes) < graph.node_count:
        _follow_neighbours(graph.indptr, graph.indices, spread)
    if stranded := int((spread < 0).sum()):
        spread[spread < 0] = np.bincount(spread[spread >= 0]).argmin()
        notify(
            f"{stranded:,} nodes have no path to the main components, and joined the smallest part"
        )
    return spread


def spectral_labels(graph: Graph, weights: Weights, clusters: int, random_seed: int) -> Array:
    """Ng, Jordan and Weiss: k-means on the unit rows of the lowest eigenvectors."""
    nodes, points = embed(weights, clusters, random_seed)
    return label_the_rest(graph, nodes, k_means(unit_rows(points), clusters, random_seed))


@kernel
def _follow_neighbours(indptr: Array, indices: Array, labels: Array) -> None:
    queue, queued = np.empty(len(labels), np.int32), labels >= 0
    votes, head, tail = np.zeros(len(labels) + 1, np.int32), 0, 0
    for node in range(len(labels)):
        if queued[node]:
            queue[tail] = node
            tail += 1
    while head < tail:
        node, best = queue[head], -1
        head += 1
        neighbours = indices[indptr[node] : indptr[node + 1]]
        for other in neighbours:
            if not queued[other]:
                queued[other], queue[tail] = True, other
                tail += 1
            elif labels[other] >= 0:
                votes[labels[other]] += 1
                best = labels[other] if votes[labels[other]] > votes[best] else best
        for other in neighbours:
            votes[labels[other]] = 0
        if labels[node] < 0:
            labels[node] = best
