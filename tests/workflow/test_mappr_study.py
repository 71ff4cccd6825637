"""The MAPPR study's tasks, on graphs whose answers are plain."""

import networkx as nx
import pytest

import motifcut
from motifcut.study.engine.tasks import mappr


def test_separate_cliques_are_recovered_and_small_communities_left_out():
    graph = motifcut.read_graph(nx.ring_of_cliques(4, 10))
    truth = [[0, 1], *(list(range(start, start + 10)) for start in range(0, 40, 10))]
    found = mappr.recovery(graph, truth, "triangle", communities=3)
    assert found["communities"] == "3 (10 to 10)"
    assert found["scores"] == {"f1": 1, "precision": 1, "recall": 1, "conductance": 0}


def test_summary_is_of_the_largest_component_of_4_cliques():
    network = nx.compose_all(map(nx.complete_graph, [range(5), range(4, 10), range(10, 14)]))
    network.add_edges_from([(9, 10), (0, 9)])
    found = mappr.summary(motifcut.read_graph(network), None, random_seed=0)
    assert (found["facts"]["nodes"], found["facts"]["edges"]) == (10, 25)
    best = found["best"]["edge"]
    assert best["neighbourhood_conductance"] == pytest.approx(4 / 20)
    assert best["fiedler_conductance"] == pytest.approx(4 / 20)
