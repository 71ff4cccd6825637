"""Clique percolation (Palla, Derényi, Farkas and Vicsek, Nature 2005).

Two k-cliques are joined if they share a *face* of k − 1 nodes, and a group has the nodes of a
connected set of cliques. Neither the cliques nor all their faces are stored.

Nodes are numbered from the densest core outwards, and a clique's *root* is its last node. A face
that has a common neighbour before its root *descends*: it trades its root for the first such node.
One that has none is a *sink*. Descent stays within a group, so it remains to join sinks. By
induction on the root, that is needed only at a face whose common neighbours before the root fall
into several components. `search.py` finds those, and `sinks.py` descends from them.

`tests/method/test_percolation.py` has the plain version.
"""

import threading
from itertools import pairwise

import numpy as np

from motifcut.cuts.scope import require_instances
from motifcut.graph.core import sides
from motifcut.method.cover.percolation.search import FaceSearch
from motifcut.method.cover.percolation.sinks import Sinks
from motifcut.motif.index import MotifIndex
from motifcut.runtime.arrays import Array, union
from motifcut.runtime.budget import check_time, forecast, notify
from motifcut.runtime.errors import require
from motifcut.runtime.meter import loading
from motifcut.runtime.threads import Span, parallel_map

with loading():
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components


def percolation(index: MotifIndex) -> list[Array]:
    require(
        index.width < 3 or sides(index.graph) is None,
        f"a two-mode graph has no {index.name} to percolate; best-partition finds its groups",
    )
    graph, search = index.graph, FaceSearch(index.graph, index.width)
    forecast(search.seconds(), f"percolation of {index.name}", "a smaller clique is quicker")
    if graph.weights is not None:
        notify(
            "percolation joins cliques whatever they weigh, so the weights count only in the "
            "scores; --min-weight drops light edges first"
        )
    if graph.directed:
        notify("percolation ignores directions: an arc either way joins two nodes", routine=True)
    sinks, lock = Sinks(search.earlier, index.width - 1), threading.Lock()
    joins, roots = [], []

    def follow(task: Span) -> None:
        for found in search.batches(task):
            with lock:
                ends = sinks.below(found.faces)
            joins.append(union(_paired(ends[:-1], ends[1:])[found.is_joined[1:]]))
            roots.append(union(_paired(ends, found.roots)))
            check_time()

    parallel_map(follow, search.tasks, "percolating")
    if not sinks.size:
        require_instances(index)
    tails, heads = _halves(union(*joins))
    links = coo_array((np.ones(len(tails), bool), (tails, heads)), shape=(sinks.size,) * 2)
    group_of = connected_components(links, directed=False)[1]
    # A group's nodes are the roots of its cliques, and the nodes of its sinks.
    ends, nodes = _halves(np.concatenate([*roots, _paired(*sinks.members()).ravel()]))
    groups, members = _halves(union(_paired(group_of[ends], search.nodes[nodes])))
    bounds = np.flatnonzero(np.diff(groups, prepend=-1, append=-1)).tolist()
    return [members[start:stop] for start, stop in pairwise(bounds)]


def _paired(high: Array, low: Array) -> Array:
    return high.astype(np.int64) << 32 | low


def _halves(pairs: Array) -> tuple[Array, Array]:
    return pairs >> 32, pairs & 2**32 - 1
