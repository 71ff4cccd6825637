"""Our best partition: communities, or roles where those describe a directed graph clearly better.

For each, a rough answer comes first, so that a time limit can stop the search anywhere.
"""

from dataclasses import replace

from motifcut.graph.core import sides
from motifcut.graph.hypergraph import Hypergraph
from motifcut.method.partition.best_partition.communities import find_communities
from motifcut.method.partition.best_partition.roles import Roles
from motifcut.method.problem import Labelled, Problem
from motifcut.motif.pattern import is_directed
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import Unsuited, require

#: Roles are the answer only if they shorten the description this many times as much.
_CLEARLY = 2.5
_ARE_ROLES = (
    "these parts are roles, which describe the arcs far more briefly than communities do; "
    "--goal communities gives those"
)


def best_partition(
    problem: Problem,
    *,
    clusters: int | None = None,
    levels: bool = False,
    goal: str = "auto",
    resolution: float | None = None,
    random_seed: int = 0,
) -> Labelled:
    graph, motifs = problem.graph, (index.source.motif for index in problem.indexes)
    if goal == "roles" and any(motif and is_directed(motif) for motif in motifs):
        graph = replace(graph, directed=True)
    require(not (clusters and resolution), "give --clusters or --resolution, not both")
    if goal == "roles":
        require(not (levels or resolution), "--levels and --resolution are only for communities")
        require(
            not isinstance(graph, Hypergraph), "roles are for graphs, not hypergraphs", Unsuited
        )
        if not graph.directed and graph.arcs is not None and sides(graph) is None:
            notify("the roles ignore directions; if the edges have any, add --directed")
        found, caveat = Roles(graph, clusters, random_seed).best()
    else:
        found, caveat = find_communities(problem, clusters, levels, resolution, random_seed)
    if goal == "auto" and graph.directed and not (levels or resolution):
        roles = Roles(graph, clusters, random_seed)
        other, _ = roles.best()
        new, old = (roles.description_length(one.labels[roles.nodes]) for one in (other, found))
        if other.details["found_by"] == "embedding" and new < _CLEARLY * min(old, 0):
            found, caveat = other, _ARE_ROLES
    if caveat:
        notify(caveat)
    return found
