"""Score any method's answer as one cluster within one scope, so that all kinds can be compared."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from motifcut.cuts.conductance import Cut, evaluate_parts, reported
from motifcut.cuts.scope import Scope
from motifcut.graph.core import Graph
from motifcut.io.truth import truth_from
from motifcut.motif.index import MotifIndex
from motifcut.runtime.arrays import Array
from motifcut.scores.f1 import Communities
from motifcut.study.engine.records import Row


def known_communities(graph: Graph, truth: Any) -> Communities | None:
    return Communities(truth_from(graph, truth, "the truth"), graph.node_count) if truth else None


def scored(scope: Scope, nodes: Array, known: Communities | None) -> Row:
    """The scope is treated as the graph, so nodes outside it count for nothing."""
    places = np.searchsorted(scope.nodes, nodes).clip(max=len(scope.nodes) - 1)
    score = reported(scope.index, nodes[scope.nodes[places] == nodes], scope)
    f1 = known.best_match(nodes)["f1"] if known else None
    return {"size": len(nodes), **score._asdict(), "f1": f1}


def seeded_conductance(
    index: MotifIndex, seed: int, nodes: Array, scope: Scope | None = None
) -> float | None:
    """A seed in an instance always counts, so a cluster of it that has no conductance gets 1."""
    conductance = reported(index, nodes, scope).conductance
    return 1.0 if conductance is None and index.degrees[seed] else conductance


def best_part(scope: Scope, parts: Sequence[Array]) -> Array:
    """Of a partition's parts, cut down to the scope, the one of least motif conductance."""
    graph = scope.index.graph
    labels, within = np.zeros((2, graph.node_count), np.int64)
    labels[np.concatenate(parts)] = np.repeat(np.arange(1, len(parts) + 1), list(map(len, parts)))
    within[scope.nodes] = labels[scope.nodes]
    # Only parts with nodes in the scope are scored: most of the others are single nodes.
    present, within = np.unique(within, return_inverse=True)
    cuts = [
        Cut(part.cut, part.volume, scope.volume) for part in evaluate_parts(scope.index, within)
    ]
    best = min(np.flatnonzero(present).tolist(), key=lambda part: cuts[part].ratio)
    return np.flatnonzero(within == best)
