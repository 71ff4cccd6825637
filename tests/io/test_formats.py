import io
import re
import struct
import zipfile
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse
import yaml
from helpers import ROOT, edge_set, edges, networks
from hypothesis import given

from motifcut import InputError, info, read_graph, read_result, write_graph
from motifcut.io.truth import read_nodes, read_truth

SAVED = Path(__file__).parents[1] / "graph/saved"
GML = """Creator "x" graph [ directed 1
  node [ id 1 label "A &amp; B" value 0 ] node [ id 2 label "C" value 1 graphics [ x 1 ] ]
  node [ id 3 label "D" value 1 ]
  edge [ source 1 target 2 ] edge [ source 1 target 2 ] edge [ source 2 target 2 ] ]"""


def communities(path, graph, kind=None):
    return {frozenset(graph.ids[one].tolist()) for one in read_truth(path, graph, kind).communities}


def test_gml_with_repeats_and_classes(write):
    path = write(GML, "graph.gml")
    graph, facts = read_graph(path), info(path)
    assert edge_set(graph) == edges(("A & B", "C"))
    assert (facts.nodes, facts.self_loops_dropped, facts.duplicates_dropped) == (3, 1, 1)
    assert edge_set(read_graph(path, id_attribute="id", directed=True)) == {(1, 2)}
    assert communities(path, graph) == edges(["A & B"], ["C", "D"])
    with pytest.raises(InputError, match="cut off"):
        read_graph(write(GML[:-3], "graph.gml"))
    with pytest.raises(InputError, match="line 4: the target"):
        read_graph(write(GML.replace("target 2 ] ]", "target 9 ] ]"), "graph.gml"))


@pytest.mark.parametrize(
    "members",
    [
        {"x.cites": "1\t2\n1\t3\n9\t1\n", "x.content": "1 0 1 a\n2 1 1 a\n3 0 0 b\n"},
        {
            "x.DIRECTED.cites.tab": "DIRECTED\tcites\nNO_FEATURES\n"
            "7\tpaper:2\t|\tpaper:1\n8\tpaper:3\t|\tpaper:1\n",
            "x.NODE.paper.tab": "NODE\tpaper\ncat=1,2:label\n"
            "1\tlabel=1\tw\n2\tlabel=1\n3\tlabel=2\n",
        },
    ],
)
def test_linqs_archives(write, members):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, text in members.items():
            archive.writestr(f"x/{name}", text)
    path = write(packed.getvalue(), "x.zip")
    graph = read_graph(path, directed=True)
    assert edge_set(graph) == {(2, 1), (3, 1)}
    assert communities(path, graph) == edges([1, 2], [3])


def test_matlab_and_metis_number_from_one(tmp_path, write):
    matrix = scipy.sparse.csc_array([[0, 1, 0], [1, 0, 0], [0, 0, 0]])
    scipy.io.savemat(tmp_path / "g.mat", {"A": matrix, "local_info": np.ones((3, 7))})
    for path in (tmp_path / "g.mat", write("% c\n3 1 1\n2 5\n1 5\n\n", "g.graph")):
        graph = read_graph(path)
        assert (graph.ids.tolist(), edge_set(graph)) == ([1, 2, 3], edges((1, 2)))
    with pytest.raises(InputError, match="cut off"):
        read_graph(write((tmp_path / "g.mat").read_bytes()[:170], "half.mat"))
    with pytest.raises(InputError, match="line 3"):
        read_graph(write("3 1\n2\n4\n", "g.graph"))


@given(networks(directed=True))
def test_other_libraries_give_the_same_graph(network):
    expected = set(network.edges)
    assert edge_set(read_graph(network)) == expected
    assert edge_set(read_graph(nx.to_scipy_sparse_array(network), directed=True)) == expected
    if expected:
        frame = pd.DataFrame([(0.5, v, u) for u, v in expected], columns=["w", "Target", "Source"])
        assert edge_set(read_graph(frame, directed=True)) == expected


def test_a_graph_cannot_be_changed():
    graph = read_graph(nx.path_graph(3))
    with pytest.raises(ValueError, match="read-only"):
        graph.indices[0] = 2
    with pytest.raises(AttributeError):
        graph.directed = True


@pytest.mark.parametrize("content", ["3 1\n1 3\n5 5\n1 -2\n", "b a\nZoë b\n007 7\n"])
def test_a_store_keeps_everything(tmp_path, write, content):
    source, store = write(content), tmp_path / "graph.mcg"
    write_graph(source, store)
    for directed in (False, True):
        before, after = (info(path, directed=directed).to_dict() for path in (source, store))
        assert before | {"format": "store"} == after
        assert edge_set(read_graph(store, directed=directed)) == edge_set(
            read_graph(source, directed=directed)
        )


def test_a_bad_store_is_refused(tmp_path, write):
    write_graph(nx.complete_graph(20), tmp_path / "graph.mcg")
    data = (tmp_path / "graph.mcg").read_bytes()
    cases = {
        "cut off": data[:-100],
        "damaged": data[:-300] + b"\xff" + data[-299:],
        "store is damaged": data[:8] + bytes(len(data)),
        "upgrade": data[:8] + struct.pack("<I", 99) + data[12:],
    }
    for cause, content in cases.items():
        with pytest.raises(InputError, match=cause):
            read_graph(write(content, "bad.mcg"))


def test_files_of_version_1_still_open():
    graph = read_graph(SAVED / "version-1.mcg", directed=True)
    assert edge_set(graph) == {("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")}
    result = read_result(SAVED / "version-1.json")
    assert (result.method, result.nodes, result.conductance) == ("psmc", ("a",), 1.0)


@pytest.mark.parametrize(
    "content",
    [
        "1 x\n2 x\n3 y\n4 y\n5 y\n99 y\n",
        'label;node_id\n"x";1\n"x";2\ny;3\ny;4\ny;5\n;6\n',
        "1\t2\n3\t4\t5\n",
        "Category:A, b; 1 2\nCategory:C; 3 4 5\n",
    ],
)
def test_both_kinds_of_truth(write, content):
    assert communities(write(content), read_graph(nx.path_graph(7))) == edges([1, 2], [3, 4, 5])


def test_truth_of_pairs_and_of_strangers(write):
    graph, path = read_graph(nx.path_graph(7)), write("1 2\n3 4\n")
    assert communities(path, graph) == edges([1, 2], [3, 4])
    assert communities(path, graph, "labels") == edges([1], [3])
    with pytest.raises(InputError, match="names no node"):
        read_truth(write("a b c\n"), graph)


@pytest.mark.parametrize(
    "content", ["New York\nRome\n", "node,size\nNew York,1\nRome,2\n", '["New York", "Rome"]']
)
def test_node_lists(write, content):
    graph = read_graph(nx.path_graph(["New York", "Rome", "Oslo"]))
    name = "nodes.json" if content[0] == "[" else "nodes.txt"
    assert read_nodes(write(content, name), graph)[0] == ["New York", "Rome"]


def test_the_registry_describes_the_mirror(real_data):
    registry = yaml.safe_load((ROOT / "config/datasets.yaml").read_text())["datasets"]
    checked = 0
    for entry in registry.values():
        path = real_data / "data/mirror" / re.sub(".*/", "", entry.get("url", "none"))
        if path.exists():
            facts = info(path, **entry.get("read", {})).to_dict()
            assert all(facts[key] == entry[key] for key in ("nodes", "edges", "digest")), path
            checked += 1
    assert checked >= 15
