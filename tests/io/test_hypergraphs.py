"""Hypergraphs in and out."""

import csv
import gzip
import json
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from helpers import command
from scipy.sparse import csr_array

import motifcut
from motifcut import InputError, read_graph, write_graph

SAVED = Path(__file__).parents[1] / "graph/saved"
GROUPS = [[1, 2, 3], [3, 4], [4, 5, 6, 7], [1, 2], [5, 6]]
PINS = [(node, f"g{place}") for place, group in enumerate(GROUPS) for node in group]
PADDED = pd.DataFrame([group + [None] * (4 - len(group)) for group in GROUPS])
WEIGHTS = [2, 1, 5, 3, 4]


def groups_of(graph):
    ids = graph.ids[graph.hyperedges.members]
    return [part.tolist() for part in np.split(ids, graph.hyperedges.starts[1:-1])]


def text_of(groups, between=" ", end="\n"):
    return "".join(between.join(map(str, group)) + end for group in groups)


def hif_of(**parts):
    return json.dumps({"incidences": [{"edge": e, "node": n} for n, e in PINS]} | parts)


def described():
    nodes = [{"node": 1, "attrs": {"age": 30}}, {"node": 9}]
    edges = [
        {"edge": f"g{e}", "weight": w, "attrs": {"at": f"r{e}"}} for e, w in enumerate(WEIGHTS)
    ]
    return hif_of(nodes=nodes, edges=edges)


@pytest.mark.parametrize(
    "text",
    [
        text_of(GROUPS),
        text_of(GROUPS, ", ", "\r\n"),
        "# groups\n\n" + text_of(GROUPS, "\t").rstrip(),
        text_of(GROUPS, ";", ";;\n"),
        "member1,member2,member3,member4\n" + text_of(GROUPS, ","),
        "".join(f"{set(group)}\n" for group in GROUPS),
        PADDED.to_csv(index=False),
        PADDED.to_csv(index=False, header=False, na_rep="NA"),
        "".join(f"club {e}: {text_of([group])}" for e, group in enumerate(GROUPS)),
        text_of([[int(node in group) for group in GROUPS] for node in range(1, 8)]),
        pd.crosstab(*map(list, zip(*PINS, strict=True))).to_csv(),
        json.dumps(GROUPS),
        json.dumps(dict(zip("abcde", GROUPS, strict=True))),
        gzip.compress(text_of(GROUPS, ",").encode(), mtime=0),
        "5 7\n" + text_of(GROUPS),
        text_of(PINS),
        "person,club\n" + text_of(PINS[::-1], ","),
        "person,club,role\n" + text_of(PINS, ",", ",guest\n"),
    ],
)
def test_lists_and_tables(write, text):
    assert groups_of(read_graph(write(text), hypergraph=True)) == GROUPS


@pytest.mark.parametrize("spell", [int, lambda node: node * 10**12 + 1, "Ann {}".format])
def test_the_scanners_agree_with_splitting(write, spell):
    random = np.random.default_rng(0)
    groups = [
        [spell(int(n)) for n in random.integers(900, size=k)] for k in random.integers(1, 9, 700)
    ]
    graph = read_graph(write(text_of(groups, ",")), format="hyperedges")
    assert groups_of(graph) == [sorted(set(group)) for group in groups if len(set(group)) > 1]


def test_objects():
    matrix = np.array([[node in group for group in GROUPS] for node in range(8)])
    table = pd.DataFrame(PINS, columns=["person", "club"])
    network = nx.Graph(PINS)
    nx.set_node_attributes(network, {n: int(isinstance(n, str)) for n in network}, "bipartite")
    sources = [GROUPS, map(set, GROUPS), dict(enumerate(GROUPS)), matrix, csr_array(matrix), table]
    for source in [*sources, matrix.tolist(), pd.crosstab(table.person, table.club), network]:
        assert groups_of(read_graph(source, hypergraph=True)) == GROUPS
    assert groups_of(read_graph(PINS, hypergraph=True, columns="1,2")) == GROUPS


def test_a_large_file_of_one_line(write, monkeypatch):
    for limit in ("io.dispatch.LARGEST_WHOLE_BYTES", "graph.limits.LONGEST_LINE"):
        monkeypatch.setattr(f"motifcut.{limit}", 50)
    assert groups_of(read_graph(write(hif_of(), "g.json"))) == GROUPS


def test_workbooks(tmp_path):
    PADDED.to_excel(tmp_path / "lists.xlsx", index=False, header=False)
    pd.DataFrame(PINS, columns=["person", "club"]).to_excel(tmp_path / "table.xlsx", index=False)
    for name in ("lists.xlsx", "table.xlsx"):
        assert groups_of(read_graph(tmp_path / name, hypergraph=True)) == GROUPS


def test_weights_count_only_on_request(write):
    rows = [[weight, *group] for weight, group in zip(WEIGHTS, GROUPS, strict=True)]
    table = [(node, edge, WEIGHTS[int(edge[1])]) for node, edge in PINS]
    paths = [write("5 7 11\n" + text_of(rows) + "8\n" * 7, "g.hgr"), write(described(), "g.json")]
    paths += [write("node,hyperedge,weight\n" + text_of(table, ","), "g.csv")]
    write_graph(paths[1], store := paths[0].with_suffix(".mcg"), weighted=True)
    for path in (*paths, store):
        plain, weighted = read_graph(path), read_graph(path, weighted=True)
        assert (groups_of(plain), plain.hyperedges.weights) == (GROUPS, None)
        assert weighted.hyperedges.weights.tolist() == WEIGHTS
        assert plain.digest != weighted.digest
        assert groups_of(read_graph(path, min_weight=3)) == GROUPS[2:]
    assert read_graph(paths[0]).attributes["weight"].tolist() == [8] * 7


@pytest.mark.parametrize(
    ("text", "name", "options", "message"),
    [
        ("3 4\n1 2\n2 3 4\n", "g.hgr", {}, "cut off"),
        ("2 3\n1 2\n0 3\n", "g.hgr", {}, "hyperedge 2 has the node 0"),
        ("2 3 1\n1 1 2\n0.5 2 3\n", "g.hgr", {}, "line 3"),
        (PADDED.to_csv(), "g.csv", {"hypergraph": True}, "numbers the rows"),
        ("1\n2\n", "g.txt", {"hypergraph": True}, "empty"),
        (hif_of(edges=[{"edge": "g0", "wieght": 2}]), "g.json", {}, "'wieght'"),
        (hif_of(nodes=[{"node": 1.5}]), "g.json", {}, "entry 1 of 'nodes'"),
        (hif_of(), "g.json", {"directed": True}, "leave out `directed"),
        (hif_of(), "g.json", {"two_mode": True}, "leave out `two_mode"),
        (hif_of(), "g.json", {"min_weight": 1}, "no weights"),
        ("node,hyperedge,weight\n1,a,1\n2,a,3\n", "g.csv", {"weighted": True}, "one weight"),
        ("*Vertices 2\n*Edges\n1 2\n", "g.net", {"hypergraph": True}, "one kind of node"),
        ("a b\nb c d e\nb e\n", "g.txt", {}, "hypergraph=True"),
    ],
)
def test_refusals(write, text, name, options, message):
    with pytest.raises(InputError, match=message):
        read_graph(write(text, name), **options)


def test_groups_below_many_pairs_are_not_passed_over(write, caplog):
    rows = [[node, node + 1] for node in range(600)] + [[n, n + 2, n + 5] for n in range(600)]
    try:
        read_graph(write(text_of(rows, ",")))
        said = caplog.text
    except InputError as error:
        said = str(error)
    assert "hypergraph=True" in said


def test_notices_count_what_is_ignored(write, caplog):
    pins = [{"edge": e, "node": n, "direction": "head"} for e, n in ["a1", "a2", "a2", "b1"]]
    read_graph(write(json.dumps({"incidences": pins}), "g.hif"))
    for words in ("directions of 4", "1 members are listed again", "1 hyperedges of fewer"):
        assert words in caplog.text


@pytest.mark.parametrize(
    "suffix", ["mcg", "hgr", "hgr.gz", "hif.json", "txt", "csv", "graphml", "gexf", "gml"]
)
def test_written_and_read_back_without_pairs(write, tmp_path, suffix):
    graph, path = read_graph(write(described()), weighted=True), tmp_path / f"out.{suffix}"
    write_graph(graph, path)
    facts = motifcut.info(graph)
    assert (facts.nodes, facts.hyperedges, facts.pins, facts.total_weight) == (8, 5, 13, 15)
    assert "indices" not in vars(graph)
    back = read_graph(path, weighted=True, hypergraph=suffix.startswith("g"))
    assert groups_of(back) == GROUPS
    assert back.hyperedges.amounts.tolist() == ([1] * 5 if suffix == "txt" else WEIGHTS)


def test_formats_of_pairs_are_refused(tmp_path):
    with pytest.raises(InputError, match="holds pairs"):
        write_graph(GROUPS, tmp_path / "g.metis", hypergraph=True)


def test_a_saved_store_opens():
    graph = read_graph(SAVED / "version-3-hypergraph.mcg", weighted=True)
    groups = graph.hyperedges
    assert (groups_of(graph), groups.weights.tolist()) == (GROUPS, WEIGHTS)
    assert (groups.ids[4], groups.attributes["at"][4], graph.attributes["age"][0]) == (
        "g4",
        "r4",
        30,
    )


def test_xgi_reads_a_result_whole_and_is_read(write, tmp_path):
    xgi = pytest.importorskip("xgi")
    result = motifcut.score(write(described()), [1, 2, 3], weighted=True)
    result.save(path := tmp_path / "out.hif.json")
    theirs = xgi.read_hif(path)
    assert theirs.edges.members(dtype=dict) == {f"g{e}": set(g) for e, g in enumerate(GROUPS)}
    assert theirs.edges["g1"] == {"at": "r1", "weight": 1, "cut": True}
    assert [theirs.nodes[node]["cluster"] for node in (1, 4, 9)] == [0, -1, -1]
    ours = read_graph(theirs, weighted=True)
    assert (ours.digest, ours.attributes["age"][0]) == (result._graph.digest, 30)
    assert groups_of(read_graph(xgi.DiHypergraph([([1, 2], [3])]))) == [[1, 2, 3]]
    assert motifcut.score(ours, [1, 2, 3], truth=path, truth_column="cluster").scores["f1"] == 1


def test_hypernetx_is_read():
    hnx = pytest.importorskip("hypernetx")
    theirs = hnx.Hypergraph(dict(zip("abcde", GROUPS, strict=True)))
    theirs.edges["a"].weight, theirs.nodes[1].age = 2, 30
    ours = read_graph(theirs, weighted=True)
    assert (groups_of(ours), ours.attributes["age"][0]) == (GROUPS, 30)
    assert ours.hyperedges.weights.tolist() == [2, 1, 1, 1, 1]


def test_a_result_as_hmetis_and_as_a_network(tmp_path):
    result = motifcut.score(GROUPS, [1, 2, 3], hypergraph=True)
    result.save(tmp_path / "r.hgr")
    assert (tmp_path / "r.hgr.part.2").read_text().split() == list("0001111")
    result.save(tmp_path / "r.graphml")
    for network in (result.to_networkx(), nx.read_graphml(tmp_path / "r.graphml")):
        assert network.number_of_edges() == len(PINS)
        assert [node for node, cut in network.nodes(data="cut") if cut] == ["hyperedge:1"]
        assert network.nodes["hyperedge:0"]["cluster"] == 0


@pytest.mark.parametrize(("suffix", "flags"), [("hgr", []), ("hif.json", ["--weighted"])])
def test_exported_triangles_give_the_same_cluster(write, tmp_path, suffix, flags):
    network = nx.powerlaw_cluster_graph(80, 4, 0.6, seed=1)
    path = write(text_of((u + 1, v + 1, 1 + u * v % 5) for u, v in network.edges))
    command("instances", path, "--columns", "1,2", *flags, "-o", out := tmp_path / f"t.{suffix}")
    direct = motifcut.psmc(path, columns="1,2", weighted=bool(flags))
    again = motifcut.psmc(out, weighted=bool(flags))
    assert (again.nodes, again.conductance) == (direct.nodes, pytest.approx(direct.conductance))


def test_instances_are_the_hyperedges(write, tmp_path):
    inside = motifcut.instances(GROUPS, nodes=[1, 2, 3], hypergraph=True)
    assert inside.groupby("hyperedge").node.agg(list).to_dict() == {0: [1, 2, 3], 3: [1, 2]}
    nodes, out = write("1 2 3", "nodes.txt"), tmp_path / "cut.tsv"
    command("instances", write(hif_of()), "--nodes", nodes, "--crossing", "-o", out)
    assert out.read_text() == "node\thyperedge\n3\tg1\n4\tg1\n"


def test_labels_by_position_and_node_tables(write):
    labels = write("1\n1\n1,2\n2\n2\n2\n2\n", "node-labels-x.txt")
    write("red\nblue\n", "label-names-x.txt")
    people = write("id,name\n" + text_of(zip(range(1, 8), "ABCDEFG", strict=True), ","), "p.csv")
    options = {"hypergraph": True, "node_table": people, "label": "name"}
    result = motifcut.score(GROUPS, [3, 4, 5, 6, 7], truth=labels, **options)
    assert (result.clusters[0].matched_class, result.scores["f1"]) == ("blue", 1)
    assert result.clusters[0].names == tuple("CDEFG")
    with pytest.raises(InputError, match="each of 3 nodes"):
        motifcut.score(GROUPS, [1, 2], truth=write("1\n1\n2\n", "node-labels.txt"), **options)


def test_real_hypergraphs_have_their_sizes(real_data):
    folder = real_data / "data/hypergraphs"
    with (real_data / "reference/hypergraphs.tsv").open() as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    assert rows
    for row in rows:
        lists = list(folder.glob(f"hyperedges-{row['name']}.*"))
        (path,) = lists or folder.glob(f"{row['name']}.*")
        facts = motifcut.info(path, hypergraph=bool(lists))
        for key in ("nodes", "hyperedges", "pins", "largest_hyperedge"):
            assert getattr(facts, key) == int(row[key]), path


@pytest.mark.parametrize(
    ("folder", "message"), [("compliant", "is empty"), ("non-compliant", "not valid HIF")]
)
def test_the_test_files_of_hif(real_data, folder, message):
    """No valid one has a hyperedge of two nodes."""
    paths = list((real_data / f"data/hypergraphs/hif-tests/HIF-{folder}").iterdir())
    assert paths
    for path in paths:
        with pytest.raises(InputError, match=message):
            read_graph(path, format="hif")
        with pytest.raises(InputError):
            read_graph(path)
