"""KONECT's edge lists, whose first line says `% sym`, `% asym` or `% bip`."""

import re
from dataclasses import replace
from itertools import chain

import numpy as np

from motifcut.graph.attributes import SIDE
from motifcut.graph.build import MOST_NODES, from_names, from_numbers, with_origin
from motifcut.graph.core import Graph, with_attributes
from motifcut.io.formats.edge_list import read_edge_list
from motifcut.io.options import ReadOptions
from motifcut.io.source import Block, Source
from motifcut.io.stream import NotStreamable
from motifcut.io.tables.amounts import parse_weights
from motifcut.io.tables.pairs import numbered_cells, numbered_pairs, numbered_weights
from motifcut.io.tables.table import lines
from motifcut.io.tables.weight_column import given_column
from motifcut.io.text import utf8
from motifcut.io.weighing import note_weights, weigh
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import InputError, require

_HEADER = re.compile(rb"\s*%[ \t]*(sym|asym|bip)\b[ \t]*(\w*).*(?:\s*%[ \t]*(\d{1,18})\s)?")
_SIGNED = ReadOptions(min_weight=0, decimal=".")
_KINDS = {b"sym": "undirected", b"asym": "with directions", b"bip": "two-sided"}


def read_konect(source: Source, options: ReadOptions) -> Graph:
    data, name = utf8(source, options.encoding), source.name
    header = _HEADER.match(data)
    if not header:
        raise InputError(f"{name}: a KONECT file starts with % sym, % asym or % bip")
    first = next(lines(data, "%"), None)
    width = len(first.text.split()) if first else 0
    is_dynamic = header[2] == b"dynamic" and width > 2
    if width > 2 and options.columns is None and not is_dynamic:
        if not options.needs_weights:
            note_weights(name)
        elif options.weight_column in (None, "weight"):  # a fourth column is a time
            options = replace(options, weight_column="3")
    if header[1] == b"bip" or is_dynamic:
        graph, rows = _numbered(source, data, header[1], width * is_dynamic, options)
    else:
        options = replace(options, columns=options.columns or "1,2")
        graph = read_edge_list(source, options, has_directions=header[1] == b"asym")
        rows = graph.origin.records
    if header[3] and rows < int(header[3]):
        notify(
            f"{name} says that it has {int(header[3]):,} edges but lists "
            f"{rows:,}; it may be cut off"
        )
    return with_origin(graph, format=f"KONECT, {_KINDS[header[1]]}")


def _remaining(data: bytes, pairs: Array, width: int, name: str) -> Array:
    """Whether each row adds an edge that stays: −1 removes one, and a fourth column is the time."""
    signs, *times = (
        parse_weights(*numbered_cells(data, range(len(data)), len(pairs), name, column), _SIGNED)
        for column in range(2, min(width, 4))
    )
    order = np.lexsort([*times, *pairs.T])
    is_last = np.append((np.diff(pairs[order], axis=0) != 0).any(axis=1), True)
    stays = np.zeros(len(pairs), bool)
    stays[order[is_last]] = signs[order[is_last]] > 0
    if gone := int(is_last.sum() - stays.sum()):
        notify(f"{name} is dynamic: its last state was read; edges removed: {gone:,}", routine=True)
    return stays


def _numbered(
    source: Source, data: bytes, kind: bytes, dynamic_width: int, options: ReadOptions
) -> tuple[Graph, int]:
    """The graph and its number of rows. Each side counts from 1, so `L1` and `R1` are two nodes."""
    name = source.name
    if dynamic_width and source.rest:
        raise NotStreamable
    pairs = np.concatenate(
        [
            numbered_pairs(text, range(len(text)), MOST_NODES, name, before)
            for text, before in chain([Block(data)], source.rest or ())
        ]
    )
    require(len(pairs), f"{name}: the file has no edges")
    codes, places = np.unique(2 * pairs + [0, kind == b"bip"], return_inverse=True)
    places, names = places.reshape(-1, 2), None
    if dynamic_width:
        edges = np.sort(pairs, axis=1) if kind == b"sym" else pairs
        places = places[_remaining(data, edges, dynamic_width, name)]
    if kind == b"bip":
        names = [f"{'LR'[code % 2]}{code // 2 + 1}" for code in codes.tolist()]
        notify(f"{name} is two-sided: its nodes are named L1, L2, … and R1, R2, …", routine=True)
        graph = from_names(names, places, has_directions=False)
        graph = with_attributes(graph, {SIDE: [node[0] for node in graph.ids.tolist()]})
    else:
        graph = from_numbers(codes // 2 + 1, places, has_directions=kind == b"asym")
    if options.needs_weights:
        column = None if dynamic_width else given_column([], options, name)
        require(column not in (0, 1), f"{name}: columns 1 and 2 are the ends, not the weights")
        weights = numbered_weights(data, len(pairs), name, options, column) if column else None
        graph = weigh(
            graph, places, weights, name, options, ids=names, has_columns=not dynamic_width
        )
    return graph, len(pairs)
