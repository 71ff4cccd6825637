"""Tables as TSV and Markdown. Users' text stays text in each."""

import re
from collections.abc import Sequence
from typing import Any

import pandas as pd

from motifcut.io.escapes import table_text
from motifcut.runtime.files import write_text
from motifcut.study.engine.records import DONE


class Bold(str):
    """A cell that is printed in bold."""

    __slots__ = ()


def cell_text(value: Any, digits: int = 4) -> str:
    if isinstance(value, Bold):
        return value
    if pd.isna(value):
        return "–"
    if isinstance(value, float):
        return f"{value:.0f}" if 10**digits <= abs(value) < 1e15 else f"{value:.{digits}g}"
    return " ".join(str(value).split())


def _exact_text(value: Any) -> str:
    """Counts keep every digit, and other numbers ten."""
    if pd.isna(value):
        return ""
    return f"{value:.10g}" if isinstance(value, float) else str(value)


def as_saved(value: float) -> float:
    """The number that a reader of the TSV gets."""
    return float(_exact_text(float(value)) or "nan")


def write_tsv(frame: pd.DataFrame, path: str) -> None:
    rows = [list(map(_exact_text, row)) for row in frame.astype(object).itertuples(index=False)]
    write_text(path, table_text([frame.columns, *rows]))


def in_column_order(frame: pd.DataFrame, first: Sequence[str] = ()) -> pd.DataFrame:
    """Our columns, then the published ones, then the status and the message."""
    last = [*(column for column in frame if column.startswith("published_")), "status", "message"]
    return frame[[*first, *frame.columns.drop([*first, *last]), *last]]


def for_reading(frame: pd.DataFrame) -> pd.DataFrame:
    """Without the long messages, and without the status where every job finished."""
    frame = frame.drop(columns="message", errors="ignore")
    finished = "status" in frame and (frame["status"] == DONE).all()
    return frame.drop(columns="status") if finished else frame


def text_rows(frame: pd.DataFrame, *, is_printed: bool = False) -> list[list[str]]:
    """With the headings first. A frame that `is_printed` has been laid out, and is left alone."""
    if not is_printed:
        frame = for_reading(frame).rename(columns=lambda name: str(name).replace("_", " "))
    body = [list(map(cell_text, row)) for row in frame.astype(object).itertuples(index=False)]
    return [list(map(cell_text, frame.columns)), *body]


def markdown_text(text: str) -> str:
    return re.sub(r"([\\`*_\[\]<>|&$~])", r"\\\1", text)


def _markdown(rows: Sequence[Sequence[str]], caption: str) -> str:
    def cell(text: str) -> str:
        return f"**{markdown_text(text)}**" if isinstance(text, Bold) else markdown_text(text)

    header, *body = ([*map(cell, row)] for row in rows)
    lines = [f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *body)]
    return "\n".join([markdown_text(caption), "", *lines, ""])


def markdown(frame: pd.DataFrame, caption: str) -> str:
    return _markdown(text_rows(frame), caption)


def write_markdown(rows: Sequence[Sequence[str]], caption: str, path: str) -> None:
    write_text(path, _markdown(rows, caption))
