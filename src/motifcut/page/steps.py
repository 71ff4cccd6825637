"""What a reader steps through: a result's levels, some sets of its sweep, or its one answer."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain, pairwise
from typing import Any

import numpy as np

from motifcut.cuts.conductance import reported, reported_parts
from motifcut.cuts.scope import choose_scope
from motifcut.graph.core import Graph
from motifcut.graph.names import seeds_of
from motifcut.motif.index import MotifIndex
from motifcut.runtime.arrays import Array, offsets, union

_MOST_STOPS, _FEWEST_STOPS = 48, 4
#: Each stop of a sweep is counted anew. Together they get about this long, by the forecast.
_SWEEP_SECONDS = 20
#: A page takes no further seed once it has so many members.
MOST_AROUND_SEEDS = 200_000
_NO_SCORE = None, None, None


@dataclass(frozen=True, eq=False)
class Group:
    """A cluster, a part or a level of one."""

    #: Ascending.
    nodes: Array
    #: Its cut, volume and conductance.
    score: tuple[Any, Any, Any]
    seeds: Sequence[int] = ()
    matched_class: str | None = None


@dataclass(frozen=True, eq=False)
class Step:
    label: str
    groups: Sequence[Group]
    is_answer: bool = False


def make_steps(result: Any, graph: Graph, index: MotifIndex | None) -> tuple[str, list[Step]]:
    """What the steps are, and the steps. There is no index if the result has no motif scores."""
    clusters = result.clusters
    if result.kind == "seeded":  # many seeds may each hold much of the graph
        sizes = [sum(map(len, one.levels or [one.nodes])) for one in clusters]
        clusters = clusters[: np.searchsorted(np.cumsum(sizes), MOST_AROUND_SEEDS) + 1]
    sets = _numbered(graph, [cluster.nodes for cluster in clusters])
    groups = [
        Group(
            nodes,
            (cluster.cut, cluster.volume, cluster.conductance),
            graph.numbers(seeds).tolist() if (seeds := seeds_of(cluster)) else (),
            cluster.matched_class,
        )
        for nodes, cluster in zip(sets, clusters, strict=True)
    ]
    if result.levels:
        kind, steps = "levels", _partitions(result.levels, graph, index)
    elif index and result.clusters[0].levels:
        kind, steps = "levels", _communities(clusters, groups, index)
    elif index and result._order is not None and len(groups) == 1:
        kind, steps = "sweep", _stops(result, groups[0], index)
    else:
        kind, steps = "", []
    for place, step in enumerate(steps):
        if len(step.groups) == len(groups) and all(
            np.array_equal(one.nodes, nodes) for one, nodes in zip(step.groups, sets, strict=True)
        ):
            steps[place] = Step(step.label, groups, is_answer=True)
            return kind, steps
    smaller = sum(kind == "sweep" and len(step.groups[0].nodes) < len(sets[0]) for step in steps)
    steps.insert(smaller, Step("", groups, is_answer=True))
    return kind, steps


def labels_of(groups: Sequence[Group], node_count: int) -> Array:
    """Each node's first group, or −1."""
    labels = np.full(node_count, -1)
    for place, group in reversed(list(enumerate(groups))):
        labels[group.nodes] = place
    return labels


def _numbered(graph: Graph, sets: Sequence[Sequence[Any]]) -> list[Array]:
    numbers, ends = graph.numbers(chain.from_iterable(sets)), offsets(np.array([*map(len, sets)]))
    return [np.sort(numbers[start:stop]) for start, stop in pairwise(ends.tolist())]


def _partitions(levels: Sequence[Any], graph: Graph, index: MotifIndex | None) -> list[Step]:
    steps = []
    for number, level in enumerate(levels, 1):
        parts = [Group(nodes, _NO_SCORE) for nodes in _numbered(graph, level)]
        if index:
            scores = reported_parts(index, labels_of(parts, graph.node_count))
            parts = [replace(one, score=score) for one, score in zip(parts, scores, strict=True)]
        steps.append(Step(f"Level {number} of {len(levels)}", parts))
    return steps


def _communities(clusters: Sequence[Any], groups: Sequence[Group], index: MotifIndex) -> list[Step]:
    """A seed with fewer levels than another stays at its last."""
    nested = [
        [Group(nodes, reported(index, nodes), group.seeds) for nodes in levels]
        for cluster, group in zip(clusters, groups, strict=True)
        for levels in [_numbered(index.graph, cluster.levels)]
    ]
    count = max(map(len, nested))
    return [
        Step(f"Level {at + 1} of {count}", [levels[min(at, len(levels) - 1)] for levels in nested])
        for at in range(count)
    ]


def _stops(result: Any, answer: Group, index: MotifIndex) -> list[Step]:
    """Every set of a short sweep.

    Of a long one, the best set in each of some ranges of size, and those next to the answer.
    """
    order, profile = index.graph.numbers(result._order.tolist()), result._profile[:-1]
    is_member, size = np.isin(order, answer.nodes), len(answer.nodes)
    if not answer.seeds and is_member[-size:].sum() > is_member[:size].sum():
        order, profile = order[::-1], profile[::-1]  # the answer is what the sweep left over
    else:
        profile = result._profile
    asked = result.provenance["parameters"].get("scope")
    scope = choose_scope(index, asked) if asked and result.kind == "set" else None
    sizes = np.flatnonzero(np.isfinite(profile)) + 1
    affordable = _SWEEP_SECONDS / max(index.form.scoring_seconds(1), 1e-9)
    most = int(np.clip(affordable, _FEWEST_STOPS, _MOST_STOPS))
    if len(sizes) > most:
        ranges = np.split(sizes, np.unique(np.geomspace(1, len(sizes), most).astype(int))[:-1])
        best = np.array([some[profile[some - 1].argmin()] for some in ranges])
        sizes = union(best, sizes[abs(sizes - size) <= most // 16])
    sets = (np.sort(order[:size]) for size in sizes)
    return [Step("", [Group(nodes, reported(index, nodes, scope), answer.seeds)]) for nodes in sets]
