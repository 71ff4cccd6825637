"""GEXF, as Gephi writes it. Times and hierarchy are ignored."""

from motifcut.graph.core import Graph
from motifcut.graph.readers.formats.markup import Attributes, Network
from motifcut.graph.readers.options import ReadOptions
from motifcut.graph.readers.source import Source


class Gexf(Network):
    title = "GEXF"
    _about_nodes = False

    def opened(self, tag: str, parent: str, attributes: Attributes) -> None:
        if tag == "edge":
            own = attributes.get("type", "").lower()
            self.add_edge(attributes, own == "directed" if own else self.directed)
            self.weighted |= "weight" in attributes
        elif tag == "node":
            self.add_node(attributes)
        elif tag == "attvalue" and self.open_nodes:
            key = attributes.get("for", attributes.get("id", ""))
            self.open_nodes[-1][self.keys.get(key, key)] = attributes.get("value", "")
        elif tag == "attributes":
            self._about_nodes = attributes.get("class") == "node"
        elif tag == "attribute" and self._about_nodes:
            title = attributes.get("title", "").lower().replace(" ", "_")
            self.keys[attributes.get("id", "")] = title
        elif tag == "graph":
            self.directed = attributes.get("defaultedgetype", "").lower() == "directed"

    def closed(self, tag: str) -> None:
        if tag == "node":
            self.open_nodes.pop()


def read_gexf(source: Source, options: ReadOptions) -> Graph:
    return Gexf(source, options).graph()
