from fractions import Fraction
from itertools import combinations

import naive
import networkx as nx
import numpy as np
import pytest
from helpers import networks, real_graph, reference
from hypothesis import assume, given
from hypothesis import strategies as st

import motifcut
from motifcut.method.whole.psmc_plus.bounds import clique_bounds, make_clique_bounds

WHOLE = [method["name"] for method in motifcut.methods() if method["kind"] == "whole"]


@given(networks(), st.integers(2, 5), st.booleans(), st.sampled_from(["largest", "all"]))
def test_psmc_returns_the_best_set_of_its_peeling(network, size, as_printed, scope):
    instances = naive.cliques(network, size)
    assume(instances)
    instances = naive.largest_component(instances) if scope == "largest" else instances
    order, total = naive.peeling_order(instances), size * len(instances)
    sets = [order[start:] for start in range(1, len(order))]
    sets = [one for one in sets if not as_printed or 2 * naive.volume(instances, one) <= total]
    result = motifcut.psmc(network, f"clique{size}", as_printed=as_printed, scope=scope)
    assert result.conductance == float(min(naive.conductance(instances, one) for one in sets))
    assert not as_printed or set(result.nodes) in map(set, sets)


@pytest.mark.parametrize("method", WHOLE)
@given(networks(), st.integers(2, 5))
def test_every_method_reports_its_cluster_exactly(method, network, size):
    instances = naive.cliques(network, size)
    assume(instances)
    instances = naive.largest_component(instances)
    result = motifcut.run(method, network, f"clique{size}")
    (cluster,) = result.clusters
    assert result.total_volume == size * len(instances)
    assert (cluster.cut, cluster.volume) == (
        naive.cut(instances, cluster.nodes),
        naive.volume(instances, cluster.nodes),
    )
    expected = naive.conductance(instances, cluster.nodes)
    assert cluster.conductance == (None if expected is None else float(expected))


def test_the_psmc_papers_bound_does_not_hold():
    book = nx.Graph([(0, 1), *((end, tip) for end in (0, 1) for tip in (2, 3, 4))])
    assert naive.optimum(naive.cliques(book, 3)) == Fraction(3, 4)
    assert motifcut.psmc(book, as_printed=True).conductance == 1 > 1 / 2 + 3 / 8


@pytest.mark.parametrize("method", ["psmc", "hsc"])
def test_scope_all_cuts_between_components(method):
    network = nx.disjoint_union(nx.complete_graph(6), nx.complete_graph(4))
    assert motifcut.run(method, network).conductance > 0
    result = motifcut.run(method, network, scope="all")
    assert (result.nodes, result.conductance) == ((6, 7, 8, 9), 0)


@pytest.mark.parametrize("size", [2, 3, 4])
def test_hsc_sweeps_the_true_conductance_of_a_dense_eigenvector(size):
    network = nx.gaussian_random_partition_graph(260, 25, 8, 0.6, 0.06, seed=size)
    instances = naive.largest_component(naive.cliques(network, size))
    weighted = nx.Graph([(*pair, {"weight": w}) for pair, w in naive.weights(instances).items()])
    nodes = np.array(list(weighted))
    values, vectors = np.linalg.eigh(nx.normalized_laplacian_matrix(weighted).toarray())
    order = nodes[
        np.argsort(vectors[:, 1] / np.sqrt([d for _, d in weighted.degree(weight="weight")]))
    ]
    best = min(naive.conductance(instances, order[:end].tolist()) for end in range(1, len(order)))
    result = motifcut.hsc(network, f"clique{size}")
    assert (result.details["lambda2"], result.conductance) == pytest.approx(
        (values[1], float(best))
    )


def test_f1_is_against_the_best_community():
    truth = [[0, 1, 2, 9], [0], [5, 6]]
    scores = motifcut.score(nx.complete_graph(10), [0, 1, 2, 3, 4, 5], truth=truth).scores
    assert dict(scores) == pytest.approx({"f1": 0.6, "precision": 0.5, "recall": 0.75})


def test_reference_cliques(real_data):
    for row in reference(real_data, "cliques.tsv"):
        graph, motif = real_graph(real_data, row["graph"]), f"clique{row['k']}"
        both, printed = motifcut.psmc(graph, motif), motifcut.psmc(graph, motif, as_printed=True)
        found = [
            motifcut.count(graph, motif).instances,
            both.details["components"],
            both.details["scope_nodes"],
        ]
        for result in (both, printed):
            found += [f"{result.conductance:.6g}", len(result.nodes)]
        assert list(map(str, found)) == list(row.values())[2:], row


def test_reference_hsc(real_data):
    for row in reference(real_data, "hsc.tsv"):
        result = motifcut.hsc(real_graph(real_data, row["graph"]), row["motif"], sweep_on="weights")
        found = [result.details[key] for key in ("scope_nodes", "lambda2", "weighted_conductance")]
        expected = [float(row[key]) for key in ("largest_component", "lambda2", "conductance")]
        assert found == pytest.approx(expected, abs=1e-6)
        if row["motif"] != "bifan":  # from 4 nodes on, W's conductance is not the motif's
            assert result.conductance == pytest.approx(expected[2], abs=1e-6)


@given(networks(12), st.integers(0, 6), st.integers(0, 11))
def test_the_bounds_enclose_the_number_of_cliques(network, size, first):
    nodes = list(network)[first:]
    bounder = make_clique_bounds(motifcut.read_graph(network), size)
    lower, upper = clique_bounds(bounder, np.array(nodes, np.int32), size)
    count = len(naive.cliques(network.subgraph(nodes), size)) if size else 1
    assert lower - 1e-9 <= count <= upper


def test_the_bounds_are_tight_where_they_can_be_and_claim_no_clique_in_a_path():
    for network, size, count in [
        (nx.complete_graph(7), 4, 35),
        (nx.turan_graph(9, 3), 3, 27),
        (nx.path_graph(3), 3, 0),
    ]:
        bounder = make_clique_bounds(motifcut.read_graph(network), size)
        assert clique_bounds(
            bounder, np.arange(len(network), dtype=np.int32), size
        ) == pytest.approx((count, count))


@pytest.mark.parametrize("size", [2, 3, 5])
def test_psmc_plus_finds_a_weakly_attached_clique(size):
    network = nx.compose(nx.complete_graph(12), nx.complete_graph(range(11, 18)))
    assert set(motifcut.psmc_plus(network, f"clique{size}").nodes) == set(range(12, 18))


@given(networks(9), st.integers(2, 4), st.sampled_from([None, "1B"]))
def test_densest_is_within_its_factor(network, size, memory):
    instances = naive.cliques(network, size)
    assume(instances)

    def density(nodes):
        return sum(map(set(nodes).issuperset, instances)) / len(nodes)

    best = max(
        density(one) for count in range(len(network)) for one in combinations(network, count + 1)
    )
    once, often = (
        motifcut.densest(network, f"clique{size}", scope="all", passes=passes, memory_limit=memory)
        for passes in (1, 20)
    )
    assert best / size <= density(once.nodes) <= density(often.nodes) == often.details["density"]
    assert density(often.nodes) >= 0.95 * best


@given(networks(20))
def test_kcore_matches_networkx(network):
    assume(network.number_of_edges())
    assert set(motifcut.kcore(network, "edge", scope="all").nodes) == set(nx.k_core(network))
