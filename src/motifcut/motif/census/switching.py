"""Random graphs in which each node keeps its outgoing, incoming and mutual arcs, by number.

Edges are switched in place, so no graph is rebuilt between switches. `tests/motif/test_census.py`
checks that every kind of degree is kept.
"""

import numpy as np

from motifcut.graph.core import MUTUAL, OUT, Graph
from motifcut.motif.census.ranked import sorted_graph
from motifcut.motif.matching.candidates import coded
from motifcut.runtime.arrays import Array, row_of_each
from motifcut.runtime.budget import check_time
from motifcut.runtime.compile import inline, kernel
from motifcut.runtime.random import below
from motifcut.runtime.threads import even_spans

#: Attempts, not successes, so that a graph that allows no switch takes no longer.
ATTEMPTS_AN_EDGE = 30


def switched(graph: Graph, directed: bool, state: Array) -> Graph:
    indices, rows = graph.indices.copy(), row_of_each(graph.indptr)
    arcs = coded(graph).codes if directed else np.full(len(indices), MUTUAL)
    mirror = np.argsort(indices, kind="stable")
    for kind in (OUT, MUTUAL):
        movable = np.flatnonzero(arcs == kind)
        attempts = ATTEMPTS_AN_EDGE * len(movable) // (2 if kind == MUTUAL else 1)
        for first, last in even_spans(attempts, 2**18):
            check_time()
            _switch(graph.indptr, indices, rows, mirror, movable, last - first, state)
    order = np.arange(graph.node_count)
    return sorted_graph(graph.indptr, indices, arcs if directed else None, order)


@kernel
def _switch(
    indptr: Array,
    indices: Array,
    rows: Array,
    mirror: Array,
    movable: Array,
    attempts: int,
    state: Array,
) -> None:
    """a - b and c - d become a - d and c - b. Every entry keeps its row and its kind of arc."""
    for _ in range(attempts):
        ab, cd = movable[below(state, len(movable))], movable[below(state, len(movable))]
        a, b, c, d = rows[ab], indices[ab], rows[cd], indices[cd]
        if a == d or c == b or _joined(indptr, indices, a, d) or _joined(indptr, indices, c, b):
            continue
        ba, dc = mirror[ab], mirror[cd]
        indices[ab], indices[dc], indices[cd], indices[ba] = d, a, b, c
        mirror[ab], mirror[dc], mirror[cd], mirror[ba] = dc, ab, ba, cd


@inline
def _joined(indptr: Array, indices: Array, one: int, other: int) -> bool:
    if indptr[one + 1] - indptr[one] > indptr[other + 1] - indptr[other]:
        one, other = other, one
    found = False
    for entry in range(np.uintp(indptr[one]), np.uintp(indptr[one + 1])):
        found |= indices[entry] == other
    return found
