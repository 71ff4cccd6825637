"""What a researcher should learn from the PSMC study, in sentences that follow the numbers."""

import pandas as pd

from motifcut.study.engine.claims import STAND_IN
from motifcut.study.papers.judging import finished, listed, side_by_side


def ties_at_zero(frame: pd.DataFrame) -> str | None:
    """On the first graph where PSMC reaches 0 over all components."""
    for row in finished(frame, method="psmc", scope="all", k=3, conductance=0).to_dict("records"):
        own = finished(frame, "conductance", dataset=row["dataset"], k=3)
        rivals = finished(own, scope="all", conductance=0)["method"]
        within = finished(own, method="psmc", scope="largest")["conductance"]
        if len(within):
            others = [name for name in rivals if name != "psmc"]
            return (
                f"On {row['dataset'].removesuffix(STAND_IN)}, PSMC's triangle conductance of 0 "
                "comes from components that no triangle joins to the rest, and "
                + (f"{listed(others)} also reach 0" if others else "no other method reaches 0")
                + f"; within the largest component PSMC gets {within.iloc[0]:.2g}."
            )
    return None


def against_hsc(frame: pd.DataFrame) -> str | None:
    rows = finished(frame, scope="largest")
    table = side_by_side(rows, "conductance", ["dataset", "k"], "psmc", "hsc")
    if table.empty:
        return None
    gaps, graphs = table["hsc"] - table["psmc"], table.index.get_level_values("dataset")
    return (
        "Within the largest clique component, PSMC's conductance is below spectral HSC's in "
        f"{(gaps > 0).sum()} of {len(gaps)} cases of a graph and a clique size, equal in "
        f"{(gaps == 0).sum()} and above it in {(gaps < 0).sum()}, on "
        f"{listed(name.removesuffix(STAND_IN) for name in graphs)}."
    )
