import os
import subprocess
import sys
import tempfile

import networkx as nx
import psutil
import pytest
from helpers import assert_refused, command

import motifcut
from motifcut.mfinder.engine import run_mfinder
from motifcut.mfinder.process import find_program
from motifcut.runtime.budget import limited


@pytest.fixture
def program():
    try:
        return find_program()
    except motifcut.InputError as error:
        pytest.skip(str(error))


@pytest.fixture
def coli(real_data):
    return motifcut.read_graph(real_data / "data/other/coliInterNoAutoRegVec.txt", directed=True)


def stand_in(*arguments):
    line = [sys.executable, "-c", "from motifcut.cli.mfinder import main; main()", *arguments]
    return subprocess.run(line, capture_output=True, text=True, check=False)


def karate():
    return motifcut.read_graph(nx.karate_club_graph())


def assert_same_counts(graph, size):
    native = motifcut.census(graph, size, random_graphs=0, directed=graph.directed).motifs
    ours, theirs = (
        [(one.mfinder_id, one.instances) for one in entries]
        for entries in (native, run_mfinder(graph, size))
    )
    assert ours == theirs


@pytest.mark.parametrize("size", [3, 4])
def test_directed_counts_agree(program, coli, size):
    assert_same_counts(coli, size)


@pytest.mark.parametrize("size", [3, 4, 5])
def test_undirected_counts_agree(program, size):
    assert_same_counts(karate(), size)


@pytest.mark.parametrize("engine", ["native", "mfinder"])
def test_the_feed_forward_loop_is_significant(program, coli, engine):
    census = motifcut.census(coli, 3, random_graphs=30, engine=engine, directed=True)
    assert [one.mfinder_id for one in census.motifs if one.significant] == [38]


@pytest.mark.parametrize(
    ("body", "limits", "cause"),
    [
        ("os.kill(os.getpid(), 9)", {}, "crashed"),
        ("print('no luck'); sys.exit(1)", {}, "exit code 1.: no luck"),
        ("pass", {}, "without a table"),
        ("open('out_MAT.txt', 'w').close()", {}, "incomplete"),
        ("time.sleep(60)", {"time_limit": 0.3}, "time limit"),
        ("held = b'x' * 10**8; time.sleep(60)", {"memory_limit": "50M"}, "memory limit"),
    ],
)
def test_a_failure_leaves_nothing(write, tmp_path, monkeypatch, body, limits, cause):
    fake = write(f"#!{sys.executable}\nimport os, sys, time\n{body}\n", "fake")
    fake.chmod(0o755)
    monkeypatch.setenv("MOTIFCUT_MFINDER", str(fake))
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    graph, before = karate(), psutil.Process().children()
    with limited(**limits), pytest.raises(motifcut.MotifcutError, match=cause):
        run_mfinder(graph, 3)
    assert list(tmp_path.iterdir()) == [fake]
    assert psutil.Process().children() == before


def test_a_missing_program(monkeypatch):
    monkeypatch.setenv("MOTIFCUT_MFINDER", os.devnull)
    with pytest.raises(motifcut.InputError, match="not a program"):
        run_mfinder(karate(), 3)


def test_the_command_writes_mfinders_files(write, tmp_path):
    path = str(write("1 2 1\n2 3 1\n1 3 1\n3 4 1\n"))
    assert stand_in(path, "-r", "0", "-nu", "-omat", "-ospmem", "38", "-q").returncode == 0
    assert (
        "\n38\t1\t0.0+-0.0\t888888\t0.000\t1\t333.33\n" in (tmp_path / "graph_OUT.txt").read_text()
    )
    assert len((tmp_path / "graph_MAT.txt").read_text().splitlines()) == 13
    assert "\n1\t2\t3\t\n" in (tmp_path / "graph_MEMBERS.txt").read_text()
    assert_refused(stand_in(path, "-rs"), "-rs is not supported")


def test_an_interrupt_leaves_nothing(write, tmp_path):
    fake = write(f"#!/bin/sh\necho $$ > '{tmp_path}/pid'\nkill -INT $PPID\nexec sleep 60\n", "fake")
    fake.chmod(0o755)
    (tmp_path / "scratch").mkdir()
    settings = os.environ | {"MOTIFCUT_MFINDER": str(fake), "TMPDIR": str(tmp_path / "scratch")}
    done = command("census", write("1 2\n2 3\n"), "--size", 3, "--engine", "mfinder", env=settings)
    assert done.returncode == 130, done.stderr
    assert not psutil.pid_exists(int((tmp_path / "pid").read_text()))
    assert not list((tmp_path / "scratch").iterdir())
