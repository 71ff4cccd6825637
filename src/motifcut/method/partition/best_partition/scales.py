"""Choose the scale of a partition without labels, and find the levels above and below it.

Modularity is maximised along a ladder of resolutions, from fine to coarse. Of its rungs and the
embedding's partitions, the answer is the one with the shortest description under a block model.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from motifcut.method.partition.best_partition.block_model import description_length
from motifcut.motif.weights import Weights
from motifcut.runtime.arrays import Array, frozen, row_of_each
from motifcut.scores.partitions import modularity
from motifcut.solvers.modularity import Level, maximise

_LADDER = tuple(2 ** (step / 2) for step in range(5, -6, -1))
_MOST_LEVELS, _MOST_TRIES = 5, 12


@dataclass(frozen=True, eq=False)
class Rung:
    resolution: float
    labels: Array
    modularity: float
    length: float
    found_by: str

    @staticmethod
    def of(edges: Weights, labels: Array, resolution: float, found_by: str = "louvain") -> "Rung":
        score, length = modularity(edges, labels) or 0.0, description_length(edges, labels)
        return Rung(resolution, labels, score, length, found_by)


def climb(edges: Weights, weights: Weights, random: np.random.Generator) -> Iterator[Rung]:
    """Partitions of `weights`, scored on `edges`. Each starts from the one before."""
    level, labels, rungs = Level.of(weights), None, []

    def rung(resolution: float, labels: Array) -> Rung:
        rungs.append(Rung.of(edges, labels, resolution))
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


def choose(rungs: list[Rung]) -> Rung:
    # The model also describes parts that avoid each other briefly, but those are no communities.
    rungs = [rung for rung in rungs if rung.modularity >= 0] or rungs
    return min(rungs, key=lambda rung: rung.length)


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
