"""Every number on a page, against instances that were listed from the definition."""

from collections import Counter
from dataclasses import replace
from math import comb
from statistics import mean

import naive
import networkx as nx
import numpy as np
import pytest
from helpers import assert_refused, command, hypergraph_of, random_groups
from page.reading import by_step, content_of, in_answer, members_of, runs
from pytest import approx
from scipy.spatial.distance import pdist

import motifcut
from motifcut.motif.notation import parse_motif
from motifcut.motif.pattern import terms
from motifcut.page import document, examples, steps, views

HALVES = [range(12), range(12, 24)]
ANSWERS = {
    "sweep": lambda graph, **given: motifcut.psmc(graph, **given),
    "refined": lambda graph, **given: motifcut.hsc(graph, refine=True, **given),
    "seed": lambda graph, **given: motifcut.mappr(graph, seed_node=3, **given),
    "seeds": lambda graph, **given: motifcut.best_local(
        graph, seeds=[3, 20], goal="community", levels=True, **given
    ),
    "levels": lambda graph, **given: motifcut.best_partition(graph, levels=True, **given),
    "set": lambda graph, **given: motifcut.score(graph, HALVES[0], **given),
    "parts": lambda graph, **given: motifcut.score(graph, partition=HALVES, **given),
    "cover": lambda graph, **given: motifcut.score(
        graph, cover=[range(14), range(9, 22), range(5, 11)], **given
    ),
}


def planted(directed=False):
    network = nx.planted_partition_graph(4, 6, 0.8, 0.15, seed=5, directed=directed)
    for place, (_, _, edge) in enumerate(network.edges(data=True)):
        edge["weight"] = 0.1 + place * 0.37 % 3
    return network


def listed(network, text, weighted=False):
    """Each instance's counted nodes, and what it adds to their degrees."""
    motif, found = parse_motif(text), []
    for copies, term in terms(motif):
        for arcs, nodes in naive.copies(network, term):
            weight = mean(network.edges[arc]["weight"] for arc in arcs) if weighted else 1
            found.append((frozenset(map(str, nodes)), weight * copies / getattr(motif, "unit", 1)))
    return found


def on_page(content):
    found = []
    for some in content["instances"]:
        weights = some["weights"] or [1] * len(some["sizes"])
        for nodes, weight in zip(runs(some["nodes"], some["sizes"]), weights, strict=True):
            counted = (some["shape"] or {}).get("anchors") or range(len(nodes))
            found.append((frozenset(content["ids"][nodes[at]] for at in counted), weight))
    return found


def tally(instances):
    return Counter((nodes, round(weight, 9)) for nodes, weight in instances)


def check_numbers(result, instances):
    content = content_of(result.explore().html)
    ids, drawn, groups = content["ids"], content["drawn"], content["groups"]
    sets, at = members_of(content), {node: [] for node in ids}
    for nodes, weight in instances:
        for node in nodes & at.keys():
            at[node].append((nodes, weight))
    assert in_answer(content, sets) == [set(map(str, one.nodes)) for one in result.clusters]
    for node, degree, count in zip(drawn["nodes"], drawn["degrees"], drawn["counts"], strict=True):
        assert degree == approx(sum(weight for _, weight in at[ids[node]]))
        assert count == len(at[ids[node]])
    for place, members in enumerate(sets):
        cut = sum(weight for nodes, weight in instances if nodes & members and nodes - members)
        volume = sum(weight * len(nodes & members) for nodes, weight in instances)
        smaller = round(min(volume, result.total_volume - volume), 9)
        assert groups["sizes"][place] == len(members)
        assert (groups["cuts"][place], groups["volumes"][place]) == approx((cut, volume))
        assert groups["conductances"][place] == (approx(cut / smaller) if smaller else None)
    shown, splits = {ids[node] for node in drawn["nodes"]}, {}
    for group, node, whole, cut in zip(*content["inside"].values(), strict=True):
        splits[group, ids[node]] = whole, cut
    assert splits == {
        (place, node): approx(
            tuple(
                sum(weight for nodes, weight in at[node] if (nodes <= members) == is_whole)
                for is_whole in (True, False)
            )
        )
        for place, members in enumerate(sets)
        for node in members & shown
    }
    return content


def check_all(result, instances):
    content = check_numbers(result, instances)
    shown = {content["ids"][node] for node in content["drawn"]["nodes"]}
    assert tally(on_page(content)) == tally(one for one in instances if one[0] & shown)
    return content


@pytest.fixture
def cramped(monkeypatch):
    """The test graphs count as large."""
    for name, most in {"WHOLE_FOR_CLUSTERS": 0, "WHOLE_FOR_PARTS": 0, "MOST_IN_VIEW": 7}.items():
        monkeypatch.setattr(views, name, most)
    monkeypatch.setattr(views, "MOST_GROUPS", 2)


@pytest.mark.parametrize("is_large", [False, True])
@pytest.mark.parametrize("answer", ANSWERS)
def test_each_kind_of_answer_is_exact(answer, is_large, request):
    if is_large:
        request.getfixturevalue("cramped")
    content = check_all(ANSWERS[answer](planted()), listed(planted(), "triangle"))
    drawn = [len(view["nodes"]) for view in content["views"] if view["nodes"]]
    assert max(drawn) <= 7 if is_large else drawn == [24]


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize(
    "motif", ["clique4", "cycle4", "wedge@1,2", "M5", "edge+2.5*triangle", "edge+0.5*wedge@0,1"]
)
def test_each_kind_of_motif_is_exact(motif, weighted, cramped):
    network = planted(directed=motif == "M5")
    instances = listed(network, motif, weighted)
    for answer in ("sweep", "cover"):
        check_all(ANSWERS[answer](network, motif=motif, weighted=weighted), instances)


@pytest.mark.parametrize("weighting", ["none", "fractional"])
@pytest.mark.parametrize("answer", ["sweep", "parts", "cover"])
def test_a_hypergraph_is_exact(answer, weighting):
    groups, weights = random_groups(1, 24, weighting)
    amounts = [1] * len(groups) if weights is None else weights
    instances = [(frozenset(map(str, one)), w) for one, w in zip(groups, amounts, strict=True)]
    check_all(ANSWERS[answer](hypergraph_of(24, groups, weights)), instances)


@pytest.mark.parametrize("searched", [0, 10**6])
@pytest.mark.parametrize("motif", ["triangle", "clique4", "cycle4", "wedge@1,2"])
def test_a_sample_has_true_instances_of_both_kinds(motif, searched, monkeypatch):
    monkeypatch.setattr(examples, "MOST_MENTIONS", 1)
    monkeypatch.setattr(examples, "MOST_SEARCHED", searched)
    network = nx.gnp_random_graph(24, 0.5, seed=2)
    instances = listed(network, motif)
    sample = on_page(check_numbers(ANSWERS["parts"](network, motif=motif), instances))
    assert tally(sample) < tally(instances)
    assert len(sample) <= 4 * 24

    def kinds(some):
        return {
            (node, len({int(one) // 12 for one in nodes})) for nodes, _ in some for node in nodes
        }

    assert kinds(sample) == kinds(instances)


def test_counts_beyond_a_float_stay_exact():
    result = motifcut.score(nx.complete_graph(60), range(59), motif="clique18")
    content = content_of(result.explore().html)
    assert int(content["groups"]["volumes"][0]) == 59 * comb(59, 17) > 2**53
    assert set(map(int, content["inside"]["whole"])) == {comb(58, 17)}
    assert set(map(int, content["inside"]["cut"])) == {comb(58, 16)}
    sample = on_page(content)
    assert {len(nodes) for nodes, _ in sample} == {18}
    assert {"59" in nodes for nodes, _ in sample} == {False, True}


def test_the_steps_are_the_levels_or_the_sweep():
    result = ANSWERS["levels"](nx.ring_of_cliques(12, 4))
    content = content_of(result.explore().html)
    assert len(result.levels) > 1
    assert by_step(content, members_of(content)) == [
        [set(map(str, part)) for part in level] for level in result.levels
    ]
    for answer in ("sweep", "seed"):
        result = ANSWERS[answer](planted())
        content = content_of(result.explore().html)
        sets = members_of(content)
        assert [len(one) for one in sets] == list(range(1, len(sets) + 1))
        assert sorted(content["groups"]["conductances"]) == approx(
            sorted(result._profile[np.isfinite(result._profile)])
        )


def test_a_long_sweep_keeps_its_best_sets():
    result = motifcut.psmc(nx.powerlaw_cluster_graph(150, 3, 0.7, seed=1))
    groups = content_of(result.explore().html)["groups"]
    assert 20 < len(groups["sizes"]) < 56
    assert min(groups["conductances"]) == result.conductance


@pytest.mark.parametrize("directed", [False, True])
def test_lines_are_the_edges_and_discs_keep_apart(directed):
    network = planted(directed)
    content = content_of(ANSWERS["parts"](network, weighted=True).explore().html)
    overview, whole = content["views"]
    lines = dict(
        zip(map(tuple, runs(whole["ends"], whole["sizes"])), whole["weights"], strict=True)
    )
    assert lines == approx(nx.get_edge_attributes(network, "weight"))
    for (one, other), weight in zip(
        runs(overview["ends"], overview["sizes"]), overview["weights"], strict=True
    ):
        crossing = nx.edge_boundary(network, HALVES[one], HALVES[other], data="weight")
        assert weight == approx(sum(own for _, _, own in crossing))
    assert len(overview["sizes"]) == 1 + directed
    least = pdist(np.c_[whole["radii"]], lambda one, other: (one + other)[0])
    assert (pdist(np.c_[whole["x"], whole["y"]]) > least).all()


def test_a_full_page_names_fewer_nodes(cramped, monkeypatch):
    result = motifcut.score(
        nx.cycle_graph(200), partition=[range(90), range(90, 200)], motif="edge"
    )
    assert len(content_of(result.explore().html)["ids"]) == 200
    monkeypatch.setattr(document, "MOST_BYTES", 0)
    content = content_of(result.explore().html)
    assert len(content["ids"]) < 30
    assert content["groups"]["sizes"] == [110, 90]
    assert members_of(content)[1] == {node for node in content["ids"] if int(node) < 90}


def test_a_page_says_how_many_seeds_it_leaves_out(monkeypatch):
    result = motifcut.mappr(planted(), seeds=[3, 9, 20])
    monkeypatch.setattr(steps, "MOST_AROUND_SEEDS", result.clusters[0].size + 1)
    content = content_of(result.explore().html)
    assert (content["steps"][0]["count"], content["clustersLeftOut"]) == (2, 1)


def test_a_result_without_scores_counts_nothing():
    result = motifcut.louvain(planted(), scoring="none")
    content = content_of(result.explore().html)
    assert (content["inside"], content["instances"]) == (None, [])


def test_the_file_is_the_same_each_time_and_names_no_folder(write, tmp_path):
    path = write("a,b,note\n1,2,x\n2,3,y\n1,3,z\n3,4,x\n4,5,y\n3,5,z\n", "edges.csv")
    page = motifcut.psmc(path).plot(tmp_path / "page.HTML")
    assert (tmp_path / "page.HTML").read_text("utf-8") == page.html
    assert page.html == motifcut.psmc(path).explore().html
    assert str(tmp_path) not in str(content_of(page.html))


def test_what_has_no_page_is_refused(tmp_path):
    result = motifcut.psmc(planted())
    for refused, cause in (
        (lambda: replace(result, _graph=None).explore(), "has no graph to draw"),
        (lambda: result.explore(color_by="age"), "no attribute 'age'"),
        (lambda: result.plot(tmp_path / "a.html", ax=object()), "leave out `ax`"),
        (lambda: result.save(tmp_path / "a.html"), "writes a page"),
    ):
        with pytest.raises(motifcut.InputError, match=cause):
            refused()
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("line", ["census --size 3", "profile"])
def test_a_command_with_no_page_refuses_before_it_reads(line, tmp_path):
    done = command(*line.split(), tmp_path / "absent.txt", "--plot", tmp_path / "a.html")
    assert_refused(done, "only `run` and `score` have a page")
