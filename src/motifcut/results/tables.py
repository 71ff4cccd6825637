"""A result as a table, with a row for each node of each cluster."""

from collections import defaultdict
from itertools import chain
from typing import Any

from motifcut.io.escapes import quoted_cell
from motifcut.results.membership import (
    OUTSIDE,
    degree_columns,
    has_degrees,
    level_columns,
    smallest_levels,
)
from motifcut.runtime.files import PathLike, atomic_file
from motifcut.runtime.meter import loading


def _columns(result: Any, degrees: bool) -> dict[str, list[Any]]:
    """A seed's levels add rows for the nodes around its cluster, which have the cluster −1."""
    columns: dict[str, list[Any]] = defaultdict(list)
    for place, cluster in enumerate(result.clusters):
        levels, members = smallest_levels(cluster), set(cluster.nodes)
        nodes = [*cluster.nodes, *(node for node in levels if node not in members)]
        columns["node"] += nodes
        columns["cluster"] += [place] * cluster.size + [OUTSIDE] * (len(nodes) - cluster.size)
        if cluster.seed is not None:
            columns["seed"] += [cluster.seed] * len(nodes)
        if levels:
            columns["level"] += map(levels.get, nodes)
    for name, parts in level_columns(result).items() if result.levels else ():
        columns[name] += map(parts.get, columns["node"])
    if any(cluster.names for cluster in result.clusters):
        named = (zip(cluster.nodes, cluster.names, strict=True) for cluster in result.clusters)
        name_of = dict(chain.from_iterable(named))
        columns["name"] += (name_of.get(node, "") for node in columns["node"])
    for cluster in result.clusters if degrees else ():
        around = [None] * (len(smallest_levels(cluster).keys() - set(cluster.nodes)))
        for name, values in degree_columns(result, cluster).items():
            columns[name] += values.tolist() + around
    return columns


def to_frame(result: Any, degrees: bool) -> Any:
    with loading():
        import pandas as pd
    return pd.DataFrame(_columns(result, degrees))


def write_table(result: Any, path: PathLike, delimiter: str) -> None:
    columns = _columns(result, has_degrees(result))
    cells = (
        map(quoted_cell if _is_text(name, columns) else _number, values)
        for name, values in columns.items()
    )
    with atomic_file(path) as file:
        for row in chain([columns], zip(*cells, strict=True)):
            file.write(f"{delimiter.join(row)}\n".encode(errors="backslashreplace"))


def _is_text(name: str, columns: dict[str, list[Any]]) -> bool:
    numeric = all(type(node) is int for node in columns["node"])
    return name == "name" or (name in ("node", "seed") and not numeric)


def _number(value: float | None) -> str:
    return "" if value is None else str(value)
