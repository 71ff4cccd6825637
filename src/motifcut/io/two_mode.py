"""Graphs with two kinds of node: keeping the sides apart, and noticing when that is called for."""

import re
from collections.abc import Hashable, Sequence
from dataclasses import replace

import numpy as np

from motifcut.graph.attributes import SIDE
from motifcut.graph.build import from_integers, from_names
from motifcut.graph.core import IN, OUT, Graph, sides, with_attributes
from motifcut.graph.hypergraph import Hypergraph
from motifcut.io.options import ReadOptions
from motifcut.io.tables.cells import check_all_digits
from motifcut.io.tables.table import name_words
from motifcut.io.weighing import node_numbers
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import InputError, require

_UNNAMED = ("L", "R")
#: Where NetworkX and igraph keep a node's side.
_SIDE_ATTRIBUTES = ("bipartite", "type")
_THING = re.compile(
    r"(item|movie|film|product|book|song|track|artist|game|recipe|business|venue|board|club|group"
    r"|team|tag|event|course|project)s?"
)
_FEWEST_NODES = 10


def two_mode_graph(
    ids: Sequence[Hashable] | None,
    pairs: Array,
    titles: Sequence[str] = ("", ""),
    *,
    first_side: int | None = None,
) -> tuple[Graph, Array]:
    """The graph in which no source is a target, and the pairs as its node numbers.

    `pairs` are places in `ids`, or without those the integer ids. `titles` name the sides. If the
    `first_side` ids are one side and the rest the other, those without an edge stay.
    """
    pairs = np.asarray(pairs).reshape(-1, 2)
    is_named = len(set(titles) - {""}) == 2 and not any(title.isdecimal() for title in titles)
    names: list[str] = []
    kinds: list[str] = []
    places = np.empty(pairs.shape, np.int32)
    for end, side in enumerate(titles if is_named else _UNNAMED):
        if ids is None or first_side is None:
            used, place = np.unique(pairs[:, end], return_inverse=True)
            places[:, end] = place + len(names)
        else:
            used, places = np.split(np.arange(len(ids)), [first_side])[end], pairs
        prefix = f"{side}:" if is_named else side
        names += [f"{prefix}{one if ids is None else ids[one]}" for one in used.tolist()]
        kinds += [side] * len(used)
    graph = from_names(names, places, has_directions=True)
    return with_attributes(graph, {SIDE: kinds}, names), graph.numbers(names)[places]


def two_mode_matrix(shape: Sequence[int], cells: Array, first_id: int) -> tuple[Graph, Array]:
    """`cells` are the places of the entries, from 0."""
    ids = [node + first_id for count in shape for node in range(count)]
    return two_mode_graph(ids, cells + np.array([0, shape[0]]), first_side=shape[0])


def not_square(shape: Sequence[int]) -> str:
    return (
        f"an adjacency matrix must be square, not {' × '.join(map(str, shape))}; pass --two-mode "
        "if its rows and its columns are two kinds of node"
    )


def table_graph(
    ids: Sequence[Hashable] | None,
    pairs: Array,
    titles: Sequence[str],
    name: str,
    options: ReadOptions,
    *,
    from_text: bool = True,
) -> tuple[Graph, Array]:
    """The graph of a table's two columns, and if weights are needed its rows as node numbers."""
    if options.two_mode:
        if ids is None:
            check_all_digits(np.unique(pairs), name)
        return two_mode_graph(ids, pairs, titles)
    if ids is None:
        graph = from_integers(pairs, has_directions=True)
    else:
        graph = from_names(ids, pairs, has_directions=True, from_text=from_text)
    check_all_digits(graph.ids, name)
    doubt_one_mode(graph, titles, name)
    if options.needs_weights:
        pairs = node_numbers(graph, pairs) if ids is None else graph.numbers(ids)[pairs]
    return graph, pairs


def with_first_side(graph: Graph, ids: Sequence[Hashable]) -> Graph:
    """For a source that tells its two sides apart itself, so that the ids stay as they are."""
    is_first = np.zeros(graph.node_count, bool)
    is_first[graph.numbers(ids)] = True
    return _sided(graph, ~is_first) or graph


def as_read_from_matrix(
    graph: Graph, beside: Sequence[Hashable], above: Sequence[Hashable], name: str
) -> Graph:
    """For a matrix whose rows and columns were taken for one kind of node."""
    rows, columns = set(beside), set(above)
    if rows.isdisjoint(columns):
        notify(f"{name} was read as a two-sided matrix: its rows and its columns are the nodes")
        return with_first_side(graph, beside)
    if rows != columns:
        notify(
            f"{name}: a row and a column of the same name were read as one node; if they are two "
            "kinds of node, pass --two-mode"
        )
    return graph


def _sided(graph: Graph, is_second: Array) -> Graph | None:
    column = np.array(_UNNAMED, object)[is_second.astype(int)]
    sided = replace(graph, attributes={**graph.attributes, SIDE: column})
    return None if sides(sided) is None else sided


def with_sides(graph: Graph, options: ReadOptions) -> Graph:
    """The graph with the sides that its attributes give, or else that are asked for."""
    if isinstance(graph, Hypergraph):
        require(not options.two_mode, "a hypergraph has one kind of node; leave out --two-mode")
        return graph
    if SIDE in graph.attributes and (not options.two_mode or sides(graph) is not None):
        return graph
    for key in _SIDE_ATTRIBUTES[: 1 + options.two_mode]:
        values = graph.attributes.get(key)
        if values is not None and len(set(map(str, values))) == 2:
            text = values.astype(str)
            if sided := _sided(graph, text != min(text)):
                return sided
    if not options.two_mode:
        return graph
    is_one_way = (roles := _arc_roles(graph)) is not None and np.isin(roles, (OUT, IN)).all()
    if sided := _sided(graph, np.asarray(roles == IN) if is_one_way else _odd_steps(graph)):
        return sided
    raise InputError(
        f"{graph.origin.path or 'the graph'} does not show two sides for --two-mode: it needs a "
        "node attribute 'bipartite' of 0 or 1 that differs at the ends of every edge, or to be "
        "connected and have no cycle of odd length"
    )


def _odd_steps(graph: Graph) -> Array:
    """Whether each node is an odd number of steps from the first, if all can be reached."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import dijkstra

    shape = (graph.node_count, graph.node_count)
    matrix = csr_array((np.ones(len(graph.indices)), graph.indices.copy(), graph.indptr), shape)
    steps = dijkstra(matrix, indices=0, unweighted=True)
    return steps % 2 == 1 if np.isfinite(steps).all() else np.zeros(len(steps), bool)


def _arc_roles(graph: Graph, most: int | None = None) -> Array | None:
    """For each node, `OUT`, `IN` or both, by its arcs; or only for `most` evenly spread nodes."""
    if graph.arcs is None:
        return None
    step = graph.node_count // most + 1 if most else 1
    rows = zip(graph.indptr[:-1:step].tolist(), graph.indptr[1::step].tolist(), strict=True)
    return np.array([np.bitwise_or.reduce(graph.arcs[start:stop]) for start, stop in rows])


def doubt_one_mode(graph: Graph, titles: Sequence[str], name: str) -> None:
    """Tell the user if a table that was read with one kind of node seems to have two."""
    roles = _arc_roles(graph, most=200)
    if roles is None:
        return
    sources, targets = (int(np.count_nonzero(roles & way)) for way in (OUT, IN))
    is_large = graph.edge_count > graph.node_count >= _FEWEST_NODES
    things = [any(map(_THING.fullmatch, name_words(title))) for title in titles]
    stems = {"".join(name_words(title)[:1]) for title in titles}
    is_named = things.count(True) == 1 and len(stems) == 2
    if not graph.origin.self_loops and sources + targets == np.count_nonzero(roles):
        if is_named or (is_large and min(sources, targets) > 1):
            notify(
                f"{name} looks two-sided, which rules out triangles; --two-mode marks its two "
                "kinds of node"
            )
    elif graph.ids.dtype != object and (is_named or (is_large and _counts_twice(graph, roles))):
        notify(
            f"{name}: each column seems to number its own kind of node, but equal numbers were "
            "read as one node; --two-mode keeps them apart"
        )


def _counts_twice(graph: Graph, roles: Array) -> bool:
    """Whether both columns count from the start, and one stops early or they meet by chance."""
    loops, chance = graph.origin.self_loops, graph.origin.records / graph.node_count
    if int(graph.ids[-1]) - int(graph.ids[0]) > 2 * graph.node_count:
        return False
    if set(roles[-max(len(roles) // 5, 3) :].tolist()) not in ({OUT}, {IN}):
        return max(chance / 2, 3) <= loops <= 2 * chance
    arcs = replace(graph, directed=True).edges()  # a list with the smaller end first also does that
    return bool(loops or 0.05 < np.mean(arcs[:, 0] < arcs[:, 1]) < 0.95)
