"""A given number of parts at any scale: Louvain's parts, with the smallest merged away."""

import heapq
from collections import Counter

import numpy as np
from scipy.sparse import csr_array

from motifcut.motif.weights import Weights
from motifcut.runtime.arrays import Array, row_of_each
from motifcut.runtime.budget import check_time
from motifcut.solvers.modularity import Level, maximise


def louvain_parts(weights: Weights, clusters: int, random_seed: int) -> Array:
    """Exactly so many parts. The resolution rises until there are enough, as at last there must."""
    level, resolution, random = Level.of(weights), 1.0, np.random.default_rng(random_seed)
    while (labels := maximise(level, resolution, random)).max() + 1 < clusters:
        resolution *= 2 * clusters / float(labels.max() + 1)
    return merge_down(weights, labels, clusters)


def merge_down(weights: Weights, labels: Array, clusters: int) -> Array:
    """The lightest part joins the neighbour that is best for modularity, until few enough are
    left. With no neighbour, it joins the next lightest.
    """
    links, volumes = _links(weights, labels), np.bincount(labels, weights.degrees).tolist()
    total, merges = sum(volumes), list[tuple[int, int]]()
    queue = sorted((volume, part) for part, volume in enumerate(volumes))
    while len(links) > clusters:
        check_time()
        volume, part = heapq.heappop(queue)
        if volume < volumes[part]:  # it has grown since it was queued
            heapq.heappush(queue, (volumes[part], part))
            continue
        own = links.pop(part)
        gains = {other: weight - volume * volumes[other] / total for other, weight in own.items()}
        target = max(gains, key=gains.__getitem__, default=queue[0][1])
        for other, weight in own.items():
            del links[other][part]
            if other != target:
                links[other][target] += weight
                links[target][other] += weight
        volumes[target] += volume
        merges.append((part, target))
    final = np.arange(len(volumes))
    for part, target in reversed(merges):
        final[part] = final[target]
    return np.unique(final, return_inverse=True)[1][labels]


def _links(weights: Weights, labels: Array) -> dict[int, Counter[int]]:
    """For each part, its weight to each other part."""
    rows, columns = labels[row_of_each(weights.indptr)], labels[weights.indices]
    crossing, count = rows != columns, int(labels.max()) + 1
    entries = weights.data[crossing].astype(float), (rows[crossing], columns[crossing])
    between = csr_array(entries, shape=(count, count)).tolil()
    return {
        part: Counter(dict(zip(between.rows[part], between.data[part], strict=True)))
        for part in range(count)
    }
