"""The plot of a network community profile."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from motifcut.plots.style import BLUE, GREEN, PURPLE, literal
from motifcut.plots.text import TITLE, set_title, shortened
from motifcut.plots.ticks import number_ticks

Curves = Mapping[str, tuple[Any, Any]]

_LOOKS = {
    "neighbourhoods": ("neighbourhoods", PURPLE, 1.0),
    "all": ("MAPPR from all nodes", BLUE, 2.4),
    "sample": ("MAPPR from sampled nodes", BLUE, 2.4),
    "minima": ("MAPPR from local minima", GREEN, 1.2),
}


def fill_curves(axes: Any, curves: Curves) -> None:
    """Each curve is its sizes and its conductances. Zero gets a place below the log scale."""
    for name, (label, colour, width) in _LOOKS.items():
        if name in curves:
            marker = "." if len(curves[name][0]) < 40 else ""
            axes.plot(*curves[name], label=label, color=colour, lw=width, marker=marker)
    values = np.concatenate([[1.0], *(conductances for _, conductances in curves.values())])
    if values.min() > 0:
        axes.set_yscale("log")
    else:
        floor = 10 ** np.floor(np.log10(values[values > 0].min()))
        axes.set_yscale("symlog", linthresh=floor, linscale=0.5)
        axes.set_ylim(-floor / 4, 1.3)
    axes.set(xscale="log", xlabel="size (nodes)", ylabel="least motif conductance")
    number_ticks(axes.xaxis, whole=True)
    number_ticks(axes.yaxis)


def draw_curves(curves: Curves, title: str, ax: Any = None) -> Any:
    axes = ax or Figure(figsize=(5.6, 3.6)).add_subplot()
    set_title(axes, literal(shortened(title, 300, TITLE)))
    fill_curves(axes, curves)
    if ax:
        axes.legend(fontsize=7)
    else:
        axes.figure.legend(loc="outside lower center", ncols=3, fontsize=7)
    return axes.figure
