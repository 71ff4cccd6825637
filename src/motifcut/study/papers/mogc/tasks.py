"""The MOGC paper's experiments. Like the paper's, they run on the largest connected component."""

from collections.abc import Iterable, Sequence
from statistics import fmean, pstdev
from typing import Any

import numpy as np

from motifcut.api.clustering import run
from motifcut.graph.core import Graph, without_caches
from motifcut.graph.subgraph import subgraph
from motifcut.graph.truth import truth_from
from motifcut.method.partition.mogc import EIGEN_TOLERANCE, Layers, Solution, alternate
from motifcut.method.registry import find_method
from motifcut.motif.index import motif_index
from motifcut.motif.notation import parse_motif
from motifcut.motif.weights import adjacency
from motifcut.runtime.errors import require
from motifcut.runtime.threads import one_thread
from motifcut.scores.partitions import agreement, class_labels
from motifcut.solvers.spectral.eigen import Eigensolver
from motifcut.solvers.spectral.embedding import k_means, main_components, unit_rows
from motifcut.study.engine.records import Record, Row

#: The motifs of each row of MOGC, as places in the list: triangle, wedge, top 4, top 5.
COMBINATIONS = ((0,), (1,), (2,), (3,), (0, 1), (0, 2), (0, 2, 3))


class GraphWithClasses:
    """A graph's largest component, and its classes."""

    def __init__(self, graph: Graph, truth: Any) -> None:
        require(truth, "this study needs a dataset with a truth")
        self.graph = subgraph(graph, main_components(adjacency(graph), 1)[0])
        self.truth = [
            self.graph.ids[community].tolist()
            for community in truth_from(self.graph, truth, "the truth")
        ]
        self.classes = class_labels(
            truth_from(self.graph, self.truth, "the truth"), self.graph.node_count
        )

    def repeated(self, method: str, motif: Any, repeats: int, random_seed: int) -> Row:
        seeds = range(random_seed, random_seed + repeats)
        return _spread(
            run(
                method, self.graph, motif, truth=self.truth, scoring="none", random_seed=seed
            ).scores
            for seed in seeds
        )

    def layers(self, motifs: Sequence[str]) -> Layers:
        return Layers(
            [motif_index(self.graph, parse_motif(motif)).weights for motif in ("edge", *motifs)]
        )

    def solve(self, layers: Layers, alpha: float, rounds: int, random_seed: int) -> Solution:
        solver = Eigensolver(len(self.truth) - 1, random_seed, EIGEN_TOLERANCE)
        with one_thread():
            return alternate(layers, solver, alpha, False, rounds)

    def scored(self, solution: Solution, repeats: int, random_seed: int) -> Row:
        """As in the authors' code, the repeats are of k-means alone."""
        points, seeds = unit_rows(solution.vectors), range(random_seed, random_seed + repeats)
        return _spread(
            agreement(self.classes, k_means(points, len(self.truth), seed)) for seed in seeds
        )


def _spread(scores: Iterable[Any]) -> Row:
    scores = list(scores)
    row: Row = {}
    for name in ("nmi", "ari", "rand"):
        values = [score[name] for score in scores]
        row |= {name: fmean(values), f"{name}_deviation": pstdev(values)}
    return row


def describe(graph: Graph, truth: Any, *, motifs: list[str]) -> Record:
    part = GraphWithClasses(graph, truth).graph
    return {
        "classes": len(truth),
        "component_nodes": part.node_count,
        "component_edges": part.edge_count,
        "motifs": motifs,
    }


def on_edges(graph: Graph, truth: Any, *, method: str, repeats: int, random_seed: int) -> Record:
    return {"rows": [GraphWithClasses(graph, truth).repeated(method, "edge", repeats, random_seed)]}


def once_each(graph: Graph, truth: Any, *, methods: list[str], random_seed: int) -> Record:
    case, rows = GraphWithClasses(graph, truth), []
    for method in methods:
        takes_count = "clusters" in [option.name for option in find_method(method).options]
        given: dict[str, Any] = {"clusters": len(case.truth)} if takes_count else {}
        result = run(
            method,
            without_caches(case.graph),
            truth=case.truth,
            scoring="none",
            random_seed=random_seed,
            **given,
        )
        assert result.scores
        seconds = result.seconds["motifs"] + result.seconds["method"]
        rows.append(
            {
                "method": method,
                "nmi": result.scores["nmi"],
                "parts": len(result.clusters),
                "seconds": seconds,
            }
        )
    return {"rows": rows}


def on_motifs(
    graph: Graph,
    truth: Any,
    *,
    motifs: list[str],
    methods: list[str],
    alphas: list[float],
    tuned: list[int],
    rounds: int,
    repeats: int,
    random_seed: int,
) -> Record:
    """In one job, so that each motif's weights are made once. `tuned` are places in
    `COMBINATIONS`; those rows come also with the best of `alphas`, chosen on the labels.
    """
    case = GraphWithClasses(graph, truth)
    rows = [
        {"method": method, "places": [place], **case.repeated(method, motif, repeats, random_seed)}
        for place, motif in enumerate(motifs)
        for method in methods
    ]
    for number, places in enumerate(COMBINATIONS):
        layers = case.layers([motifs[place] for place in places])
        tried = dict.fromkeys([1.0, *alphas * (number in tuned)])
        solved = {alpha: case.solve(layers, alpha, rounds, random_seed) for alpha in tried}
        chosen = {"mogc": 1.0}
        if number in tuned:
            chosen["mogc, α tuned"] = max(
                solved, key=lambda alpha: case.scored(solved[alpha], 1, random_seed)["nmi"]
            )
        for method, alpha in chosen.items():
            rows.append(
                {
                    "method": method,
                    "places": places,
                    "alpha": alpha,
                    **case.scored(solved[alpha], repeats, random_seed),
                }
            )
    return {"rows": rows}


def by_alpha(
    graph: Graph, truth: Any, *, alphas: list[float], rounds: int, random_seed: int
) -> Record:
    case = GraphWithClasses(graph, truth)
    layers, rows = case.layers(["triangle", "wedge"]), []
    for alpha in alphas:
        solution = case.solve(layers, alpha, rounds, random_seed)
        rises = int((np.diff(solution.objectives) > 1e-9).sum())
        rows.append(
            {
                "alpha": alpha,
                "nmi": case.scored(solution, 1, random_seed)["nmi"],
                "rounds": len(solution.objectives),
                "rises": rises,
            }
        )
    return {"rows": rows}


def shares(graph: Graph, truth: Any, *, rounds: int, random_seed: int) -> Record:
    """Nodes are placed class by class, the smallest class first. Two show their rows of each
    layer: the one that leans most on wedges among those in no triangle, and the one that leans
    least.
    """
    case, names = GraphWithClasses(graph, truth), ("edge", "triangle", "wedge")
    layers = case.layers(names[1:])
    found = case.solve(layers, 1.0, rounds, random_seed).shares
    order = np.lexsort((case.classes, np.bincount(case.classes + 1)[case.classes + 1]))
    place = np.argsort(order) + 1
    shown = (np.argmax(found[:, 2] + (layers.degrees[:, 1] == 0)), np.argmin(found[:, 2]))
    return {
        "classes": case.classes[order].tolist(),
        "shares": dict(zip(names, found[order].T.tolist(), strict=True)),
        "rows": [
            {
                "of": int(place[node]),
                "layer": name,
                "share": found[node, layer],
                "weights": layers.matrices[layer][[node]].toarray()[0, order].tolist(),
            }
            for node in shown
            for layer, name in enumerate(names)
        ],
    }
