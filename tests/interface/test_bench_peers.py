"""The benchmark's rows against C++ programs, with shell scripts in their place."""

import networkx as nx
import pandas as pd
import pytest

import motifcut
from benchmarks import cpp, scoreboard
from benchmarks.contest import Contest, hold
from benchmarks.programs import orca_orbits, pivotscale_cliques, write_edges

GAP = "echo 'Read Time:   9.0'; echo '{} triangles'; echo 'Average Time:   0.25'"


@pytest.fixture
def program(tmp_path):
    def program(name, script):
        (tmp_path / name).write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / name).chmod(0o755)
        return tmp_path / name

    return program


@pytest.fixture
def rows(monkeypatch):
    graph = motifcut.read_graph(nx.complete_graph(5))
    monkeypatch.setattr(cpp, "GRAPHS", ["K5"])
    monkeypatch.setattr(cpp, "dataset", lambda name: graph)
    monkeypatch.setattr(cpp, "fresh", lambda name: graph)

    def rows(folder):
        monkeypatch.setitem(cpp.CONFIG, "peers", folder)
        return [hold(entry) if isinstance(entry, Contest) else entry for entry in cpp.cpp()]

    return rows


def test_without_a_folder_each_row_is_skipped(rows):
    found = rows(None)
    assert {row["against"] for row in found} == {"GAP", "PivotScale", "ORCA"}
    assert {(row["met"], row["answers"]) for row in found} == {("skipped", "needs --peers DIR")}


def test_a_peer_has_one_thread_and_the_time_that_it_prints(rows, program, tmp_path, monkeypatch):
    monkeypatch.setenv("OMP_NUM_THREADS", "2")
    program(
        "gap-tc", '[ "$OMP_NUM_THREADS" = 1 ] || exit 1; ' + GAP.format("'$(grep -c . \"$2\")'")
    )
    gap, *others = rows(tmp_path)  # K5 has as many triangles as edges
    assert (gap["answers"], gap["their_seconds"]) == ("agree", 0.25)
    assert {row["met"] for row in others} == {"skipped"}
    assert others[-1]["answers"] == "--peers has no orca"


@pytest.mark.parametrize(
    ("script", "met", "reason"),
    [
        (GAP.format(11), "no", "disagree"),
        ("echo usage", "failed", "gap-tc printed no time or no count: usage"),
        ("echo no memory >&2; exit 3", "failed", "gap-tc ended with status 3: no memory"),
    ],
)
def test_a_wrong_or_failed_peer_gets_no_ratio(rows, program, tmp_path, script, met, reason):
    program("gap-tc", script)
    row = rows(tmp_path)[0]
    assert (row["met"], row["answers"], "ratio" in row) == (met, reason, False)


def test_the_times_and_answers_of_pivotscale_and_orca(program, tmp_path):
    edges = write_edges(motifcut.read_graph(nx.path_graph(3)), tmp_path)
    lines = "Counting Time:  1.0", "Total Time:  1.5", "k:    $4    12345678901234567"
    pivotscale = program("pivotscale", "; ".join(f'echo "{line}"' for line in lines))
    assert pivotscale_cliques(pivotscale, edges, 7) == (1.5, 12345678901234567)
    orca = program("orca", r'cp "$3" "$4"; printf "99%%\r0.10\ntotal: 2.80\n"')
    seconds, table = orca_orbits(orca, edges)
    assert (seconds, table.tolist()) == (2.8, [[3, 2], [0, 1], [1, 2]])


def test_a_skipped_row_leaves_an_earlier_measurement(rows, tmp_path, monkeypatch):
    monkeypatch.setattr(scoreboard, "STEM", str(tmp_path / "board"))
    skipped = pd.DataFrame(rows(None))
    skipped.assign(met="yes").to_csv(tmp_path / "board.tsv", sep="\t", index=False)
    assert scoreboard.updated_with(skipped)["met"].tolist() == ["yes"] * len(skipped)
