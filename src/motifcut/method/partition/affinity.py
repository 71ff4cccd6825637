"""Affinity propagation, with the Jaccard index of two closed neighbourhoods as their similarity.

It is dense by nature: all n × n pairs exchange messages. Frey and Dueck, "Clustering by passing
messages between data points", Science 2007.
"""

import warnings

import numpy as np
from scipy.sparse import eye_array
from sklearn.cluster import affinity_propagation
from sklearn.exceptions import ConvergenceWarning

from motifcut.method.problem import Labelled, Problem
from motifcut.motif.components import weighted_components
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import current, forecast, notify, reserve
from motifcut.runtime.threads import one_thread
from motifcut.solvers.spectral.embedding import label_the_rest

_DAMPING, _STEADY_ROUNDS, _MOST_ROUNDS = 0.9, 30, 500
#: For each pair of nodes: seven matrices at the peak, and about a hundred rounds on one core.
_PAIR_BYTES, _PAIR_SECONDS = 56, 2e-6


def affinity(problem: Problem, *, random_seed: int = 0) -> Labelled:
    count = problem.graph.node_count
    what = f"affinity propagation, which is dense, on {count:,} nodes"
    reserve(_PAIR_BYTES * count**2, what, "louvain needs little")
    forecast(_PAIR_SECONDS * count**2 * current().threads, what, "louvain is quicker")
    similarity = _jaccard(problem)
    exemplars, labels, converged = _propagate(similarity, random_seed)
    details = {"converged": converged}
    if not len(exemplars):
        notify("affinity propagation did not converge on any exemplar, so each component is a part")
        return Labelled(weighted_components(problem.adjacency), details)
    if not converged:
        notify(
            f"affinity propagation had not converged after {_MOST_ROUNDS} rounds; the last was used"
        )
    # A node that shares nothing with its exemplar was given to it by the noise that breaks ties.
    nodes = np.flatnonzero(similarity[np.arange(count), exemplars[labels]])
    return Labelled(label_the_rest(problem.graph, nodes, labels[nodes]), details)


def _jaccard(problem: Problem) -> Array:
    """Between neighbourhoods that include the node itself."""
    closed = problem.adjacency.to_scipy(np.float64).sign() + eye_array(problem.graph.node_count)
    shared, sizes = (closed @ closed).toarray(), problem.graph.degrees + 1.0
    shared /= sizes[:, None] + sizes - shared
    return shared


def _propagate(similarity: Array, random_seed: int) -> tuple[Array, Array, bool]:
    preference = np.median(similarity[np.tri(len(similarity), k=-1, dtype=bool)])
    with one_thread(), warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        exemplars, labels = affinity_propagation(
            similarity,
            preference=preference,
            damping=_DAMPING,
            convergence_iter=_STEADY_ROUNDS,
            max_iter=_MOST_ROUNDS,
            random_state=random_seed,
        )
    converged = not any(issubclass(warning.category, ConvergenceWarning) for warning in caught)
    return np.asarray(exemplars), labels, converged
