"""The workflow as a Snakemake user meets it: by path, as a module, with conda, and two at once."""

import json
import os
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest
import yaml
from helpers import ROOT, assert_refused, command, write_config

import motifcut
from motifcut.runtime.locks import lock_as_step, lock_folder


def snakemake(folder, *arguments, **keywords):
    line = [sys.executable, "-m", "snakemake", "--cores=2", *map(str, arguments)]
    return subprocess.run(line, cwd=folder, capture_output=True, text=True, check=False, **keywords)


def test_a_result_that_no_config_lists_is_made_by_its_path(tmp_path):
    run = "results/demo/runs/karate/hsc/paw%3Aedges/sweep_on=weights.json"
    count = "results/demo/counts/er~nodes=50/triangle.json"
    done = command("workflow", run, count, cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    expected = motifcut.hsc(nx.karate_club_graph(), "paw:edges", sweep_on="weights")
    assert motifcut.read_result(tmp_path / run).clusters == expected.clusters
    instances = motifcut.count(motifcut.generate("er", 50).graph).instances
    assert json.loads((tmp_path / count).read_text())["instances"] == instances
    wrong = command("workflow", run.replace("sweep_on", "sweep"), cwd=tmp_path)
    assert_refused(wrong, "hsc has no option 'sweep'")


@pytest.mark.parametrize("prefix", ["", "sub folder"])
def test_it_imports_as_a_module(tmp_path, prefix):
    config = {
        "datasets": {"g": {"path": "made.txt"}},
        "programs": {"broken": {"kind": "whole", "command": "false {graph} {output}"}},
        "experiments": {"e": {"datasets": ["g"], "methods": ["psmc", "broken"]}},
    }
    (tmp_path / "Snakefile").write_text(f"""
module clustering:
    snakefile: {str(ROOT / "Snakefile")!r}
    config: {config!r}
    {f"prefix: {prefix!r}" if prefix else ""}

use rule * from clustering as clustering_*

rule make_graph:
    output: "made.txt"
    shell: "printf '1 2\\\\n2 3\\\\n3 1\\\\n3 4\\\\n4 2\\\\n' > {{output}}"
""")
    table = Path(prefix, "figures/e/runs.tsv")
    done = snakemake(tmp_path, table)
    assert (done.returncode, "g, broken, triangle" in done.stderr) == (1, True), done.stderr
    statuses = [line.split("\t")[-2] for line in (tmp_path / table).read_text().splitlines()]
    assert statuses == ["status", "done", "failed"]
    assert not motifcut.provenance(tmp_path / table, verify=True).problems
    assert (tmp_path / "results").exists() == (not prefix)
    again = snakemake(tmp_path, "--dry-run", table).stdout
    assert "rule clustering_run_program:" in again
    assert "rule clustering_run_method:" not in again


def test_a_list_of_seeds_may_be_longer_than_a_command_line(tmp_path):
    seeds = [f"node-{number:0600}" for number in range(250)]
    nx.write_edgelist(nx.cycle_graph(seeds), tmp_path / "g.txt", data=False)
    experiment = {"datasets": ["g"], "motifs": ["edge"], "methods": ["mappr"], "seeds": seeds}
    config = {"datasets": {"g": {"path": "g.txt"}}, "experiments": {"e": experiment}}
    done = command("workflow", "figures/e/runs.tsv", *write_config(tmp_path, config), cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    assert "\t250\t" in (tmp_path / "figures/e/runs.tsv").read_text()


def test_the_conda_file_stands_alone_with_the_same_pins():
    pins = yaml.safe_load((ROOT / "envs/environment.yaml").read_text())["dependencies"][-1]["pip"]
    assert set(pins) < set((ROOT / "envs/requirements.txt").read_text().splitlines())
    assert {"numba", "pandas", "matplotlib", "psutil"} < {pin.partition("==")[0] for pin in pins}


def test_with_conda_the_steps_use_the_environments_python(tmp_path):
    """Against a stand-in for conda, whose environments hold a `python` that notes its use."""
    tools = tmp_path / "conda/bin"
    tools.mkdir(parents=True)
    info = {"platform": "linux-64", "conda_prefix": str(tools.parent), "conda_version": "25.1.0"}
    scripts = {
        "conda": f"""case "$*" in
            *--version*) echo conda 25.1.0;;
            info*) echo '{json.dumps(info)}';;
            config*) echo '{{"get": {{"channel_priority": "strict"}}}}';;
            *create*) while [ "$1" != --prefix ]; do shift; done
                mkdir -p "$2/bin"; cp '{tools}/noting' "$2/bin/python";;
        esac""",
        "activate": 'export PATH="$1/bin:$PATH"',
        "noting": f"echo \"$0\" >> '{tmp_path}/used'; exec '{sys.executable}' \"$@\"",
    }
    for name, text in scripts.items():
        (tools / name).write_text(f"#!/bin/bash\n{text}\n")
        (tools / name).chmod(0o755)
    environment = os.environ | {"PATH": f"{tools}{os.pathsep}{os.environ['PATH']}"}
    target = "results/demo/counts/karate/triangle.json"
    done = command("workflow", target, "--sdm", "conda", cwd=tmp_path, env=environment)
    assert done.returncode == 0, done.stderr
    assert json.loads((tmp_path / target).read_text())["instances"] == 45
    used = (tmp_path / "used").read_text().splitlines()
    assert len(used) == 2
    assert all(".snakemake/conda/" in path for path in used)


def test_two_runs_never_share_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    arguments = write_config(
        tmp_path, {"experiments": {"e": {"datasets": ["karate"], "methods": ["psmc"]}}}
    )
    with lock_folder():
        assert_refused(command("workflow", *arguments), "another workflow is running")
        plain = snakemake(tmp_path, "--snakefile", ROOT / "Snakefile", *arguments)
        assert (plain.returncode, "another workflow is running" in plain.stderr) == (2, True)
    with lock_as_step():
        assert_refused(command("workflow", *arguments), "jobs of an earlier run still write")
    assert not (tmp_path / "results").exists()


def test_a_failed_download_fails_the_run_and_is_tried_again(tmp_path, server):
    server.files["/g.txt"] = None
    config = {
        "datasets": {"g": {"url": f"{server.address}/g.txt"}},
        "experiments": {"e": {"datasets": ["g"], "methods": ["psmc"]}},
    }
    arguments = ("results/counts/g/edge.json", *write_config(tmp_path, config))
    done = command("workflow", *arguments, cwd=tmp_path)
    assert (done.returncode, "HTTP 404" in done.stderr) == (2, True)
    assert "(log: results/logs/download/g.log)" in done.stderr
    server.files["/g.txt"] = b"1 2\n2 3\n"
    done = command("workflow", *arguments, cwd=tmp_path)
    assert (done.returncode, "    edges: 2\n" in done.stderr) == (0, True), done.stderr
