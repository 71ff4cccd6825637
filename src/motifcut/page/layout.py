"""Where nodes go, so that linked ones are near each other and none hides another.

The figures' layout suits one picture of a hundred nodes. A page has many pictures, or a thousand
nodes in one, and needs a quicker one.
"""

from collections.abc import Sequence

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import shortest_path
from scipy.spatial import KDTree
from sklearn.manifold import smacof

from motifcut.runtime.arrays import Array

_ROUNDS, _NUDGES = 120, 80
#: Between two discs, as a share of their radii.
_GAP = 0.3


def place(pairs: Array, radii: Array, labellings: Sequence[Array]) -> Array:
    """Stress majorisation of the lengths of paths. The picture's area is about 1.

    Discs that differ in a labelling are set further apart, so that clusters stand out.
    """
    count = len(radii)
    if count < 3:
        return np.column_stack([np.arange(count), np.zeros(count)])
    links = csr_array((_tie_lengths(pairs, count), pairs.T.astype(np.int32)), shape=(count, count))
    distances = shortest_path(links, directed=False)
    is_joined = np.isfinite(distances)
    typical = distances[is_joined & (distances > 0)].mean() if len(pairs) else 1
    distances = np.minimum(distances / typical, 2.5)
    distances[~is_joined] = 1.3
    for labels in labellings:
        # A wide gap would press two lone groups flat against each other.
        gap = 0.3 if len(np.unique(labels)) < 4 else 0.7
        distances += gap / len(labellings) * (labels[:, None] != labels)
    distances = (distances + distances.T) / 2
    points = smacof(distances, init=_first_guess(distances), n_init=1, max_iter=_ROUNDS, eps=1e-7)[
        0
    ]
    points -= points.mean(axis=0)
    far = np.hypot(*points.T)
    points /= np.sqrt(1 + (far / (2.5 * far.mean())) ** 2)[:, None]  # strays would shrink the rest
    points = points @ np.linalg.svd(points, full_matrices=False)[2].T  # the long way lies level
    spread = np.maximum(points.std(axis=0), 0.4 * points.std())
    return _apart(points / np.sqrt(4 * np.pi * spread.prod()), radii * (1 + _GAP))


def _tie_lengths(pairs: Array, count: int) -> Array:
    """An edge is short if its ends share many of their neighbours."""
    near = np.eye(count, dtype=np.float32)
    near[pairs[:, 0], pairs[:, 1]] = near[pairs[:, 1], pairs[:, 0]] = 1
    shared, sizes = (near @ near)[pairs[:, 0], pairs[:, 1]], near.sum(axis=0)[pairs]
    return 1.25 - (shared / np.sqrt(sizes.prod(axis=1))).astype(float)


def _first_guess(distances: Array) -> Array:
    """Classical scaling on some columns, shaken so that twins can part."""
    squares = distances[:, :: max(1, len(distances) // 100)] ** 2
    squares -= squares.mean(axis=0)
    squares -= squares.mean(axis=1, keepdims=True)
    points = np.linalg.svd(squares, full_matrices=False)[0][:, :2]
    return points + np.random.default_rng(0).normal(0, 0.05 * points.std(), points.shape)


def _apart(points: Array, radii: Array) -> Array:
    points = points + np.random.default_rng(0).normal(0, 0.01 * radii.min(), points.shape)
    for _ in range(_NUDGES):
        one, other = KDTree(points).query_pairs(2 * radii.max(), output_type="ndarray").T
        steps = points[one] - points[other]
        lengths = np.hypot(*steps.T)
        overlaps = np.maximum(radii[one] + radii[other] - lengths, 0)
        if overlaps.max(initial=0) < 0.05 * radii.min():
            break
        pushes = steps * (0.55 * overlaps / lengths)[:, None]
        np.add.at(points, one, pushes)
        np.subtract.at(points, other, pushes)
    return points
