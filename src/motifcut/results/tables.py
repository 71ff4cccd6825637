"""A result as a table, with a row for each node of each cluster."""

from itertools import zip_longest
from typing import Any

from motifcut.graph.escapes import quoted_cell
from motifcut.runtime.files import PathLike, atomic_file
from motifcut.runtime.meter import loading


def _columns(result: Any) -> list[str]:
    return ["node", "cluster"] + ["seed"] * any(
        cluster.seed is not None for cluster in result.clusters
    )


def to_frame(result: Any) -> Any:
    with loading():
        import pandas as pd
    columns = _columns(result)
    rows = [
        (node, place, cluster.seed)[: len(columns)]
        for place, cluster in enumerate(result.clusters)
        for node in cluster.nodes
    ]
    frame = pd.DataFrame(rows, columns=columns)
    names = [name for cluster in result.clusters for name in cluster.names or ()]
    return frame.assign(name=names) if names else frame


def write_table(result: Any, path: PathLike, delimiter: str) -> None:
    columns = _columns(result)
    numeric = all(type(node) is int for cluster in result.clusters for node in cluster.nodes)
    cell: Any = str if numeric else quoted_cell
    with atomic_file(path) as file:
        named = ["name"] * any(cluster.names for cluster in result.clusters)
        file.write(f"{delimiter.join(columns + named)}\n".encode())
        for place, cluster in enumerate(result.clusters):
            rest = delimiter.join(["", str(place), cell(cluster.seed)][: len(columns)])
            names = [delimiter + quoted_cell(name) for name in cluster.names or ()]
            rows = zip_longest(cluster.nodes, names, fillvalue="")
            lines = "".join(f"{cell(node)}{rest}{name}\n" for node, name in rows)
            file.write(lines.encode(errors="backslashreplace"))
