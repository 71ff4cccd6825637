"""Weights on all pairs of some groups, in space and time that are linear in the pins.

Give a group of k nodes a centre, joined to each member by k times the weight of a pair. With the
centre at its members' mean, this star has the Laplacian of the pairs.
`tests/method/test_hypergraphs.py` checks it against the pairs written out.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from motifcut.motif.weights import Weights
from motifcut.runtime.arrays import Array, offsets, row_of_each


@dataclass(frozen=True, eq=False)
class Expansion:
    """Each pair of the ascending nodes `pins[starts[g]:starts[g + 1]]` weighs `each[g]`."""

    node_count: int
    starts: Array
    pins: Array
    each: Array

    @cached_property
    def degrees(self) -> Array:
        sizes = np.diff(self.starts)
        return np.bincount(self.pins, np.repeat(self.each * (sizes - 1), sizes), self.node_count)

    def among(self, nodes: Array) -> "Expansion":
        """The pairs with weight between ascending nodes, renumbered from 0."""
        number = np.full(self.node_count, -1, np.int32)
        number[nodes] = np.arange(len(nodes))
        pins = number[self.pins]
        sizes = np.diff(offsets(pins >= 0)[self.starts])
        kept = (sizes > 1) & (self.each > 0)
        pins = pins[(pins >= 0) & kept[row_of_each(self.starts)]]
        return Expansion(len(nodes), offsets(sizes[kept]), pins, self.each[kept])

    @cached_property
    def stars(self) -> Weights:
        """The centres are numbered after the nodes."""
        group, order = row_of_each(self.starts), np.argsort(self.pins, kind="stable")
        spokes = (self.each * np.diff(self.starts))[group]
        lengths = np.append(np.bincount(self.pins, minlength=self.node_count), np.diff(self.starts))
        indices = np.append(self.node_count + group[order], self.pins)
        return Weights(offsets(lengths), indices, np.append(spokes[order], spokes))


def with_centres(weights: Weights | Expansion) -> Weights:
    """A sparse graph with the same components and potentials, on the same nodes and maybe more."""
    return weights.stars if isinstance(weights, Expansion) else weights
