"""Join the far pieces of a set to a seed, along the paths that add the least volume.

The search stays within a given region, so it costs that region's edges. `tests/method/test_best.py`
checks that the joined sets are connected.
"""

from collections.abc import Iterator

import numpy as np

from motifcut.motif.components import weighted_components
from motifcut.motif.weights import Weights
from motifcut.runtime.arrays import Array, union
from motifcut.runtime.compile import kernel
from motifcut.solvers.heap import Heap, empty_heap, is_empty, lower, pop


class Paths:
    """The lightest paths from a seed to the nodes of a region, within that region."""

    def __init__(
        self, weights: Weights, degrees: Array, region: Array, seed: int, by_steps: bool = False
    ) -> None:
        """With `by_steps` they are the shortest instead."""
        self.weights, self.degrees, self.region = weights, degrees, np.sort(region)
        inner, start = weights.among(self.region), int(np.searchsorted(self.region, seed))
        costs = np.ones_like(degrees[self.region]) if by_steps else degrees[self.region]
        heap = empty_heap(len(region), costs.sum(), 1)
        self.parents, self.lengths = _lightest_paths(*inner.csr, costs, start, heap)

    def to(self, nodes: Array) -> Array:
        """The ascending nodes on the paths to these."""
        taken = np.zeros(len(self.region), bool)
        for place in np.searchsorted(self.region, nodes):
            while place >= 0 and not taken[place]:
                taken[place], place = True, self.parents[place]
        return self.region[taken]

    def joined(self, nodes: Array, most: int) -> Iterator[Array]:
        """The seed with the set's heaviest piece, then its two heaviest, and so on."""
        nodes = np.sort(nodes)
        pieces = weighted_components(self.weights.among(nodes))
        volumes = np.bincount(pieces, self.degrees[nodes])
        lengths, taken = self.lengths[np.searchsorted(self.region, nodes)], nodes[:0]
        for piece in np.argsort(-volumes, kind="stable")[: min(most, np.count_nonzero(volumes))]:
            members = nodes[pieces == piece]
            nearest = members[lengths[pieces == piece].argmin(keepdims=True)]
            yield (taken := union(taken, members, self.to(nearest)))


@kernel
def _lightest_paths(
    indptr: Array, indices: Array, data: Array, costs: Array, start: int, heap: Heap
) -> tuple[Array, Array]:
    """Dijkstra's method. The cost is in the nodes, so the first path to a node is its lightest."""
    parents, lengths = np.full(len(costs), -1, np.int32), np.full(len(costs), 2**62, np.int64)
    lengths[start] = 0
    lower(heap, start, 0, 1)
    while not is_empty(heap):
        node = pop(heap)
        for entry in range(indptr[node], indptr[node + 1]):
            other = indices[entry]
            if data[entry] and lengths[other] == 2**62:
                parents[other], lengths[other] = node, lengths[node] + costs[other]
                lower(heap, other, lengths[other], 1)
    return parents, lengths
