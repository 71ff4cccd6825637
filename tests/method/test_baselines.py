"""The partitioning baselines, against plain versions and on degenerate graphs."""

import sys
from collections import Counter
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from helpers import index_of, networks, seeds
from hypothesis import given
from hypothesis import strategies as st

import motifcut
from motifcut.method.partition import affinity, mwlp, ncut
from motifcut.method.partition.edmot.clique_embedding import embed_with_cliques
from motifcut.method.partition.node2vec.walks import biased_walks
from motifcut.method.problem import Problem
from motifcut.method.registry import METHODS
from motifcut.motif.weights import added, adjacency
from motifcut.runtime.budget import limited
from motifcut.runtime.errors import InputError, LimitError
from motifcut.runtime.random import below, stream
from motifcut.solvers.louvain import louvain_labels

NAMES = [
    "louvain",
    "motif-louvain",
    "ncut",
    "nmf",
    "affinity",
    "node2vec",
    "edmot",
    "mwlp",
    "mosc",
    "tectonic",
    "tw",
    "hm",
]
DEGENERATE = {
    "edge": (nx.path_graph(2), "edge"),
    "triangle": (nx.complete_graph(3), "triangle"),
    "star": (nx.star_graph(6), "wedge"),
    "complete": (nx.complete_graph(7), "triangle"),
    "two": (nx.disjoint_union(nx.complete_graph(4), nx.complete_graph(3)), "triangle"),
    "isolated": (nx.disjoint_union(nx.lollipop_graph(3, 1), nx.empty_graph(3)), "triangle"),
}


def problem_of(network, motif="triangle"):
    index = index_of(network, motif)
    return Problem(index.graph, (index,))


def parts_of(labels):
    return {frozenset(np.flatnonzero(labels == label).tolist()) for label in set(labels)}


def run(name, problem, clusters):
    if name == "node2vec":
        pytest.importorskip("gensim")
    method = METHODS[name]
    return method.load()(problem, **({"clusters": clusters} if method.needs_clusters else {}))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("shape", DEGENERATE)
@pytest.mark.parametrize("name", NAMES)
def test_every_node_gets_a_label(name, shape, capfd):
    network, motif = DEGENERATE[shape]
    motif = "edge" if (name, motif) == ("hm", "wedge") else motif
    for clusters in (1, 2, len(network)):
        labels = run(name, problem_of(network, motif), clusters).labels
        assert labels.shape == (len(network),) and labels.dtype.kind == "i" and labels.min() >= 0
        assert not METHODS[name].needs_clusters or len(set(labels)) <= clusters
    assert not capfd.readouterr().err


@pytest.mark.parametrize("name", NAMES)
def test_a_ring_of_cliques_is_split_into_them(name):
    labels = run(name, problem_of(nx.ring_of_cliques(4, 8)), 4).labels
    assert parts_of(labels) == parts_of(np.arange(32) // 8)


@pytest.mark.parametrize("factor", [1, 1e-9, 2**40])
def test_louvain_ignores_zeros_and_scale(factor):
    network = nx.compose(nx.barbell_graph(4, 1), nx.empty_graph(10))
    weights = problem_of(network).weights
    labels = louvain_labels(weights.times(factor), 1, 0)
    assert parts_of(labels) == parts_of(np.array([0, 0, 0, 0, 1, 2, 2, 2, 2, 3]))
    assert len(set(louvain_labels(weights.times(0), 1, 0))) == len(network)


@pytest.mark.parametrize(("p", "q"), [(1, 1), (0.25, 4), (3, 0.5), (200, 100)])
def test_walks_step_with_the_odds_of_the_definition(p, q):
    network = nx.krackhardt_kite_graph()
    walks = biased_walks(motifcut.read_graph(network), np.arange(10).repeat(500), 30, p, q, 1)
    steps = Counter(zip(*(walks[:, at : 28 + at].ravel().tolist() for at in range(3)), strict=True))
    assert all(network.has_edge(u, v) and network.has_edge(v, w) for u, v, w in steps)
    for last, node in network.to_directed().edges:
        odds = [1 / p if w == last else 1 if w in network[last] else 1 / q for w in network[node]]
        seen = np.array([steps[last, node, w] for w in network[node]])
        expected = seen.sum() * np.array(odds) / sum(odds)
        assert seen.sum() and (abs(seen - expected) <= 5 * np.sqrt(expected) + 1).all()


def test_walks_are_the_same_at_any_thread_count():
    graph, found = motifcut.read_graph(nx.karate_club_graph()), []
    for threads in (1, 3):
        with limited(threads):
            found.append(biased_walks(graph, np.arange(34).repeat(200), 10, 2, 0.5, 7))
    assert np.array_equal(*found)


@given(networks(), st.sampled_from([0.0, 0.3, 0.5, 1.0]), st.booleans(), seeds)
def test_label_propagation_matches_a_plain_version(network, balance, as_published, seed):
    problem = problem_of(network)
    weights = added([problem.adjacency, problem.index.weights])
    order = np.random.default_rng(seed).permutation(len(network))
    labels, plain = np.arange(len(network)), list(range(len(network)))
    state, plain_state = stream(seed), stream(seed)
    for _ in range(3):
        before = list(plain)
        for node in filter(network.degree, order.tolist()):
            counts = Counter(plain if as_published else (plain[other] for other in network[node]))
            scores = {
                other: balance * counts[plain[other]]
                + (1 - balance) * (1 + len(set(network[node]) & set(network[other])))
                for other in sorted(network[node])
            }
            best = [plain[one] for one, score in scores.items() if score == max(scores.values())]
            if as_published or plain[node] not in best:
                plain[node] = best[below(plain_state, len(best))]
        changed = mwlp._propagate(*weights.csr, balance, as_published, order, state, labels)
        assert (labels.tolist(), changed) == (plain, np.count_nonzero(labels != before))


def test_a_flood_of_one_label_is_named_and_the_published_round_stops_short_of_it():
    network = nx.planted_partition_graph(4, 15, 0.8, 0.4, seed=1)
    flooded = motifcut.mwlp(network)
    assert len(flooded.clusters) == 1 and "one label spread" in flooded.notices[0]
    assert len(motifcut.mwlp(network, as_published=True, balance=0.1).clusters) > 1
    assert not motifcut.mwlp(nx.ring_of_cliques(4, 8)).notices


@pytest.mark.parametrize("nodes", [40, 300])
def test_implicit_cliques_embed_as_built_ones_do(nodes):
    network = nx.connected_watts_strogatz_graph(nodes, 4, 0.3, seed=1)
    modules = np.where(np.arange(nodes) % 5, np.arange(nodes) * 3 // nodes, 3 + np.arange(nodes))
    _, points = embed_with_cliques(adjacency(motifcut.read_graph(network)), modules, 4, 0)
    network.add_edges_from(
        (u, v) for u, v in combinations(range(nodes), 2) if modules[u] == modules[v]
    )
    plain = np.linalg.eigh(nx.normalized_laplacian_matrix(network).toarray())[1][:, :4]
    assert np.allclose(points @ points.T, plain @ plain.T, atol=1e-4)


@given(seeds)
def test_discretisation_undoes_a_rotation(seed):
    random, labels = np.random.default_rng(seed), np.arange(60) % 5
    points = np.eye(5)[labels] + random.normal(0, 0.05, (60, 5))
    rotation = np.linalg.qr(random.standard_normal((5, 5)))[0]
    assert parts_of(ncut._discretise(points @ rotation, seed)) == parts_of(labels)


def test_affinity_refuses_before_it_allocates(monkeypatch):
    monkeypatch.delattr(affinity, "_jaccard")
    with limited(memory_limit="10M"), pytest.raises(LimitError, match="dense"):
        affinity.affinity(problem_of(nx.path_graph(1000)))


@pytest.mark.parametrize("rounds", [1, 25])
def test_affinity_says_when_it_does_not_converge(monkeypatch, rounds):
    monkeypatch.setattr(affinity, "_MOST_ROUNDS", rounds)
    with limited() as budget:
        found = affinity.affinity(problem_of(nx.karate_club_graph()))
    assert found.labels.min() >= 0 and not found.details["converged"]
    assert "converge" in budget.notices[0]


def test_node2vec_names_the_missing_library(monkeypatch):
    monkeypatch.setitem(sys.modules, "gensim.models", None)
    with pytest.raises(InputError, match="pip install gensim"):
        METHODS["node2vec"].load()(problem_of(nx.path_graph(3)), clusters=2)
