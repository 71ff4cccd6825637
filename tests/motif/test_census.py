from collections import Counter
from itertools import combinations
from math import comb

import networkx as nx
import numpy as np
import pytest
from matplotlib.colors import to_rgba

import motifcut
from motifcut.motif.census.graphlets import graphlet_count
from motifcut.motif.census.switching import switched
from motifcut.motif.notation import parse_motif
from motifcut.motif.pattern import mfinder_id
from motifcut.runtime.arrays import row_of_each
from motifcut.runtime.random import stream
from tests.helpers import command, real_graph, reference

KINDS = [(3, False), (4, False), (5, False), (3, True), (4, True)]


def listed(network, size):
    counts, network = Counter(), network.to_directed()
    for nodes in combinations(network, size):
        part = nx.convert_node_labels_to_integers(network.subgraph(nodes))
        if nx.is_weakly_connected(part):
            counts[mfinder_id(size, frozenset(part.edges))] += 1
    return counts


@pytest.mark.parametrize(("size", "directed"), KINDS)
def test_census_equals_listing(size, directed):
    for seed, chance in enumerate([0.2, 0.4, 0.6, 0.8]):
        network = nx.gnp_random_graph(10, chance, seed, directed)
        found = motifcut.census(network, size, random_graphs=0, directed=directed)
        assert {e.mfinder_id: e.instances for e in found.motifs if e.instances} == listed(
            network, size
        )


def test_counts_pass_64_bits():
    graph = motifcut.read_graph(nx.star_graph(160_000))
    assert graphlet_count(graph, parse_motif("cross:non-induced")) == comb(160_000, 4) > 2**64


@pytest.mark.parametrize("directed", [False, True])
def test_switching_keeps_each_kind_of_degree(directed):
    graph = motifcut.read_graph(nx.gnp_random_graph(40, 0.2, 1, directed))
    other = switched(graph, directed, stream(0))
    assert np.array_equal(graph.indptr, other.indptr)
    assert len({(u, v) for u, v in other.edges() if u != v}) == len(graph.indices) // 2
    assert (graph.indices != other.indices).mean() > 0.5
    if directed:
        rows = row_of_each(graph.indptr)
        assert sorted(4 * rows + graph.arcs) == sorted(4 * rows + other.arcs)


def test_planted_triangles_are_significant_at_any_thread_count():
    network = nx.connected_caveman_graph(8, 4)
    one, two = (motifcut.census(network, 3, random_graphs=20, threads=n) for n in (1, 2))
    assert one.motifs == two.motifs
    assert [entry.significant for entry in one.motifs] == [False, True]
    assert [entry.rare for entry in one.motifs] == [True, False]


def test_a_shape_far_below_chance_is_rare_even_by_a_small_share(tmp_path):
    network = nx.disjoint_union(nx.connected_caveman_graph(30, 4), nx.star_graph(150))
    found = motifcut.census(network, 3, random_graphs=20)
    wedge = found.motifs[0]
    assert wedge.z < -2 and wedge.instances > 0.9 * wedge.random_mean
    assert found.to_dict()["motifs"][0]["rare"] is True
    assert found.to_frame().rare.tolist() == [True, False]
    axes = found.plot().axes[0]
    legend = axes.figure.legends[0]
    pairs = zip(legend.get_texts(), legend.legend_handles, strict=True)
    keys = {text.get_text(): to_rgba(key.get_markerfacecolor()) for text, key in pairs}
    assert [bar.get_facecolor() for bar in axes.patches] == [keys["rare"], keys["frequent"]]
    nx.write_edgelist(network, tmp_path / "graph.txt", data=False)
    shown = command("census", tmp_path / "graph.txt", "--size", 3, "--random-graphs", 20).stdout
    assert [line.split()[-1] for line in shown.splitlines()] == ["significant", "rare", "yes"]


def test_z_is_undefined_where_nothing_can_switch(tmp_path):
    found = motifcut.census(nx.complete_graph(6), 4, random_graphs=3)
    assert {entry.z for entry in found.motifs} == {None}
    found.plot(tmp_path / "profile.png")
    assert (tmp_path / "profile.png").stat().st_size


@pytest.mark.parametrize(("size", "directed"), KINDS)
def test_sampled_census_is_near_the_exact(size, directed):
    network = nx.gnp_random_graph(16, 0.5, 2, directed)
    exact, sampled = (
        motifcut.census(network, size, random_graphs=0, samples=n, directed=directed)
        for n in (None, 200_000)
    )
    for true, guess in zip(exact.motifs, sampled.motifs, strict=True):
        assert abs(true.instances - guess.instances) <= 5 * guess.standard_error


@pytest.mark.parametrize("name", ["C-elegans-frontal", "Florida-bay"])
def test_reference_triads(real_data, name):
    found = motifcut.census(real_graph(real_data, name), 3, random_graphs=0, directed=True)
    counts = {entry.mfinder_id: entry.instances for entry in found.motifs}
    rows = [
        row
        for row in reference(real_data, "triads.tsv")
        if row["triad"] not in ("003", "012", "102")
    ]
    assert counts == {parse_motif(row["triad"]).mfinder_id: int(row[name]) for row in rows}
