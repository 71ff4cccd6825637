"""Non-negative matrix factorisation: seek U, H ≥ 0 of least ‖A − U·H‖².

A node joins the factor that is strongest in its row of U. Lee and Seung, "Learning the parts of
objects by non-negative matrix factorization", 1999.
"""

import warnings
from functools import partial
from typing import Any

import numpy as np
from sklearn.decomposition import NMF
from sklearn.exceptions import ConvergenceWarning

from motifcut.method.problem import Labelled, Problem
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import check_time, notify, reserve
from motifcut.runtime.forked import interruptibly
from motifcut.runtime.threads import one_thread
from motifcut.solvers.spectral.embedding import label_the_rest

_RESTARTS, _MOST_ROUNDS = 3, 500
#: With more work than this in a round, a fit takes seconds.
_LONG_FROM = 5_000_000


def nmf(problem: Problem, *, clusters: int, random_seed: int = 0) -> Labelled:
    count = problem.graph.node_count
    reserve(64 * count * clusters, f"{clusters:,} factors of {count:,} nodes")
    matrix = problem.adjacency.to_scipy(np.float64)
    seeds = np.random.default_rng(random_seed).integers(2**31, size=_RESTARTS).tolist()
    is_long = (matrix.nnz + count * clusters) * clusters > _LONG_FROM
    fits = (
        interruptibly(partial(_factorise, matrix, clusters, seed), "NMF", is_long=is_long)
        for seed in seeds
    )
    _, rounds, strengths = min(fits, key=lambda fit: fit[0])
    if rounds == _MOST_ROUNDS:
        notify(f"the factorisation had not converged after {rounds} rounds; the last was used")
    nodes = np.flatnonzero(strengths.any(axis=1))
    return Labelled(label_the_rest(problem.graph, nodes, strengths[nodes].argmax(axis=1)))


def _factorise(matrix: Any, clusters: int, seed: int) -> tuple[float, int, Array]:
    """The error, the rounds taken, and each node's strength in each factor."""
    check_time()
    model = NMF(clusters, init="random", max_iter=_MOST_ROUNDS, random_state=seed)
    with one_thread(), warnings.catch_warnings(), np.errstate(invalid="ignore"):
        warnings.simplefilter("ignore", ConvergenceWarning)
        left = model.fit_transform(matrix)
    # An exact fit can round to the root of a negative number.
    error = float(np.nan_to_num(model.reconstruction_err_))
    # A factor's scale can move freely between its two sides, so one side is made a unit vector.
    return error, model.n_iter_, left * np.linalg.norm(model.components_, axis=1)
