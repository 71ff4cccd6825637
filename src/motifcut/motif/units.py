"""From the whole numbers that methods compare to the numbers that the user sees.

Counts need at most a division. `weighted/units.py` has the same answers for real weights, which a
search sees rounded and a report does not.
"""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from motifcut.motif.weights import Weights
from motifcut.runtime.arrays import Array

if TYPE_CHECKING:
    from motifcut.motif.index import MotifIndex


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
