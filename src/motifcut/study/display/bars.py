"""Bar charts."""

from dataclasses import dataclass
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from motifcut.plots.style import BLUE, VERMILION
from motifcut.study.display.panels import grid, numeric


@dataclass(frozen=True)
class Bars:
    """A bar for each motif, in a panel for each dataset and size."""

    y: str
    label: str
    log: bool = False

    def __call__(self, frame: pd.DataFrame) -> Figure:
        return grid(frame, ["dataset", "nodes"], self.fill)

    def fill(self, axes: Any, rows: pd.DataFrame) -> None:
        rows = rows.dropna(subset="motif").reset_index()
        values = numeric(rows[self.y])
        axes.bar(rows.index, values, color=BLUE)
        if "significant" in rows and (marked := rows["significant"].eq(True)).any():
            axes.bar(rows.index[marked], values[marked], color=VERMILION, label="significant")
        axes.set_xticks(rows.index, rows["motif"], rotation=90, size="x-small")
        axes.set_xlim(-0.7, len(rows) - 0.3)
        axes.set_ylabel(self.label)
        axes.grid(axis="x", visible=False)
        if self.log:
            axes.set_yscale("symlog", linthresh=1)
        else:
            axes.set_ylim(-1.05, 1.05)
