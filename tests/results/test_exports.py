import csv
import io
import json

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from helpers import assert_refused, command, command_json

import motifcut
from motifcut.plots.charts import _thinned
from motifcut.results import networks

ODD = ["=1+1", "@x", "+a", "-b", -5, "#tag", 'say "hi"', "a,b", "<b>&", "$x^$", "é;=1", "x y"]
KARATE = nx.karate_club_graph()


@pytest.fixture(scope="module")
def odd():
    return nx.relabel_nodes(nx.barbell_graph(12, 0), dict(enumerate(ODD)))


def texts(figure):
    return "\n".join(one.get_text() for one in figure.findobj(lambda x: hasattr(x, "get_text")))


@pytest.mark.parametrize(("name", "delimiter"), [("r.csv", ","), ("r.TSV", "\t")])
def test_tables_keep_formulas_as_text_and_are_read_back(odd, tmp_path, name, delimiter):
    path = tmp_path / name
    for result in (motifcut.score(odd, ODD), motifcut.mappr(odd, seed_node="=1+1")):
        result.save(path)
        cells = {
            cell
            for row in csv.reader(io.StringIO(path.read_text("utf-8")), delimiter=delimiter)
            for cell in row
        }
        assert {cell for cell in cells if cell.lstrip(" \t")[0] in "=+-@"} == {"-5"}
        assert set(pd.read_csv(path, sep=delimiter).node.str.strip()) == set(map(str, ODD))
        assert motifcut.score(odd, path).nodes == result.nodes
    parts = motifcut.score(odd, partition=[ODD, range(12, 24)])
    parts.save(path)
    assert motifcut.score(odd, partition=path).clusters == parts.clusters
    parts = motifcut.score(KARATE, partition={node: node % 12 for node in KARATE})
    parts.save(path)
    assert motifcut.score(KARATE, partition=path).clusters == parts.clusters
    assert motifcut.score(KARATE, path).nodes == tuple(KARATE)


def test_frames_list_overlaps_and_graphs_take_the_first_cluster():
    result = motifcut.mappr(KARATE, seed_node=[0, 1, 33])
    frame, network = result.to_frame(), result.to_networkx()
    for place, cluster in enumerate(result.clusters):
        rows = frame[frame.cluster == place]
        assert (tuple(rows.node), set(rows.seed)) == (cluster.nodes, {cluster.seed})
    assert dict(network.nodes("cluster")) == dict.fromkeys(KARATE, -1) | result.labels
    assert [node for node, seed in network.nodes("seed") if seed] == [0, 1, 33]
    assert set(map(frozenset, network.edges)) == set(map(frozenset, KARATE.edges))


@pytest.mark.parametrize("kind", ["graphml", "gexf"])
def test_networkx_reads_the_graph_files(odd, tmp_path, kind, monkeypatch, caplog):
    path, read = tmp_path / f"r.{kind}", getattr(nx, f"read_{kind}")
    result = motifcut.mappr(odd, seed_node="<b>&")
    result.save(path)
    back = read(path)
    assert dict(back.nodes("cluster")) == {str(one): 0 if one in ODD else -1 for one in odd}
    assert [node for node, seed in back.nodes("seed") if seed] == ["<b>&"]
    assert set(map(frozenset, back.edges)) == {frozenset(map(str, one)) for one in odd.edges}

    motifcut.score(nx.DiGraph([(1, "1"), ("a\x01", 1), (1, "b\nc")]), [1], "edge").save(path)
    assert set(read(path).edges) == {("1", "1'"), ("a\\x01", "1"), ("1", "b\nc")}

    monkeypatch.setattr(networks, "LARGE_GRAPH", 10)
    result.save(path)
    assert (set(read(path)), len(read(path).edges)) == ({*map(str, ODD), "12"}, 67)
    assert "13 of 24 nodes" in caplog.text


def test_other_names_get_json_and_a_saved_result_has_no_graph(tmp_path):
    result = motifcut.psmc(KARATE)
    result.save(tmp_path / "r.out")
    back = motifcut.read_result(tmp_path / "r.out")
    assert tuple(back.to_frame().node) == result.nodes
    for use in (back.plot, back.to_networkx, lambda: back.save(tmp_path / "r.gexf")):
        with pytest.raises(motifcut.InputError, match="has no graph"):
            use()
    assert [path.name for path in tmp_path.iterdir()] == ["r.out"]


def test_users_text_is_literal_and_pictures_repeat(odd, tmp_path):
    result = motifcut.mappr(odd, seed_node="$x^$")
    assert "&lt;b&gt;&amp;" in result._repr_html_()
    assert "<b>&" not in result._repr_html_()
    figure = result.plot(tmp_path / "a.png")
    result.plot(tmp_path / "b.png")
    assert (tmp_path / "a.png").read_bytes() == (tmp_path / "b.png").read_bytes()
    assert r"Seed \$x^\$: 12 nodes" in texts(figure)
    assert "0 cut instances; 1 outside neighbour" in texts(figure)
    assert "Drawn" not in texts(figure)


@pytest.mark.parametrize("method", ["psmc", "hsc"])
def test_the_cluster_lies_on_its_sweep(method):
    result = motifcut.run(method, nx.les_miserables_graph())
    curve = dict(result.plot().axes[1].lines[0].get_xydata().tolist())
    assert curve[len(result.nodes)] == pytest.approx(result.conductance)


def test_large_answers_are_sampled_and_say_so():
    star = motifcut.read_graph(nx.star_graph(3000))
    figure = motifcut.score(star, range(1000), "edge").plot()
    assert "2,001 cut instances" in texts(figure)
    assert "Drawn: 150 of 1,000 nodes, 40 of the neighbours" in texts(figure)
    figure = motifcut.score(star, partition={node: node // 10 for node in range(3001)}).plot()
    assert "24 largest parts" in texts(figure)
    assert "of the 34 clusters" in texts(motifcut.mappr(KARATE, seed_node=list(KARATE)).plot())


@pytest.mark.parametrize("nodes", [[3], [0], [0, 1], [0, 1, 2, 3]])
def test_clusters_without_edges_or_boundary_are_drawn(nodes):
    network = nx.disjoint_union(nx.complete_graph(3), nx.empty_graph(1))
    assert f"{len(nodes)} node" in texts(motifcut.score(network, nodes).plot())


def test_a_thinned_sweep_keeps_its_minimum():
    values = np.random.default_rng(0).random(50_000)
    assert values.argmin() in _thinned(values)
    assert len(_thinned(values)) <= 2000


def test_the_commands_write_and_check_their_files_first(write, tmp_path):
    graph = write("".join(f"{u},{v}\n" for u, v in KARATE.edges), "graph.csv")
    table, picture, saved = tmp_path / "r.csv", tmp_path / "r.svg", tmp_path / "r.json"
    found = command_json("run", "psmc", graph, "-o", table)
    command_json("score", graph, "--nodes", table, "-o", saved, "--plot", picture)
    assert json.loads(saved.read_text())["clusters"][0]["nodes"] == found["clusters"][0]["nodes"]
    assert "<svg" in picture.read_text()
    assert_refused(command("run", "psmc", "missing", "--plot", tmp_path / "r.bmp"), "cannot draw")
    assert_refused(command("score", "missing", "-o", tmp_path), "it is a folder")
    assert_refused(command("run", "psmc", graph, "-o", graph), "it is also the graph")
