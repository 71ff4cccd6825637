"""The Hypergraph Interchange Format: JSON with incidences, and perhaps nodes and edges."""

from collections.abc import Hashable
from typing import Any

from motifcut.graph.build import with_origin
from motifcut.graph.core import Graph
from motifcut.io.groups import from_described, note_directions
from motifcut.io.options import ReadOptions
from motifcut.io.records import Nodes
from motifcut.io.source import Source
from motifcut.io.text import json_document
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import InputError, require

Record = dict[str, Any]
#: The ids that each record of a list must have.
_LISTS = {"nodes": ("node",), "edges": ("edge",), "incidences": ("edge", "node")}
_TYPES = {"node": (str, int), "edge": (str, int), "weight": (int, float), "attrs": (dict,)}
_TYPE_NAMES = {"weight": "a number", "attrs": "an object"}


def read_hif(source: Source, options: ReadOptions) -> Graph:
    return from_hif(json_document(source, options.encoding), source.name, options)


def hif_nodes(source: Source, options: ReadOptions) -> Nodes:
    return described_nodes(json_document(source, options.encoding), source.name, options)


def described_nodes(document: Any, name: str, options: ReadOptions) -> Nodes:
    _check(document, name)
    nodes = _described(document, "node")
    return Nodes(list(nodes), list(nodes.values())).identified_by(options.id_attribute, name)


def _check(document: Any, name: str) -> None:
    if fault := _fault(document):
        raise InputError(f"{name} is not valid HIF: {fault}")


def from_hif(document: Any, name: str, options: ReadOptions) -> Graph:
    _check(document, name)
    edges, pins = _described(document, "edge"), document["incidences"]
    groups: dict[Hashable, list[Hashable]] = {edge: [] for edge in edges}
    for pin in pins:
        groups.setdefault(pin["edge"], []).append(pin["node"])
    graph = from_described(groups, name, options, _described(document, "node"), edges)
    note_directions(sum("direction" in pin for pin in pins), name)
    if weighted := sum(pin.get("weight", 1) != 1 for pin in pins):
        notify(
            f"{name}: the weights of {weighted:,} incidences are ignored; only a whole hyperedge "
            "has a weight",
            routine=not options.needs_weights,
        )
    require(
        not any(isinstance(node, str) and not node for node in graph.ids.tolist()),
        f"{name}: a node's id is empty",
    )
    return with_origin(graph, format="hif")


def _described(document: Record, key: str) -> dict[Hashable, Record]:
    """Each id's attributes, with its weight. HyperNetX gives everything a weight of 1."""
    records = document.get(f"{key}s", [])
    has_weights = any(record.get("weight", 1) != 1 for record in records)
    found: dict[Hashable, Record] = {}
    for record in records:
        attributes = found.setdefault(record[key], {})
        attributes |= record.get("attrs", {})
        if has_weights and "weight" in record:
            attributes["weight"] = record["weight"]
    return found


def _fault(document: Any) -> str | None:
    """The first thing that HIF's schema forbids. An unknown key may be a misspelt `weight`."""
    if not isinstance(document, dict) or "incidences" not in document:
        return "it has no 'incidences'"
    if unknown := document.keys() - {*_LISTS, "network-type", "metadata"}:
        return f"it has the unknown key {min(unknown)!r}, which belongs in 'metadata'"
    if document.get("network-type", "asc") not in ("undirected", "directed", "asc"):
        return "its 'network-type' is not undirected, directed or asc"
    if not isinstance(document.get("metadata", {}), dict):
        return "its 'metadata' is not an object"
    for title, ids in _LISTS.items():
        if not isinstance(records := document.get(title, []), list):
            return f"its {title!r} are not a list"
        for number, record in enumerate(records, 1):
            if fault := _record_fault(record, ids):
                return f"entry {number:,} of {title!r} {fault}"
    return None


def _record_fault(record: Any, ids: tuple[str, ...]) -> str | None:
    for key in ids:
        if not isinstance(record, dict) or key not in record:
            return f"has no {key!r}"
    for key, value in record.items():
        if key == "direction" and len(ids) == 2:
            if value not in ("head", "tail"):
                return f"has the direction {str(value)[:60]!r}, which is not head or tail"
        elif key not in ids and key not in _TYPE_NAMES:
            return f"has the unknown key {key!r}, which belongs in 'attrs'"
        elif type(value) not in _TYPES[key]:
            kind = _TYPE_NAMES.get(key, "text or an integer")
            return f"has {repr(value)[:60]} as its {key!r}, which is not {kind}"
    return None
