"""Each rule for the SMGP paper, on the paper's numbers and on numbers that should fail."""

import pytest
from verdicts import assert_judges, claims_of, frame_of

from motifcut.study.engine.claims import verdict
from motifcut.study.papers.published import published
from motifcut.study.papers.smgp import claims
from motifcut.study.papers.smgp.rows import error_percent

SPARSE = ("soc-Epinions1", "gowalla", "flixster")
QUERIES = ("Q1", "Q2", "Q3", "Q4", "Q5")


def table(number, **factors):
    """A published table as if it were ours, with the columns that start so multiplied."""
    rows = []
    for theirs in published(f"smgp-table-{number}"):
        row = {key: theirs.pop(key) for key in ("dataset", "motif") if key in theirs}
        row["dataset"] = row["dataset"].replace("sina", "Sina")
        for key, value in theirs.items():
            factor = next((factors[start] for start in factors if key.startswith(start)), 1)
            row |= {f"published_{key}": value, key: value * factor}
        for case in ("10", "50", "fennel", "mappr"):
            if f"emgp_{case}" in row:
                exact, sampled = row.pop(f"emgp_{case}"), row.pop(f"smgp_plus_{case}")
                row[f"as_published_emgp_{case}"] = exact
                row[f"as_published_error_percent_{case}"] = error_percent(sampled, exact)
        rows.append(row)
    return rows


def convergence(errors=(5, 5, 6), speedups=(0.95, 3, 20, 196, 590)):
    return [
        {"dataset": name, "motif": motif, "kernel": "mappr"}
        | {"as_published_chosen_error_percent": error, "as_published_speedup": speedup}
        for name, error in zip(SPARSE, errors, strict=True)
        for motif, speedup in zip(QUERIES, speedups, strict=True)
    ]


def curves(uniform, adaptive, graphs=(*SPARSE, "digg", "dogster", "catster", "com-orkut")):
    """Every panel has these scores in its rounds."""
    return [
        {"dataset": name, "motif": motif, "method": method, "round": number, "score": score}
        for name in graphs
        for motif in (QUERIES if name in SPARSE else ["Q1"])
        for method, scores in {"smgp": uniform, "smgp-plus": adaptive}.items()
        for number, score in enumerate(scores, 1)
    ]


def per_error(value):
    return [{"dataset": "dogster", "speedup_per_error": value}]


LOW, HIGH = [0.2, 0.3, 0.3], [0.2, 0.4, 0.4]
CASES = [
    (claims.TABLE_2[0], table(2), table(2, edges=2)),
    (claims.TABLE_3[0], table(3), table(3, instances=1.2)),
    (claims.TABLE_5[0], table(5), table(5, speedup_50=3)),
    (claims.TABLE_6[0], table(6), table(6, emgp=0.9)),
    (claims.TABLE_6[1], table(6), table(6, smgp_plus=0.9)),
    (claims.TABLE_7[0], table(7), table(7, emgp_mappr=0.9)),
    (claims.TABLE_7[1], table(7), table(7, smgp_plus_mappr=1.1)),
    (claims.TABLE_8[0], table(8), table(8, emgp=10)),
    (claims.TABLE_9[0], table(9), table(9, emgp=0.9)),
    (claims.TABLE_9[1], table(9), table(9, smgp_plus=1.2)),
    (claims.TABLE_9[2], table(9), table(9, speedup=0.001)),
    (claims.CONVERGENCE[0], convergence(), convergence(errors=(10, 5, 6))),
    (claims.CONVERGENCE[1], convergence(), convergence(speedups=[1] * 5)),
    (claims.FIGURE_4[0], curves(LOW, HIGH), curves(HIGH, LOW)),
    (claims.FIGURE_7[0], curves(LOW, HIGH), curves(HIGH, LOW)),
    (claims.FIGURE_7[1], curves(HIGH, HIGH), curves(LOW, HIGH)),
    (claims.FIGURE_8[0], curves(HIGH, LOW), curves(LOW, HIGH)),
    (claims.FIGURE_8[1], curves(LOW, LOW), curves(HIGH, LOW)),
    (claims.FIGURE_9[0], per_error(1000), per_error(1)),
]


def judged(claim, rows):
    return claim.judge(frame_of(rows))


def test_no_claim_is_left_out():
    assert {claim.judge for claim, _, _ in CASES} == {claim.judge for claim in claims_of(claims)}


@pytest.mark.parametrize(
    ("claim", "theirs", "failing"), CASES, ids=[case[0].where for case in CASES]
)
def test_a_rule_passes_the_papers_numbers_and_fails_others(claim, theirs, failing):
    assert_judges(claim, theirs, failing)
    assert claim.not_comparable or judged(claim, failing).holds is False


@pytest.mark.parametrize("number", [6, 7, 9])
def test_the_allowed_error_is_the_largest_published_one(number):
    largest = max(value for row in table(number) for key, value in row.items() if "error" in key)
    assert getattr(claims, f"TABLE_{number}")[1].published == f"errors up to {largest:.1f}%"


def test_a_score_that_is_slightly_off_decides_nothing():
    assert verdict(claims.TABLE_6[0], frame_of(table(6, emgp=1.01)))["verdict"] == "inconclusive"


@pytest.mark.parametrize("uniform", [HIGH, [0.2, 0.3995, 0.3995], [0.2, 0.3, 0.39]])
def test_a_tie_or_a_gap_within_noise_decides_nothing(uniform):
    assert judged(claims.FIGURE_4[0], curves(uniform, HIGH)).holds is None


def test_the_spread_of_the_repeats_is_noise():
    rows = curves([0.3] * 3, HIGH) + curves([0.45] * 3, HIGH)
    assert judged(claims.FIGURE_7[0], rows).holds is None


def test_the_mean_error_is_about_conductance_alone():
    fennel = [row | {"kernel": "fennel"} for row in convergence(errors=(50, 50, 50))]
    assert judged(claims.CONVERGENCE[0], convergence() + fennel).holds


def test_a_stand_in_has_no_say():
    rows = curves(LOW, HIGH, ["com-orkut"]) + curves(HIGH, LOW, ["ego-Facebook (stand-in)"])
    assert verdict(claims.FIGURE_7[0], frame_of(rows))["verdict"] == "reproduced"
