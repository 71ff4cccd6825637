"""GML. NetworkX's reader refuses real files that repeat an edge, so this one is our own."""

import re
from typing import Any

from motifcut.graph.core import Graph
from motifcut.graph.limits import check_nesting
from motifcut.io.options import ReadOptions
from motifcut.io.records import Nodes, listed_graph
from motifcut.io.source import Source
from motifcut.io.tables.weight_column import attribute_weights
from motifcut.io.text import character_references, utf8
from motifcut.io.weighing import note_weights
from motifcut.runtime.arrays import Array
from motifcut.runtime.errors import InputError, require

_TOKEN = re.compile(r'#[^\n]*|"[^"]*"?|[\[\]]|[^\s\[\]"]+')
_NODE, _EDGE = ["graph", "node"], ["graph", "edge"]
_ENDS = ("source", "target")
Attributes = dict[str, Any]


class _Document:
    """The first graph of a file: its own values, its nodes and its edges."""

    def __init__(self, source: Source, options: ReadOptions) -> None:
        self.name, self.text = source.name, utf8(source, options.encoding, by_line=False).decode()
        self.values: Attributes = {}
        self.nodes: list[Attributes] = []
        self.edges: list[Attributes] = []
        #: An attribute is text if some value of it is in quotes.
        self.types: dict[str, str] = {}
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
        key, in_node = None, False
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
                if path in (_NODE, _EDGE):
                    (self.nodes if path[1] == "node" else self.edges).append(records[-1])
                del path[-1], records[-1]
                in_node = path == _NODE
            elif key is None:
                if token[0] in '["':
                    raise self.error(match.start(), f"{token[:20]!r} where a key should be")
                key = token.lstrip("@")  # "@" holds a record's offset
                if not in_node or key.lower() in ("id", "label"):
                    key = key.lower()
            elif token == "[":
                path.append(key.lower())
                check_nesting(len(path), self.name)
                records.append({"@": match.start()})
                key, in_node = None, path == _NODE
            else:
                if token[0] == '"':
                    token = character_references(token[1:-1], named=True)
                    if in_node:
                        self.types[key] = "string"
                elif in_node and token.lower() == "nan":
                    token = ""
                records[-1][key] = token
                key = None
        raise self.error(len(self.text), "the file ends before its graph does; it may be cut off")

    def all_nodes(self, attribute: str | None) -> Nodes:
        """The ids are the labels where each node has one of its own, as in NetworkX."""
        for node in self.nodes:
            if "id" not in node:
                raise self.error(node["@"], "this node has no 'id'")
        nodes = Nodes([node["id"] for node in self.nodes], self.nodes, self.types)
        require(len(set(nodes.ids)) == len(nodes.ids), f"{self.name}: two nodes have the same 'id'")
        if attribute is None and len(set(nodes.column("label")) - {None, ""}) == len(nodes.ids):
            attribute = "label"
        return nodes.identified_by(attribute, self.name)


def read_gml(source: Source, options: ReadOptions) -> Graph:
    document, name = _Document(source, options), source.name
    nodes, edges = document.all_nodes(options.id_attribute), document.edges
    position = {node["id"]: place for place, node in enumerate(document.nodes)}
    for edge in edges:
        for end in _ENDS:
            if edge.get(end) not in position:
                raise document.error(edge["@"], f"the {end} of this edge is not one of the nodes")
    if not options.needs_weights and any({"weight", "value"} & edge.keys() for edge in edges[:100]):
        note_weights(name)

    def weights() -> Array | None:
        return attribute_weights(
            edges, lambda edge: document.where(edges[edge]["@"]), name, options, ("@", *_ENDS)
        )

    pairs = [position[edge[end]] for edge in edges for end in _ENDS]
    return listed_graph(
        nodes, pairs, document.values.get("directed") == "1", name, options, weights
    )


def gml_nodes(source: Source, options: ReadOptions) -> Nodes:
    return _Document(source, options).all_nodes(options.id_attribute)
