"""Pajek networks: `*Vertices`, then arcs and edges as pairs, as lists or as a matrix.

The partitions and vectors of a project file become attributes of the nodes.
"""

import re
from collections import defaultdict
from typing import Any

import numpy as np

from motifcut.graph.attributes import SIDE
from motifcut.graph.build import check_node_count
from motifcut.graph.core import Graph
from motifcut.graph.limits import check_declared
from motifcut.io.options import ReadOptions
from motifcut.io.records import Nodes, described, listed_graph
from motifcut.io.source import Source
from motifcut.io.tables.amounts import matrix_numbers, matrix_weights, parse_weights
from motifcut.io.tables.pairs import (
    is_count,
    node_number,
    numbered_cells,
    numbered_pairs,
)
from motifcut.io.tables.table import WHITESPACE, is_number, lines, split
from motifcut.io.text import character_references, line_of, utf8
from motifcut.io.weighing import note_weights
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import InputError, require

_SECTION = re.compile(rb"\n[ \t]*\*(\w*)(.*)")
_VERTEX = re.compile(r'\s*(\S+)\s*(?:"([^"]*)"|(\S*))(.*)')
_PAIR = re.compile(rb"(?m)^[ \t]*\d+[ \t]+\d")
_WEIGHT = re.compile(rb"\s*\d+[ \t]+\d+[ \t]+\S")
#: In place of a weight, which is then 1: nothing, a time, or a keyword for drawing the line.
_NO_WEIGHT = re.compile(rb"(?im)^(?:\[.*|[wcpsal]|ap|l[prca]|lphi|fos|font|[hak][12])?\n")
_LINKS = ("arcs", "edges", "links", "arcslist", "edgeslist", "matrix")
#: In a project file, each of these is followed by `*Vertices` and a number for each.
_VALUES, _OTHER_DATA = ("partition", "vector"), ("permutation", "cluster", "hierarchy")
#: A section's kind, the words after that, and its bytes.
Section = tuple[str, str, range]


def _sections(data: bytes, name: str) -> tuple[list[Section], dict[str, range]]:
    """The first network's vertices and links, and where each list of values for its nodes is."""
    heads = list(_SECTION.finditer(b"\n" + data))
    stops = [head.start() for head in heads[1:]] + [len(data)]
    sections: list[Section] = []
    values, previous, title = {}, "", ""
    for head, stop in zip(heads, stops, strict=False):
        kind, words = head[1].decode().lower(), head[2].decode().strip()
        span, where = range(min(head.end(), stop), stop), head.start()
        if kind == "vertices" and previous in _VALUES:
            values[title.strip('"') or previous] = span
        elif kind == "vertices" and previous in _OTHER_DATA:
            pass
        elif sections and kind in ("network", "vertices"):
            notify(
                f"{name}, line {line_of(data, where)}: the first network ends here, and the rest "
                "is not read"
            )
            break
        elif kind == "vertices" or kind in _LINKS:
            sections.append((kind, words, span))
        elif sections and kind not in _VALUES + _OTHER_DATA:
            # Rows of numbers under an unknown name may be links, such as Infomap's *Multilayer.
            require(
                not _PAIR.search(data, span.start, span.stop),
                f"{name}, line {line_of(data, where)}: *{kind} is not Pajek",
            )
        previous, title = kind, words
    return sections, values


def _number(word: str, nodes: int, data: bytes, offset: int, name: str) -> int:
    number = node_number(word, nodes)
    if number is None:
        raise InputError(
            f"{name}, line {line_of(data, offset)}: {word[:60]!r} is not a node number from 1 to "
            f"{nodes:,}"
        )
    return number


def _vertices(data: bytes, span: range, nodes: int, name: str) -> dict[int, dict[str, Any]]:
    """After its label, a node may have coordinates, a shape, and keys with their values."""
    records: dict[int, dict[str, Any]] = defaultdict(dict)
    for line in lines(data[span.start : span.stop], "%"):
        word, in_quotes, bare, rest = _VERTEX.findall(line.text)[0]
        record = records[_number(word, nodes, data, span.start + line.offset, name)]
        record["label"] = character_references(in_quotes or bare)
        if not rest:
            continue
        words = split(rest.partition(" [")[0], WHITESPACE)  # not its times
        for axis in "xyz":
            if words and is_number(words[0]):
                record[axis] = words.pop(0)
        if len(words) % 2:
            record["shape"] = words.pop(0)
        record |= dict(zip(words[::2], words[1::2], strict=True))
    return records


def _nodes(
    data: bytes, sections: list[Section], values: dict[str, range], name: str, options: ReadOptions
) -> tuple[Nodes | int, int, int]:
    """The nodes, or their number if nothing is said of them; that number; and the first mode's."""
    first, text, span = sections[0] if sections else ("", "", range(0))
    words = text.split()
    require(
        first == "vertices" and words and is_count(words[0]) and int(words[0]),
        f"{name}: a Pajek file starts with *Vertices and their number",
    )
    count = int(words[0])
    first_mode = int(words[1]) if words[1:] and is_count(words[1]) and int(words[1]) < count else 0
    check_node_count(count)
    records, attribute = _vertices(data, span, count, name), options.id_attribute
    for title, span in values.items():
        cells = [line.text.strip() for line in lines(data[span.start : span.stop], "%")]
        if len(cells) != count:
            notify(
                f"{name}: {title!r} has {len(cells):,} values for {count:,} nodes, and is not read"
            )
        for node, cell in enumerate(cells if len(cells) == count else ()):
            records[node][title] = cell
    if not records and not first_mode and attribute in (None, "id"):
        return count, count, 0
    check_declared(count, len(data), name)
    for node in range(count if first_mode else 0):
        records[node][SIDE] = "L" if node < first_mode else "R"
    nodes = Nodes(list(map(str, range(1, count + 1))), [records[node] for node in range(count)])
    labels = {record.get("label") for record in nodes.attributes} - {"", None}
    if attribute is None and 0 < len(labels) < count:
        notify(
            f"{name}: not every node has a label of its own, so the ids are the numbers",
            routine=True,
        )
    if attribute is None and len(labels) == count:
        nodes = Nodes([records[node].pop("label") for node in range(count)], nodes.attributes)
    return nodes.identified_by(attribute, name), count, first_mode


def pajek_nodes(source: Source, options: ReadOptions) -> Nodes:
    data = utf8(source, options.encoding)
    nodes, *_ = _nodes(data, *_sections(data, source.name), source.name, options)
    return nodes if isinstance(nodes, Nodes) else Nodes([], [])


def _links(kind: str, data: bytes, span: range, nodes: int, first_mode: int, name: str) -> Array:
    """In a two-mode network, a matrix has the first mode beside it and the second above it."""
    if kind in ("arcs", "edges", "links"):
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
    words = [word for line in lines(body, "%") for word in line.text.split()]
    require(len(words) == height * width, f"{name}: *Matrix needs {height:,} × {width:,} numbers")
    values = matrix_numbers(words, name, lambda cell: divmod(cell, width))
    return values.reshape(height, width)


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
        return matrix_weights(matrix[matrix != 0], pairs, range(1, modes[0] + 1), name, options)
    if kind.endswith("list"):
        return np.ones(len(pairs))
    text, place = numbered_cells(data, span, len(pairs), name)
    return parse_weights(_NO_WEIGHT.sub(b"1\n", text), place, options)


def read_pajek(source: Source, options: ReadOptions) -> Graph:
    data, name = utf8(source, options.encoding), source.name
    sections, values = _sections(data, name)
    nodes, count, first_mode = _nodes(data, sections, values, name, options)
    require(len(sections) > 1, f"{name}: no *Edges or *Arcs follow the vertices; it may be cut off")
    kinds, _, spans = zip(*sections[1:], strict=True)
    parts = [
        (kind, span, _links(kind, data, span, count, first_mode, name))
        for kind, span in zip(kinds, spans, strict=True)
    ]
    pairs = np.concatenate([links for *_, links in parts])
    check_declared(count, len(pairs), name)
    if not options.needs_weights and any(
        kind in ("arcs", "edges", "links") and _WEIGHT.match(data, span.start, span.stop)
        for kind, span, _ in parts
    ):
        note_weights(name)

    def weights() -> Array:
        modes = count, first_mode
        return np.concatenate(
            [_weights(kind, data, span, links, modes, name, options) for kind, span, links in parts]
        )

    are_arcs = [not kind.startswith("edges") for kind in kinds]
    is_arc = (
        np.repeat(are_arcs, [len(links) for *_, links in parts]) if len(pairs) else all(are_arcs)
    )
    graph = listed_graph(
        nodes,
        pairs,
        is_arc,
        name,
        options,
        weights,
        is_matrix=set(kinds) == {"matrix"},
        has_columns=False,
    )
    return described(graph, "Pajek")
