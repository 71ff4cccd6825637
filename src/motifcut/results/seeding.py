"""The answers of `seeds` and `profile`."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any

from motifcut.results.frozen import Frozen
from motifcut.results.result import Measured
from motifcut.runtime.files import PathLike


@dataclass(frozen=True)
class Seed(Frozen):
    """A node. `size`, `cut`, `volume` and `conductance` are of the node with its neighbours."""

    node: Hashable
    size: int
    cut: int | float
    volume: int | float
    conductance: float
    #: Only for a clique motif, at a node that is the centre of a wedge.
    clustering_coefficient: float | None = None
    #: If the graph has names beside its ids.
    name: str | None = field(default=None, compare=False)


@dataclass(frozen=True)
class Seeds(Measured):
    """Good seeds for local methods, best first."""

    motif: str
    #: By ascending conductance.
    seeds: tuple[Seed, ...] = field(repr=False)
    #: How many there are, whatever `top` kept.
    local_minima: int
    #: Only for a clique motif, in a graph that has a wedge.
    clustering_coefficient: float | None = None

    @property
    def nodes(self) -> tuple[Hashable, ...]:
        """The seeds' ids."""
        return tuple(seed.node for seed in self.seeds)


@dataclass(frozen=True)
class Curve(Frozen):
    """For each size that was met, ascending: the least conductance, and the seed that gave it."""

    #: The nodes that were tried.
    tried: int
    sizes: tuple[int, ...] = field(repr=False)
    conductances: tuple[float, ...] = field(repr=False)
    seeds: tuple[Hashable, ...] = field(repr=False)
    #: The seeds', if the graph has names beside its ids.
    names: tuple[str, ...] | None = field(default=None, compare=False, repr=False)


@dataclass(frozen=True)
class Profile(Measured):
    """The least conductance that was found at each size, as a curve for each kind of set."""

    motif: str
    #: "neighbourhoods" and "minima", and "all" or "sample" if asked for.
    curves: Mapping[str, Curve]

    def plot(self, path: PathLike | None = None, *, ax: Any = None) -> Any:
        """The curves as a matplotlib figure, saved if a path is given."""
        from motifcut.plots.curves import draw_curves
        from motifcut.plots.style import plotted

        curves = {name: (curve.sizes, curve.conductances) for name, curve in self.curves.items()}
        title = f"Community profile: {self.motif}"
        return plotted(lambda: draw_curves(curves, title, ax), path, ax)
