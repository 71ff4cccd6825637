import doctest
import hashlib
import json
import os
import pickle
import pty
import resource
import signal
import subprocess
import sys
import termios
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from helpers import assert_refused, command, command_json, index_of

import motifcut
from motifcut.runtime import version
from motifcut.runtime.files import atomic_file

BARBELL = "".join(f"{u} {v}\n" for u, v in nx.barbell_graph(5, 0).edges) + "3 5\n"


@pytest.fixture(scope="module")
def slow_graph(tmp_path_factory):
    """Its 9-cliques take over a minute to count."""
    path = tmp_path_factory.mktemp("slow") / "dense.mcg"
    motifcut.write_graph(motifcut.generate("er", 700, average_degree=480).graph, path)
    motifcut.psmc(nx.complete_graph(10), "clique9")
    return path


def test_the_fixed_json_keys(write, tmp_path):
    graph, truth = write(BARBELL), write("0 1 2 3 4\n5 6 7 8 9\n", "truth.txt")
    facts = command_json("info", graph)
    assert [
        facts[key]
        for key in ("nodes", "edges", "directed", "self_loops_dropped", "duplicates_dropped")
    ] == [10, 22, False, 0, 0]
    counted = command_json("count", graph, "--weights", tmp_path / "w.tsv")
    assert (counted["instances"], set(counted["seconds"])) == (21, {"read", "motifs", "method"})
    assert "3\t4\t4\n3\t5\t1\n" in (tmp_path / "w.tsv").read_text()
    result = command_json("run", "hsc", graph, "--truth", truth, "-o", tmp_path / "r.json")
    cluster = {"nodes": [5, 6, 7, 8, 9], "size": 5, "cut": 1, "volume": 31, "conductance": 1 / 31}
    assert (result["clusters"], result["total_volume"], result["scores"]["f1"]) == (
        [cluster | {"matched_class": "1"}],
        63,
        1,
    )
    assert (
        result["provenance"]["inputs"][0]["sha256"] == hashlib.sha256(BARBELL.encode()).hexdigest()
    )
    assert result["peak_rss_mb"] > 20
    assert motifcut.read_result(tmp_path / "r.json").to_dict() == result
    assert command_json("score", graph, "--nodes", tmp_path / "r.json")["clusters"] == [cluster]


def test_people_get_the_answer_in_words(write):
    assert "5, 6, 7, 8, 9" in command("run", "psmc", write(BARBELL)).stdout
    assert "psmc" in command("methods").stdout
    assert "triangle" in command("motifs").stdout


def test_generated_files_read_back(tmp_path):
    graph, truth = tmp_path / "g.txt.gz", tmp_path / "t.txt"
    made = command_json(
        "generate", "lfr", "--nodes", 500, "--mixing", 0.1, "-o", graph, "--truth-out", truth
    )
    assert motifcut.info(graph).digest == motifcut.generate("lfr", 500, mixing=0.1).graph.digest
    assert len(truth.read_text().splitlines()) == made["communities"]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("info missing.txt", "missing.txt: No such file"),
        ("info .", "Is a directory"),
        ("count graph.txt --motif triangel", "did you mean 'triangle'"),
        ("run psmk graph.txt", "did you mean 'psmc'"),
        ("run psmc graph.txt --motif clique6 -o out", "no instance"),
        ("run psmc graph.txt --scope some", "--scope"),
        ("run psmc graph.txt -o graph.txt/out", "not a folder"),
        ("count graph.txt --weights ./graph.txt", "also the graph"),
        ("run mappr graph.txt --seeds nodes.txt -o nodes.txt", "also the seeds"),
        ("generate planted --nodes 40 -o out --truth-out out", "also the output"),
        ("count graph.txt --motif edge --motif paw", "one motif"),
        ("run psmc graph.txt --threads 0", "threads"),
        ("run psmc graph.txt --memory-limit lots", "memory limit"),
        ("score graph.txt --nodes nodes.txt", "'12' is not in the graph (nearest: 9)"),
        ("generate lfr --nodes 10 -o out", "LFR needs"),
        ("generate planted --nodes 100 --mixing 1.5 -o out", "at most 1"),
    ],
)
def test_bad_input_gets_one_line(write, tmp_path, arguments, cause):
    files = {write(BARBELL), write("1\n12\n", "nodes.txt")}
    assert_refused(command(*arguments.split(), cwd=tmp_path), cause)
    assert set(tmp_path.iterdir()) == files


def test_limits_end_with_code_3(slow_graph, tmp_path):
    assert_refused(
        command("count", slow_graph, "--motif", "clique9", "--time-limit", 0.3), "time limit", 3
    )
    assert_refused(
        command("generate", "er", "--nodes", 10**8, "--memory-limit", "1G", "-o", tmp_path / "g"),
        "memory limit",
        3,
    )
    with pytest.raises(motifcut.LimitError):
        motifcut.count(slow_graph, "clique9", time_limit=0.01)


def test_a_terminal_shows_progress_and_ctrl_c_stops_it(slow_graph):
    screen, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 80))
    line = [sys.executable, "-m", "motifcut", "count", slow_graph, "--motif", "clique9"]
    with subprocess.Popen(line, stderr=terminal, env=os.environ | {"TERM": "xterm"}) as process:
        os.close(terminal)
        seen = b""
        while b"finding clique9" not in seen:
            seen += os.read(screen, 4096)
        process.send_signal(signal.SIGINT)
        assert process.wait(30) == 130
    os.close(screen)


def test_help_imports_nothing_heavy():
    check = "import sys; from motifcut.cli.main import exit_code; "
    check += "exit_code(['run', 'psmc', '-h']); print(*sys.modules)"
    printed = subprocess.check_output([sys.executable, "-c", check], text=True)
    assert "--as-printed" in printed
    assert not {"numpy", "numba", "pandas", "rich"} & set(printed.split())


def test_results_are_frozen_and_can_be_pickled():
    result = motifcut.psmc(nx.karate_club_graph())
    with pytest.raises(AttributeError):
        result.method = "other"
    with pytest.raises(TypeError):
        result.provenance["parameters"]["scope"] = "all"
    assert pickle.loads(pickle.dumps(result)) == result
    with pytest.raises(motifcut.InputError, match="did you mean 'as_printed'"):
        motifcut.psmc(nx.karate_club_graph(), as_print=True)


def test_a_failed_write_keeps_the_old_file(write, tmp_path):
    path = write("old")
    with pytest.raises(motifcut.InputError, match="No space"), atomic_file(path) as file:
        file.write(b"new")
        raise OSError(28, "No space left on device")
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "old")


def test_a_kernels_cache_key_follows_its_callees(tmp_path, monkeypatch):
    monkeypatch.setattr(version, "PACKAGE", tmp_path)
    (tmp_path / "caller.py").write_text("from motifcut.callee import value\n")
    digests = []
    for value in (1, 2):
        (tmp_path / "callee.py").write_text(f"value = {value}\n")
        version._text.cache_clear()
        digests.append(version.module_digest.__wrapped__(tmp_path / "caller.py"))
    assert digests[0] != digests[1]


def test_docstring_examples():
    runner = doctest.DocTestRunner()
    for name in motifcut.__all__[1:]:
        for test in doctest.DocTestFinder().find(
            getattr(motifcut, name), name, module=False, globs=dict(vars(motifcut))
        ):
            runner.run(test)
    assert runner.tries >= 4
    assert runner.failures == 0


def test_python_takes_nodes_and_groups_as_people_have_them():
    network, labels = nx.barbell_graph(3, 0), [0, 0, 0, 1, 1, 1]
    found = motifcut.louvain(network)
    series, by_label = pd.Series([*labels[:5], None]), {"a": [0, 1, 2], "b": [3, 4, 5]}
    for truth in (labels, np.array(labels), series, by_label, found, found.to_frame()):
        assert motifcut.score(network, partition=found, truth=truth).scores["nmi"] == 1
    assert motifcut.score(network, found).nodes == found.nodes
    assert len(motifcut.mappr(network, seed_node=found.nodes).clusters) == 3
    assert motifcut.mappr(nx.grid_2d_graph(3, 3), "edge", seed_node=(0, 1)).clusters[0].seed == (
        0,
        1,
    )
    frame = pd.DataFrame([(9, u, v) for u, v in network.edges], columns=["w", "a", "b"])
    assert motifcut.info(frame, columns="a,b").edges == 7


def test_a_kept_index_does_not_leak_into_later_calls():
    graph = motifcut.read_graph(nx.complete_graph(8))
    assert [motifcut.count(graph, name).motif for name in ("Q2", "clique5")] == ["Q2", "clique5"]
    assert motifcut.psmc(graph, "clique4", memory_limit="1B").notices
    result = motifcut.psmc(graph, "clique4", time_limit=float("inf"), threads=np.int64(1))
    assert index_of(graph, "clique4").form.bundles.stored
    assert json.loads(json.dumps(result.to_dict(), allow_nan=False)) == result.to_dict()


def test_a_full_disk_leaves_the_earlier_store(tmp_path):
    store = tmp_path / "g.mcg"
    motifcut.write_graph(nx.path_graph(3), store)

    def fill_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000))

    done = command("generate", "er", "--nodes", 5000, "-o", store, preexec_fn=fill_disk)
    assert_refused(done, "cannot write")
    assert (list(tmp_path.iterdir()), motifcut.info(store).edges) == ([store], 2)


def test_two_processes_can_build_the_same_store(tmp_path):
    line = [sys.executable, "-m", "motifcut", "generate", "ba", "--nodes", "99999", "-o", "g.mcg"]
    both = [subprocess.Popen(line, cwd=tmp_path, stdout=subprocess.DEVNULL) for _ in range(2)]
    assert [process.wait() for process in both] == [0, 0]
    assert motifcut.info(tmp_path / "g.mcg").digest == motifcut.generate("ba", 99999).graph.digest


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="it needs a device that is always full")
def test_printing_to_a_full_disk_is_one_error(write):
    line = [sys.executable, "-m", "motifcut", "info", write("1 2\n")]
    with Path("/dev/full").open("w") as full:
        done = subprocess.run(line, stdout=full, stderr=subprocess.PIPE, text=True, check=False)
    assert (done.returncode, len(done.stderr.splitlines())) == (2, 1)
    assert "standard output: No space left" in done.stderr


@pytest.mark.parametrize("version", [None, "1", 1.5, [1]])
def test_a_damaged_format_version_is_named(version, write):
    saved = motifcut.psmc(nx.barbell_graph(4, 0)).to_dict() | {"format_version": version}
    path = write(json.dumps(saved), "result.json")
    assert_refused(command("provenance", path), "format_version is not a whole number")
    with pytest.raises(motifcut.InputError, match="format_version"):
        motifcut.read_result(path)


def test_numba_without_its_compiler_is_refused(write):
    environment = os.environ | {"NUMBA_DISABLE_JIT": "1"}
    assert_refused(command("count", write(BARBELL), env=environment), "NUMBA_DISABLE_JIT")
