"""Node tables, labels, and the classes that a result names."""

import json

import networkx as nx
import pandas as pd
import pytest
from helpers import assert_refused, command, command_json
from matplotlib.figure import Figure

import motifcut

NAMES = ["Ann", "Lee, Bo", "Cy", "=Di", "Ed", "Flo", "Gus", "Hal"]
PEOPLE = pd.DataFrame(
    {"person": range(8), "nick": NAMES, "team": list("rrrbbbbb"), "age": range(30, 38)}
)
BARBELL = nx.barbell_graph(4, 0)


@pytest.fixture
def files(tmp_path):
    """The graph and its node table, as arguments."""
    nx.write_edgelist(BARBELL, tmp_path / "g.txt", data=False)
    PEOPLE[::-1].to_csv(tmp_path / "people.csv", index=False)
    return tmp_path / "g.txt", "--node-table", tmp_path / "people.csv", "--label", "nick"


def columns(table, graph=BARBELL):
    read = motifcut.read_graph(graph, node_table=table)
    return {key: values.tolist() for key, values in read.attributes.items()}


def texts(figure):
    return {one.get_text() for one in figure.findobj(lambda x: hasattr(x, "get_text"))}


def test_every_form_of_a_table_gives_the_same_attributes(tmp_path):
    expected, shuffled = PEOPLE.drop(columns="person").to_dict("list"), PEOPLE[::-1]
    shuffled.reset_index(drop=True).to_csv(tmp_path / "numbered.csv")
    shuffled.to_csv(tmp_path / "tabs.tsv.gz", sep="\t", index=False)
    indexed = shuffled.set_index("person")
    tables = [shuffled, shuffled.reset_index(drop=True), indexed, indexed.rename_axis(None)]
    tables += [shuffled.astype({"person": float}), [shuffled[:3], shuffled[3:]]]
    tables += [shuffled.reset_index(drop=True).rename(columns={"person": "id"}).iloc[:, ::-1]]
    for table in (*tables, tmp_path / "numbered.csv", tmp_path / "tabs.tsv.gz"):
        assert columns(table) == expected
    assert columns(pd.Series(NAMES)) == {"name": NAMES}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0 Ann Lee\n1 Bo\n", {"2": ["Ann Lee", "Bo"]}),
        ("Staff\nwho,code\n99,x\n98,y\n0,007\n1,\n", {"code": ["007", None]}),
        ('"x","y"\n"0",1.5,2\n"1",2,3\n', {"x": [1.5, 2.0], "y": [2, 3]}),
    ],
)
def test_titles_strangers_gaps_and_missing_headers(write, text, expected):
    assert columns(write(text, "t.csv"), nx.path_graph(2)) == expected


def test_strangers_and_nodes_without_a_row_are_counted():
    table = PEOPLE.assign(person=[0, 1, 2, 3, 4, 50, 51, 5])[:7]
    result = motifcut.score(BARBELL, [3, 7], node_table=table, label="nick")
    assert result.clusters[0].names == ("=Di", "7")
    notices = " ".join(result.notices)
    assert "2 ids are not in the graph" in notices
    assert "3 of the 8 nodes have no row" in notices


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,nick\n0,a\n1,b\n\n0,c\n", "0' on lines 2, 5"),
        ("id,nick\n0,a\n1,Lee, Bo\n", "line 3: 3 cells"),
        ("id,nick\n70,a\n", "names no node"),
        ("id,nick\n", "no rows"),
        ("0\n1\n", "a column of ids and one of attributes"),
        ("id,nack\n0,a\n", "no attribute 'nick'"),
        ("id,nick\n0,Ann\n5,Ann\n", "give an id instead: 0 or 5"),
    ],
)
def test_bad_tables_are_refused(files, text, message):
    files[2].write_text(text)
    assert_refused(command("run", "mappr", *files, "--seed-node", "Ann"), message)


def test_the_node_table_is_recorded_and_never_overwritten(files):
    inputs = command_json("count", *files)["provenance"]["inputs"]
    assert [one["role"] for one in inputs] == ["graph", "node_table"]
    assert_refused(command("run", "psmc", *files, "-o", files[2]), "also the node table")


def test_the_label_shows_on_the_screen_and_in_every_table(files, tmp_path):
    out = tmp_path / "out.tsv"
    shown = command("run", "mappr", *files, "--seed-node", "Lee, Bo", "-o", out).stdout
    assert "Ann, Lee, Bo, Cy, =Di" in shown
    table = pd.read_csv(out, sep="\t")
    assert (list(table.name.str.strip()), list(table.age)) == (NAMES[:4], [30, 31, 32, 33])
    assert "Ann" in command("seeds", *files).stdout
    assert "seed Ann" in command("profile", *files).stdout
    for verb, flag, count in (("count", "--degrees", 1), ("count", "--weights", 2)):
        command(verb, *files, flag, out)
        assert pd.read_csv(out, sep="\t", header=None).iloc[0, -count:].tolist() == NAMES[:count]
    command("instances", *files, "-o", out)
    frame = motifcut.instances(BARBELL, node_table=PEOPLE, label="nick")
    for table in (pd.read_csv(out, sep="\t"), frame):
        assert list(table.name_2.str.strip()) == [NAMES[node] for node in table.node_2]


def test_names_that_nobody_asked_for_add_no_column_to_the_counts():
    network = BARBELL.copy()
    nx.set_node_attributes(network, dict(enumerate(NAMES)), "name")
    assert list(motifcut.instances(network)) == ["node_0", "node_1", "node_2"]
    assert (
        "name" in motifcut.count(motifcut.read_graph(network, label="name"), degrees=True).degrees
    )


def test_attributes_come_back_beside_the_results_own(tmp_path):
    table = PEOPLE.assign(cluster=list("xyxyxyxy"))
    result = motifcut.score(BARBELL, partition=[range(4), range(4, 8)], node_table=table)
    expected = {"nick": "Cy", "team": "r", "age": 32, "input_cluster": "x", "cluster": 0}
    assert result.to_networkx().nodes[2] == expected
    assert result.to_frame(attributes=True).iloc[2].to_dict() == expected | {"node": 2}
    result.save(tmp_path / "r.csv")
    assert motifcut.score(BARBELL, partition=tmp_path / "r.csv").clusters == result.clusters


def test_a_truth_names_the_matched_class(files, tmp_path):
    for truth in (["--truth", "team"], ["--truth-column", "Team"]):
        found = command_json("run", "mappr", *files, "--seed-node=Ann", "--seed-node=7", *truth)
        assert [cluster["matched_class"] for cluster in found["clusters"]] == ["r", "b"]
        assert found["scores"]["f1"] == pytest.approx((6 / 7 + 8 / 9) / 2)
    result = motifcut.score(BARBELL, [4, 5], truth=[[0, 1, 2, 4], [5, 6]])
    assert result.clusters[0].matched_class == "1"
    assert "matched class" in result._repr_html_()


def test_a_partition_gives_its_clusters_by_classes(files, tmp_path):
    saved = tmp_path / "r.json"
    shown = command("run", "louvain", *files, "--truth", "team", "-o", saved).stdout
    assert "cluster \\ class  r  b\n0                3  1\n1                0  4\n" in shown
    parts = json.loads(saved.read_text())["clusters"]
    assert [part["classes"] for part in parts] == [{"r": 3, "b": 1}, {"b": 4}]
    result = motifcut.read_result(saved)
    assert result.class_table().to_dict("list") == {"r": [3, 0], "b": [1, 4]}
    assert "<td>1</td><td>0</td><td>4</td>" in result._repr_html_()


def test_plots_show_labels_and_draw_on_given_axes():
    graph = motifcut.read_graph(BARBELL, node_table=PEOPLE, label="nick")
    for result in (motifcut.mappr(graph, seed_node=["Ann", "Hal"]), motifcut.louvain(graph)):
        figure = Figure()
        left, right = figure.subplots(1, 2)
        assert result.plot(ax=right) is figure
        assert {"Ann", "Cy"} <= texts(right)
        assert not left.has_data()
    for result in (motifcut.census(graph, 3, random_graphs=2), motifcut.profile(graph)):
        axes = Figure().add_subplot()
        assert result.plot(ax=axes) is axes.figure
        assert axes.has_data()
        assert result.plot()._repr_png_().startswith(b"\x89PNG")


def test_each_side_of_a_two_mode_graph_takes_its_own_table():
    edges = pd.DataFrame({"userId": [1, 1, 2, 2, 3], "film": [1, 2, 1, 2, 2]})
    users = pd.DataFrame({"user": [1, 2, 3], "name": NAMES[:3], "side": list("xyx")})
    films = pd.DataFrame({"film_id": [2, 1], "name": ["Up", "Big"]})
    graph = motifcut.read_graph(edges, two_mode=True, node_table=[users, films])
    result = motifcut.score(graph, ["Ann", "Big", "film:2"], "cycle4")
    named = {"film:1": "Big", "film:2": "Up", "userId:1": "Ann"}
    assert dict(zip(result.nodes, result.clusters[0].names, strict=True)) == named
    assert {"film", "userId", "in the cluster", "Up"} <= texts(result.plot())
    assert {"film", "userId", "Up"} <= texts(motifcut.louvain(graph, "edge").plot())
    assert "two sides" in " ".join(motifcut.census(graph, 3, random_graphs=2).notices)
    with pytest.raises(motifcut.InputError, match="2 may be film:2 or userId:2"):
        motifcut.read_graph(
            edges, two_mode=True, node_table=films.rename(columns={"film_id": "id"})
        )


def test_a_census_is_saved_as_its_frame(files, tmp_path):
    line = "census", files[0], "--size", 3, "--random-graphs", 3, "-o"
    command(*line, tmp_path / "c.csv")
    frame = motifcut.census(files[0], 3, random_graphs=3).to_frame()
    assert dict(zip(frame.name, frame.instances, strict=True)) == {"wedge": 6, "triangle": 8}
    pd.testing.assert_frame_equal(pd.read_csv(tmp_path / "c.csv"), frame, check_dtype=False)
    command(*line, tmp_path / "c.json")
    assert json.loads((tmp_path / "c.json").read_text())["size"] == 3
    assert_refused(command(*line, tmp_path / "c.png"), "cannot save a census")
