"""The names of nodes that have numbers for ids.

The ids stay what the file says. The names lie beside them in `Origin.known`, in the order of the
ids, so a store keeps them. Wherever a user gives a node, an id is tried first and then a name.
"""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import numpy as np

from motifcut.graph.build import with_origin
from motifcut.graph.core import Graph
from motifcut.runtime.arrays import Array
from motifcut.runtime.errors import InputError, suggestion

#: The node attributes that may hold names.
NAME_ATTRIBUTES = ("label", "name")
#: Editors also make up ids such as `n12`.
_NUMBER = re.compile(r"[a-z]?-?\d+")


def with_names(graph: Graph, ids: Sequence[Hashable], *choices: Sequence[Any]) -> Graph:
    """The graph with names for these ids, from the choice that tells the most nodes apart.

    A choice has a value for each id, or None. Nothing is added if the ids are names already.
    """
    if graph.ids.dtype == object and not all(_NUMBER.fullmatch(str(node)) for node in ids):
        return graph
    texts = (["" if name is None else str(name).strip() for name in names] for names in choices)
    best = max(texts, key=lambda names: len(_words(names, ids)), default=[])
    if 2 * len(_words(best, ids)) < graph.node_count:  # a label that many share is a class
        return graph
    names = np.empty(graph.node_count, object)
    names[graph.numbers(ids)] = [name or str(node) for name, node in zip(best, ids, strict=True)]
    return with_origin(graph, known={**graph.origin.known, "names": names.tolist()})


def _words(names: Sequence[str], ids: Sequence[Hashable]) -> set[str]:
    pairs = zip(names, ids, strict=False)
    return {name for name, node in pairs if name and name != str(node) and not name.isdecimal()}


def node_names(graph: Graph) -> Sequence[str] | None:
    """A name for each node, if the graph has names beside its ids."""
    return graph.origin.known.get("names")


def shown_ids(graph: Graph, numbers: Array) -> list[Any]:
    """What people know these nodes by: their names, or else their ids."""
    names = node_names(graph)
    return [names[number] for number in numbers.tolist()] if names else graph.ids[numbers].tolist()


def _numbers_by_name(graph: Graph) -> dict[str, list[int]]:
    def index() -> dict[str, list[int]]:
        numbers = defaultdict(list)
        for number, name in enumerate(node_names(graph) or ()):
            numbers[name].append(number)
        return dict(numbers)

    return graph._keep("names", index)


def are_nodes(graph: Graph, nodes: Sequence[Hashable]) -> Array:
    """Whether each is the id or the name of a node."""
    found = graph._find(nodes) >= 0
    if node_names(graph):
        found |= np.array([node in _numbers_by_name(graph) for node in nodes], bool)
    return found


def as_ids(graph: Graph, nodes: Iterable[Hashable]) -> list[Hashable]:
    """The nodes, with each name replaced by its id. What is unknown stays as it is."""
    nodes = list(nodes)
    if not node_names(graph):
        return nodes
    for place in np.flatnonzero(graph._find(nodes) < 0).tolist():
        ids = graph.ids[_numbers_by_name(graph).get(str(nodes[place]), [])].tolist()
        if len(ids) > 1:
            raise InputError(
                f"{len(ids):,} nodes have the name {nodes[place]!r}; give an id instead, such as "
                f"{ids[0]} or {ids[1]}"
            )
        nodes[place] = ids[0] if ids else nodes[place]
    return nodes


def unknown_node(graph: Graph, node: Hashable) -> str:
    """The message for a node that is not in the graph, with near ids or names."""
    near = suggestion(str(node), (node_names(graph) or ())[:200_000])
    return f"node {node!r} is not in the graph{near}" if near else graph._unknown(node)


def shown_nodes(cluster: Any) -> tuple[Any, ...]:
    return cluster.names or cluster.nodes


def shown_seed(cluster: Any) -> str:
    if cluster.names and cluster.seed in cluster.nodes:
        return cluster.names[cluster.nodes.index(cluster.seed)]
    return str(cluster.seed)
