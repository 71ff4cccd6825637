"""Whole studies on a tiny graph and one that cannot be had."""

from pathlib import Path

import networkx as nx
import pandas as pd
import pytest
from helpers import plan_of

import motifcut
from motifcut.study.display.report import write
from motifcut.study.engine import specs
from motifcut.study.engine.capacity import Capacity
from motifcut.study.engine.machine import this_machine
from motifcut.study.engine.paths import job_name
from motifcut.study.engine.records import GRAPH_RECORD, read_record
from motifcut.study.engine.steps import download, exhibit, graph, job

TINY = {"model": "planted", "parameters": {"nodes": 60, "communities": 3, "mixing": 0.15}}
CLUSTERED = {"nodes": 80, "communities": 5, "mixing": 0.35, "inside_probability": 0.7}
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
        "roles": ["arcs"],
        "overlaps": ["arcs"],
        "weighted": ["heavy"],
    },
    "mappr": {
        "undirected": BOTH,
        "directed": ["arcs"],
        "detailed": ["arcs"],
        "models": ["planted"],
        "mixing": [0.1, 0.4],
        "seeds_per_community": 2,
        "seeding": ["clustered", "web-Google"],
        "profiles": ["clustered"],
        "sampled_nodes": 20,
    },
    "smgp": {
        "datasets": BOTH,
        "stand_ins": [],
        "dense": ["digg"],
        "dense_stand_ins": ["tiny"],
        "six_nodes": [],
        "six_nodes_stand_ins": ["karate"],
        "crossover_edges": [500, 600],
        "searched_edges": [500],
        "rounds": 2,
        "batch_size": 200,
        "batch_choices": [100, 200],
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
        "tuning": ["in-2004"],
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
    for listed in sorted(plan.jobs.values(), key=lambda listed: "census" not in job_name(listed)):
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


def test_an_experiment_scores_a_cover_against_a_truth(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    nx.write_edgelist(nx.windmill_graph(3, 5), "graph.txt", data=False)
    Path("truth.txt").write_text("0 1 2 3 4\n0 5 6 7 8\n0 9 10 11 12\n")
    entry = {"path": "graph.txt", "truth": {"path": "truth.txt", "format": "communities"}}
    experiment = {"datasets": ["own"], "methods": ["percolation", "leiden"]}
    config = {"datasets": {"own": entry}, "experiments": {"e": experiment}, "style": {"dpi": 30}}
    run_steps(plan_of(config), monkeypatch)
    cover, partition = pd.read_csv("figures/e/runs.tsv", sep="\t").to_dict("records")
    assert [cover[key] for key in ("kind", "parts", "onmi", "f1")] == ["cover", 3, 1, 1]
    assert cover["conductance"] == pytest.approx(12 / 42, rel=1e-5)
    assert 0 < partition["onmi"] < 1 and Path("figures/e/onmi.png").exists()


def own_datasets():
    """Write graphs with three groups of 12: one of arcs, and one where only weights show them."""
    groups = [range(start, start + 12) for start in (0, 12, 24)]
    Path("groups.txt").write_text("".join(f"{' '.join(map(str, one))}\n" for one in groups))
    arcs = nx.planted_partition_graph(3, 12, 0.5, 0.04, seed=1, directed=True)
    nx.write_edgelist(arcs, "arcs.txt", data=False)
    even = nx.gnp_random_graph(36, 0.6, seed=1)
    lines = (f"{u},{v},{20 if u // 12 == v // 12 else 1}\n" for u, v in even.edges)
    Path("heavy.csv").write_text("from,to,weight\n" + "".join(lines))
    truth = {"path": "groups.txt", "format": "communities"}
    return {
        "tiny": TINY,
        "clustered": {"model": "planted", "parameters": CLUSTERED},
        "arcs": {"path": "arcs.txt", "truth": truth},
        "heavy": {"path": "heavy.csv", "truth": truth, "read": {"weighted": True}},
    }


def study_plan(study):
    config = {"mirror": ".", "studies": [study], "datasets": own_datasets(), study: SETTINGS[study]}
    return plan_of(
        config | {"limits": {"seconds": 3000, "memory_mb": 100_000}, "style": {"dpi": 30}}
    )


@pytest.fixture
def drawn(monkeypatch):
    """The figures that a run saves, by name."""
    figures, save = {}, exhibit.save_figure

    def save_and_keep(draw, stem, style):
        save(lambda: figures.setdefault(stem.removeprefix("figures/demo/"), draw()), stem, style)

    monkeypatch.setattr(exhibit, "save_figure", save_and_keep)
    return figures


def has_marks(figure):
    return any(axes.has_data() for axes in figure.axes)


@pytest.mark.parametrize("study", SETTINGS)
def test_a_study_runs_through(study, drawn, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    plan = study_plan(study)
    run_steps(plan, monkeypatch)
    records = [read_record(plan.job_file(listed)) for listed in plan.jobs.values()]
    assert {record["status"] for record in records} == {"done", "not run"}, [
        record["message"] for record in records
    ]
    assert list(drawn) == [name for name, one in plan.declared.items() if one.draw]
    blank = {name for name, figure in drawn.items() if not has_marks(figure)}
    assert blank == ({"mogc/figure-7"} if study == "mogc" else set())  # its one graph is absent
    if study == "beyond":
        table = pd.read_csv("figures/demo/beyond/weighted.tsv", sep="\t")
        ami = table[table["dataset"] == "heavy, spectral"].set_index("method")["ami"]
        assert ami["unweighted"] < 0.3 and ami["product"] > 0.9
        (found,) = read_record("figures/demo/beyond/weighted.provenance.json")["observations"]
        assert "over 2 cases" in found["ours"] and "product +" in found["ours"]
    else:
        claims = pd.read_csv("figures/demo/claims.tsv", sep="\t")
        is_generated = claims["graphs_run"].isin(["LFR", "planted partition"])
        assert set(claims.loc[~is_generated, "verdict"]) == {"not run"}  # no graph is the paper's
        assert claims["reason"].notna().all()
