"""GEXF, as Gephi writes it. Times and hierarchy are ignored."""

from motifcut.graph.core import Graph
from motifcut.io.formats.markup import Attributes, Network
from motifcut.io.options import ReadOptions
from motifcut.io.source import Source


class Gexf(Network):
    title = "GEXF"
    _owner = "node"

    def opened(self, tag: str, parent: str, attributes: Attributes) -> None:
        if tag == "edge":
            own = attributes.get("type", "").lower()
            self.add_edge(attributes, own == "directed" if own else self.directed)
            self.weighted |= "weight" in attributes
            if self.links and "weight" in attributes:
                self.links[-1]["weight"] = attributes["weight"]
                self.defaults["edge"].setdefault("weight", "1")  # Gephi leaves this one out
        elif tag == "attvalue" and self.links and self.path[-3:-2] == ["edge"]:
            key = attributes.get("for", attributes.get("id", ""))
            title, value = self.titles["edge"].get(key, key), attributes.get("value", "")
            # One that changes over time keeps all its values, and so is no number.
            earlier = self.links[-1].get(title, value)
            self.links[-1][title] = value if earlier == value else f"{earlier[:60]}; {value}"
        elif tag == "attvalue" and self.open_nodes:
            key = attributes.get("for", attributes.get("id", ""))
            self.open_nodes[-1][self.titles["node"].get(key, key)] = attributes.get("value", "")
        elif tag == "attributes":
            self._owner = attributes.get("class", "edge")
        elif tag == "attribute":
            key, kind = attributes.get("id", ""), attributes.get("type", "")
            self.declare(key, attributes.get("title", key), kind, self._owner)
        elif tag == "position" and parent == "node":
            self.open_nodes[-1] |= {axis: attributes.get(axis, "") for axis in "xy"}
        elif tag == "graph":
            self.directed = attributes.get("defaultedgetype", "").lower() == "directed"


def read_gexf(source: Source, options: ReadOptions) -> Graph:
    return Gexf(source, options).graph()
