"""The native census: counts, exact or sampled, against those of random graphs.

Each random graph has its own random stream, so threads do not change the result.
`tests/motif/test_census.py` checks on graphs with planted triangles.
"""

from collections.abc import Iterator
from functools import cache
from statistics import fmean, stdev
from typing import Any

import numpy as np

from motifcut.graph.core import Graph
from motifcut.motif.census.directed import directed_counts, tetrad_steps
from motifcut.motif.census.graphlets import graphlet_counts
from motifcut.motif.census.ranked import lower_wedges, ranked
from motifcut.motif.census.rule import Rule
from motifcut.motif.census.shapes import ids_by_code, pair_place, shapes
from motifcut.motif.census.switching import ATTEMPTS_AN_EDGE, switched
from motifcut.motif.notation import usual_name
from motifcut.motif.sampling.estimates import batches, estimate_from
from motifcut.motif.sampling.expansion import BATCH, Grown, start_distribution
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import forecast
from motifcut.runtime.compile import kernel
from motifcut.runtime.random import stream
from motifcut.runtime.threads import parallel_map

LEAST_DISJOINT = Rule.disjoint
_COUNTING, _SWITCHING, _SEARCHING = range(3)
_STEPS_A_SECOND, _SEARCH_ROUNDS = 3e8, 64


@cache
def _places(size: int, directed: bool) -> Array:
    """For each code, its shape's place among the shapes."""
    ids = ids_by_code(size, directed)
    places = np.zeros(4 ** pair_place(0, size), np.uint8)
    places[list(ids)] = np.searchsorted(list(shapes(size, directed)), list(ids.values()))
    return places


def _any_shape(graph: Graph, size: int, directed: bool, samples: int, *key: int) -> Iterator[Grown]:
    viable = np.ones((size, 1 << pair_place(0, size)), bool)
    places = _places(size, directed)

    def classified(grown: Grown) -> Grown:
        return grown._replace(codes=places[grown.codes])

    return batches(classified, graph, start_distribution(graph), viable, directed, samples, *key)


def _counts(
    graph: Graph, size: int, directed: bool, samples: int | None, *key: int
) -> list[tuple[Any, float | None]]:
    """Each shape's count, and its standard error if sampled."""
    if samples is None:
        exact = (directed_counts if directed else graphlet_counts)(graph, size)
        return [(count, None) for count in exact.values()]
    sums = np.zeros((2, len(shapes(size, directed))))
    for grown in _any_shape(graph, size, directed, samples, *key):
        for power in (1, 2):
            sums[power - 1] += np.bincount(grown.codes, grown.weights**power, sums.shape[1])
    return [estimate_from(total, squares, samples)[:2] for total, squares in sums.T]


def _warn_if_long(graph: Graph, size: int, directed: bool, random_graphs: int) -> None:
    if directed and size == 4:
        steps = tetrad_steps(graph)[-1]
    else:
        steps = float(lower_wedges(ranked(graph))[-1])
        if size == 5:
            steps = 30 * steps + np.square(graph.degrees, dtype=float).sum()
    switching = 20 * ATTEMPTS_AN_EDGE * len(graph.indices) * random_graphs
    seconds = (steps * (1 + random_graphs) + switching) / _STEPS_A_SECOND
    forecast(seconds, "this census", "--samples N or fewer --random-graphs would shorten it")


def _disjoint(graph: Graph, size: int, directed: bool, wanted: Array, seed: int) -> list[int]:
    """Greedy over sampled instances, until the wanted shapes have enough or the rounds end."""
    held = np.full((len(wanted), LEAST_DISJOINT * size), -1, np.int32)
    found = np.zeros(len(wanted), np.int64)
    for number in range(_SEARCH_ROUNDS):
        for grown in _any_shape(graph, size, directed, 4 * BATCH, seed, _SEARCHING, number):
            _keep_disjoint(grown.nodes, grown.codes, held, found)
        if (found[wanted] == LEAST_DISJOINT).all():
            break
    return list(found.tolist())


@kernel
def _keep_disjoint(nodes: Array, places: Array, held: Array, found: Array) -> None:
    size = nodes.shape[1]
    for sample in range(len(places)):
        shape = places[sample]
        free = found[shape] < LEAST_DISJOINT
        for taken in range(found[shape] * size if free else 0):
            for member in range(size):
                free &= held[shape, taken] != nodes[sample, member]
        if free:
            for member in range(size):
                held[shape, found[shape] * size + member] = nodes[sample, member]
            found[shape] += 1


def _compared(count: float, others: list[float]) -> dict[str, Any]:
    mean = fmean(others) if others else None
    deviation = stdev(others) if len(others) > 1 else None
    z = (count - fmean(others)) / deviation if deviation else None
    stands_out = Rule().holds(count, mean, z, LEAST_DISJOINT)
    return {
        "random_mean": mean,
        "random_deviation": deviation,
        "z": z,
        "p": fmean(other >= count for other in others) if others else None,
        "disjoint": None,
        "significant": stands_out if others else None,
        "rare": Rule().is_rare(count, mean, z) if others else None,
    }


def native_census(
    graph: Graph,
    size: int,
    directed: bool,
    random_graphs: int,
    samples: int | None,
    seed: int,
    known: list[int] | None = None,
) -> list[dict[str, Any]]:
    """The fields of each shape's entry, by ascending mfinder id. The counts may be `known`."""
    if samples is None and (random_graphs or not known):
        _warn_if_long(graph, size, directed, random_graphs)

    def of_random(number: int) -> list[tuple[Any, float | None]]:
        other = switched(graph, directed, stream(seed, _SWITCHING, number))
        return _counts(other, size, directed, samples, seed, _COUNTING, number + 1)

    real: list[tuple[Any, float | None]] = [(count, None) for count in known or ()]
    real = real or _counts(graph, size, directed, samples, seed, _COUNTING, 0)
    random = parallel_map(of_random, range(random_graphs), "random graphs")
    total = sum(count for count, _ in real)
    rows = [
        {
            "mfinder_id": number,
            "name": usual_name(shape),
            "instances": real[place][0],
            "standard_error": real[place][1],
            "concentration": real[place][0] / total if total else 0.0,
            **_compared(real[place][0], [counts[place][0] for counts in random]),
        }
        for place, (number, shape) in enumerate(shapes(size, directed).items())
    ]
    if random_graphs:
        wanted = np.array(
            [row["significant"] and row["instances"] >= LEAST_DISJOINT for row in rows]
        )
        for row, found in zip(rows, _disjoint(graph, size, directed, wanted, seed), strict=True):
            row.update(disjoint=found, significant=row["significant"] and found >= LEAST_DISJOINT)
    return rows
