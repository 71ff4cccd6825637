"""HM: maximise the modularity of k-cliques, Σ over parts c of T(c)/T − (s(c)/S)^k.

T(c) counts the cliques wholly inside c, and s(c) sums the edge degrees to the power k − 1; T and S
are those of the whole graph. Nodes move, and then whole parts, until neither gains. What a move
completes in a bundle follows from binomials, so no clique is listed.

Arenas, Fernández, Fortunato and Gómez, "Motif-based communities in complex networks", 2008.
`tests/method/test_hm.py` has the plain version.
"""

import numpy as np

from motifcut.method.problem import Labelled, Problem
from motifcut.motif.bundles import Stored, choose, unpack
from motifcut.motif.index import MotifIndex
from motifcut.runtime.arrays import Array, frozen, offsets
from motifcut.runtime.budget import check_time
from motifcut.runtime.compile import inline, kernel
from motifcut.runtime.errors import LimitError
from motifcut.solvers.louvain import louvain_labels

#: A move must gain this share of its terms, so that rounding cannot move a node back and forth.
_MARGIN = 1e-9


def hm(problem: Problem, *, random_seed: int = 0) -> Labelled:
    # Among single nodes no move completes a clique, so the search needs groups to start from.
    start = louvain_labels(problem.weights, 1, random_seed, levels=1)
    labels = _improved(problem.index, start, np.random.default_rng(random_seed))
    return Labelled(labels, {"objective": _objective(problem.index, labels)})


def _shares(index: MotifIndex) -> Array:
    """Each node's s / S."""
    degrees = index.graph.degrees
    powers = (degrees / degrees.max()) ** (index.width - 1)
    return powers / powers.sum()


def _stored(index: MotifIndex) -> Stored:
    if stored := index.form.instances.stored:
        return stored
    raise LimitError(
        f"hm must hold the bundles of {index.name}, which do not fit in memory; try motif-louvain"
    )


def _objective(index: MotifIndex, labels: Array) -> float:
    inside = _inside(_stored(index).words, index.form.instances.binomials, labels)
    expected = (np.bincount(labels, _shares(index)) ** index.width).sum()
    return float(inside / index.instances - expected)


def _improved(index: MotifIndex, labels: Array, random: np.random.Generator) -> Array:
    """A partition in which no node gains by moving, and no two parts by merging."""
    nodes = np.arange(len(labels))
    while True:
        labels, moves = _moved(index, nodes, labels, random)
        labels, merges = _moved(index, labels, labels, random)
        if not moves + merges:
            return labels


def _moved(
    index: MotifIndex, groups: Array, labels: Array, random: np.random.Generator
) -> tuple[Array, int]:
    """Move each group as one, and then those next to a group that moved, until none does.

    Returns labels from 0 without a gap, and the number of moves.
    """
    members, starts = np.argsort(groups, kind="stable"), offsets(np.bincount(groups))
    parts, shares = labels[members[starts[:-1]]], np.bincount(groups, _shares(index))
    order, waiting = random.permutation(len(parts)), np.ones(len(parts), np.bool_)
    cliques = _stored(index), index.form.instances.binomials, index.width, float(index.instances)
    rows = index.graph.indptr, index.graph.indices
    grouping, moves = (frozen(groups, np.int64), members, starts, shares), 0
    while waiting.any():
        check_time()
        moves += _pass(*cliques, *rows, *grouping, order, waiting, parts)
    return np.unique(parts, return_inverse=True)[1][groups], moves


@inline
def _rise(total: float, share: float, size: int) -> float:
    """(total + share)^size − total^size, without subtracting nearly equal numbers."""
    terms, power = 0.0, 1.0
    for _ in range(size):
        terms, power = terms * (total + share) + power, power * total
    return share * terms


@kernel
def _pass(
    stored: Stored,
    binomials: Array,
    size: int,
    cliques: float,
    indptr: Array,
    indices: Array,
    groups: Array,
    members: Array,
    starts: Array,
    shares: Array,
    order: Array,
    waiting: Array,
    parts: Array,
) -> int:
    """Each waiting group takes the part that gains most, which may be a new one."""
    count, moves, spare = len(parts), 0, 0
    totals, sizes = np.zeros(count), np.zeros(count, np.int64)
    for group in range(count):
        totals[parts[group]] += shares[group]
        sizes[parts[group]] += 1
    pulls, tallies = np.zeros(count, np.int64), np.zeros(count, np.int64)
    near = np.empty(count, np.int64)
    for group in order:
        if not waiting[group]:
            continue
        waiting[group] = False
        nodes, own, share = members[starts[group] : starts[group + 1]], parts[group], shares[group]
        found = _pulls(stored, binomials, groups, parts, nodes, tallies, pulls, near)
        sizes[own] -= 1
        totals[own] = max(totals[own] - share, 0.0) if sizes[own] else 0.0
        cost = cliques * _rise(totals[own], share, size)
        best, highest = own, pulls[own] - cost + _MARGIN * (pulls[own] + cost)
        if sizes[own] and -cliques * _rise(0.0, share, size) > highest:
            while sizes[spare]:
                spare = (spare + 1) % count
            best, highest = spare, -cliques * _rise(0.0, share, size)
        for part in near[:found]:
            cost = cliques * _rise(totals[part], share, size)
            gain = pulls[part] - cost - _MARGIN * (pulls[part] + cost)
            if gain > highest:
                best, highest = part, gain
            pulls[part] = 0
        totals[best] += share
        sizes[best] += 1
        if best != own:
            parts[group] = best
            moves += 1
            for node in nodes:
                for other in indices[indptr[node] : indptr[node + 1]]:
                    waiting[groups[other]] |= parts[groups[other]] != best
    return moves


@kernel
def _pulls(
    stored: Stored,
    binomials: Array,
    groups: Array,
    parts: Array,
    nodes: Array,
    tallies: Array,
    pulls: Array,
    near: Array,
) -> int:
    """For each part, the cliques that have some nodes in this group and all their others there.

    The parts with any are listed in `near`, and their number is returned.
    """
    words, group, found = stored.words, groups[nodes[0]], 0
    for node in nodes:
        for at in stored.at[stored.starts[node] : stored.starts[node + 1]]:
            start, middle, stop, needed, _ = unpack(words, at)
            first = start
            while groups[words[first]] != group:
                first += 1
            if words[first] != node:  # the bundle is counted at that node
                continue
            held, is_split = -1, False  # the part of the held nodes that are not in the group
            for place in range(start, middle):
                if groups[words[place]] != group:
                    part = parts[groups[words[place]]]
                    is_split |= held >= 0 and part != held
                    held = part
            if is_split:
                continue
            ours = 0
            for place in range(middle, stop):
                if groups[words[place]] == group:
                    ours += 1
                else:
                    tallies[parts[groups[words[place]]]] += 1
            # Each part is met once with its full tally: the held one first, then the optional.
            for place in range(middle - 1, stop):
                part = held if place < middle else parts[groups[words[place]]]
                if part < 0 or (place >= middle and not tallies[part]):
                    continue
                theirs, tallies[part] = tallies[part], 0
                if held < 0 or part == held:
                    joint = choose(binomials, ours + theirs, needed)
                    joint -= choose(binomials, ours, needed) if held < 0 else 0
                    joint -= choose(binomials, theirs, needed) if first >= middle else 0
                    if joint and not pulls[part]:
                        near[found] = part
                        found += 1
                    pulls[part] += joint
    return found


@kernel
def _inside(words: Array, binomials: Array, labels: Array) -> int:
    """The cliques that lie wholly in one part."""
    tallies, total, at = np.zeros(len(labels), np.int64), 0, 0
    while at < len(words):
        start, middle, at, needed, _ = unpack(words, at)
        for node in words[middle:at]:
            tallies[labels[node]] += 1
        if start == middle:
            for node in words[middle:at]:
                total += choose(binomials, tallies[labels[node]], needed)
                tallies[labels[node]] = 0
            continue
        part, is_split = labels[words[start]], False
        for node in words[start:middle]:
            is_split |= labels[node] != part
        total += 0 if is_split else choose(binomials, tallies[part], needed)
        for node in words[middle:at]:
            tallies[labels[node]] = 0
    return total
