"""Whether rounding the weights could have hidden a better cluster from a search.

A set's cut and volume are each off by at most the sum of its nodes' errors. So a rival can be
misjudged only if that sum is a noticeable share of the cut at which it would win.
"""

from collections.abc import Sequence

import numpy as np

from motifcut.motif.weighted.index import WeightedIndex
from motifcut.motif.weights import Weights
from motifcut.runtime.arrays import Array

#: Conductances within this share of each other are the same answer.
_NOTICEABLE = 1e-3


def may_hide_a_cluster(index: WeightedIndex, conductance: float, nodes: Array) -> bool:
    """For a search among all sets of the nodes."""
    if not conductance or index.rounding <= _NOTICEABLE:
        return False
    excess = _errors(index) - _NOTICEABLE * conductance * index.real_degrees
    if not index.pairwise:  # W may not have been built
        return bool((excess[nodes] > 0).any())
    # A good cluster holds a neighbour of each of its nodes, and a heavy one makes up for the error.
    passed_on = (index.real_cut_weights[0].to_scipy() > 0) @ excess.clip(0)
    return bool(((passed_on > 0) & (passed_on + excess > 0))[nodes].any())


def seeds_in_doubt(index: WeightedIndex, answers: Sequence[tuple[int, float]]) -> list[int]:
    """Of each seed and the conductance of its cluster. A rival must hold the seed."""
    answers = [(seed, conductance) for seed, conductance in answers if conductance]
    if not answers or index.rounding <= _NOTICEABLE:
        return []
    errors, room = _errors(index), _NOTICEABLE * index.real_degrees
    coarse = np.flatnonzero(errors > min(conductance for _, conductance in answers) * room)

    def is_in_doubt(seed: int, conductance: float) -> bool:
        others = coarse[coarse != seed]
        excess = (errors[others] - conductance * room[others]).clip(0).sum()
        return bool(errors[seed] + excess > conductance * room[seed])

    return [seed for seed, conductance in answers if is_in_doubt(seed, conductance)]


def _errors(index: WeightedIndex) -> Array:
    """For each node, the most that rounding moved its weights in all, in the user's units."""
    if not index.pairwise:  # one step an instance, which spares listing them again
        return index.plain.degrees / index.scale
    (real, times), rounded = index.real_cut_weights, index.cut_weights[0]
    moved = np.abs(rounded.data / index.scale - real.data)
    moved[moved <= _NOTICEABLE * real.data] = 0
    return Weights(real.indptr, real.indices, moved).degrees / times
