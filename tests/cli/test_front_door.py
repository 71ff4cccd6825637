"""What editors, type checkers and `help` see of the package."""

import doctest
import inspect
import re
import runpy
import subprocess
import sys
from dataclasses import fields
from typing import get_args

import pytest
from helpers import ROOT

import motifcut
from motifcut.api.keywords import Common, GraphFormat
from motifcut.io.dispatch import FORMATS
from motifcut.io.options import ReadOptions
from motifcut.method.papers import PAPERS
from motifcut.method.registry import METHODS

MISTAKES = [
    'motifcut.pmsc("g")',
    'motifcut.psmc("g", as_prnted=True)',
    'motifcut.psmc("g", as_printed=3)',
    'motifcut.psmc("g", seed_node=1)',
    'motifcut.psmc("g", scope="largets")',
    'motifcut.psmc("g").conductanse',
    'motifcut.mappr("g").clusters[0].sise',
    'motifcut.run("mappr", "g", sweep="frist")',
    'motifcut.read_graph("g", format="grahpml")',
    'motifcut.read_graph("g").node_cuont',
    'motifcut.count("g", thraeds=2)',
    'motifcut.generate("lfr", 100, mixxing=0.1)',
]


def test_the_stub_and_the_reference_are_up_to_date():
    for path, text in runpy.run_path(str(ROOT / "docs/generate.py"))["generated"]().items():
        assert path.read_text() == text, f"{path.name} is out of date: run `make docs`"


def test_the_typed_keywords_are_the_real_ones():
    assert get_args(GraphFormat) == tuple(FORMATS)
    assert {field.name for field in fields(ReadOptions)} <= set(Common.__annotations__)


def test_mypy_accepts_the_manual_and_refuses_each_mistake(tmp_path):
    pytest.importorskip("mypy")
    for page in (ROOT / "README.md", *ROOT.glob("docs/*.md")):
        blocks = re.findall(r"```python\n(import motifcut\n.*?)```", page.read_text(), re.DOTALL)
        for number, block in enumerate(blocks):
            (tmp_path / f"{page.stem}_{number}.py").write_text(block)
    assert len(list(tmp_path.iterdir())) >= 3
    (tmp_path / "mistakes.py").write_text("\n".join(["import motifcut", *MISTAKES]))
    line = [sys.executable, "-m", "mypy", "--disable-error-code=import-untyped", "."]
    report = subprocess.run(line, cwd=tmp_path, capture_output=True, text=True, check=False).stdout
    refused = set(re.findall(r"^(\S+):(\d+): error", report, re.MULTILINE))
    assert refused == {("mistakes.py", str(line + 2)) for line in range(len(MISTAKES))}, report


@pytest.mark.parametrize("name", METHODS)
def test_help_gives_the_parameters_an_example_that_runs_and_the_paper(name):
    function = getattr(motifcut, METHODS[name].python_name)
    for parameter in inspect.signature(function).parameters:
        assert re.search(rf"^(\*\*)?{parameter}\b", function.__doc__, re.MULTILINE)
    assert ("seed_node" in function.__doc__) == (METHODS[name].kind == "local")
    assert (name in PAPERS) != name.startswith("best")
    example = doctest.DocTestParser().get_doctest(function.__doc__, {}, name, None, 0)
    assert doctest.DocTestRunner().run(example) == (0, 4)


def test_importing_loads_no_library():
    code = "import motifcut, sys; motifcut.mappr; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
