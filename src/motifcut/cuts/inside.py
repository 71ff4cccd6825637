"""For each member of a set, the part of its motif degree that stays inside the set.

That is its degree in the set's own subgraph, so nothing is listed. Many sets are counted at once,
as one graph in which they lie side by side. `tests/cuts/test_inside.py` has the plain version.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from motifcut.graph.core import Graph, Origin
from motifcut.graph.hypergraph import Hypergraph
from motifcut.graph.subgraph import induced_rows
from motifcut.motif.index import MotifIndex, motif_index
from motifcut.motif.listing import Lister
from motifcut.motif.pattern import terms
from motifcut.motif.weighted.instances import weights_of
from motifcut.runtime.arrays import Array, offsets, row_of_each
from motifcut.runtime.meter import loading

#: Sets share a graph until it has so many nodes.
_BATCH_NODES = 2_000


def inside_degrees(index: MotifIndex, sets: Sequence[Array]) -> list[Array]:
    """In the user's units. Each set has ascending nodes."""
    graph = index.graph
    if isinstance(graph, Hypergraph):
        return [own for batch in _batches(sets) for own in _by_incidence(graph, batch)]
    if any(motif.anchors for _, motif in terms(index.motif)):
        return [_by_listing(index, members) for members in sets]
    found = []
    for batch in _batches(sets):
        part = motif_index(_side_by_side(graph, batch), index.motif)
        found += _split(part.units.degrees(part), batch)
    return found


def _batches(sets: Sequence[Array]) -> Iterator[Sequence[Array]]:
    first = size = 0
    for last, members in enumerate(sets, 1):
        size += len(members)
        if size >= _BATCH_NODES or last == len(sets):
            yield sets[first:last]
            first, size = last, 0


def _starts(sets: Sequence[Array]) -> Array:
    return offsets(np.array([len(members) for members in sets]))


def _split(values: Array, sets: Sequence[Array]) -> list[Array]:
    return np.split(values, _starts(sets)[1:-1])


def _side_by_side(graph: Graph, sets: Sequence[Array]) -> Graph:
    rows, starts = [induced_rows(graph.indptr, graph.indices, one) for one in sets], _starts(sets)
    indptr = offsets(np.concatenate([np.diff(own) for own, _, _ in rows]))
    indices = np.concatenate([own + at for (_, own, _), at in zip(rows, starts, strict=False)])
    entries = np.concatenate([own for _, _, own in rows])
    arcs, weights, arc_weights = (
        None if values is None else values[entries]
        for values in (graph.arcs, graph.weights, graph.arc_weights)
    )
    ids = np.arange(starts[-1])
    return Graph(ids, indptr, indices, arcs, graph.directed, Origin(), weights, arc_weights)


def _by_incidence(graph: Hypergraph, sets: Sequence[Array]) -> list[Array]:
    with loading():
        from scipy.sparse import csr_array
    groups, nodes, starts = graph.hyperedges, np.concatenate(sets), _starts(sets)
    pins = csr_array(
        (np.ones(len(groups.members)), groups.members, groups.starts),
        (len(groups), graph.node_count),
    )
    held = csr_array((np.ones(len(nodes)), nodes, starts), (len(sets), graph.node_count)) @ pins.T
    held.data = (held.data == groups.sizes[held.indices]) * groups.amounts[held.indices]
    held.eliminate_zeros()
    sums = (held @ pins).sorted_indices()[row_of_each(starts), nodes]
    return _split(sums.astype(np.int64) if groups.weights is None else sums, sets)


def _by_listing(index: MotifIndex, members: Array) -> Array:
    """An anchored instance is inside if its anchors are, wherever its other nodes lie."""
    graph, unit = index.graph, getattr(index.motif, "unit", 1)
    is_member, sums = np.isin(np.arange(graph.node_count), members), np.zeros(graph.node_count)
    for copies, motif in terms(index.motif):
        for rows in Lister(graph, motif).around(members):
            rows = rows[is_member[rows[:, list(motif.counted)]].all(axis=1)]
            weights = 1 if (real := weights_of(graph, motif, rows)) is None else real
            for column in motif.counted:
                np.add.at(sums, rows[:, column], weights * copies / unit)
    return sums[members]
