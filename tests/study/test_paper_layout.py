"""Every paper's folder has the same files, and an exhibit is named after its function."""

import ast
from importlib import import_module
from pathlib import Path

import pytest

from motifcut.api.workflow import workflow_folder
from motifcut.study import papers
from motifcut.study.engine.config import complete
from motifcut.study.engine.jobs import Catalogue

FOLDER = Path(papers.__file__).parent
REQUIRED = {"__init__.py", "jobs.py", "tables.py", "figures.py", "claims.py"}
OPTIONAL = {"tasks.py", "rows.py", "rules.py", "findings.py"}

pytestmark = pytest.mark.parametrize("paper", ["psmc", "mappr", "lmchgp", "smgp", "mogc"])


def module(paper, name):
    return import_module(f"{papers.__name__}.{paper}.{name}")


def test_a_paper_has_the_usual_files(paper):
    assert {path.name for path in (FOLDER / paper).glob("*.py")} - OPTIONAL == REQUIRED
    assert module(paper, "claims").CITATION


def test_the_package_holds_only_a_docstring(paper):
    """A job's process imports it on the way to `tasks.py`."""
    tree = ast.parse((FOLDER / paper / "__init__.py").read_bytes())
    assert ast.get_docstring(tree) and len(tree.body) == 1


@pytest.mark.parametrize("kind", ["tables", "figures"])
def test_exhibits_and_claims_are_named_after_their_functions(paper, kind):
    config = complete({}, workflow_folder() / "config")
    graphs = Catalogue(config["datasets"], config["random_seed"])
    functions = getattr(module(paper, kind), kind.upper())
    assert functions
    for function in functions:
        exhibit = function(config[paper], graphs)
        assert exhibit.name == function.__name__.replace("_", "-")
        assert bool(exhibit.draw) == (kind == "figures")
        claims = vars(module(paper, "claims"))
        if function.__name__ in claims:  # these depend on the settings
            expected = claims[function.__name__](config[paper])
        else:
            expected = claims.get(function.__name__.upper(), ())
        assert [claim.text for claim in exhibit.claims] == [claim.text for claim in expected]
