"""Outside programs that behave, and that do not, in one run of the workflow."""

import json
import time

import networkx as nx
import pandas as pd
import psutil
import pytest
from helpers import command, planned, write_config

import motifcut

ODD = "a b 'c' \"d\" $HOME {graph} ; *"
SCRIPT = """
import os, signal, sys, time
how, graph, output, *rest = sys.argv[1:]
answers = {"set": "0 1 2 3", "parts": "0 1 2 3 4\\n5 6 7 8 9"}
answers |= {"nonsense": "0 one", "far": "10", "empty": ""}
if how == "crash":
    sys.exit("it broke")
if how == "sleep":
    open("sleeper.pid", "w").write(str(os.getpid()))
    time.sleep(300)
if how == "hoard":
    hoard = b"x" * 2**30
    time.sleep(300)
if how == "set":
    open("told.txt", "w").write(rest[0])
if how == "seeds":
    answers[how] = "\\n".join(f"{int(seed)} {int(seed) + 1}" for seed in open(rest[0]))
if how in answers:
    open(output, "w").write(answers[how])
"""
NETWORK = nx.Graph([*nx.barbell_graph(5, 0).edges, (3, 5)])
#: Node numbers are not the user's ids.
NAMED = nx.relabel_nodes(NETWORK, lambda node: 100 + node)
FAULTS = {
    "crash": "crashed (exit code 1)",
    "nonsense": "wrote 'one' on line 1",
    "far": "not a node number from 0 to 9",
    "empty": "wrote no node",
    "silent": "wrote nothing",
}
TABLE = "my figures/e/runs.tsv"


def program(how, kind="whole", more=""):
    return {"kind": kind, "command": f"python 'my $program.py' {how} {{graph}} {{output}} {more}"}


@pytest.fixture(scope="module")
def ran(tmp_path_factory):
    folder = tmp_path_factory.mktemp("a folder")
    (folder / "my $program.py").write_text(SCRIPT)
    nx.write_edgelist(NAMED, folder / "g.txt", data=False)
    (folder / "t.txt").write_text("100 101 102 103 104\n105 106 107 108 109\n")
    programs = {name: program(name) for name in (*FAULTS, "sleep", "hoard")}
    programs["parts"] = program("parts", "partition")
    programs["seeds"] = program("seeds", "local", "{seeds}")
    methods = [*programs, {"name": "set", "text": ODD}]
    config = {
        "figures": "my figures",
        "limits": {"seconds": 15, "memory_mb": 500},
        "datasets": {"g": {"path": "g.txt", "truth": {"path": "t.txt"}}},
        "programs": programs | {"set": program("set", more="{text}")},
        "experiments": {"e": {"datasets": ["g"], "methods": methods, "seeds": [100, 107]}},
    }
    arguments = (TABLE, *write_config(folder, config))
    done = command("workflow", *arguments, cwd=folder)
    assert (folder / TABLE).exists(), done.stderr
    return folder, arguments, done, pd.read_csv(folder / TABLE, sep="\t").set_index("method")


def test_programs_are_scored_limited_and_named_when_they_fail(ran):
    """As one test, so that the run is made once however the tests are shared out."""
    folder, arguments, done, runs = ran

    def conductance(*nodes):
        return motifcut.score(NETWORK, nodes).conductance

    assert runs.loc["set", "conductance"] == pytest.approx(conductance(0, 1, 2, 3))
    assert runs.loc["set", "f1"] == pytest.approx(8 / 9)
    assert runs.loc["seeds", "conductance"] == pytest.approx(
        (conductance(0, 1) + conductance(7, 8)) / 2
    )
    assert runs.loc["parts", "conductance"] == pytest.approx(conductance(0, 1, 2, 3, 4))
    assert runs["nmi"].dropna().to_dict() == {"parts": 1}
    assert 1 < runs.loc["set", "peak_rss_mb"] < 60  # its own, and not that of the job around it
    assert (folder / "told.txt").read_text() == ODD

    assert runs.loc[["sleep", "hoard"], "status"].tolist() == ["time limit", "memory limit"]
    assert "time limit: g, sleep" in done.stderr
    sleeper = int((folder / "sleeper.pid").read_text())
    time.sleep(0.1)
    assert not psutil.pid_exists(sleeper) or psutil.Process(sleeper).status() == "zombie"

    assert done.returncode == 1
    assert len(done.stderr.splitlines()) < 25
    for name, cause in FAULTS.items():
        assert runs.loc[name, "status"] == "failed"
        (line,) = (line for line in done.stderr.splitlines() if f"g, {name}, triangle" in line)
        assert cause in line
        log = (folder / line.rpartition("(log: ")[2][:-1]).read_text()
        assert name != "crash" or "it broke" in log

    sources = [link.path for link in motifcut.provenance(folder / TABLE, verify=True).links]
    assert "my $program.py" in sources
    (record,) = folder.glob("results/runs/g/set/triangle/*.json")
    assert json.loads(record.read_text())["clusters"][0]["nodes"] == [100, 101, 102, 103]

    assert planned(folder, *arguments).count("run_program") == len(FAULTS)
    (folder / "my $program.py").write_text(SCRIPT + "# changed\n")
    assert planned(folder, *arguments).count("run_program") == len(runs)
