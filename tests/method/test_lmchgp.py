import naive
import networkx as nx
import numpy as np
import pytest
from helpers import index_of, networks, seeds
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import motifcut
from motifcut.cuts.conductance import Cut
from motifcut.method.local.lmchgp import contracted, propagate
from motifcut.runtime.budget import limited
from motifcut.runtime.errors import LimitError
from motifcut.runtime.random import stream
from motifcut.solvers import bisection
from motifcut.solvers.ball import make_model
from motifcut.solvers.nets import make_nets


@pytest.fixture(params=["graph", "hypergraph", "graph without kahip"])
def model(request, monkeypatch):
    if "without" in request.param:
        monkeypatch.setattr(bisection, "_kahip", lambda: None)
    return request.param.split()[0]


def random_case(network, motif, seed):
    index, random = index_of(network, motif), np.random.default_rng(seed)
    instances = [nodes for nodes, _ in naive.instances(network, index.motif)]
    ball = np.flatnonzero(random.random(len(network)) < 0.7).astype(np.int32)
    assume(len(ball))
    return index, instances, ball, np.append(random.random(len(ball)) < 0.5, False)


@settings(max_examples=60)
@given(networks(8), st.sampled_from(["edge", "triangle", "clique4", "paw", "wedge@1,2"]), seeds)
def test_the_nets_cut_is_the_motif_cut(network, motif, seed):
    index, instances, ball, inside = random_case(network, motif, seed)
    nets = make_nets(index, ball)
    assert nets.cut(inside) == naive.cut(instances, ball[inside[:-1]].tolist())
    rows = [tuple(row) for row in np.split(nets.pins, nets.starts[1:])[:-1]]
    assert len(set(rows)) == len(rows)
    assert (nets.weights > 0).all()


@given(networks(9), st.sampled_from(["triangle", "wedge"]), seeds)
def test_the_graph_cut_is_the_motif_cut_and_moves_never_worsen_it(network, motif, seed):
    index, instances, ball, inside = random_case(network, motif, seed)
    weights, total = contracted(make_model(index, ball)), 2 * index.total_volume
    matrix = weights.to_scipy().toarray()
    assert (matrix == matrix.T).all()
    assert weights.data.all()
    movable, ratios = np.arange(1, len(ball), dtype=np.int32), []
    for rounds in (0, 25):
        found = propagate(*weights.csr, weights.degrees, total, inside, movable, rounds, stream(1))
        nodes = ball[inside[:-1]].tolist()
        assert found == (2 * naive.cut(instances, nodes), 2 * naive.volume(instances, nodes))
        ratios.append(Cut(*found, total).ratio)
    assert ratios[1] <= ratios[0]


@pytest.mark.parametrize(
    ("network", "motif", "expected"),
    [
        (nx.path_graph(2), "edge", 1),
        (nx.complete_graph(3), "triangle", 1),
        (nx.star_graph(5), "edge", 1),
        (nx.disjoint_union(nx.complete_graph(4), nx.complete_graph(5)), "triangle", 0),
        (nx.barbell_graph(4, 0), "triangle", 0),
        (nx.barbell_graph(5, 0), "edge", 1 / 21),
    ],
)
def test_degenerate_balls_are_quietly_solved(model, network, motif, expected, capfd):
    found = motifcut.lmchgp(network, motif=motif, seed_node=0, model=model, beta=12)
    assert found.clusters[0].conductance == pytest.approx(expected)
    assert capfd.readouterr().out == ""


def test_a_seed_ignores_threads_and_other_seeds(model):
    network = nx.powerlaw_cluster_graph(150, 3, 0.7, seed=1)

    def run(nodes, threads):
        options = {"model": model, "beta": 2, "threads": threads}
        found = motifcut.lmchgp(network, motif="triangle", seed_node=nodes, **options)
        return {one.seed: list(one.nodes) for one in found.clusters}

    assert run([5, 20, 40], 3) == run([40], 1) | run([20, 5], 1)


def test_no_imbalance_still_ends():
    bisect = bisection.graph_bisector(index_of(nx.path_graph(2), "edge").weights)
    assert len(bisect(0.0, stream(0))) == 2


def test_huge_weights_stay_positive_and_fit_32_bits():
    narrow = bisection.narrowed(np.array([1, 2**40, 2**60]), 3)
    assert min(narrow) == 1
    assert 2**27 < 3 * sum(narrow) < 2**30


def test_nets_that_cannot_fit_are_refused():
    index = index_of(nx.complete_graph(60), "clique6")
    with limited(memory_limit="500M"), pytest.raises(LimitError, match="--model graph"):
        make_nets(index, np.arange(60, dtype=np.int32))


def test_hours_of_bisecting_around_a_hub_are_refused_under_a_time_limit():
    with pytest.raises(motifcut.LimitError, match=r"around a node with 100,000 neighbours.*social"):
        motifcut.lmchgp(nx.star_graph(100_000), "edge", seed_node=0, beta=10_000, time_limit=60)
