"""The copies of a pattern in a graph, or those of a weighted union of patterns."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from motifcut.graph.core import Graph
from motifcut.graph.subgraph import subgraph
from motifcut.motif.bundles import LARGEST_COUNT, Finder, too_many
from motifcut.motif.cliques.triangles import triangle_count, triangle_weights
from motifcut.motif.engines.pairs import Pairs
from motifcut.motif.formulas.triads import triad_weights, weight_bytes
from motifcut.motif.pattern import AnyMotif, Motif, terms
from motifcut.motif.sources.finding import make_finder
from motifcut.motif.sources.footprint import forecast_weight_bytes, remedy
from motifcut.motif.sources.source import Source
from motifcut.motif.units import Units
from motifcut.motif.weights import Weights, added, adjacency
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import memory_allowance
from motifcut.runtime.meter import loading

#: Gives the index of a motif in a graph, so that a union's terms are counted only once.
IndexOf = Callable[[Graph, AnyMotif], Any]


def pairs_fit(graph: Graph, motif: AnyMotif) -> bool:
    """Whether it has at most 3 nodes, and its W on all pairs fits in memory."""
    motifs = [replace(term, edges_only=False) for _, term in terms(motif)]
    if any(term.size > 3 for term in motifs):
        return False
    size = sum(
        weight_bytes(graph, term) for term in motifs if term.size == 3 and not term.is_clique
    )
    return not size or size <= memory_allowance()


def stored_name(motif: Motif) -> str:
    """The key of its total in a store, for a pattern as `canonical` numbers it."""
    if motif.is_clique and motif.size == 3:
        return "triangle"
    anchors = "".join(f"@{node}" for node in motif.anchors)
    return f"{motif.pattern}{anchors}{'' if motif.induced else ':non-induced'}"


def stored_total(graph: Graph, motif: Motif) -> int | None:
    totals = graph.origin.known.get("instances")
    return totals.get(stored_name(motif)) if totals else None


class AnyPattern(Source):
    """What a pattern's sources share, with weights or without."""

    motif: AnyMotif

    def __init__(self, graph: Graph, motif: AnyMotif, index_of: IndexOf) -> None:
        self.graph, self.motif, self.name, self._index_of = graph, motif, motif.name, index_of
        widths = [len(term.counted) for _, term in terms(motif)]
        self.widths = min(widths), max(widths)
        self.reach = max(1 if term.is_clique else term.diameter for _, term in terms(motif))

    def within(self, nodes: Array) -> Source:
        return type(self)(subgraph(self.graph, nodes), self.motif, self._index_of)

    def weight_bytes(self) -> tuple[int, str]:
        return forecast_weight_bytes(self.graph, self.motif), remedy(self.motif)


class Pattern(AnyPattern):
    def __init__(self, graph: Graph, motif: AnyMotif, index_of: IndexOf) -> None:
        super().__init__(graph, motif, index_of)
        self.countable = motif if isinstance(motif, Motif) else None
        self.units = Units(1 if isinstance(motif, Motif) else motif.unit)

    def _terms(self, **changes: Any) -> list[tuple[int, Motif, Any]]:
        """Each term's copies, its pattern with these changes, and the index of that."""
        changed = ((copies, replace(term, **changes)) for copies, term in terms(self.motif))
        return [(copies, term, self._index_of(self.graph, term)) for copies, term in changed]

    def finder(self) -> Finder:
        return make_finder(self.graph, self.motif)

    def pairs(self) -> Pairs | None:
        """An instance of 3 nodes that is cut parts two of its pairs, and one of 2 nodes one."""
        times = self.widths[0] - 1 if self.countable else 2

        def weights() -> Weights:
            parts = self._terms(edges_only=False)
            return added([one.weights.times(times * n // (one.width - 1)) for n, _, one in parts])

        return Pairs(weights, times) if pairs_fit(self.graph, self.motif) else None

    def weights(self) -> Weights | None:
        graph, motif = self.graph, self.motif
        if not isinstance(motif, Motif):
            if self.total_weight() > LARGEST_COUNT:
                raise too_many()
            return added([index.weights.times(copies) for copies, _, index in self._terms()])
        if motif.is_clique and motif.size <= 3:
            return triangle_weights(graph) if motif.size == 3 else adjacency(graph)
        return triad_weights(graph, motif) if motif.size == 3 else None

    def all_pair_weights(self) -> Weights:
        return added([index.weights.times(n) for n, _, index in self._terms(edges_only=False)])

    def total(self) -> int | None:
        graph, motif = self.graph, self.motif
        if not isinstance(motif, Motif):
            return sum(copies * index.instances for copies, _, index in self._terms())
        if motif.is_clique:
            if motif.size == 3:
                return triangle_count(graph)
            return len(graph.indices) // 2 if motif.size == 2 else None
        if motif.size == 3:
            weights = triad_weights(graph, replace(motif.plain, edges_only=True))
            return int(weights.degrees.sum()) // (2 * len(motif.edges)) * motif.anchorings
        if motif.directed or motif.size > 5:
            return None
        with loading():
            from motifcut.motif.census.graphlets import graphlet_count
        return graphlet_count(graph, motif.plain) * motif.anchorings

    def volume(self) -> int:
        return sum(copies * index.width * index.instances for copies, _, index in self._terms())

    def total_weight(self) -> int:
        return sum(2 * n * term.weighted_pairs * one.instances for n, term, one in self._terms())
