"""A graph numbered by degree, with the triangles on each edge listed. Formulas share it."""

from typing import NamedTuple

import numpy as np

from motifcut.graph.core import Graph
from motifcut.motif.census.links import list_apexes
from motifcut.motif.census.ranked import lower_wedges, ranked
from motifcut.motif.cliques.triangles import triangle_weights
from motifcut.motif.weights import mirror_entries
from motifcut.runtime.arrays import Array, frozen, offsets, row_entries
from motifcut.runtime.budget import reserve
from motifcut.runtime.threads import PerThread, Span, parallel_map, spans


class Linked(NamedTuple):
    """`apexes[begins[entry]:begins[entry + 1]]` are the third nodes of an entry's triangles.

    They are given as places in the entry's row. An entry and its mirror list them in one order.
    """

    indptr: Array
    indices: Array
    mirror: Array
    begins: Array
    apexes: Array
    #: Each node's number in the original graph, and the reverse.
    names: Array
    ranks: Array


def linked(graph: Graph) -> Linked:
    return graph._keep("linked", lambda: _link(graph))


def _link(graph: Graph) -> Linked:
    ordered, names = ranked(graph), np.argsort(graph.degrees, kind="stable")
    indptr, indices = ordered.indptr, ordered.indices
    begins, ranks = offsets(triangle_weights(ordered).data), np.empty(len(names), np.int32)
    ranks[names] = np.arange(len(names))
    reserve(4 * int(begins[-1]), "the list of triangles")
    apexes, no_sums = np.empty(begins[-1], np.int32), np.zeros((1, 2), np.int64)
    scratch = PerThread(lambda: np.zeros((2, len(indptr)), np.int64))

    def fill(span: Span) -> None:
        list_apexes(indptr, indices, begins, apexes, scratch.get(), no_sums, *span)

    parallel_map(fill, spans(lower_wedges(ordered), 2**20), "listing triangles")
    mirror = mirror_entries(indptr, indices)
    return Linked(indptr, indices, *map(frozen, (mirror, begins, apexes, names, ranks)))


def in_original_order(graph: Linked, values: Array) -> Array:
    """Values that are equal on an entry and its mirror, moved to the original graph's entries."""
    # Taking the rows in their original order puts each column's entries in that order too.
    entries, moved = row_entries(graph.indptr, graph.ranks), np.empty_like(values)
    starts = offsets(np.diff(graph.indptr)[graph.ranks])
    moved[mirror_entries(starts, frozen(graph.names[graph.indices[entries]], np.int32))] = values[
        entries
    ]
    return moved
