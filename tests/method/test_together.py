"""Several seeds as examples of one cluster."""

from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import motifcut
from motifcut import InputError
from motifcut.cuts.query import whole_graph_query
from motifcut.motif.index import motif_index
from motifcut.motif.pattern import clique
from motifcut.solvers.ball import joining_ball, make_model
from motifcut.solvers.diffusion import diffuse
from motifcut.solvers.flows.mqi import shrinking

WAYS = [
    ("mappr", {}),
    ("mappr", {"sweep": "global", "refine": True}),
    ("best-local", {}),
    ("best-local", {"goal": "community", "levels": True}),
]
RING = nx.ring_of_cliques(12, 8)


def edge_index(network):
    return motif_index(motifcut.read_graph(network), clique(2))


def together(method, graph, seeds, motif="edge", **options):
    (cluster,) = motifcut.run(method, graph, motif, seeds=seeds, together=True, **options).clusters
    return cluster


def test_a_walk_from_several_seeds_is_the_mean_of_their_pageranks():
    weights, seeds = edge_index(RING).weights, np.array([40, 3, 9])
    walk = weights.to_scipy().toarray() / weights.degrees
    pagerank = 0.1 * np.linalg.inv(np.eye(len(walk)) - 0.9 * walk)
    found = diffuse(weights, seeds, 0.9, 1e-4)
    estimate, residual = (np.bincount(found.nodes, one, len(walk)) for one in found[1:3])
    assert estimate + pagerank @ residual == pytest.approx(pagerank[:, seeds].mean(axis=1))
    assert (residual <= 1e-4 * weights.degrees).all()
    assert found.order(weights.degrees)[:3].tolist() == [40, 3, 9]


@pytest.mark.parametrize("seed", range(5))
def test_flows_find_the_best_subset_that_holds_the_pinned_nodes(seed):
    network = nx.connected_watts_strogatz_graph(20, 4, 0.3, seed=seed)

    def ratio(nodes):
        return nx.cut_size(network, nodes) / nx.volume(network, nodes)

    *_, found = shrinking(make_model(edge_index(network), np.arange(10)), np.array([9, 8, 7]))
    rivals = ([7, 8, 9, *more] for size in range(8) for more in combinations(range(7), size))
    assert {7, 8, 9} <= {*found}
    assert ratio(found.tolist()) == min(map(ratio, rivals))


@pytest.mark.parametrize("seed", range(20))
def test_a_ball_joins_the_seeds_exactly_if_a_component_holds_them(seed):
    network = nx.gnm_random_graph(40, 40, seed=seed)
    index, seeds = edge_index(network), [0, 1, 2]
    query = whole_graph_query(index, seeds)
    if {*seeds} <= nx.node_connected_component(network, 0):
        ball = joining_ball(query, index.weights, "the graph").tolist()
        assert {*seeds} <= nx.node_connected_component(network.subgraph(ball), 0)
    else:
        with pytest.raises(InputError, match="different components"):
            joining_ball(query, index.weights, "the graph")


@pytest.mark.parametrize(("method", "options"), WAYS)
def test_one_cluster_holds_all_the_seeds(method, options):
    cluster = together(method, RING, [20, 3, 20, 11], **options)
    assert (cluster.seed, cluster.seeds) == (None, (20, 3, 11))
    assert set(range(24)) <= set(cluster.nodes)
    assert all({3, 11, 20} <= {*level} for level in cluster.levels or ())


@pytest.mark.parametrize(("method", "options"), WAYS)
def test_one_seed_gives_its_usual_cluster(method, options):
    usual = motifcut.run(method, RING, "edge", seed_node=3, **options)
    assert together(method, RING, [3], **options).nodes == usual.nodes


def test_the_examples_decide_how_far_a_community_extends():
    assert together("best-local", RING, [2, 3], goal="community").nodes == tuple(range(8))
    spread = together("best-local", RING, [2, 12, 20, 28], goal="community")
    assert set(range(32)) <= set(spread.nodes)


def test_paths_join_far_seeds_within_the_size_limit():
    cluster = together("best-local", nx.cycle_graph(60), [0, 9], max_size=10)
    assert cluster.nodes == tuple(range(10))
    with pytest.raises(InputError, match="1 to 9 nodes that is joined to seeds 0, 9"):
        together("best-local", nx.cycle_graph(60), [0, 9], max_size=9)


@pytest.mark.parametrize(("method", "options"), WAYS)
def test_a_patch_of_a_store_gives_the_whole_graphs_answer(method, options, tmp_path):
    network = nx.connected_watts_strogatz_graph(30_000, 6, 0.0005, seed=0)
    motifcut.write_graph(network, path := tmp_path / "ring.mcg")
    graph = motifcut.read_graph(path)  # only its first query is on a patch
    first, second = (together(method, graph, [130, 100, 117], "triangle", **options) for _ in "12")
    assert first == second


@pytest.mark.parametrize(("method", "options"), WAYS)
def test_seeds_in_different_components_are_named(method, options):
    network = nx.disjoint_union(RING, nx.complete_graph(4))
    with pytest.raises(InputError, match=r"components.*joins seed 97 to seeds 1, 12"):
        together(method, network, [1, 97, 12], **options)


def test_a_seed_in_no_instance_is_named_unless_edges_find_the_cluster():
    network = nx.Graph([*RING.edges, (2, 99)])
    for method in ("mappr", "best-local"):
        with pytest.raises(InputError, match="no instance of triangle holds seed 99"):
            together(method, network, [3, 99], "triangle")
    assert 99 in together("best-local", network, [3, 99], "triangle", goal="community").nodes


def test_more_seeds_than_the_size_limit_are_named():
    with pytest.raises(InputError, match=r"3 seeds 1, 2, 3 do not fit.*max.size"):
        together("best-local", RING, [1, 2, 3], max_size=2)


def test_saved_results_keep_the_seeds(tmp_path):
    result = motifcut.best_local(RING, seeds=[2, 3], together=True, goal="community", levels=True)
    for name in ("saved.json", "saved.csv"):
        result.save(tmp_path / name)
        assert motifcut.score(RING, tmp_path / name).nodes == result.nodes
    assert motifcut.read_result(tmp_path / "saved.json").clusters == result.clusters
    assert result.to_frame().query("is_seed").node.tolist() == [2, 3]
