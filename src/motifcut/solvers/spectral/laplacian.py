"""The normalised Laplacian M^-½·(D − W)·M^-½ as an operator, for connected weights W.

`tests/cuts/test_cuts.py` checks its eigenpairs against a dense solver.
"""

import numpy as np

from motifcut.motif.formulas.wedges import WedgeWeights
from motifcut.motif.weights import Weights
from motifcut.runtime.arrays import Array, offsets, row_of_each
from motifcut.runtime.compile import kernel
from motifcut.runtime.random import stream
from motifcut.runtime.time_limit import within_time_limit
from motifcut.solvers.spectral.cholesky import Edges, Factor, factorise, solve
from motifcut.solvers.spectral.expansion import Expansion

#: Weights that are stored, or given by something smaller.
AnyWeights = Weights | Expansion | WedgeWeights


def elimination_order(weights: Weights) -> Array:
    """By ascending number of neighbours, which also makes loops over rows end predictably."""
    lengths = np.diff(offsets(weights.data != 0)[weights.indptr])
    return np.argsort(np.minimum(lengths, 2**16 - 1).astype(np.uint16), kind="stable")


class Laplacian:
    """The normalised Laplacian, with node `order[i]` renumbered as i."""

    def __init__(self, weights: Weights, order: Array, masses: Array) -> None:
        self.place = np.empty(len(order), np.uint32)
        self.place[order] = np.arange(len(order))
        self.scale = 1 / weights.degrees.mean()
        self.edges = _renumber(*weights.csr, order, self.place, self.scale)
        self.root = np.sqrt(masses[order] * self.scale)
        self.diagonal = (weights.degrees / masses)[order]
        self.trivial = self.root / np.linalg.norm(self.root)

    def times(self, vector: Array) -> Array:
        return flows(self.edges, vector / self.root) / self.root

    def factor(self, random_seed: int) -> Factor:
        # One long kernel that changes nothing, so it is safe to leave at a time limit.
        return within_time_limit(lambda: factorise(self.edges, stream(random_seed)))

    def precondition(self, factor: Factor, vector: Array) -> Array:
        """Roughly the inverse of `times`, for a vector with no part along the trivial one."""
        values = self.root * vector
        solve(factor, values)
        return self.root * values

    def dense(self) -> tuple[Array, float]:
        """The matrix, and its largest diagonal entry."""
        (indptr, later, data), root = self.edges, self.root
        matrix, rows = np.diag(self.diagonal), row_of_each(indptr)
        matrix[rows, later] = matrix[later, rows] = -data / (root[rows] * root[later])
        return matrix, self.diagonal.max()


class _Unstored(Laplacian):
    """Its `edges` are not the pairs themselves."""

    def dense(self) -> tuple[Array, float]:
        matrix = np.array([self.times(unit) for unit in np.eye(len(self.root))])
        return matrix, matrix.diagonal().max()


class StarLaplacian(_Unstored):
    """The same for an expansion. `order` is of its stars, and its vectors are of its own nodes."""

    def __init__(self, pairs: Expansion, order: Array, masses: Array) -> None:
        super().__init__(pairs.stars, order, np.pad(masses, (0, len(pairs.each)), "edge"))
        self._pairs, (self._spots, self._centres) = pairs, np.split(self.place, [len(masses)])
        self.place, self.root = np.arange(len(masses), dtype=np.uint32), self.root[self._spots]
        self.trivial = self.root / np.linalg.norm(self.root)

    def _padded(self, values: Array) -> Array:
        padded = np.zeros(len(self._spots) + len(self._centres))
        padded[self._spots] = values
        return padded

    def times(self, vector: Array) -> Array:
        heights, starts = self._padded(own := vector / self.root), self._pairs.starts
        sums = np.add.reduceat(own[self._pairs.pins], starts[:-1])
        heights[self._centres] = sums / np.diff(starts)
        return flows(self.edges, heights)[self._spots] / self.root

    def precondition(self, factor: Factor, vector: Array) -> Array:
        solve(factor, values := self._padded(self.root * vector))
        return self.root * values[self._spots]


class WedgeLaplacian(_Unstored):
    """The same for wedges. The factor is that of their edges, which is within a factor of 3."""

    def __init__(self, weights: WedgeWeights, order: Array, masses: Array) -> None:
        super().__init__(weights.on_edges, order, masses)
        self._weights, self._order = weights, order

    def times(self, vector: Array) -> Array:
        product = self._weights.flows((vector / self.root)[self.place])
        return product[self._order] * self.scale / self.root


@kernel
def _renumber(
    indptr: Array, indices: Array, data: Array, order: Array, place: Array, scale: float
) -> Edges:
    starts, size = np.zeros(len(indptr), np.int64), 0
    later, weights = np.empty(len(data) // 2 + 1, np.uint32), np.empty(len(data) // 2 + 1)
    for row, node in enumerate(order):
        for entry in range(indptr[node], indptr[node + 1]):
            later[size], weights[size] = place[indices[entry]], data[entry] * scale
            size += (later[size] > row) & (data[entry] != 0)
        starts[row + 1] = size
    return Edges(starts, later[:size], weights[:size])


@kernel
def flows(edges: Edges, heights: Array) -> Array:
    """(D − W)·x as a sum of differences, which keeps the digits of tiny eigenvalues."""
    product = np.zeros(len(heights))
    for node in range(len(heights)):
        height, total = heights[node], 0.0
        for entry in range(np.uintp(edges.indptr[node]), np.uintp(edges.indptr[node + 1])):
            flow = edges.data[entry] * (height - heights[edges.indices[entry]])
            product[edges.indices[entry]] -= flow
            total += flow
        product[node] += total
    return product
