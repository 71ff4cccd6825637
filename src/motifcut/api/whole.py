"""Run a method that finds one cluster of the whole graph."""

from collections.abc import Callable

from motifcut.api.clusters import Outcome, make_cluster, notify_of_rounding
from motifcut.cuts.conductance import reported
from motifcut.cuts.constraints import Constraints
from motifcut.cuts.scope import Scope, choose_scope
from motifcut.method.found import Found
from motifcut.motif.index import MotifIndex
from motifcut.runtime.budget import notify
from motifcut.solvers.refine import refine as refined


def run_whole(
    method: Callable[[Scope], Found],
    index: MotifIndex,
    *,
    scope: str,
    refine: bool = False,
) -> Outcome:
    chosen = choose_scope(index, scope)
    found = method(chosen)
    sets = [found.nodes, *found.more]
    if refine:
        sets = [refined(Constraints(index, chosen.volume), found.nodes)]
    clusters = [make_cluster(index, nodes, reported(index.exact, nodes, chosen)) for nodes in sets]
    if chosen.volume < index.total_volume:
        notify(
            f"the largest of {chosen.components:,} motif components ({len(chosen.nodes):,} nodes) "
            "is treated as the graph; --scope all lifts that"
        )
    if clusters[0].conductance is None:
        notify("the cluster holds every instance, so it has no conductance")
    least = min((cluster.conductance for cluster in clusters if cluster.conductance), default=0)
    if index.units.may_hide_a_cluster(least, chosen.nodes):
        notify_of_rounding()
    details = {"components": chosen.components, "scope_nodes": len(chosen.nodes), **found.details}
    return Outcome(
        clusters,
        index.units.volume(index, chosen.nodes),
        details,
        profile=found.profile.conductances if found.profile else found.by_size,
        lower_bound=found.lower_bound,
        optimal=found.optimal,
        order=index.graph.ids[found.profile.order] if found.profile else None,
    )
