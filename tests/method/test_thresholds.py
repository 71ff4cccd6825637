"""TECTONIC and TW against their definitions, at a given threshold and at the one they choose."""

from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from helpers import networks
from hypothesis import assume, given
from hypothesis import strategies as st

import motifcut
from motifcut.runtime.errors import InputError


def tectonic_score(network, u, v):
    return Fraction(len(set(network[u]) & set(network[v])), network.degree[u] + network.degree[v])


def tw_score(network, u, v):
    ours, theirs = set(network[u]) - {v}, set(network[v]) - {u}
    return len(ours & theirs) - len(ours ^ theirs)


def components(network, keeps):
    kept = nx.empty_graph(network.nodes)
    kept.add_edges_from(edge for edge in network.edges if keeps(*edge))
    return set(map(frozenset, nx.connected_components(kept)))


def parts_of(result):
    return {frozenset(cluster.nodes) for cluster in result.clusters}


@given(networks(), st.sampled_from(["0", "0.06", "0.2", "0.3"]))
def test_tectonic_matches_a_plain_version(network, threshold):
    assume(any(nx.triangles(network).values()))
    plain = components(network, lambda u, v: tectonic_score(network, u, v) >= Fraction(threshold))
    assert parts_of(motifcut.tectonic(network, threshold=float(threshold))) == plain


@given(networks(), st.sampled_from([-6, -2.5, -2, 0, 3]))
def test_tw_matches_a_plain_version(network, threshold):
    assume(network.edges)
    plain = components(network, lambda u, v: tw_score(network, u, v) > threshold)
    assert parts_of(motifcut.tw(network, threshold=threshold)) == plain


@pytest.mark.parametrize(
    ("name", "score", "options"),
    [("tw", tw_score, {}), ("tectonic", tectonic_score, {"choose_threshold": True})],
    ids=["tw", "tectonic"],
)
@given(network=networks())
def test_the_chosen_threshold_has_the_greatest_modularity(name, score, options, network):
    assume(any(nx.triangles(network).values()))
    every = [
        components(network, lambda u, v, least=least: score(network, u, v) >= least)
        for least in sorted({score(network, *edge) for edge in network.edges}, reverse=True)
    ]
    plain = max(every, key=lambda parts: round(nx.community.modularity(network, parts), 12))
    chosen = motifcut.run(name, network, **options)
    again = motifcut.run(name, network, threshold=chosen.details["threshold"])
    assert parts_of(chosen) == parts_of(again) == plain


def test_with_weights_the_choice_is_by_weighted_modularity():
    graph = motifcut.read_graph(nx.les_miserables_graph(), weighted=True)
    chosen = motifcut.tectonic(graph, choose_threshold=True).scores["modularity"]
    tried = [motifcut.tectonic(graph, threshold=value) for value in np.linspace(0, 0.6, 40)]
    assert chosen >= max(result.scores["modularity"] for result in tried) > 0.3


def test_tw_counts_triangles_whatever_motif_scores_its_parts():
    network = nx.karate_club_graph()
    assert parts_of(motifcut.tw(network, motif="cycle4")) == parts_of(motifcut.tw(network))


def test_a_threshold_is_given_or_chosen():
    with pytest.raises(InputError, match="not both"):
        motifcut.tectonic(nx.karate_club_graph(), threshold=0.1, choose_threshold=True)
