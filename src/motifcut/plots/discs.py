"""Draw groups of nodes as discs, joined by their heaviest links: parts, roles or a cover's."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, FancyArrowPatch, Wedge

from motifcut.graph.core import Graph
from motifcut.graph.names import shown_ids
from motifcut.plots.colours import Colouring, colour_counts
from motifcut.plots.keys import Keys, colour_keys, line_key
from motifcut.plots.labels import canvas
from motifcut.plots.layout import pack_discs
from motifcut.plots.network import SLATE
from motifcut.plots.style import BLACK
from motifcut.plots.text import NOTE_COLOUR, room, short_name
from motifcut.plots.ticks import plain_number
from motifcut.runtime.arrays import Array

MOST_DISCS = 24
_FILL, _SMALLEST = "#CFE3F2", 0.36


def draw_pie(axes: Axes, centre: Any, radius: float, shares: dict[str, int]) -> None:
    """`shares` has an amount for each colour."""
    angles = 90 - 360 * np.cumsum([0, *shares.values()]) / sum(shares.values())
    for colour, start, stop in zip(shares, angles[1:], angles, strict=False):
        axes.add_artist(Wedge(centre, radius, start, stop, fc=colour, lw=0, zorder=2.5))


def disc_radii(groups: Sequence[Array]) -> Array:
    """Areas follow sizes, down to the least that can be seen. The largest radius is 1."""
    sizes = np.array(list(map(len, groups)))
    return np.sqrt(sizes / sizes.max()).clip(_SMALLEST)


def packed(axes: Axes, groups: Sequence[Array], links: Array) -> Array:
    width, height = room(axes)
    radii = disc_radii(groups)
    return pack_discs(links, radii, 0.4 + 1.1 * radii.mean(), width / height)


def heaviest_links(links: Array, *, directed: bool) -> Array:
    """Those between two discs: each disc's heaviest, and the heaviest of all, twice the discs."""
    links = links * (1 - np.eye(len(links))) if directed else np.triu(links, 1)
    is_kept = np.zeros(links.shape, bool)
    is_kept.flat[np.argsort(-links.ravel(), kind="stable")[: 2 * len(links)]] = True
    for disc in range(len(links)):
        if links[disc].max() >= links[:, disc].max():
            is_kept[disc, links[disc].argmax()] = True
        else:
            is_kept[links[:, disc].argmax(), disc] = True
    return links * is_kept


def _is_named(graph: Graph) -> bool:
    return bool(graph.label) or graph.ids.dtype == object


def _note(graph: Graph, nodes: Array, cluster: Any) -> str:
    (name,) = shown_ids(graph, nodes[[graph.degrees[nodes].argmax()]])
    if cluster.classes is not None or cluster.matched_class or not _is_named(graph):
        name = cluster.matched_class or ""
    return f"{short_name(name)}\nn = {len(nodes):,}".strip()


def disc_caption(graph: Graph, clusters: Sequence[Any], noun: str) -> str:
    is_matched = any(one.classes is not None or one.matched_class for one in clusters)
    name = "matched class" if is_matched else "best-connected member" * _is_named(graph)
    sizes = [one.size for one in clusters]
    enlarged = " Small ones are enlarged." * (min(sizes) < _SMALLEST**2 * max(sizes))
    return f"A disc for each {noun} of n nodes{', with its ' * bool(name)}{name}.{enlarged}"


def links_caption(drawn: Array, every: Array, what: str, *, directed: bool) -> str:
    """Nothing, if `heaviest_links` kept them all."""
    between = every * (1 - np.eye(len(every))) if directed else np.triu(every, 1)
    if np.array_equal(drawn, between):
        return ""
    return f"The links drawn hold {min(drawn.sum() / between.sum(), 0.99):.0%} of the {what}."


def draw_discs(
    axes: Axes,
    graph: Graph,
    clusters: Sequence[Any],
    groups: Sequence[Array],
    centres: Array,
    links: Array,
    colouring: Colouring | None,
    *,
    directed: bool,
    unit: str,
) -> Keys:
    """`groups` has each cluster's node numbers, and `unit` says what the `links` count."""
    radii = disc_radii(groups)
    reach = radii[:, None] + np.ptp(centres, axis=0).max() * np.array([0.08, 0.025]) + 0.3
    labels = canvas(axes, np.vstack([centres - reach, centres + reach]))
    rims = [
        Circle(
            centre, radius, fc=_FILL if colouring is None else "none", ec=BLACK, lw=0.5, zorder=3
        )
        for centre, radius in zip(centres, radii, strict=True)
    ]
    for rim in rims:
        axes.add_artist(rim)
    if colouring is not None:
        for centre, radius, nodes in zip(centres, radii, groups, strict=True):
            draw_pie(axes, centre, radius, colour_counts(colouring, nodes))
            axes.add_artist(Circle(centre, 0.68 * _SMALLEST, fc="white", zorder=4))
    keys = _draw_links(axes, rims, links, directed=directed)
    marks, outward = labels.mark(centres, radii, scaled=True), centres - centres.mean(axis=0)
    for place, mark in enumerate(marks):
        labels.add(mark, str(place), outward[place], within=True, weight="bold", bbox=None)
    for mark, nodes, cluster, toward in zip(marks, groups, clusters, outward, strict=False):
        labels.add(mark, _note(graph, nodes, cluster), toward, color=NOTE_COLOUR)
    return {unit: keys} | colour_keys(colouring)


def _draw_links(axes: Axes, rims: list[Circle], links: Array, *, directed: bool) -> list[Any]:
    amounts = links[links > 0]
    if not len(amounts):
        return []

    def width(amount: float) -> float:
        return 0.3 + 3.7 * amount / max(amounts.max(), 3 * amounts.mean())

    for one, other in np.argwhere(links):
        thickness = width(links[one, other])
        look: Any = {"color": SLATE, "alpha": min(0.45 + 0.12 * thickness, 0.85), "zorder": 1}
        if directed:
            head = 3.5 + 1.5 * thickness
            shape = f"simple,tail_width={thickness},head_width={head},head_length={1.2 * head}"
            look |= {"arrowstyle": shape, "connectionstyle": "arc3,rad=0.14", "lw": 0}
        else:
            look |= {"arrowstyle": "-", "lw": thickness, "capstyle": "butt"}
        look |= {"patchA": rims[one], "patchB": rims[other], "shrinkA": 0, "shrinkB": int(directed)}
        axes.add_artist(FancyArrowPatch(rims[one].center, rims[other].center, **look))
    shown = np.quantile(amounts, (0, 0.75, 1), method="lower")
    widths = {plain_number(amount, 3 if amount % 1 else 9): width(amount) for amount in shown}
    return [line_key(text, SLATE, thickness) for text, thickness in widths.items()]
