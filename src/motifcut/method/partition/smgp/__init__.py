"""SMGP: partition the graph on motif weights that are estimated from uniform samples.

A sample grows a connected node set from a random edge. If the set is an instance, its edges gain
the inverse of the set's chance, so the estimate is unbiased.

Huang, Li, Bao and Li, "Towards Efficient Motif-based Graph Partitioning: An Adaptive Sampling
Approach", ICDE 2021.
"""

from typing import Any

from motifcut.method.partition.smgp.rounds import sampled_partition
from motifcut.method.problem import Labelled, Problem


def smgp(problem: Problem, *, random_seed: int = 0, **options: Any) -> Labelled:
    return sampled_partition(problem, adaptive=False, random_seed=random_seed, **options)
