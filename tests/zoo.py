"""Seeded graphs of the shapes that random graphs never take: many equal eigenvalues, hubs, no
triangles. Each function gives about `nodes` nodes, numbered from 0.
"""

import math

import networkx as nx


def _joined(random, parts, links):
    """The parts in a random tree, with `links` more edges. Each part is joined at its node 0."""
    network = nx.disjoint_union_all(parts)
    firsts = [sum(map(len, parts[:place])) for place in range(len(parts))]
    pairs = [(place, random.integers(place)) for place in range(1, len(parts))]
    pairs += [random.choice(len(parts), 2, replace=False) for _ in range(links)]
    network.add_edges_from((firsts[one], firsts[other]) for one, other in pairs)
    return network


def star(random, nodes):
    return nx.star_graph(nodes - 1)


def windmill(random, nodes):
    size = int(random.integers(3, 5))
    return nx.windmill_graph(max(2, (nodes - 1) // (size - 1)), size)


def barbell(random, nodes):
    between = int(random.integers(3))
    return nx.barbell_graph(max(3, (nodes - between) // 2), between)


def ring(random, nodes):
    size = int(random.integers(3, max(4, math.isqrt(2 * nodes)) + 1))
    return nx.ring_of_cliques(max(2, nodes // size), size)


def path(random, nodes):
    return nx.path_graph(nodes)


def grid(random, nodes):
    rows = int(random.integers(2, math.isqrt(nodes) + 1))
    return nx.convert_node_labels_to_integers(nx.grid_2d_graph(rows, nodes // rows))


def two_mode(random, nodes):
    left, density = int(random.integers(2, nodes // 2 + 1)), random.choice([0.5, 0.8, 1])
    network = nx.bipartite.random_graph(left, nodes - left, density, int(random.integers(2**30)))
    return nx.convert_node_labels_to_integers(nx.Graph(network.edges))


def disconnected(random, nodes):
    parts = barbell(random, max(6, nodes // 2)), windmill(random, nodes // 3), nx.path_graph(2)
    return nx.disjoint_union_all(parts)


def hubs(random, nodes):
    """Stars of unequal sizes, joined at their centres."""
    count = int(random.integers(2, min(7, nodes // 3 + 1)))
    shares = random.uniform(0.6, 1.4, count)
    stars = [nx.star_graph(max(1, int(share * nodes / count) - 1)) for share in shares]
    return _joined(random, stars, random.integers(3))


def planted(random, nodes):
    """Not among the `SHAPES`: an ordinary graph, which has the motifs that they lack."""
    network = nx.planted_partition_graph(2, nodes // 2, 0.65, 0.1, int(random.integers(2**30)))
    return nx.convert_node_labels_to_integers(nx.Graph(network.edges))


SHAPES = {
    shape.__name__.replace("_", "-"): shape
    for shape in (star, windmill, barbell, ring, path, grid, two_mode, disconnected, hubs)
}
