"""`--as-published` against plain versions of the SMGP authors' definitions, and their scores."""

import math
from itertools import islice

import networkx as nx
import numpy as np
import pytest
from helpers import networks, seeds
from hypothesis import given
from hypothesis import strategies as st

import motifcut
from motifcut.method.partition.smgp import published
from motifcut.method.partition.smgp.partitioner import Partitioner
from motifcut.method.partition.smgp.rounds import sample_rounds
from motifcut.motif.notation import parse_motif
from motifcut.motif.weights import from_scipy, on_edges
from motifcut.runtime.errors import InputError
from motifcut.study.papers.smgp import rows
from motifcut.study.papers.smgp.tasks import compare

METHODS = {"emgp": {}, "smgp": {"batch_size": 500}, "smgp-plus": {"batch_size": 500}}


def weighted(network, seed):
    """The graph, random weights with zeros (stored or not), their matrix, and the adjacency."""
    graph = motifcut.read_graph(network)
    nodes = graph.node_count
    edges = np.zeros((nodes, nodes))
    edges[np.repeat(np.arange(nodes), graph.degrees), graph.indices] = 1
    upper = np.triu(np.random.default_rng(seed).integers(0, 4, (nodes, nodes)), 1)
    matrix = (upper + upper.T) * edges
    weights = on_edges(graph, matrix[edges > 0])
    return graph, from_scipy(weights.to_scipy()) if seed % 2 else weights, matrix, edges


def plain_fennel(matrix, edges, clusters):
    nodes, parts = len(matrix), [[] for _ in range(clusters)]
    alpha = edges.sum() / 2 * math.sqrt(clusters) / nodes**1.5
    for node in sorted(range(nodes), key=lambda node: -edges[node].sum()):
        max(
            (part for part in parts if len(part) + 1 <= 5 * nodes / clusters),
            key=lambda part: (
                matrix[node, part].sum() - 1.5 * alpha * math.sqrt(len(part)),
                -len(part),
            ),
        ).append(node)
    return [next(i for i, part in enumerate(parts) if node in part) for node in range(nodes)]


def plain_modularity(matrix, labels):
    degrees, total = matrix.sum(axis=1), matrix.sum()
    inner = [(u, v) for u, v in np.argwhere(matrix) if u < v and labels[u] == labels[v]]
    return sum((matrix[u, v] - degrees[u] * degrees[v] / total) / total for u, v in inner)


def plain_pagerank(matrix, seed):
    nodes = len(matrix)
    restart, ranks = np.eye(nodes)[seed], np.full(nodes, 1 / nodes)
    walk = np.array([row / row.sum() if row.any() else restart for row in matrix])
    for _ in range(100):
        last, ranks = ranks, 0.85 * ranks @ walk + 0.15 * restart
        if abs(ranks - last).sum() < nodes * 1e-8:
            break
    return ranks


def plain_conductance(matrix, inside):
    smaller = min(matrix[inside].sum(), matrix[~inside].sum())
    score = (matrix[inside][:, ~inside].sum() + 1) / (smaller + 1)
    return score if score > 0.1 else 1


@given(networks(30), seeds, st.integers(1, 30))
def test_fennel_and_modularity_are_the_plain_ones(network, seed, clusters):
    network.add_edge(0, 1)
    graph, weights, matrix, edges = weighted(network, seed)
    partitioner = Partitioner(
        graph, "fennel", min(clusters, graph.node_count), 0, as_published=True
    )
    labels = partitioner.split(weights)
    assert (labels - 1).tolist() == plain_fennel(matrix + edges, edges, partitioner.clusters)
    expected = plain_modularity(matrix + edges, labels)
    assert partitioner.objective(weights, labels) == pytest.approx(expected)


@given(networks(80), seeds, st.booleans())
def test_the_sweep_is_the_plain_one(network, seed, sampled):
    network.add_edge(0, 1)
    graph, weights, matrix, edges = weighted(network, seed)
    matrix, nodes, hub = matrix + sampled * edges, graph.node_count, edges.sum(axis=1).argmax()
    ranks = published.pagerank(on_edges(graph, matrix[edges > 0]), hub)
    assert ranks == pytest.approx(plain_pagerank(matrix, hub))
    places = np.argsort(np.argsort(-ranks, kind="stable"))  # rounding decides among equal ranks
    lengths = range(51 if sampled and nodes > 51 else 1, nodes)
    best = min((places < length for length in lengths), key=lambda s: plain_conductance(matrix, s))
    partitioner = Partitioner(graph, "mappr", None, 0, as_published=True)
    labels = partitioner.split(weights, sampled=sampled)
    assert labels.tolist() == np.where(best, 1, 2).tolist()
    score = partitioner.objective(weights, labels, sampled=sampled)
    assert score == pytest.approx(plain_conductance(matrix, best))


@pytest.mark.parametrize("kernel", ["fennel", "mappr"])
@pytest.mark.parametrize("method", METHODS)
def test_the_published_score_is_taken_on_the_exact_weights(method, kernel):
    network = nx.powerlaw_cluster_graph(90, 3, 0.5, seed=0)
    edges = nx.to_numpy_array(network, range(90))
    triangles = edges @ edges * edges
    options = METHODS[method] | {"kernel": kernel}
    found = motifcut.run(method, network, "triangle", as_published=True, **options)
    labels = np.zeros(90, int)
    for label, part in enumerate(found.clusters):
        labels[list(part.nodes)] = label
    if kernel == "fennel":
        expected = plain_modularity(triangles + edges, labels)
    else:
        expected = plain_conductance(triangles, labels == 0)
    assert found.details["published_score"] == pytest.approx(expected)
    assert "published_score" not in motifcut.run(method, network, "triangle", **options).details


@pytest.mark.parametrize("kernel", ["louvain", "spectral"])
@pytest.mark.parametrize("method", METHODS)
def test_a_kernel_that_the_authors_lack_is_refused(method, kernel):
    with pytest.raises(InputError, match=f"the authors have no {kernel} kernel"):
        motifcut.run(method, nx.complete_graph(5), kernel=kernel, as_published=True)


def test_the_rounds_weights_are_summed():
    graph, motif = motifcut.read_graph(nx.karate_club_graph()), parse_motif("triangle")

    def third_round(as_published):
        partitioner = Partitioner(graph, "fennel", 2, 0, as_published)
        return list(islice(sample_rounds(partitioner, motif, 100, adaptive=False), 3))[-1]

    assert third_round(True).weights.data == pytest.approx(3 * third_round(False).weights.data)


def test_the_study_gives_what_the_methods_give():
    graph = motifcut.read_graph(nx.powerlaw_cluster_graph(200, 4, 0.5, seed=0))
    sampling, sizes = {"rounds": 4, "random_seed": 3}, [20, 300, 5000]
    cases = {"kernels": ["fennel", "mappr"], "clusters": [10], "standard": [], "choices": sizes}
    record = compare(graph, None, "Q1", curves=True, repeats=1, batch_size=300, **cases, **sampling)

    def score(method, kernel, **options):
        found = motifcut.run(method, graph, "Q1", kernel=kernel, as_published=True, **options)
        return found.details["published_score"]

    for contest, row in zip(
        record["contests"], rows.outcomes(record, as_published=True), strict=True
    ):
        kernel = row["kernel"]
        assert row["emgp"] == score("emgp", kernel)
        assert row["smgp_plus"] == score("smgp-plus", kernel, batch_size=300, **sampling)
        uniform = score("smgp", kernel, batch_size=300, early_stop=False, **sampling)
        assert contest["runs"][-1]["scores"][-1] == uniform
    errors = {
        size: rows.error_percent(
            score("smgp-plus", "mappr", batch_size=size, **sampling), row["emgp"]
        )
        for size in sizes
    }
    chosen = next((size for size in sizes if errors[size] <= 5), min(sizes, key=errors.get))
    assert (row["chosen_batch"], row["chosen_error_percent"]) == (chosen, errors[chosen])


def test_the_papers_scores_on_epinions(real_data):
    """Tables VI and VII."""
    graph = motifcut.read_graph(real_data / "data/mirror/soc-Epinions1.txt.gz")

    def score(method, motif, **options):
        found = motifcut.run(method, graph, motif, as_published=True, scoring="none", **options)
        return found.details["published_score"]

    assert score("emgp", "triangle", kernel="mappr") == pytest.approx(0.429, abs=0.002)
    for motif, clusters, printed in [
        ("triangle", 10, 0.418),
        ("Q3", 10, 0.326),
        ("Q3", 50, 0.323),
        ("Q5", 10, 0.369),
        ("Q5", 50, 0.358),
    ]:
        assert score("emgp", motif, clusters=clusters) == pytest.approx(printed, abs=0.002)
    assert score("smgp-plus", "Q3", batch_size=75_000) == pytest.approx(0.326, rel=0.02)
    sampled = score("smgp-plus", "triangle", kernel="mappr", batch_size=75_000)
    assert sampled == pytest.approx(0.429, rel=0.02)
