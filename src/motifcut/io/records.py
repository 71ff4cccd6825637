"""What the formats that describe each node share: ids, names, classes, and edges among arcs."""

import re
import unicodedata
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import Any

import numpy as np

from motifcut.graph.build import from_names, from_numbers, with_origin
from motifcut.graph.core import Graph, with_attributes
from motifcut.graph.names import with_usual_label
from motifcut.io.options import ReadOptions
from motifcut.io.tables.table import plain_name
from motifcut.io.weighing import weigh
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import require

_TYPES: tuple[tuple[re.Pattern[str], Callable[[str], Any]], ...] = (
    (re.compile(r"0|-?[1-9][0-9]{0,17}"), int),
    (re.compile(r"-?(0|[1-9][0-9]{0,14})(\.[0-9]+|\.(?=[eE]))?([eE][-+]?[0-9]{1,2})?"), float),
    (re.compile(r"(?i)true|false"), lambda cell: cell.lower() == "true"),
)
#: How to read the values of a type that a file declares. Those of any other type are guessed.
_DECLARED: dict[str, Callable[[str], Any]] = {
    **dict.fromkeys(("string", "varchar", "liststring", "anyuri"), str),
    **dict.fromkeys(("double", "float"), float),
    "boolean": {"true": True, "1": True, "false": False, "0": False}.__getitem__,
}
_FINAL_PUNCTUATION = ".,;:!?"


@dataclass(frozen=True)
class Nodes:
    """The nodes of a file, in its order."""

    ids: Sequence[Hashable]
    #: For each node, its attributes by their names.
    attributes: Sequence[Mapping[str, Any]]
    #: The type of each attribute, where the file declares it.
    types: Mapping[str, str] = field(default_factory=dict)

    def titles(self) -> list[str]:
        return list(dict.fromkeys(chain.from_iterable(self.attributes)))

    def column(self, attribute: str) -> list[Any]:
        """The values of the attribute with this name, or else with one that is spelt nearly so."""
        keys = self.titles()
        near = (key for key in keys if plain_name(key) == plain_name(attribute))
        key = attribute if attribute in keys else next(near, attribute)
        return [node.get(key) for node in self.attributes]

    def identified_by(self, attribute: str | None, name: str) -> "Nodes":
        """With the ids that `--id-attribute` asks for."""
        if attribute is None or attribute == "id":
            return self
        ids = ["" if value is None else str(value) for value in self.column(attribute)]
        require(
            len(set(ids) - {""}) == len(ids),
            f"{name}: not every node has a {attribute!r} of its own",
        )
        return replace(self, ids=ids)

    def attached_to(self, graph: Graph, *, from_text: bool = True) -> Graph:
        """The graph with these nodes' attributes. Of a file's, one that repeats the ids is none."""
        columns = {str(key): [node.get(key) for node in self.attributes] for key in self.titles()}
        if from_text:
            ids = list(map(str, self.ids))
            columns = {
                key: typed(cells, self.types.get(key, ""))
                for key, cells in columns.items()
                if key.lower() not in ("id", "@")
                and list(map(str, cells)) != ids
                and not any(isinstance(cell, dict) for cell in cells)
            }
        return with_usual_label(with_attributes(graph, columns, self.ids))


def typed(cells: Sequence[Any], declared: str = "") -> list[Any]:
    """Text as numbers or booleans, if all of it is. `007` stays text, and "" is no value."""
    cells = [None if cell == "" else cell for cell in cells]
    filled = [cell for cell in cells if cell is not None]
    if all(isinstance(cell, str) for cell in filled):
        if (read := _DECLARED.get(declared.lower())) is str:
            return cells
        with suppress(KeyError, ValueError):
            if read:
                return [cell and read(cell.lower()) for cell in cells]
        for pattern, convert in _TYPES:
            if all(map(pattern.fullmatch, filled)):
                return [None if cell is None else convert(cell) for cell in cells]
    return cells


def note_undeclared(nodes: Sequence[Hashable], name: str) -> None:
    if nodes:
        notify(f"{name}: {len(nodes):,} nodes occur only in edges, such as {nodes[0]!r}")


def _loosely(names: list[str]) -> list[str]:
    """One spelling for `New York`, `newyork` and `New York.`, and for each form of an accent."""
    text = "\0".join(names) + "\0"  # all at once, which is several times as fast
    text = "".join(unicodedata.normalize("NFKC", text).casefold().split())
    for mark in _FINAL_PUNCTUATION:
        text = text.replace(mark + "\0", "\0")
    return text.split("\0")[: len(names)]


def note_lookalikes(names: Iterable[Hashable], name: str, what: str) -> None:
    """Names stay as typed, but the user should hear of those that may be slips."""
    texts = [text for text in names if isinstance(text, str) and "\0" not in text]
    if len(set(keys := _loosely(texts))) == len(texts):
        return
    first: dict[str, str] = {}
    pairs = (
        (first.setdefault(key or text, text), text) for key, text in zip(keys, texts, strict=True)
    )
    if not (twins := [(twin, text) for twin, text in pairs if twin != text]):
        return
    # Two forms of an accent would print alike.
    shown = [
        " and ".join(map(ascii if _is_same_text(*pair) else repr, (text[:60] for text in pair)))
        for pair in twins[:3]
    ]
    more = f"; and {len(twins) - 3:,} more" * (len(twins) > 3)
    notify(f"{name}: some names look alike, but each pair is two {what}: {'; '.join(shown)}{more}")


def _is_same_text(one: str, other: str) -> bool:
    return unicodedata.normalize("NFKC", one) == unicodedata.normalize("NFKC", other)


def listed_graph(
    nodes: Nodes | int,
    pairs: Any,
    is_arc: Array | bool,
    name: str,
    options: ReadOptions,
    weights: Callable[[], Array | None],
    *,
    is_matrix: bool = False,
    has_columns: bool = True,
) -> Graph:
    """The graph of a file that lists its nodes, or numbers so many from 1, and then their links.

    `pairs` are places among the nodes. Among arcs, an undirected edge goes both ways. `weights`
    is called if they are needed, and the last two arguments are those of `weigh`.
    """
    pairs = np.asarray(pairs, np.int32).reshape(-1, 2)
    directed, is_edge = bool(np.any(is_arc)), ~np.broadcast_to(is_arc, len(pairs))
    both = np.concatenate([pairs, pairs[is_edge, ::-1]]) if directed else pairs
    if isinstance(nodes, int):
        ids, graph = None, from_numbers(np.arange(1, nodes + 1), both, has_directions=directed)
    else:
        ids, from_text = nodes.ids, not any(isinstance(node, tuple) for node in nodes.ids)
        graph = nodes.attached_to(
            from_names(ids, both, has_directions=directed, from_text=from_text)
        )
    loops = int((pairs[:, 0] == pairs[:, 1]).sum())
    graph = with_origin(graph, records=len(pairs), self_loops=loops)
    if not options.needs_weights:
        return graph
    return weigh(
        graph,
        pairs,
        weights(),
        name,
        options,
        ids=ids,
        is_edge=is_edge if is_edge.any() else None,
        is_matrix=is_matrix,
        has_columns=has_columns,
    )


def described(graph: Graph, title: str) -> Graph:
    kind = "undirected" if graph.arcs is None else "with directions"
    return with_origin(graph, format=f"{title}, {kind}")
