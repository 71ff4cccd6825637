"""Kernels over each node's link: the graph among its neighbours. All suit `wide_sums`.

`apexes[begins[entry]:begins[entry + 1]]` are the third nodes of the triangles on an entry's edge,
ascending, as places in the entry's row. So a row's entries are the CSR rows of its node's link.

With the triangles listed once, each term of the 5-node formulas is a scan of these lists.
`tests/motif/test_census.py` checks against listing every subgraph.
"""

import numpy as np

from motifcut.graph.core import Graph
from motifcut.motif.census.cycles import squares_under
from motifcut.motif.census.sums import add_wide, wide_sums
from motifcut.runtime.arrays import Array, frozen, offsets
from motifcut.runtime.budget import reserve
from motifcut.runtime.compile import kernel
from motifcut.runtime.sorting import first_at_least


def list_triangles(graph: Graph, shared: Array) -> tuple[Array, Array]:
    """`begins` and `apexes` of a graph numbered by degree, from the triangles on each entry."""
    begins = frozen(offsets(shared))
    reserve(4 * int(begins[-1]), "the list of triangles")
    apexes = np.empty(begins[-1], np.int32)
    wide_sums(graph, _list_apexes, 0, graph.indptr, graph.indices, begins, apexes)
    return begins, frozen(apexes)


@kernel
def _list_apexes(
    indptr: Array,
    indices: Array,
    begins: Array,
    apexes: Array,
    scratch: Array,
    _: Array,
    first: int,
    last: int,
) -> None:
    """Each edge's higher end scans the shorter row, and fills the lists of both entries."""
    place, hits = scratch[0], scratch[1]
    for node in range(first, last):
        start, stop = indptr[node], indptr[node + 1]
        for entry in range(start, stop):
            place[indices[entry]] = entry - start + 1
        for entry in range(start, first_at_least(indices, start, stop, node)):
            low, high = indptr[indices[entry]], indptr[indices[entry] + 1]
            here, there = begins[entry], begins[first_at_least(indices, low, high, node)]
            found = 0
            for far in range(np.uintp(low), np.uintp(high)):
                hits[np.uintp(found)] = far  # kept on a hit: no branch to miss
                found += place[np.uint32(indices[far])] != 0
            for hit in range(found):
                apexes[np.uintp(here + hit)] = place[np.uint32(indices[np.uintp(hits[hit])])] - 1
                apexes[np.uintp(there + hit)] = hits[hit] - low
        for entry in range(start, stop):
            place[indices[entry]] = 0


@kernel
def over_triangles(
    indptr: Array,
    indices: Array,
    begins: Array,
    apexes: Array,
    deep: bool,
    scratch: Array,
    sums: Array,
    first: int,
    last: int,
) -> None:
    """Terms of kites, gems, 5-cycles and, if `deep`, lollipops, capped K4s and K5s less an edge."""
    mark = scratch[0]
    for a in range(first, last):
        start, stop = indptr[a], indptr[a + 1]
        for ab in range(first_at_least(indices, start, stop, a), stop):
            b, thirds = indices[ab], apexes[begins[ab] : begins[ab + 1]]
            for third in thirds:
                mark[third] = 1
            for third in thirds:
                ac = start + third
                if ac < ab:
                    continue
                c = indices[ac]
                bc = first_at_least(indices, indptr[b], indptr[b + 1], c)
                x, y = len(thirds) - 1, begins[ac + 1] - begins[ac] - 1
                z = begins[bc + 1] - begins[bc] - 1
                da, db, dc = stop - start, indptr[b + 1] - indptr[b], indptr[c + 1] - indptr[c]
                above = indptr[c + 1] - first_at_least(indices, indptr[c], indptr[c + 1], c)
                add_wide(sums, 0, z * (da - 2) + y * (db - 2) + x * (dc - 2))
                add_wide(sums, 1, x * y + y * z + x * z)
                add_wide(sums, 2, stop - ac + indptr[b + 1] - bc - 2 + above)
                if deep:
                    tips = 0
                    for tip in apexes[begins[ac] : begins[ac + 1]]:
                        tips += mark[np.uint32(tip)]
                    add_wide(sums, 3, tips * (da + db + dc - 9))
                    add_wide(sums, 4, tips * (x + y + z - 3))
                    add_wide(sums, 5, tips * (tips - 1) // 2)
            for third in thirds:
                mark[third] = 0


@kernel
def wheels(
    indptr: Array, begins: Array, apexes: Array, scratch: Array, sums: Array, first: int, last: int
) -> None:
    for hub in range(first, last):
        link = begins[indptr[hub] : indptr[hub + 1] + 1]
        for top in range(len(link) - 1):
            add_wide(sums, 0, squares_under(link, apexes, top, scratch[0], scratch[1]))


@kernel
def over_pairs(
    indptr: Array,
    indices: Array,
    begins: Array,
    apexes: Array,
    deep: bool,
    scratch: Array,
    sums: Array,
    first: int,
    last: int,
) -> None:
    """Over pairs of nodes: triples of common neighbours, and if `deep` an edge in such a triple."""
    paths, ends = scratch[0], scratch[1]
    for node in range(first, last):
        start, stop, found = indptr[node], indptr[node + 1], 0
        if stop - start < 3:
            continue
        for middle in indices[start:stop]:
            for end in indices[indptr[middle] : indptr[middle + 1]]:
                if end >= node:
                    break
                ends[found] = end
                found += paths[end] == 0
                add_wide(sums, 0, paths[end] * (paths[end] - 1) // 2)
                paths[end] += 1
        for entry in range(start, stop if deep else start):
            one = indices[entry]
            for third in apexes[begins[entry] : begins[entry + 1]]:
                if start + third > entry:
                    row, total = indptr[one], 0
                    base = first_at_least(indices, row, indptr[one + 1], indices[start + third])
                    for tip in apexes[begins[base] : begins[base + 1]]:
                        if indices[row + tip] >= node:
                            break
                        total += paths[indices[row + tip]] - 2
                    add_wide(sums, 1, total)
        for end in ends[:found]:
            paths[end] = 0
