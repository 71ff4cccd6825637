"""The provenance of saved results. That of figures and reports is in test_report.py."""

import json
import shlex

import networkx as nx
import pytest
from helpers import assert_refused, command

import motifcut


@pytest.mark.parametrize(
    "arguments",
    [
        ["psmc", "--as-printed", "--motif=clique4", "--no-header"],
        ["mappr", "--seed-node=1", "--seed-node=8", "--weights-on=edges"],
    ],
)
def test_a_saved_result_is_remade_and_verified_after_a_move(tmp_path, arguments):
    first = tmp_path / "first"
    first.mkdir()
    nx.write_edgelist(nx.barbell_graph(5, 0), first / "my graph.txt", data=False)
    assert command("run", *arguments, "my graph.txt", "-o", "out/r.json", cwd=first).returncode == 0
    saved = first.rename(tmp_path / "second") / "out/r.json"
    before = motifcut.read_result(saved)
    chain = json.loads(command("provenance", saved, "--verify", "--json").stdout)
    assert [(one["path"], one["state"]) for one in chain["links"]] == [("my graph.txt", "intact")]

    saved.unlink()
    done = command(*shlex.split(chain["command"])[1:], cwd=chain["folder"])
    assert done.returncode == 0, done.stderr
    after = motifcut.read_result(saved)
    assert (after, after.provenance["parameters"]) == (before, before.provenance["parameters"])

    (tmp_path / "second/my graph.txt").write_text("1 2\n")
    assert command("provenance", saved).returncode == 0
    done = command("provenance", saved, "--verify")
    assert (done.returncode, "changed: my graph.txt" in done.stdout) == (1, True)


def test_a_graph_from_memory_has_no_command(tmp_path):
    motifcut.psmc(nx.barbell_graph(5, 0)).save(tmp_path / "r.json")
    chain = motifcut.provenance(tmp_path / "r.json", verify=True)
    assert (chain.command, chain.problems) == (None, ())


@pytest.mark.parametrize("content", [b"\x89PNG", b"{", b"{}", b'{"provenance": {"inputs": [1]}}'])
def test_a_file_without_provenance(tmp_path, content):
    (tmp_path / "file.json").write_bytes(content)
    with pytest.raises(motifcut.InputError, match="has no provenance"):
        motifcut.provenance(tmp_path / "file.json")


def test_no_file(tmp_path):
    assert_refused(command("provenance", tmp_path / "gone.png"), "there is no file")
    assert_refused(command("provenance", tmp_path), "is a folder")
