"""The weighted graph W: for each pair of nodes, the instances that hold both.

Each kernel here is one pass over the rows, which must be ascending and symmetric. `weights` in
`tests/naive.py` is the plain version.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from motifcut.graph.core import Graph
from motifcut.graph.subgraph import induced_rows
from motifcut.runtime.arrays import Array, frozen, offsets
from motifcut.runtime.budget import reserve
from motifcut.runtime.compile import kernel
from motifcut.runtime.meter import loading
from motifcut.runtime.threads import Span, parallel_map, spans

#: A column and a value, and a copy of both while W is put together or changed.
BYTES_AN_ENTRY = 24
#: Row lengths, columns and values.
RowBlock = tuple[Array, Array, Array]
#: Fewer entries are not worth asking how much memory is left.
FEW_ENTRIES = 2**22
#: What to do about a W that does not fit.
ON_EDGES = "--weights-on edges needs little"


@dataclass(frozen=True, eq=False)
class Weights:
    """Symmetric CSR with ascending rows. It may hold zeros, so as to share a graph's structure."""

    indptr: Array
    indices: Array
    data: Array

    def __post_init__(self) -> None:
        object.__setattr__(self, "indptr", frozen(self.indptr, np.int64))
        object.__setattr__(self, "indices", frozen(self.indices, np.int32))
        object.__setattr__(self, "data", frozen(self.data))

    @property
    def csr(self) -> tuple[Array, Array, Array]:
        return self.indptr, self.indices, self.data

    def rows(self, needed: Array) -> tuple[Array, Array, Array, Array]:
        """Each row's start and stop, then the columns and values. The needed rows are there."""
        return self.indptr[:-1], self.indptr[1:], self.indices, self.data

    @cached_property
    def degrees(self) -> Array:
        sums = np.zeros(len(self.indptr) - 1, np.result_type(self.data, np.int64))
        _add_rows(self.indptr, self.data, sums)
        return frozen(sums)

    def leaving(self, labels: Array) -> Array:
        """For each label from 0 up, the weight from its nodes to those with another."""
        sums = np.zeros(labels.max() + 1, self.degrees.dtype)
        _add_crossing(*self.csr, frozen(labels, np.int64), sums)
        return sums

    def among(self, nodes: Array) -> "Weights":
        """The weights between ascending nodes, renumbered from 0."""
        if len(self.data) > FEW_ENTRIES:
            _reserve_copy(int((self.indptr[nodes + 1] - self.indptr[nodes]).sum()), 20)
        indptr, indices, sources = induced_rows(self.indptr, self.indices, nodes)
        return Weights(indptr, indices, self.data[sources])

    def times(self, factor: float) -> "Weights":
        if factor == 1:
            return self
        wide = self.data.astype(np.result_type(self.data, np.int64))
        return Weights(self.indptr, self.indices, wide * factor)

    def pairs(self) -> Iterator[tuple[Array, Array]]:
        """Blocks of the pairs u < v that have weight, and their weights."""
        for first, last in spans(self.indptr, 2**20, most=2**20):
            entries = slice(self.indptr[first], self.indptr[last])
            rows = np.repeat(np.arange(first, last), np.diff(self.indptr[first : last + 1]))
            kept = (rows < self.indices[entries]) & (self.data[entries] != 0)
            yield np.column_stack([rows, self.indices[entries]])[kept], self.data[entries][kept]

    def to_scipy(self, dtype: Any = None) -> Any:
        with loading():
            from scipy.sparse import csr_array
        _reserve_copy(len(self.data), 12)
        nodes = len(self.indptr) - 1
        indptr = self.indptr.astype(np.int32 if len(self.data) < 2**31 else np.int64)
        data = self.data.astype(dtype or np.result_type(self.data, np.int64))
        matrix = csr_array((data, self.indices.copy(), indptr), shape=(nodes, nodes))
        matrix.eliminate_zeros()
        return matrix


def _reserve_copy(entries: int, bytes_each: int) -> None:
    if entries > FEW_ENTRIES:
        what = f"a copy of the weights on {entries // 2:,} pairs"
        reserve(
            bytes_each * entries, what, "a clique as the motif, or --weights-on edges, has fewer"
        )


def from_scipy(matrix: Any) -> Weights:
    matrix = matrix.tocsr()
    matrix.sort_indices()
    return Weights(matrix.indptr, matrix.indices, matrix.data)


def from_row_blocks(blocks: Sequence[RowBlock]) -> Weights:
    """Join blocks of consecutive rows, each given as row lengths, columns and values."""
    lengths, columns, values = map(np.concatenate, zip(*blocks, strict=True))
    return Weights(offsets(lengths), columns, values)


def from_rows(rows: Callable[[Span], RowBlock], tasks: Sequence[Span]) -> Weights:
    """Make the blocks in parallel. Where a forecast was too low, it stops before memory is full."""
    sizes: list[int] = []

    def block(span: Span) -> RowBlock:
        made = rows(span)
        sizes.append(len(made[1]))
        if len(made[1]) > FEW_ENTRIES or len(sizes) % 8 == 0:
            _reserve_copy(sum(sizes), 12)
        return made

    return from_row_blocks(parallel_map(block, tasks, "weighting"))


def on_edges(graph: Graph, data: Array) -> Weights:
    return Weights(graph.indptr, graph.indices, data)


def no_weights(graph: Graph) -> Weights:
    return on_edges(graph, np.zeros(len(graph.indices), np.int64))


def adjacency(graph: Graph) -> Weights:
    return on_edges(graph, np.ones(len(graph.indices), np.int32))


def added(parts: Sequence[Weights]) -> Weights:
    if len(parts) == 1:
        return parts[0]
    _reserve_copy(sum(len(part.data) for part in parts), BYTES_AN_ENTRY)
    return from_scipy(sum(part.to_scipy() for part in parts))


@kernel
def _add_rows(indptr: Array, data: Array, sums: Array) -> None:
    for row in range(len(sums)):
        total = sums[row]
        for entry in range(np.uintp(indptr[row]), np.uintp(indptr[row + 1])):
            total += data[entry]
        sums[row] = total


@kernel
def _add_crossing(indptr: Array, indices: Array, data: Array, labels: Array, sums: Array) -> None:
    for row in range(len(labels)):
        for entry in range(indptr[row], indptr[row + 1]):
            sums[labels[row]] += data[entry] * (labels[indices[entry]] != labels[row])


@kernel
def mirror_entries(indptr: Array, indices: Array) -> Array:
    """For each entry (u, v), where (v, u) is."""
    mirror, cursor = np.empty(len(indices), np.int64), indptr[:-1].copy()
    for entry in range(len(indices)):
        mirror[entry] = cursor[indices[entry]]
        cursor[indices[entry]] += 1
    return mirror


@kernel
def add_mirror(indptr: Array, indices: Array, data: Array) -> None:
    """Give both entries of each edge their sum. Rows ascend, so a cursor finds the mirror."""
    cursor = indptr[:-1].copy()
    for node in range(len(cursor)):
        for entry in range(np.uintp(cursor[node]), np.uintp(indptr[node + 1])):
            other = np.uint32(indices[entry])
            mirror = np.uintp(cursor[other])
            cursor[other] += 1
            data[mirror] += data[entry]
            data[entry] = data[mirror]
