"""Maximum flow by push and relabel, first in, first out, with global relabelling.

There is no source or sink node: a node's excess is its source capacity less its sink capacity. Only
the minimum cut is wanted, so excess that cannot reach a sink is left where it is.

Capacities are whole numbers on a symmetric graph, so the cut is exact while they fit 63 bits.
Global relabelling stops excess from wandering in parts with no way out.
`tests/method/test_local.py` checks the cut against NetworkX.
"""

from typing import NamedTuple

import numpy as np

from motifcut.motif.weights import Weights, mirror_entries
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import check_time
from motifcut.runtime.compile import kernel, leaf


class _Network(NamedTuple):
    indptr: Array
    indices: Array
    mirror: Array
    #: The capacity that is left in each direction.
    room: Array
    excess: Array
    height: Array
    queue: Array


class Flow(NamedTuple):
    #: For each entry, the flow from its row to its column; negative if it runs the other way.
    amounts: Array
    #: For each node, the excess that is left.
    excess: Array
    reaches_sink: Array


def sink_side(weights: Weights, scale: int, excess: Array) -> Array:
    """Which nodes are on the smallest sink side of a minimum cut, with capacities scale × weight.

    The set S that it marks minimises scale × (weight leaving S) + (the excess in S).
    """
    return max_flow(weights, scale, excess).reaches_sink


def max_flow(weights: Weights, scale: int, excess: Array) -> Flow:
    """An entry is the capacity from its row to its column, and may differ from the reverse."""
    count = len(excess)
    network = _Network(
        weights.indptr,
        weights.indices,
        mirror_entries(weights.indptr, weights.indices),
        weights.data.astype(np.int64) * scale,
        excess.astype(np.int64),
        np.empty(count, np.int32),
        np.empty(count + 1, np.int32),
    )
    while _discharge(network):
        check_time()
    amounts = weights.data.astype(np.int64) * scale - network.room
    return Flow(amounts, network.excess, network.height < count)


@leaf
def _measure_heights(network: _Network) -> None:
    """Each node's distance to a sink through edges with room, or n if it has no way there."""
    count, height, queue, tail = len(network.height), network.height, network.queue, 0
    for node in range(count):
        height[node], queue[tail] = (0 if network.excess[node] < 0 else count), node
        tail += network.excess[node] < 0
    head = 0
    while head < tail:
        node = queue[head]
        head += 1
        for entry in range(np.uintp(network.indptr[node]), np.uintp(network.indptr[node + 1])):
            other = np.uint32(network.indices[entry])
            if height[other] == count and network.room[np.uintp(network.mirror[entry])] > 0:
                height[other], queue[tail] = height[node] + 1, other
                tail += 1


@kernel
def _discharge(network: _Network) -> bool:
    """Relabel globally, then push for about one pass of work. False once nothing can move."""
    indptr, indices, mirror, room, excess, height, queue = network
    _measure_heights(network)
    count, head, tail = len(height), 0, 0
    for node in range(count):
        queue[tail] = node
        tail += excess[node] > 0 and height[node] < count
    moving, work = tail > 0, 2 * (len(indices) + count)
    while head != tail and work > 0:
        node = queue[head]
        head = head + 1 if head < count else 0
        while excess[node] > 0 and height[node] < count:
            lowest = count
            for entry in range(np.uintp(indptr[node]), np.uintp(indptr[node + 1])):
                other = np.uint32(indices[entry])
                if room[entry] > 0 and height[other] < height[node]:
                    amount = min(room[entry], excess[node])
                    room[entry] -= amount
                    room[mirror[entry]] += amount
                    excess[node] -= amount
                    if excess[other] <= 0 < excess[other] + amount:
                        queue[tail] = other
                        tail = tail + 1 if tail < count else 0
                    excess[other] += amount
                    if excess[node] == 0:
                        break
                elif room[entry] > 0:
                    lowest = min(lowest, height[other])
            work -= indptr[node + 1] - indptr[node] + 1
            if excess[node] > 0:
                height[node] = min(lowest + 1, count)
    return moving
