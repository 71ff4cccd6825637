"""METIS adjacency files, as in the DIMACS10 collection. Line i lists the neighbours of node i."""

from itertools import chain

import numpy as np

from motifcut.graph.build import check_node_count, from_numbers, with_origin
from motifcut.graph.core import Graph
from motifcut.graph.limits import check_edges
from motifcut.graph.numbering import Pairs
from motifcut.io.options import ReadOptions
from motifcut.io.source import Block, Source
from motifcut.io.tables.amounts import Place, parse_weights
from motifcut.io.tables.pairs import is_count
from motifcut.io.tables.table import lines
from motifcut.io.text import line_of, utf8
from motifcut.io.weighing import note_weights, weigh
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import notify
from motifcut.runtime.compile import kernel
from motifcut.runtime.errors import InputError, require


def read_metis(source: Source, options: ReadOptions) -> Graph:
    data, name = utf8(source, options.encoding), source.name
    header = next(lines(data, "%"), None)
    fields = header.text.split() if header else []
    if not header or not (2 <= len(fields) <= 4 and all(map(is_count, fields))):
        raise InputError(f"{name}: a METIS file starts with its numbers of nodes and edges")
    nodes, edges, flags, node_weights = (*map(int, fields), *(0, 1)[len(fields) - 2 :])
    check_node_count(nodes)
    check_edges(edges, name)
    require(nodes, f"{name}: the graph has no nodes")
    start = data.find(b"\n", header.offset) + 1 or len(data)
    skipped = flags // 100 % 2 + flags // 10 % 2 * (node_weights or 1)  # 0 stands for the default
    pairs, rows = Pairs(name), 0
    has_weights = options.needs_weights and flags % 2  # then the file is one block
    cells, size = np.empty(len(data) + 2 if has_weights else 0, np.uint8), 0
    for text, lines_before in chain([Block(data)], source.rest or ()):
        room = np.empty((min(2 * edges - len(pairs.array), len(text) // 2 + 1) + 1, 2), np.int32)
        body = np.frombuffer(text, np.uint8, offset=start)
        count, rows, size, bad = _scan(body, nodes, skipped, 1 + flags % 2, rows, room, cells)
        if bad >= 0:
            raise InputError(
                f"{name}, line {lines_before + line_of(text, start + bad)}: not a list of "
                f"neighbours within the {nodes:,} nodes and {edges:,} edges that the first line "
                "declares"
            )
        pairs.extend(count)[:], start = room[:count], 0
    count = len(pairs.array)
    # Editors strip the blank lines of isolated nodes from a file's end, so edges decide.
    require(
        count == 2 * edges and nodes - rows < 2**20,
        f"{name}: {edges:,} edges are declared but {count // 2:,} listed; it may be cut off",
    )
    if flags % 2 and not has_weights:
        note_weights(name)
    if skipped:
        notify(f"{name}: the weights of the nodes are ignored", routine=True)
    ids = np.arange(1, nodes + 1)
    graph = from_numbers(ids, pairs.array, has_directions=False, release=not options.needs_weights)
    loops = graph.origin.self_loops  # each edge is listed at both ends, which is no repeat
    graph = with_origin(graph, records=max((count - loops) // 2, graph.edge_count) + loops)
    if not options.needs_weights:
        return graph
    place = Place(name, lambda entry: _where(data, header.number, pairs.array[entry, 0], name))
    weights = parse_weights(cells[:size].tobytes(), place, options) if has_weights else None
    return weigh(graph, pairs.array, weights, name, options, is_matrix=True)


def _where(data: bytes, header_line: int, node: int, name: str) -> str:
    numbered = list(enumerate(data.split(b"\n"), 1))[header_line:]
    numbers = [number for number, line in numbered if not line.lstrip().startswith(b"%")]
    return f"{name}, line {numbers[node]}"


@kernel
def _scan(
    data: Array, nodes: int, skipped: int, stride: int, row: int, pairs: Array, cells: Array
) -> tuple[int, int, int, int]:
    """Fill `pairs` from `row` on, and `cells`, unless it is empty, with a line for each weight.

    Returns the number of pairs, the next row, the size of the cells, and a fault's offset or −1.
    """
    at = count = column = size = 0
    while at < len(data):
        if data[at] == 37 and column == 0:  # a % line
            while at < len(data) and data[at] != 10:
                at += 1
            at += 1
        elif data[at] <= 32:
            if data[at] == 10:
                row, column = row + 1, 0
            at += 1
        else:
            value, start = 0, at
            while at < len(data) and data[at] > 32:
                digit = data[at] - 48
                value = value * 10 + digit if 0 <= digit <= 9 and 0 <= value <= nodes else -1
                at += 1
            if column >= skipped and (column - skipped) % stride == 0:
                if not 1 <= value <= nodes or row >= nodes or count == len(pairs) - 1:
                    return count, row, size, at - 1
                pairs[count, 0], pairs[count, 1] = row, value - 1
                count += 1
                if len(cells):
                    cells[size] = 10
                    size += 1
            elif column >= skipped and len(cells):  # the weight goes before that line's end
                for offset in range(start, at):
                    cells[size - 1], cells[size] = data[offset], 10
                    size += 1
            column += 1
    return count, row, size, -1
