"""A result as a table, with a row for each node of each cluster."""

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
    return pd.DataFrame(rows, columns=columns)


def write_table(result: Any, path: PathLike, delimiter: str) -> None:
    columns = _columns(result)
    numeric = all(type(node) is int for cluster in result.clusters for node in cluster.nodes)
    cell: Any = str if numeric else quoted_cell
    with atomic_file(path) as file:
        file.write(f"{delimiter.join(columns)}\n".encode())
        for place, cluster in enumerate(result.clusters):
            rest = delimiter.join(["", str(place), cell(cluster.seed)][: len(columns)])
            lines = "".join(f"{cell(node)}{rest}\n" for node in cluster.nodes)
            file.write(lines.encode(errors="backslashreplace"))
