"""What is left out, and what is asked of a cluster."""

import re
import shutil
from dataclasses import replace
from types import SimpleNamespace

import pytest
from helpers import command, plan_of

from motifcut.study.engine.capacity import Capacity
from motifcut.study.engine.machine import Machine, largest_node
from motifcut.study.engine.resources import Resources

GRAPHS = ["karate", "com-dblp", "com-orkut", "com-friendster"]
LAPTOP, NODE = Machine(8, 16384), Machine(2, 16000, 120, is_cluster=True, attempts=3)


@pytest.fixture
def capacity(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def capacity(machine, free_gb=500, **config):
        monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=free_gb * 2**30))
        experiments = {"e": {"datasets": GRAPHS, "methods": ["psmc"]}}
        return Capacity(plan_of({"experiments": experiments, **config}), machine)

    return capacity


def left_out(capacity):
    return list(filter(capacity.left_out, GRAPHS))


def test_what_cannot_fit_is_left_out_and_named(capacity):
    assert list(capacity(LAPTOP).announcement(GRAPHS)) == [
        "to download, about 564 MB: com-dblp (5 MB), com-orkut (559 MB)",
        "leaving out com-friendster: it needs about 44.0 GB of memory, and this machine has "
        "16.0 GB; `oversized: try` insists",
    ]
    assert "of disk" in capacity(LAPTOP, free_gb=1).left_out("com-orkut")
    assert left_out(capacity(LAPTOP, free_gb=1)) == ["com-orkut", "com-friendster"]
    assert (
        left_out(capacity(LAPTOP, oversized="try"))
        == left_out(capacity(LAPTOP, scale="full"))
        == []
    )
    assert left_out(capacity(NODE, scale="full")) == ["com-friendster"]


def test_requests_grow_with_the_attempt_and_stay_within_the_node(capacity):
    found = capacity(NODE, limits={"seconds": 10**6})
    asks, orkut = (
        Resources(lambda: found),
        {"stage": "counts", "graph": "com-orkut", "motif": "triangle"},
    )
    memory = [asks.memory_mb(orkut, attempt) for attempt in (1, 2)]
    assert 26 * 117 < memory[0] < memory[1] == 16000
    assert (asks.threads(orkut), asks.minutes(orkut, 1), asks.batch(orkut)) == (2, 120, None)


def test_a_graph_that_the_mirror_lacks_asks_for_next_to_nothing(capacity):
    found = capacity(replace(NODE, minutes=None), mirror=".")
    asks, absent = Resources(lambda: found), {"graph": "com-friendster"}
    assert (asks.threads(absent), asks.memory_mb(absent, 1), asks.batch(absent)) == (
        1,
        1000,
        "graphs",
    )


@pytest.mark.parametrize(
    ("seconds", "partition", "minutes", "batch"),
    [(120, 2880, 12, "small"), (120, 60, 12, None), (59400, 2880, 1000, None)],
)
def test_a_small_job_asks_for_its_whole_limit(capacity, seconds, partition, minutes, batch):
    found = capacity(replace(NODE, minutes=partition), limits={"seconds": seconds})
    asks, job = Resources(lambda: found), {"stage": "counts", "graph": "karate", "motif": "edge"}
    assert (asks.minutes(job, 1), asks.batch(job)) == (minutes, batch)


def test_the_largest_node_is_that_of_the_partition():
    listing = (
        "main* 32 64000 2-00:00:00\nmain* 8 128000+ 2-00:00:00\nbig 4 900000 infinite\nq 1 9 30:00"
    )
    nodes = [largest_node(listing, name) for name in (None, "big", "q")]
    assert [(node.cores, node.memory_mb, node.minutes) for node in nodes] == [
        (8, 128000, 2880),
        (4, 900000, None),
        (1, 9, 30),
    ]


def test_no_batch_of_the_papers_is_long_or_waits_for_a_large_graph(tmp_path):
    pytest.importorskip("snakemake_executor_plugin_slurm")
    arguments = ("--profile", "config/slurm", "--configfile", "config/papers.yaml")
    arguments += ("--config", "oversized=try")  # a graph that is left out counts as small
    done = command("workflow", "--dry-run", *arguments, cwd=tmp_path)
    assert done.returncode == 0, done.stderr[-2000:]
    batches = re.findall(r"Group job .*\n((?:    .*\n|\n)+)", done.stdout)
    plan = plan_of({"studies": []})
    assert len(batches) > 5
    for batch in batches:
        assert 1 <= len(re.findall(r"^    rule ", batch, re.MULTILINE)) <= 25
        assert "exhibit=" not in batch
        for graph in set(re.findall(r"graph=([^,\n]+)", batch)):
            assert plan.sizing.edges(graph) < 200_000
