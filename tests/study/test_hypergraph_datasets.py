"""Hypergraphs in experiments and in `compare`."""

import pandas as pd
import pytest
import yaml
from helpers import ROOT, command, hypergraph_of, random_groups, write_config

import motifcut
from motifcut.study.engine.config import complete
from motifcut.study.engine.plan import Plan
from motifcut.study.engine.tasks import basic
from motifcut.study.experiments.compare import write_comparison

GROUPS, WEIGHTS = random_groups(2, 30, "fractional")
SCRIPT = """
import shutil, sys
shutil.copy(sys.argv[1], "given.hgr")
open(sys.argv[2], "w").write("0 1 2 3 4")
"""


def test_an_experiment_scores_ours_and_a_program_and_names_what_cannot_run(tmp_path):
    graph = hypergraph_of(30, GROUPS, WEIGHTS)
    motifcut.write_graph(graph, tmp_path / "groups.csv")
    (tmp_path / "five.py").write_text(SCRIPT)
    read = {"hypergraph": True, "weighted": True}
    config = {
        "datasets": {"h": {"path": "groups.csv", "read": read, "hyperedges": len(GROUPS)}},
        "programs": {"five": {"kind": "whole", "command": "python five.py {graph} {output}"}},
        "experiments": {"e": {"datasets": ["h"], "methods": ["psmc", "mappr", "mwlp", "five"]}},
    }
    table = "figures/e/runs.tsv"
    done = command("workflow", table, *write_config(tmp_path, config), cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    runs = pd.read_csv(tmp_path / table, sep="\t").set_index("method")
    assert runs["status"].tolist() == ["done", "done", "not applicable", "done"]
    assert set(runs["motif"]) == {"hyperedge"}
    expected = motifcut.psmc(graph).conductance, motifcut.score(graph, range(5)).conductance
    assert runs.loc[["psmc", "five"], "conductance"].tolist() == pytest.approx(expected)
    given = motifcut.read_graph(tmp_path / "given.hgr", weighted=True).hyperedges
    assert given.members.tolist() == graph.hyperedges.members.tolist()
    assert given.weights / given.weights.sum() == pytest.approx(WEIGHTS / WEIGHTS.sum(), 1e-4)
    chain = motifcut.provenance(tmp_path / table, verify=True)
    assert not chain.problems
    assert f"30 nodes, {len(GROUPS)} hyperedges" in [link.note for link in chain.links]


def test_a_hypergraph_that_the_config_does_not_declare_names_the_remedy():
    with pytest.raises(motifcut.InputError, match="hypergraph: true"):
        basic.run(hypergraph_of(30, GROUPS), None, method="psmc", motif="triangle")


@pytest.mark.parametrize("name", ["a.hgr", "a.hif.json", "a.mcg", "a.txt"])
def test_compare_knows_a_hypergraph_by_its_content(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    motifcut.write_graph(hypergraph_of(30, GROUPS), name)
    path = str((tmp_path / name).rename(name.replace(".hif", "")))
    unset = dict.fromkeys(("truth", "truth_format", "truth_column", "time_limit", "name"))
    settings = {"method": ["hsc"], "seeds": 1, "repeats": 1, **unset}
    config = yaml.safe_load(write_comparison(path, motif=[], **settings).read_text())
    assert config["datasets"]["a"]["read"] == {"hypergraph": True}
    assert "motifs" not in config["experiments"]["compare"]
    with pytest.raises(motifcut.InputError, match="its hyperedges; leave out wedge"):
        write_comparison(path, motif=["wedge"], **settings)


def test_motifs_are_for_the_graphs_alone():
    experiment = {"datasets": ["karate", "h"], "motifs": ["edge", "wedge"], "methods": ["hsc"]}
    config = {"datasets": {"h": {"path": "h.hgr.gz"}}, "experiments": {"e": experiment}}
    plan = Plan(complete(config, ROOT / "config"))
    cases = [(cell.job.graph, cell.labels["motif"]) for cell in plan.exhibits["e/runs"].cells]
    assert cases == [("karate", "edge"), ("karate", "wedge"), ("h", "hyperedge")]
