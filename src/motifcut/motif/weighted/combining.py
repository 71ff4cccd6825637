"""How the weights of an instance's edges combine, and sums that do not depend on the threads."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeVar

import numpy as np

from motifcut.graph.core import Graph
from motifcut.motif.pattern import Motif
from motifcut.runtime.arrays import Array, frozen
from motifcut.runtime.budget import check_time, current
from motifcut.runtime.compile import inline, leaf
from motifcut.runtime.threads import even_spans, parallel_map

Value = TypeVar("Value")
SUM, PRODUCT, LEAST = range(3)
_LANES = 4


class Combination(NamedTuple):
    """An instance weighs the `operation` over its arcs' `values`, divided by `divisor`."""

    #: For each entry of the graph.
    values: Array
    operation: int
    divisor: int


def weighed_arcs(motif: Motif) -> list[tuple[int, int]]:
    """A mutual pair of a directed motif is two arcs. An undirected edge counts once."""
    return sorted(motif.arcs) if motif.directed else motif.edges


def combination(graph: Graph, motif: Motif) -> Combination:
    values, count = graph.arc_weights if motif.directed else graph.weights, len(weighed_arcs(motif))
    assert values is not None
    if motif.combine == "geometric":  # roots first, so that the product cannot overflow
        return Combination(frozen(values ** (1 / count)), PRODUCT, 1)
    if motif.combine == "mean":
        return Combination(values, SUM, count)
    return Combination(values, PRODUCT if motif.combine == "product" else LEAST, 1)


@inline
def neutral(operation: int) -> float:
    return 0.0 if operation == SUM else 1.0 if operation == PRODUCT else np.inf


@inline
def combined(operation: int, first: float, second: float) -> float:
    if operation == SUM:
        return first + second
    return first * second if operation == PRODUCT else min(first, second)


@inline
def copy_weight(
    copy: int, operation: int, near: tuple[float, ...], forward: float, backward: float
) -> float:
    """Of a copy in `formulas/triads.py`'s table.

    `near` has the values of node 0's four arcs. The other two join nodes 1 and 2.
    """
    weight = neutral(operation)
    for bit in range(4):
        weight = combined(operation, weight, near[bit]) if copy >> bit & 1 else weight
    weight = combined(operation, weight, forward) if copy >> 4 & 1 else weight
    return combined(operation, weight, backward) if copy >> 5 & 1 else weight


def summed_in_lanes(
    tasks: Sequence[Any], length: int, add: Callable[[Any, Array], None], label: str
) -> Array:
    """Call `add(task, sums)` for each task, and return the total of the sums.

    Floats round by the order of adding. So the tasks are dealt to a fixed number of lanes, and
    threads take whole lanes.
    """

    lanes = max(min(_LANES, len(tasks)), 1)
    width = min(current().threads, lanes)
    total, spare = np.zeros(length), np.zeros((min(width, lanes - 1), length))

    def run(lane: int) -> Array:
        sums = spare[(lane - 1) % len(spare)] if lane else total
        for task in tasks[lane::_LANES]:
            check_time()
            add(task, sums)
        return sums

    for first, last in even_spans(lanes, width):  # in waves, so that the arrays are used again
        for sums in parallel_map(run, range(first, last), label):
            if sums is not total:
                _drain(sums, total)
    return total


@leaf
def _drain(sums: Array, total: Array) -> None:
    for place in range(len(sums)):
        total[place], sums[place] = total[place] + sums[place], 0.0
