"""GDF, of GUESS and Gephi: a table of nodes under `nodedef>`, and one of edges under `edgedef>`."""

import re

import numpy as np

from motifcut.graph.build import with_origin
from motifcut.graph.core import Graph
from motifcut.io.options import ReadOptions
from motifcut.io.records import (
    Nodes,
    as_listed,
    note_undeclared,
    with_both_ways,
)
from motifcut.io.source import Source
from motifcut.io.tables.cells import note_missing
from motifcut.io.tables.table import lines
from motifcut.io.tables.weight_column import attribute_weights
from motifcut.io.text import utf8
from motifcut.io.weighing import note_weights, weigh
from motifcut.runtime.budget import check_time
from motifcut.runtime.errors import require

Record = dict[str, str]
_SECTION = re.compile(r"\s*(node|edge)def>(.*)", re.IGNORECASE)
#: Either kind of quote may hold commas.
_FIELD = re.compile(r"""(?:^|,)\s*(?:"((?:[^"]|"")*)"\s*(?=,|$)|'([^']*)'\s*(?=,|$)|([^,]*))""")


def _fields(text: str) -> list[str]:
    if '"' not in text and "'" not in text:
        return [field.strip() for field in text.split(",")]
    return ["".join(found).replace('""', '"').strip() for found in _FIELD.findall(text)]


def _tables(source: Source, options: ReadOptions) -> tuple[dict[int, Record], dict[int, Record]]:
    """The nodes and the edges, by their lines."""
    tables: dict[str, dict[int, Record]] = {}
    rows, names = None, list[str]()
    for line in lines(utf8(source, options.encoding), ""):
        check_time()
        if section := _SECTION.match(line.text):
            rows = tables.setdefault(section[1].lower(), {})
            names = ["".join(field.lower().split()[:1]) for field in _fields(section[2])]
        elif rows is not None and not line.text.startswith("# "):
            rows[line.number] = dict(zip(names, _fields(line.text), strict=False))
    require(
        len(tables) == 2,
        f"{source.name}: GDF has a line nodedef> and a line edgedef>; it may be cut off",
    )
    return tables["node"], tables["edge"]


def _nodes(records: dict[int, Record], edges: list[list[str]], name: str) -> Nodes:
    """The first column is the id, whatever it is called."""
    nodes = {next(iter(node.values())): dict(list(node.items())[1:]) for node in records.values()}
    nodes.pop("", None)
    undeclared = list(dict.fromkeys(end for edge in edges for end in edge if end not in nodes))
    note_undeclared(undeclared, name)
    require(nodes or undeclared, f"{name}: the GDF file has no nodes")
    return Nodes([*nodes, *undeclared], [*nodes.values(), *({} for _ in undeclared)])


def gdf_nodes(source: Source, options: ReadOptions) -> Nodes:
    nodes = _nodes(_tables(source, options)[0], [], source.name)
    return nodes.identified_by(options.id_attribute, source.name)


def _ends(edge: Record) -> list[str]:
    return [edge["node1"], edge.get("node2", "")] if "node1" in edge else list(edge.values())[:2]


def read_gdf(source: Source, options: ReadOptions) -> Graph:
    records, listed = _tables(source, options)
    numbers = [line for line, edge in listed.items() if len(_ends(edge)) == 2 and all(_ends(edge))]
    links = [listed[line] for line in numbers]
    note_missing(len(listed) - len(links), len(links), source.name)
    if links and "weight" in links[0] and not options.needs_weights:
        note_weights(source.name)
    ends = list(map(_ends, links))
    nodes = _nodes(records, ends, source.name)
    place = {node: number for number, node in enumerate(nodes.ids)}
    pairs = np.array([[place[u], place[v]] for u, v in ends], np.int32).reshape(-1, 2)
    # Without a column `directed`, the ends keep their order, as in an edge list.
    is_arc = np.array(
        [edge.get("directed", "true").lower() in ("true", "1") for edge in links], bool
    )
    arcs, edges = pairs[is_arc], pairs[~is_arc]
    nodes = nodes.identified_by(options.id_attribute, source.name)
    graph = nodes.graph(with_both_ways(arcs, edges), has_directions=bool(len(arcs)))
    if options.needs_weights:
        name, first = source.name, links[0] if links else {}
        skipped = ["directed", *(("node1", "node2") if "node1" in first else list(first)[:2])]
        weights = attribute_weights(
            links, lambda edge: f"{name}, line {numbers[edge]}", name, options, skipped
        )
        graph = weigh(
            graph, pairs, weights, name, options, ids=nodes.ids, is_edge=~is_arc, has_columns=True
        )
    return with_origin(as_listed(graph, arcs, edges), format="GDF")
