"""A seed's own community, and the nested communities around it.

PageRank orders the nodes well; the hard part is where to stop. The walk runs on edges that are
weighted by how much of their ends' neighbourhoods they share, so that hubs do not spread it.
Two prefixes of its order compete:

- the *tight* one, of least conductance on those weights, with a charge for its size;
- the *broad* one, which keeps the most edges inside beyond what its share of the graph explains.

In a large graph the walk sees only the seed's surroundings, and the tight one is taken. In a graph
that the walk can cover, the broad one is, unless the tight one ends at a sharp rise in
conductance or is nearly a clique.

Several seeds need no such guess, since they show the group's extent. Each is left out in turn and
sought from the others. The community is the prefix of least conductance on those weights, between
once and twice the length that finds three quarters of them.
"""

from dataclasses import dataclass

import numpy as np

from motifcut.cuts.query import Query
from motifcut.cuts.sweep import weighted_sweep
from motifcut.graph.core import Graph, unweighted
from motifcut.graph.subgraph import neighbourhood
from motifcut.method.found import Found
from motifcut.motif.index import edge_weights, motif_index
from motifcut.motif.pattern import clique
from motifcut.motif.weights import Weights, on_edges
from motifcut.runtime.arrays import Array, row_of_each, without
from motifcut.runtime.budget import while_time_lasts
from motifcut.solvers.diffusion import diffuse

_ALPHA, _STEPS = 0.99, 1024
#: The walk can reach about this many nodes, each with about this much weight.
_REACH, _USUAL_WEIGHT = 10_000, 1.5 * _STEPS
#: A community holds at most this share of the edges' volume.
_LARGEST_SHARE = 0.6
#: What the tight set must gain in conductance to be worth e times as many nodes.
_SIZE_CHARGE = 0.07
#: The broad set's score grows with this power of its share of the graph.
_BREADTH = 0.1
#: A rise in conductance is sharp if it is this many times what chance would give.
_SHARP = 3
#: A set is nearly a clique from this density and size on.
_NEAR_CLIQUE, _CLIQUE_NODES = 0.7, 5
#: Levels differ in size by at least this factor.
_MOST_LEVELS, _LEVEL_GAP = 5, 1.5
#: More seeds than this are left out several at a time, to bound the work.
_MOST_WALKS = 8


@dataclass(frozen=True, eq=False)
class _Prefixes:
    """Entry i describes the first i + 1 nodes. Conductances are over what chance would give."""

    order: Array
    share: Array
    by_edges: Array
    by_similarity: Array
    allowed: Array

    def least(self, costs: Array) -> int:
        return int(np.where(self.allowed, costs, np.inf).argmin())


def _similarities(graph: Graph) -> Weights:
    """The squared cosine of two closed neighbourhoods, times any weight, in whole steps."""
    shared, sizes = motif_index(unweighted(graph), clique(3)).weights.data + 2.0, graph.degrees + 1
    squares = shared**2 / (sizes[row_of_each(graph.indptr)] * sizes[graph.indices])
    steps = squares * _STEPS * edge_weights(graph).data + 1
    return on_edges(graph, steps.clip(max=2**31 - 1).astype(np.int32))


def _walk(query: Query, seeds: Array, least: int) -> tuple[Weights, Array]:
    """The weights that it runs on, and its order of the nodes."""
    graph = query.index.graph
    weights = graph._keep("similarities", lambda: _similarities(graph))
    reach = max(_REACH, 4 * least) * max(_USUAL_WEIGHT, weights.degrees[seeds].sum() / 100)
    diffusion = diffuse(weights, seeds, _ALPHA, 1 / reach)
    if query.complete is not None:  # a weight depends on the degrees at both ends
        query.rely_on(neighbourhood(graph, diffusion.nodes))
    return weights, diffusion.order(weights.degrees)


def _prefixes(query: Query, sizes: tuple[int, int]) -> _Prefixes:
    graph, (weights, order) = query.index.graph, _walk(query, query.seeds, sizes[0])
    index = motif_index(graph, clique(2))
    edges, total = index.weights, query.edge_volume if graph.weights is None else index.total_volume
    share = np.cumsum(edges.degrees[order]) / total
    order, share = order[share <= _LARGEST_SHARE], share[share <= _LARGEST_SHARE]
    lengths = np.arange(len(order)) + 1
    sweeps = (weighted_sweep(layer, order, 0) for layer in (edges, weights))
    by_edges, by_similarity = (sweep.cuts / (sweep.volumes * (1 - share)) for sweep in sweeps)
    allowed = (sizes[0] <= lengths) & (lengths <= sizes[1])
    return _Prefixes(order, share, by_edges, by_similarity, allowed)


def community(query: Query, sizes: tuple[int, int], levels: bool) -> Found | None:
    """None if the walk reaches no set within the size limits."""
    sizes = max(sizes[0], len(query.seeds)), sizes[1]
    prefixes = _prefixes(query, sizes)
    if not prefixes.allowed.any():
        return None
    order, share = prefixes.order, prefixes.share
    tight = prefixes.least(prefixes.by_similarity + _SIZE_CHARGE * np.log1p(np.arange(len(order))))
    ends = [tight]
    if query.node_count <= _REACH:
        broad = prefixes.least((prefixes.by_edges - 1) * (share * (1 - share)) ** _BREADTH)
        ends = [tight, broad] if _stands_out(query, prefixes, tight) else [broad, tight]
    if len(query.seeds) > 1:
        with while_time_lasts():
            ends.insert(0, _end_beyond(prefixes, _extent(query, sizes[0])))
    return Found(order[: ends[0] + 1], levels=_levels(prefixes, ends, sizes) if levels else None)


def _extent(query: Query, least: int) -> int:
    """How long a prefix must be to find three quarters of the seeds, each from the others."""
    seeds, ranks = np.sort(query.seeds), []
    for first in range(min(len(seeds), _MOST_WALKS)):
        hidden = seeds[first::_MOST_WALKS]
        _, order = _walk(query, without(seeds, hidden), least)
        found = (np.flatnonzero(np.isin(order, hidden)) + 1).tolist()
        ranks += found + [len(order) + 1] * (len(hidden) - len(found))
    return int(np.quantile(ranks, 0.75))


def _end_beyond(prefixes: _Prefixes, length: int) -> int:
    """The best prefix of up to twice the length. The range doubles while its last is its best."""
    allowed = np.flatnonzero(prefixes.allowed)
    first = int(np.clip(length - 1, allowed[0], allowed[-1]))
    costs, stop = prefixes.by_similarity[: allowed[-1] + 1], 2 * (first + 1)
    while (end := first + int(costs[first:stop].argmin())) == stop - 1:
        stop *= 2
    return end


def _stands_out(query: Query, prefixes: _Prefixes, tight: int) -> bool:
    """Whether the tight set ends at a sharp rise, or is nearly a clique."""
    by_edges, share = prefixes.by_edges, prefixes.share[tight]
    volume, leaving = share * query.edge_volume, by_edges[tight] * (1 - share)
    rise = by_edges[tight : 2 * tight + 2].max() - by_edges[tight]
    is_dense = volume * (1 - leaving) >= _NEAR_CLIQUE * tight * (tight + 1) and leaving < 0.5
    return bool(rise > _SHARP / volume**0.5 or (is_dense and tight + 1 >= _CLIQUE_NODES))


def _levels(prefixes: _Prefixes, ends: list[int], sizes: tuple[int, int]) -> tuple[Array, ...]:
    """The chosen prefix, which comes first in `ends`, and those at the most prominent dips."""
    taken = [ends[0] + 1]
    for length in (end + 1 for end in [*ends[1:], *_dips(prefixes)]):
        apart = all(max(length, size) >= _LEVEL_GAP * min(length, size) for size in taken)
        if apart and len(taken) < _MOST_LEVELS and max(sizes[0], 3) <= length <= sizes[1]:
            taken.append(length)
    return tuple(prefixes.order[:length] for length in sorted(taken))


def _dips(prefixes: _Prefixes) -> list[int]:
    """The best prefix of each narrow range of sizes, from the deepest below its surroundings."""
    costs = prefixes.by_edges + prefixes.by_similarity
    starts = np.unique((1.15 ** np.arange(np.log(len(costs)) / np.log(1.15) + 1)).astype(int)) - 1
    starts = starts[starts < len(costs)]
    ends = starts + [part.argmin() for part in np.split(costs, starts[1:])]
    around = np.convolve(np.pad(costs[ends], 4, "edge"), np.ones(9) / 9, "valid")
    depths = around - costs[ends]
    return [int(ends[place]) for place in np.argsort(-depths, kind="stable") if depths[place] > 0]
