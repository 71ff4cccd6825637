"""The motif index of a weighted graph.

Methods compare whole numbers, so they see each weight times a `scale`, rounded. With whole edge
weights of moderate size nothing is lost. What is reported never comes from those numbers, but from
the `real_` ones, which are sums of positive floats and so keep their digits at any range.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from motifcut.graph.core import unweighted
from motifcut.motif.bundles import Finder
from motifcut.motif.cliques.triangles import weighted_triangles
from motifcut.motif.index import MotifIndex, motif_index
from motifcut.motif.pattern import Motif, terms
from motifcut.motif.weighted.combining import combination, summed_in_lanes, weighed_arcs
from motifcut.motif.weighted.instances import WeightedFinder, WeightedLister
from motifcut.motif.weighted.triads import weighted_triads
from motifcut.motif.weights import Weights, added, on_edges
from motifcut.runtime.arrays import Array, frozen
from motifcut.runtime.budget import forecast
from motifcut.runtime.errors import LimitError
from motifcut.runtime.lazy import built_once

#: The scaled volume leaves room for flows, which multiply it. A bundle's copies have 31 bits.
_MOST_VOLUME, _MOST_COPIES = 2.0**44, 2.0**30


@dataclass(frozen=True, eq=False)
class WeightedIndex(MotifIndex):
    @property
    def plain(self) -> MotifIndex:
        return motif_index(unweighted(self.graph), self.motif)

    def _terms(self) -> Iterator[tuple[float, "WeightedIndex"]]:
        """Each motif of a union, with its factor as the user gave it."""
        for copies, term in terms(self.motif):
            part = motif_index(self.graph, term)
            assert isinstance(part, WeightedIndex)
            yield self.plain.in_user_units(copies), part

    @built_once("motifs")
    def lister(self) -> WeightedLister:
        assert isinstance(self.motif, Motif)
        return WeightedLister(self.graph, self.motif, self.instances)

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
        _check_finite(weights.degrees)
        return weights

    @built_once("motifs")
    def real_cut_weights(self) -> tuple[Weights, int]:
        """As `cut_weights`."""
        if isinstance(self.motif, Motif):
            whole = motif_index(self.graph, replace(self.motif, edges_only=False))
            return whole.real_weights, len(self.motif.counted) - 1
        parts = [(factor, *part.real_cut_weights) for factor, part in self._terms()]
        return added([weights.times(2 * factor / times) for factor, weights, times in parts]), 2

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
        _check_finite(degrees)
        return frozen(degrees), min(extremes, default=1.0), max(extremes, default=1.0)

    def _forecast(self) -> None:
        seconds = sum(lister.seconds for _, lister in self.listers())
        forecast(seconds, f"weighing every {self.motif.name}", "it is quicker without weights")

    @built_once("motifs")
    def real_degrees(self) -> Array:
        if not self.pairwise:
            return self._listed[0]
        weights, times = self.real_cut_weights
        return frozen(weights.degrees / times)

    @built_once("motifs")
    def real_volume(self) -> float:
        return float(self.real_degrees.sum())

    @property
    def instance_weight(self) -> float:
        """Of all instances together."""
        if isinstance(self.motif, Motif):
            return self.real_volume / len(self.motif.counted)
        return sum(factor * part.instance_weight for factor, part in self._terms())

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
        most = min(most, _MOST_VOLUME / (self.real_volume or 1), 2.0**1000)
        if self._exact_scale and self._exact_scale <= most:
            return self._exact_scale
        return 2.0 ** math.floor(math.log2(most))

    @property
    def _bundle_scale(self) -> float:
        return self._scale_within(_MOST_COPIES / (self._listed[2] or 1))

    @built_once("motifs")
    def scale(self) -> float:
        return self._scale_within(math.inf) if self.pairwise else self._bundle_scale

    @property
    def rounding(self) -> float:
        if isinstance(self.scale, int):
            return 0.0
        if not self.pairwise:
            return 1 / max(self._listed[1] * self.scale, 1)
        weights, times = self.real_cut_weights
        return times / max(weights.data[weights.data > 0].min() * self.scale, times)

    def _scaled(self, weights: Weights, step: int = 1) -> Weights:
        """Whole multiples of `step`. No weight is lost altogether."""
        step = 1 if isinstance(self.scale, int) else step
        steps = np.maximum(np.rint(weights.data * (self.scale / step)), weights.data > 0)
        return Weights(weights.indptr, weights.indices, steps.astype(np.int64) * step)

    @built_once("motifs")
    def cut_weights(self) -> tuple[Weights, int]:
        weights, times = self.real_cut_weights
        return self._scaled(weights, times), times

    @built_once("motifs")
    def weights(self) -> Weights:
        if self.pairwise and self.real_cut_weights[0] is self.real_weights:
            return self.cut_weights[0]
        return self._scaled(self.real_weights)

    @property
    def all_pair_weights(self) -> Weights:
        return self._weights_from_bundles()

    @property
    def typical(self) -> float:
        return self.total_volume / (self.plain.total_volume or 1) or 1

    @built_once("motifs")
    def relative_weights(self) -> Weights:
        if self.scale == 1 and self.typical == 1:
            return self.weights
        return self.real_weights.times(self.plain.total_volume / (self.real_volume or 1))

    def in_user_units(self, count: int) -> int | float:
        return count / self.scale

    @property
    def count(self) -> int | float:
        return self.plain.count

    @built_once("motifs")
    def instances(self) -> int:
        return self.plain.instances

    @built_once("motifs")
    def total_volume(self) -> int:
        return int(self.degrees.sum())

    @built_once("motifs")
    def total_weight(self) -> int:
        return int(self.weights.degrees.sum())

    @built_once("motifs")
    def search_seconds(self) -> float:
        return self.plain.search_seconds + sum(lister.seconds for _, lister in self.listers())

    @built_once("motifs")
    def _finder(self) -> Finder:
        scale = self._bundle_scale
        return WeightedFinder([(factor * scale, lister) for factor, lister in self.listers()])


def _check_finite(degrees: Array) -> None:
    with np.errstate(over="ignore"):
        if not np.isfinite(degrees.sum()):
            raise LimitError(
                "the weights of the instances add up to more than 1.8e308, the largest number; "
                "divide the weights by a constant, or use --combine geometric"
            )
