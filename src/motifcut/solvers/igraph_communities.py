"""Leiden and Infomap, by igraph. It is an optional extra, because its licence is the GPL."""

import random
import threading
from collections.abc import Callable
from typing import Any

import numpy as np

from motifcut.motif.weights import Weights
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import check_time, reserve
from motifcut.runtime.errors import Unsuited
from motifcut.runtime.forked import interruptibly
from motifcut.runtime.meter import loading
from motifcut.runtime.threads import one_thread

#: igraph has one random number generator for the whole process.
_LOCK = threading.Lock()
#: From this many pairs, Infomap can take a second.
_LONG_FROM = 10_000


def igraph_labels(
    name: str, weights: Weights, random_seed: int, cluster: Callable[[Any, Any], Any]
) -> Array:
    """`cluster` takes an igraph graph and its weights. A node without weight is its own part."""
    try:
        with loading():
            import igraph
    except ImportError:
        raise Unsuited(f"{name} needs igraph: pip install igraph") from None
    reserve(100 * len(weights.data), f"{name} on {len(weights.data) // 2:,} pairs")
    pairs, values = map(np.concatenate, zip(*weights.pairs(), strict=True))
    nodes, labels = np.flatnonzero(weights.degrees), np.arange(len(weights.degrees))

    def run() -> Array:
        graph = igraph.Graph(len(nodes), np.searchsorted(nodes, pairs))
        igraph.set_random_number_generator(random.Random(random_seed))
        try:
            return np.array(cluster(graph, values.astype(float).tolist()).membership)
        finally:
            igraph.set_random_number_generator(random)

    check_time()
    with _LOCK, one_thread():
        labels[nodes] = len(labels) + interruptibly(run, name, is_long=len(values) > _LONG_FROM)
    return labels
