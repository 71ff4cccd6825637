"""Overlapping NMI, as McDaid, Greene and Hurley (2011) define it, over the larger entropy.

Each set is a yes-or-no variable on all nodes. H(X | Y) sums, over the sets of X, the least
conditional entropy given one set of Y, among those that agree with it more than they disagree.

    ONMI = (H(X) − H(X | Y) + H(Y) − H(Y | X)) / 2 / max(H(X), H(Y))

`tests/results/test_covers.py` has the plain version, which compares all pairs.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from motifcut.runtime.arrays import Array, offsets
from motifcut.runtime.meter import loading


def overlapping_nmi(one: Sequence[Array], other: Sequence[Array], nodes: int) -> float:
    def h(count: Array) -> Array:
        return -count * np.log(np.maximum(count, 1) / nodes)

    sizes = [np.array([len(members) for members in cover]) for cover in (one, other)]
    entropies = [h(size) + h(nodes - size) for size in sizes]
    largest = max(entropy.sum() for entropy in entropies)
    if not largest:  # every set has all nodes
        return 1.0
    *pair, both = _pairs(one, other, sizes, nodes)
    first, second = sizes[0][pair[0]] - both, sizes[1][pair[1]] - both
    agreeing, differing = h(both) + h(nodes - first - second - both), h(first) + h(second)
    mutual = entropies[0][pair[0]] + entropies[1][pair[1]] - agreeing - differing
    information = 0.0
    for places, entropy in zip(pair, entropies, strict=True):
        best = np.zeros(len(entropy))
        np.maximum.at(best, places, mutual * (agreeing >= differing))
        information += best.sum() / 2
    return min(round(float(information / largest), 14), 1.0)


def _pairs(
    one: Sequence[Array], other: Sequence[Array], sizes: list[Array], nodes: int
) -> tuple[Array, Array, Array]:
    """The pairs of sets that may agree, some of them twice, and the nodes that each shares.

    Disjoint sets agree only if together they hold half of the nodes, so one holds a quarter.
    """
    with loading():
        from scipy.sparse import csr_array

    def matrix(cover: Sequence[Array], size: Array) -> Any:
        entries = np.ones(size.sum(), np.int64), np.concatenate(cover), offsets(size)
        return csr_array(entries, shape=(len(cover), nodes))

    shared = matrix(one, sizes[0]) @ matrix(other, sizes[1]).T
    tall, wide = (np.flatnonzero(4 * size >= nodes) for size in sizes)
    rows, columns = (
        np.nonzero(shared[tall].toarray() == 0),
        np.nonzero(shared[:, wide].toarray() == 0),
    )
    met = shared.tocoo()
    return (
        np.concatenate([met.row, tall[rows[0]], columns[0]]),
        np.concatenate([met.col, rows[1], wide[columns[1]]]),
        np.pad(met.data, (0, len(rows[0]) + len(columns[0]))),
    )
