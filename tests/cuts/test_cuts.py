import naive
import networkx as nx
import numpy as np
import pytest
from helpers import index_of, networks, seeds
from hypothesis import assume, given
from hypothesis import strategies as st

import motifcut
from motifcut.cuts.scope import choose_scope
from motifcut.cuts.sweep import least_ratio, sweep
from motifcut.runtime.budget import limited
from motifcut.solvers.peeling.peel import peel
from motifcut.solvers.spectral import eigen

memory_limits = st.sampled_from([None, "1B"])


@given(networks(14), st.integers(2, 6), memory_limits, seeds, st.integers(1, 14))
def test_sweep_and_score_match_the_definition(network, size, memory, seed, length):
    instances = naive.cliques(network, size)
    assume(instances)
    order = np.random.default_rng(seed).permutation(len(network))[:length].tolist()
    with limited(memory_limit=memory):
        index = index_of(network, f"clique{size}")
        profile = sweep(index, order, index.total_volume)
    prefixes = [order[: end + 1] for end in range(len(order))]
    assert profile.cuts.tolist() == [naive.cut(instances, one) for one in prefixes]
    assert profile.volumes.tolist() == [naive.volume(instances, one) for one in prefixes]
    expected = naive.conductance(instances, order)
    scored = motifcut.score(network, order, f"clique{size}", memory_limit=memory)
    assert scored.conductance == (None if expected is None else float(expected))


@pytest.mark.parametrize("memory", [None, "1B"])
def test_a_short_sweep_finds_its_own_instances(memory):
    network = nx.powerlaw_cluster_graph(300, 6, 0.9, 1)
    instances, order = naive.cliques(network, 4), [250, 40, 41, 42]
    with limited(memory_limit=memory):
        index = index_of(network, "clique4")
        cuts = sweep(index, order, index.total_volume).cuts
    assert cuts.tolist() == [naive.cut(instances, order[: end + 1]) for end in range(4)]


@given(networks(12), st.integers(2, 6), memory_limits)
def test_peeling_order_matches_the_definition(network, size, memory):
    instances = naive.cliques(network, size)
    assume(instances)
    with limited(memory_limit=memory):
        removed = peel(choose_scope(index_of(network, f"clique{size}"), "all"))
    order = removed.order.tolist()
    assert order == naive.peeling_order(instances)
    prefixes = [order[: end + 1] for end in range(len(order))]
    assert removed.cuts.tolist() == [naive.cut(instances, one) for one in prefixes]
    assert removed.volumes.tolist() == [naive.volume(instances, one) for one in prefixes]


def test_ratios_closer_than_a_float_are_told_apart():
    big = 2**60
    assert least_ratio(np.array([big + 1, big, 0]), np.array([big + 2, big + 1, 0])) == 1


@pytest.mark.parametrize("count", [1, 6])
@pytest.mark.parametrize(
    "network",
    [
        nx.powerlaw_cluster_graph(500, 3, 0.8, 2),
        nx.path_graph(400),
        nx.star_graph(300),
        nx.complete_graph(230),
        nx.ring_of_cliques(40, 8),
        nx.path_graph(9),
    ],
    ids=["plc", "path", "star", "complete", "ring", "small"],
)
def test_eigenpairs_match_a_dense_solver(network, count):
    laplacian = nx.normalized_laplacian_matrix(network, sorted(network)).toarray()
    found = eigen.lowest_eigenvectors(index_of(network, "edge").weights, count, 0)
    assert found.values == pytest.approx(np.linalg.eigvalsh(laplacian)[1 : count + 1], rel=1e-5)
    assert np.abs(found.vectors @ laplacian - found.values[:, None] * found.vectors).max() < 1e-4
    assert found.vectors @ found.vectors.T == pytest.approx(np.eye(count), abs=1e-8)


def test_an_eigensolver_that_stops_early_says_so(monkeypatch):
    monkeypatch.setattr(eigen, "_MOST_STEPS", 2)
    result = motifcut.hsc(nx.powerlaw_cluster_graph(500, 3, 0.8, 2), "edge")
    assert "convergence" in result.notices[0]
    assert 0 < result.conductance <= 1
