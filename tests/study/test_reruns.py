"""What runs again after a change, in a copy of the project whose code the tests may edit."""

import json
import os
import shutil
from contextlib import contextmanager

import pandas as pd
import pytest
from helpers import command, copy_of_the_project, planned, write_config

from motifcut.study.engine.dependencies import dependencies, why_stale

FIGURE = "figures/e/conductance.png"
CONFIG = {
    "datasets": {"g": {"path": "g.txt"}},
    "experiments": {"e": {"datasets": ["g"], "motifs": ["clique4"], "methods": ["psmc"]}},
}
EDGES = "".join(f"{u} {v}\n" for u in range(9) for v in range(u) if u - v < 4)


class Project:
    def __init__(self, folder):
        self.code, self.folder = folder / "code", folder / "work"
        self.environment = copy_of_the_project(self.code)
        self.folder.mkdir()
        (self.folder / "g.txt").write_text(EDGES)

    def run(self, *targets, **changes):
        arguments = write_config(self.folder, CONFIG | changes)
        return command("workflow", *targets, *arguments, cwd=self.folder, env=self.environment)

    def planned(self, target=FIGURE, **changes):
        arguments = write_config(self.folder, CONFIG | changes)
        return set(planned(self.folder, target, *arguments, env=self.environment))

    @contextmanager
    def edited(self, module, old="\n", new="\nEDITED = True\n"):
        path = self.code / "src/motifcut" / module
        source = path.read_text()
        before, found, after = source.rpartition(old)
        assert found
        path.write_text(before + new + after)
        yield
        path.write_text(source)


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("reruns"))
    done = project.run(FIGURE)
    assert done.returncode == 0, done.stderr
    return project


def test_a_change_in_any_layer_plans_the_job_again(project):
    assert project.planned() == set()
    for module in (
        "runtime/threads.py",
        "io/formats/edge_list.py",  # loaded by name, and only by the graph's step
        "motif/cliques/pivoting.py",
        "cuts/conductance.py",
        "scores/f1.py",
        "method/whole/psmc.py",
        "results/result.py",
        "api/clustering.py",  # which is imported as `from motifcut.api import clustering`
        "study/engine/tasks/basic.py",
    ):
        with project.edited(module):
            assert "run_method" in project.planned(), module
    with project.edited("scores/f1.py"):
        assert "as scores/f1.py has changed: g, psmc" in project.run(FIGURE, "--dry-run").stderr
    with project.edited(
        "method/registry.py", '"as_printed", bool, False', '"as_printed", bool, True'
    ):
        assert "run_method" in project.planned()
    assert "run_method" in project.planned(limits={"seconds": 1})

    graph = project.folder / "g.txt"
    stat = graph.stat()
    graph.write_text(EDGES + "0 8\n")
    os.utime(graph, (1, 1))
    assert "store" in project.planned()
    graph.write_text(EDGES)
    os.utime(graph, ns=(stat.st_atime_ns, stat.st_mtime_ns))


def test_what_cannot_change_a_result_runs_no_method(project, tmp_path):
    assert project.planned(style={"font_size": 12, "font": "serif", "dpi": 200}) == {"figure"}
    with (
        project.edited("plots/style.py", '"font.size": 9', '"font.size": 10'),
        project.edited("study/experiments/measures.py", "lower is better", "lower wins"),
        project.edited("method/registry.py", "Peel nodes by motif resident", "Peel nodes"),
        project.edited("method/whole/hsc.py"),
        project.edited("io/export.py", new="\n# A comment.\n"),
        project.edited("method/whole/psmc.py", '"""', 'More words."""'),
    ):
        assert project.planned() == {"figure"}
    assert project.planned(limits={"seconds": 999, "memory_mb": 9999}) == set()

    moved = shutil.copytree(project.code, tmp_path / "another path")
    environment = project.environment | {"PYTHONPATH": str(moved / "src")}
    arguments = write_config(project.folder, CONFIG)
    assert planned(project.folder, FIGURE, *arguments, env=environment) == []


def test_a_limit_that_was_reached_holds_until_it_or_the_machine_changes():
    def spec(seconds, cores):
        return {"work": {}, "conditions": {"limits": {"seconds": seconds}, "machine": cores}}

    record = {"status": "time limit", "basis": dependencies(spec(5, 2)) | {"code": {}}}
    record["basis"]["limits_reached"] = ["time"]
    stale = [why_stale(record, spec(*now), same_libraries=True) for now in ((5, 2), (6, 2), (5, 4))]
    assert list(map(bool, stale)) == [False, True, True]
    record["basis"]["libraries"]["numpy"] = "1.0"
    assert why_stale(record, spec(5, 2), same_libraries=True) == "numpy has another version"


def test_a_method_that_crashes_is_a_row_an_error_and_tried_again(tmp_path):
    project, table = Project(tmp_path), "figures/e/runs.tsv"
    methods = ["psmc", "kcore", "densest", "psmc-plus"]
    experiments = {"e": {"datasets": ["g"], "motifs": ["diamond"], "methods": methods}}
    segfault = "\ndef kcore(scope):\n    import ctypes\n    ctypes.string_at(0)\n"
    with (
        project.edited("method/whole/psmc.py", new="\ndef psmc(scope, **_):\n    return 1 / 0\n"),
        project.edited("method/whole/kcore.py", new=segfault),
    ):
        done = project.run(table, experiments=experiments)
        runs = pd.read_csv(project.folder / table, sep="\t")
        assert runs["status"].tolist() == ["failed", "failed", "done", "not applicable"]
        assert done.returncode == 1
        assert "ZeroDivisionError" in done.stderr
        assert "Segmentation fault" in done.stderr
        assert "(log: results/logs/runs/g/kcore/diamond/" in done.stderr
        (record,) = project.folder.glob("results/runs/g/psmc/diamond/*.json")
        target = str(record.relative_to(project.folder))
        assert project.planned(target, experiments=experiments) == {"run_method"}
    done = project.run(table, experiments=experiments)
    assert done.returncode == 0, done.stderr
    assert json.loads(record.read_text())["status"] == "done"
