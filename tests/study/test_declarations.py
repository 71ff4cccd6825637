"""What the types and the rules declare is what the config and the code have."""

import re
import subprocess
import sys
from importlib import import_module

import pytest
import yaml
from helpers import ROOT, plan_of

from motifcut.study.engine.config import complete
from motifcut.study.engine.paths import job_path
from motifcut.study.engine.tasks import basic, load_task, task_name
from motifcut.study.experiments.grid import Experiment

PAPERS = ("psmc", "mappr", "lmchgp", "smgp", "mogc")
RULES = "".join(path.read_text() for path in sorted(ROOT.glob("rules/*.smk")))


@pytest.mark.parametrize("study", [*PAPERS, "beyond", "comparison", "motifs"])
def test_a_studys_settings_are_the_keys_of_its_config(study):
    home = f"papers.{study}.jobs" if study in PAPERS else f"experiments.{study}"
    declared = import_module(f"motifcut.study.{home}").Settings.__required_keys__
    assert declared == complete({}, ROOT / "config")[study].keys()


def test_an_experiment_has_the_keys_of_the_schema():
    schema = yaml.safe_load((ROOT / "config/schema.yaml").read_text())["$defs"]["experiment"]
    assert Experiment.__annotations__.keys() == schema["properties"].keys()


def test_the_steps_and_tasks_that_rules_name_exist():
    steps = re.findall(r"\{params.step\} (\S+)", RULES)
    tasks = re.findall(r"([\w/]+)\.py:(\w+)", RULES)
    assert len(steps) == RULES.count("shell:") and tasks
    assert all(callable(import_module(step).run) for step in steps)
    for file, name in tasks:
        assert callable(getattr(import_module(f"motifcut.study.{file.replace('/', '.')}"), name))


def test_a_task_has_one_name_whether_or_not_it_is_loaded():
    plan = plan_of(yaml.safe_load((ROOT / "config/papers.yaml").read_text()))
    names = {task_name(job.task) for job in plan.jobs.values()}
    assert {"run", "count", "local.queries", "psmc.across", "shards.count_shard"} <= names
    assert {task_name(load_task(name)) for name in names} == names
    job = plan.catalogue.job("karate", basic.count, motif="wedge")
    assert job_path(job) == "counts/karate/wedge.json"


def test_planning_the_demo_loads_no_task():
    code = """import sys
from motifcut.api.workflow import workflow_folder
from motifcut.study.engine.config import complete
from motifcut.study.engine.plan import Plan
assert Plan(complete({}, workflow_folder() / "config")).jobs
print([name for name in sys.modules if name == "numba" or ".tasks." in name])"""
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "[]\n"
