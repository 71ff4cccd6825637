"""Peeling by least motif resident.

A node's resident in S is (M + whole − alone) / M: M counts its instances, `whole` those inside S,
and `alone` those with no other node in S. All residents start equal and only fall, so the heap
holds just the nodes that a removal has touched, and the others wait in id order.

The scope must be whole motif components. A removal touches only the node's row of W or its own
bundles, so a whole peeling reads each once; with a shortcut, it counts its losses afresh.
`peeling_order` in `tests/naive.py` is the plain version.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from motifcut.cuts.scope import Scope
from motifcut.cuts.sweep import Sweep
from motifcut.graph.order import Oriented
from motifcut.motif.bundles import TOUCHED, Stored, unpack
from motifcut.motif.cliques.dense import Bitsets, count_around, make_bitsets
from motifcut.motif.engines.bundled import Bundles
from motifcut.motif.engines.counters import DenseCliques, Rows
from motifcut.motif.engines.pairs import Pairs
from motifcut.motif.formulas.choice import rows_seconds
from motifcut.motif.formulas.linked import Linked
from motifcut.motif.formulas.rows import Leaving, fill_row, leave, start_leaving
from motifcut.runtime.arrays import Array, frozen
from motifcut.runtime.bits import prefetch
from motifcut.runtime.budget import current, forecast
from motifcut.runtime.compile import inline, kernel, leaf
from motifcut.runtime.prefetching import PREFETCH_STEPS
from motifcut.runtime.threads import even_spans, parallel_map
from motifcut.solvers.heap import Heap, empty_heap, is_empty, lower, peek, pop, prefetch_node
from motifcut.solvers.peeling.losses import (
    BUNDLES_A_BLOCK,
    Losses,
    add_losses,
    list_losses,
    make_losses,
)

#: Bundles that are not stored are found again from each of their nodes.
_PASSES_TO_RECOUNT = 4


class Peeling(NamedTuple):
    #: Its fractions are the residents, of waiting and of removed nodes too.
    heap: Heap
    inside: Array
    #: One element: no node below it is still inside.
    waiting: Array
    #: What each node loses in the current step, and the nodes that lose anything.
    loss: Array
    touched: Array
    #: 0 where only the instances wholly inside matter.
    alone_counts: int


def start_peeling(nodes: Array, numerators: Array, denominators: Array) -> Peeling:
    count = len(numerators)
    heap = empty_heap(count, numerators.max(), denominators.max())
    inside = np.zeros(count, np.uint8)
    _set_residents(
        frozen(nodes, np.int32), frozen(numerators), frozen(denominators), heap.fractions, inside
    )
    waiting, loss = np.zeros(1, np.int64), np.zeros(count, np.int64)
    return Peeling(heap, inside, waiting, loss, np.empty(count + 1, np.int32), 1)


def peel(scope: Scope) -> Sweep:
    """The scope's nodes in the order of their removal. Ties go to the smallest node.

    A removal adds whole − alone to the cut, so the residents give every cut on the way.
    """
    index = scope.index
    form = index.form.for_peeling(by_density=False)
    if isinstance(form, Pairs):  # the resident is the share of the node's weight that stays in S
        weights, times = form.weights, form.times
        state = start_peeling(scope.nodes, weights.degrees, weights.degrees)
        order = _in_steps(
            scope, 2**14, lambda removed: _peel_weighted(*weights.csr, state, removed)
        )
        stays, degrees = state.heap.fractions.take(order, axis=0).T
        cuts, volumes = np.cumsum(2 * stays - degrees), np.cumsum(form.volumes[order])
        cuts, volumes = cuts // times, volumes // times
    else:
        if index.width <= 3:  # without its W it takes far longer, so the user must choose that
            index.reserve_weights()
        state = start_peeling(scope.nodes, 2 * index.degrees, index.degrees)
        order = _peel(scope, form, state)
        numerators, degrees = state.heap.fractions.take(order, axis=0).T
        cuts, volumes = np.cumsum(numerators - degrees), np.cumsum(degrees)
    return Sweep(frozen(order), cuts, volumes, scope.volume)


def density_peeling(scope: Scope, loads: Array) -> tuple[Array, Array]:
    """Peel by the least sum of a node's load and its instances wholly inside S.

    Returns the order, and each node's number of such instances when it was removed.
    """
    state = start_peeling(scope.nodes, loads + scope.index.degrees, np.ones_like(loads))
    state = state._replace(alone_counts=0)
    _enter_all(state, scope.nodes)
    order = _peel(scope, scope.index.form.for_peeling(by_density=True), state)
    return order, state.heap.fractions[order, 0] - loads[order]


def _in_steps(scope: Scope, steps: int, remove: Callable[[Array], None]) -> Array:
    order = np.empty(len(scope.nodes), np.int32)
    pieces = [order[start:stop] for start, stop in even_spans(len(order), steps)]
    parallel_map(remove, pieces, "peeling", most_threads=1)
    return order


def _peel(scope: Scope, form: Pairs | Rows | DenseCliques | Bundles, state: Peeling) -> Array:
    index, graph = scope.index, scope.index.graph
    if isinstance(form, Rows):
        _forecast(scope, rows_seconds(graph))
        leaving = start_leaving(graph, form.motif)
        return _in_steps(scope, 2**8, lambda removed: _peel_rows(*leaving, state, removed))
    if isinstance(form, DenseCliques):
        finder = form.finder
        space = make_bitsets(graph.node_count, int(graph.degrees.max()), finder.size)
        around = graph.indptr, graph.indices, index.degrees, finder.later, finder.size, space
        return _in_steps(scope, 2**6, lambda removed: _peel_dense(*around, state, removed))
    assert isinstance(form, Bundles)
    stored, losses = form.stored, make_losses(form)
    if stored:
        gone = np.zeros(len(stored.words) // 4 + 1, np.int64)
        steps = max(2**20 * len(scope.nodes) // len(stored.at), 1)
        return _in_steps(
            scope,
            steps,
            lambda removed: _peel_stored(stored, gone, losses, state, removed),
        )

    def recount(removed: Array) -> None:
        removed[0] = node = _remove_one(state)
        for words in form.around(removed):
            _update_batch(words, node, losses, state)

    _forecast(scope, _PASSES_TO_RECOUNT * form.search_seconds)
    return _in_steps(scope, 1, recount)


def _forecast(scope: Scope, seconds: float) -> None:
    """Peeling has one core, however many there are."""
    what = f"peeling by {scope.index.name}"
    forecast(
        seconds * current().threads,
        what,
        scope.index.form.remedy or "a clique as the motif is quicker",
    )


@kernel
def _set_residents(
    nodes: Array, numerators: Array, denominators: Array, fractions: Array, inside: Array
) -> None:
    for node in nodes:
        fractions[node, 0], fractions[node, 1], inside[node] = (
            numerators[node],
            denominators[node],
            1,
        )


@kernel
def _enter_all(state: Peeling, nodes: Array) -> None:
    for node in nodes:
        lower_resident(state, node, 0)


@inline
def remove_least(state: Peeling) -> int:
    if not is_empty(state.heap):
        node = pop(state.heap)
    else:
        node = state.waiting[0]
        while not state.inside[node]:
            node += 1
        state.waiting[0] = node
    state.inside[node] = 0
    return node


@leaf
def _remove_one(state: Peeling) -> int:
    return remove_least(state)


@inline
def lower_resident(state: Peeling, node: int, amount: int) -> None:
    fractions, row = state.heap.fractions, np.uintp(node)
    lower(state.heap, node, fractions[row, 0] - amount, fractions[row, 1])


@leaf
def _peel_weighted(
    indptr: Array, indices: Array, data: Array, state: Peeling, removed: Array
) -> None:
    for step in range(len(removed)):
        removed[step] = node = remove_least(state)
        start, count, following = indptr[node], 0, peek(state.heap)
        prefetch_node(state.heap, following)
        prefetch(indptr, following)
        for entry in range(np.uintp(start), np.uintp(indptr[node + 1])):
            other = np.uint32(indices[entry])
            state.touched[np.uintp(count)] = np.int64(entry) - start
            count += state.inside[other] & (data[entry] != 0)
        for place in range(count):
            other = indices[np.uintp(start + state.touched[place])]
            prefetch_node(state.heap, other)
            prefetch(indptr, other)
        prefetch(indices, indptr[following])
        prefetch(data, indptr[following])
        for place in range(count):
            live = np.uintp(start + state.touched[place])
            lower_resident(state, indices[live], data[live])
        prefetch(indices, indptr[peek(state.heap)])
        prefetch(data, indptr[peek(state.heap)])


@inline
def _update_heap(state: Peeling, count: int) -> None:
    """Move each touched node in the heap once, however many bundles it lost from."""
    kept = 0
    for place in range(count):
        node = state.touched[np.uintp(kept)] = state.touched[place]
        loss = (state.loss[np.uint32(node)] - TOUCHED) * state.inside[np.uint32(node)]
        state.loss[np.uint32(node)], kept = loss, kept + (loss != 0)
        prefetch_node(state.heap, node)
    for place in range(kept):
        node = state.touched[place]
        lower_resident(state, node, state.loss[np.uint32(node)])
        state.loss[np.uint32(node)] = 0


@inline
def _prefetch_record(stored: Stored, gone: Array, entry: int) -> None:
    at = stored.at[np.uintp(entry)]
    prefetch(stored.words, at)
    prefetch(stored.words, at + 12)
    prefetch(gone, at >> 2)


@inline
def _update_bundles(
    stored: Stored,
    node: int,
    was_held: int,
    gone: Array,
    losses: Losses,
    state: Peeling,
    count: int,
) -> int:
    """Add up the losses in the bundles that hold the node, or in those where it is optional."""
    start = stored.starts[node] if was_held else stored.middles[node]
    stop = stored.middles[node] if was_held else stored.starts[node + 1]
    last = stored.starts[node + 1] - 1
    while start < stop:
        used, end = 0, min(start + BUNDLES_A_BLOCK, stop)
        for entry in range(start, end):
            _prefetch_record(stored, gone, min(entry + PREFETCH_STEPS, last))
            at = stored.at[np.uintp(entry)]
            left = gone[np.uintp(at >> 2)] = gone[np.uintp(at >> 2)] + (1 if was_held else 1 << 20)
            used = list_losses(
                stored.words,
                at,
                was_held,
                left & 0xFFFFF,
                left >> 20,
                state.alone_counts,
                losses,
                used,
            )
        count, start = (
            add_losses(stored.words, losses.ranges, used, state.loss, state.touched, count),
            end,
        )
    return count


@leaf
def _peel_stored(
    stored: Stored, gone: Array, losses: Losses, state: Peeling, removed: Array
) -> None:
    """Remove the next `len(removed)` nodes, and write their order there.

    `gone[at >> 2]` belongs to the bundle at `at`. Its low 20 bits count the held nodes that have
    left S, and the higher bits the optional ones.
    """
    for step in range(len(removed)):
        removed[step] = node = remove_least(state)
        first, following = stored.starts[node], peek(state.heap)
        for entry in range(first, min(first + PREFETCH_STEPS, stored.starts[node + 1])):
            _prefetch_record(stored, gone, entry)
        prefetch(stored.starts, following)
        prefetch(stored.middles, following)
        count = _update_bundles(stored, node, 1, gone, losses, state, 0)
        count = _update_bundles(stored, node, 0, gone, losses, state, count)
        prefetch(stored.at, stored.starts[following])
        for place in range(count):  # one of these often leaves next
            prefetch(stored.starts, state.touched[place])
            prefetch(stored.middles, state.touched[place])
        _update_heap(state, count)
        prefetch(stored.at, stored.starts[peek(state.heap)])


@leaf
def _peel_rows(graph: Linked, leaving: Leaving, state: Peeling, removed: Array) -> None:
    for step in range(len(removed)):
        removed[step] = node = remove_least(state)
        count = fill_row(graph, leaving, graph.ranks[node])
        leave(graph, leaving, graph.ranks[node])
        for place in range(count):
            other = np.uint32(leaving.touched[place])
            lower_resident(state, graph.names[other], leaving.row[other])
            leaving.row[other] = 0


@leaf
def _peel_dense(
    indptr: Array,
    indices: Array,
    degrees: Array,
    later: Oriented,
    size: int,
    space: Bitsets,
    state: Peeling,
    removed: Array,
) -> None:
    for step in range(len(removed)):
        removed[step] = node = remove_least(state)
        count = gone = 0
        for side in range(1 - state.alone_counts, 2):
            gone = count
            for other in indices[indptr[node] : indptr[node + 1]]:
                space.members[count] = other
                count += (state.inside[other] == side) & (degrees[other] > 0)
        count_around(later, size, space, gone, count)
        for place in range(gone, count):
            if space.counts[place]:
                lower_resident(state, space.members[place], space.counts[place])


@leaf
def _update_batch(words: Array, node: int, losses: Losses, state: Peeling) -> None:
    at = count = 0
    while at < len(words):
        start, middle, stop, _, _ = unpack(words, at)
        held_gone = optional_gone = was_held = 0
        for place in range(start, middle):
            held_gone += 1 - state.inside[words[place]]
            was_held += words[place] == node
        for place in range(middle, stop):
            optional_gone += 1 - state.inside[words[place]]
        used = list_losses(
            words, at, was_held, held_gone, optional_gone, state.alone_counts, losses, 0
        )
        count, at = add_losses(words, losses.ranges, used, state.loss, state.touched, count), stop
    _update_heap(state, count)
