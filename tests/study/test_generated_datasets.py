"""Listed datasets that are generated: their check, their titles, and a file in their place."""

import pytest
from helpers import plan_of
from study.test_studies import run_steps

import motifcut
from motifcut.study.engine.records import GRAPH_RECORD, read_record

NO_JOBS = {"test": [], "stand_ins": [], "tuning": [], "tuning_stand_ins": []}
UNCHECKED = {"nodes": None, "edges": None, "digest": None}


@pytest.mark.parametrize(("seed", "status"), [(0, "done"), (1, "failed")])
def test_a_generated_dataset_is_checked_by_content(seed, status, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    entry = {"model": "delaunay", "parameters": {"nodes": 30, "random_seed": seed}}
    entry["digest"] = motifcut.generate("delaunay", 30).graph.digest
    experiment = {"datasets": ["mesh", {"model": "rgg", "nodes": 60}], "methods": ["psmc"]}
    config = {"datasets": {"mesh": entry}, "experiments": {"e": experiment}, "style": {"dpi": 30}}
    plan = plan_of(config)
    run_steps(plan, monkeypatch)
    mesh, rgg = (read_record(f"{plan.graph_folder(name)}/{GRAPH_RECORD}") for name in plan.graphs)
    assert (mesh["status"], rgg["status"]) == (status, "done")
    assert status == "done" or "generated delaunay graph fails its check" in mesh["message"]


def test_a_stand_in_with_the_name_of_a_papers_graph_gets_no_verdict(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    small = UNCHECKED | {"parameters": {"nodes": 40}}
    config = {"studies": ["lmchgp"], "datasets": {"del22": small, "rgg22": small}}
    plan = plan_of(config | {"lmchgp": NO_JOBS | {"tuning": ["del22", "rgg22"]}})
    table = plan.exhibits["lmchgp/table-1"]
    plan.exhibits = {"lmchgp/table-1": table}
    plan.jobs = {name: job for name, job in plan.jobs.items() if name.startswith("counts")}
    monkeypatch.setattr("motifcut.study.display.report.write.run", lambda *_: None)
    run_steps(plan, monkeypatch)
    record = read_record(f"{plan.figures}/lmchgp/table-1.provenance.json")
    assert [cell.labels["dataset"] for cell in table.cells] == ["del22", "rgg22 (stand-in)"]
    assert record["claims"][0]["graphs_run"] == ["del22"]
    assert plan.catalogue.titles([], ["rgg22"]) == {"rgg22": "rgg22 (stand-in)"}


def test_the_real_file_replaces_a_stand_in():
    catalogue = plan_of({"datasets": {"rgg22": {"path": "rgg_n_2_22_s0.graph"}}}).catalogue
    assert catalogue.title("rgg22") == "rgg22"
    assert catalogue.entry("rgg22").keys() == {"path", "nodes", "edges", "credit"}
