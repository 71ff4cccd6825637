"""Candidates from Mt-KaHyPar, for where the best cut is balanced and local searches miss it.

That is usual in hypergraphs, and it is what a least size asks for.
"""

from collections.abc import Iterator

from motifcut.cuts.scope import Scope
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import check_time, memory_allowance
from motifcut.runtime.random import stream
from motifcut.solvers.ball import model_weights
from motifcut.solvers.bisection import BYTES_EACH, hypergraph_bisector, pairs_as_nets
from motifcut.solvers.nets import listed_nets

#: The least share of the volume on each side. Any first few of these cover the range.
_SHARES = (0.4, 0.1, 0.25, 0.02, 0.48, 0.32, 0.18, 0.05, 0.44, 0.36, 0.28, 0.14, 0.01, 0.005)
#: The bisections are as many as read this many pins in all. A hypergraph always gets two.
_PINS = 1_000_000
#: Tries at the least size itself.
_SIZED_TRIES = 2


def bisections(scope: Scope, least: int, random_seed: int) -> Iterator[Array]:
    """One side of each. A cluster must have at least so many nodes."""
    index, nodes = scope.index, scope.nodes
    nets = listed_nets(index, nodes)
    tries: list[tuple[Array | None, float]]
    tries = [(index.degrees[nodes], share) for share in _SHARES] if nets else []
    if least > 1:
        tries[:0] = [(None, min(least / len(nodes), 0.49))] * _SIZED_TRIES
    if not tries:
        return
    fewest = 2 if nets else 0
    nets, state = nets or pairs_as_nets(model_weights(index).among(nodes)), stream(random_seed)
    if not 0 < BYTES_EACH * len(nets.pins) <= memory_allowance():
        return
    for loads, share in tries[: max(_PINS // len(nets.pins), fewest)]:
        check_time()
        yield nodes[hypergraph_bisector(nets, loads)(1 - 2 * share, state)]
