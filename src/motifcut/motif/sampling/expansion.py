"""Random connected node sets, grown from an edge, each with the inverse of its chance.

Each step follows a random edge out of the set. A set can be grown in several orders, so its weight
is divided by their number: every connected set then has an expected weight of 1. Codes are those of
`census/shapes.py`; a skeleton has one bit a pair in place of two.

All sets of a batch grow in step, so that their cache misses overlap. `tests/motif/test_sampling.py`
checks the means against exact weights.
"""

from functools import cache
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from motifcut.graph.core import Graph
from motifcut.motif.census.shapes import pair_place
from motifcut.motif.matching.candidates import coded
from motifcut.runtime.arrays import Array, frozen, row_of_each
from motifcut.runtime.bits import popcount
from motifcut.runtime.compile import inline, kernel
from motifcut.runtime.errors import require
from motifcut.runtime.random import below, uniform
from motifcut.runtime.sorting import first_at_least

BATCH = 2**14
#: The columns of what is known of a growing set.
_CODE, _SKELETON, _VOLUME, _DRAWN = range(4)


class Starts(NamedTuple):
    """A distribution over the edges u < v in ascending order. No chances means uniform."""

    #: For each edge: u, v and the arcs between them.
    edges: Array
    cumulative: Array


class Grown(NamedTuple):
    nodes: Array
    codes: Array
    weights: Array


def start_distribution(graph: Graph, chances: Array | None = None) -> Starts:
    """`chances` has a positive number for each edge u < v, or for each entry of the graph."""

    def list_edges() -> Array:
        rows = row_of_each(graph.indptr)
        return frozen(
            np.column_stack([rows, graph.indices, coded(graph).codes])[rows < graph.indices]
        )

    edges = graph._keep("start edges", list_edges)
    if chances is None:
        return Starts(edges, np.empty(0))
    if len(chances) == len(graph.indices):
        chances = chances[row_of_each(graph.indptr) < graph.indices]
    cumulative = np.concatenate([[0.0], np.cumsum(chances, dtype=float)])
    usable = len(chances) == len(edges) and np.isfinite(cumulative[-1])
    require(
        bool(usable and (np.diff(cumulative) > 0).all()),
        "every edge needs a positive start probability",
    )
    return Starts(edges, cumulative)


@cache
def growth_orders(size: int) -> Array:
    """For each skeleton, the orders that grow it, with the first edge's ends unordered."""
    skeletons = np.arange(1 << pair_place(0, size))
    ways: dict[tuple[int, ...], Array] = {(node,): np.ones(len(skeletons)) for node in range(size)}
    for length in range(2, size + 1):
        for nodes in combinations(range(size), length):
            ways[nodes] = np.zeros(len(skeletons))
            for last in nodes:
                rest = tuple(node for node in nodes if node != last)
                links = sum(1 << pair_place(*sorted((last, node))) for node in rest)
                ways[nodes] += ways[rest] * (skeletons & links > 0)
    return ways[tuple(range(size))] / 2


def grow(
    graph: Graph, starts: Starts, viable: Array, directed: bool, samples: int, state: Array
) -> Grown:
    """`viable[k, skeleton]` says whether to go on once node k has joined."""
    arcs = graph.arcs if directed and graph.arcs is not None else frozen([], np.uint8)
    orders = growth_orders(len(viable))
    tries = samples if len(starts.edges) else 0
    sieve = graph._keep("edge sieve", lambda: _sieve(starts.edges))
    csr = graph.indptr, graph.indices, arcs
    nodes, facts, weights = _begin(graph.indptr, *starts, len(arcs) > 0, len(viable), tries, state)
    for count in range(2, len(viable)):
        tries = _step(*csr, sieve, viable[count], count, nodes, facts, weights, tries, state)
    weights = weights[:tries] / orders[facts[:tries, _SKELETON]]
    return Grown(nodes[:tries].copy(), facts[:tries, _CODE].copy(), weights)


@inline
def _start(edges: int, cumulative: Array, state: Array) -> tuple[int, float]:
    if len(cumulative) == 0:
        return below(state, edges), float(edges)
    edge = max(first_at_least(cumulative, 0, edges, uniform(state) * cumulative[edges]) - 1, 0)
    return edge, cumulative[edges] / (cumulative[edge + 1] - cumulative[edge])


@inline
def _arc(indptr: Array, indices: Array, arcs: Array, one: int, other: int) -> int:
    entry = first_at_least(indices, indptr[one], indptr[one + 1], other)
    if entry == indptr[one + 1] or indices[entry] != other:
        return 0
    return arcs[entry] if len(arcs) else 3


@inline
def _sieve_bits(words: int, one: int, other: int) -> tuple[int, int]:
    mixed: Any = (np.int64(min(one, other)) << 32 | max(one, other)) * 0x2545F4914F6CDD1D
    mixed = (mixed ^ mixed >> 32) * 0x2545F4914F6CDD1D
    return mixed >> 20 & (words - 1), 1 << (mixed >> 58 & 63) | 1 << (mixed >> 52 & 63)


@kernel
def _sieve(edges: Array) -> Array:
    """A Bloom filter of the edges. Most pairs are not joined, and it spares them the search."""
    words = 1
    while 8 * words < len(edges):
        words *= 2
    sieve = np.zeros(words, np.int64)
    for edge in range(len(edges)):
        word, bits = _sieve_bits(words, edges[edge, 0], edges[edge, 1])
        sieve[word] |= bits
    return sieve


@kernel
def _begin(
    indptr: Array,
    edges: Array,
    cumulative: Array,
    directed: bool,
    size: int,
    samples: int,
    state: Array,
) -> tuple[Array, Array, Array]:
    nodes, facts = np.empty((samples, size), np.int32), np.empty((samples, 4), np.int64)
    weights = np.empty(samples)
    for sample in range(samples):
        facts[sample, _DRAWN], weights[sample] = _start(len(edges), cumulative, state)
    for sample in range(samples):
        edge = facts[sample, _DRAWN]
        u, v = edges[edge, 0], edges[edge, 1]
        nodes[sample, 0], nodes[sample, 1] = u, v
        facts[sample, _CODE], facts[sample, _SKELETON] = edges[edge, 2] if directed else 3, 1
        facts[sample, _VOLUME] = indptr[u + 1] - indptr[u] + indptr[v + 1] - indptr[v]
    return nodes, facts, weights


@inline
def _draw(indptr: Array, nodes: Array, one: int, count: int, volume: int, state: Array) -> int:
    """A random entry in the rows of a set, times 8, plus the member whose row it is."""
    slot, drawn = below(state, volume), 0
    for member in range(count):
        node = np.uintp(nodes[one, member])
        drawn = (indptr[node] + slot) << 3 | member if slot >= 0 else drawn
        slot -= indptr[node + np.uintp(1)] - indptr[node]
    return drawn


@inline
def _holds(nodes: Array, one: int, count: int, node: int) -> bool:
    found = False
    for member in range(count):
        found |= nodes[one, member] == node
    return found


@kernel
def _step(
    indptr: Array,
    indices: Array,
    arcs: Array,
    sieve: Array,
    viable: Array,
    count: int,
    nodes: Array,
    facts: Array,
    weights: Array,
    sets: int,
    state: Array,
) -> int:
    """Add a node to each set, and move those that stay viable to the front. Returns how many.

    Short passes over all sets let their cache misses overlap.
    """
    for sample in range(sets):
        facts[sample, _DRAWN] = _draw(indptr, nodes, sample, count, facts[sample, _VOLUME], state)
    for sample in range(sets):
        nodes[sample, count] = indices[facts[sample, _DRAWN] >> 3]
    kept, place = 0, count * (count - 1) // 2
    for sample in range(sets):
        code, skeleton, volume = (
            facts[sample, _CODE],
            facts[sample, _SKELETON],
            facts[sample, _VOLUME],
        )
        leaving, drawn, new = (
            volume - 2 * popcount(skeleton),
            facts[sample, _DRAWN],
            nodes[sample, count],
        )
        if leaving == 0:
            continue
        while _holds(nodes, sample, count, new):
            drawn = _draw(indptr, nodes, sample, count, volume, state)
            new = indices[drawn >> 3]
        source = drawn & 7
        code |= (np.int64(arcs[drawn >> 3]) if len(arcs) else 3) << 2 * (place + source)
        skeleton |= 1 << (place + source)
        for member in range(count):
            node = nodes[kept, member] = nodes[sample, member]
            word, bits = _sieve_bits(len(sieve), node, new)
            if bits & ~sieve[word] | (member == source) == 0:
                arc = _arc(indptr, indices, arcs, node, new)
                code |= arc << 2 * (place + member)
                skeleton |= (arc > 0) << (place + member)
        nodes[kept, count] = new
        weights[kept] = weights[sample] * leaving / popcount(skeleton >> place)
        facts[kept, _CODE], facts[kept, _SKELETON] = code, skeleton
        facts[kept, _VOLUME] = volume + indptr[new + 1] - indptr[new]
        kept += viable[skeleton]
    return kept
