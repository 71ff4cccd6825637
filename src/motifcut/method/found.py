"""What a method hands back. Its caller scores it."""

from dataclasses import dataclass, field
from typing import Any

from motifcut.cuts.sweep import Sweep
from motifcut.runtime.arrays import Array


@dataclass(frozen=True, eq=False)
class Found:
    nodes: Array
    #: Numbers that are particular to the method, for the result's `details`.
    details: dict[str, Any] = field(default_factory=dict)
    profile: Sweep | None = None
    #: Further clusters, disjoint from the first.
    more: tuple[Array, ...] = ()
    lower_bound: float | None = None
    #: Whether it is proved that no set is better.
    optimal: bool | None = None
    #: In place of a profile: the least conductance that was met at each size.
    by_size: Array | None = None
    #: Nested sets around the seed, from small to large. `nodes` is one of them.
    levels: tuple[Array, ...] | None = None
