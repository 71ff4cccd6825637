"""A seed's own community, which is often smaller than its set of least conductance.

Edges are weighted by how much of their ends' neighbourhoods they share, so that hubs do not
spread the walk, and a larger set has to earn its size.
"""

import numpy as np

from motifcut.cuts.constraints import Constraints
from motifcut.cuts.query import Query
from motifcut.cuts.sweep import weighted_sweep
from motifcut.graph.core import Graph
from motifcut.graph.subgraph import neighbourhood
from motifcut.motif.index import motif_index
from motifcut.motif.pattern import clique
from motifcut.motif.weights import Weights, on_edges
from motifcut.runtime.arrays import Array, row_of_each
from motifcut.solvers.diffusion import diffuse

_ALPHA = 0.95
#: The walk covers about this many times the seed's own weight.
_REACH = 500
#: What a set must gain in conductance to be worth e times as many nodes.
_SIZE_PENALTY = 0.1
_LEVELS = 1024


def _similarities(graph: Graph) -> Weights:
    """The squared cosine of two closed neighbourhoods, in whole steps."""
    shared, sizes = motif_index(graph, clique(3)).weights.data + 2.0, graph.degrees + 1
    squares = shared**2 / (sizes[row_of_each(graph.indptr)] * sizes[graph.indices])
    return on_edges(graph, (squares * _LEVELS + 1).astype(np.int32))


def community(query: Query, constraints: Constraints) -> Array | None:
    """The best prefix within the size and volume limits, if the walk reaches one."""
    graph = query.index.graph
    weights = graph._keep("similarities", lambda: _similarities(graph))
    reach = _REACH * max(constraints.sizes[0] // 10, 1) * weights.degrees[query.seed]
    diffusion = diffuse(weights, query.seed, _ALPHA, 1 / reach)
    if query.complete is not None:  # a weight depends on the degrees at both ends
        query.rely_on(neighbourhood(graph, diffusion.nodes))
    profile = weighted_sweep(weights, diffusion.order(weights.degrees), 0)
    sizes = np.arange(1, len(profile.order) + 1)
    costs = profile.cuts / profile.volumes + _SIZE_PENALTY * np.log(sizes)
    volumes = np.cumsum(query.index.degrees[profile.order])
    allowed = (
        (constraints.sizes[0] <= sizes)
        & (sizes <= constraints.sizes[1])
        & (volumes <= constraints.max_volume)
    )
    return profile.order[: np.where(allowed, costs, np.inf).argmin() + 1] if allowed.any() else None
