"""Draw a partition as the blocks of its adjacency matrix."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap, LogNorm
from matplotlib.patches import Rectangle

from motifcut.graph.core import OUT, Graph
from motifcut.graph.names import shown_ids
from motifcut.plots.network import side_members
from motifcut.plots.style import BLACK, BLUE, VERMILION
from motifcut.plots.text import NAME, NOTE, TINY, room, set_title, short_name
from motifcut.plots.ticks import named_ticks, number_ticks
from motifcut.runtime.arrays import Array, offsets

_MOST_CELLS, _MOST_OUTLINES, _WIDEST_NAME = 160, 60, 56
SHADES = LinearSegmentedColormap.from_list("edges", ["#B9D8EC", BLUE, BLACK])


def link_unit(graph: Graph) -> str:
    return "weight" if graph.weights is not None else "arcs" if graph.directed else "edges"


def totals(graph: Graph, rows: Array, columns: Array) -> Array:
    """The weight or number of the links in each cell. Each node has a row and a column, or −1."""
    amounts = graph.weights
    if graph.directed and graph.arcs is not None:
        amounts = graph.arcs & OUT if amounts is None else graph.arc_weights
    shape = rows.max() + 2, columns.max() + 2
    codes = np.repeat((rows + 1) * shape[1], graph.degrees) + columns[graph.indices] + 1
    return np.bincount(codes, amounts, shape[0] * shape[1]).reshape(shape)[1:, 1:]


def add_scale(axes: Axes, image: Any, label: str, *, whole: bool) -> None:
    bar: Any = axes.figure.colorbar(image, axes.inset_axes((1.03, 0, 0.035, 1)))
    bar.set_label(label, size=NOTE)
    bar.outline.set_linewidth(0.5)
    bar.minorticks_off()
    number_ticks(bar.ax.yaxis, whole=whole)
    bar.locator, bar.formatter = (
        bar.ax.yaxis.get_major_locator(),
        bar.ax.yaxis.get_major_formatter(),
    )


def draw_blocks(axes: Axes, graph: Graph, labels: Array, parts: int) -> None:
    """The first `parts` parts. In a two-mode graph, one side has the rows and one the columns."""
    order = np.lexsort((-graph.degrees, labels))[: np.count_nonzero(labels < parts)]
    # Arcs may run either way between the sides, and then need the whole square.
    members = {} if graph.directed else side_members(graph)
    orders = [order[side[order]] for side in members.values()]
    if not orders or not all(map(len, orders)):
        members, orders = {}, [order, order]
    steps = [-(-len(nodes) // _MOST_CELLS) for nodes in orders]
    places = np.full((2, graph.node_count), -1)
    for cells, nodes, step in zip(places, orders, steps, strict=True):
        cells[nodes] = np.arange(len(nodes)) // step
    _draw_cells(axes, graph, totals(graph, *places), steps)
    down, across = (offsets(np.bincount(labels[nodes], minlength=parts)) for nodes in orders)
    for part in range(min(parts, _MOST_OUTLINES)):
        corner, sides = (across[part], down[part]), np.diff([across, down])[:, part]
        axes.add_patch(Rectangle(corner, *sides, fill=False, ec=VERMILION, lw=0.7))
    axes.set(xlim=(0, across[-1]), ylim=(down[-1], 0))
    axes.set_box_aspect(1)
    axes.set_anchor("N")
    titles = [short_name(side) for side in members] or ["from", "to"] * graph.directed or ["", ""]
    for axis, nodes, ends, title in zip(
        (axes.yaxis, axes.xaxis), orders, (down, across), titles, strict=True
    ):
        # A square matrix names its rows, and gives the parts along its columns.
        size = min(NAME, (0.62 if members else 0.84) * min(room(axes)) / len(nodes))
        if size >= TINY and (members or axis is axes.yaxis):
            names = [short_name(name, _WIDEST_NAME) for name in shown_ids(graph, nodes)]
            named_ticks(
                axis, np.arange(len(nodes)) + 0.5, names, turned=axis is axes.xaxis, size=size
            )
            axis.set_label_text(title)
        else:
            held = np.flatnonzero(np.diff(ends))[:_MOST_OUTLINES]
            named_ticks(axis, (ends[held] + ends[held + 1]) / 2, list(map(str, held)))
            axis.set_label_text(f"{title}, by part" if members else f"{title} part".strip())
    which = "" if parts > labels.max() else f" of the {parts} largest parts"
    set_title(axes, f"The matrix{which or ', by part and degree'}")
    axes.grid(False)
    axes.spines[:].set_visible(True)


def _draw_cells(axes: Axes, graph: Graph, cells: Array, steps: list[int]) -> None:
    filled = cells[cells > 0] if cells.any() else np.ones(1)
    low, high = filled.min(), filled.max()
    scale = LogNorm(low, high) if low < high else LogNorm(low / 2, high * 2)
    extent = 0, cells.shape[1] * steps[1], len(cells) * steps[0], 0
    look: Any = {"extent": extent, "interpolation": "none", "aspect": "auto"}
    image = axes.imshow(np.ma.masked_equal(cells, 0), SHADES, scale, **look)
    if max(steps) > 1 or low < high:
        cell = f" in a cell of {steps[0]:,} × {steps[1]:,} nodes" * (max(steps) > 1)
        add_scale(axes, image, link_unit(graph) + cell, whole=graph.weights is None)
