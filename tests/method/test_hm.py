"""HM against its objective, worked out from listed cliques in exact fractions."""

from fractions import Fraction
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from helpers import index_of, networks, seeds
from hypothesis import given, settings

import motifcut
from motifcut.method.partition import hm
from motifcut.runtime.errors import InputError

MOTIFS = {"edge": 2, "triangle": 3, "clique4": 4, "clique5": 5}


def cliques_of(network, size):
    return [nodes for nodes in nx.enumerate_all_cliques(network) if len(nodes) == size]


def objective(network, cliques, labels):
    size, strengths = len(cliques[0]), {}
    for node, degree in network.degree:
        strengths[labels[node]] = strengths.get(labels[node], 0) + degree ** (size - 1)
    inside = sum(len({labels[node] for node in nodes}) == 1 for nodes in cliques)
    expected = sum(strength**size for strength in strengths.values())
    return Fraction(inside, len(cliques)) - Fraction(expected, sum(strengths.values()) ** size)


def neighbours_of(labels):
    """Every partition that one node's move, or one merge, leads to."""
    for node in labels:
        for part in {*labels.values(), -1}:
            yield labels | {node: part}
    for one, other in combinations(set(labels.values()), 2):
        yield {node: one if part == other else part for node, part in labels.items()}


@pytest.mark.parametrize("motif", MOTIFS)
@settings(max_examples=20)
@given(networks(), seeds)
def test_the_score_is_the_plain_one_and_no_move_or_merge_improves_it(motif, network, seed):
    network.add_edges_from(nx.complete_graph(MOTIFS[motif]).edges)
    cliques = cliques_of(network, MOTIFS[motif])
    result = motifcut.hm(network, motif=motif, random_seed=seed)
    labels = {node: part for part, found in enumerate(result.clusters) for node in found.nodes}
    reached = objective(network, cliques, labels)
    assert result.details["objective"] == pytest.approx(float(reached), abs=1e-12)
    assert max(objective(network, cliques, near) for near in neighbours_of(labels)) < reached + 1e-8


@pytest.mark.parametrize("motif", MOTIFS)
@settings(max_examples=20)
@given(networks(), seeds)
def test_a_group_is_pulled_by_the_cliques_that_it_would_complete(motif, network, seed):
    network.add_edges_from(nx.complete_graph(6).edges)
    bundles, random = index_of(network, motif).form.instances, np.random.default_rng(seed)
    groups, parts = random.integers(5, size=len(network)), random.integers(2, size=5)
    nodes, plain = np.flatnonzero(groups == groups[0]), np.zeros(5, np.int64)
    for clique in cliques_of(network, MOTIFS[motif]):
        others = [parts[groups[node]] for node in clique if node not in nodes]
        if len(set(others)) == 1 and len(others) < len(clique):
            plain[others[0]] += 1
    tallies, pulls, near = np.zeros((3, 5), np.int64)
    found = hm._pulls(bundles.stored, bundles.binomials, groups, parts, nodes, tallies, pulls, near)
    assert pulls.tolist() == plain.tolist() and not tallies.any()
    assert sorted(near[:found]) == np.flatnonzero(plain).tolist()


def test_on_edges_the_objective_is_newman_modularity():
    result = motifcut.hm(nx.karate_club_graph(), motif="edge")
    assert result.details["objective"] == pytest.approx(result.scores["modularity"])


def test_it_beats_louvain_on_the_weights_at_its_own_objective():
    network = nx.powerlaw_cluster_graph(120, 4, 0.6, seed=1)
    parts = motifcut.motif_louvain(network).clusters
    labels = {node: part for part, found in enumerate(parts) for node in found.nodes}
    theirs = objective(network, cliques_of(network, 3), labels)
    assert motifcut.hm(network).details["objective"] > theirs + 0.01


@pytest.mark.parametrize("motif", ["wedge", "cycle4", "edge+triangle"])
def test_other_motifs_are_refused(motif):
    with pytest.raises(InputError, match="hm takes an undirected clique"):
        motifcut.hm(nx.karate_club_graph(), motif=motif)
