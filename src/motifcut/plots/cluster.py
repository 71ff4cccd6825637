"""Draw one cluster with its boundary."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, Rectangle

from motifcut.graph.core import Graph
from motifcut.graph.names import seeds_of, shown_seeds
from motifcut.motif.index import motif_index
from motifcut.motif.pattern import AnyMotif
from motifcut.plots.keys import Keys, colour_keys, dot_key, line_key
from motifcut.plots.labels import canvas
from motifcut.plots.layout import adjacency, in_columns
from motifcut.plots.network import (
    SHADE,
    SLATE,
    Links,
    Look,
    draw_links,
    draw_nodes,
    links_among,
    name_nodes,
    right_side,
    side_keys,
    strongest,
)
from motifcut.plots.scene import DISC, RING, Scene, make_scene
from motifcut.plots.style import BLACK, BLUE, ORANGE, VERMILION
from motifcut.plots.text import NOTE_COLOUR, counted, room, set_caption, set_title, short_name
from motifcut.plots.ticks import plain_number
from motifcut.runtime.arrays import Array, row_entries

_OTHER, _INNER, _CUT = range(3)
#: Of each kind. With weights, a few heavy links show more than all of them would.
_MOST_LINKS, _MOST_WEIGHTED = (300, 1500, 500), (60, 350, 100)
_LINK_COLOURS = "#B4B4B4", SLATE, VERMILION


@dataclass(frozen=True, eq=False)
class View:
    """What is drawn of a cluster. `kinds` has one for each link."""

    cluster: Any
    scene: Scene
    links: Links
    kinds: Array
    #: The links at the members that are drawn, of which `links` may be a sample.
    all_links: int


def _cut_pairs(graph: Graph, motif: AnyMotif, members: Array) -> Array:
    """The edges (inside, outside) whose ends share an instance, which is therefore cut."""
    entries = row_entries(graph.indptr, members)
    pairs = np.column_stack([np.repeat(members, graph.degrees[members]), graph.indices[entries]])
    pairs = pairs[~np.isin(pairs[:, 1], members)]
    if not len(pairs):
        return pairs
    return pairs[motif_index(graph, motif).guide.weights.to_scipy()[pairs[:, 0], pairs[:, 1]] > 0]


def view_of(graph: Graph, result: Any, cluster: Any, *, small: bool) -> View:
    members, seeds = graph.numbers(cluster.nodes), graph.numbers(seeds_of(cluster))
    cut = _cut_pairs(result._graph, result._motif, members)  # that graph has kept its index
    most, around = (60, 20) if small else (150, 40)
    scene = make_scene(graph, members, seeds, most, cut, around=around)
    links = links_among(graph, scene.nodes)
    links = links[links.ends.min(axis=1) < scene.inside]
    ends, as_one_number = np.sort(links.ends), np.array([2**32, 1])
    is_cut = np.isin(scene.nodes[ends] @ as_one_number, cut @ as_one_number)
    kinds = np.select([is_cut, ends[:, 1] < scene.inside], [_CUT, _INNER], _OTHER)
    places = [np.flatnonzero(kinds == kind) for kind in (_OTHER, _INNER, _CUT)]
    limits = _MOST_LINKS if links.weights is None else _MOST_WEIGHTED
    kept = np.concatenate(
        [at[strongest(links[at], limit)] for at, limit in zip(places, limits, strict=True)]
    )
    return View(cluster, scene, links[kept], kinds[kept], len(links))


def draw_cluster(axes: Axes, graph: Graph, view: View, look: Look) -> None:
    scene, size = view.scene, min(*room(axes), 300)
    is_outside = np.arange(len(scene.nodes)) >= scene.inside
    is_right = right_side(graph, scene.nodes, is_outside.astype(int))
    if is_right is None:
        points = towards = scene.points
        axes.add_artist(Circle((0, 0), (DISC + RING) / 2 - 0.02, fc=SHADE, zorder=0))
        labels = canvas(axes, [(-1.2, -1.1), (1.2, 1.1)])
        radius = np.clip(size / 12 / np.sqrt(scene.inside), size / 100, 4.2)
    else:
        joined = adjacency(view.links.ends, len(scene.nodes))
        points, borders = in_columns(joined, is_right, is_outside.astype(int))
        axes.add_artist(Rectangle((-1.1, 1), 2.2, borders[1] - 1, fc=SHADE, zorder=0))
        labels, towards = canvas(axes, [(-1.1, -1), (1.1, 1)]), points * (1, 0)
        radius = np.clip(size / 2.6 / max(is_right.sum(), (~is_right).sum()), 1.8, 4.2)
    is_seed = np.isin(scene.nodes, graph.numbers(seeds_of(view.cluster)))
    radii = np.select([is_seed, is_outside], [radius + 2.5, 0.8 * radius], radius)
    for kind, colour in enumerate(_LINK_COLOURS):
        links = view.links[view.kinds == kind]
        draw_links(axes, points, radii, links, colour, look, (len(view.links) + len(links)) // 2)
    colours = np.select([is_seed, is_outside], [ORANGE, "#FFFFFF"], BLUE)
    if look.colouring is not None:
        colours = look.colouring.colours[scene.nodes]
    draw_nodes(axes, graph, *(part[~is_seed] for part in (scene.nodes, points, radii, colours)))
    stars: Any = {"marker": "*", "fc": colours[is_seed], "ec": BLACK, "lw": 0.6, "zorder": 4}
    axes.scatter(points[is_seed, 0], points[is_seed, 1], (2 * radius + 7) ** 2, **stars)
    marks, most = labels.mark(points, radii), int(size**2 / 1300)
    for at, style in (
        (is_seed, {"weight": "bold"}),
        (~is_seed & ~is_outside, {}),
        (is_outside, {"color": NOTE_COLOUR, "style": "italic"}),
    ):
        limit = most if at.sum() <= most else most // 2  # a crowd's names would hide its edges
        name_nodes(labels, graph, scene.nodes[at], marks[at], towards[at], limit, **style)
    set_cluster_title(axes, view.cluster)
    set_caption(axes, *_caption(view))


def set_cluster_title(axes: Axes, cluster: Any) -> None:
    value = "undefined" if cluster.conductance is None else plain_number(cluster.conductance, 3)
    title = f"{counted(cluster.size, 'node')}, conductance {value}"
    if seeds := seeds_of(cluster):
        (shown,) = shown_seeds(cluster).values()
        start = f"{len(seeds):,} seeds" if len(seeds) > 1 else f"Seed {short_name(shown)}"
        title = start + (": " if room(axes)[0] > 250 else "\n") + title
    set_title(axes, title)


def _caption(view: View) -> list[str]:
    scene, cluster, links = view.scene, view.cluster, view.links
    cut = f"{cluster.cut:,.10g} cut instance{'s' * (cluster.cut != 1)}"
    if links.weights is not None:
        cut = f"The cut instances weigh {plain_number(cluster.cut, 4)}"
    outside, which = (
        len(scene.nodes) - scene.inside,
        "" if links.weights is None else ", the heavier",
    )
    drawn = [f"{scene.inside} of {cluster.size:,} nodes"] * (scene.inside < cluster.size)
    drawn += [f"{outside} of the neighbours"] * (outside < scene.boundary)
    if len(links) < view.all_links:
        drawn.append(f"{len(links):,} of their {view.all_links:,} {links.noun}s{which}")
    return [
        f"{cut}; {counted(scene.boundary, 'outside neighbour')}",
        f"Drawn: {', '.join(drawn)}" * bool(drawn),
    ]


def seed_key(colour: str = ORANGE) -> Any:
    return dot_key("seed", colour, "*", size=10)


def cluster_keys(graph: Graph, views: list[View], look: Look) -> Keys:
    nodes = [dot_key("in the cluster", BLUE), dot_key("outside neighbour", "white", size=5)]
    if look.colouring is not None:
        nodes = [dot_key("the cluster", SHADE, rim="#C5D3DF", size=9)]
    if seeds_of(views[0].cluster):
        nodes.append(seed_key(ORANGE if look.colouring is None else "white"))
    texts = {_INNER: "within the cluster", _CUT: "in a cut instance", _OTHER: "leaving, in none"}
    kinds = [kind for kind in texts if any((view.kinds == kind).any() for view in views)]
    links = [line_key(texts[kind], _LINK_COLOURS[kind]) for kind in kinds]
    keys = {"nodes": nodes + side_keys(graph), f"{views[0].links.noun}s": links}
    return keys | look.weight_keys() | colour_keys(look.colouring)
