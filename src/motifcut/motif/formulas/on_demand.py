"""The rows of W that a walk reaches, where a formula gives one row at a time."""

import threading
from collections.abc import Callable

import numpy as np

from motifcut.graph.core import Graph
from motifcut.motif.formulas.triads import two_step_bound
from motifcut.motif.pattern import Motif
from motifcut.motif.weights import BYTES_AN_ENTRY, FEW_ENTRIES, ON_EDGES, Weights
from motifcut.runtime.arrays import Array, frozen
from motifcut.runtime.budget import reserve


class WeightsOnDemand:
    """W with only the rows that were asked for. The others have a start of −1."""

    def __init__(
        self, graph: Graph, motif: Motif, motif_degrees: Array, make: Callable[[Array], Weights]
    ) -> None:
        """`make` gives some nodes' rows. The motif's nodes lie within two steps of each other."""
        self.degrees = frozen((motif.size - 1) * motif_degrees)
        self._graph, self._name, self._make = graph, motif.name, make
        self._bounds = np.full((2, graph.node_count), -1, np.int64)
        self._indices: Array = np.empty(0, np.int32)
        self._data: Array = np.empty(0, np.int64)
        self._used, self._lock = 0, threading.Lock()

    def rows(self, needed: Array) -> tuple[Array, Array, Array, Array]:
        """As `Weights.rows`."""
        with self._lock:
            nodes = needed[self._bounds[0, needed] < 0]
            if len(nodes):
                self._reserve(nodes)
                self._add(nodes, self._make(nodes))
            starts, stops = frozen(self._bounds)
            return starts, stops, frozen(self._indices), frozen(self._data)

    def _reserve(self, nodes: Array) -> None:
        """A row is no longer than its sum, nor than the nodes within two steps."""
        lengths = np.minimum(two_step_bound(self._graph)[nodes], self.degrees[nodes])
        if (entries := int(lengths.sum())) > FEW_ENTRIES:
            what = f"the weights of {self._name} around the seed"
            reserve(BYTES_AN_ENTRY * entries, what, ON_EDGES)

    def _add(self, nodes: Array, block: Weights) -> None:
        start, self._used = self._used, self._used + len(block.data)
        if self._used > len(self._data):
            self._indices, self._data = (
                np.concatenate([old[:start], np.empty(2 * self._used - start, old.dtype)])
                for old in (self._indices, self._data)
            )
        self._indices[start : self._used], self._data[start : self._used] = block.csr[1:]
        self._bounds[:, nodes] = start + block.indptr[:-1], start + block.indptr[1:]
