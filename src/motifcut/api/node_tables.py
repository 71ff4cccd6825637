"""Tables of numbers with a row for each node: degrees, positions and orbits."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np

from motifcut.graph.core import Graph
from motifcut.graph.names import asked_names
from motifcut.io.escapes import table_text
from motifcut.io.write import output_file, write_columns
from motifcut.runtime.arrays import Array
from motifcut.runtime.files import PathLike, check_writable
from motifcut.runtime.threads import even_spans

#: A file to write, or True to keep the table in the result only.
Wanted = PathLike | bool | None
_CELLS_A_BLOCK = 2**20


def check_files(*wanted: Wanted) -> None:
    for path in wanted:
        if not isinstance(path, bool | None):
            check_writable(path)


def node_table(
    graph: Graph, values: Mapping[str, Array], wanted: Wanted, *, header: bool = True
) -> dict[str, Array]:
    """The columns between the ids and any names. They are written if a file is wanted."""
    named = {} if (names := asked_names(graph)) is None else {"name": names}
    columns = {"node": graph.ids, **values, **named}
    if not isinstance(wanted, bool | None):
        _, *rest = columns.values()
        delimiter = "," if header and ".csv" in Path(str(wanted).lower()).suffixes[-2:] else "\t"
        with output_file(wanted) as file:
            file.write(table_text([columns] if header else [], delimiter).encode())
            for start, stop in even_spans(graph.node_count, _CELLS_A_BLOCK // len(columns)):
                nodes = np.arange(start, stop)[:, None]
                write_columns(
                    file, graph.ids, nodes, *(one[start:stop] for one in rest), delimiter=delimiter
                )
    return columns
