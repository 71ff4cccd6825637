"""What a reader should learn from the SMGP study, in sentences that follow its numbers."""

import pandas as pd

from motifcut.study.engine.claims import (
    STAND_IN,
)
from motifcut.study.papers.judging import (
    finished,
    listed,
    side_by_side,
)
from motifcut.study.papers.smgp.jobs import CONTROLS
from motifcut.study.papers.smgp.rows import shortfall_percent


def _in_last_round(frame: pd.DataFrame, *methods: str) -> pd.DataFrame:
    """These methods' scores in each panel: of the paper's graphs, or else of the stand-ins."""
    rows = finished(frame, "round", "score")
    rows = rows[rows["round"] == rows["round"].max()]
    own = rows[~rows["dataset"].astype(str).str.endswith(STAND_IN)]
    return side_by_side(own if len(own) else rows, "score", ["dataset", "motif"], *methods)


def _shortfalls(table: pd.DataFrame, method: str, kernel: str) -> pd.Series:
    return table.apply(lambda row: shortfall_percent(row[method], row["emgp"], kernel), axis=1)


def fennel_against_controls(frame: pd.DataFrame) -> str | None:
    plain, whole = CONTROLS.values()
    table = _in_last_round(frame, "emgp", "smgp-plus", plain, whole)
    if table.empty:
        return None
    sampled, unweighted = (_shortfalls(table, name, "fennel") for name in ("smgp-plus", plain))
    return (
        f"By the SMGP authors' modularity, on {listed(table.index.unique('dataset'))}, one part "
        f"that holds every node equals or beats Fennel on exact motif weights in "
        f"{(table[whole] >= table['emgp']).sum()} of {len(table)} cases; Fennel with no motif "
        f"weights falls short of it by {unweighted.mean():.1f}% on average, and SMGP+ in its "
        f"last round by {sampled.mean():.1f}%."
    )


def mappr_against_control(frame: pd.DataFrame) -> str | None:
    plain = CONTROLS["no_motif"]
    table = _in_last_round(frame, "emgp", "smgp-plus", plain)
    if table.empty:
        return None
    sampled, unweighted = (_shortfalls(table, name, "mappr") for name in ("smgp-plus", plain))
    return (
        f"With the MAPPR kernel, on {listed(table.index.unique('dataset'))}, SMGP+ ends below the "
        f"conductance of no motif weights in {(table['smgp-plus'] < table[plain]).sum()} of "
        f"{len(table)} cases; in the median it is {sampled.median():.0f}% above that of exact "
        f"weights, and no motif weights are {unweighted.median():.0f}% above."
    )
