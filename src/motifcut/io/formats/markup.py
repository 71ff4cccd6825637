"""The streaming XML parser under GraphML and GEXF.

NetworkX's readers expand entities, hold the whole tree, and refuse edges among arcs.
"""

import re
from abc import ABC, abstractmethod
from array import array
from typing import Any
from xml.parsers import expat

import numpy as np

from motifcut.graph.build import with_origin
from motifcut.graph.core import Graph
from motifcut.graph.limits import check_nesting
from motifcut.io.options import ReadOptions
from motifcut.io.records import (
    Nodes,
    as_listed,
    note_undeclared,
    with_both_ways,
)
from motifcut.io.source import Source
from motifcut.io.tables.weight_column import attribute_weights
from motifcut.io.text import utf8
from motifcut.io.weighing import note_weights, weigh
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import check_time
from motifcut.runtime.errors import InputError, require

Attributes = dict[str, str]
_ENCODING = re.compile(rb"""<\?xml[^>]{0,99}encoding\s*=\s*["'](?!(?i:utf|us-ascii))([\w.-]+)""")
_BLOCK_BYTES = 2**22


class Network(ABC):
    """The nodes and edges of a document. A format says what its elements mean."""

    title = ""

    def __init__(self, source: Source, options: ReadOptions) -> None:
        self.name, self.options = source.name, options
        #: The open elements, and the attributes of the open nodes.
        self.path: list[str] = []
        self.open_nodes: list[Attributes] = []
        self.nodes: dict[str, Attributes] = {}
        self.places: dict[str, int] = {}
        #: The names of attributes, by the keys that stand for them.
        self.keys: Attributes = {}
        self.arcs, self.edges = array("i"), array("i")
        self.directed = self.weighted = False
        #: Only if weights are needed: each edge's attributes, line, and whether it is an arc.
        self.links: list[Attributes] | None = [] if options.needs_weights else None
        self.lines, self.is_arc = array("q"), array("b")
        #: What an edge has for the attributes that it leaves out.
        self.edge_defaults: Attributes = {}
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

    @abstractmethod
    def closed(self, tag: str) -> None:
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
        tag = tag.rpartition(":")[2]
        if not self.path and tag != self.title.lower():
            raise self.error(f"the document is <{tag[:60]}>, not {self.title}")
        parent = self.path[-1] if self.path else ""
        self.path.append(tag)
        check_nesting(len(self.path), self.name)
        self.opened(tag, parent, attributes)

    def _end(self, _: str) -> None:
        self.closed(self.path.pop())

    def _place(self, attributes: Attributes, key: str) -> int:
        if not attributes.get(key):
            raise self.error(f"this {self.path[-1]} has no {key}")
        return self.places.setdefault(attributes[key], len(self.places))

    def add_node(self, attributes: Attributes) -> None:
        self._place(attributes, "id")
        self.open_nodes.append(self.nodes.setdefault(attributes["id"], attributes))

    def add_edge(self, attributes: Attributes, directed: bool) -> None:
        ends = self._place(attributes, "source"), self._place(attributes, "target")
        (self.arcs if directed else self.edges).extend(ends)
        if self.links is not None:
            self.links.append({})
            self.lines.append(self.parser.CurrentLineNumber)
            self.is_arc.append(directed)

    def default_names(self) -> list[str]:
        return list(self.places)

    def column(self, attribute: str) -> list[str] | None:
        """The attribute's values, if each node has one of its own."""
        values = [self.nodes.get(node, {}).get(attribute, "") for node in self.places]
        return values if len(set(values) - {""}) == len(values) else None

    def all_nodes(self) -> Nodes:
        attribute = self.options.id_attribute
        ids = list(self.places) if attribute else self.default_names()
        nodes = Nodes(ids, [self.nodes.get(node, {}) for node in self.places])
        return nodes.identified_by(attribute, self.name)

    def _weights(self, links: list[Attributes]) -> Array | None:
        def where(edge: int) -> str:
            return f"{self.name}, line {self.lines[edge]}"

        links = [self.edge_defaults | link for link in links] if self.edge_defaults else links
        return attribute_weights(links, where, self.name, self.options)

    def graph(self) -> Graph:
        if self.weighted and self.links is None:
            note_weights(self.name)
        note_undeclared([node for node in self.places if node not in self.nodes], self.name)
        arcs, edges = (np.array(ends, np.int32).reshape(-1, 2) for ends in (self.arcs, self.edges))
        directed = bool(len(arcs)) or (self.directed and not len(edges))
        nodes = self.all_nodes()
        graph = nodes.graph(with_both_ways(arcs, edges), has_directions=directed)
        if self.links is not None:
            is_arc, pairs = np.array(self.is_arc, bool), np.empty((len(self.links), 2), np.int32)
            pairs[is_arc], pairs[~is_arc] = arcs, edges
            weights = self._weights(self.links)
            graph = weigh(
                graph,
                pairs,
                weights,
                self.name,
                self.options,
                ids=nodes.ids,
                is_edge=~is_arc,
                has_columns=True,
            )
        described = "with directions" if directed else "undirected"
        return with_origin(as_listed(graph, arcs, edges), format=f"{self.title}, {described}")
