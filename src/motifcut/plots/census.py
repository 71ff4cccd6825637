"""The significance profile of a census, or its counts if it had no random graphs."""

from collections.abc import Sequence
from math import ceil, hypot
from typing import Any

from matplotlib.figure import Figure
from matplotlib.patches import Patch

from motifcut.plots.style import BLUE, GREY, VERMILION

_SHAPES_A_ROW = 50


def _colour(entry: Any) -> str:
    return VERMILION if entry.significant else BLUE if entry.rare else GREY


def draw_profile(entries: Sequence[Any], title: str, compared: bool, ax: Any = None) -> Any:
    rows = 1 if ax else ceil(len(entries) / _SHAPES_A_ROW)
    width = ceil(len(entries) / rows)
    figure = ax.figure if ax else Figure(figsize=(max(5, 1.5 + 0.2 * width), 1.4 + 2 * rows))
    length = hypot(*(entry.z or 0 for entry in entries)) or 1
    is_named = len(entries) <= _SHAPES_A_ROW
    panels = [ax] if ax else figure.subplots(rows, sharey=True, squeeze=False)[:, 0]
    for row, axes in enumerate(panels):
        part = entries[row * width : (row + 1) * width]
        heights = [
            (entry.z or 0) / length if compared else float(entry.instances) for entry in part
        ]
        axes.bar(
            range(len(part)),
            heights,
            color=[_colour(entry) if compared else BLUE for entry in part],
        )
        for place, one in enumerate(part):
            if compared and one.z is None:
                axes.plot(place, 0, "x", color=_colour(one), markersize=4)
        axes.set_xticks(
            range(len(part)),
            [entry.name if is_named else entry.mfinder_id for entry in part],
            rotation=90,
        )
        axes.set(xlim=(-0.7, width - 0.3), yscale="linear" if compared else "symlog")
        axes.set_ylabel("normalised z" if compared else "instances")
        axes.margins(y=0.15 if ax else 0.05)  # room for the legend
        axes.grid(visible=False, axis="x")
    axes.set_xlabel(
        ("shape" if is_named else "mfinder id") + " (a cross: z is undefined)" * compared
    )
    if compared:
        keys = [
            Patch(color=VERMILION, label="frequent"),
            Patch(color=BLUE, label="rare"),
            Patch(color=GREY, label="not significant"),
        ]
        (ax or figure).legend(handles=keys, loc="best" if ax else "outside lower center", ncols=3)
    (ax.set_title if ax else figure.suptitle)(title)
    return figure
