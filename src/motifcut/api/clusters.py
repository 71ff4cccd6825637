"""From a method's nodes to a `Cluster`. The one evaluator has the last word."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from motifcut.graph.core import Graph
from motifcut.graph.names import shown_ids
from motifcut.io.truth import Truth
from motifcut.motif.index import MotifIndex
from motifcut.motif.units import Score
from motifcut.results.result import Cluster, Kind
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import notify
from motifcut.scores.f1 import Communities


@dataclass(frozen=True)
class Outcome:
    """What a kind of method contributes to a `Result`."""

    clusters: Sequence[Cluster]
    total_volume: int | float | None
    details: dict[str, Any] = field(default_factory=dict)
    scores: dict[str, float] | None = None
    #: The conductance at each size, for the plot.
    profile: Array | None = None
    lower_bound: float | None = None
    optimal: bool | None = None
    levels: tuple[tuple[tuple[Hashable, ...], ...], ...] | None = None
    kind: Kind = "set"


def make_cluster(index: MotifIndex, nodes: Array, score: Score, seed: int | None = None) -> Cluster:
    ids = index.graph.ids
    named = None if seed is None else ids[seed : seed + 1].tolist()[0]
    return Cluster(tuple(ids[np.sort(nodes)].tolist()), len(nodes), *score, named)


def notify_of_rounding(where: str = "") -> None:
    notify(
        f"the weights span too wide a range for the search, which rounds them, so a better cluster "
        f"may have been missed{where}; the scores are exact. Narrow the range, as by taking roots"
    )


def with_node_names(clusters: Sequence[Cluster], graph: Graph) -> tuple[Cluster, ...]:
    """The clusters, with their nodes' names if the graph has names beside its ids."""
    if not graph.label:
        return tuple(clusters)
    return tuple(
        replace(cluster, names=tuple(shown_ids(graph, graph.numbers(cluster.nodes))))
        for cluster in clusters
    )


def mean_f1(
    truth: Truth | None, index: MotifIndex, clusters: Sequence[Cluster]
) -> dict[str, float] | None:
    """The mean, over the clusters, of each one's scores against its best-matching community."""
    if truth is None:
        return None
    known = Communities(truth.communities, index.graph.node_count)
    matches = [known.best_match(index.graph.numbers(cluster.nodes)) for cluster in clusters]
    return {name: float(np.mean([match[name] for match in matches])) for name in matches[0]}
