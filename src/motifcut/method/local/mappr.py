"""MAPPR: sweep the seed's approximate personalised PageRank on the motif weights.

PageRank solves p = (1 − α)·e_seed + α·W·D⁻¹·p, and the sweep is by descending p / d. Several
seeds share e_seed equally, and a prefix that joins them beats one that does not.

Yin, Benson, Leskovec and Gleich, "Local Higher-Order Graph Clustering", KDD 2017. docs/methods.md
lists our corrections. `tests/method/test_local.py` has the plain first local minimum.
"""

from bisect import bisect_left

import numpy as np

from motifcut.cuts.query import Query
from motifcut.cuts.scope import joins
from motifcut.cuts.sweep import Sweep, weighted_sweep
from motifcut.cuts.sweep import sweep as motif_sweep
from motifcut.method.found import Found
from motifcut.runtime.arrays import Array
from motifcut.runtime.compile import kernel
from motifcut.solvers.diffusion import diffuse

EPSILONS = (1e-2, 1e-3, 1e-4)
#: A dip counts as a local minimum once conductance has risen to this many times it.
_RISE = 1.2


def mappr(
    query: Query,
    *,
    alpha: float = 0.98,
    epsilon: float | None = None,
    sweep: str = "first",
    sweep_on: str = "motif",
) -> Found:
    """Sweep the seed's approximate PageRank on W, and keep the best of the tolerances."""
    best, found = (True, np.inf), Found(query.seeds)
    for tolerance in EPSILONS if epsilon is None else (epsilon,):
        profile = pagerank_profile(query, alpha, tolerance, sweep_on)
        conductances, joining = profile.conductances, _joining_length(query, profile.order)
        least = joining or len(query.seeds)
        skipped = max(least - 2, 0)  # a dip needs a prefix before it
        dip = first_local_minimum(conductances[skipped:]) if sweep == "first" and joining else 0
        long_enough = np.arange(1, len(conductances) + 1) >= least
        length = skipped + dip if dip else profile.best_length(long_enough)
        if length and (rank := (not joining, conductances[length - 1])) < best:
            best, found = rank, Found(profile.order[:length], profile=profile)
    return found


def _joining_length(query: Query, order: Array) -> int:
    """The length of the first prefix in which one piece holds all the seeds, or 0."""

    def is_enough(length: int) -> bool:
        return joins(query.index, order[:length], query.seeds)

    if len(query.seeds) == 1:
        return 1
    if not is_enough(len(order)):
        return 0
    return bisect_left(range(len(order)), True, lo=len(query.seeds), key=is_enough)


def pagerank_profile(query: Query, alpha: float, epsilon: float, sweep_on: str = "motif") -> Sweep:
    """`epsilon` is relative to the mean weighted degree."""
    weights = query.index.walked_weights
    diffusion = diffuse(
        weights, query.seeds, alpha, epsilon * query.node_count / query.total_weight
    )
    query.rely_on(diffusion.nodes)
    order = diffusion.order(weights.degrees)
    if sweep_on == "weights":
        return weighted_sweep(query.index.applied_weights, order, query.total_weight)
    return motif_sweep(query.index, order, query.total_volume)


@kernel
def first_local_minimum(conductances: Array) -> int:
    """The length of the first dip that is followed by a clear rise before any lower value, or 0."""
    dip = 0
    for place in range(1, len(conductances)):
        if dip and conductances[place] > _RISE * conductances[dip]:
            return dip + 1
        if conductances[place] < conductances[dip if dip else place - 1]:
            dip = place
    return 0
