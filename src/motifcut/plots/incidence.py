"""Draw a hypergraph's cluster or parts: a row for each node, and a column for each hyperedge.

The work is linear in the pins, and nothing is sampled: pins that fall on one spot share a dot.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from scipy.sparse import block_array, csr_array
from scipy.sparse.csgraph import reverse_cuthill_mckee

from motifcut.graph.hypergraph import Hypergraph
from motifcut.graph.names import seeds_of, shown_ids
from motifcut.plots.cluster import cluster_title, counted, seed_key, short_name
from motifcut.plots.partition import MOST_OUTLINES
from motifcut.plots.style import BLACK, BLUE, GREY, ORANGE, VERMILION
from motifcut.runtime.arrays import Array, offsets, row_entries

#: Along the whole of an axis: the spots for dots, and the most lines and names that fit.
_SPOTS, _MOST_LINES, _MOST_NAMES = 300, 250, 60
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


def _draw(axes: Axes, graph: Hypergraph, view: Incidence, *, small: bool) -> Array:
    """Returns the rows' borders."""
    across, down = (
        _borders(view.whole, len(view.hyperedges)),
        _borders(view.inside, len(view.nodes)),
    )
    (rows, columns), weights = view.pins, graph.hyperedges.amounts[view.hyperedges]
    x, y, scale = _middles(across), _middles(down), 0.6 if small else 1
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
    axes.set(xlim=(0, 1), ylim=(1, 0), yticks=[])
    axes.set_xticks(list(ticks), list(ticks.values()))
    axes.tick_params(length=0)
    axes.grid(False)
    axes.spines[:].set_visible(True)
    named = np.flatnonzero(np.diff(down) * _MOST_NAMES * scale >= 1)
    names = [short_name(node) for node in shown_ids(graph, view.nodes[named])]
    axes.set_yticks(y[named], names, size=6.5)
    named = np.flatnonzero(np.diff(across) * _MOST_NAMES * scale >= 1)
    if graph.hyperedges.ids is not None and len(named):
        names = list(map(short_name, graph.hyperedges.ids[view.hyperedges[named]].tolist()))
        top = axes.secondary_xaxis("top")
        top.set_xticks(x[named], names, size=6.5, rotation=90 * (max(map(len, names)) > 2))
        top.tick_params(length=0)
    return down


def _name_bands(axes: Axes, borders: Array, names: list[str], turn: int) -> None:
    """Shade every other band of rows, and name those that have room."""
    for place, (top, bottom, name) in enumerate(zip(borders, borders[1:], names, strict=False)):
        if place % 2:
            axes.axhspan(top, bottom, color="#eeeeee", lw=0, zorder=0)
        if bottom - top > 0.025:
            axes.text(1.01, (top + bottom) / 2, name, size=8, va="center", rotation=turn)


def _caption(graph: Hypergraph, view: Incidence) -> str:
    caption = "hyperedges: a column for each, with a dot at each member"
    if (weights := graph.hyperedges.weights) is None:
        return caption
    cut = weights[view.hyperedges[view.whole :]].sum()
    return f"{caption}\nthe cut ones weigh {cut:,.6g}; wider lines are heavier"


def draw_hyperedges(axes: Axes, graph: Hypergraph, cluster: Any, *, small: bool = False) -> None:
    labels = np.ones(graph.node_count, np.int8)
    labels[graph.numbers(cluster.nodes)] = 0
    view = arrange(graph, labels, 1)
    down, outside = _draw(axes, graph, view, small=small), len(view.nodes) - view.inside
    names = ["the cluster", counted(outside, "neighbour")]
    _name_bands(axes, down[[0, view.inside, -1]], names, 270)
    for height in _middles(down)[np.isin(view.nodes, graph.numbers(seeds_of(cluster)))]:
        axes.axhline(height, color=ORANGE, lw=0.8, zorder=2)
        axes.plot(0.02, height, "*", ms=11, color=ORANGE, mec=BLACK, clip_on=False, zorder=4)
    axes.set_title(cluster_title(cluster, small=small))
    axes.set_xlabel(_caption(graph, view), fontsize=8)


def draw_parts(axes: Axes, graph: Hypergraph, labels: Array, parts: int, title: str) -> None:
    """The first `parts` parts, above their neighbours in the others."""
    view, sizes = arrange(graph, labels, parts), np.bincount(labels)[:parts]
    down, listed = _draw(axes, graph, view, small=False), min(parts, MOST_OUTLINES)
    names = [*(f"part {place}" for place in range(listed)), "others"]
    _name_bands(axes, down[[*offsets(sizes[:listed]), -1]], names, 0)
    axes.set(title=title, ylabel="nodes, by part")
    axes.set_xlabel(_caption(graph, view), fontsize=8)


def hyperedge_keys(seeded: bool) -> list[Line2D]:
    kinds = (BLUE, "hyperedge within the cluster"), (VERMILION, "cut hyperedge")
    keys = [Line2D([], [], color=colour, marker="o", label=key) for colour, key in kinds]
    return keys + [seed_key()] * seeded
