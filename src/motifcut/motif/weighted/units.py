"""The units of a weighted graph's instances.

Methods compare whole numbers, so they see each weight times a `scale`, rounded. With whole edge
weights of moderate size nothing is lost. What is reported never comes from those numbers, but from
the `real_` ones, which are sums of positive floats and so keep their digits at any range.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from motifcut.graph.core import Graph, unweighted
from motifcut.motif.cliques.triangles import weighted_triangles
from motifcut.motif.pattern import AnyMotif, Motif, terms
from motifcut.motif.rounding import NOTICEABLE
from motifcut.motif.sources.pattern import IndexOf, pairs_fit
from motifcut.motif.units import MOST_COPIES, MOST_VOLUME, RealUnits, check_finite
from motifcut.motif.weighted.combining import combination, summed_in_lanes, weighed_arcs
from motifcut.motif.weighted.instances import WeightedLister
from motifcut.motif.weighted.triads import weighted_triads
from motifcut.motif.weights import Weights, added, on_edges
from motifcut.runtime.arrays import Array, frozen, row_entries
from motifcut.runtime.budget import forecast
from motifcut.runtime.lazy import built_once


class PatternUnits(RealUnits):
    def __init__(self, graph: Graph, motif: AnyMotif, index_of: IndexOf) -> None:
        self.graph, self.motif, self._index_of = graph, motif, index_of
        #: The cuts of `pair_weights` are this many times those of the instances.
        self.times = len(motif.counted) - 1 if isinstance(motif, Motif) else 2

    @property
    def plain(self) -> Any:
        """The index of the same instances without their weights."""
        return self._index_of(unweighted(self.graph), self.motif)

    @built_once("motifs")
    def by_pairs(self) -> bool:
        return pairs_fit(self.graph, self.motif)

    def _terms(self) -> Iterator[tuple[float, "PatternUnits"]]:
        """Each motif of a union, with its factor as the user gave it."""
        for copies, term in terms(self.motif):
            yield self.plain.units.of(copies), self._index_of(self.graph, term).units

    @built_once("motifs")
    def lister(self) -> WeightedLister:
        assert isinstance(self.motif, Motif)
        return WeightedLister(self.graph, self.motif, self.plain.instances)

    def listers(self) -> list[tuple[float, WeightedLister]]:
        return [(factor, part.lister) for factor, part in self._terms()]

    def listing_tasks(self) -> list[tuple[float, WeightedLister, Any]]:
        return [
            (factor, lister, task) for factor, lister in self.listers() for task in lister.tasks
        ]

    @built_once("motifs")
    def real_weights(self) -> Weights:
        graph, motif = self.graph, self.motif
        with np.errstate(over="ignore"):
            if not isinstance(motif, Motif):
                weights = added([part.real_weights.times(factor) for factor, part in self._terms()])
            elif motif.is_clique and motif.size == 3:
                weights = weighted_triangles(graph, combination(graph, motif))
            elif motif.is_clique and motif.size == 2:
                weights = on_edges(graph, combination(graph, motif).values)
            elif motif.size == 3:
                weights = weighted_triads(graph, motif)
            else:
                self._forecast()
                weights = self.lister.pair_weights()
        check_finite(weights.degrees)
        return weights

    @built_once("motifs")
    def pair_weights(self) -> Weights:
        if isinstance(self.motif, Motif):
            whole = self._index_of(self.graph, replace(self.motif, edges_only=False))
            return whole.units.real_weights
        parts = self._terms()
        return added([part.pair_weights.times(2 * factor / part.times) for factor, part in parts])

    @built_once("motifs")
    def _listed(self) -> tuple[Array, float, float]:
        """From a pass over the instances: the degrees, and the least and greatest weight."""
        self._forecast()
        extremes = []

        def add(task: Any, sums: Array) -> None:
            factor, lister, piece = task
            for rows, weights in lister.blocks(piece):
                for column in lister.counted:
                    np.add.at(sums, rows[:, column], factor * weights)
                extremes.extend([factor * weights.min(), factor * weights.max()])

        tasks = self.listing_tasks()
        with np.errstate(over="ignore"):
            degrees = summed_in_lanes(tasks, self.graph.node_count, add, "weighing instances")
        check_finite(degrees)
        return frozen(degrees), min(extremes, default=1.0), max(extremes, default=1.0)

    def _forecast(self) -> None:
        seconds = sum(lister.seconds for _, lister in self.listers())
        forecast(seconds, f"weighing every {self.motif.name}", "it is quicker without weights")

    @built_once("motifs")
    def real_degrees(self) -> Array:
        return frozen(self.pair_weights.degrees / self.times) if self.by_pairs else self._listed[0]

    def instance_weight(self) -> float:
        if isinstance(self.motif, Motif):
            return self.real_volume / len(self.motif.counted)
        return sum(factor * part.instance_weight() for factor, part in self._terms())

    @built_once("motifs")
    def _exact_scale(self) -> int | None:
        """A scale at which every instance has a whole weight, if the edges' weights show one."""
        scales = [getattr(self.motif, "unit", 1)]
        for _, motif in terms(self.motif):
            values = combination(self.graph, replace(motif, combine="min")).values
            values, count = values[values > 0], len(weighed_arcs(motif))
            is_whole = motif.combine in ("product", "min") or not len(values) or np.ptp(values) == 0
            if (values % 1).any() or (motif.combine == "geometric" and count > 1 and not is_whole):
                return None
            scales.append(scales[0] * (1 if is_whole else count))
        return math.lcm(*scales)

    def _scale_within(self, most: float) -> float:
        most = min(most, MOST_VOLUME / (self.real_volume or 1), 2.0**1000)
        if self._exact_scale and self._exact_scale <= most:
            return self._exact_scale
        return 2.0 ** math.floor(math.log2(most))

    @property
    def bundle_scale(self) -> float:
        return self._scale_within(MOST_COPIES / (self._listed[2] or 1))

    @built_once("motifs")
    def scale(self) -> float:
        return self._scale_within(math.inf) if self.by_pairs else self.bundle_scale

    @property
    def rounding(self) -> float:
        if isinstance(self.scale, int):
            return 0.0
        if not self.by_pairs:
            return 1 / max(self._listed[1] * self.scale, 1)
        weights = self.pair_weights.data
        return float(self.times / max(weights[weights > 0].min() * self.scale, self.times))

    def rounded(self, weights: Weights, step: int = 1) -> Weights:
        """Scaled, to whole multiples of `step`. No weight is lost altogether."""
        step = 1 if isinstance(self.scale, int) else step
        steps = np.maximum(np.rint(weights.data * (self.scale / step)), weights.data > 0)
        return Weights(weights.indptr, weights.indices, steps.astype(np.int64) * step)

    # What the user sees

    def count(self, index: Any) -> int | float:
        return self.plain.units.count(self.plain)

    def counts(self, index: Any) -> Array:
        return self.plain.units.counts(self.plain)

    def typical(self, index: Any) -> float:
        return index.total_volume / (self.plain.total_volume or 1) or 1

    def weights(self, index: Any) -> Weights:
        return self.real_weights

    def relative_weights(self, index: Any) -> Weights:
        is_same = self.scale == 1 and self.typical(index) == 1
        return index.weights if is_same else self._relative_weights

    @built_once("motifs")
    def _relative_weights(self) -> Weights:
        return self.real_weights.times(self.plain.total_volume / (self.real_volume or 1))

    def _cut(self, nodes: Array, position: Array) -> float:
        if self.by_pairs:
            indptr, indices, data = self.pair_weights.csr
            entries = row_entries(indptr, nodes)
            return data[entries[position[indices[entries]] == 0]].sum() / self.times
        return sum(
            factor * weights[~position[rows[:, lister.counted]].all(axis=1)].sum()
            for factor, lister in self.listers()
            for rows, weights in lister.around(nodes)
        )

    def _cuts(self, labels: Array) -> Array:
        if self.by_pairs:
            return self.pair_weights.leaving(labels) / self.times

        def add(task: Any, cuts: Array) -> None:
            factor, lister, piece = task
            for rows, weights in lister.blocks(piece):
                parts = np.sort(labels[rows[:, lister.counted]], axis=1)
                is_cut, is_first = parts[:, :1] != parts[:, -1:], np.diff(parts, prepend=-1) > 0
                row, column = np.nonzero(is_cut & is_first)
                np.add.at(cuts, parts[row, column], factor * weights[row])

        return summed_in_lanes(self.listing_tasks(), labels.max() + 1, add, "scoring")

    def errors(self) -> Array:
        if not self.by_pairs:  # one step an instance, which spares listing them again
            return self.plain.degrees / self.scale
        exact = self.pair_weights
        moved = np.abs(self.rounded(exact, self.times).data / self.scale - exact.data)
        moved[moved <= NOTICEABLE * exact.data] = 0
        return Weights(exact.indptr, exact.indices, moved).degrees / self.times

    def built_pairs(self) -> Weights | None:
        return self.pair_weights if self.by_pairs else None
