"""Methods on hypergraphs, against the definitions."""

from itertools import combinations

import naive
import networkx as nx
import numpy as np
import pytest
import scipy.linalg
from helpers import hypergraph_of, random_groups

import motifcut
from motifcut.cuts.scope import choose_scope
from motifcut.method.registry import METHODS
from motifcut.method.whole.best.proof import Proof
from motifcut.motif.index import motif_index
from motifcut.solvers.ball import flow_model
from motifcut.solvers.flows.mqi import shrinking
from motifcut.solvers.peeling.peel import peel

WEIGHTINGS = ["none", "whole", "fractional", "wide"]


def sums(groups, weights, nodes):
    """The cut, the volume and the volume of the rest."""
    weights = np.ones(len(groups)) if weights is None else weights
    held = np.array([len(set(group) & set(nodes)) for group in groups])
    rest = np.array(list(map(len, groups))) - held
    return weights @ (held * rest > 0), weights @ held, weights @ rest


def conductance(groups, weights, nodes):
    cut, *volumes = sums(groups, weights, nodes)
    return cut / min(volumes)


def subsets(nodes):
    return [part for size in range(1, len(nodes) + 1) for part in combinations(nodes, size)]


@pytest.mark.parametrize("weighting", WEIGHTINGS)
@pytest.mark.parametrize("seed", range(4))
def test_best_and_its_bound_against_every_set(seed, weighting, monkeypatch):
    groups, weights = random_groups(seed, 10, weighting)
    graph = hypergraph_of(10, groups, weights)
    least = min(conductance(groups, weights, part) for part in subsets(range(10))[:-1])
    assert motifcut.best(graph).conductance == pytest.approx(least, rel=1e-3)
    monkeypatch.setattr("motifcut.method.whole.best.EXACT_NODES", 0)
    searched = motifcut.best(graph)
    assert 0 <= searched.lower_bound <= least * (1 + 1e-12) <= searched.conductance * (1 + 1e-9)
    assert searched.lower_bound > 0 or weighting == "wide"
    assert not any("solver" in notice for notice in searched.notices)


@pytest.mark.parametrize("seed", range(6))
def test_flows_find_the_best_subset_and_peeling_the_plain_order(seed):
    groups, weights = random_groups(seed, 14, "whole")
    index = motif_index(hypergraph_of(14, groups, weights), None)
    *_, found = shrinking(flow_model(index, np.arange(9)))
    ratios = {part: np.divide(*sums(groups, weights, part)[:2]) for part in subsets(range(9))}
    assert ratios[tuple(found)] == pytest.approx(min(ratios.values()))
    repeated = [set(one) for one, times in zip(groups, weights, strict=True) for _ in range(times)]
    assert peel(choose_scope(index, "all")).order.tolist() == naive.peeling_order(repeated)


@pytest.mark.parametrize("count", [30, 300])
def test_eigenvalues_are_those_of_all_pairs(count):
    groups = [*random_groups(count, count)[0], list(range(0, count, 2))]
    graph, degrees = hypergraph_of(count, groups), np.bincount(np.concatenate(groups))

    def second(divisor):
        pairs = np.zeros((count, count))
        for group in groups:
            pairs[np.ix_(group, group)] += 1 / divisor(len(group))
        return scipy.linalg.eigvalsh(np.diag(pairs.sum(axis=1)) - pairs, np.diag(degrees))[1]

    assert motifcut.hsc(graph).details["lambda2"] == pytest.approx(second(lambda k: k - 1), 1e-3)
    proof = Proof(choose_scope(motif_index(graph, None), "all"), 0)
    proof.by_eigenvalue()
    assert 0.97 < 2 * proof.bound / second(lambda k: k * k // 4) < 1


@pytest.mark.parametrize("name", METHODS)
def test_a_method_scores_exactly_or_is_refused(name):
    method = METHODS[name]
    groups, weights = random_groups(3, 24, "fractional" if method.takes_weights else "none")
    graph = hypergraph_of(25, groups, weights)
    options = {"clusters": 3} if method.needs_clusters else {}
    options |= {"seed_node": 5} if method.kind == "local" else {}
    options |= {"refine": True} if method.kind in ("whole", "local") else {}
    if method.needs in ("motif", "pattern", "clique"):
        with pytest.raises(motifcut.InputError, match="cannot take a hypergraph"):
            motifcut.run(name, graph, **options)
        return
    result = motifcut.run(name, graph, **options)
    assert result.motif == "hyperedge"
    assert any("runs on W" in text for text in result.notices) == (method.needs != "instances")
    for cluster in result.clusters:
        expected = sums(groups, weights, cluster.nodes)[:2]
        assert (cluster.cut, cluster.volume) == pytest.approx(expected)


def test_a_graphs_triangles_give_the_same_cluster():
    network = nx.relaxed_caveman_graph(6, 8, 0.3, seed=2)
    triangles = [nodes for nodes in nx.enumerate_all_cliques(network) if len(nodes) == 3]
    assert motifcut.psmc(hypergraph_of(48, triangles)).clusters == motifcut.psmc(network).clusters


@pytest.mark.parametrize("given", [{"motif": "triangle"}, {"non_induced": True}])
def test_a_motif_is_refused(given):
    with pytest.raises(motifcut.InputError, match="instances are its hyperedges"):
        motifcut.psmc(hypergraph_of(4, [[0, 1, 2], [2, 3]]), **given)
