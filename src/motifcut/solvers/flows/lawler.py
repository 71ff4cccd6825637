"""Lawler's network, whose minimum cuts are those of a hypergraph.

Net i is an arc of its weight, from node n + 2i to the next. Its pins lead into the first and out of
the second. `tests/method/test_hypergraphs.py` checks the cuts against trying every set.
"""

from dataclasses import dataclass

import numpy as np

from motifcut.motif.weights import from_scipy
from motifcut.runtime.arrays import Array, row_of_each
from motifcut.runtime.meter import loading
from motifcut.solvers.flows.push_relabel import Flow, max_flow
from motifcut.solvers.nets import Nets


def flow_through(nets: Nets, scale: int, excess: Array) -> tuple[Flow, Array]:
    """As `max_flow`, and what each net carries."""
    with loading():
        from scipy.sparse import csr_array
    count, net = len(excess), row_of_each(nets.starts)
    entry, size = count + 2 * np.arange(len(nets.weights)), count + 2 * len(nets.weights)
    tails = np.concatenate([nets.pins, entry, entry[net] + 1])
    heads = np.concatenate([entry[net], entry + 1, nets.pins])
    room = np.concatenate([nets.weights[net], nets.weights, nets.weights[net]])
    # The flow needs each arc's reverse too, with no capacity of its own.
    both_ways = np.append(tails, heads), np.append(heads, tails)
    network = from_scipy(csr_array((np.append(room, 0 * room), both_ways), shape=(size, size)))
    flow = max_flow(network, scale, np.pad(excess, (0, size - count)))
    return flow, flow.amounts[network.indptr[entry + 1] - 1]  # the last entry of its row


@dataclass(frozen=True, eq=False)
class NetModel:
    """As `Model`, but exact for instances of any size. Pin `len(nodes)` stands for the rest."""

    nodes: Array
    nets: Nets
    degrees: Array

    @property
    def cut(self) -> int:
        return self.nets.cut(np.arange(len(self.nodes) + 1) < len(self.nodes))

    def within(self, kept: Array) -> "NetModel":
        position = np.zeros(len(self.nodes) + 1, np.int32)
        position[kept] = np.arange(len(kept)) + 1
        nets = self.nets.contracted(position, len(kept))
        return NetModel(self.nodes[kept], nets, self.degrees[kept])

    def cheapest(self, scale: int, costs: Array) -> Array:
        excess = np.append(costs, scale * self.cut + 1)
        return flow_through(self.nets, scale, excess)[0].reaches_sink[: len(costs)]
