"""A pattern's instances in a weighted graph, each with its weight scaled to a whole number."""

from motifcut.graph.core import Graph
from motifcut.motif.bundles import Finder
from motifcut.motif.engines.pairs import Pairs
from motifcut.motif.pattern import AnyMotif
from motifcut.motif.sources.pattern import AnyPattern, IndexOf
from motifcut.motif.weighted.instances import WeightedFinder
from motifcut.motif.weighted.units import PatternUnits
from motifcut.motif.weights import Weights
from motifcut.runtime.lazy import built_once


class WeightedPattern(AnyPattern):
    units: PatternUnits

    def __init__(self, graph: Graph, motif: AnyMotif, index_of: IndexOf) -> None:
        super().__init__(graph, motif, index_of)
        self.units = PatternUnits(graph, motif, index_of)

    def finder(self) -> Finder:
        real = self.units
        return WeightedFinder(real.listers(), lambda: real.bundle_scale, real.plain.form.instances)

    @built_once("motifs")
    def _pair_weights(self) -> Weights:
        return self.units.rounded(self.units.pair_weights, self.units.times)

    def pairs(self) -> Pairs | None:
        return Pairs(lambda: self._pair_weights, self.units.times) if self.units.by_pairs else None

    def weights(self) -> Weights:
        real = self.units
        is_shared = real.by_pairs and real.pair_weights is real.real_weights
        return self._pair_weights if is_shared else real.rounded(real.real_weights)
