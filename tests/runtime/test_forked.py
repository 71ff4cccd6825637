import os
import signal
import time

import networkx as nx
import psutil
import pytest

import motifcut
from motifcut.runtime.budget import limited
from motifcut.runtime.forked import interruptibly
from motifcut.solvers import bisection, louvain


def test_a_long_call_runs_apart_and_its_errors_come_back():
    assert interruptibly(os.getpid, "work", is_long=False) == os.getpid()
    assert interruptibly(os.getpid, "work", is_long=True) != os.getpid()
    with pytest.raises(ZeroDivisionError):
        interruptibly(lambda: 1 // 0, "work", is_long=True)
    with pytest.raises(motifcut.LimitError, match="work was killed"):
        interruptibly(lambda: os.kill(os.getpid(), signal.SIGKILL), "work", is_long=True)


def test_a_time_limit_ends_the_call_and_its_process():
    before = psutil.Process().children()
    with pytest.raises(motifcut.LimitError, match="time limit"), limited(time_limit=0.2):
        interruptibly(lambda: time.sleep(600), "work", is_long=True)
    assert psutil.Process().children() == before


@pytest.mark.parametrize(
    ("method", "options"),
    [
        ("louvain", {}),
        ("lmchgp", {"seed_node": 0, "beta": 2}),
        ("lmchgp", {"seed_node": 0, "beta": 2, "model": "hypergraph"}),
    ],
)
def test_the_answer_is_the_same_apart(monkeypatch, method, options):
    network = nx.powerlaw_cluster_graph(200, 4, 0.7, 1)
    expected = motifcut.run(method, network, **options).clusters
    monkeypatch.setattr(louvain, "_LONG_FROM", 0)
    monkeypatch.setattr(bisection, "_LONG_FROM_ENTRIES", 0)
    monkeypatch.setattr(bisection, "_LONG_FROM_PINS", 0)
    assert motifcut.run(method, network, **options).clusters == expected


def test_the_memory_limit_holds_apart():
    def hoard():
        held = []
        for _ in range(300):
            held.append(b"x" * 2**21)
            time.sleep(0.01)

    with pytest.raises(motifcut.LimitError, match="memory limit"), limited(memory_limit="20M"):
        interruptibly(hoard, "work", is_long=True)
