"""Ask for memory before it is needed. On a large graph, waiting for it is most of the time."""

from typing import Any

import numpy as np

from motifcut.runtime.arrays import Array
from motifcut.runtime.bits import prefetch
from motifcut.runtime.compile import inline

#: Steps between asking for a cache line and using it.
PREFETCH_STEPS = 24


@inline
def upcoming(values: Array, place: int, steps: int) -> int:
    """The value some steps after a place, or the last one."""
    later: Any = np.int64(place) + steps
    return values[np.uintp(min(later, len(values) - 1))]


@inline
def prefetch_rows(indptr: Array, entries: Array, rows: Array, place: int) -> None:
    """For a loop that reads `rows` of a CSR structure in turn, and is now at `place`."""
    prefetch(indptr, upcoming(rows, place, 2 * PREFETCH_STEPS))
    start = indptr[np.uint32(upcoming(rows, place, PREFETCH_STEPS))]
    prefetch(entries, start)
    prefetch(entries, start + 8)
