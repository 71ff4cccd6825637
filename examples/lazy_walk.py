"""A small method for motifcut's workflow: lazy random walks on the motif's weights.

Usage: python lazy_walk.py local     WEIGHTS NODES OUTPUT SECONDS STEPS SCOPE SEEDS
       python lazy_walk.py whole     WEIGHTS NODES OUTPUT SECONDS STEPS SCOPE RANDOM_SEED
       python lazy_walk.py partition WEIGHTS NODES OUTPUT SECONDS STEPS GRAPH CLUSTERS RANDOM_SEED
"""

import sys
import time
import warnings
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from scipy import sparse
from scipy.cluster.vq import kmeans2

Array, Matrix, Random = np.ndarray, sparse.csr_array, np.random.Generator
#: A local walk keeps only this many nodes, so that a seed costs little on a large graph.
KEPT = 300


def read_matrix(path: str, nodes: int) -> Matrix:
    """Lines of `u v` or `u v w`, as a symmetric matrix."""
    table = np.loadtxt(path, ndmin=2) if Path(path).stat().st_size else np.zeros((0, 2))
    values = table[:, 2] if table.shape[1] == 3 else np.ones(len(table))
    half = sparse.csr_array((values, table[:, :2].T.astype(np.int32)), shape=(nodes, nodes))
    return half + half.T


def sweep(weights: Matrix, degrees: Array, total: float, order: Array) -> Array:
    """The prefix of least conductance on W, among those with at most half of the volume."""
    volumes = np.cumsum(degrees[order])
    inside = np.cumsum(sparse.tril(weights[order][:, order]).sum(axis=1))
    conductances = np.where(2 * volumes <= total, 1 - 2 * inside / volumes, np.inf)
    return order[: np.argmin(conductances) + 1]


def local(weights: Matrix, steps: int, scope: Array, seeds: Array) -> Iterator[Array]:
    degrees = weights.sum(axis=1)
    total = degrees[scope].sum()
    for seed in seeds:
        if not degrees[seed]:  # it lies in no instance
            yield np.array([seed])
            continue
        nodes, mass = np.array([seed]), np.ones(1)
        for _ in range(steps):
            rows = weights[nodes]
            moved = rows.data * np.repeat(mass / degrees[nodes], np.diff(rows.indptr))
            nodes, places = np.unique(np.r_[nodes, rows.indices], return_inverse=True)
            mass = np.bincount(places, np.r_[mass, moved]) / 2
            first = np.lexsort((-mass / degrees[nodes], nodes != seed))[:KEPT]
            nodes, mass = nodes[first], mass[first]
        yield sweep(weights, degrees, total, nodes)


def smoothed(weights: Matrix, steps: int, columns: int, random: Random) -> Array:
    """Random values after so many steps: they even out within clusters sooner than between."""
    degrees = np.maximum(weights.sum(axis=1), 1e-12)[:, None]
    values = random.normal(size=(len(degrees), columns))
    for _ in range(steps):
        values = (values + weights @ values / degrees) / 2
        values -= np.average(values, axis=0, weights=degrees[:, 0])
        values = np.linalg.qr(values * degrees**0.5)[0] / degrees**0.5
    return values


def whole(weights: Matrix, steps: int, scope: Array, random: Random) -> list[Array]:
    weights = weights[scope][:, scope]
    degrees, values = weights.sum(axis=1), smoothed(weights, steps, 1, random)[:, 0]
    order = np.argsort(values if -values.min() > values.max() else -values)
    return [scope[sweep(weights, degrees, degrees.sum(), order)]]


def partition(weights: Matrix, steps: int, clusters: int, random: Random) -> list[Array]:
    points = smoothed(weights, steps, min(clusters, 20), random)
    points /= np.linalg.norm(points, axis=1, keepdims=True)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # a part may end up empty
        labels = kmeans2(points, clusters, minit="points", seed=random)[1]
    return [np.flatnonzero(labels == label) for label in np.unique(labels)]


def main() -> None:
    mode, pairs, nodes, output, seconds, length, file, *rest = sys.argv[1:]
    weights, steps = read_matrix(pairs, int(nodes)), int(length)
    if mode == "partition":  # the edges place the nodes that lie in no instance
        weights += read_matrix(file, int(nodes))
    else:
        scope = np.loadtxt(file, int, ndmin=1)
    start = time.perf_counter()
    if mode == "local":
        sets = list(local(weights, steps, scope, np.loadtxt(rest[0], int, ndmin=1)))
    elif mode == "whole":
        sets = whole(weights, steps, scope, np.random.default_rng(int(rest[0])))
    else:
        sets = partition(weights, steps, int(rest[0]), np.random.default_rng(int(rest[1])))
    Path(seconds).write_text(str(time.perf_counter() - start))
    Path(output).write_text("".join(" ".join(map(str, members)) + "\n" for members in sets))


if __name__ == "__main__":
    main()
