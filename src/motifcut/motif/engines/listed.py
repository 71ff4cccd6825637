"""Instances that are given one by one, each as a bundle of its own.

They are in memory from the start, so flows and partitioners may work on them directly.
"""

from collections.abc import Iterator

import numpy as np

from motifcut.graph.core import Graph
from motifcut.motif.bundles import HEADER, HELD_SHIFT, Stored, binomial_table, with_incidence
from motifcut.motif.engines.bundled import Bundles
from motifcut.runtime.arrays import Array, frozen, offsets, row_entries, union
from motifcut.runtime.compile import kernel
from motifcut.runtime.lazy import built_once
from motifcut.runtime.threads import Span, spans


class ListFinder:
    """Instance i has the nodes `members[starts[i]:starts[i + 1]]`, and counts `copies[i]` times."""

    def __init__(self, node_count: int, starts: Array, members: Array, copies: Array) -> None:
        self.node_count, self._starts = node_count, starts
        self.binomials, self.tasks = binomial_table(1, 1), spans(starts, 2**19)
        words = np.empty(len(members) + HEADER * len(copies), np.int32)
        _pack(frozen(starts), frozen(members), frozen(copies), words)
        self.words = frozen(words)

    @built_once("motifs")
    def stored(self) -> Stored:
        return with_incidence(self.words, self.node_count)

    def batches(self, task: Span) -> Iterator[Array]:
        first, last = (self._starts[end] + HEADER * end for end in task)
        yield self.words[first:last]

    def _records_at(self, nodes: Array, skipped: int) -> tuple[Array, Array, Array]:
        """Where the nodes' records lie, and as rows, their words after the first so many."""
        records = union(self.stored.at[row_entries(self.stored.starts, nodes)]).astype(np.int64)
        lengths = self.words[records] + (HEADER - skipped)
        starts = offsets(lengths)
        places = np.arange(starts[-1]) + np.repeat(records + skipped - starts[:-1], lengths)
        return records, starts, self.words[places]

    def around(self, nodes: Array) -> Iterator[Array]:
        yield frozen(self._records_at(nodes, 0)[2])

    def at(self, nodes: Array) -> tuple[Array, Array, Array]:
        """The starts, members and copies of the instances that hold any of the nodes."""
        records, starts, members = self._records_at(nodes, HEADER)
        return starts, members, self.words[records + 2].astype(np.int64)

    def estimated_seconds(self) -> float:
        return 0.0


class Listed(Bundles):
    finder: ListFinder

    def __init__(self, graph: Graph, name: str, finder: ListFinder) -> None:
        super().__init__(graph, name, finder)
        self.batches = [words for task in finder.tasks for words in finder.batches(task)]

    @built_once("motifs")
    def stored(self) -> Stored:
        return self.finder.stored

    @property
    def are_stored(self) -> bool:
        return True

    def around(self, nodes: Array, *, store: bool | None = None) -> Iterator[Array]:
        return self.finder.around(nodes)


@kernel
def _pack(starts: Array, members: Array, copies: Array, words: Array) -> None:
    at = 0
    for instance in range(len(copies)):
        size = starts[instance + 1] - starts[instance]
        words[at], words[at + 1], words[at + 2] = size, size << HELD_SHIFT, copies[instance]
        for place in range(size):
            words[at + HEADER + place] = members[starts[instance] + place]
        at += HEADER + size
