"""What a motif is: a small connected pattern, or a weighted union of them."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cache, cached_property
from itertools import combinations, permutations
from math import comb, lcm

Arc = tuple[int, int]
#: Cliques may be larger.
LARGEST_PATTERN = 6
COMBINATIONS = ("mean", "product", "geometric", "min")


@dataclass(frozen=True)
class Motif:
    """Nodes are 0 to `size` − 1. An undirected motif has both arcs of each edge.

    An instance is a copy of the pattern in the graph; if `induced`, its nodes have no other arcs.
    With `anchors`, only those nodes of an instance count towards cuts, volumes and weights.
    With `edges_only`, W gets weight on an instance's edges and not on its other pairs.
    In a weighted graph, `combine` says how an instance's weight follows from those of its edges.
    """

    name: str = field(compare=False)
    size: int
    arcs: frozenset[Arc]
    directed: bool = False
    induced: bool = True
    anchors: tuple[int, ...] = ()
    edges_only: bool = False
    combine: str = "mean"

    @cached_property
    def edges(self) -> list[Arc]:
        """The pairs u < v that are joined in either direction."""
        return sorted({(min(arc), max(arc)) for arc in self.arcs})

    @property
    def counted(self) -> tuple[int, ...]:
        """The nodes that count: the anchors, or else all."""
        return self.anchors or tuple(range(self.size))

    @property
    def is_clique(self) -> bool:
        return not (self.directed or self.anchors) and len(self.arcs) == self.size * (self.size - 1)

    @property
    def has_odd_cycle(self) -> bool:
        """If so, no two-mode graph has an instance."""
        colours = {0: 0}
        for _ in range(self.size):
            for u, v in both_ways(self.edges):
                if u in colours:
                    colours.setdefault(v, 1 - colours[u])
        return any(colours[u] == colours[v] for u, v in self.edges)

    def code(self, one: int, other: int) -> int:
        """How two nodes are joined, as in `Graph.arcs`; 0 if they are not."""
        return ((one, other) in self.arcs) + 2 * ((other, one) in self.arcs)

    def is_weighted(self, one: int, other: int) -> bool:
        """Whether an instance adds to the weight of this pair of its nodes."""
        both_count = one in self.counted and other in self.counted
        return both_count and (not self.edges_only or self.code(one, other) > 0)

    @cached_property
    def automorphisms(self) -> list[tuple[int, ...]]:
        """The renumberings that keep the arcs and the set of anchors."""
        return [
            image
            for image in permutations(range(self.size))
            if all((image[u], image[v]) in self.arcs for u, v in self.arcs)
            and all(image[node] in self.anchors for node in self.anchors)
        ]

    @property
    def weighted_pairs(self) -> int:
        return len(self.edges) if self.edges_only else comb(len(self.counted), 2)

    @property
    def diameter(self) -> int:
        links, near, steps = both_ways(self.arcs), both_ways(self.arcs), 1
        while len(near) < self.size * (self.size - 1):
            near |= {(u, w) for u, v in near for middle, w in links if v == middle and u != w}
            steps += 1
        return steps

    @property
    def plain(self) -> "Motif":
        """The same pattern without anchors, weighted on all pairs."""
        return replace(self, anchors=(), edges_only=False)

    @property
    def anchorings(self) -> int:
        """The anchored instances that each plain one gives."""
        return len(self.plain.automorphisms) // len(self.automorphisms) if self.anchors else 1

    @property
    def mfinder_id(self) -> int:
        return mfinder_id(self.size, self.arcs)

    @property
    def pattern(self) -> str:
        """The arcs in the notation that `parse_motif` reads."""
        signs = {1: ">", 2: "<", 3: "<>" if self.directed else "-"}
        return ",".join(f"{u}{signs[self.code(u, v)]}{v}" for u, v in self.edges)


@dataclass(frozen=True)
class MotifSum:
    """Each instance of each motif counts with that motif's weight."""

    name: str = field(compare=False)
    terms: tuple[tuple[Fraction, Motif], ...]

    @property
    def unit(self) -> int:
        """Counts are kept in multiples of 1 / `unit`, so that they stay whole numbers."""
        return lcm(*(weight.denominator for weight, _ in self.terms))


AnyMotif = Motif | MotifSum


def terms(motif: AnyMotif) -> list[tuple[int, Motif]]:
    """The motifs of a union with their whole-number weights; a single motif has weight 1."""
    if isinstance(motif, Motif):
        return [(1, motif)]
    return [(int(weight * motif.unit), term) for weight, term in motif.terms]


def both_ways(edges: Iterable[Arc]) -> frozenset[Arc]:
    return frozenset(arc for u, v in edges for arc in ((u, v), (v, u)))


def clique(size: int) -> Motif:
    name = {2: "edge", 3: "triangle"}.get(size, f"clique{size}")
    return Motif(name, size, both_ways(combinations(range(size), 2)))


def is_connected(size: int, arcs: Iterable[Arc]) -> bool:
    links, reached = both_ways(arcs), {0}
    for _ in range(size):
        reached |= {v for u, v in links if u in reached}
    return len(reached) == size


@cache
def mfinder_id(size: int, arcs: frozenset[Arc]) -> int:
    """The least Σ 2^(i·size + j) over the arcs i → j, over all node orders."""
    orders = permutations(range(size))
    return min(sum(1 << (image[u] * size + image[v]) for u, v in arcs) for image in orders)


def arcs_of_id(size: int, number: int) -> frozenset[Arc]:
    return frozenset(divmod(bit, size) for bit in range(size * size) if number >> bit & 1)


def copies_in(motif: Motif, arcs: frozenset[Arc]) -> Iterator[tuple[int, ...]]:
    """The instances on all nodes of a graph of the motif's size, each as one placing of it."""
    for image in permutations(range(motif.size)):
        placed = {(image[u], image[v]) for u, v in motif.arcs}
        if placed == arcs if motif.induced else placed <= arcs:
            same = (tuple(image[node] for node in other) for other in motif.automorphisms)
            if image == min(same):
                yield image


def is_directed(motif: AnyMotif) -> bool:
    return any(term.directed for _, term in terms(motif))
