"""Engines that count a pattern without finding its instances."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from functools import partial

from motifcut.graph.core import Graph
from motifcut.motif.cliques.dense import dense_sums
from motifcut.motif.cliques.pivoting import CliqueFinder
from motifcut.motif.cliques.triangles import triangle_weights
from motifcut.motif.components import weighted_components
from motifcut.motif.formulas.choice import counting_seconds, formulas_fit
from motifcut.motif.formulas.cones import cone_sums
from motifcut.motif.formulas.graphlets import fits_64_bits, graphlet_degrees, graphlet_weights
from motifcut.motif.formulas.on_demand import WeightsOnDemand
from motifcut.motif.formulas.rows import losses_along, rows_on_demand, weights_by_rows
from motifcut.motif.formulas.triads import triad_degrees, triad_rows, triad_weights
from motifcut.motif.formulas.wedges import WedgeWeights, wedge_weights
from motifcut.motif.pattern import Motif
from motifcut.motif.weights import Weights
from motifcut.runtime.arrays import Array, frozen
from motifcut.runtime.budget import forecast
from motifcut.runtime.lazy import built_once


@dataclass(frozen=True, eq=False)
class Counter(ABC):
    """With one of these, a cut is the total less the count on each side."""

    graph: Graph
    motif: Motif

    @abstractmethod
    def edge_weights(self) -> Weights:
        """For each edge, the instances in which it is one."""

    @abstractmethod
    def degrees(self) -> Array: ...

    def components(self) -> Array:
        return frozen(weighted_components(self.edge_weights()))

    @property
    def counting_seconds(self) -> float:
        """A forecast of one count of the graph, on one core."""
        return counting_seconds(self.graph, 4) * max(self.motif.size - 3, 1)


@dataclass(frozen=True, eq=False)
class DenseCliques(Counter):
    """Cliques that are counted again in bitsets wherever they are needed."""

    finder: CliqueFinder

    @built_once("motifs")
    def _sums(self) -> tuple[Weights, Array]:
        return dense_sums(self.finder)

    def edge_weights(self) -> Weights:
        return self._sums[0]

    def degrees(self) -> Array:
        return self._sums[1]


class Triads(Counter):
    """For a directed motif of 3 nodes whose W does not fit in memory."""

    def edge_weights(self) -> Weights:
        return triad_weights(self.graph, replace(self.motif, edges_only=True))

    def degrees(self) -> Array:
        return triad_degrees(self.graph, self.motif)


class Wedges(Counter):
    """The undirected wedge, whose W is applied without being stored."""

    @built_once("motifs")
    def weights(self) -> WedgeWeights:
        return wedge_weights(self.graph, self.motif)

    def edge_weights(self) -> Weights:
        return self.weights.on_edges

    def degrees(self) -> Array:
        return frozen(self.weights.degrees // 2)

    @built_once("motifs")
    def on_demand(self) -> WeightsOnDemand:
        graph, motif = self.graph, self.motif
        on_edges = self.weights.rest.data + triangle_weights(graph).data
        rows = partial(triad_rows, graph, motif, on_edges)
        return WeightsOnDemand(graph, motif, self.degrees(), rows)


class Formulas(Counter):
    """For a motif that `has_formula`."""

    @built_once("motifs")
    def fit(self) -> bool:
        return formulas_fit(self.graph, self.motif.size) and fits_64_bits(self.graph, self.motif)

    @built_once("motifs")
    def cone(self) -> tuple[Weights, Array] | None:
        # Rows need the listed triangles anyway, and from those the degrees are quicker.
        is_quicker = self.motif.size > 4 or self.motif.edges_only
        return cone_sums(self.graph, self.motif) if is_quicker else None

    def edge_weights(self) -> Weights:
        self._forecast()
        return self.cone[0] if self.cone else graphlet_weights(self.graph, self.motif)

    def degrees(self) -> Array:
        self._forecast()
        return self.cone[1] if self.cone else graphlet_degrees(self.graph, self.motif)

    @property
    def counting_seconds(self) -> float:
        return counting_seconds(self.graph, self.motif.size)

    def _forecast(self) -> None:
        if not self.cone:
            what = f"counting {self.motif.name} at each node"
            forecast(3 * self.counting_seconds, what, "count with --samples N estimates the total")


class Rows(Formulas):
    """Formulas that also give one node's row of W, and so serve peeling, sweeps and walks."""

    def weights(self) -> Weights:
        return weights_by_rows(self.graph, self.motif)

    def losses(self, order: Array) -> Array:
        return losses_along(self.graph, self.motif, order)

    @built_once("motifs")
    def on_demand(self) -> WeightsOnDemand:
        return WeightsOnDemand(
            self.graph, self.motif, self.degrees(), rows_on_demand(self.graph, self.motif)
        )
