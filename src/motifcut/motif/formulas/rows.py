"""What a node shares with each other node, for the induced claw, paw, diamond and 4-cycle.

Nodes leave a set S one by one. When u leaves, each v in S loses the instances with u and v whose
two other nodes are both in S, or both gone. Peeling and sweeps need no more than that, and with
nothing gone it is u's row of W.

It follows from a few counts among u's neighbours on each side, so a row costs two steps from u and
the triangles on the edges between its neighbours. No instance is stored.
`tests/motif/test_formulas.py` checks against `peeling_order`, `cut` and `weights` in
`tests/naive.py`.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from motifcut.graph.core import Graph
from motifcut.motif.bundle_weights import drain_row
from motifcut.motif.bundles import TOUCHED, add_to
from motifcut.motif.formulas.linked import Linked, linked
from motifcut.motif.formulas.triads import two_step_bound
from motifcut.motif.notation import usual_name
from motifcut.motif.pattern import AnyMotif, Motif
from motifcut.motif.weights import (
    RowBlock,
    Weights,
    from_rows,
)
from motifcut.runtime.arrays import Array, frozen, offsets
from motifcut.runtime.compile import inline, kernel, leaf
from motifcut.runtime.scratch import zeros
from motifcut.runtime.threads import PerThread, Span, even_spans, parallel_map, spans

CLAW, PAW, DIAMOND, CYCLE = range(4)
_SHAPES = {"claw": CLAW, "paw": PAW, "diamond": DIAMOND, "cycle4": CYCLE}
#: Columns of `near`, for a neighbour v of u. Over their common neighbours a on one side: how many
#: there are; the edges among them; and the sums of a's neighbours that u has too, of those that it
#: has not, and of the triangles on the edge (a, v).
_COMMON, _EDGES, _INNER, _OUTER, _TRIANGLES, _COLUMNS = range(6)


class Leaving(NamedTuple):
    """Side 0 is S and side 1 the nodes that are gone. Nodes have the numbers of `Linked`."""

    shape: int
    side: Array
    #: By entry, the triangles whose third node is gone.
    gone_apexes: Array
    #: By node: the neighbours that are gone, the triangles with another node gone, and with both.
    gone: Array
    #: The row, and the nodes at which it is not zero.
    row: Array
    touched: Array
    #: Scratch: by place in u's row and side; by place in another row; by node and side.
    near: Array
    tips: Array
    paths: Array
    corners: Array


def has_rows(motif: AnyMotif) -> bool:
    if not isinstance(motif, Motif) or motif.directed or motif.anchors or not motif.induced:
        return False
    return motif.size == 4 and usual_name(motif) in _SHAPES


def start_leaving(graph: Graph, motif: Motif) -> tuple[Linked, Leaving]:
    links, nodes = linked(graph), graph.node_count
    widest = int(links.indptr[-1] - links.indptr[-2])
    return links, Leaving(
        _SHAPES[usual_name(motif)],
        np.zeros(nodes, np.uint8),
        np.zeros(len(graph.indices), np.int32),
        np.zeros((nodes, 3), np.int64),
        np.zeros(nodes, np.int64),
        np.empty(nodes + 1, np.int32),
        np.empty((widest, 2, _COLUMNS), np.int64),
        np.zeros(widest, np.int32),
        np.zeros((nodes, 2), np.int32),
        graph._keep("corners", lambda: frozen(np.diff(links.begins[links.indptr]) // 2)),
    )


def _rows_of(graph: Graph, states: PerThread[tuple[Linked, Leaving]], nodes: Array) -> Weights:
    def block(span: Span) -> RowBlock:
        with zeros(graph.node_count, np.int64) as sums:
            return _rows(*states.get(), sums, frozen(nodes[slice(*span)], np.int32))

    return from_rows(block, spans(offsets(two_step_bound(graph)[nodes]), 2**20, most=2**16))


def weights_by_rows(graph: Graph, motif: Motif) -> Weights:
    states = PerThread(lambda: start_leaving(graph, motif))
    return _rows_of(graph, states, np.arange(graph.node_count))


def rows_on_demand(graph: Graph, motif: Motif) -> Callable[[Array], Weights]:
    return partial(_rows_of, graph, PerThread(lambda: start_leaving(graph, motif)))


class RowSums:
    """W's degrees and cuts. Each row is summed and dropped."""

    def __init__(self, graph: Graph, motif: Motif, motif_degrees: Array) -> None:
        self._graph, self._motif, self.degrees = graph, motif, (motif.size - 1) * motif_degrees

    def leaving(self, labels: Array) -> Array:
        """As `Weights.leaving`."""
        states = PerThread(lambda: start_leaving(self._graph, self._motif))
        ranked, sums = (
            frozen(labels[linked(self._graph).names], np.int64),
            np.zeros_like(self.degrees),
        )
        pieces = even_spans(len(labels), 2**8)
        parallel_map(lambda span: _crossing(*states.get(), ranked, sums, *span), pieces)
        leaving = np.zeros(labels.max() + 1, np.int64)
        np.add.at(leaving, ranked, sums)
        return leaving


def losses_along(graph: Graph, motif: Motif, order: Array) -> Array:
    """What each node of an order has lost by the time that it leaves."""
    links, state = start_leaving(graph, motif)
    ranks, lost = frozen(links.ranks[order]), np.zeros(graph.node_count, np.int64)
    pieces = [ranks[start:stop] for start, stop in even_spans(len(order), 2**8)]
    parallel_map(lambda nodes: _leave_all(links, state, nodes, lost), pieces, most_threads=1)
    return lost[ranks]


@kernel
def _leave_all(graph: Linked, state: Leaving, nodes: Array, lost: Array) -> None:
    for node in nodes:
        for other in state.touched[: fill_row(graph, state, node)]:
            lost[other] += state.row[other]
            state.row[other] = 0
        leave(graph, state, node)


@kernel
def _crossing(
    graph: Linked, state: Leaving, labels: Array, sums: Array, first: int, last: int
) -> None:
    for node in range(first, last):
        for other in state.touched[: fill_row(graph, state, node)]:
            sums[node] += state.row[other] * (labels[other] != labels[node])
            state.row[other] = 0


@kernel
def _rows(graph: Linked, state: Leaving, sums: Array, nodes: Array) -> tuple[Array, Array, Array]:
    lengths = np.zeros(len(nodes), np.int64)
    columns, values, size = np.empty(0, np.int32), np.empty(0, np.int64), 0
    for number in range(len(nodes)):
        count = lengths[number] = fill_row(graph, state, graph.ranks[nodes[number]])
        for place in range(count):
            other = np.uint32(state.touched[place])
            state.touched[place] = graph.names[other]
            sums[np.uint32(graph.names[other])], state.row[other] = state.row[other], 0
        if count:
            columns, values = drain_row(sums, state.touched, count, columns, values, size)
        size += count
    return lengths, columns[:size], values[:size]


@leaf
def leave(graph: Linked, state: Leaving, node: int) -> None:
    """Move the node out of S. Its row must be the last that was filled."""
    indptr, indices, mirror, begins, apexes, _, _ = graph
    state.side[node] = 1
    for entry in range(indptr[node], indptr[node + 1]):
        other, back = indices[entry], mirror[entry]
        state.gone[other, 0] += 1
        state.gone[other, 1] += state.near[entry - indptr[node], 0, _COMMON]
        state.gone[other, 2] += state.near[entry - indptr[node], 1, _COMMON]
        for place in range(np.uintp(begins[back]), np.uintp(begins[back + 1])):
            state.gone_apexes[np.uintp(indptr[other] + apexes[place])] += 1


@leaf
def fill_row(graph: Linked, state: Leaving, node: int) -> int:
    """Write the node's row, and list its columns. The caller puts zeros back."""
    indptr, indices, _, begins, _, _, _ = graph
    start, degree = indptr[node], indptr[node + 1] - indptr[node]
    near, row, touched = state.near, state.row, state.touched
    for place in range(degree):
        for side in range(2):
            for column in range(_COLUMNS):
                near[place, side, column] = 0
        near[place, 1, _COMMON] = gone = state.gone_apexes[start + place]
        near[place, 0, _COMMON] = begins[start + place + 1] - begins[start + place] - gone
    count = 0
    for place in range(degree):
        count = _through(graph, state, node, place, count)
    for place in range(degree):
        other = indices[start + place]
        count = add_to(row, touched, count, other, 0)
        row[other] = TOUCHED
        if not state.side[other]:
            row[other] += _with_neighbour(graph, state, node, place)
    kept = 0
    for place in range(count):
        other = touched[np.uintp(kept)] = touched[place]
        at = np.uint32(other)
        row[at] = (row[at] - TOUCHED) * ((other != node) & (state.side[at] == 0))
        kept += row[at] != 0
        if state.shape == CYCLE:
            state.paths[at, 0] = state.paths[at, 1] = 0
    return kept


@inline
def _degree(graph: Linked, state: Leaving, other: int, side: int) -> int:
    """The neighbours on a side of one of u's neighbours, without u."""
    gone = state.gone[other, 0]
    return gone if side else graph.indptr[other + 1] - graph.indptr[other] - 1 - gone


@inline
def _triangles(graph: Linked, state: Leaving, entry: int, side: int) -> int:
    at = np.uintp(entry)
    gone = state.gone_apexes[at]
    return gone if side else graph.begins[np.uintp(entry + 1)] - graph.begins[at] - gone


@inline
def _through(graph: Linked, state: Leaving, node: int, place: int, count: int) -> int:
    """Take one neighbour of u as a third node. The row is right for nodes two steps from u."""
    indptr, indices, mirror, begins, apexes, _, _ = graph
    near, tips, row, touched = state.near, state.tips, state.row, state.touched
    entry = indptr[node] + place
    third, shift = indices[entry], begins[mirror[entry]] - begins[entry]
    side, start, stop, has_tips = state.side[third], indptr[third], indptr[third + 1], False
    for at in range(begins[entry], begins[entry + 1]):
        rim = start + apexes[np.uintp(at + shift)]
        if indices[np.uintp(rim)] > third and state.side[np.uint32(indices[rim])] == side:
            has_tips = True
            for tip in range(np.uintp(begins[rim]), np.uintp(begins[rim + 1])):
                tips[np.uint32(apexes[tip])] += 1
    inner = near[place, side, _COMMON]
    outer = _degree(graph, state, third, side) - inner
    for at in range(begins[entry], begins[entry + 1]):
        other, rim = np.uint32(apexes[np.uintp(at)]), apexes[np.uintp(at + shift)]
        near[other, side, _EDGES] += tips[np.uint32(rim)]
        near[other, side, _INNER] += inner
        near[other, side, _OUTER] += outer
        near[other, side, _TRIANGLES] += _triangles(graph, state, start + rim, side) - 1 + side
    if state.shape == DIAMOND:
        for far in range(stop - start if has_tips else 0):
            count = add_to(row, touched, count, indices[np.uintp(start + far)], tips[far])
            tips[far] = 0
    elif state.shape == CYCLE:
        for far in range(stop - start):
            end = indices[np.uintp(start + far)]
            paths = state.paths[np.uint32(end), side]
            count = add_to(row, touched, count, end, paths - tips[far])
            state.paths[np.uint32(end), side], tips[far] = paths + 1, 0
    else:
        base, sign, times = (inner, 1, -4) if state.shape == PAW else (outer - 1 + side, -1, 2)
        for far in range(stop - start):
            amount = base + sign * _triangles(graph, state, start + far, side) + times * tips[far]
            count = add_to(row, touched, count, indices[np.uintp(start + far)], amount)
            tips[far] = 0
    return count


@inline
def _with_neighbour(graph: Linked, state: Leaving, node: int, place: int) -> int:
    """The instances with u and its neighbour v, by their two other nodes' links to u and v."""
    indptr, indices, near = graph.indptr, graph.indices, state.near
    other, total = indices[indptr[node] + place], 0
    if state.shape == CYCLE:
        for entry in range(np.uintp(indptr[other]), np.uintp(indptr[other + 1])):
            end = np.uint32(indices[entry])
            total += state.paths[end, state.side[end]]
        total -= state.paths[node, 0]
    for side in range(2):
        stays, common, edges = 1 - side, near[place, side, _COMMON], near[place, side, _EDGES]
        # Nodes that only u has, and only v; edges from the common neighbours to each; and within.
        own = (state.gone[node, 0] if side else _degree(graph, state, node, 0)) - common
        others = _degree(graph, state, other, side) - common
        to_own = near[place, side, _INNER] - stays * common - 2 * edges
        to_others = near[place, side, _TRIANGLES] - 2 * edges
        in_own = _corners(state, node, side) - stays * common - to_own - edges
        in_others = _corners(state, other, side) - stays * common - to_others - edges
        if state.shape == CLAW:
            total += (own * (own - 1) + others * (others - 1)) // 2 - in_own - in_others
        elif state.shape == PAW:
            total += in_own + in_others + common * (own + others) - to_own - to_others
            total += near[place, side, _OUTER] - to_others
        elif state.shape == DIAMOND:
            total += common * (common - 1) // 2 - edges + to_own + to_others
        else:
            total -= near[place, side, _INNER] + stays * others + to_others
    return total


@inline
def _corners(state: Leaving, node: int, side: int) -> int:
    """The node's triangles whose two other nodes are on a side."""
    return state.gone[node, 2] if side else state.corners[node] - state.gone[node, 1]
