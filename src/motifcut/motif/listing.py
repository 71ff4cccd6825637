"""Instances one by one, for the tasks that cannot work on bundles.

A bundle's choices are stepped through in order and can be resumed, so memory is constant however
many instances it has. `instances` in `tests/naive.py` is the plain version.
"""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from motifcut.graph.core import Graph
from motifcut.motif.bundles import unpack
from motifcut.motif.cliques.pivoting import CliqueFinder, cliques_around
from motifcut.motif.matching.matcher import Matcher
from motifcut.motif.pattern import Motif
from motifcut.runtime.arrays import Array, frozen
from motifcut.runtime.budget import check_time
from motifcut.runtime.compile import inline, kernel
from motifcut.runtime.lazy import built_once
from motifcut.runtime.scratch import positions

_BLOCK_NUMBERS = 2**18
_EVERY_NODE = np.zeros(0, np.int32)


def expanded(
    batches: Iterable[Array], width: int, position: Array = _EVERY_NODE
) -> Iterator[tuple[Array, Array]]:
    """Blocks of rows, each with a bundle's held nodes and then its chosen ones, and their copies.

    Only instances with a node whose `position` is not 0 are listed, unless that array is empty.
    A row that is shorter than `width` ends in −1s.
    """
    most, chosen = _BLOCK_NUMBERS // width + 1, np.zeros(width + 1, np.int64)
    for words in map(frozen, batches):
        at = 0
        while at < len(words):
            check_time()
            rows, copies = np.empty((most, width), np.int32), np.empty(most, np.int64)
            at, count = _expand(words, at, position, chosen, rows, copies)
            if count:
                yield rows[:count], copies[:count]


class Lister:
    """Blocks of instances, with a column for each node of the pattern."""

    def __init__(self, graph: Graph, motif: Motif) -> None:
        self.graph, self.motif = graph, motif
        self._matcher = None if motif.is_clique else Matcher(graph, motif.plain)
        # An instance counts once for each set of its nodes that can be the anchors.
        images = motif.plain.automorphisms if motif.anchors else [tuple(range(motif.size))]
        by_anchors = {frozenset(image[node] for node in motif.counted): image for image in images}
        self._images = [list(image) for image in by_anchors.values()]

    @built_once("motifs")
    def _finder(self) -> Matcher | CliqueFinder:
        return self._matcher or CliqueFinder(self.graph, self.motif.size)

    @property
    def tasks(self) -> Any:
        return self._finder.tasks

    def blocks(self, task: Any) -> Iterator[Array]:
        order = self._matcher.plan.nodes if self._matcher else np.arange(self.motif.size)
        return self._in_roles(self._finder.batches(task), order, _EVERY_NODE)

    def around(self, nodes: Array) -> Iterator[Array]:
        """The instances in which any of the nodes counts."""
        searches = (
            self._matcher.rooted_searches(nodes)
            if self._matcher
            else [(np.arange(self.motif.size), cliques_around(self.graph, self.motif.size, nodes))]
        )
        with positions(self.graph.node_count, nodes) as position:
            for order, batches in searches:
                for rows in self._in_roles(batches, order, position):
                    if self.motif.anchors:
                        rows = rows[position[rows[:, list(self.motif.anchors)]].any(axis=1)]
                    if len(rows):
                        yield rows

    def _in_roles(self, batches: Iterable[Array], order: Array, position: Array) -> Iterator[Array]:
        columns = np.argsort(order)
        for rows, _ in expanded(batches, self.motif.size, position):
            for image in self._images:
                yield rows[:, columns[image]]


def list_instances(graph: Graph, motif: Motif, most: int) -> Array:
    """The first instances in the matcher's order, one a row."""
    matcher, parts = Matcher(graph, motif.plain), [np.zeros((0, motif.size), np.int32)]
    for rows, _ in expanded(matcher.batches((0, graph.node_count)), motif.size):
        parts.append(rows[:most])
        most -= len(parts[-1])
        if most <= 0:
            break
    return np.concatenate(parts)[:, np.argsort(matcher.plan.nodes)]


@inline
def next_choice(chosen: Array, size: int, bound: int) -> bool:
    """Step to the next ascending choice of `size` numbers below the bound, if there is one."""
    place = size - 1
    while place >= 0 and chosen[place] == bound - size + place:
        place -= 1
    if place >= 0:
        chosen[place] += 1
        for later in range(place + 1, size):
            chosen[later] = chosen[later - 1] + 1
    return place >= 0


@kernel
def _expand(
    words: Array, at: int, position: Array, chosen: Array, rows: Array, copies: Array
) -> tuple[int, int]:
    """Fill the rows. Returns where to go on, and how many were filled.

    The last entry of `chosen` says whether the rest is a choice to resume at. Wanted optional
    nodes are put first, so the choices that hold one come before all others.
    """
    optional, count = np.empty(64, np.int32), 0
    while at < len(words):
        start, middle, stop, needed, times = unpack(words, at)
        if stop - middle > len(optional):
            optional = np.empty(2 * (stop - middle), np.int32)
        front, back, is_held = 0, stop - middle, len(position) == 0
        for place in range(start, stop):
            wanted = len(position) == 0 or position[words[place]] != 0
            if place < middle:
                is_held |= wanted
            else:
                optional[front if wanted else back - 1] = words[place]
                front, back = front + wanted, back - 1 + wanted
        for place in range(0 if chosen[-1] else needed):
            chosen[place] = place
        more = True
        while more and (is_held or (needed > 0 and chosen[0] < front)):
            if count == len(rows):
                chosen[-1] = 1
                return at, count
            for place in range(rows.shape[1]):
                taken = place - (middle - start)
                if taken < 0:
                    rows[count, place] = words[start + place]
                else:
                    rows[count, place] = optional[chosen[taken]] if taken < needed else -1
            copies[count], count = times, count + 1
            more = next_choice(chosen, needed, stop - middle)
        at, chosen[-1] = stop, 0
    return at, count
