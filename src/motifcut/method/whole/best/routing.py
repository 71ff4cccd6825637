"""The exact half of the proof: a flow that carries the periphery's volume into the core.

Each node v of the periphery sends φ·d(v). For a motif of up to 3 nodes the flow uses the pairs of
W that touch the periphery. For a larger one it uses the instances that touch it, each of which
can carry one unit between any of its nodes (Lawler's network).
"""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

import numpy as np

from motifcut.cuts.scope import Scope
from motifcut.motif.engines.pairs import Pairs
from motifcut.motif.index import MotifIndex
from motifcut.motif.listing import expanded
from motifcut.motif.weights import Weights, from_scipy
from motifcut.runtime.arrays import Array, offsets, row_of_each
from motifcut.runtime.budget import memory_allowance
from motifcut.runtime.meter import loading
from motifcut.runtime.scratch import positions
from motifcut.solvers.flows.lawler import flow_through
from motifcut.solvers.flows.push_relabel import Flow, max_flow
from motifcut.solvers.nets import Nets, listed_nets
from motifcut.solvers.spectral.expansion import Expansion

_UNLIMITED, _DIVISORS = 2**62, (8, 2, 1)
#: This share of each weight is given up, so that rounding cannot leave more than is really unused.
_ROUNDING = 1e-9
#: Lawler's network is built for at most this much volume, and takes about this much for each unit.
_MOST_VOLUME, _BYTES_A_UNIT = 2 * 10**7, 400


@dataclass(frozen=True, eq=False)
class Routed:
    """Entries are for the scope's nodes, in their order."""

    #: Marks a set with more to send than its cut can carry. It is empty if all arrived.
    stuck: Array
    #: The volume that arrived at each node of the core.
    received: Array
    #: What is left of each weight once the flow has taken its share.
    unused: Weights | Expansion


class Router:
    def __init__(self, scope: Scope) -> None:
        self.scope, index = scope, scope.index
        self.degrees = index.degrees[scope.nodes]
        self._has_pairs = isinstance(form := index.form.for_sums(), Pairs)
        self._nets = listed_nets(index, scope.nodes)
        #: Any set cuts at most `times` as much of these weights as it cuts instances.
        self.weights: Weights | Expansion
        if self._nets:
            self.weights, self.times = self._nets.expansion(self._nets.sizes**2 // 4), 1
        elif isinstance(form, Pairs):
            self.weights, self.times = form.weights.among(scope.nodes), form.times
        else:
            self.weights = index.all_pair_weights.among(scope.nodes)
            self.times = index.width**2 // 4

    def target(self, ratio: Fraction | float) -> Fraction:
        """The conductance, rounded down if the scaled capacities would pass 63 bits."""
        ratio, most = Fraction(ratio), max(_UNLIMITED // (4 * self.times * self.scope.volume), 1)
        return ratio if ratio.denominator <= most else Fraction(int(ratio * most), most)

    def can_route(self, periphery: Array) -> bool:
        volume = self.degrees[periphery].sum() / self.scope.index.units.typical(self.scope.index)
        fits = volume <= min(_MOST_VOLUME, memory_allowance() // _BYTES_A_UNIT)
        return not periphery.all() and (self._has_pairs or fits)

    def route(self, periphery: Array, target: Fraction) -> Routed:
        """`periphery` is a mask, and `target` is φ."""
        # Capacities are scaled by φ's denominator, so that every amount is a whole number.
        unit = target.numerator * (self.times if self._has_pairs else 1)
        excess = np.where(periphery, unit * self.degrees, -_UNLIMITED)
        through: Any = _by_pairs if self._has_pairs else self._by_instances
        if self._nets:
            flow, unused = _by_nets(self._nets, periphery, excess, target.denominator)
        else:
            flow, unused = through(self.weights, periphery, excess, target.denominator)
        stuck = ~flow.reaches_sink[: len(excess)] & bool((flow.excess > 0).any())
        received = np.where(periphery, 0, flow.excess[: len(excess)] - excess) / unit
        return Routed(stuck, received, unused)

    def _by_instances(
        self, weights: Weights, periphery: Array, excess: Array, scale: int
    ) -> tuple[Flow, Weights]:
        with loading():
            from scipy.sparse import csr_array, diags_array
        nodes, count = self.scope.nodes, len(periphery)
        rows, copies = instances_at(self.scope.index, nodes[periphery])
        nets = Nets.from_rows(count, np.where(rows < 0, -1, np.searchsorted(nodes, rows)), copies)
        flow, carried = flow_through(nets, scale, excess)
        holds = csr_array((np.ones(len(nets.pins)), nets.pins, nets.starts), (len(rows), count))
        used = holds.T @ diags_array(carried / scale) @ holds
        left = weights.to_scipy(float) * (1 - _ROUNDING) - used
        return flow, from_scipy(left.multiply(left > 0))


def _by_pairs(
    weights: Weights, periphery: Array, excess: Array, scale: int
) -> tuple[Flow, Weights]:
    indptr, indices, data = weights.csr
    near = periphery[row_of_each(indptr)] | periphery[indices]
    starts, capacities = offsets(near)[indptr], data[near].astype(np.int64) * scale
    amounts = np.zeros(len(capacities), np.int64)
    # A maximum flow fills its first paths to the brim, which leaves the eigenvalue nothing.
    # So it gets a small share of each capacity first, and more only for what is stuck.
    for divisor in _DIVISORS:
        room = Weights(starts, indices[near], capacities // divisor - amounts)
        flow = max_flow(room, 1, excess)
        amounts, excess = amounts + flow.amounts, flow.excess
        if (excess <= 0).all():
            break
    unused = data.astype(float)
    unused[near] = (capacities - np.abs(amounts)) / scale
    return flow, Weights(indptr, indices, unused)


def _by_nets(nets: Nets, periphery: Array, excess: Array, scale: int) -> tuple[Flow, Expansion]:
    near, left = np.flatnonzero(nets.held(periphery)), nets.weights * (1 - _ROUNDING)
    flow, carried = flow_through(nets.taken(near), scale, excess)
    left[near] -= carried / scale
    return flow, replace(nets, weights=left).expansion(nets.sizes**2 // 4)


def instances_at(index: MotifIndex, nodes: Array) -> tuple[Array, Array]:
    """A row for each instance that holds any of the nodes, and how often each row counts."""
    width = index.width
    blocks = [(np.zeros((0, width), np.int32), np.zeros(0, np.int64))]
    with positions(index.graph.node_count, nodes) as position:
        for rows, copies in expanded(index.form.instances.around(nodes), width, position):
            blocks.append((rows.copy(), copies.copy()))
    rows, copies = map(np.concatenate, zip(*blocks, strict=True))
    return rows, copies
