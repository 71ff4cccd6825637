"""Adjacency lists: a line has a node, perhaps a colon, and then its neighbours."""

import re
from array import array

import numpy as np

from motifcut.graph.build import from_names, with_origin
from motifcut.graph.core import Graph
from motifcut.io.options import ReadOptions
from motifcut.io.source import Source
from motifcut.io.tables.cells import check_not_rounded
from motifcut.io.tables.list_layout import NODE_AND_COLON
from motifcut.io.tables.table import WHITESPACE, given_delimiter, lines, split
from motifcut.io.text import utf8
from motifcut.io.weighing import weigh
from motifcut.runtime.budget import check_time
from motifcut.runtime.errors import require


def read_adjlist(source: Source, options: ReadOptions) -> Graph:
    texts = [line.text for line in lines(utf8(source, options.encoding), options.comments)]
    require(texts, f"{source.name}: the file has no nodes")
    has_colons = all(map(NODE_AND_COLON.match, texts))
    delimiter = given_delimiter(options.delimiter) if options.delimiter else _delimiter(texts)
    places: dict[str, int] = {}
    ends = array("i")
    for text in texts[bool(options.header) :]:
        check_time()
        if has_colons:
            node, _, rest = text.partition(":")
            fields = [node.strip(), *split(rest.strip(" \t[]"), delimiter)]
        else:
            fields = split(text, delimiter)
        nodes = [places.setdefault(field, len(places)) for field in fields if field]
        for neighbour in nodes[1:]:
            ends.extend((nodes[0], neighbour))
    require(places, f"{source.name}: the file has no nodes")
    check_not_rounded(places, source.name)
    ids, pairs = list(places), np.array(ends, np.int32)
    graph = from_names(ids, pairs, has_directions=True)
    if options.needs_weights:
        graph = weigh(graph, pairs, None, source.name, options, ids=ids, is_matrix=True)
    return with_origin(graph, format="adjacency list")


def _delimiter(texts: list[str]) -> str:
    """A node may stand alone on its line, so a delimiter need not split most lines."""
    bare = [re.sub(r'"[^"]*"', "", text).strip() for text in texts[:1000]]
    for delimiter in "\t;,|":
        if 4 * sum(delimiter in text for text in bare) >= len(bare):
            return delimiter
    return WHITESPACE
