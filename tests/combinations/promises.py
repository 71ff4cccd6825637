"""What the manual promises of each kind of method, checked against the plain definitions."""

import math
from dataclasses import replace
from itertools import chain, combinations, pairwise
from statistics import fmean

import networkx as nx
import numpy as np
from combinations import plain
from pytest import approx

#: Sums of the same real weights differ by their order.
_SLACK = 1e-9


def _exactly(value):
    return None if value == math.inf else approx(value, rel=_SLACK, abs=0)


def _check_scores(run, result, scope):
    instances = run.input.instances
    assert result.total_volume == _exactly(instances.degrees[scope].sum())
    sets = [run.numbers(cluster.nodes) for cluster in result.clusters]
    for cluster, *scores in zip(result.clusters, *instances.scores(sets, scope), strict=True):
        assert [cluster.cut, cluster.volume, cluster.conductance] == list(map(_exactly, scores))


def _fits(run, size):
    return (run.row.get("min_size") or 1) <= size <= (run.row.get("max_size") or math.inf)


def _is_one_piece(run, nodes):
    return nx.is_connected(run.input.instances.joined.subgraph(nodes))


def _check_f1(run, result):
    def f1(cluster):
        nodes = set(run.numbers(cluster.nodes))
        return max(2 * len(nodes & {*part}) / (len(nodes) + len(part)) for part in run.input.truth)

    if run.row["truth"]:
        assert result.scores["f1"] == approx(fmean(map(f1, result.clusters)))


def _check_refining(run, result):
    if run.row["refine"]:
        before = run.plainly(refine=False).clusters
        for old, new in zip(before, result.clusters, strict=True):
            if old.conductance is not None:
                assert new.conductance <= old.conductance * (1 + _SLACK), "refining did harm"


def _check_bound(run, result, scope):
    sets = [run.numbers(result.nodes), *run.input.instances.known_sets(scope)]
    _, volumes, conductances = run.input.instances.scores(sets, scope)
    assert 0 <= result.lower_bound <= conductances.min() * (1 + _SLACK), "the bound is false"
    if result.optimal:
        is_better = conductances < result.conductance * (1 - _SLACK)
        for place in np.flatnonzero(is_better & (2 * volumes <= result.total_volume)):
            nodes = sets[place]
            is_apart = run.row["connected"] and not _is_one_piece(run, nodes)
            assert is_apart or not _fits(run, len(nodes)), f"{nodes} beats the optimum"


def _whole(run, result):
    sets = [run.numbers(cluster.nodes) for cluster in result.clusters]
    members = list(chain(*sets))
    assert len(members) == len(set(members))
    assert len(sets) <= run.row.get("top", 1)
    scopes = [one for one in run.input.instances.scopes(run.row["scope"]) if {*members} <= {*one}]
    assert scopes, "the cluster leaves the scope"
    _check_scores(run, result, scopes[0])
    for nodes in sets:
        assert _fits(run, len(nodes))
        assert not run.row.get("connected") or _is_one_piece(run, nodes)
    if result.lower_bound is not None:
        _check_bound(run, result, scopes[0])
    _check_f1(run, result)
    _check_refining(run, result)


def _local(run, result):
    seeds = [seed for cluster in result.clusters for seed in cluster.seeds or [cluster.seed]]
    if run.row.get("together"):
        assert [(one.seed, one.seeds) for one in result.clusters] == [(None, tuple(run.seeds))]
    is_skipping = run.row.get("min_size") and any("skipped" in line for line in result.notices)
    assert seeds == [seed for seed in run.seeds if seed in seeds or not is_skipping]
    _check_scores(run, result, run.input.nodes)
    for cluster in result.clusters:
        assert {*(cluster.seeds or [cluster.seed])} <= {
            *min(cluster.levels or [cluster.nodes], key=len)
        }
        is_in_no_instance = (cluster.size, cluster.volume) == (1, 0)
        assert _fits(run, cluster.size) or is_in_no_instance
        if run.row.get("goal") == "conductance" and not is_in_no_instance:
            assert _is_one_piece(run, run.numbers(cluster.nodes))
        if run.row.get("levels"):
            assert cluster.nodes in cluster.levels
            assert all({*small} < {*large} for small, large in pairwise(cluster.levels))
    _check_f1(run, result)
    _check_refining(run, result)


def _check_levels(run, result):
    assert tuple(cluster.nodes for cluster in result.clusters) in result.levels
    for level in result.levels:
        assert sorted(run.numbers(chain(*level))) == run.input.nodes
    for coarse, fine in pairwise(result.levels):
        assert all(any({*part} <= {*outer} for outer in coarse) for part in fine)


def _rand_index(*partitions):
    one, other = ({*chain(*(combinations(sorted(x), 2) for x in parts))} for parts in partitions)
    return 1 - len(one ^ other) / math.comb(sum(map(len, partitions[0])), 2)


def _partition(run, result):
    row, scores = run.row, result.scores
    parts = [run.numbers(cluster.nodes) for cluster in result.clusters]
    assert sorted(chain(*parts)) == run.input.nodes
    assert all(len(one) >= len(other) for one, other in pairwise(parts))
    assert scores["modularity"] == approx(plain.modularity(run.input.edges, parts), abs=_SLACK)
    if row["scoring"] == "none":
        assert {cluster.conductance for cluster in result.clusters} == {None}
    else:
        _check_scores(run, result, run.input.nodes)
        expected = plain.modularity(run.input.instances.matrix, parts)
        assert scores.get("motif_modularity") == approx(expected, abs=_SLACK)
    if row.get("clusters") and row.get("kernel") not in ("louvain", "mappr"):
        assert len(parts) <= row["clusters"]
    if result.details.get("goal") == "roles":
        blocks = np.array(result.details["blocks"])
        graph = replace(result._graph, directed=result.details["directed"])
        links = blocks.sum() if graph.directed else np.triu(blocks).sum()
        assert (len(blocks), links) == (len(parts), graph.edge_count)
    elif row["method"] == "best-partition" and not (row["clusters"] or row["resolution"]):
        assert scores["modularity"] >= -_SLACK, "it is worse than no division"
    if row.get("levels"):
        _check_levels(run, result)
    if row["truth"]:
        assert scores["rand"] == approx(_rand_index(parts, run.input.truth))


def _cover(run, result):
    size = plain.terms(run.row["motif"])[0].size
    network = nx.Graph(map(run.numbers, run.network.edges()))
    groups = [sorted(run.numbers(cluster.nodes)) for cluster in result.clusters]
    assert sorted(groups) == sorted(map(sorted, nx.community.k_clique_communities(network, size)))
    assert all(len(one) >= len(other) for one, other in pairwise(groups))
    if run.row["scoring"] == "none":
        assert {cluster.conductance for cluster in result.clusters} == {None}
    else:
        _check_scores(run, result, run.input.nodes)
    _check_f1(run, result)
    assert not run.row["truth"] or 0 <= result.scores["onmi"] <= 1


def _check_classes(run, cluster):
    nodes = set(run.numbers(cluster.nodes))
    known = {f"c{n}": part for n, part in enumerate(run.input.truth) if run.row["truth"]}
    shared = {name: len(nodes & {*part}) for name, part in known.items() if nodes & {*part}}
    f1 = {name: count / (len(nodes) + len(known[name])) for name, count in shared.items()}
    assert f1.get(cluster.matched_class) == max(f1.values(), default=None)
    assert cluster.classes == (shared if known and run.method.kind == "partition" else None)


_KINDS = {"whole": _whole, "local": _local, "partition": _partition, "cover": _cover}


def check(run, result):
    for cluster in result.clusters:
        assert 0 < cluster.size == len(cluster.nodes) == len(set(cluster.nodes))
        _check_classes(run, cluster)
    _KINDS[run.method.kind](run, result)
