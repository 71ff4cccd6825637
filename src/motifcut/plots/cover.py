"""Draw a cover: its nodes in the colours of their groups, or else how its groups overlap."""

from collections.abc import Sequence
from itertools import combinations
from typing import Any

import networkx as nx
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.patches import Patch, Wedge

from motifcut.graph.core import Graph
from motifcut.graph.names import shown_ids
from motifcut.plots import style
from motifcut.plots.cluster import counted, short_name
from motifcut.plots.scene import make_scene
from motifcut.runtime.arrays import Array, union

_MOST_NODES, _MOST_NAMES, _MOST_GROUPS = 150, 80, 40
_COLOURS = (*style.COLOURS[:-1], style.INDIGO, style.WINE, style.TEAL, style.SAND, style.BROWN)


def draw_cover(axes: Axes, graph: Graph, clusters: Sequence[Any]) -> None:
    if graph.node_count <= _MOST_NODES or sum(one.size for one in clusters) <= _MOST_NODES:
        _draw_nodes(axes, graph, [graph.numbers(cluster.nodes) for cluster in clusters])
    else:
        _draw_groups(axes, clusters)
    axes.set(aspect="equal", xlim=(-1.12, 1.12), ylim=(-1.12, 1.12))
    axes.set_axis_off()


def _colour(place: int) -> str:
    return _COLOURS[place] if place < len(_COLOURS) else style.GREY


def _draw_nodes(axes: Axes, graph: Graph, groups: list[Array]) -> None:
    """Each node is a pie of its groups. Neighbours in no group stand on a ring."""
    scene = make_scene(graph, union(*groups), np.zeros(0, int), _MOST_NODES, np.zeros((0, 2), int))
    holds = np.array([np.isin(scene.nodes, nodes) for nodes in groups])
    shared: Any = holds[:, scene.pairs].all(axis=2)
    colours = [_colour(one.argmax()) if one.any() else "#cccccc" for one in shared.T]
    lines: Any = scene.points[scene.pairs]
    axes.add_collection(LineCollection(lines, colors=colours, lw=0.6, alpha=0.6, zorder=1))
    radius = min(0.045, 0.3 / np.sqrt(scene.inside))
    for point, is_in in zip(scene.points[: scene.inside], holds.T, strict=False):
        turn = 360 / is_in.sum()
        for step, place in enumerate(np.flatnonzero(is_in).tolist()):
            angles = 90 + step * turn, 90 + (step + 1) * turn
            size = radius * (1.4 if turn < 360 else 1)
            axes.add_patch(Wedge(point, size, *angles, fc=_colour(place), lw=0, zorder=2))
    x, y = scene.points[scene.inside :].T
    axes.scatter(x, y, s=22, c="white", edgecolors=style.GREY, zorder=2)
    if len(scene.nodes) <= _MOST_NAMES:
        for (x, y), name in zip(scene.points, shown_ids(graph, scene.nodes), strict=True):
            axes.text(x, y + 1.4 * radius, short_name(name), size=6, ha="center", va="bottom")
    keys = [Patch(color=colour, label=str(at)) for at, colour in enumerate(_COLOURS[: len(groups)])]
    keys += [Patch(color=style.GREY, label="later groups")] * (len(groups) > len(_COLOURS))
    if len(scene.nodes) > scene.inside:
        keys.append(Patch(fc="white", ec=style.GREY, label="in none"))
    axes.legend(handles=keys, loc="upper center", bbox_to_anchor=(0.5, 0), ncols=7, fontsize=7)
    hidden = graph.node_count - len(scene.nodes)
    left_out = f"\n{counted(hidden, 'node')} in no group left out" * bool(hidden)
    axes.set_title(f"Each node has the colours of its groups{left_out}")


def _draw_groups(axes: Axes, clusters: Sequence[Any]) -> None:
    """The largest groups as discs, joined where they share nodes."""
    groups = [set(cluster.nodes) for cluster in clusters[:_MOST_GROUPS]]
    network = nx.empty_graph(len(groups))
    for (one, first), (other, second) in combinations(enumerate(groups), 2):
        if shared := len(first & second):
            network.add_edge(one, other, shared=shared)
    steps = nx.floyd_warshall_numpy(network)
    steps[np.isinf(steps)] = steps[np.isfinite(steps)].max() + 1
    lengths = {one: dict(enumerate(row)) for one, row in enumerate(np.sqrt(steps).tolist())}
    points = np.array(list(nx.kamada_kawai_layout(network, lengths).values()))
    for one, other, shared in network.edges(data="shared"):
        width = 0.5 + np.log2(shared) / 2
        axes.plot(*points[[one, other]].T, color=style.GREY, lw=width, alpha=0.6, zorder=1)
    sizes = np.array([len(nodes) for nodes in groups])
    areas = 150 + 1200 * sizes / sizes.max()
    axes.scatter(points[:, 0], points[:, 1], s=areas, c=style.SKY, lw=0, clip_on=False)
    for (x, y), size in zip(points, sizes.tolist(), strict=True):
        axes.text(x, y, f"{size:,}", size=6.5, ha="center", va="center")
    which = f"The {len(groups)} largest groups" if len(clusters) > len(groups) else "The groups"
    axes.set_title(f"{which}, with their sizes\nThe more nodes two share, the wider their line")


def draw_memberships(axes: Axes, memberships: Array) -> None:
    """`memberships` has the number of groups that each node is in."""
    nodes = np.bincount(memberships)
    groups = np.flatnonzero(nodes)
    axes.vlines(groups, 0.7, nodes[groups], style.BLUE, lw=1)
    axes.scatter(groups, nodes[groups], 24, style.BLUE, lw=0)
    axes.set(xlabel="groups that a node is in", ylabel="nodes", yscale="log", ylim=(0.7, None))
    if groups[-1] > 30:
        axes.set_xscale("symlog", linthresh=2)
        axes.set_xlim(-0.3, 1.3 * groups[-1])
    else:
        axes.locator_params(axis="x", integer=True, min_n_ticks=1)
    axes.set_box_aspect(1)
