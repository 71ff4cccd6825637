"""Clique percolation against its definition, NetworkX and the reference table."""

from itertools import combinations

import naive
import networkx as nx
import pytest
from helpers import networks, real_graph, reference
from hypothesis import given
from hypothesis import strategies as st

import motifcut
from motifcut.method.cover.percolation import search


def groups(network, size, **keywords):
    result = motifcut.percolation(network, f"clique{size}", **keywords)
    return sorted(sorted(cluster.nodes) for cluster in result.clusters)


def by_networkx(network, size):
    return sorted(map(sorted, nx.community.k_clique_communities(network, size)))


@given(networks(), st.integers(2, 5))
def test_groups_and_scores_are_those_of_the_definition(network, size):
    cliques = list(map(frozenset, naive.cliques(network, size)))
    if not cliques:
        with pytest.raises(motifcut.InputError, match="no instance"):
            groups(network, size)
        return
    joined = nx.Graph(
        (one, face) for one in cliques for face in combinations(sorted(one), size - 1)
    )
    expected = [sorted(set().union(*part)) for part in nx.connected_components(joined)]
    result = motifcut.percolation(network, f"clique{size}")
    assert sorted(sorted(cluster.nodes) for cluster in result.clusters) == sorted(expected)
    for cluster in result.clusters:
        inside = set(cluster.nodes)
        assert cluster.cut == naive.cut(cliques, inside)
        assert cluster.volume == naive.volume(cliques, inside)


@pytest.mark.parametrize("seed", range(4))
def test_random_graphs_give_the_groups_of_networkx(seed):
    for network, sizes in (
        (nx.gnp_random_graph(60, 0.2 + seed / 15, seed=seed), (3, 4, 5)),
        (nx.random_geometric_graph(300, 0.11, seed=seed), (3, 5, 8)),
        (nx.powerlaw_cluster_graph(300, 6, 0.8, seed=seed), (3, 4, 5)),
    ):
        for size in sizes:
            if expected := by_networkx(network, size):
                assert groups(network, size, threads=1 + seed % 2) == expected


def test_rows_of_several_words_and_a_search_of_several_batches():
    """In three parts, every edge has a whole side of unjoined common neighbours."""
    network = nx.complete_multipartite_graph(50, 50, 50)
    network.add_edges_from([(0, 150), (0, 151), (150, 151)])
    assert len(list(search.FaceSearch(motifcut.read_graph(network), 3).batches((0, 152)))) > 1
    assert groups(network, 3) == [list(range(150)), [0, 150, 151]]


def test_large_cliques_are_joined_without_being_counted():
    network = nx.compose(nx.complete_graph(100), nx.complete_graph(range(70, 170)))
    assert groups(network, 31) == [list(range(170))]
    result = motifcut.percolation(network, "clique32")
    assert [(one.size, one.conductance) for one in result.clusters] == [(100, None)] * 2
    assert "no scores" in result.notices[0]


def test_scores_that_would_take_long_are_left_out(monkeypatch):
    monkeypatch.setattr("motifcut.api.cover._SCORING_SECONDS", 1e-9)
    network = nx.windmill_graph(3, 5)
    result = motifcut.percolation(network, "clique4")
    assert result.conductance is None and "would take long" in result.notices[0]
    assert motifcut.percolation(network, "clique4", scoring="exact").conductance == 8 / 28


def test_hopeless_work_is_refused_before_it_starts():
    with pytest.raises(motifcut.LimitError, match="percolation of clique20 would take about"):
        groups(nx.turan_graph(120, 40), 20)


@pytest.mark.parametrize("motif", ["diamond", "M4", "edge+triangle", "triangle@0,1"])
def test_other_motifs_are_refused(motif):
    with pytest.raises(motifcut.InputError, match="takes an undirected clique"):
        motifcut.percolation(nx.complete_graph(5).to_directed(), motif)


def test_weights_and_directions_leave_the_groups_and_say_so():
    network = nx.DiGraph([(0, 1), (1, 2), (0, 2), (2, 3), (3, 4), (4, 2)])
    nx.set_edge_attributes(network, {edge: 1 + max(edge) for edge in network.edges}, "weight")
    result = motifcut.percolation(network, weighted=True)
    assert [cluster.nodes for cluster in result.clusters] == [(0, 1, 2), (2, 3, 4)]
    assert all(word in " ".join(result.notices) for word in ("whatever they weigh", "directions"))
    assert groups(network, 3, weighted=True, min_weight=3) == [[2, 3, 4]]


def test_reference_groups(real_data):
    for row in reference(real_data, "percolation.tsv"):
        result = motifcut.percolation(real_graph(real_data, row["graph"]), f"clique{row['k']}")
        found = len(result.clusters), result.clusters[0].size, result.details["nodes_covered"]
        keys = "communities", "largest_community", "nodes_covered"
        assert found == tuple(int(row[key]) for key in keys), row
