import gzip
import io
import re
import sys
import zipfile

import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pytest
import scipy.io
import scipy.sparse
from helpers import edge_set, edges, networks
from hypothesis import given
from hypothesis import strategies as st

import motifcut
from motifcut import InputError, info, read_graph
from motifcut.io.truth import read_nodes, read_truth

PUBLISHED = {
    "Ragusa16.mtx": (24, 58, 45),
    "chesapeake.mtx": (39, 170, 194),
    "PGPgiantcompo.graph": (10_680, 24_316, 54_788),
    "lesmis.graph": (77, 254, 467),
    "polblogs.graph": (1490, 16_715, 101_043),
    "jazz.net.zip": (198, 2742, 17_899),
    "us-air97.net.zip": (332, 2126, 12_181),
    "out.dolphins": (62, 159, 95),
    "foodweb-baydry.konect": (128, 2106, 8715),
    "got-network.graphml": (107, 352, 469),
    "airlines.graphml.zip": (235, 1297, 3688),
    "asoiaf-book1-edges.csv": (187, 684, 1480),
    "crisis-edges.csv": (96, 273, 310),
    "football-repeats.gml": (115, 613, 810),
}
CYCLE = {("a", "b"), ("b", "c"), ("c", "a")}


def arcs(path, **options):
    return edge_set(read_graph(path, directed=True, **options))


def workbook(**sheets):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(saved)
    return saved.getvalue()


@pytest.mark.parametrize("name", PUBLISHED)
def test_published_files(real_data, name):
    graph = read_graph(real_data / "data/formats" / name)
    triangles = motifcut.count(graph).instances
    assert (graph.node_count, graph.edge_count, triangles) == PUBLISHED[name]


@given(st.booleans().flatmap(lambda directed: networks(directed=directed)))
def test_what_networkx_writes(tmp_path, network):
    network = nx.relabel_nodes(network, lambda node: f"n & {node}")
    expected = read_graph(network)
    for writer in (nx.write_graphml, nx.write_gexf, nx.write_pajek):
        writer(network, tmp_path / "graph")
        graph = read_graph(tmp_path / "graph", directed=network.is_directed())
        assert (graph.digest, edge_set(graph)) == (expected.digest, edge_set(expected))
        assert (graph.arcs is not None) == network.is_directed()


@given(networks(directed=True), st.booleans(), st.booleans())
def test_what_scipy_and_pandas_write(tmp_path, network, dense, symmetric):
    network = network.to_undirected() if symmetric else network
    matrix = nx.to_scipy_sparse_array(network) * 0.5
    symmetry = "symmetric" if symmetric else "general"
    scipy.io.mmwrite(tmp_path / "g.mtx", matrix.toarray() if dense else matrix, symmetry=symmetry)
    scipy.sparse.save_npz(tmp_path / "g.npz", matrix.tocoo() if dense else matrix)
    frame = nx.to_pandas_adjacency(network, dtype=float if dense else int)
    frame.to_csv(tmp_path / "g.csv", sep="\t" if symmetric else ",")
    expected = read_graph(network).edges().tolist()
    for name in ("g.mtx", "g.npz", "g.csv"):
        graph = read_graph(tmp_path / name, directed=not symmetric)
        assert (graph.node_count, graph.edges().tolist()) == (len(network), expected), name


@pytest.mark.parametrize(
    "content",
    [
        ",a,b,c\na,0,1,0\nb,0,0,1\nc,1,0,0\n",
        "Ties\nname;b;a;c\na;0,5;;\nc;;2;\nb;;;1\n",
        '"a" "b" "c"\n"a" 0 1 0\n"b" 0 0 1\n"c" 1 0 0\n',
        ",a,b,c,Total\na,0,1,0,1\nb,0,0,1,1\nc,1,0,0,1\nTotal,1,1,1,3\n",
        '% x\n*Network x\n*vertices 3\n1 a\n2 "b" 0.1\n3 c\n*Arcslist\n1 2\n2 3\n*arcs :2\n03 1\n',
        '*Vertices 3\r1 "a"\r2 "b"\r3 "c"\r*Matrix\r0 1 0\r0 0 1\r1 0 0\r*Partition x\r',
        "source,target,weight\n(id),(id),kg\na,b,1\nb,c,2\nc,a,3\nTotal,3,6\n",
        "source,target\na,b\nsource,target\nb,c\nc,a\nTotal,\n",
        ",who,,whom\n0,a,,b\n1,b,,c\n2,c,,a\n",
        ",,A,B,C\n,a,0,1,0\n,b,0,0,1\n,c,1,0,0\n",
        "0,1\na,b\nb,c\nc,a\n",
        "3\na b\nb c\nc a\n",
        workbook(
            notes=[["x"]],
            Edges=[["Title"], [], [None, "From", "To"], *([None, *one] for one in sorted(CYCLE))],
        ),
        workbook(m=[[None, *"abc"], ["a", 0, 1], ["b", None, None, 1], ["c", True]]),
    ],
    ids=range(14),
)
def test_one_cycle_in_many_forms_also_packed_and_piped(write, monkeypatch, content):
    path = write(content)
    assert arcs(path) == CYCLE
    piped = io.TextIOWrapper(io.BytesIO(gzip.compress(path.read_bytes())))
    monkeypatch.setattr(sys, "stdin", piped)
    assert arcs("-") == CYCLE


@pytest.mark.parametrize(
    "content",
    [
        "u\tv\n-\t-\n1\t2\n2\t3\n3\t1\n",
        '"","X1","X2","X3"\n"1",0,1,0\n"2",0,0,1\n"3",1,0,0\n',
        "u,,v\n1,,2\n2,,3\n3,,1\n",
        "1,,2\n2,,3\n3,,1\n",
        ",Ties\n,u,v\n,1,2\n,2,3\n,3,1\n",
        "1,2.0\n2,3.0\n3,1.0\n",
        "Source Node\tTarget Node\tWeight\n1\t2\t7\n2\t3\t8\n3\t1\t9\n",
        "from\tnote\tto\tweight\n1\t\t2\t7\n2\t\t3\t8\n3\t\t1\t9\n",
        "1 2 1 0\n2 3 1 0\n3 1 1 0\n",
        "% asym unweighted\n1 2\n2 3\n3 1\n",
        "%%MatrixMarket matrix coordinate real general\n3 3 4\n1 2 .5\n2 1 0.0\n2 3 1e-9\n3 1 10",
    ],
)
def test_one_cycle_of_numbers(write, content):
    assert arcs(write(content)) == {(1, 2), (2, 3), (3, 1)}


@pytest.mark.parametrize(
    ("content", "doubt"),
    [
        ("a b,c\nc,a\xa0b\n", "look alike"),
        ("1,2\n3,4\n5,oops\n", "nearly all ids"),
        ("from,to\n1,2\n#N/A,3\n", "as a comment"),
    ],
)
def test_likely_slips_get_a_notice(write, content, doubt):
    assert any(doubt in notice for notice in motifcut.count(write(content)).notices)


def test_a_misspelt_first_seed_is_kept_for_the_error(write):
    graph = read_graph(nx.path_graph(["Ann Lee", "Bob"]))
    assert read_nodes(write("seed,\nAnne,\nAnn Lee,\n"), graph)[0] == ["Anne", "Ann Lee"]


def test_numbers_that_may_be_a_header_get_a_notice(write):
    for content in ("0,1\n1,2\n2,3\n", "5 4\n1 2\n2 3\n3 4\n4 5\n"):
        assert any("header=True" in notice for notice in motifcut.count(write(content)).notices)
        assert info(write(content), header=True).edges == content.count("\n") - 1


@pytest.mark.parametrize(
    "content",
    [
        "0 1 0\n0 0 1\n1 0 0\n",
        "a,b,c\n0,1,0\n0,0,1\n1,0,0\n",
        ",a,b,c\na,0,1,0\nb,0,0,1\nd,1,0,0\n",
    ],
)
def test_a_doubtful_matrix_is_never_an_edge_list(write, content):
    with pytest.raises(InputError, match="format='adjacency'"):
        read_graph(write(content))
    if "d" not in content:
        graph = read_graph(write(content), format="adjacency", directed=True)
        assert graph.edges().tolist() == [[0, 1], [1, 2], [2, 0]]


@pytest.mark.parametrize(
    "content",
    [
        "% sym unweighted\n1 2\n",
        "*Vertices 2\n*Arcs\n*Edges\n1 2\n",
        "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n",
        '<gexf><graph><edges><edge source="1" target="2"/></edges></graph></gexf>',
    ],
)
def test_an_undirected_format_has_no_directions(write, content):
    assert edge_set(read_graph(write(content))) == edges((1, 2))
    with pytest.raises(InputError, match="undirected by its format"):
        arcs(write(content))


def test_two_sides_lone_nodes_and_edges_among_arcs(write):
    assert edge_set(read_graph(write("% bip unweighted\n1 1\n2 1\n"))) == edges(
        ("L1", "R1"), ("L2", "R1")
    )
    graph = read_graph(write("a b\tpp\tc\td\nlone\n", "g.sif"))
    assert (graph.node_count, edge_set(graph)) == (4, edges(("a b", "c"), ("a b", "d")))
    mixed = write("*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3\n")
    assert (arcs(mixed), info(mixed).duplicates_dropped) == ({(1, 2), (2, 3), (3, 2)}, 0)


def test_sheets_and_cells(write):
    data = workbook(one=[[1, 2.0], [2, "007"]], two=[["#tag", "NA"]], bad=[[1, 2], [3, "#N/A"]])
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("book.xlsx", data)
    for path in (write(data, "g.xlsx"), write(packed.getvalue(), "g.zip")):
        assert arcs(path, member="one") == {("1", "2"), ("2", "007")}
        assert arcs(path, member="TWO") == {("#tag", "NA")}
        assert arcs(path, member="bad") == {(1, 2)}
        assert "Excel sheet 'one'" in info(path, member="one").format
        for member, cause in ((None, "`member`"), ("six", "no sheet")):
            with pytest.raises(InputError, match=cause):
                read_graph(path, member=member)


def test_parquet(tmp_path, monkeypatch):
    pytest.importorskip("pyarrow")
    path = tmp_path / "g.parquet"
    pd.DataFrame({"w": 1, "dst": [2.0, 3.0], "src": [1, 2]}, index=[7, 5]).to_parquet(path)
    assert arcs(path) == {(1, 2), (2, 3)}
    pd.DataFrame({"u": pd.Categorical(["007", "7"]), "v": [7, 8]}).to_parquet(path)
    assert arcs(path) == {("007", "7"), ("7", "8")}
    pd.DataFrame({"u": [1, 2], "v": [2, None]}).to_parquet(path)
    assert arcs(path) == {(1, 2)}
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    with pytest.raises(InputError, match="pip install pyarrow"):
        read_graph(path)


def test_a_pickle_is_not_loaded(tmp_path):
    np.savez(tmp_path / "g.npz", format=np.array(["csr"], object))
    with pytest.raises(InputError, match="allow_pickle"):
        read_graph(tmp_path / "g.npz")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n", "cut off"),
        ("%%MatrixMarket matrix coordinate pattern general\n3 3 1\n1 4\n", "line 3"),
        ("%%MatrixMarket matrix coordinate pattern general\n3 4 1\n1 2\n", "square"),
        ("*Vertices 2\n*Edges\n1 2\n0 1\n", "line 4"),
        ('<graphml><graph><node id="a"/>', "cut off"),
        ('<!DOCTYPE graphml [<!ENTITY a "b">]><graphml/>', "entities"),
        ('<gexf>\n<edge source="a"/></gexf>', "line 2: this edge has no target"),
        (",a,b,c\na,0,n/a,5\nb,2,0,3\nc,4,5,0\n", "line 2, column 'b': 'n/a'"),
        ("é è\nü ".encode() + b"\xe9\n", "line 2: a byte"),
        (",a,b\na,0,1\nb,1,0,1\n", "line 3: more cells"),
    ],
)
def test_bad_files_name_their_cause(write, content, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        read_graph(write(content))


@pytest.mark.parametrize(
    "content",
    [
        "age,person,team\n1,0,x\n1,1,x\n2,2,y\n2,3,y\n",
        "Id,Label,modularity_class\n0,p,1\n1,q,1\n2,r,0\n3,s,0\n",
        "0,1\n0,5\n1,5\n2,6\n3,6\n",
        ",0\n0,5\n1,5\n2,6\n3,6\n",
        "0.0,,x\n1.0,,x\n2.0,,y\n3.0,,y\nTotal,,4\n",
        "x 0\nx 1\ny 2\ny 3\n",
        "0 x 0.5\n1 x 0.5\n2 y 0.5\n3 y 0.5\n",
        workbook(edges=[[0, 1]], truth=[["node", "class"], [0, "x"], [1, "x"], [2, 9], [3, 9]]),
        '<graphml><key id="k" attr.name="club"/><graph>'
        + "".join(f'<node id="{n}"><data key="k">{n // 2}</data></node>' for n in range(4))
        + "</graph></graphml>",
    ],
    ids=range(9),
)
def test_truth_as_people_save_it(write, content):
    truth = read_truth(write(content), read_graph(nx.path_graph(4)))
    assert sorted(one.tolist() for one in truth.communities) == [[0, 1], [2, 3]]


@pytest.mark.parametrize(
    "content",
    [
        "#tag\n5\n0\n",
        "#tag\n5,0\n",
        "My seeds\nseed\n#tag\n5\n0\n",
        workbook(s=[["#tag"], [5], [0]]),
    ],
    ids=range(4),
)
def test_node_lists_as_people_save_them(write, content):
    graph = read_graph(nx.path_graph(["#tag", "5", "0", "x"]))
    assert read_nodes(write(content), graph)[0] == ["#tag", "5", "0"]
