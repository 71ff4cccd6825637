"""Induced subgraphs of CSR structures, at a cost that follows the nodes kept.

The nodes must be ascending and distinct. `tests/method/test_local.py` checks that answers on a
subgraph equal those on the whole graph.
"""

import numpy as np

from motifcut.graph.attributes import of_nodes
from motifcut.graph.core import Graph, Origin
from motifcut.runtime.arrays import Array, frozen, row_entries, union
from motifcut.runtime.compile import kernel
from motifcut.runtime.scratch import positions


def induced_rows(indptr: Array, indices: Array, nodes: Array) -> tuple[Array, Array, Array]:
    """CSR among `nodes`, renumbered by position, and where each of its entries came from."""
    nodes = frozen(nodes, np.int32)
    with positions(len(indptr) - 1, nodes) as position:
        return _induce(indptr, indices, nodes, position)


def subgraph(graph: Graph, nodes: Array) -> Graph:
    """The subgraph on ascending node numbers."""
    indptr, indices, sources = induced_rows(graph.indptr, graph.indices, nodes)
    arcs, weights, arc_weights = (
        None if values is None else values[sources]
        for values in (graph.arcs, graph.weights, graph.arc_weights)
    )
    ids, directed = graph.ids[nodes], graph.directed
    known = of_nodes(graph.attributes, nodes), graph.label
    return Graph(ids, indptr, indices, arcs, directed, Origin(), weights, arc_weights, *known)


def neighbourhood(graph: Graph, nodes: Array) -> Array:
    """The nodes and their neighbours, ascending."""
    return union(nodes, graph.indices[row_entries(graph.indptr, nodes)]).astype(np.int32)


@kernel
def _induce(
    indptr: Array, indices: Array, nodes: Array, position: Array
) -> tuple[Array, Array, Array]:
    room = 0
    for node in nodes:
        room += indptr[node + 1] - indptr[node]
    starts = np.zeros(len(nodes) + 1, np.int64)
    kept, sources = np.empty(room + 1, np.int32), np.empty(room + 1, np.int64)
    size = 0
    for row, node in enumerate(nodes):
        for entry in range(indptr[node], indptr[node + 1]):
            place = position[indices[entry]]
            kept[size], sources[size] = place - 1, entry
            size += place > 0
        starts[row + 1] = size
    return starts, kept[:size], sources[:size]
