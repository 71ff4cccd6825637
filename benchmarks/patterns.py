"""Directed triads and the SMGP paper's motifs."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import scipy.sparse

from benchmarks.contest import Contest
from benchmarks.core import on_two_threads
from benchmarks.graphs import dataset, fresh_index
from motifcut.graph.core import OUT
from motifcut.motif.weights import on_edges

GRAPH = "soc-Epinions1"


def triads() -> Iterator[Contest]:
    from motifcluster.motifadjacency import build_motif_adjacency_matrix

    graph, names = dataset(GRAPH), [f"M{number}" for number in range(1, 8)]
    arcs = scipy.sparse.csr_matrix(on_edges(graph, graph.arcs & OUT).to_scipy(float))

    def agree(ours: list[Any], theirs: list[Any]) -> bool:
        pairs = zip(ours, theirs, strict=True)
        return all(np.allclose((one.to_scipy() - other).data, 0) for one, other in pairs)

    yield Contest(
        "weights of M1 to M7",
        GRAPH,
        "motifcluster",
        5,
        lambda: [fresh_index(GRAPH, name).weights for name in names],
        lambda: [
            build_motif_adjacency_matrix(arcs, name, "struc", "unweighted", "sparse")
            for name in names
        ],
        agree,
    )


def edge_weights() -> Iterator[Contest]:
    for name, target in {"Q1": 20, "Q2": 500, "Q3": 500, "Q4": 500, "Q5": 500}.items():
        yield Contest(
            f"{name} edge weights",
            GRAPH,
            "our triangle weights",
            target,
            lambda name=name: fresh_index(GRAPH, name).weights,
            lambda: fresh_index(GRAPH, "triangle").weights,
            None,
            within=True,
        )


def matcher_threads() -> Iterator[Contest]:
    yield on_two_threads(
        "the matcher, diamonds,",
        "email-Enron",
        lambda: fresh_index("email-Enron", "diamond").unsigned.batches,
    )


GROUPS = [triads, edge_weights, matcher_threads]
