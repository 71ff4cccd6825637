"""A result as a table, with a row for each node of each cluster."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import chain
from typing import Any

from motifcut.graph.names import names_of
from motifcut.io.escapes import table_cell, table_text
from motifcut.results.membership import (
    OUTSIDE,
    degree_columns,
    graph_of,
    has_degrees,
    level_columns,
    own_attributes,
    smallest_levels,
)
from motifcut.runtime.files import PathLike, atomic_file
from motifcut.runtime.meter import loading

_MOST_CLASSES = 12
#: For the attribute that names the nodes: its column, where that would only repeat `name`.
_REPEATS_NAME: dict[str | None, str] = {"name": "input_name", "label": "label"}


def _columns(result: Any, degrees: bool, attributes: bool) -> dict[str, list[Any]]:
    """A seed's levels add rows for the nodes around its cluster, which have the cluster −1."""
    columns: dict[str, list[Any]] = defaultdict(list)
    for place, cluster in enumerate(result.clusters):
        levels, members = smallest_levels(cluster), set(cluster.nodes)
        nodes = [*cluster.nodes, *(node for node in levels if node not in members)]
        columns["node"] += nodes
        columns["cluster"] += [place] * cluster.size + [OUTSIDE] * (len(nodes) - cluster.size)
        if cluster.seed is not None:
            columns["seed"] += [cluster.seed] * len(nodes)
        if seeds := set(cluster.seeds or ()):
            columns["is_seed"] += (node in seeds for node in nodes)
        if levels:
            columns["level"] += map(levels.get, nodes)
    for name, parts in level_columns(result).items() if result.levels else ():
        columns[name] += map(parts.get, columns["node"])
    if result._graph is not None and result._graph.label:
        columns["name"] += names_of(result._graph, columns["node"]) or ()
    elif any(cluster.names for cluster in result.clusters):
        named = (zip(cluster.nodes, cluster.names, strict=True) for cluster in result.clusters)
        name_of = dict(chain.from_iterable(named))
        columns["name"] += (name_of.get(node, "") for node in columns["node"])
    for cluster in result.clusters if degrees else ():
        around = [None] * (len(smallest_levels(cluster).keys() - set(cluster.nodes)))
        for name, values in degree_columns(result, cluster).items():
            columns[name] += values.tolist() + around
    if attributes:
        graph = graph_of(result, "take attributes from")
        numbers = graph.numbers(columns["node"])
        for name, values in own_attributes(graph, set(columns)).items():
            if name != _REPEATS_NAME.get(graph.label):
                columns[name] = values[numbers].tolist()
    return columns


def first_nodes(cluster: Any, most: int) -> str:
    shown = (cluster.names or cluster.nodes)[:most]
    return ", ".join(map(str, shown)) + ", …" * (cluster.size > most)


def coverage(result: Any) -> str:
    """A cover's nodes, for people to read."""
    covered, several, none = (
        result.details[f"nodes_{key}"] for key in ("covered", "in_several", "left_out")
    )
    return f"{covered:,} of {covered + none:,} nodes, {several:,} of them in several clusters"


def class_rows(clusters: Sequence[Any], most: int | None = None) -> list[dict[str, int]]:
    """Each part's nodes in each class, or in the `most` largest. Matches lie on the diagonal."""
    totals: Counter[str] = Counter()
    for cluster in clusters:
        totals.update(cluster.classes)
    kept = dict(totals.most_common(most))
    order = dict.fromkeys(chain((cluster.matched_class for cluster in clusters), kept))
    names = [name for name in order if name in kept]
    return [{name: cluster.classes.get(name, 0) for name in names} for cluster in clusters]


def class_table(clusters: Sequence[Any]) -> list[dict[str, int]]:
    """`class_rows` for people to read, with the smaller classes added up."""
    rows = class_rows(clusters, _MOST_CLASSES)
    rests = [
        sum(one.classes.values()) - sum(row.values())
        for one, row in zip(clusters, rows, strict=True)
    ]
    return [
        {"cluster \\ class": place} | row | ({"(others)": rest} if any(rests) else {})
        for place, (row, rest) in enumerate(zip(rows, rests, strict=True))
    ]


def block_table(result: Any) -> list[dict[str, int]]:
    """The arcs between the largest roles, for people to read."""
    head = "from \\ to" if result.details["directed"] else "edges between"
    return [
        {head: place} | {str(other): arcs for other, arcs in enumerate(row[:_MOST_CLASSES])}
        for place, row in enumerate(result.details["blocks"][:_MOST_CLASSES])
    ]


def to_frame(result: Any, degrees: bool, attributes: bool) -> Any:
    with loading():
        import pandas as pd
    return pd.DataFrame(_columns(result, degrees, attributes))


def save_table(result: Any, path: PathLike, kind: str) -> None:
    write_table(_columns(result, has_degrees(result), result._graph is not None), path, kind)


def write_table(columns: dict[str, list[Any]], path: PathLike, kind: str) -> None:
    delimiter = "," if kind == "csv" else "\t"
    header = delimiter.join(table_cell(name, not name.isidentifier()) for name in columns)
    rows = table_text(zip(*columns.values(), strict=True), delimiter, quote=True)
    with atomic_file(path) as file:
        file.write(f"{header}\n{rows}".encode(errors="backslashreplace"))
