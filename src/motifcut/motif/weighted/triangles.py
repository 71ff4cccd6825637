"""The weight of the triangles on each edge, in O(m) memory.

It is the search of `motif/cliques/triangles.py`, and is fast for the same reasons. Only the
crediting of a found triangle differs. `tests/motif/test_weighted.py` has the plain version.
"""

from math import isqrt

import numpy as np

from motifcut.graph.core import Graph
from motifcut.graph.order import by_degree, on_both_ends
from motifcut.motif.cliques.triangles import FAR, FAR_BITS, HITS, mark_nodes, unmark_nodes
from motifcut.motif.weighted.combining import Combination, combined, summed_in_lanes
from motifcut.motif.weights import Weights, on_edges
from motifcut.runtime.arrays import Array
from motifcut.runtime.bits import prefetch
from motifcut.runtime.compile import inline, leaf
from motifcut.runtime.prefetching import prefetch_rows
from motifcut.runtime.threads import PerThread, Span, spans


def weighted_triangles(graph: Graph, rule: Combination) -> Weights:
    later = by_degree(graph)
    values = np.empty(len(later.indices) + 1)
    _orient_values(graph.indptr, graph.indices, rule.values, *later, values)
    marks = PerThread(lambda: np.zeros(1 << len(later.indptr).bit_length(), np.int32))
    hits = PerThread(lambda: np.empty(isqrt(2 * len(later.indices)) + HITS + 1, np.int64))

    def add(span: Span, sums: Array) -> None:
        _weigh(*later, values, rule.operation, marks.get(), hits.get(), sums, *span)

    sums = summed_in_lanes(
        spans(later.indptr, 2**14), len(later.indices), add, "weighing triangles"
    )
    sums /= rule.divisor
    return on_edges(graph, on_both_ends(graph, later, sums))


@leaf
def _orient_values(
    indptr: Array, indices: Array, data: Array, starts: Array, later: Array, values: Array
) -> None:
    for node in range(len(indptr) - 1):
        edge, entry = np.uintp(starts[node]), np.uintp(indptr[node])
        while edge < np.uintp(starts[node + 1]):
            values[edge] = data[entry]
            edge += np.uintp(indices[entry] == later[edge])
            entry += np.uintp(1)


@inline
def _credit(
    later: Array,
    values: Array,
    operation: int,
    start: int,
    mark: Array,
    mask: int,
    hits: Array,
    sums: Array,
) -> None:
    for hit in hits:
        far, first = np.uintp(hit & FAR), np.uintp(start + (hit >> FAR_BITS))
        near = np.uintp(start - 1 + mark[np.uintp(later[far] & mask)])
        if later[near] == later[far]:
            weight = combined(
                operation, combined(operation, values[first], values[near]), values[far]
            )
            sums[far] += weight
            sums[near] += weight
            sums[first] += weight


@leaf
def _weigh(
    indptr: Array,
    later: Array,
    values: Array,
    operation: int,
    mark: Array,
    hits: Array,
    sums: Array,
    first: int,
    last: int,
) -> None:
    for node in range(first, last):
        start, stop = indptr[node], indptr[node + 1]
        if stop - start < 2:
            continue
        mask, found = mark_nodes(later[start:stop], mark), 0
        for edge in range(start, stop):
            prefetch_rows(indptr, later, later, edge)
            middle, tag = np.uint32(later[np.uintp(edge)]), edge - start << FAR_BITS
            prefetch(values, indptr[middle])
            prefetch(sums, indptr[middle])
            for far in range(np.uintp(indptr[middle]), np.uintp(indptr[middle + 1])):
                hits[np.uintp(found)] = tag | np.int64(far)
                found += mark[np.uintp(later[far] & mask)] != 0
            if found >= HITS or edge == stop - 1:
                _credit(later, values, operation, start, mark, mask, hits[:found], sums)
                found = 0
        unmark_nodes(later[start:stop], mark, mask)
