"""Each node's count at each position of a motif, or of all shapes of a size, by the best way."""

from collections.abc import Sequence

import numpy as np

from motifcut.graph.core import Graph, unweighted
from motifcut.motif.census.sums import exact_sum
from motifcut.motif.formulas.choice import counting_seconds, formulas_fit
from motifcut.motif.formulas.expansion import expansion
from motifcut.motif.formulas.graphlets import fits_64_bits
from motifcut.motif.formulas.homomorphisms import Homomorphisms
from motifcut.motif.index import motif_index
from motifcut.motif.matching.matcher import Matcher
from motifcut.motif.pattern import AnyMotif, Motif, terms
from motifcut.motif.positions.graphlets import small_orbits
from motifcut.motif.positions.orbits import Orbit, census_orbits, orbits_of, times_within
from motifcut.motif.positions.searched import matched_positions, weighed_positions
from motifcut.motif.positions.triads import triad_orbits
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import forecast, reserve
from motifcut.runtime.errors import LimitError


def positions(graph: Graph, motif: AnyMotif) -> dict[str, Array]:
    """Named columns that add up to the motif degrees: counts, then weights if the graph has any."""
    counts: dict[str, Array] = {}
    weights: dict[str, Array] = {}
    unit = getattr(motif, "unit", 1)
    for copies, term in terms(motif):
        plain = orbits_of(term.plain)
        counted = _counted(unweighted(graph), plain)
        weighed = None if graph.weights is None else _weighed(graph, plain, counted)
        for orbit in orbits_of(term):
            name = orbit.name if term is motif else f"{term.name}_{orbit.name}"
            row = next(row for row, one in enumerate(plain) if orbit.nodes[0] in one.nodes)
            # Each plain instance gives this many that have the node as an anchor in this orbit.
            times = copies * term.anchorings * len(orbit.nodes) // len(plain[row].nodes)
            _check_fits(times * int(counted[row].max(initial=0)) < 2**63 // len(terms(motif)))
            counts[name] = counts.get(name, 0) + times * counted[row]
            if weighed is not None:
                name += "_weight"
                weights[name] = weights.get(name, 0) + times * weighed[row]
    columns = counts | weights
    return columns if unit == 1 else {name: values / unit for name, values in columns.items()}


def orbit_counts(graph: Graph, size: int, directed: bool) -> Array:
    """A row for each of `census_orbits`."""
    orbits = census_orbits(size, directed)
    reserve(2 * 8 * len(orbits) * graph.node_count, "the table of orbits")
    if directed and size == 3:
        return triad_orbits(graph)
    if directed:
        matchers = [Matcher(graph, motif) for motif in dict.fromkeys(one.motif for one in orbits)]
        seconds = sum(matcher.estimated_seconds() for matcher in matchers)
        forecast(seconds, "finding every directed shape", "count --positions takes one of them")
        return np.concatenate([matched_positions(matcher) for matcher in matchers])
    _check_fits(_hubs_fit(graph, size))
    small = small_orbits(graph, min(size, 4))
    if size < 5:
        return small
    if not formulas_fit(graph, size):
        raise LimitError("the orbits of 5 nodes would pass the memory limit; try size 4", "memory")
    return np.concatenate([small, _by_homomorphisms(graph, orbits[len(small) :])])


def shape_totals(counts: Array, size: int, directed: bool) -> list[int]:
    """From `orbit_counts`, the instances of each shape of the size, by ascending mfinder id."""
    totals = {
        motif.mfinder_id: exact_sum(row) // len(nodes)
        for (motif, nodes), row in zip(census_orbits(size, directed), counts, strict=True)
        if motif.size == size and nodes[0] == 0
    }
    return [totals[number] for number in sorted(totals)]


def _hubs_fit(graph: Graph, size: int) -> bool:
    """Each further node of a placing is one of some placed node's neighbours."""
    return bool(int(graph.degrees.max(initial=0)) ** (size - 1) < 2**63)


def _check_fits(fits: bool) -> None:
    if not fits:
        raise LimitError("a hub's count at a position could pass 2^63, the limit of exact counting")


def _counted(graph: Graph, orbits: Sequence[Orbit]) -> Sequence[Array] | Array:
    motif = orbits[0].motif
    if len(orbits) == 1:
        return [motif_index(graph, motif).degrees]
    if motif.size == 3 or (motif.size == 4 and not motif.directed):
        hosts = census_orbits(motif.size, motif.directed)
        counts = orbit_counts(graph, motif.size, motif.directed)
        shares = np.array([[times_within(orbit, host) for host in hosts] for orbit in orbits])
        return [times[times > 0] @ counts[times > 0] for times in shares]
    if motif.size == 5 and not motif.directed and formulas_fit(graph, 5):
        _check_fits(_hubs_fit(graph, 5) or fits_64_bits(graph, motif))
        return _by_homomorphisms(graph, orbits)
    return matched_positions(Matcher(graph, motif))


def _by_homomorphisms(graph: Graph, orbits: Sequence[Orbit]) -> Array:
    seconds = 3 * counting_seconds(graph, 5)
    forecast(seconds, "counting positions of 5 nodes", "those of 4 nodes are far quicker")
    known, counts = Homomorphisms(graph), np.zeros((len(orbits), graph.node_count), np.int64)
    for row, orbit in zip(counts, orbits, strict=True):
        root = min(arc for arc in orbit.motif.arcs if arc[0] == orbit.nodes[0])
        for pattern, times in expansion(orbit.motif, (root,)).items():
            row += times * known._at_node(set(pattern), 0)
        row //= orbit.symmetries
    return counts.take(known.graph.ranks, axis=1)


def _weighed(
    graph: Graph, orbits: Sequence[Orbit], counted: Sequence[Array] | Array
) -> Sequence[Array] | Array:
    motif: Motif = orbits[0].motif
    if len(orbits) == 1:
        index = motif_index(graph, motif)
        return [index.units.degrees(index)]
    return weighed_positions(graph, motif, exact_sum(counted[0]) // len(orbits[0].nodes))
