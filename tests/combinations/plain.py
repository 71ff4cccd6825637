"""A motif's instances and scores from the manual's definitions, with none of motifcut's code."""

import math
import re
from functools import cache, cached_property
from itertools import combinations
from statistics import fmean, geometric_mean
from typing import NamedTuple

import naive
import networkx as nx
import numpy as np

import motifcut

COMBINE = {"mean": fmean, "product": math.prod, "geometric": geometric_mean, "min": min}
_PATTERNS = {motif["name"]: motif["pattern"] for motif in motifcut.motifs()}
_MOST_FOR_ALL_SETS = 13


class Term(NamedTuple):
    """One motif of a union."""

    factor: float
    size: int
    arcs: frozenset
    directed: bool
    induced: bool
    counted: tuple
    edges_only: bool


@cache
def terms(text):
    return tuple(map(_term, text.split("+")))


def _term(text):
    factor, _, text = text.rpartition("*")
    text, *changes = text.split(":")
    name, _, anchors = text.partition("@")
    pattern, arcs = _PATTERNS.get(name, name), set()
    for u, sign, v in re.findall(r"(\d)(\D+)(\d)", pattern):
        arcs |= {(int(u), int(v))} | (set() if sign == ">" else {(int(v), int(u))})
    size = max(map(max, arcs)) + 1
    counted = tuple(map(int, anchors.split(",")) if anchors else range(size))
    flags = ">" in pattern, "non-induced" not in changes
    return Term(float(factor or 1), size, frozenset(arcs), *flags, counted, "edges" in changes)


def modularity(matrix, parts):
    total = matrix.sum()
    shares = ((matrix[np.ix_(part, part)].sum(), matrix[part].sum()) for part in parts)
    return sum(inner / total - (own / total) ** 2 for inner, own in shares) if total else None


class Instances:
    """`copies` has each term's `naive.copies`. `arcs` is the matrix of weights, or None."""

    def __init__(self, nodes, copies, arcs, combine):
        self.weights = np.ones(sum(map(len, copies.values())))
        self.members = np.zeros((len(self.weights), nodes))
        self.matrix = np.zeros((nodes, nodes))
        listed = ((term, *copy) for term, found in copies.items() for copy in found)
        for place, (term, links, counted) in enumerate(listed):
            if arcs is not None:
                seen = arcs if term.directed else arcs + arcs.T
                values = [seen[u, v] for u, v in links if term.directed or u < v]
                self.weights[place] = COMBINE[combine or "mean"](values)
            self.weights[place] *= term.factor
            self.members[place, counted] = 1
            for u, v in combinations(counted, 2):
                if not term.edges_only or (u, v) in links or (v, u) in links:
                    self.matrix[u, v] = self.matrix[v, u] = self.matrix[u, v] + self.weights[place]
        self.degrees = self.weights @ self.members

    @classmethod
    def of_groups(cls, nodes, groups, weights):
        """A hypergraph's, with no hyperedge so large that W leaves out a pair."""
        self = cls(nodes, {}, None, None)
        self.weights = np.array(weights, float)
        self.members = np.array([np.isin(range(nodes), group) for group in groups], float)
        self.degrees = self.weights @ self.members
        for group, weight in zip(groups, weights, strict=True):
            self.matrix[np.ix_(group, group)] += weight / (len(group) - 1)
        np.fill_diagonal(self.matrix, 0)
        return self

    def scores(self, sets, scope):
        """The cuts, volumes and conductances of the sets; infinity stands for no conductance."""
        inside = np.zeros((len(sets), len(self.degrees)))
        for row, nodes in zip(inside, sets, strict=True):
            row[list(nodes)] = 1
        held = inside @ self.members.T
        cuts = ((held > 0) & (held < self.members.sum(axis=1))) @ self.weights
        volumes, rests = inside @ self.degrees, (1 - inside[:, scope]) @ self.degrees[scope]
        smaller = np.minimum(volumes, rests)
        ratios = np.divide(cuts, smaller, out=np.full(len(sets), np.inf), where=smaller > 0)
        return cuts, volumes, ratios

    def inner_degrees(self, nodes):
        """For each of the nodes, the weight of its instances that lie wholly among them."""
        is_inner = self.members[:, nodes].sum(axis=1) == self.members.sum(axis=1)
        return (self.weights * is_inner) @ self.members[:, nodes]

    @cached_property
    def joined(self):
        """The graph of the pairs that have weight in W."""
        joined = nx.from_numpy_array(self.matrix)
        return joined.subgraph(np.flatnonzero(self.degrees).tolist()).copy()

    def scopes(self, scope):
        """The sets that may be treated as the graph: several, if components tie."""
        if scope == "all":
            return [sorted(self.joined)]
        components = list(map(sorted, nx.connected_components(self.joined)))
        most = max(map(len, components), default=0)
        tied = [(self.degrees[nodes].sum(), nodes) for nodes in components if len(nodes) == most]
        return [nodes for volume, nodes in tied if volume >= max(tied)[0] * (1 - 1e-9)]

    def known_sets(self, scope):
        """All sets of a small scope. Of a larger: small sets, and sweeps of the eigenvectors."""
        sizes = range(1, len(scope) if len(scope) <= _MOST_FOR_ALL_SETS else 4)
        sets = [nodes for size in sizes for nodes in combinations(scope, size)]
        matrix = self.matrix[np.ix_(scope, scope)]
        roots = np.sqrt(matrix.sum(axis=1))
        for vector in np.linalg.eigh(matrix / np.outer(roots, roots))[1].T[-4:]:
            order = np.array(scope)[np.argsort(vector / roots)].tolist()
            sets += [side for end in range(1, len(scope)) for side in (order[:end], order[end:])]
        return sets


def has_instance(network, text):
    return any(next(naive.placings(network, term), None) for term in terms(text))
