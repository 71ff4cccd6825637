"""Approximate personalised PageRank by pushing, first in, first out (Andersen, Chung and Lang).

It ends with every residual r(v) ≤ ε·d(v), after work of at most 2 / (ε·(1 − α)), whatever n is.

Seeds must have weight. A node's residual, threshold and estimate share a cache line, and the
work arrays are reused between queries. `tests/method/test_local.py` checks the result against
PageRank from a dense solver.
"""

from typing import NamedTuple

import numpy as np

from motifcut.motif.formulas.on_demand import WeightsOnDemand
from motifcut.motif.weights import Weights
from motifcut.runtime.arrays import Array
from motifcut.runtime.bits import prefetch
from motifcut.runtime.budget import check_time
from motifcut.runtime.compile import kernel
from motifcut.runtime.scratch import uninitialised, zeros

#: The columns of a node's state, which share a cache line. A threshold of 0 means untouched.
_RESIDUAL, _THRESHOLD, _ESTIMATE, _COLUMNS = 0, 1, 2, 4
_WORK_A_CALL = 2**26


class Diffusion(NamedTuple):
    """The nodes that were reached, the seeds first, with their PageRank and their residual."""

    nodes: Array
    estimates: Array
    residuals: Array
    seed_count: int

    def order(self, degrees: Array) -> Array:
        """The seeds, then the nodes that have PageRank, by descending PageRank over degree."""
        held = np.flatnonzero(self.estimates[self.seed_count :]) + self.seed_count
        nodes = self.nodes[held]
        scores = -self.estimates[held] / degrees[nodes]
        # Ties go to the smaller node. Two vectorised sorts beat one stable sort several times over.
        places = np.argsort(scores)
        ranks = np.cumsum(np.diff(scores[places], prepend=0) != 0)
        ordered = np.sort(ranks << 32 | nodes[places]).astype(np.int32)
        return np.concatenate([self.nodes[: self.seed_count], ordered])


def diffuse(
    weights: Weights | WeightsOnDemand, seeds: int | Array, alpha: float, epsilon: float
) -> Diffusion:
    """The walk goes on with probability `alpha`, or starts again at any of the distinct seeds."""
    count, seeds = len(weights.degrees), np.atleast_1d(seeds)
    with (
        zeros(_COLUMNS * count, np.float64) as flat,
        uninitialised(2 * count + 2, np.int32) as lists,
    ):
        state, queue, touched = (
            flat.reshape(count, _COLUMNS),
            lists[: count + 1],
            lists[count + 1 :],
        )
        state[seeds, _RESIDUAL] = 1 / len(seeds)
        state[seeds, _THRESHOLD] = epsilon * weights.degrees[seeds]
        waiting = seeds[state[seeds, _THRESHOLD] < 1 / len(seeds)]
        head, tail, reached = 0, len(waiting), len(seeds)
        queue[:tail], touched[:reached] = waiting, seeds
        while head != tail:
            check_time()
            head, tail, reached = _push(
                *weights.rows(queue[head : tail if tail > head else None]),
                weights.degrees,
                alpha,
                epsilon,
                state,
                queue,
                touched,
                head,
                tail,
                reached,
            )
        nodes = touched[:reached].copy()
        return Diffusion(nodes, *_collect(state, nodes), len(seeds))


@kernel
def _push(
    starts: Array,
    stops: Array,
    indices: Array,
    data: Array,
    degrees: Array,
    alpha: float,
    epsilon: float,
    state: Array,
    queue: Array,
    touched: Array,
    head: int,
    tail: int,
    reached: int,
) -> tuple[int, int, int]:
    work = 0
    while head != tail and work < _WORK_A_CALL and starts[queue[head]] >= 0:
        node = queue[head]
        head = head + 1 if head + 1 < len(queue) else 0
        if head != tail:
            prefetch(indices, starts[queue[head]])
            prefetch(data, starts[queue[head]])
        moved = state[node, _RESIDUAL] - state[node, _THRESHOLD] / 2
        state[node, _RESIDUAL] -= moved
        state[node, _ESTIMATE] += (1 - alpha) * moved
        share = alpha * moved / degrees[node]
        for entry in range(np.uintp(starts[node]), np.uintp(stops[node])):
            other = np.uint32(indices[entry])
            if state[other, _THRESHOLD] == 0 and data[entry] != 0:
                state[other, _THRESHOLD], touched[reached] = epsilon * degrees[other], other
                reached += 1
            before = state[other, _RESIDUAL]
            after = state[other, _RESIDUAL] = before + share * data[entry]
            queue[np.uintp(tail)] = other
            tail += (before <= state[other, _THRESHOLD]) & (after > state[other, _THRESHOLD])
            tail = tail if tail < len(queue) else 0
        work += stops[node] - starts[node]
    return head, tail, reached


@kernel
def _collect(state: Array, nodes: Array) -> tuple[Array, Array]:
    estimates, residuals = np.empty(len(nodes)), np.empty(len(nodes))
    for place, node in enumerate(nodes):
        estimates[place], residuals[place] = state[node, _ESTIMATE], state[node, _RESIDUAL]
        state[node, _ESTIMATE] = state[node, _RESIDUAL] = state[node, _THRESHOLD] = 0
    return estimates, residuals
