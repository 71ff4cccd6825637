"""The one place that picks an engine, from forecasts and from what is already built.

Every engine gives the same numbers, so a wrong forecast costs only time. A solver asks for the form
that suits its work, and has one dispatch on what it is handed.
"""

import math
from collections.abc import Callable
from typing import Literal

from motifcut.motif.cliques.dense import is_dense
from motifcut.motif.cliques.pivoting import CliqueFinder
from motifcut.motif.components import signed_components
from motifcut.motif.engines.bundled import Bundles
from motifcut.motif.engines.counters import Counter, DenseCliques, Formulas, Rows, Triads, Wedges
from motifcut.motif.engines.listed import Listed, ListFinder
from motifcut.motif.engines.pairs import Pairs
from motifcut.motif.engines.prefixes import Prefixes
from motifcut.motif.formulas.choice import formulas_pay, has_formula, rows_pay, rows_seconds
from motifcut.motif.formulas.rows import has_rows
from motifcut.motif.formulas.signed import SignedFinder, has_signed_bundles
from motifcut.motif.formulas.triads import two_step_bound
from motifcut.motif.formulas.wedges import is_wedge
from motifcut.motif.sources.source import Source
from motifcut.motif.weights import Weights, no_weights
from motifcut.runtime.arrays import Array, frozen
from motifcut.runtime.lazy import built_once, is_built

#: What a test may force. An engine that does not serve the source gives way to plain bundles.
Engine = Literal["pairs", "bundles", "signed bundles", "counter", "rows", "prefixes"]
#: Roughly what a search around a set takes for each unit of its volume.
_SECONDS_AN_INSTANCE = 2e-8
#: Our own methods list up to so many instances of a motif that has a formula.
MOST_LISTED = 2_000_000
#: They store the wedge's W if it can have no more entries than this.
MOST_PAIRS = 2**26
#: Nodes with this share of the edges are served from all bundles, if they are asked for often.
_FAIR_SHARE = 0.001


class Chooser:
    def __init__(self, source: Source, forced: Engine | None = None) -> None:
        self._source, self._forced, self.has_guide = source, forced, False

    def _takes(self, *engines: Engine, pays: Callable[[], bool] = lambda: True) -> bool:
        return self._forced in engines if self._forced else pays()

    @property
    def remedy(self) -> str:
        """What will work where the instances are too many to list, if anything."""
        motif = self._source.countable
        if not (motif and (has_formula(motif) or is_wedge(motif))):
            return ""
        published = "" if motif.edges_only else ", or hsc or mappr with --weights-on edges,"
        return f"best or best-local{published} may answer"

    # The engines that serve this source, and pay in this graph

    @built_once("motifs")
    def pairs(self) -> Pairs | None:
        return self._source.pairs() if self._takes("pairs") else None

    @built_once("motifs")
    def wedges(self) -> Wedges | None:
        motif = self._source.countable
        is_served = motif and is_wedge(motif) and self._takes("counter")
        return Wedges(self._source.graph, motif) if motif and is_served else None

    @property
    def _is_signed(self) -> bool:
        motif = self._source.countable
        return bool(motif and has_signed_bundles(motif) and self._takes("signed bundles"))

    @built_once("motifs")
    def instances(self) -> Bundles:
        """Bundles of real instances, for work that is not a sum, such as a flow."""
        graph, name, finder = self._source.graph, self._source.name, self._source.finder()
        if isinstance(finder, ListFinder):
            return Listed(graph, name, finder)
        return Bundles(graph, name, finder, self.remedy)

    @built_once("motifs")
    def bundles(self) -> Bundles:
        """For sums, where some bundles may take instances away."""
        graph, motif = self._source.graph, self._source.countable
        if motif and self._is_signed:
            return Bundles(graph, motif.name, SignedFinder(graph, motif))
        return self.instances

    def _search_seconds(self) -> float:
        return self.bundles.search_seconds

    @built_once("motifs")
    def _formulas(self) -> Rows | None:
        """Whether or not they pay. Only `_rows` says if their rows may be used."""
        motif = self._source.countable
        if motif and has_formula(motif) and self._takes("counter", "rows", "prefixes"):
            return Rows(self._source.graph, motif)
        return None

    @built_once("motifs")
    def counter(self) -> Counter | None:
        graph, motif = self._source.graph, self._source.countable
        if self.wedges or not motif or motif.anchors or self.pairs:
            return self.wedges
        if not self._takes("counter", "rows", "prefixes"):
            return None
        if formulas := self._formulas:
            pays = self._forced or formulas_pay(graph, motif.size, self._search_seconds)
            return formulas if pays and (formulas.cone or formulas.fit) else None
        if motif.size == 3:
            return Triads(graph, motif)
        finder = self.instances.finder if motif.is_clique and motif.size > 3 else None
        if isinstance(finder, CliqueFinder) and (self._forced or is_dense(finder)):
            return DenseCliques(graph, motif, finder)
        return None

    @built_once("motifs")
    def rows(self) -> Rows | None:
        way, graph = self._formulas, self._source.graph
        if way and self.counter and has_rows(way.motif) and way.fit:
            return (
                way
                if self._takes("rows", pays=lambda: rows_pay(graph, self._search_seconds))
                else None
            )
        return None

    @built_once("motifs")
    def prefixes(self) -> Prefixes | None:
        if not (self._formulas and self.counter and self._takes("prefixes")):
            return None
        way = Prefixes(self._source.graph, self._formulas.motif)
        return way if way.fit else None

    def needs_a_guide(self, total: Callable[[], int]) -> bool:
        """It changes a search's answer, so it rests on nothing but the graph and the motif.

        Only where there would be no answer, as the wedge's W does not fit, does memory count.
        """
        if self.wedges:
            return self._has_many_pairs or not self.pairs
        motif = self._source.countable
        return bool(motif and has_formula(motif) and total() > MOST_LISTED)

    def serve_a_guide(self) -> None:
        """From now on only a few small sets are refined here, which are not worth all of W."""
        self.has_guide = True

    @property
    def _has_many_pairs(self) -> bool:
        return bool(self.wedges and two_step_bound(self._source.graph).sum() > MOST_PAIRS)

    def reconsider(self) -> None:
        """Forget that the bundles did not fit, if they might now."""
        for name in ("bundles", "instances"):
            if is_built(self, name) and getattr(self, name).would_fit_now:
                del vars(self)[name]

    # The index's questions

    def degrees(self) -> Array:
        return (self.counter or self.pairs or self.bundles).degrees()

    def components(self, degrees: Callable[[], Array]) -> Array:
        if way := self.counter or self.pairs:
            return way.components()
        if self._is_signed and (stored := self.bundles.stored):
            graph, binomials = self._source.graph, self.bundles.binomials
            return frozen(signed_components(graph, stored, binomials, degrees()))
        return self.instances.components()

    @property
    def counts_by_degrees(self) -> bool:
        """Whether the quickest way to the total gives the degrees too."""
        motif = self._source.countable
        return bool(motif and motif.is_clique and motif.size > 3 and self.counter)

    def is_empty(self, total: Callable[[], int]) -> bool:
        """Around a hub, a search can take hours to find what a formula shows at once."""
        return isinstance(self.counter if self._formulas else None, Formulas) and not total()

    def weights(self, total: Callable[[], int]) -> Weights:
        direct = self._source.weights() if self._takes("pairs", "counter") else None
        formulas = self._formulas
        if direct:
            return direct
        if formulas and formulas.motif.edges_only and (formulas.cone or self.counter):
            return formulas.edge_weights()
        if self.is_empty(total):
            return no_weights(self._source.graph)
        return (self.rows or self.bundles).weights()

    # The form for each kind of work

    def for_sums(self) -> Pairs | Bundles:
        """For work that follows each node's instances, such as moves and flows."""
        return (None if self.has_guide else self.pairs) or self.bundles

    def for_sweep(
        self, volume: Callable[[], int], total_volume: Callable[[], int]
    ) -> Pairs | Wedges | Rows | Prefixes | Bundles:
        """Formulas need arrays for the whole graph, which only an order of much volume is worth."""
        if self.wedges:
            return self.wedges
        if self.rows and not self.bundles.are_stored:
            is_long = self._forced or volume() > len(self._source.graph.indices) // 8
            return self.rows if is_long else self.bundles
        if self.prefixes and not self.bundles.are_stored:
            share = min(self.prefixes.motif.size * volume() / max(total_volume(), 1), 1)
            if self._forced or 2 * share * self._search_seconds() > self.prefixes.seconds:
                return self.prefixes
        return self.for_sums()

    def for_walk(self) -> Wedges | Rows | None:
        """What makes only the rows of W that a walk reaches."""
        way = self.wedges or self.rows
        return None if not way or way.motif.edges_only else way

    def shares_weights(self, queries: float) -> bool:
        """Whether so many local queries are worth all of W."""
        if not self.for_walk():
            return True
        return queries > 1 and not (self.wedges and (self._has_many_pairs or not self.pairs))

    def shares_bundles(self, queries: float) -> bool:
        """Whether they are worth storing the instances."""
        if self.pairs or self.wedges or (self.rows and queries <= 1):
            return False
        return not self.prefixes or self._search_seconds() < queries * self.prefixes.seconds

    def for_peeling(self, *, by_density: bool) -> Pairs | Rows | DenseCliques | Bundles:
        """Pairs and rows give a node's resident, but not its instances that lie wholly inside."""
        dense = self.counter if isinstance(self.counter, DenseCliques) else None
        return (None if by_density else self.pairs or self.rows) or dense or self.bundles

    def counts_cut(self, volume: Callable[[], int], total_volume: Callable[[], int]) -> bool:
        """Whether counting both sides of a set beats a search around it."""
        if not self.counter or self.wedges or self.bundles.are_stored:
            return False
        size = self.counter.motif.size  # some motifs of 5 nodes are slow to find, though few
        slow = 2 * size * self._search_seconds() / max(total_volume(), 1) if size > 4 else 0.0
        seconds = volume() * max(_SECONDS_AN_INSTANCE, slow)
        if self.rows:
            seconds = min(seconds, self._rows_seconds() * volume() / max(total_volume(), 1))
        return bool(self._forced) or seconds > self.counter.counting_seconds

    def _rows_seconds(self) -> float:
        """For sweeps that pass every node once between them."""
        return 4 * rows_seconds(self._source.graph) if self.rows else math.inf

    def _parts_seconds(self, count: int) -> float:
        """For scoring the parts of a partition one by one."""
        by_counts = count * self.counter.counting_seconds if self.counter else math.inf
        return min(by_counts, self._rows_seconds())

    def for_parts(self, count: int) -> Pairs | Counter | Bundles:
        """For the cuts of so many parts of a partition."""
        way = self.counter
        if way and (
            self._forced or self.wedges or self._parts_seconds(count) < self._search_seconds()
        ):
            return way
        return self.for_sums()

    def stores_around(self, nodes: Array) -> bool | None:
        """For `Bundles.around`, in a walk that will ask at every step."""
        graph = self._source.graph
        is_fair = graph.degrees[nodes].sum() > _FAIR_SHARE * len(graph.indices)
        return bool(is_fair) if self.pairs or self._is_signed else None

    # Forecasts, on one core

    def search_seconds(self) -> float:
        return 0.0 if self.pairs else self._search_seconds()

    def scoring_seconds(self, parts: int) -> float:
        return 0.0 if self.wedges else min(self._parts_seconds(parts), self.search_seconds())

    def weighting_seconds(self) -> float:
        if self._has_many_pairs and self.for_walk():
            return rows_seconds(self._source.graph)
        is_quick = self.rows or (self.counter and self.counter.motif.edges_only)
        return 0.0 if is_quick else 3 * self.search_seconds()
