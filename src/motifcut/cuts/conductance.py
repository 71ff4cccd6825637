"""The one evaluator. Every conductance that motifcut reports comes from here.

    conductance(S) = cut(S) / min(volume(S), total volume − volume(S))

A set is scored as the last prefix of a sweep, and all parts of a partition in one pass over the
bundles. Where formulas are quicker, a cut is the total less the count on each side. So no instance
is listed. `cut` and `volume` in `tests/naive.py` are the plain versions.
"""

import math
from dataclasses import dataclass
from fractions import Fraction
from hashlib import sha256

import numpy as np

from motifcut.cuts.scope import Scope
from motifcut.cuts.sweep import sweep
from motifcut.motif.bundles import choose, unpack
from motifcut.motif.engines.bundled import Bundles
from motifcut.motif.engines.counters import Wedges
from motifcut.motif.engines.pairs import Pairs
from motifcut.motif.index import MotifIndex
from motifcut.motif.sources.finding import find_all
from motifcut.motif.units import Score
from motifcut.runtime.arrays import Array
from motifcut.runtime.compile import kernel
from motifcut.runtime.scratch import zeros
from motifcut.runtime.threads import PerThread, summed


@dataclass(frozen=True)
class Cut:
    """`cut` instances have nodes on both sides; `volume` counts instances at each node inside."""

    cut: int
    volume: int
    total_volume: int

    @property
    def sums(self) -> tuple[int, int, int]:
        """With the volume of the rest in place of the total."""
        return self.cut, self.volume, self.total_volume - self.volume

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
    def volume() -> int:
        return int(index.degrees[nodes].sum())

    if len(nodes) == 0:
        return Cut(0, 0, total_volume)
    if index.form.counts_cut(volume, lambda: index.total_volume):
        inside = np.zeros(index.graph.node_count, bool)
        inside[nodes] = True
        return Cut(_cut_by_counts(index, inside), volume(), total_volume)
    profile = sweep(index, nodes, total_volume)
    return Cut(int(profile.cuts[-1]), int(profile.volumes[-1]), total_volume)


def evaluate_parts(index: MotifIndex, labels: Array) -> list[Cut]:
    """What `evaluate` gives for each part of a partition, in one pass. Labels run from 0."""
    volumes = np.zeros(labels.max() + 1, np.int64)
    np.add.at(volumes, labels, index.degrees)
    match form := index.form.for_parts(int(np.count_nonzero(volumes))):
        case Pairs():
            cuts = form.weights.leaving(labels) // form.times
        case Wedges():
            cuts = form.weights.leaving(labels) // 2
        case Bundles():
            cuts = _cuts_by_bundles(form, labels, len(volumes), index.form.has_guide)
        case _:
            # Small parts are quicker to search around than to count the rest of the graph.
            parts = np.split(np.argsort(labels, kind="stable"), np.cumsum(np.bincount(labels))[:-1])
            cuts = np.zeros_like(volumes)
            for at in np.flatnonzero(volumes):
                cuts[at] = evaluate(index, parts[at].astype(np.int32), index.total_volume).cut
    return [
        Cut(*pair, index.total_volume) for pair in zip(cuts.tolist(), volumes.tolist(), strict=True)
    ]


def reported(
    index: MotifIndex, nodes: Array, scope: Scope | None = None, total_volume: int | None = None
) -> Score:
    """A set's scores in the user's units, within a scope or else the whole graph.

    An index of a patch needs the `total_volume`.
    """

    def counted() -> tuple[int, int, int]:
        whole = scope.volume if scope else total_volume or index.total_volume
        return evaluate(index, nodes, whole).sums

    return index.units.score(nodes, scope.nodes if scope else None, counted)


def reported_parts(index: MotifIndex, labels: Array) -> list[Score]:
    return index.units.part_scores(
        labels, lambda: [cut.sums for cut in evaluate_parts(index, labels)]
    )


def _cut_by_counts(index: MotifIndex, inside: Array) -> int:
    """The instances that lie wholly on neither side. An answer is scored again, so it is kept."""

    def count() -> int:
        sides = (np.flatnonzero(side) for side in (inside, ~inside) if side.any())
        return index.instances - sum(index.within(side).instances for side in sides)

    return index.graph._keep((index, sha256(inside.data).digest()), count)


def _cuts_by_bundles(bundles: Bundles, labels: Array, parts: int, is_guided: bool) -> Array:
    sums = PerThread(lambda: np.zeros(parts, np.int64))

    def add(words: Array) -> None:
        with zeros(2 * parts, np.int32) as members:
            _part_cuts(words, bundles.binomials, labels, members.reshape(-1, 2), sums.get())

    if is_guided and not bundles.are_stored:  # nothing else will ask for them
        find_all(bundles.finder, bundles.name, add)
    else:
        bundles.each_batch(add)
    return summed(sums)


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
