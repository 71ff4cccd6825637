"""Louvain's method, for our own methods: on threads, from a given partition, and level by level.

A node moves to the neighbouring part of highest (weight to it) − γ·d·(its volume) / (total volume),
where γ is the resolution. Only the neighbours of a node that moved are visited again, so later
passes cost almost nothing. The parts then become nodes, and the same is done to them.
`tests/solvers/test_modularity.py` checks against every single move, scored by the definition.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from motifcut.motif.weights import Weights
from motifcut.runtime.arrays import Array, frozen, offsets
from motifcut.runtime.budget import check_time
from motifcut.runtime.compile import kernel


class Level(NamedTuple):
    """A graph whose nodes may stand for parts. Their `volumes` include the weight inside them."""

    indptr: Array
    indices: Array
    data: Array
    volumes: Array

    @staticmethod
    def of(weights: Weights) -> "Level":
        data, volumes = frozen(weights.data, np.float64), frozen(weights.degrees, np.float64)
        return Level(weights.indptr, weights.indices, data, volumes)

    def merged(self, labels: Array) -> "Level":
        """A node for each label. Labels run from 0 without a gap."""
        members, starts = np.argsort(labels, kind="stable"), offsets(np.bincount(labels))
        rows = _merge(self.indptr, self.indices, self.data, frozen(labels), members, starts)
        return Level(*map(frozen, (*rows, np.bincount(labels, self.volumes))))


def renumbered(labels: Array) -> Array:
    """The same parts, labelled from 0 without a gap."""
    return np.cumsum(np.bincount(labels) > 0)[labels] - 1


def maximise(
    level: Level, resolution: float, random: np.random.Generator, start: Array | None = None
) -> Array:
    """Labels from 0. On the way back from the coarsest level, single nodes may move again."""
    check_time()
    count, price = len(level.volumes), resolution / (level.volumes.sum() or 1)
    labels = np.arange(count) if start is None else start.astype(np.int64)
    order = random.permutation(count)
    _move(*level, price, order.copy(), labels)
    labels = renumbered(labels)
    if labels.max() + 1 == count:
        return labels
    coarser = maximise(level.merged(labels), resolution, random)
    if coarser.max() < labels.max():
        labels = coarser[labels]
        _move(*level, price, order, labels)
    return renumbered(labels)


def coarsenings(
    weights: Weights, resolutions: Iterable[float], random_seed: int
) -> Iterator[Array]:
    """A partition for each of the falling resolutions. Each merges parts of the one before."""
    level, random = Level.of(weights), np.random.default_rng(random_seed)
    labels = np.arange(len(level.volumes))
    for resolution in resolutions:
        parts = maximise(level, resolution, random)
        level, labels = level.merged(parts), parts[labels]
        yield labels


@kernel
def _move(
    indptr: Array,
    indices: Array,
    data: Array,
    volumes: Array,
    price: float,
    queue: Array,
    labels: Array,
) -> None:
    """`queue` starts with every node, and is then used as a ring."""
    count = len(labels)
    totals, pulls, near = np.zeros(count), np.zeros(count), np.empty(count + 1, np.int64)
    for node in range(count):
        totals[labels[node]] += volumes[node]
    queued, head, waiting = np.ones(count, np.uint8), 0, count
    while waiting:
        node = queue[head]
        head, waiting, queued[node] = head + 1 if head + 1 < count else 0, waiting - 1, 0
        own, found, cost = labels[node], 0, price * volumes[node]
        for entry in range(np.uintp(indptr[node]), np.uintp(indptr[node + 1])):
            part = np.uintp(labels[np.uint32(indices[entry])])
            near[np.uintp(found)] = part
            found += (pulls[part] == 0) & (data[entry] > 0)
            pulls[part] += data[entry]
        totals[own] -= volumes[node]
        # The margin stops rounding errors from moving a node back and forth for ever.
        best, highest = own, pulls[own] - cost * totals[own] + 1e-12 * volumes[node]
        for place in range(found):
            gain = pulls[near[place]] - cost * totals[near[place]]
            if gain > highest:
                best, highest = near[place], gain
            pulls[near[place]] = 0
        totals[best] += volumes[node]
        if best != own:
            labels[node] = best
            for entry in range(np.uintp(indptr[node]), np.uintp(indptr[node + 1])):
                other = np.uint32(indices[entry])
                if not queued[other] and labels[other] != best:
                    queue[(head + waiting) % count], queued[other] = other, 1
                    waiting += 1


@kernel
def _merge(
    indptr: Array, indices: Array, data: Array, labels: Array, members: Array, starts: Array
) -> tuple[Array, Array, Array]:
    """The weights between parts, with rows in no particular order."""
    parts, size = len(starts) - 1, 0
    rows, sums = np.zeros(parts + 1, np.int64), np.zeros(parts)
    columns, values = np.empty(len(data) + 1, np.int32), np.empty(len(data))
    for part in range(parts):
        for node in members[starts[part] : starts[part + 1]]:
            for entry in range(np.uintp(indptr[node]), np.uintp(indptr[node + 1])):
                other = np.uintp(labels[np.uint32(indices[entry])])
                columns[np.uintp(size)] = other
                size += (sums[other] == 0) & (data[entry] > 0) & (other != np.uintp(part))
                sums[other] += data[entry]
        for place in range(rows[part], size):
            values[place], sums[columns[place]] = sums[columns[place]], 0
        rows[part + 1], sums[part] = size, 0
    return rows, columns[:size].copy(), values[:size].copy()
