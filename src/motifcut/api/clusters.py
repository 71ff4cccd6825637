"""From a method's nodes to a `Cluster`. The one evaluator has the last word."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from motifcut.graph.core import Graph
from motifcut.io.truth import Truth
from motifcut.motif.index import MotifIndex
from motifcut.motif.units import Score
from motifcut.results.result import Cluster, Kind
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import notify
from motifcut.scores.covers import overlapping_nmi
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
    #: The ids that the profile swept, in their order.
    order: Array | None = None


def make_cluster(index: MotifIndex, nodes: Array, score: Score) -> Cluster:
    return Cluster(tuple(index.graph.ids[np.sort(nodes)].tolist()), len(nodes), *score)


def notify_of_rounding(where: str = "") -> None:
    notify(
        f"the weights span too wide a range for the search, which rounds them, so a better cluster "
        f"may have been missed{where}; the scores are exact. Narrow the range, as by taking roots"
    )


def with_truth(outcome: Outcome, truth: Truth, graph: Graph) -> Outcome:
    """Name each cluster's best-matching class. Sets get the means of their scores against it.

    A cover also gets the overlapping NMI, as does a partition if the truth overlaps.
    """
    known, clusters, matches = Communities(truth.communities, graph.node_count), [], []
    sets = [graph.numbers(cluster.nodes) for cluster in outcome.clusters]
    for cluster, members in zip(outcome.clusters, sets, strict=True):
        labels, shared = known.overlaps(members)
        counts = dict(zip((truth.names[label] for label in labels), shared.tolist(), strict=True))
        classes = counts if outcome.kind == "partition" else None
        clusters.append(replace(cluster, matched_class=next(iter(counts), None), classes=classes))
        matches.append(known.best_match(members))
    means = {name: float(np.mean([match[name] for match in matches])) for name in matches[0]}
    scores = outcome.scores or means
    if outcome.kind == "cover" or (outcome.kind == "partition" and np.diff(known.starts).max() > 1):
        scores = scores | {"onmi": overlapping_nmi(sets, truth.communities, graph.node_count)}
    return replace(outcome, clusters=clusters, scores=scores)
