"""Files that name nodes: ground truth (a label a node, or a community a line) and node lists."""

import json
import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import chain

import numpy as np

from motifcut.graph.attributes import SIDE
from motifcut.graph.core import Graph
from motifcut.graph.hypergraph import HYPEREDGE, Hypergraph
from motifcut.graph.ids import from_json
from motifcut.graph.names import are_nodes, as_ids, attribute_named
from motifcut.io.dispatch import locate, packed_format
from motifcut.io.escapes import distinct
from motifcut.io.formats.benson import positional_labels
from motifcut.io.formats.gdf import gdf_nodes
from motifcut.io.formats.gexf import Gexf
from motifcut.io.formats.gml import gml_nodes
from motifcut.io.formats.graphml import GraphML
from motifcut.io.formats.hif import hif_nodes
from motifcut.io.formats.linqs import linqs_labels
from motifcut.io.formats.node_link import node_link_nodes
from motifcut.io.formats.pajek import pajek_nodes
from motifcut.io.formats.parquet import parquet_frame
from motifcut.io.group_writers import is_hif_name
from motifcut.io.node_table import NodeTable, count_nodes, node_column, read_node_table
from motifcut.io.options import ReadOptions
from motifcut.io.records import Nodes, note_lookalikes
from motifcut.io.source import Source, load
from motifcut.io.tables.cells import check_not_rounded
from motifcut.io.tables.classes import class_column
from motifcut.io.tables.column_kinds import profile_column
from motifcut.io.tables.frame import Frame, as_cell, is_missing
from motifcut.io.tables.table import (
    SAMPLE_LINES,
    column_number,
    plain_name,
    usual_width,
    whole_numbers,
)
from motifcut.io.text import utf8
from motifcut.runtime.arrays import Array, offsets, union
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import InputError, require
from motifcut.runtime.files import PathLike

#: The ids in each class, by its name; or by its place, where classes have no names.
Groups = dict[Hashable, list[Hashable]]
KINDS = ("labels", "communities")
#: Where Newman, NetworkX and Gephi keep a node's class.
_CLASS_ATTRIBUTES = ("value", "gt", "community", "club", "class", "group", "modularityclass")
_NODES_IN: dict[str, Callable[[Source, ReadOptions], Nodes]] = {
    "gdf": gdf_nodes,
    "gml": gml_nodes,
    "hif": hif_nodes,
    "pajek": pajek_nodes,
    "graphml": lambda source, options: GraphML(source, options).all_nodes(),
    "gexf": lambda source, options: Gexf(source, options).all_nodes(),
}
_SAVED_GRAPHS = ("gexf", "graphml", "hif")
_SAVED = ["node", "cluster"]
_SAVED_LEVELS = [[*_SAVED, seed, "level"] for seed in ("seed", "is_seed")]
#: How a message ends, for each role that a file of classes may have.
_HINTS = {"truth": "; --truth-column chooses the column"}


@dataclass(frozen=True)
class Truth:
    """Known communities, as ascending node numbers. They may overlap and leave nodes out."""

    communities: tuple[Array, ...]
    names: tuple[str, ...]
    path: str | None = None
    sha256: str | None = None


def by_label(labelled: Iterable[tuple[Hashable, Hashable]]) -> Groups:
    groups = defaultdict(list)
    for node, label in labelled:
        groups[label].append(node)
    note_lookalikes(groups, "the truth", "classes")
    return dict(groups)


def numbered(lists: Iterable[Iterable[Hashable]]) -> Groups:
    return dict(enumerate(map(list, lists)))


def truth_from(
    graph: Graph, groups: Mapping[Hashable, Hashable] | Iterable[Iterable[Hashable]], name: str
) -> tuple[Array, ...]:
    """Communities of ids, or a label for each id, as node numbers."""
    named = by_label(groups.items()) if isinstance(groups, Mapping) else numbered(groups)
    return known_classes(graph, named, name).communities


def attribute_classes(graph: Graph, choice: str) -> Truth:
    key = attribute_named(graph, choice)
    pairs = zip(graph.ids.tolist(), map(as_cell, graph.attributes[key].tolist()), strict=True)
    return known_classes(graph, by_label(pair for pair in pairs if pair[1]), repr(key))


def known_classes(graph: Graph, groups: Groups, name: str) -> Truth:
    """Unknown ids are left out."""
    lists = list(groups.values())
    ids = as_ids(graph, chain.from_iterable(lists))
    numbers = graph._find(ids)
    require((numbers >= 0).any(), f"{name} names no node of the graph")
    if unknown := [ids[place] for place in np.flatnonzero(numbers < 0)]:
        notify(
            f"{name}: {len(set(unknown)):,} ids are not in the graph and were left out, such as "
            f"{unknown[0]!r}"
        )
    parts = np.split(numbers, offsets(np.array([len(members) for members in lists]))[1:-1])
    named = zip(distinct(map(str, groups)), (part[part >= 0] for part in parts), strict=True)
    kept = {label: union(members) for label, members in named if len(members)}
    return Truth(tuple(kept.values()), tuple(kept))


def read_truth(
    path: PathLike,
    graph: Graph,
    kind: str | None = None,
    options: ReadOptions | None = None,
    *,
    column: str | None = None,
    role: str = "truth",
) -> Truth:
    """`column` names the column or the node attribute that holds the classes."""
    require(
        kind is None or kind in KINDS, f"the truth format is {' or '.join(KINDS)}, not {kind!r}"
    )
    options = options or ReadOptions()
    require(column is None or kind != "communities", "--truth-column needs a label a node")
    source, form = locate(path, options)
    name, hint = source.name, _HINTS.get(role, "")
    if form == "json" or (source.suffix == ".json" and form != "hif"):
        if nodes := node_link_nodes(source, options):
            groups = _attribute_groups(nodes, column, name, role)
        else:
            require(column is None, f"{name} has no columns for --truth-column to choose from")
            groups = numbered(_saved_clusters(source, utf8(source, by_line=False)))
    elif form in _NODES_IN:
        groups = _attribute_groups(_NODES_IN[form](source, options), column, name, role)
    elif form == "parquet":
        groups = frame_groups(parquet_frame(source), graph, column, role)
    elif form == "linqs":
        require(column is None, f"{name} has no columns for --truth-column to choose from")
        groups = by_label(linqs_labels(source, options))
    elif (
        form in ("edges", "hmetis")
        and column is None
        and kind != "communities"
        and (labels := positional_labels(source, graph, options.encoding))
    ):
        groups = by_label(labels)
    else:
        require(
            form not in ("dimacs", "dl", "mat", "mtx", "npz", "tgf"),
            f"{name}: communities are not read from {form} files; save them as a table",
        )
        table = read_node_table(source, graph, options, "truth|label|communit|cluster|node")
        if column is None and (kind or _guess_kind(table)) == "communities":
            groups = _listed_groups(table)
        else:
            groups = _labelled_groups(table, column, name, hint)
        check_not_rounded(
            (field for row in table.rows[:SAMPLE_LINES] for field in row.fields[:1]), name
        )
    if role == "cover":
        groups.pop("-1", None)  # a saved result's nodes in no cluster
    return replace(known_classes(graph, groups, name), path=str(path), sha256=source.sha256)


def _listed_groups(table: NodeTable) -> Groups:
    rows = [list(filter(None, row.fields)) for row in table.rows]
    members = iter(whole_numbers(list(chain.from_iterable(rows))))
    return numbered([next(members) for _ in row] for row in rows)


def _class_place(
    names: Sequence[str],
    columns: Sequence[Sequence[str]],
    node: int,
    choice: str | None,
    name: str,
    hint: str,
) -> int:
    """Of columns that are equally likely: under a header the last, and without one the first."""
    if choice is not None:
        place = column_number(str(choice), names, name)
        require(place < len(columns), f"{name} has only {len(columns)} columns")
        require(place != node, f"{name}: the column {choice!r} holds the nodes, not their classes")
        return place
    if list(names[:2]) == _SAVED:  # a saved result, whatever attributes follow
        return 1
    others = [
        profile_column(place, "".join(names[place : place + 1]), cells)
        for place, cells in enumerate(columns)
        if place != node
    ]
    return class_column(others[::-1] if names else others, name, hint).place


def _labelled_groups(table: NodeTable, choice: str | None, name: str, hint: str) -> Groups:
    width = max(len(table.names) or usual_width(table.rows), 2)
    rows = [row.fields + [""] * (width - len(row.fields)) for row in table.rows]
    columns = [[fields[place] for fields in rows] for place in range(width)]
    node = table.node_column()
    label = _class_place(table.names, columns, node, choice, name, hint)
    labelled = [fields for fields in rows if fields[label] and fields[node]]
    nodes = table.ids([fields[node] for fields in labelled], node)
    return by_label(zip(nodes, (fields[label] for fields in labelled), strict=True))


def frame_groups(frame: Frame, graph: Graph, choice: str | None, role: str) -> Groups:
    """The classes in a table of nodes, by the rules for a file."""
    values = [frame.values(place, None).tolist() for place in range(len(frame.names))]
    columns = [list(map(as_cell, column)) for column in values]
    names = frame.names if len(columns) > 2 else []
    node = node_column(graph, names, [cells[:SAMPLE_LINES] for cells in columns])
    label = _class_place(frame.names, columns, node, choice, f"the {role}", _HINTS.get(role, ""))
    pairs = zip(values[node], values[label], strict=True)
    rows = [pair for pair in pairs if not any(map(is_missing, pair))]
    nodes = (int(one) if isinstance(one, float) and one.is_integer() else one for one, _ in rows)
    ids = as_ids(graph, nodes, frame.names[node])
    return by_label(zip(ids, (label for _, label in rows), strict=True))


def _attribute_groups(nodes: Nodes, choice: str | None, name: str, role: str) -> Groups:
    hint = _HINTS.get(role, "")
    keys = [key for key in nodes.titles() if key.lower() not in ("id", "@")]
    cells = {key: list(map(as_cell, nodes.column(key))) for key in keys}
    if {"clusters", "memberships"} <= cells.keys() and choice in (None, "clusters"):  # our cover
        pairs = zip(nodes.ids, cells["clusters"], strict=True)
        return by_label((node, one) for node, text in pairs for one in text.split(";") if one)
    if choice is None and role != "truth" and "cluster" in keys:
        key = "cluster"  # a saved result, whatever classes its graph brought along
    elif choice is not None:
        key = next((key for key in keys if plain_name(key) == plain_name(choice)), "")
        require(
            key,
            f"{name}: the nodes have no {choice!r}, but {', '.join(map(repr, keys)) or 'an id'}",
        )
    else:
        require(keys, f"{name}: the nodes have no attribute to use as truth")
        columns = [profile_column(0, key, cells[key]) for key in keys]
        usual = [
            column
            for key in _CLASS_ATTRIBUTES
            for column in columns
            if plain_name(column.name) == key and len(column.counts) < column.filled
        ]
        key = class_column(columns, name, hint, preferred=usual[0] if usual else None).name
    return by_label(pair for pair in zip(nodes.ids, cells[key], strict=True) if pair[1])


def _guess_kind(table: NodeTable) -> str:
    """Two columns are nodes and labels, unless they pair nodes off with no repeat."""
    if len(table.names) > 1:
        return "labels"
    rows, graph = table.rows, table.graph
    while len(rows) > 1 and not count_nodes(graph, rows[0].fields[:1]) and len(rows[0].fields) != 2:
        rows = rows[1:]
    seconds = [row.fields[1] for row in rows if len(row.fields) > 1]
    if max(len(row.fields) for row in rows) != 2:
        is_regular = len({len(row.fields) for row in rows}) == 1
        has_repeats = len(set(seconds)) < len(seconds)
        has_labels = (has_repeats or is_regular) and not count_nodes(graph, seconds[:200])
        return "labels" if has_labels else "communities"
    all_nodes = count_nodes(graph, table.column(0)) and are_nodes(graph, seconds).all()
    paired_off = all_nodes and len(set(seconds)) == len(seconds)
    return "communities" if paired_off else "labels"


def _saved_clusters(source: Source, data: bytes) -> list[list[Hashable]]:
    """JSON: a saved result, a list of lists of ids, or one list."""
    with suppress(ValueError, LookupError, TypeError, RecursionError):
        saved = json.loads(data)
        if isinstance(saved, dict):
            saved = [cluster["nodes"] for cluster in saved["clusters"]]
        groups = saved if isinstance(saved[0], list) else [saved]
        if all(isinstance(node, int | float | str | list) for group in groups for node in group):
            ids = [list(map(from_json, group)) for group in groups]
            hash(tuple(chain.from_iterable(ids)))  # a mapping within an id is a TypeError
            return ids
    raise InputError(f"{source.name}: not a list of nodes or a saved result")


def read_nodes(path: PathLike, graph: Graph) -> tuple[list[Hashable], str]:
    """The ids in a node list or in a saved result's first cluster, and the file's hash."""
    source = load(path)
    if source.members and packed_format(source) != "excel":
        source = source.choose_member(None, lambda _: True)
    if (form := "hif" if is_hif_name(source.name) else source.suffix[1:]) in _SAVED_GRAPHS:
        nodes = _NODES_IN[form](source, ReadOptions())
        return _first_cluster(nodes, graph, source.name), source.sha256
    if packed_format(source) != "excel":
        data = utf8(source, by_line=False)
        if re.match(rb'\s*\{\s*"', data) or source.suffix == ".json":
            return _saved_clusters(source, data)[0], source.sha256
    table = read_node_table(source, graph, ReadOptions(), "seed|node")
    ids: list[str] = []
    if len(table.names) > 1 and any(len(row.fields) > 1 for row in table.rows):
        node, rows = table.node_column(), table.rows
        if table.names[:4] in _SAVED_LEVELS:  # it also lists the nodes around the cluster
            rows = [row for row in rows if row.fields[1:2] != ["-1"]]
        ids = [cell for row in rows for cell in row.fields[node : node + 1] if cell]
        if count_nodes(graph, ids[:200]):
            return table.ids(ids, node), source.sha256
    lines = [row.line.text.strip() for row in table.rows]
    ids = []
    for row, line, is_node in zip(table.rows, lines, are_nodes(graph, lines), strict=True):
        ids += [line] if is_node else filter(None, row.fields)  # a name may hold spaces
    return table.ids(ids, 0), source.sha256


def _first_cluster(nodes: Nodes, graph: Graph, name: str) -> list[Hashable]:
    """A hypergraph's file may also have a node for each hyperedge, which is no member."""
    rows = zip(nodes.ids, map(as_cell, nodes.column("cluster")), nodes.column(SIDE), strict=True)
    is_hypergraph = isinstance(graph, Hypergraph)
    ids = [
        node
        for node, cluster, side in rows
        if cluster == "0" and not (is_hypergraph and side == HYPEREDGE)
    ]
    require(ids, f"{name} is a graph with no cluster, not a list of nodes or a saved result")
    return ids
