"""The orbits of undirected graphlets at each node, without listing.

Up to 4 nodes, the copies that need not be induced follow from degrees, the triangles on each edge,
and one pass each for 4-cycles and 4-cliques. Those inside denser shapes are then taken off. Unlike
`formulas/homomorphisms.py`, which serves 5 nodes, this lists no triangles and sums at nodes only.
`tests/motif/test_positions.py` has the plain version.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from motifcut.graph.core import Graph
from motifcut.graph.order import Oriented, by_degree, on_both_ends
from motifcut.motif.census.cycles import spread
from motifcut.motif.census.ranked import ranked
from motifcut.motif.cliques.triangles import triangle_sums
from motifcut.motif.positions.orbits import Orbit, census_orbits, times_within
from motifcut.runtime.arrays import Array, frozen, offsets
from motifcut.runtime.bits import popcount
from motifcut.runtime.compile import kernel
from motifcut.runtime.threads import MOST_COPIES, PerThread, parallel_map, spans, summed


def small_orbits(graph: Graph, size: int) -> Array:
    """A row for each of `census_orbits(size, False)`, for size 3 or 4."""
    counts = np.array(_not_induced(ranked(graph) if size == 4 else graph, size), np.int64)
    for orbit, host, times in _inside_denser(size):
        counts[orbit] -= times * counts[host]
    if size == 3:
        return counts
    ranks = np.empty(graph.node_count, np.int64)
    ranks[np.argsort(graph.degrees, kind="stable")] = np.arange(graph.node_count)
    return counts.take(ranks, axis=1)


@cache
def _inside_denser(size: int) -> list[tuple[int, int, int]]:
    """From the densest down, so that each host's own count is final before it is used."""
    orbits = census_orbits(size, False)
    loose = [Orbit(replace(motif, induced=False), nodes) for motif, nodes in orbits]
    return [
        (orbit, host, times)
        for orbit in reversed(range(len(orbits)))
        for host in range(orbit + 1, len(orbits))
        if (times := times_within(loose[orbit], orbits[host]))
    ]


def _not_induced(graph: Graph, size: int) -> Sequence[Array]:
    def by_node(values: Array) -> Array:
        return np.diff(offsets(values)[graph.indptr])

    def around(values: Array) -> Array:
        return by_node(values.take(graph.indices))

    later, degree = by_degree(graph), graph.degrees.astype(np.int64)
    on_edges = frozen(triangle_sums(later))
    shared = on_both_ends(graph, later, on_edges).astype(np.int64)
    triangles, far = by_node(shared) // 2, degree.take(graph.indices)
    onward, wedges = by_node(far) - degree, degree * (degree - 1) // 2
    if size == 3:
        return degree, onward, wedges, triangles
    (squares,) = _at_nodes(graph, _squares, 1, graph.indptr, graph.indices)
    opposite, cliques = _at_nodes(graph, _over_triangles, 2, later, on_edges)
    return (
        *(degree, onward, wedges, triangles),
        around(onward) - 2 * wedges - 2 * triangles,  # a path's end
        (degree - 1) * onward - 2 * triangles,  # and middle
        around((degree - 1) * (degree - 2) // 2),  # a claw's leaf
        wedges * (degree - 2) // 3,  # and centre
        squares,
        around(triangles) - 2 * triangles,  # a paw's tail
        by_node(shared * far) - 4 * triangles,  # its corners of degree 2
        triangles * (degree - 2),  # and of degree 3
        opposite - triangles,  # a diamond's tip
        by_node(shared * shared) // 2 - triangles,  # and spine
        cliques,
    )


def _at_nodes(graph: Graph, work: Callable[..., None], rows: int, *arrays: Any) -> Array:
    sums = PerThread(lambda: np.zeros((rows, graph.node_count), np.int64))
    scratch = PerThread(lambda: np.zeros((2, graph.node_count + 1), np.int32))
    parallel_map(
        lambda span: work(*arrays, scratch.get(), sums.get(), *span),
        spans(graph.indptr, 2**13, 4096),
        "counting orbits",
        MOST_COPIES,
    )
    return summed(sums)


@kernel
def _squares(
    indptr: Array, indices: Array, scratch: Array, sums: Array, first: int, last: int
) -> None:
    """Each 4-cycle from its highest node, in a graph numbered by degree."""
    paths, ends, counts = scratch[0], scratch[1], sums[0]
    for top in range(first, last):
        found = spread(indptr, indices, top, paths, ends)
        for entry in range(indptr[top], indptr[top + 1]):
            middle, total = indices[entry], 0
            if middle > top:
                break
            for far in range(np.uintp(indptr[middle]), np.uintp(indptr[middle + 1])):
                end = np.uint32(indices[far])
                if end >= top:
                    break
                total += paths[end] - 1
            counts[middle] += total
        total = 0
        for place in range(found):
            end = np.uint32(ends[place])
            pairs = np.int64(paths[end]) * (paths[end] - 1) >> 1
            counts[end] += pairs
            total += pairs
            paths[end] = 0
        counts[top] += total


@kernel
def _over_triangles(
    later: Oriented, shared: Array, scratch: Array, sums: Array, first: int, last: int
) -> None:
    """For each node: the triangles on the far edges of its triangles, and its 4-cliques.

    The edges among a root's later neighbours are listed, and put in short bitsets.
    """
    starts, ends = later
    mark, opposite, cliques, widest = scratch[0], sums[0], sums[1], 0
    for root in range(first, last):
        widest = max(widest, starts[root + 1] - starts[root])
    rows = np.empty(widest * ((widest + 63) // 64), np.int64)
    begins, twice = np.zeros(widest + 1, np.int64), np.zeros(widest, np.int64)
    hits = np.empty(widest * widest // 2 + 1, np.int64)
    for root in range(first, last):
        start, count = starts[root], starts[root + 1] - starts[root]
        width, found, total = (count + 63) // 64, 0, 0
        if count < 2:
            continue
        for word in range(count * width):
            rows[word] = 0
        for one in range(count):
            mark[ends[start + one]] = one + 1
        for one in range(count):
            node = ends[start + one]
            for far in range(np.uintp(starts[node]), np.uintp(starts[node + 1])):
                hits[np.uintp(found)] = far  # kept on a hit: no branch to miss
                found += mark[np.uint32(ends[far])] != 0
            begins[one + 1] = found
            for hit in range(np.uintp(begins[one]), np.uintp(found)):
                edge = np.uintp(hits[hit])
                other = hits[hit] = mark[np.uint32(ends[edge])] - 1
                rows[np.uintp(one * width + (other >> 6))] |= 1 << (other & 63)
                rows[np.uintp(other * width + (one >> 6))] |= 1 << (one & 63)
                opposite[np.uintp(root)] += shared[edge]
                opposite[np.uint32(node)] += shared[np.uintp(start + other)]
                opposite[np.uint32(ends[edge])] += shared[np.uintp(start + one)]
        for one in range(count):
            for hit in range(np.uintp(begins[one]), np.uintp(begins[one + 1])):
                other, both = hits[hit], 0
                for word in range(width):
                    mine, theirs = np.uintp(one * width + word), np.uintp(other * width + word)
                    both += popcount(rows[mine] & rows[theirs])
                twice[np.uintp(one)] += both
                twice[np.uintp(other)] += both
                total += both
        cliques[root] += total // 3
        for one in range(count):
            cliques[ends[start + one]] += twice[one] // 2
            mark[ends[start + one]] = twice[one] = 0
