from itertools import combinations

import naive
import networkx as nx
import numpy as np
import pytest
from helpers import index_of, networks, seeds, weight_table
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import motifcut
from motifcut.cuts.constraints import Constraints
from motifcut.motif.notation import parse_motif
from motifcut.runtime.budget import limited
from motifcut.solvers.refine import refine

motifs = st.sampled_from(["edge", "triangle", "clique4", "paw", "wedge:edges", "paw@0,3"])
CAVES = nx.relaxed_caveman_graph(8, 8, 0.1, seed=3)


def instances_of(network, motif):
    instances = [nodes for nodes, _ in naive.instances(network, parse_motif(motif))]
    assume(instances)
    return instances


@given(networks(9), motifs, seeds, st.sampled_from([None, "1B"]))
def test_refining_ends_where_no_move_helps_and_never_does_harm(network, motif, seed, memory):
    instances = instances_of(network, motif)
    nodes = np.random.default_rng(seed).permutation(sorted(naive.degrees(instances)))
    start = nodes[: 1 + seed % (len(nodes) - 1)]
    with limited(memory_limit=memory):
        index = index_of(network, motif)
        end = set(refine(Constraints(index, index.total_volume), start).tolist())
    reached = naive.conductance(instances, end)
    assert reached <= naive.conductance(instances, start.tolist())
    if ":edges" not in motif:  # there, only nodes with weight to the set are tried
        moved = (naive.conductance(instances, end ^ {node}) for node in nodes.tolist())
        assert all(other is None or other >= reached for other in moved)


@given(networks(9), motifs)
def test_best_is_exact_on_tiny_graphs_and_the_bound_holds(network, motif):
    optimum = float(naive.optimum(naive.largest_component(instances_of(network, motif))))
    result = motifcut.best(network, motif)
    assert result.conductance == result.lower_bound == optimum
    assert result.optimal


@given(networks(10), st.integers(1, 6), st.integers(0, 3))
def test_best_keeps_size_limits(network, low, slack):
    instances = naive.largest_component(instances_of(network, "triangle"))
    nodes = sorted(naive.degrees(instances))
    sets = [
        one
        for size in range(low, min(low + slack + 1, len(nodes)))
        for one in combinations(nodes, size)
        if 2 * naive.volume(instances, one) <= naive.volume(instances, nodes)
    ]
    if not sets:
        with pytest.raises(motifcut.InputError, match="no cluster can have"):
            motifcut.best(network, min_size=low, max_size=low + slack)
        return
    result = motifcut.best(network, min_size=low, max_size=low + slack)
    assert low <= len(result.nodes) <= low + slack
    assert result.conductance == float(min(naive.conductance(instances, one) for one in sets))


@settings(max_examples=12)
@given(seeds, st.sampled_from(["edge", "triangle", "clique4"]))
def test_best_is_never_above_another_method(seed, motif):
    graph = motifcut.generate("plc", 150, triangle_probability=0.9, random_seed=seed).graph
    result = motifcut.best(graph, motif)
    for method in ("psmc", "psmc-plus", "hsc", "kcore", "densest"):
        plain, refined = (
            motifcut.run(method, graph, motif, refine=flag).conductance for flag in (False, True)
        )
        assert result.lower_bound <= (refined or 1) <= (plain or 1) >= result.conductance


@settings(max_examples=10)
@given(seeds, st.sampled_from(["edge", "triangle", "clique4"]), st.booleans())
def test_sized_clusters_are_the_light_side_and_beat_louvains_parts(seed, motif, connected):
    graph = motifcut.generate("lfr", 400, mixing=0.25, random_seed=seed).graph
    result = motifcut.best(graph, motif, min_size=30, max_size=120, top=2, connected=connected)
    joined = nx.Graph(list(weight_table(index_of(graph, motif).weights)))
    for cluster in result.clusters:
        assert 30 <= cluster.size <= 120
        assert 2 * cluster.volume <= result.total_volume
        assert not connected or nx.is_connected(joined.subgraph(cluster.nodes))
    assert result.conductance <= result.clusters[1].conductance
    if nx.is_connected(joined):
        parts = motifcut.motif_louvain(graph, motif).clusters
        fitting = [part.conductance for part in parts if 30 <= part.size <= 120]
        assert result.conductance <= min(fitting, default=1)


def test_a_size_that_only_the_heavy_side_has_is_refused():
    with pytest.raises(motifcut.InputError, match="at most half the volume"):
        motifcut.best(CAVES, min_size=50)


def test_the_plot_marks_only_the_edges_of_cut_instances():
    network = nx.disjoint_union(nx.complete_graph(6), nx.complete_graph(12))
    network.add_edges_from([(0, 6), (0, 7), (1, 8), (2, 9), (3, 10)])
    cluster, by_size = motifcut.best(network).plot().axes
    assert cluster.get_xlabel().startswith("1 cut instance;")
    assert [len(lines.get_segments()) for lines in cluster.collections[:3]] == [3, 15, 2]
    assert by_size.get_yscale() == "log"


def test_top_gives_disjoint_clusters_within_the_limits():
    clusters = motifcut.best(CAVES, "edge", top=4, min_size=6, max_size=9).clusters
    assert [6 <= one.size <= 9 and one.conductance < 0.3 for one in clusters] == [True] * 4
    assert len({node for one in clusters for node in one.nodes}) == sum(
        one.size for one in clusters
    )


@given(networks(14), st.sampled_from([2, 3, 4]), st.sampled_from([None, 2, 4]))
def test_best_local_is_joined_and_light(network, size, max_size):
    instances = naive.cliques(network, size)
    assume(instances)
    joined = nx.Graph(list(naive.weights(instances)))
    result = motifcut.best_local(
        network, f"clique{size}", seed_node=list(joined), max_size=max_size
    )
    for cluster in result.clusters:
        assert nx.is_connected(joined.subgraph(cluster.nodes))
        assert 2 * cluster.volume <= result.total_volume
        assert cluster.size <= (max_size or cluster.size)


def test_the_community_goal_finds_the_seeds_own_group():
    network = nx.ring_of_cliques(30, 7)
    assert motifcut.best_local(network, "edge", seed_node=10, goal="community").nodes == tuple(
        range(7, 14)
    )
    assert len(motifcut.best_local(network, "edge", seed_node=10).nodes) > 50


def test_size_limits_that_cannot_be_met_are_explained():
    network = nx.disjoint_union(nx.complete_graph(3), CAVES)
    with pytest.raises(motifcut.InputError, match="joined to seed 0"):
        motifcut.best_local(network, seed_node=0, min_size=5)
    batch = motifcut.best_local(network, seed_node=[0, 10], min_size=5)
    assert ([one.seed for one in batch.clusters], "skipped" in batch.notices[0]) == ([10], True)
    with pytest.raises(motifcut.InputError, match="at least 5 and at most 4"):
        motifcut.best(network, min_size=5, max_size=4)


@pytest.mark.parametrize(
    ("method", "options"), [("best", {}), ("best-local", {"seed_node": [1, 20]})]
)
def test_a_time_limit_gives_the_best_so_far(method, options):
    graph = motifcut.read_graph(CAVES)
    assert not motifcut.run(method, graph, **options).details["stopped_early"]
    early = motifcut.run(method, graph, time_limit=1e-9, **options)
    assert early.details["stopped_early"]
    assert all(one.conductance <= 1 for one in early.clusters)


def test_ranking_in_steps_equals_ranking_at_once():
    index = index_of(nx.karate_club_graph(), "triangle")
    constraints = Constraints(index, index.total_volume, max_volume=index.total_volume // 2)
    random = np.random.default_rng(0)
    sets = [random.choice(34, random.integers(1, 25), replace=False) for _ in range(40)] * 2
    stepwise = []
    for nodes in sets:
        stepwise = constraints.ranked([nodes], stepwise)
    at_once = constraints.ranked(sets)
    assert 10 < len(at_once) < 40
    assert [(r, n.tolist()) for r, n in stepwise] == [(r, n.tolist()) for r, n in at_once]


def test_no_eigenvector_is_begun_after_the_time_limit(monkeypatch):
    def begun(*_):
        raise AssertionError("a step began after the limit")

    graph = motifcut.read_graph(CAVES)
    motifcut.psmc(graph)  # the instances must be known, or there is no answer to fall back on
    monkeypatch.setattr("motifcut.solvers.spectral.eigen.Laplacian", begun)
    assert motifcut.best(graph, time_limit=1e-9).details["stopped_early"]
    with pytest.raises(AssertionError, match="began"):
        motifcut.best(graph)


@pytest.mark.parametrize(
    ("name", "keywords", "least"),
    [("one_swap", {"max_size": 7}, 0.141), ("near_miss", {"motif": "edge"}, 0.176)],
)
def test_optima_that_single_moves_miss(real_data, name, keywords, least):
    result = motifcut.best(real_data / f"data/cases/{name}.txt", **keywords)
    assert result.conductance == pytest.approx(least, abs=5e-4)
