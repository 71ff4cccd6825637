"""The one evaluator. Every conductance that motifcut reports comes from here.

    conductance(S) = cut(S) / min(volume(S), total volume − volume(S))

A set is scored as the last prefix of a sweep, and all parts of a partition in one pass over the
bundles. Where formulas are quicker, a cut is the total less the count on each side. So no instance
is listed. `cut` and `volume` in `tests/naive.py` are the plain versions.
"""

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from motifcut.cuts.sweep import sweep
from motifcut.graph.subgraph import subgraph
from motifcut.motif.bundles import choose, unpack
from motifcut.motif.index import MotifIndex
from motifcut.runtime.arrays import Array
from motifcut.runtime.compile import kernel
from motifcut.runtime.scratch import zeros
from motifcut.runtime.threads import PerThread, summed

#: Roughly what a search around a set takes for each unit of its volume.
_SECONDS_AN_INSTANCE = 2e-8


@dataclass(frozen=True)
class Cut:
    """`cut` instances have nodes on both sides; `volume` counts instances at each node inside."""

    cut: int
    volume: int
    total_volume: int

    @property
    def ratio(self) -> Fraction | float:
        """The conductance for exact comparison: infinite where it is undefined."""
        smaller = min(self.volume, self.total_volume - self.volume)
        return Fraction(self.cut, smaller) if smaller > 0 else math.inf

    @property
    def conductance(self) -> float | None:
        smaller = min(self.volume, self.total_volume - self.volume)
        return self.cut / smaller if smaller > 0 else None


def evaluate(index: MotifIndex, nodes: Array, total_volume: int) -> Cut:
    if len(nodes) == 0:
        return Cut(0, 0, total_volume)
    if index.shortcut and not vars(index).get("stored"):
        volume = int(index.degrees[nodes].sum())
        if not volume:
            return Cut(0, 0, total_volume)
        if _listing_seconds(index, volume) > index.shortcut.counting_seconds:
            inside = np.zeros(index.graph.node_count, bool)
            inside[nodes] = True
            return Cut(_cut_by_counts(index, inside), volume, total_volume)
    profile = sweep(index, nodes, total_volume)
    return Cut(int(profile.cuts[-1]), int(profile.volumes[-1]), total_volume)


def _listing_seconds(index: MotifIndex, volume: int) -> float:
    """A forecast of a search around a set. Some motifs of 5 nodes are slow to find, though few."""
    size = getattr(index.motif, "size", 0)
    slow = 2 * size * index.search_seconds / index.total_volume if size > 4 else 0.0
    return volume * max(_SECONDS_AN_INSTANCE, slow)


def evaluate_parts(index: MotifIndex, labels: Array) -> list[Cut]:
    """What `evaluate` gives for each part of a partition, in one pass. Labels run from 0."""
    volumes = np.zeros(labels.max() + 1, np.int64)
    np.add.at(volumes, labels, index.degrees)
    if index.pairwise:
        weights, times = index.cut_weights
        cuts = weights.leaving(labels) // times
    elif _counts_parts(index, int(np.count_nonzero(volumes))):
        cuts = np.array(
            [
                volume and _cut_by_counts(index, labels == part)
                for part, volume in enumerate(volumes)
            ]
        )
    else:
        sums = PerThread(lambda: np.zeros(len(volumes), np.int64))

        def add(words: Array) -> None:
            with zeros(2 * len(volumes), np.int32) as members:
                _part_cuts(words, index.binomials, labels, members.reshape(-1, 2), sums.get())

        index.each_batch(add)
        cuts = summed(sums)
    return [
        Cut(*pair, index.total_volume) for pair in zip(cuts.tolist(), volumes.tolist(), strict=True)
    ]


def _counts_parts(index: MotifIndex, parts: int) -> bool:
    """Whether a count for each part beats one search."""
    return bool(index.shortcut and parts * index.shortcut.counting_seconds < index.search_seconds)


def scoring_seconds(index: MotifIndex, parts: int) -> float:
    """A forecast for `evaluate_parts`, on one core."""
    if index.pairwise:
        return 0.0
    by_counts = parts * index.shortcut.counting_seconds if index.shortcut else math.inf
    return min(by_counts, index.search_seconds)


def weighting_seconds(index: MotifIndex) -> float:
    """A forecast for the motif's weights, on one core. It is infinite if they do not fit."""
    if not (index.pairwise or index.weights_fit):
        return math.inf
    on_edges = index.shortcut and getattr(index.motif, "edges_only", False)
    return 0.0 if index.pairwise or on_edges or index.by_rows else 3 * index.search_seconds


def _cut_by_counts(index: MotifIndex, inside: Array) -> int:
    """The instances that lie wholly on neither side."""
    sides = (
        subgraph(index.graph, np.flatnonzero(side)) for side in (inside, ~inside) if side.any()
    )
    return index.instances - sum(MotifIndex(side, index.motif).instances for side in sides)


@kernel
def _part_cuts(words: Array, binomials: Array, labels: Array, members: Array, cuts: Array) -> None:
    """A part cuts a bundle's instances, less those wholly inside it and those wholly outside."""
    at = 0
    while at < len(words):
        start, middle, at, needed, copies = unpack(words, at)
        for place in range(start, at):
            members[labels[words[place]], int(place >= middle)] += 1
        for place in range(start, at):
            part = labels[words[place]]
            held, optional = members[part, 0], members[part, 1]
            if held + optional:
                inside = choose(binomials, optional, needed) if held == middle - start else 0
                outside = choose(binomials, at - middle - optional, needed) if held == 0 else 0
                cuts[part] += copies * (choose(binomials, at - middle, needed) - inside - outside)
                members[part, 0] = members[part, 1] = 0
