"""The attributes of nodes come in from each format that has them, and go out to other programs."""

import json

import networkx as nx
import pytest
from helpers import edge_set, edges

import motifcut
from motifcut import InputError, read_graph, write_graph

VALUES = {
    "Party": ["R&D", 'the "new"', None],
    "zip": ["10115", "20095", "80331"],
    "age": [31, None, 2**40],
    "score": [1.0, 1e-8, -2.0],
}


def attributes(graph):
    return {name: values.tolist() for name, values in graph.attributes.items()}


def people(**more):
    network = nx.path_graph(["a", "b", "c"])
    for name, values in (VALUES | more).items():
        given = {
            node: value for node, value in zip("abc", values, strict=True) if value is not None
        }
        nx.set_node_attributes(network, given, name)
    return network


@pytest.mark.parametrize("kind", ["graphml", "gexf", "gml"])
def test_attributes_go_round_through_networkx(tmp_path, kind):
    more = {} if kind == "gml" else {"is <new>": [True, False, None]}
    theirs, ours = tmp_path / f"theirs.{kind}", tmp_path / f"ours.{kind}"
    getattr(nx, f"write_{kind}")(people(**more), theirs)
    write_graph(theirs, ours)
    for path in (theirs, ours):
        found = attributes(read_graph(path))
        assert found == (VALUES | more) | ({"age": found["age"]} if kind == "gml" else {})
        assert list(map(type, found["score"])) == [float] * 3
    back = getattr(nx, f"read_{kind}")(ours)
    for name in ("Party", "zip", "score", *more):
        assert [value for _, value in back.nodes(name)] == (VALUES | more)[name]


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize("kind", ["graphml", "gml"])
def test_igraph_reads_our_attributes(tmp_path, kind):
    igraph, path = pytest.importorskip("igraph"), tmp_path / f"g.{kind}"
    write_graph(people(), path)
    back = igraph.read(str(path))
    assert (back.vs["Party"][:2], back.vs["age"][::2]) == (VALUES["Party"][:2], [31, 2**40])
    assert (back.vs["zip"], back.vs["score"]) == (VALUES["zip"], VALUES["score"])


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize(
    ("name", "lost_in"),
    [
        ("R&D", ""),
        ("&amp;", ""),
        ("a\\b", ""),
        ("é", "gml"),
        ('say "hi"', "net"),
        ("end\\", "net"),
        ("a\\\\b", "net"),
        ("&#34;", "net"),
    ],
)
@pytest.mark.parametrize("kind", ["gml", "net"])
def test_others_read_a_name_back_or_a_notice_says_why_not(tmp_path, caplog, kind, name, lost_in):
    igraph, path = pytest.importorskip("igraph"), tmp_path / f"g.{kind}"
    write_graph(nx.Graph([(name, "z")]), path)
    theirs = nx.read_gml(path) if kind == "gml" else nx.read_pajek(path)
    labels = igraph.read(str(path)).vs["label" if kind == "gml" else "name"]
    assert (name in theirs and name in labels) == (kind != lost_in)
    assert ("cannot hold every character" in caplog.text) == (kind == lost_in)
    assert name in read_graph(path).ids


def test_what_becomes_of_attributes_elsewhere(tmp_path, caplog):
    network = people(x=[0.1, 0.2, 0.3], y=[0.5, 0.5, 0.9], label=["A", "B", "C"], **{"2 b": "xyz"})
    write_graph(network, tmp_path / "g.gml")
    assert nx.read_gml(tmp_path / "g.gml").nodes["c"].items() >= {("name", "C"), ("x2_b", "z")}
    assert "named '2 b', so it is 'x2_b'" in caplog.text
    for name in ("g.net", "g.csv", "g.mtx"):
        write_graph(network, tmp_path / name)
        assert f"{name} cannot hold the nodes' 'Party'" in caplog.text
    assert nx.read_pajek(tmp_path / "g.net").nodes["c"]["y"] == 0.9


GRAPHML = """<graphml><key id="k" for="{owner}" attr.name="Team"><default>red</default></key>
<key id="w" for="edge" attr.name="weight"><default>3</default></key><key id="n" for="node"/>
<graph><node id="a"><data key="n"><edge source="a" target="no"/><node id="no"/></data></node>
<o:node xmlns:o="urn:o" id="no"/><node id="b"><data key="k">blue</data></node>
<edge source="a" target="b"/></graph></graphml>"""
GEXF = """<gexf><graph><attributes class="node"><attribute id="0" title="Team" type="string">
<default>red</default></attribute></attributes><attributes class="edge">
<attribute id="0" title="calls" type="integer"><default>3</default></attribute></attributes>
<nodes><node id="a"/><node id="b"><attvalues><attvalue for="0" value="blue"/></attvalues></node>
</nodes><edges><edge source="a" target="b"/></edges></graph></gexf>"""
GDF = """nodedef>name VARCHAR,Team VARCHAR(9) default 'red'\na,\nb,blue
edgedef>node1 VARCHAR,node2 VARCHAR,weight DOUBLE default 3\na,b\n"""


@pytest.mark.parametrize(
    "text", [GRAPHML.format(owner="node"), GRAPHML.format(owner="all"), GEXF, GDF]
)
def test_defaults_apply_and_foreign_elements_do_not(write, text):
    graph = read_graph(write(text), weighted=True)
    assert attributes(graph) == {"Team": ["red", "blue"]}
    assert (graph.ids.tolist(), graph.edge_weights().tolist()) == (["a", "b"], [3])


def test_json_keeps_its_types(write):
    document = nx.node_link_data(people(), edges="links")
    assert attributes(read_graph(write(json.dumps(document)))) == VALUES


PROJECT = """*Description by hand\n*Network town\n*Vertices 4 2
1 "a" 0.1 0.2 box ic Red\n2 "b" 0.3 0.4\n3 "c"\n4 "d"\n*Notes\nnone so far\n*Links\n1 3\n2 4
*Partition Team\n*Vertices 4\n1\n2\n1\n2\n*Permutation\n*Vertices 4\n4\n3\n2\n1
*Vector "Size"\n*Vertices 4\n0.5\n1\n2\n3\n"""


def test_pajeks_other_sections(write, caplog):
    path = write(PROJECT)
    graph = read_graph(path)
    assert (edge_set(graph), caplog.text) == (edges("ac", "bd"), "")
    assert attributes(graph) == {
        "x": [0.1, 0.3, None, None],
        "y": [0.2, 0.4, None, None],
        "shape": ["box", None, None, None],
        "ic": ["Red", None, None, None],
        "Team": [1, 2, 1, 2],
        "Size": [0.5, 1, 2, 3],
        "side": ["L", "L", "R", "R"],
    }
    found = motifcut.score(
        path, partition=[["a", "c"], ["b", "d"]], motif="edge", truth=path, truth_column="team"
    )
    assert found.scores["nmi"] == pytest.approx(1)
    with pytest.raises(InputError, match=r"line 10: \*multilayer"):
        read_graph(write(PROJECT.replace("*Links", "*Multilayer")))


def test_ids_with_a_point_leave_the_names_to_the_labels(write):
    nodes = '<node id="1.0" label="Ann"/><node id="2.0" label="Bob"/>'
    text = f'<gexf><graph><nodes>{nodes}</nodes><edge source="1.0" target="2.0"/></graph></gexf>'
    assert read_graph(write(text)).label == "label"
