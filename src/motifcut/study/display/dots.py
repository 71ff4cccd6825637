"""A row for each method, with a dot at its value."""

import textwrap
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from motifcut.plots.style import is_program, literal
from motifcut.study.display.panels import grid, scale_axis, spread
from motifcut.study.display.style import distinct_styles
from motifcut.study.engine.records import DONE

_LONGEST_LABEL = 22


@dataclass(frozen=True)
class Dots:
    """The dot is a mean, and a line through it shows the spread. A row with no value says why."""

    value: str
    label: str
    log: bool = False
    panel: tuple[str, ...] = ("dataset",)
    series: str = "method"
    #: The method that a series shows, where its name does not say.
    methods: Mapping[str, str] = field(default_factory=dict)
    #: The quantiles between which the line runs.
    band: tuple[float, float] = (0.1, 0.9)

    def __call__(self, frame: pd.DataFrame) -> Figure:
        names = list(frame[self.series].dropna().unique())
        lines = max(len(textwrap.wrap(name, _LONGEST_LABEL)) for name in names)
        longest = min(max(map(len, names)), _LONGEST_LABEL)
        inches = (2.1 + longest / 14, 0.85 + len(names) * (0.06 + 0.14 * lines))
        fill = replace(self, methods={name: name for name in names} | dict(self.methods)).fill
        return grid(
            frame, self.panel, fill, 3, value=self.value, series=self.series, panel_inches=inches
        )

    def fill(self, axes: Any, rows: pd.DataFrame) -> None:
        table = spread(rows, self.value, self.series, self.band)
        styles = distinct_styles(self.methods)
        for place, (name, (mean, low, high)) in enumerate(table.iterrows()):
            if pd.isna(mean):
                statuses = rows.loc[rows[self.series] == name, "status"].replace(DONE, "undefined")
                where = {"transform": axes.get_yaxis_transform(), "va": "center"}
                why = ", ".join(statuses.unique())
                axes.text(0.03, place, why, style="italic", size="small", color="#555555", **where)
            else:
                style = styles[str(name)]
                colour, size = style["color"], 8 if is_program(self.methods[str(name)]) else 6
                axes.plot([low, high], [place, place], color=colour, lw=style.get("lw", 1.2))
                axes.plot(mean, place, color=colour, marker=style["marker"], ms=size)
        labels = [textwrap.fill(literal(name), _LONGEST_LABEL) for name in table.index]
        axes.set_yticks(range(len(table)), labels)
        for name, text in zip(table.index, axes.get_yticklabels(), strict=True):
            text.set_fontweight("bold" if is_program(self.methods[name]) else "normal")
        axes.set(xlabel=self.label, ylim=(len(table) - 0.5, -0.5))
        scale_axis(axes, "x", table.stack(), log=self.log)
