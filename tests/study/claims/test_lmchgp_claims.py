"""The LMCHGP paper's rules, on its own numbers and on numbers that should fail."""

from itertools import combinations

import networkx as nx
import pytest
from verdicts import assert_controls, assert_judges, claims_of, frame_of

from motifcut import mappr, read_graph
from motifcut.study.engine.claims import verdict
from motifcut.study.papers.lmchgp import claims, figures, findings, jobs, tables
from motifcut.study.papers.lmchgp.tasks import control, lone_seeds
from motifcut.study.papers.published import published

MAPPR_MEANS, LMCHGP_MEANS, LOWER, THIRD, *_ = claims.TABLE_2
SEARCH, BALLS, BISECTIONS, MODELS, MODEL_TIME, MODEL_MEMORY = claims.PARAMETERS
MOST_SEEDS = claims.FIGURE_4[0]
POOR = dict.fromkeys(jobs.CONTROLS, 0.95)


def counts(**changes):
    return [
        row | {f"published_{key}": value for key, value in row.items()} | changes
        for row in published("lmchgp-table-1")
    ]


def means(error=0.005, only=claims.TEST, rivals=POOR, **values):
    """Table 2 as our run, but for the methods that are given one value on every graph."""
    controls = [
        {"dataset": name, "method": rival, "all_seeds_conductance": mean, "all_seeds_error": error}
        for name in only
        for rival, mean in rivals.items()
    ]
    return controls + [
        row
        | {
            "published_conductance": row["conductance"],
            "all_seeds_conductance": values.get(row["method"], row["conductance"]),
            "all_seeds_error": error,
        }
        for row in published("lmchgp-table-2")
        if row["dataset"] in only
    ]


def seeds(dataset="com-dblp", rivals=POOR, **values):
    values |= rivals
    return [
        {"dataset": dataset, "seed": row["seed"], "method": method}
        | {
            "conductance": values.get(method, row.get(method)),
            "in_triangle": bool(row["in_triangle"]),
        }
        for row in published("lmchgp-seeds")
        for method in ("mappr", "lmchgp", "social", *rivals)
    ]


def times(**values):
    return [
        row | {"seed": 0, "charged_seconds": values.get(row["method"], row["seconds"])}
        for row in published("lmchgp-table-2")
    ]


def variant(method, **columns):
    usual = {"conductance": 0.2, "change_error": 0.002}
    return [{"dataset": name, "method": method} | usual | columns for name in claims.TUNING]


def wins(better, worse, rival_better=2):
    rival = variant(jobs.NO_MOTIF, seeds_better=rival_better, seeds_worse=50 - rival_better)
    return variant(jobs.HYPERGRAPH_MODEL, seeds_better=better, seeds_worse=worse) + rival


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


@pytest.mark.parametrize("rival", jobs.CONTROLS)
def test_a_lead_over_mappr_counts_only_if_no_trivial_rival_has_it(rival):
    good = POOR | {rival: 0.01}
    for claim in (LOWER, THIRD):
        assert_controls(claim, means(), means(rivals=good))
    assert_controls(MOST_SEEDS, seeds(), seeds(rivals=good))


def test_the_models_are_level_only_if_the_control_is_not():
    assert_controls(MODELS, wins(25, 25), wins(25, 25, rival_better=24))


def test_a_setting_that_changes_nothing_does_not_pass():
    for claim, method in ((SEARCH, "no local search"), (BALLS, "α 1"), (BISECTIONS, "β 5")):
        assert not claim.judge(frame_of(variant(method, change=0))).holds


def test_the_findings_follow_the_numbers():
    found = findings.lead_from_lone_seeds(frame_of(seeds() + seeds("a (stand-in)", lmchgp=0)))
    assert all(part in found for part in ("On com-dblp, 88%", "9 of 50", "0.107 against 0.133"))
    assert findings.lead_from_lone_seeds(frame_of(seeds(lmchgp=0.9))) is None
    for factor, side in ((5, "above"), (0.2, "below"), (1.25, "within the seeds' noise of")):
        rows = [
            row
            | {"connected_conductance": row["conductance"] * factor ** (row["method"] == "lmchgp")}
            for row in seeds()
        ]
        assert f"is {side} MAPPR's 0.133" in findings.lead_in_the_seeds_piece(frame_of(rows))


def test_the_finding_on_the_tuning_graphs_needs_the_control():
    rows = variant(jobs.DEFAULTS, size=90)
    assert findings.defaults_against_plain_edges(frame_of(rows)) is None
    rows += variant(jobs.NO_MOTIF, conductance=0.04, size=1100)
    found = findings.defaults_against_plain_edges(frame_of(rows))
    assert "0.200 at about 90 nodes" in found and "0.040 at about 1,100" in found


def test_social_joins_only_the_panel_that_names_it():
    rows = [row | {"connected_conductance": row["conductance"]} for row in seeds()]
    *panels, last = figures._quality_profiles(frame_of(rows)).axes
    assert [set(axes.get_legend_handles_labels()[1]) for axes in panels] == [
        {"mappr", "lmchgp"}
    ] * 3
    assert set(last.get_legend_handles_labels()[1]) == {"mappr", "lmchgp", "social"}
    assert "SOCIAL" in last.get_title()


def test_the_controls_use_no_partitioner_and_are_scored_by_triangles():
    network = nx.watts_strogatz_graph(80, 6, 0.1, seed=1)
    network.add_edge(1, 500)
    network.add_node(501)
    graph, options = read_graph(network), jobs.METHODS["mappr"]
    triangles = [set(one) for one in nx.enumerate_all_cliques(network) if len(one) == 3]

    def conductance(nodes):
        inside = [len(one & set(nodes)) for one in triangles]
        smaller = min(sum(inside), 3 * len(inside) - sum(inside))
        return sum(0 < count < 3 for count in inside) / smaller

    record = control(graph, None, seeds=[2, 500, 501], random_seed=0, on_edges=options)
    *rows, apart = record["queries"]
    for row in rows:
        (cluster,) = mappr(graph, "edge", seed_node=row["seed"], **options).clusters
        assert row["conductance"] == pytest.approx(conductance(cluster.nodes))
    assert apart["conductance"] is None
    (ball,) = control(graph, None, seeds=[2], random_seed=0)["queries"]
    # The last ball takes the whole of so small a graph.
    balls = [nx.ego_graph(network, 2, depth) for depth in (1, 2)]
    assert ball["conductance"] == pytest.approx(min(map(conductance, balls)))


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
