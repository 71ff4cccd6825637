import pytest
from verdicts import assert_controls, assert_judges, claims_of, frame_of

import motifcut
from motifcut.study.engine.claims import observed, verdict
from motifcut.study.papers.psmc import claims, findings, jobs
from motifcut.study.papers.psmc.rows import rows_with
from motifcut.study.papers.published import published

TABLE_2 = [row | {f"published_{key}": row[key] for key in row} for row in published("psmc-table-2")]
TABLE_3 = [
    row
    | {"scope": "all", "k": 3}
    | {f"published_{key}": row[key] for key in ("conductance", "size")}
    for row in published("psmc-table-3")
]
LEAST, BELOW_HSC, NEXT_TO_NOTHING, CORE, BEST_F1 = claims.TABLE_3[:5]


def changed(method, rows=TABLE_3, **values):
    return [row | values if row["method"] == method else row for row in rows]


def with_psmc(**values):
    return changed("psmc", **values)


def measured(column, graphs, slope=1, **methods):
    return [
        {
            "dataset": name,
            "method": method.replace("_", "-"),
            "scope": "all",
            "k": 3,
            "edges": edges,
        }
        | {column: value * edges**slope}
        for name in graphs
        for method, value in methods.items()
        for edges in (10**5, 10**6)
    ]


def both_ways(column, graphs):
    return (
        measured(column, graphs, psmc=9, psmc_plus=1, hsc=292),
        measured(column, graphs, slope=2, psmc=9, psmc_plus=20, hsc=1),
    )


# Figure 6's triangles are Table 3, where PSMC+ leads on Youtube; the text says "always".
CASES = [
    (claims.TABLE_2[0], TABLE_2, [row | {"degeneracy": 1} for row in TABLE_2]),
    *(
        (claim, TABLE_3, with_psmc(conductance=0.5))
        for claim in (LEAST, BELOW_HSC, NEXT_TO_NOTHING)
    ),
    (CORE, TABLE_3, changed("kcore", conductance=0.0362)),
    (BEST_F1, TABLE_3, with_psmc(f1=0)),
    *((claim, *both_ways("seconds", claims.GRAPHS)) for claim in claims.FIGURE_3),
    (claims.FIGURE_4[0], *both_ways("seconds", claims.MODELS)),
    (claims.FIGURE_5[0], *both_ways("peak_rss_mb", claims.GRAPHS)),
    (
        claims.FIGURE_6[0],
        [row for row in TABLE_3 if row["dataset"] != "com-youtube"],
        with_psmc(conductance=1),
    ),
    (claims.FIGURE_7[0], *both_ways("conductance", claims.MODELS)),
]


@pytest.mark.parametrize(
    ("claim", "theirs", "failing"), CASES, ids=[case[0].text for case in CASES]
)
def test_a_rule_passes_the_papers_numbers_and_fails_others(claim, theirs, failing):
    assert_judges(claim, theirs, failing)


def test_no_claim_is_left_out():
    assert [case[0] for case in CASES] == claims_of(claims)


@pytest.mark.parametrize(
    "claim", [BELOW_HSC, NEXT_TO_NOTHING, claims.FIGURE_6[0]], ids=lambda claim: claim.text
)
def test_a_claim_counts_only_if_louvain_on_edges_fails_it(claim):
    rows = [row for row in TABLE_3 if row["dataset"] != "com-youtube"]
    assert_controls(claim, rows, changed("louvain", rows, conductance=0))


@pytest.mark.parametrize("rival", ["SC", "louvain", "hm"])
def test_the_least_of_ten_must_lead_each_rival(rival):
    assert verdict(LEAST, frame_of(changed(rival, conductance=0)))["verdict"] == "inconclusive"


def test_a_zero_on_another_set_decides_nothing():
    row = verdict(NEXT_TO_NOTHING, frame_of(with_psmc(conductance=0, size=9648)))
    assert (row["verdict"], row["ours"]) == ("inconclusive", "0 on 9,648 nodes")


def test_the_cell_that_is_off_by_two_says_so():
    assert "2.01 times" in verdict(CORE, frame_of(changed("kcore", conductance=0.0362)))["reason"]


def test_the_findings_follow_the_numbers():
    within = [row | {"scope": "largest"} for row in TABLE_3]
    alone = with_psmc(conductance=0) + within
    alone = changed("psmc-plus", alone, conductance=0.1)
    assert findings.ties_at_zero(frame_of(TABLE_3 + within)) is None
    assert "no other method reaches 0" in findings.ties_at_zero(frame_of(alone))
    assert "hsc also" in findings.ties_at_zero(frame_of(changed("hsc", alone, conductance=0)))
    assert "in 5 of 5" in findings.against_hsc(frame_of(within))
    assert "above it in 5" in findings.against_hsc(frame_of(changed("hsc", within, conductance=0)))
    assert findings.against_hsc(frame_of(TABLE_3)) is None


def test_a_cluster_without_a_conductance_is_not_marked_done():
    record = {"rows": [{"k": 3, "scope": "all", "conductance": None, "seconds": 1}]}
    assert rows_with(("conductance",), record)[0]["status"] == "no conductance"
    assert "status" not in rows_with(("seconds",), record)[0]


@pytest.mark.parametrize("edges", [1000, 30_000])
def test_er_graphs_keep_their_triangles_as_they_grow(edges):
    graph = motifcut.generate("er", **jobs._parameters("er", edges)).graph
    assert graph.edge_count == pytest.approx(edges, rel=0.1)
    assert motifcut.psmc(graph).details["scope_nodes"] > graph.node_count / 2


def test_a_tie_at_zero_reproduces_nothing():
    row = verdict(LEAST, frame_of(row | {"conductance": 0} for row in TABLE_3))
    assert (row["verdict"], "ties at exactly 0" in row["reason"]) == ("inconclusive", True)


def test_one_missing_value_does_not_drop_its_graph():
    rows = [row | {"conductance": None} if row["method"] == "SC" else row for row in TABLE_3]
    rows[0]["conductance"] = 0.7
    assert len(verdict(LEAST, frame_of(rows))["graphs_run"]) == 4


def test_a_job_that_broke_off_leaves_the_claim_open_and_is_named():
    rows = [row | {"status": "time limit"} if row["method"] == "hsc" else row for row in TABLE_3]
    row = verdict(LEAST, frame_of(rows))
    assert (row["verdict"], "time limit on com-dblp" in row["reason"]) == ("inconclusive", True)


def test_a_claim_that_was_not_run_says_why():
    statuses = {"com-amazon": "not run", "com-dblp": "failed", "com-orkut": "time limit"}
    row = verdict(
        LEAST, frame_of({"dataset": name, "status": status} for name, status in statuses.items())
    )
    assert (row["verdict"], row["reason"]) == (
        "not run",
        "Dataset not at hand: com-amazon. Failed: com-dblp. Not in this run: com-livejournal. "
        "Time limit: com-orkut.",
    )


def test_a_stand_in_gets_no_verdict():
    rows = frame_of(
        row | {"dataset": "x (stand-in)"} for row in TABLE_3 if row["dataset"] == "com-dblp"
    )
    assert verdict(LEAST, rows)["verdict"] == "not run"
    assert observed(LEAST, rows)["graphs"] == ["x"]
