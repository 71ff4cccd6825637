"""Homomorphisms of cycles on each edge, in a graph numbered by degree.

A cycle is found from its highest node through lower ones only, which keeps hubs cheap. Each kernel
adds to rows of `sums`, which have a place for each entry. `scratch` is zero, and stays so.
`tests/motif/test_formulas.py` checks the results against `instances` in `tests/naive.py`.
"""

import numpy as np

from motifcut.motif.census.cycles import spread
from motifcut.motif.formulas.linked import Linked
from motifcut.runtime.arrays import Array
from motifcut.runtime.compile import inline, kernel, leaf
from motifcut.runtime.sorting import first_at_least


@inline
def _below(indptr: Array, indices: Array, node: int, top: int) -> int:
    """The end of the node's entries that lead to nodes below `top`."""
    return first_at_least(indices, indptr[node], indptr[node + 1], top)


@inline
def _clear(paths: Array, ends: Array, found: int) -> None:
    for place in range(found):
        paths[ends[place]] = 0
    for place in range(found + 1):
        ends[place] = 0


@leaf
def _squares_of(
    indptr: Array, indices: Array, top: int, scratch: Array, counts: Array, origin: int
) -> None:
    """Add the 4-cycles under `top` to one of each edge's two entries, counted from `origin`."""
    paths, ends = scratch[0], scratch[1]
    found = spread(indptr, indices, top, paths, ends)
    for entry in range(indptr[top], indptr[top + 1]):
        middle, total = indices[entry], 0
        if middle > top:
            break
        for far in range(np.uintp(indptr[middle]), np.uintp(indptr[middle + 1])):
            end = np.uint32(indices[far])
            if end >= top:
                break
            counts[np.uintp(np.int64(far) - origin)] += paths[end] - 1
            total += paths[end] - 1
        counts[entry - origin] += total
    _clear(paths, ends, found)


@kernel
def squares(graph: Linked, scratch: Array, sums: Array, first: int, last: int) -> None:
    for top in range(first, last):
        _squares_of(graph.indptr, graph.indices, top, scratch, sums[0], 0)


@kernel
def weighted_squares(
    graph: Linked,
    weight: Array,
    back: Array,
    opposite: bool,
    scratch: Array,
    sums: Array,
    first: int,
    last: int,
) -> None:
    """For the entry (u, v), over the 4-cycles u, a, b, v: the weight of the entry (u, a).

    If `opposite`, it is that of (a, b), and must equal its mirror's. `back` and the second row of
    `sums` belong to each entry's mirror.
    """
    indptr, indices = graph.indptr, graph.indices
    paths, ends, from_top, from_end = scratch[0], scratch[1], scratch[2], scratch[3]
    for top in range(first, last):
        found = spread(indptr, indices, top, paths, ends)
        for near in range(indptr[top], _below(indptr, indices, top, top)):
            for far in range(indptr[indices[near]], _below(indptr, indices, indices[near], top)):
                from_top[indices[far]] += weight[near]
                from_end[indices[far]] += back[far]
        for near in range(indptr[top], _below(indptr, indices, top, top)):
            for far in range(indptr[indices[near]], _below(indptr, indices, indices[near], top)):
                end = indices[far]
                at_top, at_end = from_top[end] - weight[near], from_end[end] - back[far]
                if opposite:
                    sums[0, near] += at_end
                    sums[1, near] += at_end
                    sums[0, far] += at_top
                    sums[1, far] += at_top
                else:
                    sums[0, near] += at_top
                    sums[1, near] += (paths[end] - 1) * weight[far]
                    sums[0, far] += (paths[end] - 1) * back[near]
                    sums[1, far] += at_end
        for place in range(found):
            from_top[ends[place]] = from_end[ends[place]] = 0
        _clear(paths, ends, found)


@kernel
def pentagons(graph: Linked, scratch: Array, sums: Array, first: int, last: int) -> None:
    """Walks of four steps between an edge's ends, split between its two entries.

    They are the derivative, by that edge, of the number of closed walks of five steps. Such a walk
    passes its highest node once, or twice with a triangle between.
    """
    indptr, indices, counts = graph.indptr, graph.indices, sums[0]
    paths, ends, longer, is_near = scratch[0], scratch[1], scratch[2], scratch[3]
    for top in range(first, last):
        found, stop = spread(indptr, indices, top, paths, ends), _below(indptr, indices, top, top)
        for one in ends[:found]:
            onward = 0
            for entry in range(_below(indptr, indices, one, one), indptr[one + 1]):
                other = np.uint32(indices[np.uintp(entry)])
                if other >= top:
                    break
                counts[np.uintp(entry)] += paths[one] * paths[other]
                longer[other] += paths[one] * (paths[other] != 0)
                onward += paths[other]
            longer[one] += onward
        degree, triangles = stop - indptr[top], 0
        for middle in indices[indptr[top] : stop]:
            is_near[middle] = 1
            triangles += paths[middle]
        for near in range(indptr[top], stop):
            middle = indices[near]
            counts[near] += triangles + degree * paths[middle]
            for far in range(indptr[middle], _below(indptr, indices, middle, top)):
                end = indices[far]
                counts[far] += longer[end] + degree * is_near[end] * (end < middle)
                counts[near] += longer[end]
        for middle in indices[indptr[top] : stop]:
            is_near[middle] = 0
        for place in range(found):
            longer[ends[place]] = 0
        _clear(paths, ends, found)


@kernel
def wheels(graph: Linked, scratch: Array, sums: Array, first: int, last: int) -> None:
    """From the 4-cycles among each hub's neighbours: by (hub, rim node), then by rim edge."""
    indptr, indices, mirror, begins, apexes, _, _ = graph
    for hub in range(first, last):
        link = begins[indptr[hub] : indptr[hub + 1] + 1]
        cycles = np.zeros(link[-1] - link[0], np.int64)
        for top in range(len(link) - 1):
            _squares_of(link, apexes, top, scratch, cycles, link[0])
        for one in range(len(link) - 1):
            spoke = indptr[hub] + one
            for place in range(link[one], link[one + 1]):
                other = apexes[place]
                walks = cycles[place - link[0]]
                if other < one:  # the walks that turn back
                    walks += link[one + 1] - link[one] + link[other + 1] - link[other] - 1
                sums[0, spoke] += walks
                sums[0, indptr[hub] + other] += walks
                rim = apexes[begins[mirror[spoke]] + place - link[one]]
                sums[1, indptr[indices[spoke]] + rim] += walks
