"""The one heap: nodes keyed by exact fractions, the smallest node first among equals.

It is a tournament. The leaves are the nodes in their own order, and each slot above holds the
winner of the eight below it, whose keys fill one cache line. So nothing moves, and the memory that
a node will need is known from its number. Keys are the fractions as floats; where rounding could
hide a difference, the fractions themselves decide.

A key may only fall. `tests/solvers/test_heap.py` checks the order against sorted exact fractions.
"""

from typing import NamedTuple

import numpy as np

from motifcut.runtime.arrays import Array, offsets
from motifcut.runtime.bits import compare_products, lowest_bit, prefetch
from motifcut.runtime.compile import inline, leaf

#: Rounding cannot have changed the order of keys that are further apart than this factor.
_NEAR = 1 + 2.0**-49


class Heap(NamedTuple):
    #: A row for each node: its numerator and denominator.
    fractions: Array
    #: Level after level, from the leaves to the root. Infinite where there is no node.
    keys: Array
    #: The node whose key each slot holds. The leaves' entries are never touched.
    winners: Array
    #: Where each level starts.
    levels: Array
    #: Whether two fractions can differ by less than floats do.
    rounded: bool


def empty_heap(nodes: int, largest_numerator: int, largest_denominator: int) -> Heap:
    groups = [-(-nodes // 8)]
    while groups[-1] > 1:
        groups.append(-(-groups[-1] // 8))
    levels = offsets(8 * np.array(groups))
    keys = np.full(levels[-1] + 8, np.inf)
    keys = keys[-keys.ctypes.data % 64 // 8 :][: levels[-1] + 1]
    rounded = int(largest_numerator) * int(largest_denominator) >= 2**51
    return Heap(
        np.zeros((nodes, 2), np.int64), keys, np.zeros(len(keys), np.int32), levels, rounded
    )


@inline
def is_empty(heap: Heap) -> bool:
    return heap.keys[len(heap.keys) - 1] == np.inf


@inline
def peek(heap: Heap) -> int:
    """The node that `pop` would give; some node if there is none."""
    return heap.winners[len(heap.keys) - 1]


@inline
def prefetch_node(heap: Heap, node: int) -> None:
    """Start loading what `lower` will need for a node."""
    prefetch(heap.fractions, 2 * node)
    prefetch(heap.keys, node)
    prefetch(heap.keys, heap.levels[1] + (node >> 3))
    prefetch(heap.winners, heap.levels[1] + (node >> 3))


@leaf
def _exactly_precedes(fractions: Array, node: int, other: int) -> bool:
    sign = compare_products(
        fractions[node, 0], fractions[other, 1], fractions[other, 0], fractions[node, 1]
    )
    return sign < 0 or (sign == 0 and node < other)


@inline
def lower(heap: Heap, node: int, numerator: int, denominator: int) -> None:
    """Add a node, or lower its key. The numerator is not negative, the denominator positive."""
    heap.fractions[np.uintp(node), 0], heap.fractions[np.uintp(node), 1] = numerator, denominator
    key = heap.keys[np.uintp(node)] = numerator / denominator
    for level in range(1, len(heap.levels)):
        slot = np.uintp(heap.levels[level] + (node >> 3 * level))
        held, winner = heap.keys[slot], heap.winners[slot]
        if key > held * _NEAR:
            break
        if heap.rounded and held <= key * _NEAR:
            if winner != node and _exactly_precedes(heap.fractions, winner + 0, node + 0):
                break
        elif (key > held) | ((key == held) & (winner < node)):
            break
        heap.keys[slot], heap.winners[slot] = key, node


@inline
def _smaller(one: float, other: float) -> float:
    return one if one < other else other


@inline
def _least_of_four(keys: Array, first: int) -> float:
    return _smaller(
        _smaller(keys[np.uintp(first)], keys[np.uintp(first + 1)]),
        _smaller(keys[np.uintp(first + 2)], keys[np.uintp(first + 3)]),
    )


@inline
def _node_at(heap: Heap, level: int, slot: int) -> int:
    return heap.winners[np.uintp(slot)] if level else slot


@inline
def pop(heap: Heap) -> int:
    top, keys = peek(heap), heap.keys
    keys[np.uintp(top)] = np.inf
    for level in range(len(heap.levels) - 1):
        group = top >> 3 * (level + 1)
        first = heap.levels[level] + 8 * group
        least = _smaller(_least_of_four(keys, first), _least_of_four(keys, first + 4))
        bound, close = least * _NEAR if heap.rounded else least, 0
        for child in range(8):
            close |= (keys[np.uintp(first + child)] <= bound) << child
        best = first + lowest_bit(close)
        while heap.rounded and least < np.inf and close & (close - 1):
            close &= close - 1
            rival = first + lowest_bit(close)
            if _exactly_precedes(
                heap.fractions, _node_at(heap, level, rival), _node_at(heap, level, best)
            ):
                best = rival
        slot = np.uintp(heap.levels[level + 1] + group)
        keys[slot], heap.winners[slot] = keys[np.uintp(best)], _node_at(heap, level, best)
    return top
