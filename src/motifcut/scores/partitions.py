"""Scores of a partition: modularity, and agreement with known classes."""

from collections.abc import Sequence
from typing import Protocol

import numpy as np

from motifcut.graph.core import Graph
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import require
from motifcut.runtime.meter import loading

#: The expected information that AMI subtracts costs about parts × nodes.
_MOST_AMI_WORK = 10**8


class Cuttable(Protocol):
    """What modularity needs of `Weights`."""

    @property
    def degrees(self) -> Array: ...

    def leaving(self, labels: Array) -> Array: ...


def modularity(weights: Cuttable, labels: Array) -> float | None:
    """Newman's modularity for labels from 0 up; None where there is no weight."""
    total = float(weights.degrees.sum())
    if total == 0:
        return None
    crossing = float(weights.leaving(labels).sum())
    return (
        1 - crossing / total - float(np.square(np.bincount(labels, weights.degrees) / total).sum())
    )


def block_counts(graph: Graph, labels: Array) -> Array:
    """The arcs from each part to each. Without directions, the edges between each two."""
    count, ends = int(labels.max()) + 1, labels[graph.edges()]
    blocks = np.bincount(ends[:, 0] * count + ends[:, 1], minlength=count**2).reshape(count, count)
    return blocks if graph.directed else blocks + blocks.T - np.diag(blocks.diagonal())


def class_labels(communities: Sequence[Array], nodes: int) -> Array:
    """Each node's class, or −1 if it has none or several."""
    members, classes = np.concatenate(communities), np.full(nodes, -1)
    classes[members] = np.repeat(
        np.arange(len(communities)), [len(community) for community in communities]
    )
    return np.where(np.bincount(members, minlength=nodes) == 1, classes, -1)


def agreement(classes: Array, labels: Array) -> dict[str, float]:
    """NMI and AMI (over the mean of the entropies), and the adjusted and plain Rand indices."""
    with loading():
        from sklearn import metrics
    known = classes >= 0
    require(
        known.any(),
        "no node has exactly one class in the truth, so a partition cannot be scored against it",
    )
    if not known.all():
        notify(
            f"NMI and the Rand indices use the {known.sum():,} of {len(known):,} nodes that have "
            "exactly one class"
        )
    pair = classes[known], labels[known]
    is_small = max(len(np.unique(side)) for side in pair) * known.sum() <= _MOST_AMI_WORK
    return {
        "nmi": float(metrics.normalized_mutual_info_score(*pair)),
        **({"ami": float(metrics.adjusted_mutual_info_score(*pair))} if is_small else {}),
        "ari": float(metrics.adjusted_rand_score(*pair)),
        "rand": float(metrics.rand_score(*pair)),
    }
