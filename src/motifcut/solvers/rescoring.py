"""From the best sets on a guide to the best by their exact scores."""

from dataclasses import replace

import numpy as np

from motifcut.cuts.constraints import Constraints, Ranking
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import check_time, while_time_lasts
from motifcut.solvers.moves import fringe, move_among

#: Moves list the instances at a set and at its lightest neighbours, up to this volume.
_FEW, _ROUNDS = 200_000, 4
#: So many sets are tried. One above this volume may take a count of the graph, and is dearer.
_SETS, _LARGE, _DEAR = 12, 4_000_000, 3
#: Moves are tried on a set whose conductance is at most this many times the best.
_PROMISING = 1.5


def rescored(constraints: Constraints, ranked: Ranking) -> Ranking:
    """The exact ranking of the best few that differ. Without a guide, it is the given one."""
    index = constraints.index
    if index.exact is index or not ranked:
        return ranked
    exact = replace(constraints, index=index.exact, connected=False)
    found, spare = exact.ranked([ranked[0][1]]), _SETS
    tried: list[Array] = []
    with while_time_lasts():
        for ratio, nodes in ranked:
            if spare <= 0 or ratio >= index.source.overcount * found[0][0]:
                break
            if not any(_are_alike(nodes, other) for other in tried):
                check_time()
                tried.append(nodes)
                spare -= (
                    1 if index.degrees[nodes].sum() < _LARGE else _DEAR * (exact.index.width - 3)
                )
                found = exact.ranked([nodes], found)
                score = next(score for score, known in found if np.array_equal(known, nodes))
                if score <= _PROMISING * found[0][0]:
                    found = exact.ranked(_moved(constraints, exact, nodes), found)
    return found


def _are_alike(one: Array, other: Array) -> bool:
    return np.isin(one, other).sum() > 0.8 * max(len(one), len(other))


def _moved(guided: Constraints, exact: Constraints, nodes: Array) -> list[Array]:
    degrees, start = exact.index.degrees, nodes
    for _ in range(_ROUNDS):
        check_time()
        near, volume = fringe(guided, nodes), degrees[nodes].sum()
        near = near[np.argsort(degrees[near], kind="stable")]
        near = near[(degrees[near] <= volume) & (volume + np.cumsum(degrees[near]) <= _FEW)]
        # The guide says whether it is still in one piece.
        allowed = guided.ranked([move_among(exact, nodes, near)]) if volume <= _FEW else []
        if not allowed or np.array_equal(allowed[0][1], nodes):
            break
        nodes = allowed[0][1]
    return [] if nodes is start else [nodes]
