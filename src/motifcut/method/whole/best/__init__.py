"""Our best cluster, from `finder.py`, with a bound from `proof.py` that often shows it optimal."""

import numpy as np

from motifcut.cuts.constraints import Constraints, NoCluster, size_limits
from motifcut.cuts.scope import Scope, piece_of
from motifcut.cuts.sweep import Sweep
from motifcut.method.found import Found
from motifcut.method.whole.best.finder import Finder, is_fringe, lightest
from motifcut.method.whole.best.proof import Proof
from motifcut.method.whole.best.search import Search
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import notify, while_time_lasts
from motifcut.solvers.rescoring import rescored

#: Up to this many nodes, every subset is tried.
EXACT_NODES = 20


def best(
    scope: Scope,
    *,
    top: int = 1,
    min_size: int | None = None,
    max_size: int | None = None,
    connected: bool = False,
    random_seed: int = 0,
) -> Found:
    banned, sizes = np.zeros(scope.index.graph.node_count, bool), size_limits(min_size, max_size)
    constraints = Constraints(
        scope.index, scope.volume, sizes, scope.volume // 2, connected=connected, banned=banned
    )
    _require_room(scope, sizes[0])
    sized = sizes[0] > 1 or sizes[1] < len(scope.nodes)
    is_guided = scope.index.exact is not scope.index
    exact = len(scope.nodes) <= EXACT_NODES and not (connected and sized) and not is_guided
    finder, proof = Finder(scope, exact, sized, random_seed), Proof(scope, random_seed)
    first = None if exact or sized or is_guided else finder.proved(constraints, proof)
    first = first or finder.search(constraints)
    if not first.ranked:
        raise NoCluster(
            f"found no connected cluster of {sizes[0]:,} or more nodes with at most half the volume"
        )
    if exact and not sized:
        proof.bound = finder.least
    else:
        with while_time_lasts():
            if not sized:
                proof.tighten(first)
            if proof.bound < first.best_ratio:
                proof.by_eigenvalue()
    found = rescored(constraints, first.ranked)[:1]
    while len(found) < top:
        banned[found[-1][1]] = True
        if not (ranked := rescored(constraints, finder.search(constraints).ranked)):
            notify(f"only {len(found):,} disjoint clusters fit")
            break
        found.append(ranked[0])
    ratios, clusters = zip(*sorted(found, key=lambda entry: entry[0]), strict=True)
    _describe(scope, clusters[0], sized)
    error, by_size = scope.index.units.rounding, _least_by_size(scope, finder.profiles, first)
    known = by_size.min() if is_guided else min(float(ratios[0]), by_size.min())
    bound = proof.checked(known) / scope.index.source.overcount
    return Found(
        clusters[0],
        {"exact": exact},
        more=clusters[1:],
        lower_bound=float(bound) * (1 - error) / (1 + error),
        optimal=not error and ratios[0] in (bound, finder.least),
        by_size=None if is_guided else by_size,
    )


def _require_room(scope: Scope, min_size: int) -> None:
    most = int((2 * np.cumsum(scope.index.degrees[lightest(scope)]) <= scope.volume).sum())
    if min_size > most:
        raise NoCluster(
            f"no cluster can have {min_size:,} nodes or more: a cluster has at most half the "
            f"volume, and that holds at most {most:,} of the scope's {len(scope.nodes):,} nodes"
        )


def _least_by_size(scope: Scope, profiles: list[Sweep], search: Search) -> Array:
    """Entry i is the least conductance that was met in a cluster of i + 1 nodes, or infinity."""
    least = np.full(len(scope.nodes), np.inf)
    for profile in profiles:
        lengths = np.arange(1, len(profile.order) + 1)
        sizes = np.where(2 * profile.volumes <= scope.volume, lengths, len(least) - lengths)
        np.minimum.at(least, sizes - 1, profile.conductances)
    for ratio, nodes in search.ranked:
        least[len(nodes) - 1] = min(least[len(nodes) - 1], float(ratio))
    return least


def _describe(scope: Scope, nodes: Array, sized: bool) -> None:
    """Say so if the best cluster is not what a user is likely to expect."""
    if not sized and is_fringe(scope, nodes):
        notify(
            f"the best cluster is a small fringe group, {len(nodes):,} of {len(scope.nodes):,} "
            f"nodes; for a larger one, try --min-size {len(scope.nodes) // 20}"
        )
    if sized and len(largest := piece_of(scope.index, nodes, -1)) < len(nodes):
        notify(
            f"the cluster is a union of separate groups, of which the largest has {len(largest):,} "
            "nodes; --connected asks for one group"
        )
