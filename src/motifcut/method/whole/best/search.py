"""The pool of candidate clusters, and the ways to add to it."""

import math
from fractions import Fraction
from functools import partial

import numpy as np

from motifcut.cuts.constraints import Constraints, Ranking
from motifcut.cuts.scope import Scope
from motifcut.cuts.sweep import sweep
from motifcut.runtime.arrays import Array, without
from motifcut.solvers.ball import flow_model
from motifcut.solvers.flows.mqi import cut_over_volume
from motifcut.solvers.refine import refinements, subsets_below


class Search:
    """Keeps the allowed sets so far, best first, so that it can stop at any time."""

    def __init__(self, scope: Scope, constraints: Constraints) -> None:
        self.scope, self.constraints = scope, constraints
        self.ranked: Ranking = []

    @property
    def best_ratio(self) -> Fraction | float:
        return self.ranked[0][0] if self.ranked else math.inf

    @property
    def best_nodes(self) -> Array:
        return self.ranked[0][1]

    def offer(self, candidates: list[Array]) -> None:
        """A cluster is the side of smaller volume, so a heavy set stands for the other side."""
        sides = []
        for nodes in candidates:
            twice = 2 * self.scope.index.degrees[nodes].sum()
            sides += [nodes] if twice <= self.scope.volume else []
            sides += [without(self.scope.nodes, nodes)] if twice >= self.scope.volume else []
        self.ranked = self.constraints.ranked(sides, self.ranked)

    def offer_prefix(self, order: Array) -> None:
        profile = sweep(self.scope.index, self.constraints.free(order), self.scope.volume)
        self.offer(self.constraints.best_prefix(profile))

    def half_of(self, order: Array) -> Array:
        """The longest prefix of free nodes that holds at most half the volume."""
        order = self.constraints.free(order)
        return order[2 * np.cumsum(self.scope.index.degrees[order]) <= self.scope.volume]

    def offer_by_flows(self, orders: list[Array]) -> None:
        """For each order, the best set that lies wholly in its first half."""
        halves = [half for half in map(self.half_of, orders) if len(half)]
        if self.ranked:
            ratio = cut_over_volume(flow_model(self.scope.index, self.best_nodes))
            flows = [partial(subsets_below, self.constraints, half, ratio) for half in halves]
            self.constraints.rank_on_threads(flows, self.ranked)

    def refine(self, count: int) -> None:
        steps = [partial(refinements, self.constraints, nodes) for _, nodes in self.ranked[:count]]
        self.constraints.rank_on_threads(steps, self.ranked)

    def offer_and_refine(self, nodes: Array) -> None:
        self.offer([nodes, *subsets_below(self.constraints, nodes)])
        self.refine(1)

    def offer_refined(self, nodes: Array) -> None:
        """Refine a set even if it is not among the best so far."""
        alone = Search(self.scope, self.constraints)
        try:
            alone.offer([nodes])
            alone.refine(1)
        finally:
            self.offer([best for _, best in alone.ranked[:1]])
