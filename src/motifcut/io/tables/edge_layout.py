"""Where the edges of a text table are: the first row, and the two columns."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache

from motifcut.io.options import ReadOptions
from motifcut.io.source import Block
from motifcut.io.tables.ends import chosen_ends, find_ends, is_evident
from motifcut.io.tables.header import (
    cells_at,
    commented_header,
    counts_rows,
    is_like_the_rest,
    is_second_header,
    is_units,
    split_head,
)
from motifcut.io.tables.sampling import Fields, sample_size, spread_over, spread_rows
from motifcut.io.tables.table import (
    SAMPLE_LINES,
    WHITESPACE,
    Line,
    Row,
    is_number,
    is_total,
    named_ends,
    split,
    usual_width,
)
from motifcut.io.tables.weight_column import column_title, doubt_unread_weights, find_weights
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import InputError, require


@dataclass(frozen=True)
class WeightColumn:
    place: int
    title: str
    #: The most cells that a row should have.
    width: int


@dataclass(frozen=True)
class Layout:
    delimiter: str
    first_line: Line
    columns: tuple[int, int]
    header: Row | None
    #: The comment that names the columns, in a table without a header.
    comment: Row | None = None
    #: Only if weights are needed: their column, or whether each row ends like `{'weight': 2}`.
    weights: WeightColumn | None = None
    has_attributes: bool = False
    #: The names of the two columns, where they have any.
    titles: Sequence[str] = ("", "")


def find_layout(
    data: bytes,
    delimiter: str,
    rows: list[Row],
    name: str,
    options: ReadOptions,
    reread: Callable[[], Iterator[Block]] | None = None,
) -> Layout:
    """`rows` are the first rows of `data`. If that is only the first block, `reread` gives all."""
    hint = "; if ids start with # or %, pass --comments ''" * (not rows and bool(options.comments))
    require(rows, f"{name}: the file has no edges{hint}")
    titles, header, body = split_head(rows, delimiter, options)
    comment = None
    lacks_header = not header or (options.header and is_like_the_rest(header, body))
    if lacks_header and options.header is not False and not titles:
        comment = commented_header(data, rows, delimiter, options.comments)
    if comment:
        header, body = None, rows
    require(body, f"{name}: the file has no edges")
    for title in titles:
        notify(
            f"{name}: line {title.line.number} was read as a title", routine=len(title.fields) < 2
        )
    names = above.fields if (above := header or comment) else []
    # Rows also have one cell too many where each weight has a decimal comma and no quotes.
    may_be_split = options.needs_weights and delimiter == "," and body[0].line.text[0] != '"'
    if header and len(names) + 1 == usual_width(body) and counts_rows(body) and not may_be_split:
        names = ["", *names]  # R's write.table gives its row numbers no name
    if header and options.header is None and not named_ends(names):
        # No edge has a word where the rows below have a number.
        below = zip(header.fields, *(row.fields for row in body), strict=False)
        is_sure = any(not is_number(top) and all(map(is_number, rest)) for top, *rest in below)
        notify(
            f"{name}: line {header.line.number} was read as a header; --no-header keeps it",
            routine=is_sure,
        )
    width = max(len(names), *(len(row.fields) for row in body))
    has_attributes = options.needs_weights and "".join(body[0].fields[2:3]).startswith("{")

    @cache
    def sample() -> list[Fields]:
        found: list[Fields] = [row.fields for row in body if not is_units(row)]
        if reread and not is_evident(names, [row.fields for row in body]):  # one more pass
            found += _rows_below(body, reread(), delimiter, options)
        elif len(rows) == SAMPLE_LINES:
            found += _rows_below(body, iter([Block(data)]), delimiter, options)
        found = [fields for fields in found if not is_total(fields[0])]
        return [fields for fields in found if not header or fields != header.fields]

    if options.columns is not None:
        columns = chosen_ends(names, options.columns, name)
    elif width <= 2 or has_attributes:
        columns = named_ends(names) or (0, 1)
    elif delimiter == WHITESPACE:
        columns = _ends_between_spaces(names, sample(), body, name, options)
    else:
        columns = find_ends(names, sample(), name, options)
    if header and is_second_header(body[0], body[1:], columns):
        notify(f"{name}: line {body[0].line.number} was read as the columns' units")
        body = body[1:]
    layout = Layout(
        delimiter, body[0].line, columns, header, comment, titles=cells_at(names, columns)
    )
    if not options.needs_weights:
        if width > 2 and options.weighted is None:
            seen = [row.fields for row in body] if reread else sample()
            doubt_unread_weights(names, seen, columns, name)
        return layout
    if has_attributes:
        return replace(layout, has_attributes=True)
    if (place := find_weights(names, sample, columns, name, options)) is None:
        return layout
    if not header:
        width = max(width, *map(len, sample()), place + 1)
    elif delimiter == WHITESPACE:
        width = len(names)
    else:  # the last columns may have no names
        width = max(len(names), len(split(header.line.text + "x", delimiter)))
    return replace(layout, weights=WeightColumn(place, column_title(names, place), width))


def _rows_below(
    body: list[Row], blocks: Iterator[Block], delimiter: str, options: ReadOptions
) -> list[Fields]:
    """A sample of the rest of the table."""
    if any("\n" in row.line.text for row in body):  # then a line need not start a row
        return []
    line = body[-1].line

    def take(block: Block, count: int) -> list[Fields]:
        data = block.data
        start = 0 if block.lines_before else data.find(b"\n", line.offset) + 1 or len(data)
        return spread_rows(data, start, count, delimiter, options.comments)

    width = max(usual_width(body), len(line.text) // 10)  # a long cell counts as several
    return spread_over(blocks, take, sample_size(width))


def _ends_between_spaces(
    names: list[str], sample: list[Fields], body: list[Row], name: str, options: ReadOptions
) -> tuple[int, int]:
    """A name that holds a space looks like two columns."""
    _refuse_ragged(body, name)
    try:
        columns = find_ends(names, sample, name, options)
    except InputError as error:
        has_words = sum(field.isalpha() for field in body[-1].fields) > 2
        raise InputError(f"{error}{', or quote names that hold spaces' * has_words}") from None
    _refuse_shifted(body, columns, name)
    return columns


def edge_rows(data: bytes, layout: Layout, name: str, *, is_last: bool = True) -> bytes:
    """The text without repeats of the header, and if it is the last, without a row of totals."""
    if layout.header:
        header, start = layout.header.line.text.encode(), layout.first_line.offset
        if data.find(header, start) >= 0:
            repeat = rb"(?m)^(?:\xef\xbb\xbf)?" + re.escape(header) + rb"\r?$"
            body, repeats = re.subn(repeat, b"", data[start:])
            if repeats:
                notify(f"{name}: lines that repeat the header were left out", routine=True)
                data = data[:start] + body
    tail = data[-4096:]
    stop = len(data) - len(tail) + len(tail.rstrip(b",;\t\r\n "))
    start = data.rfind(b"\n", 0, stop) + 1
    if is_last and start > layout.first_line.offset and _is_totals(data, start, stop, layout):
        notify(f"{name}: the last line was read as totals, not as an edge")
        return data[:start]
    return data


def _is_totals(data: bytes, start: int, stop: int, layout: Layout) -> bool:
    word, *rest = [*filter(None, split(data[start:stop].decode(), layout.delimiter))] or [""]
    first_edge = cells_at(split(layout.first_line.text, layout.delimiter), layout.columns)
    return (
        is_total(word)
        and all(map(is_number, rest))
        and bool(layout.header or is_number(first_edge[0]) or len(rest) < 2)
        and not re.search(
            rb"\b%b\b" % re.escape(word.encode()), data[layout.first_line.offset : start]
        )
    )


def _without_totals(body: Sequence[Row]) -> Sequence[Row]:
    return body[:-1] if len(body) > 1 and is_total(body[-1].fields[0]) else body


def _refuse_ragged(body: Sequence[Row], name: str) -> None:
    """Rows of many lengths are adjacency lists, or names with spaces: not edges."""
    body = _without_totals(body)
    has_pairs = min(len(row.fields) for row in body) == 2
    for row in body:
        where, extra = f"{name}, line {row.line.number}", row.fields[2:]
        if len(extra) > 1 and extra[-1][:1] == "{" and not any(map(is_number, extra[:1])):
            raise InputError(
                f"{where}: the names hold spaces, and spaces also part them; save the list with "
                "tabs or commas between the ends"
            )
        is_ragged = has_pairs and extra and extra[0][:1] not in "#%{"
        if is_ragged and (len(extra) > 2 or not is_number(extra[0])):
            raise InputError(
                f"{where}: {len(row.fields)} fields where other lines have 2; quote names that "
                "hold spaces, pass --format adjlist if a line lists a node's neighbours, or "
                "--columns 1,2 to ignore the rest"
            )


def _refuse_shifted(body: Sequence[Row], columns: tuple[int, int], name: str) -> None:
    """Words left of an end may be parts of a name, and then the end moves from row to row."""
    body = _without_totals(body)
    width = usual_width(body)
    words = (field for row in body for field in row.fields[: max(columns)])
    if max(columns) > 1 and any(word[:1].isalpha() for word in words):
        for row in body:
            require(
                len(row.fields) == width,
                f"{name}, line {row.line.number}: {len(row.fields)} fields where other lines have "
                f"{width}; quote names that hold spaces, or pass --columns "
                f"{columns[0] + 1},{columns[1] + 1} if those are always the ends",
            )
