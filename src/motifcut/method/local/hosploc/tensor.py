"""One step of a higher-order walk: the motif's tensor applied to the last vectors, by bundles.

The tensor is never stored: a step reads only the bundles at the walk's nodes.
`tests/method/test_hosploc.py` checks a step against the dense tensor.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from motifcut.motif.bundles import unpack
from motifcut.motif.index import MotifIndex, motif_index
from motifcut.motif.pattern import Motif
from motifcut.runtime.arrays import Array, frozen, union
from motifcut.runtime.budget import check_time
from motifcut.runtime.compile import inline, kernel, leaf
from motifcut.runtime.scratch import positions, uninitialised, zeros
from motifcut.runtime.sorting import first_at_least


class Vector(NamedTuple):
    """Positive values at ascending nodes."""

    nodes: Array
    values: Array


def apply_tensor(index: MotifIndex, history: Sequence[Vector]) -> Vector:
    """`history` has the last k − 1 vectors, newest first.

    Each placing of them on k − 1 nodes of an instance gives their product to its last node. For
    3 nodes, it is split among the instances at that pair. Otherwise each value is first divided
    by the (k − 1)-th root of its node's degree, which is the exact split for 2 nodes.
    """
    motif, count, listed = index.source.motif, index.graph.node_count, index.form.instances
    pairs = None
    if isinstance(motif, Motif) and len(motif.counted) == 3:
        pairs = motif_index(index.graph, replace(motif, edges_only=False)).weights
    support = union(*(vector.nodes for vector in history))
    table = np.zeros((len(support) + 1, len(history)))  # row 0 is for all other nodes
    for age, (nodes, values) in enumerate(history):
        split = 1 if pairs else index.degrees[nodes] ** (1 / len(history))
        table[np.searchsorted(support, nodes) + 1, age] = values / split
    # An instance that gives anything meets the support of every vector that it uses.
    shared = max(1, index.source.widths[0] - 1)
    least = min((one.nodes for one in history[:shared]), key=lambda one: index.degrees[one].sum())
    with (
        positions(count, support) as position,
        zeros(count, np.float64) as sums,
        uninitialised(count, np.int32) as touched,
    ):
        size = 0
        for words in listed.around(least, store=index.form.stores_around(least)):
            check_time()
            common = frozen(words), position, table, sums, touched, size
            size = _by_pairs(*common, *pairs.csr) if pairs else _by_coefficients(*common)
        nodes = np.sort(touched[:size])
        values, sums[nodes] = sums[nodes], 0
    return Vector(nodes, values)


@inline
def _give(sums: Array, touched: Array, size: int, node: int, amount: float) -> int:
    if amount > 0:
        if sums[node] == 0:
            touched[size] = node
            size += 1
        sums[node] += amount
    return size


@leaf
def _by_pairs(
    words: Array,
    position: Array,
    table: Array,
    sums: Array,
    touched: Array,
    size: int,
    indptr: Array,
    indices: Array,
    data: Array,
) -> int:
    """Instances of 3 nodes. Each takes the held places of its record, then later ones."""
    at = 0
    while at < len(words):
        start, middle, at, _, copies = unpack(words, at)
        for first in range(start, start + 1 if start < middle else at):
            for second in range(first + 1, first + 2 if start + 1 < middle else at):
                for third in range(second + 1, second + 2 if start + 2 < middle else at):
                    u, v, w = words[first], words[second], words[third]
                    for _ in range(3):
                        u, v, w = v, w, u
                        one, other = position[u], position[v]
                        mass = table[one, 0] * table[other, 1] + table[one, 1] * table[other, 0]
                        if mass > 0:
                            pair = first_at_least(indices, indptr[u], indptr[u + 1], v)
                            share = copies * mass / data[pair]
                            size = _give(sums, touched, size, w, share)
    return size


@inline
def _multiply(terms: Array, table: Array, row: int, ages: int, optional: bool) -> None:
    """Times Σ value·x_age, plus 1 for an optional node. A term's index is its set of ages."""
    for used in range((1 << ages) - 1, -1, -1):
        value = terms[used]
        if value > 0:
            for age in range(ages):
                if not used >> age & 1:
                    terms[used | 1 << age] += value * table[row, age]
            if not optional:
                terms[used] = 0.0


@kernel
def _by_coefficients(
    words: Array, position: Array, table: Array, sums: Array, touched: Array, size: int
) -> int:
    """A node gets the coefficient of all ages in the product of the other nodes' factors."""
    before, after = np.empty((1, 1 << table.shape[1])), np.empty(1 << table.shape[1])
    at = 0
    while at < len(words):
        start, middle, at, needed, copies = unpack(words, at)
        ages = middle - start + needed - 1
        subsets = 1 << ages
        if len(before) < at - start:
            before = np.empty((2 * (at - start), len(after)))
        for used in range(subsets):
            before[0, used] = after[used] = 0.0 if used else 1.0
        for step in range(1, at - start):
            for used in range(subsets):
                before[step, used] = before[step - 1, used]
            place = start + step - 1
            _multiply(before[step], table, position[words[place]], ages, place >= middle)
        for place in range(at - 1, start - 1, -1):
            amount = 0.0
            for used in range(subsets):
                amount += before[place - start, used] * after[subsets - 1 - used]
            size = _give(sums, touched, size, words[place], copies * amount)
            _multiply(after, table, position[words[place]], ages, place >= middle)
    return size
