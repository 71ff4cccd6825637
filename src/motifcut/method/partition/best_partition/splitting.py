"""More parts than the edges support: the most scattered parts are cut in two."""

import heapq

import numpy as np

from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import check_time
from motifcut.runtime.threads import one_thread


def split_up(points: Array, labels: Array, clusters: int) -> Array:
    """Exactly so many parts, each within a given one. Labels run from 0 without a gap."""
    labels, count, queue = labels.copy(), int(labels.max()) + 1, list[tuple[float, int, int]]()

    def offer(part: int) -> None:
        own = points[labels == part]
        if len(own) > 1:
            # A part of two or three would leave a single node, so it comes last.
            scatter = float(own.var(axis=0).sum()) * len(own) if len(own) > 3 else -1
            heapq.heappush(queue, (-scatter, -len(own), part))

    for part in range(count if count < clusters else 0):
        offer(part)
    with one_thread():
        for new in range(count, clusters):
            check_time()
            part = heapq.heappop(queue)[2]
            nodes = np.flatnonzero(labels == part)
            labels[nodes[_one_side(points[nodes])]] = new
            offer(part)
            offer(new)
    return labels


def _one_side(points: Array) -> Array:
    """The rows below the mean along the principal direction, or half if that leaves one alone."""
    centred = points - points.mean(axis=0)
    along = np.linalg.svd(centred, full_matrices=False)[0][:, 0]
    below = int((along < 0).sum())
    return np.argsort(along, kind="stable")[
        : below if 1 < below < len(along) - 1 else len(along) // 2
    ]
