"""The one parallel driver.

Kernels release the GIL, and plain threads take chunks from a shared queue. That balances
skewed graphs, and leaves gaps for progress, time limits and Ctrl-C. Chunks depend on the
input alone, so results are the same at any thread count.
"""

import sys
import threading
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from dataclasses import replace
from functools import cache
from itertools import pairwise
from typing import Any, Generic, TypeVar

import numpy as np

from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import check_time, current, using
from motifcut.runtime.meter import loading

Task = TypeVar("Task")
Value = TypeVar("Value")
Span = tuple[int, int]

#: Where each thread needs its own copy of a large array, memory limits the speed past this many.
MOST_COPIES = 8


def spans(cumulative_cost: Array, grain: float, most: int = 512) -> list[Span]:
    """Cut the items into runs that cost about `grain` each.

    `cumulative_cost[i]` is the cost of the items before i, as in a CSR `indptr`.
    """
    items, total = len(cumulative_cost) - 1, cumulative_cost[-1]
    pieces = int(min(most, total // grain + 1))
    marks = (np.arange(1, pieces) * (total / pieces)).astype(cumulative_cost.dtype)
    cuts = sorted({0, items, *np.searchsorted(cumulative_cost, marks).tolist()})
    return list(pairwise(cuts))


def one_span_a_thread(cumulative_cost: Array) -> list[Span]:
    """Cut the items into as many runs as there are threads.

    Use it where each run has a high fixed cost, and the result does not depend on where the runs
    end.
    """
    return spans(cumulative_cost, 2**16, min(current().threads, MOST_COPIES))


def even_spans(items: int, length: int) -> list[Span]:
    """Cut the items into runs of one length."""
    return [(start, min(start + length, items)) for start in range(0, items, length)]


class PerThread(Generic[Value]):
    """Scratch space or an accumulator, made once for each thread that asks for it."""

    def __init__(self, make: Callable[[], Value]) -> None:
        self._make = make
        self._values: dict[int, Value] = {}

    def get(self) -> Value:
        thread = threading.get_ident()
        if thread not in self._values:
            self._values[thread] = self._make()
        return self._values[thread]

    def all(self) -> list[Value]:
        return list(self._values.values()) or [self.get()]


def summed(parts: PerThread[Array]) -> Array:
    """Add up the threads' accumulators, into the first."""
    total, *others = parts.all()
    for other in others:
        total += other
    return total


def parallel_map(
    work: Callable[[Task], Value],
    tasks: Sequence[Task],
    label: str = "",
    most_threads: int | None = None,
) -> list[Value]:
    """`work(task)` for each task, in order, on the current budget's threads."""
    budget = current()
    threads = min(budget.threads, most_threads or budget.threads, len(tasks))
    inner = replace(budget, threads=1, progress=None, stopwatch=None) if len(tasks) > 1 else budget
    queue = iter(range(len(tasks)))
    results: dict[int, Value] = {}
    failures: list[BaseException] = []

    def report() -> None:
        if label and budget.progress and tasks:
            budget.progress(label, len(results) / len(tasks))

    def drain() -> None:
        try:
            with using(inner):
                for number in queue:
                    if failures:
                        return
                    check_time()
                    results[number] = work(tasks[number])
                    report()
        except BaseException as error:
            failures.append(error)

    report()
    helpers = [threading.Thread(target=drain, daemon=True) for _ in range(threads - 1)]
    for helper in helpers:
        helper.start()
    drain()
    for helper in helpers:
        helper.join()
    if failures:
        raise failures[0]
    return [results[number] for number in range(len(tasks))]


@cache
def _controller(modules: int) -> Any:
    """Finding the libraries takes milliseconds, so it is repeated only after new imports."""
    with loading():
        from threadpoolctl import ThreadpoolController

        return ThreadpoolController()


def one_thread() -> AbstractContextManager[Any]:
    """For BLAS and OpenMP, whose sums would round differently at each thread count."""
    return _controller(len(sys.modules)).limit(limits=1)
