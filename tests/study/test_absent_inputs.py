"""Finished work outlives its inputs: a moved file, a wiped store, a referee's empty folder."""

import json
import shlex
import shutil
import zipfile

import networkx as nx
import pytest
from helpers import ROOT, assert_refused, command, planned, write_config

import motifcut

FIGURE = "figures/e/conductance.png"
SCRIPT = "import sys\nopen('calls', 'a').write('x')\nopen(sys.argv[2], 'w').write('0 1 2')\n"
CONFIG = {
    "mirror": "mirror",
    "datasets": {"g": {"path": "g.txt"}, "m": {"url": "http://127.0.0.1/m.txt"}},
    "programs": {"p": {"kind": "whole", "command": "python p.py {graph} {output}"}},
    "experiments": {"e": {"datasets": ["g", "m"], "methods": ["psmc", "p"]}},
}


def run(folder, *arguments, **changes):
    return command(
        "workflow", FIGURE, *arguments, *write_config(folder, CONFIG | changes), cwd=folder
    )


def finished(folder):
    paths = [*folder.glob("results/runs/**/*.json"), *folder.glob("results/graphs/*/*.mcg")]
    return {path.relative_to(folder): path.read_bytes() for path in [*paths, folder / "calls"]}


@pytest.fixture(scope="module")
def first_run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("first")
    (folder / "mirror").mkdir()
    (folder / "p.py").write_text(SCRIPT)
    nx.write_edgelist(nx.karate_club_graph(), folder / "g.txt", data=False)
    nx.write_edgelist(nx.ring_of_cliques(3, 4), folder / "mirror/m.txt", data=False)
    done = run(folder)
    assert done.returncode == 0, done.stderr
    return folder


@pytest.fixture
def folder(first_run, tmp_path):
    return shutil.copytree(first_run, tmp_path / "copy")


def test_a_file_that_is_moved_away_costs_nothing(folder):
    before = finished(folder)
    (folder / "g.txt").unlink()
    shutil.rmtree(folder / "mirror")
    (folder / FIGURE).unlink()
    done = run(folder)
    assert (done.returncode, finished(folder)) == (0, before), done.stderr
    assert "there is no file g.txt; what is finished is kept" in done.stderr
    assert "not run" not in (folder / FIGURE).with_suffix(".tsv").read_text()
    other = CONFIG["datasets"] | {"g": {"path": "g.txt", "read": {"header": True}}}
    assert_refused(run(folder, datasets=other), "it cannot be read again")


def test_results_without_their_stores_outlive_even_a_forced_run(folder):
    for name in ("mirror", "results/graphs", "results/downloads", ".snakemake"):
        shutil.rmtree(folder / name)
    for name in ("g.txt", "p.py"):
        (folder / name).unlink()
    before = finished(folder)
    done = run(folder, limits={"seconds": 60})
    assert (done.returncode, finished(folder)) == (0, before), done.stderr
    assert "out of date among them" in done.stderr
    assert (run(folder, "--forceall").returncode, finished(folder)) == (2, before)


def test_a_file_that_no_longer_reads_fails_the_run_and_replaces_nothing(folder):
    before, edges = finished(folder), (folder / "g.txt").read_text()
    (folder / "g.txt").write_text("")
    done = run(folder)
    assert (done.returncode, finished(folder)) == (2, before)
    assert "its earlier store and results are kept" in done.stderr
    (folder / "g.txt").write_text(edges)
    assert (run(folder).returncode, finished(folder)) == (0, before)


def test_jobs_follow_the_content_of_a_store(folder):
    before = finished(folder)
    (folder / "mirror").rename(folder / "moved")
    arguments = write_config(folder, CONFIG | {"mirror": "moved"})
    assert set(planned(folder, FIGURE, *arguments)) == {"download"}
    (folder / "g.txt").write_text("# the same edges\n" + (folder / "g.txt").read_text())
    assert "as g.txt has changed" in run(folder, "--dry-run", mirror="moved").stderr
    assert (run(folder, mirror="moved").returncode, finished(folder)) == (0, before)
    assert not motifcut.provenance(folder / FIGURE, verify=True).problems

    (folder / "g.txt").write_text((folder / "g.txt").read_text() + "0 9\n")
    assert run(folder, mirror="moved").returncode == 0
    changed = {
        path.parts[2]
        for path, old in finished(folder).items()
        if old != before[path] and path.name != "calls"
    }
    assert (changed, (folder / "calls").read_text()) == ({"g"}, "xxx")
    assert run(folder, "--forcerun", "run_program", mirror="moved").returncode == 0
    assert (folder / "calls").read_text() == "xxxxx"


def assert_remade_from_a_bundle(figure, empty):
    done = command("provenance", figure, "--bundle", bundle := empty.with_suffix(".zip"))
    assert done.returncode == 0, done.stderr
    with zipfile.ZipFile(bundle) as archive:
        archive.extractall(empty)
    assert not [*empty.rglob("*.mcg"), *empty.rglob("g.txt")]
    name = json.loads((empty / "motifcut-bundle.json").read_text())["file"]
    chain = motifcut.provenance(empty / name, verify=True)
    assert (chain.problems, "left out" in {link.state for link in chain.links}) == ((), True)
    (empty / name).unlink()
    done = command(*shlex.split(chain.command)[1:], cwd=empty)
    assert done.returncode == 0, done.stderr
    assert (empty / name).read_bytes() == figure.read_bytes()
    assert not (empty / "calls").exists()
    assert command("provenance", empty / name, "--verify").returncode == 0


def test_a_bundle_remakes_its_figure(folder, tmp_path):
    assert_remade_from_a_bundle(folder / FIGURE, empty := tmp_path / "empty")
    (empty / "p.py").write_text("")
    assert "changed: p.py" in command("provenance", empty / FIGURE, "--verify").stdout
    assert_refused(command("provenance", empty / FIGURE, "--bundle", tmp_path / "b.zip"), "p.py")


def test_under_a_module_a_rule_builds_the_program_and_the_command_remakes(tmp_path):
    (folder := tmp_path / "own").mkdir()
    (folder / "source.py").write_text(f"#!/usr/bin/env python\n{SCRIPT}")
    config = {
        "results": str(tmp_path / "elsewhere"),
        "programs": {"p": {"kind": "whole", "command": "./built {graph} {output}"}},
        "experiments": {"e": {"datasets": ["karate"], "methods": ["p"]}},
    }
    (folder / "Snakefile").write_text(f"""
module clustering:
    snakefile: {str(ROOT / "Snakefile")!r}
    config: {config!r}
    prefix: "sub"

use rule * from clustering as clustering_*

rule build:
    input: "source.py"
    output: "built"
    shell: "install {{input}} {{output}}"
""")
    figure = folder / "sub" / FIGURE
    done = command("workflow", f"sub/{FIGURE}", "--snakefile", "Snakefile", cwd=folder)
    assert done.returncode == 0, done.stderr
    chain, drawn = motifcut.provenance(figure), figure.read_bytes()
    figure.unlink()
    assert command(*shlex.split(chain.command)[1:], cwd=folder).returncode == 0
    assert (figure.read_bytes(), (folder / "calls").read_text()) == (drawn, "x")
    assert_remade_from_a_bundle(figure, tmp_path / "empty")
