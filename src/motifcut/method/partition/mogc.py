"""MOGC: multi-order graph clustering with adaptive node-level weight learning.

It alternates between the lowest eigenvectors U of a fused graph and each node's weights Λ on the
layers, to lower tr(UᵀLU) + α‖Λ‖². The first layer is always the edges.

Liu, Lin, Chen and Cheng, "Multi-order Graph Clustering with Adaptive Node-level Weight Learning",
2024. `tests/method/test_partition.py` checks each step against the paper's equations in dense form.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from motifcut.method.problem import Labelled, Problem
from motifcut.motif.pattern import clique
from motifcut.motif.weights import Weights, added
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import check_time, notify
from motifcut.runtime.compile import kernel
from motifcut.runtime.threads import one_thread
from motifcut.solvers.spectral.eigen import Eigensolver
from motifcut.solvers.spectral.embedding import k_means, label_the_rest, main_components, unit_rows

_TOLERANCE = 1e-4
#: Every edge keeps this much weight, so that the fused graph stays connected.
_FLOOR = 1e-6
#: Each round refines the last one's vectors, so a single solve can be rough.
EIGEN_TOLERANCE = 1e-2


class Layers:
    """The layers of a connected graph, and the structure of their union."""

    def __init__(self, layers: Sequence[Weights]) -> None:
        self.layers, self.union = layers, added(layers)
        self.matrices = [layer.to_scipy(float) for layer in layers]
        self.degrees = np.column_stack([layer.degrees for layer in layers]).astype(float)

    def fused(self, shares: Array) -> Weights:
        """Equation 1: each layer's weight, times the mean of its two ends' shares."""
        data = np.zeros(len(self.union.indices))
        for number, matrix in enumerate(self.matrices):
            column = shares[:, number] + _FLOOR * (number == 0)
            _add_layer(
                matrix.indptr,
                matrix.indices,
                matrix.data,
                column,
                self.union.indptr,
                self.union.indices,
                data,
            )
        return Weights(self.union.indptr, self.union.indices, data)

    def next_shares(self, vectors: Array, alpha: float, norm: float) -> Array:
        """Equations 14 and 15, then the authors' projection onto valid shares.

        The constraint is that each vector u has uᵀDu = `norm`.
        """
        squares, count = vectors**2, vectors.shape[1]
        products = np.stack(
            [matrix @ np.hstack([vectors, squares]) for matrix in self.matrices], axis=1
        )
        constraints = (self.degrees[:, :, None] * squares[:, None, :] + products[:, :, count:]) / 2
        costs = (constraints - vectors[:, None, :] * products[:, :, :count]).sum(axis=2)
        # Centring each node's row eliminates the n multipliers of its sum, and leaves K.
        centred = (constraints - constraints.mean(axis=1, keepdims=True)).reshape(-1, count)
        free = 1 / costs.shape[1] - (costs - costs.mean(axis=1, keepdims=True)) / (2 * alpha)
        missing = norm - free.ravel() @ constraints.reshape(-1, count)
        multipliers = np.linalg.lstsq(centred.T @ centred, missing, rcond=None)[0]
        shares = np.maximum(free + (centred @ multipliers).reshape(free.shape), 0) * (
            self.degrees > 0
        )
        shares[shares.sum(axis=1) == 0, 0] = 1
        return shares / shares.sum(axis=1, keepdims=True)


@dataclass(frozen=True)
class Solution:
    vectors: Array
    shares: Array
    objectives: list[float]


def alternate(
    layers: Layers, solver: Eigensolver, alpha: float, consistent: bool, rounds: int
) -> Solution:
    shares = np.full(layers.degrees.shape, 1 / len(layers.layers))
    recent: list[tuple[Array, Array]] = []
    objectives = []
    for _ in range(rounds):
        check_time()
        fused = layers.fused(shares)
        spectrum, root = solver.solve(fused), np.sqrt(fused.degrees)
        objectives.append(float(spectrum.values.sum() + alpha * np.square(shares).sum()))
        vectors = np.column_stack([root / np.linalg.norm(root), spectrum.vectors.T]) / root[:, None]
        vectors = vectors if consistent else unit_rows(vectors)
        shares = layers.next_shares(vectors, alpha, 1 if consistent else 0.5)
        if any(_change(vectors, shares, *earlier) <= _TOLERANCE for earlier in recent):
            break  # settled, or swinging between two states
        recent = [*recent[-1:], (vectors, shares)]
    return Solution(vectors, shares, objectives)


def _change(vectors: Array, shares: Array, earlier_vectors: Array, earlier_shares: Array) -> float:
    signs = np.where((vectors * earlier_vectors).sum(axis=0) < 0, -1, 1)
    return max(
        np.square(vectors * signs - earlier_vectors).sum(), np.square(shares - earlier_shares).sum()
    )


def mogc(
    problem: Problem,
    *,
    clusters: int,
    alpha: float = 1.0,
    consistent: bool = False,
    rounds: int = 99,
    random_seed: int = 0,
) -> Labelled:
    indexes = [index for index in problem.indexes if index.source.motif != clique(2)]
    whole = [problem.adjacency, *(index.relative_weights for index in indexes)]
    for index in indexes:
        if not index.units.count(index):
            notify(f"the graph has no instance of {index.name}, so that layer has no weight")
    parts = main_components(problem.adjacency, clusters)
    labels: list[Array] = []
    objectives: list[float] = []
    shares = np.zeros((problem.graph.node_count, len(whole)))
    shares[:, 0] = 1
    for part, count in zip(parts, _allot(parts, clusters), strict=True):
        first = labels[-1].max() + 1 if labels else 0
        if count == 1:
            labels.append(np.full(len(part), first))
            continue
        layers, solver = (
            Layers([layer.among(part) for layer in whole]),
            Eigensolver(count - 1, random_seed, EIGEN_TOLERANCE),
        )
        with one_thread():
            solution = alternate(layers, solver, alpha, consistent, rounds)
        labels.append(first + k_means(unit_rows(solution.vectors), count, random_seed))
        shares[part], objectives = solution.shares, objectives or solution.objectives
    details = {
        "layers": ["edge", *(index.name for index in indexes)],
        "objectives": objectives,
    }
    everyone = label_the_rest(problem.graph, np.concatenate(parts), np.concatenate(labels))
    return Labelled(everyone, details, {"layer_weights": shares})


def _allot(parts: Sequence[Array], clusters: int) -> list[int]:
    """One cluster for each component, and each further one to where the parts are largest."""
    counts = [1] * len(parts)
    for _ in range(clusters - len(parts)):
        counts[max(range(len(parts)), key=lambda part: len(parts[part]) / counts[part])] += 1
    return counts


@kernel
def _add_layer(
    indptr: Array,
    indices: Array,
    data: Array,
    shares: Array,
    starts: Array,
    columns: Array,
    sums: Array,
) -> None:
    for node in range(len(shares)):
        place = starts[node]
        for entry in range(indptr[node], indptr[node + 1]):
            while columns[place] != indices[entry]:
                place += 1
            sums[place] += data[entry] * (shares[node] + shares[indices[entry]]) / 2
