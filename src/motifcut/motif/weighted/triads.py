"""W for any weighted motif of 3 nodes, from a table of the copies that each kind of triple holds.

Closed triples are met once, along the degree orientation. Open ones are met from their lower end,
and only if the motif has any. No instance is stored. `tests/motif/test_weighted.py` has the plain
version.
"""

from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np

from motifcut.graph.core import Graph
from motifcut.graph.order import by_degree, oriented_entries
from motifcut.motif.formulas.triads import PAIRS, two_step_bound, weight_bytes, weights_off_edges
from motifcut.motif.matching.candidates import coded
from motifcut.motif.pattern import Motif, both_ways, copies_in
from motifcut.motif.weighted.combining import (
    combination,
    combined,
    neutral,
    summed_in_lanes,
    weighed_arcs,
)
from motifcut.motif.weights import (
    Weights,
    add_mirror,
    from_row_blocks,
    from_scipy,
    mirror_entries,
    on_edges,
)
from motifcut.runtime.arrays import Array, frozen, offsets
from motifcut.runtime.budget import reserve
from motifcut.runtime.compile import inline, kernel
from motifcut.runtime.scratch import zeros
from motifcut.runtime.threads import Span, spans

_ARCS = [arc for u, v in PAIRS for arc in ((u, v), (v, u))]
#: A triple holds at most this many copies of a motif.
_MOST_COPIES = 6


class _Links(NamedTuple):
    """CSR, with each entry's direction code and the values of its two arcs."""

    indptr: Array
    indices: Array
    codes: Array
    forward: Array
    backward: Array


@cache
def _table(motif: Motif) -> Array:
    """[code 0→1, code 0→2, code 1→2, copy]: bits for the copy's arcs, then for its pairs.

    Places without a copy hold 0.
    """
    table = np.zeros((4, 4, 4, _MOST_COPIES), np.int64)
    for codes in product(range(4), repeat=3):
        arcs = frozenset(arc for bit, arc in enumerate(_ARCS) if codes[bit // 2] >> bit % 2 & 1)
        for copy, image in enumerate(copies_in(motif, arcs if motif.directed else both_ways(arcs))):
            bits = [_ARCS.index((image[u], image[v])) for u, v in weighed_arcs(motif)]
            for place, (u, v) in enumerate(PAIRS):
                bits += [len(_ARCS) + place] * motif.is_weighted(image.index(u), image.index(v))
            table[(*codes, copy)] = sum(1 << bit for bit in bits)
    return frozen(table)


def weighted_triads(graph: Graph, motif: Motif) -> Weights:
    table, (values, operation, divisor) = _table(motif), combination(graph, motif)
    reverse = frozen(
        values[graph._keep("mirrors", lambda: mirror_entries(graph.indptr, graph.indices))]
    )
    links, data = _Links(*coded(graph), values, reverse), np.zeros(len(values))
    across = None
    if table[1:, 1:, 0].any():
        data, across = _open_triples(graph, motif, links, table, operation)
    if table[1:, 1:, 1:].any():
        later = by_degree(graph)
        entries = oriented_entries(graph, later)
        oriented = _Links(*later, *(frozen(part[entries]) for part in links[2:]))

        def add(span: Span, sums: Array) -> None:
            with zeros(graph.node_count, np.int32) as mark:
                _closed(oriented, table, operation, mark, sums, *span)

        data[entries] += summed_in_lanes(spans(later.indptr, 2**14), len(entries), add, "weighing")
    add_mirror(graph.indptr, graph.indices, data)
    if across is None:
        return on_edges(graph, data / divisor)
    upper = across.to_scipy()
    return from_scipy((upper + upper.T + on_edges(graph, data).to_scipy()) / divisor)


def _open_triples(
    graph: Graph, motif: Motif, links: _Links, table: Array, operation: int
) -> tuple[Array, Weights | None]:
    """What they add to the graph's entries, and to the pairs u < v of their ends, if anything."""
    reserve(2 * weight_bytes(graph, motif), f"the weights of {motif.name} on all pairs")
    joins_ends, bounds, blocks = weights_off_edges(motif), offsets(two_step_bound(graph)), {}

    def add(span: Span, sums: Array) -> None:
        room = int(bounds[span[1]] - bounds[span[0]]) * joins_ends
        with zeros(graph.node_count, np.float64) as row:
            blocks[span] = _open(links, table, operation, row, sums, room, *span)

    tasks = spans(bounds, 2**18)
    data = summed_in_lanes(tasks, len(graph.indices), add, f"weighing {motif.name}")
    return data, from_row_blocks([blocks[span] for span in tasks]) if joins_ends else None


@inline
def _weight(
    copy: int, operation: int, near: tuple[float, ...], forward: float, backward: float
) -> float:
    """`near` has the values of node 0's four arcs. The other two join nodes 1 and 2."""
    weight = neutral(operation)
    for bit in range(4):
        weight = combined(operation, weight, near[bit]) if copy >> bit & 1 else weight
    weight = combined(operation, weight, forward) if copy >> 4 & 1 else weight
    return combined(operation, weight, backward) if copy >> 5 & 1 else weight


@kernel
def _closed(
    later: _Links, table: Array, operation: int, mark: Array, sums: Array, first: int, last: int
) -> None:
    indptr, indices, codes, forward, backward = later
    for node in range(first, last):
        start, stop = indptr[node], indptr[node + 1]
        for edge in range(start, stop):
            mark[indices[edge]] = edge - start + 1
        for edge in range(start, stop):
            for far in range(np.uintp(indptr[indices[edge]]), np.uintp(indptr[indices[edge] + 1])):
                side = start + mark[np.uint32(indices[far])] - 1
                for number in range(_MOST_COPIES if side >= start else 0):
                    copy = table[codes[edge], codes[side], codes[far], number]
                    if copy == 0:
                        break
                    near = forward[edge], backward[edge], forward[side], backward[side]
                    weight = _weight(copy, operation, near, forward[far], backward[far])
                    sums[edge] += weight if copy >> 6 & 1 else 0.0
                    sums[side] += weight if copy >> 7 & 1 else 0.0
                    sums[far] += weight if copy >> 8 & 1 else 0.0
        for edge in range(start, stop):
            mark[indices[edge]] = 0


@kernel
def _open(
    graph: _Links,
    table: Array,
    operation: int,
    row: Array,
    sums: Array,
    room: int,
    first: int,
    last: int,
) -> tuple[Array, Array, Array]:
    """The centre is node 0 of the table. `row` is zero, and holds −1 at a node's neighbours."""
    indptr, indices, codes, forward, backward = graph
    lengths, size = np.zeros(last - first, np.int64), 0
    columns, values = np.empty(room + 1, np.int32), np.empty(room + 1)
    for node in range(first, last):
        start = size
        for entry in range(indptr[node], indptr[node + 1]):
            row[indices[entry]] = -1
        for entry in range(indptr[node], indptr[node + 1]):
            code, centre = (codes[entry] >> 1 | codes[entry] << 1) & 3, indices[entry]
            if table[code, 1, 0, 0] | table[code, 2, 0, 0] | table[code, 3, 0, 0] == 0:
                continue
            for far in range(indptr[centre + 1] - 1, indptr[centre] - 1, -1):
                other = indices[far]
                if other <= node:
                    break
                for number in range(_MOST_COPIES if row[other] >= 0 else 0):
                    copy = table[code, codes[far], 0, number]
                    if copy == 0:
                        break
                    near = backward[entry], forward[entry], forward[far], backward[far]
                    weight = _weight(copy, operation, near, 0.0, 0.0)
                    sums[entry] += weight if copy >> 6 & 1 else 0.0
                    sums[far] += weight if copy >> 7 & 1 else 0.0
                    if copy >> 8 & 1 and weight > 0:
                        columns[size] = other
                        size += row[other] == 0
                        row[other] += weight
        for entry in range(indptr[node], indptr[node + 1]):
            row[indices[entry]] = 0
        for place in range(start, size):
            values[place], row[columns[place]] = row[columns[place]], 0
        lengths[node - first] = size - start
    return lengths, columns[:size].copy(), values[:size].copy()
