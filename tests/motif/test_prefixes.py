"""Sweeps by formula are for large graphs. Here they are forced on small ones."""

import naive
import networkx as nx
import numpy as np
import pytest
from helpers import has_bundles, index_of

import motifcut
from motifcut.cuts.query import whole_graph_query
from motifcut.cuts.scope import choose_scope
from motifcut.cuts.sweep import sweep
from motifcut.method.local.mappr import mappr
from motifcut.method.whole.hsc import hsc
from motifcut.motif.catalogue import GRAPHLETS
from motifcut.motif.index import MotifIndex

SHAPES = [name for _, name, *_ in GRAPHLETS[3:] if not name.startswith("clique")]


def both_ways(network, motif):
    source = index_of(network, motif).source
    return MotifIndex(source, "prefixes"), MotifIndex(source, "bundles")


@pytest.mark.parametrize("kind", ["", ":non-induced"])
@pytest.mark.parametrize("name", SHAPES)
def test_every_prefix_has_the_definitions_cut(name, kind):
    for seed, (chance, length) in enumerate([(0.4, 8), (0.6, 3), (0.8, 6)]):
        network = nx.gnp_random_graph(8, chance, seed)
        index, order = (
            both_ways(network, name + kind)[0],
            np.random.default_rng(seed).permutation(8),
        )
        instances = [nodes for nodes, _ in naive.instances(network, index.motif)]
        cuts = [naive.cut(instances, order[:end].tolist()) for end in range(1, length + 1)]
        assert sweep(index, order[:length], 0).cuts.tolist() == cuts
        assert not has_bundles(index)


@pytest.mark.parametrize("name", SHAPES)
def test_wide_neighbourhoods_and_far_nodes_are_swept_as_listing_does(name):
    network = nx.powerlaw_cluster_graph(75, 3, 0.6, seed=2)
    network.add_edges_from(nx.complete_graph(range(66, 73)).edges)
    network.add_edges_from((74, node) for node in range(4, 74))
    nx.add_path(network, range(73, 90))
    counted, listed = both_ways(network, name)
    for order in (np.arange(90), np.random.default_rng(0).permutation(90)[:50], np.array([77, 76])):
        assert sweep(counted, order, 0).cuts.tolist() == sweep(listed, order, 0).cuts.tolist()
    assert sweep(listed, np.arange(90), 0).cuts.any()


@pytest.mark.parametrize("name", ["path4", "bowtie", "house"])
def test_hsc_and_mappr_return_the_prefix_that_listing_does(name):
    def answers(index):
        query = whole_graph_query(index, 3)
        found = [mappr(query, sweep=rule) for rule in ("first", "global")]
        found += [hsc(choose_scope(index, "largest"))]
        return [(one.nodes.tolist(), one.profile.cuts.tolist()) for one in found]

    network = nx.planted_partition_graph(4, 12, 0.6, 0.04, seed=1)
    counted, listed = both_ways(network, f"{name}:edges")
    assert answers(counted) == answers(listed)
    assert not has_bundles(counted)


@pytest.fixture(scope="module")
def crowded():
    return motifcut.read_graph(np.array(nx.barabasi_albert_graph(3000, 10, seed=1).edges))


def test_where_listing_is_long_the_formulas_are_chosen_unasked(crowded):
    for method, seed in (("hsc", {}), ("mappr", {"seed_node": 0})):
        result = motifcut.run(method, crowded, "path5", weights_on="edges", **seed)
        assert result.clusters[0].cut == motifcut.score(crowded, result, "path5").clusters[0].cut
    assert not has_bundles(index_of(crowded, "path5:edges"))


@pytest.mark.parametrize("method", ["psmc", "hsc", "mappr"])
def test_a_method_that_must_list_names_what_will_work(crowded, method, monkeypatch):
    monkeypatch.setattr("motifcut.runtime.budget._LONGEST_SECONDS", 3)
    seed = {"seed_node": 0} if method == "mappr" else {}
    with pytest.raises(motifcut.LimitError, match=r"best or best-local.*weights_on='edges'"):
        motifcut.run(method, crowded, "path5", threads=1, **seed)


def test_a_time_limit_that_no_forecast_foresaw_names_it_too(crowded, monkeypatch):
    monkeypatch.setattr("motifcut.motif.sources.finding.forecast", lambda *_: None)
    with pytest.raises(motifcut.LimitError, match=r"was reached; best.*weights_on='edges'"):
        motifcut.hsc(crowded, "path5", time_limit=0.05)
