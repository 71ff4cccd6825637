"""Electrical potentials: solve (D − W)·x = b by conjugate gradients with the Cholesky factor."""

from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import check_time
from motifcut.runtime.meter import loading
from motifcut.runtime.threads import one_thread
from motifcut.solvers.spectral.cholesky import Edges, Factor, solve
from motifcut.solvers.spectral.laplacian import flows

_TOLERANCE, _MOST_STEPS = 1e-5, 100


def potentials(edges: Edges, factor: Factor, currents: Array) -> Array:
    """The edges must be connected, and the currents that enter at the nodes must sum to 0."""
    with loading():
        from scipy.sparse.linalg import LinearOperator, cg
    shape = (len(currents),) * 2

    def precondition(residual: Array) -> Array:
        check_time()
        values = residual - residual.mean()
        solve(factor, values)
        return values - values.mean()

    with one_thread():
        found, _ = cg(
            LinearOperator(shape, lambda heights: flows(edges, heights), dtype=float),
            currents,
            M=LinearOperator(shape, precondition, dtype=float),
            rtol=_TOLERANCE,
            maxiter=_MOST_STEPS,
        )
    return found
