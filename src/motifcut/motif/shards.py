"""One share of the work of counting or weighting. The shares add up to the whole exactly.

A search splits by its tasks, which depend on the graph alone. What a formula gives quickly is not
split: the first shard does all of it.
"""

from typing import Any

import numpy as np

from motifcut.graph.core import Graph
from motifcut.motif.bundles import Finder
from motifcut.motif.cliques.triangles import triangle_weights
from motifcut.motif.engines.bundled import Bundles
from motifcut.motif.formulas.choice import has_formula
from motifcut.motif.index import motif_index
from motifcut.motif.pattern import AnyMotif, Motif, terms
from motifcut.motif.sources.finding import make_finder
from motifcut.motif.weights import Weights, added, on_edges

#: Shard i of n is `slice(i, None, n)`.
Shard = slice


class _Share:
    """A finder with only some of its tasks."""

    def __init__(self, finder: Finder, shard: Shard) -> None:
        self._finder, self._count, self.tasks = finder, shard.step, finder.tasks[shard]

    def __getattr__(self, name: str) -> Any:
        return getattr(self._finder, name)

    def estimated_seconds(self) -> float:
        return self._finder.estimated_seconds() / self._count


def _searching(graph: Graph, motif: Motif, shard: Shard) -> Bundles:
    share: Any = _Share(make_finder(graph, motif), shard)
    return Bundles(graph, motif.name, share)


def _instances(graph: Graph, motif: Motif, shard: Shard) -> int:
    if motif.is_clique or motif.size > 5 or (motif.directed and motif.size > 3):
        return _searching(graph, motif, shard).total()
    return 0 if shard.start else motif_index(graph, motif).instances


def _weights(graph: Graph, motif: Motif, shard: Shard) -> Weights:
    if motif.is_clique and motif.size == 3:
        return triangle_weights(graph, shard)
    if motif.size > 3 and not (motif.edges_only and has_formula(motif)):
        return _searching(graph, motif, shard).weights()
    nothing = on_edges(graph, np.zeros(len(graph.indices), np.int32))
    return nothing if shard.start else motif_index(graph, motif).weights


def shard_instances(graph: Graph, motif: AnyMotif, shard: Shard) -> int:
    return sum(copies * _instances(graph, term, shard) for copies, term in terms(motif))


def shard_weights(graph: Graph, motif: AnyMotif, shard: Shard) -> Weights:
    return added([_weights(graph, term, shard).times(copies) for copies, term in terms(motif)])
