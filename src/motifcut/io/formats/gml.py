"""GML. NetworkX's reader refuses real files that repeat an edge, so this one is our own."""

import re
from typing import Any

import numpy as np

from motifcut.graph.core import Graph
from motifcut.graph.limits import check_nesting
from motifcut.io.options import ReadOptions
from motifcut.io.records import Nodes
from motifcut.io.source import Source
from motifcut.io.tables.weight_column import attribute_weights
from motifcut.io.text import character_references, utf8
from motifcut.io.weighing import note_weights, weigh
from motifcut.runtime.errors import InputError, require

_TOKEN = re.compile(r'#[^\n]*|"[^"]*"?|[\[\]]|[^\s\[\]"]+')
Attributes = dict[str, Any]


class _Document:
    """The first graph of a file: its own values, its nodes and its edges."""

    def __init__(self, source: Source, options: ReadOptions) -> None:
        self.name, self.text = source.name, utf8(source, options.encoding, by_line=False).decode()
        self.values: Attributes = {}
        self.nodes: list[Attributes] = []
        self.edges: list[Attributes] = []
        self._parse()
        require(self.nodes, f"{self.name}: the GML file has no nodes")

    def where(self, offset: int) -> str:
        line = self.text.count("\n", 0, offset) + 1
        return f"{self.name}, line {line}"

    def error(self, offset: int, message: str) -> InputError:
        return InputError(f"{self.where(offset)}: {message}")

    def _parse(self) -> None:
        path: list[str] = []
        records: list[Attributes] = [{}]
        key = None
        for match in _TOKEN.finditer(self.text):
            token = match[0]
            if token[0] == "#":
                continue
            if token == "]":
                if key is not None or not path:
                    raise self.error(match.start(), "a ']' where a value or key should be")
                if path == ["graph"]:
                    self.values = records[-1]
                    return
                if path in (["graph", "node"], ["graph", "edge"]):
                    (self.nodes if path[1] == "node" else self.edges).append(records[-1])
                del path[-1], records[-1]
            elif key is None:
                if token[0] in '["':
                    raise self.error(match.start(), f"{token[:20]!r} where a key should be")
                key = token.lower().lstrip("@")  # "@" holds a record's offset
            elif token == "[":
                path.append(key)
                check_nesting(len(path), self.name)
                records.append({"@": match.start()})
                key = None
            else:
                records[-1][key] = (
                    character_references(token[1:-1], named=True) if token[0] == '"' else token
                )
                key = None
        raise self.error(len(self.text), "the file ends before its graph does; it may be cut off")

    def column(self, attribute: str) -> list[str]:
        for node in self.nodes:
            if attribute not in node:
                raise self.error(node["@"], f"this node has no {attribute!r}")
        return [node[attribute] for node in self.nodes]

    def names(self, attribute: str | None) -> list[str]:
        """The labels where each node has one of its own, as in NetworkX; else the ids."""
        if attribute is None:
            labels = {node.get("label") for node in self.nodes} - {None, ""}
            attribute = "label" if len(labels) == len(self.nodes) else "id"
        names = self.column(attribute.lower())
        require(
            len(set(names)) == len(names), f"{self.name}: two nodes have the same {attribute!r}"
        )
        return names


def read_gml(source: Source, options: ReadOptions) -> Graph:
    document = _Document(source, options)
    position = {key: place for place, key in enumerate(document.names("id"))}
    pairs = np.empty((len(document.edges), 2), np.int32)
    for row, edge in enumerate(document.edges):
        for side, end in enumerate(("source", "target")):
            if edge.get(end) not in position:
                raise document.error(edge["@"], f"the {end} of this edge is not one of the nodes")
            pairs[row, side] = position[edge[end]]
    directed = document.values.get("directed") == "1"
    nodes = Nodes(document.names(options.id_attribute), document.nodes)
    graph, name, edges = nodes.graph(pairs, has_directions=directed), source.name, document.edges
    if options.needs_weights:
        weights = attribute_weights(
            edges,
            lambda edge: document.where(edges[edge]["@"]),
            name,
            options,
            ("@", "source", "target"),
        )
        return weigh(graph, pairs, weights, name, options, ids=nodes.ids, has_columns=True)
    if any("weight" in edge or "value" in edge for edge in edges[:100]):
        note_weights(name)
    return graph


def gml_nodes(source: Source, options: ReadOptions) -> Nodes:
    document = _Document(source, options)
    return Nodes(document.names(options.id_attribute), document.nodes)
