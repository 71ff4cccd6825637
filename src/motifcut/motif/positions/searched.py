"""Positions from a search: of motifs that have no formula, and of weighted instances.

Counts are summed from the matcher's bundles, so the last node is never listed.
`tests/motif/test_positions.py` has the plain version.
"""

from typing import Any

import numpy as np

from motifcut.graph.core import Graph
from motifcut.motif.bundles import unpack
from motifcut.motif.matching.matcher import Matcher
from motifcut.motif.pattern import Motif
from motifcut.motif.positions.orbits import orbits_of
from motifcut.motif.sources.finding import find_all
from motifcut.motif.units import check_finite
from motifcut.motif.weighted.combining import summed_in_lanes
from motifcut.motif.weighted.instances import WeightedLister
from motifcut.runtime.arrays import Array, frozen
from motifcut.runtime.budget import forecast
from motifcut.runtime.compile import kernel
from motifcut.runtime.threads import PerThread, summed


def _rows(motif: Motif) -> Array:
    """The orbit of each of the motif's nodes."""
    rows = np.empty(motif.size, np.int64)
    for row, orbit in enumerate(orbits_of(motif)):
        rows[list(orbit.nodes)] = row
    return rows


def matched_positions(matcher: Matcher) -> Array:
    """A row for each orbit of a motif without anchors."""
    rows = frozen(_rows(matcher.motif)[matcher.plan.nodes])
    sums = PerThread(lambda: np.zeros((rows.max() + 1, matcher.graph.node_count), np.int64))
    find_all(matcher, matcher.motif.name, lambda words: _add_bundles(words, rows, sums.get()))
    return summed(sums)


@kernel
def _add_bundles(words: Array, rows: Array, sums: Array) -> None:
    at, last = 0, sums[rows[len(rows) - 1]]
    while at < len(words):
        start, middle, at, _, _ = unpack(words, at)
        for place in range(start, middle):
            sums[rows[place - start], words[place]] += at - middle
        for place in range(np.uintp(middle), np.uintp(at)):
            last[np.uint32(words[place])] += 1


def weighed_positions(graph: Graph, motif: Motif, instances: int) -> Array:
    """For each orbit of a motif without anchors, the weight of each node's instances there."""
    lister, rows, nodes = WeightedLister(graph, motif, instances), _rows(motif), graph.node_count
    forecast(lister.seconds, f"weighing every {motif.name}", "it is quicker without weights")

    def add(task: Any, sums: Array) -> None:
        for block, weights in lister.blocks(task):
            for column, row in enumerate(rows):
                np.add.at(sums[row * nodes :], block[:, column], weights)

    count = int(rows.max()) + 1
    with np.errstate(over="ignore"):
        sums = summed_in_lanes(lister.tasks, count * nodes, add, "weighing instances")
    check_finite(sums)
    return sums.reshape(count, nodes)
