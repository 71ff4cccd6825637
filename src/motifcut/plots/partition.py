"""Draw a partition as a network, or if it is large as a diagram of its parts."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, Rectangle

from motifcut.graph.core import Graph
from motifcut.plots.colours import OTHER, PALETTE, colouring
from motifcut.plots.discs import (
    MOST_DISCS,
    disc_caption,
    draw_discs,
    heaviest_links,
    links_caption,
    packed,
)
from motifcut.plots.keys import Keys, colour_keys, line_key
from motifcut.plots.labels import canvas
from motifcut.plots.layout import adjacency, facing, in_columns, in_disc, pack_discs
from motifcut.plots.matrix import link_unit, totals
from motifcut.plots.network import (
    SHADE,
    SLATE,
    draw_links,
    draw_nodes,
    links_among,
    look_of,
    name_nodes,
    right_side,
    side_keys,
    strongest,
)
from motifcut.plots.text import NOTE, room, set_caption, set_title
from motifcut.runtime.arrays import Array

MOST_NODES, _MOST_LINKS, _MOST_WEIGHTED, _MOST_NAMES = 400, 4000, 1000, 90
_BETWEEN = "#999999"


def parts_shown(graph: Graph, parts: int) -> int:
    return parts if graph.node_count <= MOST_NODES else min(parts, MOST_DISCS)


def draw_partition(
    axes: Axes, graph: Graph, clusters: Sequence[Any], labels: Array, color_by: str | None
) -> Keys:
    if graph.node_count <= MOST_NODES:
        return _draw_network(axes, graph, labels, color_by)
    count = parts_shown(graph, len(clusters))
    groups = [np.flatnonzero(labels == part) for part in range(count)]
    nodes, cells = np.concatenate(groups), np.where(labels < count, labels, -1)
    between = totals(graph, cells, cells) * (1 - np.eye(count))
    links = heaviest_links(between, directed=graph.directed)
    colours = None if color_by is None else colouring(graph, color_by, nodes)
    centres, unit = packed(axes, groups, between), link_unit(graph)
    keys = draw_discs(
        axes, graph, clusters, groups, centres, links, colours, directed=graph.directed, unit=unit
    )
    share = f"The {count} largest parts, with {len(nodes) / len(labels):.0%} of the nodes"
    set_title(axes, share if count < len(clusters) else "The parts")
    caption = links_caption(links, between, f"{unit} between these parts", directed=graph.directed)
    set_caption(axes, disc_caption(graph, clusters[:count], "part"), caption)
    return keys


def _in_discs(joined: Array, labels: Array, aspect: float) -> tuple[Array, Array, Array]:
    """Each part in a disc of its own, turned toward its neighbours: points, centres and radii."""
    holds = np.eye(labels.max() + 1)[labels]
    radii = np.sqrt(holds.sum(axis=0))
    centres = pack_discs(holds.T @ joined @ holds, radii + 0.4, 0.14 * np.sqrt(len(labels)), aspect)
    points = centres[labels]
    pulls = joined @ points - joined.sum(axis=1)[:, None] * points
    for part, radius in enumerate(radii):
        at = np.flatnonzero(labels == part)
        points[at] += radius * facing(in_disc(joined[np.ix_(at, at)]), pulls[at])
    return points, centres, radii + 0.4


def _free_sides(centres: Array, radii: Array) -> Array:
    """For each disc, the direction in which its rim is farthest from the others."""
    angles = np.arange(8) * np.pi / 4
    sides = np.column_stack([np.sin(angles), np.cos(angles)])
    rims = centres[:, None] + (radii[:, None, None] + 1) * sides
    gaps = np.linalg.norm(rims[:, :, None] - centres, axis=3) - radii
    gaps[np.arange(len(radii)), :, np.arange(len(radii))] = radii.max()
    return sides[gaps.min(axis=2).argmax(axis=1)]


def _draw_network(axes: Axes, graph: Graph, labels: Array, color_by: str | None) -> Keys:
    nodes, sizes, (width, height) = np.arange(len(labels)), np.bincount(labels), room(axes)
    every = links_among(graph, nodes)
    links = every[strongest(every, _MOST_LINKS if every.weights is None else _MOST_WEIGHTED)]
    joined = adjacency(every.ends, len(nodes), every.weights)
    look = look_of(graph, color_by, [nodes], [links])
    numbered = np.flatnonzero(sizes[:MOST_DISCS] > 1)
    if (is_right := right_side(graph, nodes, labels)) is None:
        points, centres, radii = _in_discs(joined, labels, width / height)
        for centre, radius in zip(centres, radii, strict=True):
            axes.add_artist(Circle(centre, radius, fc=SHADE, zorder=0))
        reach = radii[:, None] + 0.05 * np.sqrt(len(nodes))
        names = canvas(axes, np.vstack([centres - reach, centres + reach]))
        towards, outward = points - centres[labels], _free_sides(centres, radii)
        anchors = centres + radii[:, None] * outward
    else:
        points, borders = in_columns(joined, is_right, labels)
        points[:, 0] *= 1.4
        for top, bottom in pairwise(borders):
            band = Rectangle((-1.6, top), 3.2, bottom - top, fc=SHADE, ec="white", lw=2, zorder=0)
            axes.add_artist(band)
        names, towards = canvas(axes, [(-1.6, -1), (1.6, 1)]), points * (1, 0)
        anchors = np.column_stack([np.full(len(sizes), -1.58), (borders[1:] + borders[:-1]) / 2])
        outward = np.tile((1, 0), (len(sizes), 1))
    radius = np.clip(np.sqrt(width * height / len(nodes)) / 10, 1.7, 4)
    colours = np.array([PALETTE[part] if part < len(PALETTE) else OTHER for part in labels])
    is_within = np.equal(*labels[links.ends].T)
    for at, colour in ((~is_within, _BETWEEN), (is_within, SLATE)):
        draw_links(axes, points, radius, links[at], colour, look, len(links))
    fills = colours if look.colouring is None else look.colouring.colours
    draw_nodes(axes, graph, nodes, points, radius, fills)
    marks = names.mark(points, radius)
    for part, mark in zip(numbered, names.mark(anchors[numbered], 0), strict=True):
        names.add(mark, f"part {part}", outward[part], weight="bold", size=NOTE)
    name_nodes(names, graph, nodes, marks, towards, _MOST_NAMES if len(nodes) <= 150 else 40)
    set_title(axes, "The network, by part")
    if len(links) < len(every):
        which = "" if links.weights is None else ", the heavier"
        set_caption(axes, f"Drawn: {len(links):,} of the {len(every):,} {links.noun}s{which}")
    kinds = [line_key("within a part", SLATE), line_key("between parts", _BETWEEN)]
    keys = {"nodes": side_keys(graph), f"{links.noun}s": kinds}
    return keys | look.weight_keys() | colour_keys(look.colouring)
