"""Any source's instances as bundles: stored if they fit in memory, and else found for each pass."""

from collections.abc import Callable, Iterator
from typing import TypeVar

import numpy as np

from motifcut.graph.core import Graph
from motifcut.motif.bundle_weights import ALL_PAIRS, WeightSum, bundle_weights
from motifcut.motif.bundles import (
    LARGEST_COUNT,
    Finder,
    Stored,
    gather,
    tally,
    too_many,
    with_incidence,
)
from motifcut.motif.components import forest, join_bundles, join_forest
from motifcut.motif.sources.finding import estimated_bytes, find_all
from motifcut.motif.weights import Weights, added, no_weights
from motifcut.runtime.arrays import Array, frozen
from motifcut.runtime.budget import memory_allowance, notify
from motifcut.runtime.lazy import built_once, is_built
from motifcut.runtime.scratch import positions
from motifcut.runtime.threads import PerThread, parallel_map, summed

Value = TypeVar("Value")

#: Stored bundles take this many times their own size, with their incidence and while joined.
_STORAGE_FACTOR = 4
_NOWHERE = np.zeros(0, np.int64)


class _DoesNotFit(Exception):
    pass


class Bundles:
    def __init__(self, graph: Graph, name: str, finder: Finder, remedy: str = "") -> None:
        """The `remedy` says what else will work, if finding them all would take too long."""
        self.graph, self.name, self.finder, self.remedy = graph, name, finder, remedy
        self.binomials = finder.binomials
        #: The room in which they did not fit.
        self._refused_room: int | None = None

    @built_once("motifs")
    def search_seconds(self) -> float:
        """A forecast of one pass over the instances, on one core."""
        return self.finder.estimated_seconds()

    @built_once("motifs")
    def batches(self) -> list[Array] | None:
        """All bundles, or None if they would pass the memory limit."""
        room = min(memory_allowance() // _STORAGE_FACTOR, 4 * (2**32 - 1))
        taken = PerThread(lambda: [0])

        def keep(words: Array) -> Array:
            taken.get()[0] += words.nbytes
            if sum(size for (size,) in taken.all()) > room:
                raise _DoesNotFit
            return words

        try:
            if estimated_bytes(self.finder) > room:
                raise _DoesNotFit
            return find_all(self.finder, self.name, keep, self.remedy)
        except _DoesNotFit:
            self._refused_room = room
            notify(
                "the instances do not fit in memory, so they are recounted where needed",
                urgent=True,
            )
            return None

    @built_once("motifs")
    def stored(self) -> Stored | None:
        if self.batches is None:
            return None
        words = frozen(np.concatenate([np.zeros(0, np.int32), *self.batches]))
        ends = np.cumsum([len(batch) for batch in self.batches[:-1]], dtype=int)
        self.batches[:] = np.split(words, ends)  # views, which frees the copies
        return with_incidence(words, self.graph.node_count)

    @property
    def are_stored(self) -> bool:
        return is_built(self, "stored") and bool(self.stored)

    @property
    def would_fit_now(self) -> bool:
        """Whether they did not fit, and this call has much more memory than that one."""
        room = self._refused_room
        return room is not None and memory_allowance() > 2 * _STORAGE_FACTOR * room

    def are_mostly_at(self, nodes: Array) -> bool:
        """Whether a pass over all bundles is quicker than picking out those of the nodes."""
        starts = self.stored.starts if self.are_stored and self.stored else self.graph.indptr
        return bool((starts[nodes + 1] - starts[nodes]).sum() > starts[-1] // 8)

    def each_batch(self, work: Callable[[Array], Value]) -> list[Value]:
        """`work` on every batch of bundles, in parallel."""
        if self.batches is None:
            return find_all(self.finder, self.name, work, self.remedy)
        return parallel_map(work, self.batches)

    def around(self, nodes: Array, *, store: bool | None = None) -> Iterator[Array]:
        """Batches that hold, once, each instance with any of the nodes.

        They come from the stored bundles if there are any. A caller that needs the same batches
        whatever was asked before says whether to `store`.
        """
        stored = self.stored if (self.are_stored if store is None else store) else None
        if not stored:
            return self.finder.around(nodes)
        with positions(self.graph.node_count, nodes) as position:
            return iter([frozen(gather(stored, frozen(nodes, np.int32), position))])

    def total(self) -> int:
        def count(words: Array) -> tuple[int, int]:
            return tally(words, self.binomials, _NOWHERE)

        return _checked(find_all(self.finder, self.name, count, self.remedy))

    def degrees(self) -> Array:
        degrees = PerThread(lambda: np.zeros(self.graph.node_count, np.int64))
        _checked(self.each_batch(lambda words: tally(words, self.binomials, degrees.get())))
        return frozen(summed(degrees))

    def components(self) -> Array:
        forests = PerThread(lambda: forest(self.graph.node_count))
        self.each_batch(lambda words: join_bundles(words, forests.get()))
        parent = forests.all()[0]
        for other in forests.all():
            join_forest(other, parent)
        return frozen(parent)

    def weights(self) -> Weights:
        links, nodes = getattr(self.finder, "links", ALL_PAIRS), self.graph.node_count
        if is_built(self, "batches") and self.stored:
            return bundle_weights(self.stored, self.binomials, links)

        def weigh(words: Array) -> Weights:
            return bundle_weights(with_incidence(words, nodes), self.binomials, links)

        sums = PerThread(lambda: WeightSum(weigh))

        def add(words: Array) -> tuple[int, int]:
            sums.get().add(words)
            return tally(words, self.binomials, _NOWHERE)

        _checked(find_all(self.finder, self.name, add, self.remedy))
        parts = [part for part_sum in sums.all() for part in part_sum.finish()]
        return added(parts) if parts else no_weights(self.graph)


def _checked(tallies: list[tuple[int, int]]) -> int:
    volumes = [volume for _, volume in tallies]
    if min(volumes, default=0) < 0 or sum(volumes) > LARGEST_COUNT:
        raise too_many()
    return sum(instances for instances, _ in tallies)
