"""Models that grow by preferential attachment, from a star.

A node is drawn by degree in constant time, as a random end of an existing edge.
`tests/generators/test_generators.py` checks the degree exponent, and the clustering against
NetworkX.
"""

import numpy as np

from motifcut.generators.sample import Sample, reserve_graph
from motifcut.runtime.arrays import Array
from motifcut.runtime.compile import inline, kernel
from motifcut.runtime.errors import require
from motifcut.runtime.random import below, uniform

_ATTEMPTS = 50


def ba(nodes: int, state: Array, *, edges_per_node: int) -> Sample:
    return plc(nodes, state, edges_per_node=edges_per_node, triangle_probability=0.0)


def plc(nodes: int, state: Array, *, edges_per_node: int, triangle_probability: float) -> Sample:
    require(
        edges_per_node < nodes,
        f"{edges_per_node:,} edges a node need more than {edges_per_node:,} nodes, not {nodes:,}",
    )
    reserve_graph(nodes, (nodes - edges_per_node) * edges_per_node)
    return Sample(_grow(nodes, edges_per_node, triangle_probability, state).reshape(-1, 2))


@inline
def _attach(node: int, other: int, rows: Array, pool: Array, used: int) -> int:
    """Append to a neighbour list, which moves to the pool's end each time that it doubles."""
    start, degree = rows[node, 0], rows[node, 1]
    if degree & (degree - 1) == 0:
        for place in range(degree):
            pool[used + place] = pool[start + place]
        start = rows[node, 0] = used
        used += max(2 * degree, 1)
    pool[start + degree], rows[node, 1] = other, degree + 1
    return used


@kernel
def _grow(nodes: int, links: int, triangle_probability: float, state: Array) -> Array:
    ends = np.empty(2 * (nodes - links) * links, np.int32)  # a random end is a node by degree
    closing = triangle_probability > 0
    rows = np.zeros((nodes if closing else 0, 2), np.int64)
    pool = np.empty(4 * len(ends) if closing else 0, np.int32)
    chosen_by = np.zeros(nodes, np.int32)
    size = used = 0
    for node in range(links, nodes):
        before, anchor = size, -1
        for link in range(links):
            target = link if node == links else -1
            if target < 0 and anchor >= 0 and closing and uniform(state) < triangle_probability:
                for _ in range(_ATTEMPTS):
                    other = pool[rows[anchor, 0] + below(state, rows[anchor, 1])]
                    if chosen_by[other] != node:
                        target = other
                        break
            if target < 0:
                target = anchor = _by_degree(ends[:before], node, chosen_by, state)
            chosen_by[target] = node
            ends[size], ends[size + 1] = node, target
            size += 2
        for end in range(before, size if closing else 0):
            used = _attach(ends[end], ends[end ^ 1], rows, pool, used)
    return ends


@inline
def _by_degree(ends: Array, node: int, chosen_by: Array, state: Array) -> int:
    """Draw a new neighbour by degree. If nearly all nodes are taken already, take the next free
    one.
    """
    for _ in range(_ATTEMPTS):
        target = ends[below(state, len(ends))]
        if chosen_by[target] != node:
            return target
    while chosen_by[target] == node:
        target = (target + 1) % node
    return target
