"""The immutable CSR graph."""

import hashlib
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from motifcut.graph.attributes import SIDE, Attributes, as_column
from motifcut.graph.ids import as_integer
from motifcut.runtime.arrays import Array, frozen, row_of_each
from motifcut.runtime.errors import InputError, suggestion

Kept = TypeVar("Kept")

#: The values of `Graph.arcs`, seen from the row's node.
OUT, IN, MUTUAL = 1, 2, 3


@dataclass(frozen=True)
class Origin:
    """Where a graph came from, and what reading it dropped."""

    path: str | None = None
    sha256: str | None = None
    format: str = "memory"
    records: int = 0
    self_loops: int = 0
    #: What is known without a pass over the graph, such as a store's digest.
    known: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """A simple graph with nodes numbered 0 to n − 1 in the order of the user's `ids`.

    `indices[indptr[u]:indptr[u + 1]]` are u's neighbours in either direction, ascending. If the
    source had directions, `arcs` holds `OUT`, `IN` or `MUTUAL` for each of those entries, so one
    graph serves undirected and directed motifs. `directed` decides only how edges are counted
    and written.
    """

    ids: Array
    indptr: Array
    indices: Array
    arcs: Array | None = None
    directed: bool = False
    origin: Origin = field(default_factory=Origin)
    #: In a weighted graph, a positive number for each entry: its edge's weight, from either end.
    weights: Array | None = None
    #: If it also has directions: the weight of the arc from the row's node, or 0 if there is none.
    arc_weights: Array | None = None
    #: For each attribute's name, a value for each node, in the order of `ids`; None if missing.
    attributes: Mapping[str, Array] = field(default_factory=dict)
    #: The attribute that is shown in place of the ids, and by which a node may also be given.
    label: str | None = None
    #: Motif indexes and orderings, kept so that a second query pays nothing for them.
    _kept: dict[Hashable, Any] = field(default_factory=dict, init=False)

    def __post_init__(self) -> None:
        types: dict[str, Any] = {"ids": None, "indptr": np.int64, "indices": np.int32}
        types |= {"arcs": np.uint8, "weights": np.float64, "arc_weights": np.float64}
        for name, dtype in types.items():
            if getattr(self, name) is not None:
                object.__setattr__(self, name, frozen(getattr(self, name), dtype))
        if not isinstance(self.attributes, Attributes):
            object.__setattr__(self, "attributes", Attributes(self.attributes))

    def __reduce__(self) -> tuple[Any, ...]:
        """A copy starts with nothing kept."""
        return Graph, tuple(getattr(self, part.name) for part in fields(self) if part.init)

    def _keep(self, key: Hashable, make: Callable[[], Kept]) -> Kept:
        if key not in self._kept:
            self._kept[key] = make()
        return self._kept[key]

    @property
    def node_count(self) -> int:
        """Nodes, including those without an edge."""
        return len(self.ids)

    @cached_property
    def edge_count(self) -> int:
        """Edges, or arcs if the graph is directed."""
        if self.directed and self.arcs is not None:
            return int(np.count_nonzero(self.arcs & OUT))
        return len(self.indices) // 2

    @cached_property
    def degrees(self) -> Array:
        """The number of each node's neighbours, in either direction."""
        return frozen(np.diff(self.indptr))

    def edges(self) -> Array:
        """Each edge (or arc) once, as a sorted array of pairs of node numbers."""
        rows = row_of_each(self.indptr)
        if self.directed and self.arcs is not None:
            listed = (self.arcs & OUT) > 0
        else:
            listed = rows < self.indices
        return np.column_stack([rows[listed], self.indices[listed]])

    def edge_weights(self) -> Array | None:
        """The weight of each row of `edges()`; None if the graph has no weights."""
        if self.directed and self.arc_weights is not None:
            return self.arc_weights[self.arc_weights > 0]
        if self.weights is None:
            return None
        return self.weights[row_of_each(self.indptr) < self.indices]

    @cached_property
    def digest(self) -> str:
        """SHA-256 of the ids and the sorted undirected edges, whatever file they came in."""
        if "digest" in self.origin.known:
            return str(self.origin.known["digest"])
        digest = hashlib.sha256()
        textual = self.ids.dtype == object
        digest.update("\0".join(map(str, self.ids)).encode() if textual else self.ids.data)
        digest.update(self.indptr.data)
        digest.update(self.indices.data)
        return digest.hexdigest()

    @cached_property
    def _number_of(self) -> dict[Hashable, int]:
        ids = self.ids.tolist()
        by_text = {str(node_id): number for number, node_id in enumerate(ids)}
        return by_text | {node_id: number for number, node_id in enumerate(ids)}

    def _find(self, ids: Iterable[Hashable]) -> Array:
        """The number of each id, or −1. An integer id and its text are the same id."""
        if self.ids.dtype == object:
            known = self._number_of
            return np.array(
                [known.get(node_id, known.get(str(node_id), -1)) for node_id in ids], np.int32
            )
        integers = [as_integer(node_id) for node_id in ids]
        usable = np.array(
            [integer is not None and abs(integer) < 2**63 for integer in integers], bool
        )
        wanted = np.array(
            [integer if ok else 0 for integer, ok in zip(integers, usable, strict=True)], int
        )
        places = np.searchsorted(self.ids, wanted).clip(max=self.node_count - 1)
        return np.where(usable & (self.ids[places] == wanted), places, -1).astype(np.int32)

    def _unknown(self, node: Hashable) -> str:
        """The message for an id that is not in the graph, with near matches."""
        integer = as_integer(node)
        if self.ids.dtype == object or integer is None:
            near = suggestion(str(node), map(str, self.ids[:200_000]))
        else:
            place = int(np.searchsorted(self.ids, max(min(integer, 2**62), -(2**62))))
            nearest = self.ids[max(place - 1, 0) : place + 1].tolist()
            near = f" (nearest: {', '.join(map(str, nearest))})"
        return f"node {node!r} is not in the graph{near}"

    def numbers(self, ids: Iterable[Hashable]) -> Array:
        """The node number of each id."""
        ids = list(ids)
        numbers = self._find(ids)
        if (numbers < 0).any():
            raise InputError(self._unknown(ids[int(numbers.argmin())]))
        return numbers

    def __repr__(self) -> str:
        links = "arcs" if self.directed else "edges"
        links = links if self.weights is None else f"weighted {links}"
        return f"<Graph with {self.node_count:,} nodes and {self.edge_count:,} {links}>"


def with_attributes(
    graph: Graph, columns: Mapping[str, Iterable[Any]], ids: Iterable[Hashable] | None = None
) -> Graph:
    """The graph with further attributes, which replace any of the same name.

    A column has a value for each of `ids`, or else for each node. One of only None is left out.
    """
    if not columns:
        return graph
    numbers = slice(None) if ids is None else graph.numbers(ids)
    added = {}
    for name, values in columns.items():
        cells = np.full(graph.node_count, None)
        cells[numbers] = as_column(values)
        if any(cell is not None for cell in cells):
            added[name] = cells
    return replace(graph, attributes={**graph.attributes, **added})


def sides(graph: Graph) -> Array | None:
    """Each node's side, if the graph is two-mode: there are two, and every edge joins them."""

    def checked() -> Array | None:
        values = graph.attributes[SIDE]
        is_first = values == values[0]
        others = values[~is_first]
        if not len(others) or (others != others[0]).any():
            return None
        crosses = np.repeat(is_first, graph.degrees) != is_first[graph.indices]
        return values if crosses.all() else None

    return graph._keep("sides", checked) if SIDE in graph.attributes else None


def without_caches(graph: Graph) -> Graph:
    """The same graph, sharing its arrays, but with none of the motif indexes built on it."""
    return replace(graph)


def unweighted(graph: Graph) -> Graph:
    if graph.weights is None:
        return graph
    return graph._keep("unweighted", lambda: replace(graph, weights=None, arc_weights=None))
