"""Tables as TSV, Markdown and LaTeX. Users' text stays text in each."""

import re
from collections.abc import Callable
from typing import Any

import pandas as pd

from motifcut.runtime.files import write_text
from motifcut.study.engine.records import DONE

_LATEX = {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "[": "{[}",
    "]": "{]}",
    **{mark: "\\" + mark for mark in "&%$#_{}"},
    **{
        "α": r"$\alpha$",
        "β": r"$\beta$",
        "ε": r"$\varepsilon$",
        "λ": r"$\lambda$",
        "Λ": r"$\Lambda$",
    },
    **{"±": r"$\pm$", "×": r"$\times$", "≤": r"$\le$", "≥": r"$\ge$", "−": "$-$"},
}


def cell_text(value: Any, digits: int = 4) -> str:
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


def write_tsv(frame: pd.DataFrame, path: str) -> None:
    rows = [list(map(_exact_text, row)) for row in frame.astype(object).itertuples(index=False)]
    rounded = pd.DataFrame(rows, columns=frame.columns, dtype=object)
    write_text(path, rounded.to_csv(sep="\t", index=False, lineterminator="\n"))


def for_reading(frame: pd.DataFrame) -> pd.DataFrame:
    """Without the long messages, and without the status where every job finished."""
    frame = frame.drop(columns="message", errors="ignore")
    finished = "status" in frame and (frame["status"] == DONE).all()
    return frame.drop(columns="status") if finished else frame


def text_rows(frame: pd.DataFrame, escape: Callable[[str], str]) -> list[list[str]]:
    frame = for_reading(frame)
    header = [str(column).replace("_", " ") for column in frame.columns]
    body = [list(map(cell_text, row)) for row in frame.astype(object).itertuples(index=False)]
    return [list(map(escape, row)) for row in (header, *body)]


def markdown_text(text: str) -> str:
    return re.sub(r"([\\`*_\[\]<>|&$~])", r"\\\1", text)


def markdown(frame: pd.DataFrame, caption: str) -> str:
    header, *body = text_rows(frame, markdown_text)
    lines = [f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *body)]
    return "\n".join([markdown_text(caption), "", *lines, ""])


def write_markdown(frame: pd.DataFrame, caption: str, path: str) -> None:
    write_text(path, markdown(frame, caption))


def _latex(text: str) -> str:
    return "".join(_LATEX.get(mark, mark) for mark in text)


def write_latex(frame: pd.DataFrame, caption: str, path: str) -> None:
    header, *body = (" & ".join(row) + r" \\" for row in text_rows(frame, _latex))
    lines = [
        r"% Needs \usepackage{booktabs,longtable}",
        rf"\begin{{longtable}}{{{'l' * for_reading(frame).shape[1]}}}",
        rf"\caption{{{_latex(caption)}}} \\",
        r"\toprule",
        header,
        r"\midrule \endhead",
        *body,
        r"\bottomrule",
        r"\end{longtable}",
    ]
    write_text(path, "\n".join(lines) + "\n")
