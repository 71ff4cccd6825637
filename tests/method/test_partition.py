from itertools import combinations

import naive
import networkx as nx
import numpy as np
import pytest
from helpers import assert_refused, command, command_json, has_bundles, index_of, networks, seeds
from hypothesis import assume, given
from hypothesis import strategies as st

import motifcut
from motifcut.method.partition.mogc import Layers, alternate
from motifcut.motif.notation import parse_motif
from motifcut.solvers.spectral.eigen import Eigensolver

PARTITION = {
    one["name"]: one["options"] for one in motifcut.methods() if one["kind"] == "partition"
}
#: These choose the number of parts by a rule that splits even a clear community.
SPLITTERS = {"affinity"}
#: One pass in order of degree cannot mend the choices of its first nodes.
STREAMING = {"fennel", "emgp", "smgp", "smgp-plus"}
PLANTED = motifcut.generate("planted", 90, communities=3, inside_probability=0.6, mixing=0.04)
DEGENERATE = {
    "triangle": nx.complete_graph(3),
    "complete": nx.complete_graph(6),
    "star": nx.star_graph(5),
    "pieces": nx.disjoint_union_all(
        [nx.complete_graph(5), nx.complete_graph(4), nx.empty_graph(2)]
    ),
}


def run(method, graph, clusters, **keywords):
    options = {"clusters": clusters, "batch_size": 2000}
    return motifcut.run(
        method, graph, **{k: v for k, v in options.items() if k in PARTITION[method]}, **keywords
    )


def nodes_of(result):
    return sorted(node for cluster in result.clusters for node in cluster.nodes)


@pytest.mark.parametrize("method", PARTITION)
def test_the_contract(method):
    one, same = (
        run(method, PLANTED.graph, 3, truth=PLANTED.communities, random_seed=5, threads=count)
        for count in (1, 2)
    )
    assert nodes_of(one) == list(range(90))
    assert one == same
    if method not in SPLITTERS:
        assert one.scores["nmi"] > (0.5 if method in STREAMING else 0.9)


@pytest.mark.parametrize("method", PARTITION)
@pytest.mark.parametrize("name", DEGENERATE)
def test_degenerate_graphs_are_labelled_or_explained(method, name):
    network = DEGENERATE[name]
    for clusters in (1, 2, len(network)):
        try:
            result = run(method, network, clusters)
        except motifcut.InputError as error:
            assert (name, "no instance" in str(error)) == ("star", True)
        else:
            assert nodes_of(result) == sorted(network)
            assert all(value is None or np.isfinite(value) for value in result.scores.values())


@given(networks(9), st.sampled_from(["edge", "triangle", "clique4", "paw", "wedge:edges"]), seeds)
def test_a_partitions_scores_match_their_definitions(network, motif, seed):
    instances = [nodes for nodes, _ in naive.instances(network, parse_motif(motif))]
    assume(instances)
    labels, classes = np.random.default_rng(seed).integers(3, size=(2, len(network))).tolist()
    result = motifcut.score(
        network, motif=motif, partition=dict(enumerate(labels)), truth=dict(enumerate(classes))
    )
    parts = [cluster.nodes for cluster in result.clusters]
    assert [(one.cut, one.volume) for one in result.clusters] == [
        (naive.cut(instances, part), naive.volume(instances, part)) for part in parts
    ]
    agree = [
        (labels[u] == labels[v]) == (classes[u] == classes[v]) for u, v in combinations(network, 2)
    ]
    weighted = nx.from_scipy_sparse_array(index_of(network, motif).weights.to_scipy())
    assert [
        result.scores[name] for name in ("rand", "modularity", "motif_modularity")
    ] == pytest.approx(
        [
            np.mean(agree),
            nx.community.modularity(network, parts),
            nx.community.modularity(weighted, parts),
        ]
    )


@pytest.mark.parametrize("motif", ["Q1", "Q3", "Q4", "Q5"])
def test_scores_by_formula_equal_those_by_search(motif, monkeypatch):
    network, parts = nx.gnp_random_graph(24, 0.5, 1), {node: node // 9 for node in range(24)}
    searched = motifcut.score(network, motif=motif, partition=parts)
    monkeypatch.setattr("motifcut.motif.choose.formulas_pay", lambda *_: True)
    monkeypatch.setattr("motifcut.motif.engines.counters.counting_seconds", lambda *_: 0)
    graph = motifcut.read_graph(network)
    assert motifcut.score(graph, motif=motif, partition=parts) == searched
    assert not has_bundles(index_of(graph, motif))


@pytest.mark.parametrize("alpha", [0.1, 5])
@pytest.mark.parametrize("norm", [0.5, 1])
def test_mogc_steps_follow_the_papers_equations(alpha, norm):
    network, count = nx.karate_club_graph(), 3
    layers = Layers([index_of(network, motif).weights for motif in ("edge", "triangle", "wedge")])
    dense = [matrix.toarray() for matrix in layers.matrices]
    shares = np.random.default_rng(0).dirichlet(np.ones(3), 34)
    fused = sum(a @ np.diag(s) + np.diag(s) @ a for a, s in zip(dense, shares.T, strict=True)) / 2
    assert layers.fused(shares).to_scipy().toarray() == pytest.approx(fused, abs=1e-5)

    even = sum(dense) / 3
    first = alternate(layers, Eigensolver(count - 1, 0), alpha, True, 1)
    vectors, degrees = first.vectors, np.diag(even.sum(axis=1))
    assert vectors.T @ degrees @ vectors == pytest.approx(np.eye(count), abs=1e-5)
    lowest = np.sort(np.linalg.eigvals(np.linalg.solve(degrees, degrees - even)).real)[:count]
    assert np.diag(vectors.T @ (degrees - even) @ vectors) == pytest.approx(lowest, abs=1e-5)
    assert first.objectives == pytest.approx([lowest.sum() + alpha * 34 / 3], abs=1e-4)

    tilde = np.array([np.hstack([u @ a @ np.diag(u) for a in dense]) for u in vectors.T])
    p = np.array(
        [
            np.hstack([u @ np.diag(a.sum(1)) @ np.diag(u) + u @ np.diag(u) @ a for a in dense])
            for u in vectors.T
        ]
    )
    costs, rows = p.sum(axis=0) / 2 - tilde.sum(axis=0), np.vstack([np.hstack([np.eye(34)] * 3), p])
    goals = np.concatenate([np.ones(34), np.full(count, 2 * norm)])  # Equation 11 has norm ½
    multipliers = np.linalg.solve(rows @ rows.T, 2 * alpha * goals + rows @ costs)
    expected = np.maximum(rows.T @ multipliers - costs, 0).reshape(3, 34).T * (layers.degrees > 0)
    assert layers.next_shares(vectors, alpha, norm) == pytest.approx(
        expected / expected.sum(axis=1, keepdims=True), abs=1e-7
    )


def test_mogc_from_the_command(write):
    graph = write("".join(f"{u} {v}\n" for u, v in nx.karate_club_graph().edges))
    details = command_json(
        "run", "mogc", graph, "--motif", "triangle", "--motif", "wedge", "--clusters", 2
    )["details"]
    assert details["layers"] == ["edge", "triangle", "wedge"]
    assert np.sum(details["layer_weights"], axis=1) == pytest.approx(np.ones(34))
    assert details["layer_weights"][details["nodes"].index(11)][1] == 0  # it is in no triangle
    assert_refused(
        command("run", "spectral", graph, "--clusters", 35), "more than the graph's 34 nodes"
    )
    assert_refused(command("run", "spectral", graph), "--clusters")
    assert_refused(command("run", "psmc", graph, "--motif", "edge", "--motif", "paw"), "one motif")


def test_partial_truths_and_partitions_are_explained():
    network = nx.barbell_graph(4, 0)
    result = motifcut.score(network, partition=[[0, 1, 2, 3]], truth=[[0, 1, 99], [6, 7]])
    assert (result.scores["nmi"], len(result.clusters), len(result.notices)) == (1, 2, 3)
    with pytest.raises(motifcut.InputError, match="node 1 is in several parts"):
        motifcut.score(network, partition=[[0, 1], [1, 2]])
