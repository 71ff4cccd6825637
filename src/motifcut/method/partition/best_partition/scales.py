"""Choose the scale of a partition without labels, and find the levels above and below it.

Modularity is maximised along a ladder of resolutions, from fine to coarse. The rung with the
shortest description under a block model is the finest division that the edges support. If it hardly
changes over a factor of two in resolution, the graph has clear-cut groups, and it is the answer.
Otherwise groups shade into each other at every scale, and the answer is the simplest one: the
coarsest rung whose modularity is close to the highest.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from sklearn.metrics import adjusted_rand_score

from motifcut.method.partition.best_partition.block_model import description_length
from motifcut.motif.weights import Weights
from motifcut.runtime.arrays import Array, frozen, row_of_each
from motifcut.runtime.budget import notify
from motifcut.scores.partitions import modularity
from motifcut.solvers.modularity import Level, maximise

_LADDER = tuple(2 ** (step / 2) for step in range(5, -6, -1))
#: Groups are clear-cut if the adjusted Rand index of the two partitions is at least this.
_UNCHANGED = 0.9
#: Rungs that save this share of what the shortest description saves are as good as it.
_NEARLY = 0.99
#: Simplicity may cost this share of the modularity above `_WEAK`. Below that, merging soon
#: destroys what little structure there is. It must also keep `_KEPT` of the description's saving.
_TOLERANCE, _WEAK, _KEPT = 0.3, 0.45, 0.8
_MOST_LEVELS, _MOST_TRIES = 5, 12


@dataclass(frozen=True, eq=False)
class Rung:
    resolution: float
    labels: Array
    modularity: float
    length: float


def climb(edges: Weights, weights: Weights, random: np.random.Generator) -> Iterator[Rung]:
    """Partitions of `weights`, scored on `edges`. Each starts from the one before."""
    level, labels, rungs = Level.of(weights), None, []

    def rung(resolution: float, labels: Array) -> Rung:
        score = modularity(edges, labels) or 0.0
        rungs.append(Rung(resolution, labels, score, description_length(edges, labels)))
        return rungs[-1]

    for resolution in _LADDER:
        labels = maximise(level, resolution, random, labels)
        yield rung(resolution, labels)
    finest = rungs[0]
    while finest.length <= min(other.length for other in rungs):  # still finer may be shorter yet
        finer = rung(3 * finest.resolution, maximise(level, 3 * finest.resolution, random))
        yield finer
        if finer.length >= finest.length:
            return
        finest = finer


def choose(rungs: list[Rung]) -> tuple[Rung, bool]:
    """The rung to answer with, and whether its groups shade into each other."""
    # The model also describes parts that avoid each other briefly, but those are no communities.
    rungs = [rung for rung in rungs if rung.modularity >= 0] or rungs
    shortest = min(rungs, key=lambda rung: rung.length)
    highest = max(rungs, key=lambda rung: rung.modularity)
    if shortest.length >= -1e-6:
        notify(
            "no division describes the edges more briefly than none, so these parts, of the "
            "highest modularity, may be chance"
        )
        return highest, False
    for rung in sorted(rungs, key=lambda rung: rung.length):
        if rung.length <= _NEARLY * shortest.length and _is_clear_cut(rung, rungs):
            return rung, False
    least = highest.modularity - _TOLERANCE * max(highest.modularity - _WEAK, 0)
    longest = max(_KEPT * highest.length, highest.length)
    simple = [rung for rung in rungs if rung.modularity >= least and rung.length <= longest]
    return min(simple, key=lambda rung: rung.resolution), True


def _is_clear_cut(rung: Rung, rungs: list[Rung]) -> bool:
    """Whether the partition is nearly the same at half its resolution, or at twice it."""
    for wanted in (rung.resolution / 2, rung.resolution * 2):
        other = min(rungs, key=lambda other: abs(np.log(other.resolution / wanted)))
        is_far = abs(np.log2(other.resolution / rung.resolution)) > 0.9
        if is_far and adjusted_rand_score(rung.labels, other.labels) >= _UNCHANGED:
            return True
    return False


def other_levels(
    weights: Weights, labels: Array, resolution: float, random: np.random.Generator
) -> Iterator[Array]:
    """Partitions that merge the given parts or split them, for up to five levels in all."""
    level, found = Level.of(weights), 1
    coarse, lowered = labels, resolution
    for _ in range(_MOST_TRIES):
        lowered /= 2**0.5
        parts = maximise(level.merged(coarse), lowered, random)
        if found > _MOST_LEVELS // 2 or parts.max() == 0:
            break
        if parts.max() + 1 <= 0.7 * (coarse.max() + 1):
            coarse, found = parts[coarse], found + 1
            yield coarse
    for _ in range(found, _MOST_LEVELS):
        if not (finer := _split(level, labels, resolution, random)):
            return
        resolution, labels = finer
        yield labels


def _split(
    level: Level, labels: Array, resolution: float, random: np.random.Generator
) -> tuple[float, Array] | None:
    """The next finer level: of the splits into a few times as many parts, the most stable one."""
    within = frozen(level.data * (labels[row_of_each(level.indptr)] == labels[level.indices]))
    count, splits = labels.max() + 1, []
    for _ in range(2 * _MOST_TRIES):
        resolution *= 2**0.5
        parts = maximise(level._replace(data=within), resolution, random)
        if parts.max() + 1 >= 1.7 * count:
            splits.append((resolution, parts))
        is_dust = 3 * (parts.max() + 1) > len(parts)
        if is_dust or (len(splits) > 1 and parts.max() + 1 > 4.5 * count):
            break
    growths = [after.max() / before.max() for (_, before), (_, after) in pairwise(splits)]
    return splits[int(np.argmin(growths))] if growths else None
