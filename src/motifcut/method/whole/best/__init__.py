"""Our best cluster: every other method's answer and good seeds' neighbourhoods, each refined."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

import numpy as np

from motifcut.cuts.constraints import Constraints, NoCluster, size_limits
from motifcut.cuts.neighbourhoods import local_minima, weighted_neighbourhoods
from motifcut.cuts.scope import Scope
from motifcut.cuts.sweep import sweep
from motifcut.graph.subgraph import neighbourhood
from motifcut.method.found import Found
from motifcut.method.whole.best.bound import lower_bound
from motifcut.method.whole.densest import densest
from motifcut.method.whole.hsc import hsc
from motifcut.method.whole.kcore import kcore
from motifcut.method.whole.psmc import psmc
from motifcut.method.whole.psmc_plus import psmc_plus
from motifcut.runtime.arrays import Array, without
from motifcut.runtime.budget import notify, while_time_lasts
from motifcut.solvers.ball import make_model
from motifcut.solvers.flows.mqi import cut_over_volume
from motifcut.solvers.moves import best_subset
from motifcut.solvers.refine import refinements, subsets_below

#: Up to this many nodes, every subset is tried.
EXACT_NODES = 20
_GOOD_SEEDS, _REFINED = 30, 8


class _Search:
    """Keeps the best set so far, so that it can stop at any time."""

    def __init__(self, scope: Scope, constraints: Constraints) -> None:
        self.scope, self.constraints = scope, constraints
        self.ranked: list[tuple[Fraction | float, Array]] = []

    def offer(self, candidates: list[Array]) -> None:
        """Both sides of a cut have its conductance; the smaller is taken if it is allowed."""
        fresh = []
        for nodes in candidates:
            if 2 * self.constraints.index.degrees[nodes].sum() > self.scope.volume:
                fresh += self.constraints.ranked([without(self.scope.nodes, nodes)])
            fresh += self.constraints.ranked([nodes])
        distinct = {nodes.tobytes(): (ratio, nodes) for ratio, nodes in (*self.ranked, *fresh)}
        self.ranked = sorted(distinct.values(), key=lambda one: one[0])

    def offer_order(self, order: Array) -> None:
        for direction in (order, order[::-1]):
            profile = sweep(
                self.constraints.index, self.constraints.free(direction), self.scope.volume
            )
            self.offer(self.constraints.best_prefix(profile))

    def offer_halves(self, order: Array) -> None:
        """Flows find the best set that lies wholly in one half of an order."""
        for direction in map(self.constraints.free, (order, order[::-1])):
            half = direction[
                2 * np.cumsum(self.constraints.index.degrees[direction]) <= self.scope.volume
            ]
            if len(half) and self.ranked:
                ratio = cut_over_volume(make_model(self.constraints.index, self.ranked[0][1]))
                self.offer(subsets_below(self.constraints, half, ratio))

    def improve(self, orders: list[Array]) -> None:
        for order in orders:
            self.offer_halves(order)
        for _, nodes in self.ranked[:_REFINED]:
            for better in refinements(self.constraints, nodes):
                self.offer([better])


def _answers(scope: Scope, random_seed: int) -> Iterator[Found]:
    yield hsc(scope, random_seed=random_seed)
    yield from _good_neighbourhoods(scope)
    yield kcore(scope)
    if getattr(scope.index.motif, "is_clique", False):
        yield psmc_plus(scope)
    yield densest(scope)


def _good_neighbourhoods(scope: Scope) -> Iterator[Found]:
    graph, allowed = scope.index.graph, np.zeros(scope.index.graph.node_count, bool)
    allowed[scope.nodes] = True
    for seed in local_minima(weighted_neighbourhoods(graph, scope.index.weights), allowed)[
        :_GOOD_SEEDS
    ]:
        near = neighbourhood(graph, np.array([seed]))
        yield Found(near[allowed[near]])


def best(
    scope: Scope,
    *,
    top: int = 1,
    min_size: int | None = None,
    max_size: int | None = None,
    random_seed: int = 0,
) -> Found:
    banned = np.zeros(scope.index.graph.node_count, bool)
    constraints = Constraints(
        scope.index, scope.volume, size_limits(min_size, max_size), banned=banned
    )
    if constraints.sizes[0] >= len(scope.nodes):
        raise NoCluster(
            f"no cluster can have {constraints.sizes[0]:,} nodes or more: only "
            f"{len(scope.nodes):,} lie in the motif's scope, and a cut needs some outside"
        )
    exact, answers, bound = len(scope.nodes) <= EXACT_NODES, [psmc(scope)], 0.0
    if not exact:
        with while_time_lasts():
            for answer in _answers(scope, random_seed):
                answers.append(answer)  # one by one, to keep them at the time limit
    clusters: list[Array] = []
    while (
        len(clusters) < top
        and (nodes := _next_cluster(scope, constraints, answers, exact)) is not None
    ):
        clusters.append(nodes)
        banned[nodes] = True
    if len(clusters) < top:
        notify(f"only {len(clusters):,} disjoint clusters fit")
    reached = float(replace(constraints, banned=None).ratio(clusters[0]))
    with while_time_lasts():
        bound = (
            reached
            if exact and not (min_size or max_size)
            else min(lower_bound(scope, random_seed), reached)
        )
    return Found(clusters[0], {"exact": exact}, more=tuple(clusters[1:]), lower_bound=bound)


def _next_cluster(
    scope: Scope, constraints: Constraints, answers: list[Found], exact: bool
) -> Array | None:
    search = _Search(scope, constraints)
    orders = [answer.profile.order for answer in answers if answer.profile]
    search.offer([answer.nodes for answer in answers])
    for order in orders:
        search.offer_order(order)
    if exact:
        search.offer(best_subset(constraints, constraints.free(scope.nodes)))
    else:
        with while_time_lasts():
            search.improve(orders[:2])
    return search.ranked[0][1] if search.ranked else None
