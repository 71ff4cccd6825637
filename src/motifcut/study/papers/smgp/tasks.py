"""Sampled against exact weights. Every partition is scored on the exact ones."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice, product
from typing import Any

from motifcut.graph.core import Graph
from motifcut.method.rounds import sample_rounds
from motifcut.method.splitter import Splitter, edge_motif
from motifcut.motif.index import motif_index
from motifcut.motif.notation import parse_motif
from motifcut.motif.pattern import Motif
from motifcut.motif.weights import Weights
from motifcut.runtime.errors import NoInstance, require
from motifcut.runtime.meter import clock
from motifcut.study.engine.records import Record


def _fresh(graph: Graph) -> Graph:
    """The graph without what earlier runs have built on it, so that each pays for its own."""
    return replace(graph)


def _trace(
    splitter: Splitter,
    motif: Motif,
    exact: Weights,
    method: str,
    batch_size: int,
    rounds: int,
    curves: bool,
) -> Record:
    """Each round's score and time so far, and the round at which the method would stop."""
    scores, times, stop, spent = [], [], None, 0.0
    stream = sample_rounds(splitter, motif, batch_size, adaptive=method == "smgp-plus")
    start = clock()
    for one in islice(stream, rounds):
        spent += clock() - start
        times.append(spent)
        scores.append(splitter.objective(exact, splitter.completed(one.labels)))
        stop = stop or (len(scores) if one.settled else None)
        if stop and not curves:
            break
        start = clock()
    return {"method": method, "scores": scores, "times": times, "stop": stop or len(scores)}


def compare(
    graph: Graph,
    truth: Any,
    motif: str,
    *,
    kernels: Sequence[str],
    clusters: Sequence[int],
    curves: bool,
    rounds: int,
    repeats: int,
    batch_size: int,
    random_seed: int,
) -> Record:
    """EMGP and SMGP+ for each kernel and k. With `curves`: SMGP too, and all the rounds."""
    pattern, start = edge_motif(parse_motif(motif), "smgp"), clock()
    exact = motif_index(_fresh(graph), pattern).weights
    weighing = clock() - start
    require(exact.data.any(), f"the graph has no instance of the motif {motif}", NoInstance)
    methods, contests = ("smgp", "smgp-plus") if curves else ("smgp-plus",), []
    for kernel, count in product(kernels, clusters):
        parts = count if kernel == "fennel" else None
        splitter, start = Splitter(_fresh(graph), kernel, parts, random_seed), clock()
        labels = splitter.split(exact)
        contest: Record = {"kernel": kernel, "k": count, "kernel_seconds": clock() - start}
        contest["score"] = splitter.objective(exact, splitter.completed(labels))
        contest["runs"] = []
        for method, repeat in product(methods, range(repeats)):
            own = Splitter(_fresh(graph), kernel, parts, random_seed + repeat)
            contest["runs"].append(_trace(own, pattern, exact, method, batch_size, rounds, curves))
        contests.append(contest)
    instances = int(exact.degrees.sum()) // (2 * len(pattern.edges))
    return {"instances": instances, "weights_seconds": weighing, "contests": contests}
