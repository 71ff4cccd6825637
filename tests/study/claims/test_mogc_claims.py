"""The MOGC paper's rules, on its own numbers and on numbers that should fail."""

import pytest
import yaml
from verdicts import assert_controls, assert_judges, claims_of, frame_of

from motifcut.api.workflow import workflow_folder
from motifcut.study.engine.claims import Claim, observed, verdict
from motifcut.study.papers.mogc import claims, findings, jobs
from motifcut.study.papers.published import published

SCALES = yaml.safe_load((workflow_folder() / "config/studies/mogc.yaml").read_text("utf-8"))
LAPTOP = SCALES["laptop"]
SC_RAND, BEST_RAND, BY_ADJUSTED = claims.table_3(LAPTOP)
SC_NMI, *MOGC_NMI, ON_EDGES, ON_MOTIFS, MWLP, BEST_NMI, _ = claims.table_4(LAPTOP)
BEST_ALPHA, BY_ALPHA, FALLS = claims.figure_7(LAPTOP)
OUR_NAMES = {"mogc": jobs.TUNED, "mwlp": jobs.PUBLISHED_MWLP}


def twins(table, **changes):
    return [
        row | {f"published_{key}": value for key, value in row.items()} | changes
        for row in published(table)
    ]


def scores(table, column, mogc=0.0, others=0.0, deviation=0.0):
    """The published table as our run, with MOGC's rows and the others moved."""
    return [
        row
        | {
            "method": OUR_NAMES.get(row["method"], row["method"]),
            "published": row["value"],
            column: row["value"] + (mogc if row["method"] == "mogc" else others),
            f"{column}_deviation": deviation,
        }
        for row in published(table)
    ]


def rand(**moves):
    return scores("mogc-table-3", "rand", **moves)


def nmi(**moves):
    return scores("mogc-table-4", "nmi", **moves)


def shares(*means):
    layers = zip(("edge", "triangle", "wedge"), means, strict=True)
    return [{"dataset": "polbooks", "layer": layer, "share": mean} for layer, mean in layers]


def sweep(*values, rises=0):
    return [
        {"dataset": "polblogs", "alpha": alpha, "nmi": value, "rounds": 7, "rises": rises}
        for alpha, value in zip((0.1, 2, 3, 15), values, strict=True)
    ]


def by_alpha(small, large):
    return [
        {"dataset": "polblogs", "alpha": alpha, "edge": edge, "triangle": triangle, "wedge": wedge}
        for alpha, (edge, triangle, wedge) in ((0.1, small), (15, large))
    ]


SPARSE, SMOOTH = (0.0969, 0.1307, 0.7724), (0.1357, 0.1355, 0.7288)
PEAKED = (0.734, 0.7373, 0.7373, 0.731)
CASES = [
    (claims.TABLE_2[0], twins("mogc-table-2"), twins("mogc-table-2", classes=1)),
    (claims.TABLE_2[1], twins("mogc-table-2"), twins("mogc-table-2", edges=1)),
    (SC_RAND, rand(), rand(others=0.1)),
    (BEST_RAND, rand(), rand(mogc=-0.1)),
    (SC_NMI, nmi(), nmi(others=-0.03)),
    *((claim, nmi(), nmi(mogc=-0.05)) for claim in (*MOGC_NMI, BEST_NMI)),
    *((claim, nmi(), nmi(others=0.05)) for claim in (ON_EDGES, ON_MOTIFS, MWLP)),
    (BY_ALPHA, by_alpha(SPARSE, SMOOTH), by_alpha(SMOOTH, SMOOTH)),
    (claims.TABLE_5[0], twins("mogc-table-5"), twins("mogc-table-5", top_4="diamond")),
    (claims.TABLE_5[1], twins("mogc-table-5"), twins("mogc-table-5", top_5="tadpole")),
    (claims.FIGURE_6[0], shares(0.1784, 0.2532, 0.5684), shares(0.33, 0.33, 0.34)),
    (BEST_ALPHA, sweep(*PEAKED), sweep(0.737, 0.731, 0.731, 0.734)),
    (FALLS, sweep(*PEAKED), sweep(*PEAKED, rises=4)),
]


def outcome(claim, rows):
    return verdict(claim, frame_of(rows))["verdict"]


@pytest.mark.parametrize(
    ("claim", "theirs", "failing"), CASES, ids=[case[0].text for case in CASES]
)
def test_a_rule_passes_the_papers_numbers_and_fails_others(claim, theirs, failing):
    assert_judges(claim, theirs, failing)


def test_no_claim_is_left_out():
    built = [*claims.table_3(LAPTOP), *claims.table_4(LAPTOP), *claims.figure_7(LAPTOP)]
    every = [claim for claim in (*claims_of(claims), *built) if isinstance(claim, Claim)]
    assert sorted(claim.text for claim in every) == sorted(case[0].text for case in CASES)


def changed(rows, motifs, method, **values):
    return [
        row | values if (row["motifs"], row["method"]) == (motifs, method) else row for row in rows
    ]


@pytest.mark.parametrize(
    ("claim", "rows", "column"),
    [(BEST_RAND, rand(), "rand"), (BEST_NMI, nmi(), "nmi")],
    ids=["rand", "nmi"],
)
def test_a_lead_counts_only_if_spectral_clustering_on_edges_has_none(claim, rows, column):
    assert_controls(claim, rows, changed(rows, "edge", "spectral", **{column: 1.0}))


def test_a_rival_that_does_not_reproduce_is_named_with_its_furthest_cell():
    rows = [
        row | {"nmi": 0.344} if (row["dataset"], row["method"]) == ("cora", "ncut") else row
        for row in nmi()
    ]
    ours = verdict(ON_EDGES, frame_of(rows))["ours"]
    assert "ncut: 6 of 7 cells (furthest: cora, 0.344 against 0.011)" in ours
    assert "nmf: 7 of 7 cells;" in ours


def test_our_longer_mwlp_is_no_rival_of_the_paper():
    ours = [row | {"method": "mwlp", "nmi": 1.0} for row in nmi() if row["method"] == "mosc"]
    assert outcome(BEST_NMI, nmi() + ours) == "reproduced"


def test_the_findings_follow_the_numbers():
    adjusted = [row | {"ari": row["published"]} for row in rand(others=0.1)]
    plain = [row | {"ari": row["published"] - 0.1} for row in rand()]
    assert "adjusted index on 7 of 7" in findings.two_indices(frame_of(adjusted))
    assert "adjusted index on 0 of 7" in findings.two_indices(frame_of(plain))
    assert "on 7 of 7 graphs (football +" in findings.against_edges(frame_of(nmi(mogc=0.1)))
    assert "on 0 of 7 graphs, and as far below it on 7" in findings.against_edges(
        frame_of(nmi(mogc=-1))
    )
    assert findings.two_indices(frame_of(nmi())) is findings.against_edges(frame_of(rand())) is None


def test_a_clear_loss_fails_and_a_tie_or_noise_decides_nothing():
    def holds(rows):
        return BEST_NMI.judge(frame_of(row for row in rows if row["motifs"] != "edge")).holds

    assert holds(nmi(mogc=-0.05)) is False
    assert holds(nmi(mogc=-0.05, deviation=0.1)) is None
    assert holds([row | {"nmi": 0.0} for row in nmi()]) is None
    assert outcome(SC_NMI, nmi(others=-0.03, deviation=0.01)) == "inconclusive"
    assert BEST_ALPHA.judge(frame_of(sweep(0.7342, 0.7342, 0.7342, 0.7311))).holds is None


def test_a_lead_on_a_few_graphs_is_not_almost_all():
    for claim, rows in ((BEST_RAND, rand()), (BEST_NMI, nmi())):
        assert "on 6 of these" in verdict(claim, frame_of(rows))["reason"]
    assert "ahead on 4" in verdict(BEST_NMI, frame_of(nmi(mogc=-0.01)))["ours"]
    assert outcome(BEST_NMI, nmi(mogc=-0.01)) == "inconclusive"


def test_methods_on_edges_are_no_rivals_and_their_limits_unsettle_nothing():
    rows = [row | {"nmi": 1.0} if row["method"] == "node2vec" else row for row in nmi()]
    rows = [
        row | {"status": "memory limit"} if row["method"] == "affinity" else row for row in rows
    ]
    for claim in (SC_NMI, *MOGC_NMI, BEST_NMI):
        found = verdict(claim, frame_of(rows))
        assert (found["verdict"], len(found["graphs_run"])) == ("reproduced", 7)


def test_a_job_on_motifs_that_ran_out_of_time_is_named():
    labels = {"dataset": "pubmed", "motifs": jobs.EVERY_MOTIF, "method": jobs.EVERY_METHOD}
    for claim in (*MOGC_NMI, BEST_NMI):
        found = verdict(claim, frame_of([labels | {"status": "time limit"}]))
        assert found["verdict"] == "not run"
        assert "Time limit: pubmed" in found["reason"]


def test_the_adjusted_index_is_offered_only_with_its_numbers():
    rows = [row | {"ari": row["published"], "ari_deviation": 0} for row in rand(others=0.1)]
    assert "within 0.05 on 7 of 7" in verdict(SC_RAND, frame_of(rows))["reason"]
    assert not verdict(SC_RAND, frame_of(rand(others=0.1)))["reason"]
    assert "ahead on 6" in observed(BY_ADJUSTED, frame_of(rows))["ours"]


def test_the_departure_follows_the_settings():
    assert "5 of the paper's 47 values of α" in BEST_NMI.departure
    assert "This run" not in claims.table_4(LAPTOP | SCALES["full"])[-2].departure
