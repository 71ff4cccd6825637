"""The bound of `best` against trying every set, with its own exhaustive search switched off."""

import itertools
from fractions import Fraction
from unittest import mock

import naive
import networkx as nx
import numpy as np
import pytest
from helpers import index_of, networks, real_graph, seeds
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import motifcut
from motifcut.cuts.constraints import Constraints
from motifcut.cuts.scope import choose_scope
from motifcut.method.whole import best
from motifcut.method.whole.best import proof
from motifcut.method.whole.best.routing import instances_at
from motifcut.method.whole.best.search import Search
from motifcut.motif.notation import parse_motif
from motifcut.motif.weights import adjacency
from motifcut.solvers.spectral.eigen import Eigensolver

MOTIFS = ["edge", "triangle", "wedge", "clique4", "paw", "diamond@0,2,3", "edge+2*clique4"]


@st.composite
def fringed(draw):
    """A dense core, and small dense groups that hang on a few of its nodes. At most 16 nodes."""
    random = np.random.default_rng(draw(seeds))
    network = nx.gnp_random_graph(random.integers(5, 10), 0.85, int(random.integers(2**30)))
    while len(network) <= 12:
        group = range(len(network), len(network) + random.integers(2, 5))
        hooks = random.choice(len(network), random.integers(1, 4), replace=False).tolist()
        network.add_edges_from(itertools.combinations(group, 2))
        network.add_edges_from(itertools.combinations([*hooks, *group[: random.integers(1, 4)]], 2))
    return network


def instances_of(network, motif):
    from motifcut.motif.pattern import terms

    parts = terms(parse_motif(motif))
    return [nodes for copies, term in parts for nodes, _ in naive.instances(network, term) * copies]


def optimum(instances):
    """Every set at once, as the bits of a number."""
    place = {node: bit for bit, node in enumerate(naive.degrees(instances))}
    sets = np.arange(1, 2 ** (len(place) - 1))
    cuts = volumes = total = 0
    for nodes in instances:
        inside = np.bitwise_count(sets & sum(1 << place[node] for node in nodes)).astype(int)
        cuts, volumes = cuts + ((inside > 0) & (inside < len(nodes))), volumes + inside
        total += len(nodes)
    smaller = np.minimum(volumes, total - volumes)
    least = (cuts / smaller).argmin()
    return Fraction(int(cuts[least]), int(smaller[least]))


def test_the_bound_never_passes_the_optimum_and_often_meets_it():
    proved = []

    @settings(max_examples=120)
    @given(fringed(), st.sampled_from(MOTIFS))
    def check(network, motif):
        instances = instances_of(network, motif)
        assume(instances)
        least = float(optimum(naive.largest_component(instances)))
        with mock.patch.object(best, "EXACT_NODES", 0):
            result = motifcut.best(network, motif)
        assert 0 < result.lower_bound <= least <= result.conductance
        assert result.optimal == (result.lower_bound == result.conductance)
        proved.append(result.optimal)

    check()
    assert 10 < sum(proved) < len(proved)


@settings(max_examples=150)
@given(fringed(), st.sampled_from(MOTIFS), seeds, st.sampled_from([0.1, 20]))
def test_the_bound_holds_from_any_start(network, motif, seed, escape_steps):
    """`best` nearly always starts from the optimum, where a wrong proof would not show."""
    instances = instances_of(network, motif)
    assume(instances)
    scope = choose_scope(index_of(network, motif), "largest")
    search = Search(scope, Constraints(scope.index, scope.volume, max_volume=scope.volume // 2))
    search.offer([np.random.default_rng(seed).permutation(scope.nodes)[: 1 + seed % 4]])
    assume(search.ranked)
    bound = proof.Proof(scope, seed)
    with (
        mock.patch.object(proof, "_LEAST_ESCAPE_STEPS", escape_steps),
        mock.patch.object(Search, "refine"),
    ):
        bound.tighten(search)
    assert bound.bound <= optimum(naive.largest_component(instances))


@given(networks(9), st.sampled_from(MOTIFS), seeds)
def test_the_instances_at_some_nodes_are_listed_once_each(network, motif, seed):
    nodes = np.sort(np.random.default_rng(seed).permutation(len(network))[: 1 + seed % 3])
    rows, copies = instances_at(index_of(network, motif), nodes)
    listed = [sorted(row[row >= 0]) for row in np.repeat(rows, copies, axis=0)]
    wanted = [sorted(found) for found in instances_of(network, motif) if set(found) & set(nodes)]
    assert sorted(listed) == sorted(wanted)


@pytest.mark.parametrize("nodes", [40, 400])
def test_masses_and_potentials_match_dense_solutions(nodes):
    weights = adjacency(motifcut.generate("plc", nodes).graph)
    laplacian = np.diag(weights.degrees) - weights.to_scipy().toarray()
    masses = weights.degrees * np.random.default_rng(0).choice([1e-3, 1, 30], nodes)
    expected = np.linalg.eigvalsh(laplacian / np.sqrt(np.outer(masses, masses)))[1:4]
    assert Eigensolver(3, 0).solve(weights, masses).values == pytest.approx(expected, rel=1e-4)
    currents = masses - masses.mean()
    solver = Eigensolver(1, 0)
    heights = solver.potentials(solver.laplacian(weights), currents)
    assert laplacian @ heights == pytest.approx(currents, abs=0.05)


def test_a_time_limit_claims_no_proof():
    network = nx.complete_graph(30)
    network.add_edges_from([*itertools.combinations(range(29, 36), 2)])
    graph = motifcut.read_graph(network)
    assert motifcut.best(graph).optimal
    early = motifcut.best(graph, time_limit=1e-9)
    assert (early.optimal, early.details["stopped_early"]) == (False, True)
    assert early.lower_bound < early.conductance


@pytest.mark.parametrize(
    ("name", "least"),
    [("ca-CondMat", 0.001464), ("ca-HepPh", 0.0002684), ("email-Enron", 0.002725)],
)
def test_real_graphs_are_proved(real_data, name, least):
    result = motifcut.best(real_graph(real_data, name))
    assert (result.optimal, result.lower_bound) == (True, pytest.approx(least, rel=1e-3))
    assert any("min_size=" in notice for notice in result.notices)
