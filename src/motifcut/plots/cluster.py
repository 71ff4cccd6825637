"""Draw one cluster with its boundary, and its sweep."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D

from motifcut.graph.core import Graph, sides
from motifcut.graph.names import seeds_of, shown_ids, shown_seeds
from motifcut.io.escapes import legal_text
from motifcut.motif.index import motif_index
from motifcut.motif.pattern import AnyMotif
from motifcut.motif.weights import on_edges
from motifcut.plots.scene import Scene, make_scene
from motifcut.plots.style import BLACK, BLUE, GREEN, GREY, ORANGE, SKY, VERMILION, literal
from motifcut.runtime.arrays import Array, row_entries

_MOST_EDGES, _MOST_STEPS, _LONGEST_LABEL = 1200, 2000, 16
#: In a cluster of up to this many nodes, a label with no room above its node goes below it.
_ALL_LABELS = 20
#: The half-width of the axes, and the room that a letter of a label takes, in their units.
_REACH, _LETTER_WIDTH, _LETTER_HEIGHT = 1.36, 0.031, 0.06
#: The colour and marker of each side of a two-mode graph.
SIDE_LOOKS = (BLUE, "o"), (GREEN, "D")


def short_name(node: Any) -> str:
    text = " ".join(legal_text(node).split())
    return literal(text if len(text) <= _LONGEST_LABEL else text[: _LONGEST_LABEL - 1] + "…")


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def side_members(graph: Graph) -> dict[str, Array]:
    """For each side of a two-mode graph, whether each node is on it."""
    values = sides(graph)
    if values is None:
        return {}
    return {short_name(side): values == side for side in sorted(set(values.tolist()), key=str)}


def _node_kinds(graph: Graph) -> list[tuple[str, Array, bool, str, str]]:
    """Each kind's key, its possible nodes, whether it is inside, its colour and its marker."""
    two_modes = zip(side_members(graph).items(), SIDE_LOOKS, strict=False)
    everyone = np.ones(graph.node_count, bool)
    return [
        kind
        for (side, members), (colour, marker) in two_modes
        for kind in (
            (f"{side}, in the cluster", members, True, colour, marker),
            (f"{side}, outside", members, False, GREY, marker),
        )
    ] or [
        ("in the cluster", everyone, True, BLUE, "o"),
        ("outside neighbour", everyone, False, GREY, "s"),
    ]


def legend_keys(graph: Graph, seeded: bool) -> list[Line2D]:
    keys = [
        *(
            Line2D([], [], ls="", marker=marker, color=colour, label=key)
            for key, _, _, colour, marker in _node_kinds(graph)
        ),
        Line2D([], [], color=SKY, label="inner edge"),
        Line2D([], [], color=VERMILION, label="edge of a cut instance"),
        Line2D([], [], color=GREY, lw=0.6, label="other edge leaving"),
    ]
    return keys + [seed_key()] * seeded


def seed_key() -> Line2D:
    return Line2D([], [], ls="", marker="*", ms=11, color=ORANGE, mec=BLACK, label="seed")


def _cut_pairs(graph: Graph, motif: AnyMotif, members: Array) -> Array:
    """The edges (inside, outside) whose ends share an instance, which is therefore cut."""
    entries = row_entries(graph.indptr, members)
    pairs = np.column_stack([np.repeat(members, graph.degrees[members]), graph.indices[entries]])
    pairs = pairs[~np.isin(pairs[:, 1], members)]
    if not len(pairs):
        return pairs
    return pairs[motif_index(graph, motif).guide.weights.to_scipy()[pairs[:, 0], pairs[:, 1]] > 0]


def draw_cluster(
    axes: Axes, graph: Graph, motif: AnyMotif, cluster: Any, *, small: bool = False
) -> None:
    seeds = graph.numbers(seeds_of(cluster))
    members = graph.numbers(cluster.nodes)
    cut = _cut_pairs(graph, motif, members)
    scene = make_scene(graph, members, seeds, 60 if small else 120, cut)
    drawn = _draw_edges(axes, scene, cut, _widths(graph, scene))
    area = 18 if small else 40 if scene.inside < 50 else 20
    (x, y), inside = scene.points.T, np.arange(len(scene.nodes)) < scene.inside
    for _, possible, is_inside, colour, marker in _node_kinds(graph):
        at, size = possible[scene.nodes] & (inside == is_inside), area * (1 if is_inside else 0.7)
        axes.scatter(x[at], y[at], size, colour, marker=marker, ec="white", lw=0.5, zorder=3)
    if len(seeds):
        at = np.isin(scene.nodes, seeds)
        axes.scatter(x[at], y[at], 150, ORANGE, marker="*", edgecolors=BLACK, lw=0.6, zorder=4)
    reach = 1.08
    if not small:
        names = [short_name(node) for node in shown_ids(graph, scene.nodes)]
        _draw_labels(axes, graph, scene, seeds, names)
        reach += _LETTER_WIDTH * max(map(len, names[scene.inside :]), default=0)
        reach = max(reach, _REACH)
    axes.set(xlim=(-reach, reach), ylim=(-reach, reach), aspect="equal", xticks=[], yticks=[])
    axes.spines[:].set_visible(False)
    axes.set_title(cluster_title(cluster, small=small))
    axes.set_xlabel(_caption(scene, cluster, drawn, graph.weights is not None), fontsize=8)


def cluster_title(cluster: Any, *, small: bool) -> str:
    value = "undefined" if cluster.conductance is None else f"{cluster.conductance:.3g}"
    title = f"{counted(cluster.size, 'node')}, conductance {value}"
    if not (seeds := seeds_of(cluster)):
        return title
    (shown,) = shown_seeds(cluster).values()
    start = f"{len(seeds):,} seeds" if len(seeds) > 1 else f"seed {short_name(shown)}"
    return start + ("\n" if small else ": ") + title


def _caption(scene: Scene, cluster: Any, drawn: int, is_weighted: bool) -> str:
    size, cut = cluster.size, f"{cluster.cut:,.10g} cut instance{'s' * (cluster.cut != 1)}"
    if is_weighted:
        cut = f"cut instances weigh {cluster.cut:,.4g}; wider edges are heavier"
    lines = [f"{cut}; {counted(scene.boundary, 'outside neighbour')}"]
    outside = len(scene.nodes) - scene.inside
    if scene.inside < size or outside < scene.boundary:
        lines.append(f"sample: {scene.inside} of {size:,} nodes, {outside} of the neighbours")
    if drawn < len(scene.pairs):
        lines.append(f"sample: {drawn:,} of the {len(scene.pairs):,} edges at these nodes")
    return "\n".join(lines)


def _widths(graph: Graph, scene: Scene) -> Array:
    """For each drawn edge, a factor that grows with the root of its weight."""
    if graph.weights is None or not len(scene.pairs):
        return np.ones(len(scene.pairs))
    weights = on_edges(graph, graph.weights).to_scipy()[tuple(scene.nodes[scene.pairs].T)]
    return np.sqrt(weights / weights.mean()).clip(0.25, 4)


def _draw_edges(axes: Axes, scene: Scene, cut: Array, widths: Array) -> int:
    leaves, drawn = scene.pairs[:, 1] >= scene.inside, 0
    as_one_number = np.array([2**32, 1])
    is_cut = np.isin(scene.nodes[scene.pairs] @ as_one_number, cut @ as_one_number)
    for chosen, colour, width in (
        (leaves & ~is_cut, GREY, 0.4),
        (~leaves, SKY, 0.8),
        (is_cut, VERMILION, 1.1),
    ):
        kept = np.random.default_rng(0).permutation(np.flatnonzero(chosen))[:_MOST_EDGES]
        pairs = scene.pairs[kept]
        alpha = float(np.clip(7 / np.sqrt(len(pairs) + 1), 0.2, 0.9))
        lines = LineCollection(
            list(scene.points[pairs]), colors=colour, lw=width * widths[kept], alpha=alpha
        )
        axes.add_collection(lines)
        drawn += len(pairs)
    return drawn


def _draw_labels(axes: Axes, graph: Graph, scene: Scene, seeds: Array, names: list[str]) -> None:
    """Outward from the ring. In the disc, the seeds and then by degree, wherever there is room."""
    for name, (x, y) in zip(names[scene.inside :], scene.points[scene.inside :], strict=True):
        turn, side = np.degrees(np.arctan2(y, x)) + 180 * (x < 0), "right" if x < 0 else "left"
        outward = {"rotation": turn, "rotation_mode": "anchor", "ha": side, "va": "center"}
        axes.text(1.04 * x, 1.04 * y, name, size=6.5, color="#555555", in_layout=False, **outward)
    inner, boxes = scene.nodes[: scene.inside], np.zeros((0, 3))
    gap = 1.2 if scene.inside <= 50 else 3
    for place in np.lexsort((-graph.degrees[inner], ~np.isin(inner, seeds))):
        (x, y), half = scene.points[place], _LETTER_WIDTH * (len(names[place]) + gap) / 2
        beside = abs(boxes[:, 0] - x) < boxes[:, 2] + half
        is_free = not (beside & (abs(boxes[:, 1] - y) < gap * _LETTER_HEIGHT)).any()
        if is_free or scene.inside <= _ALL_LABELS:
            boxes = np.vstack([boxes, (x, y, half)])
            backing = {"fc": "white", "alpha": 0.7, "lw": 0, "pad": 0.4}
            height = y + (0.04 if is_free else -0.09)
            axes.text(x, height, names[place], size=7, ha="center", bbox=backing, zorder=5)


def draw_sweep(axes: Axes, profile: Array, cluster: Any, *, peeled: bool) -> None:
    """Sizes count from the cluster's end of the order, which for a peeling is usually the last."""
    sides = [profile, profile[-2::-1]][:: -1 if peeled else 1]
    value = np.nan if cluster.conductance is None else cluster.conductance
    holding = [
        side
        for side in sides
        if cluster.size <= len(side) and np.isclose(side[cluster.size - 1], value, 1e-9, 0)
    ]
    values = (holding or sides)[0]
    kept = _thinned(values)
    axes.plot(kept + 1, np.where(np.isfinite(values[kept]), values[kept], np.nan), color=BLUE)
    axes.plot(cluster.size, value, "o", color=VERMILION, label="the cluster", clip_on=False)
    axes.set(
        xlabel="nodes on the cluster's side", ylabel="motif conductance", title="Sweep profile"
    )
    if len(values) > 200:
        axes.set_xscale("log")
    else:
        axes.locator_params(axis="x", integer=True)
    if len(values) > _MOST_STEPS:
        axes.set_title("Sweep profile (the least of each range of sizes)")
    axes.set_ylim(bottom=0)
    axes.legend(loc="upper center")


def draw_by_size(axes: Axes, least: Array, result: Any) -> None:
    """The least conductance that `best` met at each size, on axes that show a tiny minimum."""
    sizes = _thinned(least)
    sizes = sizes[np.isfinite(least[sizes])]
    axes.plot(sizes + 1, least[sizes], ".", ms=3, color=BLUE, label="best set met at that size")
    cluster = result.clusters[0]
    axes.plot(cluster.size, cluster.conductance, "o", color=VERMILION, label="the cluster")
    if result.lower_bound:
        is_met = result.lower_bound == cluster.conductance
        label = "lower bound, which proves it optimal" if is_met else "lower bound"
        axes.axhline(result.lower_bound, color=BLACK, lw=0.8, ls="--", label=label)
    axes.set(xlabel="nodes", ylabel="motif conductance", title="Conductance by size")
    if cluster.conductance:
        axes.set_yscale("log")
    if len(least) > 200:
        axes.set_xscale("log")
    else:
        axes.locator_params(axis="x", integer=True)
    axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.15))


def _thinned(values: Array) -> Array:
    if len(values) <= _MOST_STEPS:
        return np.arange(len(values))
    starts = np.unique(np.geomspace(1, len(values), _MOST_STEPS).astype(int)) - 1
    return starts + [part.argmin() for part in np.split(values, starts[1:])]
