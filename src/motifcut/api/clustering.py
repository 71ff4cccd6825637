"""Run a method, or score a given set of nodes."""

import inspect
import math
from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cache, partial
from typing import Any, Unpack

from motifcut.api.call import Call, calling, split_common
from motifcut.api.clusters import Outcome, make_cluster, with_truth
from motifcut.api.cover import run_cover, score_cover
from motifcut.api.given import given_nodes
from motifcut.api.keywords import TRIANGLE, Common, GraphLike, GroupsFormat, Motifs, Unasked
from motifcut.api.local import run_local
from motifcut.api.partition import cluster_count, labels_of, run_partition, score_partition
from motifcut.api.whole import run_whole
from motifcut.cuts.conductance import reported
from motifcut.cuts.scope import require_instances
from motifcut.graph.names import names_of
from motifcut.io.truth import Truth
from motifcut.method.needs import check_needs
from motifcut.method.registry import Method, find_method
from motifcut.motif.index import MotifIndex
from motifcut.results.result import Result
from motifcut.runtime.arrays import union
from motifcut.runtime.budget import STOPPED_EARLY, notify, softened, stage
from motifcut.runtime.errors import LimitError, require
from motifcut.runtime.files import PathLike
from motifcut.runtime.options import resolve
from motifcut.runtime.random import check_seed
from motifcut.runtime.time_limit import in_overtime, within_time_limit


@cache
def _loaded(method: Method) -> tuple[Callable[..., Any], bool]:
    function = method.load()
    return function, "random_seed" in inspect.signature(function).parameters


def _bound(method: Method, options: dict[str, Any], random_seed: int) -> Callable[..., Any]:
    function, is_random = _loaded(method)
    own = {option.name: options[option.name] for option in method.own_options}
    return partial(function, **own, **({"random_seed": random_seed} if is_random else {}))


def _result(
    call: Call,
    name: str,
    indexes: list[MotifIndex],
    outcome: Outcome,
    truth: Truth | None,
    options: dict[str, Any],
    random_seed: int | None,
) -> Result:
    index, names = indexes[0], [index.name for index in indexes]
    outcome = with_truth(outcome, truth, index.graph) if truth else outcome
    volume, details = outcome.total_volume, outcome.details
    if volume is not None:
        details = {"instances": index.units.count(index), **details}
    parameters = {"method": name, "motif": names if len(names) > 1 else names[0], **options}
    named = (replace(one, names=names_of(index.graph, one.nodes)) for one in outcome.clusters)
    return Result(
        name,
        names[0],
        tuple(named if index.graph.label else outcome.clusters),
        volume,
        details,
        outcome.scores,
        outcome.lower_bound,
        index.graph,
        outcome.profile,
        _motif=index.source.motif,
        _order=outcome.order,
        optimal=outcome.optimal,
        levels=outcome.levels,
        kind=outcome.kind,
        **call.measured(index.graph, parameters, random_seed),
    )


def _prepare(index: MotifIndex, kind: str) -> None:
    """Keep the time limit in what a method needs before it has anything to fall back on."""
    within_time_limit(lambda: index.degrees)
    with softened():
        if kind == "whole":
            in_overtime(lambda: index.components)
        elif kind == "local":
            in_overtime(index.prepare_queries)


@contextmanager
def _naming_a_remedy(method: Method, index: MotifIndex) -> Iterator[None]:
    """A published method has no answer so far at its time limit, so say what would have one."""
    try:
        yield
    except LimitError as error:
        is_bare = error.limit == "time" and ";" not in str(error)
        if is_bare and method.kind in ("whole", "local") and index.form.remedy:
            raise LimitError(f"{error}; {index.form.remedy}", "time") from None
        raise


def run(
    method: str,
    graph: GraphLike,
    motif: Motifs | None = None,
    *,
    truth: Any = None,
    truth_format: GroupsFormat | None = None,
    truth_column: str | None = None,
    random_seed: int = 0,
    **keywords: Any,
) -> Result:
    """Run a method by name. `motifcut.psmc(graph)` is `run("psmc", graph)`.

    Parameters
    ----------
    method
        A name from `methods()`.
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif
        A name from `motifs()`, or a pattern such as "0-1,1-2,2-3". By default the triangle,
        or the edge for `leiden` and `infomap`.
    truth, truth_format, truth_column
        Known communities to score against: a path, lists of ids, or labels by node. For a file,
        the format says whether it has a label a node or a community a line, and the column,
        by name or number, which column or node attribute holds the classes. Alone, the column
        names one of the graph's own attributes.
    random_seed
        The same seed gives the same result, on any number of threads.
    **keywords
        The method's own options, and for a local method `seed_node` or `seeds`. Also the limits
        (`threads`, `time_limit`, `memory_limit`), the reading options of `read_graph`, and
        `non_induced` and `weights_on` for the motif.

    Returns
    -------
    Result

    Examples
    --------
    >>> import networkx
    >>> run("psmc", networkx.les_miserables_graph()).clusters[0].size
    7
    """
    chosen = find_method(method)
    common, given = split_common(keywords)
    seed_node, seed_list = (
        given.pop(name, None) if chosen.kind == "local" else None for name in ("seed_node", "seeds")
    )
    options = resolve(chosen.options, given, chosen.name)
    random_seed = check_seed(random_seed)
    motif = Unasked(chosen.default_motif) if motif is None else motif
    motifs: list[Any] = list(motif) if isinstance(motif, list | tuple) else [motif]
    require(
        len(motifs) == 1 or (motifs and chosen.many_motifs),
        f"{chosen.name} takes one motif; a union is written as edge+triangle",
    )
    _loaded(chosen)
    with calling(common) as call:
        indexes = call.indexes(graph, motifs)
        graph = indexes[0].graph
        check_needs(chosen, indexes[0])
        known = call.truth(truth, graph, truth_format, column=truth_column)
        if "clusters" in options and (options["clusters"] or chosen.needs_clusters):
            options["clusters"] = cluster_count(options["clusters"], graph, known, chosen.name)
        function = _bound(chosen, options, random_seed)
        shared = {option.name: options[option.name] for option in chosen.shared_options}
        if chosen.anytime and "refine" in shared:
            shared["refine"] = False  # it has refined within its own rules
        searched = indexes
        if chosen.anytime:  # which are our own, and promise only an exact score
            searched = within_time_limit(lambda: [index.guide for index in indexes])
        if chosen.anytime and call.budget.deadline < math.inf:
            _prepare(searched[0], chosen.kind)
        if chosen.kind == "local":
            seeds = given_nodes(seed_node, graph) + call.nodes(seed_list, graph, "seeds")
            options["seeds"] = shared["seeds"] = seeds

        def work() -> Outcome:
            if chosen.kind == "partition":
                return run_partition(function, searched, known, **shared)
            runner: Any = {"local": run_local, "whole": run_whole, "cover": run_cover}[chosen.kind]
            return runner(function, searched[0], **shared)

        with (
            stage("method"),
            softened() if chosen.anytime else _naming_a_remedy(chosen, indexes[0]),
        ):
            outcome = within_time_limit(work)
        if chosen.anytime:
            outcome.details["stopped_early"] = STOPPED_EARLY in call.budget.notices
        return _result(call, chosen.name, indexes, outcome, known, options, random_seed)


def score(
    graph: GraphLike,
    nodes: Iterable[Hashable] | PathLike | None = None,
    motif: str = TRIANGLE,
    *,
    partition: Any = None,
    partition_format: GroupsFormat | None = None,
    cover: Any = None,
    cover_format: GroupsFormat | None = None,
    truth: Any = None,
    truth_format: GroupsFormat | None = None,
    truth_column: str | None = None,
    **common: Unpack[Common],
) -> Result:
    """The exact motif conductance of a set of nodes, against the whole graph's volume.

    Or the scores of a `partition` or a `cover`, given in any way that a truth can be.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    nodes
        Ids, a `Result`, or a file of either.
    motif
        A name from `motifs()`, or a pattern such as "0-1,1-2,2-3".
    partition, partition_format
        In place of `nodes`.
    cover, cover_format
        In place of either: groups that may overlap, and may leave nodes out.
    truth, truth_format, truth_column
        Known communities to score against: a path, lists of ids, or labels by node. For a file,
        the format says whether it has a label a node or a community a line, and the column,
        by name or number, which column or node attribute holds the classes. Alone, the column
        names one of the graph's own attributes.

    Returns
    -------
    Result

    Examples
    --------
    >>> import networkx
    >>> score(networkx.barbell_graph(4, 0), [0, 1, 2, 3]).conductance
    0.0
    """
    require(
        sum(given is not None for given in (nodes, partition, cover)) == 1,
        "give either the nodes or the partition to score, or else a cover",
    )
    with calling(common) as call:
        index = call.index(graph, motif)
        known = call.truth(truth, index.graph, truth_format, column=truth_column)
        with stage("method"):
            if parts := call.truth(partition, index.graph, partition_format, "partition"):
                outcome = score_partition(index, labels_of(parts, index.graph), known, "exact")
            elif groups := call.truth(cover, index.graph, cover_format, "cover"):
                outcome = score_cover(index, groups.communities, "exact")
            else:
                outcome = _score_set(index, call.nodes(nodes, index.graph, "nodes"))
        return _result(call, "score", [index], outcome, known, {}, None)


def _score_set(index: MotifIndex, nodes: list[Hashable]) -> Outcome:
    require(nodes, "there are no nodes to score")
    numbers = union(index.graph.numbers(nodes))
    index.prepare_score()
    require_instances(index)
    clusters = [make_cluster(index, numbers, reported(index, numbers))]
    if clusters[0].conductance is None:
        notify("one side of this cut lies in no instance, so it has no conductance")
    return Outcome(clusters, index.units.volume(index))
