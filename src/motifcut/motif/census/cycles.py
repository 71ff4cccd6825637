"""Kernels for cycles and cliques, on a graph numbered by degree. All suit `wide_sums`.

Each cycle is found from its node of highest degree and through lower ones only, which keeps hubs
cheap. `tests/motif/test_census.py` checks against listing every subgraph.
"""

import numpy as np

from motifcut.motif.census.sums import add_wide
from motifcut.motif.cliques.pivoting import fill_rows
from motifcut.runtime.arrays import Array
from motifcut.runtime.bits import lowest_bit, popcount
from motifcut.runtime.compile import inline, kernel
from motifcut.runtime.sorting import first_at_least


@inline
def spread(indptr: Array, indices: Array, top: int, paths: Array, ends: Array) -> int:
    """Count the two-step paths from `top` through lower nodes. Returns how many ends they have."""
    found = 0
    for entry in range(indptr[top], indptr[top + 1]):
        middle = indices[entry]
        if middle > top:
            break
        for far in range(np.uintp(indptr[middle]), np.uintp(indptr[middle + 1])):
            end = np.uint32(indices[far])
            if end >= top:
                break
            ends[np.uintp(found)] = end
            found += paths[end] == 0
            paths[end] += 1
    return found


@inline
def squares_under(indptr: Array, indices: Array, top: int, paths: Array, ends: Array) -> int:
    total = 0
    for place in range(spread(indptr, indices, top, paths, ends)):
        count = paths[ends[place]]
        total += count * (count - 1) // 2
        paths[ends[place]] = 0
    return total


@kernel
def squares(
    indptr: Array, indices: Array, scratch: Array, sums: Array, first: int, last: int
) -> None:
    for top in range(first, last):
        add_wide(sums, 0, squares_under(indptr, indices, top, scratch[0], scratch[1]))


@kernel
def weighted_squares(
    indptr: Array, indices: Array, shared: Array, scratch: Array, sums: Array, first: int, last: int
) -> None:
    """Over the edges of all 4-cycles: the triangles on the edge, and its ends' degrees less 4."""
    paths, ends = scratch[0], scratch[1]
    for top in range(first, last):
        found = spread(indptr, indices, top, paths, ends)
        for entry in range(indptr[top], first_at_least(indices, indptr[top], indptr[top + 1], top)):
            middle = indices[entry]
            spare = indptr[top + 1] - indptr[top] + 2 * (indptr[middle + 1] - indptr[middle]) - 8
            for far in range(indptr[middle], indptr[middle + 1]):
                end = indices[far]
                if end >= top:
                    break
                add_wide(sums, 0, (paths[end] - 1) * (shared[entry] + shared[far]))
                add_wide(sums, 1, (paths[end] - 1) * (spare + indptr[end + 1] - indptr[end]))
        for end in ends[:found]:
            paths[end] = 0


@kernel
def pentagon_walks(
    indptr: Array,
    indices: Array,
    starts: Array,
    later: Array,
    scratch: Array,
    sums: Array,
    first: int,
    last: int,
) -> None:
    """5-cycles from their top node, and also the walks whose two paths share their middle."""
    paths, ends, near = scratch[0], scratch[1], scratch[2]
    for top in range(first, last):
        found = spread(indptr, indices, top, paths, ends)
        for other in indices[indptr[top] : indptr[top + 1]]:
            near[other] = 1
        for one in ends[:found]:
            for other in later[starts[one] : starts[one + 1]]:
                if other >= top:
                    break
                add_wide(sums, 0, (paths[one] - near[other]) * (paths[other] - near[one]))
        for end in ends[:found]:
            paths[end] = 0
        for other in indices[indptr[top] : indptr[top + 1]]:
            near[other] = 0


@kernel
def cliques(
    starts: Array, later: Array, size: int, scratch: Array, sums: Array, first: int, last: int
) -> None:
    """Cliques of 4 or 5 nodes, from bitsets of each node's later neighbours."""
    for root in range(first, last):
        members = later[starts[root] : starts[root + 1]]
        if len(members) < size - 1:
            continue
        width = (len(members) + 63) // 64
        rows, both = np.empty(len(members) * width, np.int64), np.empty(width, np.int64)
        fill_rows(starts, later, members, scratch[0], rows, width)
        for one in range(len(members)):  # keep each edge at its lower end only
            for word in range(one >> 6):
                rows[one * width + word] = 0
            rows[one * width + (one >> 6)] &= -1 << (one & 63)
        for one in range(len(members)):
            for word in range(width):
                bits = rows[one * width + word]
                while bits:
                    other, bits = 64 * word + lowest_bit(bits), bits & (bits - 1)
                    total = 0
                    for part in range(width):
                        both[part] = rows[one * width + part] & rows[other * width + part]
                        total += popcount(both[part])
                    add_wide(sums, 0, total if size == 4 else edges_among(rows, both))


@inline
def edges_among(rows: Array, chosen: Array) -> int:
    """The edges among a bitset of nodes, which it empties."""
    total, width = 0, len(chosen)
    for word in range(width):
        while chosen[word]:
            node = 64 * word + lowest_bit(chosen[word])
            chosen[word] &= chosen[word] - 1
            for part in range(word, width):
                total += popcount(chosen[part] & rows[np.uintp(node * width + part)])
    return total
