"""Electrical potentials: solve (D − W)·x = b by conjugate gradients with the Cholesky factor."""

from motifcut.motif.weights import Weights
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import check_time
from motifcut.runtime.meter import loading
from motifcut.runtime.threads import one_thread
from motifcut.solvers.spectral.cholesky import solve
from motifcut.solvers.spectral.laplacian import Laplacian, elimination_order, flows

_TOLERANCE, _MOST_STEPS = 1e-5, 100


def potentials(weights: Weights, currents: Array, random_seed: int) -> Array:
    """The weights must be connected, and the currents that enter at the nodes must sum to 0."""
    with loading():
        from scipy.sparse.linalg import LinearOperator, cg
    order = elimination_order(weights)
    laplacian = Laplacian(weights, order, weights.degrees)
    factor, shape = laplacian.factor(random_seed), (len(order),) * 2

    def precondition(residual: Array) -> Array:
        check_time()
        values = residual - residual.mean()
        solve(factor, values)
        return values - values.mean()

    with one_thread():
        found, _ = cg(
            LinearOperator(shape, lambda heights: flows(laplacian.edges, heights), dtype=float),
            currents[order] * laplacian.scale,
            M=LinearOperator(shape, precondition, dtype=float),
            rtol=_TOLERANCE,
            maxiter=_MOST_STEPS,
        )
    return found[laplacian.place]
