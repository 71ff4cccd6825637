"""DIMACS: `p edge NODES EDGES`, then `e U V` for an edge or `a U V` for an arc.

The PACE challenges use the same head above plain pairs.
"""

import re
from itertools import islice

import numpy as np

from motifcut.graph.build import from_numbers, with_origin
from motifcut.graph.core import Graph
from motifcut.graph.limits import check_declared
from motifcut.io.options import ReadOptions
from motifcut.io.source import Source
from motifcut.io.tables.pairs import numbered_pairs, numbered_weights
from motifcut.io.tables.table import SAMPLE_LINES, lines
from motifcut.io.tables.weight_column import find_weights
from motifcut.io.text import utf8
from motifcut.io.weighing import note_weights, weigh
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import InputError, require

_PROBLEM = re.compile(rb"(?m)^[ \t]*p[ \t]+(\w+)[ \t]+(\d{1,18})[ \t]+(\d{1,18})[ \t]*\r?$")
#: Comments, the problem and facts about nodes as whole lines, and the letter before an edge.
_NOT_ENDS = re.compile(rb"(?m)^[ \t]*(?:c.*|[pnvdx][ \t].*|[ea][ \t])")


def read_dimacs(source: Source, options: ReadOptions) -> Graph:
    data, name = utf8(source, options.encoding), source.name
    problem = _PROBLEM.search(data)
    if not problem:
        raise InputError(f"{name}: a DIMACS file has a line such as 'p edge 6 7' above its edges")
    require(problem[1] != b"cnf", f"{name}: a DIMACS formula is not a graph")
    nodes, declared = int(problem[2]), int(problem[3])
    require(nodes, f"{name}: the graph has no nodes")
    body = _NOT_ENDS.sub(b"", data)
    pairs = numbered_pairs(body, range(len(body)), nodes, name)
    check_declared(nodes, len(pairs), name)
    if len(pairs) < declared != 2 * len(pairs):  # some files count each edge at both its ends
        notify(
            f"{name} says that it has {declared:,} edges but lists {len(pairs):,}; "
            "it may be cut off"
        )
    first = re.compile(rb"(?m)^[ \t]*([ea])[ \t](.*)").search(data, problem.end())
    if first and len(first[2].split()) > 2 and not options.needs_weights:
        note_weights(name)
    directed = bool(first and first[1] == b"a")
    graph = from_numbers(np.arange(1, nodes + 1), pairs, has_directions=directed)
    if options.needs_weights:
        weights = _weights(body, len(pairs), name, options)
        graph = weigh(graph, pairs, weights, name, options, has_columns=True)
    return with_origin(graph, format=f"DIMACS, {'with directions' if directed else 'undirected'}")


def _weights(body: bytes, edges: int, name: str, options: ReadOptions) -> Array | None:
    """The number after the ends. A flow problem has several, which count from the first end."""
    rows = [line.text.split() for line in islice(lines(body, "%"), SAMPLE_LINES)]
    if max(map(len, rows), default=0) == 3 and options.weight_column in (None, "weight"):
        return numbered_weights(body, edges, name, options)
    column = find_weights([], lambda: rows, (0, 1), name, options)
    return None if column is None else numbered_weights(body, edges, name, options, column)
