import networkx as nx
import numpy as np
import pytest
from helpers import networks, seeds
from hypothesis import assume, given
from hypothesis import strategies as st

import motifcut
from motifcut.motif.weights import adjacency
from motifcut.solvers.modularity import Level, maximise


def score(network, labels, resolution):
    parts = [set(np.flatnonzero(labels == label).tolist()) for label in np.unique(labels)]
    return nx.community.modularity(network, parts, resolution=resolution)


@given(networks(14), seeds)
def test_merging_keeps_the_weight_between_parts(network, seed):
    weights = adjacency(motifcut.read_graph(network))
    labels = np.unique(
        np.random.default_rng(seed).integers(4, size=len(network)), return_inverse=True
    )[1]
    members = np.eye(labels.max() + 1)[labels]
    expected = members.T @ weights.to_scipy().toarray() @ members
    merged, found = Level.of(weights).merged(labels), np.diag(np.diag(expected))
    found[np.repeat(np.arange(len(found)), np.diff(merged.indptr)), merged.indices] += merged.data
    assert (found == expected).all()
    assert (merged.volumes == expected.sum(axis=1)).all()


def test_it_never_does_harm_and_nearly_always_ends_where_no_move_helps():
    """Only the neighbours of a moved node are tried again, so a rare small gain is left."""
    settled = []

    @given(networks(12), seeds, st.sampled_from([0.5, 1, 2]))
    def check(network, seed, resolution):
        assume(network.edges)
        random = np.random.default_rng(seed)
        start = random.integers(len(network), size=len(network))
        level = Level.of(adjacency(motifcut.read_graph(network)))
        labels = maximise(level, resolution, random, start)
        reached = score(network, labels, resolution)
        assert reached >= score(network, start, resolution) - 1e-12
        moves = (
            np.where(np.arange(len(labels)) == node, labels[other], labels)
            for node in network
            for other in network[node]
        )
        settled.append(max(score(network, moved, resolution) for moved in moves) <= reached + 1e-12)

    check()
    assert np.mean(settled) > 0.8


@pytest.mark.parametrize("method", ["leiden", "infomap"])
def test_the_peers_work_on_edges_unless_given_a_motif(method):
    network = nx.ring_of_cliques(6, 5)
    network.add_edge(0, 30)
    on_edges, on_triangles = (
        motifcut.run(method, network),
        motifcut.run(method, network, "triangle"),
    )
    assert (on_edges.motif, [part.size for part in on_edges.clusters]) == ("edge", [6, *[5] * 5])
    assert [part.size for part in on_triangles.clusters] == [*[5] * 6, 1]
