"""F1 of a cluster against the known community that it matches best."""

from collections.abc import Sequence

import numpy as np

from motifcut.runtime.arrays import Array, row_entries


class Communities:
    """Known communities by node, so that scoring a cluster costs its size."""

    def __init__(self, communities: Sequence[Array], nodes: int) -> None:
        self.sizes = np.array([len(members) for members in communities])
        members = np.concatenate(communities)
        order = np.argsort(members, kind="stable")
        self.labels = np.repeat(np.arange(len(communities)), self.sizes)[order]
        self.starts = np.searchsorted(members[order], np.arange(nodes + 1))

    def overlaps(self, cluster: Array) -> tuple[Array, Array]:
        """The communities that the cluster meets, the best match first, and the nodes shared."""
        labels, shared = np.unique(
            self.labels[row_entries(self.starts, cluster)], return_counts=True
        )
        order = np.argsort(-shared / (len(cluster) + self.sizes[labels]), kind="stable")
        return labels[order], shared[order]

    def best_match(self, cluster: Array) -> dict[str, float]:
        labels, shared = self.overlaps(cluster)
        if not len(labels):
            return match_scores(0, 1, 1)
        return match_scores(int(shared[0]), len(cluster), int(self.sizes[labels[0]]))


def match_scores(shared: int, found: int, known: int) -> dict[str, float]:
    return {
        "f1": 2 * shared / (found + known),
        "precision": shared / found,
        "recall": shared / known,
    }
