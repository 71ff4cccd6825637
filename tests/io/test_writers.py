import csv
import json

import networkx as nx
import pytest
import scipy.io
from click.testing import CliRunner
from helpers import edge_set, networks
from hypothesis import given
from hypothesis import strategies as st

from motifcut import InputError, read_graph, write_graph
from motifcut.cli.convert import convert

LISTS, NAMED, NUMBERED = (
    ("txt", "tsv", "csv.gz"),
    ("graphml", "gexf", "gml", "net", "mcg"),
    ("mtx", "graph"),
)
AWKWARD = [
    "source",
    "Target",
    "Total",
    "007",
    "7",
    "NA",
    "#a",
    "%b",
    "=1+1",
    "-",
    "&#34;",
    "&amp;",
    "sep=;",
]
letters = st.characters(categories=["L", "N", "P", "S"]) | st.sampled_from(" \t\"',;<&\\*[]{}")
texts = st.sampled_from(AWKWARD) | st.text(letters, max_size=5).map(str.strip).filter(bool)


@st.composite
def labelled(draw):
    network = draw(networks(most=7, directed=draw(st.booleans())))
    network.add_edge(0, 1)
    kind = draw(st.sampled_from([texts, texts, st.integers(-(2**63), 2**63 - 1)]))
    ids = draw(st.lists(kind, min_size=len(network), max_size=len(network), unique=True))
    return nx.relabel_nodes(network, dict(enumerate(ids)))


def as_text(graph):
    return {type(pair)(map(str, pair)) for pair in edge_set(graph)}


@pytest.mark.parametrize("suffix", LISTS + NAMED + NUMBERED)
@given(network=labelled())
def test_round_trips(tmp_path, suffix, network):
    network = network.to_undirected() if suffix == "graph" else network
    before, path = read_graph(network), tmp_path / f"g.{suffix}"
    write_graph(before, path)
    after = read_graph(path, directed=before.directed)
    if suffix in NUMBERED:
        assert after.edges().tolist() == before.edges().tolist()
    else:
        assert as_text(after) == as_text(before)
    assert after.node_count == len(network) - (suffix in LISTS) * nx.number_of_isolates(network)


def test_other_programs_read_ours(tmp_path):
    network = nx.DiGraph([("=cmd()", "<a&b>"), ("<a&b>", "Zoë K")])
    for suffix, read in {
        "graphml": nx.read_graphml,
        "gexf": nx.read_gexf,
        "gml": nx.read_gml,
        "net": nx.read_pajek,
    }.items():
        write_graph(network, tmp_path / f"g.{suffix}")
        assert set(read(tmp_path / f"g.{suffix}").edges()) == set(network.edges)
    write_graph(nx.path_graph(3), tmp_path / "g.mtx")
    assert scipy.io.mmread(tmp_path / "g.mtx").toarray().tolist() == [
        [0, 1, 0],
        [1, 0, 1],
        [0, 1, 0],
    ]
    write_graph(network, tmp_path / "g.csv")
    cells = [
        cell for row in csv.reader((tmp_path / "g.csv").read_text().splitlines()) for cell in row
    ]
    assert "\N{NO-BREAK SPACE}=cmd()" in cells


@pytest.mark.parametrize(
    ("name", "loss"),
    [
        ("g.txt", "isolated"),
        ("g.mtx", "cannot hold ids"),
        ("g.graph", "directions"),
        ("g.gexf", "1 of the ids"),
    ],
)
def test_what_a_format_cannot_hold_gets_a_notice(tmp_path, caplog, name, loss):
    write_graph(nx.DiGraph({"a\x01": ["b"], "lone": []}), tmp_path / name)
    assert loss in caplog.text


def test_the_command(tmp_path, write):
    source, target = str(write("1 2\n2 3\n")), str(tmp_path / "g.net")
    for arguments in ([target], ["-o", target, "--directed"]):
        done = CliRunner().invoke(convert, [source, *arguments, "--json"])
        assert json.loads(done.stdout)["edges"] == 2
    assert edge_set(read_graph(target, directed=True)) == {(1, 2), (2, 3)}
    for arguments in ([], [source], [str(tmp_path / "g.xlsx")]):
        assert isinstance(CliRunner().invoke(convert, [source, *arguments]).exception, InputError)
    assert {path.name for path in tmp_path.iterdir()} == {"graph.txt", "g.net"}
