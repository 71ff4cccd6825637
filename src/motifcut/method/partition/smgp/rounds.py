"""SMGP's Algorithm 1: sample, average, partition and, if adaptive, move the starting edges."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count, islice, pairwise

import numpy as np

from motifcut.graph.core import Graph
from motifcut.method.partition.smgp.edge_sampler import EdgeSampler
from motifcut.method.partition.smgp.partitioner import Partitioner, edge_motif
from motifcut.method.problem import Labelled, Problem
from motifcut.motif.index import motif_index
from motifcut.motif.pattern import Motif
from motifcut.motif.sampling.estimates import sampled_edge_weights
from motifcut.motif.sampling.expansion import Starts, start_distribution
from motifcut.motif.weights import Weights, on_edges
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import check_time, stage
from motifcut.runtime.errors import require

_COUNT_TOLERANCE, _OBJECTIVE_TOLERANCE = 0.1, 0.01
MOST_BATCHES = 20


@dataclass(frozen=True, eq=False)
class Round:
    """The state after a round. Weights and the count are means over the rounds so far.

    As published, the weights are their sum, so the 1 that the authors add to each edge fades.
    """

    weights: Weights
    instances: float
    labels: Array
    samples: int
    objectives: tuple[float, ...]

    @property
    def settled(self) -> bool:
        """Whether the objective has barely moved, twice in a row."""
        steps = [abs(new - old) for old, new in pairwise(self.objectives[-3:])]
        return len(steps) == 2 and max(steps) < _OBJECTIVE_TOLERANCE


def count_settled(estimates: Sequence[float]) -> bool:
    """Whether the running mean of the batches' counts has barely moved, twice in a row."""
    means = np.cumsum(estimates) / np.arange(1, len(estimates) + 1)
    return len(means) >= 3 and all(
        abs(new - old) < _COUNT_TOLERANCE * new for old, new in pairwise(means[-3:])
    )


def _sample_round(
    graph: Graph, motif: Motif, starts: Starts, batch_size: int, random_seed: int, number: int
) -> tuple[Array, list[float]]:
    """The mean weights of the round's batches, and each batch's count."""
    data = np.zeros(len(graph.indices))
    estimates: list[float] = []
    while len(estimates) < MOST_BATCHES and not count_settled(estimates):
        key = number * MOST_BATCHES + len(estimates)
        weights, found = sampled_edge_weights(graph, motif, batch_size, starts, random_seed, key)
        data += weights.data
        estimates.append(found.estimate)
    data /= len(estimates)
    return data, estimates


def sample_rounds(
    partitioner: Partitioner, motif: Motif, batch_size: int | None, *, adaptive: bool
) -> Iterator[Round]:
    """Rounds without end."""
    batch_size = batch_size or min(max(5 * len(partitioner.graph.indices) // 2, 75_000), 2_000_000)
    graph, samples, instances = partitioner.graph, 0, 0.0
    starts, sampler = start_distribution(graph), EdgeSampler(graph) if adaptive else None
    total = np.zeros(len(graph.indices))
    objectives: tuple[float, ...] = ()
    for number in count(1):
        with stage("motifs"):
            data, estimates = _sample_round(
                graph, motif, starts, batch_size, partitioner.random_seed, number
            )
        total += data
        samples += batch_size * len(estimates)
        instances += sum(estimates) / len(estimates)
        require(
            instances,
            f"none of {samples:,} samples hit the motif {motif.name}, so "
            f"{graph.origin.path or 'the graph'} has no instance or very few; "
            "raise --batch-size, or use emgp",
        )
        weights = on_edges(graph, total / (1 if partitioner.as_published else number))
        labels = partitioner.split(weights, sampled=True)
        objectives += (partitioner.objective(weights, labels, sampled=True),)
        yield Round(weights, instances / number, labels, samples, objectives)
        check_time()
        if sampler:
            starts = start_distribution(graph, sampler.update(weights, labels))


def sampled_partition(
    problem: Problem,
    *,
    adaptive: bool,
    clusters: int | None = None,
    kernel: str = "fennel",
    as_published: bool = False,
    batch_size: int | None = None,
    rounds: int = 20,
    early_stop: bool = True,
    random_seed: int = 0,
) -> Labelled:
    motif = edge_motif(problem.index.motif, "smgp-plus" if adaptive else "smgp")
    partitioner = Partitioner(problem.graph, kernel, clusters, random_seed, as_published)
    for last in islice(sample_rounds(partitioner, motif, batch_size, adaptive=adaptive), rounds):
        if early_stop and last.settled:
            break
    details = {
        "samples": last.samples,
        "rounds": len(last.objectives),
        "settled": last.settled,
        "estimated_instances": last.instances,
        "objective": partitioner.measure,
        "objectives": list(last.objectives),
    }
    if as_published:
        exact = motif_index(problem.graph, motif).weights
        details["published_score"] = partitioner.objective(exact, last.labels)
    return Labelled(partitioner.completed(last.labels), details)
