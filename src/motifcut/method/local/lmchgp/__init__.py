"""LMCHGP: bisect a model of each ball around the seed with a graph partitioner.

The model is the ball with the rest of the graph contracted into one node, so that a cut of the
model is a cut of the graph. Of all bisections, the seed's side of least conductance wins.

Chhabra, Faraj and Schulz, "Local Motif Clustering via (Hyper)Graph Partitioning", 2023.
`tests/method/test_lmchgp.py` checks the node moves against the motif cut's definition.
"""

from collections.abc import Iterator
from heapq import nsmallest

import numpy as np

from motifcut.cuts.conductance import Cut
from motifcut.cuts.query import Query
from motifcut.method.found import Found
from motifcut.motif.engines.pairs import Pairs
from motifcut.motif.pattern import terms
from motifcut.motif.weights import Weights
from motifcut.runtime.arrays import Array, offsets, row_of_each
from motifcut.runtime.bits import compare_products
from motifcut.runtime.budget import check_time, current, forecast
from motifcut.runtime.compile import kernel
from motifcut.runtime.random import below, shuffle, stream, uniform
from motifcut.solvers.ball import Model, balls, make_model, parse_depths
from motifcut.solvers.bisection import Bisector, graph_bisector, hypergraph_bisector
from motifcut.solvers.nets import make_nets

_ROUNDS = 25
#: The sets of each ball that get an exact score, since a model may be only a guide.
_FINALISTS = 3
#: Roughly: on a hub, the time of one bisection by KaHIP grows with the square of its degree.
_SECONDS_A_SQUARED_DEGREE = 2.5e-10

#: Sets with their cuts in the model.
Tries = Iterator[tuple[Cut, Array]]


def lmchgp(
    query: Query,
    *,
    depths: str = "1,2,3",
    beta: int = 80,
    model: str = "auto",
    local_search: bool = True,
    random_seed: int = 0,
) -> Found:
    """Bisect a model of each ball `beta` times, and keep the best side that holds the seed."""
    if model == "auto":
        motif = query.index.source.motif
        small = (max(term.size for _, term in terms(motif)) if motif else query.index.width) <= 3
        model = "graph" if small else "hypergraph"
    candidates = []
    for number, ball in enumerate(balls(query, parse_depths(depths))):
        if query.evaluate(ball).ratio == 0:
            return Found(ball)
        state = stream(random_seed, number)
        if model == "graph":
            tries = graph_tries(query, ball, beta, state, local_search)
        else:
            tries = _hypergraph_tries(query, ball, beta, state)
        finalists = nsmallest(_FINALISTS, _distinct(tries), key=lambda one: one[0].ratio)
        candidates += [*(nodes for _, nodes in finalists), ball]
    return Found(query.best(candidates))


def _distinct(tries: Tries) -> Tries:
    seen = set()
    for cut, nodes in tries:
        if cut not in seen:
            seen.add(cut)
            yield cut, nodes


def _sides(bisect: Bisector, size: int, seed: int, beta: int, state: Array) -> Iterator[Array]:
    """For each of `beta` bisections, a mask of the cluster's nodes.

    The cluster is the side without the contracted node, plus the seed. If nothing was contracted,
    it is the seed's side.
    """
    for _ in range(beta):
        check_time()
        sides = bisect(below(state, 100) / 100, state)
        inside = sides != sides[size] if len(sides) > size else sides == sides[seed]
        inside[seed] = True
        yield inside


def contracted(model: Model) -> Weights:
    """The model without zeros. If any weight leaves it, a last node stands for the rest."""
    inner, outside, size = model.inner, model.outside, len(model.nodes)
    kept, rim = inner.data > 0, np.flatnonzero(outside)
    rest = np.full(len(rim), size)
    rows = np.concatenate([row_of_each(inner.indptr)[kept], rim, rest])
    columns = np.concatenate([inner.indices[kept], rest, rim])
    data = np.concatenate([inner.data[kept], outside[rim], outside[rim]])
    order = np.argsort(rows, kind="stable")
    return Weights(offsets(np.bincount(rows, minlength=size)), columns[order], data[order])


def graph_tries(query: Query, ball: Array, beta: int, state: Array, local_search: bool) -> Tries:
    index, size, seed = query.index, len(ball), int(np.searchsorted(ball, query.seed))
    weights = contracted(make_model(index, ball))
    if len(weights.data) == 0:
        return
    widest = int(np.diff(weights.indptr[: size + 1]).max())
    forecast(
        _SECONDS_A_SQUARED_DEGREE * widest**2 * beta * current().threads,  # they use one thread
        f"{beta:,} bisections around a node with {widest:,} neighbours",
        "social is far quicker",
    )
    form = index.form.for_sums()
    total = query.total_volume * form.times if isinstance(form, Pairs) else query.total_weight
    movable = np.delete(np.arange(size, dtype=np.int32), seed)
    rounds = _ROUNDS if local_search else 0
    for inside in _sides(graph_bisector(weights), size, seed, beta, state):
        cut, volume = propagate(
            *weights.csr, weights.degrees, total, inside, movable, rounds, state
        )
        yield Cut(cut, volume, total), ball[inside[:size]]


def _hypergraph_tries(query: Query, ball: Array, beta: int, state: Array) -> Tries:
    nets, size = make_nets(query.index, ball), len(ball)
    if len(nets.weights) == 0:
        return
    seed = int(np.searchsorted(ball, query.seed))
    for inside in _sides(hypergraph_bisector(nets), size, seed, beta, state):
        nodes = ball[inside[:size]]
        yield (
            Cut(nets.cut(inside), int(query.index.degrees[nodes].sum()), query.total_volume),
            nodes,
        )


@kernel
def propagate(
    indptr: Array,
    indices: Array,
    data: Array,
    degrees: Array,
    total: int,
    inside: Array,
    movable: Array,
    rounds: int,
    state: Array,
) -> tuple[int, int]:
    """Move nodes across while conductance falls, and half the time on a tie. Gives cut, volume."""
    inward = np.zeros(len(degrees), np.int64)
    cut = volume = 0
    for node in range(len(degrees)):
        for entry in range(indptr[node], indptr[node + 1]):
            inward[node] += data[entry] * inside[indices[entry]]
        if inside[node]:
            cut, volume = cut + degrees[node] - inward[node], volume + degrees[node]
    for _ in range(rounds):
        shuffle(state, movable)
        moved = False
        for node in movable:
            sign = -1 if inside[node] else 1
            new_cut = cut + sign * (degrees[node] - 2 * inward[node])
            new_volume = volume + sign * degrees[node]
            smaller, new_smaller = min(volume, total - volume), min(new_volume, total - new_volume)
            if new_smaller <= 0:
                continue
            change = compare_products(new_cut, smaller, cut, new_smaller) if smaller > 0 else -1
            if change < 0 or (change == 0 and uniform(state) < 0.5):
                inside[node], cut, volume, moved = sign > 0, new_cut, new_volume, True
                for entry in range(indptr[node], indptr[node + 1]):
                    inward[indices[entry]] += sign * data[entry]
        if not moved:
            break
    return cut, volume
