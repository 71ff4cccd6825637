"""Edge lists: plain text, CSV and TSV, with any ids."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np

from motifcut.graph.build import from_integers, from_names, with_origin
from motifcut.graph.core import Graph
from motifcut.graph.ids import as_integer
from motifcut.graph.limits import check_edges
from motifcut.graph.numbering import Numbering
from motifcut.io.formats.adjacency import read_adjacency
from motifcut.io.formats.adjlist import read_adjlist
from motifcut.io.groups import from_table
from motifcut.io.options import ReadOptions
from motifcut.io.source import Block, Source
from motifcut.io.stream import NotStreamable
from motifcut.io.tables.amounts import column_cells, parse_weights
from motifcut.io.tables.cells import (
    check_all_digits,
    check_not_rounded,
    complete_rows,
    drop_missing,
    missing_cells,
)
from motifcut.io.tables.edge_layout import Layout, edge_rows, find_layout
from motifcut.io.tables.edge_notices import (
    check_declared_size,
    doubt_comments,
    doubt_first_line,
    doubt_ids,
    doubt_rows,
    report_remark,
)
from motifcut.io.tables.list_layout import are_lists, doubting_groups, has_colons
from motifcut.io.tables.matrix_layout import is_adjacency
from motifcut.io.tables.pairs import comment_marks, integer_pairs
from motifcut.io.tables.rewriting import as_plain_table
from motifcut.io.tables.scan import OPEN_QUOTE, count_lines, scan_names
from motifcut.io.tables.table import (
    PLAIN_TABS,
    WEIGHTED_TABS,
    Row,
    sample_rows,
    table_rows,
    whole_numbers,
)
from motifcut.io.tables.weight_column import attribute_weights
from motifcut.io.text import utf8
from motifcut.io.two_mode import doubt_one_mode, two_mode_graph
from motifcut.io.weighing import node_numbers, note_weights, weigh
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import require

_DELIMITER_NAMES = {" ": "whitespace", "\t": "tabs", ",": "commas", ";": "semicolons"}
#: A key and its value in `{'weight': 2.5, 'size': np.float64(3.0)}`.
_ATTRIBUTE = re.compile(r"""['"]([^'"]+)['"]+:\s*(?:np\.\w+\()?['"]*([^,'")}]*)""")


class _Listed(NamedTuple):
    #: Node numbers, for each row that has both ends.
    pairs: Array
    #: Whether each row has.
    is_complete: Array


def read_edge_list(source: Source, options: ReadOptions, *, has_directions: bool = True) -> Graph:
    data, name = utf8(source, options.encoding), source.name
    require(
        not data[:512].lstrip().lower().startswith((b"<!doctype html", b"<html")),
        f"{name}: this is an HTML page, not a graph",
    )
    if ours := data.startswith((PLAIN_TABS, WEIGHTED_TABS)):
        options = replace(options, delimiter="\t", header=False)
    if data.startswith(WEIGHTED_TABS):
        if not options.needs_weights:
            note_weights(name)
        elif options.weight_column in (None, "weight"):
            options = replace(options, weight_column="3")
        options = replace(options, columns=options.columns or "1,2", decimal=".")
    delimiter, rows = table_rows(data, options)
    sample = sample_rows(rows)
    is_settled = ours or options.columns or options.format == "edges"
    doubted = [] if is_settled or options.hypergraph else sample
    with doubting_groups(data, delimiter, doubted, name, options):
        if not is_settled and (other := _other_layout(source, data, delimiter, sample, options)):
            return other
        layout = find_layout(data, delimiter, sample, name, options, source.reread)
    if options.hypergraph:
        return _read_memberships(edge_rows(data, layout, name), layout, options, name)
    if source.rest:
        graph, listed = (
            _read_blocks(Block(data), source.rest, layout, options, name, is_ours=ours),
            None,
        )
    else:
        data = data if ours else edge_rows(data, layout, name)
        graph, listed = _read_whole(data, layout, options, name, is_ours=ours)
    if not ours:
        check_all_digits(graph.ids, name)
    if not options.two_mode and has_directions:
        doubt_one_mode(graph, layout.titles, name)
    if options.header is None and not layout.header and not layout.comment:
        doubt_first_line(layout, graph, name)
    if "#" in options.comments:
        doubt_comments(Block(data), layout, graph, name)
    check_declared_size(data[: layout.first_line.offset], graph, name)
    graph = graph if has_directions else replace(graph, arcs=None)
    if listed and options.needs_weights:
        weights = _weights(data, layout, listed.is_complete, name, options)
        graph = weigh(graph, listed.pairs, weights, name, options, has_columns=True)
    split_at = _DELIMITER_NAMES.get(delimiter, repr(delimiter))
    header = ", with a header" if layout.header else ""
    return with_origin(graph, format=f"edge list, split at {split_at}{header}")


def _other_layout(
    source: Source, data: bytes, delimiter: str, sample: list[Row], options: ReadOptions
) -> Graph | None:
    """The graph of a text that does not have an edge a row, in columns."""
    if has_colons(sample):
        reader = read_adjlist
    elif is_adjacency(sample, source.name, two_mode=options.two_mode):
        reader = read_adjacency
    elif plain := as_plain_table(data, delimiter, sample, source.name):
        source, reader = replace(source, data=plain), read_edge_list
        options = replace(options, encoding="utf-8", delimiter="\t", format="edges")
    elif not options.named_weights and are_lists(data, delimiter, sample, source.name):
        reader = read_adjlist
    else:
        return None
    if source.rest:
        raise NotStreamable
    return reader(source, options)


def _integers(data: bytes, layout: Layout, comment: Array, name: str, dtype: type) -> Array | None:
    span, form = (
        range(layout.first_line.offset, len(data)),
        (ord(layout.delimiter), *layout.columns),
    )
    return integer_pairs(data, span, form, comment, name, dtype)


def _read_whole(
    data: bytes, layout: Layout, options: ReadOptions, name: str, *, is_ours: bool
) -> tuple[Graph, _Listed | None]:
    """The graph, and its rows if weights are needed."""
    comment = comment_marks(options.comments)
    for dtype in (np.int32, np.int64):  # the first halves the memory
        if (pairs := _integers(data, layout, comment, name, dtype)) is not None:
            require(len(pairs), f"{name}: the file has no edges")
            if options.two_mode:
                check_all_digits(np.unique(pairs), name)
                graph, pairs = two_mode_graph(None, pairs, layout.titles)
                return graph, _Listed(pairs, np.ones(len(pairs), bool))
            graph = from_integers(pairs, has_directions=True, overwrite=not options.needs_weights)
            if not options.needs_weights:
                return graph, None
            return graph, _Listed(node_numbers(graph, pairs), np.ones(len(pairs), bool))
    cells, rows = _scan_names(Block(data), layout, comment, name)
    names, pairs = _named_pairs(cells, rows, layout, name, is_ours=is_ours)
    if options.two_mode:
        graph, pairs = two_mode_graph(names, pairs, layout.titles)
    else:
        graph = from_names(names, pairs, has_directions=True)
    if not options.needs_weights:
        return graph, None
    is_complete = complete_rows(rows, _missing(cells, is_ours=is_ours))
    return graph, _Listed(pairs if options.two_mode else graph.numbers(names)[pairs], is_complete)


def _read_memberships(data: bytes, layout: Layout, options: ReadOptions, name: str) -> Graph:
    """The hypergraph of a table in which a row has a node and its hyperedge."""
    comment, names = comment_marks(options.comments), None
    if (pairs := _integers(data, layout, comment, name, np.int32)) is None:
        cells, rows = _scan_names(Block(data), layout, comment, name)
        names, pairs = _named_pairs(cells, rows, layout, name, is_ours=False)
        is_complete = complete_rows(rows, _missing(cells, is_ours=False))
    else:
        is_complete = np.ones(len(pairs), bool)
    weights = _weights(data, layout, is_complete, name, options) if options.needs_weights else None
    graph = from_table(names, pairs, weights, layout.titles, name)
    return with_origin(graph, format="table of node and hyperedge")


def _weights(
    data: bytes, layout: Layout, wanted: Array, name: str, options: ReadOptions
) -> Array | None:
    """The weights of the wanted rows, if the table has any."""
    span, comment = range(layout.first_line.offset, len(data)), comment_marks(options.comments)
    if column := layout.weights:
        form = (layout.delimiter, column.place, column.width)
        text, _, place = column_cells(data, span, form, comment, wanted, name, column.title)
        return parse_weights(text, place, options, layout.delimiter)
    if not layout.has_attributes:
        return None
    form = (layout.delimiter, 2, len(data))
    _, starts, place = column_cells(data, span, form, comment, wanted, name)
    rows = (data[start : data.find(b"\n", start) + 1 or None] for start in starts.tolist())
    edges = [dict(_ATTRIBUTE.findall(row.decode().partition("{")[2])) for row in rows]
    return attribute_weights(edges, place.of, name, options)


def _read_blocks(
    first: Block,
    rest: Iterator[Block],
    layout: Layout,
    options: ReadOptions,
    name: str,
    *,
    is_ours: bool,
) -> Graph:
    numbering, comment, own = Numbering(name), comment_marks(options.comments), layout
    for block, following in pairwise(chain([first], rest, [None])):
        assert block
        if not is_ours:
            block = block._replace(data=edge_rows(block.data, own, name, is_last=following is None))
        pairs = None if numbering.names else _integers(block.data, own, comment, name, np.int64)
        if pairs is None:
            numbering.add_names(*_scan_names(block, own, comment, name, is_last=following is None))
        else:
            numbering.add_integers(pairs)
        check_edges(len(numbering.pairs.array), name)
        if own is not layout and layout.header and "#" in options.comments:
            doubt_rows(block, 0, len(block.data), layout, name)
        own = replace(layout, first_line=replace(layout.first_line, offset=0))
    require(len(numbering.pairs.array), f"{name}: the file has no edges")
    if options.two_mode:  # its ids are text
        numbering.add_names([], np.empty((0, 2), np.int32))
    if numbering.names is None:
        return numbering.integer_graph()
    cells, rows = list(numbering.names), numbering.pairs.array
    names, pairs = _named_pairs(cells, rows, layout, name, is_ours=is_ours)
    if options.two_mode:
        return two_mode_graph(names, pairs, layout.titles)[0]
    return from_names(names, pairs, has_directions=True)


def _scan_names(
    block: Block, layout: Layout, comment: Array, name: str, *, is_last: bool = True
) -> tuple[list[str], Array]:
    """The distinct ids, still in their quotes, and each edge as a pair of places among them."""
    data, start = block.data, layout.first_line.offset
    body = np.frombuffer(data, np.uint8, offset=start)
    pairs = np.empty((count_lines(body), 2), np.int32)
    form = (ord(layout.delimiter), *layout.columns)
    count, ranges, remark, offset = scan_names(body, form, comment, pairs)
    if remark == OPEN_QUOTE and not is_last:  # a quoted field may go on in the next block
        raise NotStreamable
    report_remark(remark, block, start + offset, name)
    spans = zip(*(ranges + start).T.tolist(), strict=True)  # two lists, not one for each id
    return [data[first:stop].decode() for first, stop in spans], pairs[:count]


def _missing(cells: list[str], *, is_ours: bool) -> list[int]:
    return missing_cells(cells) if not is_ours or "" in cells else []


def _named_pairs(
    cells: list[str], pairs: Array, layout: Layout, name: str, *, is_ours: bool
) -> tuple[list[str], Array]:
    """The ids as they are meant, and the rows that have both ends."""
    require(len(pairs), f"{name}: the file has no edges")
    has_names = layout.header or layout.comment
    if not has_names and len(pairs) > 3 and pairs[1:].min() > 1 and _looks_like_csv(layout):
        notify(
            f"{name}: line {layout.first_line.number} was read as an edge; pass --header if it "
            "names the columns"
        )
    cells, pairs = drop_missing(cells, pairs, _missing(cells, is_ours=is_ours), name)
    names = list(map(unquote if '"' in "".join(cells) else str.strip, cells))
    if not is_ours:
        check_not_rounded(names, name)
    names = _whole_ids(names, pairs, name)
    doubt_ids(names, name)
    return names, pairs


def _looks_like_csv(layout: Layout) -> bool:
    return layout.delimiter != " " and not any(map(str.isdigit, layout.first_line.text[:1]))


def unquote(text: str) -> str:
    if len(text) > 1 and text[0] == text[-1] == '"':
        text = text[1:-1].replace('""', '"')
    return text.strip()


def _whole_ids(names: list[str], pairs: Array, name: str) -> list[str]:
    """`2.0` as `2`, also in one column alone: pandas writes that where a value was missing."""
    if not all(name[-1:].isdigit() for name in names):
        return names
    floats = np.array([as_integer(name) is None for name in names])
    sides = floats[pairs]
    written = [name for name, is_float in zip(names, floats.tolist(), strict=True) if is_float]
    whole = dict(zip(written, whole_numbers(written), strict=True))
    if all(old == new for old, new in whole.items()):
        return names
    if (sides != sides[0]).any():
        notify(f"{name}: ids stay as typed, so {written[0]!r} is not the node {whole[written[0]]}")
        return names
    return [whole.get(name, name) for name in names]
