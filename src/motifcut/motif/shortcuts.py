"""The ways to a motif's numbers that need no bundles, and whether they pay in one graph."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from motifcut.graph.core import Graph
from motifcut.motif.cliques.dense import dense_sums, is_dense
from motifcut.motif.cliques.pivoting import CliqueFinder
from motifcut.motif.formulas.choice import (
    counting_seconds,
    formulas_fit,
    formulas_pay,
    rows_pay,
)
from motifcut.motif.formulas.cones import cone_sums
from motifcut.motif.formulas.graphlets import fits_64_bits, graphlet_degrees, graphlet_weights
from motifcut.motif.formulas.rows import WeightsOnDemand, has_rows
from motifcut.motif.formulas.triads import triad_degrees, triad_weights
from motifcut.motif.pattern import Motif
from motifcut.motif.weights import Weights
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import forecast
from motifcut.runtime.lazy import built_once


@dataclass(frozen=True, eq=False)
class DenseCliques:
    """Cliques that are counted again wherever they are needed."""

    finder: CliqueFinder

    @built_once("motifs")
    def pays(self) -> bool:
        return is_dense(self.finder)

    @built_once("motifs")
    def _sums(self) -> tuple[Weights, Array]:
        return dense_sums(self.finder)

    def joining(self) -> Weights:
        """Edges with weight, which join the same components as the instances do."""
        return self._sums[0]

    def degrees(self) -> Array:
        return self._sums[1]

    @property
    def counting_seconds(self) -> float:
        """A forecast of one count of the graph, on one core."""
        return counting_seconds(self.finder.graph, 4) * (self.finder.size - 3)


@dataclass(frozen=True, eq=False)
class Triads:
    """For a motif of 3 nodes, without anchors, whose W does not fit in memory."""

    graph: Graph
    motif: Motif
    pays = True

    def joining(self) -> Weights:
        """The edge weights."""
        return triad_weights(self.graph, replace(self.motif, edges_only=True))

    def degrees(self) -> Array:
        return triad_degrees(self.graph, self.motif)

    @property
    def counting_seconds(self) -> float:
        return counting_seconds(self.graph, 4)


@dataclass(frozen=True, eq=False)
class Formulas:
    """For a motif that `has_formula`. `search_seconds` forecasts the work that they would save."""

    graph: Graph
    motif: Motif
    search_seconds: Callable[[], float]

    @built_once("motifs")
    def pays(self) -> bool:
        is_quicker = formulas_pay(self.graph, self.motif.size, self.search_seconds)
        return is_quicker and (bool(self.cone) or self._fit)

    @built_once("motifs")
    def _fit(self) -> bool:
        return formulas_fit(self.graph, self.motif.size) and fits_64_bits(self.graph, self.motif)

    @built_once("motifs")
    def by_rows(self) -> bool:
        """Whether peeling, long sweeps and W are better done by `formulas/rows.py`."""
        return has_rows(self.motif) and self._fit and rows_pay(self.graph, self.search_seconds)

    @built_once("motifs")
    def cone(self) -> tuple[Weights, Array] | None:
        # Rows need the listed triangles anyway, and from those the degrees are quicker.
        is_quicker = self.motif.size > 4 or self.motif.edges_only
        return cone_sums(self.graph, self.motif) if is_quicker else None

    def joining(self) -> Weights:
        """The edge weights."""
        self._forecast()
        return self.cone[0] if self.cone else graphlet_weights(self.graph, self.motif)

    def degrees(self) -> Array:
        self._forecast()
        return self.cone[1] if self.cone else graphlet_degrees(self.graph, self.motif)

    @property
    def counting_seconds(self) -> float:
        return counting_seconds(self.graph, self.motif.size)

    @built_once("motifs")
    def on_demand(self) -> WeightsOnDemand:
        return WeightsOnDemand(self.graph, self.motif, self.degrees())

    def _forecast(self) -> None:
        if not self.cone:
            what = f"counting {self.motif.name} at each node"
            forecast(3 * self.counting_seconds, what, "`count --samples N` estimates the total")
