"""A hypergraph's hyperedges as the instances. Its W gives each pair of k nodes 1 / (k − 1)."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from motifcut.graph.hypergraph import HYPEREDGE, Hyperedges, Hypergraph, subhypergraph
from motifcut.motif.engines.listed import ListFinder
from motifcut.motif.sources.source import Source
from motifcut.motif.units import MOST_COPIES, MOST_VOLUME, RealUnits, Units, check_finite
from motifcut.motif.weights import Weights
from motifcut.runtime.arrays import Array, offsets
from motifcut.runtime.lazy import built_once

#: Every number up to 16 divides it, so that most pairs' weights become whole without rounding.
_PAIR_SCALE = 720_720


@dataclass(frozen=True, eq=False)
class _AllPairs(Weights):
    """Its rows lack most pairs of a large hyperedge, but its sums are those of all pairs."""

    hyperedges: Hyperedges
    factor: float

    def leaving(self, labels: Array) -> Array:
        which, label, held = self.hyperedges.shares(labels)
        sizes, amounts = self.hyperedges.sizes[which], self.factor * self.hyperedges.amounts[which]
        return np.bincount(label, amounts * held * (sizes - held) / (sizes - 1), labels.max() + 1)


def _all_pairs(graph: Hypergraph, factor: float = 1) -> Weights:
    data = graph.pair_weights * factor
    return _AllPairs(graph.indptr, graph.indices, data, graph.hyperedges, factor)


class _Counts(Units):
    def __init__(self, graph: Hypergraph) -> None:
        super().__init__()
        self.graph = graph

    def count(self, index: Any) -> int:
        return len(self.graph.hyperedges)

    def counts(self, index: Any) -> Array:
        return np.bincount(self.graph.hyperedges.members, minlength=self.graph.node_count)

    def weights(self, index: Any) -> Weights:
        return _all_pairs(self.graph)

    def relative_weights(self, index: Any) -> Weights:
        return _all_pairs(self.graph, 1 / self.graph.hyperedges.amounts.mean())

    def copies(self) -> Array:
        return np.ones(len(self.graph.hyperedges), np.int32)


class _Sums(RealUnits, _Counts):
    """For weighted hyperedges."""

    def __init__(self, graph: Hypergraph) -> None:
        super().__init__(graph)
        self._groups, self._weights = graph.hyperedges, graph.hyperedges.amounts

    def _at_nodes(self, values: Array) -> Array:
        each = np.repeat(values, self._groups.sizes)
        return np.bincount(self._groups.members, each, self.graph.node_count)

    @built_once("motifs")
    def real_degrees(self) -> Array:
        return check_finite(self._at_nodes(self._weights))

    @built_once("motifs")
    def scale(self) -> float:
        most = min(MOST_COPIES / self._weights.max(initial=1e-290), 2.0**1000)
        most = min(most, MOST_VOLUME / (self.real_volume or 1))
        is_whole = most >= 1 and not (self._weights % 1).any()
        return 1 if is_whole else 2.0 ** math.floor(math.log2(most))

    def copies(self) -> Array:
        return np.maximum(np.rint(self._weights * self.scale), 1).astype(np.int32)

    @built_once("motifs")
    def rounding(self) -> float:
        exact = self._weights * self.scale
        return float(min((np.abs(self.copies() - exact) / exact).max(initial=0), 1))

    def errors(self) -> Array:
        return self._at_nodes(np.abs(self.copies() / self.scale - self._weights))

    def instance_weight(self) -> float:
        return float(self._weights.sum())

    def typical(self, index: Any) -> float:
        return index.total_volume / (len(self._groups.members) or 1) or 1

    def _cut(self, nodes: Array, position: Array) -> float:
        held = np.diff(offsets(position[self._groups.members] > 0)[self._groups.starts])
        return self._weights[(held > 0) & (held < self._groups.sizes)].sum()

    def _cuts(self, labels: Array) -> Array:
        which, label, held = self._groups.shares(labels)
        is_cut = held < self._groups.sizes[which]
        return np.bincount(label, self._weights[which] * is_cut, labels.max() + 1)


class Groups(Source):
    graph: Hypergraph
    units: _Counts
    name, reach = HYPEREDGE, 1

    def __init__(self, graph: Hypergraph) -> None:
        self.graph, sizes = graph, graph.hyperedges.sizes
        self.widths = (int(sizes.min()), int(sizes.max())) if len(sizes) else (2, 2)
        self.units = _Counts(graph) if graph.hyperedges.weights is None else _Sums(graph)

    def finder(self) -> ListFinder:
        groups = self.graph.hyperedges
        return ListFinder(self.graph.node_count, groups.starts, groups.members, self.units.copies())

    def within(self, nodes: Array) -> Source:
        return Groups(subhypergraph(self.graph, nodes))

    def weights(self) -> Weights:
        """In whole numbers, for flows and walks."""
        real = self.graph.pair_weights
        mean = self.graph.hyperedges.amounts.mean() if len(real) else 1
        scale = min(_PAIR_SCALE / mean, MOST_VOLUME / (real.sum() or 1))
        whole = np.maximum(np.rint(real * scale), 1).astype(np.int64)
        return Weights(self.graph.indptr, self.graph.indices, whole)
