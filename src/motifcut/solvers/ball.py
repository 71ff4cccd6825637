"""Balls around seeds, and the model of a set: W among its nodes, with all other nodes as one."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from motifcut.cuts.query import Query
from motifcut.graph.names import named_seeds
from motifcut.motif.components import weighted_components
from motifcut.motif.engines.pairs import Pairs
from motifcut.motif.index import MotifIndex
from motifcut.motif.weights import Weights
from motifcut.runtime.arrays import Array, row_entries, union, without
from motifcut.runtime.errors import InputError, require
from motifcut.solvers.flows.lawler import NetModel
from motifcut.solvers.flows.push_relabel import sink_side
from motifcut.solvers.nets import listed_nets

#: The last ball grows on until it has this many nodes, about the size of a clear community.
SMALLEST_LAST_BALL = 100


def parse_depths(text: str) -> list[int]:
    parts = text.replace(",", " ").split()
    require(
        parts
        and all(part.isascii() and part.isdigit() and 0 < int(part[:9]) < 10**6 for part in parts),
        f"depths are positive whole numbers such as 1,2,3, not {text!r}",
    )
    return sorted(set(map(int, parts)))


def balls(query: Query, depths: Sequence[int]) -> list[Array]:
    """For each ascending depth, the ascending nodes within it that lie in an instance.

    Distances are the graph's own. A ball that repeats the one before is left out.
    """
    graph = query.index.graph
    ball = rim = query.seeds
    found, depth = [], 0
    while len(rim) and (depth < depths[-1] or len(ball) < SMALLEST_LAST_BALL):
        query.rely_on(rim)
        rim = without(graph.indices[row_entries(graph.indptr, rim)], ball)
        ball, depth = np.sort(np.concatenate([ball, rim])), depth + 1
        if depth in depths[:-1]:
            found.append(ball)
    query.rely_on(ball)
    active = (nodes[query.index.degrees[nodes] > 0] for nodes in (*found, ball))
    return list({len(nodes): nodes for nodes in active}.values())


def joining_ball(query: Query, weights: Weights, whose: str) -> Array:
    """The ascending nodes of a small ball within which pairs with weight join all the seeds.

    Seeds in different components are refused. Pieces are found each time the ball has doubled.
    """
    rims, size, checked = [query.seeds], len(query.seeds), 0
    while True:
        query.rely_on(rims[-1])
        if size >= 2 * checked or not len(rims[-1]):
            ball, checked = union(*rims), size
            labels = weighted_components(weights.among(ball))
            pieces, growing = (labels[np.searchsorted(ball, rim)] for rim in (rims[0], rims[-1]))
            if (pieces == pieces[0]).all():
                return ball
            if len(closed := pieces[~np.isin(pieces, growing)]):
                parts = (query.seeds[(pieces == closed[-1]) == side] for side in (True, False))
                apart, others = (named_seeds(query.index.graph, part) for part in parts)
                raise InputError(
                    f"the seeds lie in different components of {whose}: nothing joins {apart} "
                    f"to {others}"
                )
        entries = row_entries(weights.indptr, rims[-1])
        rims.append(without(weights.indices[entries[weights.data[entries] > 0]], union(*rims[-2:])))
        size += len(rims[-1])


@dataclass(frozen=True, eq=False)
class Model:
    """Node i stands for `nodes[i]`. `outside` is its weight to all nodes beyond the set."""

    nodes: Array
    inner: Weights
    degrees: Array
    #: The sum of its weights. Only on a guide does that differ from its degree.
    totals: Array

    @property
    def outside(self) -> Array:
        return self.totals - self.inner.degrees

    @property
    def cut(self) -> int:
        return int(self.outside.sum())

    def cheapest(self, scale: int, costs: Array) -> Array:
        """Marks the smallest subset with the least sum of scale × its cut and its nodes' costs."""
        return sink_side(self.inner, scale, scale * self.outside + costs)

    def within(self, kept: Array) -> "Model":
        """The model of a subset, given as ascending places in this one."""
        return Model(
            self.nodes[kept], self.inner.among(kept), self.degrees[kept], self.totals[kept]
        )


def model_weights(index: MotifIndex) -> Weights:
    """Weights for solvers that work on an ordinary graph.

    For a motif of up to 3 nodes their conductance is the motif's. For a larger one it is only a
    guide.
    """
    return form.weights if isinstance(form := index.form.for_sums(), Pairs) else index.weights


def make_model(index: MotifIndex, nodes: Array) -> Model:
    weights, form = model_weights(index), index.form.for_sums()
    degrees = form.volumes if isinstance(form, Pairs) else weights.degrees
    return Model(nodes, weights.among(nodes), degrees[nodes], weights.degrees[nodes])


def flow_model(index: MotifIndex, nodes: Array) -> Model | NetModel:
    """Of ascending nodes. Its flows are exact on a hypergraph too."""
    nets = listed_nets(index, nodes)
    return NetModel(nodes, nets, index.degrees[nodes]) if nets else make_model(index, nodes)
