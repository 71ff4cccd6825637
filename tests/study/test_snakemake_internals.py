"""Each thing that `snakemake_internals.py` assumes, held against the installed Snakemake."""

import json
import re
import subprocess
import sys
import tomllib
from importlib.metadata import version

import pytest
from helpers import ROOT
from packaging.requirements import Requirement

PROBE = """
import json
from pathlib import Path
from motifcut.study.engine.snakemake_internals import Snakemake, quieten

ours = Snakemake(workflow)
seen = {"prefixed": ours.prefixed("results/"), "progress": [], "idle": []}
quieten(lambda *steps: seen["progress"].append(steps), lambda: seen["idle"].append(True))


def look(_):
    seen.update({key: value for key, value in vars(ours).items() if key != "_workflow"})
    seen["made"] = [ours.has_rule_for(Path(name)) for name in ("sub/made.txt", "other.txt")]
    seen["usual"] = list(map(ours.default_resource, ("slurm_partition", "qos", "gpus", "tries")))
    seen["most"] = [ours.most_of_resource(name) for name in ("mem_mb", "runtime")]
    seen.update(retries=ours.retries(), cluster=ours.is_for_a_cluster(), forced=ours.forced())
    return []


def drop_rate_limit():
    before = workflow.scheduler.job_rate_limiter
    ours.drop_rate_limit()
    seen["rate_limited"] = [before is not None, workflow.scheduler.job_rate_limiter is not None]


if ours.is_main_process:
    __import__("atexit").register(lambda: Path("seen").write_text(json.dumps(seen, default=str)))

rule make:
    input: look
    output: "made.txt"
    shell: "touch {output}"
"""
MAIN = """
module probe:
    snakefile: "probe.smk"
    prefix: "sub"

use rule * from probe

onstart:
    probe.drop_rate_limit()
"""


def probe(folder, *arguments):
    (folder / "probe.smk").write_text(PROBE)
    (folder / "Snakefile").write_text(MAIN)
    (folder / "mine.yaml").write_text("a: 1\n")
    line = [sys.executable, "-m", "snakemake", "sub/made.txt", "--cores=1", *arguments]
    done = subprocess.run(line, cwd=folder, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return json.loads((folder / "seen").read_text()) | {"screen": done.stdout + done.stderr}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("internals").resolve()


@pytest.fixture(scope="module")
def run(folder):
    return probe(
        folder,
        *("--force", "--retries=2", "--max-threads=3", "--resources", "mem_mb=700"),
        *("--default-resources", "slurm_partition=large-1", "qos='a b'", "gpus=2", "tries=attempt"),
        *("--configfile", "mine.yaml", "--config", "size=2"),
    )


def test_the_workflow_object_holds_the_command_line(run, folder):
    assert run["snakefile"] == str(folder / "Snakefile")
    assert (run["config_files"], run["config_arguments"]) == (
        [str(folder / "mine.yaml")],
        ["size=2"],
    )
    assert (run["is_main_process"], run["is_dry_run"], run["uses_conda"]) == (True, False, False)
    assert (run["forced"], run["retries"], run["cluster"]) == (["sub/made.txt"], 2, False)


def test_resources_give_their_plain_values(run):
    assert run["usual"] == ["large-1", "a b", 2, None]
    assert (run["most"], run["max_threads"]) == ([700, None], 3)


def test_a_module_can_ask_for_its_prefix_and_for_the_importers_rules(run):
    assert (run["prefixed"].rstrip("/"), run["made"]) == ("sub/results", [True, False])


def test_the_scheduler_starts_with_a_rate_limit_that_can_be_dropped(run):
    assert run["rate_limited"] == [True, False]


def test_the_log_tells_progress_and_idleness_and_can_be_filtered(run, folder):
    assert (run["progress"], run["idle"]) == ([[1, 1]], [])
    assert "rule make" not in run["screen"]
    assert probe(folder)["idle"] == [True]


def test_a_dry_run_with_jobs_is_meant_for_a_cluster(tmp_path):
    seen = probe(tmp_path, "--dry-run", "--jobs=5", "--forceall")
    assert (seen["is_dry_run"], seen["cluster"], seen["forced"]) == (True, True, True)


def test_the_version_is_bounded_and_no_other_file_looks_inside():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    (bounds,) = (one.specifier for one in map(Requirement, listed) if one.name == "snakemake")
    assert version("snakemake") in bounds
    assert {bound.operator for bound in bounds} == {">=", "<"}
    inside = re.compile(r"\.\w+_settings\.|\.scheduler\b|snakemake\.(logging|workflow)\b")
    files = [*(ROOT / "src/motifcut").rglob("*.py"), *ROOT.glob("rules/*.smk"), ROOT / "Snakefile"]
    looking = [path.name for path in files if inside.search(path.read_text())]
    assert looking == ["snakemake_internals.py"]
