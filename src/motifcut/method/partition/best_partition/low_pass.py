"""An embedding by the slow modes of a walk on edges, motifs and wedges together."""

from collections.abc import Sequence

import numpy as np

from motifcut.motif.weights import Weights, added
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import current, reserve
from motifcut.runtime.threads import one_thread, parallel_map
from motifcut.solvers.spectral.embedding import unit_rows

#: The most that all motifs together weigh, against the edges.
_MOTIF_SHARE = 0.5
#: This share of the mean degree is added to each, so that loose twigs get no mode of their own.
_REGULARISATION = 0.2
#: The numbers of parts for which an embedding is tried, when none is given.
COUNTS = (2, 3, 4, 6, 8, 11, 16, 22, 32)
ROUNDS, _POLYNOMIAL_DEGREE = 5, 10


def fuse(edges: Weights, motifs: Sequence[Weights]) -> Weights:
    """The edges plus the motifs. A common motif is scaled down; a rare one is never scaled up,
    since its few instances would then draw all the modes to themselves.
    """
    total = float(edges.degrees.sum())
    present = [(motif, weight) for motif in motifs if (weight := motif.data.sum(dtype=float))]
    share = _MOTIF_SHARE / max(len(present), 1)
    return added(
        [edges, *(weights.times(share * min(1, total / weight)) for weights, weight in present)]
    )


class Walk:
    """S·(F + A·D⁻¹·A less its diagonal)·S, with F the fused weights and S the inverse roots of
    the regularised degrees. The wedges are never listed, so a hub costs only its edges.
    """

    def __init__(self, edges: Weights, fused: Weights) -> None:
        self._edges, self._fused = edges.to_scipy(np.float32), fused.to_scipy(np.float32)
        self._inverse = (1 / np.maximum(edges.degrees, 1)).astype(np.float32)[:, None]
        self._returns = self._edges.power(2) @ self._inverse
        degrees = self._weighted(np.ones_like(self._inverse))
        self._scale = (degrees + _REGULARISATION * degrees.mean()) ** -0.5
        self.nodes = len(degrees)

    def _weighted(self, vectors: Array) -> Array:
        product = self._edges @ (self._inverse * (self._edges @ vectors))
        product += self._fused @ vectors
        product -= self._returns * vectors
        return product

    def times(self, vectors: Array) -> Array:
        """Each thread takes some columns, which do not depend on each other."""
        scaled, pieces = self._scale * vectors, min(current().threads, vectors.shape[1])
        blocks = map(np.ascontiguousarray, np.array_split(scaled, pieces, axis=1))
        return self._scale * np.hstack(parallel_map(self._weighted, list(blocks)))


def mode_count(clusters: int) -> int:
    """More than one a cluster: in real graphs, small tight groups take some of the slowest."""
    return 2 * clusters + 16


def slow_modes(
    walk: Walk, count: int, random_seed: int, rounds: int = ROUNDS
) -> tuple[Array, Array]:
    """The largest eigenvalues, ascending, and their vectors as columns, by filtered subspace
    iteration. A block finds repeated eigenvalues; the last few pairs stay rough.
    """
    count = min(count, walk.nodes)
    reserve(48 * walk.nodes * count, f"{count:,} eigenvectors of {walk.nodes:,} nodes")
    with one_thread():
        if walk.nodes <= 4 * count:  # the whole matrix is no larger than a few blocks
            values, vectors = np.linalg.eigh(walk.times(np.eye(walk.nodes, dtype=np.float32)))
            return values[-count:], vectors[:, -count:]
        start = np.random.default_rng(random_seed).standard_normal((walk.nodes, count), np.float32)
        values, vectors = _ritz(walk, start)
        for _ in range(rounds):
            values, vectors = _ritz(walk, _filtered(walk, vectors, float(values[0])))
    return values, vectors


def _ritz(walk: Walk, vectors: Array) -> tuple[Array, Array]:
    basis = np.linalg.qr(vectors)[0]
    values, rotation = np.linalg.eigh(basis.T @ walk.times(basis))
    return values, basis @ rotation


def _filtered(walk: Walk, vectors: Array, cutoff: float) -> Array:
    """A Chebyshev polynomial of the walk, which damps the eigenvalues from −1 to the cutoff."""
    radius = (max(cutoff, 0) + 1) / 2
    centre = radius - 1
    # Past a gain of about e¹⁰, single precision would lose the weaker modes.
    growth = np.arccosh(max((1 - centre) / radius, 1.001))
    before, now = vectors, (walk.times(vectors) - centre * vectors) / radius
    for _ in range(min(_POLYNOMIAL_DEGREE, int(10 / growth)) - 1):
        before, now = now, (walk.times(now) - centre * now) * (2 / radius) - before
    return now


def low_pass_points(modes: tuple[Array, Array], clusters: int) -> Array:
    """A unit row for each node, with a column for each cluster.

    Modes fade out towards the last, so no sharp cut-off matters. Once every node has the same
    length, the principal directions are those that many nodes share, and not a small group's.
    """
    values, vectors = (part[..., -mode_count(clusters) :] for part in modes)
    points = unit_rows((vectors * (values - max(values[0], 0)).clip(0)).astype(float))
    with one_thread():
        return unit_rows(points @ np.linalg.eigh(points.T @ points)[1][:, -clusters:])
