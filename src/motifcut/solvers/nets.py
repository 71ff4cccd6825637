"""The hypergraph model of a set: a net for each instance at it, with the rest contracted.

A net is a hyperedge, and its pins are its nodes. Instances that differ only outside the set become
one weighted net, by a binomial. `tests/method/test_lmchgp.py` checks the nets' cut against the
motif cut.
"""

from dataclasses import dataclass

import numpy as np

from motifcut.motif.bundles import choose, unpack
from motifcut.motif.engines.listed import Listed
from motifcut.motif.index import MotifIndex
from motifcut.motif.listing import next_choice
from motifcut.runtime.arrays import Array, offsets, row_entries
from motifcut.runtime.budget import check_time, reserve
from motifcut.runtime.compile import kernel
from motifcut.runtime.scratch import positions
from motifcut.runtime.sorting import sort_range
from motifcut.solvers.spectral.expansion import Expansion

#: Merging holds about this many copies of the nets.
_COPIES = 4


@dataclass(frozen=True, eq=False)
class Nets:
    """Net i has the two or more distinct nodes `pins[starts[i]:starts[i + 1]]`."""

    node_count: int
    starts: Array
    pins: Array
    weights: Array

    @staticmethod
    def from_rows(node_count: int, rows: Array, weights: Array) -> "Nets":
        """A row that is shorter than the others ends in −1s."""
        return Nets(node_count, offsets((rows >= 0).sum(axis=1)), rows[rows >= 0], weights)

    @property
    def sizes(self) -> Array:
        return np.diff(self.starts)

    def held(self, inside: Array) -> Array:
        """How many of each net's pins a mask marks."""
        return np.diff(offsets(inside[self.pins])[self.starts])

    def cut(self, inside: Array) -> int:
        held = self.held(inside)
        return int(self.weights[(held > 0) & (held < self.sizes)].sum())

    def taken(self, which: Array) -> "Nets":
        pins = self.pins[row_entries(self.starts, which)]
        return Nets(self.node_count, offsets(self.sizes[which]), pins, self.weights[which])

    def contracted(self, position: Array, count: int) -> "Nets":
        """Node u becomes `position[u] − 1`, and all nodes at position 0 become node `count`."""
        pins = position[self.pins] - 1
        inner = offsets(pins >= 0)[self.starts]
        held = np.diff(inner)
        leaves = (held > 0) & (held < self.sizes)
        pins, kept = np.insert(pins[pins >= 0], inner[1:][leaves], count), held > 0
        count += bool(leaves.any())
        return Nets(count, offsets((held + leaves)[kept]), pins, self.weights[kept])

    def expansion(self, divisors: Array) -> Expansion:
        """Each pair of a net gets its weight over its divisor."""
        return Expansion(self.node_count, self.starts, self.pins, self.weights / divisors)


def listed_nets(index: MotifIndex, nodes: Array) -> Nets | None:
    """`make_nets` where that is linear in the pins, because the instances were given one by one."""
    if not isinstance(form := index.form.for_sums(), Listed):
        return None
    count = index.graph.node_count
    with positions(count, nodes) as position:
        return Nets(count, *form.finder.at(nodes)).contracted(position, len(nodes))


def make_nets(index: MotifIndex, nodes: Array) -> Nets:
    """Node i stands for `nodes[i]`. If any instance leaves them, one more stands for the rest."""
    if listed := listed_nets(index, nodes):
        return listed
    bundles, width = index.form.instances, index.width
    pins, weights = [np.zeros((0, width), np.int32)], [np.zeros(0, np.int64)]
    total = 0
    with positions(index.graph.node_count, nodes) as position:
        for words in bundles.around(nodes):
            check_time()
            source = words, bundles.binomials, position, len(nodes)
            count = _expand(*source, pins[0], weights[0])
            total += count
            reserve(
                _COPIES * total * (4 * width + 8), "the ball's nets, which --model graph avoids,"
            )
            pins.append(np.full((count, width), -1, np.int32))
            weights.append(np.zeros(count, np.int64))
            _expand(*source, pins[-1], weights[-1])
    return _merged(len(nodes), np.concatenate(pins), np.concatenate(weights))


def _merged(count: int, pins: Array, weights: Array) -> Nets:
    """Sorting also makes the model the same however the instances were bundled."""
    order = np.lexsort(pins.T[::-1])
    order = order[pins[order, 1] >= 0]
    pins, weights = pins[order], weights[order]
    if len(pins) == 0:
        return Nets.from_rows(count, pins, weights)
    starts = np.flatnonzero(np.append(True, (pins[1:] != pins[:-1]).any(axis=1)))
    count = max(count, int(pins.max()) + 1)
    return Nets.from_rows(count, pins[starts], np.add.reduceat(weights, starts))


@kernel
def _expand(
    words: Array, binomials: Array, position: Array, rest: int, pins: Array, weights: Array
) -> int:
    """Count the nets, and write them if there are rows. Choices beyond the set make one net."""
    inner, chosen = np.empty(rest, np.int32), np.empty(pins.shape[1], np.int64)
    at = count = 0
    while at < len(words):
        start, middle, at, needed, copies = unpack(words, at)
        held = found = 0
        for place in range(start, at):
            if position[words[place]]:
                inner[found] = position[words[place]] - 1
                found += 1
                held += place < middle
        optional = found - held
        for taken in range(0 if held else 1, min(needed, optional) + 1):
            weight = copies * choose(binomials, at - middle - optional, needed - taken)
            ways = choose(binomials, optional, taken) if weight else 0
            for place in range(taken):
                chosen[place] = place
            for row in range(count, count + ways if len(pins) else 0):
                for place in range(held + taken):
                    pins[row, place] = inner[place if place < held else held + chosen[place - held]]
                sort_range(pins[row], 0, held + taken)
                if held + taken < middle - start + needed:
                    pins[row, held + taken] = rest
                weights[row] = weight
                next_choice(chosen, taken, optional)
            count += ways
    return count
