"""A test that no eigenvalue of a Laplacian N lies below a shift σ. It cannot overlook one.

An eigensolver's small residual shows that some eigenvalue is near, and not that it is the lowest.
So run conjugate gradients on A = N − σ, from a right-hand side x of standard normal entries.

- A direction p with pᵀAp ≤ 0 refutes σ, and is a good start for the eigenvector below it.
- Without one, the residual is a polynomial in A and the preconditioner, applied to x. That
  polynomial is 1 at 0 and has positive roots, so it shrinks no part of x at an eigenvalue ≤ 0.
  Such a part is standard normal. So if σ is wrong, the residual gets shorter than δ with a chance
  below δ, on any graph.

`tests/method/test_bounds.py` checks the verdicts against a dense solver.
"""

from typing import NamedTuple

import numpy as np

from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import check_time
from motifcut.solvers.spectral.cholesky import Factor
from motifcut.solvers.spectral.laplacian import Laplacian

#: δ. A proof makes at most 99 tests, so its chance of being false is below the manual's 10⁻⁹.
_CHANCE, _MOST_STEPS = 1e-11, 2000


class Verdict(NamedTuple):
    """A test that runs out of steps neither passes nor has a witness."""

    passed: bool
    #: A vector whose Rayleigh quotient is at most the shift.
    witness: Array | None = None


def nothing_below(
    laplacian: Laplacian, factor: Factor, shift: float, known: Array, random: np.random.Generator
) -> Verdict:
    """The test, among the vectors orthogonal to the trivial one and to the rows of `known`."""
    basis = np.vstack([laplacian.trivial, known])

    def project(vector: Array) -> Array:
        vector -= (basis @ vector) @ basis
        return vector

    residual = project(random.standard_normal(len(laplacian.root)))
    direction, before = np.zeros(len(residual)), np.inf
    for _ in range(_MOST_STEPS):
        check_time()
        if np.linalg.norm(residual) < _CHANCE:
            return Verdict(True)
        guess = laplacian.precondition(factor, residual)
        energy = float(residual @ guess)
        if not energy > 0:  # only rounding errors can do this
            break
        direction = project(guess + energy / before * direction)
        image = laplacian.times(direction) - shift * direction
        curvature = direction @ image
        if curvature <= 0:
            return Verdict(False, direction)
        residual, before = project(residual - energy / curvature * image), energy
    return Verdict(False)
