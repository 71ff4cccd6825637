"""How to match a pattern: an order of its nodes, and conditions that admit each instance once."""

from functools import cache
from itertools import permutations
from typing import NamedTuple

import numpy as np

from motifcut.motif.pattern import Motif
from motifcut.runtime.arrays import Array, frozen

ANY_CODE = 0b1111


class Plan(NamedTuple):
    """Level i matches the pattern's node `nodes[i]`. Tables are indexed [earlier, later] level."""

    nodes: Array
    #: Bit c is set if the two nodes may be joined by code c, where 0 means not at all.
    allowed: Array
    #: Whether the later node must have the higher number, to break a symmetry.
    ascending: Array
    #: For each level, the first level that it is joined to.
    parent: Array
    #: For each level, whether its node is an anchor. Without anchors all are.
    counted: Array


def _allowed_codes(motif: Motif, one: int, other: int) -> int:
    code = motif.code(one, other)
    if code and not motif.directed:
        return ANY_CODE ^ 1
    return sum(
        1 << found for found in range(4) if (found if motif.induced else found & code) == code
    )


def _order(motif: Motif, root: int | None) -> tuple[int, ...]:
    """Dense parts first: they prune soonest, and leave the loosest node to be counted in bulk."""

    def back_links(order: tuple[int, ...]) -> list[int]:
        return [sum(motif.code(u, v) > 0 for u in order[:level]) for level, v in enumerate(order)]

    def merit(order: tuple[int, ...]) -> tuple[list[int], list[int]]:
        return back_links(order), [sum(node in edge for edge in motif.edges) for node in order]

    orders = (order for order in permutations(range(motif.size)) if root in (None, order[0]))
    return max((order for order in orders if all(back_links(order)[1:])), key=merit)


@cache
def make_plan(motif: Motif, root: int | None = None) -> Plan:
    """With a root, the plan finds each instance that has a given node in that role once."""
    order, size = _order(motif, root), motif.size
    group = [image for image in motif.automorphisms if root is None or image[root] == root]
    ascending = np.zeros((size, size), np.bool_)
    for level, node in enumerate(order):  # Grochow and Kellis: least in its orbit, then fixed
        for other in {image[node] for image in group} - {node}:
            ascending[level, order.index(other)] = True
        group = [image for image in group if image[node] == node]
    parent = [next((i for i, u in enumerate(order) if motif.code(u, v)), 0) for v in order]
    return Plan(
        frozen(order, np.int64),
        frozen([[_allowed_codes(motif, u, v) for v in order] for u in order], np.int64),
        frozen(ascending),
        frozen(parent, np.int64),
        frozen([node in motif.counted for node in order]),
    )


@cache
def rooted_plans(motif: Motif) -> list[Plan]:
    """One plan for each role that a counted node can have."""
    roles = {min(image[node] for image in motif.automorphisms) for node in motif.counted}
    return [make_plan(motif, role) for role in sorted(roles)]
