"""Nodes join a graph one by one, and the homomorphisms rooted at each are counted as it arrives.

The graph is numbered by arrival, so the graph so far is a prefix of each row. Without its root, a
pattern has at most 4 nodes, some of which must be the root's neighbours. A few counts that are kept
up on edges, and each node's neighbours among the root's as a bitset, give all such patterns from
the walks of two steps. Only `_far_edges` takes a third. Sums wrap around at 64 bits.

`prefixes.py` says which pattern each sum counts. `tests/motif/test_prefixes.py` checks the results
against `cut` in `tests/naive.py`.
"""

from typing import NamedTuple

import numpy as np

from motifcut.motif.census.cycles import edges_among
from motifcut.runtime.arrays import Array
from motifcut.runtime.bits import lowest_bit, popcount
from motifcut.runtime.compile import inline, kernel, leaf

#: The sums of one arrival start with the root's degree, then these. See `prefixes.py`.
PAIR_SUMS, FAR_SUMS, STEP_SUMS = 1, 4, 7
#: Only the first few steps serve a motif of 4 nodes.
STEPS, _SHORT_STEPS, FACTORS = 20, 5, 6
SUMS = STEP_SUMS + 2 * STEPS * FACTORS


class Needs(NamedTuple):
    """The dearer parts of the work, which not every motif asks for."""

    five_nodes: bool
    squares: bool
    cliques: bool
    near_pairs: bool
    pairs: bool
    pentagons: bool
    far_triangles: bool


class Growing(NamedTuple):
    indptr: Array
    indices: Array
    mirror: Array
    #: By node, so far: its degree, its neighbours' degrees, and twice its triangles.
    degree: Array
    onward: Array
    corners: Array
    #: By entry, so far: its triangles, the walks of three steps along it, and twice its 4-cliques.
    shared: Array
    walks: Array
    cliques: Array
    #: For one arrival. The nodes within two steps of the root, its neighbours first; each one's
    #: place in that list, from 1; and its neighbours among the root's, as a number and as a bitset.
    ends: Array
    place: Array
    paths: Array
    bitsets: Array


@kernel
def arrive(graph: Growing, needs: Needs, first: int, last: int, sums: Array) -> None:
    """Add these nodes. `sums` has a row of zeros for each, or none if they are not counted."""
    steps = np.zeros((2, STEPS if needs.five_nodes else _SHORT_STEPS), np.int64)
    for root in range(first, last):
        near = 0
        for entry in range(graph.indptr[root], graph.indptr[root + 1]):
            if graph.indices[entry] < root:
                graph.degree[graph.indices[entry]] += 1
                near += 1
        graph.degree[root] = near
        if not near:
            continue
        is_wide, width = needs.five_nodes and len(sums) > 0, (near + 63) // 64
        found = _reach(graph, root, is_wide)
        _update(graph, needs, root, found)
        if len(sums):
            own, both = sums[root - first], np.empty(width, np.int64)
            own[0] = near
            for place in range(near):
                _steps_from(graph, needs, place, near, both, steps)
                _add_steps(graph, graph.ends[place], steps, own)
            if needs.near_pairs or needs.pairs:
                _pairs(graph, needs.pairs, near, np.zeros((near, 2), np.int64), own)
            if needs.pentagons or needs.far_triangles:
                _far_edges(graph, needs.far_triangles, width, found, own)
        for place in range(found):
            graph.place[graph.ends[place]] = graph.paths[graph.ends[place]] = 0
        for word in range((found if is_wide else near) * width):
            graph.bitsets[word] = 0


@inline
def _so_far(graph: Growing, node: int) -> tuple[np.uintp, np.uintp]:
    return np.uintp(graph.indptr[node]), np.uintp(graph.indptr[node] + graph.degree[node])


@inline
def _common(graph: Growing, one: int, other: int, width: int) -> int:
    """The root's neighbours that are joined to the nodes at both places."""
    count = 0
    for word in range(width):
        mine = graph.bitsets[np.uintp(one * width + word)]
        count += popcount(mine & graph.bitsets[np.uintp(other * width + word)])
    return count


@leaf
def _reach(graph: Growing, root: int, is_wide: bool) -> int:
    """List the ends, and return how many. Unless `is_wide`, only neighbours get bitsets."""
    near = found = graph.degree[root]
    width = (near + 63) // 64
    for place in range(near):
        graph.ends[place] = graph.indices[graph.indptr[root] + place]
        graph.place[graph.ends[place]] = place + 1
    for place in range(near):
        start, stop = _so_far(graph, graph.ends[place])
        for entry in range(start, stop):
            end = graph.ends[np.uintp(found)] = np.uint32(graph.indices[entry])
            known = graph.place[end]
            found += known == 0
            at = graph.place[end] = known if known else found
            graph.paths[end] += 1
            if is_wide or at <= near:
                graph.bitsets[np.uintp((at - 1) * width + (place >> 6))] |= 1 << (place & 63)
    return found


@leaf
def _update(graph: Growing, needs: Needs, root: int, found: int) -> None:
    near, paths, onward, corners = graph.degree[root], graph.paths, 0, 0
    for place in range(found if needs.five_nodes else 0):
        graph.onward[graph.ends[place]] += paths[graph.ends[place]]
    for place in range(near):
        node, walks, cliques = graph.ends[place], near, 0
        start, stop = _so_far(graph, node)
        spoke = stop - np.uintp(1)
        for entry in range(start, spoke):
            end = np.uint32(graph.indices[entry])
            is_near = graph.place[end] <= near
            graph.shared[entry] += is_near
            if needs.squares:
                walks += paths[end]
                graph.walks[entry] += paths[end]
                graph.walks[np.uintp(graph.mirror[entry])] += paths[end]
            if needs.cliques and is_near:
                common = _common(graph, place, graph.place[end] - 1, (near + 63) // 64)
                graph.cliques[entry] += 2 * common
                cliques += common
        back = graph.mirror[spoke]
        graph.shared[spoke] = graph.shared[back] = paths[node]
        if needs.squares:
            graph.walks[spoke] = graph.walks[back] = walks
        if needs.cliques:
            graph.cliques[spoke] = graph.cliques[back] = cliques
        graph.onward[node] += near
        graph.corners[node] += 2 * paths[node]
        onward, corners = onward + graph.degree[node], corners + paths[node]
    graph.onward[root], graph.corners[root] = onward, corners


@leaf
def _steps_from(
    graph: Growing, needs: Needs, place: int, near: int, both: Array, steps: Array
) -> None:
    """Sum over one neighbour's edges: row 1 of `steps` for those to another, row 0 for the rest."""
    start, stop = _so_far(graph, graph.ends[place])
    width = len(both)
    for entry in range(start, stop):
        end = np.uint32(graph.indices[entry])
        other, degree, paths = graph.place[end] - 1, graph.degree[end], graph.paths[end]
        row, shared, common = np.uintp(other < near), graph.shared[entry], 0
        if paths > 1 and (needs.five_nodes or row):
            common = _common(graph, place, other, width)
        steps[row, 0] += 1
        steps[row, 1] += degree
        steps[row, 2] += paths
        steps[row, 3] += shared
        steps[row, 4] += common
        if not needs.five_nodes:
            continue
        steps[row, 5] += degree * degree
        steps[row, 6] += degree * paths
        steps[row, 7] += paths * paths
        steps[row, 8] += shared * degree
        steps[row, 9] += shared * paths
        steps[row, 10] += shared * shared
        steps[row, 11] += common * degree
        steps[row, 12] += common * paths
        steps[row, 13] += common * shared
        steps[row, 14] += common * common
        steps[row, 15] += graph.onward[end]
        steps[row, 16] += graph.corners[end]
        if needs.squares:
            steps[row, 17] += graph.walks[entry]
        if needs.cliques:
            steps[row, 18] += graph.cliques[entry]
            if common > 1:  # each triangle among the end's is found from its last node
                for word in range(width):
                    bits = graph.bitsets[place * width + word] & graph.bitsets[other * width + word]
                    both[word] = bits & _below(place, word)
                steps[row, 19] += 6 * edges_among(graph.bitsets, both)


@inline
def _below(place: int, word: int) -> int:
    """One word of the bitset of all earlier places."""
    return -1 if word < place >> 6 else (1 << (place & 63)) - 1 if word == place >> 6 else 0


@leaf
def _add_steps(graph: Growing, node: int, steps: Array, sums: Array) -> None:
    """Add them up with each factor of the neighbour's own, and put zeros back."""
    degree, paths = graph.degree[node], graph.paths[node]
    for step in range(steps.shape[1]):
        for row in range(2):
            value = steps[1, step] + (0 if row else steps[0, step])
            at = np.uintp(STEP_SUMS + (2 * step + row) * FACTORS)
            sums[at] += value
            sums[at + np.uintp(1)] += value * degree
            sums[at + np.uintp(2)] += value * paths
            sums[at + np.uintp(3)] += value * degree * degree
            sums[at + np.uintp(4)] += value * degree * paths
            sums[at + np.uintp(5)] += value * paths * paths
        steps[0, step] = steps[1, step] = 0


@leaf
def _pairs(graph: Growing, is_wide: bool, near: int, between: Array, sums: Array) -> None:
    """Over two of the root's neighbours: the nodes between them, and the neighbours among those."""
    width = (near + 63) // 64
    for place in range(near):
        start, stop = _so_far(graph, graph.ends[place])
        for entry in range(start, stop):
            middle = graph.place[np.uint32(graph.indices[entry])] - 1
            column = np.uintp(middle < near)
            for word in range((place >> 6) + 1 if is_wide or column else 0):
                bits = graph.bitsets[np.uintp(middle * width + word)] & _below(place + 1, word)
                while bits:
                    between[np.uintp(64 * word + lowest_bit(bits)), column] += 1
                    bits &= bits - 1
        for other in range(place + 1):
            inner, times = between[other, 1], 1 + (other < place)
            every = inner + between[other, 0]
            sums[PAIR_SUMS] += times * inner * inner
            sums[PAIR_SUMS + 1] += times * inner * every
            sums[PAIR_SUMS + 2] += times * every * every
            between[other, 0] = between[other, 1] = 0


@leaf
def _far_edges(graph: Growing, has_triangles: bool, width: int, found: int, sums: Array) -> None:
    """Over the edges among the ends."""
    pentagons = once = twice = 0
    for place in range(found):
        node, paths = graph.ends[place], 0
        start, stop = _so_far(graph, node)
        for entry in range(start, stop):
            end = np.uint32(graph.indices[entry])
            if end > node:
                break
            paths += graph.paths[end]
            if has_triangles and graph.shared[entry] and graph.paths[end]:
                common = _common(graph, place, graph.place[end] - 1, width)
                once, twice = once + common * graph.shared[entry], twice + common * common
        pentagons += paths * graph.paths[node]
    sums[FAR_SUMS] += 2 * pentagons
    sums[FAR_SUMS + 1] += 2 * once
    sums[FAR_SUMS + 2] += 2 * twice
