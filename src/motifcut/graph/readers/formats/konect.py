"""KONECT's edge lists, whose first line says `% sym`, `% asym` or `% bip`."""

import re
from collections.abc import Iterable
from dataclasses import replace
from itertools import chain

import numpy as np

from motifcut.graph.build import MOST_NODES, from_names, with_origin
from motifcut.graph.core import Graph
from motifcut.graph.readers.formats.edge_list import read_edge_list
from motifcut.graph.readers.options import ReadOptions
from motifcut.graph.readers.records import note_weights
from motifcut.graph.readers.source import Block, Source
from motifcut.graph.readers.tables.pairs import numbered_pairs
from motifcut.graph.readers.tables.table import lines
from motifcut.graph.readers.text import utf8
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import InputError, require

_HEADER = re.compile(rb"\s*%[ \t]*(sym|asym|bip)\b[ \t]*(\w*).*(?:\s*%[ \t]*(\d{1,18})\s)?")
_KINDS = {b"sym": "undirected", b"asym": "with directions", b"bip": "two-sided"}


def read_konect(source: Source, options: ReadOptions) -> Graph:
    data, name = utf8(source, options.encoding), source.name
    header = _HEADER.match(data)
    if not header:
        raise InputError(f"{name}: a KONECT file starts with % sym, % asym or % bip")
    if header[1] == b"bip":
        graph = _two_sided(chain([Block(data)], source.rest or ()), name)
        if header[2] != b"unweighted":
            note_weights(name)
    else:
        graph = read_edge_list(source, replace(options, columns=options.columns or "1,2"))
        first = next(lines(data, "%"), None)
        if first and len(first.text.split()) > 2 and options.columns is None:
            note_weights(name)
    if header[3] and graph.origin.records < int(header[3]):
        notify(
            f"{name} says that it has {int(header[3]):,} edges but lists "
            f"{graph.origin.records:,}; it may be cut off"
        )
    graph = graph if header[1] == b"asym" else replace(graph, arcs=None)
    return with_origin(graph, format=f"KONECT, {_KINDS[header[1]]}")


def _two_sided(blocks: Iterable[Block], name: str) -> Graph:
    """Each side counts from 1, so the left 1 and the right 1 are two nodes."""
    pairs = np.concatenate(
        [
            numbered_pairs(data, range(len(data)), MOST_NODES, name, before)
            for data, before in blocks
        ]
    )
    require(len(pairs), f"{name}: the file has no edges")
    codes, places = np.unique(2 * pairs + [0, 1], return_inverse=True)
    names = [f"{'LR'[code % 2]}{code // 2 + 1}" for code in codes.tolist()]
    notify(f"{name} is two-sided: its nodes are named L1, L2, … and R1, R2, …")
    return from_names(names, places, has_directions=False)
