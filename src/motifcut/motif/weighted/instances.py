"""Weighted instances one by one. Each has a weight of its own, so they cannot share a bundle.

An edge's weight is found by a binary search in its row. `tests/motif/test_weighted.py` has the
plain version.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations
from typing import Any

import numpy as np

from motifcut.graph.core import Graph
from motifcut.motif.bundles import HEADER, HELD_SHIFT, binomial_table
from motifcut.motif.listing import Lister
from motifcut.motif.pattern import Motif
from motifcut.motif.weighted.combining import (
    Combination,
    combination,
    combined,
    neutral,
    weighed_arcs,
)
from motifcut.motif.weights import Weights, added, from_scipy, on_edges
from motifcut.runtime.arrays import Array, frozen
from motifcut.runtime.budget import check_time
from motifcut.runtime.compile import kernel
from motifcut.runtime.meter import loading
from motifcut.runtime.sorting import first_at_least
from motifcut.runtime.threads import even_spans, parallel_map

#: Roughly, on one core.
_SECONDS_AN_EDGE = 3e-8
#: Rows in the order of the pattern's nodes, and each row's weight.
Block = tuple[Array, Array]


class WeightedLister:
    def __init__(self, graph: Graph, motif: Motif, instances: int) -> None:
        self.graph, self.motif, self._lister = graph, motif, Lister(graph, motif)
        self.tasks, self.counted = self._lister.tasks, list(motif.counted)
        self.seconds = _SECONDS_AN_EDGE * instances * len(weighed_arcs(motif))

    def weigh(self, rows: Array) -> Any:
        return weights_of(self.graph, self.motif, rows)

    def blocks(self, task: Any) -> Iterator[Block]:
        return ((rows, self.weigh(rows)) for rows in self._lister.blocks(task))

    def around(self, nodes: Array) -> Iterator[Block]:
        return ((rows, self.weigh(rows)) for rows in self._lister.around(nodes))

    def pair_weights(self) -> Weights:
        """W. Parts of like size are merged, in an order that does not depend on the threads."""
        parts = [on_edges(self.graph, np.zeros(len(self.graph.indices)))]
        for first, last in even_spans(len(self.tasks), 16):
            for found in parallel_map(self._weights_of, self.tasks[first:last], "weighing"):
                _push(parts, found)
        upper = added(parts).to_scipy()
        return from_scipy(upper + upper.T)

    def _weights_of(self, task: Any) -> list[Weights]:
        with loading():
            from scipy.sparse import csr_array
        pairs = [pair for pair in combinations(self.counted, 2) if self.motif.is_weighted(*pair)]
        (tails, heads), parts = np.transpose(pairs), list[Weights]()
        for rows, weights in self.blocks(task):
            check_time()
            entries = (
                np.repeat(weights, len(pairs)),
                (rows[:, tails].ravel(), rows[:, heads].ravel()),
            )
            _push(parts, [from_scipy(csr_array(entries, shape=(self.graph.node_count,) * 2))])
        return parts


def weights_of(graph: Graph, motif: Motif, rows: Array) -> Array | None:
    """The weight of each instance in a block of rows; None if the graph has no weights."""
    if graph.weights is None:
        return None
    arcs, rows = frozen(weighed_arcs(motif), np.int64), frozen(rows, np.int32)
    rule = graph._keep(("combination", motif), lambda: combination(graph, motif))
    return _weigh(graph.indptr, graph.indices, rule, arcs, rows)


def _push(stack: list[Weights], parts: list[Weights]) -> None:
    for part in parts:
        while stack and len(stack[-1].data) <= 2 * len(part.data):
            part = added([stack.pop(), part])
        stack.append(part)


class WeightedFinder:
    """Bundles of one instance each, whose copies are its weight times a scale, rounded."""

    def __init__(
        self, parts: list[tuple[float, WeightedLister]], scale: Callable[[], float], plain: Any
    ) -> None:
        """The scale takes a pass over the instances, which a forecast must not wait for."""
        self._listers, self._scale, self._plain = parts, scale, plain
        self.binomials = binomial_table(1, 1)

    @property
    def _parts(self) -> list[tuple[float, WeightedLister]]:
        return [(factor * self._scale(), lister) for factor, lister in self._listers]

    @property
    def tasks(self) -> Sequence[Any]:
        return [(scale, lister, task) for scale, lister in self._parts for task in lister.tasks]

    def batches(self, task: Any) -> Iterator[Array]:
        scale, lister, piece = task
        return (_bundles(block, lister.counted, scale) for block in lister.blocks(piece))

    def around(self, nodes: Array) -> Iterator[Array]:
        for scale, lister in self._parts:
            yield from (_bundles(block, lister.counted, scale) for block in lister.around(nodes))

    def estimated_seconds(self) -> float:
        return float(self._plain.search_seconds + sum(one.seconds for _, one in self._listers))


def _bundles(block: Block, counted: list[int], scale: float) -> Array:
    rows, weights = block
    words = np.empty((len(rows), HEADER + len(counted)), np.int32)
    words[:, :2] = len(counted), len(counted) << HELD_SHIFT
    words[:, 2], words[:, HEADER:] = np.maximum(np.rint(weights * scale), 1), rows[:, counted]
    return frozen(words.ravel())


@kernel
def _weigh(indptr: Array, indices: Array, rule: Combination, arcs: Array, rows: Array) -> Array:
    weights = np.empty(len(rows))
    for row in range(len(rows)):
        weight = neutral(rule.operation)
        for arc in range(len(arcs)):
            tail, head = rows[row, arcs[arc, 0]], rows[row, arcs[arc, 1]]
            entry = first_at_least(indices, indptr[tail], indptr[tail + 1], head)
            weight = combined(rule.operation, weight, rule.values[entry])
        weights[row] = weight / rule.divisor
    return weights
