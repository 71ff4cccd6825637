"""Nodes' attributes: in a graph, its subgraphs and its store."""

import pickle
import struct
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

from motifcut import read_graph, write_graph
from motifcut.graph.core import sides, with_attributes
from motifcut.graph.store import holds, write_store
from motifcut.graph.subgraph import subgraph

SAVED = Path(__file__).parent / "saved"
COLUMNS = {
    "name": ["Zoë", "=1+1", 'A & "B"'],
    "age": [30, None, 41],
    "height": [1.5, 2.0, 1e-9],
    "rank": [3, 1, 2],
    "alive": [True, False, True],
}


def people():
    network = nx.Graph([(30, 10), (10, 20), (20, 30)])
    for key, values in COLUMNS.items():
        known = {10 * place: value for place, value in enumerate(values, 1) if value is not None}
        nx.set_node_attributes(network, known, key)
    return network


def columns(graph):
    return {key: values.tolist() for key, values in graph.attributes.items()}


def test_attributes_are_read_only_and_follow_the_ids():
    graph = read_graph(people())
    assert (columns(graph), graph.label) == (COLUMNS, "name")
    assert [graph.attributes[key].dtype.kind for key in COLUMNS] == list("OOfib")
    with pytest.raises(TypeError):
        graph.attributes["x"] = [1, 2, 3]
    with pytest.raises(ValueError, match="read-only"):
        graph.attributes["rank"][0] = 5
    part = pickle.loads(pickle.dumps(subgraph(graph, np.array([0, 2]))))
    assert columns(part) == {key: values[::2] for key, values in COLUMNS.items()}


def test_a_store_has_version_3_only_with_attributes(tmp_path):
    path = tmp_path / "g.mcg"
    for network, version in ((nx.path_graph(3), 1), (people(), 3)):
        write_graph(network, path)
        assert struct.unpack_from("<I", path.read_bytes(), 8) == (version,)
    for graph in map(read_graph, (path, SAVED / "version-3.mcg")):
        assert (columns(graph), graph.label, graph.edge_count) == (COLUMNS, "name", 3)
        assert holds(path, graph)
        assert not holds(path, with_attributes(graph, {"age": [30, None, 42]}))


def test_an_older_store_keeps_its_names(tmp_path):
    write_store(read_graph([(1, 2)]), tmp_path / "g.mcg", {"names": ["Ann", "Ben"]})
    graph = read_graph(tmp_path / "g.mcg")
    assert (columns(graph), graph.label) == ({"name": ["Ann", "Ben"]}, "name")


@pytest.mark.parametrize(("values", "is_two_mode"), [("LRL", True), ("LLR", False), ("LRX", False)])
def test_sides_are_two_and_every_edge_joins_them(values, is_two_mode):
    graph = with_attributes(read_graph(nx.path_graph(3)), {"side": list(values)})
    assert (sides(graph) is not None) == is_two_mode
