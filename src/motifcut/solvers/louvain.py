"""Louvain's modularity maximisation, by scikit-network.

The baselines and the papers' methods use it, so that a comparison with them is not one with our own
`modularity.py`. igraph has one too, but its licence keeps it out of a default install.
"""

import numpy as np

from motifcut.motif.weights import Weights
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import check_time, reserve
from motifcut.runtime.forked import interruptibly
from motifcut.runtime.meter import loading
from motifcut.runtime.threads import one_thread

#: From this many entries, one level can take a second.
_LONG_FROM = 500_000


def louvain_labels(
    weights: Weights, resolution: float, random_seed: int, *, levels: int | None = None
) -> Array:
    """A label from 0 for each node, after at most so many levels.

    A node without weight is a part of its own.
    """
    if not weights.data.any():
        return np.arange(len(weights.indptr) - 1)
    with loading():
        from scipy.sparse import csr_matrix
        from sknetwork.clustering import Louvain
    reserve(64 * len(weights.data), f"Louvain on {len(weights.data) // 2:,} pairs")
    model = Louvain(
        resolution=resolution,
        modularity="newman",
        n_aggregations=levels or -1,
        shuffle_nodes=True,
        return_probs=False,
        return_aggregate=False,
        random_state=int(random_seed),
    )
    check_time()
    matrix = csr_matrix(weights.to_scipy(np.float64))
    with one_thread():
        labels = interruptibly(
            lambda: model.fit_predict(matrix), "Louvain", is_long=matrix.nnz > _LONG_FROM
        )
    return labels.astype(np.int64)
