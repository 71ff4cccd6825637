"""A graph that guides a search where the instances are too many to list.

Each edge weighs the instances in which it is one, and each node keeps its motif degree as its
volume. A pattern is connected, so a cut instance has from 1 to q cut edges, for the pattern's
largest cut q. So a set's conductance here is from 1 to q times its motif conductance.
`tests/method/test_guided.py` checks that against the definition.
"""

from itertools import product
from typing import Any

import numpy as np

from motifcut.motif.bundles import Finder
from motifcut.motif.engines.pairs import Pairs
from motifcut.motif.formulas.rows import has_rows, rows_on_demand
from motifcut.motif.sources.source import Source
from motifcut.motif.weights import Weights, added
from motifcut.runtime.arrays import Array, offsets
from motifcut.runtime.lazy import built_once

#: A light node has so few instances, and walks of two steps, that its row of W is cheap.
_LIGHT_DEGREE, _LIGHT_WALKS = 500, 20_000


class Guide(Source):
    def __init__(self, exact: Any) -> None:
        """`exact` is the index of a pattern that has a formula."""
        self.exact, self.graph, self.name = exact, exact.graph, exact.name
        self.widths, self.reach, self._edges = (2, 2), exact.source.reach, exact.motif.edges
        sides = product((0, 1), repeat=exact.width)
        self.overcount = max(sum(side[u] != side[v] for u, v in self._edges) for side in sides)

    def finder(self) -> Finder:
        raise AssertionError("a guide has pairs, and no instances")

    def within(self, nodes: Array) -> Source:
        return Guide(self.exact.within(nodes))

    @built_once("motifs")
    def _weights(self) -> Weights:
        return self.exact.weights_on_edges

    def weights(self) -> Weights:
        return self._weights

    def joining_pairs(self) -> Weights | None:
        """Two light nodes that share an instance are joined, even if only a hub lies between."""
        graph, motif, degrees = self.graph, self.exact.motif, self.exact.degrees
        if not has_rows(motif) or motif.edges_only:
            return None
        walks = np.diff(offsets(graph.degrees[graph.indices])[graph.indptr])
        is_light = (degrees > 0) & (degrees <= _LIGHT_DEGREE) & (walks <= _LIGHT_WALKS)
        if not is_light.any():
            return None
        rows, lengths = rows_on_demand(graph, motif)(np.flatnonzero(is_light)), np.zeros_like(walks)
        kept = is_light[rows.indices]
        lengths[is_light] = np.diff(offsets(kept)[rows.indptr])
        return added(
            [self.weights(), Weights(offsets(lengths), rows.indices[kept], rows.data[kept])]
        )

    def pairs(self) -> Pairs:
        return Pairs(self.weights, 1, lambda: self.exact.degrees)

    def volume(self) -> int:
        return self.exact.total_volume

    def total_weight(self) -> int:
        return 2 * len(self._edges) * self.exact.instances
