"""Shrink a set by minimum cuts (Lang and Rao's MQI).

With cut c and volume V, a subset S has the lower ratio exactly if V·cut(S) − c·vol(S) < 0, and
the least value of that is a minimum cut.
"""

from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from motifcut.runtime.arrays import Array
from motifcut.solvers.ball import Model
from motifcut.solvers.flows.lawler import NetModel


def cut_over_volume(model: Model | NetModel) -> Fraction:
    return Fraction(model.cut, int(model.degrees.sum()))


def shrinking(
    model: Model | NetModel, pinned: Array | None = None, to_beat: Fraction | None = None
) -> Iterator[Array]:
    """The set, then subsets of ever lower cut over volume. Each keeps the pinned nodes."""
    ratio = cut_over_volume(model) if to_beat is None else min(to_beat, cut_over_volume(model))
    while True:
        yield model.nodes
        volume = int(model.degrees.sum())
        rounded = ratio.limit_denominator(max(2**60 // volume, 1))  # capacities must fit 63 bits
        if rounded == 0:
            return
        costs = -rounded.numerator * model.degrees
        if pinned is not None:  # sinks that never fill, and are never added together
            costs[np.searchsorted(model.nodes, pinned)] = -(2**62)
        kept = np.flatnonzero(model.cheapest(rounded.denominator, costs))
        if len(kept) in (0, len(model.nodes)):
            return
        model, before = model.within(kept), ratio
        ratio = cut_over_volume(model)
        if ratio >= before:
            return
