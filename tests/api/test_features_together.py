"""Where two-mode graphs, node tables, hypergraphs and saved results meet."""

import json

import networkx as nx
import pandas as pd
import pytest

import motifcut
from motifcut import InputError, read_graph

#: Readers 1 to 4 and books 1 to 6, in two camps.
LOANS = pd.DataFrame(
    [(reader, book) for reader in range(1, 5) for book in range(1, 7) if (reader < 3) == (book < 4)]
    + [(2, 4)],
    columns=["readerId", "bookId"],
)
#: There is a book 6, but no such reader.
CAMPS = pd.DataFrame({"readerId": [1, 2, 3, 4, 6], "camp": list("aabbb")})
GROUPS = [[1, 2, 3], [2, 3, 4], [1, 4], [4, 5], [5, 6, 7], [6, 7, 8], [5, 8]]


@pytest.fixture
def loans():
    return read_graph(LOANS, two_mode=True)


@pytest.mark.parametrize("form", ["file", "frame", "series"])
def test_a_truth_names_its_side_by_the_title(loans, tmp_path, form):
    CAMPS.to_csv(tmp_path / "camps.csv", index=False)
    forms = {"file": tmp_path / "camps.csv", "frame": CAMPS}
    truth = forms.get(form, CAMPS.set_index("readerId")["camp"])
    result = motifcut.score(loans, ["readerId:3", "readerId:4"], "edge", truth=truth)
    assert (result.scores["f1"], result.clusters[0].matched_class) == (1, "b")
    assert any("'readerId:6'" in notice for notice in result.notices)


def test_a_node_file_names_its_side_by_the_title(loans, tmp_path):
    (tmp_path / "some.csv").write_text("bookId\n1\n2\n")
    assert motifcut.score(loans, tmp_path / "some.csv", "edge").nodes == ("bookId:1", "bookId:2")


def test_a_seed_needs_its_side_only_if_both_have_it(loans):
    assert motifcut.mappr(loans, "edge", seed_node=6).clusters[0].seed == "bookId:6"
    with pytest.raises(InputError, match="1 may be bookId:1 or readerId:1"):
        motifcut.mappr(loans, "edge", seed_node=1)


def test_two_mode_remedies_fit_the_command(loans, caplog):
    with pytest.raises(InputError, match="no triangle to percolate; best-partition"):
        motifcut.percolation(loans)
    caplog.clear()
    assert "triangle" in str(motifcut.suggest(loans).skipped)
    assert "odd length" not in caplog.text


@pytest.mark.parametrize("is_index", [False, True])
def test_a_node_table_may_be_parquet(tmp_path, is_index):
    pytest.importorskip("pyarrow")
    table = pd.DataFrame({"who": [7, 2, 4], "zip": ["007", "010", "020"]})
    (table.set_index("who") if is_index else table).to_parquet(tmp_path / "t.parquet")
    graph = read_graph([(2, 4), (4, 7)], node_table=tmp_path / "t.parquet")
    assert graph.attributes["zip"].tolist() == ["010", "020", "007"]


def test_a_truth_may_be_parquet(loans, tmp_path):
    pytest.importorskip("pyarrow")
    CAMPS.to_parquet(tmp_path / "t.parquet")
    result = motifcut.score(
        loans, ["readerId:1", "readerId:2"], "edge", truth=tmp_path / "t.parquet"
    )
    assert (result.scores["f1"], result.clusters[0].matched_class) == (1, "a")


@pytest.mark.parametrize("suffix", ["gexf", "graphml"])
def test_a_saved_graph_is_scored_by_its_clusters_and_not_its_classes(tmp_path, suffix):
    graph, path = read_graph(nx.karate_club_graph()), tmp_path / f"found.{suffix}"
    for found, role in ((motifcut.leiden(graph), "partition"), (motifcut.psmc(graph), "cover")):
        found.save(path)
        scored = motifcut.score(graph, **{role: path})
        assert {one.nodes for one in scored.clusters} == {one.nodes for one in found.clusters}


@pytest.mark.parametrize(
    ("suffix", "has_groups"),
    [("gexf", False), ("graphml", False), ("gexf", True), ("hif.json", True)],
)
def test_a_saved_graph_gives_its_cluster_back(tmp_path, suffix, has_groups):
    graph = read_graph(GROUPS if has_groups else nx.barbell_graph(4, 0), hypergraph=has_groups)
    found = motifcut.psmc(graph)
    found.save(tmp_path / f"found.{suffix}")
    assert motifcut.score(graph, tmp_path / f"found.{suffix}").nodes == found.nodes
    motifcut.write_graph(graph, tmp_path / f"bare.{suffix}")
    with pytest.raises(InputError, match="a graph with no cluster"):
        motifcut.score(graph, tmp_path / f"bare.{suffix}")


@pytest.mark.parametrize("header", ["", "person,club\n"])
def test_a_short_table_of_pins_gains_no_node_from_its_header(tmp_path, header):
    (tmp_path / "t.csv").write_text(header + "ann,chess\nbob,chess\nann,golf\ncy,golf\n")
    graph = read_graph(tmp_path / "t.csv", hypergraph=True)
    assert (graph.ids.tolist(), motifcut.info(graph).pins) == (["ann", "bob", "cy"], 4)


@pytest.mark.parametrize("comment", ["# exported\n", "// one\n\n// two\n"])
def test_json_may_stand_below_comments(tmp_path, comment):
    document = {"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 1, "target": 2}]}
    (tmp_path / "g.json").write_text(comment + json.dumps(document))
    assert read_graph(tmp_path / "g.json").edge_count == 1


@pytest.mark.parametrize("ids", [range(4), ["a,b", "c", "d", "e"]])
def test_positions_and_orbits_in_a_csv_file_have_commas(tmp_path, ids):
    graph, path = nx.path_graph(ids), tmp_path / "table.csv"
    counted = motifcut.count(graph, "wedge", positions=path)
    assert pd.read_csv(path).to_dict() == counted.positions.to_dict()
    census = motifcut.census(graph, 3, random_graphs=0, orbits=path)
    assert pd.read_csv(path).to_dict() == census.orbits.to_dict()


def test_a_heading_speaks_of_hyperedges():
    assert "psmc on hyperedges" in motifcut.psmc(GROUPS, hypergraph=True)._repr_html_()
