"""Run a local method from each of many seeds, which threads share, or from all together."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from motifcut.api.clusters import Outcome, make_cluster, notify_of_rounding
from motifcut.cuts.conductance import reported
from motifcut.cuts.constraints import Constraints, NoCluster
from motifcut.cuts.query import Query, on_patches, whole_graph_query
from motifcut.cuts.scope import joins, require_instances
from motifcut.graph.core import Graph
from motifcut.graph.names import named_seeds, seeds_of, unknown_node
from motifcut.method.found import Found
from motifcut.motif.index import MotifIndex, motif_index
from motifcut.motif.pattern import clique
from motifcut.results.result import Cluster
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import InputError, require
from motifcut.runtime.threads import parallel_map
from motifcut.solvers.ball import joining_ball
from motifcut.solvers.refine import refine as refined

#: Near matches are slow to find, and a long list of them helps nobody.
_MOST_NAMED = 3


def _known_seeds(graph: Graph, seeds: Sequence[Hashable]) -> tuple[list[int], list[Hashable]]:
    require(seeds, "a local method needs a seed: give --seed-node ID or --seeds FILE")
    numbers = graph._find(seeds).tolist()
    unknown = [seed for seed, number in zip(seeds, numbers, strict=True) if number < 0]
    if len(unknown) == len(seeds):
        raise InputError(f"seed {unknown_node(graph, unknown[0])}")
    for seed in unknown[:_MOST_NAMED]:
        notify(f"seed {unknown_node(graph, seed)}; it was skipped")
    if len(unknown) > _MOST_NAMED:
        notify(
            f"{len(unknown):,} seeds in all are not in the graph; details.unknown_seeds lists them"
        )
    return [number for number in numbers if number >= 0], unknown


def _seeks_community(method: Callable[[Query], Found]) -> bool:
    return getattr(method, "keywords", {}).get("goal") == "community"


def _check_rounding(index: MotifIndex, clusters: Sequence[Cluster]) -> None:
    seeds = index.graph.numbers([seed for one in clusters for seed in seeds_of(one)]).tolist()
    conductances = [one.conductance or 0 for one in clusters for _ in seeds_of(one)]
    answers = list(zip(seeds, conductances, strict=True))
    if doubtful := index.units.seeds_in_doubt(answers):
        first = index.graph.ids[doubtful[:1]].tolist()[0]
        notify_of_rounding(
            f" for {len(doubtful):,} of the seeds, such as {first!r}" if len(clusters) > 1 else ""
        )


def _require_joined(query: Query, on_edges: bool) -> None:
    """Refuse seeds that no cluster could join."""
    index, graph, seeds = query.index, query.index.graph, query.seeds
    query.rely_on(seeds)
    if on_edges:
        joining_ball(query, motif_index(graph, clique(2)).weights, "the graph")
        return
    remedy = "; best-local with --goal community needs only a path of edges"
    if len(lone := seeds[index.degrees[seeds] == 0]):
        raise InputError(
            f"no instance of {index.name} holds {named_seeds(graph, lone)}, so none can join all "
            f"the seeds{remedy}"
        )
    joining_ball(query, index.weights, f"the motif {index.name}")


def _solve(method: Callable[[Query], Found], query: Query, refine: bool) -> Found:
    options, alone = getattr(method, "keywords", {}), query.seeds
    # A community is found on the edges, so its seed need not lie in an instance.
    walked = query.index.graph if _seeks_community(method) else query.index
    if len(query.seeds) > 1:
        _require_joined(query, _seeks_community(method))
    elif walked.degrees[query.seed] == 0:
        return Found(alone, levels=(alone,) if options.get("levels") else None)
    found = method(query)
    if not refine:
        return found
    constraints = Constraints(
        query.index, query.total_volume, pinned=query.seeds, rely_on=query.rely_on
    )
    return replace(found, nodes=refined(constraints, found.nodes))


def run_local(
    method: Callable[[Query], Found],
    index: MotifIndex,
    *,
    seeds: Sequence[Hashable],
    refine: bool = False,
    together: bool = False,
) -> Outcome:
    numbers, unknown = _known_seeds(index.graph, seeds)
    options = getattr(method, "keywords", {})
    groups = [list(dict.fromkeys(numbers))] if together else [[number] for number in numbers]
    if len(groups[0]) > (options.get("max_size") or len(numbers)):
        raise InputError(
            f"the {len(groups[0]):,} {named_seeds(index.graph, np.array(groups[0]))} do not fit in "
            f"one cluster of --max-size {options['max_size']}"
        )
    require(
        not (refine and options.get("levels")),
        "--refine would move the cluster out of its levels; give one of the two",
    )

    def answer(query: Query) -> tuple[Cluster, dict[str, Any]] | NoCluster:
        try:
            found = _solve(method, query, refine)
        except NoCluster as error:
            return error
        query.rely_on(found.nodes)
        if (
            len(query.seeds) > 1
            and not _seeks_community(method)
            and not joins(query.index, found.nodes, query.seeds)
        ):
            notify("the seeds lie in several pieces of their cluster; best-local would join them")
        score = reported(query.index.exact, found.nodes, total_volume=query.total_volume)
        cluster, ids = make_cluster(query.index, found.nodes, score), query.index.graph.ids
        named = tuple(ids[query.seeds].tolist())
        cluster = replace(cluster, seeds=named) if together else replace(cluster, seed=named[0])
        if found.levels is not None:
            levels = tuple(tuple(ids[np.sort(nodes)].tolist()) for nodes in found.levels)
            cluster = replace(cluster, levels=levels)
        if not found.profile or len(groups) > 1:
            return cluster, {}
        return cluster, {"profile": found.profile.conductances, "order": ids[found.profile.order]}

    if len(groups) == 1 and index.is_worth_a_patch():
        require_instances(index)
        replies = [on_patches(whole_graph_query(index, groups[0]), answer)]
    else:
        index.prepare_queries(len(groups))
        require_instances(index)
        queries = [whole_graph_query(index, group) for group in groups]
        replies = parallel_map(answer, queries, "seeds")
    answers = [reply for reply in replies if not isinstance(reply, NoCluster)]
    refusals = [reply for reply in replies if isinstance(reply, NoCluster)]
    if not answers:
        raise refusals[0]
    if refusals:
        notify(f"{len(refusals):,} seeds were skipped; for one, {refusals[0]}")
    clusters = [cluster for cluster, _ in answers]
    if lone := [seeds_of(one)[0] for one in clusters if (one.size, one.volume) == (1, 0)]:
        which = (
            f"seed {lone[0]!r} lies"
            if len(lone) == 1
            else f"{len(lone):,} seeds, such as {lone[0]!r}, lie"
        )
        notify(
            f"{which} in no instance of {index.name}; such a seed is its own cluster, with "
            "no conductance"
        )
    if refine or not _seeks_community(method):
        _check_rounding(index, clusters)
    details = {"unknown_seeds": unknown, "seeds_in_no_instance": len(lone)}
    return Outcome(clusters, index.units.volume(index), details, kind="seeded", **answers[0][1])
