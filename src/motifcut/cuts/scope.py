"""The part of a graph that a whole-graph method treats as the graph."""

from dataclasses import dataclass

import numpy as np

from motifcut.motif.bundles import LARGEST_COUNT, too_many
from motifcut.motif.components import weighted_components
from motifcut.motif.index import MotifIndex, two_mode_remedy
from motifcut.runtime.arrays import Array, frozen
from motifcut.runtime.errors import NoInstance


@dataclass(frozen=True, eq=False)
class Scope:
    """Whole motif components: their nodes, ascending, and their volume."""

    index: MotifIndex
    nodes: Array
    volume: int
    #: Motif components in the whole graph.
    components: int


def require_instances(index: MotifIndex) -> None:
    where = index.graph.origin.path or "the graph"
    if index.total_volume > LARGEST_COUNT:
        raise too_many()
    message = f"{where} has no instance of the motif {index.name}"
    if not index.total_volume:
        remedy = two_mode_remedy(index.graph, index.source.motif)
        raise NoInstance(f"{message}; {remedy}" if remedy else message)


def choose_scope(index: MotifIndex, scope: str) -> Scope:
    """All nodes that lie in an instance, or the component with the most nodes (then volume)."""
    nodes = np.flatnonzero(index.degrees)
    require_instances(index)
    labels = index.components[nodes]
    sizes = np.bincount(labels)
    if scope == "largest":
        tied = np.flatnonzero(sizes == sizes.max())
        if len(tied) > 1:
            tied = tied[np.argsort(-np.bincount(labels, index.degrees[nodes])[tied], kind="stable")]
        nodes = nodes[labels == tied[0]]
    volume = int(index.degrees[nodes].sum())
    return Scope(index, frozen(nodes, np.int32), volume, int(np.count_nonzero(sizes)))


def piece_of(index: MotifIndex, nodes: Array, seed: int) -> Array:
    """The nodes of a set that are connected to the seed within it, by pairs with weight in W.

    With a seed of −1, it is the set's largest such piece.
    """
    nodes = np.sort(nodes)
    labels = weighted_components(index.links.among(nodes))
    if seed < 0:
        return nodes[labels == np.bincount(labels, minlength=1).argmax()]
    return nodes[labels == labels[np.searchsorted(nodes, seed)]]


def joins(index: MotifIndex, nodes: Array, seeds: Array) -> bool:
    """Whether one piece of a set holds all the seeds, which are among its nodes."""
    return bool(np.isin(seeds, piece_of(index, nodes, seeds[0])).all())
