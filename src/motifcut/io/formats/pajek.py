"""Pajek networks: `*Vertices`, then arcs and edges as pairs, as lists or as a matrix."""

import re
from collections.abc import Iterator

import numpy as np

from motifcut.graph.build import check_node_count, from_names, from_numbers, with_origin
from motifcut.graph.core import Graph
from motifcut.graph.limits import check_declared
from motifcut.io.options import ReadOptions
from motifcut.io.records import Nodes, as_listed, with_both_ways
from motifcut.io.source import Source
from motifcut.io.tables.amounts import matrix_weights, parse_weights
from motifcut.io.tables.pairs import (
    is_count,
    node_number,
    numbered_cells,
    numbered_pairs,
)
from motifcut.io.tables.table import lines
from motifcut.io.text import character_references, line_of, utf8
from motifcut.io.weighing import note_weights, weigh
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import InputError, require

_SECTION = re.compile(rb"\n[ \t]*\*(\w*)(.*)")
_VERTEX = re.compile(r'\s*(\S+)\s*(?:"([^"]*)"|(\S*))')
_WEIGHT = re.compile(rb"\s*\d+[ \t]+\d+[ \t]+\S")
#: In place of a weight, which is then 1: nothing, a time, or a keyword for drawing the line.
_NO_WEIGHT = re.compile(rb"(?im)^(?:\[.*|[wcpsal]|ap|l[prca]|lphi|fos|font|[hak][12])?\n")
_LINKS = ("arcs", "edges", "arcslist", "edgeslist", "matrix")
#: In a project file, these follow the network.
_OTHER_DATA = ("partition", "vector", "permutation", "cluster", "hierarchy")


def _sections(data: bytes, name: str) -> Iterator[tuple[str, list[str], range]]:
    """Each section of the first network: its kind, the words after that, and its bytes."""
    heads = list(_SECTION.finditer(b"\n" + data))
    stops = [head.start() for head in heads[1:]] + [len(data)]
    started = False
    for head, stop in zip(heads, stops, strict=False):
        kind = head[1].decode().lower()
        if started and kind not in _LINKS:
            where = f"{name}, line {line_of(data, head.start())}"
            require(kind in (*_OTHER_DATA, "network", "vertices"), f"{where}: *{kind} is not Pajek")
            notify(f"{where}: the first network ends here, and the rest is not read")
            return
        started |= kind == "vertices"
        if kind != "network":
            yield kind, head[2].decode().split(), range(min(head.end(), stop), stop)


def _number(word: str, nodes: int, data: bytes, offset: int, name: str) -> int:
    number = node_number(word, nodes)
    if number is None:
        raise InputError(
            f"{name}, line {line_of(data, offset)}: {word[:60]!r} is not a node number from 1 to "
            f"{nodes:,}"
        )
    return number


def _labels(data: bytes, span: range, nodes: int, name: str) -> dict[int, str]:
    labels = {}
    for line in lines(data[span.start : span.stop], "%"):
        word, in_quotes, bare = _VERTEX.findall(line.text)[0]
        node = _number(word, nodes, data, span.start + line.offset, name)
        labels[node] = character_references(in_quotes or bare)
    return labels


def _links(kind: str, data: bytes, span: range, nodes: int, first_mode: int, name: str) -> Array:
    """In a two-mode network, a matrix has the first mode beside it and the second above it."""
    if kind in ("arcs", "edges"):
        return numbered_pairs(data, span, nodes, name)
    body = data[span.start : span.stop]
    if kind == "matrix":
        return np.argwhere(_matrix(body, nodes, first_mode, name)) + np.array([0, first_mode])
    pairs = []
    for line in lines(body, "%"):
        offset = span.start + line.offset
        node, *others = (_number(word, nodes, data, offset, name) for word in line.text.split())
        pairs += [(node, other) for other in others]
    return np.array(pairs, np.int64).reshape(-1, 2)


def _matrix(body: bytes, nodes: int, first_mode: int, name: str) -> Array:
    height, width = first_mode or nodes, nodes - first_mode
    try:
        words = [word for line in lines(body, "%") for word in line.text.split()]
        return np.array(words, float).reshape(height, width)
    except ValueError:
        raise InputError(f"{name}: *Matrix needs {height:,} × {width:,} numbers") from None


def _weights(
    kind: str,
    data: bytes,
    span: range,
    pairs: Array,
    modes: tuple[int, int],
    name: str,
    options: ReadOptions,
) -> Array:
    """The weights of a section's pairs. `modes` counts all nodes, and the first mode's."""
    if kind == "matrix":
        matrix = _matrix(data[span.start : span.stop], *modes, name)
        return matrix_weights(matrix[matrix != 0], pairs, range(1, modes[0] + 1), name)
    if kind.endswith("list"):
        return np.ones(len(pairs))
    text, place = numbered_cells(data, span, len(pairs), name)
    return parse_weights(_NO_WEIGHT.sub(b"1\n", text), place, options)


def read_pajek(source: Source, options: ReadOptions) -> Graph:
    data, name = utf8(source, options.encoding), source.name
    sections = list(_sections(data, name))
    first, words, span = sections[0] if sections else ("", [], range(0))
    require(
        first == "vertices" and words and is_count(words[0]) and int(words[0]),
        f"{name}: a Pajek file starts with *Vertices and their number",
    )
    nodes = int(words[0])
    first_mode = int(words[1]) if words[1:] and is_count(words[1]) and int(words[1]) < nodes else 0
    check_node_count(nodes)
    labels = _labels(data, span, nodes, name)
    require(len(sections) > 1, f"{name}: no *Edges or *Arcs follow the vertices; it may be cut off")
    parts: dict[bool, list[Array]] = {way: [np.empty((0, 2), np.int64)] for way in (True, False)}
    weights: dict[bool, list[Array]] = {True: [], False: []}
    for kind, _, span in sections[1:]:
        links, are_edges = (
            _links(kind, data, span, nodes, first_mode, name),
            kind.startswith("edges"),
        )
        parts[are_edges].append(links)
        if options.needs_weights:
            weights[are_edges].append(
                _weights(kind, data, span, links, (nodes, first_mode), name, options)
            )
        elif kind in ("arcs", "edges") and _WEIGHT.match(data, span.start, span.stop):
            note_weights(name)
    arcs, edges = np.concatenate(parts[False]), np.concatenate(parts[True])
    check_declared(nodes, len(arcs) + len(edges), name)
    pairs = with_both_ways(arcs, edges)
    directed = bool(len(arcs)) or not any(kind.startswith("edges") for kind, *_ in sections)
    ids = None
    if _uses_labels(labels, nodes, options.id_attribute, name):
        ids = [labels[node] for node in range(nodes)]
        graph = from_names(ids, pairs, has_directions=directed)
    else:
        graph = from_numbers(np.arange(1, nodes + 1), pairs, has_directions=directed)
        if labels:
            named = [{"label": labels.get(node)} for node in range(nodes)]
            graph = Nodes(range(1, nodes + 1), named).attached_to(graph)
    if options.needs_weights:
        listed = np.concatenate([arcs, edges])
        graph = weigh(
            graph,
            listed,
            np.concatenate(weights[False] + weights[True]),
            name,
            options,
            ids=ids,
            is_edge=np.arange(len(listed)) >= len(arcs),
            is_matrix=all(kind == "matrix" for kind, *_ in sections[1:]),
        )
    described = "with directions" if directed else "undirected"
    return with_origin(as_listed(graph, arcs, edges), format=f"Pajek, {described}")


def _uses_labels(labels: dict[int, str], nodes: int, attribute: str | None, name: str) -> bool:
    require(attribute in (None, "id", "label"), f"{name}: Pajek's nodes have an 'id' and a 'label'")
    own = len(set(labels.values()) - {""}) == nodes
    require(own or attribute != "label", f"{name}: not every node has a label of its own")
    if not own and attribute is None and any(labels.values()):
        notify(f"{name}: not every node has a label of its own, so the ids are the numbers")
    return own and attribute != "id"
