"""The answer of `suggest`."""

from collections.abc import Mapping
from dataclasses import dataclass

from motifcut.results.frozen import Frozen
from motifcut.results.notebook import html_table
from motifcut.results.result import Measured


@dataclass(frozen=True)
class RankedMotif(Frozen):
    """`score` is `coverage` × (1 − `conductance` / `chance`), and at least 0."""

    motif: str
    score: float
    instances: int | float
    #: The share of the graph's nodes in the largest motif component.
    largest_component: float
    #: Their share in the components that were cut.
    coverage: float
    #: Of the best balanced cut that was found, and of a random cut with the same volumes.
    conductance: float | None
    chance: float | None
    #: The nodes on the side with less volume.
    size: int | None


@dataclass(frozen=True)
class Suggestion(Measured):
    """Motifs, ranked by how well they split a graph."""

    #: By descending score.
    ranking: tuple[RankedMotif, ...]
    #: For each motif that was not run, the reason.
    skipped: Mapping[str, str]

    @property
    def motif(self) -> str | None:
        """The best motif; None if none splits the graph better than chance."""
        return self.ranking[0].motif if self.ranking and self.ranking[0].score > 0 else None

    def _repr_html_(self) -> str:
        notes = [f"skipped {name}: {reason}" for name, reason in self.skipped.items()]
        return html_table(
            "Motifs, best first", [ranked.to_dict() for ranked in self.ranking], notes
        )
