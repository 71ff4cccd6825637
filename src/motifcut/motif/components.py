"""Motif components: nodes that a chain of instances joins. A forest of parents is the state.

This is union-find with path halving. A bundle joins all its nodes at once, without listing its
instances. `components` in `tests/naive.py` is the plain version.
"""

import numpy as np

from motifcut.graph.core import Graph
from motifcut.motif.bundle_weights import ALL_PAIRS, accumulate_row
from motifcut.motif.bundles import Stored, unpack
from motifcut.motif.weights import Weights
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import check_time
from motifcut.runtime.compile import inline, kernel, leaf
from motifcut.runtime.threads import even_spans


def forest(nodes: int) -> Array:
    return np.arange(nodes, dtype=np.int32)


def weighted_components(weights: Weights) -> Array:
    """For each node, the smallest node that pairs with weight join it to."""
    parent = forest(len(weights.indptr) - 1)
    _join_weighted(*weights.csr, parent)
    join_forest(parent, parent)
    return parent


def signed_components(graph: Graph, stored: Stored, binomials: Array, degrees: Array) -> Array:
    """The same from signed bundles, whose members need not share an instance.

    An instance is connected, so it is enough to ask which edges have weight. A node's row of W is
    worked out only if it could still join it to a neighbour of higher degree.
    """
    parent, sums = forest(graph.node_count), np.zeros(graph.node_count, np.int64)
    order = np.argsort(graph.degrees, kind="stable")
    order, waiting = order[degrees[order] > 0], degrees > 0
    for first, last in even_spans(len(order), 2**10):
        check_time()
        rows = graph.indptr, graph.indices, order[first:last], waiting
        _join_rows(*rows, stored, binomials, ALL_PAIRS, sums, parent)
    join_forest(parent, parent)
    return parent


@kernel
def _join_rows(
    indptr: Array,
    indices: Array,
    nodes: Array,
    waiting: Array,
    stored: Stored,
    binomials: Array,
    links: Array,
    sums: Array,
    parent: Array,
) -> None:
    touched = np.empty(len(sums) + 1, np.int32)
    for node in nodes:
        root, waiting[node], is_open = _root(parent, node), False, False
        for entry in range(indptr[node], indptr[node + 1]):
            is_open |= waiting[indices[entry]] and _root(parent, indices[entry]) != root
        count = accumulate_row(stored, binomials, links, node, sums, touched) if is_open else 0
        for other in touched[:count]:
            root, sums[other] = _join(parent, root, other), 0


@inline
def _root(parent: Array, node: int) -> int:
    while parent[np.uint32(node)] != node:
        parent[np.uint32(node)] = parent[np.uint32(parent[np.uint32(node)])]
        node = parent[np.uint32(node)]
    return node


@inline
def _join(parent: Array, root: int, node: int) -> int:
    """Join a node's tree to a root's, under the smaller of the two roots, which is returned."""
    other = _root(parent, node)
    parent[np.uint32(node)] = parent[np.uintp(max(root, other))] = min(root, other)
    return min(root, other)


@kernel
def _join_weighted(indptr: Array, indices: Array, data: Array, parent: Array) -> None:
    for node in range(len(parent)):
        root = _root(parent, node)
        for entry in range(np.uintp(indptr[node]), np.uintp(indptr[node + 1])):
            if indices[entry] > node:
                break
            if (data[entry] != 0) & (parent[np.uint32(indices[entry])] != root):
                root = _join(parent, root, indices[entry])


@leaf
def join_bundles(words: Array, parent: Array) -> None:
    at = 0
    while at < len(words):
        start, _, at, _, _ = unpack(words, at)
        root = _root(parent, words[start])
        for place in range(np.uintp(start + 1), np.uintp(at)):
            if parent[np.uint32(words[place])] != root:
                root = _join(parent, root, words[place])


@kernel
def join_forest(other: Array, parent: Array) -> None:
    """Take in another forest, and leave each node pointing at its component's smallest node."""
    for node in range(len(parent)):
        _join(parent, _root(parent, node), other[node])
    for node in range(len(parent)):
        parent[node] = parent[parent[node]]
