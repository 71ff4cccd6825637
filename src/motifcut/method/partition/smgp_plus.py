"""SMGP+: SMGP, where each round's partition steers the next round's samples.

An edge's chance to start a sample is multiplied by log(1 + common neighbours), and by a factor that
is highest near the parts' borders (Equations 6 to 8).

Huang, Li, Bao and Li, "Towards Efficient Motif-based Graph Partitioning: An Adaptive Sampling
Approach", ICDE 2021.
"""

from typing import Any

from motifcut.method.partition.smgp.rounds import sampled_partition
from motifcut.method.problem import Labelled, Problem


def smgp_plus(problem: Problem, *, random_seed: int = 0, **options: Any) -> Labelled:
    return sampled_partition(problem, adaptive=True, random_seed=random_seed, **options)
