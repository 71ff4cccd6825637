"""The significance profile of a census, or its counts if it had no random graphs."""

from collections.abc import Sequence
from math import ceil, hypot
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from motifcut.motif.notation import from_mfinder_id
from motifcut.plots.keys import add_legend, dot_key
from motifcut.plots.motif import draw_glyphs
from motifcut.plots.style import BLACK, BLUE, PAGE_WIDTH, VERMILION
from motifcut.plots.text import NAME, TINY, room, set_heading, set_title, width_of
from motifcut.plots.ticks import named_ticks, number_ticks

#: In points: the least room for a shape, and the largest that one is drawn.
_NARROWEST, _LARGEST = 20, 30
_SHAPES_A_ROW = 23
_KINDS = {"frequent": VERMILION, "rare": BLUE, "not significant": "#AAAAAA"}


def _kind(entry: Any) -> str:
    return "frequent" if entry.significant else "rare" if entry.rare else "not significant"


def _is_unnamed(entry: Any) -> bool:
    """Its name is then its pattern, as in "0>1,1>2,2>3"."""
    return entry.name[0].isdigit()


def draw_profile(census: Any, ax: Any = None) -> Any:
    """Each shape stands below its bar. `ax` gets as many as fit, those with the longest bars."""
    entries, compared = census.motifs, census.random_graphs > 0
    title = f"{'Directed shapes' if census.directed else 'Shapes'} of {census.size} nodes"
    length = hypot(*(entry.z or 0 for entry in entries)) or 1
    heights = np.array(
        [(one.z or 0) / length if compared else float(one.instances or 0) for one in entries]
    )
    most = max(int(room(ax)[0] / _NARROWEST), 2) if ax else len(entries)
    kept = np.sort(np.argsort(-abs(heights), kind="stable")[:most])
    if len(kept) < len(entries):
        title += f": the {len(kept)} of {len(entries)} with the longest bars"
    rows = np.array_split(kept, 1 if ax else ceil(len(kept) / _SHAPES_A_ROW))
    slots = len(rows[0])
    size = np.clip(1 + 0.48 * slots, 3.5, PAGE_WIDTH), max(0.6 + 0.94 * len(rows), 3.2)
    figure = ax.figure if ax else Figure(size)
    panels = [ax] if ax else figure.subplots(len(rows), sharey=True, squeeze=False)[:, 0]
    slot = (room(ax)[0] if ax else 72 * size[0] - 50) / slots
    for axes, row in zip(panels, rows, strict=True):
        part = [entries[place] for place in row]
        _draw_bars(axes, part, heights[row], slots, compared=compared)
        _draw_shapes(axes, census, part, slot)
    if len(rows) > 1:
        figure.supylabel(axes.get_ylabel(), size="medium")
        for panel in panels:
            panel.set_ylabel("")
    axes.set_xlabel("shape" + ", by name or else by mfinder id" * any(map(_is_unnamed, entries)))
    if ax:
        set_title(ax, title)
    else:
        set_heading(figure, title)
    if compared:
        keys = [dot_key(kind, colour, "s", colour) for kind, colour in _KINDS.items()]
        keys += [dot_key("z is undefined", "none", "X")] * any(
            entries[place].z is None for place in kept
        )
        add_legend(figure, {f"against {census.random_graphs:,} random graphs": keys}, ax)
    return figure


def _draw_bars(
    axes: Axes, entries: Sequence[Any], heights: Any, slots: int, *, compared: bool
) -> None:
    colours = [_KINDS[_kind(entry)] if compared else BLUE for entry in entries]
    axes.bar(range(len(entries)), heights, 0.62, color=colours)
    if compared:
        undefined = [place for place, entry in enumerate(entries) if entry.z is None]
        # A shape that no random graph has may be the most striking of all, and has no bar.
        fills = [colours[place] for place in undefined]
        look: Any = {"marker": "X", "ec": BLACK, "lw": 0.4, "zorder": 3, "clip_on": False}
        axes.scatter(undefined, [0] * len(undefined), 45, fc=fills, **look)
        axes.axhline(0, color=BLACK, lw=0.5)
    else:
        axes.set_yscale("symlog", linthresh=1, linscale=0.5)
    axes.set(xlim=(-0.6, slots - 0.4), ylabel="normalised z" if compared else "instances")
    number_ticks(axes.yaxis, whole=not compared)
    axes.grid(visible=False, axis="x")


def _draw_shapes(axes: Axes, census: Any, entries: Sequence[Any], slot: float) -> None:
    """Each has a `slot` of so many points."""
    size = min(0.86 * slot, _LARGEST)
    motifs = [from_mfinder_id(census.size, one.mfinder_id, census.directed) for one in entries]
    draw_glyphs(axes, motifs, size)
    names = [str(entry.mfinder_id) if _is_unnamed(entry) else entry.name for entry in entries]
    fitting = min(NAME * (slot - 3) / max(width_of(name, NAME) for name in names), NAME)
    turned = fitting < TINY
    named_ticks(
        axes.xaxis, range(len(names)), names, turned=turned, size=NAME if turned else fitting
    )
    axes.tick_params(axis="x", pad=size + 7)
