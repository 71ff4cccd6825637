"""Single-node moves with exact gains: from pairs or from bundles.

A gain needs only the node's own row or bundles, so a pass costs the volume of the set and its
fringe. `tests/method/test_best.py` checks against every single move, scored by the definition.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from motifcut.cuts.conductance import evaluate
from motifcut.cuts.constraints import Constraints
from motifcut.motif.bundles import Stored, choose, unpack, with_incidence
from motifcut.motif.engines.pairs import Pairs
from motifcut.motif.index import MotifIndex
from motifcut.runtime.arrays import Array, frozen, row_entries, union, without
from motifcut.runtime.bits import compare_products, lowest_bit
from motifcut.runtime.budget import check_time
from motifcut.runtime.compile import inline, kernel, leaf
from motifcut.runtime.random import below, shuffle, stream
from motifcut.runtime.scratch import zeros
from motifcut.solvers.ball import model_weights

_NO_WORDS = frozen([], np.int32)

#: The parts of the word that counts a bundle's members inside a set.
_COUNTED, _HELD, _OPTIONAL = 1, 2, 2**20
#: Tabu walks are as many as read this many weights or bundles in all, up to a limit.
_TABU_WORK, _MOST_WALKS = 2 * 10**7, 32


class Gains(NamedTuple):
    """What is needed to find how the cut changes when one node moves.

    If `times` is above 0, the CSR arrays hold weights whose cuts are `times` times the motif's. If
    it is 0, the bundles in `stored` are used.
    """

    times: int
    indptr: Array
    indices: Array
    data: Array
    stored: Stored
    binomials: Array
    degrees: Array


def gains_at(index: MotifIndex, nodes: Array, *, store: bool = True) -> Gains:
    """Gains that are valid for these nodes, and perhaps for no others."""
    if isinstance(form := index.form.for_sums(), Pairs):
        unused = with_incidence(_NO_WORDS, 0), frozen([[0]], np.int64)
        return Gains(form.times, *form.weights.csr, *unused, index.degrees)
    stored = (store and form.stored) or with_incidence(
        frozen(np.concatenate([_NO_WORDS, *form.around(nodes)])), index.graph.node_count
    )
    no_rows = frozen([0], np.int64), _NO_WORDS, _NO_WORDS
    return Gains(0, *no_rows, stored, form.binomials, index.degrees)


def _is_at_hand(index: MotifIndex) -> bool:
    """Whether a node's gain needs no new search."""
    return isinstance(form := index.form.for_sums(), Pairs) or bool(form.stored)


def fringe(constraints: Constraints, nodes: Array) -> Array:
    """The free nodes outside the set that share weight with it, ascending."""
    weights = model_weights(constraints.index)
    entries = row_entries(weights.indptr, nodes)
    near = constraints.free(without(weights.indices[entries[weights.data[entries] > 0]], nodes))
    constraints.rely_on(near)
    return near


def _in_groups(index: MotifIndex, nodes: Array) -> Iterator[tuple[Gains, Array]]:
    """All nodes at once, or one at a time where their instances must be recounted."""
    for group in [nodes] if _is_at_hand(index) else np.split(nodes, len(nodes)):
        check_time()
        yield gains_at(index, group), group


def move_nodes(constraints: Constraints, nodes: Array) -> Array:
    """Move nodes in or out, one at a time, until no move lowers the conductance."""
    near, groups = partial(fringe, constraints), partial(_in_groups, constraints.index)
    return _move_until_still(constraints, nodes, near, groups)


def move_among(constraints: Constraints, nodes: Array, others: Array) -> Array:
    """The same among the set and some others. Only their instances are found, and only once."""
    region = union(nodes, others).astype(np.int32)
    gains = gains_at(constraints.index, region, store=False)
    near = partial(without, region)
    return _move_until_still(constraints, nodes, near, lambda movable: [(gains, movable)])


def _move_until_still(
    constraints: Constraints,
    nodes: Array,
    near: Callable[[Array], Array],
    groups: Callable[[Array], Iterable[tuple[Gains, Array]]],
) -> Array:
    start = evaluate(constraints.index, nodes, constraints.total_volume)
    tally, moved = np.array([start.cut, start.volume, len(nodes)]), 1
    bounds = constraints.total_volume, constraints.max_volume, *constraints.sizes
    with zeros(constraints.index.graph.node_count, np.uint8) as inside:
        inside[nodes] = 1
        while moved:
            candidates, moved = np.concatenate([nodes, near(nodes)]).astype(np.int32), 0
            movable = candidates[~np.isin(candidates, constraints.pinned)]
            for gains, group in groups(movable) if len(movable) else ():
                with zeros(len(gains.stored.words) // 4 + 1, np.int64) as members:
                    moved += _pass(gains, group, bounds, inside, members, tally)
            nodes = np.sort(candidates[inside[candidates] > 0])
        inside[nodes] = 0
    return nodes


@leaf
def _joining_cost(gains: Gains, node: int, inside: Array, members: Array) -> int:
    """How much the cut grows when the node joins the set.

    That is its instances whose other nodes are all outside, less those whose other nodes are all
    inside. `members[at >> 2]` remembers how many of a bundle's nodes are inside, or is 0.
    """
    cost, (words, starts, records, middles) = 0, gains.stored
    if gains.times:
        for entry in range(np.uintp(gains.indptr[node]), np.uintp(gains.indptr[node + 1])):
            cost += gains.data[entry] * (1 - 2 * inside[np.uint32(gains.indices[entry])])
        return cost // gains.times
    for entry in range(starts[node], starts[node + 1]):
        at, is_held = records[np.uintp(entry)], entry < middles[node]
        start, middle, stop, needed, copies = unpack(words, at)
        if not members[np.uintp(at >> 2)]:
            counted = _COUNTED
            for place in range(start, stop):
                step = _HELD if place < middle else _OPTIONAL
                counted += step * inside[np.uint32(words[np.uintp(place)])]
            members[np.uintp(at >> 2)] = counted
        others = members[np.uintp(at >> 2)] - inside[node] * (_HELD if is_held else _OPTIONAL)
        held, held_in = middle - start - is_held, others % _OPTIONAL // _HELD
        optional, optional_in = stop - middle - 1 + is_held, others // _OPTIONAL
        needed -= 1 - is_held
        cost += copies * (held_in == 0) * choose(gains.binomials, optional - optional_in, needed)
        cost -= copies * (held_in == held) * choose(gains.binomials, optional_in, needed)
    return cost


@leaf
def _move(gains: Gains, node: int, inside: Array, members: Array) -> None:
    """After `_joining_cost`, which has counted all the node's bundles."""
    sign, (_, starts, records, middles) = 1 - 2 * inside[node], gains.stored
    inside[node] ^= 1
    if not gains.times:
        for entry in range(starts[node], starts[node + 1]):
            members[records[entry] >> 2] += sign * (_HELD if entry < middles[node] else _OPTIONAL)


@inline
def _is_lower(cut: int, volume: int, tally: Array, total: int) -> bool:
    smaller, before = min(volume, total - volume), min(tally[1], total - tally[1])
    return smaller > 0 and (before == 0 or compare_products(cut, before, tally[0], smaller) < 0)


@kernel
def _pass(
    gains: Gains,
    nodes: Array,
    bounds: tuple[int, int, int, int],
    inside: Array,
    members: Array,
    tally: Array,
) -> int:
    """`tally` is the set's cut, volume and size."""
    moved, (total, max_volume, min_size, max_size) = 0, bounds
    for node in nodes:
        sign = 1 - 2 * inside[node]
        volume, size = tally[1] + sign * gains.degrees[node], tally[2] + sign
        if volume <= max_volume and min_size <= size <= max_size:
            cut = tally[0] + sign * _joining_cost(gains, node, inside, members)
            if _is_lower(cut, volume, tally, total):
                _move(gains, node, inside, members)
                tally[0], tally[1], tally[2] = cut, volume, size
                moved += 1
    for node in nodes[: 0 if gains.times else len(nodes)]:
        for at in gains.stored.at[gains.stored.starts[node] : gains.stored.starts[node + 1]]:
            members[at >> 2] = 0
    return moved


def best_subset(constraints: Constraints, nodes: Array) -> list[Array]:
    """The optimum among a few nodes, in a list that is empty if no set meets the size limits.

    Subsets are tried in Gray-code order, so each differs from the last by one node.
    """
    inside = np.zeros(constraints.index.graph.node_count, np.uint8)
    gains = gains_at(constraints.index, nodes)
    bounds = constraints.total_volume, constraints.max_volume, *constraints.sizes
    chosen = _enumerate(gains, frozen(nodes, np.int32), bounds, inside)
    return [nodes[chosen >> np.arange(len(nodes)) & 1 > 0]] if chosen else []


@kernel
def _enumerate(gains: Gains, nodes: Array, bounds: tuple[int, int, int, int], inside: Array) -> int:
    total, max_volume, min_size, max_size = bounds
    best, chosen = np.zeros(2, np.int64), 0
    members = np.zeros(len(gains.stored.words) // 4 + 1, np.int64)
    cut = volume = size = 0
    for step in range(1, 1 << len(nodes)):  # in Gray's order
        node = nodes[lowest_bit(step)]
        sign = 1 - 2 * inside[node]
        cut += sign * _joining_cost(gains, node, inside, members)
        volume, size = volume + sign * gains.degrees[node], size + sign
        _move(gains, node, inside, members)
        allowed = min_size <= size <= max_size and volume <= max_volume
        if allowed and _is_lower(cut, volume, best, total):
            best[0], best[1], chosen = cut, volume, step ^ step >> 1
    return chosen


def tabu_walks(
    constraints: Constraints, nodes: Array, start: Array, random_seed: int
) -> Iterator[Array]:
    """The best set of each of a few walks among `nodes`: from `start`, and then from random sets.

    A walk always takes the best move, even uphill, and may not undo it soon (Glover, 1989). It may
    pass the limits by one node, so it can swap. Each step looks at every node, so large graphs get
    no walk.
    """
    index, steps = constraints.index, 2 * len(nodes)
    if steps * len(nodes) > _TABU_WORK or not _is_at_hand(index):
        return
    gains, state = gains_at(index, nodes), stream(random_seed)
    entries = np.diff(gains.indptr if gains.times else gains.stored.starts)[nodes].sum()
    bounds = constraints.total_volume, constraints.max_volume, *constraints.sizes
    least, most = constraints.sizes
    for _ in range(min(_TABU_WORK // max(steps * int(entries), 1), _MOST_WALKS)):
        check_time()
        inside = np.zeros(index.graph.node_count, np.uint8)
        members = np.zeros(len(gains.stored.words) // 4 + 1, np.int64)
        arrays = frozen(nodes, np.int32), frozen(start, np.int32)
        yield nodes[_walk(gains, *arrays, bounds, steps, state, inside, members) > 0]
        start = nodes.copy()
        shuffle(state, start)
        start = start[: least + below(state, max(min(most, len(nodes) // 2) - least, 0) + 1)]


@kernel
def _walk(
    gains: Gains,
    nodes: Array,
    start: Array,
    bounds: tuple[int, int, int, int],
    steps: int,
    state: Array,
    inside: Array,
    members: Array,
) -> Array:
    total, cut, volume, size = bounds[0], 0, 0, len(start)
    for node in start:
        cut += _joining_cost(gains, node, inside, members)
        volume += gains.degrees[node]
        _move(gains, node, inside, members)
    best, chosen = np.zeros(2, np.int64), np.zeros(len(nodes), np.uint8)
    count = len(nodes) if gains.degrees[nodes].sum() == total else 0
    barred_until, following = np.zeros(len(nodes), np.int64), np.zeros(2, np.int64)
    for step in range(steps):
        excess = _excess(volume, size, bounds, count)
        if not excess and _is_lower(cut, volume, best, total):
            best[0], best[1] = cut, volume
            for place in range(len(nodes)):
                chosen[place] = inside[nodes[place]]
        taken, least = -1, np.inf
        for place in range(len(nodes)):
            node = nodes[place]
            sign = 1 - 2 * inside[node]
            new_volume = volume + sign * gains.degrees[node]
            # Outside the limits, the way back comes before the conductance.
            new_excess = _excess(new_volume, size + sign, bounds, count) if excess else 0.0
            if barred_until[place] <= step and new_excess <= least and 0 < new_volume < total:
                new_cut = cut + sign * _joining_cost(gains, node, inside, members)
                if new_excess < least or _is_lower(new_cut, new_volume, following, total):
                    taken, least = place, new_excess
                    following[0], following[1] = new_cut, new_volume
        if taken >= 0:
            cut, volume, size = following[0], following[1], size + 1 - 2 * inside[nodes[taken]]
            _move(gains, nodes[taken], inside, members)
            barred_until[taken] = step + 2 + below(state, 6)
    return chosen


@inline
def _excess(volume: int, size: int, bounds: tuple[int, int, int, int], count: int) -> float:
    """How far a set is outside the limits: the nodes too few or too many, and a share of volume.

    If all the scope's `count` nodes may move, the other side of the cut may keep them instead.
    """
    total, max_volume, min_size, max_size = bounds
    own = max(min_size - size, size - max_size, 0) + max(volume - max_volume, 0) / total
    volume, size = total - volume, count - size
    other = max(min_size - size, size - max_size, 0) + max(volume - max_volume, 0) / total
    return min(own, other) if count else own
