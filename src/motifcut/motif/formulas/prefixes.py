"""The exact cut of every prefix of an order, for any motif that `has_formula`, without listing.

An instance is cut from the step of its first node until the step of its last. Those that end at a
node are its motif degree in the graph so far, and those that start there are the same in reverse.
A degree is a signed sum of rooted homomorphism counts, which `arrivals.py` gives for each node.
`tests/motif/test_prefixes.py` checks the results against `cut` in `tests/naive.py`.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import permutations, product

import numpy as np

from motifcut.graph.core import Graph
from motifcut.graph.subgraph import induced_rows, neighbourhood
from motifcut.motif.census.ranked import sorted_graph
from motifcut.motif.formulas.arrivals import SUMS, Growing, Needs, arrive
from motifcut.motif.formulas.choice import counting_seconds
from motifcut.motif.formulas.expansion import expansion, node_roots, pieces_without
from motifcut.motif.formulas.triads import two_step_bound
from motifcut.motif.pattern import Arc, Motif
from motifcut.motif.weights import mirror_entries
from motifcut.runtime.arrays import Array, frozen, offsets, row_of_each, without
from motifcut.runtime.threads import parallel_map, spans

#: A connected pattern, in the one numbering that all its copies with the root 0 share.
_Shape = tuple[Arc, ...]

# What each of the kernel's sums counts, in its order: edges, then what the sum needs. A step is a
# walk 0, 1, 2 from the root, with more nodes that hang on 2, or on 1 and 2. A factor hangs on 1.
_WHOLE = (
    "01",
    "01 02 03 04 12 23 34 14: near_pairs",
    "01 02 03 12 23 34 14: pairs",
    "01 03 12 23 34 14: pairs",
    "01 12 23 34 04: pentagons",
    "03 13 23 12 14 24: far_triangles",
    "03 13 23 12 14 24 04: far_triangles",
)
_STEPS = (
    *("", "2a", "2a 0a", "1a 2a", "1a 2a 0a"),
    *("2a 2b", "2a 2b 0b", "2a 0a 2b 0b"),
    *("1a 2a 2b", "1a 2a 2b 0b", "1a 2a 1b 2b"),
    *("1a 2a 0a 2b", "1a 2a 0a 2b 0b", "1a 2a 0a 1b 2b", "1a 2a 0a 1b 2b 0b"),
    *("2a ab", "2a 2b ab", "1a ab 2b: squares"),
    *("1a 2a 1b 2b ab: cliques", "1a 2a 0a 1b 2b 0b ab: cliques"),
)
_FACTORS = ("", "1x", "1x 0x", "1x 1y", "1x 1y 0y", "1x 0x 1y 0y")
#: The memory of one direction, for each entry of the graph.
_ENTRY_BYTES = 60
#: For an entry, a walk of two steps, and an edge that is three steps from a node.
_ENTRY_SECONDS, _WEDGE_SECONDS, _FAR_SECONDS = 8e-7, 1e-8, 2.5e-9


def _shape(edges: Iterable[Iterable[int | str]], root: int | str) -> _Shape:
    pairs = [tuple(edge) for edge in edges]
    rest = {node for pair in pairs for node in pair} - {root}
    numberings = (
        {node: place for place, node in enumerate((root, *order))} for order in permutations(rest)
    )
    return min(
        tuple(sorted((min(new[u], new[v]), max(new[u], new[v])) for u, v in pairs))
        for new in numberings
    )


def _descriptions() -> Iterator[str]:
    yield from _WHOLE
    for step, closing, factor in product(_STEPS, ("", "02"), _FACTORS):
        yield f"01 12 {closing} {factor} {step}"


@cache
def _sums() -> dict[_Shape, tuple[int, str]]:
    """For each pattern, the first sum that counts it, and what that needs."""
    found: dict[_Shape, tuple[int, str]] = {}
    for column, text in enumerate(_descriptions()):
        edges, _, need = text.partition(": ")
        if len(set(edges) - {" "}) <= 5:
            found.setdefault(_shape(edges.split(), "0"), (column, need))
    return found


@cache
def _formula(motif: Motif) -> tuple[dict[tuple[int, ...], int], Needs]:
    """The placings at a node, as a coefficient for each product of sums."""
    terms: Counter[tuple[int, ...]] = Counter()
    for pattern, times in expansion(motif, node_roots(motif)).items():
        pieces = (_shape(edges, 0) for _, edges in pieces_without(pattern, [0]))
        terms[tuple(sorted(_sums()[piece][0] for piece in pieces))] += times
    kept = {columns: times for columns, times in terms.items() if times}
    needed = {need for column, need in _sums().values() if any(column in one for one in kept)}
    return kept, Needs(motif.size == 5, *(name in needed for name in Needs._fields[1:]))


def _takes_three_steps(motif: Motif) -> bool:
    needs = _formula(motif)[1]
    return needs.pentagons or needs.far_triangles


def prefix_seconds(graph: Graph, motif: Motif) -> float:
    """A forecast for an order of all nodes, on one core."""
    entries, reached = len(graph.indices), graph.degrees.astype(float)
    seconds = _ENTRY_SECONDS * entries + _WEDGE_SECONDS * np.square(reached).sum()
    if _takes_three_steps(motif):
        for _ in range(2):
            reached = np.minimum(
                np.diff(np.append(0, reached[graph.indices].cumsum())[graph.indptr]), entries
            )
        seconds += _FAR_SECONDS * reached.sum()
    return float(seconds + (motif.size == 5) * counting_seconds(graph, 5))


def _bitset_words(graph: Graph, motif: Motif, near: Array) -> int:
    """For nodes that arrive to so many neighbours."""
    rows = two_step_bound(graph) + near if motif.size == 5 else near
    return int((rows * ((near + 63) // 64)).max(initial=0))


def prefix_bytes(graph: Graph, motif: Motif) -> int:
    """The most that both directions take together."""
    return 2 * (_ENTRY_BYTES * len(graph.indices) + 8 * _bitset_words(graph, motif, graph.degrees))


def prefix_cuts(graph: Graph, motif: Motif, order: Array) -> Array:
    """It reads only the nodes within an instance's reach of the order."""
    near = order
    for _ in range(motif.diameter):
        near = neighbourhood(graph, near)
    rest = without(near, order)
    rest = rest[np.argsort(graph.degrees[rest], kind="stable")]  # a hub is cheapest when it is last
    directions = [(rest[:0], order), (rest, order[::-1])]
    ending, starting = parallel_map(lambda pair: _on_arrival(graph, motif, *pair), directions)
    return np.cumsum(starting[::-1] - ending)


def _on_arrival(whole: Graph, motif: Motif, before: Array, order: Array) -> Array:
    """For each node of the order, the instances that it forms with earlier ones and `before`."""
    nodes = np.concatenate([before, order])
    ascending = np.sort(nodes)
    indptr, indices, _ = induced_rows(whole.indptr, whole.indices, ascending)
    graph = sorted_graph(indptr, indices, None, np.searchsorted(ascending, nodes))
    (terms, needs), is_earlier = _formula(motif), graph.indices < row_of_each(graph.indptr)
    growing = _start(graph, motif, needs, np.diff(offsets(is_earlier)[graph.indptr]))
    work = offsets(graph.degrees[graph.indices] * is_earlier)[graph.indptr]
    work += SUMS * np.arange(len(work))  # which also bounds the rows of sums in a span
    grain, skipped = 2**17 if _takes_three_steps(motif) else 2**20, len(before)

    def add(span: tuple[int, int]) -> None:
        arrive(growing, needs, *span, np.zeros((0, SUMS), np.int64))

    def count(span: tuple[int, int]) -> Array:
        sums = np.zeros((span[1] - span[0], SUMS), np.int64)
        arrive(growing, needs, skipped + span[0], skipped + span[1], sums)
        return np.sum(
            [times * sums[:, columns].prod(axis=1) for columns, times in terms.items()], 0
        )

    parallel_map(add, spans(work[: skipped + 1], 2**22), most_threads=1)
    placings = parallel_map(count, spans(work[skipped:] - work[skipped], grain, 2**20), "", 1)
    return np.concatenate([np.zeros(0, np.int64), *placings]) // len(motif.automorphisms)


def _start(graph: Graph, motif: Motif, needs: Needs, near: Array) -> Growing:
    nodes, entries = graph.node_count, len(graph.indices)
    return Growing(
        graph.indptr,
        graph.indices,
        frozen(mirror_entries(graph.indptr, graph.indices)),
        degree=np.zeros(nodes, np.int32),
        onward=np.zeros(nodes, np.int64),
        corners=np.zeros(nodes, np.int64),
        shared=np.zeros(entries, np.int32),
        walks=np.zeros(entries * needs.squares, np.int64),
        cliques=np.zeros(entries * needs.cliques, np.int64),
        ends=np.zeros(nodes + 1, np.int32),
        place=np.zeros(nodes, np.int32),
        paths=np.zeros(nodes, np.int32),
        bitsets=np.zeros(_bitset_words(graph, motif, near), np.int64),
    )
