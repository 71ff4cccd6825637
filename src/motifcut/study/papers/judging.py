"""Pieces for the rules by which claims are judged."""

from collections.abc import Callable
from typing import Any

import pandas as pd

from motifcut.study.display.panels import numeric
from motifcut.study.engine.records import DONE

#: Our value as text and whether the rule holds, or None if the jobs that it needs were not run.
Judgement = tuple[str, bool] | None
Judge = Callable[[pd.DataFrame], Judgement]


def finished(frame: pd.DataFrame, *needed: str, **wanted: Any) -> pd.DataFrame:
    """The rows of finished jobs that fill every `needed` column and have the `wanted` values."""
    if not set(needed) <= set(frame):
        return frame[:0]
    for column, value in {"status": DONE, **wanted}.items():
        frame = frame[frame[column] == value]
    return frame.dropna(subset=list(needed)) if needed else frame


def side_by_side(frame: pd.DataFrame, column: str, keys: list[str], *methods: str) -> pd.DataFrame:
    """A column for each method, on the cases that all of them finished."""
    rows = finished(frame)
    table = rows.assign(value=numeric(rows[column])).pivot_table("value", keys, "method")
    return table.reindex(columns=list(methods)).dropna()


def mean_ratio(
    column: str,
    keys: list[str],
    method: str,
    baseline: str,
    holds: Callable[[float], bool],
    **wanted: Any,
) -> Judge:
    """Judge by a method's mean over the baseline's."""

    def judge(frame: pd.DataFrame) -> Judgement:
        rows = finished(frame, **wanted)
        table = side_by_side(rows, column, keys, method, baseline) if len(rows) else rows
        if table.empty or table[baseline].mean() == 0:
            return None
        mean, baseline_mean = table[method].mean(), table[baseline].mean()
        ratio = mean / baseline_mean
        return f"{mean:.3g} against {baseline_mean:.3g}: {ratio:.2f}×", bool(holds(ratio))

    return judge


def all_equal(*columns: str) -> Judge:
    """Judge by whether these columns equal their `published_` twins, wherever those are known."""

    def judge(frame: pd.DataFrame) -> Judgement:
        rows = finished(frame)
        twins = (rows.reindex(columns=[column, f"published_{column}"]) for column in columns)
        pairs = pd.concat([twin.set_axis([0, 1], axis=1) for twin in twins]).dropna()
        same = pairs[0] == pairs[1]
        return (f"{same.sum()} of {len(same)} agree", bool(same.all())) if len(same) else None

    return judge
