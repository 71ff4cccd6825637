"""The MOGC paper's experiments. Like the paper's, they run on the largest connected component."""

from collections.abc import Iterable, Mapping, Sequence
from statistics import fmean, pstdev
from typing import Any

import numpy as np

from motifcut.graph.core import Graph, without_caches
from motifcut.graph.subgraph import subgraph
from motifcut.io.truth import truth_from
from motifcut.method.partition.mogc import EIGEN_TOLERANCE, Layers, Solution, alternate
from motifcut.method.registry import find_method
from motifcut.motif.weights import adjacency
from motifcut.runtime.errors import require
from motifcut.runtime.threads import one_thread
from motifcut.scores.partitions import agreement, class_labels
from motifcut.solvers.spectral.eigen import Eigensolver
from motifcut.solvers.spectral.embedding import k_means, main_components, unit_rows
from motifcut.study.engine.records import Row
from motifcut.study.engine.tasks.answer import Question, index_of
from motifcut.study.engine.tasks.runner import Runner
from motifcut.study.papers.records import MogcRecord

#: The motifs of each row of MOGC, as places in the list: triangle, wedge, top 4, top 5.
COMBINATIONS = ((0,), (1,), (2,), (3,), (0, 1), (0, 2), (0, 2, 3))
_LAYERS = ("edge", "triangle", "wedge")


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

    def repeated(self, runner: Runner, motif: str, repeats: int, random_seed: int) -> Row:
        seeds, given = range(random_seed, random_seed + repeats), runner.clusters_from(self.truth)
        answers = [runner.bare_answer(Question(self.graph, motif, seed), **given) for seed in seeds]
        scores = _spread(agreement(self.classes, answer.labels) for answer in answers)
        return scores | {"most_parts": max(len(answer.sets) for answer in answers)}

    def published_mwlp(self, motif: str, repeats: int, random_seed: int) -> Row:
        """The authors' code tries these values of λ. The best is chosen on the labels."""
        runners = (
            Runner("mwlp", {"as_published": True, "balance": tenths / 10})
            for tenths in range(1, 11)
        )
        best = max(runners, key=lambda runner: self.repeated(runner, motif, 1, random_seed)["nmi"])
        return self.repeated(best, motif, repeats, random_seed) | {
            "balance": best.options["balance"]
        }

    def layers(self, motifs: Sequence[str]) -> Layers:
        return Layers([index_of(self.graph, motif).weights for motif in ("edge", *motifs)])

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


def describe(graph: Graph, truth: Any, *, motifs: list[str]) -> MogcRecord:
    part = GraphWithClasses(graph, truth).graph
    return {
        "classes": len(truth),
        "component_nodes": part.node_count,
        "component_edges": part.edge_count,
        "motifs": motifs,
    }


def on_motif(
    graph: Graph,
    truth: Any,
    *,
    method: str,
    motif: str,
    repeats: int,
    random_seed: int,
    options: Mapping[str, Any] | None = None,
    program: Mapping[str, Any] | None = None,
) -> MogcRecord:
    runner = Runner(method, options, program)
    row = GraphWithClasses(graph, truth).repeated(runner, motif, repeats, random_seed)
    return {"rows": [row], **runner.cost}


def on_edges(graph: Graph, truth: Any, **parameters: Any) -> MogcRecord:
    return on_motif(graph, truth, motif="edge", **parameters)


def once_each(graph: Graph, truth: Any, *, methods: list[str], random_seed: int) -> MogcRecord:
    case, rows = GraphWithClasses(graph, truth), []
    for method in methods:
        runner, motif = Runner(method), find_method(method).default_motif
        offered = {"clusters": len(case.truth), "choose_threshold": True}
        given = {option: value for option, value in offered.items() if runner.takes(option)}
        question = Question(without_caches(case.graph), motif, random_seed)
        answer = runner.bare_answer(question, **given)
        nmi, parts = agreement(case.classes, answer.labels)["nmi"], len(answer.sets)
        rows.append({"method": method, "nmi": nmi, "parts": parts, "seconds": answer.total_seconds})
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
) -> MogcRecord:
    """In one job, so that each motif's weights are made once. `tuned` are places in
    `COMBINATIONS`; those rows come also with the best of `alphas`, chosen on the labels.
    """
    case = GraphWithClasses(graph, truth)
    rows = [
        {"method": method, "places": [place]}
        | case.repeated(Runner(method), motif, repeats, random_seed)
        for place, motif in enumerate(motifs)
        for method in methods
    ]
    rows += [
        {"method": "mwlp, as published", "places": [place]}
        | case.published_mwlp(motif, repeats, random_seed)
        for place, motif in enumerate(motifs)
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
            scores = case.scored(solved[alpha], repeats, random_seed)
            rows.append({"method": method, "places": places, "alpha": alpha, **scores})
    return {"rows": rows}


def by_alpha(
    graph: Graph, truth: Any, *, alphas: list[float], rounds: int, random_seed: int
) -> MogcRecord:
    case = GraphWithClasses(graph, truth)
    layers, rows = case.layers(_LAYERS[1:]), []
    for alpha in alphas:
        solution = case.solve(layers, alpha, rounds, random_seed)
        rises = int((np.diff(solution.objectives) > 1e-9).sum())
        nmi, taken = case.scored(solution, 1, random_seed)["nmi"], len(solution.objectives)
        means = dict(zip(_LAYERS, solution.shares.mean(axis=0).tolist(), strict=True))
        rows.append({"alpha": alpha, "nmi": nmi, **means, "rounds": taken, "rises": rises})
    return {"rows": rows}


def shares(graph: Graph, truth: Any, *, rounds: int, random_seed: int) -> MogcRecord:
    """Nodes are placed class by class, the smallest class first. Two show their rows of each
    layer: the one that leans most on wedges among those in no triangle, and the one that leans
    least.
    """
    case = GraphWithClasses(graph, truth)
    layers = case.layers(_LAYERS[1:])
    found = case.solve(layers, 1.0, rounds, random_seed).shares
    order = np.lexsort((case.classes, np.bincount(case.classes + 1)[case.classes + 1]))
    place = np.argsort(order) + 1
    shown = (np.argmax(found[:, 2] + (layers.degrees[:, 1] == 0)), np.argmin(found[:, 2]))
    return {
        "classes": case.classes[order].tolist(),
        "shares": dict(zip(_LAYERS, found[order].T.tolist(), strict=True)),
        "rows": [
            {
                "of": int(place[node]),
                "layer": name,
                "share": found[node, layer],
                "weights": layers.matrices[layer][[node]].toarray()[0, order].tolist(),
            }
            for node in shown
            for layer, name in enumerate(_LAYERS)
        ],
    }
