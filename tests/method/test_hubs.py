"""A hub's wedges join all pairs of its neighbours: W would have 10¹⁰ entries in the windmill."""

from math import comb

import naive
import networkx as nx
import numpy as np
import pytest
from helpers import index_of

import motifcut
from motifcut.cuts.scope import choose_scope
from motifcut.method.whole.hsc import hsc
from motifcut.motif.index import MotifIndex
from motifcut.runtime.lazy import is_built
from motifcut.solvers.spectral.eigen import lowest_eigenvectors

LEAVES = np.arange(1, 100_001)
WINDMILL = np.vstack([np.column_stack([0 * LEAVES, LEAVES]), LEAVES.reshape(-1, 2)])
WEDGES = ["wedge", "wedge:non-induced"]


def wedges_among(leaves):
    """With the hub, any two leaves are a wedge unless they share a blade."""
    return comb(len(leaves), 2) - (len(leaves) - len({(leaf - 1) // 2 for leaf in leaves}))


@pytest.mark.parametrize("method", ["hsc", "mappr", "best", "best-local"])
def test_a_method_answers_on_a_windmill_with_its_exact_score(method):
    seed = {"seed_node": 1} if method in ("mappr", "best-local") else {}
    result = motifcut.run(method, WINDMILL, "wedge", memory_limit="500M", **seed)
    cluster, leaves = result.clusters[0], set(LEAVES.tolist())
    apart = set(cluster.nodes) - {0} if 0 in cluster.nodes else leaves - set(cluster.nodes)
    assert cluster.cut == wedges_among(leaves) - wedges_among(apart)
    if method == "best":  # three leaves in four have half the volume, and cut 15 wedges in 16
        assert 0.2 < result.lower_bound <= cluster.conductance == pytest.approx(5 / 8, rel=1e-3)


def test_peeling_is_refused_by_a_forecast_that_names_what_will_work():
    with pytest.raises(motifcut.LimitError, match=r"would.*weights_on='edges'.*best"):
        motifcut.psmc(WINDMILL, "wedge", memory_limit="500M")


@pytest.mark.parametrize("nodes", [40, 300])  # for the dense solver, and the sparse one
@pytest.mark.parametrize("motif", WEDGES)
def test_the_unstored_w_has_the_stored_ones_spectrum_and_answers(motif, nodes):
    network = nx.powerlaw_cluster_graph(nodes, 3, 0.7, seed=1)
    network = nx.disjoint_union_all([nx.path_graph(4), network, nx.complete_graph(4)])
    graph = motifcut.read_graph(network)
    index = index_of(graph, motif)
    stored, scope = (
        MotifIndex(index_of(network, motif).source, "pairs"),
        choose_scope(index, "largest"),
    )
    ours, plain = (
        lowest_eigenvectors(weights.among(scope.nodes), 3, 0)
        for weights in (index.applied_weights, stored.weights)
    )
    assert ours.values == pytest.approx(plain.values, rel=1e-6)
    for sweep_on in ("motif", "weights"):
        found, wanted = (
            hsc(choose_scope(one, "largest"), sweep_on=sweep_on) for one in (index, stored)
        )
        assert set(found.nodes) == set(wanted.nodes)
    alone = motifcut.mappr(graph, motif, seed_node=9).clusters[0]
    assert not is_built(index, "weights")
    assert alone == motifcut.mappr(graph, motif, seed_node=[9, 10]).clusters[0]
    assert is_built(index, "weights")


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("motif", WEDGES)
def test_a_search_on_a_guide_has_exact_scores_and_a_sound_bound(motif, seed, monkeypatch):
    monkeypatch.setattr("motifcut.motif.choose.MOST_PAIRS", 0)
    network = nx.Graph(nx.planted_partition_graph(2, 6, 0.7, 0.25, seed=seed).edges)
    graph = motifcut.read_graph(network)
    index = index_of(graph, motif)
    instances = [nodes for nodes, _ in naive.instances(network, index.motif)]
    least, best = naive.optimum(instances), motifcut.best(graph, motif, scope="all")
    assert least / 8 <= best.lower_bound <= least <= best.conductance * (1 + 1e-12) <= 1.2 * least
    local = motifcut.best_local(graph, motif, seed_node=instances[0][0])
    assert not is_built(index, "weights")
    for result in (best, local, motifcut.best_partition(graph, motif)):
        for cluster in result.clusters:
            assert cluster.cut == naive.cut(instances, cluster.nodes)


def test_best_takes_a_guide_where_a_smaller_w_passes_the_memory_limit():
    result = motifcut.best(WINDMILL[(WINDMILL <= 2000).all(axis=1)], "wedge", memory_limit="50M")
    assert 0 < result.lower_bound <= result.conductance < 0.7
