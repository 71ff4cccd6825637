"""SMGP's kernels: the ways to partition a graph whose edges carry motif weights."""

from dataclasses import dataclass, replace

import numpy as np

from motifcut.cuts.sweep import weighted_sweep
from motifcut.graph.core import Graph
from motifcut.method.partition.smgp import published
from motifcut.motif.components import weighted_components
from motifcut.motif.pattern import AnyMotif, Motif
from motifcut.motif.weights import Weights
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import Unsuited, require
from motifcut.runtime.meter import loading
from motifcut.scores.partitions import modularity
from motifcut.solvers.diffusion import diffuse
from motifcut.solvers.fennel import fennel_labels

_CLUSTERS, _ALPHA = 10, 0.98
#: The share of the PageRank that may stay unpushed.
_RESIDUAL = 0.1
#: The far side keeps this share of the volume: samples cut tiny groups loose, at conductance 0.
_LEAST_REST = 0.1


def edge_motif(motif: AnyMotif, method: str) -> Motif:
    """The motif with its weight on an instance's edges alone."""
    assert isinstance(motif, Motif)
    weighed = motif if motif.is_clique else replace(motif, edges_only=True)
    require(
        any(weighed.is_weighted(*edge) for edge in motif.edges),
        f"{method} weighs edges, and no edge of {motif.name} joins two anchors",
        Unsuited,
    )
    return weighed


@dataclass(frozen=True, eq=False)
class Partitioner:
    """One of SMGP's kernels with its settings: it partitions weights, and scores the partition."""

    graph: Graph
    kernel: str
    clusters: int | None
    random_seed: int
    #: Use the definitions of the authors' code in place of the standard ones.
    as_published: bool = False

    def __post_init__(self) -> None:
        require(
            not self.as_published or self.kernel in published.KERNELS,
            f"--as-published needs the kernel {' or '.join(published.KERNELS)}: "
            f"the authors have no {self.kernel} kernel",
        )
        if self.clusters and self.kernel == "mappr" and self.clusters != 2:
            notify("the mappr kernel makes two parts, whatever --clusters says")
        if self.clusters and self.kernel == "louvain":
            notify("the louvain kernel chooses the number of parts, whatever --clusters says")

    @property
    def measure(self) -> str:
        return "conductance" if self.kernel == "mappr" else "modularity"

    def split(self, weights: Weights, *, sampled: bool = False) -> Array:
        """A label from 1 up for each node, or 0 for a node that has no weight to place it by."""
        graph = self.graph
        clusters = self.clusters or min(_CLUSTERS, max(2, graph.node_count // 2))
        if self.as_published:
            weights = self._published_weights(weights, sampled)
            if self.kernel == "fennel":
                return published.fennel(graph, weights, clusters) + 1
            return published.bisect(graph, weights, sampled=sampled) + 1
        if self.kernel == "fennel":
            return fennel_labels(graph, weights, clusters) + 1
        if self.kernel == "mappr":
            return _bisect(graph, weights)
        if self.kernel == "louvain":
            return _louvain(weights, self.random_seed)
        return _spectral(weights, clusters, self.random_seed)

    def objective(self, weights: Weights, labels: Array, *, sampled: bool = False) -> float:
        """The kernel's own measure of labels from 0 up, on weights that are not all 0."""
        if self.as_published:
            weights = self._published_weights(weights, sampled)
            if self.kernel == "fennel":
                return published.modularity(weights, labels)
            return published.conductance(weights, labels)
        if self.kernel != "mappr":
            return modularity(weights, labels) or 0.0
        side = (labels == labels[np.argmax(weights.degrees)]).astype(np.int64)
        smaller = np.bincount(side, weights.degrees, 2).min()
        return float(weights.leaving(side)[1] / smaller) if smaller else 1.0

    def _published_weights(self, weights: Weights, sampled: bool) -> Weights:
        """The authors add 1 to every edge, except for MAPPR on exact weights."""
        added = int(sampled or self.kernel == "fennel")
        return published.edge_weights(self.graph, weights, added)

    def completed(self, labels: Array) -> Array:
        """The nodes that `split` left at 0 follow their neighbours."""
        if labels.all():
            return labels
        with loading():
            from motifcut.solvers.spectral.embedding import label_the_rest
        return label_the_rest(self.graph, np.flatnonzero(labels), labels[labels > 0])


def _whole_numbers(weights: Weights) -> Weights:
    """Integers for the exact sweep, without the zeros that the diffusion would pass many times."""
    data = weights.data
    if data.dtype.kind == "f":
        data = np.rint(data * (2.0**52 / weights.degrees.sum()))
    kept = np.flatnonzero(data)
    indptr = np.searchsorted(kept, weights.indptr)
    return Weights(indptr, weights.indices[kept], data[kept].astype(np.int64))


def _bisect(graph: Graph, weights: Weights) -> Array:
    """MAPPR from the node with the most neighbours in the heaviest component."""
    weights = _whole_numbers(weights)
    degrees, components = weights.degrees, weighted_components(weights)
    heaviest = components == np.bincount(components, degrees).argmax()
    seed, total = int(np.argmax(graph.degrees * heaviest)), int(degrees.sum())
    order = diffuse(weights, seed, _ALPHA, _RESIDUAL / total).order(degrees)
    profile = weighted_sweep(weights, order, total)
    length = profile.best_length(profile.volumes <= (1 - _LEAST_REST) * total)
    labels = np.where(degrees > 0, 2, 0)
    labels[order[:length]] = 1
    return labels


def _louvain(weights: Weights, random_seed: int) -> Array:
    with loading():
        from motifcut.solvers.louvain import louvain_labels
    return np.where(weights.degrees > 0, louvain_labels(weights, 1.0, random_seed) + 1, 0)


def _spectral(weights: Weights, clusters: int, random_seed: int) -> Array:
    with loading():
        from motifcut.solvers.spectral.embedding import embed, k_means, unit_rows
    nodes, points = embed(weights, clusters, random_seed)
    labels = np.zeros(len(weights.degrees), np.int64)
    labels[nodes] = k_means(unit_rows(points), clusters, random_seed) + 1
    return labels
