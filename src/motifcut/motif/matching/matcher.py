"""Any pattern's instances, each once, as bundles.

All nodes but the last are matched by backtracking. The last node's candidates are never tried one
by one: they become the bundle's optional nodes.

The pattern must be connected. The plan admits each instance in one way only, so nothing is found
twice. `instances` in `tests/naive.py` is the plain version.
"""

from collections.abc import Generator, Iterator, Sequence
from functools import cached_property

import numpy as np

from motifcut.graph.core import Graph
from motifcut.motif.bundles import HEADER, batch_buffer, binomial_table, write_header
from motifcut.motif.matching.candidates import Candidates, Coded, coded, empty_candidates, narrow
from motifcut.motif.matching.plan import Plan, make_plan, rooted_plans
from motifcut.motif.pattern import Motif
from motifcut.runtime.arrays import Array, frozen, offsets
from motifcut.runtime.compile import inline, kernel
from motifcut.runtime.random import below, stream
from motifcut.runtime.scratch import positions
from motifcut.runtime.threads import Span, spans

_NO_ROOTS = np.zeros(0, np.int32)
#: A kernel returns after this many partial matches, even if it has found nothing. One that
#: reads long rows counts as several.
_STEPS_A_CALL, _ENTRIES_A_STEP = 2**20, 32
#: Probing ends at either number. Around a hub, each probe reads long rows.
_PROBES, _PROBED_ENTRIES = 20_000, 2**26
#: Roughly, on one core.
_SECONDS_A_COMPARISON = 1e-9


class Matcher:
    def __init__(self, graph: Graph, motif: Motif) -> None:
        self.graph, self.motif, self.plan = graph, motif, make_plan(motif)
        self.binomials = binomial_table(1, 1)

    @property
    def tasks(self) -> Sequence[Span]:
        return spans(offsets(np.minimum(self.graph.degrees, 2**16) ** 2), 2**13, most=2048)

    @property
    def links(self) -> Array:
        """Which of a bundle's nodes get weight together, by their places in it."""
        nodes = [node for node in self.plan.nodes.tolist() if node in self.motif.counted]
        return frozen([[self.motif.is_weighted(u, v) for v in nodes] for u in nodes])

    def batches(self, task: Span) -> Iterator[Array]:
        return self._run(self.plan, frozen(np.arange(*task), np.int32), _NO_ROOTS)

    def around(self, nodes: Array) -> Iterator[Array]:
        for _, batches in self.rooted_searches(nodes):
            yield from batches

    def rooted_searches(self, nodes: Array) -> Generator[tuple[Array, Iterator[Array]], None, None]:
        """`around`, search by search, each with the order in which it matches the pattern."""
        with positions(self.graph.node_count, nodes) as position:
            for plan in rooted_plans(self.motif):
                yield plan.nodes, self._run(plan, frozen(nodes, np.int32), position)

    def _run(self, plan: Plan, roots: Array, position: Array) -> Iterator[Array]:
        found = empty_candidates(self.graph, self.motif.size)
        words = batch_buffer(HEADER + self.motif.size + found.nodes.shape[2])
        cursor, level = np.zeros(self.motif.size, np.int64), 0
        while level >= 0:
            used, level = _search(
                coded(self.graph), plan, roots, position, found, cursor, level, words
            )
            yield frozen(words[:used].copy())

    def estimated_seconds(self) -> float:
        """One pass on one core."""
        return self._estimates[0] * _SECONDS_A_COMPARISON

    def estimated_words(self) -> float:
        """Of all bundles together. It errs on the low side."""
        return self._estimates[1]

    @cached_property
    def _estimates(self) -> tuple[float, float]:
        """From random paths through the search tree (Knuth's estimator)."""
        if not len(self.graph.indices):
            return 0.0, 0.0
        found = empty_candidates(self.graph, self.motif.size)
        probes = min(_PROBES, len(self.graph.indices) // 16 + 1)
        return _probe(coded(self.graph), self.plan, _NO_ROOTS, found, probes, stream(0))


@kernel
def _search(
    graph: Coded,
    plan: Plan,
    roots: Array,
    position: Array,
    found: Candidates,
    cursor: Array,
    level: int,
    words: Array,
) -> tuple[int, int]:
    """Go on from a level. Returns the words used, and the level to resume at or −1 when done."""
    last, used, steps = len(plan.nodes) - 1, 0, 0
    while steps < _STEPS_A_CALL * _ENTRIES_A_STEP:
        if level < 0 or used + HEADER + last + found.nodes.shape[2] > len(words):
            break
        place = cursor[level]
        if place == (found.sizes[level - 1, level] if level else len(roots)):
            level -= 1
            continue
        node = found.nodes[level - 1, level, place] if level else roots[place]
        found.matched[level] = node
        cursor[level] += 1
        goes_on = narrow(graph, plan, position, found, level)
        steps += _ENTRIES_A_STEP + graph.indptr[node + 1] - graph.indptr[node]
        steps += found.sizes[level, last]
        if goes_on:
            if level == last - 1:
                used = _write(plan, found, words, used)
            else:
                level += 1
                cursor[level] = 0
    return used, level


@inline
def _write(plan: Plan, found: Candidates, words: Array, used: int) -> int:
    """Append one bundle, which lists only the nodes that count.

    If the last node is not an anchor, its candidates are not listed: their number becomes the
    bundle's copies.
    """
    last, end = len(plan.nodes) - 1, used + HEADER
    for level in range(last):
        words[end] = found.matched[level]
        end += plan.counted[level]
    held, count = end - used - HEADER, found.sizes[last - 1, last]
    if not plan.counted[last]:
        write_header(words, used, held, 0, 0)
        words[used + 2] = count
        return end
    write_header(words, used, held, count, 1)
    for place in range(count):
        words[np.uintp(end + place)] = found.nodes[last - 1, last, place]
    return end + count


@kernel
def _probe(
    graph: Coded, plan: Plan, position: Array, found: Candidates, probes: int, state: Array
) -> tuple[float, float]:
    """Comparisons and words. The path with most words is left out, as it may be a rare one."""
    total, words, most, size = 0.0, 0.0, 0.0, len(plan.nodes)
    done = read = 0
    while done < probes and read < _PROBED_ENTRIES:
        done += 1
        node = graph.indices[below(state, len(graph.indices))]  # by degree: hubs hold the work
        paths = len(graph.indices) / (graph.indptr[node + 1] - graph.indptr[node])
        for level in range(size - 1):
            found.matched[level], degree = node, graph.indptr[node + 1] - graph.indptr[node]
            for later in range(level + 1, size):
                if plan.parent[later] <= level:
                    count = found.sizes[level - 1, later] if plan.parent[later] < level else degree
                    total += paths * (30 + 2 * count + 2 * min(degree, 8 * count))
            goes_on = narrow(graph, plan, position, found, level)
            read += degree + found.sizes[level, size - 1]
            if not goes_on:
                break
            paths *= found.sizes[level, level + 1]
            node = found.nodes[level, level + 1, below(state, found.sizes[level, level + 1])]
        else:
            optional = found.sizes[size - 2, size - 1]
            own = paths / optional * (HEADER + 1 + optional * plan.counted[size - 1])
            words, most = words + own, max(most, own)
    return total / done, (words - most) / done
