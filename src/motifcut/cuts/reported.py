"""A set's scores as the user sees them: the evaluator's counts, or the sums of the real weights."""

from typing import Any, NamedTuple

import numpy as np

from motifcut.cuts.conductance import Cut, evaluate, evaluate_parts
from motifcut.cuts.scope import Scope
from motifcut.motif.index import MotifIndex
from motifcut.motif.weighted.combining import summed_in_lanes
from motifcut.motif.weighted.index import WeightedIndex
from motifcut.runtime.arrays import Array, row_entries
from motifcut.runtime.scratch import positions


class Score(NamedTuple):
    cut: int | float
    volume: int | float
    #: None if a side has no volume.
    conductance: float | None


def _counted(index: MotifIndex, cut: Cut) -> Score:
    return Score(index.in_user_units(cut.cut), index.in_user_units(cut.volume), cut.conductance)


def _weighed(cut: float, volume: float, rest: float) -> Score:
    return Score(
        float(cut), float(volume), float(cut / min(volume, rest)) if volume and rest else None
    )


def reported_volume(index: MotifIndex, scope: Scope | None = None) -> int | float:
    if isinstance(index, WeightedIndex):
        return float(index.real_degrees[scope.nodes].sum()) if scope else index.real_volume
    return index.in_user_units(scope.volume if scope else index.total_volume)


def reported(
    index: MotifIndex, nodes: Array, scope: Scope | None = None, total_volume: int | None = None
) -> Score:
    """Within a scope, or else the whole graph. An index of a patch needs the `total_volume`."""
    if not isinstance(index, WeightedIndex):
        whole = scope.volume if scope else total_volume or index.total_volume
        return _counted(index, evaluate(index, nodes, whole))
    nodes = np.sort(nodes)
    total = reported_volume(index, scope)
    volume = index.real_degrees[nodes].sum()
    with positions(index.graph.node_count, nodes) as position:
        rest = total - volume
        if rest < volume:  # the difference may have lost its digits
            everyone = scope.nodes if scope else np.arange(index.graph.node_count)
            rest = index.real_degrees[everyone[position[everyone] == 0]].sum()
        return _weighed(_real_cut(index, nodes, position), volume, rest)


def _real_cut(index: WeightedIndex, nodes: Array, position: Array) -> float:
    if index.pairwise:
        weights, times = index.real_cut_weights
        entries = row_entries(weights.indptr, nodes)
        return weights.data[entries[position[weights.indices[entries]] == 0]].sum() / times
    return sum(
        factor * weights[~position[rows[:, lister.counted]].all(axis=1)].sum()
        for factor, lister in index.listers()
        for rows, weights in lister.around(nodes)
    )


def reported_parts(index: MotifIndex, labels: Array) -> list[Score]:
    """For each part of a partition. Labels run from 0."""
    if not isinstance(index, WeightedIndex):
        return [_counted(index, cut) for cut in evaluate_parts(index, labels)]
    volumes = np.bincount(labels, index.real_degrees)
    rests, heaviest = volumes.sum() - volumes, volumes.argmax()
    rests[heaviest] = np.delete(volumes, heaviest).sum()
    return list(map(_weighed, _real_cuts(index, labels), volumes, rests))


def _real_cuts(index: WeightedIndex, labels: Array) -> Array:
    if index.pairwise:
        weights, times = index.real_cut_weights
        return weights.leaving(labels) / times

    def add(task: Any, cuts: Array) -> None:
        factor, lister, piece = task
        for rows, weights in lister.blocks(piece):
            parts = np.sort(labels[rows[:, lister.counted]], axis=1)
            is_cut, is_first = parts[:, :1] != parts[:, -1:], np.diff(parts, prepend=-1) > 0
            row, column = np.nonzero(is_cut & is_first)
            np.add.at(cuts, parts[row, column], factor * weights[row])

    return summed_in_lanes(index.listing_tasks(), labels.max() + 1, add, "scoring")
