"""A plain file is read in silence. What may change the answer is said, with a remedy that works."""

import json
import re
from itertools import combinations

import pandas as pd
import pytest
from click.testing import CliRunner
from helpers import edge_set, edges

import motifcut
from motifcut import InputError, read_graph, write_graph
from motifcut.cli.count import count
from motifcut.study.display.tables import write_tsv


def remedy(message):
    """The arguments with values that a message names."""
    return {name: eval(value) for name, value in re.findall(r"`(\w+)=([^`]+)`", message)}


@pytest.mark.parametrize("weighted", [None, True])
@pytest.mark.parametrize(
    "text",
    [
        "source,target,weight\na,b,2\nb,c,3\nc,a,1.5\nb,a,1\n",
        '*Vertices 2\n1 "a"\n2 "b"\n*Edges\n1 2 5\n',
        "% bip posweighted\n1 1 2\n1 2 3\n",
        "2 1 11 0\n7 2 4\n8 1 4\n",
    ],
)
def test_a_plain_file_gives_only_routine_notices(write, caplog, text, weighted):
    name = "g.metis" if text[0] == "2" else "g.txt"
    found = motifcut.count(write(text, name), "edge", weighted=weighted)
    assert caplog.text == ""
    assert weighted or "weighted=True" in " ".join(found.notices)


@pytest.mark.parametrize("absent", ["0", "0.0", "-0.4"])
@pytest.mark.parametrize("as_frame", [False, True])
def test_rows_that_say_no_tie(write, caplog, absent, as_frame):
    ties = edges("ab", "bc", "de")
    rows = [f"{u},{v},{1 if {u, v} in ties else absent}" for u, v in combinations("abcde", 2)]
    table = write("\n".join(["from,to,likes", *rows]))
    table = pd.read_csv(table) if as_frame else table
    assert read_graph(table).edge_count == 10
    (notice,) = caplog.messages
    assert "7 of the 10 rows" in notice
    graph = read_graph(table, **remedy(notice))
    assert (edge_set(graph), graph.node_count) == (ties, 5)


def test_a_full_matrix_needs_its_weights(caplog):
    table = pd.DataFrame([[1, 2, 4, 3, 9], [2, 1, 3, 5, 7], [4, 4, 1, 2, 8]], columns=list("abcde"))
    assert read_graph(table.corr()).edge_count == 10
    assert "every two nodes are joined" in caplog.text
    with pytest.raises(InputError, match="is negative") as refusal:
        read_graph(table.corr(), weighted=True)
    graph = read_graph(table.corr(), weighted=True, **remedy(str(refusal.value)))
    assert graph.edge_count == ((table.corr() > 0).sum().sum() - 5) / 2


def test_negative_weights_add_up_before_light_edges_are_dropped(write):
    path = write("from,to,weight\na,b,5\nb,a,-2\nb,c,4\nb,c,-4\nc,d,1\nd,c,-3\n")
    for directed, expected in ((False, {("a", "b"): 3}), (True, {("a", "b"): 5, ("c", "d"): 1})):
        graph = read_graph(path, weighted=True, min_weight=0.5, directed=directed)
        pairs = map(tuple, graph.ids[graph.edges()].tolist())
        assert dict(zip(pairs, graph.edge_weights(), strict=True)) == expected


def test_converting_says_that_weights_are_left_behind(write, tmp_path, caplog):
    write_graph(write("from,to,weight\na,b,5\nb,c,2\n"), tmp_path / "g.gml")
    assert "g.gml has no weights" in caplog.text


@pytest.mark.parametrize("twin", ["OSLO", "Oslo.", "oslo,", "Os lo"])
def test_names_that_look_alike(write, caplog, twin):
    pairs = [["Oslo", "C"], ["C", "C++"], ["C++", twin]]
    links = {"nodes": [], "links": pairs}
    for source in (
        pairs,
        write(json.dumps(links)),
        write(f'from,to\nOslo,C\nC,"{twin}"\n', "g.csv"),
    ):
        caplog.clear()
        assert twin in read_graph(source).ids
        (notice,) = caplog.messages
        assert repr(twin) in notice and "'Oslo'" in notice and "C++" not in notice


@pytest.mark.parametrize(
    ("kind", "expected"),
    [
        ("sym", edges((2, 3))),
        ("asym", edges((1, 2), (2, 3))),
        ("bip", edges(("L1", "R2"), ("L2", "R3"))),
    ],
)
@pytest.mark.parametrize("weighted", [None, True])
def test_konects_removals_go_by_time(write, kind, expected, weighted):
    rows = "1 2 1 10\n2 1 -1 20\n2 3 1 50\n2 3 -1 40\n2 3 1 30\n3 4 +1 60\n3 4 -1 70\n"
    graph = read_graph(write(f"% {kind} dynamic\n{rows}"), weighted=weighted)
    assert edge_set(graph) == expected
    assert graph.node_count == (7 if kind == "bip" else 4)


def test_d3s_links_are_places_unless_told_otherwise(write, caplog):
    nodes = [{"name": name} for name in (1, 2, 0)]
    path = write(json.dumps({"nodes": nodes, "links": [{"source": 0, "target": 1}]}))
    assert edge_set(read_graph(path)) == edges((1, 2))
    assert edge_set(read_graph(path, id_attribute="name")) == edges((0, 1))
    (notice,) = caplog.messages
    assert remedy(notice) == {"id_attribute": "name"}


def test_no_count_of_node_weights_in_metis_means_one(write):
    graph = read_graph(write("3 2 10 0\n3 2\n1 1 3\n2 2\n", "g.graph"))
    assert edge_set(graph) == edges((1, 2), (2, 3))


@pytest.mark.parametrize(
    ("text", "cell"),
    [
        (",a,b,c\na,0,1,0\nb,1,0,l\nc,0,1,0\n", "line 3, column 'c': 'l'"),
        (",x,y,z\na,0,1,0\nb,1,0,l\nc,0,1,1\n", "line 3, column 'z': 'l'"),
        ("0 1 0 1\n1 0 l 0\n0 1 0 1\n1 0 1 0\n", "line 2, column '3': 'l'"),
        ("*Vertices 2\n*Matrix\n0 l\n1 0\n", "row 1, column 2: 'l'"),
        ("dl n=2\ndata:\n0 l\n1 0\n", "row 1, column 2: 'l'"),
        ("%%MatrixMarket matrix array real general\n2 2\n0\n1\nl\n0\n", "row 1, column 2: 'l'"),
    ],
)
def test_a_matrix_with_one_bad_cell_names_it(write, text, cell):
    with pytest.raises(InputError) as refusal:
        read_graph(write(text))
    if "looks like a matrix" in str(refusal.value):
        with pytest.raises(InputError) as refusal:
            read_graph(write(text), format="adjacency")
    assert cell in str(refusal.value)


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("2 3\n1 2\n2 3\n", "g.hgr"),
        ("% nets\n3 5\n1 2\n2 3 4\n4 5\n", "g.txt"),
        ("2 4 1\n9 1 2\n8 2 3 4\n", "g.txt"),
    ],
)
def test_hmetis_is_never_read_as_pairs(write, text, name):
    assert len(read_graph(write(text, name)).hyperedges) == int(text.removeprefix("% nets\n")[0])


@pytest.mark.parametrize("header", ["Pupil,House\n", ""])
def test_a_truth_that_starts_with_a_stranger(write, caplog, header):
    truth = write(f"{header}zed,{'grey' if header else 'red'}\na,red\nb,red\nc,blue\nd,blue\n")
    motifcut.score([("a", "b"), ("b", "c"), ("c", "d")], ["a", "b"], "edge", truth=truth)
    assert "such as 'zed'" in caplog.text
    assert ("line 1 was read as a header" in caplog.text) == bool(header)


def test_no_table_holds_a_bare_formula(write, tmp_path):
    graph, names = write("from,to\n=A1,@b\n@b,-c\n-c,=A1\n"), ("d.tsv", "w.tsv", "s.tsv")
    degrees, weights, summary = (str(tmp_path / name) for name in names)
    done = CliRunner().invoke(count, [str(graph), "--degrees", degrees, "--weights", weights])
    assert done.exit_code == 0
    write_tsv(pd.DataFrame({"=x": ["=A1", "@b", "-c"], "gain": [-0.5, -1e-7, None]}), summary)
    for path in (degrees, weights, summary):
        cells = pd.read_csv(path, sep="\t", header=None, dtype=str).stack().dropna().tolist()
        assert {"=A1", "@b", "-c"} <= set(map(str.strip, cells))
        assert {cell for cell in cells if cell[0] in "=@-"} <= {"-0.5", "-1e-07"}
    assert pd.read_csv(summary, sep="\t").gain.tolist()[:2] == [-0.5, -1e-7]
    assert edge_set(read_graph(weights)) == edge_set(read_graph(graph))
