"""Roles: groups of nodes that send to and receive from the same others.

The model gives each node one propensity, its arcs in and out together, and each ordered pair of
roles a rate. Separate propensities for in and out would explain away what marks a role. Fits start
from k-means on the arcs' singular vectors, and the one with the shortest description is kept.
`tests/method/test_roles.py` has the plain description length.
"""

from collections.abc import Iterator
from functools import cached_property, partial
from typing import Any

import numpy as np
from scipy.sparse import csr_array, diags_array
from scipy.special import gammaln, softmax, xlogy
from sklearn.metrics import pairwise_distances_argmin
from sklearn.utils.extmath import randomized_svd

from motifcut.graph.core import Graph, sides
from motifcut.method.partition.best_partition.block_model import naming_length
from motifcut.method.partition.best_partition.low_pass import COUNTS, mode_count
from motifcut.method.partition.best_partition.splitting import split_up
from motifcut.method.problem import Labelled
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import check_time, reserve, while_time_lasts
from motifcut.runtime.threads import one_thread
from motifcut.solvers.modularity import renumbered
from motifcut.solvers.spectral.embedding import each_fit, k_means, unit_rows

_ROUNDS = 12
#: k-means sees at most so many nodes, and the others take the nearest centre.
_SAMPLE, _RESTARTS = 5000, 3


class Roles:
    """Fits to the nodes that have an edge, which are renumbered from 0."""

    def __init__(self, graph: Graph, most: int | None, random_seed: int) -> None:
        self.nodes, self._most, self._seed = np.flatnonzero(graph.degrees), most, random_seed
        self._graph = graph
        ends, weights = np.searchsorted(self.nodes, graph.edges()), graph.edge_weights()
        #: How often the matrix holds each edge.
        self._times, side = 1, sides(graph)
        if side is not None and not graph.directed:
            is_backward = side[self.nodes[ends[:, 0]]] != side[0]
            ends[is_backward] = ends[is_backward, ::-1]
        # A few heavy arcs would otherwise be all that the model explains.
        amounts = np.ones(len(ends)) if weights is None else _damped(weights)
        self.arcs = csr_array((amounts, tuple(ends.T)), shape=(len(self.nodes),) * 2)
        if side is None and not graph.directed:
            self.arcs, self._times = self.arcs + self.arcs.T, 2
        self._degrees = self.arcs.sum(axis=0) + self.arcs.sum(axis=1)

    @cached_property
    def _singular(self) -> tuple[Array, Array, Array]:
        count = min(mode_count(self._most or COUNTS[-1]), len(self.nodes))
        reserve(64 * len(self.nodes) * count, f"{count:,} singular vectors")
        scale = diags_array((self._degrees + self._degrees.mean()) ** -0.5)
        left, values, right = randomized_svd(
            scale @ self.arcs @ scale, count, random_state=self._seed
        )
        return left, values, right.T

    def _points(self, count: int, power: int) -> Array:
        left, values, right = self._singular
        return unit_rows(
            np.hstack([one[:, :count] * values[:count] ** power for one in (left, right)])
        )

    def _start(self, points: Array, count: int) -> Array:
        if len(points) <= max(_SAMPLE, 10 * count):
            return k_means(points, count, self._seed, _RESTARTS)
        sample = np.random.default_rng(self._seed).choice(points, max(_SAMPLE, 10 * count), False)
        labels = renumbered(k_means(sample, count, self._seed, _RESTARTS))
        centres = [sample[labels == part].mean(axis=0) for part in range(labels.max() + 1)]
        return pairwise_distances_argmin(points, np.array(centres))

    def _refined(self, labels: Array) -> Array:
        """Mean-field rounds. Each is half a step, since all nodes move at once."""
        beliefs, degrees = np.eye(labels.max() + 1)[labels], self._degrees
        usual = self.arcs.sum() / degrees.sum() ** 2
        for _ in range(_ROUNDS):
            check_time()
            sent, received, volumes = self.arcs @ beliefs, self.arcs.T @ beliefs, degrees @ beliefs
            rates = (beliefs.T @ sent + 1) / (np.outer(volumes, volumes) + 1 / usual)
            fit = sent @ np.log(rates).T + received @ np.log(rates)
            fit -= np.outer(degrees, (rates + rates.T) @ volumes)
            odds = fit / self._times + np.log(beliefs.sum(axis=0) + 1)
            beliefs = (beliefs + softmax(odds, axis=1)) / 2
        return renumbered(beliefs.argmax(axis=1))

    def _fit(self, count: int, points: Array) -> Array:
        labels = self._refined(self._start(points, count))
        return split_up(points, labels, count) if self._most else labels

    def best(self) -> tuple[Labelled, str]:
        """The parts of the whole graph, and anything to be said against them."""
        count, fits = len(self.nodes), []
        with while_time_lasts():
            for fit in self._fits() if (self._most or 2) < count else ():
                fits.append(fit)  # one by one, to keep them at the time limit
        ranks = np.argsort(np.argsort(self._degrees, kind="stable"))
        by_degree = ranks * min(self._most or 2, count) // count
        length, found = min(fits, key=lambda fit: fit[0], default=(0, by_degree))
        details: dict[str, Any] = {"goal": "roles", "directed": self._graph.directed}
        details["found_by"] = "embedding" if fits else "degrees"
        caveat = "no roles describe the edges more briefly than none, so these may be chance"
        return Labelled(self._for_all(found), details), caveat * (length >= 0)

    def _for_all(self, found: Array) -> Array:
        """Nodes with no edge have a role of their own, unless the number leaves none for them."""
        taken, labels = int(found.max()) + 1, np.arange(self._graph.node_count)
        alone, spare = np.delete(labels, self.nodes), (self._most or taken + 1) - taken
        labels[alone] = (
            taken + np.arange(len(alone)) % spare if spare else np.bincount(found).argmin()
        )
        labels[self.nodes] = found
        return labels

    def _fits(self) -> Iterator[tuple[float, Array]]:
        """Lengths and labels: for the number that was asked for, or for ever more while it pays."""
        shortest, idle = np.inf, 0
        for count in [self._most] if self._most else COUNTS:
            with one_thread():
                starts = self._points(count, 1), self._points(mode_count(count), 2)
            found = each_fit(partial(self._fit, count), starts)
            lengths = list(map(self.description_length, found))
            yield from zip(lengths, found, strict=True)
            shortest, idle = min(shortest, *lengths), (idle + 1) * (min(lengths) >= shortest)
            if idle > 2 or count >= len(self.nodes):
                return

    def description_length(self, labels: Array) -> float:
        """The nats that the parts, their totals and the arcs take, less those for one part."""
        labels, arcs = np.unique(labels, return_inverse=True)[1], self.arcs.tocoo()
        count, total = int(labels.max()) + 1, arcs.sum() / self._times
        blocks: Any = csr_array((arcs.data, (labels[arcs.row], labels[arcs.col]))).tocoo()
        shares = np.bincount(labels, self._degrees) / self._degrees.sum()
        seen, expected = blocks.data / self._times, shares[blocks.row] * shares[blocks.col] * total
        likelihood = xlogy(seen, seen / expected).sum()
        rates = count**2 if self._times == 1 else count * (count + 1) // 2
        totals = gammaln(rates + total) - gammaln(rates) - gammaln(total + 1)
        return float(naming_length(np.bincount(labels)) + totals - likelihood)


def _damped(weights: Array) -> Array:
    """log(1 + weight / median), scaled to a mean of 1."""
    damped = np.logaddexp(0, np.log(weights) - np.log(np.median(weights)))
    return np.maximum(damped / damped.mean(), 1e-9)
