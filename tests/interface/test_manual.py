"""The manual's examples, run as they are written."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest
from helpers import ROOT
from PIL import Image

PATH = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
WORM = "worm.csv"


def blocks(page):
    return re.findall(r"```(\w+)\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)


def run(line, folder, **environment):
    settings = os.environ | {"PATH": PATH} | environment
    done = subprocess.run(
        line, cwd=folder, env=settings, capture_output=True, text=True, check=False
    )
    assert done.returncode == 0, (line, done.stderr)
    return done.stdout


def run_console(text, folder, **environment):
    """Output that is shown must match. A line of `…` stands for any lines."""
    for line, shown in re.findall(r"^\$ (.*)\n((?:[^$].*\n)*)", text, re.MULTILINE):
        if not line.startswith("pip "):
            printed = run(["bash", "-c", line], folder, **environment)
            pattern = re.escape(shown).replace(re.escape("…\n"), r"(.*\n)*")
            assert not shown or re.fullmatch(pattern, printed), (line, printed)


@pytest.mark.parametrize("page", ["README.md", "docs/tutorial.md", "docs/concepts.md"])
def test_the_examples_run(page, tmp_path):
    if page == "README.md":  # it speaks of the reader's own file
        (tmp_path / "edges.csv").write_text(
            "from,to\nAlice,Bo\nBo,Cy\nCy,Alice\nCy,Di\nDi,Ed\nEd,Flo\nFlo,Di\nCy,Ed\n"
        )
    for kind, text in blocks(page):
        if kind != "console":
            run([sys.executable, "-c", text], tmp_path)
        elif WORM not in text:
            run_console(text, tmp_path)
    if "--plot" in (ROOT / page).read_text():
        assert (tmp_path / "cluster.png").read_bytes().startswith(b"\x89PNG")


def test_the_tutorial_on_the_connectome(real_data, tmp_path):
    shutil.copy(real_data / "data/weighted/c-elegans.edges.csv", tmp_path / WORM)
    for _, text in blocks("docs/tutorial.md"):
        if WORM in text:
            run_console(text, tmp_path)
    crossing = pd.read_csv(tmp_path / "crossing.tsv", sep="\t")
    assert crossing["weight"].sum() == pytest.approx(2911, abs=0.01)


def test_the_experiments_run_as_the_manual_says(tmp_path):
    """A block whose first line is a comment with a file's name is that file."""
    for kind, text in blocks("docs/experiments.md"):
        if kind == "console":
            run_console(text, tmp_path)
        elif named := re.match(r"# (\S+)\n", text):
            (tmp_path / named[1]).write_text(text)
    runs = pd.read_csv(tmp_path / "out/first/runs.tsv", sep="\t")
    assert (len(runs), set(runs["status"])) == (10, {"done"})
    assert Image.open(tmp_path / "out/first/trade-off.png").width == 990
    sweep = pd.read_csv(tmp_path / "figures/mixing/runs.tsv", sep="\t")
    by_mixing = sweep.groupby("mixing")["nmi"].mean()
    assert by_mixing[0.1] > 0.9 > by_mixing[0.6]
    assert sweep.groupby("mixing")["modularity"].nunique().min() == 2  # a new graph each repeat
    assert (tmp_path / "figures/mixing/nmi-by-mixing.png").exists()
    compared = pd.read_csv(tmp_path / "compare-graph/compare/runs.tsv", sep="\t")
    assert set(compared["kind"]) == {"whole", "local"}


def test_a_method_can_be_added_as_the_manual_says(tmp_path):
    _, (_, source), (_, entry), (_, session) = blocks("docs/development.md")
    package = shutil.copytree(ROOT / "src/motifcut", tmp_path / "src/motifcut")
    (package / "method/whole/by_degree.py").write_text(source)
    registry = package / "method/registry.py"
    registry.write_text(registry.read_text().replace("_WHOLE = (\n", f"_WHOLE = (\n{entry}"))
    run_console(session, tmp_path, PYTHONPATH=str(package.parent))


def test_links_between_pages_lead_somewhere():
    for page in (ROOT / "README.md", *ROOT.glob("docs/*.md")):
        for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
            path = page.parent / target if target else page
            assert path.exists(), (page, target)
            if anchor:
                titles = re.findall(r"^#+ (.*)", path.read_text(), re.MULTILINE)
                slugs = [re.sub(r"[^\w -]", "", one).lower().replace(" ", "-") for one in titles]
                assert anchor in slugs, (page, anchor)
