"""The seeded graph of a row, with its instances, seeds and truth."""

import os
import zlib
from functools import cache, cached_property

import naive
import networkx as nx
import numpy as np
import zoo
from combinations import plain

SEED = int(os.environ.get("MOTIFCUT_TEST_SEED", 0))
SIDES = ("user", "film")
#: In place of a motif, for a hypergraph.
HYPEREDGE = "hyperedge"


def _two_mode(random, nodes):
    """Even nodes are users and odd ones films. A path through all leaves none alone."""
    network = nx.path_graph(nodes)
    pairs = ((u, v) for u in range(0, nodes, 2) for v in range(1, nodes, 2))
    network.add_edges_from(pair for pair in pairs if random.random() < 3 / nodes)
    return network


SHAPES = zoo.SHAPES | {"planted": zoo.planted, "two-mode": _two_mode}
WEIGHTS = {
    "none": None,
    "whole": lambda random: int(random.integers(1, 9)),
    "fractional": lambda random: random.uniform(0.1, 3),
    "ten orders": lambda random: 10 ** random.uniform(-5, 5),
}
#: As text, the nodes sort in another order, and some need quoting or escaping.
IDS = {"numbers": lambda node: 3 * node + 1, "text": lambda node: f"{'né<$'[node % 4]}&,{node}"}


def _random(*key):
    return np.random.default_rng([SEED, zlib.crc32(repr(key).encode())])


def has_arcs(directed, motif):
    return motif != HYPEREDGE and (directed or any(term.directed for term in plain.terms(motif)))


@cache
def _network(shape, nodes, arcs):
    random = _random(shape, nodes)
    network = SHAPES[shape](random, nodes)
    if not arcs:
        return network
    directed = nx.empty_graph(len(network), nx.DiGraph)
    for u, v in network.edges:
        ways = [(u, v)], [(v, u)], [(u, v), (v, u)]
        way = u % 2 if shape == "two-mode" else random.choice(3, p=(0.6, 0.15, 0.25))
        directed.add_edges_from(ways[way])
    return directed


@cache
def has_instance(shape, nodes, directed, motif):
    network = _network(shape, nodes, has_arcs(directed, motif))
    return motif == HYPEREDGE or plain.has_instance(network, motif)


def _groups(network):
    """The edges, every third node with up to six of its neighbours, and three repeats."""
    stars = ([node, *list(network[node])[:6]] for node in list(network)[::3])
    groups = [*map(list, network.edges), *stars]
    return groups + groups[-3:]


@cache
def _copies(shape, nodes, arcs, term):
    return naive.copies(_network(shape, nodes, arcs), term)


@cache
class Input:
    """Nodes are numbers from 0, except in `network`."""

    def __init__(self, shape, nodes, directed, motif, weights, combine):
        self._key = shape, nodes, has_arcs(directed, motif)
        self._motif, self._combine, self._bare = motif, combine, _network(*self._key)
        self.nodes, self.is_weighted = list(range(len(self._bare))), bool(WEIGHTS[weights])
        self._arcs, random = np.zeros((len(self.nodes),) * 2), _random(shape, nodes, weights)
        for arc in self._bare.edges:
            self._arcs[arc] = WEIGHTS[weights](random) if self.is_weighted else 1
        both = self._arcs + self._arcs.T
        self.edges = both if self.is_weighted else np.sign(both)
        self.groups = _groups(self._bare) if motif == HYPEREDGE else None
        if self.groups:
            self.amounts = [
                WEIGHTS[weights](random) if self.is_weighted else 1 for _ in self.groups
            ]
            self.instances = plain.Instances.of_groups(len(self.nodes), self.groups, self.amounts)
            self.edges = self.instances.matrix
        self.truth = [part.tolist() for part in np.array_split(self.nodes, 3)]

    @cached_property
    def instances(self):
        copies = {term: _copies(*self._key, term) for term in plain.terms(self._motif)}
        arcs = self._arcs if self.is_weighted else None
        return plain.Instances(len(self.nodes), copies, arcs, self._combine)

    def seeds(self, count):
        """The first lies in an instance, if any node does."""
        order = _random(*self._key, self._motif).permutation(self.nodes).tolist()
        first = max(order, key=lambda node: self.instances.degrees[node] > 0)
        return [first, *(node for node in order if node != first)][:count]

    def network(self, name):
        network = type(self._bare)()
        for u, v in self._bare.edges:
            weight = {"weight": float(self._arcs[u, v])} if self.is_weighted else {}
            network.add_edge(name(u), name(v), **weight)
        return network
