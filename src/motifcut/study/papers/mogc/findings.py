"""What a researcher should learn from the MOGC study, in sentences that follow the numbers."""

import pandas as pd

from motifcut.study.display.panels import numeric
from motifcut.study.papers.judging import finished, listed
from motifcut.study.papers.mogc import jobs

#: Scores that differ by no more than these count as the same.
_SAME_INDEX, _SAME_NMI = 0.05, 0.01


def two_indices(frame: pd.DataFrame) -> str | None:
    rows = finished(frame, "rand", "ari", "published", motifs="edge", method="spectral")
    if rows.empty:
        return None
    plain, adjusted = (
        ((numeric(rows[column]) - numeric(rows["published"])).abs() <= _SAME_INDEX).sum()
        for column in ("rand", "ari")
    )
    first = rows.iloc[0]
    return (
        f"The Rand index that MOGC's paper prints for spectral clustering is within {_SAME_INDEX} "
        f"of the adjusted index on {adjusted} of {len(rows)} graphs, and of the plain index, which "
        f"MOGC's rows have, on {plain}: on {first['dataset']} it prints {first['published']:.3f}, "
        f"and the plain index is {first['rand']:.3f}."
    )


def against_edges(frame: pd.DataFrame) -> str | None:
    def by_graph(rows: pd.DataFrame) -> pd.Series:
        return numeric(rows["nmi"]).groupby(rows["dataset"], sort=False).max()

    rows = finished(frame, "nmi")
    mogc = by_graph(rows[rows["method"].isin(jobs.MOGC)])
    gains = (mogc - by_graph(finished(rows, motifs="edge", method="spectral"))).dropna()
    if gains.empty:
        return None
    ahead = gains[gains > _SAME_NMI]
    where = listed(f"{name} {gain:+.2f}" for name, gain in ahead.items()) if len(ahead) else ""
    return (
        "With its motifs and α chosen on the labels, MOGC's NMI is above that of spectral "
        f"clustering on edges alone by more than {_SAME_NMI} on {len(ahead)} of {len(gains)} graphs"
        f"{f' ({where})' * bool(where)}, and as far below it on {(gains < -_SAME_NMI).sum()}."
    )
