"""The exact cut and volume of every node's closed neighbourhood: the node and its neighbours.

For W, each pair is kept in the shorter of its two rows, so all neighbourhoods together cost about
as much as listing triangles. `tests/cuts/test_neighbourhoods.py` has the plain version.
"""

from dataclasses import dataclass

import numpy as np

from motifcut.cuts.sweep import ScoredSets
from motifcut.graph.core import Graph
from motifcut.motif.bundles import choose, unpack
from motifcut.motif.engines.bundled import Bundles
from motifcut.motif.engines.pairs import Pairs
from motifcut.motif.index import MotifIndex
from motifcut.motif.weights import Weights
from motifcut.runtime.arrays import Array, frozen, offsets
from motifcut.runtime.bits import compare_products
from motifcut.runtime.budget import check_time
from motifcut.runtime.compile import inline, kernel
from motifcut.runtime.threads import PerThread, parallel_map, spans, summed

_WORK_A_CALL = 2**24
#: One word counts a bundle's held nodes in its high half, and its optional nodes in its low half.
_HELD = 2**32


@dataclass(frozen=True, eq=False)
class Neighbourhoods(ScoredSets):
    """Entry u of `cuts` and `volumes` describes u with its neighbours, in either direction."""

    graph: Graph
    cuts: Array
    volumes: Array
    total_volume: int

    @property
    def sizes(self) -> Array:
        return self.graph.degrees + 1


def neighbourhoods(index: MotifIndex, on: str = "motif") -> Neighbourhoods:
    """By the motif's own cuts, or by W's if `on` is "weights"."""
    graph = index.graph
    if on == "weights":
        return weighted_neighbourhoods(graph, index.weights)
    if isinstance(form := index.form.for_sums(), Pairs):
        scaled = weighted_neighbourhoods(graph, form.weights)
        cuts, volumes = scaled.cuts // form.times, scaled.volumes // form.times
    else:
        volumes = _closed_sums(graph.indptr, graph.indices, index.degrees)
        cuts = _bundle_cuts(form)
    return Neighbourhoods(graph, cuts, volumes, index.total_volume)


def weighted_neighbourhoods(graph: Graph, weights: Weights) -> Neighbourhoods:
    """The graph's neighbourhoods, under the cuts and degrees of any whole weights on its nodes."""
    volumes = _closed_sums(graph.indptr, graph.indices, weights.degrees)
    halves = _halves(*weights.csr)
    costs = _closed_sums(graph.indptr, graph.indices, frozen(np.diff(halves[0]) + 1))
    inside = np.zeros(graph.node_count, np.int64)
    marks = PerThread(lambda: np.zeros(graph.node_count, np.uint8))
    parallel_map(
        lambda span: _weigh_inside(
            graph.indptr, graph.indices, *halves, *span, marks.get(), inside
        ),
        spans(offsets(costs), _WORK_A_CALL, most=2**16),
        "neighbourhoods",
    )
    return Neighbourhoods(graph, volumes - 2 * inside, volumes, int(weights.degrees.sum()))


def local_minima(around: Neighbourhoods, allowed: Array | None = None) -> Array:
    """The nodes whose neighbourhood has a conductance that no neighbour's beats, best first.

    Nodes outside the mask `allowed` are neither returned nor compared with.
    """
    smaller = around.smaller_volumes if allowed is None else around.smaller_volumes * allowed
    graph = around.graph
    nodes = np.flatnonzero(_unbeaten(graph.indptr, graph.indices, around.cuts, smaller))
    return nodes[np.argsort(around.conductances[nodes], kind="stable")].astype(np.int32)


def _bundle_cuts(bundles: Bundles) -> Array:
    graph, binomials = bundles.graph, bundles.binomials
    cuts = PerThread(lambda: np.zeros(graph.node_count, np.int64))
    scratch = PerThread(lambda: np.zeros((2, graph.node_count + 1), np.int64))

    def add(words: Array) -> None:
        at, (counts, centres) = 0, scratch.get()
        while at < len(words):
            check_time()
            at = _cut_bundles(
                graph.indptr, graph.indices, words, at, binomials, counts, centres, cuts.get()
            )

    bundles.each_batch(add)
    return summed(cuts)


@kernel
def _closed_sums(indptr: Array, indices: Array, values: Array) -> Array:
    sums = np.empty(len(values), np.int64)
    for node in range(len(values)):
        total = values[node]
        for entry in range(indptr[node], indptr[node + 1]):
            total += values[indices[entry]]
        sums[node] = total
    return sums


@kernel
def _halves(indptr: Array, indices: Array, data: Array) -> tuple[Array, Array, Array]:
    """Each pair once, in the shorter of its two rows, so that no neighbour rereads a hub's row."""
    starts = np.zeros(len(indptr), np.int64)
    others, values = np.empty(len(data) // 2, np.int32), np.empty(len(data) // 2, data.dtype)
    size = 0
    for node in range(len(indptr) - 1):
        own = indptr[node + 1] - indptr[node]
        for entry in range(indptr[node], indptr[node + 1]):
            other = indices[entry]
            theirs = indptr[other + 1] - indptr[other]
            if data[entry] != 0 and (own < theirs or (own == theirs and node < other)):
                others[size], values[size] = other, data[entry]
                size += 1
        starts[node + 1] = size
    return starts, others, values


@inline
def _marked_weight(starts: Array, others: Array, values: Array, node: int, marks: Array) -> int:
    total = 0
    for entry in range(np.uintp(starts[node]), np.uintp(starts[node + 1])):
        total += np.int64(values[entry]) * marks[np.uint32(others[entry])]
    return total


@kernel
def _weigh_inside(
    indptr: Array,
    indices: Array,
    starts: Array,
    others: Array,
    values: Array,
    first: int,
    last: int,
    marks: Array,
    inside: Array,
) -> None:
    for centre in range(first, last):
        row = indices[indptr[centre] : indptr[centre + 1]]
        marks[centre] = 1
        for node in row:
            marks[node] = 1
        total = _marked_weight(starts, others, values, centre, marks)
        for node in row:
            total += _marked_weight(starts, others, values, node, marks)
        inside[centre], marks[centre] = total, 0
        for node in row:
            marks[node] = 0


@kernel
def _cut_bundles(
    indptr: Array,
    indices: Array,
    words: Array,
    at: int,
    binomials: Array,
    counts: Array,
    centres: Array,
    cuts: Array,
) -> int:
    """A neighbourhood cuts those of a bundle's instances that are neither within nor outside it."""
    work = 0
    while at < len(words) and work < _WORK_A_CALL:
        start, middle, at, needed, copies = unpack(words, at)
        reached = 0
        for place in range(start, at):
            node, step = words[place], _HELD if place < middle else 1
            for entry in range(indptr[node], indptr[node + 1] + 1):
                centre = np.uint32(indices[entry] if entry < indptr[node + 1] else node)
                centres[reached] = centre
                reached += counts[centre] == 0
                counts[centre] += step
            work += indptr[node + 1] - indptr[node]
        total = choose(binomials, at - middle, needed)
        for reached_centre in centres[:reached]:
            held, optional = counts[reached_centre] // _HELD, counts[reached_centre] % _HELD
            within = choose(binomials, optional, needed) if held == middle - start else 0
            outside = choose(binomials, at - middle - optional, needed) if held == 0 else 0
            cuts[reached_centre] += copies * (total - within - outside)
            counts[reached_centre] = 0
    return at


@kernel
def _unbeaten(indptr: Array, indices: Array, cuts: Array, smaller: Array) -> Array:
    unbeaten = np.zeros(len(cuts), np.bool_)
    for node in range(len(cuts)):
        unbeaten[node] = smaller[node] > 0
        for other in indices[indptr[node] : indptr[node + 1]]:
            if (
                smaller[other] > 0
                and compare_products(cuts[other], smaller[node], cuts[node], smaller[other]) < 0
            ):
                unbeaten[node] = False
                break
    return unbeaten
