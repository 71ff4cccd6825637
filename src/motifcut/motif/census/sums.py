"""Exact sums over a graph, which may pass 63 bits.

A sum is kept in two machine words, which is far quicker than Python's integers.
`tests/motif/test_census.py` checks totals past 2⁶⁴ against their closed form.
"""

from collections.abc import Callable
from math import prod

import numpy as np

from motifcut.graph.core import Graph
from motifcut.motif.census.ranked import lower_wedges
from motifcut.runtime.arrays import Array
from motifcut.runtime.compile import inline
from motifcut.runtime.threads import PerThread, parallel_map, spans


def exact_sum(*factors: Array) -> int:
    """Σ of the products of whole numbers, in Python integers if it could pass 63 bits."""
    bound = np.sum(prod(np.abs(factor).astype(float) for factor in factors))
    kind = np.int64 if bound < 2.0**62 else object
    return int(np.sum(prod(factor.astype(kind) for factor in factors)))


@inline
def add_wide(sums: Array, slot: int, value: int) -> None:
    """Add a value in [0, 2^62) to a sum of two words."""
    low = sums[slot, 0] + value
    sums[slot, 0] = low & (2**62 - 1)
    sums[slot, 1] += low >> 62


def wide_sums(graph: Graph, work: Callable[..., None], slots: int, *arrays: Array) -> list[int]:
    """Run a kernel over all nodes on several threads, and add up its two-word sums.

    It is called as `work(*arrays, scratch, sums, first, last)`. The scratch has three rows with an
    entry for each node. The first and third rows are zero, and the kernel must leave them so.
    """
    scratch = PerThread(lambda: np.zeros((3, graph.node_count + 1), np.int64))

    def run(span: tuple[int, int]) -> list[int]:
        sums = np.zeros((slots, 2), np.int64)
        work(*arrays, scratch.get(), sums, *span)
        return [low + (high << 62) for low, high in sums.tolist()]

    pieces = spans(graph._keep("lower wedges", lambda: lower_wedges(graph)), 2**17, 4096)
    parts = parallel_map(run, pieces, "counting shapes")
    return [sum(part[slot] for part in parts) for slot in range(slots)]
