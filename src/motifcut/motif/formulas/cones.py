"""Edge weights by formula, for induced motifs in which one node is joined to all the others.

Such an instance lies in that centre's neighbourhood, whose edges fit in bitsets. The diamond, the
book and the capped K4 have a *spine* of two centres, and the rest lies among the spine's common
neighbours: two lone nodes, three lone nodes, or an edge and a lone node. A bowtie is a centre and
two edges with nothing between them. Degrees and popcounts give their numbers without a listing.

`tests/motif/test_patterns.py` checks them against the matcher, and the matcher against brute force.
"""

from typing import NamedTuple

import numpy as np

from motifcut.graph.core import Graph
from motifcut.graph.order import Oriented, by_degree, oriented_entries
from motifcut.motif.cliques.pivoting import fill_rows
from motifcut.motif.cliques.triangles import triangle_weights
from motifcut.motif.notation import usual_name
from motifcut.motif.pattern import Motif
from motifcut.motif.weights import Weights, add_mirror, on_edges
from motifcut.runtime.arrays import Array, frozen, offsets
from motifcut.runtime.bits import lowest_bit, popcount
from motifcut.runtime.compile import inline, kernel, leaf
from motifcut.runtime.scratch import zeros
from motifcut.runtime.threads import MOST_COPIES, PerThread, Span, parallel_map, spans, summed

DIAMOND, BOOK, CAPPED, BOWTIE = range(4)
_SHAPES = {"diamond": DIAMOND, "book": BOOK, "capped-K4": CAPPED, "bowtie": BOWTIE}
#: Degrees are summed in this multiple: a centre sees each of its instances on that many spokes.
_CENTRE_SHARES = (3, 4, 4, 4)
#: A wider neighbourhood would need over 200 MB a thread, and goes to the matcher.
_WIDEST = 32_768


class _Local(NamedTuple):
    """A neighbourhood. Its edge (a, b) has the slot `before[word of b in row a]` + earlier bits."""

    rows: Array
    width: int
    before: Array
    #: The weight found for each slot, and for each edge to the centre.
    rim: Array
    spoke: Array
    #: Scratch rows.
    work: Array


def is_cone(motif: Motif) -> bool:
    plain = motif.induced and not (motif.directed or motif.anchors)
    return plain and motif.size in (4, 5) and usual_name(motif) in _SHAPES


def cone_sums(graph: Graph, motif: Motif) -> tuple[Weights, Array] | None:
    """The weights on edges and the motif degrees; None where no formula applies."""
    if not is_cone(motif):
        return None
    shape, triangles = _SHAPES[usual_name(motif)], triangle_weights(graph)
    widths = np.diff(offsets(triangles.data > 0)[graph.indptr])
    if widths.max() > _WIDEST:
        return None
    later = by_degree(graph)
    entries = frozen(oriented_entries(graph, later))
    sums = PerThread(lambda: np.zeros(len(graph.indices) + graph.node_count, np.int64))

    def count(span: Span) -> None:
        with zeros(graph.node_count, np.int32) as mark:
            _centres(*triangles.csr, later, entries, shape, mark, sums.get(), *span)

    work = spans(offsets(triangles.degrees * (1 + widths // 64)), 2**15, most=4096)
    parallel_map(count, work, f"weighting {motif.name}", MOST_COPIES)
    data, degrees = np.split(summed(sums), [len(graph.indices)])
    add_mirror(graph.indptr, graph.indices, data)
    return on_edges(graph, data), frozen(degrees // _CENTRE_SHARES[shape])


@kernel
def _centres(
    indptr: Array,
    indices: Array,
    triangles: Array,
    later: Oriented,
    entries: Array,
    shape: int,
    mark: Array,
    sums: Array,
    first: int,
    last: int,
) -> None:
    """`sums` has a place for each entry of the graph, then one for each node."""
    degrees = sums[len(indices) :]
    for centre in range(first, last):
        start, degree = indptr[centre], indptr[centre + 1] - indptr[centre]
        members, spokes = np.empty(degree + 1, np.int32), np.empty(degree + 1, np.int64)
        count = 0
        for entry in range(start, start + degree):
            members[count], spokes[count] = indices[entry], entry
            count += triangles[entry] > 0
        if count < 3:
            continue
        local = _neighbourhood(later, members[:count], mark)
        for place in range(count):
            other = members[place]
            if shape == BOWTIE:
                _bowties(local, place)
            elif (indptr[other + 1] - indptr[other], other) > (degree, np.int32(centre)):
                _spine(local, place, shape)
        for place in range(count):
            mark[members[place]] = place + 1
        for place in range(count):
            sums[spokes[place]] += local.spoke[place]
            degrees[centre] += local.spoke[place]
            degrees[members[place]] += local.spoke[place] * _CENTRE_SHARES[shape]
            for edge in range(later.indptr[members[place]], later.indptr[members[place] + 1]):
                end = mark[np.uint32(later.indices[edge])]
                if end:
                    found = (
                        local.rim[_slot(local, place, end - 1)]
                        + local.rim[_slot(local, end - 1, place)]
                    )
                    sums[entries[edge]] += found
        for place in range(count):
            mark[members[place]] = 0


@kernel
def _neighbourhood(later: Oriented, members: Array, mark: Array) -> _Local:
    count, width = len(members), (len(members) + 63) // 64
    rows, before = np.empty(count * width, np.int64), np.zeros(count * width + 1, np.int32)
    fill_rows(later.indptr, later.indices, members, mark, rows, width)
    for word in range(len(rows)):
        before[word + 1] = before[word] + popcount(rows[word])
    rim, spoke = np.zeros(before[-1], np.int64), np.zeros(count, np.int64)
    return _Local(rows, width, before, rim, spoke, np.empty((6, count), np.int64))


@inline
def _slot(local: _Local, one: int, other: int) -> int:
    word = np.uintp(one * local.width + (other >> 6))
    return local.before[word] + popcount(local.rows[word] & ((1 << (other & 63)) - 1))


@inline
def _degree(local: _Local, node: int) -> int:
    return local.before[(node + 1) * local.width] - local.before[node * local.width]


@inline
def _shared(local: _Local, node: int, bitset: Array) -> int:
    count = 0
    for word in range(local.width):
        count += popcount(local.rows[np.uintp(node * local.width + word)] & bitset[np.uintp(word)])
    return count


@inline
def _list(bitset: Array, width: int, nodes: Array) -> int:
    count = 0
    for word in range(width):
        bits = bitset[word]
        while bits:
            nodes[np.uintp(count)] = 64 * word + lowest_bit(bits)
            bits &= bits - 1
            count += 1
    return count


@leaf
def _spine(local: _Local, partner: int, shape: int) -> None:
    """The instances whose spine joins the centre and this neighbour."""
    common, work = local.rows[partner * local.width :], local.work
    nodes, degree, share, touching = work[0], work[1], work[2], work[3]
    count, edges = _list(common, local.width, nodes), 0
    for node in nodes[:count]:
        degree[node], share[node], touching[node] = _shared(local, node, common), 0, 0
        edges += degree[node]
    if shape != DIAMOND:
        _edges_on_spine(local, common, count, shape)
    total = 0
    for node in nodes[:count]:
        strangers, far_edges = count - 1 - degree[node], (edges - touching[node]) // 2
        if shape == DIAMOND:
            share[node] = strangers
        elif shape == BOOK:
            share[node] = strangers * (strangers - 1) // 2 - far_edges
        else:
            share[node] += far_edges
        local.spoke[node] += share[node]
        local.rim[_slot(local, partner, node)] += share[node]
        total += share[node]
    local.spoke[partner] += total // (2 if shape == DIAMOND else 3)


@inline
def _edges_on_spine(local: _Local, common: Array, count: int, shape: int) -> None:
    """Among the common neighbours: twice the edges that touch each node or a neighbour of it,
    and for the capped K4 the nodes that each edge leaves alone.
    """
    work = local.work
    nodes, degree, share, touching, near, others = (
        work[0],
        work[1],
        work[2],
        work[3],
        work[4],
        work[5],
    )
    for node in nodes[:count]:
        for word in range(local.width):
            near[word] = local.rows[np.uintp(node * local.width + word)] & common[word]
        for other in others[: _list(near, (node >> 6) + 1, others)]:
            if other > node:
                break
            both = _shared(local, other, near)
            touching[node] += 2 * degree[other] - both
            touching[other] += 2 * degree[node] - both
            if shape == CAPPED:
                alone = count - degree[node] - degree[other] + both
                local.rim[_slot(local, node, other)] += alone
                share[node] += alone
                share[other] += alone


@leaf
def _bowties(local: _Local, node: int) -> None:
    """For each edge from the node to one of lower degree, the edges that lie apart from it."""
    near, work = local.rows[node * local.width :], local.work
    partners, beyond, others = work[0], work[1], work[2]
    count, apart = _list(near, local.width, partners), len(local.rim)  # twice the edges
    for partner in partners[:count]:
        apart -= 2 * _degree(local, partner) - _shared(local, partner, near)
    for partner in partners[:count]:
        if (_degree(local, partner), partner) > (_degree(local, node), node):
            continue
        for word in range(local.width):
            beyond[word] = local.rows[np.uintp(partner * local.width + word)] & ~near[word]
        beyond[node >> 6] ^= 1 << (node & 63)
        twice = apart
        for other in others[: _list(beyond, local.width, others)]:
            outside = _degree(local, other) - _shared(local, other, near)
            twice -= 2 * outside - _shared(local, other, beyond)
        local.rim[_slot(local, node, partner)] += twice // 2
        local.spoke[node] += twice // 2
        local.spoke[partner] += twice // 2
