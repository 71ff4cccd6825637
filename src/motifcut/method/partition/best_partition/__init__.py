"""Our best partition: embed edges, motifs and wedges together, then fit a block model.

Each search yields ever better answers, so that a time limit can stop it anywhere.
"""

import math
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from motifcut.graph.subgraph import subgraph
from motifcut.method.partition.best_partition.block_model import description_length, settle
from motifcut.method.partition.best_partition.low_pass import (
    Walk,
    fuse,
    low_pass_points,
    mode_count,
)
from motifcut.method.partition.best_partition.merging import louvain_parts
from motifcut.method.problem import Labelled, Problem
from motifcut.motif.components import weighted_components
from motifcut.motif.weights import Weights, adjacency
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import check_time, notify, while_time_lasts
from motifcut.solvers.louvain import louvain_labels
from motifcut.solvers.spectral.embedding import k_means, label_the_rest, main_components

#: The most work, in `_Search.work`'s units, for one embedding, and for each of a series.
_MOST_WORK, _MOST_WORK_IN_SERIES = 1e9, 1e8
#: The number of clusters moves by each of these ratios in turn, and always by at least one.
_RATIOS = (2, 1.4, 1.15, 1)
#: With no number given, a component below this share of the largest is one cluster.
_FRAGMENT_SHARE = 0.1


class _Search:
    """Partitions of the main components, whose nodes are renumbered from 0."""

    def __init__(self, problem: Problem, nodes: Array, random_seed: int) -> None:
        self.problem, self.nodes, self.random_seed = problem, nodes, random_seed
        self.graph = subgraph(problem.graph, nodes)
        self.edges = adjacency(self.graph)

    @cached_property
    def fused(self) -> Weights:
        # The walk has the edges and the wedges already.
        others = [
            index for index in self.problem.indexes if index.motif.name not in ("edge", "wedge")
        ]
        return fuse(self.edges, [index.weights.among(self.nodes) for index in others])

    @cached_property
    def walk(self) -> Walk:
        return Walk(self.edges, self.fused)

    def work(self, clusters: int) -> int:
        modes = min(mode_count(clusters), len(self.nodes))
        return modes * (len(self.fused.data) + len(self.nodes) * modes)

    def around_hubs(self, clusters: int) -> Array:
        """A rough answer in one pass: each node follows a hub. Every component has one."""
        order = np.argsort(-self.edges.degrees, kind="stable")
        firsts = np.unique(weighted_components(self.edges)[order], return_index=True)[1]
        hubs = np.append(order[firsts], np.delete(order, firsts))[: max(clusters, len(firsts))]
        return label_the_rest(self.graph, hubs, np.arange(len(hubs)))

    def embedded(self, clusters: int) -> Array:
        points = low_pass_points(self.walk, clusters, self.random_seed)
        check_time()
        return settle(self.edges, k_means(points, clusters, self.random_seed), clusters)

    def with_count(self, clusters: int) -> Iterator[tuple[str, Array]]:
        if clusters in (1, len(self.nodes)):
            return
        yield "louvain", louvain_parts(self.fused, clusters, self.random_seed)
        if self.work(clusters) <= _MOST_WORK:
            yield "embedding", self.embedded(clusters)

    def without_count(self) -> Iterator[tuple[str, Array]]:
        """The shortest description: first over Louvain's resolutions, then over embeddings."""
        shortest, resolution, count = math.inf, 1.0, 0
        while True:
            labels = louvain_labels(self.fused, resolution, self.random_seed)
            if (length := description_length(self.edges, labels)) >= shortest:
                break
            shortest, resolution, count = length, 3 * resolution, int(labels.max()) + 1
            yield "louvain", labels
        if self.work(count) <= _MOST_WORK_IN_SERIES:
            for length, labels in self._nearby_counts(count):
                if length < shortest:
                    shortest = length
                    yield "embedding", labels
        if shortest >= -1e-6:
            notify(
                "no division describes the edges more briefly than none, so these parts, of the "
                "highest modularity, may be chance"
            )
            yield "louvain", louvain_labels(self.fused, 1.0, self.random_seed)

    def _nearby_counts(self, count: int) -> Iterator[tuple[float, Array]]:
        """Walk downhill from a number of clusters, in ever smaller steps."""
        lengths: dict[int, float] = {}
        for ratio in _RATIOS:
            centre = 0
            while centre != count:
                centre = count
                fewer = min(round(centre / ratio), centre - 1)
                for tried in (centre, fewer, max(round(centre * ratio), centre + 1)):
                    if tried not in lengths and 2 <= tried <= len(self.nodes):
                        labels = self.embedded(tried)
                        lengths[tried] = description_length(self.edges, labels)
                        yield lengths[tried], labels
                count = min(lengths, key=lengths.__getitem__)


def best_partition(
    problem: Problem, *, clusters: int | None = None, random_seed: int = 0
) -> Labelled:
    components = weighted_components(problem.adjacency)
    if clusters:
        nodes = np.sort(np.concatenate(main_components(problem.adjacency, clusters)))
    else:
        sizes = np.bincount(components)
        nodes = np.flatnonzero(sizes[components] >= max(2, _FRAGMENT_SHARE * sizes.max()))
    search = _Search(problem, nodes, random_seed)
    best = "hubs", search.around_hubs(clusters or math.isqrt(len(nodes) // 2))
    with while_time_lasts():
        for answer in search.with_count(clusters) if clusters else search.without_count():
            best = answer
    source, found = best
    if clusters:
        return Labelled(label_the_rest(problem.graph, nodes, found), {"found_by": source})
    labels = components.astype(np.int64) + len(nodes)
    labels[nodes] = found
    return Labelled(labels, {"found_by": source})
