"""What `conductance.reported` gives for each of many sets that may overlap, in one pass.

A set's volume counts an instance once for each of its nodes inside. Its cut is that less a surplus,
to which only instances with two nodes inside add. So the sets of an instance's busiest node are
never walked, and a hub in thousands of sets costs no more than another node.
`cut` and `volume` in `tests/naive.py` are the plain versions.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from motifcut.cuts.conductance import reported
from motifcut.motif.bundles import choose, unpack
from motifcut.motif.cliques.pivoting import CliqueFinder
from motifcut.motif.engines.bundled import Bundles
from motifcut.motif.engines.pairs import Pairs
from motifcut.motif.index import MotifIndex
from motifcut.motif.sources.finding import find_all
from motifcut.motif.units import RealUnits, Score
from motifcut.motif.weighted.combining import summed_in_lanes
from motifcut.motif.weighted.units import PatternUnits
from motifcut.runtime.arrays import Array, frozen, offsets, row_of_each
from motifcut.runtime.budget import check_time
from motifcut.runtime.compile import inline, kernel
from motifcut.runtime.lazy import is_built
from motifcut.runtime.scratch import zeros
from motifcut.runtime.sorting import first_at_least
from motifcut.runtime.threads import PerThread, summed

#: Roughly, on one core, for each word of the bundles: to find it for the degrees and for the cuts.
_SECONDS_A_WORD = 2e-8
#: The forecast searches from about so many nodes, and from at most one in so many.
_SAMPLES, _LEAST_STRIDE = 128, 16


class _Memberships(NamedTuple):
    """Node u is in the sets `sets[starts[u]:starts[u + 1]]`, ascending."""

    starts: Array
    sets: Array


def reported_sets(index: MotifIndex, sets: Sequence[Array]) -> list[Score]:
    """Against the whole graph. No set may be empty, or hold a node twice."""
    units, members = index.units, np.concatenate(sets)
    starts = offsets(np.array([len(nodes) for nodes in sets]))
    within = _Memberships(
        frozen(offsets(np.bincount(members, minlength=index.graph.node_count))),
        frozen(row_of_each(starts)[np.argsort(members, kind="stable")]),
    )
    if isinstance(units, PatternUnits) and not units.by_pairs:
        return _by_listing(units, sets, within)
    if isinstance(units, RealUnits):  # a difference of real sums would lose digits
        return [reported(index, nodes) for nodes in sets]
    volumes = np.add.reduceat(index.degrees[members], starts[:-1])
    match form := index.form.for_parts(len(sets)):
        case Pairs():
            inner = _inner_weights(*form.weights.csr, within, np.zeros(len(sets), np.int64))
            cuts = volumes - 2 * inner // form.times
        case Bundles():
            cuts = volumes - _surpluses(form, within, len(sets))
        case _:
            return [reported(index, nodes) for nodes in sets]
    sums = zip(
        cuts.tolist(), volumes.tolist(), (index.total_volume - volumes).tolist(), strict=True
    )
    return units.part_scores(members, lambda: list(sums))


def is_scored_within(index: MotifIndex, seconds: float) -> bool:
    """A forecast for a clique, on one core. It ends as soon as its sample shows too much work."""
    if index.form.pairs:
        return True
    units = index.units
    finder = (units.plain if isinstance(units, PatternUnits) else index).form.instances.finder
    assert isinstance(finder, CliqueFinder)
    lengths = np.diff(finder.later.indptr)
    with np.errstate(over="ignore"):
        is_short = _SECONDS_A_WORD * ((lengths + 2.0) ** (finder.size - 1)).sum() < seconds
    count = 0 if is_short else np.count_nonzero(lengths >= finder.size - 1)
    roots = np.argsort(-lengths, kind="stable")[:count]
    stride = max(_LEAST_STRIDE, len(roots) // _SAMPLES)
    for root in roots[min(stride, len(roots)) // 2 :: stride].tolist():
        for words in finder.batches((root, root + 1)):
            check_time()
            if (seconds := seconds - _SECONDS_A_WORD * stride * len(words)) < 0:
                return False
    return not isinstance(units, PatternUnits) or 2 * units.lister.seconds < seconds


def _surpluses(bundles: Bundles, within: _Memberships, count: int) -> Array:
    sums = PerThread(lambda: np.zeros(count, np.int64))

    def add(words: Array) -> None:
        with zeros(2 * count, np.int32) as inside:
            _add_surpluses(words, bundles.binomials, within, inside.reshape(-1, 2), sums.get())

    if is_built(bundles, "batches"):
        bundles.each_batch(add)
    else:  # one pass is not worth storing them
        find_all(bundles.finder, bundles.name, add)
    return summed(sums)


def _by_listing(units: PatternUnits, sets: Sequence[Array], within: _Memberships) -> list[Score]:
    """Real weights are only ever added, so that they keep their digits."""

    def add(task: Any, cuts: Array) -> None:
        factor, lister, piece = task
        for rows, weights in lister.blocks(piece):
            counted = frozen(rows[:, lister.counted], np.int32)
            with zeros(len(sets), np.int32) as inside:
                _add_cuts(counted, frozen(factor * weights), within, inside, cuts)

    degrees, total, scores = units.real_degrees, units.real_volume, []
    cuts = summed_in_lanes(units.listing_tasks(), len(sets), add, "scoring")
    for nodes, cut in zip(sets, cuts.tolist(), strict=True):
        volume = float(degrees[nodes].sum())
        smaller = volume if 2 * volume < total else float(np.delete(degrees, nodes).sum())
        scores.append(Score(cut, volume, cut / smaller if smaller else None))
    return scores


@inline
def _count(within: _Memberships, node: int) -> int:
    return within.starts[node + 1] - within.starts[node]


@inline
def _holds(within: _Memberships, group: int, node: int) -> bool:
    at = first_at_least(within.sets, within.starts[node], within.starts[node + 1], group)
    return at < within.starts[node + 1] and within.sets[at] == group


@kernel
def _inner_weights(
    indptr: Array, indices: Array, data: Array, within: _Memberships, sums: Array
) -> Array:
    for node in range(len(indptr) - 1):
        for entry in range(indptr[node], indptr[node + 1]):
            other = indices[entry]
            if (_count(within, node), node) < (_count(within, other), other):
                for at in range(within.starts[node], within.starts[node + 1]):
                    sums[within.sets[at]] += data[entry] * _holds(within, within.sets[at], other)
    return sums


@kernel
def _add_surpluses(
    words: Array, binomials: Array, within: _Memberships, inside: Array, sums: Array
) -> None:
    """`inside` is zero, and stays so. It counts a bundle's held and optional nodes in each set."""
    met, at = np.empty(len(sums) + 1, np.int32), 0
    while at < len(words):
        start, middle, at, needed, copies = unpack(words, at)
        busiest, most, count = start, 0, 0
        for place in range(start, at):
            if _count(within, words[place]) > most:
                busiest, most = place, _count(within, words[place])
        for place in range(start, at):
            if place != busiest:
                for entry in range(within.starts[words[place]], within.starts[words[place] + 1]):
                    group = met[count] = within.sets[entry]
                    count += inside[group, 0] + inside[group, 1] == 0
                    inside[group, int(place >= middle)] += 1
        total = choose(binomials, at - middle, needed)
        share = choose(binomials, at - middle - 1, needed - 1)
        for place in range(count):
            group = met[place]
            inside[group, int(busiest >= middle)] += _holds(within, group, words[busiest])
            held, optional = inside[group, 0], inside[group, 1]
            whole = choose(binomials, optional, needed) if held == middle - start else 0
            apart = choose(binomials, at - middle - optional, needed) if held == 0 else 0
            sums[group] += copies * (held * total + optional * share - (total - whole - apart))
            inside[group, 0] = inside[group, 1] = 0


@kernel
def _add_cuts(
    rows: Array, weights: Array, within: _Memberships, inside: Array, cuts: Array
) -> None:
    for row in range(len(rows)):
        for node in rows[row]:
            for entry in range(within.starts[node], within.starts[node + 1]):
                inside[within.sets[entry]] += 1
        for node in rows[row]:
            for entry in range(within.starts[node], within.starts[node + 1]):
                group = within.sets[entry]
                if 0 < inside[group] < rows.shape[1]:
                    cuts[group] += weights[row]
                inside[group] = 0
