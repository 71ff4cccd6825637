"""Run a local method from each of many seeds. Threads share the seeds."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace

import numpy as np

from motifcut.api.clusters import Outcome, make_cluster, notify_of_rounding
from motifcut.cuts.conductance import reported
from motifcut.cuts.constraints import Constraints, NoCluster
from motifcut.cuts.query import Query, on_patches, whole_graph_query
from motifcut.cuts.scope import require_instances
from motifcut.graph.core import Graph
from motifcut.graph.names import unknown_node
from motifcut.method.found import Found
from motifcut.motif.index import MotifIndex
from motifcut.results.result import Cluster
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import InputError, require
from motifcut.runtime.threads import parallel_map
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
    seeds = index.graph.numbers([cluster.seed for cluster in clusters]).tolist()
    answers = [(seed, one.conductance or 0) for seed, one in zip(seeds, clusters, strict=True)]
    if doubtful := index.units.seeds_in_doubt(answers):
        first = index.graph.ids[doubtful[:1]].tolist()[0]
        notify_of_rounding(
            f" for {len(doubtful):,} of the seeds, such as {first!r}" if len(seeds) > 1 else ""
        )


def _solve(method: Callable[[Query], Found], query: Query, refine: bool) -> Found:
    options, alone = getattr(method, "keywords", {}), np.array([query.seed], np.int32)
    # A community is found on the edges, so its seed need not lie in an instance.
    walked = query.index.graph if _seeks_community(method) else query.index
    if walked.degrees[query.seed] == 0:
        return Found(alone, levels=(alone,) if options.get("levels") else None)
    found = method(query)
    if not refine:
        return found
    constraints = Constraints(
        query.index, query.total_volume, pinned=query.seed, rely_on=query.rely_on
    )
    return replace(found, nodes=refined(constraints, found.nodes))


def run_local(
    method: Callable[[Query], Found],
    index: MotifIndex,
    *,
    seeds: Sequence[Hashable],
    refine: bool = False,
) -> Outcome:
    numbers, unknown = _known_seeds(index.graph, seeds)
    require(
        not (refine and getattr(method, "keywords", {}).get("levels")),
        "--refine would move the cluster out of its levels; give one of the two",
    )

    def answer(query: Query) -> tuple[Cluster, Array | None] | NoCluster:
        try:
            found = _solve(method, query, refine)
        except NoCluster as error:
            return error
        query.rely_on(found.nodes)
        score = reported(query.index, found.nodes, total_volume=query.total_volume)
        cluster = make_cluster(query.index, found.nodes, score, query.seed)
        if found.levels is not None:
            ids = query.index.graph.ids
            levels = tuple(tuple(ids[np.sort(nodes)].tolist()) for nodes in found.levels)
            cluster = replace(cluster, levels=levels)
        return cluster, found.profile.conductances if found.profile and len(numbers) == 1 else None

    if len(numbers) == 1 and index.is_worth_a_patch():
        require_instances(index)
        replies = [on_patches(whole_graph_query(index, numbers[0]), answer)]
    else:
        index.prepare_queries(len(numbers))
        require_instances(index)
        queries = [whole_graph_query(index, number) for number in numbers]
        replies = parallel_map(answer, queries, "seeds")
    answers = [reply for reply in replies if not isinstance(reply, NoCluster)]
    refusals = [reply for reply in replies if isinstance(reply, NoCluster)]
    if not answers:
        raise refusals[0]
    if refusals:
        notify(f"{len(refusals):,} seeds were skipped; for one, {refusals[0]}")
    clusters = [cluster for cluster, _ in answers]
    if lone := [cluster.seed for cluster in clusters if (cluster.size, cluster.volume) == (1, 0)]:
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
    return Outcome(clusters, index.units.volume(index), details, None, answers[0][1], kind="seeded")
