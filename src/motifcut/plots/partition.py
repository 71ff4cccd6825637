"""Draw a partition as the blocks of its adjacency matrix."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap, LogNorm
from matplotlib.patches import Patch, Rectangle

from motifcut.graph.core import Graph
from motifcut.graph.names import shown_ids
from motifcut.plots.cluster import SIDE_LOOKS, short_name, side_members
from motifcut.plots.style import BLACK, BLUE, VERMILION
from motifcut.runtime.arrays import Array, offsets

_MOST_CELLS, _MOST_NAMES, MOST_OUTLINES = 200, 50, 40
SHADES = LinearSegmentedColormap.from_list("edges", ["#d3e7f4", BLUE, BLACK])


def draw_blocks(axes: Axes, graph: Graph, labels: Array, parts: int, title: str) -> None:
    """The first `parts` parts. Past `_MOST_CELLS` nodes, a cell counts the edges of several."""
    ends = offsets(np.bincount(labels)[:parts])
    count = int(ends[-1])
    members = side_members(graph)
    order = np.lexsort((-graph.degrees, *members.values(), labels))[:count]
    width = -(-count // _MOST_CELLS)
    cells = _cell_counts(graph, order, width)
    reach, scale = len(cells) * width, LogNorm(1 if width > 1 else 0.3, max(cells.max(), 3))
    shown = np.ma.masked_equal(cells, 0)
    image = axes.imshow(shown, SHADES, scale, extent=(0, reach, reach, 0), interpolation="nearest")
    if width > 1:
        label = f"edges in a cell of {width:,} × {width:,} nodes"
        axes.figure.colorbar(image, axes.inset_axes((1.03, 0, 0.035, 1)), label=label)
    for start, size in zip(ends[:MOST_OUTLINES], np.diff(ends), strict=False):
        if size >= width:
            axes.add_patch(Rectangle((start, start), size, size, fill=False, ec=VERMILION, lw=0.9))
    axes.set(xlim=(0, count), ylim=(count, 0), xlabel="nodes, by part and then by degree")
    axes.set_title(title, pad=22 if members else None)
    if members:
        _draw_sides(axes, {side: is_on[order] for side, is_on in members.items()})
    axes.grid(False)
    axes.spines[:].set_visible(True)
    axes.locator_params(nbins=5, integer=True)
    if count <= _MOST_NAMES:
        names = [short_name(node) for node in shown_ids(graph, order)]
        axes.set_xticks(np.arange(count) + 0.5, names, size=6, rotation=90)
        axes.set_yticks(np.arange(count) + 0.5, names, size=6)


def _draw_sides(axes: Axes, members: dict[str, Array]) -> None:
    """A strip above the matrix has the side of each column."""
    strip, keys = axes.inset_axes((0, 1.005, 1, 0.025), sharex=axes), []
    for (side, is_on), (colour, _) in zip(members.items(), SIDE_LOOKS, strict=True):
        runs = np.flatnonzero(np.diff(is_on, prepend=False, append=False)).reshape(-1, 2)
        strip.broken_barh([(start, stop - start) for start, stop in runs], (0, 1), fc=colour)
        keys.append(Patch(color=colour, label=side))
    strip.set_ylim(0, 1)
    strip.set_axis_off()
    strip.legend(handles=keys, loc="lower center", bbox_to_anchor=(0.5, 0.5), ncols=2, fontsize=8)
    axes.set_xlabel("nodes, by part, side and degree")


def _cell_counts(graph: Graph, order: Array, width: int) -> Array:
    side = -(-len(order) // width)
    cell = np.full(graph.node_count, side, np.int32)  # one spare row and column for the rest
    cell[order] = np.arange(len(order)) // width
    codes = np.repeat(cell, graph.degrees) * (side + 1) + cell[graph.indices]
    return np.bincount(codes, minlength=(side + 1) ** 2).reshape(side + 1, -1)[:side, :side]
