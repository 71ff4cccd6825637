import pytest
from verdicts import assert_judges, claims_of, frame_of

from motifcut.study.engine.claims import observed, verdict
from motifcut.study.papers.psmc import claims
from motifcut.study.papers.published import published

TABLE_2 = [row | {f"published_{key}": row[key] for key in row} for row in published("psmc-table-2")]
TABLE_3 = [row | {"scope": "all", "k": 3} for row in published("psmc-table-3")]


def with_psmc(**values):
    return [row | values if row["method"] == "psmc" else row for row in TABLE_3]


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
    *((claim, TABLE_3, with_psmc(conductance=0.5, f1=0)) for claim in claims.TABLE_3[:4]),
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
LEAST = claims.TABLE_3[0]


@pytest.mark.parametrize(
    ("claim", "theirs", "failing"), CASES, ids=[case[0].text for case in CASES]
)
def test_a_rule_passes_the_papers_numbers_and_fails_others(claim, theirs, failing):
    assert_judges(claim, theirs, failing)


def test_no_claim_is_left_out():
    assert [case[0] for case in CASES] == claims_of(claims)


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
