"""A local method from many seeds, each timed and scored on its own."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from motifcut.api.clustering import run
from motifcut.cuts.reported import reported
from motifcut.cuts.scope import choose_scope, piece_of
from motifcut.graph.core import Graph
from motifcut.graph.truth import truth_from
from motifcut.motif.index import MotifIndex, motif_index
from motifcut.motif.notation import parse_motif
from motifcut.runtime.arrays import Array
from motifcut.runtime.errors import require
from motifcut.runtime.meter import clock
from motifcut.scores.f1 import Communities
from motifcut.study.engine.records import Record, Row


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

    def row(self, seed: int, nodes: Array, seconds: float) -> Row:
        index, counted, scope = self.index, nodes, None
        if self.scope and self.in_scope[seed]:
            counted, scope = nodes[self.in_scope[nodes]], self.scope
        joined = piece_of(index, counted, seed) if seed in counted else counted[:0]
        return {
            "seed": index.graph.ids[seed : seed + 1].tolist()[0],
            "size": len(nodes),
            "conductance": reported(index, counted, scope).conductance,
            "whole_graph_conductance": reported(index, nodes).conductance,
            "connected_conductance": reported(index, joined, scope).conductance,
            "f1": self.known.best_match(nodes)["f1"] if self.known else None,
            "seconds": seconds,
        }


def queries(
    graph: Graph,
    truth: Any,
    *,
    method: str,
    seeds: int | list[Any],
    among: str | None = None,
    scope: str | None = None,
    motif: str = "triangle",
    random_seed: int = 0,
    batch: tuple[int, int] = (0, 1),
    **options: Any,
) -> Record:
    """The weights are made once, and timed apart. `batch` is a share of the seeds: (which, of)."""
    index, start = motif_index(graph, parse_motif(motif)), clock()
    index.prepare_queries()
    prepared = clock() - start
    seeded, rows, stopped_early = Seeded(index, truth, seeds, among, scope, random_seed), [], False
    for seed in np.array_split(seeded.seeds, batch[1])[batch[0]].tolist():
        result = run(
            method, graph, motif, seed_node=[graph.ids[seed]], random_seed=random_seed, **options
        )
        rows.append(seeded.row(seed, graph.numbers(result.nodes), result.seconds["method"]))
        stopped_early |= result.details.get("stopped_early", False)
    return {
        "queries": rows,
        "details": {"stopped_early": stopped_early},
        "seconds": {"motifs": prepared, "method": sum(row["seconds"] for row in rows)},
    }
