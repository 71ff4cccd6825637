"""Shards, kills, and a real SLURM."""

import base64
import os
import random
import re
import shutil
import signal
import subprocess
import sys
import time

import networkx as nx
import pandas as pd
import pytest
import yaml
from helpers import command, index_of, networks, weight_table, write_config
from hypothesis import given
from hypothesis import strategies as st

import motifcut
from motifcut.motif.notation import parse_motif
from motifcut.motif.shards import shard_instances, shard_weights
from motifcut.motif.weights import added

GRAPH = {"model": "lfr", "parameters": {"nodes": 6000}}
CONFIG = {
    "studies": ["motifs", "beyond"],
    "datasets": {"lfr": GRAPH},
    "motifs": {"datasets": ["lfr"], "sizes": [], "counts": ["clique4"], "profiles": []},
    "beyond": {
        "whole": [],
        "local": [],
        "community": ["lfr"],
        "community_seeds": 4,
        "partition": [],
        "roles": [],
        "overlaps": [],
    },
}
TABLES = [f"figures/demo/{name}.tsv" for name in ("motifs/counts", "motifs/weights")]
SHARDS = {"shards": {"count": 2, "from_edges": 0, "seeds": 2}}


def prepare(folder, **changes):
    folder.mkdir(exist_ok=True)
    (folder / "own.yaml").write_text(yaml.safe_dump(CONFIG | changes))
    return folder


def run(folder, *targets):
    done = command("workflow", *targets, "--configfile", "own.yaml", cwd=folder)
    assert done.returncode == 0, done.stderr
    return folder


def contents(folder, tables=TABLES):
    read = (pd.read_csv(folder / name, sep="\t") for name in tables)
    weights = [path.read_bytes() for path in folder.glob("results/demo/weights/*/*.tsv")]
    return [table.drop(columns="seconds", errors="ignore").to_csv() for table in read] + weights


@pytest.fixture(scope="module")
def local(tmp_path_factory):
    return run(prepare(tmp_path_factory.mktemp("local")), *TABLES)


@given(
    networks(9, directed=True),
    st.sampled_from(["triangle", "clique4", "bifan", "M5", "Q1", "2*paw+edge"]),
    st.integers(2, 3),
)
def test_shards_add_up_to_the_whole(network, name, count):
    graph, motif = motifcut.read_graph(network), parse_motif(name)
    shards, whole = [slice(number, None, count) for number in range(count)], index_of(network, name)
    assert sum(shard_instances(graph, motif, one) for one in shards) == whole.instances
    merged = added([shard_weights(graph, motif, one) for one in shards])
    assert weight_table(merged) == weight_table(whole.weights)


@pytest.mark.parametrize("name", ["triangle", "clique4", "diamond"])
def test_each_shard_does_a_part_of_the_work(name):
    graph, motif = motifcut.generate("lfr", 6000).graph, parse_motif(name)
    parts = [shard_weights(graph, motif, slice(number, None, 3)) for number in range(3)]
    assert all(part.degrees.any() for part in parts)
    assert weight_table(added(parts)) == weight_table(index_of(graph, name).weights)


def test_a_sharded_workflow_gives_the_same_tables(local, tmp_path):
    tables = [*TABLES, "figures/demo/beyond/community.tsv"]
    sharded = run(prepare(tmp_path, **SHARDS), *tables)
    assert len(list(sharded.glob("results/demo/shards/*/*/*.json"))) == 14
    assert contents(sharded, tables) == contents(run(local, *tables), tables)


def test_kills_lose_no_finished_job(local, tmp_path):
    folder, moments, finished = prepare(tmp_path, **SHARDS), random.Random(0), {}
    line = [sys.executable, "-m", "motifcut", "workflow", *TABLES, "--configfile", "own.yaml"]
    for _ in range(10):
        with subprocess.Popen(
            line,
            cwd=folder,
            start_new_session=True,
            stderr=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
        ) as process:
            time.sleep(moments.uniform(1, 4))
            os.killpg(process.pid, signal.SIGKILL)
        marks = folder.glob(".snakemake/incomplete/*")
        running = {
            base64.urlsafe_b64decode(mark.name).decode()
            for mark in marks
            if not mark.name.startswith("tmp")
        }
        for path in folder.glob("results/demo/*/*/**/*.json"):
            if not any(str(path.relative_to(folder)).startswith(one) for one in running):
                finished.setdefault(path, path.read_bytes())
    assert contents(run(folder, *TABLES)) == contents(local)
    assert {path: path.read_bytes() for path in finished} == finished


def under_slurm(real_data, folder, *targets):
    """With the shipped profile, on a node with two cores."""
    starter = real_data / "tools/with-slurm"
    if (
        not (starter.exists() and shutil.which("slurmctld"))
        or subprocess.run([starter, "true"], check=False).returncode
    ):
        pytest.skip("a one-node SLURM cannot start here")
    line = [starter, sys.executable, "-m", "motifcut", "workflow", *targets]
    line += ["--profile", "config/slurm", "--configfile", "own.yaml"]
    line += ["--slurm-init-seconds-before-status-checks=3", "--seconds-between-status-checks=2"]
    done = subprocess.run(
        line, cwd=folder, capture_output=True, text=True, timeout=1800, check=False
    )
    assert done.returncode == 0, done.stderr
    log = next(folder.glob(".snakemake/log/*")).read_text()
    assert "SLURM jobid" in log
    return log


def test_under_slurm(local, real_data, tmp_path):
    under_slurm(real_data, prepare(tmp_path, **SHARDS), *TABLES)
    assert contents(tmp_path) == contents(local)


def test_memory_is_granted_as_asked_or_else_raised_and_local_steps_stay(real_data, tmp_path):
    (tmp_path / "hoard.py").write_text(
        "import sys, time\nhoard = b'x' * 2**30\ntime.sleep(2)\nopen(sys.argv[2], 'w').write('0 1')"
    )
    (tmp_path / "asks.sh").write_text("squeue -h -j $SLURM_JOB_ID -o %m,%l > granted; echo 0 1 >$2")
    nx.write_edgelist(nx.karate_club_graph(), tmp_path / "g.txt", data=False)
    asks = {"command": "sh asks.sh {graph} {output}", "resources": {"mem_mb": 5001, "runtime": 77}}
    programs = {"hoard": {"command": "python hoard.py {graph} {output}"}, "asks": asks}
    config = {
        "programs": {name: program | {"kind": "whole"} for name, program in programs.items()},
        "experiments": {"e": {"datasets": ["g", "com-friendster"], "methods": list(programs)}},
        "datasets": {
            "g": {"path": "g.txt"},
            "com-friendster": {"url": "http://127.0.0.1/g", "truth": None},
        },
    }
    write_config(tmp_path, config)
    log = under_slurm(real_data, tmp_path, "figures/e/runs.tsv", "figures/e/time.png")
    runs = pd.read_csv(tmp_path / "figures/e/runs.tsv", sep="\t")
    assert "Trying to restart job" in log
    assert runs["status"].tolist() == ["done", "done", "not run", "not run"]
    assert runs["peak_rss_mb"][0] > 1024
    assert "the largest node has 15.6 GB" in runs["message"][2]
    assert (tmp_path / "granted").read_text() == "5001M,1:17:00\n"
    submitted = set(re.findall(r"^ *rule (\w+):", log, re.MULTILINE))
    assert submitted == {"store", "run_program"}
    assert set(re.findall(r"^localrule (\w+):", log, re.MULTILINE)) >= {
        "download",
        "table",
        "figure",
    }
