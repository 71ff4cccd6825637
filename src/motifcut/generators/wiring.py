"""Join stubs into a simple graph, and rewire where a random pair cannot be an edge.

A stub is one end of an edge that has no partner yet. Rewiring mends only the bad pairs, so the
pairing never starts again. `tests/generators/test_generators.py` checks that every graph is simple.
"""

from typing import NamedTuple

import numpy as np

from motifcut.runtime.arrays import Array, row_of_each
from motifcut.runtime.compile import inline, kernel
from motifcut.runtime.random import below, shuffle

_ATTEMPTS = 200


class Wiring(NamedTuple):
    """Unsorted neighbour lists with room to spare: u has `degrees[u]` from `starts[u]` on."""

    starts: Array
    degrees: Array
    neighbours: Array

    def pairs(self) -> Array:
        rows = row_of_each(self.starts)
        used = np.arange(len(rows)) < (self.starts[:-1] + self.degrees)[rows]
        used &= rows < self.neighbours
        return np.column_stack([rows[used], self.neighbours[used]])


@inline
def _place_of(wiring: Wiring, node: int, other: int) -> int:
    for place in range(wiring.starts[node], wiring.starts[node] + wiring.degrees[node]):
        if wiring.neighbours[place] == other:
            return place
    return -1


@inline
def _can_join(wiring: Wiring, one: int, other: int, starts: Array, homes: Array) -> bool:
    if len(homes):
        for mine in range(starts[one], starts[one + 1]):
            for theirs in range(starts[other], starts[other + 1]):
                if homes[mine] == homes[theirs] >= 0:
                    return False
    if wiring.degrees[one] > wiring.degrees[other]:
        one, other = other, one
    return one != other and _place_of(wiring, one, other) < 0


@inline
def _set_edge(wiring: Wiring, one: int, other: int, present: bool) -> None:
    for node, neighbour in ((one, other), (other, one)):
        end = wiring.starts[node] + wiring.degrees[node]
        if present:
            wiring.neighbours[end] = neighbour
            wiring.degrees[node] += 1
        else:
            wiring.neighbours[_place_of(wiring, node, neighbour)] = wiring.neighbours[end - 1]
            wiring.degrees[node] -= 1


@kernel
def pair_stubs(wiring: Wiring, stubs: Array, starts: Array, homes: Array, state: Array) -> None:
    """Pair the stubs at random, but never two nodes that share a community.

    Each node's communities are given as CSR, which is empty if any two nodes may be paired.
    """
    shuffle(state, stubs)
    joined = 0  # stubs[:joined] are this call's edges
    for place in range(0, len(stubs) - 1, 2):
        one, other = stubs[place], stubs[place + 1]
        if _can_join(wiring, one, other, starts, homes):
            _set_edge(wiring, one, other, True)
            stubs[place], stubs[place + 1] = stubs[joined], stubs[joined + 1]
            stubs[joined], stubs[joined + 1] = one, other
            joined += 2
    patience = 10 * _ATTEMPTS + 20 * len(stubs)
    for place in range(joined, len(stubs) - 1 if joined else 0, 2):
        one, other = stubs[place], stubs[place + 1]
        for _ in range(min(_ATTEMPTS, patience)):  # take one end of an edge, and free its other
            patience -= 1
            end = below(state, joined)
            if _can_join(wiring, one, stubs[end], starts, homes):
                _set_edge(wiring, stubs[end], stubs[end ^ 1], False)
                _set_edge(wiring, one, stubs[end], True)
                one, stubs[end ^ 1] = stubs[end ^ 1], one
                if _can_join(wiring, one, other, starts, homes):
                    _set_edge(wiring, one, other, True)
                    stubs[joined], stubs[joined + 1] = one, other
                    joined += 2
                    break
            one, other = other, one


@kernel
def wire_inside(wiring: Wiring, bounds: Array, members: Array, shares: Array, state: Array) -> None:
    """Wire each community `members[bounds[c]:bounds[c + 1]]` to its members' shares of degree."""
    no_homes = np.zeros(0, np.int32)
    for community in range(len(bounds) - 1):
        start, stop = bounds[community], bounds[community + 1]
        stubs, size = np.empty(shares[start:stop].sum(), np.int32), 0
        for place in range(start, stop):
            for _ in range(min(shares[place], stop - start - 1)):
                stubs[size] = members[place]
                size += 1
        pair_stubs(wiring, stubs[:size], bounds, no_homes, state)
