"""The answer of `census`, from either engine."""

from dataclasses import dataclass
from typing import Any

from motifcut.results.frozen import Frozen
from motifcut.results.result import Measured
from motifcut.runtime.files import PathLike


@dataclass(frozen=True)
class CensusEntry(Frozen):
    """One connected shape. What needs random graphs is None without them, or where undefined."""

    mfinder_id: int
    #: Text that `--motif` accepts.
    name: str
    #: Induced instances; an estimate in a sampled census.
    instances: int | float | None
    #: Its share of all connected subgraphs of this size.
    concentration: float
    random_mean: float | None
    random_deviation: float | None
    z: float | None
    #: The share of random graphs with at least as many instances.
    p: float | None
    #: Instances with no node in common, found greedily and counted up to a bound.
    disjoint: int | None
    significant: bool | None
    #: Only in a sampled census.
    standard_error: float | None = None


@dataclass(frozen=True)
class Census(Measured):
    """The count of each connected shape of one size, and whether it is significant."""

    size: int
    directed: bool
    engine: str
    random_graphs: int
    #: By ascending `mfinder_id`, shapes that do not occur included.
    motifs: tuple[CensusEntry, ...]
    #: Only in a sampled census.
    samples: int | None = None

    def plot(self, path: PathLike | None = None) -> Any:
        """The significance profile as a matplotlib figure, saved if a path is given."""
        from motifcut.plots.census import draw_profile
        from motifcut.plots.style import save_plot

        title = f"{'Directed shapes' if self.directed else 'Shapes'} of {self.size} nodes"
        paths = [] if path is None else [path]
        return save_plot(lambda: draw_profile(self.motifs, title, self.random_graphs > 0), *paths)
