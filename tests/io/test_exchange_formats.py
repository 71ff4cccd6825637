"""DIMACS, GDF, TGF, DL, JSON and adjacency lists; formats that are refused; and nodes' names."""

import json

import networkx as nx
import pytest
import scipy.io
import scipy.sparse
from helpers import edge_set, edges, networks
from hypothesis import given

import motifcut
from motifcut import InputError, read_graph

KITE = edges((1, 2), (1, 3), (2, 3), (3, 4))
LINKS = [{"source": u, "target": v} for u, v in ((1, 2), (1, 3), (2, 3), (3, 4))]
NAMES = dict(enumerate(["Ann", "Ben", "Cat", "Dan, Jr."], 1))
WITH_NAMES = {
    "tgf": "1 Ann\n2 Ben\n3 Cat\n4 Dan, Jr.\n#\n1 2 likes\n1 3\n2 3\n3 4\n",
    "gdf": "nodedef>name VARCHAR,label VARCHAR\n1,Ann\n2,\"Ben\"\n3,Cat\n4,'Dan, Jr.'\n"
    "edgedef>node1 VARCHAR,node2 VARCHAR,directed BOOLEAN\n1,2,false\n1,3,true\n2,3,true\n3,4,true",
    "json": json.dumps({"nodes": [{"id": n, "name": NAMES[n]} for n in NAMES], "links": LINKS}),
    "graphml": '<?xml version="1.0"?>\n<!-- x -->\n<!DOCTYPE graphml>\n<graphml><graph>'
    + "".join(f'<node id="{n}"><data key="label">{NAMES[n]}</data></node>' for n in NAMES)
    + "".join('<edge source="{source}" target="{target}"/>'.format(**link) for link in LINKS)
    + "</graph></graphml>",
}


@pytest.mark.parametrize(
    "content",
    [
        *WITH_NAMES.values(),
        "c a graph\nc\np col 4 8\nn 1 5\ne 1 2\ne 1 3\ne 2 3\ne 3 4\n",
        "p sp 4 4\na 1 2 7\na 1 3 7\na 2 3 7\na 3 4 7\n",
        "DL N = 4\nDATA:\n0 1 1 0\n0 0 1 0\n0 0 0 1\n0 0 0 0\n",
        "dl n=4 format=lowerhalf diagonal=absent\ndata:\n1\n1 1\n0 0 1\n",
        "dl n=4, format=nodelist1\nlabels:\n4,3,2,1\ndata:\n1 2\n2 3 4\n3 4\n",
        "dl n=4\nlabels embedded\ndata:\n4 3 2 1\n1 0 1 1 0\n2 0 1 0 0\n3 1 0 0 0\n4 0 0 0 0\n",
        "1 2 3\n2 3\n3 4\n4\n",
        "1: 2, 3\n2: 3\n3: 4\n",
        "1;2;3\n2;1;3\n3;1;2;4\n4;3\n",
        "1->2\n1->3\n2->3\n3->4\n",
        "1 1 2 3 3\n2 3 3 4 4\n",
        "%%MatrixMarket matrix coordinate real symmetric\n% 4 4 4\n2 1 4\n3 1 4\n3 2 4\n4 3 4\n",
        "Kites\nby us\n*Vertices 4\n*Edges\n1 2\n1 3\n2 3\n3 4\n",
        ",V1,V2,V3,V4\n1,0,1,1,0\n2,0,0,1,0\n3,0,0,0,1\n4,0,0,0,0\n",
        json.dumps(LINKS),
        "\n".join(map(json.dumps, LINKS)),
        json.dumps([{"data": link} for link in LINKS]),
        json.dumps(
            {"nodes": [{"name": n} for n in "4321"], "links": [[0, 1], [1, 2], [1, 3], [2, 3]]}
        ),
    ],
    ids=lambda content: content[:12],
)
def test_one_graph_in_each_format_is_told_by_its_content(write, content):
    assert edge_set(read_graph(write(content))) == KITE
    assert edge_set(read_graph(write(content.replace("\n", "\r\n").encode("utf-8-sig")))) == KITE


@given(networks(directed=True))
def test_what_networkx_writes(write, network):
    network = nx.relabel_nodes(network, "n{}".format)
    paths = [
        write(json.dumps(save(network)), f"{save.__name__}.json")
        for save in (nx.node_link_data, nx.cytoscape_data, nx.adjacency_data)
    ]
    for path in (*paths, write("\n".join(nx.generate_adjlist(network)), "g.adjlist")):
        graph = read_graph(path, directed=True)
        assert (set(graph.ids), edge_set(graph)) == (set(network), set(network.edges))


@pytest.mark.parametrize(
    "content",
    [
        "who,go,ski\nAnn,1,0\nBen,1,1\n",
        '*Vertices 4 2\n1 "Ann"\n2 "Ben"\n3 "go"\n4 "ski"\n*Matrix\n1 0\n1 1\n',
        "dl nr=2 nc=2 format=edgelist2\nlabels embedded\ndata:\nAnn go\nBen go\nBen ski\n",
    ],
)
def test_people_by_clubs(write, content):
    expected = edges(("Ann", "go"), ("Ben", "go"), ("Ben", "ski"))
    assert edge_set(read_graph(write(content))) == expected


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ('// made by us\ndigraph "a b" { a -> b }', "DOT"),
        ('<graph xmlns="http://www.cs.rpi.edu/XGMML">', "XGMML"),
        ("# a\nb 0.5\nc 1\n# b\nc 2\n", "LGL"),
        ("a 2\nb {}\nc {}\nb 0\n", "multiline"),
        ("Ann Lee Bo Kim {}\nBo Kim Cy Roe {}\n", "hold spaces"),
        ("1 2 3\n2 3\n3 4\n4 5 1\n", "format='adjlist'"),
        ("p edge 3 1\ne 1 4\n", "line 2"),
        ("dl n=2\ndata:\n0 1 1", "cut off"),
        ("dl n=2 nm=2\ndata:\n", "several matrices"),
        ('{"nodes": [', "cut off"),
        ('{"a": 1}', "not a graph"),
    ],
)
def test_what_is_not_read_is_named(write, content, cause):
    with pytest.raises(InputError, match=cause):
        read_graph(write(content))


def test_a_sparse_matrix_of_matlab_4(tmp_path):
    scipy.io.savemat(
        tmp_path / "g.mat", {"A": scipy.sparse.csc_array([[0, 1.0], [0, 0]])}, format="4"
    )
    assert edge_set(read_graph(tmp_path / "g.mat")) == edges((1, 2))


@pytest.mark.parametrize("form", WITH_NAMES)
def test_names_stand_beside_the_ids(write, tmp_path, form):
    path = write(WITH_NAMES[form])
    motifcut.write_graph(path, tmp_path / "g.mcg")
    truth = write("who;side\nAnn;x\nBen;x\nCat;x\nDan, Jr.;y\n", "truth.csv")
    for source in (path, tmp_path / "g.mcg"):
        result = motifcut.score(source, ["Ann", 2, "Cat"], truth=truth)
        assert (result.nodes, result.scores["f1"]) == ((1, 2, 3), 1)
        assert result.to_dict()["clusters"][0]["names"] == ["Ann", "Ben", "Cat"]
    assert result.to_frame()["name"].tolist() == ["Ann", "Ben", "Cat"]
    result.save(tmp_path / "r.csv")
    assert (
        (tmp_path / "r.csv")
        .read_text()
        .startswith('node,cluster,name,motif_degree,share_inside\n1,0,"Ann",')
    )
    assert motifcut.score(path, tmp_path / "r.csv").nodes == (1, 2, 3)
    result.save(tmp_path / "r.gexf")
    assert nx.read_gexf(tmp_path / "r.gexf").nodes["4"]["label"] == "Dan, Jr."


def test_a_seed_by_its_name(write):
    path = write(WITH_NAMES["tgf"])
    assert motifcut.mappr(path, seed_node="Ben").clusters[0].seed == 2
    with pytest.raises(InputError, match="did you mean 'Ben'"):
        motifcut.mappr(path, seed_node="Benn")
    with pytest.raises(InputError, match="2 nodes have the name 'Ben'"):
        motifcut.mappr(write(WITH_NAMES["tgf"].replace("Cat", "Ben")), seed_node="Ben")
