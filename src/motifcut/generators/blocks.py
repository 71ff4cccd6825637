"""Models with independent edges. Skipping geometric gaps makes the cost O(n + m), not O(n²).

`tests/generators/test_generators.py` checks the degrees and densities against their distributions.
"""

import math
from itertools import pairwise

import numpy as np

from motifcut.generators.sample import Sample, reserve_graph
from motifcut.runtime.arrays import Array
from motifcut.runtime.compile import kernel
from motifcut.runtime.errors import require
from motifcut.runtime.random import uniform


def er(nodes: int, state: Array, *, average_degree: float) -> Sample:
    require(
        average_degree <= nodes - 1,
        f"{nodes:,} nodes allow an average degree of at most {nodes - 1:,}, not {average_degree:g}",
    )
    reserve_graph(nodes, nodes * average_degree / 2)
    return Sample(_draw(np.array([0, nodes]), average_degree / (nodes - 1), 0.0, state))


def planted(
    nodes: int,
    state: Array,
    *,
    mixing: float,
    communities: int | None,
    average_degree: float | None,
    inside_probability: float | None,
) -> Sample:
    communities = communities or max(2, nodes // 50)
    require(2 * communities <= nodes, f"{nodes:,} nodes cannot fill {communities:,} communities")
    require(
        average_degree is None or inside_probability is None,
        "give the average degree or the inside probability, not both",
    )
    reserve_graph(nodes, 0)
    bounds = np.arange(communities + 1) * nodes // communities
    sizes = np.diff(bounds)
    inside_pairs = int((sizes * (sizes - 1) // 2).sum())
    if inside_probability is None:
        edges = nodes * (average_degree or min(20, nodes / communities / 2)) / 2
    else:
        require(mixing < 1, "a mixing of 1 leaves no edge inside a community")
        edges = inside_probability * inside_pairs / (1 - mixing)
    inside = (1 - mixing) * edges / inside_pairs
    between = mixing * edges / (math.comb(nodes, 2) - inside_pairs)
    require(
        max(inside, between) <= 1 + 1e-9,
        f"{communities:,} communities of about {nodes // communities:,} nodes have too few pairs "
        f"for an average degree of {2 * edges / nodes:g} at mixing {mixing:g}",
    )
    reserve_graph(nodes, edges)
    groups = tuple(np.arange(start, stop) for start, stop in pairwise(bounds))
    return Sample(_draw(bounds, inside, between, state), groups)


@kernel
def _draw(bounds: Array, inside: float, between: float, state: Array) -> Array:
    pairs, size = np.empty((1024, 2), np.int32), 0
    for block in range(len(bounds) - 1):
        end = bounds[block + 1]
        for node in range(bounds[block], end):
            for start, stop, chance in ((node + 1, end, inside), (end, bounds[-1], between)):
                other, log_miss = start - 1.0, math.log1p(-min(chance, 1.0))
                while chance > 0:
                    other += 1 + np.floor(math.log1p(-uniform(state)) / log_miss)
                    if not other < stop:
                        break
                    if size == len(pairs):
                        pairs = np.concatenate((pairs, pairs))
                    pairs[size, 0], pairs[size, 1] = node, other
                    size += 1
    return pairs[:size]
