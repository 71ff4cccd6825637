"""Draw roles: who sends to whom, as a diagram and as a table of counts."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm

from motifcut.graph.core import Graph
from motifcut.plots.colours import colour_counts, colouring
from motifcut.plots.discs import (
    disc_caption,
    draw_discs,
    heaviest_links,
    links_caption,
    packed,
)
from motifcut.plots.keys import Keys
from motifcut.plots.matrix import SHADES, add_scale
from motifcut.plots.style import BLACK, BLUE
from motifcut.plots.text import NAME, room, set_caption, set_title, width_of
from motifcut.plots.ticks import named_ticks, number_ticks
from motifcut.runtime.arrays import Array

_MOST_ROLES = 32


def _blocks(result: Any) -> tuple[Array, Array]:
    """The largest roles, and their order from senders to receivers.

    The heights are trophic levels, fitted so that an arc rises by 1 (MacKay and others, 2020).
    """
    blocks = np.array(result.details["blocks"])[:_MOST_ROLES, :_MOST_ROLES]
    both = blocks + blocks.T
    heights = np.linalg.pinv(np.diag(both.sum(axis=0)) - both) @ (blocks - blocks.T).sum(axis=0)
    return blocks, np.argsort(heights.round(9), kind="stable")


def _in_rows(blocks: Array, order: Array, aspect: float) -> Array:
    """The senders at the bottom. In its row, a role moves to where its partners are."""
    rows = np.array_split(order, min(len(order), max(round(np.sqrt(len(order))), 3)))
    both, points = (blocks + blocks.T) * (1 - np.eye(len(order))), np.zeros((len(order), 2))
    step = max(3.6, 3 * aspect * (len(rows) - 1) / len(rows[0]) * (len(rows[0]) > 2))
    for height, row in list(enumerate(rows)) * 4:
        means = both[row] @ points[:, 0] / both[row].sum(axis=1).clip(1)
        across = np.arange(len(row)) - (len(row) - 1) / 2
        # Staggered rows that sag keep an arrow from running through a third disc.
        x = step * (across + 0.2 * (-1) ** height)
        y = 3.2 * height + 0.6 * (np.arange(len(row)) % 2) * (len(row) > 2)
        points[row[np.argsort(means, kind="stable")]] = np.column_stack([x, y])
    return points


def draw_roles(axes: Axes, graph: Graph, result: Any, color_by: str | None) -> Keys:
    (blocks, order), directed = _blocks(result), result.details["directed"]
    groups = [graph.numbers(cluster.nodes) for cluster in result.clusters[: len(blocks)]]
    width, height = room(axes)
    centres = _in_rows(blocks, order, width / height) if directed else packed(axes, groups, blocks)
    links, unit = heaviest_links(blocks, directed=directed), "arcs" if directed else "edges"
    colours = None if color_by is None else colouring(graph, color_by, np.concatenate(groups))
    keys = draw_discs(
        axes, graph, result.clusters, groups, centres, links, colours, directed=directed, unit=unit
    )
    which = (
        "The roles" if len(blocks) == len(result.clusters) else f"The {len(blocks)} largest roles"
    )
    set_title(axes, which + ", from senders at the bottom to receivers at the top" * directed)
    caption = links_caption(links, blocks, f"{unit} between these roles", directed=directed)
    set_caption(axes, disc_caption(graph, result.clusters[:_MOST_ROLES], "role"), caption)
    return keys


def draw_block_counts(axes: Axes, result: Any) -> None:
    (blocks, order), directed = _blocks(result), result.details["directed"]
    shown, most = blocks[np.ix_(order, order)], max(blocks.max(), 2)
    scale = LogNorm(blocks.min(where=blocks > 0, initial=most // 2), most)
    image = axes.imshow(np.ma.masked_equal(shown, 0), SHADES, scale, interpolation="none")
    axes.set_aspect("auto")
    unit = "arcs" if directed else "edges"
    cell = np.array([width_of(f"{most:,}", NAME) + 4, NAME + 3])
    if (cell * len(shown) <= 0.85 * np.array(room(axes))).all():
        for row, column in np.argwhere(shown):
            colour = "white" if scale(shown[row, column]) > 0.35 else BLACK
            text = f"{shown[row, column]:,}"
            axes.text(column, row, text, ha="center", va="center", size=NAME, c=colour)
    else:
        add_scale(axes, image, unit, whole=True)
    for axis in (axes.xaxis, axes.yaxis):
        turned = axis is axes.xaxis and len(order) > 16
        named_ticks(axis, range(len(order)), list(map(str, order)), turned=turned)
    axes.set(xlabel="to role" if directed else "role", ylabel="from role" if directed else "role")
    set_title(axes, f"{unit.title()} between the roles")
    axes.grid(False)
    axes.spines[:].set_visible(True)


def draw_role_sizes(axes: Axes, graph: Graph, result: Any, color_by: str | None) -> None:
    """In the order of the table's rows, and in the colours of the diagram."""
    order = _blocks(result)[1]
    groups = [graph.numbers(cluster.nodes) for cluster in result.clusters[: len(order)]]
    colours = None if color_by is None else colouring(graph, color_by, np.concatenate(groups))
    for row, nodes in enumerate(groups[role] for role in order):
        counts = {BLUE: len(nodes)} if colours is None else colour_counts(colours, nodes)
        sizes = list(counts.values())
        bars = list(zip(np.cumsum([0, *sizes]), sizes, strict=False))
        axes.broken_barh(bars, (row - 0.35, 0.7), fc=list(counts), lw=0)
        axes.barh(row, len(nodes), 0.7, fill=False, ec=BLACK, lw=0.4)
    axes.set(xlim=(0, None), ylim=(len(order) - 0.5, -0.5), xlabel="nodes", ylabel="role")
    named_ticks(axes.yaxis, range(len(order)), list(map(str, order)))
    number_ticks(axes.xaxis, whole=True)
    axes.grid(False, axis="y")
    set_title(axes, "Sizes")
