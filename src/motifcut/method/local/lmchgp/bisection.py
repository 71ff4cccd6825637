"""Bisections by KaHIP and Mt-KaHyPar, with unit node weights.

Neither library checks its input. Both want positive weights with 32-bit sums and no loops or
repeated pins; KaHIP also wants each edge once in each direction. Both keep global state.
"""

import threading
from collections.abc import Callable
from functools import cache, partial
from typing import Any

import numpy as np

from motifcut.method.local.lmchgp.nets import Nets
from motifcut.motif.weights import Weights
from motifcut.runtime.arrays import Array, row_of_each
from motifcut.runtime.budget import reserve
from motifcut.runtime.errors import LimitError
from motifcut.runtime.forked import interruptibly
from motifcut.runtime.meter import loading
from motifcut.runtime.random import below, shuffle

#: From an imbalance and a random stream to each node's side.
Bisector = Callable[[float, Array], Array]

_LOCK = threading.Lock()
#: Rounding up can double this, and the libraries double sums in their gains.
_LARGEST_SUM = 2**29
#: A pin or an entry as Python objects, and in the library's own levels.
_BYTES_EACH = 160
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


def graph_bisector(weights: Weights) -> Bisector:
    """The weights have at least one edge, and no zeros."""
    count, kahip = len(weights.degrees), _kahip()
    reserve(_BYTES_EACH * len(weights.data), "the graph model of the ball")
    if kahip is None:
        rows = row_of_each(weights.indptr)
        upper = rows < weights.indices
        edges = np.column_stack([rows, weights.indices])[upper]
        return _shuffling_bisector(Nets(count, edges, weights.data[upper]), "create_graph")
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


def hypergraph_bisector(nets: Nets) -> Bisector:
    """There is at least one net."""
    reserve(_BYTES_EACH * nets.pins.size, "the ball's nets, which --model graph avoids,")
    return _shuffling_bisector(nets, "create_hypergraph")


def _shuffling_bisector(nets: Nets, constructor: str) -> Bisector:
    """The deterministic preset ignores its seed, so each try numbers the nodes afresh."""
    count, weights = nets.node_count, narrowed(nets.weights, nets.pins.shape[1])
    sizes = (nets.pins >= 0).sum(axis=1).tolist()

    def bisect(imbalance: float, state: Array) -> Array:
        numbers = np.arange(count, dtype=np.int32)
        shuffle(state, numbers)

        def partition(library: Any, started: Any) -> Array:
            rows = zip(numbers[nets.pins].tolist(), sizes, strict=True)
            pins = [row[:size] for row, size in rows]
            library.set_seed(0)
            context = started.context_from_preset(library.PresetType.DETERMINISTIC)
            context.set_partitioning_parameters(2, imbalance, library.Objective.CUT)
            context.logging = False
            create = getattr(started, constructor)
            model = create(context, count, len(pins), pins, [1] * count, weights)
            return np.array(model.partition(context).get_partition(), bool)[numbers]

        with _LOCK:
            return interruptibly(
                partial(partition, *_mtkahypar()),
                "Mt-KaHyPar",
                is_long=nets.pins.size > _LONG_FROM_PINS,
            )

    return bisect
