"""From the repeats of a run to one mean, by the same rule in every table and figure."""

from collections.abc import Sequence

import pandas as pd

from motifcut.study.display.panels import numeric
from motifcut.study.display.tables import as_saved
from motifcut.study.engine.records import DONE, NO_INSTANCE, NOT_RUN, Row

WORST = {"conductance": 1.0, "f1": 0.0, "nmi": 0.0, "onmi": 0.0}
RULE = (
    "A repeat with no score counts as conductance 1, and as F1 and NMI 0. Time and memory are "
    "means over the repeats that ran to their end."
)


def rule(column: str) -> str:
    if column in WORST:
        return f"A repeat with no score counts as {WORST[column]:g}."
    return "Only the repeats that ran to their end count."


def counted(repeats: pd.DataFrame, column: str) -> pd.Series:
    """The values of one method's repeats on one case, as `runs.tsv` has them.

    One with no score gets the worst, lest a method gain by failing where it is weak. That does not
    hold if the graph was at fault, or if no repeat has a score: then there is no mean to correct.
    """
    values = numeric(repeats[column]).map(as_saved)
    if column not in WORST or values.isna().all():
        return values
    return values.mask(
        values.isna() & ~repeats["status"].isin([NOT_RUN, NO_INSTANCE]), WORST[column]
    )


def with_counted(column: str, keys: Sequence[str], frame: pd.DataFrame) -> pd.DataFrame:
    """Rows with the same `keys` are repeats."""
    parts = frame.groupby([frame[key].astype(str) for key in keys], sort=False, dropna=False)
    return frame.assign(**{column: pd.concat([counted(part, column) for _, part in parts])})


def mean_and_sd(repeats: pd.DataFrame, column: str) -> tuple[float, float | None]:
    """The mean is rounded as it is saved, so that the order of a sum cannot break a tie."""
    values = counted(repeats, column)
    return as_saved(values.mean()), round(values.std(), 12) if values.count() > 1 else None


def finished(repeats: pd.DataFrame, column: str) -> Row:
    scored = (repeats["status"] == DONE) & repeats[column].notna()
    return {"finished": f"{scored.sum()} of {len(repeats)}"}
