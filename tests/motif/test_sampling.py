from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import motifcut
from motifcut.motif.census.graphlets import graphlet_count
from motifcut.motif.notation import parse_motif
from motifcut.motif.pattern import copies_in
from motifcut.motif.sampling.estimates import estimate_count, sampled_edge_weights
from motifcut.motif.sampling.expansion import start_distribution
from motifcut.runtime.budget import limited


def listed(network, motif):
    count, weights, network = 0, np.zeros((len(network),) * 2), network.to_directed()
    for nodes in combinations(network, motif.size):
        arcs = frozenset((nodes.index(u), nodes.index(v)) for u, v in network.subgraph(nodes).edges)
        for image in copies_in(motif, arcs):
            count += 1
            for u, v in combinations(range(motif.size), 2):
                if motif.is_weighted(u, v) and {(image[u], image[v]), (image[v], image[u])} & arcs:
                    weights[nodes[image[u]], nodes[image[v]]] += 1
    return count, weights + weights.T


@pytest.mark.parametrize("skewed", [False, True])
@pytest.mark.parametrize(
    "name",
    [
        "triangle",
        "Q1",
        "Q5",
        "cycle4:non-induced",
        "M5",
        "bifan:non-induced",
        "0-1,1-2,2-3,3-4,4-5:non-induced",
    ],
)
def test_each_edge_is_unbiased(name, skewed):
    motif = parse_motif(name)
    network = nx.gnp_random_graph(8 if motif.size == 6 else 10, 0.5, 3, motif.directed)
    if name == "Q5":
        network = nx.windmill_graph(4, 3)
        network.add_edges_from([(1, 3), (2, 9), (5, 9)])
    graph = motifcut.read_graph(network)
    count, exact = listed(network, motif)
    chances = np.linspace(1, 8, len(graph.indices) // 2) if skewed else None
    starts = start_distribution(graph, chances)
    runs = [sampled_edge_weights(graph, motif, 5000, starts, 0, number) for number in range(30)]
    tables = np.array([weights.to_scipy().toarray() for weights, _ in runs])
    assert count > 0
    assert (abs(tables.mean(0) - exact) <= 5 * tables.std(0) / 30**0.5).all()
    assert np.mean([found.estimate for _, found in runs]) == pytest.approx(count, rel=0.05)


def test_intervals_cover():
    graph, motif = motifcut.read_graph(nx.karate_club_graph()), parse_motif("diamond")
    count = graphlet_count(graph, motif)
    found = [estimate_count(graph, motif, 3000, seed) for seed in range(400)]
    assert 0.91 < np.mean([one.low <= count <= one.high for one in found]) < 0.985


def test_threads_change_nothing():
    graph, results = motifcut.read_graph(nx.karate_club_graph()), []
    for threads in (1, 3):
        with limited(threads=threads):
            results.append(sampled_edge_weights(graph, parse_motif("Q5"), 10**5, None, 1, 2)[0])
    assert np.array_equal(results[0].data, results[1].data)
