"""Draw a hypergraph's cluster or parts: a row for each node, and a column for each hyperedge.

The work is linear in the pins, and nothing is sampled: pins that fall on one spot share a dot.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba_array
from scipy.sparse import block_array, csr_array
from scipy.sparse.csgraph import reverse_cuthill_mckee

from motifcut.graph.hypergraph import Hypergraph
from motifcut.graph.names import seeds_of, shown_ids
from motifcut.plots.cluster import seed_key, set_cluster_title
from motifcut.plots.colours import Colouring, colouring
from motifcut.plots.keys import Keys, colour_keys, line_key
from motifcut.plots.network import SHADE
from motifcut.plots.style import BLACK, BLUE, GREY, ORANGE, VERMILION
from motifcut.plots.text import counted, room, set_caption, set_title, short_name
from motifcut.plots.ticks import named_ticks
from motifcut.runtime.arrays import Array, offsets, row_entries, union

#: Along the whole of an axis: the spots for dots, the most lines that fit, and the cells of colour.
_SPOTS, _MOST_LINES, _STRIP = 300, 250, 1500
#: The points that a row or a column needs for its name.
_ROW = 7.6
#: Of an axis, for each of its two bands. In true proportion, a good cut would be too thin to see.
_LEAST_SHARE = 0.3


@dataclass(frozen=True, eq=False)
class Incidence:
    """The rows' `nodes` and the columns' `hyperedges`, in order. `pins` has a row and a column."""

    nodes: Array
    hyperedges: Array
    pins: tuple[Array, Array]
    #: So many of the first rows lie in the parts, and of the first columns within one part.
    inside: int
    whole: int


def arrange(graph: Hypergraph, labels: Array, parts: int) -> Incidence:
    """The nodes with labels below `parts`, their hyperedges, and the other members of those."""
    groups, is_inside = graph.hyperedges, labels < parts
    lowest, highest = (
        extreme.reduceat(labels[groups.members], groups.starts[:-1])
        for extreme in (np.minimum, np.maximum)
    )
    shown = np.flatnonzero(lowest < parts)
    is_cut, sizes = (lowest != highest)[shown], groups.sizes[shown]
    members = groups.members[row_entries(groups.starts, shown)]
    owners = np.repeat(np.arange(len(shown)), sizes)
    held = is_inside[members]
    # Nodes that share hyperedges come together, and each hyperedge goes where its members are.
    matrix = csr_array((held[held], (members[held], owners[held])), (len(labels), len(shown)))
    order = reverse_cuthill_mckee(block_array([[None, matrix], [matrix.T, None]]).tocsr(), True)
    inner = order[np.isin(order, np.flatnonzero(is_inside))]
    inner = inner[np.argsort(labels[inner], kind="stable")]
    row = np.zeros(len(labels), np.int64)
    row[inner] = np.arange(len(inner))
    columns = np.lexsort((_means(owners[held], row[members[held]]), lowest[shown], is_cut))
    column = np.argsort(columns)[owners]
    outer, places = np.unique(members[~held], return_inverse=True)
    outer = outer[np.argsort(_means(places, column[~held]), kind="stable")]
    row[outer] = len(inner) + np.arange(len(outer))
    nodes, whole = np.concatenate([inner, outer]), int((~is_cut).sum())
    return Incidence(nodes, shown[columns], (row[members], column), len(inner), whole)


def _means(keys: Array, values: Array) -> Array:
    return np.bincount(keys, values) / np.bincount(keys)


def _borders(first: int, count: int) -> Array:
    """From 0 to 1, around `count` rows or columns. The `first` of them are a band of their own."""
    if first in (0, count):
        return np.linspace(0, 1, count + 1)
    share = np.clip(first / count, _LEAST_SHARE, 1 - _LEAST_SHARE)
    return np.interp(np.arange(count + 1), (0, first, count), (0, share, 1))


def _middles(borders: Array) -> Array:
    return (borders[:-1] + borders[1:]) / 2


def _draw(axes: Axes, graph: Hypergraph, view: Incidence, colours: Colouring | None) -> Array:
    """Returns the rows' borders."""
    across, down = (
        _borders(view.whole, len(view.hyperedges)),
        _borders(view.inside, len(view.nodes)),
    )
    (rows, columns), weights = view.pins, graph.hyperedges.amounts[view.hyperedges]
    (wide, tall), x, y = room(axes), _middles(across), _middles(down)
    scale = min(wide, tall) / 330
    tops, bottoms = np.ones(len(x)), np.zeros(len(x))
    np.minimum.at(tops, columns, y[rows])
    np.maximum.at(bottoms, columns, y[rows])
    bands = (0, view.whole, BLUE, "within"), (view.whole, len(x), VERMILION, "cut")
    ticks = {}
    for start, stop, colour, name in (band for band in bands if band[0] < band[1]):
        width, band = across[start + 1] - across[start], slice(start, stop)
        ticks[(across[start] + across[stop]) / 2] = f"{stop - start:,} {name}"
        if width * _MOST_LINES >= 1:
            heavier = np.sqrt(weights[band] / weights.mean()).clip(0.3, 3)
            thickness = scale * min(1, 100 * width) * heavier
            axes.vlines(x[band], tops[band], bottoms[band], colour, lw=thickness, alpha=0.45)
        at = (start <= columns) & (columns < stop)
        spots = (y[rows[at]] * _SPOTS).astype(int) * _SPOTS + (x[columns[at]] * _SPOTS).astype(int)
        _, firsts, counts = np.unique(spots, return_index=True, return_counts=True)
        row, column = rows[at][firsts], columns[at][firsts]
        size = scale * (350 * np.sqrt(width * np.diff(down)[row])).clip(1.5, 5.5)
        dots = axes.scatter(x[column], y[row], size**2, colour, lw=0, zorder=3)
        dots.set(alpha=1 - 0.3 * 0.7 ** (counts - 1), rasterized=len(row) > 5000)
    if 0 < view.whole < len(x):
        axes.axvline(across[view.whole], color=GREY, lw=0.8)
    axes.set(xlim=(0, 1), ylim=(1, 0))
    named_ticks(axes.xaxis, list(ticks), list(ticks.values()))
    axes.grid(False)
    axes.spines[:].set_visible(True)
    named = np.flatnonzero(np.diff(down) * tall >= _ROW)
    names = [short_name(node, wide / 4) for node in shown_ids(graph, view.nodes[named])]
    named_ticks(axes.yaxis, y[named], names)
    named = np.flatnonzero(np.diff(across) * wide >= _ROW)
    if graph.hyperedges.ids is not None and len(named):
        ids = graph.hyperedges.ids[view.hyperedges[named]].tolist()
        names, top = [short_name(one, tall / 5) for one in ids], axes.secondary_xaxis("top")
        named_ticks(top.xaxis, x[named], names, turned=max(map(len, names)) > 2)
    if colours is not None:
        strip = axes.inset_axes((-0.03, 0, 0.025, 1))
        cells = np.searchsorted(down, _middles(np.linspace(0, 1, _STRIP + 1))) - 1
        strip.imshow(
            to_rgba_array(colours.colours[view.nodes[cells]])[:, None],
            aspect="auto",
            interpolation="none",
        )
        strip.set_axis_off()
        axes.tick_params(axis="y", pad=0.04 * wide + 3)
    return down


def _name_bands(axes: Axes, borders: Array, names: list[str], *, turned: bool) -> None:
    """Shade every other band of rows, and name those that have room."""
    for top, bottom in zip(borders[::2], borders[1::2], strict=False):
        axes.axhspan(top, bottom, color=SHADE, lw=0, zorder=0)
    held, right = np.flatnonzero(np.diff(borders)), axes.secondary_yaxis("right")
    named_ticks(right.yaxis, _middles(borders)[held], [names[at] for at in held], turned=turned)
    for label in right.get_yticklabels():
        label.set_verticalalignment("center")


def _caption(graph: Hypergraph, view: Incidence) -> list[str]:
    caption = "A column for each hyperedge, with a dot at each member"
    if (weights := graph.hyperedges.weights) is None:
        return [caption]
    cut = weights[view.hyperedges[view.whole :]].sum()
    return [caption, f"The cut ones weigh {cut:,.6g}; wider lines are heavier"]


def _keys(within: str, colours: Colouring | None) -> Keys:
    keys = [line_key(f"within {within}", BLUE), line_key("cut", VERMILION)]
    for key in keys:
        key.set(marker="o", ms=3.5)
    return {"hyperedges": keys} | colour_keys(colours)


def draw_hyperedges(
    panels: list[Axes], graph: Hypergraph, clusters: Sequence[Any], color_by: str | None
) -> Keys:
    views = []
    for cluster in clusters:
        labels = np.ones(graph.node_count, np.int8)
        labels[graph.numbers(cluster.nodes)] = 0
        views.append(arrange(graph, labels, 1))
    shown = union(*(view.nodes for view in views))
    colours = None if color_by is None else colouring(graph, color_by, shown)
    for axes, cluster, view in zip(panels, clusters, views, strict=True):
        down, outside = _draw(axes, graph, view, colours), len(view.nodes) - view.inside
        names = ["the cluster", counted(outside, "neighbour")]
        _name_bands(axes, down[[0, view.inside, -1]], names, turned=True)
        for height in _middles(down)[np.isin(view.nodes, graph.numbers(seeds_of(cluster)))]:
            axes.axhline(height, color=ORANGE, lw=0.8, zorder=2)
            axes.plot(
                0.02, height, "*", ms=9, c=ORANGE, mec=BLACK, mew=0.5, clip_on=False, zorder=4
            )
        set_cluster_title(axes, cluster)
        set_caption(axes, *_caption(graph, view))
    return {"nodes": [seed_key()] * bool(seeds_of(clusters[0]))} | _keys("the cluster", colours)


def draw_parts(
    axes: Axes, graph: Hypergraph, labels: Array, parts: int, color_by: str | None
) -> Keys:
    """The first `parts` parts, above their neighbours in the others."""
    view, sizes = arrange(graph, labels, parts), np.bincount(labels)[:parts]
    colours = None if color_by is None else colouring(graph, color_by, view.nodes)
    down = _draw(axes, graph, view, colours)
    names = [*(f"part {place}" for place in range(parts)), "others"]
    _name_bands(axes, down[[*offsets(sizes), -1]], names, turned=False)
    which = "parts" if parts > labels.max() else f"{parts} largest parts"
    set_title(axes, f"Hyperedges within and between the {which}")
    set_caption(axes, *_caption(graph, view))
    return _keys("a part", colours)
