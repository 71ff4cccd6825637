"""Places for nodes and for discs. The same input gives the same places."""

import networkx as nx
import numpy as np
from scipy.linalg import orthogonal_procrustes
from scipy.optimize import linear_sum_assignment
from scipy.sparse import csr_array
from scipy.sparse.csgraph import shortest_path
from scipy.spatial.distance import cdist

from motifcut.runtime.arrays import Array

_GOLDEN_ANGLE = np.pi * (3 - np.sqrt(5))


def adjacency(pairs: Array, count: int, weights: Array | None = None) -> Array:
    """Symmetric. Weights are tempered, so that a few huge ones do not decide a layout."""
    matrix = np.zeros((count, count))
    matrix[tuple(pairs.T)] = 1
    if weights is not None and len(pairs):
        matrix[tuple(pairs.T)] = (weights / np.median(weights)).clip(0.2, 10)
    return np.maximum(matrix, matrix.T)


def _stress_layout(closeness: Array) -> Array:
    """Kamada and Kawai's, started from classical scaling. Its longer axis is horizontal."""
    count = len(closeness)
    if count < 3:
        return np.array([(-1.0, 0), (1, 0)])[:count] * (count - 1)
    lengths = np.divide(1, np.sqrt(closeness), out=np.zeros((count, count)), where=closeness > 0)
    steps = shortest_path(csr_array(lengths), directed=False)
    steps[np.isinf(steps)] = 1.1 * steps[np.isfinite(steps)].max() or 1
    steps /= steps.max()
    centring = np.eye(count) - 1 / count
    values, vectors = np.linalg.eigh(-centring @ steps**2 @ centring / 2)
    start = vectors[:, -2:] * np.sqrt(values[-2:].clip(0))
    start += np.random.default_rng(0).normal(0, 0.01, start.shape)  # twins would never part
    wanted = {node: dict(enumerate(row)) for node, row in enumerate(steps.tolist())}
    found = nx.kamada_kawai_layout(nx.empty_graph(count), wanted, dict(enumerate(start)))
    points = np.array(list(found.values()))
    return points @ np.linalg.svd(points, full_matrices=False)[2].T


def snap(points: Array, radii: Array | float, angles: Array) -> Array:
    """Each point's own spot among those given in polar form."""
    spots = np.column_stack([radii * np.cos(angles), radii * np.sin(angles)])
    return spots[linear_sum_assignment(cdist(points, spots, "sqeuclidean"))[1]]


def in_disc(links: Array) -> Array:
    """Nodes in the unit disc, on spots of a sunflower so that none hides another.

    An edge is shorter the heavier it is and the more neighbours its ends share, which draws
    dense groups apart.
    """
    count = len(links)
    if count < 3:
        return 0.5 * _stress_layout(links)
    closed = (links > 0) + np.eye(count)
    shared, sizes = closed @ closed, closed.sum(axis=0)
    free = _stress_layout(links * shared / (sizes + sizes[:, None] - shared))
    free /= np.sqrt(free.std(axis=0).clip(1e-3))
    free *= 0.7 / np.sqrt((free**2).sum(axis=1).mean())
    if count <= 8 or (count <= 30 and (links > 0).mean() > 0.75):  # a near-clique, on a circle
        return snap(free, 0.75 if count <= 8 else 0.9, np.arange(count) * 2 * np.pi / count)
    turns = np.arange(count + min(count // 2, 16))
    return snap(free, np.sqrt((turns + 0.5) / len(turns)), turns * _GOLDEN_ANGLE)


def facing(points: Array, pulls: Array) -> Array:
    """The points turned or mirrored about the origin, to lie as far as they can along the pulls."""
    return points @ orthogonal_procrustes(points, pulls)[0] if pulls.any() else points


def pack_discs(links: Array, radii: Array, gap: float, aspect: float) -> Array:
    """Centres for discs that stay `gap` apart, and lie near those that they are tied to.

    Together they are about `aspect` times as wide as high.
    """
    links = (links + links.T) * (1 - np.eye(len(links)))
    totals = np.sqrt(links.sum(axis=0)).clip(1e-150)
    ties = links / totals / totals[:, None]
    points = _stress_layout(np.where(ties > 0, ties + 0.02, 0))
    apart = (radii + radii[:, None] + gap) * (1 - np.eye(len(links)))
    shape = np.array([aspect, 1]) * np.linalg.norm(radii + gap / 2) / np.sqrt(aspect)
    points *= 0.6 * shape / points.std(axis=0).clip(1e-3)
    for step in range(300):
        if step < 240:  # press them into an ellipse, and then let them settle
            is_out = np.hypot(*((abs(points) + 0.7 * radii[:, None]) / shape).T) > 1.15
            points *= 1 - np.outer(np.where(is_out, 0.04, 0.004), (shape.min() / shape) ** 3)
        distances = cdist(points, points).clip(1e-9)
        push = (apart / distances - 1).clip(0) * radii / (radii + radii[:, None])
        points += 0.7 * (points * push.sum(axis=1)[:, None] - push @ points)
    return points * max(((apart - gap / 2) / cdist(points, points).clip(1e-9)).max(), 1)


def in_columns(links: Array, is_right: Array, bands: Array) -> tuple[Array, Array]:
    """The sides of a two-mode graph as two columns, with a stretch of rows for each band.

    Returns the points, and the heights from 1 to −1 at which the bands meet. Within a band, nodes
    move to the mean height of their neighbours, which leaves few crossings.
    """
    sizes = np.array(
        [np.bincount(bands[side], minlength=bands.max() + 1) for side in (~is_right, is_right)]
    )
    borders = 1 - 2 * np.append(0, np.cumsum(sizes.max(axis=0))) / sizes.max(axis=0).sum()
    heights = np.zeros(len(links))
    for side in (~is_right, is_right) * 6:
        means = links @ heights / links.sum(axis=0).clip(1e-9)
        for band in np.unique(bands[side]):
            at = np.flatnonzero(side & (bands == band))
            rows = np.linspace(borders[band], borders[band + 1], 2 * len(at) + 1)[1::2]
            heights[at[np.argsort(-means[at], kind="stable")]] = rows
    return np.column_stack([is_right - 0.5, heights]), borders
