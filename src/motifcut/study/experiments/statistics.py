"""Ranks and paired tests, from a table with a row for each case and a column for each method.

Lower is better in that table, and a gap is worse than any value. Each test is on one pair's own
values, so its p, unlike that of a test on mean ranks, does not depend on the other methods.
"""

import math
import warnings
from itertools import combinations

import numpy as np
import pandas as pd

from motifcut.study.engine.records import Row

LEVEL = 0.05
PAIR_COLUMNS = ("method", "other", "wins", "ties", "losses", "p", "p_holm", "note")


def cases_needed(tests: int = 1) -> int:
    """With n cases the least two-sided p is 2 / 2^n, which Holm's correction multiplies."""
    return math.ceil(math.log2(2 * max(tests, 1) / LEVEL))


def mean_ranks(costs: pd.DataFrame) -> dict[str, float]:
    """The best method comes first."""
    from scipy.stats import rankdata  # slow to import, and planning does not need it

    if costs.empty:
        return {}
    ranks = rankdata(costs.fillna(np.inf).to_numpy(), axis=1).mean(axis=0)
    return dict(sorted(zip(costs.columns, ranks.tolist(), strict=True), key=lambda pair: pair[1]))


def _wilcoxon(differences: np.ndarray) -> float:
    from scipy.stats import wilcoxon

    with warnings.catch_warnings(action="ignore"):
        try:
            return float(wilcoxon(differences).pvalue)
        except ValueError:
            if differences.any():
                raise
            return math.nan


def holm(values: np.ndarray) -> np.ndarray:
    """An undefined p stays so, and does not count as a test."""
    order = np.argsort(values)[: np.isfinite(values).sum()]
    adjusted = np.full(len(values), np.nan)
    adjusted[order] = np.maximum.accumulate(values[order] * np.arange(len(order), 0, -1))
    return np.minimum(adjusted, 1)


def _note(row: Row, tests: int) -> str:
    decided = row["wins"] + row["losses"]
    if decided < cases_needed() and not row["p"] < LEVEL:
        return "too few cases" + " without a tie" * (decided + row["ties"] >= cases_needed())
    if decided < cases_needed(tests) and not row["p_holm"] < LEVEL:
        return "too few cases for Holm's correction"
    return ""


def pairs(costs: pd.DataFrame) -> list[Row]:
    """Each two methods once. Wins are those of `method` over `other`."""
    rows: list[Row] = []
    filled = costs.fillna(np.inf)
    for method, other in combinations(costs.columns if len(costs) else (), 2):
        # Two gaps tie, and one gap makes a larger difference than any two values do.
        differences = np.nan_to_num((filled[method] - filled[other]).to_numpy())
        wins, losses = int((differences < 0).sum()), int((differences > 0).sum())
        counts = {"wins": wins, "ties": len(costs) - wins - losses, "losses": losses}
        rows.append({"method": method, "other": other, **counts, "p": _wilcoxon(differences)})
    adjusted = holm(np.array([row["p"] for row in rows]))
    for row, value in zip(rows, adjusted.tolist(), strict=True):
        row["p_holm"] = value
        row["note"] = _note(row, int(np.isfinite(adjusted).sum()))
    return rows


def groups(order: list[str], tested: list[Row]) -> dict[str, str]:
    """The first and last method of each longest stretch of `order` in which no pair differs."""
    differ = {frozenset((row["method"], row["other"])) for row in tested if row["p_holm"] < LEVEL}
    found, end = {}, 0
    for start, first in enumerate(order):
        end = reached = max(end, start)
        while end + 1 < len(order) and not any(
            frozenset((member, order[end + 1])) in differ for member in order[start : end + 1]
        ):
            end += 1
        if end > reached:
            found[first] = order[end]
    return found
