"""Covers: their scores, overlapping NMI, and the way out and back in."""

import math
import random

import networkx as nx
import numpy as np
import pytest
from helpers import hypergraph_of, random_groups
from matplotlib.figure import Figure

import motifcut
from motifcut.scores.covers import overlapping_nmi


def random_cover(draw, nodes):
    sizes = [draw.choice([1, 2, draw.randint(1, nodes - 1)]) for _ in range(draw.randint(1, 6))]
    return [sorted(draw.sample(range(nodes), size)) for size in sizes]


def plain_onmi(one, other, nodes):
    def h(count):
        return -count * math.log2(count / nodes) if count else 0

    def entropy(members):
        return h(len(members)) + h(nodes - len(members))

    def given(x, y):
        a, b, c, d = map(h, (nodes - len(x | y), len(y - x), len(x - y), len(x & y)))
        return a + b + c + d - entropy(y) if a + d >= b + c else entropy(x)

    def information(xs, ys):
        return sum(entropy(x) - min(given({*x}, {*y}) for y in ys) for x in xs)

    largest = max(sum(map(entropy, cover)) for cover in (one, other))
    return (information(one, other) + information(other, one)) / 2 / largest


def test_overlapping_nmi_is_that_of_the_definition():
    draw = random.Random(0)
    cases = [(random_cover(draw, 60), random_cover(draw, 60)) for _ in range(200)]
    disjoint = [list(range(40))], [[59]]
    assert plain_onmi(*disjoint, 60) > 0
    for one, other in [disjoint, *cases]:
        arrays = [list(map(np.array, cover)) for cover in (one, other)]
        assert overlapping_nmi(*arrays, 60) == pytest.approx(plain_onmi(one, other, 60), abs=1e-12)
        assert overlapping_nmi(arrays[0], arrays[0][::-1], 60) == 1


def check_scores(graph, cover, **keywords):
    result = motifcut.score(graph, cover=cover, **keywords)
    assert sorted(list(cluster.nodes) for cluster in result.clusters) == sorted(cover)
    for cluster in result.clusters:
        alone = motifcut.score(graph, cluster.nodes, **keywords).clusters[0]
        found, expected = ((one.cut, one.volume, one.conductance or 0) for one in (cluster, alone))
        assert found == pytest.approx(expected, rel=1e-12, abs=0)
        assert (cluster.conductance is None) == (alone.conductance is None)


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize(
    "motif", ["edge", "M5", "wedge@1,2", "clique4", "diamond", "edge+2.5*triangle", "edge+clique4"]
)
def test_each_group_scores_as_it_does_alone(motif, weighted):
    draw, network = random.Random(1), nx.gnp_random_graph(18, 0.35, seed=1, directed=True)
    nx.set_edge_attributes(network, {e: 10 ** draw.uniform(-6, 6) for e in network.edges}, "weight")
    cover = [*random_cover(draw, 18), *random_cover(draw, 18), list(range(18)), list(range(17))]
    check_scores(motifcut.read_graph(network, weighted=weighted), cover, motif=motif)


@pytest.mark.parametrize("weighting", ["none", "wide"])
def test_a_cover_of_a_hypergraph(weighting):
    graph = hypergraph_of(20, *random_groups(1, 20, weighting))
    check_scores(graph, [list(range(12)), list(range(8, 17)), [3, 9]])
    network = motifcut.score(graph, cover=[[0, 1], [1, 2]]).to_networkx()
    assert sum(count for _, count in network.nodes(data="memberships")) == 4


@pytest.mark.parametrize("kind", ["json", "csv", "tsv", "graphml", "gexf", "hif.json"])
def test_a_saved_cover_is_a_cover_and_a_truth(kind, tmp_path):
    network = nx.les_miserables_graph()
    result = motifcut.percolation(network, "clique4")
    result.save(path := tmp_path / f"cover.{kind}")
    again = motifcut.score(network, motif="clique4", cover=path, truth=path)
    assert (again.kind, again.clusters, again.scores["onmi"]) == ("cover", result.clusters, 1)
    with pytest.raises(motifcut.InputError, match="several parts of the partition; `cover`"):
        motifcut.score(network, partition=path)


def test_a_node_has_all_its_groups(tmp_path):
    result = motifcut.percolation(
        nx.Graph([(0, 1), (1, 2), (0, 2), (2, 3), (3, 4), (4, 2), (4, 5)])
    )
    nodes = result.to_networkx().nodes
    assert nodes[2] == {"cluster": 0, "clusters": "0;1", "memberships": 2}
    assert nodes[5] == {"cluster": -1, "memberships": 0}
    result.save(tmp_path / "cover.json")
    saved = motifcut.read_result(tmp_path / "cover.json")
    assert "5 of 6 nodes, 1 of them in several" in saved._repr_html_()
    assert list(saved.to_frame().node) == [0, 1, 2, 2, 3, 4]
    assert len(result.plot(ax=Figure().subplots()).axes[0].patches) == 6


def test_a_partition_has_overlapping_nmi_if_the_truth_overlaps():
    network, parts = nx.barbell_graph(4, 0), [[0, 1, 2, 3], [4, 5, 6, 7]]
    truth = [[0, 1, 2, 3, 4], [4, 5, 6, 7]]
    scores = motifcut.score(network, partition=parts, truth=truth).scores
    assert scores["onmi"] == pytest.approx(plain_onmi(parts, truth, 8))
    assert "onmi" not in motifcut.score(network, partition=parts, truth=parts).scores


def test_a_large_cover_is_drawn_as_its_groups():
    figure = motifcut.percolation(nx.windmill_graph(90, 3)).plot()
    assert figure.axes[0].get_title().startswith("The 24 largest groups")
