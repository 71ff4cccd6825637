"""Higher-order clustering coefficients (Yin, Benson and Leskovec).

An l-wedge is an l-clique with one more edge at one of its nodes, the centre. It is closed if its
l + 1 nodes are a clique. C_l is the closed share; C_2 is the usual transitivity.
"""

from typing import NamedTuple

import numpy as np

from motifcut.graph.core import Graph, unweighted
from motifcut.motif.index import motif_index
from motifcut.motif.notation import parse_motif
from motifcut.runtime.arrays import Array


class Coefficients(NamedTuple):
    #: Over all wedges; None if there is none.
    overall: float | None
    #: Over the wedges centred at each node; NaN where there is none.
    local: Array


def clustering_coefficients(graph: Graph, size: int) -> Coefficients:
    """C_l for l = `size`, from 2 up."""
    cliques, larger = (
        motif_index(unweighted(graph), parse_motif(f"clique{order}")).degrees.astype(float)
        for order in (size, size + 1)
    )
    wedges, closed = cliques * (graph.degrees - size + 1), size * larger
    local = np.divide(closed, wedges, out=np.full(len(wedges), np.nan), where=wedges > 0)
    return Coefficients(float(closed.sum() / wedges.sum()) if wedges.any() else None, local)
