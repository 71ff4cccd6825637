"""A seed's own community, and the nested communities around it.

PageRank orders the nodes well; the hard part is where to stop. The walk runs on edges that are
weighted by how much of their ends' neighbourhoods they share, so that hubs do not spread it.
Two prefixes of its order compete:

- the *tight* one, of least conductance on those weights, with a charge for its size;
- the *broad* one, which keeps the most edges inside beyond what its share of the graph explains.

In a large graph the walk sees only the seed's surroundings, and the tight one is taken. In a graph
that the walk can cover, the broad one is, unless the tight one is far more clearly set apart.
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
from motifcut.runtime.arrays import Array, row_entries, row_of_each, union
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
#: The tight set wins if its conductance is this many times lower, unless its edges leave so
#: seldom that it is only a twig of a sparse graph. It also wins if the conductance rises after
#: it by this many times what chance would give.
_CLEARER, _TWIG = 3, 0.15
_NEAR_CLIQUE, _CLIQUE_NODES = 0.7, 5
_CLEANING_ROUNDS, _CAUTION = 3, 1.3
#: Levels differ in size by at least this factor.
_MOST_LEVELS, _LEVEL_GAP = 5, 1.5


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


def _edges(query: Query) -> tuple[Weights, int]:
    """Whole weights for the edges, and their total over the whole graph."""
    index = motif_index(query.index.graph, clique(2))
    total = query.edge_volume if index.graph.weights is None else index.total_volume
    return index.weights, total


def _prefixes(query: Query, sizes: tuple[int, int]) -> _Prefixes:
    graph = query.index.graph
    weights = graph._keep("similarities", lambda: _similarities(graph))
    reach = max(_REACH, 4 * sizes[0]) * max(_USUAL_WEIGHT, weights.degrees[query.seed] / 100)
    diffusion = diffuse(weights, query.seed, _ALPHA, 1 / reach)
    if query.complete is not None:  # a weight depends on the degrees at both ends
        query.rely_on(neighbourhood(graph, diffusion.nodes))
    order = diffusion.order(weights.degrees)
    edges, total = _edges(query)
    share = np.cumsum(edges.degrees[order]) / total
    order, share = order[share <= _LARGEST_SHARE], share[share <= _LARGEST_SHARE]
    lengths = np.arange(len(order)) + 1
    sweeps = (weighted_sweep(layer, order, 0) for layer in (edges, weights))
    by_edges, by_similarity = (sweep.cuts / (sweep.volumes * (1 - share)) for sweep in sweeps)
    allowed = (sizes[0] <= lengths) & (lengths <= sizes[1])
    return _Prefixes(order, share, by_edges, by_similarity, allowed)


def community(query: Query, sizes: tuple[int, int], levels: bool) -> Found | None:
    """None if the walk reaches no set within the size limits."""
    prefixes = _prefixes(query, sizes)
    if not prefixes.allowed.any():
        return None
    order, share = prefixes.order, prefixes.share
    tight = prefixes.least(prefixes.by_similarity + _SIZE_CHARGE * np.log1p(np.arange(len(order))))
    ends, nodes = [tight], order[: tight + 1]
    if query.node_count <= _REACH:
        broad = prefixes.least((prefixes.by_edges - 1) * (share * (1 - share)) ** _BREADTH)
        if _stands_out(query, prefixes, tight, broad):
            ends = [tight, broad]
        else:
            ends, nodes = [broad, tight], _cleaned(query, order[: broad + 1], sizes)
    return Found(nodes, levels=_levels(prefixes, ends, nodes, sizes) if levels else None)


def _stands_out(query: Query, prefixes: _Prefixes, tight: int, broad: int) -> bool:
    """Whether the tight set is far better separated, ends at a sharp rise, or is near a clique."""
    by_edges, share = prefixes.by_edges, prefixes.share[tight]
    volume, leaving = share * query.edge_volume, by_edges[tight] * (1 - share)
    clearer = _CLEARER * prefixes.by_similarity[tight] < by_edges[broad] and by_edges[tight] > _TWIG
    rise = by_edges[tight : 2 * tight + 2].max() - by_edges[tight]
    is_dense = volume * (1 - leaving) >= _NEAR_CLIQUE * tight * (tight + 1) and leaving < 0.5
    return bool(
        clearer or rise > _CLEARER / volume**0.5 or (is_dense and tight + 1 >= _CLIQUE_NODES)
    )


def _cleaned(query: Query, nodes: Array, sizes: tuple[int, int]) -> Array:
    """Keep the nodes whose share of edges into the set is more like a member's than a stranger's.

    The threshold is where the two are equally likely, if each draws its edges at its own rate.
    """
    edges, total = _edges(query)
    for _ in range(_CLEANING_ROUNDS):
        entries = row_entries(edges.indptr, nodes)
        near, places = np.unique(edges.indices[entries], return_inverse=True)
        query.rely_on(near)
        links = np.bincount(places, edges.data[entries])
        inner, volume = links[np.isin(near, nodes)].sum(), links.sum()
        member, stranger = inner / volume, (volume - inner) / (total - volume)
        if not member > stranger > 0:
            break
        threshold = _CAUTION * (member - stranger) / np.log(member / stranger)
        kept = union(near[links > threshold * edges.degrees[near]], np.array([query.seed]))
        too_heavy = edges.degrees[kept].sum() > _LARGEST_SHARE * total
        if too_heavy or not max(sizes[0], len(nodes) / 2) <= len(kept) <= sizes[1]:
            break
        nodes = kept
    return nodes


def _levels(
    prefixes: _Prefixes, ends: list[int], nodes: Array, sizes: tuple[int, int]
) -> tuple[Array, ...]:
    """The chosen set, and the most prominent other dips, made to lie within it or around it."""
    taken = [len(nodes)]
    levels = [nodes]
    for end in [*ends[1:], *_dips(prefixes)]:
        prefix = prefixes.order[: end + 1]
        level = prefix[np.isin(prefix, nodes)] if end < ends[0] else union(prefix, nodes)
        apart = all(max(len(level), size) >= _LEVEL_GAP * min(len(level), size) for size in taken)
        if apart and len(taken) < _MOST_LEVELS and max(sizes[0], 3) <= len(level) <= sizes[1]:
            taken.append(len(level))
            levels.append(level)
    return tuple(sorted(levels, key=len))


def _dips(prefixes: _Prefixes) -> list[int]:
    """The best prefix of each narrow range of sizes, from the deepest below its surroundings."""
    costs = prefixes.by_edges + prefixes.by_similarity
    starts = np.unique((1.15 ** np.arange(np.log(len(costs)) / np.log(1.15) + 1)).astype(int)) - 1
    starts = starts[starts < len(costs)]
    ends = starts + [part.argmin() for part in np.split(costs, starts[1:])]
    around = np.convolve(np.pad(costs[ends], 4, "edge"), np.ones(9) / 9, "valid")
    depths = around - costs[ends]
    return [int(ends[place]) for place in np.argsort(-depths, kind="stable") if depths[place] > 0]
