"""Whether rounding the weights could have hidden a better cluster from a search.

A set's cut and volume are each off by at most the sum of its nodes' errors. So a rival can be
misjudged only if that sum is a noticeable share of the cut at which it would win.
`real` is the `RealUnits` of the instances.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from motifcut.runtime.arrays import Array

#: Conductances within this share of each other are the same answer.
NOTICEABLE = 1e-3


def may_hide_a_cluster(real: Any, conductance: float, nodes: Array) -> bool:
    """For a search among all sets of the nodes."""
    if not conductance or real.rounding <= NOTICEABLE:
        return False
    excess = real.errors() - NOTICEABLE * conductance * real.real_degrees
    if (pairs := real.built_pairs()) is None:
        return bool((excess[nodes] > 0).any())
    # A good cluster holds a neighbour of each of its nodes, and a heavy one makes up for the error.
    passed_on = (pairs.to_scipy() > 0) @ excess.clip(0)
    return bool(((passed_on > 0) & (passed_on + excess > 0))[nodes].any())


def seeds_in_doubt(real: Any, answers: Sequence[tuple[int, float]]) -> list[int]:
    """Of each seed and the conductance of its cluster. A rival must hold the seed."""
    answers = [(seed, conductance) for seed, conductance in answers if conductance]
    if not answers or real.rounding <= NOTICEABLE:
        return []
    errors, room = real.errors(), NOTICEABLE * real.real_degrees
    coarse = np.flatnonzero(errors > min(conductance for _, conductance in answers) * room)

    def is_in_doubt(seed: int, conductance: float) -> bool:
        others = coarse[coarse != seed]
        excess = (errors[others] - conductance * room[others]).clip(0).sum()
        return bool(errors[seed] + excess > conductance * room[seed])

    return [seed for seed, conductance in answers if is_in_doubt(seed, conductance)]
