"""A program in an environment of its own, against stand-ins for conda and Apptainer."""

import json
import os
import sys

import pytest
from helpers import assert_refused, command, planned, write_config

TOOLS = {
    "micromamba": """while [ "$1" != --prefix ]; do shift; done
        grep -q broken "$4" && exit 1
        mkdir -p "$2/bin" "$2/conda-meta" "$2/etc/conda/activate.d"
        touch "$2/conda-meta/numpy-1.0-0.json"
        echo 'export ANSWER="0 1 2"' > "$2/etc/conda/activate.d/a.sh"
        printf '#!/bin/bash\necho $ANSWER > $2; echo $3 > threads' > "$2/bin/only-here"
        chmod +x "$2/bin/only-here" """,
    "apptainer": """[ "$1" = pull ] && { echo image > "$3"; exit; }
        [ "$1" = exec ] && [ -f "$6" ] && [ "$7" = only-here ] && echo 0 1 2 > "$9" """,
}


@pytest.fixture
def run(tmp_path):
    (tools := tmp_path / "tools").mkdir()
    for name, text in TOOLS.items():
        (tools / name).write_text(f"#!/bin/bash\n{text}\n")
        (tools / name).chmod(0o755)
    environment = os.environ | {"PATH": f"{tools}{os.pathsep}{os.environ['PATH']}"}

    def run(how=None, **own):
        program = {"kind": "whole", "command": "only-here {graph} {output} {threads}"} | own
        experiment = {"datasets": ["karate"], "methods": ["p"]}
        config = {"programs": {"p": program}, "experiments": {"e": experiment}}
        arguments = ("results/runs/karate/p/triangle/default.json", "--cores=2")
        arguments += write_config(tmp_path, config)
        if how:
            return how(tmp_path, *arguments, env=environment)
        return command("workflow", *arguments, cwd=tmp_path, env=environment)

    return run


def provenance_in(folder):
    (path,) = folder.glob("results/runs/karate/p/triangle/*.json")
    record = json.loads(path.read_text())
    assert record["status"] == "done", record["message"]
    return record["provenance"]


def test_a_program_runs_in_its_conda_environment_which_is_recorded(run, tmp_path):
    (tmp_path / "env.yaml").write_text("dependencies: [numpy]\n")
    done = run(conda="env.yaml", threads=2)
    assert done.returncode == 0, done.stderr
    made = provenance_in(tmp_path)
    assert (made["environment"], made["libraries"]) == ({"conda": "env.yaml"}, {"numpy": "1.0"})
    assert (tmp_path / "threads").read_text() == "2\n"
    assert run(planned, conda="env.yaml", threads=2, resources={"runtime": 5}) == []

    (tmp_path / "env.yaml").write_text("dependencies: [broken]\n")
    done = run(conda="env.yaml", threads=2)
    assert (done.returncode, "environment env.yaml failed" in done.stderr) == (2, True)
    assert provenance_in(tmp_path) == made


def test_a_program_runs_in_its_container(run, tmp_path):
    done = run(container="docker://127.0.0.1/image")
    assert done.returncode == 0, done.stderr
    assert provenance_in(tmp_path)["libraries"].keys() == {"image"}


def test_what_a_program_lacks_is_named_before_anything_runs(run, tmp_path):
    assert_refused(run(), "there is no program 'only-here'")
    assert_refused(run(conda="gone.yaml"), "there is no gone.yaml")
    assert not (tmp_path / "results").exists()


def test_an_import_that_is_not_watched_gets_a_warning(run, tmp_path):
    (tmp_path / "main.py").write_text("import json, helper\n")
    (tmp_path / "helper.py").write_text("")
    line = f"{sys.executable} main.py {{graph}} {{output}}"

    def dry(folder, *arguments, **keywords):
        return command("workflow", "--dry-run", *arguments, cwd=folder, **keywords).stderr

    assert "main.py imports helper.py" in run(dry, command=line)
    assert "imports" not in run(dry, command=line, files=["helper.py"])
