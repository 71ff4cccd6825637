"""When a formula beats a search. The forecasts are rough: both ways give the same numbers."""

from collections.abc import Callable

import numpy as np

from motifcut.graph.core import Graph
from motifcut.motif.cliques.triangles import triangle_count
from motifcut.motif.pattern import AnyMotif, Motif
from motifcut.runtime.arrays import row_of_each
from motifcut.runtime.budget import current, memory_allowance
from motifcut.runtime.threads import MOST_COPIES

#: Below this many steps any search is quick, and formulas would only be more code to compile.
FEWEST_STEPS = 2**18
#: By the motif's size: seconds for a step along an edge's shorter row, and bytes for an entry.
_STEP_SECONDS, _ENTRY_BYTES = {4: 4e-9, 5: 8e-8}, {4: 120, 5: 450}
_WEDGE_SECONDS, _TRIANGLE_BYTES = 4e-9, 150


def has_formula(motif: AnyMotif) -> bool:
    if not isinstance(motif, Motif) or motif.directed or motif.anchors:
        return False
    return motif.size in _STEP_SECONDS and not motif.is_clique


def _steps(graph: Graph) -> int:
    def count() -> int:
        degrees = graph.degrees.astype(np.int32)
        shorter = np.minimum(degrees[graph.indices], degrees[row_of_each(graph.indptr)])
        return int(shorter.sum(dtype=np.int64)) // 2

    return graph._keep("steps", count)


def _wedges(graph: Graph) -> float:
    return float(np.square(graph.degrees, dtype=float).sum())


def counting_seconds(graph: Graph, size: int) -> float:
    """One total by formula, on one core. Degrees or edge weights take a few times as long."""
    return _STEP_SECONDS[size] * _steps(graph) + (size == 5) * _WEDGE_SECONDS * _wedges(graph)


def formulas_pay(graph: Graph, size: int, search_seconds: Callable[[], float]) -> bool:
    if _steps(graph) < FEWEST_STEPS and _wedges(graph) < 16 * FEWEST_STEPS:
        return False
    return size == 4 or 3 * counting_seconds(graph, size) < search_seconds()


def formulas_fit(graph: Graph, size: int) -> bool:
    copies = min(current().threads, MOST_COPIES) - 1  # each further thread has sums of its own
    room = memory_allowance() - _ENTRY_BYTES[size] * (1 + copies / 7) * len(graph.indices)
    each = _TRIANGLE_BYTES if size == 5 else 24
    return room > each * _steps(graph) // 3 or (room > 0 and room > each * triangle_count(graph))


def rows_seconds(graph: Graph) -> float:
    """All rows of `rows.py`, on one core."""
    return _WEDGE_SECONDS * _wedges(graph)


def rows_pay(graph: Graph, search_seconds: Callable[[], float]) -> bool:
    """A row takes two steps from its node, so a large hub makes all its neighbours' rows slow."""
    return _wedges(graph) < 12 * _steps(graph) or rows_seconds(graph) < 5 * search_seconds()
