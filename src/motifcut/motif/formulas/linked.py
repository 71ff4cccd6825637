"""A graph numbered by degree, with the triangles on each edge listed. Formulas share it."""

from typing import NamedTuple

import numpy as np

from motifcut.graph.core import Graph
from motifcut.motif.census.links import list_triangles
from motifcut.motif.census.ranked import ranked
from motifcut.motif.cliques.triangles import triangle_weights
from motifcut.motif.weights import mirror_entries
from motifcut.runtime.arrays import Array, frozen, offsets, row_entries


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
    begins, apexes = list_triangles(ordered, triangle_weights(ordered).data)
    ranks = np.empty(len(names), np.int32)
    ranks[names] = np.arange(len(names))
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
