"""GEXF, as Gephi writes it. Times and hierarchy are ignored."""

from motifcut.graph.core import Graph
from motifcut.io.formats.markup import Attributes, Network
from motifcut.io.options import ReadOptions
from motifcut.io.source import Source


class Gexf(Network):
    title = "GEXF"
    _about_nodes = False

    def __init__(self, source: Source, options: ReadOptions) -> None:
        #: The names of the edges' attributes. Their keys may be those of the nodes' too.
        self.edge_keys: Attributes = {}
        super().__init__(source, options)

    def opened(self, tag: str, parent: str, attributes: Attributes) -> None:
        if tag == "edge":
            own = attributes.get("type", "").lower()
            self.add_edge(attributes, own == "directed" if own else self.directed)
            self.weighted |= "weight" in attributes
            if self.links and "weight" in attributes:
                self.links[-1]["weight"] = attributes["weight"]
                self.edge_defaults["weight"] = "1"  # Gephi leaves this one out
        elif tag == "node":
            self.add_node(attributes)
        elif tag == "attvalue" and self.links and self.path[-3:-2] == ["edge"]:
            key = attributes.get("for", attributes.get("id", ""))
            title, value = self.edge_keys.get(key, key), attributes.get("value", "")
            # One that changes over time keeps all its values, and so is no number.
            earlier = self.links[-1].get(title, value)
            self.links[-1][title] = value if earlier == value else f"{earlier[:60]}; {value}"
        elif tag == "attvalue" and self.open_nodes:
            key = attributes.get("for", attributes.get("id", ""))
            self.open_nodes[-1][self.keys.get(key, key)] = attributes.get("value", "")
        elif tag == "attributes":
            self._about_nodes = attributes.get("class") == "node"
        elif tag == "attribute" and self._about_nodes:
            title = attributes.get("title", "").lower().replace(" ", "_")
            self.keys[attributes.get("id", "")] = title
        elif tag == "attribute":
            self.edge_keys[attributes.get("id", "")] = attributes.get("title", "").lower()
        elif tag == "graph":
            self.directed = attributes.get("defaultedgetype", "").lower() == "directed"

    def closed(self, tag: str) -> None:
        if tag == "node":
            self.open_nodes.pop()


def read_gexf(source: Source, options: ReadOptions) -> Graph:
    return Gexf(source, options).graph()
