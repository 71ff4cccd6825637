"""A grid of panels from a table of rows. What has no number to show is said in words below it."""

import math
import textwrap
from collections.abc import Callable, Sequence
from typing import Any

import matplotlib as mpl
import numpy as np
import pandas as pd
from matplotlib import ticker
from matplotlib.figure import Figure

from motifcut.plots.style import literal
from motifcut.study.display.style import WIDTH_INCHES
from motifcut.study.engine.records import DONE

#: For lettering of 9 points. Other sizes scale these.
_PANEL_WIDTH, _PANEL_HEIGHT, _NARROWEST_PANEL, _LINE_HEIGHT = 2.7, 2.35, 2.1, 0.16
_LETTERS_AN_INCH, _MOST_NOTE_LINES = 14, 8


def numeric(values: Any) -> Any:
    return pd.to_numeric(values, errors="coerce").astype(float)


def _why_no_panel(rows: pd.DataFrame, value: str | None) -> str | None:
    if not (rows["status"] == DONE).any():
        return " or ".join(rows["status"].unique())
    values = numeric(rows[value]).dropna() if value and value in rows else None
    if value and (values is None or values.empty):
        return "no value is defined"
    return "every value is 0" if values is not None and (values == 0).all() else None


def _unfinished(title: str, rows: pd.DataFrame, series: str, x: str | None) -> dict[str, str]:
    """For each status, the series of a panel that have it, and where."""
    left, found = rows[rows["status"] != DONE], {}
    for status, part in left.groupby("status", sort=False):
        names = []
        for name, own in part.groupby(series, sort=False) if series in part else ():
            places = numeric(own[x]).dropna().unique() if x and x in own else []
            at = f" at {x} = {', '.join(f'{place:g}' for place in places)}" if len(places) else ""
            names.append(f"{name}{at}")
        found[str(status)] = f"{title} ({', '.join(names)})" if names else title
    return found


def grid(
    frame: pd.DataFrame,
    by: Sequence[str],
    fill: Callable[[Any, pd.DataFrame], None],
    columns: int = 4,
    *,
    value: str | None = None,
    series: str = "method",
    x: str | None = None,
    panel_inches: tuple[float, float] = (_PANEL_WIDTH, _PANEL_HEIGHT),
) -> Figure:
    """One panel for each value of `by`, with a shared legend.

    A panel is left out if no job of it finished, or if its column `value` has only zeros or
    nothing. A note says so, and names each `series` that did not finish, and at which `x`.
    """
    shown, notes = [], dict[str, list[str]]()
    for key, part in frame.groupby(list(by), sort=False):
        title = ", ".join(map(str, key))
        if reason := _why_no_panel(part, value):
            notes.setdefault(reason, []).append(title)
        else:
            shown.append((title, part))
        if (part["status"] == DONE).any():
            for status, text in _unfinished(title, part, series, x).items():
                notes.setdefault(status, []).append(text)
    scale, width = mpl.rcParams["font.size"] / 9, WIDTH_INCHES.get()
    if width:
        narrowest = scale * panel_inches[0] * _NARROWEST_PANEL / _PANEL_WIDTH
        columns = max(1, min(columns, int(width // narrowest)))
    rows = math.ceil(max(len(shown), 1) / columns)
    columns = math.ceil(max(len(shown), 1) / rows)
    width = width or scale * max(columns * panel_inches[0], 5.2)
    letters = int(width / scale * _LETTERS_AN_INCH)
    figure, entries = Figure(figsize=(width, 1)), dict[str, Any]()
    for place, (title, part) in enumerate(shown, 1):
        axes = figure.add_subplot(rows, columns, place)
        axes.set_title(textwrap.fill(literal(title), max(letters * 3 // 4 // columns, 12)))
        fill(axes, part)
        handles, labels = axes.get_legend_handles_labels()
        entries |= dict(zip(labels, handles, strict=True))
    lines = _add_note(figure, notes, letters) + _add_legend(figure, entries, letters)
    panels = rows * panel_inches[1] if shown else 0.2
    figure.set_size_inches(width, scale * (panels + 0.15 + 1.2 * _LINE_HEIGHT * lines))
    return figure


def _add_legend(figure: Figure, entries: dict[str, Any], letters: int) -> int:
    """Returns its number of lines."""
    if not entries:
        return 0
    across = max(1, letters // (max(map(len, entries)) + 9))
    figure.legend(list(entries.values()), list(entries), loc="outside upper center", ncols=across)
    return math.ceil(len(entries) / across)


def _add_note(figure: Figure, notes: dict[str, list[str]], letters: int) -> int:
    """Returns its number of lines."""
    text = " ".join(f"{why.capitalize()}: {'; '.join(what)}." for why, what in notes.items())
    more = " … The TSV has the rest."
    lines = textwrap.wrap(
        literal(text), max(letters, 30), max_lines=_MOST_NOTE_LINES, placeholder=more
    )
    if lines:
        figure.supxlabel("\n".join(lines), fontsize="small", color="#555555")
    return len(lines)


def scale_axis(axes: Any, name: str, values: Any, *, log: bool) -> None:
    """Scale the axis "x" or "y" so that small differences look small.

    It is logarithmic only if asked for and if the values span most of a decade; exact zeros then
    get a place of their own. Otherwise it is linear, and includes 0.
    """
    axis, values = getattr(axes, f"{name}axis"), values.dropna()
    set_scale, set_limits = getattr(axes, f"set_{name}scale"), getattr(axes, f"set_{name}lim")
    positive = values[values > 0]
    if not log or positive.empty or positive.max() < 8 * positive.min():
        low, high = min(values.min(), 0), max(values.max(), 0)
        if high > low:
            set_limits(low - 0.04 * (high - low), high + 0.1 * (high - low))
        axis.set_major_locator(ticker.MaxNLocator(4 if name == "x" else 6, steps=[1, 2, 5, 10]))
    elif (values == 0).any():
        floor = 10 ** np.floor(np.log10(positive.min()))
        decades = np.log10(positive.max() / floor)
        set_scale("symlog", linthresh=floor, linscale=max(0.5, decades / 6))
        set_limits(-floor / 4, positive.max() * 2)
        step = math.ceil((decades + 0.3) / (3 if name == "x" else 5))
        axis.set_ticks([0, *floor * 10.0 ** np.arange(0, decades + 0.3, step)])
    else:
        set_scale("log")
        if positive.max() < 50 * positive.min():  # whole decades would leave a single label
            axis.set_major_locator(ticker.LogLocator(subs=(1, 3) if name == "x" else (1, 2, 5)))
            axis.set_major_formatter("{x:g}")
        axis.set_minor_formatter(ticker.NullFormatter())


def spread(rows: pd.DataFrame, column: str, by: str, shares: tuple[float, float]) -> pd.DataFrame:
    """For each value of `by`: the `mean` of a column, and the `low` and `high` ends of its spread.

    Those are quantiles of the repeats, unless the rows bring them as `COLUMN_low` and `_high`.
    """
    values = numeric(rows[column]).groupby(rows[by], sort=False)
    table = {"mean": values.mean()}
    for end, share in zip(("low", "high"), shares, strict=True):
        table[end] = values.quantile(share)
        if f"{column}_{end}" in rows:
            given = numeric(rows[f"{column}_{end}"]).groupby(rows[by], sort=False).mean()
            table[end] = given.fillna(table[end])
    return pd.DataFrame(table)
