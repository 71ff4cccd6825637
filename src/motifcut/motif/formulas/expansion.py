"""A motif's instances on an edge, as a signed sum of homomorphism counts.

A homomorphism maps a pattern's edges to edges, and may map two nodes to one. Such counts multiply
along a pattern's parts, which makes them cheap. Two inclusion–exclusions lead to them: over the
pairs that an induced motif forbids, and over the ways in which nodes can coincide (Lovász).
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import combinations, permutations
from math import factorial, prod

from motifcut.motif.pattern import Arc, Motif

#: A connected pattern, as its edges u < v. It is rooted at its edge (0, 1).
Rooted = frozenset[Arc]


def rooted_at(edges: Iterable[Arc], one: int, other: int) -> Rooted:
    """The one numbering that all copies of the pattern with this root share."""
    return _canonical(frozenset(edges), one, other)


@cache
def _canonical(edges: frozenset[Arc], one: int, other: int) -> Rooted:
    rest = {node for edge in edges for node in edge} - {one, other}
    numberings = (
        {node: place for place, node in enumerate((one, other, *order))}
        for order in permutations(rest)
    )
    return frozenset(
        min(
            sorted((min(new[u], new[v]), max(new[u], new[v])) for u, v in edges)
            for new in numberings
        )
    )


def pieces_without(pattern: Rooted, core: Iterable[int]) -> list[tuple[set[int], set[Arc]]]:
    """Each piece that is left without the core: the core nodes that it touches, and its edges."""
    core, left, parts = set(core), {edge for edge in pattern if set(edge) - set(core)}, []
    while left:
        nodes = set(min(left)) - core
        for _ in left:
            nodes |= {node for edge in left if nodes & set(edge) for node in edge} - core
        edges = {edge for edge in left if nodes & set(edge)}
        parts.append(({node for edge in edges for node in edge} & core, edges))
        left -= edges
    return parts


def node_roots(motif: Motif) -> tuple[Arc, ...]:
    """One arc from each node. Placings that put these on a node's entries hold that node."""
    return tuple(min(arc for arc in motif.arcs if arc[0] == node) for node in range(motif.size))


def _mergings(size: int) -> Iterator[tuple[int, ...]]:
    """Each partition of the nodes, as the first node of every node's block."""
    for blocks in _mergings(size - 1) if size > 1 else [()]:
        yield from ((*blocks, first) for first in {*blocks, size - 1})


@cache
def _one_to_one(pattern: Rooted) -> dict[Rooted, int]:
    terms: Counter[Rooted] = Counter()
    for block in _mergings(1 + max(v for _, v in pattern)):
        if all(block[u] != block[v] for u, v in pattern):
            sizes = Counter(block).values()
            merged = rooted_at(((block[u], block[v]) for u, v in _apart(pattern, block)), 0, 1)
            terms[merged] += prod((-1) ** (size - 1) * factorial(size - 1) for size in sizes)
    return terms


def _apart(pattern: Rooted, block: Sequence[int]) -> Iterable[Arc]:
    """One edge for each pair of blocks that the pattern joins."""
    return {frozenset((block[u], block[v])): (u, v) for u, v in pattern}.values()


@cache
def expansion(motif: Motif, roots: tuple[Arc, ...]) -> dict[Rooted, int]:
    """The coefficients of the motif's placings that put one of the `roots` on a given entry."""
    absent = [pair for pair in combinations(range(motif.size), 2) if pair not in motif.edges]
    terms: Counter[Rooted] = Counter()
    for added in range(len(absent) + 1 if motif.induced else 1):
        for pairs in combinations(absent, added):
            for root in roots:
                for pattern, times in _one_to_one(rooted_at([*motif.edges, *pairs], *root)).items():
                    terms[pattern] += (-1) ** added * times
    return {pattern: times for pattern, times in terms.items() if times}
