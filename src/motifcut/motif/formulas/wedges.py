"""The wedge's W, which is never stored: around a hub it would join all pairs of neighbours.

Off the diagonal, W = A² + F. A² counts common neighbours. F lies on the edges: it is the wedges
along each, less for an induced wedge the common neighbours that A² counted. So whatever is linear
in W takes a pass or two over the edges. `tests/method/test_hubs.py` checks against W written out.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from motifcut.graph.core import Graph
from motifcut.graph.subgraph import induced_rows
from motifcut.motif.cliques.triangles import triangle_weights
from motifcut.motif.pattern import Motif
from motifcut.motif.weights import Weights, on_edges
from motifcut.runtime.arrays import Array, frozen, offsets, row_entries, row_of_each
from motifcut.runtime.compile import kernel
from motifcut.runtime.scratch import positions, zeros


def is_wedge(motif: Motif) -> bool:
    return motif.size == 3 and not (motif.is_clique or motif.directed or motif.anchors)


@dataclass(frozen=True, eq=False)
class WedgeWeights:
    #: The wedges along each edge. An open pair's squared difference is at most twice the sum of
    #: its two edges', so W's Laplacian is from 1 to 3 times this one's.
    on_edges: Weights
    #: F, on the same entries.
    rest: Weights

    @cached_property
    def degrees(self) -> Array:
        indptr, indices, _ = self.rest.csr
        onward = np.diff(offsets(np.diff(indptr)[indices] - 1)[indptr])
        return frozen(onward + self.rest.degrees)

    def among(self, nodes: Array) -> "WedgeWeights":
        """The weights of whole components, whose ascending nodes are renumbered from 0."""
        indptr, indices, sources = induced_rows(self.rest.indptr, self.rest.indices, nodes)
        parts = self.on_edges, self.rest
        return WedgeWeights(*(Weights(indptr, indices, part.data[sources]) for part in parts))

    def leaving(self, labels: Array) -> Array:
        """As `Weights.leaving`."""
        indptr, indices, _ = self.rest.csr
        sums = self.rest.leaving(labels)
        keys = row_of_each(indptr).astype(np.int64) * len(sums) + labels[indices]
        keys, inside = np.unique(keys, return_counts=True)
        centres, parts = np.divmod(keys, len(sums))
        np.add.at(sums, parts, inside * (np.diff(indptr)[centres] - inside))
        return sums

    def changes(self, order: Array) -> Array:
        """What each node of an order adds to the weight that is cut."""
        indptr, indices, _ = self.rest.csr
        with positions(len(indptr) - 1, order) as position, zeros(len(position), np.int32) as met:
            changes = _changes(*self.rest.csr, order, position, met)
            met[indices[row_entries(indptr, order)]] = 0
        return changes

    def flows(self, heights: Array) -> Array:
        """(D − W)·x."""
        return _flows(*self.rest.csr, heights)


def wedge_weights(graph: Graph, motif: Motif) -> WedgeWeights:
    closed = triangle_weights(graph).data.astype(np.int64) * motif.induced
    ends = graph.degrees[row_of_each(graph.indptr)] + graph.degrees[graph.indices]
    along = on_edges(graph, ends - 2 - 2 * closed)
    return WedgeWeights(along, replace(along, data=along.data - closed))


@kernel
def _changes(
    indptr: Array, indices: Array, rest: Array, order: Array, position: Array, met: Array
) -> Array:
    """`met` counts each node's neighbours that have come so far."""
    changes = np.zeros(len(order), np.int64)
    for step, node in enumerate(order):
        for entry in range(indptr[node], indptr[node + 1]):
            other = indices[entry]
            changes[step] += indptr[other + 1] - indptr[other] - 1 - 2 * met[other]
            changes[step] += -rest[entry] if 0 < position[other] <= step else rest[entry]
            met[other] += 1
    return changes


@kernel
def _flows(indptr: Array, indices: Array, rest: Array, heights: Array) -> Array:
    """As a sum of differences, which keeps the digits of tiny eigenvalues."""
    product = np.zeros(len(heights))
    for centre in range(len(heights)):
        start, stop = np.uintp(indptr[centre]), np.uintp(indptr[centre + 1])
        degree, total, own = indptr[centre + 1] - indptr[centre], 0.0, 0.0
        for entry in range(start, stop):
            rise = heights[np.uint32(indices[entry])] - heights[centre]
            total, own = total + rise, own - rest[entry] * rise
        for entry in range(start, stop):
            other = np.uint32(indices[entry])
            product[other] += degree * (heights[other] - heights[centre]) - total
        product[centre] += own
    return product
