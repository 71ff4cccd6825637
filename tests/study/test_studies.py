"""Whole studies on a tiny graph and one that cannot be had."""

import networkx as nx
import pandas as pd
import pytest
from helpers import plan_of

import motifcut
from motifcut.study.display.report import write
from motifcut.study.engine import specs
from motifcut.study.engine.capacity import Capacity
from motifcut.study.engine.machine import this_machine
from motifcut.study.engine.records import GRAPH_RECORD, read_record
from motifcut.study.engine.steps import download, exhibit, graph, job

TINY = {"model": "planted", "parameters": {"nodes": 60, "communities": 3, "mixing": 0.15}}
ASKED = {"invocation": {"arguments": [], "files": [], "config": {}}}
BOTH = ["tiny", "com-orkut"]
SETTINGS = {
    "beyond": {
        "whole": BOTH,
        "local": ["tiny"],
        "seeds": 1,
        "community": BOTH,
        "community_seeds": 3,
        "partition": BOTH,
    },
    "psmc": {
        "datasets": BOTH,
        "stand_ins": [],
        "clique_sizes": [3, 4],
        "larger_sizes": [9],
        "seeds": 3,
        "models": ["lfr"],
        "edges": [1000],
    },
    "lmchgp": {
        "test": BOTH,
        "seeds": 3,
        "stand_ins": [],
        "tuning": ["del22"],
        "tuning_stand_ins": ["tiny"],
        "tuning_seeds": 1,
    },
    "mogc": {
        "datasets": BOTH,
        "repeats": 2,
        "alphas": [3],
        "weights_dataset": "tiny",
        "alpha_dataset": "pubmed",
    },
}


def make_exhibits(plan):
    for name in plan.exhibits:
        exhibit.run(
            specs.exhibit_spec(plan, name) | ASKED, f"{plan.figures}/{name}.provenance.json"
        )


def run_steps(plan, monkeypatch):
    """The workflow's steps in this process, which spares each the import of its libraries."""
    monkeypatch.setattr(download, "_unwind_on_signals", lambda: None)
    for step in (graph, job):
        monkeypatch.setattr(step, "in_child", lambda work: work() or 0)
    monkeypatch.setattr(job, "_LONGEST_REPEATED_SECONDS", 0)
    given, fit = {"threads": 1, "attempt": 1}, Capacity(plan, this_machine())
    for name in plan.graphs:
        spec = specs.graph_spec(fit, name)
        if spec["download"]:
            download.run(specs.download_spec(fit, name), spec["download"])
        graph.run(spec | given, f"{plan.graph_folder(name)}/{GRAPH_RECORD}")
    for listed in sorted(plan.jobs.values(), key=lambda listed: listed.task != "census"):
        record = plan.job_file(listed)
        job.run(specs.job_spec(fit, listed, record) | given, record)
    make_exhibits(plan)
    write.run(specs.report_spec(plan) | ASKED, f"{plan.figures}/report.provenance.json")


def test_a_datasets_weights_reach_its_jobs(tmp_path, monkeypatch):
    """The dataset's check counts the edge that is too light to keep."""
    monkeypatch.chdir(tmp_path)
    network = nx.ring_of_cliques(4, 4)
    nx.set_edge_attributes(network, 2, "weight")
    network.add_edge(2, 10, weight=1)
    network.add_edges_from([(0, 4), (0, 5), (1, 4)], weight=9)
    nx.to_pandas_edgelist(network).to_csv("edges.csv", index=False)
    reading = {"weighted": True, "min_weight": 2}
    entry = {"path": "edges.csv", "read": reading, "edges": network.number_of_edges()}
    experiment = {"datasets": ["own"], "methods": ["hsc"], "motifs": ["triangle:product"]}
    plan = plan_of({"datasets": {"own": entry}, "experiments": {"e": experiment}})
    run_steps(plan, monkeypatch)
    (found,) = pd.read_csv("figures/e/runs.tsv", sep="\t")["conductance"]
    direct = motifcut.hsc("edges.csv", "triangle:product", **reading).conductance
    assert found == pytest.approx(direct, rel=1e-5)
    assert direct != pytest.approx(motifcut.hsc("edges.csv", min_weight=2).conductance, rel=0.1)


@pytest.mark.parametrize("study", SETTINGS)
def test_a_study_runs_through(study, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    config = {"mirror": ".", "studies": [study], "datasets": {"tiny": TINY}, study: SETTINGS[study]}
    plan = plan_of(
        config | {"limits": {"seconds": 3000, "memory_mb": 100_000}, "style": {"dpi": 30}}
    )
    run_steps(plan, monkeypatch)
    records = [read_record(plan.job_file(listed)) for listed in plan.jobs.values()]
    assert {record["status"] for record in records} == {"done", "not run"}, [
        record["message"] for record in records
    ]
    if study != "beyond":
        claims = pd.read_csv("figures/demo/claims.tsv", sep="\t")
        is_generated = claims["graphs_run"].eq("LFR")
        assert set(claims.loc[~is_generated, "verdict"]) == {"not run"}  # no graph is the paper's
        assert claims["reason"].notna().all()
