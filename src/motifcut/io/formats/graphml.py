"""GraphML. Nested graphs are flattened."""

from contextlib import suppress

from motifcut.graph.core import Graph
from motifcut.io.formats.markup import Attributes, Network
from motifcut.io.options import ReadOptions
from motifcut.io.records import Nodes
from motifcut.io.source import Source
from motifcut.runtime.errors import InputError

#: In place of a name, for what yEd stores about its drawing.
_DRAWING = "@"


class GraphML(Network):
    title = "GraphML"

    def __init__(self, source: Source, options: ReadOptions) -> None:
        #: Whether edges are arcs, in each open graph.
        self.ways: list[bool] = []
        super().__init__(source, options)

    def opened(self, tag: str, parent: str, attributes: Attributes) -> None:
        if tag == "edge" and parent == "graph":
            own = attributes.get("directed")
            self.add_edge(attributes, own.lower() in ("true", "1") if own else self.ways[-1])
        elif tag == "data" and (parent == "node" or (parent == "edge" and self.links)):
            key = attributes.get("key", "")
            self.key = self.titles[parent].get(key, key)
            self.start_text()
        elif tag == "NodeLabel":  # yEd keeps a node's name in its drawing
            self.text.clear()
        elif tag == "key":
            key, kind = attributes.get("id", ""), attributes.get("attr.type", "")
            title = _DRAWING if "yfiles.type" in attributes else attributes.get("attr.name", key)
            self.declare(key, title, kind, attributes.get("for", "all"))
        elif tag == "graph":
            if parent == "graphml" and self.places:
                raise self.error("a second graph starts here; save each in a file of its own")
            self.ways.append(attributes.get("edgedefault", "").lower() == "directed")
            self.directed = self.ways[0]
        elif tag == "hyperedge":
            raise self.error("hyperedges are not read")

    def closed(self, tag: str) -> None:
        if tag == "graph":
            self.ways.pop()
        elif tag == "NodeLabel" and self.open_nodes and "edge" not in self.path:
            self.open_nodes[-1].setdefault("label", "".join(self.text).strip())
        elif tag == "data" and self.path[-1] == "node":
            self.open_nodes[-1][self.key] = self.end_text()
            self.open_nodes[-1].pop(_DRAWING, None)
        elif tag == "data" and self.path[-1] == "edge" and self.links:
            self.links[-1][self.key] = self.end_text()
            self.links[-1].pop(_DRAWING, None)

    def default_names(self, nodes: Nodes) -> Nodes:
        """igraph writes n0, n1, … as ids, and keeps the user's own in `name`."""
        if all(node == f"n{place}" for node, place in self.places.items()):
            with suppress(InputError):
                return nodes.identified_by("name", self.name)
        return nodes


def read_graphml(source: Source, options: ReadOptions) -> Graph:
    return GraphML(source, options).graph()
