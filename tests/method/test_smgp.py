"""Fennel, SMGP and SMGP+ against plain versions of their definitions."""

import math
from itertools import islice

import networkx as nx
import numpy as np
import pytest
from helpers import networks, seeds
from hypothesis import given
from hypothesis import strategies as st

import motifcut
from motifcut.method.partition.smgp.edge_sampler import (
    FLOOR,
    EdgeSampler,
    neighbourhood_factors,
    partition_factors,
)
from motifcut.method.partition.smgp.partitioner import Partitioner, edge_motif
from motifcut.method.partition.smgp.rounds import count_settled, sample_rounds
from motifcut.motif.index import motif_index
from motifcut.motif.notation import parse_motif
from motifcut.motif.weights import on_edges
from motifcut.runtime.errors import InputError
from motifcut.solvers.fennel import fennel_labels
from motifcut.study.papers.smgp import rows
from motifcut.study.papers.smgp.tasks import compare

METHODS = {"emgp": {}, "smgp": {"batch_size": 2000}, "smgp-plus": {"batch_size": 2000}}


def weighted(network, seed):
    """The graph, random weights with some zeros, and the same as a dense matrix."""
    graph = motifcut.read_graph(network)
    nodes = graph.node_count
    upper = np.triu(np.random.default_rng(seed).integers(0, 4, (nodes, nodes)), 1)
    starts = np.repeat(np.arange(nodes), graph.degrees)
    weights = on_edges(graph, (upper + upper.T)[starts, graph.indices].astype(float))
    return graph, weights, weights.to_scipy().toarray()


def ascending_edges(graph):
    return sorted(map(tuple, np.sort(graph.edges(), axis=1).tolist()))


def plain_fennel(graph, matrix, clusters):
    nodes, parts = len(matrix), [[] for _ in range(clusters)]
    alpha = matrix.sum() / 2 * math.sqrt(clusters) / nodes**1.5
    for node in sorted(range(nodes), key=lambda node: -graph.degrees[node]):
        max(
            (part for part in parts if len(part) + 1 <= 5 * nodes / clusters),
            key=lambda part: (
                matrix[node, part].sum() - 1.5 * alpha * math.sqrt(len(part)),
                -len(part),
            ),
        ).append(node)
    return [next(i for i, part in enumerate(parts) if node in part) for node in range(nodes)]


@given(networks(30), seeds, st.integers(1, 30))
def test_fennel_is_the_plain_stream(network, seed, clusters):
    graph, weights, matrix = weighted(network, seed)
    clusters = min(clusters, graph.node_count)
    assert fennel_labels(graph, weights, clusters).tolist() == plain_fennel(graph, matrix, clusters)


def test_a_full_part_takes_no_more():
    network = nx.complete_graph(30)
    network.add_nodes_from(range(300))
    assert np.bincount(fennel_labels(*weighted(network, 0)[:2], 100)).max() == 15


@given(networks(), seeds, st.integers(2, 4))
def test_the_factors_follow_their_equations(network, seed, parts):
    graph, weights, matrix = weighted(network, seed)
    labels = np.random.default_rng(seed).integers(0, parts, graph.node_count)

    def factor(u, v):
        pulls = [matrix[u, labels == part].sum() for part in range(parts)]
        rivals = {labels[v]} if labels[u] != labels[v] else set(range(parts)) - {labels[u]}
        margin = min(pulls[labels[u]] - pulls[rival] for rival in rivals)
        return math.exp(1 - margin / (sum(pulls) or 1))

    pairs, ids = ascending_edges(graph), graph.ids.tolist()
    expected = [max(factor(u, v), factor(v, u)) for u, v in pairs]
    assert partition_factors(weights, labels).tolist() == pytest.approx(expected)
    common = [len(set(network[ids[u]]) & set(network[ids[v]])) for u, v in pairs]
    assert neighbourhood_factors(graph).tolist() == pytest.approx(np.log1p(common).tolist())


def test_chances_multiply_up_and_keep_their_floor():
    graph, weights, _ = weighted(nx.karate_club_graph(), 0)
    focus, labels = EdgeSampler(graph), np.arange(34) % 3
    product = (neighbourhood_factors(graph) * partition_factors(weights, labels)) ** 2
    chances = [focus.update(weights, labels) for _ in range(1000)]
    assert chances[1] == pytest.approx((1 - FLOOR) * product / product.sum() + FLOOR / 78)
    assert chances[-1].sum() == pytest.approx(1)
    assert chances[-1].min() >= FLOOR / 78


@pytest.mark.parametrize("adaptive", [False, True])
@pytest.mark.parametrize("name", ["triangle", "cycle4", "Q1", "Q5", "0-1,0-2,1-2,2-3,3-4,3-5,4-5"])
def test_each_edge_is_estimated_without_bias(name, adaptive):
    graph = motifcut.read_graph(nx.gnp_random_graph(14, 0.4, seed=1))
    motif, runs = edge_motif(parse_motif(name), "smgp"), []
    exact = motif_index(graph, motif).weights.to_scipy().toarray()
    for seed in range(60):
        stream = sample_rounds(
            Partitioner(graph, "fennel", 3, seed), motif, 2000, adaptive=adaptive
        )
        runs.append(list(islice(stream, 4))[-1].weights.to_scipy().toarray())
    error = np.std(runs, axis=0, ddof=1) / math.sqrt(len(runs))
    assert (abs(np.mean(runs, axis=0) - exact) <= 4.5 * error + 1e-9).all()
    assert 0 < error.sum() < 0.04 * exact.sum()


def test_a_round_ends_after_two_small_changes_of_the_count():
    assert count_settled([100, 110, 90])
    assert not any(map(count_settled, ([100, 100], [100, 200, 150], [100, 100, 200], [0, 0, 0])))


def test_rounds_end_after_two_small_changes_of_the_objective():
    network = nx.les_miserables_graph()
    full = motifcut.run("smgp-plus", network, "Q1", batch_size=30, early_stop=False).details
    small = abs(np.diff(full["objectives"])) < 0.01
    stop = int(np.flatnonzero(small[1:] & small[:-1])[0]) + 3
    early = motifcut.run("smgp-plus", network, "Q1", batch_size=30).details
    assert (full["rounds"], early["rounds"]) == (20, stop)
    assert list(early["objectives"]) == list(full["objectives"][:stop])


@pytest.mark.parametrize("kernel", ["fennel", "mappr", "louvain", "spectral"])
@pytest.mark.parametrize("method", METHODS)
def test_two_cliques_are_told_apart_and_no_node_is_lost(method, kernel):
    network = nx.barbell_graph(8, 0)
    network.add_edge(7, 16)
    network.add_node(17)
    options = METHODS[method] | {"kernel": kernel, "clusters": 2}
    parts = [set(one.nodes) for one in motifcut.run(method, network, "clique4", **options).clusters]
    assert sorted(node for part in parts for node in part) == list(range(18))
    assert sorted(sorted(part - {16, 17}) for part in parts) == [[*range(8)], [*range(8, 16)]]


def test_threads_do_not_change_the_result():
    network = nx.powerlaw_cluster_graph(300, 4, 0.5, seed=0)
    one, two = (motifcut.run("smgp-plus", network, "Q5", threads=count) for count in (1, 2))
    assert (one.clusters, one.details) == (two.clusters, two.details)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("motif", "cause"),
    [("triangle", "no instance"), ("clique7", "up to 6"), ("edge+triangle", "one undirected")],
)
def test_what_cannot_be_weighed_is_explained(method, motif, cause):
    with pytest.raises(InputError, match=cause):
        motifcut.run(method, nx.cycle_graph(8), motif, **METHODS[method])


def test_a_graph_without_triangles_can_be_sampled():
    found = motifcut.run("smgp-plus", nx.grid_2d_graph(5, 5), "cycle4", batch_size=5000)
    assert found.details["estimated_instances"] == pytest.approx(16, rel=0.05)


def test_the_study_stops_where_the_method_does():
    graph = motifcut.read_graph(nx.les_miserables_graph())
    sampling = {"rounds": 8, "batch_size": 500, "random_seed": 3}
    cases = {"kernels": ["fennel"], "clusters": [4], "standard": [4]}
    record = compare(graph, None, "Q1", curves=True, repeats=1, **cases, **sampling)
    (row,) = rows.outcomes(record, as_published=False)
    sampled = motifcut.run("smgp-plus", graph, "Q1", clusters=4, **sampling)
    exact = motifcut.run("emgp", graph, "Q1", clusters=4)
    assert record["instances"] == exact.details["instances"]
    assert row["rounds"] == sampled.details["rounds"]
    assert row["smgp_plus"] == pytest.approx(sampled.scores["motif_modularity"])
    assert row["emgp"] == pytest.approx(exact.scores["motif_modularity"])
