"""Draw a cover: its nodes in the colours of their groups, or else how its groups overlap."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from motifcut.graph.core import Graph
from motifcut.plots.colours import OTHER, PALETTE, colouring
from motifcut.plots.discs import (
    MOST_DISCS,
    disc_caption,
    draw_discs,
    draw_pie,
    heaviest_links,
    packed,
)
from motifcut.plots.keys import Keys, colour_keys, dot_key
from motifcut.plots.labels import canvas
from motifcut.plots.network import (
    draw_links,
    draw_nodes,
    links_among,
    look_of,
    name_nodes,
    strongest,
)
from motifcut.plots.scene import make_scene
from motifcut.plots.style import BLUE
from motifcut.plots.text import NOTE_COLOUR, counted, room, set_caption, set_title
from motifcut.plots.ticks import number_ticks
from motifcut.runtime.arrays import Array, union

_MOST_NODES, _MOST_AROUND, _MOST_LINKS, _MOST_NAMES = 150, 40, 3000, 80


def draw_cover(axes: Axes, graph: Graph, clusters: Sequence[Any], color_by: str | None) -> Keys:
    if graph.node_count <= _MOST_NODES or sum(one.size for one in clusters) <= _MOST_NODES:
        return _draw_nodes(axes, graph, [graph.numbers(one.nodes) for one in clusters], color_by)
    return _draw_groups(axes, graph, clusters, color_by)


def _colour(place: int) -> str:
    return PALETTE[place] if place < len(PALETTE) else OTHER


def _draw_nodes(axes: Axes, graph: Graph, groups: list[Array], color_by: str | None) -> Keys:
    """Each node is a pie of its groups. Neighbours in no group stand on a ring."""
    none = np.zeros((0, 2), int)
    scene = make_scene(graph, union(*groups), none[:, 0], _MOST_NODES, none, around=_MOST_AROUND)
    nodes, points, every = scene.nodes, scene.points, links_among(graph, scene.nodes)
    links = every[strongest(every, _MOST_LINKS)]
    look = look_of(graph, color_by, [nodes], [links])
    labels = canvas(axes, [(-1.2, -1.1), (1.2, 1.1)])
    holds = np.array([np.isin(nodes, members) for members in groups])
    shared: Any = holds[:, links.ends].all(axis=2)
    colours = [_colour(one.argmax()) if one.any() else "#B4B4B4" for one in shared.T]
    counts, unit = holds.sum(axis=0), min(room(axes)) / 2.1
    radii = min(0.04, 0.24 / np.sqrt(scene.inside)) * np.choose(counts.clip(0, 2), (0.7, 1, 1.35))
    draw_links(axes, points, unit * radii, links, colours, look, len(links))
    for point, radius, is_in in zip(points[: scene.inside], radii, holds.T, strict=False):
        draw_pie(axes, point, radius, Counter(map(_colour, np.flatnonzero(is_in).tolist())))
    is_bare = counts == 0
    if look.colouring is None:
        draw_nodes(axes, graph, nodes[is_bare], points[is_bare], unit * radii[is_bare], "white")
    else:
        draw_nodes(axes, graph, nodes, points, unit * radii.min(), look.colouring.colours[nodes])
    marks = labels.mark(points, radii, scaled=True)
    for at, style in (
        (counts > 1, {"weight": "bold"}),
        (counts == 1, {}),
        (is_bare, {"color": NOTE_COLOUR, "style": "italic"}),
    ):
        name_nodes(labels, graph, nodes[at], marks[at], points[at], _MOST_NAMES, **style)
    set_title(axes, f"Each node{' is ringed by' if color_by else ' has'} its groups' colours")
    hidden = graph.node_count - len(nodes)
    set_caption(
        axes,
        f"Left out: {counted(hidden, 'node')} in no group" * bool(hidden),
        f"Drawn: {len(links):,} of the {len(every):,} {links.noun}s" * (len(links) < len(every)),
    )
    keys = [dot_key(str(at), one, rim=one) for at, one in enumerate(PALETTE[: len(groups)])]
    keys += [dot_key("later groups", OTHER, rim=OTHER)] * (len(groups) > len(PALETTE))
    keys += [dot_key("in none", "white", size=5)] * bool(is_bare.any() and color_by is None)
    return (
        {"group" + " (ring)" * bool(color_by): keys}
        | look.weight_keys()
        | colour_keys(look.colouring)
    )


def _draw_groups(axes: Axes, graph: Graph, clusters: Sequence[Any], color_by: str | None) -> Keys:
    """The largest groups as discs, joined where they share nodes."""
    groups = [graph.numbers(cluster.nodes) for cluster in clusters[:MOST_DISCS]]
    sets = [set(nodes.tolist()) for nodes in groups]
    shared = np.array([[len(one & other) * (one is not other) for one in sets] for other in sets])
    links, centres = heaviest_links(shared, directed=False), packed(axes, groups, shared)
    colours = None if color_by is None else colouring(graph, color_by, union(*groups))
    keys = draw_discs(
        axes, graph, clusters, groups, centres, links, colours, directed=False, unit="shared nodes"
    )
    which = f"The {len(groups)} largest groups" if len(clusters) > len(groups) else "The groups"
    set_title(axes, f"{which}, joined where they share nodes")
    drawn, pairs = int(np.count_nonzero(links)), int(np.count_nonzero(shared)) // 2
    set_caption(
        axes,
        disc_caption(graph, clusters[:MOST_DISCS], "group"),
        f"Drawn: the {drawn} larger of their {pairs} overlaps" * (drawn < pairs),
    )
    return keys


def draw_memberships(axes: Axes, memberships: Array) -> None:
    """`memberships` has the number of groups that each node is in."""
    nodes = np.bincount(memberships)
    groups = np.flatnonzero(nodes)
    axes.vlines(groups, 0.7, nodes[groups], BLUE, lw=0.8)
    axes.scatter(groups, nodes[groups], 14, BLUE, lw=0)
    axes.set(xlabel="groups that a node is in", ylabel="nodes", yscale="log")
    axes.set(xlim=(-0.5, groups[-1] + 0.5), ylim=(0.7, 1.5 * nodes.max()))
    if groups[-1] > 30:
        axes.set_xscale("symlog", linthresh=1, linscale=0.5)
        axes.set_xlim(-0.3, 1.3 * groups[-1])
    for axis in (axes.xaxis, axes.yaxis):
        number_ticks(axis, whole=True)
    set_title(axes, "Overlap")
