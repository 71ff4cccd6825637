"""The questions that cuts, solvers and methods may ask about instances. Answers are kept."""

import math
from dataclasses import replace

import numpy as np

from motifcut.graph.core import MUTUAL, Graph, sides
from motifcut.graph.hypergraph import HYPEREDGE, Hypergraph
from motifcut.motif.choose import Chooser, Engine
from motifcut.motif.formulas.choice import has_formula
from motifcut.motif.formulas.on_demand import WeightsOnDemand
from motifcut.motif.formulas.rows import RowSums
from motifcut.motif.formulas.wedges import WedgeWeights
from motifcut.motif.notation import canonical
from motifcut.motif.pattern import AnyMotif, Motif, clique, is_directed, terms
from motifcut.motif.sources.guide import Guide
from motifcut.motif.sources.hyperedges import Groups
from motifcut.motif.sources.pattern import Pattern, stored_total
from motifcut.motif.sources.source import Source
from motifcut.motif.weights import Weights, adjacency
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import memory_allowance, reserve
from motifcut.runtime.lazy import built_once, is_built
from motifcut.runtime.meter import MEGABYTE, loading


def motif_index(graph: Graph, motif: AnyMotif | None) -> "MotifIndex":
    """It is kept with the graph. How the motif's nodes are numbered makes no difference to it.

    With no motif, the instances are a hypergraph's hyperedges.
    """
    if motif is None:
        assert isinstance(graph, Hypergraph)
        return graph._keep(HYPEREDGE, lambda: MotifIndex(Groups(graph)))
    motif = canonical(motif)
    return graph._keep((motif, motif.name), lambda: MotifIndex(pattern_source(graph, motif)))


def two_mode_remedy(graph: Graph, motif: AnyMotif | None) -> str:
    """What to try if the graph's two sides rule the motif out, and else nothing."""
    if not motif or not all(term.has_odd_cycle for _, term in terms(motif)):
        return ""
    if sides(graph) is None:  # it may have two all the same: sources and targets
        if graph.arcs is None or not len(graph.arcs):
            return ""
        roles = np.bitwise_or.reduceat(graph.arcs, graph.indptr[:-1][graph.degrees > 0])
        if (roles == MUTUAL).any():
            return ""
    others = "bifan, M8 or M10" if is_directed(motif) else "cycle4, K2,3, wedge or edge"
    return f"a two-mode graph has no cycle of odd length, so try the motif {others}"


def pattern_source(graph: Graph, motif: AnyMotif) -> Source:
    if graph.weights is None:
        return Pattern(graph, motif, motif_index)
    with loading():
        from motifcut.motif.weighted.source import WeightedPattern
    return WeightedPattern(graph, motif, motif_index)


def edge_weights(graph: Graph) -> Weights:
    """The adjacency matrix. In a weighted graph, it is scaled so that an average edge weighs 1."""
    if isinstance(graph, Hypergraph):
        return motif_index(graph, None).relative_weights
    if graph.weights is None:
        return adjacency(graph)
    return motif_index(graph, clique(2)).relative_weights


class MotifIndex:
    """Its numbers are whole. `units` turns them into the user's, and `form` serves the solvers."""

    def __init__(self, source: Source, engine: Engine | None = None) -> None:
        self.source, self.form = source, Chooser(source, engine)
        self.graph, self.name, self.units = source.graph, source.name, source.units
        #: The most nodes that count in an instance.
        self.width = source.widths[1]

    @property
    def motif(self) -> AnyMotif:
        """For work that needs a pattern. A method declares that in the registry."""
        assert self.source.motif
        return self.source.motif

    @built_once("motifs")
    def guide(self) -> "MotifIndex":
        """What a method that promises only an exact score should search on. It may be this one."""
        if not self.form.needs_a_guide(lambda: self.instances):
            return self
        self.form.serve_a_guide()
        return MotifIndex(Guide(self))

    @property
    def exact(self) -> "MotifIndex":
        """The index that this one guides a search for, or else itself."""
        return self.source.exact or self

    def within(self, nodes: Array) -> "MotifIndex":
        """Of the instances that lie wholly among ascending nodes, which are renumbered from 0."""
        return MotifIndex(self.source.within(nodes))

    @built_once("motifs")
    def degrees(self) -> Array:
        """The number of instances at each node."""
        return self.form.degrees()

    @built_once("motifs")
    def components(self) -> Array:
        """For each node, the smallest node of its motif component."""
        return self.form.components(lambda: self.degrees)

    @built_once("motifs")
    def instances(self) -> int:
        """Their total. One that counts several times, or has a weight, adds that much."""
        motif = self.source.countable
        if motif and (known := stored_total(self.graph, motif)) is not None:
            return known
        has_triangles = motif == clique(3) and is_built(self, "weights")
        is_known = has_triangles or is_built(self, "degrees")
        if self.source.widths[0] == self.width and (is_known or self.form.counts_by_degrees):
            return int(self.degrees.sum()) // self.width
        total = self.source.total()
        return self.form.bundles.total() if total is None else total

    @built_once("motifs")
    def total_volume(self) -> int:
        volume = None if is_built(self, "degrees") else self.source.volume()
        return int(self.degrees.sum()) if volume is None else volume

    @built_once("motifs")
    def total_weight(self) -> int:
        """The sum of W's degrees."""
        total = self.source.total_weight()
        return int(self.weights.degrees.sum()) if total is None else total

    @built_once("motifs")
    def weights(self) -> Weights:
        """W: for each pair, the instances that hold both, or only those in which it is an edge."""
        self.reserve_weights()
        return self.form.weights(lambda: self.instances)

    @built_once("motifs")
    def links(self) -> Weights:
        """A cluster is in one piece if pairs with weight here connect it."""
        return self.source.joining_pairs() or self.weights

    @property
    def weights_on_edges(self) -> Weights:
        """For each edge of a graph, the pattern's instances in which it is one."""
        if counter := self.form.counter:
            return counter.edge_weights()
        assert isinstance(self.motif, Motif)
        return motif_index(self.graph, replace(self.motif, edges_only=True)).weights

    @property
    def all_pair_weights(self) -> Weights:
        """W on all pairs of each instance, whichever pairs the motif weighs."""
        return self.source.all_pair_weights() or self.form.instances.weights()

    @property
    def relative_weights(self) -> Weights:
        """W where an average instance weighs 1, so that it can be mixed with other weights."""
        return self.units.relative_weights(self)

    @property
    def walked_weights(self) -> Weights | WeightsOnDemand:
        """W for one walk from a seed. Where rows have a formula, only those it needs are made."""
        way = None if is_built(self, "weights") else self.form.for_walk()
        return way.on_demand if way else self.weights

    @property
    def applied_weights(self) -> Weights | WedgeWeights:
        """W for work that needs only its cuts and its products with vectors."""
        wedges = self.form.wedges
        return wedges.weights if wedges and not wedges.motif.edges_only else self.weights

    @property
    def summed_weights(self) -> Weights | WedgeWeights | RowSums:
        """W for work that needs only its degrees, and its cuts once."""
        rows = None if is_built(self, "weights") else self.form.rows
        if rows and not rows.motif.edges_only:
            return RowSums(self.graph, rows.motif, self.degrees)
        return self.applied_weights

    def _weight_bytes(self) -> tuple[int, str]:
        size, remedy = (0, "") if is_built(self, "weights") else self.source.weight_bytes()
        return 0 if size and self.form.is_empty(lambda: self.instances) else size, remedy

    def reserve_weights(self) -> None:
        """Refuse now if W will not fit. Work that needs it calls this before anything slow."""
        size, remedy = self._weight_bytes()
        if size and size > memory_allowance() and self.form.needs_a_guide(lambda: self.instances):
            remedy += ", and best, best-local and best-partition do without them"
        reserve(size, f"the weights of {self.name} on all pairs", remedy)

    def weighting_seconds(self) -> float:
        """A forecast for W, on one core. It is infinite if W does not fit."""
        fits = self.form.pairs or self._weight_bytes()[0] <= max(MEGABYTE, memory_allowance())
        return self.form.weighting_seconds() if fits else math.inf

    def prepare_queries(self, count: float = math.inf) -> None:
        """Build, on all threads, what so many local queries share."""
        if shares_weights := self.form.shares_weights(count):
            self.reserve_weights()
        _ = self.degrees, self.form.shares_bundles(count) and self.form.bundles.stored
        _ = shares_weights and self.weights.degrees

    def prepare_score(self) -> None:
        """A set's volume may need all degrees, which then give the total for nothing."""
        if self.form.pairs or self.form.counter:
            _ = self.degrees

    def is_worth_a_patch(self) -> bool:
        """Whether the next query should count motifs only near its seed.

        That pays for the first query where the whole graph's total is cheap: a store knows it, or
        a formula gives it. If more follow, it is cheaper to weigh the whole graph once.
        """
        graph, motif = self.graph, self.exact.source.motif
        first = "queried" not in graph._kept and not is_built(self.exact, "degrees")
        graph._kept["queried"] = True
        has_total = bool(motif and (graph.origin.format == "store" or has_formula(motif)))
        return first and has_total and graph.weights is None
