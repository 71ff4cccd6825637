"""Bisections by KaHIP and Mt-KaHyPar.

Neither library checks its input. Both want positive weights with 32-bit sums and no loops or
repeated pins; KaHIP also wants each edge once in each direction. Both keep global state.
"""

import threading
from collections.abc import Callable
from functools import cache, partial
from itertools import pairwise
from typing import Any

import numpy as np

from motifcut.motif.weights import Weights
from motifcut.runtime.arrays import Array, row_of_each
from motifcut.runtime.budget import reserve
from motifcut.runtime.errors import LimitError
from motifcut.runtime.forked import interruptibly
from motifcut.runtime.meter import loading
from motifcut.runtime.random import below, shuffle
from motifcut.solvers.nets import Nets

#: From an imbalance and a random stream to each node's side.
Bisector = Callable[[float, Array], Array]

_LOCK = threading.Lock()
#: Rounding up can double this, and the libraries double sums in their gains.
_LARGEST_SUM = 2**29
#: A net enters those sums once for each of its pins, but few nets are large.
_MOST_USES = 16
#: A pin or an entry as Python objects, and in the library's own levels.
BYTES_EACH = 160
#: At 0, KaHIP adds a search for perfect balance that may never end.
_LEAST_IMBALANCE = 0.01
#: From these sizes, one bisection can take a second.
_LONG_FROM_ENTRIES, _LONG_FROM_PINS = 2_000_000, 300_000


@cache
def _kahip() -> Any:
    try:
        with loading():
            import kahip
    except ImportError:
        return None
    return kahip


@cache
def _mtkahypar() -> tuple[Any, Any]:
    """Call under the lock: the library may be started only once."""
    with loading():
        import mtkahypar
    return mtkahypar, mtkahypar.initialize(1, False)


def narrowed(weights: Array, uses: int = 1) -> list[int]:
    """Positive weights, scaled down until `uses` times their sum fits the libraries."""
    if len(weights) * uses >= _LARGEST_SUM:
        raise LimitError("the ball is too large for the partitioner; try smaller --depths")
    divisor = int(weights.sum(dtype=np.float64) * uses / _LARGEST_SUM) + 1
    return (-(-weights.astype(np.int64) // divisor)).tolist()


def pairs_as_nets(weights: Weights) -> Nets:
    rows = row_of_each(weights.indptr)
    upper = (rows < weights.indices) & (weights.data > 0)
    edges = np.column_stack([rows, weights.indices])[upper]
    return Nets.from_rows(len(weights.degrees), edges, weights.data[upper])


def graph_bisector(weights: Weights) -> Bisector:
    """The weights have at least one edge, and no zeros."""
    count, kahip = len(weights.degrees), _kahip()
    reserve(BYTES_EACH * len(weights.data), "the graph model of the ball")
    if kahip is None:
        return _shuffling_bisector(pairs_as_nets(weights), "create_graph")
    lists = [1] * count, weights.indptr.tolist(), narrowed(weights.data), weights.indices.tolist()

    def bisect(imbalance: float, state: Array) -> Array:
        seed, imbalance = below(state, 2**31 - 1), max(imbalance, _LEAST_IMBALANCE)
        with _LOCK:
            _, sides = interruptibly(
                lambda: kahip.kaffpa(*lists, 2, imbalance, True, seed, kahip.FASTSOCIAL),
                "KaHIP",
                is_long=len(weights.data) > _LONG_FROM_ENTRIES,
            )
        return np.array(sides, bool)

    return bisect


def hypergraph_bisector(nets: Nets, loads: Array | None = None) -> Bisector:
    """There is at least one net. The sides are balanced by the nodes' `loads`, or by number."""
    reserve(BYTES_EACH * nets.pins.size, "the ball's nets, which --model graph avoids,")
    return _shuffling_bisector(nets, "create_hypergraph", loads)


def _shuffling_bisector(nets: Nets, constructor: str, loads: Array | None = None) -> Bisector:
    """The deterministic preset ignores its seed, so each try numbers the nodes afresh."""
    count, ends = nets.node_count, list(pairwise(nets.starts.tolist()))
    weights = narrowed(nets.weights, min(int(nets.sizes.max()), _MOST_USES))
    narrow = np.ones(count, int) if loads is None else np.array(narrowed(loads))

    def bisect(imbalance: float, state: Array) -> Array:
        numbers = np.arange(count, dtype=np.int32)
        shuffle(state, numbers)

        def partition(library: Any, started: Any) -> Array:
            flat, moved = numbers[nets.pins].tolist(), narrow[np.argsort(numbers)].tolist()
            pins = [flat[start:stop] for start, stop in ends]
            library.set_seed(0)
            context = started.context_from_preset(library.PresetType.DETERMINISTIC)
            context.set_partitioning_parameters(2, imbalance, library.Objective.CUT)
            context.logging = False
            create = getattr(started, constructor)
            model = create(context, count, len(pins), pins, moved, weights)
            return np.array(model.partition(context).get_partition(), bool)[numbers]

        with _LOCK:
            return interruptibly(
                partial(partition, *_mtkahypar()),
                "Mt-KaHyPar",
                is_long=nets.pins.size > _LONG_FROM_PINS,
            )

    return bisect
