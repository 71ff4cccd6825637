"""What the formats that describe each node share: ids, names, classes, and edges among arcs."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from motifcut.graph.build import from_names, with_origin
from motifcut.graph.core import Graph
from motifcut.graph.names import NAME_ATTRIBUTES, with_names
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import require


@dataclass(frozen=True)
class Nodes:
    """The nodes of a file, in its order."""

    ids: Sequence[Hashable]
    #: For each node, its attributes by their names in lower case.
    attributes: Sequence[Mapping[str, Any]]

    def column(self, attribute: str) -> list[Any]:
        return [node.get(attribute) for node in self.attributes]

    def identified_by(self, attribute: str | None, name: str) -> "Nodes":
        """With the ids that `--id-attribute` asks for."""
        if attribute is None or attribute == "id":
            return self
        ids = ["" if value is None else str(value) for value in self.column(attribute.lower())]
        require(
            len(set(ids) - {""}) == len(ids),
            f"{name}: not every node has a {attribute!r} of its own",
        )
        return Nodes(ids, self.attributes)

    def graph(self, pairs: Array, *, has_directions: bool) -> Graph:
        """`pairs` are places among the nodes."""
        from_text = not any(isinstance(node, tuple) for node in self.ids)
        graph = from_names(self.ids, pairs, has_directions=has_directions, from_text=from_text)
        return with_names(graph, self.ids, *map(self.column, NAME_ATTRIBUTES))


def note_undeclared(nodes: Sequence[Hashable], name: str) -> None:
    if nodes:
        notify(f"{name}: {len(nodes):,} nodes occur only in edges, such as {nodes[0]!r}")


def with_both_ways(arcs: Array, edges: Array) -> Array:
    """Among arcs, an undirected edge goes both ways."""
    return np.concatenate([arcs, edges, edges[:, ::-1]]) if len(arcs) else edges


def as_listed(graph: Graph, arcs: Array, edges: Array) -> Graph:
    """Count records as the file lists them, not as `with_both_ways` doubles them."""
    loops = sum(int((pairs[:, 0] == pairs[:, 1]).sum()) for pairs in (arcs, edges))
    return with_origin(graph, records=len(arcs) + len(edges), self_loops=loops)
