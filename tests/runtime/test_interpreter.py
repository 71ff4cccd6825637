"""With no kernels in the cache, a small graph is interpreted. The answer must be the same."""

import json
import os
import subprocess
import sys

import networkx as nx
import numpy as np
import pytest
from helpers import command

import motifcut
from motifcut.runtime import first_call
from motifcut.runtime.bits import lowest_bit, popcount
from motifcut.runtime.compile import kernel
from motifcut.runtime.interpreter import GaveUp, interpret
from motifcut.runtime.random import shuffle, stream

#: Interprets however long that takes, so that the compiler cannot stand in for it unnoticed.
SCRIPT = """
import json, sys
from motifcut.runtime import first_call
first_call._SECONDS_A_KERNEL = first_call._LEFT[0] = 600 * (sys.argv[2] == "interpret")
import motifcut
from motifcut.runtime.meter import OVERHEAD

def answer(name, keywords):
    result = motifcut.run(name, "graph.csv", **keywords)
    return [[cluster.nodes, cluster.conductance] for cluster in result.clusters], result.lower_bound

print(json.dumps([[answer(*one) for one in json.loads(sys.argv[1])], OVERHEAD.has_compiled]))
"""


def cases(kind, motif):
    for method in motifcut.methods():
        if method["kind"] == kind and method["name"] not in ("psmc-plus", "node2vec"):
            keywords = {"motif": motif} | ({"seed_node": "n3"} if kind == "local" else {})
            keywords |= {"motif": "triangle"} if method["name"] == "hm" else {}
            keywords |= {"clusters": 2} if "clusters" in method["options"] else {}
            keywords |= {"batch_size": 100, "rounds": 2} if "smgp" in method["name"] else {}
            yield method["name"], keywords


@pytest.mark.parametrize("motif", ["triangle", "diamond"])
@pytest.mark.parametrize("kind", ["whole", "local", "partition"])
def test_interpreted_methods_give_the_compiled_answers(kind, motif, tmp_path):
    network = nx.planted_partition_graph(2, 13, 0.5, 0.08, seed=3)
    (tmp_path / "graph.csv").write_text("".join(f"n{u},n{v}\n" for u, v in network.edges))

    def run(mode, **environment):
        line = [sys.executable, "-c", SCRIPT, json.dumps(list(cases(kind, motif))), mode]
        return json.loads(subprocess.check_output(line, cwd=tmp_path, env=os.environ | environment))

    answers, has_compiled = run("interpret", MOTIFCUT_CACHE=str(tmp_path / "empty"))
    assert answers == run("compile")[0]
    assert not has_compiled


def test_a_first_run_does_not_compile_for_a_small_graph_and_does_for_a_large_one(tmp_path):
    environment = os.environ | {"MOTIFCUT_CACHE": str(tmp_path / "cache"), "MOTIFCUT_COMPILE": ""}
    for nodes in (30, 20_000):
        (tmp_path / "ring.txt").write_text("".join(f"{u} {u + 1}\n" for u in range(nodes)))
        done = command("count", "ring.txt", cwd=tmp_path, env=environment)
        assert (done.returncode, "compiling" in done.stderr) == (0, nodes > 30)


@kernel
def machine_sums(words, narrow):
    total = 0
    for word in words:
        bits = word * 0x1234567 << 9
        narrow[0] += bits >> 20
        while bits:
            total += lowest_bit(bits) * popcount(~bits) + (not ~(bits > 0))
            bits &= bits - 1
    return total


def test_arithmetic_wraps_as_the_machine_does():
    words = np.array([1, -1, 2**62 + 12345, -(2**63), 2**54])
    ours, theirs = np.zeros((2, 1), np.int32)
    assert interpret(machine_sums.py_func, (words, ours), 60) == machine_sums(words, theirs)
    assert ours == theirs != 0
    interpret(shuffle.py_func, (stream(1), one := np.arange(50)), 60)
    shuffle(stream(1), other := np.arange(50))
    assert one.tolist() == other.tolist() != list(range(50))


@kernel
def count_up(counts, steps):
    for step in range(steps):
        counts[step % len(counts)] += 1


def test_a_call_that_takes_too_long_is_undone_and_compiled(monkeypatch):
    counts = np.zeros(4, np.int64)
    with pytest.raises(GaveUp):
        interpret(count_up.py_func, (counts, 10**9), 0.01)
    assert not counts.any()
    monkeypatch.setattr(first_call, "_LEFT", [60.0])
    monkeypatch.setattr(count_up._compile_for_args, "_left", 0.01)
    count_up(counts, 10**7)
    assert counts.tolist() == [2_500_000] * 4


def test_a_helper_compiles_what_the_method_will_need(tmp_path):
    environment = os.environ | {"MOTIFCUT_CACHE": str(tmp_path), "MOTIFCUT_COMPILE": ""}
    line = [sys.executable, "-m", "motifcut.cli.background_compile", "psmc", "triangle", "0", "4"]
    shares = list(map(float, subprocess.check_output(line, env=environment).split()))
    assert 0 == shares[0] < shares[-1] < 1
    assert list(tmp_path.glob("*/*.nbc"))
