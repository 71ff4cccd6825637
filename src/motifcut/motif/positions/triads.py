"""The 30 orbits of directed triads at each node.

Triangles are met once each. Open triples follow from each node's numbers of out, in and mutual
links, less those that a triangle closes. `tests/motif/test_positions.py` has the plain version.
"""

from functools import cache
from itertools import permutations
from typing import Any

import numpy as np

from motifcut.graph.core import Graph
from motifcut.graph.order import Oriented, by_degree, oriented_entries
from motifcut.motif.census.shapes import code_of
from motifcut.motif.matching.candidates import Coded, coded
from motifcut.motif.positions.orbits import census_orbits
from motifcut.runtime.arrays import Array, frozen
from motifcut.runtime.budget import current, reserve
from motifcut.runtime.compile import inline, kernel
from motifcut.runtime.threads import MOST_COPIES, PerThread, parallel_map, spans, summed

#: A triple's code without each of its three links.
_OPENED = (0b001111, 0b110011, 0b111100)


@cache
def _orbit_of_code() -> Array:
    """The orbit of node 0 in each connected triple, coded as in `census/shapes.py`."""
    table = np.zeros(64, np.int64)
    for number, (motif, nodes) in enumerate(census_orbits(3, True)):
        for image in permutations(range(3)):
            if image.index(0) in nodes:
                table[code_of((image[u], image[v]) for u, v in motif.arcs)] = number
    return frozen(table)


def triad_orbits(graph: Graph) -> Array:
    """A row for each of `census_orbits(3, True)`."""
    shape, orbit_of = (graph.node_count, len(census_orbits(3, True))), _orbit_of_code()
    reserve(8 * shape[0] * shape[1] * min(current().threads, MOST_COPIES), "the orbits of triads")
    later, links = by_degree(graph), coded(graph)
    codes = frozen(links.codes[oriented_entries(graph, later)])
    sums = PerThread(lambda: np.zeros(shape, np.int64))
    marks = PerThread(lambda: np.zeros(graph.node_count, np.uint8))
    parallel_map(
        lambda span: _add_triangles(later, codes, orbit_of, marks.get(), sums.get(), *span),
        spans(later.indptr, 2**14),
        "counting triads",
        MOST_COPIES,
    )
    counts = summed(sums)
    _add_wedges(links, orbit_of, counts)
    closed = {orbit_of[code]: code for code in range(64) if all(code & ~kept for kept in _OPENED)}
    for orbit, code in closed.items():
        for kept in _OPENED:
            counts[:, orbit_of[code & kept]] -= counts[:, orbit]
    return counts.T


@inline
def _turned(code: Any) -> int:
    return (code >> 1 | code << 1) & 3


@kernel
def _add_triangles(
    later: Oriented, codes: Array, orbit_of: Array, mark: Array, sums: Array, first: int, last: int
) -> None:
    starts, ends = later
    for a in range(first, last):
        for edge in range(starts[a], starts[a + 1]):
            mark[ends[edge]] = codes[edge]
        for edge in range(starts[a], starts[a + 1]):
            b, ab = ends[edge], np.int64(codes[edge])
            for far in range(np.uintp(starts[b]), np.uintp(starts[b + 1])):
                c = np.uint32(ends[far])
                if mark[c]:
                    ac, bc = np.int64(mark[c]), np.int64(codes[far])
                    sums[a, orbit_of[ab | ac << 2 | bc << 4]] += 1
                    sums[b, orbit_of[_turned(ab) | bc << 2 | ac << 4]] += 1
                    sums[c, orbit_of[_turned(ac) | _turned(bc) << 2 | ab << 4]] += 1
        for edge in range(starts[a], starts[a + 1]):
            mark[ends[edge]] = 0


@kernel
def _add_wedges(graph: Coded, orbit_of: Array, sums: Array) -> None:
    """Open or closed, at their centre and at their ends."""
    indptr, indices, codes = graph
    kinds = np.zeros(4, np.int64)
    for centre in range(len(indptr) - 1):
        kinds[:] = 0
        for entry in range(indptr[centre], indptr[centre + 1]):
            code = np.int64(codes[entry])
            for other in range(1, 4):
                sums[centre, orbit_of[code | other << 2]] += kinds[other]
            kinds[code] += 1
        for entry in range(indptr[centre], indptr[centre + 1]):
            code = np.int64(codes[entry])
            for other in range(1, 4):
                orbit = orbit_of[_turned(code) | other << 4]
                sums[indices[entry], orbit] += kinds[other] - (other == code)
