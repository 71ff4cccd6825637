"""GDF, of GUESS and Gephi: a table of nodes under `nodedef>`, and one of edges under `edgedef>`."""

import re

import numpy as np

from motifcut.graph.build import with_origin
from motifcut.graph.core import Graph
from motifcut.io.options import ReadOptions
from motifcut.io.records import Nodes, listed_graph, note_undeclared
from motifcut.io.source import Source
from motifcut.io.tables.cells import note_missing
from motifcut.io.tables.table import lines
from motifcut.io.tables.weight_column import attribute_weights
from motifcut.io.text import utf8
from motifcut.io.weighing import note_weights
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import check_time
from motifcut.runtime.errors import require

Record = dict[str, str]
_SECTION = re.compile(r"\s*(node|edge)def>(.*)", re.IGNORECASE)
#: Either kind of quote may hold commas.
_FIELD = re.compile(r"""(?:^|,)\s*(?:"((?:[^"]|"")*)"\s*(?=,|$)|'([^']*)'\s*(?=,|$)|([^,]*))""")
#: A column's name, which may hold spaces, and then its type and its default.
_COLUMN = re.compile(
    r"(?i)(.*?)(?:\s+(varchar|string|boolean|double|float|\w*int|integer|long)\b\S*)?"
    r"(?:\s+default\s+(.*))?$"
)


def _fields(text: str) -> list[str]:
    if '"' not in text and "'" not in text:
        return [field.strip() for field in text.split(",")]
    return ["".join(found).replace('""', '"').strip() for found in _FIELD.findall(text)]


def _tables(source: Source, options: ReadOptions) -> tuple[list[Record], Record, dict[int, Record]]:
    """The nodes, the types of their attributes, and the edges by their lines."""
    tables: dict[str, dict[int, Record]] = {}
    rows, names, types, defaults = None, list[str](), Record(), Record()
    for line in lines(utf8(source, options.encoding), ""):
        check_time()
        if section := _SECTION.match(line.text):
            rows = tables.setdefault(section[1].lower(), {})
            columns = [_COLUMN.findall(field)[0] for field in _fields(section[2])]
            names = [
                title if section[1].lower() == "node" else title.lower() for title, *_ in columns
            ]
            types = (
                {title: kind for title, kind, _ in columns} if rows is tables.get("node") else types
            )
            defaults = dict(
                zip(names, (default.strip("'\"") for *_, default in columns), strict=True)
            )
        elif rows is not None and not line.text.startswith("# "):
            cells = zip(names, _fields(line.text), strict=False)
            rows[line.number] = defaults | {title: cell for title, cell in cells if cell}
    require(
        len(tables) == 2,
        f"{source.name}: GDF has a line nodedef> and a line edgedef>; it may be cut off",
    )
    return list(tables["node"].values()), types, tables["edge"]


def _nodes(records: list[Record], types: Record, edges: list[list[str]], name: str) -> Nodes:
    """The first column is the id, whatever it is called."""
    nodes = {next(iter(node.values())): dict(list(node.items())[1:]) for node in records}
    nodes.pop("", None)
    undeclared = list(dict.fromkeys(end for edge in edges for end in edge if end not in nodes))
    note_undeclared(undeclared, name)
    require(nodes or undeclared, f"{name}: the GDF file has no nodes")
    return Nodes([*nodes, *undeclared], [*nodes.values(), *({} for _ in undeclared)], types)


def gdf_nodes(source: Source, options: ReadOptions) -> Nodes:
    nodes = _nodes(*_tables(source, options)[:2], [], source.name)
    return nodes.identified_by(options.id_attribute, source.name)


def _ends(edge: Record) -> list[str]:
    return [edge["node1"], edge.get("node2", "")] if "node1" in edge else list(edge.values())[:2]


def read_gdf(source: Source, options: ReadOptions) -> Graph:
    records, types, listed = _tables(source, options)
    numbers = [line for line, edge in listed.items() if len(_ends(edge)) == 2 and all(_ends(edge))]
    links = [listed[line] for line in numbers]
    note_missing(len(listed) - len(links), len(links), source.name)
    if links and "weight" in links[0] and not options.needs_weights:
        note_weights(source.name)
    ends = list(map(_ends, links))
    nodes = _nodes(records, types, ends, source.name)
    place = {node: number for number, node in enumerate(nodes.ids)}
    # Without a column `directed`, the ends keep their order, as in an edge list.
    is_arc = np.array(
        [edge.get("directed", "").lower() in ("", "true", "1") for edge in links], bool
    )
    name, first = source.name, links[0] if links else {}
    skipped = ["directed", *(("node1", "node2") if "node1" in first else list(first)[:2])]

    def weights() -> Array | None:
        return attribute_weights(
            links, lambda edge: f"{name}, line {numbers[edge]}", name, options, skipped
        )

    pairs = [place[end] for edge in ends for end in edge]
    nodes = nodes.identified_by(options.id_attribute, name)
    return with_origin(listed_graph(nodes, pairs, is_arc, name, options, weights), format="GDF")
