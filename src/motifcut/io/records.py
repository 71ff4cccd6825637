"""What the formats that describe each node share: ids, names, classes, and edges among arcs."""

import re
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any

import numpy as np

from motifcut.graph.build import from_names, with_origin
from motifcut.graph.core import Graph, with_attributes
from motifcut.graph.names import with_usual_label
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import require

_TYPES: tuple[tuple[re.Pattern[str], Callable[[str], Any]], ...] = (
    (re.compile(r"0|-?[1-9][0-9]{0,17}"), int),
    (re.compile(r"-?(0|[1-9][0-9]{0,14})(\.[0-9]+)?([eE][-+]?[0-9]{1,2})?"), float),
    (re.compile(r"(?i)true|false"), lambda cell: cell.lower() == "true"),
)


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
        return self.attached_to(graph)

    def attached_to(self, graph: Graph, *, from_text: bool = True) -> Graph:
        """The graph with these nodes' attributes. Of a file's, one that repeats the ids is none."""
        keys = dict.fromkeys(chain.from_iterable(self.attributes))
        columns = {str(key): [node.get(key) for node in self.attributes] for key in keys}
        if from_text:
            ids = list(map(str, self.ids))
            columns = {
                key: typed(cells)
                for key, cells in columns.items()
                if key not in ("id", "@")
                and list(map(str, cells)) != ids
                and not any(isinstance(cell, dict) for cell in cells)
            }
        return with_usual_label(with_attributes(graph, columns, self.ids))


def typed(cells: Sequence[Any]) -> list[Any]:
    """Text as numbers or booleans, if all of it is. `007` stays text, and "" is no value."""
    cells = [None if cell == "" else cell for cell in cells]
    filled = [cell for cell in cells if cell is not None]
    if all(isinstance(cell, str) for cell in filled):
        for pattern, convert in _TYPES:
            if all(map(pattern.fullmatch, filled)):
                return [None if cell is None else convert(cell) for cell in cells]
    return cells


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
