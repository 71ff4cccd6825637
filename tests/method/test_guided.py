"""Searches on a guide, which small graphs get here too."""

from itertools import combinations

import naive
import networkx as nx
import numpy as np
import pytest
from helpers import index_of, weight_table

import motifcut
from motifcut.cuts.conductance import evaluate
from motifcut.cuts.scope import choose_scope
from motifcut.runtime.lazy import is_built
from motifcut.solvers.peeling.peel import peel

MOTIFS = ["path4", "claw:non-induced", "cycle4", "diamond", "bowtie", "house:edges"]


@pytest.fixture(autouse=True)
def always_guided(monkeypatch):
    monkeypatch.setattr("motifcut.motif.choose.MOST_LISTED", 0)


def case(motif, seed):
    network = nx.Graph(nx.planted_partition_graph(2, 6, 0.7, 0.25, seed=seed).edges)
    index = index_of(network, motif)
    return network, index, naive.instances(network, index.motif)


@pytest.mark.parametrize("motif", MOTIFS)
def test_a_guide_has_the_cut_edges_of_instances_and_their_volumes(motif):
    _, index, found = case(motif, 0)
    guide, instances = index.guide, [nodes for nodes, _ in found]
    profile = peel(choose_scope(guide, "all"))
    for end in range(1, len(profile.order)):
        inside = set(profile.order[:end].tolist())
        crossing = sum((u in inside) != (v in inside) for _, edges in found for u, v in edges)
        cut = evaluate(guide, profile.order[:end], 0)
        assert cut.cut == profile.cuts[end - 1] == crossing
        assert cut.volume == profile.volumes[end - 1] == naive.volume(instances, inside)
        assert 1 <= crossing / naive.cut(instances, inside) <= guide.source.overcount
    assert guide.total_weight == guide.weights.degrees.sum()


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("motif", MOTIFS)
def test_scores_are_exact_and_the_bound_is_sound(motif, seed):
    network, _, found = case(motif, seed)
    instances = [nodes for nodes, _ in found]
    least, best = naive.optimum(instances), motifcut.best(network, motif, scope="all")
    assert least / 20 <= best.lower_bound <= least <= best.conductance * (1 + 1e-12) <= 1.2 * least
    assert not any("solver" in notice for notice in best.notices)
    sized = motifcut.best(network, motif, min_size=2, max_size=3, top=2, connected=True)
    local = motifcut.best_local(network, motif, seed_node=instances[0][0])
    parts = motifcut.best_partition(network, motif)
    assert {cluster.size for cluster in sized.clusters} <= {2, 3}
    for result in (best, sized, local, parts):
        for cluster in result.clusters:
            assert cluster.cut == naive.cut(instances, cluster.nodes)
            assert cluster.volume == naive.volume(instances, cluster.nodes)


@pytest.mark.parametrize("most", [0, 25, 10**6])
def test_edges_and_light_pairs_of_instances_join_a_cluster(most, monkeypatch):
    monkeypatch.setattr("motifcut.motif.sources.guide._LIGHT_DEGREE", most)
    _, index, found = case("diamond", 0)
    light = {node for node, degree in enumerate(index.degrees) if degree <= most}
    pairs = {frozenset(edge) for _, edges in found for edge in edges}
    pairs |= {frozenset(pair) for nodes, _ in found for pair in combinations(light & set(nodes), 2)}
    assert set(map(frozenset, weight_table(index.guide.links))) == pairs


def test_a_patch_gives_the_whole_graphs_answer_and_w_is_never_made():
    network = nx.connected_watts_strogatz_graph(60_000, 4, 0, seed=0)
    graph = motifcut.read_graph(np.array(network.edges))
    first, again = (motifcut.best_local(graph, "diamond", seed_node=9, max_size=20) for _ in "12")
    assert first.clusters == again.clusters
    assert not is_built(index_of(graph, "diamond"), "weights")


def test_a_partitions_dear_scores_are_left_out_unless_they_are_asked_for(monkeypatch):
    monkeypatch.setattr("motifcut.api.partition._GUIDED_SECONDS", (-1, -1))
    monkeypatch.setattr("motifcut.api.partition._GUIDED_COUNTS", -1)
    network, _, found = case("bowtie", 0)
    quick = motifcut.best_partition(network, "bowtie", clusters=2)
    assert [cluster.cut for cluster in quick.clusters] == [None, None]
    assert any("were left out" in notice for notice in quick.notices)
    for cluster in motifcut.best_partition(network, "bowtie", clusters=2, scoring="exact").clusters:
        assert cluster.cut == naive.cut([nodes for nodes, _ in found], cluster.nodes)
