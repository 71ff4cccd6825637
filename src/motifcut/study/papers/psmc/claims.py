"""What the PSMC paper says, and the rules that judge it."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from motifcut.study.display.panels import numeric
from motifcut.study.engine.exhibit import Claim
from motifcut.study.papers.judging import (
    Judgement,
    all_equal,
    finished,
    side_by_side,
)

CITATION = (
    'Lin, Jia, Wang, Zhao and Li, "PSMC: Provable and Scalable Algorithms for Motif Conductance '
    'Based Graph Clustering".'
)

_FRAGMENTS = (
    "Conductance near 0 comes from cutting between motif components; "
    "on the largest one, HSC is often better."
)
_EXACT_IS_FAST = "Bundles make exact residents cheap, while the bounds still visit every triangle."


def _leads(
    method: str,
    column: str,
    keys: list[str],
    frame: pd.DataFrame,
    *,
    highest: bool = False,
    **wanted: Any,
) -> Judgement:
    """Whether the method is best, alone or tied, in most cases."""
    rows = finished(frame, **wanted)
    table = side_by_side(rows, column, keys, *rows["method"].unique()) if len(rows) else rows
    if table.empty or method not in table:
        return None
    wins = int((table[method] == (table.max(axis=1) if highest else table.min(axis=1))).sum())
    return f"in {wins} of {len(table)} cases", 2 * wins > len(table)


def _factor(
    column: str, keys: list[str], holds: Callable[[Any], Any], frame: pd.DataFrame, **wanted: Any
) -> Judgement:
    """HSC's value over PSMC's."""
    table = side_by_side(finished(frame, **wanted), column, keys, "psmc", "hsc")
    if table.empty:
        return None
    ratios = (table["hsc"] / table["psmc"]).fillna(1)
    return f"{ratios.min():.2g}× to {ratios.max():.2g}×", bool(holds(ratios).all())


def _slopes(frame: pd.DataFrame) -> Judgement:
    rows = finished(frame, method="psmc")
    rows = rows[numeric(rows["edges"]) >= 10**5]
    slopes = {
        name: np.polyfit(np.log(numeric(part["edges"])), np.log(numeric(part["seconds"])), 1)[0]
        for name, part in rows.groupby("dataset")
        if len(part) > 1
    }
    text = ", ".join(f"{name} {slope:.2f}" for name, slope in slopes.items())
    return (text, max(slopes.values()) <= 1.15) if slopes else None


def _on_dblp(column: str, value: float, frame: pd.DataFrame) -> Judgement:
    rows = finished(frame, dataset="com-dblp", method="psmc")
    found = dict(zip(rows["scope"], numeric(rows[column]), strict=True)) if len(rows) else {}
    text = ", ".join(f"{ours:.3g} ({scope})" for scope, ours in found.items())
    near = any(abs(ours - value) <= 0.1 * value for ours in found.values())
    return (text, near) if found else None


_MOST = "best or tied in most cases"
_BY_K = ["dataset", "k"]
TABLE_2 = [
    Claim(
        "The graphs' sizes and degeneracy",
        "Table 2",
        "equal on every graph that was run",
        all_equal("nodes", "edges", "degeneracy"),
    )
]
TABLE_3 = [
    Claim(
        "PSMC has the least triangle conductance, over all components",
        "on 4 of 5 graphs",
        _MOST,
        partial(_leads, "psmc", "conductance", ["dataset"], scope="all"),
    ),
    Claim(
        "The same on the largest component",
        "not examined",
        _MOST,
        partial(_leads, "psmc", "conductance", ["dataset"], scope="largest"),
        _FRAGMENTS,
    ),
    Claim(
        "PSMC's conductance is far below HSC's",
        "at least 12×",
        "at least 12× on every largest component",
        partial(_factor, "conductance", ["dataset"], lambda ratio: ratio >= 12, scope="largest"),
        _FRAGMENTS,
    ),
    Claim(
        "PSMC's conductance on com-dblp",
        "7e-12",
        "within 10% in either scope",
        partial(_on_dblp, "conductance", 7e-12),
        "No set has that value: the least above 0 is 3e-7.",
    ),
    Claim(
        "PSMC has the best F1",
        "on all graphs",
        f"{_MOST}, on the largest component",
        partial(_leads, "psmc", "f1", ["dataset"], highest=True, scope="largest"),
        "The paper does not give its F1 rule.",
    ),
]
FIGURE_3 = [
    Claim(
        "PSMC is faster than HSC",
        "3.2× to 32×",
        "at least 3.2× in every case",
        partial(_factor, "seconds", _BY_K, lambda ratio: ratio >= 3.2),
        "Our HSC has a preconditioned eigensolver, and both share the bundles.",
    ),
    Claim(
        "PSMC+ is the fastest method",
        "always",
        _MOST,
        partial(_leads, "psmc-plus", "seconds", _BY_K),
        _EXACT_IS_FAST,
    ),
]
FIGURE_4 = [
    Claim(
        "PSMC's time grows about linearly",
        "near-linear",
        "log–log slope at most 1.15 from 100,000 edges up, on each model",
        _slopes,
        "Large random graphs outgrow the processor's cache.",
    )
]
FIGURE_5 = [
    Claim(
        "PSMC needs less memory than HSC",
        "on all graphs",
        "less on every graph",
        partial(_factor, "peak_rss_mb", ["dataset"], lambda ratio: ratio > 1),
    ),
    Claim(
        "It needs an order of magnitude less",
        "in most cases",
        "at least 10× on every graph",
        partial(_factor, "peak_rss_mb", ["dataset"], lambda ratio: ratio >= 10),
        "All our methods are sparse, and the interpreter is most of their memory.",
    ),
]
FIGURE_6 = [
    Claim(
        "PSMC is best for every k, over all components",
        "always",
        _MOST,
        partial(_leads, "psmc", "conductance", _BY_K, scope="all"),
    ),
    Claim(
        "The same on the largest component",
        "not examined",
        _MOST,
        partial(_leads, "psmc", "conductance", _BY_K, scope="largest"),
        _FRAGMENTS,
    ),
]
FIGURE_7 = [
    Claim(
        "PSMC+ is best on generated graphs",
        "in most cases",
        f"{_MOST}, on the largest component",
        partial(_leads, "psmc-plus", "conductance", ["dataset", "edges"], scope="largest"),
        "The paper's lower bounds do not hold, so ours differ; and every set is scored exactly.",
    ),
]
