"""The figure of a result: one cluster, several, a partition, roles or a cover.

Figures are as wide as a journal's page, so that their type is printed at its own size.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from motifcut.graph.core import Graph
from motifcut.graph.hypergraph import Hypergraph
from motifcut.motif.pattern import is_directed
from motifcut.plots.charts import draw_by_size, draw_summary, draw_sweep
from motifcut.plots.cluster import cluster_keys, draw_cluster, view_of
from motifcut.plots.cover import draw_cover, draw_memberships
from motifcut.plots.discs import MOST_DISCS
from motifcut.plots.fonts import notify_of_missing_letters
from motifcut.plots.incidence import draw_hyperedges, draw_parts
from motifcut.plots.keys import Keys, add_legend, hang_legend
from motifcut.plots.levels import draw_nested_communities, draw_nested_partitions
from motifcut.plots.matrix import draw_blocks
from motifcut.plots.network import look_of
from motifcut.plots.partition import draw_partition, parts_shown
from motifcut.plots.roles import draw_block_counts, draw_role_sizes, draw_roles
from motifcut.plots.style import PAGE_WIDTH
from motifcut.plots.text import counted, letter_panels, set_heading, set_title
from motifcut.plots.ticks import plain_number
from motifcut.runtime.arrays import Array

_MOST_PANELS = 6


def draw_result(
    result: Any, graph: Graph, labels: Array, ax: Axes | None = None, color_by: str | None = None
) -> Any:
    """`labels` has each node's cluster. `ax` gets only the main panel, or the first cluster."""
    count = len(result.clusters)
    if result._motif is not None and is_directed(result._motif) and not graph.directed:
        graph = replace(graph, directed=True)  # the answer rests on the arcs, so show them
    if ax:
        keys = _main_panel(ax, result, graph, labels, color_by)
        if count > 1 and result.kind in ("set", "seeded"):
            set_title(ax, f"The first of {count:,} clusters\n{ax.get_title()}")
        add_legend(ax.figure, keys, ax)
        notify_of_missing_letters(ax)
        return ax.figure
    figure, heading = Figure((PAGE_WIDTH, 5.3)), result._heading
    if result.kind in ("set", "seeded"):
        panels, keys = (_one if count == 1 else _several)(figure, result, graph, color_by)
    else:
        if "blocks" in result.details:
            panels = _roles(figure, result, graph, color_by)
            heading = f"{result.method}: {counted(count, 'role')}"
        elif result.kind == "cover":
            panels = _cover(figure, result, graph)
            heading += f": {counted(count, 'group')}"
        else:
            panels = _partition(figure, result, graph, labels)
            modularity = plain_number(result.scores["modularity"], 3)
            heading += f": {counted(count, 'part')}, modularity {modularity}"
        keys = _main_panel(panels[0], result, graph, labels, color_by)
    for axes in panels if isinstance(graph, Hypergraph) else ():
        axes.set_ylabel(axes.get_ylabel().removeprefix("motif "))
    letter_panels(panels)
    set_heading(figure, heading)
    add_legend(figure, keys)
    notify_of_missing_letters(figure)
    return figure


def _main_panel(axes: Axes, result: Any, graph: Graph, labels: Array, color_by: str | None) -> Keys:
    if "blocks" in result.details:
        return draw_roles(axes, graph, result, color_by)
    if result.kind == "cover":
        return draw_cover(axes, graph, result.clusters, color_by)
    if result.kind != "partition":
        return _clusters([axes], result, graph, result.clusters[:1], color_by)
    if isinstance(graph, Hypergraph):
        return draw_parts(axes, graph, labels, min(len(result.clusters), MOST_DISCS), color_by)
    return draw_partition(axes, graph, result.clusters, labels, color_by)


def _clusters(
    panels: list[Axes], result: Any, graph: Graph, clusters: Sequence[Any], color_by: str | None
) -> Keys:
    if isinstance(graph, Hypergraph):
        return draw_hyperedges(panels, graph, clusters, color_by)
    views = [view_of(graph, result, one, small=len(panels) > 1) for one in clusters]
    look = look_of(
        graph, color_by, [one.scene.nodes for one in views], [one.links for one in views]
    )
    for axes, view in zip(panels, views, strict=True):
        draw_cluster(axes, graph, view, look)
    return cluster_keys(graph, views, look)


def _one(
    figure: Figure, result: Any, graph: Graph, color_by: str | None
) -> tuple[list[Axes], Keys]:
    cluster, profile = result.clusters[0], result._profile
    if not cluster.levels and (profile is None or not np.isfinite(profile).any()):
        figure.set_size_inches(5.6, 5.2)
        panels = [figure.subplots()]
        return panels, _clusters(panels, result, graph, [cluster], color_by)
    grid = figure.subplot_mosaic("ab;a.", width_ratios=(3.6, 1), height_ratios=(2, 3))
    left, right = grid.values()
    keys = _clusters([left], result, graph, [cluster], color_by)
    if cluster.levels:
        draw_nested_communities(right, cluster)
    elif result.optimal is not None:
        keys |= draw_by_size(right, profile, result)
    else:
        keys |= draw_sweep(right, profile, cluster, peeled=result.method.startswith("psmc"))
    return [left, right], hang_legend(right, keys)


def _several(
    figure: Figure, result: Any, graph: Graph, color_by: str | None
) -> tuple[list[Axes], Keys]:
    """Each cluster; or the best few that differ, and a summary of all."""
    clusters, summarised = result.clusters, len(result.clusters) > _MOST_PANELS
    if summarised:
        distinct = {cluster.nodes: cluster for cluster in reversed(clusters)}.values()
        ranked = sorted(distinct, key=lambda one: (one.conductance is None, one.conductance))
        clusters = ranked[: _MOST_PANELS - 1]
    count = len(clusters) + summarised
    rows = -(-count // 2)
    figure.set_figheight((3.7, 7, 8.6)[rows - 1])
    panels = [figure.add_subplot(rows, 2, place + 1) for place in range(count)]
    keys = _clusters(panels[: len(clusters)], result, graph, clusters, color_by)
    if summarised:
        draw_summary(panels[-1], result.clusters, "cluster")
        title = panels[-1].get_title().replace("\n", " ")
        set_title(panels[-1], f"{title}. Drawn: the best {len(clusters)} that differ")
    return panels, keys


def _below(figure: Figure, heights: tuple[float, float]) -> tuple[Axes, Any]:
    """A main panel over the whole width, and the part of the figure below it."""
    figure.set_figheight(sum(heights) + 1.2)
    upper, lower = figure.subfigures(
        2, squeeze=False, height_ratios=np.add(heights, (0.5, 0.7))
    ).flat
    for part in (upper, lower):
        part.set_facecolor("none")
    return upper.subplots(), lower


def _partition(figure: Figure, result: Any, graph: Graph, labels: Array) -> list[Axes]:
    """Here and below, the first panel is left empty for the main picture."""
    charts = ["summary"] + ["levels"] * bool(result.levels)
    if isinstance(graph, Hypergraph):
        main, lower = _below(figure, (3.9, 1.6))
        axes = lower.subplot_mosaic([charts])
    else:
        main, lower = _below(figure, (3.6, 3.1))
        axes = lower.subplot_mosaic([["matrix", name] for name in charts], width_ratios=(3, 2))
        draw_blocks(axes["matrix"], graph, labels, parts_shown(graph, len(result.clusters)))
    draw_summary(axes["summary"], result.clusters, "part")
    if result.levels:
        draw_nested_partitions(axes["levels"], result)
    return [main, *axes.values()]


def _roles(figure: Figure, result: Any, graph: Graph, color_by: str | None) -> list[Axes]:
    main, lower = _below(figure, (3.9, np.clip(0.8 + 0.11 * len(result.clusters), 1.6, 3.3)))
    table, sizes = lower.subplots(1, 2, width_ratios=(3, 2))
    draw_block_counts(table, result)
    draw_role_sizes(sizes, graph, result, color_by)
    return [main, table, sizes]


def _cover(figure: Figure, result: Any, graph: Graph) -> list[Axes]:
    axes = figure.subplot_mosaic("ab;ac", width_ratios=(3, 1))
    members = graph.numbers(node for cluster in result.clusters for node in cluster.nodes)
    draw_memberships(axes["b"], np.bincount(members, minlength=graph.node_count))
    draw_summary(axes["c"], result.clusters, "group")
    return list(axes.values())
