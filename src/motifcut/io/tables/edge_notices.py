"""What the user should hear about an edge list: rows that cannot be read, or may be misread."""

import re
from itertools import islice

from motifcut.graph.core import Graph
from motifcut.io.source import Block
from motifcut.io.tables.edge_layout import Layout
from motifcut.io.tables.header import is_numbered
from motifcut.io.tables.scan import COMMENT, OPEN_QUOTE, TOO_FEW
from motifcut.io.tables.table import split
from motifcut.io.text import line_of
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import InputError

_TAGGED_ROW = re.compile(rb"^#[^\s#]+[ \t]+(#?[^\s#]+)", re.MULTILINE)


def doubt_first_line(layout: Layout, graph: Graph, name: str) -> None:
    """Numbers that are as likely pandas' column names, or the graph's size, as an edge."""
    fields, edges = split(layout.first_line.text, layout.delimiter), graph.origin.records - 1
    where = f"{name}: line {layout.first_line.number} was read as an edge; pass --header if it"
    if is_numbered(fields) and layout.delimiter in ",;":
        notify(f"{where} names the columns")
    elif (
        edges > 3
        and fields[1:] == [str(edges)]
        and fields[0] in [str(graph.node_count - extra) for extra in range(3)]
    ):
        notify(f"{where} gives the numbers of nodes and edges")


def doubt_ids(names: list[str], name: str) -> None:
    """Ids stay as typed, but the user should hear of those that look like slips."""
    words = list(islice((name for name in names if not name.lstrip("-").isdecimal()), 4))
    if 0 < len(words) <= min(3, len(names) // 5):
        notify(f"{name}: {words[0][:60]!r} was read as a node, though nearly all ids are numbers")
    elif marks := {"NA", "NaN", "nan", "NULL", "null", "None", "N/A"}.intersection(names):
        notify(f"{name}: {min(marks)!r} was read as a node; if it means none, leave its cell empty")


def doubt_comments(block: Block, layout: Layout, graph: Graph, name: str) -> None:
    """A row such as `#N/A,2` under a header, or `#tag,a` above the first row of text ids."""
    if layout.header:
        doubt_rows(block, layout.header.line.offset, len(block.data), layout, name)
    elif graph.ids.dtype == object:
        stop = (layout.comment.line if layout.comment else layout.first_line).offset
        doubt_rows(block, 0, stop, layout, name)
        for row in islice(_TAGGED_ROW.finditer(block.data, 0, stop), 100):
            if row[1].startswith(b"#") or graph._find([row[1].decode()])[0] >= 0:
                report_remark(COMMENT, block, row.start(), name)
                return


def doubt_rows(block: Block, start: int, stop: int, layout: Layout, name: str) -> None:
    if layout.delimiter != " " and block.data.find(b"#", start, stop) >= 0:
        row = re.compile(rb"^#[^\s#].*" + re.escape(layout.delimiter.encode()), re.MULTILINE)
        if found := row.search(block.data, start, stop):
            report_remark(COMMENT, block, found.start(), name)


def report_remark(remark: int, block: Block, offset: int, name: str) -> None:
    data = block.data
    where = f"{name}, line {block.lines_before + line_of(data, offset)}"
    text = data[offset : offset + 60].partition(b"\n")[0].decode(errors="ignore").strip()
    if remark == TOO_FEW:
        last = data.find(b"\n", offset) < 0
        hint = "; the file may be cut off" if last else ""
        raise InputError(f"{where}: an edge needs two node ids, but the line is {text!r}{hint}")
    if remark == OPEN_QUOTE:
        raise InputError(f"{where}: a quote opens here and never closes")
    if remark == COMMENT:
        notify(f"{where}: {text!r} was read as a comment; pass --comments '' if it is an edge")


def check_declared_size(head: bytes, graph: Graph, name: str) -> None:
    """SNAP's comment gives the number of edges: the only sign of a file cut between lines."""
    declared = re.search(rb"^#.*\bEdges: (\d{1,18})", head, re.MULTILINE)
    if declared and graph.origin.records < int(declared[1]):
        notify(
            f"{name} says that it has {int(declared[1]):,} edges but lists "
            f"{graph.origin.records:,}; it may be cut off"
        )
