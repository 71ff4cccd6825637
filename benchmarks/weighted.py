"""Weighted motifs, on real graphs with seeded random weights."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np
import scipy.sparse

from benchmarks.contest import Contest
from benchmarks.graphs import dataset, fresh_index
from motifcut.graph.core import OUT, Graph, without_caches
from motifcut.motif.index import motif_index
from motifcut.motif.notation import parse_motif
from motifcut.motif.weights import Weights, add_mirror, on_edges


@cache
def _weighted(name: str) -> Graph:
    graph = dataset(name)
    arcs = np.random.default_rng(0).lognormal(size=len(graph.indices)) * (graph.arcs & OUT)
    edges = arcs.copy()
    add_mirror(graph.indptr, graph.indices, edges)
    return replace(graph, weights=edges, arc_weights=arcs)


def _weights(name: str, motif: str) -> Weights:
    index = motif_index(without_caches(_weighted(name)), parse_motif(motif))
    return index.units.weights(index)


def weighted_triangles() -> Iterator[Contest]:
    for name in ("com-dblp", "email-Enron", "fb-Harvard1"):
        yield Contest(
            "weighted triangle weights",
            name,
            "unweighted",
            1.5,
            lambda name=name: _weights(name, "triangle"),
            lambda name=name: fresh_index(name, "triangle").weights,
            None,
            within=True,
        )


def weighted_triads() -> Iterator[Contest]:
    from motifcluster.motifadjacency import build_motif_adjacency_matrix

    graph, names = _weighted("soc-Epinions1"), [f"M{number}" for number in range(1, 8)]
    arcs = scipy.sparse.csr_matrix(on_edges(graph, graph.arc_weights).to_scipy())

    def agree(ours: list[Weights], theirs: list[Any]) -> bool:
        pairs = zip(ours, theirs, strict=True)
        return all(
            abs(mine.to_scipy() - other).max() <= 1e-9 * other.max() for mine, other in pairs
        )

    for rule in ("mean", "product"):
        yield Contest(
            f"weighted M1 to M7, {rule}",
            "soc-Epinions1",
            "motifcluster",
            10,
            lambda rule=rule: [_weights("soc-Epinions1", f"{name}:{rule}") for name in names],
            lambda rule=rule: [
                build_motif_adjacency_matrix(arcs, name, "struc", rule, "sparse") for name in names
            ],
            agree,
        )


GROUPS = [weighted_triangles, weighted_triads]
