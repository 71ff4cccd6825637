"""For each member of a set, the part of its motif degree that stays inside the set.

That is its degree in the set's own subgraph, so nothing is listed. Many sets are counted at once,
as one graph in which they lie side by side. `tests/page/test_content.py` has the plain version.
"""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from motifcut.graph.core import Graph, Origin
from motifcut.graph.hypergraph import Hypergraph
from motifcut.graph.subgraph import induced_rows
from motifcut.motif.bundles import choose, unpack
from motifcut.motif.index import MotifIndex, motif_index
from motifcut.motif.listing import Lister
from motifcut.motif.pattern import terms
from motifcut.motif.weighted.instances import weights_of
from motifcut.runtime.arrays import Array, frozen, offsets, row_of_each
from motifcut.runtime.compile import kernel
from motifcut.runtime.meter import loading
from motifcut.runtime.scratch import positions

#: Sets share a graph until it has so many nodes.
_BATCH_NODES = 2_000


def inside_degrees(index: MotifIndex, sets: Sequence[Array]) -> list[Array]:
    """In the user's units. Each set has ascending nodes."""
    graph = index.graph
    if isinstance(graph, Hypergraph):
        return [own for batch in _batches(sets) for own in _by_incidence(graph, batch)]
    if any(motif.anchors for _, motif in terms(index.motif)):
        # Such an instance is inside if its anchors are, wherever its other nodes lie.
        count = _by_bundles if graph.weights is None else _by_listing
        return [count(index, members) for members in sets]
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
    sums = np.ravel((held @ pins).sorted_indices()[row_of_each(starts), nodes])
    return _split(sums.astype(np.int64) if groups.weights is None else sums, sets)


def _by_bundles(index: MotifIndex, members: Array) -> Array:
    bundles, sums = index.form.bundles, np.zeros(len(members) + 1, np.int64)
    with positions(index.graph.node_count, members) as position:
        for words in bundles.around(frozen(members, np.int32)):
            _add_whole(frozen(words), bundles.binomials, position, sums)
    return (
        sums[1:] if (unit := getattr(index.motif, "unit", 1)) == 1 else (sums[1:] / unit).round(9)
    )


def _by_listing(index: MotifIndex, members: Array) -> Array:
    graph, unit = index.graph, getattr(index.motif, "unit", 1)
    is_member, sums = np.isin(np.arange(graph.node_count), members), np.zeros(graph.node_count)
    for copies, motif in terms(index.motif):
        for rows in Lister(graph, motif).around(members):
            rows = rows[is_member[rows[:, list(motif.counted)]].all(axis=1)]
            weights: Any = weights_of(graph, motif, rows)
            for column in motif.counted:
                np.add.at(sums, rows[:, column], weights * copies / unit)
    return sums[members]


@kernel
def _add_whole(words: Array, binomials: Array, position: Array, sums: Array) -> None:
    """A member's sum is at its position, from 1. The nodes outside add to entry 0."""
    at = 0
    while at < len(words):
        start, middle, at, needed, copies = unpack(words, at)
        held = optional = 0
        for place in range(start, at):
            if position[words[place]]:
                held, optional = held + (place < middle), optional + (place >= middle)
        if held == middle - start:
            total = copies * choose(binomials, optional, needed)
            share = copies * choose(binomials, optional - 1, needed - 1)
            for place in range(start, at):
                sums[position[words[place]]] += total if place < middle else share
