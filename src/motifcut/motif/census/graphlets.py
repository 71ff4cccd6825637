"""Exact counts of undirected shapes of 3 to 5 nodes, without listing them.

Non-induced counts come from sums over nodes, edges and triangles, less the placings in which two
nodes coincide (the approach of Pinar, Seshadhri and Vishal's ESCAPE). An induced count is the
non-induced one less the copies inside denser shapes.

`formulas/homomorphisms.py` gives the same totals, but keeps a number for each edge, and so takes
two to five times as long.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, cached_property
from math import comb
from typing import Any

import numpy as np

from motifcut.graph.core import Graph
from motifcut.graph.order import Oriented, by_degree
from motifcut.motif.census.cycles import cliques, pentagon_walks, squares, weighted_squares
from motifcut.motif.census.links import list_triangles, over_pairs, over_triangles, wheels
from motifcut.motif.census.ranked import ranked
from motifcut.motif.census.shapes import shapes
from motifcut.motif.census.sums import exact_sum, wide_sums
from motifcut.motif.cliques.triangles import triangle_weights
from motifcut.motif.notation import usual_name
from motifcut.motif.pattern import Motif, copies_in
from motifcut.runtime.arrays import Array, frozen, offsets, row_of_each


def _choices(values: Array, chosen: int) -> int:
    histogram = np.bincount(values)
    seen = np.flatnonzero(histogram).tolist()
    return sum(int(histogram[value]) * comb(value, chosen) for value in seen)


class _Counts:
    """Each quantity is computed when a formula first asks for it."""

    def __init__(self, graph: Graph) -> None:
        self.graph = ranked(graph)
        self.csr = self.graph.indptr, self.graph.indices
        self.degree = self.graph.degrees
        #: For each entry, the degrees of its row and of its column.
        self.near = self.degree[row_of_each(self.graph.indptr)]
        self.far = self.degree[self.graph.indices]
        self._known: dict[Any, Any] = {}

    def __getitem__(self, name: str) -> int:
        if name not in self._known:
            self._known[name] = _FORMULAS[name](self)
        return int(self._known[name])

    def induced(self, size: int, number: int) -> int:
        if (size, number) not in self._known:
            inside = sum(n * self.induced(size, other) for other, n in _denser(size, number))
            self._known[size, number] = self[usual_name(shapes(size, False)[number])] - inside
        return int(self._known[size, number])

    def run(self, work: Callable[..., None], *arguments: Any, slots: int = 1) -> list[int]:
        return wide_sums(self.graph, work, slots, *arguments)

    def by_node(self, values: Array) -> Array:
        return np.diff(offsets(values)[self.graph.indptr])

    @cached_property
    def later(self) -> Oriented:
        return by_degree(self.graph)

    @cached_property
    def shared(self) -> Array:
        """Triangles on each entry's edge."""
        return triangle_weights(self.graph).data.astype(np.int64)

    @cached_property
    def corners(self) -> Array:
        """Triangles at each node."""
        return self.by_node(self.shared) // 2

    @cached_property
    def onward(self) -> Array:
        """Two-step paths from each node."""
        return self.by_node(self.far - 1)

    @cached_property
    def links(self) -> tuple[Array, Array]:
        return list_triangles(self.graph, self.shared)

    @cached_property
    def on_squares(self) -> list[int]:
        return self.run(weighted_squares, *self.csr, self.shared, slots=2)

    @cached_property
    def on_triangles(self) -> list[int]:
        return self.run(over_triangles, *self.csr, *self.links, False, slots=6)

    @cached_property
    def on_tips(self) -> list[int]:
        return self.run(over_triangles, *self.csr, *self.links, True, slots=6)

    def on_pairs(self, deep: bool) -> list[int]:
        links = self.links if deep else (frozen([], np.int64), frozen([], np.int32))
        return self.run(over_pairs, *self.csr, *links, deep, slots=2)


_FORMULAS: dict[str, Callable[[_Counts], int]] = {
    "wedge": lambda c: _choices(c.degree, 2),
    "triangle": lambda c: exact_sum(c.shared) // 6,
    "path4": lambda c: exact_sum(c.near - 1, c.far - 1) // 2 - 3 * c["triangle"],
    "claw": lambda c: _choices(c.degree, 3),
    "cycle4": lambda c: c.run(squares, *c.csr)[0],
    "paw": lambda c: exact_sum(c.corners, c.degree - 2),
    "diamond": lambda c: _choices(c.shared, 2) // 2,
    "clique4": lambda c: c.run(cliques, *c.later, 4)[0],
    "path5": lambda c: (
        (exact_sum(c.onward, c.onward) - exact_sum(c.far - 1, c.far - 1)) // 2
        - 4 * c["cycle4"]
        - 2 * c["paw"]
        - 3 * c["triangle"]
    ),
    "fork": lambda c: exact_sum(c.onward, c.degree - 1, c.degree - 2) // 2 - 2 * c["paw"],
    "cross": lambda c: _choices(c.degree, 4),
    "bull": lambda c: exact_sum(c.shared, c.near - 2, c.far - 2) // 2 - 2 * c["diamond"],
    "tadpole": lambda c: (
        exact_sum(c.corners, c.onward) - 2 * c["paw"] - 6 * c["triangle"] - 4 * c["diamond"]
    ),
    "cricket": lambda c: exact_sum(c.corners, c.degree - 2, c.degree - 3) // 2,
    "cycle5": lambda c: c.run(pentagon_walks, *c.csr, *c.later)[0] - c.on_triangles[2],
    "banner": lambda c: c.on_squares[1] // 2 - 2 * c["diamond"],
    "dart": lambda c: exact_sum(c.shared, c.shared - 1, c.near - 3) // 2,
    "bowtie": lambda c: exact_sum(c.corners, c.corners - 1) // 2 - 2 * c["diamond"],
    "kite": lambda c: c.on_triangles[0] - 12 * c["clique4"],
    "K2,3": lambda c: c.on_pairs(False)[0],
    "house": lambda c: c.on_squares[0] - 4 * c["diamond"],
    "book": lambda c: _choices(c.shared, 3) // 2,
    "lollipop": lambda c: c.on_tips[3] // 3,
    "gem": lambda c: c.on_triangles[1] - 12 * c["clique4"],
    "K2,3-plus-edge": lambda c: c.on_pairs(True)[1],
    "capped-K4": lambda c: c.on_tips[4] // 2,
    "wheel": lambda c: c.run(wheels, c.graph.indptr, *c.links)[0],
    "K5-minus-edge": lambda c: c.on_tips[5],
    "clique5": lambda c: c.run(cliques, *c.later, 5)[0],
}


@cache
def _denser(size: int, number: int) -> list[tuple[int, int]]:
    """The denser shapes that contain this one, each with its number of copies of it."""
    loose = replace(shapes(size, False)[number], induced=False)
    copies = {
        other: len(list(copies_in(loose, shape.arcs)))
        for other, shape in shapes(size, False).items()
        if len(shape.arcs) > len(loose.arcs)
    }
    return [(other, count) for other, count in copies.items() if count]


def graphlet_count(graph: Graph, motif: Motif) -> int:
    """The instances of an undirected motif of 3 to 5 nodes that has no anchors."""
    counts = _Counts(graph)
    if motif.induced:
        return counts.induced(motif.size, motif.mfinder_id)
    return counts[usual_name(motif)]


def graphlet_counts(graph: Graph, size: int) -> dict[int, int]:
    """All induced counts of a size, by ascending mfinder id."""
    counts = _Counts(graph)
    return {number: counts.induced(size, number) for number in shapes(size, False)}
