"""The figure of a result: one cluster, several, a partition or a cover."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from motifcut.graph.core import Graph
from motifcut.graph.hypergraph import Hypergraph
from motifcut.graph.names import seeds_of
from motifcut.plots.cluster import (
    counted,
    draw_by_size,
    draw_cluster,
    draw_sweep,
    legend_keys,
)
from motifcut.plots.cover import draw_cover, draw_memberships
from motifcut.plots.incidence import draw_hyperedges, draw_parts, hyperedge_keys
from motifcut.plots.levels import draw_nested_communities, draw_nested_partitions
from motifcut.plots.partition import MOST_OUTLINES, draw_blocks
from motifcut.plots.roles import draw_block_counts, draw_roles
from motifcut.plots.style import BLUE, literal
from motifcut.runtime.arrays import Array

_MOST_PANELS, _COLUMNS, _ENLARGED_PARTS = 6, 3, 12


def draw_result(
    result: Any, graph: Graph, labels: Array, ax: Axes | None = None, color_by: str | None = None
) -> Any:
    """`labels` has each node's cluster. `ax` gets only the blocks, or the first cluster."""
    title = literal(result._heading)
    first, count = result.clusters[0], len(result.clusters)
    if ax and "blocks" in result.details:
        draw_roles(ax, result)
        return ax.figure
    if ax and result.kind == "partition":
        _parts(ax, graph, labels, count, f"{title}: {counted(count, 'part')}")
        return ax.figure
    if ax and result.kind == "cover":
        draw_cover(ax, graph, result.clusters)
        return ax.figure
    if ax:
        _cluster(ax, graph, result, first)
        ax.set_title(f"the first of {count:,} clusters\n" * (count > 1) + ax.get_title())
        keys = _keys(graph, bool(seeds_of(first)))
        ax.legend(handles=keys, loc="upper center", bbox_to_anchor=(0.5, -0.1), ncols=2, fontsize=7)
        return ax.figure
    if "blocks" in result.details:
        figure = Figure((12, 6))
        left, right = figure.subplots(1, 2)
        draw_roles(left, result)
        draw_block_counts(right, result)
        title = f"{result.method}: {counted(count, 'role')}"
    elif result.kind == "partition":
        figure = _partition(result, graph, labels)
        title += f": {counted(count, 'part')}"
        title += f", modularity {result.scores['modularity']:.3g}"
    elif result.kind == "cover":
        figure = _cover(result, graph)
        title += f": {counted(count, 'group')}"
    else:
        figure = (_one if count == 1 else _several)(result, graph)
        keys = _keys(graph, bool(seeds_of(first)))
        figure.legend(handles=keys, loc="outside lower center", ncols=3)
    for axes in figure.axes if isinstance(graph, Hypergraph) else ():
        axes.set_ylabel(axes.get_ylabel().removeprefix("motif "))
    figure.suptitle(title)
    return figure


def _cluster(axes: Axes, graph: Graph, result: Any, cluster: Any, *, small: bool = False) -> None:
    if isinstance(graph, Hypergraph):
        draw_hyperedges(axes, graph, cluster, small=small)
    else:
        draw_cluster(axes, graph, result._motif, cluster, small=small)


def _parts(axes: Axes, graph: Graph, labels: Array, parts: int, title: str) -> None:
    if isinstance(graph, Hypergraph):
        draw_parts(axes, graph, labels, parts, title)
    else:
        draw_blocks(axes, graph, labels, parts, title)


def _keys(graph: Graph, seeded: bool) -> list[Line2D]:
    return hyperedge_keys(seeded) if isinstance(graph, Hypergraph) else legend_keys(graph, seeded)


def _one(result: Any, graph: Graph) -> Figure:
    cluster, profile = result.clusters[0], result._profile
    if not cluster.levels and (profile is None or not np.isfinite(profile).any()):
        figure = Figure((6.6, 7))
        _cluster(figure.subplots(), graph, result, cluster)
        return figure
    figure = Figure((11, 7))
    left, right = figure.subplots(1, 2, width_ratios=(3, 2))
    _cluster(left, graph, result, cluster)
    if cluster.levels:
        draw_nested_communities(right, cluster)
    elif result.optimal is not None:
        draw_by_size(right, profile, result)
    else:
        draw_sweep(right, profile, cluster, peeled=result.method.startswith("psmc"))
    right.set_box_aspect(0.9)
    return figure


def _several(result: Any, graph: Graph) -> Figure:
    """Each cluster; or a summary of all, and the best few that differ."""
    clusters, summarised = result.clusters, len(result.clusters) > _MOST_PANELS
    if summarised:
        distinct = {cluster.nodes: cluster for cluster in reversed(clusters)}.values()
        ranked = sorted(distinct, key=lambda one: (one.conductance is None, one.conductance))
        clusters = ranked[: _MOST_PANELS - 1]
    panels = len(clusters) + summarised
    columns = 2 if panels == 4 else min(panels, _COLUMNS)
    rows = -(-panels // columns)
    figure = Figure((3.8 * columns, 4.6 * rows + 0.6))
    axes = [figure.add_subplot(rows, columns, place + 1) for place in range(panels)]
    if summarised:
        _draw_summary(axes[0], result.clusters)
        axes[0].set_title(
            f"All {len(result.clusters):,} clusters; the best {len(clusters)} are drawn"
        )
    for panel, cluster in zip(axes[summarised:], clusters, strict=True):
        _cluster(panel, graph, result, cluster, small=True)
    return figure


def _partition(result: Any, graph: Graph, labels: Array) -> Figure:
    parts = len(result.clusters)
    enlarged = parts > MOST_OUTLINES
    widths = [3] * (1 + enlarged + bool(result.levels)) + [2]
    figure = Figure((0.5 + 5 * len(widths), 5.6))
    axes = figure.subplots(1, len(widths), width_ratios=widths)
    if result.levels:
        draw_nested_partitions(axes[-2], result)
    links = "Hyperedges" if isinstance(graph, Hypergraph) else "Edges"
    _parts(axes[0], graph, labels, parts, f"{links} within and between the parts")
    if enlarged:
        _parts(axes[1], graph, labels, _ENLARGED_PARTS, f"The {_ENLARGED_PARTS} largest parts")
    _draw_summary(axes[-1], result.clusters)
    return figure


def _cover(result: Any, graph: Graph) -> Figure:
    figure = Figure((11, 7.4))
    axes = figure.subplot_mosaic("ab;ac", width_ratios=(2, 1))
    draw_cover(axes["a"], graph, result.clusters)
    members = graph.numbers(node for cluster in result.clusters for node in cluster.nodes)
    draw_memberships(axes["b"], np.bincount(members, minlength=graph.node_count))
    _draw_summary(axes["c"], result.clusters)
    return figure


def _draw_summary(axes: Axes, clusters: Sequence[Any]) -> None:
    """Conductance against size, or the sizes alone where nothing has a conductance."""
    points = [
        (cluster.size, cluster.conductance)
        for cluster in clusters
        if cluster.conductance is not None
    ]
    if points:
        label, missing = "nodes", len(clusters) - len(points)
        if missing:
            label += f" ({missing:,} with no conductance are left out)"
        axes.set(xlabel=label, ylabel="motif conductance")
    else:
        points = list(enumerate(sorted((cluster.size for cluster in clusters), reverse=True), 1))
        axes.set(xlabel="rank by size", ylabel="nodes")
    x, y = np.unique(points, axis=0).T
    many = len(x) > 300
    axes.scatter(x, y, 6 if many else 24, BLUE, alpha=0.6, lw=0, clip_on=False, rasterized=many)
    if x.max() > 30 * x.min():
        axes.set_xscale("log")
    else:
        axes.locator_params(axis="x", integer=True, min_n_ticks=1)
    axes.set_ylim(0, 1.08 * y.max() or 1)
    axes.set_box_aspect(1)
