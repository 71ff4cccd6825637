"""What a program is given, and how its answer is checked and scored."""

import sys

import networkx as nx
import pytest

import motifcut
from motifcut.runtime.errors import InputError
from motifcut.study.display.seeds import summary
from motifcut.study.engine.tasks import local, program

#: Cliques on 0 to 3 and on 4 to 9 that share a triangle; a triangle apart; 13 in no triangle.
NETWORK = nx.disjoint_union_all([nx.complete_graph(size) for size in (4, 6, 3)])
NETWORK.add_edges_from([(3, 4), (3, 5), (0, 13)])
GRAPH = motifcut.read_graph(nx.relabel_nodes(NETWORK, lambda node: 100 + node))
SCRIPT = """
import shutil, sys
answer, output, *copied = sys.argv[1:]
open(output, "w").write(answer)
for name, path in zip(["given-0", "given-1"], copied):
    shutil.copy(path, name) if "/" in path else open(name, "w").write(path)
"""


def run(kind, answer, task=program.run, own=None, **parameters):
    words = [sys.executable, "-c", SCRIPT, answer, "{output}", "{weights}", "{scope}"]
    entry = {"kind": kind, "command": words, "parameters": own or {}}
    shared = {"method": "mine", "motif": "triangle", "random_seed": 0}
    return task(GRAPH, [[100, 101, 102, 103]], program=entry, **shared, **parameters)


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_program_gets_the_weights_and_the_scope(tmp_path):
    run("whole", "0 1")
    lines = (tmp_path / "given-0").read_text().splitlines()
    shared = {(u, v, len(list(nx.common_neighbors(NETWORK, u, v)))) for u, v in NETWORK.edges}
    assert sorted(tuple(map(int, line.split())) for line in lines) == sorted(
        pair for pair in shared if pair[2]
    )
    for scope, nodes in (("largest", 10), ("all", 13)):
        run("whole", "0 1", scope=scope)
        assert (tmp_path / "given-1").read_text().split() == list(map(str, range(nodes)))
    run("whole", "0 1", own={"scope": "its own"}, weights=7)
    assert [(tmp_path / f"given-{place}").read_text() for place in (0, 1)] == ["7", "its own"]


@pytest.mark.parametrize("answer", ["0 1 2 3", "4 5 6 7 8 9", "0 1 2 3 10 13", "4 5 6 7 8 9 11"])
def test_a_whole_graph_answer_is_its_smaller_side_in_the_scope(answer):
    record = run("whole", answer)
    (cluster,) = record["clusters"]
    assert (cluster["nodes"], cluster["size"]) == ([100, 101, 102, 103], 4)
    assert (cluster["conductance"], record["scores"]["f1"]) == (1 / 13, 1)


@pytest.mark.parametrize("answer", ["# two\n0 1\n4 6\n", "# two\n0 1\n\n"])
def test_a_local_cluster_must_hold_its_seed(answer):
    with pytest.raises(InputError, match="seed 5 out of its cluster on line 3"):
        run("local", answer, seeds=[100, 105])


def test_a_mean_is_over_the_seeds_in_an_instance_whatever_the_answer():
    everything = " ".join(map(str, range(14)))
    record = run(
        "local", f"0 1 2 3\n{everything}\n13 10 11 12", local.queries, seeds=[100, 105, 113]
    )
    assert [query["conductance"] for query in record["queries"]] == [1 / 13, 1, 0]
    assert summary(record)["conductance"] == pytest.approx((1 / 13 + 1) / 2)
    assert record["clusters"][0] == {"seed": 100, "nodes": [100, 101, 102, 103]}
