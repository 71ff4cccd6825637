"""Line charts."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import pandas as pd
from matplotlib import ticker
from matplotlib.figure import Figure

from motifcut.plots.style import literal
from motifcut.study.display.panels import grid, numeric, scale_axis, spread
from motifcut.study.display.style import distinct_styles


@dataclass(frozen=True)
class Lines:
    """y against x, with a line for each series. Repeats give their mean, within a band.

    A series that has no x does not depend on it, and is drawn as a level line.
    """

    x: str
    y: str
    labels: tuple[str, str]
    panel: tuple[str, ...] = ("dataset",)
    series: str = "method"
    log_x: bool = False
    log_y: bool = True
    columns: int = 4
    styles: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    #: The method that a series shows, where its name does not say.
    methods: Mapping[str, str] = field(default_factory=dict)
    #: The quantiles between which the band runs.
    band: tuple[float, float] = (0.1, 0.9)

    def __call__(self, frame: pd.DataFrame) -> Figure:
        names = frame[self.series].dropna().astype(str) if self.series in frame else ()
        own = distinct_styles({name: name for name in names} | dict(self.methods))
        styles = {name: style | dict(self.styles.get(name, {})) for name, style in own.items()}
        fill = replace(self, styles=styles).fill
        return grid(
            frame, self.panel, fill, self.columns, value=self.y, series=self.series, x=self.x
        )

    def fill(self, axes: Any, rows: pd.DataFrame) -> None:
        rows = rows.assign(**{self.x: numeric(rows[self.x])})
        places, shown = rows[self.x].dropna().unique(), [numeric(rows[self.y])]
        for rank, (name, part) in enumerate(rows.groupby(self.series, sort=False)):
            if numeric(part[self.y]).isna().all():
                continue
            # Hollow markers of falling size stay visible where two series coincide.
            look = {"fillstyle": "none", "ms": max(7 - rank, 4), **self.styles[str(name)]}
            if part[self.x].isna().all() and len(places):
                ends = (places.min(), places.max())
                part = pd.concat([part.assign(**{self.x: end}) for end in ends])
                look |= {"marker": "", "lw": look.get("lw", 1)}
            line = spread(part, self.y, self.x, self.band).sort_index()
            every = max(1, len(line) // 12)
            axes.plot(line.index, line["mean"], label=literal(name), markevery=every, **look)
            if (line["high"] > line["low"]).any():
                band = {"color": look["color"], "alpha": 0.15, "lw": 2 * (len(line) == 1)}
                axes.fill_between(line.index, line["low"], line["high"], **band)
                shown += [line["low"], line["high"]]
        if self.log_x:
            axes.set_xscale("log")
            axes.xaxis.set_minor_formatter(ticker.NullFormatter())
            if len(places) and places.max() < 100 * places.min() and len(places) <= 6:
                axes.set_xticks(places, [f"{place:g}" for place in places])
        elif (places % 1 == 0).all():
            axes.xaxis.set_major_locator(ticker.MaxNLocator(6, integer=True, min_n_ticks=1))
        scale_axis(axes, "y", pd.concat(shown), log=self.log_y)
        axes.set(xlabel=literal(self.labels[0]), ylabel=self.labels[1])
