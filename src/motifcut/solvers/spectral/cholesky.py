"""An approximate inverse of a graph Laplacian, by sampled elimination (Kyng and Sachdeva, 2016).

Eliminating a node joins its neighbours into a clique. A random tree with the same expectation takes
the clique's place, so the graph never grows. The factor is exact on tree-like parts and does not
mind weights that span many orders of magnitude, which suits motif graphs: their low eigenvectors
live on weakly attached groups.

The graph must be connected. The factor is only a preconditioner, so it affects speed and not the
answer; `tests/cuts/test_cuts.py` checks the eigenpairs against a dense solver.
"""

from typing import NamedTuple

import numpy as np

from motifcut.runtime.arrays import Array
from motifcut.runtime.compile import inline, kernel
from motifcut.runtime.random import uniform
from motifcut.runtime.sorting import sort_range


class Edges(NamedTuple):
    """Each edge once, at its lower node: row u is `indptr[u]:indptr[u + 1]`."""

    indptr: Array
    indices: Array
    data: Array


class Factor(NamedTuple):
    """For each node, the share of its weight that went to each later node, and that weight."""

    shares: Edges
    pivots: Array


class _Fill(NamedTuple):
    """The sampled edges, in a linked list for each lower node. Used records are reused."""

    first: Array
    #: A row for each edge: the next record and the higher node.
    links: Array
    weights: Array
    #: The first free record, and the number ever used.
    free: Array


@inline
def _add_edge(fill: _Fill, one: int, other: int, weight: float) -> None:
    record = fill.free[0]
    if record >= 0:
        fill.free[0] = fill.links[record, 0]
    else:
        record = fill.free[1]
        fill.free[1] += 1
    low = min(one, other)
    fill.links[record, 0], fill.links[record, 1] = fill.first[low], max(one, other)
    fill.weights[record], fill.first[low] = weight, record


@inline
def _collect(edges: Edges, fill: _Fill, node: int, weight_to: Array, neighbours: Array) -> int:
    """Sum the node's edges by neighbour, and free its records. Returns the number of neighbours."""
    count = 0
    for entry in range(edges.indptr[node], edges.indptr[node + 1]):
        neighbours[count], weight_to[edges.indices[entry]] = edges.indices[entry], edges.data[entry]
        count += 1
    record = fill.first[node]
    while record >= 0:
        following, other = fill.links[record, 0], fill.links[record, 1]
        neighbours[count] = other
        count += weight_to[other] == 0
        weight_to[other] += fill.weights[record]
        fill.links[record, 0], fill.free[0] = fill.free[0], record
        record = following
    return count


@inline
def _sample(state: Array, heavier: Array, start: int, stop: int) -> int:
    """A place in [start, stop), by weight. `heavier[i]` is the weight of places i and on."""
    mark = uniform(state) * heavier[start]
    while stop - start > 1:
        middle = (start + stop) >> 1
        start, stop = (middle, stop) if heavier[middle] > mark else (start, middle)
    return start


@kernel
def factorise(edges: Edges, state: Array) -> Factor:
    """Eliminate a connected graph's nodes in order. Ascending degree keeps the factor small."""
    nodes, size = len(edges.indptr) - 1, 0
    room = len(edges.data) + 1
    fill = _Fill(
        np.full(nodes, -1, np.int64),
        np.empty((room, 2), np.int64),
        np.empty(room),
        np.zeros(2, np.int64),
    )
    fill.free[0] = -1
    indptr, pivots = np.zeros(nodes + 1, np.int64), np.full(nodes, np.inf)
    later, shares = np.empty(4 * room, np.uint32), np.empty(4 * room)
    weight_to, heavier, keys = np.zeros(nodes), np.zeros(nodes + 1), np.empty(nodes + 1, np.int64)
    rounded = np.empty(1, np.float32)
    bits = rounded.view(np.int32)
    for node in range(nodes - 1):
        count = _collect(edges, fill, node, weight_to, keys)
        if size + count > len(later):
            later, shares = np.concatenate((later, later)), np.concatenate((shares, shares))
        for place in range(count):  # positive floats order as their bits do
            rounded[0] = weight_to[keys[place]]
            keys[place] |= bits[0] << 32
        sort_range(keys, 0, count)
        heavier[count] = 0
        for place in range(count - 1, -1, -1):
            keys[place] &= 0xFFFFFFFF
            heavier[place] = heavier[place + 1] + weight_to[keys[place]]
        pivots[node] = heavier[0]
        for place in range(count):
            other = keys[place]
            later[size], shares[size], weight_to[other] = other, weight_to[other] / heavier[0], 0
            if place + 1 < count:
                partner = keys[_sample(state, heavier, place + 1, count)]
                _add_edge(fill, other, partner, shares[size] * heavier[place + 1])
            size += 1
        indptr[node + 1] = size
    indptr[nodes] = size
    return Factor(Edges(indptr, later[:size], shares[:size]), pivots)


@kernel
def solve(factor: Factor, values: Array) -> None:
    """Replace a right-hand side that sums to zero by its approximate solution."""
    indptr, later, shares = factor.shares
    for node in range(len(values)):
        value = values[node]
        for entry in range(np.uintp(indptr[node]), np.uintp(indptr[node + 1])):
            values[later[entry]] += shares[entry] * value
    for node in range(len(values) - 1, -1, -1):
        value = values[node] / factor.pivots[node]
        for entry in range(np.uintp(indptr[node]), np.uintp(indptr[node + 1])):
            value += shares[entry] * values[later[entry]]
        values[node] = value
