"""What the LMCHGP paper says, and the rules that judge it."""

from collections.abc import Callable

import pandas as pd

from motifcut.study.display.seeds import ratios_to_best
from motifcut.study.engine.exhibit import Claim
from motifcut.study.papers.judging import (
    Judge,
    Judgement,
    all_equal,
    finished,
    mean_ratio,
)
from motifcut.study.papers.lmchgp import jobs

CITATION = 'Chhabra, Faraj and Schulz, "Local Motif Clustering via (Hyper)Graph Partitioning".'

_DEFAULTS = next(iter(jobs.VARIANTS))
_SAME_SEEDS = (
    "The published MAPPR mean scores a seed in no triangle as 1; we count such seeds apart."
)


def _ratio(column: str, method: str, baseline: str, holds: Callable[[float], bool]) -> Judge:
    """Judge by the ratio of their means over the datasets."""
    return mean_ratio(column, ["dataset"], method, baseline, holds)


def _near_published(method: str) -> Claim:
    def judge(frame: pd.DataFrame) -> Judgement:
        rows = (
            finished(frame, method=method)
            .reindex(columns=["conductance", "published_on_these_seeds"])
            .dropna()
        )
        if rows.empty:
            return None
        ours, theirs = rows.astype(float).mean()
        return f"{ours:.3f}", bool(ours <= 1.05 * theirs)

    value = jobs.published_columns("com-dblp", method)["published_on_these_seeds"]
    return Claim(
        f"{method}'s mean conductance on com-dblp's seeds that lie in a triangle",
        f"{value:.3f}",
        "at most 5% above",
        judge,
    )


def _wins(column: str, least: float) -> Judge:
    def judge(frame: pd.DataFrame) -> Judgement:
        ratios = ratios_to_best(frame[frame["method"] != "social"], column)
        if ratios.shape[1] < 2 or ratios.empty:
            return None
        share = (ratios["lmchgp"] <= 1).mean()
        return f"{share:.0%}", bool(share >= least)

    return judge


TABLE_1 = [
    Claim(
        "The graphs' numbers of triangles",
        "Table 1",
        "equal on every graph that was run",
        all_equal("triangles"),
    )
]
TABLE_2 = [
    *map(_near_published, jobs.METHODS),
    Claim(
        "LMCHGP has about a third of MAPPR's conductance",
        "0.181 against 0.500",
        "at most half, over the graphs run",
        _ratio("conductance", "lmchgp", "mappr", lambda ratio: ratio <= 0.5),
        _SAME_SEEDS,
    ),
    Claim(
        "The same, scoring only the piece that triangles join to the seed",
        "not examined",
        "at most half, over the graphs run",
        _ratio("connected_conductance", "lmchgp", "mappr", lambda ratio: ratio <= 0.5),
        "LMCHGP's clusters are often not joined to the seed by triangles.",
    ),
]
PARAMETERS = [
    Claim(
        "Local search lowers conductance",
        "0.87×",
        "at most 0.95×",
        _ratio("conductance", _DEFAULTS, "no local search", lambda ratio: ratio <= 0.95),
    ),
    Claim(
        "More balls lower conductance",
        "yes",
        "α 3 is below α 1",
        _ratio("conductance", _DEFAULTS, "α 1", lambda ratio: ratio < 1),
    ),
    Claim(
        "More bisections lower conductance",
        "yes",
        "β 80 is below β 5",
        _ratio("conductance", _DEFAULTS, "β 5", lambda ratio: ratio < 1),
    ),
    Claim(
        "The two models are about as good",
        "each best on half",
        "means within 15%",
        _ratio("conductance", "β 5, hypergraph", "β 5", lambda ratio: abs(ratio - 1) <= 0.15),
    ),
    Claim(
        "The hypergraph model is far slower",
        "23×",
        "at least 5×",
        _ratio("seconds", "β 5, hypergraph", "β 5", lambda ratio: ratio >= 5),
        "We use Mt-KaHyPar, where the paper has KaHyPar.",
    ),
]
FIGURE_4 = [
    Claim(
        "LMCHGP is at least as good as MAPPR on most seeds",
        "80%",
        "at least 70%",
        _wins("conductance", 0.7),
        _SAME_SEEDS,
    )
]
FIGURE_5 = [
    Claim(
        "LMCHGP is faster than MAPPR on most seeds",
        "84%",
        "at least 50%, with MAPPR paying for all weights",
        _wins("charged_seconds", 0.5),
        "Our triangle weights for a whole graph cost less than 240 bisections.",
    )
]
