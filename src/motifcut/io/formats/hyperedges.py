"""Text with a hyperedge a line, and how it is told from a table of node and hyperedge."""

import re
from dataclasses import replace
from itertools import islice

import numpy as np

from motifcut.graph.build import with_origin
from motifcut.graph.core import Graph
from motifcut.graph.hypergraph import Hyperedges
from motifcut.graph.ids import as_integer
from motifcut.io.formats.adjacency import read_adjacency
from motifcut.io.formats.adjlist import list_delimiter
from motifcut.io.formats.edge_list import read_edge_list, unquote
from motifcut.io.groups import built, for_groups, numbered, refuse_weight_column
from motifcut.io.options import ReadOptions
from motifcut.io.source import Source
from motifcut.io.tables.cells import check_not_rounded, missing_cells
from motifcut.io.tables.header import is_numbered, split_head
from motifcut.io.tables.pairs import comment_marks
from motifcut.io.tables.rows import integer_rows, named_rows
from motifcut.io.tables.table import (
    HYPEREDGE_LINES,
    SAMPLE_LINES,
    WHOLE_FLOAT,
    Row,
    given_delimiter,
    is_number,
    lines,
    split,
    whole_numbers,
)
from motifcut.io.text import line_of, utf8
from motifcut.runtime.arrays import Array, offsets
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import InputError, require

_TITLE = re.compile(rb"(?m)^[^:,;\t\n]+:(?=\s)")
_BRACKETS = re.compile(rb"(?m)^[ \t]*[{(\[]|[})\]],?[ \t\r]*$")


def read_hyperedges(source: Source, options: ReadOptions) -> Graph:
    data, name = utf8(source, options.encoding), source.name
    options = replace(options, hypergraph=True)
    if is_ours := data.startswith(HYPEREDGE_LINES):
        options = replace(options, format="hyperedges", delimiter="\t", header=False)
    if re.match(rb"node[,\t]hyperedge\b", data):
        options = replace(options, header=True, columns=options.columns or "1,2")
    may_be_table = options.format != "hyperedges"
    if may_be_table and (options.columns or options.named_weights):
        return read_edge_list(source, for_groups(options))
    sample = list(islice(lines(data, options.comments), SAMPLE_LINES))
    require(sample, f"{name} is empty; if its ids start with # or %, pass --comments ''")
    for marks, count in ((_TITLE, 1), (_BRACKETS, 2)):
        if not is_ours and all(len(marks.findall(line.text.encode())) == count for line in sample):
            if marks is _TITLE:
                notify(f"{name}: what stands before each line's colon was not read as a member")
            bare = replace(source, data=marks.sub(b"", data))
            return read_hyperedges(bare, replace(options, format="hyperedges", encoding="utf-8"))
    texts = [line.text for line in sample]
    delimiter = given_delimiter(options.delimiter) if options.delimiter else list_delimiter(texts)
    rows = [Row(line, fields) for line in sample if (fields := split(line.text, delimiter))]
    require(rows, f"{name} is empty: it has no hyperedge")
    first = rows[0].fields
    require(
        first[0] or not is_numbered(first[1:]) or not _has_gaps(rows),
        f"{name}: its first column numbers the rows; save it without that, as index=False does",
    )
    if may_be_table and _has_titles(rows, delimiter, options):
        return read_edge_list(source, for_groups(options))
    start = 0
    if options.header or (options.header is None and _is_header(rows)):
        start = data.find(b"\n", rows[0].line.offset) + 1 or len(data)
    starts, values, names = _scan(data, start, delimiter, options, name)
    sizes = np.diff(starts)
    if may_be_table and len(sizes) and sizes.max() == 2:
        return read_edge_list(source, for_groups(options))
    if may_be_table and names is None and len(sizes) and sizes.min() > 2 and values.max() < 2:
        return read_adjacency(source, for_groups(options))
    if (
        "#" in options.comments
        and (tag := re.search(rb"\n#\w[^\n]*", data))
        and tag.start() > rows[0].line.offset
    ):
        line = line_of(data, tag.end())
        notify(
            f"{name}: line {line} was read as a comment; if ids start with #, pass --comments ''"
        )
    refuse_weight_column(name, options)
    require(options.columns is None, f"{name} has a hyperedge a line; leave out --columns")
    if start and not options.header:
        notify(f"{name}: line {rows[0].line.number} was read as a header; --no-header keeps it")
    if may_be_table and len(sizes) and sizes.min() == sizes.max():
        notify(
            f"{name}: each line was read as a hyperedge of {sizes[0]} nodes; if it is a table of "
            "node and hyperedge, pass --columns 1,2"
        )
    del sizes
    ids, members = numbered(values, names)
    graph = built(ids, Hyperedges(starts, members), name)
    return with_origin(graph, format="hyperedges")


def _is_header(rows: list[Row]) -> bool:
    """Words above numbers, or one word with a count, as in `member1`, `member2`; or pandas'."""
    first, below = rows[0].fields, {field for row in rows[1:] for field in row.fields}
    if is_numbered(first) and _has_gaps(rows):
        return True
    if not below or any(map(is_number, first)) or not below.isdisjoint(first):
        return False
    return all(map(is_number, below)) or (_is_series(first) and not _is_series([*first, *below]))


def _has_gaps(rows: list[Row]) -> bool:
    return any(row.line.text.endswith((",", ";")) for row in rows)


def _is_series(fields: list[str]) -> bool:
    return len(fields) > 2 and len({re.sub(r"\d+", "", field) for field in fields}) == 1


def _has_titles(rows: list[Row], delimiter: str, options: ReadOptions) -> bool:
    """Whether a header names columns of different things, which most rows fill."""
    _, header, body = split_head(rows, delimiter, options)
    if not header or _is_series(header.fields):
        return False
    width = header.line.text.count(delimiter)
    full = sum(
        len(row.fields) == len(header.fields) or 0 < row.line.text.count(delimiter) == width
        for row in body
    )
    return full >= 0.9 * len(body)


def _scan(
    data: bytes, start: int, delimiter: str, options: ReadOptions, name: str
) -> tuple[Array, Array, list[str] | None]:
    """Where each row starts, and its members: integer ids, or else places among the names."""
    body, comment = np.frombuffer(data, np.uint8, offset=start), comment_marks(options.comments)
    if not options.delimiter or delimiter == " " or b" " not in data:
        separators = " \t\r" + (delimiter if options.delimiter else ",;|")
        if not isinstance(rows := integer_rows(body, comment_marks(separators), comment), int):
            return *rows, None
    if isinstance(found := named_rows(body, delimiter, comment), int):
        raise InputError(f"{name}, line {line_of(data, start + found)}: a quote never closes")
    spans = zip(*(found[2] + start).T.tolist(), strict=True)
    cells = [data[first:stop].decode() for first, stop in spans]
    names = list(map(unquote, cells))
    check_not_rounded(names, name)
    starts, places = found[:2]
    if missing := missing_cells(cells):
        is_member = ~np.isin(places, missing)
        notify(f"{name}: {(~is_member).sum():,} cells such as {cells[missing[0]]} are no members")
        starts, places = offsets(is_member)[starts], places[is_member]
    return starts, places, _as_meant(names, set(missing), name)


def _as_meant(names: list[str], missing: set[int], name: str) -> list[str]:
    """`3.0` as `3`: pandas writes that in the columns that short rows leave empty."""
    used = [one for place, one in enumerate(names) if place not in missing]
    others = [one for one in used if as_integer(one) is None]
    if all(map(WHOLE_FLOAT.fullmatch, others)):
        whole = {one: whole_numbers([one])[0] for one in others}
        names = [whole.get(one, one) for one in names]
        others = [one for one in whole.values() if as_integer(one) is None]
    odd = [one for one in others if re.fullmatch(r"\d*\.\d+|\d+([ ,;]+\d+)+", one)]
    if odd := odd or others * (2 * len(others) < len(used)):
        notify(f"{name}: every cell was read as a node, also {odd[0][:60]!r}")
    return names
