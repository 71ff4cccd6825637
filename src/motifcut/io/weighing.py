"""From the weights that a source lists to those of its graph, with a notice at each step.

A reader builds the graph as ever, and then calls `weigh` if weights are needed. `as_asked` comes
last, whatever the source.
"""

import re
from collections.abc import Hashable, Sequence
from dataclasses import replace

import numpy as np

from motifcut.graph.build import with_origin
from motifcut.graph.core import OUT, Graph, unweighted
from motifcut.graph.hypergraph import Hyperedges, Hypergraph
from motifcut.graph.weights import (
    arc_sums,
    transposed,
    with_unit_weights,
    with_weights,
    without_light_arcs,
    without_light_edges,
)
from motifcut.io.options import ReadOptions
from motifcut.runtime.arrays import Array, offsets, row_entries, row_of_each
from motifcut.runtime.budget import current, notify, reserve
from motifcut.runtime.errors import InputError, require

#: A computed matrix, such as one of correlations, is symmetric only up to rounding.
_SYMMETRY_TOLERANCE = 1e-6
_PEAK_BYTES_AN_ENTRY = 56


def note_weights(name: str) -> None:
    notify(f"{name}: weights are ignored; --weighted reads them", routine=True)


def were_weights_ignored() -> bool:
    """Whether this call passed over any, and has not yet said how to drop the light edges."""
    said = " ".join(current().notices)
    return bool(re.search(r"weighted\S* reads", said)) and not re.search("min.weight", said)


def node_numbers(graph: Graph, pairs: Array) -> Array:
    """Pairs of the graph's integer ids, as node numbers."""
    low, high = int(graph.ids[0]), int(graph.ids[-1])
    if high - low > 4 * pairs.size:
        return np.searchsorted(graph.ids, pairs)
    table = np.empty(high - low + 1, np.int32)
    table[graph.ids - low] = np.arange(graph.node_count)
    return table[np.subtract(pairs, low, dtype=np.int64)]


def weigh(
    graph: Graph,
    pairs: Array,
    weights: Array | None,
    name: str,
    options: ReadOptions,
    *,
    ids: Sequence[Hashable] | None = None,
    is_edge: Array | None = None,
    is_matrix: bool = False,
    has_columns: bool = False,
) -> Graph:
    """The graph that was built from `pairs`, with weights. If `weights` is None, each pair has 1.

    `pairs` are node numbers, or places in `ids`. `is_edge` marks the undirected ones among arcs.
    `is_matrix` says that the source lists an undirected edge at both its ends, which is no repeat.
    `has_columns` says that the reader has heeded `--weight-column`.
    """
    if not has_columns:
        _refuse_column(name, options, has_weights=weights is not None)
    reserve(_PEAK_BYTES_AN_ENTRY * len(graph.indices), f"the weights of {name}")
    pairs = np.asarray(pairs).reshape(-1, 2)
    pairs = pairs if ids is None else graph.numbers(ids)[pairs.astype(np.int32, copy=False)]
    values = np.ones(len(pairs)) if weights is None else weights
    is_link = pairs[:, 0] != pairs[:, 1]
    listed = int(np.count_nonzero(values[is_link]))
    if zeros := int(np.count_nonzero(is_link)) - listed:
        notify(
            f"{name}: a weight of 0 is no edge; {zeros:,} such {_were(zeros)} dropped", routine=True
        )
        graph = with_origin(graph, known={**graph.origin.known, "zero_weights": zeros})
    with np.errstate(over="ignore", invalid="ignore"):
        sums = _Sums(graph, pairs, values, is_edge)
        counts_once = is_matrix and (sums.is_mirrored or graph.arcs is None)
        both = (np.maximum if counts_once else np.add)(sums.forward, sums.backward)
        edge_weights, arc_weights = both + sums.undirected, sums.forward + sums.undirected
        require(
            np.isfinite(edge_weights.sum()),
            f"{name}: the sum of the weights overflows; divide them all by a large number",
        )
    if counts_once:
        _check_both_ends(graph, sums, name)
    stay_apart = counts_once or (options.directed and graph.arcs is not None)
    mutual = 0 if stay_apart else int(np.count_nonzero(sums.is_mutual)) // 2
    if (repeats := listed - sums.distinct()) or mutual:
        if weights is None:
            notify(f"{name}: each edge weighs the number of times that it is listed", routine=True)
        _note_sums(repeats, mutual, name, is_mirrored=sums.is_mirrored)
    elif listed:
        _note_even(arc_weights, name, has_weights=weights is not None)
    if not (values < 0).any():
        return with_weights(graph, edge_weights, arc_weights)
    # Only `--min-weight` lets them come this far, and what adds up to less than 0 is lighter.
    arc_weights = np.maximum(arc_weights, 0)
    if options.directed and graph.arcs is not None and not counts_once:
        once = np.maximum(sums.undirected, 0)
        edge_weights = np.maximum(arc_weights + transposed(graph, arc_weights) - once, 0)
    kept = with_weights(graph, np.maximum(edge_weights, 0), arc_weights * (edge_weights > 0))
    notify(f"{name}: edges whose weight is negative were dropped", routine=True)
    return with_origin(kept, records=graph.origin.records - int((values[is_link] < 0).sum()))


class _Sums:
    """For each entry, the weight listed from its row's node, to it, and without a direction."""

    def __init__(self, graph: Graph, pairs: Array, weights: Array, is_edge: Array | None) -> None:
        self.undirected = np.zeros(len(graph.indices))
        if graph.arcs is not None and is_edge is not None:
            once = arc_sums(graph, pairs[is_edge], weights[is_edge])
            self.undirected = once + transposed(graph, once)
            pairs, weights = pairs[~is_edge], weights[~is_edge]
        self.forward = arc_sums(graph, pairs, weights)
        self.backward = transposed(graph, self.forward)
        self.is_mutual = (self.forward > 0) & (self.backward > 0)
        self.agrees = np.isclose(self.forward, self.backward, _SYMMETRY_TOLERANCE, 0)
        self.is_mirrored = bool(self.agrees.all() and not self.undirected.any())

    def distinct(self) -> int:
        """The arcs, and the undirected edges that are not along one."""
        is_alone = (self.undirected != 0) & (self.forward == 0) & (self.backward == 0)
        return int(np.count_nonzero(self.forward) + np.count_nonzero(is_alone) // 2)


def _were(count: int) -> str:
    return "was" if count == 1 else "were"


def _refuse_column(name: str, options: ReadOptions, *, has_weights: bool) -> None:
    """A source without columns has one kind of weight at most, which may be called `weight`."""
    column = options.weight_column
    is_met = str(column).casefold() == "weight" if has_weights else not options.named_weights
    require(
        column is None or is_met,
        f"{name} has no columns or attributes for --weight-column to choose {column!r} from; pass "
        "--weighted instead",
    )


def _check_both_ends(graph: Graph, sums: _Sums, name: str) -> None:
    differs = sums.is_mutual & ~sums.agrees
    if differs.any():
        entry = int(differs.argmax())
        u, v = graph.ids[[row_of_each(graph.indptr)[entry], graph.indices[entry]]].tolist()
        raise InputError(
            f"{name} is undirected, but the edge between {u!r} and {v!r} weighs "
            f"{sums.forward[entry]:g} at one end and {sums.backward[entry]:g} at the other"
        )


def _note_even(sums: Array, name: str, *, has_weights: bool) -> None:
    if not has_weights:
        notify(f"{name} has no weights and no repeated edges, so all weights are 1")
    elif ((sums == 0) | (sums == 1)).all():
        notify(f"{name}: all weights are 1, and no edge is repeated", routine=True)


def _note_sums(repeats: int, mutual: int, name: str, *, is_mirrored: bool) -> None:
    if repeats:
        edges = "edge" if repeats == 1 else "edges"
        notify(f"{name}: {repeats:,} repeated {edges} {_were(repeats)} added up", routine=True)
    if mutual and is_mirrored:
        notify(
            f"{name} lists every edge in both directions with equal weight; the two were added "
            "up, so each edge weighs twice that"
        )
    elif mutual:
        which = "1 edge is" if mutual == 1 else f"{mutual:,} edges are"
        notify(
            f"{name}: {which} listed in both directions; undirected, the two are added up",
            routine=True,
        )


def edge_name(name: str, source: Hashable, target: Hashable) -> str:
    """Where a weight is, in a source without lines."""
    return f"{name}, the edge from {source!r} to {target!r}"


def as_asked(graph: Graph, options: ReadOptions, *, is_given: bool = False) -> Graph:
    """Drop the light edges, and then the weights unless they were asked for.

    `is_given` says that the caller passed this `Graph`, which then keeps any weights by default.
    """
    if isinstance(graph, Hypergraph):
        return _hypergraph_as_asked(graph, options, is_given)
    name, has_weights = graph.origin.path or "the graph", graph.weights is not None
    keeps = options.keeps_weights or (is_given and has_weights and options.weighted is None)
    if not options.needs_weights:
        if has_weights and not is_given and options.weighted is None:
            note_weights(name)
        count = graph.node_count
        is_complete = count > 4 and len(graph.indices) == count * (count - 1)
        if is_complete and options.weighted is None and were_weights_ignored():
            notify(
                f"{name}: every two nodes are joined, since the weights were not read; pass "
                "--weighted, or --min-weight X to keep the edges that weigh X or more"
            )
        return graph if keeps else unweighted(graph)
    if not has_weights or (graph.origin.format == "store" and not is_given):
        _refuse_column(name, options, has_weights=has_weights)
    if not has_weights:  # only a store or a `Graph` comes this far without them
        notify(
            f"{name} has no weights, so all weights are 1; its source's weights and repeats "
            "count only if that is read with --weighted"
        )
        graph = with_unit_weights(graph)
    if options.min_weight is not None:
        graph = _without_light(graph, float(options.min_weight), name, options)
    return graph if keeps else unweighted(graph)


def _hypergraph_as_asked(graph: Hypergraph, options: ReadOptions, is_given: bool) -> Graph:
    """Repeated hyperedges stay apart, so each is weighed alone."""
    name, groups = graph.origin.path or "the hypergraph", graph.hyperedges
    if (weights := groups.weights) is None:
        require(options.min_weight is None, f"{name} has no weights for --min-weight to look at")
        if options.keeps_weights:
            notify(f"{name} has no weights, so each hyperedge counts 1 each time that it is listed")
        return graph
    if graph.origin.format == "store" or is_given:
        _refuse_column(name, options, has_weights=True)
    keeps = options.keeps_weights or (is_given and options.weighted is None)
    if not keeps and not options.needs_weights and options.weighted is None:
        note_weights(name)
    with np.errstate(over="ignore"):
        require(
            np.isfinite(weights @ groups.sizes),
            f"{name}: the sum of the weights overflows; divide them all by a large number",
        )
    least = float(options.min_weight or 0)
    if len(which := np.flatnonzero((weights > 0) & (weights >= least))) < len(groups):
        light = f"less than {least:g}" if least else "0 or less"
        require(len(which), f"{name}: every hyperedge weighs {light}, so none is left")
        notify(
            f"{name}: {len(groups) - len(which):,} of {len(groups):,} hyperedges weigh {light} and "
            "were dropped",
            routine=options.min_weight is not None,
        )
        members = groups.members[row_entries(groups.starts, which)]
        graph = _with_hyperedges(
            graph, groups.with_rows(offsets(groups.sizes[which]), members, which)
        )
    if keeps:
        return graph
    bare = replace(graph.hyperedges, weights=None)
    return graph._keep("unweighted", lambda: _with_hyperedges(graph, bare))


def _with_hyperedges(graph: Hypergraph, groups: Hyperedges) -> Hypergraph:
    known = {key: fact for key, fact in graph.origin.known.items() if key != "digest"}
    return replace(graph, hyperedges=groups, origin=replace(graph.origin, known=known))


def _without_light(graph: Graph, least: float, name: str, options: ReadOptions) -> Graph:
    by_arcs = options.directed and graph.arcs is not None

    def count(counted: Graph) -> int:
        if by_arcs and counted.arcs is not None:
            return int(np.count_nonzero(counted.arcs & OUT))
        return len(counted.indices) // 2

    heavy = (without_light_arcs if by_arcs else without_light_edges)(graph, least)
    dropped, links = count(graph) - count(heavy), "arcs" if by_arcs else "edges"
    notify(
        f"{name}: {dropped:,} of {count(graph):,} {links} {_were(dropped)} lighter than {least:g} "
        "and dropped",
        urgent=not count(heavy),  # an error is likely to follow, and this is its cause
        routine=bool(count(heavy)),
    )
    if not dropped:
        return graph
    # They are no repeats, which is what `info` makes of records without an edge.
    records = graph.origin.records - (graph.edge_count - heavy.edge_count)
    return with_origin(heavy, records=records)
