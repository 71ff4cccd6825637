"""GraphML. Nested graphs are flattened."""

from motifcut.graph.core import Graph
from motifcut.io.formats.markup import Attributes, Network
from motifcut.io.options import ReadOptions
from motifcut.io.source import Source


class GraphML(Network):
    title = "GraphML"

    def __init__(self, source: Source, options: ReadOptions) -> None:
        #: Whether edges are arcs, in each open graph.
        self.defaults: list[bool] = []
        self.key, self.text = "", list[str]()
        self.key_is_for_edges = False
        super().__init__(source, options)

    def opened(self, tag: str, parent: str, attributes: Attributes) -> None:
        if tag == "edge" and parent == "graph":
            own = attributes.get("directed")
            self.add_edge(attributes, own.lower() in ("true", "1") if own else self.defaults[-1])
        elif tag == "node":
            self.add_node(attributes)
        elif tag == "data" and (parent == "node" or (parent == "edge" and self.links)):
            key = attributes.get("key", "")
            self.key, self.text = self.keys.get(key, key), []
            self.parser.CharacterDataHandler = self.text.append
        elif tag == "default" and self.key_is_for_edges:
            self.text = []
            self.parser.CharacterDataHandler = self.text.append
        elif tag == "NodeLabel" and self.open_nodes:  # yEd keeps a node's name in its drawing
            self.text.clear()
        elif tag == "key":
            key = attributes.get("id", "")
            self.key = self.keys[key] = attributes.get("attr.name", key).lower()
            self.key_is_for_edges = attributes.get("for", "all") in ("edge", "all")
            self.weighted |= self.key == "weight" and self.key_is_for_edges
        elif tag == "graph":
            if parent == "graphml" and self.places:
                raise self.error("a second graph starts here; save each in a file of its own")
            self.defaults.append(attributes.get("edgedefault", "").lower() == "directed")
            self.directed = self.defaults[0]
        elif tag == "hyperedge":
            raise self.error("hyperedges are not read")

    def closed(self, tag: str) -> None:
        if tag == "node":
            self.open_nodes.pop()
        elif tag == "graph":
            self.defaults.pop()
        elif tag == "NodeLabel" and self.open_nodes:
            self.open_nodes[-1].setdefault("label", "".join(self.text).strip())
        elif tag == "data" and self.path[-1] == "node":
            self.open_nodes[-1][self.key] = self._end_text()
        elif tag == "data" and self.path[-1] == "edge" and self.links:
            self.links[-1][self.key] = self._end_text()
        elif tag == "default" and self.key_is_for_edges:
            self.edge_defaults[self.key] = self._end_text()

    def _end_text(self) -> str:
        self.parser.CharacterDataHandler = None
        return "".join(self.text).strip()

    def default_names(self) -> list[str]:
        """igraph writes n0, n1, … as ids, and keeps the user's own in `name`."""
        made_up = all(node == f"n{place}" for node, place in self.places.items())
        return (made_up and self.column("name")) or list(self.places)


def read_graphml(source: Source, options: ReadOptions) -> Graph:
    return GraphML(source, options).graph()
