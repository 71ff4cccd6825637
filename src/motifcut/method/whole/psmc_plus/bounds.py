"""Bounds on the number of h-cliques among some nodes, from their edges and a greedy colouring.

They need one scan of the nodes' oriented rows, whatever h is. `tests/method/test_whole.py` checks
them against listed cliques.
"""

from typing import NamedTuple

import numpy as np

from motifcut.graph.core import Graph
from motifcut.graph.order import Oriented, degeneracy, oriented
from motifcut.runtime.arrays import Array
from motifcut.runtime.compile import kernel, leaf

_HUGE = 1e300


class CliqueBounds(NamedTuple):
    later: Oriented
    colours: Array
    #: Scratch space: a mark for each node, a size for each colour, and the polynomial.
    mark: Array
    class_sizes: Array
    polynomial: Array


def make_clique_bounds(graph: Graph, largest: int) -> CliqueBounds:
    rank, _ = degeneracy(graph)
    later = oriented(graph, rank, 0)
    colours = _colour(later, np.argsort(rank)[::-1].copy())
    mark, sizes = np.zeros(graph.node_count, np.uint8), np.zeros(colours.max() + 1, np.int64)
    return CliqueBounds(later, colours, mark, sizes, np.zeros(largest + 1))


@kernel
def _colour(later: Oriented, order: Array) -> Array:
    """Last removed first, which needs at most one colour more than the degeneracy."""
    colours, seen_by = np.zeros(len(order), np.int32), np.full(len(order) + 1, -1, np.int32)
    for node in order:
        for other in later.indices[later.indptr[node] : later.indptr[node + 1]]:
            seen_by[colours[other]] = node
        while seen_by[colours[node]] == node:
            colours[node] += 1
    return colours


@leaf
def clique_bounds(bounds: CliqueBounds, nodes: Array, size: int) -> tuple[float, float]:
    """Moon and Moser's bound from below, and the number of colourful sets from above."""
    if size < 2 or len(nodes) < size:
        exact = float(len(nodes) ** size) if size < 2 else 0.0
        return exact, exact
    later, colours, mark, class_sizes, polynomial = bounds
    for node in nodes:
        mark[node] = 1
        class_sizes[colours[node]] += 1
    edges = 0
    polynomial[:], polynomial[0] = 0, 1
    for node in nodes:
        for entry in range(np.uintp(later.indptr[node]), np.uintp(later.indptr[node + 1])):
            edges += mark[np.uint32(later.indices[entry])]
        members, class_sizes[colours[node]] = class_sizes[colours[node]], 0
        for power in range(size if members else 0, 0, -1):
            polynomial[power] = min(polynomial[power] + members * polynomial[power - 1], _HUGE)
    for node in nodes:
        mark[node] = 0
    lower, missing = float(len(nodes)), 1 - 2 * edges / len(nodes) ** 2
    for taken in range(1, size):
        lower = min(lower * max(1 - taken * missing, 0) * len(nodes) / (taken + 1), _HUGE)
    return lower, polynomial[size]
