"""Sweeps by formula, for a motif that `has_formula`."""

from dataclasses import dataclass

from motifcut.graph.core import Graph
from motifcut.motif.formulas.graphlets import fits_64_bits
from motifcut.motif.formulas.prefixes import prefix_bytes, prefix_cuts, prefix_seconds
from motifcut.motif.pattern import Motif
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import forecast, memory_allowance
from motifcut.runtime.lazy import built_once


@dataclass(frozen=True, eq=False)
class Prefixes:
    graph: Graph
    motif: Motif

    @built_once("motifs")
    def seconds(self) -> float:
        """A forecast of a sweep of all nodes, on one core."""
        return prefix_seconds(self.graph, self.motif)

    @built_once("motifs")
    def fit(self) -> bool:
        has_room = prefix_bytes(self.graph, self.motif) <= memory_allowance()
        return has_room and fits_64_bits(self.graph, self.motif)

    def cuts(self, order: Array) -> Array:
        share = self.graph.degrees[order].sum() / max(len(self.graph.indices), 1)
        what = f"sweeping by {self.motif.name}"
        forecast(share * self.seconds, what, "best and best-local need no such sweep")
        return prefix_cuts(self.graph, self.motif, order)
