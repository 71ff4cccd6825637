"""Each rule for the SMGP paper, on the paper's numbers and on numbers that should fail."""

from collections import Counter

import networkx as nx
import pytest
from verdicts import assert_controls, assert_judges, claims_of, frame_of

import motifcut
from motifcut import read_graph
from motifcut.study.engine.claims import verdict
from motifcut.study.papers.published import published
from motifcut.study.papers.smgp import claims, findings, tables, tasks
from motifcut.study.papers.smgp.rows import error_percent, shortfall_percent

SPARSE = ("soc-Epinions1", "gowalla", "flixster")
DENSE = ("digg", "dogster", "catster", "com-orkut")
QUERIES = ("Q1", "Q2", "Q3", "Q4", "Q5")


def table(number, close=(), **factors):
    """A published table as if it were ours, with the columns that start so multiplied.

    The controls are far worse than EMGP, but for those that are `close`, which are better.
    """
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
                row[f"as_published_smgp_plus_{case}"] = sampled
                row[f"as_published_error_percent_{case}"] = error_percent(sampled, exact)
                for rival in ("no_motif", "one_part"):
                    is_higher = (rival in close) != (case == "mappr")
                    row[f"as_published_{rival}_{case}"] = exact * (1.2 if is_higher else 0.8)
        rows.append(row)
    return rows


def convergence(errors=(5, 5, 6), speedups=(0.95, 3, 20, 196, 590), no_motif=0.6):
    return [
        {"dataset": name, "motif": motif, "kernel": "mappr"}
        | {"as_published_emgp": 0.5, "as_published_chosen": 0.5 + error / 200}
        | {"as_published_no_motif": no_motif, "as_published_speedup": speedup}
        for name, error in zip(SPARSE, errors, strict=True)
        for motif, speedup in zip(QUERIES, speedups, strict=True)
    ]


def curves(uniform, adaptive, graphs=(*SPARSE, *DENSE), *, no_motif=0.1, one_part=0.1):
    """Every panel has these scores in its rounds."""
    levels = {"emgp": 0.4, "no motif weights": no_motif, "one part": one_part}
    series = {name: [score] * 3 for name, score in levels.items()}
    return [
        {"dataset": name, "motif": motif, "method": method, "round": number, "score": score}
        for name in graphs
        for motif in (QUERIES if name in SPARSE else ["Q1"])
        for method, scores in (series | {"smgp": uniform, "smgp-plus": adaptive}).items()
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
    (claims.TABLE_7[1], table(7), table(7, smgp_plus_fennel=0.9)),
    (claims.TABLE_7[2], table(7), table(7, smgp_plus_mappr=1.1)),
    (claims.TABLE_8[0], table(8), table(8, emgp=10)),
    (claims.TABLE_9[0], table(9), table(9, emgp=0.9)),
    (claims.TABLE_9[1], table(9), table(9, smgp_plus=0.8)),
    (claims.TABLE_9[2], table(9), table(9, smgp_plus=1.2)),
    (claims.TABLE_9[3], table(9), table(9, speedup=0.001)),
    (claims.CONVERGENCE[0], convergence(), convergence(errors=(10, 5, 6))),
    (claims.CONVERGENCE[1], convergence(), convergence(speedups=[1] * 5)),
    (claims.FIGURE_4[0], curves(LOW, HIGH), curves(HIGH, LOW)),
    (claims.FIGURE_7[0], curves(LOW, HIGH), curves(HIGH, LOW)),
    (claims.FIGURE_7[1], curves(HIGH, HIGH), curves(LOW, HIGH)),
    (claims.FIGURE_8[0], curves(HIGH, LOW, no_motif=0.9), curves(LOW, HIGH)),
    (claims.FIGURE_8[1], curves(LOW, LOW, no_motif=0.9), curves(HIGH, LOW)),
    (claims.FIGURE_9[0], per_error(1000), per_error(1)),
]
#: A claim, its rows where each control fails, and rows where one passes.
CONTROLLED = [
    *(
        (claim, table(number), table(number, [rival]))
        for number, claim in (
            (6, claims.TABLE_6[1]),
            (7, claims.TABLE_7[1]),
            (9, claims.TABLE_9[1]),
        )
        for rival in ("no_motif", "one_part")
    ),
    (claims.TABLE_7[2], table(7), table(7, ["no_motif"])),
    (claims.TABLE_9[2], table(9), table(9, ["no_motif"])),
    (claims.CONVERGENCE[0], convergence(), convergence(no_motif=0.51)),
    *(
        (claim, curves(uniform, HIGH), curves(uniform, HIGH, **{rival: 0.45}))
        for claim, uniform in (
            (claims.FIGURE_4[0], LOW),
            (claims.FIGURE_7[0], LOW),
            (claims.FIGURE_7[1], HIGH),
        )
        for rival in ("no_motif", "one_part")
    ),
    (claims.FIGURE_8[0], curves(HIGH, LOW, no_motif=0.9), curves(HIGH, LOW, no_motif=0.3)),
    (claims.FIGURE_8[1], curves(LOW, LOW, no_motif=0.9), curves(LOW, LOW, no_motif=0.3)),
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


@pytest.mark.parametrize(
    ("claim", "fails", "passes"), CONTROLLED, ids=[case[0].where for case in CONTROLLED]
)
def test_a_claim_counts_only_where_its_controls_fail(claim, fails, passes):
    assert_controls(claim, fails, passes)


def test_no_control_is_left_out():
    controls = [claim.judge for claim in claims_of(claims) for _ in claim.controls]
    assert Counter(controls) == Counter(claim.judge for claim, _, _ in CONTROLLED)


@pytest.mark.parametrize(
    ("number", "place", "case"),
    [(6, 1, "0"), (7, 1, "fennel"), (7, 2, "mappr"), (9, 1, "fennel"), (9, 2, "mappr")],
)
def test_the_allowed_error_is_the_largest_published_one(number, place, case):
    cells = [cell for row in table(number) for cell in row.items()]
    largest = max(value for key, value in cells if "error" in key and key.endswith(case))
    assert getattr(claims, f"TABLE_{number}")[place].published == f"errors up to {largest:.1f}%"


def test_a_better_score_is_no_shortfall():
    assert shortfall_percent(0.5, 0.4, "fennel") == shortfall_percent(0.4, 0.5, "mappr") == 0
    assert shortfall_percent(0.4, 0.5, "fennel") == pytest.approx(20)
    assert shortfall_percent(0.5, 0.4, "mappr") == pytest.approx(25)


def test_the_controls_are_scored_on_the_motifs_weights():
    network = nx.disjoint_union(nx.ring_of_cliques(4, 5), nx.complete_bipartite_graph(4, 4))
    network.add_edges_from((node, 20 + node % 8) for node in range(0, 20, 3))
    graph, sampling = read_graph(network), {"rounds": 1, "repeats": 1, "batch_size": 50}
    asked = {"kernels": ["fennel"], "clusters": [4], "standard": [4], "curves": False}
    record = tasks.compare(graph, None, "triangle", **asked, **sampling, random_seed=0)
    theirs, standard = (contest["controls"] for contest in record["contests"])
    for u, v, data in network.edges(data=True):
        data["triangles"] = len(network[u].keys() & network[v].keys())
        data["weight"] = data["triangles"] + 1
    degrees, total = network.degree(weight="weight"), 2 * network.size("weight")
    excess = (w - degrees[u] * degrees[v] / total for u, v, w in network.edges(data="weight"))
    assert theirs["one_part"] == pytest.approx(sum(excess) / total)
    assert standard["one_part"] == pytest.approx(0)
    plain = motifcut.run("emgp", graph, "edge", kernel="fennel", clusters=4).clusters
    parts = [cluster.nodes for cluster in plain]
    expected = nx.community.modularity(network, parts, weight="triangles")
    assert standard["no_motif"] == pytest.approx(expected)


def test_the_printed_table_has_a_row_for_each_control():
    rows = [table(7)[0] | {"motif": "triangle"}]
    rows += [{"dataset": "digg", "motif": "triangle", "status": "not run"}]
    printed = tables._by_method("kernel", ["fennel", "mappr"], frame_of(rows))
    fennel = printed[printed["kernel"] == "fennel"]
    assert list(fennel["method"]) == ["emgp", "smgp-plus", "no motif weights", "one part"]
    assert list(fennel["against EMGP"])[1:] == ["-0.7%", "-20.0%", "-20.0%"]
    assert list(printed["status"]) == ["done"] * 8 + ["not run"]


def test_the_findings_follow_the_numbers():
    rows = curves(HIGH, [0.38] * 3, ["gowalla"], no_motif=0.36, one_part=0.41)
    found = findings.fennel_against_controls(frame_of(rows + curves(LOW, LOW, ["a (stand-in)"])))
    assert all(part in found for part in ("on gowalla,", "5 of 5", "by 10.0%", "by 5.0%"))
    assert "0 of 5" in findings.fennel_against_controls(frame_of(curves(LOW, LOW, ["gowalla"])))
    found = findings.mappr_against_control(
        frame_of(curves(LOW, [0.5] * 3, ["gowalla"], no_motif=1))
    )
    assert all(part in found for part in ("5 of 5", "is 25% above", "are 150% above"))
    assert findings.mappr_against_control(frame_of(per_error(1))) is None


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
