"""The charts beside a result's picture: conductance along a sweep, and against size."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from motifcut.plots.keys import Keys, dot_key, line_key
from motifcut.plots.labels import Labels
from motifcut.plots.style import BLACK, BLUE, VERMILION
from motifcut.plots.text import counted, set_title
from motifcut.plots.ticks import number_ticks, size_axis
from motifcut.runtime.arrays import Array

_MOST_STEPS, _MOST_NUMBERED = 2000, 24
#: Below this, only a log scale would show the dip.
_TINY_CONDUCTANCE = 0.03


def _mark_cluster(axes: Axes, cluster: Any) -> Any:
    value = np.nan if cluster.conductance is None else cluster.conductance
    axes.plot(cluster.size, value, "D", ms=4.5, color=VERMILION, clip_on=False, zorder=3)
    return dot_key("the cluster", VERMILION, "D", VERMILION, 4.5)


def draw_sweep(axes: Axes, profile: Array, cluster: Any, *, peeled: bool) -> Keys:
    """Sizes count from the cluster's end of the order, which for a peeling is usually the last."""
    sides = [profile, profile[-2::-1]][:: -1 if peeled else 1]
    value = np.nan if cluster.conductance is None else cluster.conductance
    holding = [
        side
        for side in sides
        if cluster.size <= len(side) and np.isclose(side[cluster.size - 1], value, 1e-9, 0)
    ]
    values = (holding or sides)[0]
    kept = _thinned(values)
    axes.plot(kept + 1, np.where(np.isfinite(values[kept]), values[kept], np.nan), c=BLUE, lw=1)
    key = _mark_cluster(axes, cluster)
    note = "\n(the least in each range)" * (len(values) > _MOST_STEPS)
    axes.set(xlabel=f"nodes{note}", ylabel="motif conductance")
    if 0 < value < _TINY_CONDUCTANCE and not (values <= 0).any():
        axes.set_yscale("log")
    else:
        axes.set_ylim(bottom=0)
    set_title(axes, "Sweep")
    size_axis(axes, is_wide=len(values) > 200)
    number_ticks(axes.yaxis)
    return {"sweep": [key]}


def draw_by_size(axes: Axes, least: Array, result: Any) -> Keys:
    """The least conductance that `best` met at each size, on axes that show a tiny minimum."""
    sizes, cluster = _thinned(least), result.clusters[0]
    sizes = sizes[np.isfinite(least[sizes])]
    axes.plot(sizes + 1, least[sizes], ".", ms=3, color=BLUE)
    keys = [_mark_cluster(axes, cluster)]
    if result.lower_bound:
        is_met = result.lower_bound == cluster.conductance
        keys.append(line_key("lower bound" + ", met" * is_met, BLACK, 0.8))
        keys[-1].set_linestyle("--")
        axes.axhline(result.lower_bound, color=BLACK, lw=0.8, ls="--")
    axes.set(xlabel="nodes", ylabel="motif conductance")
    set_title(axes, "Best by size")
    if cluster.conductance:
        axes.set_yscale("log")
    size_axis(axes, is_wide=len(least) > 200)
    number_ticks(axes.yaxis)
    return {"by size": keys}


def _thinned(values: Array) -> Array:
    if len(values) <= _MOST_STEPS:
        return np.arange(len(values))
    starts = np.unique(np.geomspace(1, len(values), _MOST_STEPS).astype(int)) - 1
    return starts + [part.argmin() for part in np.split(values, starts[1:])]


def draw_summary(axes: Axes, clusters: Sequence[Any], noun: str) -> None:
    """Conductance against size, or the sizes alone where nothing has a conductance."""
    places = [place for place, one in enumerate(clusters) if one.conductance is not None]
    points = [(clusters[place].size, clusters[place].conductance) for place in places]
    title = f"All {counted(len(clusters), noun)}" if len(clusters) > 1 else f"The one {noun}"
    if not points:
        points = list(enumerate(sorted((cluster.size for cluster in clusters), reverse=True), 1))
        axes.set(xlabel="rank by size", ylabel="nodes")
    else:
        axes.set(xlabel="nodes", ylabel="motif conductance")
        if len(points) < len(clusters):
            title = f"{len(points):,} of the {len(clusters):,} {noun}s"
            axes.set_xlabel(f"nodes\n({len(clusters) - len(points):,} with no conductance)")
    x, y = np.unique(points, axis=0).T
    many = len(x) > 300
    axes.scatter(x, y, 4 if many else 18, BLUE, alpha=0.7, lw=0, clip_on=False, rasterized=many)
    if places and len(places) <= _MOST_NUMBERED:
        labels = Labels(axes)
        for mark, place in zip(labels.mark(np.array(points), 2), places, strict=True):
            labels.add(mark, str(place))
    axes.margins(x=0.08)
    axes.set_ylim(0, 1.12 * y.max() or 1)
    size_axis(axes, is_wide=x.max() > 30 * x.min())
    if x.min() == x.max():
        axes.set_xlim(x[0] - 1, x[0] + 1)
    number_ticks(axes.yaxis, whole=not places)
    set_title(axes, title)
