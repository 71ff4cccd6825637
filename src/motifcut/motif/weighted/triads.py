"""W for any weighted motif of 3 nodes, from a table of the copies that each kind of triple holds.

Closed triples are met by the triangle search. Open ones are met from their lower end, and
only if the motif has any. No instance is stored. `tests/motif/test_weighted.py` has the plain
version.
"""

from typing import NamedTuple

import numpy as np

from motifcut.graph.core import Graph
from motifcut.graph.order import by_degree, oriented_entries
from motifcut.motif.cliques.triangles import Kinds, Values, triangle_sums
from motifcut.motif.formulas.triads import (
    copy_table,
    two_step_bound,
    weight_bytes,
    weights_off_edges,
)
from motifcut.motif.matching.candidates import coded
from motifcut.motif.pattern import Motif
from motifcut.motif.weighted.combining import combination, copy_weight, summed_in_lanes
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
from motifcut.runtime.compile import kernel
from motifcut.runtime.scratch import zeros
from motifcut.runtime.threads import Span, spans


class _Links(NamedTuple):
    """CSR, with each entry's direction code and the values of its two arcs."""

    indptr: Array
    indices: Array
    codes: Array
    forward: Array
    backward: Array


def weighted_triads(graph: Graph, motif: Motif) -> Weights:
    table, (values, operation, divisor) = copy_table(motif), combination(graph, motif)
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
        codes, forward, backward = (frozen(part[entries]) for part in links[2:])
        arcs = Values(forward, backward, operation)
        data[entries] += triangle_sums(later, Kinds(codes, table), arcs)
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
                for number in range(table.shape[3] if row[other] >= 0 else 0):
                    copy = table[code, codes[far], 0, number]
                    if copy == 0:
                        break
                    near = backward[entry], forward[entry], forward[far], backward[far]
                    weight = copy_weight(copy, operation, near, 0.0, 0.0)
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
