"""Sampled against exact weights. Every partition is scored on the exact ones."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import islice, product
from statistics import fmean
from typing import Any

import numpy as np

from motifcut.graph.core import Graph, without_caches
from motifcut.method.partition.smgp.partitioner import Partitioner, edge_motif
from motifcut.method.partition.smgp.rounds import sample_rounds
from motifcut.motif.index import motif_index
from motifcut.motif.notation import parse_motif
from motifcut.motif.pattern import Motif
from motifcut.motif.weights import Weights, no_weights, on_edges
from motifcut.runtime.arrays import Array
from motifcut.runtime.errors import NoInstance, require
from motifcut.runtime.meter import clock
from motifcut.study.engine.records import Row
from motifcut.study.engine.tasks.answer import Question
from motifcut.study.engine.tasks.runner import Runner
from motifcut.study.papers.records import Contest, SamplerRun, SmgpRecord

#: The paper takes the smallest batch size that gives high quality, and does not say how high.
GOOD_ERROR_PERCENT = 5


@dataclass(frozen=True, eq=False)
class _Case:
    """A motif with its exact weights, and how long and how often to sample it."""

    motif: Motif
    exact: Weights
    rounds: int
    repeats: int

    def score(self, partitioner: Partitioner, labels: Array) -> float:
        return partitioner.objective(self.exact, partitioner.completed(labels))

    def repeated(self, partitioner: Partitioner) -> list[Partitioner]:
        return [
            replace(
                partitioner,
                graph=without_caches(partitioner.graph),
                random_seed=partitioner.random_seed + step,
            )
            for step in range(self.repeats)
        ]

    def adaptive_run(
        self, partitioner: Partitioner, batch_size: int, *, curves: bool
    ) -> SamplerRun:
        scores, times, stop, spent = [], [], None, 0.0
        stream = sample_rounds(partitioner, self.motif, batch_size, adaptive=True)
        start = clock()
        for state in islice(stream, self.rounds):
            spent += clock() - start
            times.append(spent)
            scores.append(self.score(partitioner, state.labels))
            stop = stop or (len(scores) if state.settled else None)
            if stop and not curves:
                break
            start = clock()
        stop = stop or len(scores)
        return {"method": "smgp-plus", "scores": scores, "times": times, "stop": stop}

    def uniform_runs(
        self, partitioners: Sequence[Partitioner], batch_size: int
    ) -> list[SamplerRun]:
        """SMGP's scores with each kernel. Its samples do not depend on the kernel."""
        runs: list[SamplerRun] = [{"method": "smgp", "scores": []} for _ in partitioners]
        stream = sample_rounds(partitioners[0], self.motif, batch_size, adaptive=False)
        for state in islice(stream, self.rounds):
            others = [
                partitioner.split(state.weights, sampled=True) for partitioner in partitioners[1:]
            ]
            for run, partitioner, labels in zip(
                runs, partitioners, [state.labels, *others], strict=True
            ):
                run["scores"].append(self.score(partitioner, labels))
        return runs

    def contest(
        self, partitioner: Partitioner, k: int, batch_size: int, *, curves: bool
    ) -> Contest:
        """EMGP, and the repeats of SMGP+."""
        start = clock()
        labels = partitioner.split(self.exact)
        return {
            "kernel": partitioner.kernel,
            "k": k,
            "as_published": partitioner.as_published,
            "kernel_seconds": clock() - start,
            "score": self.score(partitioner, labels),
            "runs": [
                self.adaptive_run(repeat, batch_size, curves=curves)
                for repeat in self.repeated(partitioner)
            ],
        }

    def controls(self, partitioner: Partitioner) -> dict[str, float]:
        """The kernel with every edge at weight 1, and one part that holds every node."""
        graph = partitioner.graph
        if partitioner.as_published:  # it adds 1 to sampled weights, so this is SMGP of no samples
            labels = partitioner.split(no_weights(graph), sampled=True)
        else:
            labels = partitioner.split(on_edges(graph, np.ones(len(graph.indices), np.int64)))
        return {
            "no_motif": self.score(partitioner, labels),
            "one_part": self.score(partitioner, np.ones_like(labels)),
        }

    def chosen_batch(
        self, partitioner: Partitioner, contest: Contest, usual_size: int, sizes: Sequence[int]
    ) -> Row:
        """The smallest batch size that is good enough, or else the best, and the score with it."""
        tried = []
        for size in sorted(sizes):
            runs = [run for run in contest["runs"] if run["method"] == "smgp-plus"]
            if size != usual_size:
                runs = [
                    self.adaptive_run(repeat, size, curves=False)
                    for repeat in self.repeated(partitioner)
                ]
            score = fmean(run["scores"][run["stop"] - 1] for run in runs)
            tried.append((abs(score - contest["score"]), size, score))
            if 100 * tried[-1][0] <= GOOD_ERROR_PERCENT * contest["score"]:
                break
        _, size, score = min(tried)
        return {"batch_size": size, "score": score}


def _weighed(graph: Graph, motif: str) -> tuple[Motif, Weights, float]:
    """The motif with its weight on edges, its exact weights, and the time that they took."""
    pattern, start = edge_motif(parse_motif(motif), "smgp"), clock()
    exact = motif_index(without_caches(graph), pattern).weights
    weighing = clock() - start
    require(exact.data.any(), f"the graph has no instance of the motif {motif}", NoInstance)
    return pattern, exact, weighing


def _partitioners(
    graph: Graph,
    kernels: Sequence[str],
    clusters: Sequence[int],
    standard: Sequence[int],
    seed: int,
) -> Iterator[tuple[Partitioner, int]]:
    """Each with its k: those of `clusters` as published, and then those of `standard`."""
    for as_published, counts in ((True, clusters), (False, standard)):
        for kernel, k in product(kernels, counts):
            parts = k if kernel == "fennel" else None
            yield Partitioner(without_caches(graph), kernel, parts, seed, as_published), k


def compare(
    graph: Graph,
    truth: Any,
    motif: str,
    *,
    kernels: Sequence[str],
    clusters: Sequence[int],
    standard: Sequence[int],
    curves: bool,
    rounds: int,
    repeats: int,
    batch_size: int,
    choices: Sequence[int] = (),
    random_seed: int,
) -> SmgpRecord:
    """EMGP, SMGP+ and the controls for each kernel, all on one computation of the exact weights.

    Each k of `clusters` runs as published, and each of `standard` with the standard definitions.
    As published, `curves` adds SMGP and all the rounds, and MAPPR also chooses its batch size
    among `choices`.
    """
    pattern, exact, weighing = _weighed(graph, motif)
    case, contests, with_curves = _Case(pattern, exact, rounds, repeats), [], []
    for partitioner, k in _partitioners(graph, kernels, clusters, standard, random_seed):
        as_published = partitioner.as_published
        contest = case.contest(partitioner, k, batch_size, curves=curves and as_published)
        contest["controls"] = case.controls(partitioner)
        if as_published and partitioner.kernel == "mappr" and choices:
            contest["chosen"] = case.chosen_batch(partitioner, contest, batch_size, choices)
        if as_published and curves:
            with_curves.append((contest, case.repeated(partitioner)))
        contests.append(contest)
    for partitioners in zip(*(repeated for _, repeated in with_curves), strict=True):
        runs = case.uniform_runs(partitioners, batch_size)
        for (contest, _), run in zip(with_curves, runs, strict=True):
            contest["runs"].append(run)
    instances = int(exact.degrees.sum()) // (2 * len(pattern.edges))
    return {"instances": instances, "weights_seconds": weighing, "contests": contests}


def extra(
    graph: Graph,
    truth: Any,
    motif: str,
    *,
    method: str,
    kernels: Sequence[str],
    clusters: Sequence[int],
    standard: Sequence[int],
    repeats: int,
    random_seed: int,
    options: Mapping[str, Any] | None = None,
    program: Mapping[str, Any] | None = None,
) -> SmgpRecord:
    """EMGP and another method in the contests of `compare`, with the mean of its repeats.

    A method that takes `clusters` makes as many parts as the kernel: k, or two for MAPPR. A
    conductance is that of the heaviest node's part.
    """
    pattern, exact, weighing = _weighed(graph, motif)
    runner, case, contests = Runner(method, options, program), _Case(pattern, exact, 0, 0), []
    own_graph, on_edges = without_caches(graph), motif if pattern.is_clique else f"{motif}:edges"
    motif_seconds = 0.0

    @cache
    def runs(parts: int | None) -> list[tuple[Array, float]]:
        """Each repeat's labels and time. The motifs are found once, and charged to every run."""
        nonlocal motif_seconds
        found, given = [], {"clusters": parts} if parts else {}
        for seed in range(random_seed, random_seed + repeats):
            answer = runner.bare_answer(Question(own_graph, on_edges, seed), **given)
            motif_seconds += answer.seconds["motifs"]
            found.append((answer.labels, motif_seconds + answer.seconds["method"]))
        return found

    for partitioner, k in _partitioners(graph, kernels, clusters, standard, random_seed):
        parts = k if partitioner.kernel == "fennel" else 2
        partitions, times = zip(*runs(parts if runner.takes("clusters") else None), strict=True)
        if partitioner.kernel == "mappr":
            heaviest = np.argmax(exact.degrees)
            partitions = tuple(1 * (labels == labels[heaviest]) for labels in partitions)
        score = fmean(partitioner.objective(exact, labels) for labels in partitions)
        contest = case.contest(partitioner, k, 0, curves=False)
        contests.append(contest | {"extra": {"score": score, "seconds": fmean(times)}})
    return {"weights_seconds": weighing, "contests": contests, **runner.cost}
