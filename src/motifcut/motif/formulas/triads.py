"""Weights for any motif of 3 nodes, from tables over the direction codes of a triple.

Open triples need no listing for their edges: a node's numbers of out, in and mutual links give
them, less the triples that a triangle closes. That correction is folded into the triangle table.

`instances` and `weights` in `tests/naive.py` are the plain versions.
"""

from functools import cache
from itertools import product

import numpy as np

from motifcut.graph.core import Graph
from motifcut.graph.order import by_degree, oriented_entries
from motifcut.motif.bundle_weights import drain_row
from motifcut.motif.cliques.triangles import Kinds, triangle_sums
from motifcut.motif.matching.candidates import Coded, coded
from motifcut.motif.pattern import Motif, both_ways, copies_in
from motifcut.motif.weighted.combining import weighed_arcs
from motifcut.motif.weights import Weights, add_mirror, from_rows, on_edges
from motifcut.runtime.arrays import Array, frozen, offsets
from motifcut.runtime.compile import kernel
from motifcut.runtime.scratch import zeros
from motifcut.runtime.threads import Span, spans

_PAIRS = ((0, 1), (0, 2), (1, 2))
_ARCS = [arc for u, v in _PAIRS for arc in ((u, v), (v, u))]
#: A triple holds at most this many copies of a motif.
_MOST_COPIES = 6
#: The code of a link, seen from its other end.
_REVERSED = [0, 2, 1, 3]
_BYTES_AN_ENTRY = 40


@cache
def copy_table(motif: Motif) -> Array:
    """[code 0→1, code 0→2, code 1→2, copy]: bits for the copy's arcs, then for its pairs.

    Places without a copy hold 0.
    """
    table = np.zeros((4, 4, 4, _MOST_COPIES), np.int64)
    for codes in product(range(4), repeat=3):
        arcs = frozenset(arc for bit, arc in enumerate(_ARCS) if codes[bit // 2] >> bit % 2 & 1)
        for copy, image in enumerate(copies_in(motif, arcs if motif.directed else both_ways(arcs))):
            bits = [_ARCS.index((image[u], image[v])) for u, v in weighed_arcs(motif)]
            for place, (u, v) in enumerate(_PAIRS):
                bits += [len(_ARCS) + place] * motif.is_weighted(image.index(u), image.index(v))
            table[(*codes, copy)] = sum(1 << bit for bit in bits)
    return frozen(table)


@cache
def _table(motif: Motif) -> Array:
    """[code 0→1, code 0→2, code 1→2, pair]: what such a triple adds to each of its pairs."""
    return (copy_table(motif)[..., None] >> len(_ARCS) + np.arange(3) & 1).sum(axis=3)


def weights_off_edges(motif: Motif) -> bool:
    return bool(_table(motif)[:, :, 0, 2].any())


def two_step_bound(graph: Graph) -> Array:
    """For each node, at most how many others lie within two steps."""

    def bound() -> Array:
        walks = np.diff(offsets(graph.degrees[graph.indices])[graph.indptr])
        return frozen(np.minimum(walks, graph.node_count))

    return graph._keep("two steps", bound)


def weight_bytes(graph: Graph, motif: Motif) -> int:
    """An upper bound on the memory that W needs beyond O(m)."""
    return _BYTES_AN_ENTRY * int(two_step_bound(graph).sum()) if weights_off_edges(motif) else 0


def triad_weights(graph: Graph, motif: Motif) -> Weights:
    table, arcs = _table(motif), coded(graph)
    open_table = table[:, :, 0, 0]  # [code of an edge, code of the centre's other edge]
    data = _on_triangles(graph, table - _closed_wedges(open_table))
    if open_table.any():
        _add_wedges(arcs, frozen(open_table), data)
    add_mirror(graph.indptr, graph.indices, data)
    if not weights_off_edges(motif):
        return on_edges(graph, data)
    return triad_rows(graph, motif, data, np.arange(graph.node_count))


def triad_rows(graph: Graph, motif: Motif, on_edges: Array, nodes: Array) -> Weights:
    """Some nodes' rows of W, from its values on the graph's entries."""
    arcs, across = coded(graph), frozen(_table(motif)[:, :, 0, 2][_REVERSED])

    def rows(span: Span) -> tuple[Array, Array, Array]:
        with zeros(graph.node_count, np.int64) as sums:
            return _rows(
                arcs, frozen(on_edges), across, sums, frozen(nodes[slice(*span)], np.int64)
            )

    return from_rows(rows, spans(offsets(two_step_bound(graph)[nodes]), 2**18))


def triad_degrees(graph: Graph, motif: Motif) -> Array:
    """The instances at each node, without W. The motif has no anchors."""
    copies = _table(motif.plain)[..., 0]
    open_table = copies[:, :, 0]
    # A triangle's three edges each lie at two of its corners, which were counted as open.
    closed = copies - _closed_wedges(open_table).sum(axis=-1) // 2
    on_triangles = _on_triangles(graph, np.stack([closed] * 3, axis=-1))
    from_centres = np.zeros_like(on_triangles)
    _add_wedges(coded(graph), frozen(open_table), from_centres)
    both = on_triangles + 2 * from_centres
    add_mirror(graph.indptr, graph.indices, both)
    return frozen(on_edges(graph, both - from_centres).degrees // 2)


def _closed_wedges(open_table: Array) -> Array:
    """What `_add_wedges` wrongly adds to a triangle's edges, at each of its three corners."""
    first, second, third = np.indices((4, 4, 4))
    back = np.array(_REVERSED)
    return np.stack(
        [
            open_table[first, second] + open_table[back[first], third],
            open_table[second, first] + open_table[back[second], back[third]],
            open_table[third, back[first]] + open_table[back[third], back[second]],
        ],
        axis=-1,
    )


def _on_triangles(graph: Graph, table: Array) -> Array:
    """The table's sums over all triangles, at one of the two entries of each edge."""
    later = by_degree(graph)
    entries = oriented_entries(graph, later)
    kinds = Kinds(frozen(coded(graph).codes[entries]), frozen(table))
    data = np.zeros(len(graph.indices), np.int64)
    data[entries] = triangle_sums(later, kinds)
    return data


@kernel
def _add_wedges(graph: Coded, open_table: Array, data: Array) -> None:
    kinds = np.zeros(4, np.int64)
    for node in range(len(graph.indptr) - 1):
        kinds[:] = 0
        for entry in range(graph.indptr[node], graph.indptr[node + 1]):
            kinds[graph.codes[entry]] += 1
        for entry in range(graph.indptr[node], graph.indptr[node + 1]):
            code = graph.codes[entry]
            for other in range(1, 4):
                data[entry] += open_table[code, other] * (kinds[other] - (other == code))


@kernel
def _rows(
    graph: Coded, on_edges: Array, across: Array, sums: Array, nodes: Array
) -> tuple[Array, Array, Array]:
    """Rows of W: open triples join their two ends, and edges keep the weight that they have."""
    indptr, indices, codes = graph
    lengths, touched = np.zeros(len(nodes), np.int64), np.empty(len(sums) + 1, np.int32)
    columns, values, size = np.empty(0, np.int32), np.empty(0, np.int64), 0
    for number, node in enumerate(nodes):
        sums[node], count = 1, 0  # non-zero, so that the loop below does not list them
        for entry in range(indptr[node], indptr[node + 1]):
            sums[indices[entry]] = 1
        for entry in range(indptr[node], indptr[node + 1]):
            shares = across[codes[entry]]
            for far in range(indptr[indices[entry]], indptr[indices[entry] + 1]):
                other = touched[count] = np.uint32(indices[far])
                count += (sums[other] == 0) & (shares[codes[far]] != 0)
                sums[other] += shares[codes[far]]
        sums[node] = 0
        for entry in range(indptr[node], indptr[node + 1]):
            sums[indices[entry]], touched[count] = on_edges[entry], indices[entry]
            count += on_edges[entry] != 0
        if count:
            columns, values = drain_row(sums, touched, count, columns, values, size)
        lengths[number] = count
        size += count
    return lengths, columns[:size], values[:size]
