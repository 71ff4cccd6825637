import math
from itertools import count, product

import networkx as nx
import numpy as np
import pytest
from helpers import command_json, index_of, networks, seeds
from hypothesis import assume, given
from hypothesis import strategies as st

import motifcut
from motifcut.method.partition.best_partition.block_model import (
    description_length,
    next_beliefs,
    settle,
)
from motifcut.method.partition.best_partition.low_pass import Walk, fuse, slow_modes
from motifcut.method.partition.best_partition.merging import merge_down
from motifcut.runtime.budget import STOPPED_EARLY

PLANTED = motifcut.generate("planted", 300, communities=5, mixing=0.3)


def run(graph, *motif, **keywords):
    return motifcut.run("best-partition", graph, *motif, **keywords)


def walk_of(network):
    edges = index_of(network, "edge").weights
    return Walk(edges, fuse(edges, [index_of(network, "triangle").weights]))


@given(networks())
def test_the_walk_matches_its_definition(network):
    assume(network.edges)
    edges = nx.to_numpy_array(network)
    triangles = edges * (edges @ edges)
    matrix = edges + triangles / 2 * min(1, edges.sum() / max(triangles.sum(), 1))
    for centre in network:
        for u, v in product(network[centre], repeat=2):
            matrix[u, v] += (u != v) / network.degree[centre]
    degrees = matrix.sum(axis=1) + 0.2 * matrix.sum(axis=1).mean()
    expected = matrix / np.sqrt(np.outer(degrees, degrees))
    assert walk_of(network).times(np.eye(len(network))) == pytest.approx(expected, abs=1e-5)


def test_repeated_slow_modes_are_all_found():
    walk = walk_of(nx.ring_of_cliques(12, 15))
    matrix = walk.times(np.eye(walk.nodes))
    values, vectors = slow_modes(walk, 30, 0)
    assert values[-12:] == pytest.approx(np.linalg.eigvalsh(matrix)[-12:], abs=1e-4)
    assert (matrix @ vectors)[:, -12:] == pytest.approx((vectors * values)[:, -12:], abs=1e-3)


@given(networks(), seeds)
def test_the_description_length_matches_its_definition(network, seed):
    assume(network.edges)
    nodes, total = len(network), 2 * len(network.edges)
    labels = np.random.default_rng(seed).integers(3, size=nodes)
    seen, expected = np.zeros((2, 4))
    for u, v in product(network, repeat=2):
        block = labels[u] if labels[u] == labels[v] else 3
        seen[block] += network.has_edge(u, v)
        expected[block] += (u != v) * network.degree[u] * network.degree[v]
    expected *= total / expected.sum()
    likelihood = sum(s * math.log(s / e) for s, e in zip(seen, expected, strict=True) if s) / 2
    sizes = np.unique(labels, return_counts=True)[1].tolist()
    ways = math.factorial(nodes) / math.prod(map(math.factorial, [*sizes, len(sizes)]))
    parameters = (len(sizes) - 1) / 2 * (math.log(total / 2) + math.log(nodes / len(sizes)))
    assert description_length(index_of(network, "edge").weights, labels) == pytest.approx(
        math.log(ways) + parameters - likelihood, abs=1e-9
    )


@given(networks(8), seeds)
def test_beliefs_follow_the_expected_likelihood(network, seed):
    assume(network.edges)
    edges = nx.to_numpy_array(network)
    degrees, beliefs = edges.sum(axis=1), np.random.default_rng(seed).dirichlet([1] * 3, len(edges))
    chances = np.outer(degrees, degrees) / degrees.sum()
    seen, expected = beliefs.T @ edges @ beliefs, beliefs.T @ chances @ beliefs
    rates = np.full((3, 3), (seen.sum() - seen.trace() + 1) / (seen.sum() - expected.trace() + 1))
    np.fill_diagonal(rates, ((seen.diagonal() + 1) / (expected.diagonal() + 1)).clip(rates[0, 1]))
    odds = np.tile(beliefs.sum(axis=0) + 1, (len(edges), 1))
    for u, v, r, s in product(network, network, range(3), range(3)):
        if u != v:
            poisson = rates[r, s] ** edges[u, v] * math.exp(-rates[r, s] * chances[u, v])
            odds[u, r] *= poisson ** beliefs[v, s]
    assert next_beliefs(edges @ beliefs, degrees, beliefs, np.ones(len(edges))) == pytest.approx(
        odds / odds.sum(axis=1, keepdims=True)
    )


def test_settling_mends_wrong_labels():
    edges, truth = index_of(nx.ring_of_cliques(4, 10), "edge").weights, np.arange(40) // 10
    assert (settle(edges, (truth + (np.arange(40) % 5 == 0)) % 4) == truth).all()


def test_the_lightest_parts_join_their_closest_neighbours():
    network = nx.disjoint_union_all([nx.complete_graph(size) for size in (6, 3, 4, 7)])
    network.add_edges_from([(6, 9), (7, 10), (8, 0), (11, 13), (12, 14), (12, 1)])
    edges, labels = index_of(network, "edge").weights, np.repeat(range(4), (6, 3, 4, 7))
    assert merge_down(edges, labels, 3)[[0, 6, 9, 13]].tolist() == [0, 1, 1, 2]


@pytest.mark.parametrize("most_work", [0, 1e9])
@given(network=networks(), clusters=st.none() | st.integers(1, 12))
def test_any_graph_gets_the_number_asked_for(most_work, network, clusters):
    assume(network.edges and (clusters or 0) <= len(network))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("motifcut.method.partition.best_partition.communities._MOST_WORK", most_work)
        parts = [one.nodes for one in run(network, clusters=clusters).clusters]
    assert sorted(node for part in parts for node in part) == sorted(network)
    assert clusters in (None, len(parts))


@pytest.mark.parametrize("motif", ["triangle", "edge", ["wedge", "clique4", "clique9"]])
def test_the_number_of_clusters_is_found(motif):
    result = run(PLANTED.graph, motif, truth=PLANTED.communities)
    assert len(result.clusters) == 5
    assert result.scores["nmi"] > 0.97


def test_small_cliques_are_not_merged_and_fragments_stand_alone():
    network = nx.disjoint_union(nx.ring_of_cliques(40, 5), nx.path_graph(3))
    assert [one.size for one in run(network).clusters] == [5] * 40 + [3]


@pytest.mark.parametrize(("count", "size"), [(10, 4), (6, 5), (30, 4)])
def test_the_cliques_of_a_small_ring_are_its_parts(count, size):
    assert [one.size for one in run(nx.ring_of_cliques(count, size)).clusters] == [size] * count


def test_the_parts_of_a_random_graph_come_with_a_warning():
    result = run(nx.gnp_random_graph(150, 0.1, 0))
    assert "may be chance" in result.notices[0]


def test_a_motif_changes_the_walk_unless_it_has_no_instance():
    edges, triangles, none = (
        index_of(nx.karate_club_graph(), motif).weights for motif in ("edge", "triangle", "clique6")
    )
    assert fuse(edges, [triangles, none]).degrees.sum() == pytest.approx(1.5 * 156)
    assert fuse(edges, [none]) is edges


def test_a_time_limit_returns_the_best_so_far(monkeypatch):
    sources = set()
    monkeypatch.setattr("motifcut.runtime.time_limit.clock", lambda: 0)  # no real time passes
    for limit in (0.5, 8, 30, 10**6):
        monkeypatch.setattr("motifcut.runtime.budget.clock", count().__next__)
        result = run(PLANTED.graph, "edge", clusters=5, time_limit=limit, threads=1)
        assert len(result.clusters) == 5
        assert (STOPPED_EARLY in result.notices) == (limit < 10**6)
        sources.add(result.details["found_by"])
    assert sources == {"hubs", "louvain", "embedding"}


def test_from_the_command(write):
    graph = write("".join(f"{u} {v}\n" for u, v in nx.ring_of_cliques(4, 6).edges))
    assert len(command_json("run", "best-partition", graph)["clusters"]) == 4


def test_more_clusters_than_the_graph_has_come_from_splitting_its_groups():
    made = motifcut.generate("planted", 240, communities=4, mixing=0.1, average_degree=30)
    result = run(made.graph, clusters=10)
    assert len(result.clusters) == 10
    assert min(cluster.size for cluster in result.clusters) > 3
    for cluster in result.clusters:
        assert any({*cluster.nodes} <= {*group} for group in made.communities)
    assert any("supports fewer than 10" in notice for notice in result.notices)
    assert not any("fewer" in notice for notice in run(made.graph, clusters=4).notices)
