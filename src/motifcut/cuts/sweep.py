"""The one sweep: the exact motif cut and volume of every prefix of a node order.

The order's nodes must be distinct. Each row of W, or each bundle, adds its changes of the cut at
the steps where they happen, and a running sum gives every prefix. So a sweep costs one pass, not
one a prefix. `cut` and `volume` in `tests/naive.py` are the plain versions.
"""

from dataclasses import dataclass

import numpy as np

from motifcut.motif.bundles import choose, unpack
from motifcut.motif.engines.bundled import Bundles
from motifcut.motif.engines.counters import Rows, Wedges
from motifcut.motif.engines.pairs import Pairs
from motifcut.motif.engines.prefixes import Prefixes
from motifcut.motif.formulas.wedges import WedgeWeights
from motifcut.motif.index import MotifIndex
from motifcut.motif.weights import Weights
from motifcut.runtime.arrays import Array, frozen
from motifcut.runtime.bits import compare_products, prefetch
from motifcut.runtime.compile import kernel
from motifcut.runtime.prefetching import PREFETCH_STEPS, prefetch_rows, upcoming
from motifcut.runtime.scratch import positions
from motifcut.runtime.sorting import sort_range
from motifcut.runtime.threads import PerThread, summed


class ScoredSets:
    """The conductances of many sets, from their cuts and volumes."""

    cuts: Array
    volumes: Array
    total_volume: int

    @property
    def smaller_volumes(self) -> Array:
        return np.minimum(self.volumes, self.total_volume - self.volumes)

    @property
    def conductances(self) -> Array:
        """Infinite where a side has no volume."""
        smaller = self.smaller_volumes
        return np.divide(self.cuts, smaller, out=np.full(len(smaller), np.inf), where=smaller > 0)


@dataclass(frozen=True, eq=False)
class Sweep(ScoredSets):
    """Entry i of `cuts` and `volumes` describes the set `order[:i + 1]`."""

    order: Array
    cuts: Array
    volumes: Array
    total_volume: int

    def best_length(self, allowed: Array | None = None) -> int:
        """The length of the first prefix of least conductance, or 0 if none has one."""
        smaller = self.smaller_volumes
        return least_ratio(self.cuts, smaller if allowed is None else smaller * allowed) + 1

    def smaller_side(self, length: int) -> Array:
        """A prefix or the rest of the order, whichever has less volume. The rest wins a tie."""
        prefix_is_smaller = 2 * self.volumes[length - 1] < self.total_volume
        return self.order[:length] if prefix_is_smaller else self.order[length:]


def sweep(index: MotifIndex, order: Array, total_volume: int) -> Sweep:
    """Sweep distinct nodes. A short order costs only the instances that it touches."""
    order = frozen(order, np.int32)
    match form := index.form.for_sweep(
        lambda: index.degrees[order].sum(), lambda: index.total_volume
    ):
        case Pairs():
            cuts = weighted_sweep(form.weights, order, 0).cuts // form.times
            volumes = np.cumsum(form.volumes[order]) // form.times
        case Rows():
            degrees = index.degrees[order]
            cuts, volumes = np.cumsum(degrees - form.losses(order)), np.cumsum(degrees)
        case Wedges():
            pairs = weighted_sweep(form.weights, order, 0)
            cuts, volumes = pairs.cuts // 2, pairs.volumes // 2
        case Prefixes():
            cuts, volumes = form.cuts(order), np.cumsum(index.degrees[order])
        case Bundles():
            cuts, volumes = _bundle_sweep(form, order)
    return Sweep(order, cuts, volumes, total_volume)


def _bundle_sweep(bundles: Bundles, order: Array) -> Array:
    graph, parts = bundles.graph, PerThread(lambda: np.zeros((2, len(order) + 1), np.int64))
    with positions(graph.node_count, order) as position:

        def add(words: Array) -> None:
            _bundle_changes(words, bundles.binomials, position, *parts.get())

        if bundles.are_mostly_at(order):
            bundles.each_batch(add)
        else:
            for words in bundles.around(order):
                add(words)
    return np.cumsum(summed(parts)[:, :-1], axis=1)


def weighted_sweep(weights: Weights | WedgeWeights, order: Array, total_volume: int) -> Sweep:
    """The same for a weighted graph's own cuts and degrees."""
    order = frozen(order, np.int32)
    changes = (
        weights.changes(order) if isinstance(weights, WedgeWeights) else _changes(weights, order)
    )
    return Sweep(order, np.cumsum(changes), np.cumsum(weights.degrees[order]), total_volume)


def _changes(weights: Weights, order: Array) -> Array:
    with positions(len(weights.degrees), order) as position:
        # Where most rows are needed, they are read as they lie in memory.
        rows = frozen(position.nonzero()[0], np.int32) if 4 * len(order) > len(position) else order
        return _weighted_changes(*weights.csr, rows, position, np.empty(len(order), np.int64))


@kernel
def least_ratio(numerators: Array, denominators: Array) -> int:
    """The first place of the least ratio, compared exactly; −1 if every denominator is 0."""
    best = -1
    for place in range(len(numerators)):
        if denominators[place] > 0 and (
            best < 0
            or compare_products(
                numerators[place], denominators[best], numerators[best], denominators[place]
            )
            < 0
        ):
            best = place
    return best


@kernel
def _weighted_changes(
    indptr: Array, indices: Array, data: Array, rows: Array, position: Array, changes: Array
) -> Array:
    for place, node in enumerate(rows):
        prefetch_rows(indptr, indices, rows, place)
        prefetch_rows(indptr, data, rows, place)
        step, change = position[node] - 1, 0
        for entry in range(np.uintp(indptr[node]), np.uintp(indptr[node + 1])):
            prefetch(position, upcoming(indices, entry, 4 * PREFETCH_STEPS))
            earlier = np.uint32(position[np.uint32(indices[entry])] - 1) < step
            change += -data[entry] if earlier else data[entry]
        changes[step] = change
    return changes


@kernel
def _bundle_changes(
    words: Array, binomials: Array, position: Array, changes: Array, degrees: Array
) -> None:
    """An instance is cut from the step of its first node until the step of its last."""
    never = len(changes) - 1
    steps = np.empty(len(position), np.int32)
    at = 0
    while at < len(words):
        start, middle, at, needed, copies = unpack(words, at)
        first_held, last_held, optional = never, 0, at - middle
        total = copies * choose(binomials, optional, needed)
        share = copies * choose(binomials, optional - 1, needed - 1)
        for place in range(start, at):
            step = position[words[place]] - 1 if position[words[place]] else never
            degrees[step] += total if place < middle else share
            if place < middle:
                first_held, last_held = min(first_held, step), max(last_held, step)
            else:
                steps[place - middle] = step
        if needed > 1:
            sort_range(steps, 0, optional)
        opened = closed = 0
        for rank in range(optional):
            if steps[rank] < first_held:
                count = copies * choose(binomials, optional - 1 - rank, needed - 1)
                changes[steps[rank]] += count
                opened += count
            elif steps[rank] > last_held:
                count = copies * choose(binomials, rank, needed - 1)
                changes[steps[rank]] -= count
                closed += count
        changes[first_held] += total - opened
        changes[last_held] -= total - closed
