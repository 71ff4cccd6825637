"""Where SMGP+ starts its samples: at edges in dense places, and near the parts' borders.

The factors take one pass over the edges. `tests/method/test_smgp.py` has plain versions of the
paper's equations.
"""

import numpy as np

from motifcut.graph.core import Graph
from motifcut.motif.cliques.triangles import triangle_weights
from motifcut.motif.weights import Weights
from motifcut.runtime.arrays import Array, row_of_each
from motifcut.runtime.compile import kernel

#: The share of samples that start uniformly. Without it some instances could never be drawn.
FLOOR = 0.5


def neighbourhood_factors(graph: Graph) -> Array:
    """For each edge u < v: log(1 + the common neighbours of its ends)."""
    return np.log1p(triangle_weights(graph).data[row_of_each(graph.indptr) < graph.indices])


def partition_factors(weights: Weights, labels: Array) -> Array:
    """Equations 7 and 8, for each edge u < v. A node without weight has a margin of 0."""
    return np.exp(1 - _margins(*weights.csr, weights.degrees, labels, labels.max() + 1))


class EdgeSampler:
    """Equation 6: the product of every round's factors, as a distribution over the edges."""

    def __init__(self, graph: Graph) -> None:
        self.density = neighbourhood_factors(graph)
        if not self.density.any():  # without triangles the factor tells no edge from another
            self.density += 1
        self.shares = np.ones(len(self.density))

    def update(self, weights: Weights, labels: Array) -> Array:
        """The next round's chance for each edge u < v."""
        self.shares *= self.density * partition_factors(weights, labels)
        self.shares /= self.shares.sum()
        return (1 - FLOOR) * self.shares + FLOOR / len(self.shares)


@kernel
def _margins(
    indptr: Array, indices: Array, data: Array, degrees: Array, labels: Array, parts: int
) -> Array:
    """The lesser, over each edge's two ends, of ξ over the weighted degree."""
    margins, pulls = np.empty(len(indices) // 2), np.zeros(parts)
    # Rows ascend, so each node meets its edges to later nodes again in the order it wrote them.
    cursor, written = np.empty(len(labels), np.int64), 0
    for node in range(len(labels)):
        own, rival, cursor[node] = labels[node], 0.0, written
        for entry in range(indptr[node], indptr[node + 1]):
            part = labels[indices[entry]]
            pulls[part] += data[entry]
            rival = max(rival, pulls[part] if part != own else 0.0)
        for other in indices[indptr[node] : indptr[node + 1]]:
            against = rival if labels[other] == own else pulls[labels[other]]
            margin = (pulls[own] - against) / degrees[node] if degrees[node] else 0.0
            if other > node:
                margins[written] = margin
                written += 1
            else:
                margins[cursor[other]] = min(margins[cursor[other]], margin)
                cursor[other] += 1
        for other in indices[indptr[node] : indptr[node + 1]]:
            pulls[labels[other]] = 0
    return margins
