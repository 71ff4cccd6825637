"""The pictures of a page: the whole graph, a cluster with its surroundings, or groups as discs."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy.sparse import csr_array

from motifcut.graph.core import Graph
from motifcut.graph.hypergraph import Hypergraph
from motifcut.graph.subgraph import induced_rows, subgraph
from motifcut.page.layout import place
from motifcut.page.steps import Group, Step, labels_of
from motifcut.plots.layout import pack_discs
from motifcut.plots.scene import grown
from motifcut.runtime.arrays import Array, offsets, row_entries, row_of_each, union, without

#: A graph is drawn whole up to so many nodes: for clusters, and for a partition or a cover.
WHOLE_FOR_CLUSTERS, WHOLE_FOR_PARTS = 400, 1_300
#: The groups of a step that are drawn, the nodes of one view, and those of all views together.
MOST_GROUPS, MOST_IN_VIEW, MOST_NODES = 80, 320, 9_000
#: The lines of one view, and of all views together.
_MOST_LINKS, _ALL_LINKS = 20_000, 150_000
_FEWEST_IN_VIEW, _LINKS_A_GROUP = 24, 3


@dataclass(frozen=True, eq=False)
class View:
    """Discs and lines. The discs are nodes, or in an overview the first groups of a step."""

    points: Array
    radii: Array
    #: Line k joins the next `sizes[k]` of the discs in `ends`.
    ends: Array
    sizes: Array
    weights: Array | None
    #: With those that were left out.
    all_links: int
    #: Ascending. None for an overview.
    nodes: Array | None = None
    #: The step of an overview or of a part, and the place of the group that the view is about.
    step: int | None = None
    group: int | None = None


def make_views(kind: str, graph: Graph, steps: Sequence[Step], degrees: Array) -> list[View]:
    """A node's size follows its entry in `degrees`."""
    answer = next(step for step in steps if step.is_answer)
    is_divided, views = kind in ("partition", "cover"), []
    if len(answer.groups) > 1 or kind == "partition":
        views = [
            replace(_overview(graph, step.groups, kind), step=at) for at, step in enumerate(steps)
        ]
    labels = [
        labels_of(one.groups, graph.node_count) for one in (steps if is_divided else [answer])
    ]
    if graph.node_count <= (WHOLE_FOR_PARTS if is_divided else WHOLE_FOR_CLUSTERS):
        return [*views, _view(graph, np.arange(graph.node_count), degrees, labels, _MOST_LINKS)]
    # A cluster keeps its place from step to step, and so its view. A part does not.
    opened = list(enumerate(steps)) if is_divided else [(None, answer)]
    first = [(at, *one) for at, step in opened for one in enumerate(step.groups[:MOST_GROUPS])]
    shares = np.sqrt([len(group.nodes) for _, _, group in first])
    shares /= shares.sum()
    for (at, which, group), share in zip(first, shares, strict=True):
        most = int(np.clip(MOST_NODES * share, _FEWEST_IN_VIEW, MOST_IN_VIEW))
        wider = [] if is_divided else [other.groups[which].nodes for other in steps]
        nodes = _surroundings(graph, group, wider, degrees, most)
        view = _view(
            graph, nodes, degrees, labels, int(np.clip(_ALL_LINKS * share, 300, _MOST_LINKS))
        )
        views.append(replace(view, step=at, group=which))
    return views


def _surroundings(
    graph: Graph, group: Group, wider: Sequence[Array], degrees: Array, most: int
) -> Array:
    """Members, some that the group gains at later steps, and the most attached neighbours."""
    start = np.array(group.seeds[: most // 2], int)
    if not len(start):
        start = group.nodes[[degrees[group.nodes].argmax()]]
    members = nodes = grown(graph, group.nodes, start, 3 * most // 4)
    spare = min(most - len(members), len(members) + 30)
    for larger in sorted((one for one in wider if len(one) > len(group.nodes)), key=len):
        if len(nodes) < len(members) + spare // 2:
            within = union(nodes, without(larger, group.nodes))
            nodes = grown(graph, within, nodes, len(members) + spare // 2)
    ring = members
    for _ in range(2):  # the second only if the first is thin
        ring = _attached(graph, ring, union(nodes, group.nodes))
        ring = ring[: len(members) + spare - len(nodes)]
        nodes = union(nodes, ring)
    if len(members) == len(group.nodes):
        return nodes
    # The members of a role may have no edge between them, and a sample gains nothing from strays.
    is_linked = np.diff(induced_rows(graph.indptr, graph.indices, nodes)[0]) > 0
    return union(nodes[is_linked], start) if is_linked.any() else nodes


def _attached(graph: Graph, nodes: Array, members: Array) -> Array:
    """The nodes' neighbours that are not members, those with the most edges to them first."""
    near = graph.indices[row_entries(graph.indptr, nodes)]
    near, links = np.unique(near[~np.isin(near, members)], return_counts=True)
    return near[np.argsort(-links, kind="stable")]


def _view(graph: Graph, nodes: Array, degrees: Array, labels: Sequence[Array], most: int) -> View:
    indptr, indices, _ = induced_rows(graph.indptr, graph.indices, nodes)
    pairs = np.column_stack([row_of_each(indptr), indices])
    pairs = pairs[pairs[:, 0] < pairs[:, 1]]
    amounts = degrees[nodes].astype(float)
    radii = 0.45 + 0.9 * np.cbrt(amounts / (amounts.max() or 1))
    radii *= np.sqrt(0.04 / (np.square(radii).sum() + 45))
    points = place(pairs, radii, [one[nodes] for one in labels])
    ends, sizes, weights = _links(graph, nodes)
    kept = np.random.default_rng(0).permutation(len(sizes))
    kept = kept if weights is None else kept[np.argsort(-weights[kept], kind="stable")]
    kept = np.sort(kept[np.cumsum(sizes[kept]) <= 2 * most])
    ends, weights = ends[row_entries(offsets(sizes), kept)], _some(weights, kept)
    return View(points, radii, ends, sizes[kept], weights, len(sizes), nodes)


def _some(values: Array | None, which: Array) -> Array | None:
    return None if values is None else values[which]


def _links(graph: Graph, nodes: Array) -> tuple[Array, Array, Array | None]:
    """The edges or arcs among the nodes, or what there is of each hyperedge that holds two."""
    if not isinstance(graph, Hypergraph):
        part = subgraph(graph, nodes)
        pairs = part.edges()
        return pairs.ravel(), np.full(len(pairs), 2), part.edge_weights()
    groups = graph.hyperedges
    is_shown = np.isin(groups.members, nodes)
    held = np.diff(offsets(is_shown)[groups.starts])
    ends = groups.members[is_shown & np.repeat(held > 1, groups.sizes)]
    return np.searchsorted(nodes, ends), held[held > 1], _some(groups.weights, held > 1)


def _overview(graph: Graph, groups: Sequence[Group], kind: str) -> View:
    """Each disc keeps its heaviest few links, of edges or else of shared nodes."""
    sets = [group.nodes for group in groups[:MOST_GROUPS]]
    sizes, nodes = np.array([len(one) for one in sets]), np.concatenate(sets)
    holds = csr_array((np.ones(len(nodes)), nodes, offsets(sizes)), (len(sets), graph.node_count))
    is_directed = kind == "partition" and graph.directed
    between = (_between(graph, holds) if kind == "partition" else holds @ holds.T).toarray()
    np.fill_diagonal(between, 0)
    both = np.maximum(between, between.T)
    bars = np.sort(both)[:, -min(_LINKS_A_GROUP, len(sets))]
    is_kept = (between > 0) & (between >= np.minimum.outer(bars, bars))
    pairs = np.argwhere(is_kept if is_directed else np.triu(is_kept))
    radii = np.sqrt(sizes / sizes.max()) + 0.12
    radii *= np.sqrt(0.075 / (np.square(radii).sum() + 2))
    points = pack_discs(between, radii, 1.6 * np.median(radii), 1.2)
    count = np.count_nonzero(between if is_directed else np.triu(between))
    weights = between[pairs[:, 0], pairs[:, 1]]
    return View(points, radii, pairs.ravel(), np.full(len(pairs), 2), weights, int(count))


def _between(graph: Graph, holds: Any) -> Any:
    """The weight of the edges or arcs from each set to each, or of hyperedges that meet both."""
    if isinstance(graph, Hypergraph):
        groups = graph.hyperedges
        pins = (np.ones(len(groups.members)), groups.members, groups.starts)
        meets = (holds @ csr_array(pins, (len(groups), graph.node_count)).T).sign()
        return (meets * groups.amounts) @ meets.T
    pairs, weights = graph.edges(), graph.edge_weights()
    weights = np.ones(len(pairs)) if weights is None else weights
    sums = holds @ csr_array((weights, pairs.T), (graph.node_count,) * 2) @ holds.T
    return sums if graph.directed else sums + sums.T
