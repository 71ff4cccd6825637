"""One tiny run of the workflow, and what a reader can do with the report that it leaves."""

import html
import json
import os
import re
import shlex
import shutil
import subprocess

import networkx as nx
import pandas as pd
import pytest
import yaml
from helpers import ROOT, assert_refused, command, plan_of, planned

import motifcut
from motifcut.study.display.report.content import Tally, claims_table, sections
from motifcut.study.engine.claims import SIZE, VALUE
from motifcut.study.engine.snakefile import full_limits
from motifcut.study.engine.specs import report_spec

TITLE = "<b>a&b_1%</b>"
REPORT, TABLE = "figures/demo/report.html", "figures/demo/comparison/comparison.tsv"
CONFIG = {
    "studies": ["comparison"],
    "datasets": {"own": {"url": "http://127.0.0.1/own.txt", "title": TITLE}},
    "comparison": {
        "datasets": ["own", "com-orkut"],
        "methods": ["psmc", "hsc"],
        "clique_sizes": [3],
        "models": [],
    },
}
ARGUMENTS = ("--configfile", "own.yaml", "--config", "mirror=my mirror")
PROBE = """<script>addEventListener("load", () => {
  const all = selector => [...document.querySelectorAll(selector)];
  document.documentElement.style.width = "360px";
  all("details").forEach(one => one.open = true);
  document.title = JSON.stringify({
    widths: all("img").map(image => image.naturalWidth),
    anchors: all("a[href^='#']").map(a => !!document.getElementById(a.hash.slice(1))),
    outside: all("[src], [href]").map(one => one.getAttribute("src") ?? one.getAttribute("href"))
      .filter(address => !/^(#|data:)/.test(address)),
    requests: performance.getEntriesByType("resource").map(entry => entry.name),
    cells: all("td").map(cell => cell.innerText),
    bold: all("b").length,
    width: document.body.scrollWidth,
  });
});</script>"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    (folder / "my mirror").mkdir()
    nx.write_edgelist(nx.barbell_graph(5, 0), folder / "my mirror/own.txt", data=False)
    (folder / "own.yaml").write_text(yaml.safe_dump(CONFIG))
    done = command("workflow", "--quiet", "all", *ARGUMENTS, cwd=folder)
    assert done.returncode == 0, done.stderr
    assert done.stderr.splitlines()[-1] == f"motifcut: the report is {REPORT}"
    assert "dataset own has no content check" in done.stderr
    assert '    nodes: 10\n    edges: 21\n    digest: "' in done.stderr
    return folder


@pytest.fixture
def moved(folder, tmp_path):
    return shutil.copytree(folder, tmp_path / "moved")


def test_the_report_names_every_exhibit_and_what_was_not_run(folder):
    page = (folder / REPORT).read_text()
    index = (folder / REPORT).with_name("README.md").read_text()
    for path in folder.glob("figures/demo/comparison/*.tsv"):
        assert f'id="comparison/{path.stem}"' in page
        assert f"(comparison/{path.name})" in index
    assert all((folder / "figures/demo" / to).is_file() for to in re.findall(r"]\((.*?)\)", index))
    assert "the mirror has no file com-orkut.ungraph.txt.gz" in page
    assert "The config asks for none of its jobs." in page
    assert "No claim is tested" not in page + index
    assert f"--force {TABLE} {shlex.join(ARGUMENTS)}" in html.unescape(page)


def test_papers_come_first_and_keep_the_claims_that_were_not_run():
    off = {"undirected": [], "directed": [], "detailed": [], "models": []}
    off |= {"seeding": [], "profiles": []}
    plan = plan_of({"studies": ["motifs", "mappr"], "mappr": off})
    work = report_spec(plan)["work"]
    mappr, motifs = sections(work | {"exhibits": list(work["skipped"])})
    assert (mappr.name, motifs.name, list(mappr.tally.verdicts)) == ("mappr", "motifs", ["not run"])
    table = claims_table([mappr])
    assert set(table["reason"]) == {"The config asks for none of its jobs."}
    assert {"study", "where", "published", "ours", "graphs_run", "graphs_in_paper"} < set(table)
    assert not mappr.tally.graphs_run
    assert "LFR" not in mappr.tally.graphs_in_papers != set()


def test_the_report_opens_with_the_findings(folder):
    figures = (folder / REPORT).parent
    (row,) = pd.read_csv(figures / "findings.tsv", sep="\t").itertuples()
    assert row.study == "comparison" and (figures / row.figure).is_file()
    assert TITLE in row.finding and "com-orkut" not in row.finding
    page, index = html.unescape((folder / REPORT).read_text()), (figures / "README.md").read_text()
    assert page.index(row.finding) < page.index("<img") < page.index("<section")
    assert index.index("Of 1 case") < index.index(f"({row.figure})") < index.index("## Comparison")


def test_a_graph_counts_once_and_checks_of_size_stand_apart():
    def claim(kind, run, *others):
        graphs = {"graphs_run": [run], "graphs_in_paper": [run, *others]}
        return {"kind": kind, "verdict": "partly reproduced"} | graphs

    tally = Tally([claim(VALUE, "a", "b", "LFR"), claim(VALUE, "a", "c"), claim(SIZE, "c", "d")])
    assert (tally.verdicts.total(), tally.size_checks.total()) == (2, 1)
    assert (tally.graphs_run, tally.graphs_in_papers) == ({"a"}, set("abcd"))


def test_the_report_loads_in_a_browser(folder, tmp_path):
    browser = shutil.which("chromium") or shutil.which("chromium-browser")
    if not browser:
        pytest.skip("Chromium is not installed")
    page = tmp_path / "alone.html"
    page.write_text((folder / REPORT).read_text() + PROBE)
    flags = ["--headless", "--no-first-run", f"--user-data-dir={tmp_path / 'profile'}"]
    off = ("gpu", "quic", "background-networking", "component-update", "sync")
    flags += [f"--disable-{name}" for name in off]
    flags += ["--host-resolver-rules=MAP * ~NOTFOUND", "--window-size=500,800"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        flags.append("--no-sandbox")
    line = [browser, *flags, "--dump-dom", page.as_uri()]
    shown = subprocess.run(line, capture_output=True, text=True, check=True, timeout=300).stdout
    seen = json.loads(html.unescape(re.search("<title>(.*?)</title>", shown)[1]))
    assert len(seen["widths"]) == len(list(folder.glob("figures/demo/*/*.png")))
    assert min(seen["widths"]) > 0
    assert set(seen["anchors"]) == {True}
    assert (seen["outside"], seen["requests"], seen["bold"]) == ([], [], 0)
    assert TITLE in seen["cells"]
    assert seen["width"] <= 360


def test_the_chain_reaches_the_download_after_a_move(moved):
    for name in (REPORT, TABLE, "figures/demo/README.md"):
        chain = motifcut.provenance(moved / name, verify=True)
        assert (chain.folder, {link.state for link in chain.links}) == (str(moved), {"intact"})
        sources = [(link.path, link.note) for link in chain.links if link.kind == "source"]
        assert sources == [("my mirror/own.txt", "http://127.0.0.1/own.txt")]


@pytest.mark.parametrize(
    "pattern",
    [
        REPORT,
        TABLE,
        "results/demo/runs/own/psmc/triangle/*.json",
        "results/demo/graphs/own/graph.mcg",
        "results/demo/graphs/own/graph.provenance.json",
        "my mirror/own.txt",
    ],
)
def test_verifying_names_any_file_of_the_chain(moved, pattern):
    file = next(moved.glob(pattern))
    for state, damage in (("changed", lambda: file.write_text("{")), ("missing", file.unlink)):
        damage()
        problems = motifcut.provenance(moved / REPORT, verify=True).problems
        assert [(moved / link.path, link.state) for link in problems] == [(file, state)]


def test_the_recorded_command_remakes_one_table(moved):
    (moved / TABLE).write_text("edited")
    done = command(*shlex.split(motifcut.provenance(moved / TABLE).command)[1:], cwd=moved)
    assert done.returncode == 0, done.stderr
    assert "the report is" not in done.stderr
    assert not motifcut.provenance(moved / TABLE, verify=True).problems


def test_another_spelling_of_the_config_reruns_nothing(folder):
    assert planned(folder, *ARGUMENTS, "random_seed=0") == []


def test_one_study_alone(tmp_path):
    rules = set(planned(tmp_path, "motifs"))
    assert {"motifs", "census", "figure"} <= rules
    assert not {"run_method", "report_page"} & rules


def test_the_full_scale_builds_its_job_graph(tmp_path):
    full = ("--configfile", "config/papers.yaml", "--config", "scale=full")
    assert {"download", "generate", "run_method", "report_page"} <= set(planned(tmp_path, *full))


def test_the_full_scale_keeps_only_the_users_limits(tmp_path):
    (tmp_path / "own.yaml").write_text("limits: {memory_mb: 7}")
    files = [ROOT / "config/papers.yaml", tmp_path / "own.yaml"]
    assert full_limits(files, ROOT / "config") == {"seconds": None, "memory_mb": 7}


def test_a_users_readme_is_not_replaced(tmp_path):
    (tmp_path / "README.md").write_text("mine")
    assert_refused(command("workflow", "--config", "figures=.", cwd=tmp_path), "would replace")
