from functools import reduce
from itertools import pairwise, permutations

import naive
import networkx as nx
import numpy as np
import pytest
from helpers import index_of, networks, seeds
from hypothesis import assume, given, settings

import motifcut
from motifcut.cuts.query import whole_graph_query
from motifcut.method.local.hosploc import hosploc
from motifcut.method.local.hosploc.tensor import Vector, apply_tensor
from motifcut.runtime.errors import InputError


@pytest.mark.parametrize("motif", ["edge", "triangle", "wedge", "clique4", "paw", "clique5"])
@settings(max_examples=15)
@given(networks(7), seeds)
def test_a_step_matches_the_dense_tensor(motif, network, seed):
    network.add_edges_from(nx.complete_graph(5).edges if "clique" in motif else [(0, 1), (1, 2)])
    index, count = index_of(network, motif), len(network)
    size, random = index.motif.size, np.random.default_rng(seed)
    tensor = np.zeros((count,) * size)
    for nodes, _ in naive.instances(network, index.motif):
        for placing in permutations(nodes):
            tensor[placing] += 1
    assume(tensor.any())
    dense = random.random((size - 1, count)) * (random.random((size - 1, count)) < 0.7)
    dense *= index.degrees > 0
    history = [Vector(np.flatnonzero(one).astype(np.int32), one[one > 0]) for one in dense]
    if size <= 3:
        tensor /= np.maximum(tensor.sum(axis=0), 1)
    else:
        dense /= np.maximum(index.degrees, 1) ** (1 / (size - 1))
    found = apply_tensor(index, history)
    assert np.bincount(*found, count) == pytest.approx(reduce(np.matmul, dense, tensor))


@pytest.mark.parametrize("motif", ["triangle", "clique4"])
def test_phi_decides_between_the_first_good_set_and_the_best(motif):
    network = nx.ring_of_cliques(5, 8)
    network.add_edges_from((7, node) for node in (8, 9, 10))
    loose, strict = (
        motifcut.hosploc(network, motif=motif, seed_node=3, phi=phi, stop="first").clusters[0]
        for phi in (0.5, 0.05)
    )
    assert strict.conductance <= 0.05 < loose.conductance <= 0.5
    assert {3} <= set(loose.nodes) < set(range(8))


@pytest.mark.parametrize("seed", range(0, 60, 12))
def test_it_stops_at_the_first_local_minimum_or_else_takes_the_least(seed):
    network = nx.relaxed_caveman_graph(6, 10, 0.15, seed=2)
    index = index_of(network, "triangle")
    found = hosploc(whole_graph_query(index, seed))
    triangles, order = naive.cliques(network, 3), found.profile.order.tolist()
    prefixes = [set(order[:length]) for length in range(3, len(order) + 1)]
    minima = (
        prefix
        for prefix, longer in pairwise(prefixes)
        if naive.volume(triangles, prefix) >= 8
        and naive.conductance(triangles, prefix) <= 0.5
        and naive.conductance(triangles, prefix) < naive.conductance(triangles, longer)
    )
    plain = next(minima, min(prefixes, key=lambda prefix: naive.conductance(triangles, prefix)))
    first = hosploc(whole_graph_query(index, seed), stop="first")
    assert set(found.nodes.tolist()) == plain and len(first.nodes) < len(plain)


def test_a_motif_too_large_is_refused():
    with pytest.raises(InputError, match="at most 10 nodes"):
        motifcut.hosploc(nx.complete_graph(12), motif="clique11", seed_node=0)
