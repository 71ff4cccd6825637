"""Sparse matrices as `scipy.sparse.save_npz` writes them. Nodes are numbered from 0."""

import io

from motifcut.graph.build import with_origin
from motifcut.graph.core import Graph
from motifcut.graph.limits import check_declared
from motifcut.io.interchange import from_matrix
from motifcut.io.options import ReadOptions
from motifcut.io.source import Source, damage_reported
from motifcut.runtime.errors import require
from motifcut.runtime.meter import loading


def read_npz(source: Source, options: ReadOptions) -> Graph:
    with loading():
        from scipy.sparse import load_npz
    require(
        "format.npy" in source.members,
        f"{source.name}: not a sparse matrix; save one with scipy.sparse.save_npz",
    )
    source.check_whole()
    with damage_reported(source.name):
        matrix = load_npz(io.BytesIO(source.data))  # which never unpickles
        if hasattr(matrix, "check_format"):
            matrix.check_format()
        require(min(matrix.shape), f"{source.name}: the graph has no nodes")
        check_declared(max(matrix.shape), matrix.nnz, source.name)
    return with_origin(from_matrix(matrix, source.name, options), format="SciPy sparse matrix")
