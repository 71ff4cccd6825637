"""Our best cluster of a seed: it holds it, is joined to it, and has at most half the volume.

Diffusions at growing scales give candidates, flows improve them, and the best are refined. Several
seeds are joined by paths, which a candidate gets if it leaves them apart. For the seeds' own
community, see `community.py`.
"""

import heapq
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from motifcut.cuts.constraints import UNBOUNDED, Constraints, NoCluster, Ranking, size_limits
from motifcut.cuts.query import Query
from motifcut.cuts.sweep import Sweep, sweep
from motifcut.graph.names import named_seeds
from motifcut.method.found import Found
from motifcut.method.local.best_local.community import community
from motifcut.method.local.best_local.paths import Paths
from motifcut.method.local.mappr import mappr
from motifcut.method.local.social import social
from motifcut.runtime.arrays import Array, union
from motifcut.runtime.budget import while_time_lasts
from motifcut.runtime.errors import require
from motifcut.solvers.ball import balls, joining_ball
from motifcut.solvers.diffusion import diffuse
from motifcut.solvers.moves import fringe
from motifcut.solvers.refine import refinements, subsets_below
from motifcut.solvers.rescoring import rescored

_ALPHA, _SCALE_STEP = 0.98, 5
#: How many candidates are refined, and how many pieces of each flow's set are joined.
_REFINED, _PIECES = 4, 3
_TOO_WIDE = "a community must leave out much of the graph"
#: From how many of the seeds the paths to the others are tried.
_ROOTS = 4
#: Diffusions grow until they reach as many edges as lie within three steps, within these bounds.
_EDGES = (30_000, 1_000_000)

_Candidates = Callable[[], Iterable[Array]]


def best_local(
    query: Query,
    *,
    goal: str = "conductance",
    levels: bool = False,
    min_size: int | None = None,
    max_size: int | None = None,
) -> Found:
    sizes, total = size_limits(min_size, max_size), query.total_volume
    constraints = Constraints(
        query.index, total, sizes, total // 2, query.seeds, True, rely_on=query.rely_on
    )
    require(goal == "community" or not levels, "--levels needs --goal community")
    if goal == "community" and (found := community(query, sizes, levels)):
        return found
    seeds = named_seeds(query.index.graph, query.seeds)
    if goal == "community" and len(query.seeds) > 1:
        raise NoCluster(f"found no community of {_span(sizes)} around {seeds}; {_TOO_WIDE}")
    spine = _spine(query, sizes[1])
    lightest = _lightest(constraints, spine)
    ranked = constraints.ranked([lightest])
    if query.index.degrees[query.seeds].all():
        with while_time_lasts():
            _search(query, constraints, spine, ranked)
    elif sizes[0] == 1:  # no instance joins anything to this seed
        return Found(lightest, levels=(lightest,) if levels else None)
    if not ranked:
        raise NoCluster(
            f"found no cluster of {_span(sizes)} that is joined to {seeds} and "
            "has at most half the volume"
        )
    best = rescored(constraints, ranked)[0][1]
    return Found(best, levels=(best,) if levels else None)


def _span(sizes: tuple[int, int]) -> str:
    return f"{sizes[0]:,} {'or more' if sizes[1] == UNBOUNDED else f'to {sizes[1]:,}'} nodes"


def _spine(query: Query, most: int) -> Array:
    """The seeds with the lightest paths between them, or the shortest if those are too long."""
    index, seeds = query.index, query.seeds
    if len(seeds) == 1:
        return seeds
    ball = joining_ball(query, index.weights, f"the motif {index.name}")
    spines = (
        Paths(index.weights, index.degrees, ball, root, by_steps).to(seeds)
        for by_steps in (False, True)
        for root in seeds[:_ROOTS]
    )
    return min(spines, key=lambda nodes: (max(len(nodes), most), index.degrees[nodes].sum()))


def _search(query: Query, constraints: Constraints, spine: Array, ranked: Ranking) -> None:
    def joined(search: _Candidates) -> Iterator[Array]:
        for nodes in search():
            yield nodes
            if len(spine) > 1:
                yield union(nodes, spine)

    def offer(*searches: _Candidates) -> None:
        constraints.rank_on_threads([partial(joined, search) for search in searches], ranked)

    flows: list[_Candidates] = []
    for profile in _profiles(query, constraints):
        offer(partial(constraints.best_prefix, profile))
        if len(spine) > len(query.seeds):  # the paths count towards the limits
            order = np.concatenate([spine, profile.order[~np.isin(profile.order, spine)]])
            after = replace(constraints, pinned=spine)
            offer(partial(after.best_prefix, sweep(query.index, order, query.total_volume)))
        flows.append(partial(_by_flows, constraints, profile))
    offer(*flows, lambda: [mappr(query).nodes], lambda: [social(query).nodes])
    # Refinement could creep over the whole graph, so it is held near what the diffusions reached.
    near = replace(
        constraints, max_volume=min(constraints.max_volume, _SCALE_STEP * int(profile.volumes[-1]))
    )
    offer(*(partial(refinements, near, nodes) for _, nodes in ranked[:_REFINED]))


def _by_flows(constraints: Constraints, profile: Sweep) -> Iterator[Array]:
    """The best subsets of the nearer half of the volume, and of all else that was reached."""
    index, near = constraints.index, profile.volumes <= constraints.max_volume
    far = profile.order[~near]
    far = far if near.all() else np.concatenate([far, fringe(constraints, profile.order)])
    reached = union(profile.order, far)
    paths = Paths(index.links, index.degrees, reached, constraints.pinned[0])
    for region in filter(len, (profile.order[near], far)):
        for nodes in subsets_below(constraints, union(region, constraints.pinned)):
            yield nodes
            yield from paths.joined(nodes, _PIECES)


def _profiles(query: Query, constraints: Constraints) -> Iterator[Sweep]:
    """Diffusions at growing scales, from the seeds' own weight up."""
    weights = query.index.weights
    scale, degrees = float(weights.degrees[query.seeds].sum()), query.index.graph.degrees
    edges = np.clip(degrees[balls(query, [3])[-1]].sum(), *_EDGES)
    while True:
        scale *= _SCALE_STEP
        diffusion = diffuse(weights, query.seeds, _ALPHA, 1 / (_SCALE_STEP * scale))
        query.rely_on(diffusion.nodes)
        order = diffusion.order(weights.degrees)
        yield sweep(query.index, order, query.total_volume)
        wide = degrees[order].sum() > edges and len(order) > constraints.sizes[0]
        if wide or scale > _SCALE_STEP * query.total_weight or len(order) == len(diffusion.nodes):
            return


def _lightest(constraints: Constraints, spine: Array) -> Array:
    """A joined set of the least allowed size, grown by the lightest neighbour: the fallback."""
    weights, degrees = constraints.index.weights, constraints.index.degrees
    nodes: list[int] = []
    waiting, seen = [(0, node) for node in spine.tolist()], set(spine.tolist())
    while waiting:
        nodes.append(heapq.heappop(waiting)[1])
        if len(nodes) == max(constraints.sizes[0], len(spine)):
            break
        row = slice(*weights.indptr[nodes[-1] : nodes[-1] + 2])
        near = weights.indices[row][weights.data[row] > 0]
        constraints.rely_on(near)
        for other in set(near.tolist()) - seen:
            heapq.heappush(waiting, (int(degrees[other]), other))
            seen.add(other)
    return np.array(nodes, np.int32)
