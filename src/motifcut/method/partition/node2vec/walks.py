"""The second-order random walks of node2vec.

A step is drawn by rejection, so no table is built for each edge. `tests/method/test_baselines.py`
checks the odds against the definition.
"""

import numpy as np

from motifcut.graph.core import Graph
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import reserve
from motifcut.runtime.compile import inline, kernel
from motifcut.runtime.random import below, stream, uniform
from motifcut.runtime.sorting import first_at_least
from motifcut.runtime.threads import Span, even_spans, parallel_map

#: Rejections before a step weighs every neighbour instead, which bounds it for any p and q.
_TRIES = 16
Odds = tuple[float, float, float]


def biased_walks(
    graph: Graph, starts: Array, length: int, p: float, q: float, random_seed: int
) -> Array:
    """A row of `length` nodes from each start, which must have a neighbour.

    A step goes back with odds 1/p, to a neighbour of the last node with 1, and further with 1/q.
    """
    reserve(4 * len(starts) * length, f"{len(starts):,} random walks")
    walks = np.empty((len(starts), length), np.int32)
    walks[:, 0] = starts
    least = float(min(p, 1, q))

    def fill(span: Span) -> None:
        odds, state = (least / p, least, least / q), stream(random_seed, span[0])
        _walk(graph.indptr, graph.indices, odds, state, walks[span[0] : span[1]])

    parallel_map(fill, even_spans(len(starts), 2048), "walking")
    return walks


@kernel
def _walk(indptr: Array, indices: Array, odds: Odds, state: Array, walks: Array) -> None:
    for walk in walks:
        for step in range(1, len(walk)):
            choices = indices[indptr[walk[step - 1]] : indptr[walk[step - 1] + 1]]
            if step == 1 or min(odds) == 1:
                walk[step] = choices[below(state, len(choices))]
            else:
                last = walk[step - 2]
                near = indices[indptr[last] : indptr[last + 1]]
                walk[step] = _step(choices, last, near, odds, state)


@inline
def _step(choices: Array, last: int, near: Array, odds: Odds, state: Array) -> int:
    for _ in range(_TRIES):
        node = choices[below(state, len(choices))]
        if uniform(state) < _odds_of(node, last, near, odds):
            return node
    chosen, total = last, 0.0
    for node in choices:
        weight = _odds_of(node, last, near, odds)
        total += weight
        if uniform(state) * total < weight:
            chosen = node
    return chosen


@inline
def _odds_of(node: int, last: int, near: Array, odds: Odds) -> float:
    if node == last:
        return odds[0]
    place = first_at_least(near, 0, len(near), node)
    return odds[1] if place < len(near) and near[place] == node else odds[2]
