"""Communities, from edges and motifs together.

Given their number, it embeds edges, motifs and wedges, and then fits a block model. Otherwise
`scales.py` chooses the scale. Without a number, the modularity is never below that of no division.
"""

import math
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from motifcut.graph.subgraph import subgraph
from motifcut.method.partition.best_partition.block_model import description_length, settle
from motifcut.method.partition.best_partition.low_pass import (
    COUNTS,
    Walk,
    fuse,
    low_pass_points,
    mode_count,
    slow_modes,
)
from motifcut.method.partition.best_partition.merging import louvain_parts, merge_down
from motifcut.method.partition.best_partition.scales import Rung, choose, climb, other_levels
from motifcut.method.partition.best_partition.splitting import split_up
from motifcut.method.problem import Labelled, Problem
from motifcut.motif.components import weighted_components
from motifcut.motif.notation import parse_motif
from motifcut.motif.weights import Weights
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import check_time, while_time_lasts
from motifcut.runtime.time_limit import within_time_limit
from motifcut.scores.partitions import modularity
from motifcut.solvers.modularity import Level, maximise, renumbered
from motifcut.solvers.spectral.embedding import each_fit, k_means, label_the_rest, main_components

#: The most work, in `_Search.work`'s units, for an embedding.
_MOST_WORK = 1e9
#: With no number given, the embedding is tried for up to so many parts, unless the best rung has
#: over twice that. With so few parts and rounds, it costs a fixed multiple of the edges.
_MOST_EMBEDDED_PARTS, _QUICK_ROUNDS, _QUICK_RESTARTS = 16, 2, 2
#: With no number given, a component below this share of the largest is one cluster.
_FRAGMENT_SHARE = 0.1
#: The walk has these already.
_BUILT_IN = parse_motif("edge"), parse_motif("wedge")


class _Search:
    """Partitions of the main components, whose nodes are renumbered from 0."""

    def __init__(self, problem: Problem, nodes: Array, random_seed: int) -> None:
        self.problem, self.nodes, self.random_seed = problem, nodes, random_seed
        self.graph = subgraph(problem.graph, nodes)
        self.edges, self.caveat = problem.adjacency.among(nodes), ""

    @cached_property
    def fused(self) -> Weights:
        # The walk has the edges and the wedges already.
        others = [index for index in self.problem.indexes if index.source.motif not in _BUILT_IN]
        motifs = [index.relative_weights for index in others]
        # On a dense W these sums take seconds. They change nothing, so a time limit may leave them.
        return within_time_limit(
            lambda: fuse(self.edges, [each.among(self.nodes) for each in motifs])
        )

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

    def may_replace(self, new: Array, old: Array) -> bool:
        """Borders that the model draws may cost modularity, but not most of it."""
        after, before = (modularity(self.edges, labels) or 0.0 for labels in (new, old))
        return after >= min(before, before / 2)

    def with_count(self, clusters: int) -> Iterator[tuple[str, Array]]:
        if clusters in (1, len(self.nodes)):
            return
        labels, kept = louvain_parts(self.fused, clusters, self.random_seed), clusters
        yield "louvain", labels
        if self.work(clusters) <= _MOST_WORK:
            modes = slow_modes(self.walk, mode_count(clusters), self.random_seed)
            points = low_pass_points(modes, clusters)
            check_time()
            settled = settle(self.edges, k_means(points, clusters, self.random_seed))
            if self.may_replace(split := split_up(points, settled, clusters), labels):
                labels, kept = split, int(settled.max()) + 1
                yield "embedding", labels
        if kept < clusters:
            why = f"a fit kept {kept:,}, and the rest come from splitting"
        elif self.prefers_half(labels):
            why = "half as many describe its edges more briefly"
        else:
            return
        self.caveat = (
            f"the graph supports fewer than {clusters:,} clusters: {why}; without --clusters, "
            "their number is found"
        )

    def prefers_half(self, labels: Array) -> bool:
        merged = merge_down(self.edges, labels, (int(labels.max()) + 1) // 2)
        return description_length(self.edges, merged) < description_length(self.edges, labels)

    def embedded(self, rung: Rung) -> Iterator[Rung]:
        counts = [count for count in COUNTS if count <= min(_MOST_EMBEDDED_PARTS, len(self.nodes))]
        if rung.labels.max() >= 2 * _MOST_EMBEDDED_PARTS or self.work(counts[-1]) > _MOST_WORK:
            return
        modes = slow_modes(self.walk, mode_count(counts[-1]), self.random_seed, _QUICK_ROUNDS)

        def fitted(count: int) -> Rung:
            labels = k_means(
                low_pass_points(modes, count), count, self.random_seed, _QUICK_RESTARTS
            )
            return Rung.of(self.edges, settle(self.edges, labels), rung.resolution, "embedding")

        yield from each_fit(fitted, counts)

    def without_count(self, random: np.random.Generator) -> Rung | None:
        """None if time ran out before there was any."""
        rungs: list[Rung] = []
        with while_time_lasts():
            for rung in climb(self.edges, self.fused, random):
                rungs.append(rung)  # one by one, to keep them at the time limit
            rungs += self.embedded(choose(rungs))
        if rungs and choose(rungs).length >= -1e-6:
            self.caveat = (
                "no division describes the edges more briefly than none, so these parts, of the "
                "highest modularity, may be chance"
            )
            return max(rungs, key=lambda rung: rung.modularity)
        return choose(rungs) if rungs else None

    def at_resolution(self, resolution: float, random: np.random.Generator) -> Rung | None:
        with while_time_lasts():
            labels = maximise(Level.of(self.fused), resolution, random)
            return Rung.of(self.edges, labels, resolution)
        return None


def find_communities(
    problem: Problem, clusters: int | None, levels: bool, asked: float | None, random_seed: int
) -> tuple[Labelled, str]:
    """The parts, and anything to be said against them."""
    components = weighted_components(problem.adjacency)
    if clusters:
        nodes = np.sort(np.concatenate(main_components(problem.adjacency, clusters)))
    else:
        sizes = np.bincount(components)
        nodes = np.flatnonzero(sizes[components] >= max(2, _FRAGMENT_SHARE * sizes.max()))
    search = _Search(problem, nodes, random_seed)
    random, resolution = np.random.default_rng(random_seed), 1.0
    source, found = "hubs", search.around_hubs(clusters or math.isqrt(len(nodes) // 2))
    if clusters:
        with while_time_lasts():
            for answer in search.with_count(clusters):
                source, found = answer
        labels = label_the_rest(problem.graph, nodes, found)
    else:
        if rung := search.at_resolution(asked, random) if asked else search.without_count(random):
            source, resolution, found = rung.found_by, rung.resolution, rung.labels
        if not asked and (modularity(search.edges, found) or 0) < 0:
            source, found = "components", renumbered(components[nodes])
        labels = components.astype(np.int64) + len(nodes)
        labels[nodes] = found
    nested = _levels(search, labels, resolution, random) if levels else None
    return Labelled(
        labels, {"goal": "communities", "found_by": source}, levels=nested
    ), search.caveat


def _levels(
    search: _Search, labels: Array, resolution: float, random: np.random.Generator
) -> tuple[Array, ...]:
    """Labels for all nodes, from coarse to fine. The given ones are among them."""
    found, inner = [labels], renumbered(labels[search.nodes])
    with while_time_lasts():
        for level in other_levels(search.fused, inner, resolution, random):
            # A node outside the main components goes with the first node of its part.
            home = np.arange(labels.max() + 1) + len(level)
            home[labels[search.nodes][::-1]] = level[::-1]
            found.append(home[labels])
            found[-1][search.nodes] = level
    return tuple(sorted(found, key=lambda level: len(np.unique(level))))
