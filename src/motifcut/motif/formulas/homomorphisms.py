"""The homomorphisms of any pattern of up to 5 nodes, counted on each entry of a graph.

A pattern is taken apart at its root. Parts that meet only there multiply. A triangle, 4-cycle or
4-clique through the root is one kernel, in which the rest of the pattern becomes weights on the
edges. Six patterns do not come apart, and have kernels of their own.

Sums wrap around at 64 bits, so a signed sum of them is right whenever its own value fits.
`tests/motif/test_formulas.py` checks the results against `instances` in `tests/naive.py`.
"""

from collections.abc import Callable
from functools import cached_property, reduce
from itertools import permutations
from typing import Any

import numpy as np

from motifcut.graph.core import Graph
from motifcut.motif.formulas import cycles, dense
from motifcut.motif.formulas.expansion import Rooted, pieces_without, rooted_at
from motifcut.motif.formulas.linked import linked
from motifcut.motif.pattern import Arc, both_ways
from motifcut.runtime.arrays import Array, frozen, offsets, row_of_each
from motifcut.runtime.scratch import zeros
from motifcut.runtime.threads import MOST_COPIES, PerThread, Span, parallel_map, spans, summed

_NO_FACTORS = frozen([], np.int32)


def _pattern(text: str) -> Rooted:
    return rooted_at(((int(pair[0]), int(pair[1])) for pair in text.split()), 0, 1)


class Homomorphisms:
    """`counts[pattern]` has a number for each entry of `graph`. What kernels give is kept."""

    def __init__(self, original: Graph) -> None:
        self.graph = linked(original)
        self.degree = np.diff(self.graph.indptr)
        #: The node of each entry's row.
        self.row = row_of_each(self.graph.indptr)
        self.shared = np.diff(self.graph.begins)
        self._ones = np.ones(len(self.row), np.int64)
        self._known = {_pattern("01"): self._ones, _pattern("01 02 12"): self.shared}
        self._at_nodes: dict[Rooted, Array] = {}
        steps = np.minimum(self.degree[self.row], self.degree[self.graph.indices]) + self.shared**2
        self._spans = spans(offsets(steps)[self.graph.indptr], 2**20, 4096)

    def __getitem__(self, pattern: Rooted) -> Array:
        if pattern in self._known:
            return self._known[pattern]
        parts = pieces_without(pattern, (0, 1))
        if len(parts) > 1:
            return reduce(np.multiply, (self[rooted_at({(0, 1), *one}, 0, 1)] for _, one in parts))
        ((touched, edges),) = parts
        if len(touched) == 1:
            (node,) = touched
            return self._at_node(edges, node)[self.graph.indices if node else self.row]
        if (turned := rooted_at(pattern, 1, 0)) in self._known:
            return self._mirrored(self._known[turned])
        counts = self._through_a_core(pattern)
        if counts is None and pattern not in _WHOLE:
            return self._mirrored(self[turned])
        self._known[pattern] = _WHOLE[pattern](self) if counts is None else counts
        return self._known[pattern]

    def by_node(self, values: Array) -> Array:
        return np.diff(offsets(values)[self.graph.indptr])

    def _at_node(self, edges: set[Arc], node: int) -> Array:
        roots = (rooted_at(edges, node, v) for u, v in both_ways(edges) if u == node)
        pattern = min(roots, key=lambda one: (one not in self._known, sorted(one)))
        if pattern not in self._at_nodes:
            self._at_nodes[pattern] = self.by_node(self[pattern])
        return self._at_nodes[pattern]

    def _mirrored(self, values: Array) -> Array:
        return values[self.graph.mirror]

    def _on_both(self, values: Array) -> Array:
        return values + self._mirrored(values)

    def _run(self, work: Callable[..., None], *arguments: Any, rows: int = 1) -> Array:
        sums = PerThread(lambda: np.zeros((rows, len(self.row)), np.int64))

        def add(span: Span) -> None:
            with zeros(4 * len(self.graph.indptr), np.int64) as scratch:
                work(self.graph, *arguments, scratch.reshape(4, -1), sums.get(), *span)

        parallel_map(add, self._spans, "counting shapes", MOST_COPIES)
        return summed(sums)

    def _through_a_core(self, pattern: Rooted) -> Array | None:
        """By the smallest cycle or clique through the root on whose edges all the rest hangs."""
        arcs, others = both_ways(pattern), range(2, 1 + max(v for _, v in pattern))
        triangles = [((0, w), (1, w)) for w in others]
        squares = [((0, a), (1, b), (a, b)) for a, b in permutations(others, 2)]
        for sides in (*triangles, *squares):
            weights = self._hanging(pattern, sides) if arcs.issuperset(sides) else None
            if weights is None:
                continue
            if len(sides) == 2:
                return self._triangles(*(self[weight] for weight in weights))
            chords = len(arcs & {(0, sides[1][1]), (1, sides[0][1])})
            if chords != 1:
                return self._on_four_nodes(weights, is_clique=chords == 2)
        return None

    @staticmethod
    def _hanging(pattern: Rooted, sides: tuple[Arc, ...]) -> list[Rooted] | None:
        """For each side of a core, the pattern that hangs on it; None if a piece fits on none."""
        hung = [{side} for side in sides]
        for touched, edges in pieces_without(pattern, {node for side in sides for node in side}):
            fits = [place for place, side in enumerate(sides) if touched <= set(side)]
            if not fits:
                return None
            hung[fits[0]] |= edges
        return [rooted_at(edges, *side) for edges, side in zip(hung, sides, strict=True)]

    def _triangles(self, left: Array, right: Array, times: Array = _NO_FACTORS) -> Array:
        if left is self._ones and right is not self._ones:
            return self._mirrored(self._triangles(right, left))
        right = right[:0] if right is self._ones else right
        return self._run(dense.triangles, frozen(left), frozen(right), frozen(times))[0]

    def _on_four_nodes(self, weights: list[Rooted], *, is_clique: bool) -> Array:
        """With one node to spare, at most one side has a weight."""
        side = next((place for place, one in enumerate(weights) if len(one) > 1), None)
        if side is None and is_clique:
            return 2 * self.cliques(4)
        if side is None:
            turning_back = self.degree[self.row] + self.degree[self.graph.indices] - 1
            return self._on_both(self._run(cycles.squares)[0]) + turning_back
        weight = self[weights[side]]
        if side == 2:
            return self.tetrahedra[1] if is_clique else self._squares(weight, opposite=True)
        if is_clique:
            counts = self._triangles(weight, self._ones, self.tetrahedra[0])
        else:
            counts = self._squares(weight, opposite=False)
        return self._mirrored(counts) if side else counts

    def _squares(self, weight: Array, *, opposite: bool) -> Array:
        sides = frozen(weight), frozen(self._mirrored(weight))
        own, mirrors = self._run(cycles.weighted_squares, *sides, opposite, rows=2)
        totals, column = self.by_node(weight), self.graph.indices
        at_column = totals[column] if opposite else weight * self.degree[column]
        return own + self._mirrored(mirrors) + totals[self.row] + at_column - weight

    def cliques(self, size: int) -> Array:
        is_later = self.graph.indices > self.row
        later = frozen(offsets(is_later)[self.graph.indptr]), frozen(self.graph.indices[is_later])
        return self._on_both(self._run(dense.cliques, *later, size)[0])

    @cached_property
    def tetrahedra(self) -> tuple[Array, ...]:
        tips = np.empty(len(self.graph.apexes), np.int32)
        return tips, *self._run(dense.tetrahedra, tips, rows=2)

    @cached_property
    def wheels(self) -> Array:
        return self._run(cycles.wheels, rows=2)

    @cached_property
    def pairs(self) -> Array:
        """The kernel's four sums, with the maps in which p and q coincide."""
        sums, degree = self._run(dense.pairs, rows=8), self.degree[self.row]
        coinciding = [
            degree**2,
            self.by_node(self.shared)[self.row],
            self.shared * degree,
            self[_pattern("01 02 12 23")],
        ]
        return sums[::2] + sums[1::2, self.graph.mirror] + coinciding

    def pentagons(self) -> Array:
        return self._on_both(self._run(cycles.pentagons)[0])

    def squared_tips(self) -> Array:
        tips = self.tetrahedra[0].astype(np.int64)
        return np.diff(offsets(tips * tips)[self.graph.begins])


#: The patterns that do not come apart, by each kind of root.
_WHOLE: dict[Rooted, Callable[[Homomorphisms], Array]] = {
    _pattern("01 12 23 34 04"): Homomorphisms.pentagons,
    _pattern("01 02 03 14 24 34"): lambda counts: counts.pairs[0],
    _pattern("01 02 03 14 24 34 23"): lambda counts: counts.pairs[1],
    _pattern("01 02 03 14 24 34 12"): lambda counts: counts.pairs[2],
    _pattern("01 02 12 03 13 24 34"): lambda counts: counts.pairs[3],
    _pattern("01 02 03 04 12 23 34 14"): lambda counts: counts.wheels[0],
    _pattern("01 12 23 03 04 14 24 34"): lambda counts: counts._on_both(counts.wheels[1]),
    _pattern("01 02 12 03 13 23 04 14 24"): Homomorphisms.squared_tips,
    _pattern("01 02 03 12 13 23 04 24 34"): lambda counts: counts.tetrahedra[2],
    _pattern("01 02 03 04 12 13 14 23 24 34"): lambda counts: 6 * counts.cliques(5),
}
