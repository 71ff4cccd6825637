"""Choose how a motif's instances are found, and run that search."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

import numpy as np

from motifcut.graph.core import Graph
from motifcut.motif.bundles import Finder, binomial_table, multiplied
from motifcut.motif.cliques.pivoting import CliqueFinder
from motifcut.motif.matching.matcher import Matcher
from motifcut.motif.pattern import AnyMotif, Motif, terms
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import check_time, forecast
from motifcut.runtime.threads import parallel_map

Value = TypeVar("Value")


class _Union:
    def __init__(self, parts: list[tuple[int, Finder]]) -> None:
        self.parts = parts
        rows, columns = np.max([finder.binomials.shape for _, finder in parts], axis=0).tolist()
        self.binomials = binomial_table(rows - 1, columns - 2)

    @property
    def tasks(self) -> Sequence[Any]:
        return [(copies, finder, task) for copies, finder in self.parts for task in finder.tasks]

    def batches(self, task: Any) -> Iterator[Array]:
        copies, finder, piece = task
        return (multiplied(words, copies) for words in finder.batches(piece))

    def around(self, nodes: Array) -> Iterator[Array]:
        for copies, finder in self.parts:
            yield from (multiplied(words, copies) for words in finder.around(nodes))

    def estimated_seconds(self) -> float:
        return sum(finder.estimated_seconds() for _, finder in self.parts)


def make_finder(graph: Graph, motif: AnyMotif) -> Finder:
    if not isinstance(motif, Motif):
        return _Union([(copies, make_finder(graph, term)) for copies, term in terms(motif)])
    return CliqueFinder(graph, motif.size) if motif.is_clique else Matcher(graph, motif)


def estimated_bytes(finder: Finder) -> float:
    """Of all bundles. Only the matcher's, which grow fastest around hubs, have a forecast."""
    if isinstance(finder, _Union):
        return sum(estimated_bytes(part) for _, part in finder.parts)
    return 4 * finder.estimated_words() if isinstance(finder, Matcher) else 0.0


def find_all(
    finder: Finder, name: str, work: Callable[[Array], Value], remedy: str = ""
) -> list[Value]:
    """`work` on every batch of bundles, in parallel."""
    remedy = remedy or "count with --samples N estimates it"
    forecast(finder.estimated_seconds(), f"finding every {name}", remedy)

    def run(task: object) -> list[Value]:
        results = []
        for words in finder.batches(task):
            results.append(work(words))
            check_time()
        return results

    done = parallel_map(run, finder.tasks, f"finding {name}")
    return [result for results in done for result in results]
