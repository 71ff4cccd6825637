"""Matrix Market: each entry that is not zero is an arc from its row to its column."""

import re
from typing import Any

import numpy as np

from motifcut.graph.build import check_node_count, from_numbers, with_origin
from motifcut.graph.core import Graph
from motifcut.graph.limits import check_declared, check_edges
from motifcut.io.options import ReadOptions
from motifcut.io.source import Source
from motifcut.io.tables.amounts import matrix_numbers, matrix_weights, parse_weights
from motifcut.io.tables.pairs import is_count, numbered_cells, numbered_pairs
from motifcut.io.tables.table import lines
from motifcut.io.text import utf8
from motifcut.io.two_mode import not_square, two_mode_matrix
from motifcut.io.weighing import note_weights, weigh
from motifcut.runtime.arrays import Array
from motifcut.runtime.errors import InputError, require

_BANNER = re.compile(
    rb"(?i)\s*%+ ?MatrixMarket\s+matrix\s+(coordinate|array)\s+(\w+)\s+"
    rb"(general|symmetric|skew-symmetric|hermitian)"
)
_ZERO_ENTRY = re.compile(
    rb"\n[ \t]*+\d++[ \t]++\d++(?:[ \t]++[-+]?[0.]++(?:[eE][-+]?\d++)?){1,2}[ \t\r]*+(?=\n|\Z)"
)


def read_matrix_market(source: Source, options: ReadOptions) -> Graph:
    data, name = utf8(source, options.encoding), source.name
    banner, size = _BANNER.match(data), next(lines(data, "%"), None)
    if not banner or not size:
        raise InputError(f"{name}: a Matrix Market file starts with %%MatrixMarket and its size")
    storage, field, symmetry = (word.decode().lower() for word in banner.groups())
    words, start = size.text.split(), data.find(b"\n", size.offset) + 1 or len(data)
    if storage == "coordinate" and (commented := _commented_size(data, size.offset)):
        words, start = commented, size.offset
    require(
        len(words) == 2 + (storage == "coordinate") and all(map(is_count, words)),
        f"{name}, line {size.number}: not the size of a matrix",
    )
    rows, columns, *entries = map(int, words)
    is_sided, shape, nodes = (
        options.two_mode and symmetry == "general",
        (rows, columns),
        max(rows, columns),
    )
    require(rows == columns or is_sided, f"{name}: {not_square(shape)}")
    require(min(shape), f"{name}: the graph has no nodes")
    check_node_count(nodes)
    has_weights = options.needs_weights and field != "pattern"
    require(
        not has_weights or (field != "complex" and symmetry != "skew-symmetric"),
        f"{name}: a {field} {symmetry} matrix has entries that cannot be weights",
    )
    if not entries:
        pairs, values = _array(data[start:], shape, field, symmetry, name)
    else:
        pairs = _coordinates(
            data, start, nodes, entries[0], name, drops_zeros=field != "pattern" and not has_weights
        )
    check_declared(nodes, len(pairs), name)
    if is_sided:
        require(
            (pairs < shape).all(), f"{name}: an entry lies outside the {rows} × {columns} matrix"
        )
        graph, pairs = two_mode_matrix(shape, pairs, 1)
    else:
        graph = from_numbers(np.arange(1, nodes + 1), pairs, has_directions=symmetry == "general")
    if options.needs_weights:
        weights = None
        if has_weights and entries:
            cells = numbered_cells(data, range(start, len(data)), len(pairs), name)
            weights = parse_weights(*cells, options)
        elif has_weights:
            weights = matrix_weights(values, pairs, graph.ids, name, options)
        graph = weigh(graph, pairs, weights, name, options, is_matrix=True)
    elif field != "pattern":
        note_weights(name)
    return with_origin(graph, format=f"Matrix Market, {symmetry}")


def _commented_size(data: bytes, first_row: int) -> list[str] | None:
    """The size, if it is in the last comment: then the first row is an entry like the others."""
    words = data[:first_row].rstrip().rpartition(b"\n")[2].decode().strip("% ").split()
    if len(words) != 3 or not all(map(is_count, words)):
        return None
    first = data[first_row : first_row + 200].partition(b"\n")[0].decode(errors="ignore").split()
    if first == words:
        return None
    is_size = len(first) == 3 and first[0] == first[1]
    rows = data[first_row:].strip().count(b"\n") + 1
    return None if is_size and rows != int(words[2]) else words


def _check_entries(declared: int, listed: int, name: str) -> None:
    hint = "; it may be cut off" if listed < declared else ""
    require(
        listed == declared, f"{name}: {declared:,} entries are declared but {listed:,} listed{hint}"
    )


def _coordinates(
    data: bytes, start: int, nodes: int, entries: int, name: str, *, drops_zeros: bool
) -> Array:
    check_edges(entries, name)
    zeros = 0
    if drops_zeros:
        body, zeros = _ZERO_ENTRY.subn(b"\n", data[start - 1 :])
        data = data[: start - 1] + body
    pairs = numbered_pairs(data, range(start, len(data)), nodes, name)
    _check_entries(entries, len(pairs) + zeros, name)
    return pairs


def _array(
    body: bytes, shape: tuple[int, int], field: str, symmetry: str, name: str
) -> tuple[Array, Array]:
    """The entries that are not 0, and their values.

    Values come column by column, and from the lower half alone if there is a symmetry.
    """
    words, parts, skew = body.decode().split(), 1 + (field == "complex"), int("skew" in symmetry)
    nodes, columns = shape
    expected = nodes * columns if symmetry == "general" else nodes * (nodes + 1 - 2 * skew) // 2
    _check_entries(expected * parts, len(words), name)

    def cells(entries: Any) -> Array:
        if symmetry == "general":
            return np.column_stack(np.divmod(entries, nodes)[::-1])
        return np.column_stack(np.triu_indices(nodes, skew)[::-1])[entries].reshape(-1, 2)

    values = matrix_numbers(words, name, lambda word: cells(word // parts)[0].tolist()).reshape(
        -1, parts
    )
    filled = np.flatnonzero(values.any(axis=1))
    return cells(filled), values[filled, 0]
