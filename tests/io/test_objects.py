"""Graphs and ids as people have them in Python."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from helpers import assert_refused, command, edge_set, edges, networks
from hypothesis import assume, given

import motifcut


@pytest.mark.parametrize(
    "rename",
    [lambda node: (node // 3, ("x", node)), lambda node: node + 0.5],
    ids=["tuple", "float"],
)
def test_any_id_survives_a_saved_result(tmp_path, rename):
    network = nx.relabel_nodes(nx.barbell_graph(4, 0), {node: rename(node) for node in range(1, 8)})
    result = motifcut.mappr(network, seed_node=rename(1))
    result.save(tmp_path / "saved.json")
    assert motifcut.read_result(tmp_path / "saved.json").clusters == result.clusters
    assert motifcut.score(network, tmp_path / "saved.json").nodes == result.nodes


@pytest.mark.parametrize(
    ("targets", "expected"),
    [
        (["2", "007"], edges((1, 2), (2, "007"))),
        ([2.0, 3.0], edges((1, 2), (2, 3))),
        ([2.5, 3.5], edges((1, 2.5), (2, 3.5))),
    ],
)
def test_a_frames_columns_of_two_types_name_the_same_nodes(targets, expected):
    graph = motifcut.read_graph(pd.DataFrame({"source": [1, 2], "target": targets}))
    assert edge_set(graph) == expected
    assert graph.node_count == len(set().union(*expected))


@pytest.mark.parametrize(
    "convert", [lambda network: network, nx.to_pandas_edgelist, nx.to_scipy_sparse_array]
)
def test_weights_are_ignored_with_a_notice(convert):
    network = nx.complete_graph(3)
    assert not motifcut.count(convert(network)).notices
    network.edges[0, 1]["weight"] = 2
    (notice,) = motifcut.count(convert(network)).notices
    assert "ignored" in notice and "weighted=True" in notice


def test_a_result_is_not_saved_under_a_pictures_name(write, tmp_path):
    done = command("run", "psmc", write("1 2\n2 3\n1 3\n"), "-o", tmp_path / "cluster.png")
    assert_refused(done, "--plot draws")
    assert not (tmp_path / "cluster.png").exists()


@pytest.mark.parametrize("large", [2**31 - 1, 2**31, -(2**31) - 1, 2**32 + 1])
def test_ids_at_the_edge_of_32_bits(write, large):
    graph = motifcut.read_graph(write(f"1 2\n2 {large}\n3 1\n"))
    assert edge_set(graph) == edges((1, 2), (2, large), (3, 1))


@pytest.mark.parametrize("network", [nx.karate_club_graph(), nx.les_miserables_graph()])
def test_a_frame_may_be_an_adjacency_matrix(network):
    graph = motifcut.read_graph(nx.to_pandas_adjacency(network))
    assert edge_set(graph) == edges(*network.edges)


def test_three_weighted_edges_without_names_are_no_matrix():
    graph = motifcut.read_graph(pd.DataFrame([[5, 6, 0.5], [6, 7, 0.5], [5, 7, 1.0]]))
    assert edge_set(graph) == edges((5, 6), (6, 7), (5, 7))
    matrix = nx.to_pandas_adjacency(nx.path_graph(3))
    assert edge_set(motifcut.read_graph(matrix)) == edges((0, 1), (1, 2))


@given(networks(directed=True))
def test_edges_in_every_container(network):
    pairs = list(network.edges)
    assume(len(pairs) > 3)
    array, frame = np.array(pairs), pd.DataFrame(pairs, columns=["u", "v"])
    counts = frame.groupby(["u", "v"]).size()
    for source in (
        *(pairs, iter(pairs), network.edges, network.edges(data=True), frame.to_dict("records")),
        *(array, array.T, array.T.tolist(), array.astype(float), nx.to_numpy_array(network)),
        *(counts, counts.to_frame("n"), frame.set_index("u"), frame.astype("Int64")),
        *(pd.crosstab(frame.u, frame.v), pd.crosstab(frame.u, frame.v, margins=True)),
    ):
        assert edge_set(motifcut.read_graph(source, directed=True)) == set(pairs), source


@pytest.mark.parametrize("library", ["pandas", "pyarrow", "polars"])
def test_tables_of_each_library(library):
    module = pytest.importorskip(library)
    make = module.table if library == "pyarrow" else module.DataFrame
    table = make({"day": [7, 8, 9, 9], "p": ["a", "b", "c", None], "q": ["b", "c", "a", "d"]})
    assert edge_set(motifcut.read_graph(table)) == edges("ab", "bc", "ca")
    assert "1 row lacks an end" in motifcut.count(table).notices[1]
    assert (7, "b") in edge_set(motifcut.read_graph(table, columns="day,q", directed=True))
    with pytest.raises(motifcut.InputError, match="rounded"):
        motifcut.read_graph(make({"p": [2.0**60, 1.0], "q": [1.0, 2.0]}))


def test_a_matrix_with_its_names_in_the_first_column():
    table = pd.DataFrame({"who": ["Ann", "Ben"], "go": [1, 1], "ski": [0, 1]})
    expected = edges(("Ann", "go"), ("Ben", "go"), ("Ben", "ski"))
    assert edge_set(motifcut.read_graph(table)) == expected
    assert edge_set(motifcut.read_graph(table.assign(go=[3, 2]), format="adjacency")) == expected


def test_igraph_keeps_names_directions_and_lone_nodes():
    network = pytest.importorskip("igraph").Graph(3, [(1, 0)], directed=True)
    network.vs["name"] = ["z", "y", "x"]
    graph = motifcut.read_graph(network)
    assert (graph.node_count, edge_set(graph)) == (3, {("y", "z")})


def test_networkit_keeps_its_numbers_after_a_removal():
    network = pytest.importorskip("networkit").Graph(4, directed=True)
    network.addEdge(3, 2)
    network.removeNode(1)
    graph = motifcut.read_graph(network)
    assert (graph.ids.tolist(), edge_set(graph)) == ([0, 2, 3], {(3, 2)})


@pytest.mark.parametrize(
    ("source", "cause"),
    [([1, 2], "where an edge"), ([], "no edges"), (np.eye(4, 6), "square"), ({1: 2}, "a dict")],
)
def test_what_is_no_graph(source, cause):
    with pytest.raises(motifcut.InputError, match=cause):
        motifcut.read_graph(source)


@pytest.mark.parametrize("library", ["pyarrow", "polars"])
def test_weights_in_tables_of_each_library(library):
    module = pytest.importorskip(library)
    make = module.table if library == "pyarrow" else module.DataFrame
    table = make({"p": ["a", "b", None, "b"], "q": ["b", "c", "d", "a"], "n": [1, 2, None, 4]})
    assert motifcut.read_graph(table, weighted=True).edge_weights().tolist() == [5, 2]


def test_weights_of_igraph():
    network = pytest.importorskip("igraph").Graph([(2, 1), (0, 1), (1, 2)])
    network.es["flow"] = [1, 0.5, 2]
    assert motifcut.read_graph(network, weighted=True).edge_weights().tolist() == [0.5, 3]


def test_weights_of_networkit():
    network = pytest.importorskip("networkit").Graph(3, weighted=True)
    network.addEdge(2, 1, 3)
    network.addEdge(0, 1, 0.5)
    assert motifcut.read_graph(network, weighted=True).edge_weights().tolist() == [0.5, 3]
