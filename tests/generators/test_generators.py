from contextlib import suppress

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from motifcut import InputError, generate, info


def mixing_of(made):
    homes = [set() for _ in range(made.graph.node_count)]
    for label, members in enumerate(made.communities):
        for node in members:
            homes[node].add(label)
    return np.mean([not homes[u] & homes[v] for u, v in made.graph.edges().tolist()])


def tail_exponent(values, start):
    """The maximum-likelihood exponent of an unbounded power law."""
    tail = values[values >= start]
    return 1 + len(tail) / np.log(tail / (start - 0.5)).sum()


@pytest.mark.parametrize("mixing", [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8])
@pytest.mark.parametrize("overlapping", [0, 500])
def test_lfr_has_the_mixing_asked_for(mixing, overlapping):
    made = generate("lfr", 1000, mixing=mixing, overlapping_nodes=overlapping, max_community=50)
    assert mixing_of(made) == pytest.approx(mixing, abs=0.02)
    assert made.graph.degrees.mean() == pytest.approx(20, rel=0.03)
    assert made.graph.degrees.max() <= 51
    assert all(19 <= len(members) <= 50 for members in made.communities)
    memberships = np.bincount(np.concatenate(made.communities))
    assert memberships.min() == 1
    assert (memberships == 2).sum() == pytest.approx(overlapping, abs=2)


def test_lfr_follows_its_power_laws():
    made = generate(
        "lfr",
        50_000,
        average_degree=10,
        max_degree=1000,
        degree_exponent=2.5,
        size_exponent=2,
        min_community=20,
        max_community=2000,
    )
    assert tail_exponent(made.graph.degrees, 10) == pytest.approx(2.5, abs=0.1)
    assert tail_exponent(np.array(list(map(len, made.communities))), 20) == pytest.approx(
        2, abs=0.2
    )


def test_er_degrees_are_binomial():
    degrees = generate("er", 50_000, average_degree=8).graph.degrees
    assert (degrees.mean(), degrees.var()) == pytest.approx((8, 8), rel=0.03)
    assert degrees[:5000].mean() == pytest.approx(degrees[-5000:].mean(), rel=0.03)
    assert generate("er", 30, average_degree=29).graph.edge_count == 435


def test_ba_has_exponent_three():
    graph = generate("ba", 100_000, edges_per_node=4).graph
    assert graph.edge_count == 4 * (100_000 - 4)
    assert (graph.degrees == 4).mean() == pytest.approx(2 / (4 + 2), abs=0.01)
    assert tail_exponent(graph.degrees, 30) == pytest.approx(3, abs=0.15)


@pytest.mark.parametrize("chance", [0.3, 0.9])
def test_plc_clusters_as_networkx_does(chance):
    graph = generate("plc", 4000, edges_per_node=3, triangle_probability=chance).graph
    ours = nx.average_clustering(nx.Graph(graph.edges().tolist()))
    assert ours == pytest.approx(
        nx.average_clustering(nx.powerlaw_cluster_graph(4000, 3, chance, 1)), rel=0.1
    )


def test_planted_has_its_two_densities():
    made = generate("planted", 2000, communities=40, inside_probability=0.5, mixing=0.4)
    assert mixing_of(made) == pytest.approx(0.4, abs=0.01)
    assert made.graph.degrees.mean() == pytest.approx(0.5 * 49 / 0.6, rel=0.02)


@pytest.mark.parametrize("model", ["lfr", "plc", "er", "ba", "planted", "delaunay", "rgg"])
def test_a_seed_fixes_the_graph(model):
    one, same, other = (
        generate(model, 500, random_seed=seed, threads=threads).graph
        for seed, threads in ((1, 1), (1, 2), (2, 1))
    )
    assert one.digest == same.digest != other.digest


small, share = st.integers(1, 30), st.sampled_from([0, 0.1, 0.5, 0.9, 1])
optional = st.none() | small
PARAMETERS = {
    "lfr": {
        "mixing": share,
        "average_degree": st.integers(1, 12),
        "max_degree": optional,
        "min_community": optional,
        "max_community": optional,
        "overlapping_nodes": st.integers(0, 30),
        "memberships": st.integers(2, 4),
    },
    "plc": {"edges_per_node": small, "triangle_probability": share},
    "er": {"average_degree": small},
    "planted": {"mixing": share, "communities": optional, "average_degree": optional},
}


@pytest.mark.parametrize("model", PARAMETERS)
@given(data=st.data(), nodes=st.integers(2, 60))
def test_any_parameters_give_a_simple_graph_or_an_error(model, data, nodes):
    parameters = data.draw(st.fixed_dictionaries(PARAMETERS[model]))
    with suppress(InputError):
        facts = info(generate(model, nodes, **parameters).graph)
        assert (facts.nodes, facts.self_loops_dropped, facts.duplicates_dropped) == (nodes, 0, 0)
