"""Files that name nodes: ground truth (a label a node, or a community a line) and node lists."""

import json
import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import chain

import numpy as np

from motifcut.graph.core import Graph
from motifcut.graph.ids import from_json
from motifcut.graph.readers.dispatch import locate, packed_format
from motifcut.graph.readers.formats.gexf import Gexf
from motifcut.graph.readers.formats.gml import gml_labels
from motifcut.graph.readers.formats.graphml import GraphML
from motifcut.graph.readers.formats.linqs import linqs_labels
from motifcut.graph.readers.node_table import NodeTable, count_nodes, read_node_table
from motifcut.graph.readers.options import ReadOptions
from motifcut.graph.readers.source import Source, load
from motifcut.graph.readers.tables.table import whole_numbers
from motifcut.graph.readers.text import utf8
from motifcut.runtime.arrays import Array, offsets, union
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import InputError, require
from motifcut.runtime.files import PathLike

KINDS = ("labels", "communities")
_LABEL_COLUMN = re.compile(
    r"(community|cluster|(modularity)?class|club|group|part|partition|department|value|label)(id)?"
)
_LABELS_IN: dict[str, Callable[[Source, ReadOptions], list[tuple[str, str]]]] = {
    "gml": gml_labels,
    "linqs": linqs_labels,
    "graphml": lambda source, options: GraphML(source, options).labels(),
    "gexf": lambda source, options: Gexf(source, options).labels(),
}


@dataclass(frozen=True)
class Truth:
    """Known communities, as ascending node numbers. They may overlap and leave nodes out."""

    communities: tuple[Array, ...]
    path: str | None = None
    sha256: str | None = None


def by_label(labelled: Iterable[tuple[Hashable, Hashable]]) -> list[list[Hashable]]:
    groups = defaultdict(list)
    for node, label in labelled:
        groups[label].append(node)
    return list(groups.values())


def truth_from(
    graph: Graph, groups: Mapping[Hashable, Hashable] | Iterable[Iterable[Hashable]], name: str
) -> tuple[Array, ...]:
    """Communities of ids, or a label for each id, as node numbers. Unknown ids are left out."""
    lists = by_label(groups.items()) if isinstance(groups, Mapping) else list(map(list, groups))
    ids = list(chain.from_iterable(lists))
    numbers = graph._find(ids)
    require((numbers >= 0).any(), f"{name} names no node of the graph")
    if unknown := [ids[place] for place in np.flatnonzero(numbers < 0)]:
        notify(
            f"{name}: {len(set(unknown)):,} ids are not in the graph and were left out, such as "
            f"{unknown[0]!r}"
        )
    parts = np.split(numbers, offsets(np.array([len(members) for members in lists]))[1:-1])
    return tuple(filter(len, (union(part[part >= 0]) for part in parts)))


def read_truth(
    path: PathLike, graph: Graph, kind: str | None = None, options: ReadOptions | None = None
) -> Truth:
    require(
        kind is None or kind in KINDS, f"the truth format is {' or '.join(KINDS)}, not {kind!r}"
    )
    options = options or ReadOptions()
    source, form = locate(
        path, replace(options, format="edges") if str(path).endswith(".json") else options
    )
    if source.suffix == ".json":
        groups = _saved_clusters(source, utf8(source, by_line=False))
    elif form in _LABELS_IN:
        groups = by_label(_LABELS_IN[form](source, options))
    else:
        require(
            form not in ("mat", "mtx", "npz", "pajek", "parquet"),
            f"{source.name}: communities are not read from {form} files; save them as a table",
        )
        table = read_node_table(source, graph, options, "truth|label|communit|cluster|node")
        groups = _table_groups(table, kind or _guess_kind(table))
    return Truth(truth_from(graph, groups, source.name), str(path), source.sha256)


def _table_groups(table: NodeTable, kind: str) -> list[list[Hashable]]:
    if kind == "communities":
        rows = [list(filter(None, row.fields)) for row in table.rows]
        members = iter(whole_numbers(list(chain.from_iterable(rows))))
        return [[next(members) for _ in row] for row in rows]
    node = table.node_column()
    label = _label_column(table, node)
    cells = (row.fields for row in table.rows if len(row.fields) > max(node, label))
    labelled = [fields for fields in cells if fields[label] and fields[node]]
    nodes = whole_numbers([fields[node] for fields in labelled])
    return by_label(zip(nodes, (fields[label] for fields in labelled), strict=True))


def _label_column(table: NodeTable, node: int) -> int:
    """The last that is named so, or else the last. Gephi's `Label` is a name, not a class."""
    others = [place for place in range(len(table.names) or 2) if place != node][::-1] or [1]
    named = [
        column
        for column in others
        if _LABEL_COLUMN.fullmatch("".join(table.names[column : column + 1]))
    ]
    vague = ("label", "value")
    return min(named, key=lambda one: table.names[one] in vague) if named else others[0]


def _guess_kind(table: NodeTable) -> str:
    """Two columns are nodes and labels, unless they pair nodes off with no repeat."""
    if len(table.names) > 1:
        return "labels"
    rows, graph = table.rows, table.graph
    while len(rows) > 1 and not count_nodes(graph, rows[0].fields[:1]) and len(rows[0].fields) != 2:
        rows = rows[1:]
    seconds = [row.fields[1] for row in rows if len(row.fields) > 1]
    if max(len(row.fields) for row in rows) != 2:
        has_labels = len(set(seconds)) < len(seconds) and not count_nodes(graph, seconds[:200])
        return "labels" if has_labels else "communities"
    are_nodes = count_nodes(graph, table.column(0)) and (graph._find(seconds) >= 0).all()
    paired_off = are_nodes and len(set(seconds)) == len(seconds)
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
    if packed_format(source) != "excel":
        data = utf8(source, by_line=False)
        if re.match(rb'\s*\{\s*"', data) or source.suffix == ".json":
            return _saved_clusters(source, data)[0], source.sha256
    table = read_node_table(source, graph, ReadOptions(), "seed|node")
    ids: list[str] = []
    if len(table.names) > 1 and any(len(row.fields) > 1 for row in table.rows):
        node = table.node_column()
        ids = [cell for row in table.rows for cell in row.fields[node : node + 1] if cell]
        if count_nodes(graph, ids[:200]):
            return list(whole_numbers(ids)), source.sha256
    lines = [row.line.text.strip() for row in table.rows]
    ids = []
    for row, line, number in zip(table.rows, lines, graph._find(lines), strict=True):
        ids += [line] if number >= 0 else filter(None, row.fields)  # a name may hold spaces
    return list(whole_numbers(ids)), source.sha256
