import math
from itertools import combinations

import numpy as np
import pytest
from scipy.spatial import Delaunay

from motifcut import InputError, generate
from motifcut.generators.geometric import SIDE, points
from motifcut.generators.triangulation import _exact_depth, _exact_turn, delaunay_edges


def edge_set(pairs):
    return {tuple(sorted(pair)) for pair in np.asarray(pairs).tolist()}


def area(a, b, c):
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def depth(a, b, c, point):
    """Positive inside the circle through a, b and c, in Python's whole numbers."""
    turns = ((a, b, c), (b, c, a), (c, a, b))
    lifted = sum(
        ((p[0] - point[0]) ** 2 + (p[1] - point[1]) ** 2) * area(point, q, r) for p, q, r in turns
    )
    return lifted * area(a, b, c)


def plain_edges(places):
    """The sides of the triangles whose circles hold no point."""
    edges = set()
    for triangle in combinations(range(len(places)), 3):
        corners = [places[node] for node in triangle]
        if area(*corners) and all(depth(*corners, point) <= 0 for point in places):
            edges.update(combinations(triangle, 2))
    return edges


@pytest.mark.parametrize("nodes", [3, 4, 5, 9, 25])
def test_delaunay_has_the_triangles_with_empty_circles(nodes):
    for seed in range(6):
        graph = generate("delaunay", nodes, random_seed=seed).graph
        assert edge_set(graph.edges()) == plain_edges(points(nodes, seed).tolist())


def test_delaunay_agrees_with_qhull_on_the_points_of_dimacs10(monkeypatch):
    monkeypatch.setattr("motifcut.generators.triangulation._POINTS_A_CALL", 100)
    places = np.random.RandomState(0).randint(0, 2**32, 2 * 1024, dtype=np.uint32) / 2**32
    triangles = Delaunay(places.reshape(-1, 2)).simplices
    expected = edge_set([pair for triangle in triangles for pair in combinations(triangle, 2)])
    assert edge_set(generate("delaunay", 1024).graph.edges()) == expected


def test_points_all_but_on_a_circle_or_a_line_are_told_apart():
    far = SIDE - 1
    for lean in (-1, 1):
        # Each is one unit from a tie, among numbers of 32 bits.
        square = [[1, 1], [far, 1], [far, far - 1], [1 + lean, far - 1]]
        kite = [[0, 2**31], [2**31 - 1, 1], [far - 1, 2**31], [2**31 - 1 + lean, far]]
        line = [[0, 0], [2**31 + lean, 2**31 + lean - 1], [2**31, 2**31 - 1], [far, 0]]
        for places in (square, kite, line):
            assert edge_set(delaunay_edges(np.array(places, np.uint32))) == plain_edges(places)


@pytest.mark.parametrize("step", [1, SIDE // 5])
def test_a_lattice_with_repeats_is_triangulated(step):
    lattice = [[x * step, y * step] for x in range(4) for y in range(4)]
    edges = delaunay_edges(np.array(lattice + lattice[:3], np.uint32))
    assert len(edges) == len(edge_set(edges)) == 2 * 4 * 3 + 3 * 3  # one diagonal a cell
    assert edge_set(edges) <= plain_edges(lattice)


def test_points_on_a_line_make_a_path():
    line = np.array([[3 * x, 2 * x] for x in range(5)], np.uint32)
    assert edge_set(delaunay_edges(line)) == {(x, x + 1) for x in range(4)}
    assert generate("delaunay", 2).graph.edge_count == 1


def test_too_many_points_are_refused():
    with pytest.raises(InputError, match="at most 357,913,941 nodes"):
        generate("delaunay", 400_000_000)


@pytest.mark.parametrize("nodes", [2, 10, 300])
def test_rgg_joins_the_points_within_its_radius(nodes):
    places, radius = (points(nodes, 3) / SIDE).tolist(), 0.55 * math.sqrt(math.log(nodes) / nodes)
    pairs = combinations(range(nodes), 2)
    graph = generate("rgg", nodes, random_seed=3).graph
    assert graph.node_count == nodes
    assert edge_set(graph.edges()) == {
        (u, v) for u, v in pairs if math.dist(places[u], places[v]) <= radius
    }


def test_the_exact_tests_have_the_signs_of_whole_numbers():
    random = np.random.default_rng(0)
    for span in (2, 3000, SIDE):
        for corners in random.integers(1 - span, span, (100, 3, 2)).tolist():
            (a, b, c), flat = corners, [float(value) for corner in corners for value in corner]
            assert np.sign(_exact_turn(*flat[:4])) == np.sign(area([0, 0], a, b))
            if turn := area(a, b, c):
                assert np.sign(_exact_depth(*flat) * turn) == np.sign(depth(a, b, c, [0, 0]))
