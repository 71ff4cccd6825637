"""Homomorphisms on each edge of the patterns that are made of triangles or of common neighbours.

The graph is numbered by degree. Each kernel adds to rows of `sums`, which have a place for each
entry, and scans the listed triangles in place of whole rows. `scratch` is zero, and stays so.
`tests/motif/test_formulas.py` checks the results against `instances` in `tests/naive.py`.
"""

import numpy as np

from motifcut.motif.census.cycles import edges_among
from motifcut.motif.cliques.pivoting import fill_rows
from motifcut.motif.formulas.linked import Linked
from motifcut.runtime.arrays import Array
from motifcut.runtime.bits import popcount
from motifcut.runtime.compile import kernel


@kernel
def triangles(
    graph: Linked,
    left: Array,
    right: Array,
    times: Array,
    _: Array,
    sums: Array,
    first: int,
    last: int,
) -> None:
    """For the entry (u, v), over its triangles u, v, w: left(u, w) · right(v, w).

    `times` has one more factor, for each listed triangle. It and `right` may be empty, for 1.
    """
    indptr, indices, mirror, begins, apexes, _, _ = graph
    for node in range(first, last):
        for entry in range(indptr[node], indptr[node + 1]):
            shift, row, total = begins[mirror[entry]] - begins[entry], indptr[indices[entry]], 0
            for place in range(begins[entry], begins[entry + 1]):
                product = left[np.uintp(indptr[node] + apexes[np.uintp(place)])]
                if len(right):
                    product *= right[np.uintp(row + apexes[np.uintp(place + shift)])]
                total += product * times[np.uintp(place)] if len(times) else product
            sums[0, entry] += total


@kernel
def tetrahedra(
    graph: Linked, tips: Array, scratch: Array, sums: Array, first: int, last: int
) -> None:
    """Write each listed triangle's 4-cliques to `tips`. Then sum for the entry (u, v), over the
    4-cliques u, v, w, x: the triangles on the edge w, x; and the 4-cliques on the triangle u, w, x.
    """
    indptr, indices, mirror, begins, apexes, _, _ = graph
    mark, found = scratch[0], scratch[1]
    for hub in range(first, last):
        start = indptr[hub]
        for entry in range(start, indptr[hub + 1]):
            link = apexes[begins[entry] : begins[entry + 1]]
            for other in link:
                mark[other] = 1
            for place in range(len(link)):
                count, spoke = 0, start + link[place]
                for far in range(np.uintp(begins[spoke]), np.uintp(begins[spoke + 1])):
                    count += mark[np.uint32(apexes[far])]
                tips[begins[entry] + place] = count
                if spoke < entry:
                    continue
                rim = indptr[indices[entry]] + apexes[begins[mirror[entry]] + place]
                count = 0
                for far in range(np.uintp(begins[spoke]), np.uintp(begins[spoke + 1])):
                    found[np.uintp(count)] = apexes[far]
                    count += mark[np.uint32(apexes[far])]
                for tip in found[:count]:
                    sums[0, start + tip] += 2 * (begins[rim + 1] - begins[rim])
                    sums[1, start + tip] += 2 * count
                for used in range(count + 1):
                    found[used] = 0
            for other in link:
                mark[other] = 0


@kernel
def cliques(
    graph: Linked,
    starts: Array,
    later: Array,
    size: int,
    scratch: Array,
    sums: Array,
    first: int,
    last: int,
) -> None:
    """Cliques of 4 or 5 nodes, at each edge's entry from its lower end.

    `starts` and `later` are those entries alone. A root's later neighbours fit in short bitsets.
    """
    mark = scratch[0]
    for root in range(first, last):
        members = later[starts[root] : starts[root + 1]]
        if len(members) < size - 1:
            continue
        width = (len(members) + 63) // 64
        rows, both = np.empty(len(members) * width, np.int64), np.empty(width, np.int64)
        fill_rows(starts, later, members, mark, rows, width)
        spokes = np.zeros(len(members), np.int64)
        for place in range(len(members)):
            mark[members[place]] = place + 1
        for one in range(len(members)):
            node = members[one]
            for edge in range(starts[node], starts[node + 1]):
                other = mark[np.uint32(later[np.uintp(edge)])] - 1
                if other < 0:
                    continue
                count = 0
                for word in range(width):
                    both[word] = rows[one * width + word] & rows[other * width + word]
                    count += popcount(both[word])
                if size == 5:
                    count = edges_among(rows, both)
                sums[0, graph.indptr[node + 1] - starts[node + 1] + edge] += count
                spokes[one] += count
                spokes[other] += count
        for place in range(len(members)):
            mark[members[place]] = 0
            sums[0, graph.indptr[root + 1] - len(members) + place] += spokes[place] // (size - 2)


@kernel
def pairs(graph: Linked, scratch: Array, sums: Array, first: int, last: int) -> None:
    """Over two distinct nodes p and q with three common neighbours a, b and w.

    The rows of `sums` come in twos, for an entry and for its mirror. They are by (p, w); the same
    where a and b are joined; by (p, a) there; and by (a, b).
    """
    indptr, indices, mirror, begins, apexes, _, _ = graph
    paths, spines = scratch[0], scratch[1]
    for top in range(first, last):
        start, stop = indptr[top], indptr[top + 1]
        for middle in indices[start:stop]:
            for far in range(np.uintp(indptr[middle]), np.uintp(indptr[middle + 1])):
                if indices[far] >= top:
                    break
                paths[np.uint32(indices[far])] += 1
        for entry in range(start, stop):
            row = indptr[indices[entry]]
            for place in range(begins[entry], begins[entry + 1]):
                other = start + apexes[place]
                if other > entry:
                    break
                spine = row + apexes[begins[mirror[entry]] + place - begins[entry]]
                shift, total = begins[mirror[spine]] - begins[spine], 0
                for tip in range(begins[spine], begins[spine + 1]):
                    side = np.uintp(row + apexes[np.uintp(tip)])
                    end = np.uint32(indices[side])
                    if end >= top:
                        break
                    spines[end] += 2
                    total += paths[end]
                    sums[5, side] += paths[end]
                    sums[5, np.uintp(indptr[indices[other]] + apexes[tip + shift])] += paths[end]
                sums[4, entry] += total
                sums[4, other] += total
                sums[6, spine] += 2 * total
                sums[7, spine] += 2 * total
        for entry in range(start, stop):
            middle, squared, joined = indices[entry], 0, 0
            for far in range(np.uintp(indptr[middle]), np.uintp(indptr[middle + 1])):
                end = np.uint32(indices[far])
                if end >= top:
                    break
                sums[1, far] += paths[end] * paths[end]
                sums[3, far] += spines[end]
                squared, joined = squared + paths[end] * paths[end], joined + spines[end]
            sums[0, entry] += squared
            sums[2, entry] += joined
        for middle in indices[start:stop]:
            for far in range(np.uintp(indptr[middle]), np.uintp(indptr[middle + 1])):
                if indices[far] >= top:
                    break
                paths[np.uint32(indices[far])] = spines[np.uint32(indices[far])] = 0
