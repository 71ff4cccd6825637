"""Figures that compare methods over many cases: by their ranks, and by their ratios to the best."""

import textwrap
from collections.abc import Mapping
from typing import Any

import matplotlib as mpl
import numpy as np
import pandas as pd
from matplotlib import ticker
from matplotlib.figure import Figure

from motifcut.plots.style import BLACK, GREY, is_program, literal
from motifcut.study.display.panels import grid, numeric
from motifcut.study.display.style import WIDTH_INCHES, distinct_styles
from motifcut.study.engine.records import DONE

_LONGEST_LABEL = 26


def over_best(values: pd.DataFrame, *, is_higher_better: bool = False) -> pd.DataFrame:
    """How many times worse each value is than its row's best. 0 over 0 is 1, and a gap infinite."""
    if is_higher_better:
        ratios = values.rdiv(values.max(axis=1), axis=0)
    else:
        ratios = values.div(values.min(axis=1), axis=0)
    return ratios.fillna(1).where(values.notna(), np.inf)


def draw_profile(
    axes: Any, ratios: pd.DataFrame, labels: tuple[str, str], methods: Mapping[str, str]
) -> None:
    """For each column, the share of its ratios that are within each factor."""
    widest = max(ratios[np.isfinite(ratios)].max().max() * 1.1, 1.2)
    styles = distinct_styles({str(name): str(name) for name in ratios} | dict(methods))
    for name, values in ratios.items():
        steps = np.unique([1, *values[np.isfinite(values)], widest])
        shares = [100 * (values <= step).mean() for step in steps]
        look = {"markevery": [0], "clip_on": False, "fillstyle": "none", **styles[str(name)]}
        axes.step(steps, shares, where="post", label=literal(name), **look)
    axes.set(xscale="log", xlim=(1, widest), ylim=(0, 102), xlabel=labels[0], ylabel=labels[1])
    wide = ticker.LogLocator(subs=(1, 2, 5) if widest < 60 else (1,))
    axes.xaxis.set_major_locator(wide if widest > 5 else ticker.MaxNLocator(4, steps=[1, 2, 5, 10]))
    axes.xaxis.set_major_formatter("{x:g}×")
    axes.xaxis.set_minor_formatter(ticker.NullFormatter())


def profile_figure(label: str, methods: Mapping[str, str], frame: pd.DataFrame) -> Figure:
    """From a row for each `case` and `method`, with its `ratio`."""

    def fill(axes: Any, rows: pd.DataFrame) -> None:
        table = rows.assign(ratio=numeric(rows["ratio"])).pivot_table(
            "ratio", "case", "method", "first", sort=False
        )
        draw_profile(axes, table, (label, "cases (%)"), methods)

    if frame.empty:
        return _blank()
    # What did not finish is in the curves already, and needs no note.
    rows = frame.assign(panel=_cases(frame["case"].nunique()), status=DONE)
    return grid(rows, ["panel"], fill, panel_inches=(2.7, 2.8))


def _cases(count: int) -> str:
    return "one case" if count == 1 else f"{count:,} cases"


def _blank() -> Figure:
    figure = Figure(figsize=(WIDTH_INCHES.get() or 5.2, 0.5))
    figure.text(0.5, 0.5, "No method has a value.", ha="center", va="center", color="#555555")
    return figure


def critical_difference(label: str, methods: Mapping[str, str], frame: pd.DataFrame) -> Figure:
    """Demšar's diagram, from a row for each method, the best first.

    A bar runs from a `method` to the one that it is `joined_to`. All names are on one side, so
    that long ones fit a narrow column.
    """
    if frame.empty:
        return _blank()
    ranks = dict(zip(frame["method"], numeric(frame["mean_rank"]), strict=True))
    bars = frame.dropna(subset="joined_to")
    styles = distinct_styles({name: name for name in ranks} | dict(methods))
    scale, count = mpl.rcParams["font.size"] / 9, len(ranks)
    width = WIDTH_INCHES.get() or 5.2 * scale
    names = [
        textwrap.wrap(f"{literal(name)} ({ranks[name]:.2f})", _LONGEST_LABEL) for name in ranks
    ]
    # In lines of text. The best method's row is the lowest, so that no two lines cross.
    pitch, top = 0.3 + max(map(len, names)), 0.9 + 0.5 * len(bars)
    places = top + pitch * (np.arange(count)[::-1] + 0.3)
    note = textwrap.wrap(frame["note"].iloc[0], int(14 * width / scale))
    depth = places[0] + pitch / 2
    figure = Figure(figsize=(width, scale * (0.65 + 0.15 * (depth + len(note)))))
    axes = figure.add_subplot()
    margin = 0.04 * count
    for (name, rank), place in zip(ranks.items(), places, strict=True):
        look = {"lw": 1.1, **styles[name], "markevery": [2], "clip_on": False}
        axes.plot([rank, rank, count + margin], [0, place, place], **look)
    for number, (first, last) in enumerate(zip(bars["method"], bars["joined_to"], strict=True)):
        ends = ranks[first] - margin / 4, ranks[last] + margin / 4
        axes.plot(ends, [0.6 + 0.5 * number] * 2, color=BLACK, lw=3, zorder=4)
    axes.set(xlim=(1 - margin, count + margin), ylim=(depth, 0))
    figure.suptitle(f"mean rank by {label}, {_cases(frame['cases'].iloc[0])}", size="medium")
    axes.set_xticks(range(1, count + 1, 1 + count // 11))
    axes.set_yticks(places, ["\n".join(lines) for lines in names])
    axes.xaxis.tick_top()
    axes.yaxis.tick_right()
    axes.tick_params(axis="y", length=0, pad=7)
    for name, text in zip(ranks, axes.get_yticklabels(), strict=True):
        text.set_fontweight("bold" if is_program(methods.get(name, name)) else "normal")
    axes.grid(visible=False)
    axes.spines[["left", "bottom"]].set_visible(False)
    axes.spines["top"].set(visible=True, color=GREY)
    if note:
        figure.supxlabel("\n".join(note), fontsize="small", color="#555555")
    return figure
