"""A motif's instances in one graph, in the form that cuts need. Each part is built on first use."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from motifcut.graph.core import Graph
from motifcut.motif.bundle_weights import ALL_PAIRS, WeightSum, bundle_weights
from motifcut.motif.bundles import (
    LARGEST_COUNT,
    Finder,
    Stored,
    gather,
    tally,
    too_many,
    with_incidence,
)
from motifcut.motif.cliques.pivoting import CliqueFinder
from motifcut.motif.cliques.triangles import triangle_count, triangle_weights
from motifcut.motif.components import (
    forest,
    join_bundles,
    join_forest,
    signed_components,
    weighted_components,
)
from motifcut.motif.finding import estimated_bytes, find_all, make_finder
from motifcut.motif.footprint import forecast_weight_bytes, remedy
from motifcut.motif.formulas.choice import (
    has_formula,
)
from motifcut.motif.formulas.rows import WeightsOnDemand, weights_by_rows
from motifcut.motif.formulas.signed import SignedFinder, has_signed_bundles
from motifcut.motif.formulas.triads import triad_weights, weight_bytes
from motifcut.motif.pattern import AnyMotif, Motif, clique, terms
from motifcut.motif.shortcuts import DenseCliques, Formulas, Triads
from motifcut.motif.weights import Weights, added, adjacency, on_edges
from motifcut.runtime.arrays import Array, frozen
from motifcut.runtime.budget import memory_allowance, notify, reserve
from motifcut.runtime.lazy import built_once
from motifcut.runtime.meter import MEGABYTE, loading
from motifcut.runtime.scratch import positions
from motifcut.runtime.threads import PerThread, parallel_map, summed

Value = TypeVar("Value")

#: Stored bundles take this many times their own size, with their incidence and while joined.
_STORAGE_FACTOR = 4
_FAIR_SHARE = 0.001


class _DoesNotFit(Exception):
    pass


def motif_index(graph: Graph, motif: AnyMotif) -> "MotifIndex":
    if graph.weights is None:
        return graph._keep((motif, motif.name), lambda: MotifIndex(graph, motif))
    with loading():
        from motifcut.motif.weighted.index import WeightedIndex
    return graph._keep((motif, motif.name), lambda: WeightedIndex(graph, motif))


def edge_weights(graph: Graph) -> Weights:
    """The adjacency matrix. In a weighted graph, it is scaled so that an average edge weighs 1."""
    return (
        adjacency(graph)
        if graph.weights is None
        else motif_index(graph, clique(2)).relative_weights
    )


@dataclass(frozen=True, eq=False)
class MotifIndex:
    """Motifs of up to 3 nodes are `pairwise`: a weighted graph gives their cuts. Others use
    a `shortcut` where there is one, and else bundles. Those are stored if they fit in memory, and
    else found again for each pass.
    """

    graph: Graph
    motif: AnyMotif
    #: Without it, everything comes from bundles of real instances: no signs, and no formulas.
    may_sign: bool = True

    def _parts(self) -> list[tuple[int, "MotifIndex"]]:
        return [(copies, motif_index(self.graph, term)) for copies, term in terms(self.motif)]

    def in_user_units(self, count: int) -> int | float:
        """A count in the user's units: a union with fractional weights is counted in finer ones."""
        unit = 1 if isinstance(self.motif, Motif) else self.motif.unit
        return count / unit if count % unit else count // unit

    @property
    def count(self) -> int | float:
        """The number of instances, as the user sees it."""
        return self.in_user_units(self.instances)

    @property
    def typical(self) -> float:
        """What an average instance adds to a degree. It is 1 unless the graph is weighted."""
        return 1

    @property
    def rounding(self) -> float:
        """The largest relative error of a cut or a volume. It is 0 unless weights were rounded."""
        return 0.0

    @built_once("motifs")
    def real_weights(self) -> Weights:
        """W before any rounding."""
        return self.weights

    @built_once("motifs")
    def relative_weights(self) -> Weights:
        """W where an average instance weighs 1, so that it can be mixed with other weights."""
        return self.weights

    @property
    def all_pair_weights(self) -> Weights:
        """W on all pairs of each instance, whichever pairs the motif weighs."""
        parts = ((copies, replace(term, edges_only=False)) for copies, term in terms(self.motif))
        return added([motif_index(self.graph, term).weights.times(n) for n, term in parts])

    @built_once("motifs")
    def pairwise(self) -> bool:
        motifs = [replace(term, edges_only=False) for _, term in terms(self.motif)]
        if any(motif.size > 3 for motif in motifs):
            return False
        sizes = [
            weight_bytes(self.graph, motif)
            for motif in motifs
            if motif.size == 3 and not motif.is_clique
        ]
        return not any(sizes) or sum(sizes) <= memory_allowance()

    @built_once("motifs")
    def cut_weights(self) -> tuple[Weights, int]:
        """For a pairwise motif: a weighted graph and a whole factor.

        The graph's cuts and degrees, divided by the factor, are the motif's cuts and degrees.
        """
        motif = self.motif
        if isinstance(motif, Motif):
            on_all_pairs = motif_index(self.graph, replace(motif, edges_only=False))
            return on_all_pairs.weights, len(motif.counted) - 1
        parts = [(copies, *part.cut_weights) for copies, part in self._parts()]
        return added([weights.times(2 * copies // times) for copies, weights, times in parts]), 2

    @property
    def weights_fit(self) -> bool:
        """Whether W is there, or is forecast to fit in memory."""
        size = self._weight_bytes()
        return size <= MEGABYTE or size <= memory_allowance()

    def reserve_weights(self) -> None:
        """Refuse now if W will not fit. Work that needs it calls this before anything slow."""
        what = f"the weights of {self.motif.name} on all pairs"
        reserve(self._weight_bytes(), what, remedy(self.motif))

    def _weight_bytes(self) -> int:
        on_edges_only = all(term.edges_only for _, term in terms(self.motif))
        if "weights" in vars(self) or on_edges_only or self._is_known_empty:
            return 0
        return forecast_weight_bytes(self.graph, self.motif)

    @property
    def _is_known_empty(self) -> bool:
        """Around a hub, a search can take hours to find that there is no instance."""
        return self._formulas is not None and bool(self.shortcut) and not self.instances

    @built_once("motifs")
    def weights(self) -> Weights:
        """W: for each pair, the instances that hold both, or only those in which it is an edge."""
        graph, motif = self.graph, self.motif
        self.reserve_weights()
        if not isinstance(motif, Motif):
            if self.total_weight > LARGEST_COUNT:
                raise too_many()
            return added([part.weights.times(copies) for copies, part in self._parts()])
        if motif.is_clique and motif.size <= 3:
            return triangle_weights(graph) if motif.size == 3 else adjacency(graph)
        if motif.size == 3:
            return triad_weights(graph, motif)
        formulas = self._formulas
        if motif.edges_only and formulas and (formulas.cone or formulas.pays):
            return formulas.joining()
        if self._is_known_empty:
            return _no_weights(graph)
        if self.by_rows and not motif.edges_only:
            return weights_by_rows(graph, motif)
        return self._weights_from_bundles()

    @built_once("motifs")
    def search_seconds(self) -> float:
        """A forecast of one pass over the instances, on one core."""
        return self._finder.estimated_seconds()

    @built_once("motifs")
    def _formulas(self) -> Formulas | None:
        motif = self.motif
        if self._is_plain and isinstance(motif, Motif) and has_formula(motif):
            return Formulas(self.graph, motif, lambda: self.search_seconds)
        return None

    @property
    def _is_plain(self) -> bool:
        return self.may_sign and self.graph.weights is None

    @built_once("motifs")
    def shortcut(self) -> Formulas | DenseCliques | Triads | None:
        """How degrees, components and whole cuts are counted, if that beats a search."""
        motif = self.motif
        if not (self._is_plain and isinstance(motif, Motif)) or motif.anchors or self.pairwise:
            return None
        way: Formulas | DenseCliques | Triads | None = self._formulas
        if motif.size == 3:
            way = Triads(self.graph, motif)
        elif motif.is_clique and isinstance(self._finder, CliqueFinder):
            way = DenseCliques(self._finder)
        return way if way and way.pays else None

    @property
    def by_rows(self) -> Formulas | None:
        """The shortcut, if it also serves peeling, long sweeps and W."""
        way = self.shortcut
        return way if isinstance(way, Formulas) and way.by_rows else None

    def _weights_from_bundles(self) -> Weights:
        links, nodes = getattr(self._finder, "links", ALL_PAIRS), self.graph.node_count
        if "batches" in vars(self) and self.stored:
            return bundle_weights(self.stored, self.binomials, links)

        def weigh(words: Array) -> Weights:
            return bundle_weights(with_incidence(words, nodes), self.binomials, links)

        sums, nowhere = PerThread(lambda: WeightSum(weigh)), np.zeros(0, np.int64)

        def add(words: Array) -> tuple[int, int]:
            sums.get().add(words)
            return tally(words, self.binomials, nowhere)

        _checked(find_all(self._finder, self.motif.name, add))
        parts = [part for part_sum in sums.all() for part in part_sum.finish()]
        return added(parts) if parts else _no_weights(self.graph)

    @built_once("motifs")
    def degrees(self) -> Array:
        """The number of instances at each node."""
        if self.pairwise:
            weights, times = self.cut_weights
            return frozen(weights.degrees // times)
        if self.shortcut:
            return self.shortcut.degrees()
        degrees = PerThread(lambda: np.zeros(self.graph.node_count, np.int64))
        _checked(self.each_batch(lambda words: tally(words, self.binomials, degrees.get())))
        return frozen(summed(degrees))

    @built_once("motifs")
    def total_volume(self) -> int:
        if "degrees" in vars(self):
            return int(self.degrees.sum())
        return sum(
            copies * len(term.counted) * motif_index(self.graph, term).instances
            for copies, term in terms(self.motif)
        )

    @built_once("motifs")
    def total_weight(self) -> int:
        """The sum of W's degrees, which needs no W."""
        return sum(
            2 * copies * term.weighted_pairs * motif_index(self.graph, term).instances
            for copies, term in terms(self.motif)
        )

    def prepare_queries(self) -> None:
        """Build, on all threads, what local queries share."""
        self.reserve_weights()
        _ = self.degrees, self.pairwise or self.stored, self.weights.degrees

    @property
    def walked_weights(self) -> Weights | WeightsOnDemand:
        """W for one walk from a seed. Where rows have a formula, only those it needs are made."""
        rows = None if "weights" in vars(self) else self.by_rows
        return rows.on_demand if rows and not rows.motif.edges_only else self.weights

    @built_once("motifs")
    def instances(self) -> int:
        """By the cheapest way that is open: what is known, a formula, or a search."""
        graph, motif = self.graph, self.motif
        if not isinstance(motif, Motif):
            return sum(copies * part.instances for copies, part in self._parts())
        if motif.name in graph.origin.known.get("instances", {}):
            return int(graph.origin.known["instances"][motif.name])
        if motif.is_clique and motif.size == 3 and not vars(self).keys() & {"degrees", "weights"}:
            return triangle_count(graph)
        if "degrees" in vars(self) or (motif.is_clique and (motif.size <= 3 or self.shortcut)):
            return int(self.degrees.sum()) // len(motif.counted)
        if motif.size == 3:
            weights = triad_weights(graph, replace(motif.plain, edges_only=True))
            return int(weights.degrees.sum()) // (2 * len(motif.edges)) * motif.anchorings
        if not (motif.directed or motif.is_clique) and motif.size <= 5:
            with loading():
                from motifcut.motif.census.graphlets import graphlet_count
            return graphlet_count(graph, motif.plain) * motif.anchorings
        return self.searched_instances()

    def searched_instances(self) -> int:
        nowhere = np.zeros(0, np.int64)
        return _checked(
            find_all(
                self._finder, self.motif.name, lambda words: tally(words, self.binomials, nowhere)
            )
        )

    @built_once("motifs")
    def components(self) -> Array:
        """For each node, the smallest node of its motif component."""
        if self.pairwise:
            return frozen(weighted_components(self.cut_weights[0]))
        if self.shortcut:
            return frozen(weighted_components(self.shortcut.joining()))
        if self.is_signed and self.stored:
            return frozen(signed_components(self.graph, self.stored, self.binomials, self.degrees))
        if self.is_signed:
            return self.unsigned.components
        forests = PerThread(lambda: forest(self.graph.node_count))
        self.each_batch(lambda words: join_bundles(words, forests.get()))
        parent = forests.all()[0]
        for other in forests.all():
            join_forest(other, parent)
        return frozen(parent)

    @built_once("motifs")
    def _finder(self) -> Finder:
        if self.is_signed and isinstance(self.motif, Motif):
            return SignedFinder(self.graph, self.motif)
        return make_finder(self.graph, self.motif)

    @property
    def is_signed(self) -> bool:
        """Whether some bundles take instances away. Sums over them are still exact."""
        return self._is_plain and has_signed_bundles(self.motif)

    @built_once("motifs")
    def unsigned(self) -> "MotifIndex":
        """The same index with only real instances in its bundles, for work that is not a sum."""
        return MotifIndex(self.graph, self.motif, may_sign=False) if self.is_signed else self

    @property
    def binomials(self) -> Array:
        return self._finder.binomials

    @built_once("motifs")
    def batches(self) -> list[Array] | None:
        """All bundles, or None if they would pass the memory limit."""
        room = min(memory_allowance() // _STORAGE_FACTOR, 4 * (2**32 - 1))
        taken = PerThread(lambda: [0])

        def keep(words: Array) -> Array:
            taken.get()[0] += words.nbytes
            if sum(size for (size,) in taken.all()) > room:
                raise _DoesNotFit
            return words

        try:
            if estimated_bytes(self._finder) > room:
                raise _DoesNotFit
            return find_all(self._finder, self.motif.name, keep)
        except _DoesNotFit:
            vars(self)["refused_room"] = room
            notify(
                "the instances do not fit in memory, so they are recounted where needed",
                urgent=True,
            )
            return None

    @built_once("motifs")
    def stored(self) -> Stored | None:
        if self.batches is None:
            return None
        words = frozen(np.concatenate([np.zeros(0, np.int32), *self.batches]))
        ends = np.cumsum([len(batch) for batch in self.batches[:-1]], dtype=int)
        self.batches[:] = np.split(words, ends)  # views, which frees the copies
        return with_incidence(words, self.graph.node_count)

    def reconsider_storing(self) -> None:
        """Forget that the bundles did not fit, if this call has much more memory than before."""
        known = vars(self)
        if (
            "refused_room" in known
            and memory_allowance() > 2 * _STORAGE_FACTOR * known["refused_room"]
        ):
            for name in ("refused_room", "batches", "stored"):
                known.pop(name, None)

    def each_batch(self, work: Callable[[Array], Value]) -> list[Value]:
        """`work` on every batch of bundles, in parallel."""
        if self.batches is None:
            return find_all(self._finder, self.motif.name, work)
        return parallel_map(work, self.batches)

    def around(self, nodes: Array, *, may_store: bool = False) -> Iterator[Array]:
        """Batches that hold, once, each instance with any of the nodes.

        A caller that will ask many times says `may_store`. Nodes with a fair share of the edges
        are then served from all bundles, and the batches do not depend on what was asked before.
        """
        stored = vars(self).get("stored")
        if may_store and (self.pairwise or not self.may_sign):
            volume = self.graph.degrees[nodes].sum()
            stored = self.stored if volume > _FAIR_SHARE * len(self.graph.indices) else None
        if not stored:
            return self._finder.around(nodes)
        with positions(self.graph.node_count, nodes) as position:
            return iter([frozen(gather(stored, frozen(nodes, np.int32), position))])


def _no_weights(graph: Graph) -> Weights:
    return on_edges(graph, np.zeros(len(graph.indices), np.int64))


def _checked(tallies: list[tuple[int, int]]) -> int:
    volumes = [volume for _, volume in tallies]
    if min(volumes, default=0) < 0 or sum(volumes) > LARGEST_COUNT:
        raise too_many()
    return sum(instances for instances, _ in tallies)
