"""The candidates for the best cluster.

They are every other method's answer, good seeds' neighbourhoods, the bisections of `balanced.py`,
and under size limits the sets of `sized.py`. The best are refined. The dearer candidates are left
out once a cheaper one is proved optimal.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import nullcontext
from fractions import Fraction
from functools import partial
from itertools import tee

import numpy as np

from motifcut.cuts.constraints import Constraints
from motifcut.cuts.neighbourhoods import local_minima, weighted_neighbourhoods
from motifcut.cuts.scope import Scope
from motifcut.cuts.sweep import Sweep
from motifcut.graph.subgraph import neighbourhood
from motifcut.method.found import Found
from motifcut.method.whole.best.balanced import bisections
from motifcut.method.whole.best.proof import Proof
from motifcut.method.whole.best.search import Search
from motifcut.method.whole.best.sized import multilevel_partitions, offer_sized
from motifcut.method.whole.densest import densest
from motifcut.method.whole.hsc import hsc
from motifcut.method.whole.kcore import kcore
from motifcut.method.whole.psmc import psmc
from motifcut.method.whole.psmc_plus import psmc_plus
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import while_time_lasts
from motifcut.runtime.threads import one_thread, parallel_map
from motifcut.runtime.time_limit import in_overtime
from motifcut.solvers.moves import best_subset, tabu_walks

_GOOD_SEEDS, _REFINED, _REFINED_IF_SIZED = 30, 8, 3
#: A cluster with less than this share of the nodes is a fringe group.
_FRINGE_SHARE = 0.02


def _good_neighbourhoods(scope: Scope) -> Iterator[Found]:
    graph, allowed = scope.index.graph, np.zeros(scope.index.graph.node_count, bool)
    allowed[scope.nodes] = True
    for seed in local_minima(weighted_neighbourhoods(graph, scope.index.weights), allowed)[
        :_GOOD_SEEDS
    ]:
        near = neighbourhood(graph, np.array([seed]))
        yield Found(near[allowed[near]])


def lightest(scope: Scope) -> Array:
    return scope.nodes[np.argsort(scope.index.degrees[scope.nodes], kind="stable")]


def is_fringe(scope: Scope, nodes: Array) -> bool:
    return len(nodes) < _FRINGE_SHARE * len(scope.nodes)


class Finder:
    """What the searches for several disjoint clusters share."""

    def __init__(self, scope: Scope, exact: bool, sized: bool, random_seed: int) -> None:
        self.scope, self.exact, self.random_seed = scope, exact, random_seed
        scope.index.reserve_weights()  # before the peeling, which is slow where they do not fit
        self.answers, self.sized = [in_overtime(lambda: psmc(scope))], sized
        self.partitions: list[Array] = []
        self.sides: Iterator[Array] | None = None
        #: The optimum within the size limits, once every subset has been tried.
        self.least: Fraction | float = math.inf
        #: The sets that `proved` met, and whether the other methods have run.
        self._met: list[Array] = []
        self._has_all = exact
        if not exact:
            self._add(
                [
                    lambda: [hsc(scope, random_seed=random_seed)],
                    partial(_good_neighbourhoods, scope),
                ]
            )

    def _add(self, methods: list[Callable[[], Iterable[Found]]]) -> None:
        """On threads. The answers that come before a time limit are kept."""
        found: list[list[Found]] = [[] for _ in methods]
        with while_time_lasts(), one_thread():
            parallel_map(lambda at: found[at].extend(methods[at]()), range(len(methods)))
        self.answers += [answer for answers in found for answer in answers]

    def _add_the_rest(self) -> None:
        scope, methods = self.scope, list[Callable[[Scope], Found]]([kcore])
        if getattr(scope.index.source.motif, "is_clique", False):
            methods.append(psmc_plus)
        if scope.index.exact is scope.index:
            methods.append(densest)
        self._add([partial(map, method, [scope]) for method in methods])
        self._has_all = True

    @property
    def profiles(self) -> list[Sweep]:
        return [answer.profile for answer in self.answers if answer.profile]

    @property
    def _orders(self) -> list[Array]:
        return [profile.order[::step] for profile in self.profiles for step in (1, -1)]

    def _started(self, constraints: Constraints) -> Search:
        search = Search(self.scope, constraints)
        search.offer([answer.nodes for answer in self.answers] + self._met)
        with while_time_lasts() if search.ranked else nullcontext():
            for order in self._orders:
                search.offer_prefix(order)
        if not search.ranked:
            search.offer_prefix(lightest(self.scope))
        return search

    def proved(self, constraints: Constraints, proof: Proof) -> Search | None:
        """A short search, if its best is optimal. The proof seldom closes but on a fringe group."""
        search = self._started(constraints)
        if not search.ranked or not is_fringe(self.scope, search.best_nodes):
            return None
        with while_time_lasts():
            search.refine(1)
            proof.tighten(search)
        self._met = [search.best_nodes]
        return search if proof.bound >= search.best_ratio else None

    def search(self, constraints: Constraints) -> Search:
        if not self._has_all:
            self._add_the_rest()
        search, orders = self._started(constraints), self._orders
        if self.exact:
            optimum = best_subset(constraints, constraints.free(self.scope.nodes))
            self.least = min([self.least, *map(constraints.ratio, optimum)])
            search.offer(optimum)
            return search
        with while_time_lasts():
            search.offer_by_flows(orders[:4])
            if self.sized:
                self.partitions = self.partitions or multilevel_partitions(search, self.random_seed)
                offer_sized(search, self.partitions, orders[:4])
            least = constraints.sizes[0]
            search.refine(_REFINED_IF_SIZED if least > 1 else _REFINED)
            self.sides, sides = tee(self.sides or bisections(self.scope, least, self.random_seed))
            for side in sides:
                search.offer_refined(side)
            free, start = constraints.free(self.scope.nodes), search.ranked[:1]
            first = start[0][1] if start else free[:1]
            for nodes in tabu_walks(constraints, free, first, self.random_seed):
                search.offer([nodes])
        return search
