"""The LMCHGP paper's rules, on its own numbers and on numbers that should fail."""

from itertools import combinations

import networkx as nx
import pytest
from verdicts import assert_judges, claims_of, frame_of

from motifcut import read_graph
from motifcut.study.engine.claims import verdict
from motifcut.study.papers.lmchgp import claims, jobs, tables
from motifcut.study.papers.lmchgp.tasks import lone_seeds
from motifcut.study.papers.published import published

MAPPR_MEANS, LMCHGP_MEANS, LOWER, THIRD, *_ = claims.TABLE_2
SEARCH, BALLS, BISECTIONS, MODELS, MODEL_TIME, MODEL_MEMORY = claims.PARAMETERS
MOST_SEEDS = claims.FIGURE_4[0]


def counts(**changes):
    return [
        row | {f"published_{key}": value for key, value in row.items()} | changes
        for row in published("lmchgp-table-1")
    ]


def means(error=0.005, only=claims.TEST, **values):
    """Table 2 as our run, but for the methods that are given one value on every graph."""
    return [
        row
        | {
            "published_conductance": row["conductance"],
            "all_seeds_conductance": values.get(row["method"], row["conductance"]),
            "all_seeds_error": error,
        }
        for row in published("lmchgp-table-2")
        if row["dataset"] in only
    ]


def seeds(dataset="com-dblp", **values):
    return [
        {"dataset": dataset, "seed": row["seed"], "method": method}
        | {"conductance": values.get(method, row[method])}
        for row in published("lmchgp-seeds")
        for method in ("mappr", "lmchgp")
    ]


def times(**values):
    return [
        row | {"seed": 0, "charged_seconds": values.get(row["method"], row["seconds"])}
        for row in published("lmchgp-table-2")
    ]


def variant(method, **columns):
    usual = {"conductance": 0.2, "change_error": 0.002}
    return [{"dataset": name, "method": method} | usual | columns for name in claims.TUNING]


def wins(better, worse):
    return variant(jobs.HYPERGRAPH_MODEL, seeds_better=better, seeds_worse=worse)


def costs(column, ratio):
    return variant(jobs.GRAPH_MODEL, **{column: 1}) + variant(
        jobs.HYPERGRAPH_MODEL, **{column: ratio}
    )


CASES = [
    (claims.TABLE_1[0], counts(), counts(triangles=1)),
    (MAPPR_MEANS, means(), means(mappr=0.1)),
    (LMCHGP_MEANS, means(), means(lmchgp=0.5)),
    (LOWER, means(), means(lmchgp=0.5)),
    (THIRD, means(), means(lmchgp=0.4)),
    (SEARCH, variant("no local search", change=0.026), variant("no local search", change=0)),
    (BALLS, variant("α 1", change=0.02), variant("α 1", change=-0.02)),
    (BISECTIONS, variant("β 5", change=0.02), variant("β 5", change=-0.02)),
    (MODELS, wins(25, 25), wins(5, 45)),
    (MODEL_TIME, costs("seconds", 23), costs("seconds", 1)),
    (MODEL_MEMORY, costs("peak_rss_mb", 68.7), costs("peak_rss_mb", 1)),
    (MOST_SEEDS, seeds(), seeds(lmchgp=0.5)),
    (claims.FIGURE_5[0], times(), times(mappr=0.01)),
]


def outcome(claim, rows):
    return verdict(claim, frame_of(rows))["verdict"]


@pytest.mark.parametrize(
    ("claim", "theirs", "failing"), CASES, ids=[case[0].text for case in CASES]
)
def test_a_rule_passes_the_papers_numbers_and_fails_others(claim, theirs, failing):
    assert_judges(claim, theirs, failing)
    if claim.departure:
        assert claim.judge(frame_of(failing)).holds is False


def test_no_claim_is_left_out():
    assert sorted(claim.text for claim in claims_of(claims)) == sorted(
        case[0].text for case in CASES
    )


def test_ties_and_noise_decide_nothing():
    for claim in (LOWER, THIRD):
        assert outcome(claim, means(mappr=0, lmchgp=0, error=0)) == "inconclusive"
    for claim in (LMCHGP_MEANS, LOWER, THIRD):
        assert outcome(claim, means(lmchgp=0.4, error=0.3)) == "inconclusive"
    assert outcome(MOST_SEEDS, seeds(mappr=0, lmchgp=0)) == "inconclusive"
    assert BALLS.judge(frame_of(variant("α 1", change=-0.001))).holds is None
    assert MODELS.judge(frame_of(wins(0, 0))).holds is None


def test_a_few_graphs_are_judged_by_what_the_paper_reports_on_them():
    found = verdict(THIRD, frame_of(means(only=["com-dblp"])))
    assert (found["verdict"], found["graphs_run"]) == ("partly reproduced", ["com-dblp"])
    assert "0.40×" in found["reason"]
    assert outcome(MOST_SEEDS, seeds("com-orkut", lmchgp=0.5)) == "inconclusive"
    assert outcome(MOST_SEEDS, seeds("ca-CondMat (stand-in)")) == "not run"


def test_the_models_are_compared_with_the_same_local_search():
    assert jobs.BASELINES[jobs.HYPERGRAPH_MODEL] == jobs.GRAPH_MODEL
    rows = [
        {"dataset": "del22", "method": method, "scores": {1: first, 2: 0.5}}
        for method, first in (("β 5", 0.1), (jobs.GRAPH_MODEL, 0.4), (jobs.HYPERGRAPH_MODEL, 0.3))
    ]
    last = tables._against_baselines(frame_of(rows)).iloc[-1]
    assert (last["seeds_better"], last["seeds_worse"]) == (1, 0)
    assert last["change"] == pytest.approx(-0.05)


@pytest.mark.parametrize("status", ["done", "time limit"])
def test_the_mean_over_all_seeds_needs_the_job_for_seeds_in_no_triangle(status):
    common = {"dataset": "com-dblp", "seeds": 1, "seeds_in_no_instance": 1}
    rows = [
        common | {"method": "mappr", "scores": {1: 0.2, 2: 1.0}},
        common | {"method": "lmchgp", "scores": {1: 0.1}},
        common | {"method": jobs.LONE_ROW, "scores": {2: 0.3}, "status": status},
    ]
    table = tables._over_all_seeds(frame_of(rows))
    if status == "done":
        assert list(table["all_seeds_conductance"]) == pytest.approx([0.6, 0.2])
    else:
        assert "Time limit: com-dblp" in verdict(LOWER, table)["reason"]


def test_a_seed_in_no_triangle_gets_the_cluster_beside_it(write):
    edges = [*combinations(range(5), 2), *combinations(range(5, 13), 2), (4, 5), (4, 6)]
    edges += [(0, 20), (30, 31)]
    graph = read_graph(write("\n".join(nx.generate_edgelist(nx.Graph(edges), data=False))))
    beside, apart = lone_seeds(graph, None, seeds=[1, 20, 30], random_seed=0)["queries"]
    assert (beside["seed"], beside["size"]) == (20, 6)
    assert beside["conductance"] == pytest.approx(1 / 31)
    assert (apart["size"], apart["conductance"]) == (1, None)
