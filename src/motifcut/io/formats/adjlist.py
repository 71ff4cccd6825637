"""Adjacency lists: a line has a node, perhaps a colon, and then its neighbours."""

import re
from array import array
from collections.abc import Collection

import numpy as np

from motifcut.graph.build import from_names, with_origin
from motifcut.graph.core import Graph
from motifcut.io.options import ReadOptions
from motifcut.io.source import Source
from motifcut.io.tables.cells import check_not_rounded
from motifcut.io.tables.edge_notices import doubt_ids
from motifcut.io.tables.list_layout import NODE_AND_COLON
from motifcut.io.tables.table import WHITESPACE, given_delimiter, is_number, lines, split
from motifcut.io.text import utf8
from motifcut.io.two_mode import two_mode_graph
from motifcut.io.weighing import weigh
from motifcut.runtime.budget import check_time, notify
from motifcut.runtime.errors import require


def read_adjlist(source: Source, options: ReadOptions) -> Graph:
    texts = [line.text for line in lines(utf8(source, options.encoding), options.comments)]
    require(texts, f"{source.name}: the file has no nodes")
    has_colons = all(map(NODE_AND_COLON.match, texts))
    delimiter = given_delimiter(options.delimiter) if options.delimiter else list_delimiter(texts)
    rows = (_fields(text, delimiter, has_colons=has_colons) for text in texts)
    first = next(rows)
    places: dict[str, int] = {}
    heads, ends = array("i"), array("i")

    def add(fields: list[str]) -> None:
        check_time()
        nodes = [places.setdefault(field, len(places)) for field in fields if field]
        heads.extend(nodes[:1])
        for neighbour in nodes[1:]:
            ends.extend((nodes[0], neighbour))

    for fields in rows:
        add(fields)
    has_header = options.header
    if has_header is None and not has_colons and _names_columns(first, places, len(ends) // 2):
        notify(f"{source.name}: its first line was read as a header; --no-header keeps it")
    elif not has_header:
        add(first)
    require(places, f"{source.name}: the file has no nodes")
    check_not_rounded(places, source.name)
    ids, pairs = list(places), np.array(ends, np.int32).reshape(-1, 2)
    doubt_ids(ids, source.name)
    if options.two_mode:  # each id may be on either side, and a head may have no neighbour
        left, right = np.unique(heads), np.unique(pairs[:, 1])
        sided = [ids[place] for place in np.concatenate([left, right]).tolist()]
        places_in = [left.searchsorted(pairs[:, 0]), len(left) + right.searchsorted(pairs[:, 1])]
        graph, pairs = two_mode_graph(sided, np.column_stack(places_in), first_side=len(left))
    else:
        graph = from_names(ids, pairs, has_directions=True)
    if options.needs_weights:
        listed = None if options.two_mode else ids
        graph = weigh(graph, pairs, None, source.name, options, ids=listed, is_matrix=True)
    return with_origin(graph, format="adjacency list")


def _fields(text: str, delimiter: str, *, has_colons: bool) -> list[str]:
    if not has_colons:
        return split(text, delimiter)
    node, _, rest = text.partition(":")
    return [node.strip(), *split(rest.strip(" \t[]"), delimiter)]


def _names_columns(fields: list[str], nodes: Collection[str], arcs: int) -> bool:
    """Words such as `friend1` and `friend2`, of which none comes again, though other ids do."""
    stems = {re.sub(r"\d+", "", field) for field in fields}
    is_numbered = len(stems) == 2 < len(fields) and not any(map(is_number, fields))
    return is_numbered and arcs >= len(nodes) > 0 and not any(field in nodes for field in fields)


def list_delimiter(texts: list[str]) -> str:
    """A node may stand alone on its line, so a delimiter need not split most lines."""
    bare = [re.sub(r'"[^"]*"', "", text).strip() for text in texts[:1000]]
    for delimiter in "\t;,|":
        if 4 * sum(delimiter in text for text in bare) >= len(bare):
            return delimiter
    return WHITESPACE
