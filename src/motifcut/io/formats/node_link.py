"""JSON with nodes and links, as d3, NetworkX and Cytoscape write it, or a list of edges."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any

from motifcut.graph.build import with_origin
from motifcut.graph.core import Graph
from motifcut.graph.ids import from_json
from motifcut.io.formats.hif import described_nodes, from_hif
from motifcut.io.group_objects import from_lists
from motifcut.io.interchange import attributes_after_ends, from_rows
from motifcut.io.options import ReadOptions
from motifcut.io.records import Nodes, described, listed_graph, note_undeclared
from motifcut.io.source import Source
from motifcut.io.tables.cells import EXACT_FLOATS, note_missing, rounded_error
from motifcut.io.tables.ends import chosen_ends
from motifcut.io.tables.table import named_ends
from motifcut.io.tables.weight_column import attribute_weights
from motifcut.io.text import json_document
from motifcut.io.weighing import edge_name, note_weights
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import InputError, require

Record = dict[str, Any]
_ID_KEYS = ("id", "key", "name", "label")


def _record(item: Any) -> Record:
    """Cytoscape keeps an element's attributes under `data`. A node may also be a bare id."""
    if not isinstance(item, dict):
        return {"id": item}
    inner: Record = next(
        (item[key] for key in ("data", "attributes") if isinstance(item.get(key), dict)), {}
    )
    return {_key(key): value for key, value in (item | inner).items()}


def _key(key: str) -> str:
    return key.lower() if key.lower() in (*_ID_KEYS, "source", "target", "weight", "value") else key


def _parts(document: Any) -> tuple[list[Record], list[Any], bool] | None:
    """The nodes, the links, and whether these may be arcs; None if it is no such document."""
    if isinstance(document, dict) and not {"nodes", "links", "edges"} & document.keys():
        document = document.get("elements", document.get("graph"))
    if isinstance(document, list):
        if not document or not all(isinstance(item, dict) and "data" in item for item in document):
            return None
        records = list(map(_record, document))
        edges = [record for record in records if "source" in record and "target" in record]
        return [record for record in records if "target" not in record], edges, True
    if not isinstance(document, dict):
        return None
    listed = document.get("nodes", [])
    if isinstance(listed, dict):
        listed = [_record(node) | {"id": key} for key, node in listed.items()]
    links = document.get("links", document.get("edges"))
    if not isinstance(listed, list):
        return None
    nodes = list(map(_record, listed))
    if links is None and isinstance(rows := document.get("adjacency"), list):
        links = [
            _record(other) | {"source": node.get("id"), "target": _record(other).get("id")}
            for node, row in zip(nodes, rows, strict=False)
            for other in (row if isinstance(row, list) else ())
        ]
    return (
        (nodes, links, document.get("directed") is not False) if isinstance(links, list) else None
    )


def _id(value: Any, name: str) -> Hashable:
    """As text, so that 7 and "7" are one node. d3 replaces an end by its node once it has run."""
    if isinstance(value, dict):
        value = next((value[key] for key in ("id", "name", "index") if key in value), None)
    if isinstance(value, float) and abs(value) >= EXACT_FLOATS:
        raise rounded_error(value, name)
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, list):
        require("{" not in str(value), f"{name}: {str(value)[:60]} is not a node id")
        return from_json(value)
    return "" if value is None or value != value else str(value)


def _nodes(records: list[Record], name: str) -> Nodes:
    """The ids are under `id`, or else `key` or `name`, or else the nodes' places."""
    types = {key: "string" for node in records for key in node}  # JSON's text is text
    for key in _ID_KEYS:
        ids = [_id(node.get(key), name) for node in records]
        if len(set(ids) - {""}) == len(ids) or (key == "id" and all(ids)):
            return Nodes(ids, records, types)
    return Nodes(list(map(str, range(len(records)))), records, types)


def node_link_nodes(source: Source, options: ReadOptions) -> Nodes | None:
    document = json_document(source, options.encoding)
    if isinstance(document, dict) and "incidences" in document:
        return described_nodes(document, source.name, options)
    parts = _parts(document)
    return parts and _nodes(parts[0], source.name).identified_by(options.id_attribute, source.name)


def _ends(
    links: list[Any], options: ReadOptions, name: str
) -> tuple[list[list[Any]], Sequence[Mapping[str, Any]]]:
    """Each link's two ends, and its other attributes if weights are needed."""
    if all(isinstance(link, list) and len(link) > 1 for link in links):
        rests = [link[2:] for link in links] if options.needs_weights else []
        return [link[:2] for link in links], list(map(attributes_after_ends, rests))
    records, columns = list(map(_record, links)), options.columns
    keys = list(dict.fromkeys(key for record in records for key in record))
    if columns is None and {"source", "target"} <= set(keys):
        columns = "source,target"
    ends = named_ends(keys) if columns is None else chosen_ends(keys, columns, name)
    if not ends or max(ends) >= len(keys):
        raise InputError(
            f"{name}: the links have no source and target; name two of their keys "
            f"({', '.join(map(repr, keys[:10]))}) with --columns"
        )
    if {"weight", "value"} & set(keys) and not options.needs_weights:
        note_weights(name)
    listed = [[record.pop(keys[end], None) for end in ends] for record in records]
    return listed, records if options.needs_weights else []


def read_node_link(source: Source, options: ReadOptions) -> Graph:
    name, document = source.name, json_document(source, options.encoding)
    if isinstance(document, dict) and "incidences" in document:
        return from_hif(document, name, options)
    if options.hypergraph and isinstance(document, dict) and _parts(document) is None:
        return with_origin(from_lists(document, options, name), format="JSON of hyperedges")
    if (parts := _parts(document)) is None:
        require(
            isinstance(document, list),
            f"{name}: this JSON is not a graph, which has 'nodes', and 'links' or 'edges'",
        )
        return with_origin(from_rows(document, options, name), format="JSON list of edges")
    records, links, directed = parts
    nodes, (listed, attributes) = _nodes(records, name), _ends(links, options, name)
    named = [[_id(end, name) for end in link] for link in listed]
    ends = [pair for pair in named if "" not in pair]
    note_missing(len(listed) - len(ends), len(ends), name)
    ids = list(nodes.ids)
    places = {node: place for place, node in enumerate(ids)}
    used = dict.fromkeys(end for pair in ends for end in pair)
    if all(type(end) is int and 0 <= end < len(ids) for link in listed for end in link):
        # In d3's older files, which have no ids, a link gives the places of its nodes.
        by_place: dict[Hashable, int] = {str(place): place for place in range(len(ids))}
        if not used.keys() <= places.keys():
            places = by_place
        elif options.id_attribute is None and not {"id", "key"} & set(nodes.titles()):
            if any(places[end] != by_place[end] for end in used):
                notify(
                    f"{name}: the links' numbers were read as places in the list of nodes; pass "
                    f"--id-attribute {'name' if 'name' in nodes.titles() else 'label'} if they are "
                    "the nodes' names"
                )
            places = by_place
    undeclared = [end for end in used if end not in places]
    note_undeclared(undeclared if records else [], name)
    places |= {end: len(ids) + place for place, end in enumerate(undeclared)}
    nodes = Nodes(ids + undeclared, [*records, *({} for _ in undeclared)], nodes.types)
    require(nodes.ids, f"{name}: the graph has no nodes")

    def weights() -> Array | None:
        kept = [own for own, pair in zip(attributes, named, strict=True) if "" not in pair]
        return attribute_weights(kept, lambda edge: edge_name(name, *ends[edge]), name, options)

    pairs = [places[end] for pair in ends for end in pair]
    nodes = nodes.identified_by(options.id_attribute, name)
    is_matrix = isinstance(document, dict) and "adjacency" in document and not directed
    graph = listed_graph(nodes, pairs, directed, name, options, weights, is_matrix=is_matrix)
    return described(graph, "node-link JSON")
