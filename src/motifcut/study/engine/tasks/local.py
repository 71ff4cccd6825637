"""A local method from many seeds, each timed and scored on its own."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from motifcut.cuts.scope import choose_scope, piece_of
from motifcut.graph.core import Graph
from motifcut.io.truth import truth_from
from motifcut.motif.index import MotifIndex
from motifcut.runtime.arrays import Array
from motifcut.runtime.errors import require
from motifcut.scores.f1 import Communities
from motifcut.study.engine.records import Record, SeedRow
from motifcut.study.engine.tasks.answer import Question, index_of
from motifcut.study.engine.tasks.runner import Runner
from motifcut.study.engine.tasks.scoring import seeded_conductance

_SHARED = ("seeds", "among", "scope", "motif", "random_seed", "batch")


def _draw(
    index: MotifIndex, communities: Sequence[Array], among: str, count: int, random_seed: int
) -> Array:
    """`among` is "nodes", a scope, or "truth" for a member in an instance of a random community."""
    random = np.random.default_rng(random_seed)
    if among == "truth":
        groups = list(filter(len, (members[index.degrees[members] > 0] for members in communities)))
        require(groups, "these seeds need a truth with members in an instance")
        drawn = random.integers(len(groups), size=count)
        return np.array([random.choice(groups[group]) for group in drawn])
    nodes = (
        np.arange(index.graph.node_count) if among == "nodes" else choose_scope(index, among).nodes
    )
    return random.permutation(nodes)[:count]


class Seeded:
    """A job's seeds and the scoring of their clusters, the same for our methods and for programs.

    `seeds` lists ids, or says how many to draw. With a `scope`, they are drawn from it and scored
    against its volume, as a whole-graph method's cluster is.
    """

    def __init__(
        self,
        index: MotifIndex,
        truth: Any,
        seeds: int | list[Any],
        among: str | None,
        scope: str | None,
        random_seed: int,
    ) -> None:
        graph, self.index = index.graph, index
        communities = truth_from(graph, truth, "the truth") if truth else ()
        self.known = Communities(communities, graph.node_count) if truth else None
        self.seeds = (
            _draw(index, communities, among or scope or "nodes", seeds, random_seed)
            if isinstance(seeds, int)
            else graph.numbers(seeds)
        )
        self.scope = choose_scope(index, scope) if scope else None
        self.in_scope = np.zeros(graph.node_count, bool)
        if self.scope:
            self.in_scope[self.scope.nodes] = True

    def row(self, seed: int, nodes: Array, seconds: float) -> SeedRow:
        index, counted, scope = self.index, nodes, None
        if self.scope and self.in_scope[seed]:
            counted, scope = nodes[self.in_scope[nodes]], self.scope
        joined = piece_of(index, counted, seed) if seed in counted else counted[:0]
        return {
            "seed": index.graph.ids[seed : seed + 1].tolist()[0],
            "in_instance": bool(index.degrees[seed]),
            "size": len(nodes),
            "conductance": seeded_conductance(index, seed, counted, scope),
            "whole_graph_conductance": seeded_conductance(index, seed, nodes),
            "connected_conductance": seeded_conductance(index, seed, joined, scope),
            "f1": self.known.best_match(nodes)["f1"] if self.known else None,
            "seconds": seconds,
        }


def answered(
    graph: Graph,
    truth: Any,
    runner: Runner,
    *,
    seeds: int | list[Any],
    among: str | None = None,
    scope: str | None = None,
    motif: str = "triangle",
    random_seed: int = 0,
    batch: tuple[int, int] = (0, 1),
) -> Record:
    """The weights are made once, and timed apart. `batch` is a share of the seeds: (which, of)."""
    index, is_program = index_of(graph, motif), bool(runner.outside)
    prepared, given = runner.prepare(index), runner.clusters_from(truth)
    seeded = Seeded(index, truth, seeds, among, scope, random_seed)
    share = np.array_split(seeded.seeds, batch[1])[batch[0]]
    rows, clusters, stopped_early = [], [], False
    # A program is started once, so its seeds share its time equally.
    for group in filter(len, [share] if is_program else share[:, None]):
        answer = runner.answer(Question(graph, motif, random_seed, scope, group), **given)
        for seed, nodes in zip(group.tolist(), answer.sets, strict=True):
            rows.append(seeded.row(seed, nodes, answer.seconds["method"] / len(group)))
            if is_program:
                clusters.append({"seed": rows[-1]["seed"], "nodes": graph.ids[nodes].tolist()})
        stopped_early |= bool(answer.result and answer.result.details.get("stopped_early"))
    record: Record = {
        "queries": rows,
        "details": {"stopped_early": stopped_early},
        "seconds": {"motifs": prepared, "method": sum(row["seconds"] for row in rows)},
    }
    return record | {"method": runner.method, "clusters": clusters} if is_program else record


def queries(
    graph: Graph,
    truth: Any,
    *,
    method: str,
    program: Mapping[str, Any] | None = None,
    **parameters: Any,
) -> Record:
    """The parameters are those of `answered`, and the method's own options."""
    shared = {key: parameters.pop(key) for key in _SHARED if key in parameters}
    runner = Runner(method, parameters, program)
    return answered(graph, truth, runner, **shared) | runner.cost
