"""The lowest eigenvectors of a normalised Laplacian, by a preconditioned Davidson method.

Motif graphs have many eigenvalues close to zero, which Lanczos needs thousands of steps to tell
apart. With an approximate Cholesky factor as preconditioner it takes tens.

The weights must be connected. `tests/cuts/test_cuts.py` checks against a dense solver.
"""

from dataclasses import dataclass

import numpy as np

from motifcut.motif.weights import Weights
from motifcut.runtime.arrays import Array, offsets, row_of_each
from motifcut.runtime.budget import check_time, notify, reserve
from motifcut.runtime.compile import kernel
from motifcut.runtime.punctual import punctually
from motifcut.runtime.random import stream
from motifcut.runtime.threads import one_thread
from motifcut.solvers.spectral.cholesky import Edges, Factor, factorise, solve

#: Up to these sizes a dense solver is quicker, and its matrix no larger than a few subspaces.
_DENSE_NODES, _NODES_A_VECTOR = 200, 8
_STEPS_ON_OLD_FACTOR, _MOST_STEPS = 20, 1000
#: Residuals are driven below this share of the eigenvalue, or to the floor of rounding errors.
_TOLERANCE, _FLOOR = 1e-4, 1e-13


@dataclass(frozen=True, eq=False)
class Spectrum:
    """Ascending eigenvalues, unit eigenvectors as rows, and the norms of their residuals."""

    values: Array
    vectors: Array
    residuals: Array

    def within(self, tolerance: float) -> Array:
        return self.residuals <= np.maximum(tolerance * self.values, _FLOOR)


class Eigensolver:
    """For a run of graphs on the same nodes with similar weights: each solve starts from the last
    answer, and keeps the last factor for as long as that serves well.
    """

    def __init__(self, count: int, random_seed: int, tolerance: float = _TOLERANCE) -> None:
        self._count, self._random_seed, self._tolerance = count, random_seed, tolerance
        self._order: Array | None = None
        self._factor: Factor | None = None
        self._heights: Array | None = None

    def solve(self, weights: Weights, masses: Array | None = None) -> Spectrum:
        """The lowest eigenpairs of M^-½·(D − W)·M^-½ after the trivial one.

        M has the positive `masses`, which by default are the degrees D.
        """
        check_time()
        count, nodes = self._count, len(weights.degrees)
        reserve(8 * nodes * (8 * count + 20), f"{count:,} eigenvectors of {nodes:,} nodes")
        if self._order is None:
            self._order = elimination_order(weights)
        laplacian = Laplacian(weights, self._order, weights.degrees if masses is None else masses)
        with one_thread():
            dense = nodes <= max(_DENSE_NODES, _NODES_A_VECTOR * count)
            found = _dense(laplacian, count) if dense else self._iterate(laplacian)
        return Spectrum(found.values, found.vectors[:, laplacian.place], found.residuals)

    def _iterate(self, laplacian: "Laplacian") -> Spectrum:
        if self._heights is None:
            start = np.random.default_rng(self._random_seed).standard_normal(
                (self._count, len(laplacian.root))
            )
        else:
            start = self._heights * laplacian.root
        if self._factor is not None:
            found = _davidson(laplacian, self._factor, start, self._tolerance, _STEPS_ON_OLD_FACTOR)
            start = found.vectors
        if self._factor is None or not found.within(self._tolerance).all():
            self._factor = laplacian.factor(self._random_seed)
            found = _davidson(laplacian, self._factor, start, self._tolerance, _MOST_STEPS)
        if not found.within(self._tolerance).all():
            notify(
                "the eigensolver stopped short of convergence; the scores are exact, but a better "
                "answer may exist"
            )
        self._heights = found.vectors / laplacian.root
        return found


def lowest_eigenvectors(weights: Weights, count: int, random_seed: int) -> Spectrum:
    return Eigensolver(count, random_seed).solve(weights)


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
        return punctually(lambda: factorise(self.edges, stream(random_seed)))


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


def _dense(laplacian: Laplacian, count: int) -> Spectrum:
    (indptr, later, data), root = laplacian.edges, laplacian.root
    matrix, rows = np.diag(laplacian.diagonal), row_of_each(indptr)
    matrix[rows, later] = matrix[later, rows] = -data / (root[rows] * root[later])
    lift = 3 * laplacian.diagonal.max() * np.outer(laplacian.trivial, laplacian.trivial)
    values, vectors = np.linalg.eigh(matrix + lift)
    values, vectors = values[:count], vectors[:, :count].T
    return Spectrum(
        values, vectors, np.linalg.norm(vectors @ matrix - values[:, None] * vectors, axis=1)
    )


class _Subspace:
    """An orthonormal basis, with the trivial eigenvector in row 0, and the Laplacian on it."""

    def __init__(self, laplacian: Laplacian, capacity: int) -> None:
        self.laplacian, self.size = laplacian, 0
        self.basis = np.empty((capacity + 1, len(laplacian.root)))
        self.images = np.empty((capacity, len(laplacian.root)))
        self.basis[0] = laplacian.trivial
        self.projected = np.zeros((capacity, capacity))

    @property
    def vectors(self) -> Array:
        return self.basis[1 : self.size + 1]

    def extend(self, vector: Array) -> bool:
        known = self.basis[: self.size + 1]
        length = float(np.linalg.norm(vector))
        for _ in range(3):  # once more whenever most of the vector cancelled
            vector = vector - (known @ vector) @ known
            before, length = length, float(np.linalg.norm(vector))
            if length > 0.01 * before:
                break
        else:
            return False
        last, self.size = self.size, self.size + 1
        np.divide(vector, length, out=self.basis[self.size])
        self.images[last] = self.laplacian.times(self.basis[self.size])
        column = self.vectors @ self.images[last]
        self.projected[last, : self.size] = self.projected[: self.size, last] = column
        return True

    def ritz(self) -> tuple[Array, Array]:
        values, coefficients = np.linalg.eigh(self.projected[: self.size, : self.size])
        return values, coefficients

    def restart(self, coefficients: Array) -> None:
        kept = np.linalg.qr(coefficients)[0]
        size = kept.shape[1]
        self.projected[:size, :size] = kept.T @ self.projected[: self.size, : self.size] @ kept
        self.basis[1 : size + 1] = kept.T @ self.vectors
        self.images[:size] = kept.T @ self.images[: self.size]
        self.size = size


def _davidson(
    laplacian: Laplacian, factor: Factor, start: Array, tolerance: float, steps: int
) -> Spectrum:
    count, root = len(start), laplacian.root

    def precondition(residual: Array) -> Array:
        values = root * residual
        solve(factor, values)
        return root * values

    space = _Subspace(laplacian, 4 * count + 10)
    directions, previous = start, np.zeros((0, count))
    for step in range(steps):
        check_time()
        grown = [
            (step and space.extend(precondition(direction))) or space.extend(direction)
            for direction in directions
        ]
        values, coefficients = space.ritz()
        vectors = coefficients[:, :count].T @ space.vectors
        residuals = coefficients[:, :count].T @ space.images[: space.size]
        residuals -= values[:count, None] * vectors
        found = Spectrum(values[:count], vectors, np.linalg.norm(residuals, axis=1))
        directions = residuals[~found.within(tolerance)]
        if not len(directions) or not any(grown):
            break
        if space.size + len(directions) > len(space.projected):
            # Keeping the last step's vectors too gives the convergence of conjugate gradients.
            previous = np.pad(previous, ((0, space.size - len(previous)), (0, 0)))
            space.restart(np.hstack([coefficients[:, : count + 4], previous]))
            coefficients = space.ritz()[1]
        previous = coefficients[:, :count]
    return found
