"""The matcher's inner step: narrow the sorted candidates of every later level by one new node.

Rows and candidates must be ascending. Lists of like length are merged without a branch, and a long
one is searched. `instances` in `tests/naive.py` is the plain version.
"""

from typing import NamedTuple

import numpy as np

from motifcut.graph.core import MUTUAL, Graph
from motifcut.motif.matching.plan import ANY_CODE, Plan
from motifcut.runtime.arrays import Array, frozen
from motifcut.runtime.compile import leaf
from motifcut.runtime.sorting import first_at_least

#: From this ratio of lengths on, binary searches beat a merge.
_SKEW = 12


class Coded(NamedTuple):
    """A graph's CSR, with a direction code for every entry."""

    indptr: Array
    indices: Array
    codes: Array


class Candidates(NamedTuple):
    """Once level i is matched, level j may take `nodes[i, j, :sizes[i, j]]`."""

    nodes: Array
    sizes: Array
    matched: Array


def coded(graph: Graph) -> Coded:
    codes = graph.arcs
    if codes is None:
        codes = graph._keep("codes", lambda: frozen(np.full(len(graph.indices), MUTUAL, np.uint8)))
    return Coded(graph.indptr, graph.indices, codes)


def empty_candidates(graph: Graph, size: int) -> Candidates:
    widest = graph._keep("widest", lambda: int(graph.degrees.max()))
    nodes = np.empty((size, size, widest + 1), np.int32)
    return Candidates(nodes, np.zeros((size, size), np.int64), np.zeros(size, np.int64))


@leaf
def _keep(
    graph: Coded, node: int, allowed: int, ascending: bool, source: Array, count: int, target: Array
) -> int:
    """Copy the candidates whose link to the node is allowed. The arrays may be the same."""
    at = first_at_least(source, 0, count, node) if ascending else 0
    entry, stop, kept = graph.indptr[node], graph.indptr[node + 1], 0
    if allowed == ANY_CODE:
        entry = stop
    elif not allowed & 1 and count - at > _SKEW * (stop - entry):
        while entry < stop and at < count:
            at = first_at_least(source, at, count, graph.indices[entry])
            if (
                at < count
                and source[at] == graph.indices[entry]
                and allowed >> graph.codes[entry] & 1
            ):
                target[kept] = source[at]
                kept += 1
            entry += 1
        return kept
    searching = stop - entry > _SKEW * (count - at)
    while at < count and entry < stop:
        candidate = source[np.uintp(at)]
        if searching:
            entry = first_at_least(graph.indices, entry, stop - 1, candidate)
        neighbour = graph.indices[np.uintp(entry)]
        code = graph.codes[np.uintp(entry)] * (candidate == neighbour)
        target[np.uintp(kept)] = candidate
        kept += (candidate <= neighbour) & (candidate != node) & (allowed >> code)
        at += candidate <= neighbour
        entry += neighbour <= candidate
    for place in range(at, count if allowed & 1 else 0):
        candidate = target[np.uintp(kept)] = source[np.uintp(place)]
        kept += candidate != node
    return kept


@leaf
def narrow(graph: Coded, plan: Plan, position: Array, found: Candidates, level: int) -> bool:
    """Apply the node matched at this level. False if some later level has no candidate left.

    `position` numbers a set of roots from 1, or is empty. An instance belongs to its first root.
    """
    node = found.matched[level]
    for later in range(level + 1, len(plan.nodes)):
        target, count = found.nodes[level, later], 0
        if plan.parent[later] > level:
            continue
        if plan.parent[later] < level:
            source, count = found.nodes[level - 1, later], found.sizes[level - 1, later]
            count = _keep(
                graph,
                node,
                plan.allowed[level, later],
                plan.ascending[level, later],
                source,
                count,
                target,
            )
        else:
            floor = node if plan.ascending[level, later] else -1
            for entry in range(graph.indptr[node], graph.indptr[node + 1]):
                other = target[np.uintp(count)] = graph.indices[np.uintp(entry)]
                taken = (
                    len(position) > 0
                    and plan.counted[later]
                    and 0 < position[other] < position[found.matched[0]]
                )
                count += (
                    (other > floor)
                    & (not taken)
                    & (plan.allowed[level, later] >> graph.codes[np.uintp(entry)])
                )
            for earlier in range(level):
                allowed, ascending = plan.allowed[earlier, later], plan.ascending[earlier, later]
                count = _keep(
                    graph, found.matched[earlier], allowed, ascending, target, count, target
                )
        found.sizes[level, later] = count
        if count == 0:
            return False
    return True
