"""What the MOGC paper says, and the rules that judge it."""

from functools import partial
from typing import Any

import pandas as pd

from motifcut.study.display.panels import numeric
from motifcut.study.engine.exhibit import Claim
from motifcut.study.engine.records import DONE
from motifcut.study.papers.judging import Judge, Judgement, all_equal, finished
from motifcut.study.papers.mogc import jobs

CITATION = (
    'Liu, Lin, Chen and Cheng, "Multi-order Graph Clustering with Adaptive Node-level Weight '
    'Learning".'
)

_UNSTABLE = (
    "The Λ step does not settle on one answer, "
    "so results move with α, the rounds and rounding errors."
)
_WINS = "best of all methods run, on most graphs"
_PUBLISHED_SHARES = {"edge": 0.178, "triangle": 0.253, "wedge": 0.568}


def _near(column: str, margin: float, **wanted: Any) -> Judge:
    def judge(frame: pd.DataFrame) -> Judgement:
        rows = finished(frame, **wanted).dropna(subset="published")
        if rows.empty:
            return None
        gaps = numeric(rows[column]) - numeric(rows["published"])
        far = [
            f"{name} {gap:+.3f}"
            for name, gap in zip(rows["dataset"], gaps, strict=True)
            if abs(gap) > margin
        ]
        but = f"; {', '.join(far)}" if far else ""
        return f"{len(rows) - len(far)} of {len(rows)} graphs{but}", not far

    return judge


def _mogc_wins(column: str, frame: pd.DataFrame) -> Judgement:
    rows = frame[frame["status"] == DONE].assign(value=lambda part: numeric(part[column]))
    is_mogc = rows["method"].str.startswith("mogc")
    margins = (
        rows[is_mogc].groupby("dataset")["value"].max()
        - rows[~is_mogc].groupby("dataset")["value"].max()
    ).dropna()
    wins = int((margins >= 0).sum())
    text = f"best on {wins} of {len(margins)} graphs"
    return (text, 2 * wins > len(margins)) if len(margins) else None


def _mean_shares(frame: pd.DataFrame) -> Judgement:
    means = numeric(frame["share"]).groupby(frame["layer"]).mean()
    near = all(abs(means[layer] - value) <= 0.05 for layer, value in _PUBLISHED_SHARES.items())
    return ", ".join(f"{means[layer]:.3f}" for layer in _PUBLISHED_SHARES), near


def _best_alpha(frame: pd.DataFrame) -> Judgement:
    rows = finished(frame)
    scores, alphas = numeric(rows["nmi"]), numeric(rows["alpha"])
    best = scores[alphas.between(2, 3)].max() >= scores.max() > scores.min() + 0.01
    return (
        f"NMI {scores.min():.3f} to {scores.max():.3f}, best at α = {alphas[scores.idxmax()]:g}",
        bool(best),
    )


def _never_rises(frame: pd.DataFrame) -> Judgement:
    rows = finished(frame)
    rises = rows["rises"].sum()
    return f"rose in {rises} of {rows['rounds'].sum()} rounds", rises == 0


TABLE_2 = [
    Claim(
        "Numbers of nodes and classes",
        "Table 2",
        "all equal",
        all_equal("nodes", "classes"),
    ),
    Claim(
        "Numbers of edges",
        "Table 2",
        "all equal",
        all_equal("edges"),
        "The paper counts raw records, repeats and both directions included.",
    ),
]
TABLE_3 = [
    Claim(
        "The SC row is the Rand index",
        "Table 3",
        "the plain index is within 0.03",
        _near("rand", 0.03, method="spectral", motifs="edge"),
        "That row is the adjusted index, while MOGC's rows are the plain one.",
    ),
    Claim(
        "The SC row, read as the adjusted index",
        "Table 3",
        "within 0.05 on every graph",
        _near("ari", 0.05, method="spectral", motifs="edge"),
    ),
    Claim(
        "MOGC has the best Rand index",
        "on almost all graphs",
        f"{_WINS}, all by the plain index",
        partial(_mogc_wins, "rand"),
        "The paper compares its plain index with baselines' adjusted ones.",
    ),
]
TABLE_4 = [
    Claim(
        "Spectral clustering's NMI",
        "Table 4",
        "within 0.02 on every graph",
        _near("nmi", 0.02, method="spectral", motifs="edge"),
    ),
    *(
        Claim(
            f"MOGC's NMI with {motifs}",
            "Table 4",
            "within 0.03 on every graph, α tuned",
            _near("nmi", 0.03, method=jobs.TUNED, motifs=motifs),
            _UNSTABLE,
        )
        for motifs in ("triangle", "wedge", "triangle, wedge")
    ),
    Claim(
        "MOGC has the best NMI",
        "on almost all graphs",
        _WINS,
        partial(_mogc_wins, "nmi"),
        "Our baselines are often stronger than the paper's.",
    ),
]
TABLE_5 = [
    Claim(
        "The top motifs",
        "Table 5",
        "equal wherever the paper's shape is known",
        all_equal("top_3", "top_4", "top_5"),
        "The paper does not say how it ranks mfinder's motifs.",
    )
]
FIGURE_6 = [
    Claim(
        "Mean weights of edges, triangles and wedges on polbooks",
        "0.178, 0.253, 0.568",
        "each within 0.05",
        _mean_shares,
    )
]
FIGURE_7 = [
    Claim(
        "On polblogs the best α lies between 2 and 3",
        "2 to 3",
        "the best NMI is there, and 0.01 above the worst",
        _best_alpha,
        "α hardly matters on this graph.",
    ),
    Claim(
        "The objective falls in every round",
        "Definition 4",
        "it never rises",
        _never_rises,
        "The Λ step is clipped and renormalised, and its constraint is not the one that U meets.",
    ),
]
