"""KONECT's edge lists, whose first line says `% sym`, `% asym` or `% bip`."""

import re
from dataclasses import replace
from itertools import chain

import numpy as np

from motifcut.graph.build import MOST_NODES, from_names, with_origin
from motifcut.graph.core import Graph
from motifcut.io.formats.edge_list import read_edge_list
from motifcut.io.options import ReadOptions
from motifcut.io.source import Block, Source
from motifcut.io.tables.pairs import numbered_pairs, numbered_weights
from motifcut.io.tables.table import lines
from motifcut.io.tables.weight_column import given_column
from motifcut.io.text import utf8
from motifcut.io.weighing import note_weights, weigh
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import InputError, require

_HEADER = re.compile(rb"\s*%[ \t]*(sym|asym|bip)\b[ \t]*(\w*).*(?:\s*%[ \t]*(\d{1,18})\s)?")
_KINDS = {b"sym": "undirected", b"asym": "with directions", b"bip": "two-sided"}


def read_konect(source: Source, options: ReadOptions) -> Graph:
    data, name = utf8(source, options.encoding), source.name
    header = _HEADER.match(data)
    if not header:
        raise InputError(f"{name}: a KONECT file starts with % sym, % asym or % bip")
    first = next(lines(data, "%"), None)
    if first and len(first.text.split()) > 2 and options.columns is None:
        if not options.needs_weights:
            note_weights(name)
        elif options.weight_column in (None, "weight"):  # a fourth column is a time
            options = replace(options, weight_column="3")
    if header[1] == b"bip":
        graph = _two_sided(source, data, options)
    else:
        options = replace(options, columns=options.columns or "1,2")
        graph = read_edge_list(source, options, has_directions=header[1] == b"asym")
    if header[3] and graph.origin.records < int(header[3]):
        notify(
            f"{name} says that it has {int(header[3]):,} edges but lists "
            f"{graph.origin.records:,}; it may be cut off"
        )
    return with_origin(graph, format=f"KONECT, {_KINDS[header[1]]}")


def _two_sided(source: Source, data: bytes, options: ReadOptions) -> Graph:
    """Each side counts from 1, so the left 1 and the right 1 are two nodes."""
    name = source.name
    pairs = np.concatenate(
        [
            numbered_pairs(text, range(len(text)), MOST_NODES, name, before)
            for text, before in chain([Block(data)], source.rest or ())
        ]
    )
    require(len(pairs), f"{name}: the file has no edges")
    codes, places = np.unique(2 * pairs + [0, 1], return_inverse=True)
    names = [f"{'LR'[code % 2]}{code // 2 + 1}" for code in codes.tolist()]
    notify(f"{name} is two-sided: its nodes are named L1, L2, … and R1, R2, …")
    graph = from_names(names, places, has_directions=False)
    if not options.needs_weights:
        return graph
    column = given_column([], options, name)
    require(column not in (0, 1), f"{name}: columns 1 and 2 are the ends, not the weights")
    weights = numbered_weights(data, len(pairs), name, options, column) if column else None
    return weigh(graph, places, weights, name, options, ids=names, has_columns=True)
