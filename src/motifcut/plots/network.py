"""Draw nodes and the edges among them, with any directions, weights, names and colours."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import to_rgba_array
from matplotlib.transforms import IdentityTransform

from motifcut.graph.core import OUT, Graph, sides
from motifcut.graph.names import shown_ids
from motifcut.graph.subgraph import induced_rows
from motifcut.plots.colours import Colouring, colouring
from motifcut.plots.keys import Keys, dot_key, line_key
from motifcut.plots.labels import Labels
from motifcut.plots.style import BLACK, GREY
from motifcut.plots.text import short_name
from motifcut.plots.ticks import plain_number
from motifcut.runtime.arrays import Array, row_of_each

SLATE, SHADE = "#4A6378", "#EDF3F8"
#: For each side of a two-mode graph. So many nodes of a side can stand in a column with names.
SIDE_MARKERS, MOST_ROWS = "os", 36


@dataclass(frozen=True, eq=False)
class Links:
    """Edges or arcs among some nodes. `ends` are places among those nodes."""

    ends: Array
    weights: Array | None
    directed: bool

    def __len__(self) -> int:
        return len(self.ends)

    def __getitem__(self, which: Array) -> "Links":
        weights = None if self.weights is None else self.weights[which]
        return Links(self.ends[which], weights, self.directed)

    @property
    def noun(self) -> str:
        return "arc" if self.directed else "edge"


def links_among(graph: Graph, nodes: Array) -> Links:
    indptr, indices, entries = induced_rows(graph.indptr, graph.indices, nodes)
    ends = np.column_stack([row_of_each(indptr), indices])
    kept, weights, directed = ends[:, 0] < ends[:, 1], graph.weights, False
    if graph.directed and graph.arcs is not None:
        kept, weights, directed = graph.arcs[entries] & OUT > 0, graph.arc_weights, True
    return Links(ends, None if weights is None else weights[entries], directed)[kept]


@dataclass(frozen=True, eq=False)
class Look:
    """What the panels of a figure share, so that one legend serves them all."""

    colouring: Colouring | None
    #: Of all the edges drawn; none if the graph has none.
    weights: Array

    def heaviness(self, weights: Array) -> Array:
        """From 0 to 1. Weights that hardly differ all lie in the middle."""
        return np.sqrt(weights / max(self.weights.max(), 5 * self.weights.mean()))

    def widths(self, weights: Array) -> Array:
        return 0.3 + 2 * self.heaviness(weights)

    def weight_keys(self) -> Keys:
        if not len(self.weights):
            return {}
        shown = np.quantile(self.weights, (0, 0.9, 1), method="lower")
        pairs = zip(shown, self.widths(shown), strict=True)
        widths = {plain_number(weight, 3 if weight % 1 else 9): width for weight, width in pairs}
        return {"weight": [line_key(text, SLATE, width) for text, width in widths.items()]}


def look_of(graph: Graph, color_by: str | None, nodes: list[Array], links: list[Links]) -> Look:
    shown = np.unique(np.concatenate(nodes))
    weights = np.concatenate([[], *(one.weights for one in links if one.weights is not None)])
    return Look(None if color_by is None else colouring(graph, color_by, shown), weights)


def strongest(links: Links, most: int) -> Array:
    """The places of each node's heaviest link and then of the heaviest, or of some at random."""
    order = np.random.default_rng(0).permutation(len(links))
    if links.weights is not None:
        order = order[np.argsort(-links.weights[order], kind="stable")]
    is_first = np.zeros(len(links), bool)
    is_first[np.unique(links.ends[order], return_index=True)[1] // 2] = True
    return order[np.sort(np.argsort(~is_first, kind="stable")[:most])][::-1]


def draw_links(
    axes: Axes, points: Array, radius: Any, links: Links, colours: Any, look: Look, crowd: int
) -> None:
    """They are paler in a large `crowd`, save the heavy ones. `radius` is the nodes', in points.

    Each arc of a mutual pair gets the half of the line that ends in its head.
    """
    alphas = np.full(len(links), np.clip(8 / np.sqrt(crowd + 1), 0.14, 0.8))
    widths = np.full(len(links), np.clip(10 / np.sqrt(crowd + 1), 0.4, 0.9))
    if links.weights is not None and len(links):
        widths = look.widths(links.weights)
        alphas = (alphas * (0.7 + 2.5 * look.heaviness(links.weights) ** 2)).clip(0, 0.8)
    shades = np.broadcast_to(to_rgba_array(colours), (len(links), 4)).copy()
    shades[:, 3] = alphas
    lines = points[links.ends]
    if links.directed:
        is_mutual = np.isin(links.ends @ (len(points), 1), links.ends @ (1, len(points)))
        lines[is_mutual, 0] = lines[is_mutual].mean(axis=1)
        heads = np.clip(55 / np.sqrt(crowd + 1), 2, 3.6) + 2 * widths
        rims = np.broadcast_to(radius, len(points))[links.ends[:, 1]] + 0.3
        drawn: Any = _Arrows(lines, np.array([widths, heads, rims]), fc=shades, lw=0, zorder=1.5)
    else:
        drawn = LineCollection(list(lines), colors=shades, lw=widths, zorder=1.5)
    axes.add_collection(drawn, autolim=False)


class _Arrows(PolyCollection):
    """`sizes` has, in points, the shafts' widths, the heads' lengths and the gaps at the tips.

    A patch for each arrow would take seconds for a few thousand.
    """

    def __init__(self, lines: Array, sizes: Array, **look: Any) -> None:
        super().__init__([], transform=IdentityTransform(), in_layout=False, **look)
        self._lines, self._measures = lines, sizes

    def draw(self, renderer: Any) -> None:
        assert self.axes is not None
        on_screen = self.axes.transData.transform(self._lines.reshape(-1, 2)) @ (1, 1j)
        tails, tips = on_screen.reshape(-1, 2).T
        width, head, gap = self._measures * renderer.points_to_pixels(1)
        length = abs(tips - tails)
        # One side of each arrow, with its tip's node at 0 and its tail on the negative axis.
        neck, tail = -gap - head, -np.maximum(length, gap + head)
        side = np.array([tail + 0.5j * width, neck + 0.5j * width, neck + 0.34j * head, -gap])
        outlines = tips + np.vstack([side, side[-2::-1].conj()]) * (tips - tails) / length
        self.set_verts(list(np.dstack([outlines.real.T, outlines.imag.T])))
        super().draw(renderer)


def side_members(graph: Graph) -> dict[Any, Array]:
    """For each side of a two-mode graph, whether each node is on it."""
    values = sides(graph)
    if values is None:
        return {}
    return {side: values == side for side in sorted(set(values.tolist()), key=str)}


def side_keys(graph: Graph) -> list[Any]:
    pairs = zip(side_members(graph), SIDE_MARKERS, strict=False)
    return [dot_key(short_name(side), GREY, marker) for side, marker in pairs]


def right_side(graph: Graph, nodes: Array, bands: Array) -> Array | None:
    """Which of a two-mode graph's nodes stand in the right column; None if two will not do."""
    if not (members := list(side_members(graph).values())):
        return None
    sizes = [np.bincount(bands, side[nodes]) for side in members]
    return members[1][nodes] if np.max(sizes, axis=0).sum() <= MOST_ROWS else None


def draw_nodes(
    axes: Axes, graph: Graph, nodes: Array, points: Array, radius: Any, colours: Any
) -> None:
    radii, fills = np.broadcast_to(radius, len(nodes)), np.broadcast_to(colours, len(nodes))
    kinds = [side[nodes] for side in side_members(graph).values()] or [np.ones(len(nodes), bool)]
    for at, marker, area in zip(kinds, SIDE_MARKERS, (4, 3.2), strict=False):
        look: Any = {"marker": marker, "fc": fills[at], "ec": BLACK, "lw": 0.4, "zorder": 3}
        axes.scatter(points[at, 0], points[at, 1], area * radii[at] ** 2, **look)


def name_nodes(
    labels: Labels, graph: Graph, nodes: Array, marks: Array, towards: Array, most: int, **look: Any
) -> None:
    """The `most` with the most neighbours, in that order."""
    order = np.argsort(-graph.degrees[nodes], kind="stable")[:most]
    for place, name in zip(order, shown_ids(graph, nodes[order]), strict=True):
        labels.add(marks[place], short_name(name), towards[place], **look)
