"""The names of nodes: the values of the attribute that is the graph's `label`.

The ids stay what the file says. Wherever a user gives a node, an id is tried first, then a name,
and then an id without its side in front.
"""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from itertools import islice
from typing import Any

import numpy as np

from motifcut.graph.core import Graph, sides
from motifcut.runtime.arrays import Array
from motifcut.runtime.errors import InputError, require, suggestion

#: The node attributes that may hold names.
_NAME_ATTRIBUTES = ("label", "name")
#: Editors also make up ids such as `n12` or `12.0`, and a two-mode graph has `L12` or `film:12`.
_NUMBER = re.compile(r"([a-zLR]|.+:)?-?\d+(\.0+)?")


def with_usual_label(graph: Graph) -> Graph:
    """If the ids are numbers, show the `label` or `name` that tells the most nodes apart."""
    keys = [key for name in _NAME_ATTRIBUTES for key in graph.attributes if key.lower() == name]
    ids = list(map(str, graph.ids.tolist())) if keys and not graph.label else []
    if not ids or not all(map(_NUMBER.fullmatch, ids)):
        return graph

    def words(key: str) -> int:
        pairs = zip(_names(graph, key), ids, strict=True)
        return len({name for name, node in pairs if name != node and not name.isdecimal()})

    best = max(keys, key=words)
    filled = sum(name is not None for name in graph.attributes[best].tolist())
    is_class = 2 * words(best) < filled  # a label that many share
    return graph if is_class else replace(graph, label=best)


def attribute_named(graph: Graph, name: str) -> str:
    """The attribute that the user means, in any case."""
    keys = [name] if name in graph.attributes else []
    keys += [key for key in graph.attributes if key.casefold() == name.casefold()]
    known = f"they have {', '.join(map(repr, graph.attributes))}"
    require(
        keys,
        f"the nodes have no attribute {name!r}{suggestion(name, graph.attributes)}; "
        + (known if graph.attributes else "--node-table attaches some"),
    )
    return keys[0]


def with_label(graph: Graph, label: str) -> Graph:
    """Show the attribute that the user named; or the ids, for `id`."""
    key = None if label == "id" and label not in graph.attributes else attribute_named(graph, label)
    origin = replace(graph.origin, known={**graph.origin.known, "label_was_asked": True})
    return graph._keep(("label", key), lambda: replace(graph, label=key, origin=origin))


def asked_names(graph: Graph) -> Array | None:
    """Each node's name, if the user asked for names.

    Programs read the tables of counts by position, so a file's own names add no column to them.
    """
    if not (graph.label and graph.origin.known.get("label_was_asked")):
        return None
    return np.array(_names(graph, graph.label), object)


def names_of(graph: Graph, ids: Iterable[Hashable]) -> tuple[str, ...] | None:
    """None unless the graph has names beside its ids."""
    return tuple(_names(graph, graph.label, graph.numbers(ids))) if graph.label else None


def _names(graph: Graph, key: str, numbers: Array | slice = slice(None)) -> list[str]:
    """A node without a value goes by its id."""
    pairs = zip(graph.attributes[key][numbers].tolist(), graph.ids[numbers].tolist(), strict=True)
    return [("" if name is None else str(name).strip()) or str(node) for name, node in pairs]


def shown_ids(graph: Graph, numbers: Array) -> list[Any]:
    """What people know these nodes by: their names, or else their ids."""
    return _names(graph, graph.label, numbers) if graph.label else graph.ids[numbers].tolist()


def _numbers_by_name(graph: Graph) -> dict[str, list[int]]:
    def index() -> dict[str, list[int]]:
        numbers = defaultdict(list)
        for number, name in enumerate(_names(graph, graph.label) if graph.label else ()):
            numbers[name].append(number)
        return dict(numbers)

    return graph._keep("names", index)


def side_prefixes(graph: Graph, title: str = "") -> dict[str, str]:
    """What each side's ids start with. A column's `title` may leave only the side that it names."""

    def stem(name: str) -> str:
        return re.sub("s?(id)?$", "", re.sub(r"[\W_]", "", name.casefold())) or name

    def prefixes() -> dict[str, str]:
        values = sides(graph)
        names = [] if values is None else map(str, dict.fromkeys(values.tolist()))
        return {name: name if name in ("L", "R") else f"{name}:" for name in names}

    both = graph._keep("side_prefixes", prefixes)
    return {name: start for name, start in both.items() if stem(name) == stem(title)} or both


def on_each_side(graph: Graph, nodes: Sequence[Hashable], title: str = "") -> list[Array]:
    """For each side that the title allows, the nodes' numbers there, or −1."""
    starts = side_prefixes(graph, title).values()
    return [graph._find([f"{start}{node}" for node in nodes]) for start in starts]


def are_nodes(graph: Graph, nodes: Sequence[Hashable]) -> Array:
    """Whether each is the id or the name of a node."""
    found = graph._find(nodes) >= 0
    if graph.label and not found.all():
        found |= np.array([node in _numbers_by_name(graph) for node in nodes], bool)
    for numbers in on_each_side(graph, nodes):
        found |= numbers >= 0
    return found


def as_ids(graph: Graph, nodes: Iterable[Hashable], title: str = "") -> list[Hashable]:
    """The ids of nodes, which may stand under a column's `title`. Unknown ones are kept."""
    nodes, starts = list(nodes), list(side_prefixes(graph, title).values())
    if not graph.label and not starts:
        return nodes
    places = np.flatnonzero(graph._find(nodes) < 0).tolist()
    by_side = on_each_side(graph, [nodes[place] for place in places], title)
    for row, place in enumerate(places):
        ids = graph.ids[_numbers_by_name(graph).get(str(nodes[place]), [])].tolist()
        if len(ids) > 1:
            raise InputError(
                f"{len(ids):,} nodes have the name {nodes[place]!r}; give an id instead"
                f"{', such as' if len(ids) > 2 else ':'} {ids[0]} or {ids[1]}"
            )
        ids = ids or [graph.ids[numbers[row]] for numbers in by_side if numbers[row] >= 0]
        if len(ids) > 1:
            raise InputError(
                f"{nodes[place]} may be {ids[0]} or {ids[1]}; write it so, or in a table give the "
                f"column of ids the title {' or '.join(map(repr, side_prefixes(graph)))}"
            )
        if not ids and len(starts) == 1:  # or a later look might find it on the other side
            ids = [starts[0] + str(nodes[place]).removeprefix(starts[0])]
        nodes[place] = ids[0] if ids else nodes[place]
    return nodes


def unknown_node(graph: Graph, node: Hashable) -> str:
    """The message for a node that is not in the graph, with near ids or names."""
    near = suggestion(str(node), islice(_numbers_by_name(graph), 200_000))
    return f"node {node!r} is not in the graph{near}" if near else graph._unknown(node)


def listed(names: Sequence[Any], most: int = 5) -> str:
    return ", ".join(map(str, names[:most])) + f" and {len(names) - most:,} more" * (
        len(names) > most
    )


def named_seeds(graph: Graph, seeds: Array) -> str:
    """For a message."""
    return f"seed{'s' * (len(seeds) > 1)} {listed(list(map(repr, shown_ids(graph, seeds))))}"


def seeds_of(cluster: Any) -> tuple[Hashable, ...]:
    return cluster.seeds or (() if cluster.seed is None else (cluster.seed,))


def shown_seeds(cluster: Any, most: int = 5) -> dict[str, str]:
    """A cluster's seed or seeds under that heading; nothing if it has none."""
    name_of = dict(zip(cluster.nodes, cluster.names or (), strict=False))
    names = [name_of.get(seed, seed) for seed in seeds_of(cluster)]
    return {"seeds" if cluster.seeds else "seed": listed(names, most)} if names else {}
