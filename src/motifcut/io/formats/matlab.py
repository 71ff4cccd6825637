"""MATLAB files with an adjacency matrix. Nodes are numbered from 1, as in MATLAB."""

import io
import struct
import zlib
from collections.abc import Iterator
from typing import Any

from motifcut.graph.core import Graph
from motifcut.graph.limits import check_declared, check_unpacked
from motifcut.io.interchange import from_matrix
from motifcut.io.options import ReadOptions
from motifcut.io.source import Source, damage_reported
from motifcut.runtime.errors import require
from motifcut.runtime.meter import loading

_PACKED = 15


def _square_matrices(variables: dict[str, Any], depth: int = 0) -> Iterator[tuple[str, Any]]:
    for name, value in variables.items():
        shape: Any = getattr(value, "shape", ())
        if isinstance(value, dict) and depth == 0:  # SuiteSparse keeps A in a struct
            yield from _square_matrices(value, 1)
        elif len(shape) == 2 and shape[0] == shape[1] and value.dtype.kind in "biufc":
            yield name, value


def _check_expansion(source: Source) -> None:
    """Each packed variable starts with its own size, which SciPy would take on trust."""
    data, at, size = source.data, 128, 0
    order = {b"IM": "<II", b"MI": ">II"}.get(data[126:128])
    while order and at + 8 <= len(data):
        kind, length = struct.unpack_from(order, data, at)
        if kind == _PACKED:
            head = zlib.decompressobj().decompress(data[at + 8 : at + 4096], 8)
            size += struct.unpack(order, head)[1]
        at += 8 + length
    check_unpacked(size, source.packed, source.name)


def read_matlab(source: Source, options: ReadOptions) -> Graph:
    with loading():
        from scipy.io import loadmat
    require(
        not source.data.startswith(b"MATLAB 7.3"),
        f"{source.name}: MATLAB's 7.3 format is not read; save the matrix with the flag -v7",
    )
    with damage_reported(source.name):
        _check_expansion(source)
        matrices = dict(_square_matrices(loadmat(io.BytesIO(source.data), simplify_cells=True)))
        for matrix in matrices.values():
            if hasattr(matrix, "check_format"):  # version 4 gives a COO matrix, which checks itself
                matrix.check_format()
    require(matrices, f"{source.name}: the file holds no square matrix")
    name = source.part or ("A" if "A" in matrices or len(matrices) > 1 else next(iter(matrices)))
    require(
        name in matrices,
        f"{source.name}: its square matrices are {', '.join(matrices)}; choose with --member",
    )
    check_declared(matrices[name].shape[0], matrices[name].size, source.name)
    return from_matrix(matrices[name], source.name, options, first_id=1)
