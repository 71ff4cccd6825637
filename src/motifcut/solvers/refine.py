"""Improve a cluster by node moves and by flows, until neither helps. It never gets worse."""

from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from motifcut.cuts.constraints import Constraints
from motifcut.runtime.arrays import Array, offsets, row_entries
from motifcut.runtime.budget import check_time
from motifcut.runtime.scratch import positions
from motifcut.solvers.ball import flow_model, model_weights
from motifcut.solvers.flows.mqi import cut_over_volume, shrinking
from motifcut.solvers.moves import fringe, move_nodes

#: Flows look for the best subset of a region with up to this many times the set's volume.
_GROWTH = 4


def refine(constraints: Constraints, nodes: Array) -> Array:
    return [nodes, *refinements(constraints, nodes)][-1]


def refinements(constraints: Constraints, nodes: Array) -> Iterator[Array]:
    """Ever better sets, so that a caller who runs out of time has the last one."""
    best, idle = constraints.ratio(nodes), 0
    steps = (_by_moves, _by_flows)
    while idle < len(steps) and best > 0:
        check_time()
        found = constraints.ranked(steps[0](constraints, nodes))
        steps, idle = steps[::-1], idle + 1
        if found and found[0][0] < best:
            (best, nodes), idle = found[0], 0
            yield nodes


def _by_moves(constraints: Constraints, nodes: Array) -> list[Array]:
    return [move_nodes(constraints, nodes)]


def _by_flows(constraints: Constraints, nodes: Array) -> list[Array]:
    ratio = cut_over_volume(flow_model(constraints.index, np.sort(nodes)))
    return subsets_below(constraints, _grown(constraints, nodes), ratio)


def subsets_below(
    constraints: Constraints, region: Array, ratio: Fraction | None = None
) -> list[Array]:
    """Ever better subsets of the region, ending with its best.

    If a `ratio` of cut to volume is already known, the search starts from it and needs fewer flows.
    """
    return list(
        shrinking(flow_model(constraints.index, np.sort(region)), constraints.pinned, ratio)
    )


def _grown(constraints: Constraints, nodes: Array) -> Array:
    """The set and its most attached neighbours, within half the whole volume."""
    near, weights, degrees = (
        fringe(constraints, nodes),
        model_weights(constraints.index),
        constraints.index.degrees,
    )
    entries = row_entries(weights.indptr, near)
    with positions(len(degrees), nodes) as position:
        inward = offsets(weights.data[entries] * (position[weights.indices[entries]] > 0))
    attached = np.diff(inward[offsets(weights.indptr[near + 1] - weights.indptr[near])])
    near = near[np.argsort(-attached / weights.degrees[near], kind="stable")]
    volume = int(degrees[nodes].sum())
    room = min(_GROWTH * volume, constraints.total_volume // 2) - volume
    return np.concatenate([nodes, near[np.cumsum(degrees[near]) <= room]])
