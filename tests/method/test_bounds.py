"""No bound is false, and no eigenvector missed, on shapes whose eigenvalues are nearly all equal.

`MOTIFCUT_TEST_ZOO=2000` runs the whole zoo, with graphs of up to 200,000 nodes.
"""

import itertools
import os

import networkx as nx
import numpy as np
import pytest
import scipy.linalg
from helpers import index_of
from zoo import SHAPES

import motifcut
from motifcut.method.whole.best.proof import Proof
from motifcut.solvers.spectral.definite import nothing_below
from motifcut.solvers.spectral.eigen import Eigensolver
from motifcut.solvers.spectral.laplacian import Laplacian, elimination_order

GRAPHS = int(os.environ.get("MOTIFCUT_TEST_ZOO", 18))
CONNECTED = [name for name in SHAPES if name != "disconnected"]


def eigenvalues(weights, count):
    matrix, root = weights.to_scipy(float).toarray(), np.sqrt(weights.degrees)
    laplacian = np.eye(len(root)) - matrix / np.outer(root, root)
    return scipy.linalg.eigvalsh(laplacian, subset_by_index=(1, count))


def joined_hubs(random):
    """Five large stars, and the least conductance of a union of them."""
    leaves, links = random.integers(18_000, 42_000, 5), [(0, 1), (1, 2), (2, 3), (3, 4)]
    links += [link for link in [(0, 2), (1, 3), (0, 4)] if random.random() < 0.5]
    ends = np.column_stack([np.repeat(np.arange(5), leaves), 5 + np.arange(leaves.sum())])
    volumes, least = 2 * leaves + np.bincount(np.ravel(links)), 1
    for side in [*itertools.combinations(range(5), 1), *itertools.combinations(range(5), 2)]:
        cut, volume = sum((u in side) != (v in side) for u, v in links), volumes[[*side]].sum()
        least = min(least, cut / min(volume, volumes.sum() - volume))
    return motifcut.read_graph(np.vstack([links, ends])), least


@pytest.mark.parametrize("shape", CONNECTED)
def test_a_shift_passes_just_below_the_eigenvalue_and_is_refuted_just_above(shape):
    random = np.random.default_rng(0)
    weights = index_of(SHAPES[shape](random, 240), "edge").weights
    laplacian = Laplacian(weights, elimination_order(weights), weights.degrees)
    (true,), factor = eigenvalues(weights, 1), laplacian.factor(0)
    none = np.zeros((0, len(weights.degrees)))
    assert nothing_below(laplacian, factor, 0.999 * true, none, random).passed
    passed, witness = nothing_below(laplacian, factor, 1.001 * true, none, random)
    assert not passed
    assert witness @ laplacian.times(witness) <= 1.001 * true * (witness @ witness)


@pytest.mark.parametrize("number", range(GRAPHS))
def test_bounds_and_eigenvalues_on_the_zoo(number, monkeypatch):
    """Under a size limit the bound is λ₂/2. Without one it is below every set that was found."""
    if number >= 18:  # the walks find sets and no bounds, and would take most of the time
        monkeypatch.setattr("motifcut.method.whole.best.finder.tabu_walks", lambda *_: ())
    random = np.random.default_rng(number)
    network = SHAPES[list(SHAPES)[number % len(SHAPES)]](random, random.integers(24, 420))
    has_triangles = random.random() < 0.5 and any(nx.triangles(network).values())
    graph, motif = motifcut.read_graph(network), "triangle" if has_triangles else "edge"
    index = index_of(graph, motif)
    scope = np.flatnonzero(
        index.components == np.bincount(index.components, index.degrees > 0).argmax()
    )
    weights = index.weights.among(scope)
    true = eigenvalues(weights, 2)
    bounds, known = [], []
    for seed in range(10 if GRAPHS > 100 else 2):
        rough, usual = (Eigensolver(2, seed, *one).solve(weights).values for one in ([1e-2], []))
        assert rough[0] == pytest.approx(true[0], rel=0.02)
        assert usual == pytest.approx(true, rel=0.02)
        free = motifcut.best(graph, motif, random_seed=seed)
        bounds.append(free.lower_bound)
        known.append(free.conductance)
        if len(scope) > 20:
            sized = motifcut.best(graph, motif, max_size=len(scope) // 3, random_seed=seed)
            assert 0.97 * true[0] / 2 < sized.lower_bound < true[0] / 2
            assert not any("solver" in notice for notice in [*free.notices, *sized.notices])
    assert 0 < max(bounds) <= min(known)


@pytest.mark.parametrize("number", range(max(GRAPHS // 40, 1)))
def test_large_hubs(number):
    graph, least = joined_hubs(np.random.default_rng(number))
    result = motifcut.best(graph, "edge", random_seed=number)
    assert 0 < result.lower_bound <= least
    assert not any("solver" in notice for notice in result.notices)
    assert motifcut.hsc(graph, "edge", random_seed=number).details["lambda2"] <= 2 * least
    weights = index_of(graph, "edge").weights
    assert Eigensolver(4, number, 1e-2).solve(weights).values[-1] < 1e-3


def test_a_bound_above_a_known_set_is_withdrawn(monkeypatch):
    for step in ("by_eigenvalue", "tighten"):
        monkeypatch.setattr(Proof, step, lambda proof, *_: setattr(proof, "bound", 0.2))
    for limit in (None, 12):  # the set that refutes it need not keep the size limits
        result = motifcut.best(nx.barbell_graph(15, 0), "edge", max_size=limit)
        assert (result.lower_bound, result.optimal) == (0, False)
        assert any("withdrawn" in notice for notice in result.notices)
