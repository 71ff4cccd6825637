"""The streaming XML parser under GraphML and GEXF.

NetworkX's readers expand entities, hold the whole tree, and refuse edges among arcs.
"""

import re
from abc import ABC, abstractmethod
from array import array
from typing import Any
from xml.parsers import expat

import numpy as np

from motifcut.graph.core import Graph
from motifcut.graph.limits import check_nesting
from motifcut.io.options import ReadOptions
from motifcut.io.records import Nodes, described, listed_graph, note_undeclared
from motifcut.io.source import Source
from motifcut.io.tables.weight_column import attribute_weights
from motifcut.io.text import utf8
from motifcut.io.weighing import note_weights
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import check_time
from motifcut.runtime.errors import InputError, require

Attributes = dict[str, str]
_ENCODING = re.compile(rb"""<\?xml[^>]{0,99}encoding\s*=\s*["'](?!(?i:utf|us-ascii))([\w.-]+)""")
_BLOCK_BYTES = 2**22
_FOREIGN = "foreign element"


class Network(ABC):
    """The nodes and edges of a document. A format says what its elements mean."""

    title = ""

    def __init__(self, source: Source, options: ReadOptions) -> None:
        self.name, self.options = source.name, options
        #: The open elements, and the attributes of the open nodes.
        self.path: list[str] = []
        self.prefix = ""
        self.open_nodes: list[Attributes] = []
        self.nodes: dict[str, Attributes] = {}
        self.places: dict[str, int] = {}
        #: For nodes and for edges: the attributes' names by their keys, and their defaults.
        self.titles: dict[str, Attributes] = {"node": {}, "edge": {}}
        self.defaults: dict[str, Attributes] = {"node": {}, "edge": {}}
        self.types: Attributes = {}
        #: The attribute that was declared or opened last, what it is for, and its text so far.
        self.key, self.owners, self.text = "", list[str](), list[str]()
        self.ends, self.is_arc = array("i"), array("b")
        self.directed = self.weighted = False
        #: Only if weights are needed: each edge's attributes and its line.
        self.links: list[Attributes] | None = [] if options.needs_weights else None
        self.lines = array("q")
        self.parser = expat.ParserCreate("utf-8")
        declared = _ENCODING.match(source.data)
        self._parse(
            utf8(
                source,
                options.encoding or (declared[1].decode() if declared else None),
                by_line=False,
            )
        )

    @abstractmethod
    def opened(self, tag: str, parent: str, attributes: Attributes) -> None:
        """Take in an element that has just opened inside `parent`."""

    def closed(self, tag: str) -> None:  # noqa: B027
        """Finish the element that has just closed."""

    def error(self, message: str) -> InputError:
        return InputError(f"{self.name}, line {self.parser.CurrentLineNumber}: {message}")

    def _parse(self, data: bytes) -> None:
        self.parser.StartElementHandler, self.parser.EndElementHandler = self._start, self._end
        self.parser.StartDoctypeDeclHandler = self._doctype
        data = data.lstrip()
        try:
            for start in range(0, len(data), _BLOCK_BYTES):
                check_time()
                self.parser.Parse(data[start : start + _BLOCK_BYTES], False)
            self.parser.Parse(b"", True)
        except expat.ExpatError as error:
            raise self.error(
                f"the XML is cut off or damaged ({expat.ErrorString(error.code)})"
            ) from None
        require(self.places, f"{self.name}: the {self.title} file has no nodes")

    def _doctype(self, *declaration: Any) -> None:
        if declaration[-1]:
            raise self.error("XML that defines entities or a DTD of its own is not read")

    def _start(self, tag: str, attributes: Attributes) -> None:
        prefix, _, tag = tag.rpartition(":")
        self.prefix = self.prefix if self.path else prefix
        if not self.path and tag != self.title.lower():
            raise self.error(f"the document is <{tag[:60]}>, not {self.title}")
        parent = self.path[-1] if self.path else ""
        # What a value holds is another program's business, whatever its elements are called.
        is_inside = parent in ("data", "default", _FOREIGN) and tag != "NodeLabel"
        if is_inside or (prefix != self.prefix and tag in ("node", "edge", "graph")):
            tag = _FOREIGN
        self.path.append(tag)
        check_nesting(len(self.path), self.name)
        if tag == "node":
            self._place(attributes, "id")
            self.open_nodes.append(self.nodes.setdefault(attributes["id"], attributes))
        elif tag == "default" and parent in ("key", "attribute"):
            self.start_text()
        else:
            self.opened(tag, parent, attributes)

    def _end(self, _: str) -> None:
        tag = self.path.pop()
        if tag == "node":
            self.open_nodes.pop()
        elif tag == "default" and self.path[-1] in ("key", "attribute"):
            text = self.end_text()
            for owner in self.owners:
                self.defaults[owner][self.titles[owner][self.key]] = text
        elif tag != _FOREIGN:
            self.closed(tag)

    def start_text(self) -> None:
        self.text = []
        self.parser.CharacterDataHandler = self.text.append

    def end_text(self) -> str:
        self.parser.CharacterDataHandler = None
        return "".join(self.text).strip()

    def declare(self, key: str, title: str, kind: str, owner: str) -> None:
        """An attribute of nodes, edges or all. Those of edges go by their names in lower case."""
        self.key, self.owners = key, [own for own in self.titles if owner in (own, "all")]
        if "node" in self.owners:
            self.titles["node"][key], self.types[title] = title, kind
        if "edge" in self.owners:
            self.titles["edge"][key] = title.lower()
            self.weighted |= title.lower() == "weight"

    def _place(self, attributes: Attributes, key: str) -> int:
        if not attributes.get(key):
            raise self.error(f"this {self.path[-1]} has no {key}")
        return self.places.setdefault(attributes[key], len(self.places))

    def add_edge(self, attributes: Attributes, directed: bool) -> None:
        self.ends.extend((self._place(attributes, "source"), self._place(attributes, "target")))
        self.is_arc.append(directed)
        if self.links is not None:
            self.links.append({})
            self.lines.append(self.parser.CurrentLineNumber)

    def default_names(self, nodes: Nodes) -> Nodes:
        return nodes

    def all_nodes(self) -> Nodes:
        records = [self.defaults["node"] | self.nodes.get(node, {}) for node in self.places]
        nodes, attribute = Nodes(list(self.places), records, self.types), self.options.id_attribute
        return nodes.identified_by(attribute, self.name) if attribute else self.default_names(nodes)

    def _weights(self) -> Array | None:
        links = [self.defaults["edge"] | link for link in self.links or ()]
        return attribute_weights(
            links, lambda edge: f"{self.name}, line {self.lines[edge]}", self.name, self.options
        )

    def graph(self) -> Graph:
        if self.weighted and self.links is None:
            note_weights(self.name)
        note_undeclared([node for node in self.places if node not in self.nodes], self.name)
        is_arc = np.array(self.is_arc, bool) if self.is_arc else self.directed
        graph = listed_graph(
            self.all_nodes(), self.ends, is_arc, self.name, self.options, self._weights
        )
        return described(graph, self.title)
