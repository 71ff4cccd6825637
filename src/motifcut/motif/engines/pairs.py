"""Instances of up to 3 nodes as a weighted graph, which has the same cuts."""

from collections.abc import Callable
from dataclasses import dataclass

from motifcut.motif.components import weighted_components
from motifcut.motif.weights import Weights
from motifcut.runtime.arrays import Array, frozen
from motifcut.runtime.lazy import built_once


@dataclass(frozen=True, eq=False)
class Pairs:
    """The cuts and degrees of `weights`, divided by `times`, are those of the instances."""

    _build: Callable[[], Weights]
    times: int
    #: The degrees, where they are not those of the weights.
    _degrees: Callable[[], Array] | None = None

    @built_once("motifs")
    def weights(self) -> Weights:
        return self._build()

    def degrees(self) -> Array:
        return self._degrees() if self._degrees else frozen(self.weights.degrees // self.times)

    @property
    def volumes(self) -> Array:
        """The degrees, times `times`."""
        return self._degrees() if self._degrees else self.weights.degrees

    def components(self) -> Array:
        return frozen(weighted_components(self.weights))
