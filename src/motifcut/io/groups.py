"""From the groups that a source lists to its hypergraph: ids, attributes and weights."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any

import numpy as np

from motifcut.graph.attributes import SIDE, as_column
from motifcut.graph.build import number_by_table, with_origin
from motifcut.graph.core import OUT, Graph, sides, with_attributes
from motifcut.graph.hypergraph import HYPEREDGE, Hyperedges, Hypergraph, from_groups
from motifcut.graph.ids import sort_ids
from motifcut.graph.names import with_usual_label
from motifcut.io.options import NO_COLUMN, ReadOptions
from motifcut.io.records import Nodes
from motifcut.io.tables.weight_column import attribute_weights
from motifcut.io.weighing import note_weights
from motifcut.runtime.arrays import Array, offsets, row_entries, row_of_each
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import InputError, require

#: The attributes of each node or hyperedge, by its id.
Described = Mapping[Hashable, Mapping[str, Any]]
#: The side of an incidence graph that is not `HYPEREDGE`.
NODE = "node"


def built(ids: Array, listed: Hyperedges, name: str) -> Hypergraph:
    empty = f"{name} is empty: it has no hyperedge of two or more nodes"
    require(listed.sizes.max(initial=0) > 1, empty)
    graph = from_groups(ids, listed)
    require(len(graph.hyperedges), empty)
    return graph


def numbered(
    values: Array, names: Sequence[Hashable] | None = None, *, from_text: bool = True
) -> tuple[Array, Array]:
    """The ids that occur, in order, and each value's number. It may overwrite the values.

    The values are places in `names`, or without those the integer ids.
    """
    low, high = (int(values.min()), int(values.max())) if len(values) else (0, 0)
    if high - low < 4 * len(values) + 1024:
        is_room = values.dtype == np.int32 and values.flags.writeable and values.flags.c_contiguous
        numbers = values if is_room else np.empty(len(values), np.int32)
        ids = number_by_table(values, low, high, numbers)
    else:
        ids, numbers = np.unique(values, return_inverse=True)
    if names is None:
        return ids.astype(np.int64), numbers
    ids, ranks = sort_ids([names[place] for place in ids.tolist()], from_text=from_text)
    return ids, ranks[numbers]


def from_pins(
    nodes: tuple[Array, Array], groups: tuple[Array, Array], weights: Array | None, name: str
) -> Hypergraph:
    """From two columns, each as ids and a number a pin. A hyperedge's pins share its weight."""
    (ids, members), (group_ids, group) = nodes, groups
    starts = offsets(np.bincount(group, minlength=len(group_ids)))
    if (group[1:] < group[:-1]).any():
        order = np.argsort(group, kind="stable")
        members, weights = members[order], None if weights is None else weights[order]
    if (each := weights) is not None:
        weights = each[starts[:-1].clip(max=len(each) - 1)]
        if (differs := each != weights[rows := row_of_each(starts)]).any():
            row = rows[pin := int(differs.argmax())]
            raise InputError(
                f"{name}: the members of the hyperedge {group_ids.tolist()[row]!r} weigh "
                f"{weights[row]:g} and {each[pin]:g}, but a hyperedge has one weight; give all "
                "its members the same, or read it without weights"
            )
    return built(ids, Hyperedges(starts, members, weights, group_ids), name)


def from_table(
    ids: Sequence[Hashable] | None,
    pairs: Array,
    weights: Array | None,
    titles: Sequence[str],
    name: str,
    *,
    from_text: bool = True,
) -> Hypergraph:
    """From rows of a node and its hyperedge: places in `ids`, or without those integer ids."""
    nodes, groups = (numbered(pairs[:, end].copy(), ids, from_text=from_text) for end in (0, 1))
    first, second = map(repr, titles) if all(titles) else ("the first end", "the second")
    notify(
        f"{name}: {first} was read as the node, and {second} as its hyperedge; --columns names "
        "them in that order"
        + ", and --format hyperedges reads a hyperedge a row"
        * (not titles[0]),
        routine=titles[0].casefold() == NODE,
    )
    return from_pins(nodes, groups, weights, name)


def from_described(
    groups: Mapping[Hashable, Iterable[Hashable]],
    name: str,
    options: ReadOptions,
    nodes: Described | None = None,
    edges: Described | None = None,
) -> Hypergraph:
    """From each hyperedge's members by its id. `nodes` may also have some that are in none."""
    nodes, lists = nodes or {}, list(map(list, groups.values()))
    try:
        known = list(dict.fromkeys(chain(nodes, *lists)))
    except TypeError:
        raise InputError(f"{name}: a member is a list or a mapping, not a node id") from None
    places = {node: place for place, node in enumerate(known)}
    known = [node.item() if isinstance(node, np.generic) else node for node in known]
    require(
        all(node is not None and node == node for node in known),
        f"{name}: a member is missing, as None or NaN; leave it out of its group",
    )
    described = Nodes(known, [nodes.get(node, {}) for node in known])
    described = described.identified_by(options.id_attribute, name)
    ids, numbers = sort_ids(described.ids, from_text=options.id_attribute is not None)
    members = numbers[np.fromiter(map(places.__getitem__, chain.from_iterable(lists)), np.int32)]
    keys = list(groups)
    records = [edges.get(key, {}) for key in keys] if edges else []
    titles = [key for key in dict.fromkeys(chain.from_iterable(records)) if key != "weight"]
    listed = Hyperedges(
        offsets(np.fromiter(map(len, lists), np.int64)),
        members,
        _weights(keys, records, name, options),
        as_column(keys),
        {str(title): as_column(record.get(title) for record in records) for title in titles},
    )
    graph = described.attached_to(built(ids, listed, name), from_text=False)
    assert isinstance(graph, Hypergraph)
    return graph


def _weights(
    ids: list[Hashable], records: list[Mapping[str, Any]], name: str, options: ReadOptions
) -> Array | None:
    """The attribute `weight` is 1 where it is left out, as in XGI and HyperNetX."""
    given = [record.get("weight") for record in records]
    if not options.needs_weights:
        if options.weighted is None and any(weight not in (None, 1) for weight in given):
            note_weights(name)
        return None
    if any(weight is not None for weight in given):
        records = [{"weight": 1, **record} for record in records]
    return attribute_weights(
        records or [{}], lambda edge: f"{name}, the hyperedge {ids[edge]!r}", name, options
    )


def refuse_weight_column(name: str, options: ReadOptions) -> None:
    require(
        options.named_weights in (None, "weight"),
        f"{name} has no columns for --weight-column to choose {options.weight_column!r} from",
    )


def note_directions(count: int, name: str) -> None:
    if count:
        notify(f"{name}: the directions of {count:,} members are ignored; head and tail are one")


def from_two_mode(graph: Graph, options: ReadOptions) -> Graph:
    """The first side's nodes, with a hyperedge for each node of the second."""
    name, kinds = graph.origin.path or "the graph", sides(graph)
    if kinds is None:
        raise InputError(
            f"{name} is a graph with one kind of node, so it has no groups for --hypergraph; "
            "`motifcut instances -o x.hgr` writes a motif's instances as a hypergraph"
        )
    titles = sorted(set(kinds.tolist()), key=lambda title: (title == HYPEREDGE, str(title)))
    if graph.arcs is not None and len(sources := row_of_each(graph.indptr)[graph.arcs == OUT]):
        titles.sort(key=lambda title: title != kinds[sources[0]])
    left, right = (np.flatnonzero(kinds == title) for title in titles)
    (ids, numbers), (group_ids, ranks) = map(_bare, (graph.ids[left], graph.ids[right]), titles)
    entries = row_entries(graph.indptr, right)
    members = numbers[np.searchsorted(left, graph.indices[entries])]
    has_weights = graph.weights is not None and options.weight_column != NO_COLUMN
    weights = graph.weights[entries] if graph.weights is not None and has_weights else None
    notify(f"{name}: the side {titles[0]!r} holds the nodes, and {titles[1]!r} the hyperedges")
    groups = (group_ids, np.repeat(ranks, graph.degrees[right]))
    found = from_pins((ids, members), groups, weights if options.needs_weights else None, name)
    columns = {key: values[left] for key, values in graph.attributes.items() if key != SIDE}
    return with_origin(
        with_usual_label(with_attributes(found, columns, ids[numbers].tolist())),
        path=graph.origin.path,
        sha256=graph.origin.sha256,
        format=graph.origin.format,
    )


def _bare(ids: Array, side: str) -> tuple[Array, Array]:
    """One side's ids in order, without the side in front, and the number of each."""
    names, prefix = ids.tolist(), side if side in ("L", "R") else f"{side}:"
    if all(isinstance(one, str) and one.startswith(prefix) for one in names):
        names = [one.removeprefix(prefix) for one in names]
    return sort_ids(names, from_text=True)


def for_groups(options: ReadOptions) -> ReadOptions:
    """To a reader of tables and matrices, nodes and hyperedges are two kinds of node."""
    return replace(options, two_mode=True) if options.hypergraph else options
