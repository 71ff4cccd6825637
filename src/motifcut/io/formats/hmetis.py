"""hMETIS: the numbers of hyperedges and nodes, a line for each hyperedge, and any node weights."""

from dataclasses import replace

import numpy as np

from motifcut.graph.core import Graph
from motifcut.graph.hypergraph import Hyperedges
from motifcut.graph.limits import check_declared
from motifcut.io.groups import built, refuse_weight_column
from motifcut.io.options import NO_COLUMN, ReadOptions
from motifcut.io.source import Source
from motifcut.io.tables.pairs import comment_marks, is_count
from motifcut.io.tables.rows import integer_rows
from motifcut.io.tables.table import lines
from motifcut.io.text import line_of, utf8
from motifcut.io.weighing import note_weights
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import InputError, require


def read_hmetis(source: Source, options: ReadOptions) -> Graph:
    data, name = utf8(source, options.encoding), source.name
    refuse_weight_column(name, options)
    header = next(lines(data, "%"), None)
    fields = header.text.split() if header else []
    if not header or not (2 <= len(fields) <= 3 and all(map(is_count, fields))):
        raise InputError(f"{name}: an hMETIS file starts with its numbers of hyperedges and nodes")
    count, nodes, flags = (*map(int, fields), 0)[:3]
    require(flags in (0, 1, 10, 11), f"{name}: hMETIS has the codes 1, 10 and 11, not {flags}")
    start = data.find(b"\n", header.offset) + 1 or len(data)
    body = np.frombuffer(data, np.uint8, offset=start)
    rows = integer_rows(body, comment_marks(" \t\r"), comment_marks("%"))
    if isinstance(rows, int):
        line = line_of(data, start + rows)
        raise InputError(f"{name}, line {line}: hMETIS has only whole numbers, of 0 or more")
    starts, values = rows
    expected = count + flags // 10 * nodes
    require(
        len(starts) - 1 == expected,
        f"{name}: its first line declares {expected:,} more, but {len(starts) - 1:,} follow; "
        "it may be cut off, or need --format hyperedges",
    )
    starts, members, sizes = starts[: count + 1], values[: starts[count]], values[starts[count] :]
    require(len(sizes) == expected - count, f"{name}: a node's line has more than its weight")
    weights = None
    if flags % 10:
        weights, members = members[starts[:-1]].astype(float), np.delete(members, starts[:-1])
        starts = starts - np.arange(count + 1)
        if not options.needs_weights and options.weighted is None:
            note_weights(name)
    check_declared(nodes, len(members), name)
    if len(members) and not 1 <= members.min() <= members.max() <= nodes:
        pin = int(((members < 1) | (members > nodes)).argmax())
        raise InputError(
            f"{name}: hyperedge {np.searchsorted(starts, pin, 'right'):,} has the node "
            f"{members[pin]}, but hMETIS numbers the nodes from 1 to {nodes:,}"
        )
    if options.format is None and source.suffix not in (".hgr", ".hmetis"):
        notify(f"{name} was read as hMETIS; with --format hyperedges its first line is one too")
    members -= 1
    is_wanted = options.needs_weights and options.weight_column != NO_COLUMN
    listed = Hyperedges(starts, members, weights if is_wanted else None)
    graph = built(np.arange(1, nodes + 1), listed, name)
    if not len(sizes):
        return graph
    notify(f"{name}: the nodes' weights are the attribute 'weight', and count in no volume")
    return replace(graph, attributes={"weight": sizes.astype(np.int64)})
