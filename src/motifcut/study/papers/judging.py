"""Pieces for the rules by which claims are judged, and for the sentences of findings."""

import math
from collections.abc import Iterable
from typing import Any

import pandas as pd

from motifcut.study.display.panels import numeric
from motifcut.study.engine.claims import Finding, Judge
from motifcut.study.engine.records import DONE


def finished(frame: pd.DataFrame, *needed: str, **wanted: Any) -> pd.DataFrame:
    """The rows of finished jobs that fill every `needed` column and have the `wanted` values."""
    if not {*needed, *wanted} <= set(frame):
        return frame[:0].reindex(columns=list(dict.fromkeys([*frame, *needed, *wanted])))
    for column, value in {"status": DONE, **wanted}.items():
        frame = frame[frame[column] == value]
    return frame.dropna(subset=list(needed)) if needed else frame


def by_method(frame: pd.DataFrame, column: str, keys: list[str]) -> pd.DataFrame:
    """A row for each case and a column for each method. A method that has no value leaves a gap."""
    rows = finished(frame, column)
    if rows.empty:
        return pd.DataFrame()
    return rows.assign(value=numeric(rows[column])).pivot_table("value", keys, "method", sort=False)


def side_by_side(frame: pd.DataFrame, column: str, keys: list[str], *methods: str) -> pd.DataFrame:
    """A column for each of these methods, on the cases where all of them have a value."""
    return by_method(frame, column, keys).reindex(columns=list(methods)).dropna()


def beyond_noise(gap: float, noise: float) -> bool | None:
    """Whether a gap is clearly positive, or clearly negative. None within the noise, or for 0."""
    return None if math.isnan(gap) or abs(gap) <= noise else bool(gap > 0)


def within(gap: float, margin: float, noise: float) -> bool | None:
    """To fail, a gap must pass the margin by more than the noise."""
    return True if abs(gap) <= margin else False if abs(gap) > margin + noise else None


def agreeing(count: int, unequal: list[str]) -> Finding | None:
    text = "; ".join([f"{count - len(unequal)} of {count} agree", *unequal])
    return Finding(text, not unequal) if count else None


def in_all(cases: Iterable[bool | None]) -> bool | None:
    """One case that clearly fails is enough. Otherwise an undecided one leaves it open."""
    cases = list(cases)
    return False if False in cases else None if None in cases or not cases else True


def in_place_of(method: str, rival: str, judge: Judge, column: str = "method") -> Judge:
    """For a `Control`: the same rule, with the rival's rows under the method's name.

    The method's own rows are dropped. Where methods are columns, build the rule twice instead.
    """

    def with_rival(frame: pd.DataFrame) -> Finding | None:
        if finished(frame, **{column: rival}).empty:
            return None
        rows = frame[frame[column] != method]
        return judge(rows.assign(**{column: rows[column].mask(rows[column] == rival, method)}))

    return with_rival


def by_sign(gap: float, noise: float, positive: str, negative: str, level: str) -> str:
    """For a finding: the words that fit a gap, such as "above", "below" or "level with"."""
    return {True: positive, False: negative, None: level}[beyond_noise(gap, noise)]


def listed(names: Iterable[Any]) -> str:
    """Each name once, as in "a, b and c"."""
    *first, last = dict.fromkeys(map(str, names))
    return f"{', '.join(first)} and {last}" if first else last


def mean_ratio(column: str, keys: list[str], method: str, baseline: str, **wanted: Any) -> Judge:
    """A method's mean over the baseline's, for what gets no verdict from a rule."""

    def judge(frame: pd.DataFrame) -> Finding | None:
        table = side_by_side(finished(frame, **wanted), column, keys, method, baseline)
        if table.empty or table[baseline].mean() == 0:
            return None
        mean, baseline_mean = table[method].mean(), table[baseline].mean()
        return Finding(f"{mean:.3g} against {baseline_mean:.3g}: {mean / baseline_mean:.2f}×")

    return judge


def all_equal(*columns: str) -> Judge:
    """Judge by whether these columns equal their `published_` twins, wherever those are known."""

    def judge(frame: pd.DataFrame) -> Finding | None:
        pairs = [
            (row["dataset"], column, row[column], row[f"published_{column}"])
            for column in columns
            for row in finished(frame, column, f"published_{column}").to_dict("records")
        ]
        unequal = [
            f"{name} {column.replace('_', ' ')} {ours} against {theirs}"
            for name, column, ours, theirs in pairs
            if ours != theirs
        ]
        return agreeing(len(pairs), unequal)

    return judge
