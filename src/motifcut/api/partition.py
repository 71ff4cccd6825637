"""Run a partitioning method, and score a partition."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from motifcut.api.clusters import Outcome, make_cluster
from motifcut.cuts.conductance import reported_parts
from motifcut.graph.core import Graph
from motifcut.io.truth import Truth
from motifcut.method.problem import Labelled, Problem
from motifcut.motif.index import MotifIndex, edge_weights
from motifcut.results.result import Cluster
from motifcut.runtime.arrays import Array, frozen, offsets
from motifcut.runtime.budget import current, notify
from motifcut.runtime.errors import require
from motifcut.runtime.meter import clock
from motifcut.scores.partitions import agreement, block_counts, class_labels, modularity

#: With `scoring="auto"`, motif scores that are forecast to take longer on one core are left out.
_SCORING_SECONDS = 120
#: After a search on a guide, which listed nothing, the parts' cuts and the motif modularity get
#: only so long. The cuts may also take as long as so many counts of the graph.
_GUIDED_SECONDS, _GUIDED_COUNTS = (6, 1), 10
#: The modularity of one part is 0, give or take the rounding of its sums.
_UNDIVIDED = -1e-9


def cluster_count(asked: int | None, graph: Graph, truth: Truth | None, method: str) -> int:
    require(asked or truth, f"{method} needs the number of clusters: give --clusters K")
    count = asked or len(truth.communities if truth else ())
    require(
        count <= graph.node_count,
        f"{count:,} clusters are more than the graph's {graph.node_count:,} nodes",
    )
    if not asked:
        notify(f"the number of clusters, {count:,}, was taken from the truth", routine=True)
    return count


def _by_size(labels: Array) -> Array:
    """Labels from 0: the largest part first, and among equals the one with the smallest node."""
    _, firsts, inverse, sizes = np.unique(
        labels, return_index=True, return_inverse=True, return_counts=True
    )
    return frozen(np.argsort(np.lexsort((firsts, -sizes)))[inverse], np.int64)


def _parts(labels: Array) -> list[Array]:
    order = np.argsort(labels, kind="stable")
    return [order[start:stop] for start, stop in pairwise(offsets(np.bincount(labels)).tolist())]


def _scoring_allowance() -> float:
    """A method that stopped at its time limit leaves little time to score its answer."""
    budget = current()
    # Only a third of the usual grace, since scoring can take three times its forecast.
    left = max(budget.soft_deadline - clock(), 0) + max(1, budget.time_limit / 10) / 3
    return min(_SCORING_SECONDS, left * budget.threads)


def _most_seconds(index: MotifIndex) -> tuple[float, float]:
    """For the parts' cuts, and for the motif modularity."""
    if index.exact is index:
        return _SCORING_SECONDS, _SCORING_SECONDS
    counter, (cuts, weights) = index.exact.form.counter, _GUIDED_SECONDS
    return max(cuts, _GUIDED_COUNTS * counter.counting_seconds if counter else cuts), weights


def _dear_parts(index: MotifIndex, parts: list[Array]) -> int:
    """How many may take a count of the graph. A guide has the volumes that rule the others out."""
    if index.exact is index:
        return len(parts)
    form, total = index.exact.form, lambda: index.total_volume
    return max(sum(form.counts_cut(index.degrees[part].sum, total) for part in parts), 1)


def score_partition(index: MotifIndex, labels: Array, truth: Truth | None, scoring: str) -> Outcome:
    cutting_seconds, listing_seconds = _most_seconds(index)
    labels = _by_size(labels)
    parts = _parts(labels)
    dear, index, graph = _dear_parts(index, parts), index.exact, index.graph
    scores: dict[str, Any] = (
        agreement(class_labels(truth.communities, len(labels)), labels) if truth else {}
    )
    scores["modularity"] = modularity(edge_weights(graph), labels)
    allowed = min(cutting_seconds, _scoring_allowance())
    if scoring == "auto" and index.form.scoring_seconds(dear) > allowed:
        notify(
            f"exact scores for {index.name} would take long, and were left out; --scoring "
            "exact insists"
        )
        scoring = "none"
    if scoring == "none":
        bare = [
            Cluster(tuple(graph.ids[part].tolist()), len(part), None, None, None) for part in parts
        ]
        return Outcome(bare, None, scores=scores, kind="partition")
    cuts = reported_parts(index, labels)
    if not index.total_volume:
        notify(f"the graph has no instance of {index.name}, so the parts have no conductance")
    if scoring == "auto" and index.weighting_seconds() > min(listing_seconds, _scoring_allowance()):
        notify(
            f"the motif modularity for {index.name} would take long, and was left out; "
            "--weights-on edges is quick, and --scoring exact insists"
        )
    else:
        weights = index.summed_weights if index.source.countable else index.units.weights(index)
        scores["motif_modularity"] = modularity(weights, labels)
    clusters = [make_cluster(index, part, cut) for part, cut in zip(parts, cuts, strict=True)]
    return Outcome(clusters, index.units.volume(index), scores=scores, kind="partition")


def run_partition(
    method: Callable[[Problem], Labelled],
    indexes: Sequence[MotifIndex],
    truth: Truth | None,
    *,
    scoring: str,
) -> Outcome:
    """The parts are scored on the first motif."""
    graph = indexes[0].graph
    require(len(graph.indices), f"{graph.origin.path or 'the graph'} has no edges to cluster")
    found = method(Problem(graph, tuple(indexes)))
    outcome = score_partition(indexes[0], found.labels, truth, scoring)
    if found.details.get("goal") == "roles":
        graph = replace(graph, directed=found.details["directed"])
        outcome.details["blocks"] = block_counts(graph, _by_size(found.labels)).tolist()
    elif outcome.scores and (outcome.scores["modularity"] or 0) < _UNDIVIDED:
        notify(
            "these parts keep fewer edges inside than chance would, so as communities they are "
            "worse than no division"
        )
    outcome.details.update(found.details)
    if found.per_node:
        rows = {"nodes": graph.ids, **found.per_node}
        outcome.details.update({name: values.tolist() for name, values in rows.items()})
    if found.levels is None:
        return outcome
    levels = (_parts(_by_size(labels)) for labels in found.levels)
    named = tuple(tuple(tuple(graph.ids[part].tolist()) for part in parts) for parts in levels)
    return replace(outcome, levels=named)


def labels_of(parts: Truth, graph: Graph) -> Array:
    """A user's partition. The nodes that it leaves out form one more part."""
    labels = class_labels(parts.communities, graph.node_count)
    listed = np.concatenate(parts.communities)
    if (twice := listed[labels[listed] < 0]).size:
        require(
            False,
            f"node {graph.ids[twice[:1]].tolist()[0]!r} is in several parts of the partition; "
            "--cover takes groups that overlap",
        )
    if left := int((labels < 0).sum()):
        notify(f"{left:,} nodes are not in the partition, and were scored as one more part")
    return labels
