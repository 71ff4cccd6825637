"""Unbiased estimates of a motif's count and edge weights, from SMGP's subgraph expansion.

The motif has at most 6 nodes. A sample costs a few row lookups, whatever the graph's size.
`tests/motif/test_sampling.py` checks the means against exact weights.
"""

from collections.abc import Callable, Iterator
from functools import cache
from itertools import combinations, permutations
from math import sqrt
from numbers import Integral
from typing import NamedTuple, TypeVar

import numpy as np

from motifcut.graph.core import Graph
from motifcut.motif.census.shapes import code_of, pair_place
from motifcut.motif.pattern import LARGEST_PATTERN, Motif, both_ways
from motifcut.motif.sampling.expansion import BATCH, Grown, Starts, grow, start_distribution
from motifcut.motif.weights import Weights, add_mirror, on_edges
from motifcut.runtime.arrays import Array
from motifcut.runtime.compile import kernel
from motifcut.runtime.errors import require
from motifcut.runtime.random import stream
from motifcut.runtime.sorting import first_at_least
from motifcut.runtime.threads import even_spans, parallel_map

Value = TypeVar("Value")


class Estimate(NamedTuple):
    """`low` and `high` bound a 95% interval, by the normal approximation."""

    estimate: float
    standard_error: float
    low: float
    high: float


def estimate_from(total: float, squares: float, samples: int) -> Estimate:
    mean = float(total) / samples
    error = sqrt(max(squares / samples - mean**2, 0) / (samples - 1))
    return Estimate(mean, error, max(mean - 1.96 * error, 0.0), mean + 1.96 * error)


def check_samples(samples: int) -> None:
    require(
        isinstance(samples, Integral) and samples >= 2,
        f"samples must be a whole number, at least 2, not {samples!r}",
    )


def batches(
    handle: Callable[[Grown], Value],
    graph: Graph,
    starts: Starts,
    viable: Array,
    directed: bool,
    samples: int,
    *key: int,
) -> Iterator[Value]:
    """Grown sets in an order that the key fixes, a bounded number at a time.

    Each batch passes through `handle` on the thread that grew it.
    """

    def work(piece: tuple[int, int]) -> Value:
        return handle(grow(graph, starts, viable, directed, piece[1], stream(*key, piece[0])))

    for first, last in even_spans(samples, 64 * BATCH):
        pieces = [(first + a, b - a) for a, b in even_spans(last - first, BATCH)]
        yield from parallel_map(work, pieces, "sampling")


@cache
def _plan(motif: Motif) -> tuple[Array, Array]:
    """The skeletons that can still become the motif; each placing's code and weighted pairs."""
    require(
        motif.size <= LARGEST_PATTERN, f"sampling takes motifs of up to {LARGEST_PATTERN} nodes"
    )
    placings, shapes = set(), set()
    weighted = [pair for pair in combinations(range(motif.size), 2) if motif.is_weighted(*pair)]
    for image in permutations(range(motif.size)):
        code = code_of((image[u], image[v]) for u, v in motif.arcs)
        pairs = code_of(both_ways((image[u], image[v]) for u, v in weighted))
        placings.add((code, pairs, sum(1 << image[node] for node in motif.anchors)))
        shapes.add(sum(1 << pair_place(*sorted((image[u], image[v]))) for u, v in motif.edges))
    skeletons = np.arange(1 << pair_place(0, motif.size))
    viable = np.zeros((motif.size, len(skeletons)), bool)
    for last in range(motif.size):
        for prefix in {shape % (1 << pair_place(0, last + 1)) for shape in shapes}:
            viable[last] |= (skeletons if motif.induced else skeletons & prefix) == prefix
    return viable, np.array(sorted(placings))


def _sample(
    graph: Graph, motif: Motif, samples: int, starts: Starts, data: Array, *key: int
) -> Estimate:
    check_samples(samples)
    viable, placings = _plan(motif)
    total = squares = 0.0

    def credit(grown: Grown) -> tuple[Array, Array, Array]:
        return _credit(graph.indptr, graph.indices, *grown, placings, motif.induced, len(data) > 0)

    for values, entries, amounts in batches(
        credit, graph, starts, viable, motif.directed, samples, *key
    ):
        np.add.at(data, entries, amounts)  # on one thread and in order, so that sums round alike
        total, squares = total + values.sum(), squares + np.square(values).sum()
    return estimate_from(total, squares, samples)


def estimate_count(graph: Graph, motif: Motif, samples: int, random_seed: int) -> Estimate:
    return _sample(graph, motif, samples, start_distribution(graph), np.empty(0), random_seed, 0)


def sampled_edge_weights(
    graph: Graph,
    motif: Motif,
    samples: int,
    starts: Starts | None,
    random_seed: int,
    round_number: int,
) -> tuple[Weights, Estimate]:
    """W on the graph's edges, and the count. Many calls can share one `start_distribution`."""
    starts = starts or start_distribution(graph)
    data = np.zeros(len(graph.indices))
    estimate = _sample(graph, motif, samples, starts, data, random_seed, round_number)
    add_mirror(graph.indptr, graph.indices, data)
    data /= samples
    return on_edges(graph, data), estimate


@kernel
def _credit(
    indptr: Array,
    indices: Array,
    nodes: Array,
    codes: Array,
    weights: Array,
    placings: Array,
    induced: bool,
    weighs: bool,
) -> tuple[Array, Array, Array]:
    """Each set's weight times its copies of the motif; if it `weighs`, also what entries get."""
    values, size = np.zeros(len(codes)), nodes.shape[1]
    most = len(codes) * size * (size - 1) // 2 * weighs
    entries, amounts, count = np.empty(most, np.int64), np.empty(most), 0
    uses = np.zeros(size * (size - 1) // 2, np.int64)
    for sample in range(len(codes)):
        code = codes[sample]
        for placing in range(len(placings)):
            if (code if induced else code & placings[placing, 0]) == placings[placing, 0]:
                values[sample] += weights[sample]
                for pair in range(len(uses) * weighs):
                    uses[pair] += (code & placings[placing, 1]) >> 2 * pair & 3 != 0
        pair = 0
        for high in range(size if weighs and values[sample] else 0):
            for low in range(high):
                if uses[pair]:
                    u, v = nodes[sample, low], nodes[sample, high]
                    entries[count] = first_at_least(indices, indptr[u], indptr[u + 1], v)
                    amounts[count], uses[pair] = uses[pair] * weights[sample], 0
                    count += 1
                pair += 1
    return values, entries[:count].copy(), amounts[:count].copy()
