import math
from itertools import product

import networkx as nx
import numpy as np
import pytest
from helpers import command, hypergraph_of

import motifcut
from motifcut.method.partition.best_partition.roles import Roles

SIZES = [50, 30, 20]
CLASSES = dict(enumerate(np.repeat(range(3), SIZES).tolist()))


def web(chances):
    return nx.stochastic_block_model(SIZES, chances, seed=1, directed=True)


CHAIN = web([[0.005, 0.3, 0.005], [0.005, 0.005, 0.4], [0.005, 0.005, 0.005]])


@pytest.mark.parametrize("seed", range(6))
def test_the_description_length_matches_its_definition(seed):
    directed = seed % 2 == 0
    network = nx.gnp_random_graph(12, 0.5, seed, directed)
    labels, total = np.arange(12) % 3, len(network.edges)
    seen, expected = np.zeros((2, 3, 3))
    for u, v in product(network, repeat=2):
        block = (labels[u], labels[v]) if directed else tuple(sorted(labels[[u, v]]))
        seen[block] += network.has_edge(u, v) / (2 - directed)
        expected[block] += network.degree[u] * network.degree[v] / (4 * total)
    likelihood = sum(
        s * math.log(s / e) for s, e in zip(seen.flat, expected.flat, strict=True) if s
    )
    ways = math.factorial(12) / 24**3 / 6 * math.comb(total + (9 if directed else 6) - 1, total)
    roles = Roles(motifcut.read_graph(network), None, 0)
    assert roles.description_length(labels) == pytest.approx(math.log(ways) - likelihood)


@pytest.mark.parametrize("options", [{}, {"goal": "roles"}, {"clusters": 3}, {"weighted": True}])
def test_a_food_chain_gets_its_levels_and_their_arcs(options):
    result = motifcut.best_partition(CHAIN, truth=CLASSES, **options)
    assert (result.details["goal"], result.scores["ami"]) == ("roles", 1)
    blocks = np.zeros((3, 3), int)
    for u, v in CHAIN.edges:
        blocks[CLASSES[u], CLASSES[v]] += 1
    assert np.array_equal(result.details["blocks"], blocks)
    assert not any("worse than no division" in notice for notice in result.notices)
    assert (
        result.clusters
        == motifcut.best_partition(CHAIN, truth=CLASSES, threads=1, **options).clusters
    )


def test_auto_keeps_communities_where_they_do_as_well_or_there_are_no_directions():
    for network in (web(0.01 + 0.4 * np.eye(3)), CHAIN.to_undirected()):
        assert motifcut.best_partition(network).details["goal"] == "communities"


def test_two_mode_roles_keep_to_their_sides_and_lone_nodes_get_their_own():
    network = nx.bipartite.complete_bipartite_graph(30, 20)
    network.remove_edges_from([(u, v) for u, v in network.edges if (u + v) % 2])
    network.add_node(50, bipartite=0)
    parts = [one.nodes for one in motifcut.best_partition(network, goal="roles").clusters]
    ends = [(0, 30), (1, 30), (30, 50), (31, 50), (50, 51)]
    assert parts == [tuple(range(*pair, 2)) for pair in ends]


@pytest.mark.parametrize("clusters", range(1, 9))
def test_any_number_of_roles_is_given(clusters):
    network = nx.DiGraph([(0, 1), (0, 2), (0, 3), (3, 4), (4, 5)])
    network.add_nodes_from([6, 7])
    assert (
        len(motifcut.best_partition(network, goal="roles", clusters=clusters).clusters) == clusters
    )


def test_the_resolution_gives_coarser_and_finer_parts():
    network = nx.ring_of_cliques(12, 5)
    counts = [len(motifcut.best_partition(network, resolution=x).clusters) for x in (0.1, 1, 30)]
    assert counts[0] < counts[1] == 12 < counts[2]


@pytest.mark.parametrize(
    ("graph", "options", "message"),
    [
        (CHAIN, {"goal": "roles", "levels": True}, "only for communities"),
        (CHAIN, {"clusters": 2, "resolution": 1}, "not both"),
        (hypergraph_of(3, [[0, 1, 2]]), {"goal": "roles"}, "not hypergraphs"),
    ],
)
def test_what_does_not_go_together_is_refused(graph, options, message):
    with pytest.raises(motifcut.InputError, match=message):
        motifcut.best_partition(graph, **options)


def test_the_screen_shows_the_blocks_and_says_if_directions_are_ignored(write):
    path = write("".join(f"{u} {v}\n" for u, v in CHAIN.edges))
    assert "from \\ to" in command("run", "best-partition", path, "--directed").stdout
    assert "add --directed" in command("run", "best-partition", path, "--goal", "roles").stderr
