"""The answer of `census`, from either engine."""

from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any

from motifcut.results.frozen import Frozen
from motifcut.results.result import Measured, asked_frame
from motifcut.results.tables import write_table
from motifcut.runtime.errors import require
from motifcut.runtime.files import PathLike, write_json


def census_format(path: PathLike) -> str:
    kind = Path(path).suffix.lower().lstrip(".")
    require(
        kind in ("csv", "tsv", "json"),
        f"cannot save a census as {path}: end its name in .csv, .tsv or .json",
    )
    return kind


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
    #: Whether it is significantly frequent.
    significant: bool | None
    #: Only in a sampled census.
    standard_error: float | None = None
    #: Whether it is significantly rare.
    rare: bool | None = None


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
    _orbits: Any = field(default=None, compare=False, repr=False)

    @property
    def orbits(self) -> Any:
        """A DataFrame of each node's count at each orbit, if `census` was asked for them."""
        return asked_frame(self._orbits, "census with orbits=True")

    def _columns(self) -> dict[str, list[Any]]:
        names = [one.name for one in fields(CensusEntry)]
        names = [name for name in names if self.samples or name != "standard_error"]
        return {name: [getattr(entry, name) for entry in self.motifs] for name in names}

    def to_frame(self) -> Any:
        """A DataFrame with a row for each shape."""
        import pandas as pd

        return pd.DataFrame(self._columns())

    def save(self, path: PathLike) -> None:
        """Write .csv or .tsv, with a row for each shape, or .json."""
        if (kind := census_format(path)) == "json":
            write_json(path, self.to_dict())
        else:
            write_table(self._columns(), path, kind)

    def plot(self, path: PathLike | None = None, *, ax: Any = None) -> Any:
        """The significance profile as a matplotlib figure, saved if a path is given."""
        from motifcut.plots.census import draw_profile
        from motifcut.plots.style import plotted

        return plotted(lambda: draw_profile(self, ax), path, ax)
