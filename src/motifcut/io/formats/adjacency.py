"""Adjacency matrices as tables, with names above the columns and beside the rows."""

from collections.abc import Iterator, Sequence
from itertools import chain, islice

import numpy as np

from motifcut.graph.build import from_names, with_origin
from motifcut.graph.core import Graph
from motifcut.io.options import ReadOptions
from motifcut.io.source import Source
from motifcut.io.tables.amounts import Place, as_weights
from motifcut.io.tables.cells import check_not_rounded
from motifcut.io.tables.matrix_layout import (
    cell_value,
    loose_name,
    margin,
    named_head,
    without_margin,
)
from motifcut.io.tables.table import (
    Row,
    is_number,
    is_total,
    sample_rows,
    table_rows,
    whole_numbers,
)
from motifcut.io.text import utf8
from motifcut.io.two_mode import two_mode_graph, with_first_side
from motifcut.io.weighing import note_weights, weigh
from motifcut.runtime.budget import check_time, notify
from motifcut.runtime.errors import InputError, require


def read_adjacency(source: Source, options: ReadOptions) -> Graph:
    delimiter, rows = table_rows(utf8(source, options.encoding), options)
    head, name = sample_rows(rows), source.name
    require(head, f"{name}: the file has no edges")
    left = margin(head)
    head = [without_margin(row, left) for row in head]
    rows = (without_margin(row, left) for row in rows)
    named = named_head(head)
    place, names, sided = (*named, True) if named else _unnamed_head(head, options)
    for title in head[: max(place, 0)]:
        notify(f"{name}: line {title.line.number} was read as a title", routine=True)
    require(len(set(names) - {""}) == len(names), f"{name}: not every column has a name of its own")
    totals = place >= 0 and is_total(head[place].fields[-1]) and not is_total(names[-1])
    body = islice(chain(head, rows), place + 1, None)
    cells: list[tuple[int, str]] | None = [] if options.needs_weights else None
    width = len(names)
    arcs = _arcs(body, names, sided, totals, name, cells, two_mode=options.two_mode)
    pairs = np.fromiter(arcs, np.int32)
    check_not_rounded(names, name)
    if options.two_mode:  # the rows' names follow the columns', and are the first side
        places, height = (pairs - width) % len(names), len(names) - width
        graph, ends = two_mode_graph(names[width:] + names[:width], places, first_side=height)
    else:
        graph = from_names(names, pairs, has_directions=True)
        graph = with_first_side(graph, names[width:]) if names[width:] else graph
        ends = graph.numbers(names)[pairs]
    if cells is not None:
        where = Place(
            name, lambda arc: f"{name}, line {cells[arc][0]}, column {names[pairs[2 * arc + 1]]!r}"
        )
        weights = as_weights([cell for _, cell in cells], where, options, delimiter)
        graph = weigh(graph, ends, weights, name, options, is_matrix=True)
    return with_origin(graph, format="adjacency matrix" + (" with names" if place >= 0 else ""))


def _unnamed_head(head: Sequence[Row], options: ReadOptions) -> tuple[int, list[str], bool]:
    """The header's place or −1, the names, and whether rows start with theirs."""
    first, width = head[0].fields, max(len(row.fields) for row in head)
    has_header = options.header
    if has_header is None:
        has_header = not all(map(is_number, first)) or (
            len(head) == width + 1 and not options.two_mode
        )
    if not has_header:
        return -1, [str(node + 1) for node in range(width)], False
    sided = not first[0] or cell_value(head[-1].fields[0]) is None or width > len(first)
    sided |= options.two_mode and len({row.fields[0] for row in head}) == len(head) > 3
    return 0, first[1:] if sided and width == len(first) > 1 else first, sided


def _arcs(
    rows: Iterator[Row],
    names: list[str],
    sided: bool,
    totals: bool,
    name: str,
    weights: list[tuple[int, str]] | None,
    *,
    two_mode: bool,
) -> Iterator[int]:
    """The two ends of each arc in turn. Its line and its cell are added to any `weights`.

    Each of `names` takes the spelling beside its row, and a row without a column joins them.
    """
    width, waiting = len(names), {name: node for node, name in enumerate(names)}
    if two_mode:
        waiting = {}
    by_loose = {loose_name(name): name for name in names}
    seen: set[str] = set()
    weighted = False
    for place, row in enumerate(rows):
        check_time()
        where = f"{name}, line {row.line.number}"
        require(
            sided or two_mode or place < width,
            f"{where}: a matrix without names must be square, unless --two-mode is given",
        )
        label = row.fields[0] if sided else str(place + 1) if two_mode else names[place]
        label = label if label in waiting else whole_numbers([label])[0]
        column = label if label in waiting else by_loose.get(loose_name(label))
        if column not in waiting and is_total(label):
            notify(f"{where} was read as totals")
            continue
        require(label and label not in seen, f"{where}: each row needs a name of its own")
        seen.add(label)
        node, cells = waiting.pop(column or label, len(names)), row.fields[sided:]
        names[node : node + 1] = [label]
        require(len(cells) <= width + totals, f"{where}: more cells than the header has names")
        for other, cell in enumerate(cells[:width]):
            if cell == "0":
                continue
            value = cell_value(cell)
            if weights is not None:
                if value != 0 or (cell.lower() in ("na", "nan") and other != node):
                    # The diagonal is dropped whatever it holds, and a tick weighs 1.
                    weights.append(
                        (
                            row.line.number,
                            "1" if other == node or cell.lower() in ("x", "true") else cell,
                        )
                    )
                    yield from (node, other)
            elif value != 0:
                if value is None:
                    raise InputError(
                        f"{where}, column {names[other]!r}: {cell[:60]!r} is not a number"
                    )
                weighted |= value != 1
                yield from (node, other)
    hint = "; pass --two-mode if rows and columns are two kinds of node"
    if len(waiting) == width:
        notify(f"{name} was read as a two-sided matrix: its rows and its columns are the nodes")
    elif waiting:
        message = f"{name}: the column {next(iter(waiting))!r} has no row"
        require(sided and len(names) > width, f"{message}; the matrix may be cut off{hint}")
        notify(f"{message}, and the row {names[width]!r} no column{hint}")
    elif len(names) > width and not two_mode:
        notify(f"{name}: the row {names[width]!r} has no column{hint}")
    if weighted:
        note_weights(name)
