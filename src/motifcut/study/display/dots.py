"""A row for each method, with a dot at its value."""

import textwrap
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from motifcut.results.style import literal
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
    styles: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    #: The quantiles between which the line runs.
    band: tuple[float, float] = (0.1, 0.9)

    def __call__(self, frame: pd.DataFrame) -> Figure:
        names = list(frame[self.series].dropna().unique())
        styles = distinct_styles({name: name.partition(",")[0] for name in names}) | dict(
            self.styles
        )
        lines = max(len(textwrap.wrap(name, _LONGEST_LABEL)) for name in names)
        longest = min(max(map(len, names)), _LONGEST_LABEL)
        inches = (2.1 + longest / 14, 0.85 + len(names) * (0.06 + 0.14 * lines))
        fill = replace(self, styles=styles).fill
        return grid(
            frame, self.panel, fill, 3, value=self.value, series=self.series, panel_inches=inches
        )

    def fill(self, axes: Any, rows: pd.DataFrame) -> None:
        table = spread(rows, self.value, self.series, self.band)
        for place, (name, (mean, low, high)) in enumerate(table.iterrows()):
            if pd.isna(mean):
                statuses = rows.loc[rows[self.series] == name, "status"].replace(DONE, "undefined")
                where = {"transform": axes.get_yaxis_transform(), "va": "center"}
                why = ", ".join(statuses.unique())
                axes.text(0.03, place, why, style="italic", size="small", color="#555555", **where)
            else:
                style = self.styles[str(name)]
                axes.plot([low, high], [place, place], color=style["color"], lw=1.2)
                axes.plot(mean, place, color=style["color"], marker=style["marker"], ms=6)
        labels = [textwrap.fill(literal(name), _LONGEST_LABEL) for name in table.index]
        axes.set_yticks(range(len(table)), labels)
        axes.set(xlabel=self.label, ylim=(len(table) - 0.5, -0.5))
        scale_axis(axes, "x", table.stack(), log=self.log)
