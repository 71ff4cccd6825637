"""From the whole numbers that methods compare to the numbers that the user sees.

Counts need at most a division. `RealUnits` has the same answers for real weights, which a search
sees rounded and a report does not.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from motifcut.motif import rounding
from motifcut.motif.weights import Weights
from motifcut.runtime.arrays import Array
from motifcut.runtime.errors import LimitError
from motifcut.runtime.lazy import built_once
from motifcut.runtime.scratch import positions

if TYPE_CHECKING:
    from motifcut.motif.index import MotifIndex

#: The scaled volume leaves room for flows, which multiply it. A bundle's copies have 31 bits.
MOST_VOLUME, MOST_COPIES = 2.0**44, 2.0**30


class Score(NamedTuple):
    cut: int | float
    volume: int | float
    #: None if a side has no volume.
    conductance: float | None


class Units:
    def __init__(self, unit: int = 1) -> None:
        #: A union with fractional factors is counted in multiples of 1 / `unit`.
        self._unit = unit

    @property
    def rounding(self) -> float:
        """The largest relative error of a cut or a volume in a search."""
        return 0.0

    def of(self, count: int) -> int | float:
        return count / self._unit if count % self._unit else count // self._unit

    def _of_all(self, counts: Array) -> Array:
        return counts if self._unit == 1 else (counts * (1 / self._unit)).round(9)

    def count(self, index: "MotifIndex") -> int | float:
        """The number of instances."""
        return self.of(index.instances)

    def counts(self, index: "MotifIndex") -> Array:
        """The number of instances at each node, whatever they weigh."""
        return self.degrees(index)

    def instance_weight(self) -> float | None:
        """Of all instances together. None unless they have weights."""
        return None

    def typical(self, index: "MotifIndex") -> float:
        """What an average instance adds to a degree in a search."""
        return 1

    def degrees(self, index: "MotifIndex") -> Array:
        return self._of_all(index.degrees)

    def volume(self, index: "MotifIndex", nodes: Array | None = None) -> int | float:
        """Of these nodes, or of all."""
        return self.of(index.total_volume if nodes is None else int(index.degrees[nodes].sum()))

    def weights(self, index: "MotifIndex") -> Weights:
        return self.of_weights(index.weights)

    def of_weights(self, whole: Weights) -> Weights:
        return whole if self._unit == 1 else Weights(*whole.csr[:2], self._of_all(whole.data))

    def relative_weights(self, index: "MotifIndex") -> Weights:
        return index.weights

    def _score(self, cut: int, volume: int, rest: int) -> Score:
        smaller = min(volume, rest)
        return Score(self.of(cut), self.of(volume), cut / smaller if smaller > 0 else None)

    def score(
        self, nodes: Array, scope: Array | None, counted: Callable[[], tuple[int, int, int]]
    ) -> Score:
        """Of a set among the nodes of a scope. `counted` gives its cut, volume and the rest's."""
        return self._score(*counted())

    def part_scores(
        self, labels: Array, counted: Callable[[], Sequence[tuple[int, int, int]]]
    ) -> list[Score]:
        return [self._score(*sums) for sums in counted()]

    def may_hide_a_cluster(self, conductance: float, nodes: Array) -> bool:
        """Whether rounding could have hidden a better set of these nodes from a search."""
        return False

    def seeds_in_doubt(self, answers: Sequence[tuple[int, float]]) -> list[int]:
        """The same for each seed, given with the conductance of its cluster."""
        return []


class RealUnits(Units, ABC):
    """A search sees each weight times `scale`, rounded. Reports are sums of the real weights."""

    scale: Any
    real_degrees: Any

    @abstractmethod
    def _cut(self, nodes: Array, position: Array) -> float:
        """`position` is not 0 at the nodes."""

    @abstractmethod
    def _cuts(self, labels: Array) -> Array: ...

    @abstractmethod
    def errors(self) -> Array:
        """For each node, the most that rounding moved its weights in all, in the user's units."""

    def built_pairs(self) -> Weights | None:
        """W, if it has the instances' cuts."""
        return None

    @built_once("motifs")
    def real_volume(self) -> float:
        return float(self.real_degrees.sum())

    def of(self, count: int) -> float:
        return count / self.scale

    def degrees(self, index: Any) -> Array:
        return self.real_degrees

    def volume(self, index: Any, nodes: Array | None = None) -> float:
        return self.real_volume if nodes is None else float(self.real_degrees[nodes].sum())

    def score(self, nodes: Array, scope: Array | None, counted: Any) -> Score:
        nodes, degrees = np.sort(nodes), self.real_degrees
        volume = degrees[nodes].sum()
        with positions(len(degrees), nodes) as position:
            rest = self.volume(None, scope) - volume
            if rest < volume:  # the difference may have lost its digits
                everyone = np.arange(len(degrees)) if scope is None else scope
                rest = degrees[everyone[position[everyone] == 0]].sum()
            return _score(self._cut(nodes, position), volume, rest)

    def part_scores(self, labels: Array, counted: Any) -> list[Score]:
        volumes = np.bincount(labels, self.real_degrees)
        rests, heaviest = volumes.sum() - volumes, volumes.argmax()
        rests[heaviest] = np.delete(volumes, heaviest).sum()
        return list(map(_score, self._cuts(labels), volumes, rests))

    def may_hide_a_cluster(self, conductance: float, nodes: Array) -> bool:
        return rounding.may_hide_a_cluster(self, conductance, nodes)

    def seeds_in_doubt(self, answers: Sequence[tuple[int, float]]) -> list[int]:
        return rounding.seeds_in_doubt(self, answers)


def _score(cut: float, volume: float, rest: float) -> Score:
    # The cut and the volume are summed apart, so rounding could put their ratio above 1.
    conductance = min(float(cut / min(volume, rest)), 1.0) if volume and rest else None
    return Score(float(cut), float(volume), conductance)


def check_finite(degrees: Array) -> Array:
    with np.errstate(over="ignore"):
        if not np.isfinite(degrees.sum()):
            raise LimitError(
                "the weights of the instances add up to more than 1.8e308, the largest number; "
                "divide the weights by a constant, or use --combine geometric"
            )
    return degrees
