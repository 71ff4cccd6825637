"""What a cluster must satisfy while it is being improved."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import chain

import numpy as np

from motifcut.cuts.conductance import evaluate
from motifcut.cuts.scope import piece_of
from motifcut.cuts.sweep import Sweep
from motifcut.motif.index import MotifIndex
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import check_time
from motifcut.runtime.errors import InputError, require
from motifcut.runtime.threads import parallel_map

UNBOUNDED = 2**62

#: Sets of nodes, each after its conductance, best first.
Ranking = list[tuple[Fraction | float, Array]]


class NoCluster(InputError):
    """No set meets the size limits."""


def size_limits(min_size: int | None, max_size: int | None) -> tuple[int, int]:
    low, high = min_size or 1, max_size or UNBOUNDED
    require(low <= high, f"no cluster can have at least {low:,} and at most {high:,} nodes")
    return low, high


@dataclass(frozen=True, eq=False)
class Constraints:
    index: MotifIndex
    total_volume: int
    sizes: tuple[int, int] = (1, UNBOUNDED)
    max_volume: int = UNBOUNDED
    #: The nodes that must stay in.
    pinned: Array = field(default_factory=lambda: np.empty(0, np.int32))
    #: Whether the cluster must be one piece.
    connected: bool = False
    #: Marks the nodes that may not be used.
    banned: Array | None = None
    #: `Query.rely_on`, where the index may be of a patch.
    rely_on: Callable[[Array], None] = lambda _: None

    def free(self, nodes: Array) -> Array:
        """The given nodes without the banned ones."""
        return nodes if self.banned is None else nodes[~self.banned[nodes]]

    def ratio(self, nodes: Array) -> Fraction | float:
        """The exact conductance, or infinity if the set is of the wrong size or volume."""
        if not self.sizes[0] <= len(nodes) <= self.sizes[1]:
            return math.inf
        self.rely_on(nodes)
        cut = evaluate(self.index, nodes, self.total_volume)
        return cut.ratio if cut.volume <= self.max_volume else math.inf

    def ranked(self, candidates: Iterable[Array], earlier: Ranking | None = None) -> Ranking:
        """The allowed candidates with their conductances, best first and without repeats.

        Each is first trimmed: banned nodes go, and if it must be connected, so do all pieces but
        the pinned nodes' or the largest. A set that leaves pinned nodes apart is not allowed. An
        `earlier` ranking is merged in, not scored again.
        """
        distinct, first = {}, int(self.pinned[0]) if len(self.pinned) else -1
        for nodes in map(self.free, candidates):
            self.rely_on(nodes)
            nodes = piece_of(self.index, nodes, first) if self.connected else np.sort(nodes)
            if len(self.pinned) < 2 or np.isin(self.pinned, nodes).all():
                distinct[nodes.astype(np.int32).tobytes()] = nodes.astype(np.int32)
        known = {nodes.tobytes() for _, nodes in earlier or []}
        scored = ((self.ratio(nodes), nodes) for key, nodes in distinct.items() if key not in known)
        allowed = [(ratio, nodes) for ratio, nodes in scored if ratio < math.inf]
        return sorted([*(earlier or []), *allowed], key=lambda entry: entry[0])

    def rank_on_threads(
        self, searches: Sequence[Callable[[], Iterable[Array]]], ranked: Ranking
    ) -> None:
        """Add what the searches give to `ranked`, with no work left to do at a time limit."""
        found: list[Ranking] = [[] for _ in searches]

        def run(at: int) -> None:
            for nodes in searches[at]():
                found[at] += self.ranked([nodes])
                check_time()

        try:
            parallel_map(run, range(len(searches)))
        finally:
            distinct = {entry[1].tobytes(): entry for entry in chain(ranked, *found)}
            ranked[:] = sorted(distinct.values(), key=lambda entry: entry[0])

    def allowed_prefixes(self, profile: Sweep) -> Array:
        sizes = np.arange(1, len(profile.order) + 1)
        fits = (max(self.sizes[0], len(self.pinned)) <= sizes) & (sizes <= self.sizes[1])
        return fits & (profile.volumes <= self.max_volume)

    def best_prefix(self, profile: Sweep) -> list[Array]:
        """The best prefix within the limits, if there is one."""
        length = profile.best_length(self.allowed_prefixes(profile))
        return [profile.order[:length]] if length else []
