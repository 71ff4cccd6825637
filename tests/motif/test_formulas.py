"""Formulas are for large graphs. Here they are forced on small ones, against the definitions."""

from collections import Counter
from contextlib import contextmanager
from math import comb

import naive
import networkx as nx
import numpy as np
import pytest
from helpers import has_bundles, index_of, networks, seeds, weight_table
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import motifcut
from motifcut.cuts import conductance
from motifcut.cuts.scope import choose_scope
from motifcut.cuts.sweep import sweep
from motifcut.motif import choose
from motifcut.motif.catalogue import GRAPHLETS
from motifcut.motif.engines import counters
from motifcut.motif.index import MotifIndex, motif_index, pattern_source
from motifcut.motif.notation import parse_motif
from motifcut.runtime.budget import limited
from motifcut.solvers.peeling.peel import density_peeling, peel

SHAPES = [name for _, name, *_ in GRAPHLETS[3:] if not name.startswith("clique")]
BY_ROWS = ["claw", "paw", "diamond", "cycle4"]


@contextmanager
def by_formula(cones=False):
    with pytest.MonkeyPatch.context() as patch:
        for name in ("formulas_pay", "rows_pay", "is_dense"):
            patch.setattr(choose, name, lambda *_: True)
        if not cones:
            patch.setattr(counters, "cone_sums", lambda *_: None)
        patch.setattr(counters, "counting_seconds", lambda *_: -1)
        yield


@pytest.mark.parametrize("name", SHAPES)
@settings(max_examples=6)
@given(st.sampled_from([0.35, 0.55, 0.8]), st.sampled_from(["", ":non-induced"]), seeds)
def test_degrees_edge_weights_and_cuts_against_brute_force(name, chance, kind, seed):
    network, text = nx.gnp_random_graph(8, chance, seed), f"{name}:edges{kind}"
    found = naive.instances(network, parse_motif(text))
    instances, labels = [nodes for nodes, _ in found], np.arange(8) % 3
    with by_formula():
        index = index_of(network, text)
        assert index.degrees.tolist() == [naive.degrees(instances)[node] for node in network]
        assert weight_table(index.weights) == Counter(one for _, edges in found for one in edges)
        first = {node: min(part) for part in naive.components(instances) for node in part}
        assert index.components.tolist() == [first.get(node, node) for node in network]
        cuts = [cut.cut for cut in conductance.evaluate_parts(index, labels)]
        assert cuts == [naive.cut(instances, range(part, 8, 3)) for part in range(3)]
        assert conductance.evaluate(index, np.array([0, 3, 6]), 0).cut == cuts[0]
        assert not has_bundles(index)


@pytest.mark.parametrize("name", SHAPES)
def test_formulas_agree_with_the_matcher_on_a_skewed_graph(name):
    network = nx.powerlaw_cluster_graph(90, 5, 0.6, seed=2)
    network.add_edges_from(nx.complete_graph(range(80, 87)).edges)
    graph, motif = motifcut.read_graph(network), parse_motif(f"{name}:edges")
    listed = MotifIndex(pattern_source(graph, motif), "bundles")
    with by_formula(), limited(threads=2):
        index = MotifIndex(pattern_source(graph, motif))
        assert index.degrees.tolist() == listed.degrees.tolist()
        assert weight_table(index.weights) == weight_table(listed.weights) != {}


@settings(max_examples=200)
@given(networks(9), st.sampled_from([*BY_ROWS, "clique4", "clique5", "clique6"]), seeds)
def test_peeling_and_sweeps_without_bundles(network, name, seed):
    motif = parse_motif(name)
    listed = naive.cliques(network, motif.size) if motif.is_clique else None
    instances = listed or [nodes for nodes, _ in naive.instances(network, motif)]
    assume(instances)
    order = np.random.default_rng(seed).permutation(len(network))[: 1 + seed % len(network)]
    with by_formula(cones=seed % 2):
        index = index_of(network, name)
        scope = choose_scope(index, "all")
        profile = peel(scope)
        assert scope.components == len(naive.components(instances))
        assert profile.order.tolist() == naive.peeling_order(instances)
        ends = range(1, len(network) + 1)
        cuts = [naive.cut(instances, profile.order[:end].tolist()) for end in ends]
        assert profile.cuts.tolist() == cuts[: len(scope.nodes)]
        assert not has_bundles(index)
        swept = sweep(index, order, scope.volume).cuts.tolist()
        assert swept == [naive.cut(instances, order[:end].tolist()) for end in ends][: len(order)]
        labels, leaving = np.random.default_rng(seed).integers(3, size=len(network)), Counter()
        for nodes in instances:
            leaving.update(labels[u] for u in nodes for v in nodes if labels[u] != labels[v])
        assert +Counter(dict(enumerate(index.summed_weights.leaving(labels)))) == leaving
        assert weight_table(index.weights) == naive.weights(instances)


@pytest.mark.parametrize("name", [*BY_ROWS, "clique4", "clique5"])
def test_neighbourhoods_wider_than_a_word_peel_as_bundles_do(name):
    graph = motifcut.read_graph(nx.planted_partition_graph(2, 150, 0.3, 0.2, seed=1))
    motif, loads = parse_motif(name), np.arange(300) % 7
    bundled = choose_scope(MotifIndex(pattern_source(graph, motif), "bundles"), "all")
    with by_formula():
        counted = choose_scope(MotifIndex(pattern_source(graph, motif)), "all")
        assert np.array_equal(peel(counted).order, peel(bundled).order)
        if motif.is_clique:
            assert np.array_equal(density_peeling(counted, loads), density_peeling(bundled, loads))


def test_a_hub_whose_placings_pass_64_bits_is_not_summed_in_them():
    with by_formula():
        assert index_of(nx.star_graph(9_000), "cross").degrees[0] == comb(9_000, 4)
        assert not index_of(nx.star_graph(70_000), "cross").form.counter


@pytest.mark.parametrize("name", BY_ROWS)
def test_one_query_makes_only_the_rows_that_it_walks(name):
    network = nx.connected_watts_strogatz_graph(600, 8, 0.1, seed=1)
    graph, settings = motifcut.read_graph(network), {"seed_node": 5, "epsilon": 0.01}
    listed = motifcut.mappr(network, name, seed_node=[5, 6], epsilon=0.01).clusters[0]
    with by_formula(), pytest.MonkeyPatch.context() as patch:
        assert motifcut.mappr(network, name, **settings).clusters[0] == listed
        patch.setattr(MotifIndex, "is_worth_a_patch", lambda _: False)
        assert motifcut.mappr(graph, name, **settings).clusters[0] == listed
    index = motif_index(graph, parse_motif(name))
    starts = index.walked_weights.rows(np.zeros(0, int))[0]
    assert 0 < np.count_nonzero(starts >= 0) < 300
    assert not ("weights" in vars(index) or has_bundles(index))
