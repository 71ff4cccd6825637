"""The MAPPR study's tasks, on graphs whose answers are plain."""

import networkx as nx
import numpy as np
import pytest
from helpers import plan_of

import motifcut
from motifcut.api.community_profile import mappr_curve
from motifcut.study.engine.jobs import Catalogue
from motifcut.study.papers.mappr import jobs
from motifcut.study.papers.mappr import tasks as mappr


def test_separate_cliques_are_recovered_and_small_communities_left_out():
    graph = motifcut.read_graph(nx.ring_of_cliques(4, 10))
    truth = [[0, 1], *(list(range(start, start + 10)) for start in range(0, 40, 10))]
    found = mappr.recovery(graph, truth, "triangle", communities=3)
    assert found["communities"] == "3 (10 to 10)"
    assert found["scores"] == {"f1": 1, "precision": 1, "recall": 1, "conductance": 0}


def test_summary_is_of_the_largest_component_of_4_cliques():
    network = nx.compose_all(map(nx.complete_graph, [range(5), range(4, 10), range(10, 14)]))
    network.add_edges_from([(9, 10), (0, 9)])
    found = mappr.summary(motifcut.read_graph(network), None, random_seed=0)
    assert (found["facts"]["nodes"], found["facts"]["edges"]) == (10, 25)
    best = found["best"]["edge"]
    assert best["neighbourhood_conductance"] == pytest.approx(4 / 20)
    assert best["fiedler_conductance"] == pytest.approx(4 / 20)


def test_the_fiedler_cluster_is_scored_by_the_motif():
    network = nx.compose_all(map(nx.complete_graph, [range(6), range(4, 8), range(6, 12)]))
    best = mappr.summary(motifcut.read_graph(network), None, random_seed=0)["best"]["clique4"]
    assert best["fiedler_conductance"] == pytest.approx(1 / 62)
    assert best["fiedler_conductance_on_w"] == pytest.approx(4 / 186)


def test_one_diffusion_gives_what_each_sweep_rule_gives_alone():
    graph = motifcut.read_graph(nx.powerlaw_cluster_graph(80, 3, 0.8, seed=1))
    index = mappr.index_of(graph, "triangle")
    seeds = np.flatnonzero(index.degrees)[::4]
    groups = {"all": seeds, "some": seeds[:3]}
    by_rule, curves = mappr._sweeps(index, seeds, groups)
    for column, rule in enumerate(("first", "global")):
        alone = motifcut.mappr(graph, seed_node=graph.ids[seeds].tolist(), sweep=rule).clusters
        assert by_rule[:, column] == pytest.approx([cluster.conductance for cluster in alone])
    assert (by_rule[:, 1] < by_rule[:, 0]).any()
    for name, group in groups.items():
        curve, _ = mappr_curve(index, group, "weights")
        assert curves[name] == [list(curve.sizes), list(curve.conductances)]


def test_figure_3_scores_as_recovery_does(monkeypatch):
    small = {"nodes": 45, "communities": 3, "inside_probability": 0.5}
    monkeypatch.setitem(mappr._MODELS, "planted", small)
    made = motifcut.generate("planted", mixing=0.35, random_seed=0, **small)
    for row in mappr.synthetic(None, None, "planted", 0.35, 1, None, 0)["rows"]:
        plain = mappr.recovery(made.graph, made.communities, row["motif"], 3)
        assert row["f1"] == pytest.approx(plain["scores"]["f1"])


def test_dblp_has_all_its_communities_and_condmat_all_its_seeds():
    plan = plan_of({"studies": ["mappr"]})
    dblp = plan.exhibits["mappr/table-1"].cells[0]
    entry, usual = map(plan.catalogue.entry, (dblp.job.graph, dblp.labels["dataset"]))
    assert entry["digest"] == usual["digest"] and "all.cmty" in entry["truth"]["url"]
    cells = plan.exhibits["mappr/figure-5"].cells
    seeds = {cell.job.graph: cell.job.parameters["seeds"] for cell in cells}
    assert seeds == {"ca-CondMat": None, "fb-Harvard1": 1000}


def test_table_2_and_figure_4_share_their_jobs():
    settings = {"directed": ["mail"], "detailed": ["mail"], "communities": 100}
    graphs = Catalogue({"mail": {}}, 0)
    table = jobs.recovery(settings, graphs, ["mail"], jobs.DIRECTED_MOTIFS)
    figure = jobs.every_seed(settings, graphs, jobs.SCATTER)
    assert [cell.job for cell in table] == [cell.job for cell in figure]
    network = nx.ring_of_cliques(3, 10)
    network.add_edge(0, 30)  # a member that lies in no triangle
    graph, truth = motifcut.read_graph(network), [[*range(10), 30]]
    shared = mappr.every_seed(graph, truth, "triangle", 100)
    assert shared["scores"] == mappr.recovery(graph, truth, "triangle", 100)["scores"]
    assert len(shared["clusters"]) == 30
