"""The lowest eigenvectors of a normalised Laplacian, by a preconditioned Davidson method.

Motif graphs have many eigenvalues close to zero, which Lanczos needs thousands of steps to tell
apart. With an approximate Cholesky factor as preconditioner it takes tens.

The weights must be connected. `tests/cuts/test_cuts.py` checks against a dense solver.
"""

from dataclasses import dataclass, replace

import numpy as np

from motifcut.motif.formulas.wedges import WedgeWeights
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import check_time, notify, reserve
from motifcut.runtime.threads import one_thread
from motifcut.solvers.spectral.cholesky import Factor
from motifcut.solvers.spectral.definite import Verdict, nothing_below
from motifcut.solvers.spectral.expansion import Expansion, with_centres
from motifcut.solvers.spectral.laplacian import (
    AnyWeights,
    Laplacian,
    StarLaplacian,
    WedgeLaplacian,
    elimination_order,
)
from motifcut.solvers.spectral.potentials import potentials

#: Up to these sizes a dense solver is quicker, and its matrix no larger than a few subspaces.
_DENSE_NODES, _NODES_A_VECTOR = 200, 8
_STEPS_ON_OLD_FACTOR, _MOST_STEPS = 20, 1000
#: Residuals are driven below this share of the eigenvalue, or to the floor of rounding errors.
_TOLERANCE, _FLOOR = 1e-4, 1e-13
#: A fixed unit vector's product with the random start is standard normal, so seldom above this.
_CHANCE_OVERLAP = 4.5
#: An eigenvalue counts as missed if it is this share below the highest that was found.
_MISSED = 1e-2
#: A bound is proposed at least this share below the eigenvalue, as a closer one is slow to test.
_SLACK = 5e-4
#: This share of a tested bound is given up for rounding errors, and a smaller one is not trusted.
_ROUNDING, _LEAST_BOUND = 1e-6, 1e-15
_ATTEMPTS = 4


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
        self._random = np.random.default_rng(random_seed)

    def solve(self, weights: AnyWeights, masses: Array | None = None) -> Spectrum:
        """The lowest eigenpairs of M^-½·(D − W)·M^-½ after the trivial one.

        M has the positive `masses`, which by default are the degrees D.
        """
        return self.spectrum(self.laplacian(weights, masses))

    def spectrum(self, laplacian: Laplacian) -> Spectrum:
        with one_thread():
            return self._finish(laplacian, self._find(laplacian))

    def is_above(self, laplacian: Laplacian, value: float) -> bool:
        """Whether `definite.py` shows the first eigenvalue to be at least this. No is quick."""
        shift, known = value * (1 + 2 * _ROUNDING), np.zeros((0, len(laplacian.root)))
        with one_thread():
            return shift >= _LEAST_BOUND and self._test(laplacian, shift, known).passed

    def bound(self, laplacian: Laplacian, spectrum: Spectrum) -> float:
        """A number just below the first eigenvalue, as `definite.py` has shown, or else 0."""
        vectors = spectrum.vectors[:, np.argsort(laplacian.place)]
        found, share = replace(spectrum, vectors=vectors), 1.0
        with one_thread():
            for attempt in range(_ATTEMPTS):
                # The value is usually far more accurate than its residual shows.
                value, residual = found.values[0], found.residuals[0] if attempt else 0.0
                shift = share * (value - max(residual, _SLACK * value))
                if shift < _LEAST_BOUND:
                    break
                verdict = self._test(laplacian, shift, found.vectors[:0])
                if verdict.passed:
                    return float(shift) * (1 - _ROUNDING)
                if verdict.witness is None:
                    share /= 2
                else:
                    found = self._iterate(laplacian, np.vstack([found.vectors, verdict.witness]))
        return 0.0

    def potentials(self, laplacian: Laplacian, currents: Array) -> Array:
        """Of the nodes and any centres. The currents that enter at them must sum to 0."""
        assert self._order is not None
        factor, scaled = self._factorised(laplacian), currents[self._order] * laplacian.scale
        return potentials(laplacian.edges, factor, scaled)[np.argsort(self._order)]

    def laplacian(self, weights: AnyWeights, masses: Array | None = None) -> Laplacian:
        check_time()
        count, nodes = self._count, len(weights.degrees)
        reserve(8 * nodes * (8 * count + 20), f"{count:,} eigenvectors of {nodes:,} nodes")
        if self._order is None:
            self._order = elimination_order(
                weights.on_edges if isinstance(weights, WedgeWeights) else with_centres(weights)
            )
        masses = weights.degrees if masses is None else masses
        if isinstance(weights, Expansion):
            return StarLaplacian(weights, self._order, masses)
        if isinstance(weights, WedgeWeights):
            return WedgeLaplacian(weights, self._order, masses)
        return Laplacian(weights, self._order, masses)

    def _find(self, laplacian: Laplacian) -> Spectrum:
        count, nodes = self._count, len(laplacian.root)
        if nodes <= max(_DENSE_NODES, _NODES_A_VECTOR * count):
            return _dense(laplacian, count)
        if self._heights is None:
            return self._from_random_start(laplacian)
        start = self._heights * laplacian.root
        found = self._iterate(laplacian, start, _STEPS_ON_OLD_FACTOR)
        if found.within(self._tolerance).all():
            return found
        self._factor = None
        return self._iterate(laplacian, found.vectors)

    def _from_random_start(self, laplacian: Laplacian) -> Spectrum:
        """On stars and cliques most eigenvalues are equal, so a random vector has a small residual
        and hides the few lower ones. An answer that resembles its start is therefore tested.
        """
        start = self._random.standard_normal((self._count, len(laplacian.root)))
        found = self._iterate(laplacian, start)
        for _ in range(self._count + _ATTEMPTS):
            if np.abs(found.vectors @ start.T).max() < _CHANCE_OVERLAP:
                break
            lower = found.values < found.values[-1] * (1 - _MISSED / 2)
            verdict = self._test(laplacian, found.values[-1] * (1 - _MISSED), found.vectors[lower])
            if verdict.witness is None:
                break
            found = self._iterate(laplacian, np.vstack([found.vectors, verdict.witness]))
        return found

    def _factorised(self, laplacian: Laplacian) -> Factor:
        self._factor = self._factor or laplacian.factor(self._random_seed)
        return self._factor

    def _iterate(self, laplacian: Laplacian, start: Array, steps: int | None = None) -> Spectrum:
        factor, steps = self._factorised(laplacian), steps or _MOST_STEPS
        return _davidson(laplacian, factor, start, self._count, self._tolerance, steps)

    def _test(self, laplacian: Laplacian, shift: float, known: Array) -> Verdict:
        return nothing_below(laplacian, self._factorised(laplacian), shift, known, self._random)

    def _finish(self, laplacian: Laplacian, found: Spectrum) -> Spectrum:
        if self._factor and not found.within(self._tolerance).all():
            notify(
                "the eigensolver stopped short of convergence; the scores are exact, but a better "
                "answer may exist"
            )
        self._heights = found.vectors / laplacian.root
        return Spectrum(found.values, found.vectors[:, laplacian.place], found.residuals)


def lowest_eigenvectors(weights: AnyWeights, count: int, random_seed: int) -> Spectrum:
    return Eigensolver(count, random_seed).solve(weights)


def _dense(laplacian: Laplacian, count: int) -> Spectrum:
    matrix, largest = laplacian.dense()
    lift = 3 * largest * np.outer(laplacian.trivial, laplacian.trivial)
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
    laplacian: Laplacian, factor: Factor, start: Array, count: int, tolerance: float, steps: int
) -> Spectrum:
    space = _Subspace(laplacian, 4 * count + 10)
    directions, previous = start, np.zeros((0, count))
    for step in range(steps):
        check_time()
        grown = [
            (step and space.extend(laplacian.precondition(factor, direction)))
            or space.extend(direction)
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
