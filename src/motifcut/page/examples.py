"""The instances that a page lists: all of a node's if they are few, and else some of each kind.

The two kinds are the cut and the whole. Nodes with few instances have them listed in one pass, and
get a fair sample. For the others, instances are sought in a small piece of the graph around them.
"""

from dataclasses import dataclass

import numpy as np

from motifcut.graph.core import Graph, unweighted
from motifcut.graph.hypergraph import Hypergraph
from motifcut.graph.subgraph import subgraph
from motifcut.motif.index import MotifIndex, motif_index
from motifcut.motif.listing import Lister
from motifcut.motif.pattern import Motif, terms
from motifcut.motif.weighted.instances import weights_of
from motifcut.runtime.arrays import Array, row_entries, row_of_each, union

#: The nodes of all listed instances together, which is what takes up the file.
MOST_MENTIONS = 300_000
#: The same for the instances that are looked through.
MOST_SEARCHED = 20_000_000
_FEWEST = 2
#: A piece takes so many of each kind of node at each step from its centre.
_PIECE_WIDTHS = (12, 48, 192, 2**31)
#: Where hyperedges must be left out, those with more nodes than this go first.
_LARGE_HYPEREDGE = 100


@dataclass(frozen=True, eq=False)
class Examples:
    """Instances of one shape. Those of a pattern have their nodes in the pattern's order."""

    #: None for hyperedges.
    motif: Motif | None
    nodes: Array
    sizes: Array
    #: What each adds to a degree. None if that is 1.
    weights: Array | None
    names: Array | None = None


def instance_counts(index: MotifIndex) -> Array:
    """At each node, whatever they weigh."""
    if index.source.motif is None:
        return index.units.counts(index)
    plain = unweighted(index.graph)
    return np.sum([motif_index(plain, term).degrees for _, term in terms(index.motif)], axis=0)


def choose_examples(index: MotifIndex, nodes: Array, labels: Array, kinds: Array) -> list[Examples]:
    """For ascending nodes. An instance is cut if its labels differ.

    `kinds` says for each of the nodes whether it has a whole instance, and whether a cut one.
    """
    graph = index.graph
    if isinstance(graph, Hypergraph):
        return [_hyperedges(graph, nodes, labels)]
    found, parts, unit = [], terms(index.motif), getattr(index.motif, "unit", 1)
    for copies, motif in parts:
        counts = motif_index(unweighted(graph), motif).degrees[nodes]
        sample = _Sample(nodes, labels, _quotas(counts, motif.size * len(parts)), motif)
        # A union's term may lack a kind that the union has, and the search for it would be vain.
        _fill(sample, unweighted(graph), counts, kinds, is_sure=len(parts) == 1)
        rows = sample.rows()
        weights = weights_of(graph, motif, rows)
        if copies != unit:
            weights = (np.ones(len(rows)) if weights is None else weights) * copies / unit
        found.append(Examples(motif, rows.ravel(), np.full(len(rows), motif.size), weights))
    return found


def _quotas(counts: Array, width: float) -> Array:
    """How many of each kind a node keeps. Up to some count, it is all that it has."""
    limit = 2**18
    while limit > 2 * _FEWEST and np.minimum(counts, limit).sum() * width > MOST_MENTIONS:
        limit = 3 * limit // 4
    return np.where(counts <= limit, counts, max(limit // 2, _FEWEST))


def _least(keys: Array, lots: Array, quotas: Array) -> Array:
    """For each key, the places of its least lots. A key is twice a node's place, plus 1 if cut."""
    order = np.lexsort((lots, keys))
    ranks = np.arange(len(order)) - np.searchsorted(keys[order], keys[order])
    return order[ranks < quotas[keys[order] // 2]]


class _Sample:
    """Each instance draws a lot, and each node keeps those of each kind with the least."""

    def __init__(self, nodes: Array, labels: Array, quotas: Array, motif: Motif) -> None:
        self.nodes, self.labels, self.quotas, self.motif = nodes, labels, quotas, motif
        self.random = np.random.default_rng(0)
        self.seen = np.zeros(2 * len(nodes), np.int64)
        self._places = np.full(len(labels), -1)
        self._places[nodes] = np.arange(len(nodes))
        self._bars, self._waiting = np.ones(2 * len(nodes)), 0
        self._kept = [(np.zeros(0, int), np.zeros(0), np.zeros((0, motif.size), np.int32))]

    def offer(self, rows: Array) -> None:
        counted = rows[:, list(self.motif.counted)]
        row, column = np.nonzero(self._places[counted] >= 0)
        is_cut = (self.labels[counted] != self.labels[counted[:, :1]]).any(axis=1)
        keys = 2 * self._places[counted[row, column]] + is_cut[row]
        self.seen += np.bincount(keys, minlength=len(self.seen))
        lots = self.random.random(len(rows))[row]
        wins = lots < self._bars[keys]
        self._kept.append((keys[wins], lots[wins], rows[row[wins]]))
        self._waiting += int(wins.sum())
        if self._waiting > MOST_MENTIONS:
            self._settle()

    def _settle(self) -> Array:
        keys, lots, rows = map(np.concatenate, zip(*self._kept, strict=True))
        best = _least(keys, lots, self.quotas)
        self._kept, self._waiting = [(keys[best], lots[best], rows[best])], 0
        is_full = np.bincount(keys[best], minlength=len(self._bars)) >= self.quotas.repeat(2)
        self._bars[is_full] = 0
        np.maximum.at(self._bars, keys[best], lots[best])
        return rows[best]

    def rows(self) -> Array:
        """Each once. Two searches may have met an instance with its nodes in different orders."""
        rows = self._settle()
        if self.motif.is_clique:
            return np.unique(np.sort(rows), axis=0)
        least, at = rows.copy(), np.arange(len(rows))
        for image in self.motif.automorphisms:
            turned = rows[:, image]
            first = (turned != least).argmax(axis=1)
            is_less = turned[at, first] < least[at, first]
            least[is_less] = turned[is_less]
        return np.unique(least, axis=0)


def _fill(sample: _Sample, graph: Graph, counts: Array, kinds: Array, *, is_sure: bool) -> None:
    order = np.argsort(counts, kind="stable")
    few = np.searchsorted(np.cumsum(counts[order], dtype=float), MOST_SEARCHED / sample.motif.size)
    if few:
        for rows in Lister(graph, sample.motif).around(np.sort(sample.nodes[order[:few]])):
            sample.offer(rows)
    for place in order[few:].tolist():
        node = sample.nodes[place]
        for is_cut in np.flatnonzero(kinds[place]).tolist():
            for width in _PIECE_WIDTHS if is_sure else _PIECE_WIDTHS[:-1]:
                if sample.seen[2 * place + is_cut] < _FEWEST:
                    _search(sample, graph, node, _piece(sample, graph, node, width, is_cut))
        for width in _PIECE_WIDTHS:
            if not sample.seen[2 * place : 2 * place + 2].any():
                _search(sample, graph, node, _piece(sample, graph, node, width, 1))


def _piece(sample: _Sample, graph: Graph, centre: int, width: int, is_cut: int) -> Array:
    """Random nodes near the centre. For whole instances, only those with its label."""
    motif, piece = sample.motif, np.array([centre])
    for _ in range(1 if motif.is_clique else motif.diameter):
        near = np.setdiff1d(graph.indices[row_entries(graph.indptr, piece)], piece)
        near = sample.random.permutation(near)
        is_own = sample.labels[near] == sample.labels[centre]
        others = near[~is_own][: width if is_cut or motif.anchors else 0]
        piece = union(piece, near[is_own][:width], others)
    return piece


def _search(sample: _Sample, graph: Graph, centre: int, piece: Array) -> None:
    """Offer the first block of the centre's instances among the piece's nodes."""
    root = np.searchsorted(piece, [centre]).astype(np.int32)
    if (rows := next(Lister(subgraph(graph, piece), sample.motif).around(root), None)) is not None:
        sample.offer(piece[rows].astype(np.int32))


def _hyperedges(graph: Hypergraph, nodes: Array, labels: Array) -> Examples:
    groups = graph.hyperedges
    own, firsts, sizes = labels[groups.members], groups.starts[:-1], groups.sizes
    is_cut = np.minimum.reduceat(own, firsts) < np.maximum.reduceat(own, firsts)
    is_wanted = np.isin(groups.members, nodes)
    which = row_of_each(groups.starts)[is_wanted]
    if sizes[union(which)].sum() > MOST_MENTIONS:
        places = np.searchsorted(nodes, groups.members[is_wanted])[sizes[which] <= _LARGE_HYPEREDGE]
        which = which[sizes[which] <= _LARGE_HYPEREDGE]
        quotas = _quotas(np.bincount(places, minlength=len(nodes)), sizes[which].mean())
        lots = np.random.default_rng(0).random(len(groups))[which]
        which = which[_least(2 * places + is_cut[which], lots, quotas)]
    which = union(which)
    weights, names = (None if one is None else one[which] for one in (groups.weights, groups.ids))
    members = groups.members[row_entries(groups.starts, which)]
    return Examples(None, members, sizes[which], weights, names)
