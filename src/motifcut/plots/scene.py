"""Choose which nodes of a cluster and its boundary to draw, and where."""

from dataclasses import dataclass

import numpy as np

from motifcut.graph.core import Graph
from motifcut.graph.subgraph import induced_rows
from motifcut.plots.layout import adjacency, in_disc, snap
from motifcut.runtime.arrays import Array, row_entries, row_of_each

#: The cluster fills a disc, and its outside neighbours stand on a ring around that.
DISC, RING = 0.8, 1.0


@dataclass(frozen=True, eq=False)
class Scene:
    """The first `inside` of the `nodes` are the cluster's. `pairs` are places in `nodes`."""

    nodes: Array
    inside: int
    points: Array
    pairs: Array
    #: Of the whole cluster, drawn or not.
    boundary: int


def make_scene(
    graph: Graph, members: Array, seeds: Array, most: int, cut: Array, *, around: int | None = None
) -> Scene:
    """At most `most` nodes of the cluster, and `around` outside it, or else half as many.

    `cut` has the pairs (inside, outside) that share a cut instance. Their nodes are shown first.
    """
    members = np.sort(members)
    leaving = _links_from(graph, members, members)
    if not len(seeds) and len(cut):
        seeds = np.array([np.bincount(cut[:, 0]).argmax()])
    if not len(seeds := seeds[np.isin(seeds, members)]):
        seeds = _at_the_boundary(graph, members, leaving)
    shown = grown(graph, members, seeds[:most], most)
    links = _links_from(graph, shown, members)
    sharing = cut[np.isin(cut[:, 0], shown), 1]
    links += (most + 1) * np.bincount(sharing, minlength=graph.node_count)
    near = np.flatnonzero(links)
    around = most // 2 if around is None else around
    nodes = np.concatenate([shown, near[np.argsort(-links[near], kind="stable")[:around]]])
    indptr, indices, entries = induced_rows(graph.indptr, graph.indices, nodes)
    pairs = np.column_stack([row_of_each(indptr), indices])
    links = adjacency(pairs, len(nodes), None if graph.weights is None else graph.weights[entries])
    pairs = pairs[(pairs[:, 0] < pairs[:, 1]) & (pairs[:, 0] < len(shown))]
    points = _layout(links, len(shown))
    boundary = int(np.count_nonzero(leaving))
    return Scene(nodes, len(shown), points, pairs, boundary)


def _links_from(graph: Graph, nodes: Array, members: Array) -> Array:
    """For each node outside the cluster, its edges to `nodes`."""
    links = np.bincount(graph.indices[row_entries(graph.indptr, nodes)], minlength=graph.node_count)
    links[members] = 0
    return links


def _at_the_boundary(graph: Graph, members: Array, leaving: Array) -> Array:
    """A member next to the outside node that has the most edges to the cluster."""
    busiest = int(leaving.argmax())
    touching = np.isin(members, graph.indices[slice(*graph.indptr[busiest : busiest + 2])])
    return members[[touching.argmax()]]


def grown(graph: Graph, within: Array, start: Array, most: int) -> Array:
    """Add the most attached node each time. Nodes at random would have hardly an edge."""
    if len(within) <= most:
        return within
    indptr, indices, _ = induced_rows(graph.indptr, graph.indices, within)
    taken = np.flatnonzero(np.isin(within, start)).tolist() or [0]
    pull, shares = np.zeros(len(within)), 1 / np.sqrt(np.maximum(np.diff(indptr), 1))
    for node in taken:
        near = indices[indptr[node] : indptr[node + 1]]
        pull[near] += shares[near]
        pull[node] = -np.inf
        if node == taken[-1] and len(taken) < most:
            taken.append(int(pull.argmax()))
    return within[np.sort(taken)]


def _layout(links: Array, inside: int) -> Array:
    """Each outside neighbour takes the spot on the ring that is nearest to its members."""
    count = len(links)
    points = DISC * in_disc(links[:inside, :inside])
    if count == inside:
        return points
    pulls = links[inside:, :inside] @ points
    pulls /= np.maximum(np.hypot(*pulls.T), 1e-9)[:, None]
    angles = np.linspace(0, 2 * np.pi, max(count - inside + 8, 32), endpoint=False)
    return np.concatenate([points, snap(pulls, RING, angles)])
