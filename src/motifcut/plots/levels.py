"""Draw nested levels as rows of bars, one row a level."""

from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from motifcut.plots.style import BLUE, GREY, SKY
from motifcut.plots.text import counted, set_title
from motifcut.plots.ticks import named_ticks, number_ticks

#: Narrower parts than this share of the nodes are drawn as one grey bar.
_NARROWEST = 1 / 400


def draw_nested_partitions(axes: Axes, result: Any) -> None:
    """Nodes are in one order for all rows, so each part lies under the part that holds it."""
    nodes = [node for part in result.levels[0] for node in part]
    rows = np.array([_labels(level, nodes) for level in result.levels])
    rows = rows[:, np.lexsort(rows[::-1])]
    for place, (labels, level) in enumerate(zip(rows, result.levels, strict=True)):
        starts = np.flatnonzero(np.diff(labels, prepend=-1))
        bars = np.column_stack([starts, np.diff(starts, append=len(nodes))])
        colour, band = BLUE if len(level) == len(result.clusters) else SKY, (place - 0.4, 0.8)
        axes.broken_barh([(0, len(nodes))], band, color=GREY, lw=0)
        wide = bars[bars[:, 1] >= _NARROWEST * len(nodes)].tolist()
        axes.broken_barh(wide, band, color=colour, edgecolor="white", lw=0.5)
    named_ticks(axes.yaxis, range(len(rows)), [counted(len(one), "part") for one in result.levels])
    axes.set(xlim=(0, len(nodes)), xlabel="nodes (grey: tiny parts)")
    _finish(axes)


def draw_nested_communities(axes: Axes, cluster: Any) -> None:
    sizes = [len(level) for level in cluster.levels]
    colours = [BLUE if size == cluster.size else SKY for size in sizes]
    axes.barh(range(len(sizes)), sizes, color=colours)
    names = [f"{place}: {counted(size, 'node')}" for place, size in enumerate(sizes, 1)]
    named_ticks(axes.yaxis, range(len(sizes)), names)
    axes.set_xlabel("nodes")
    _finish(axes)


def _labels(level: Sequence[Sequence[Hashable]], nodes: list[Hashable]) -> list[int]:
    part_of = {node: place for place, part in enumerate(level) for node in part}
    return [part_of[node] for node in nodes]


def _finish(axes: Axes) -> None:
    axes.invert_yaxis()
    axes.grid(False)
    number_ticks(axes.xaxis, whole=True)
    set_title(axes, "Levels (dark: the answer)")
