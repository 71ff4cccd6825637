"""MAPPR's rules pass the paper's own numbers, fail others, and leave ties and noise open."""

from dataclasses import replace

import pytest
from verdicts import HOLDS, assert_controls, assert_judges, claims_of, frame_of

from motifcut.study.engine.claims import Claim, observed, verdict
from motifcut.study.papers.mappr import claims, figures, jobs, rules, tables
from motifcut.study.papers.published import published

FULL = {
    "communities": 100,
    "repeats": 20,
    "community_share": 1,
    "seeds_per_community": None,
    "sampled_nodes": None,
    "unsampled": ["ca-CondMat"],
}
*TABLE_2, READINGS = claims.table_2(FULL)
TABLE_5, FIGURE_3, FIGURE_5 = claims.table_5(FULL), claims.figure_3(FULL), claims.figure_5(FULL)


def printed(number, error=0.0001, median=50):
    """A table's rows, had we found just what the paper prints."""
    rows = published(f"mappr-table-{number}")
    for row in rows:
        row |= {f"published_{key}": row[key] for key in row if key not in ("dataset", "motif")}
        if row.get("motif") == "mappr-M3":
            row["motif"] = jobs.SNAP_M3
        if number <= 2:
            row |= {f"{name}_gain_error": error for name in ("f1", "precision", "recall")}
        if number == 3:
            row["median_neighbourhood_conductance"] = median * row["fiedler_conductance"]
    return rows


def scaled(rows, factor, *columns, spared=None):
    return [
        row
        if spared and row["motif"] == spared
        else row | {name: factor * row[name] for name in columns}
        for row in rows
    ]


def seed_tests(**changes):
    sizes = {"minima": 132, "minima_percent": 1, "others": 13068}
    return [row | sizes | {"p_global": row["p"]} | changes for row in printed(5)]


def synthetic(model, scores, spread=0.01):
    """`scores` has the F1 of edges and of triangles at each mixing."""
    return [
        {"model": model, "mixing": mixing, "repeat": repeat, "motif": motif}
        | {"f1": f1 + sign * spread * (motif == "triangle" or -1)}
        for mixing, pair in scores.items()
        for motif, f1 in zip(jobs.UNDIRECTED_MOTIFS, pair, strict=True)
        for repeat, sign in enumerate((-1, 1))
    ]


def detail(panel, of_edges, of_motifs):
    points = dict.fromkeys(jobs.DIRECTED_MOTIFS, of_motifs) | {"edge": of_edges}
    return [
        {"dataset": "email-Eu-core", "panel": panel, "motif": motif}
        | {"size": size, "conductance": value}
        for motif, (size, value) in points.items()
    ]


def profiles(from_minima, from_random=0.05):
    least = {"minima": from_minima, "random": from_random, "all": 0.01, "neighbourhoods": 0.5}
    return [
        {"dataset": graph, "motif": "triangle", "curve": curve}
        | {"size": size, "conductance": value}
        for curve, value in least.items()
        for size in (20, 200)
        for graph in ("ca-CondMat", "fb-Harvard1")
    ]


# The figures print no numbers, so these follow the paper's description of them.
PLANTED = {0.4: (0.6, 1), 0.5: (0.3, 0.95), 0.6: (0.2, 0.8)}
LFR = {0.1: (0.9, 0.9), 0.2: (0.7, 0.9), 0.3: (0.4, 0.9), 0.4: (0.2, 0.9), 0.6: (0.15, 0.45)}
SWAPPED = {mixing: pair[::-1] for mixing, pair in PLANTED.items()}
FLAT = {mixing: (0.3 + mixing, 0.5) for mixing in LFR}
CASES = [
    *(
        (claim, printed(1), scaled(printed(1), 0.5, "f1", "precision", spared="edge"))
        for claim in claims.TABLE_1
    ),
    *(
        (claim, printed(2), scaled(printed(2), 0.5, "f1", "precision", spared="edge"))
        for claim in TABLE_2[:-1]
    ),
    (TABLE_2[-1], printed(2), scaled(printed(2), 0.9, "recall")),
    (claims.TABLE_3[0], printed(3), scaled(printed(3), 1.05, "fiedler_conductance")),
    *(
        (claim, printed(3), scaled(printed(3), 3, "neighbourhood_conductance"))
        for claim in claims.TABLE_3[1:]
    ),
    *((claim, printed(4), scaled(printed(4), 1.1, "edges", "C3")) for claim in claims.TABLE_4),
    *((claim, seed_tests(), seed_tests(p_global=0.99, minima_percent=30)) for claim in TABLE_5),
    (FIGURE_3[0], synthetic("planted partition", PLANTED), synthetic("planted partition", SWAPPED)),
    *((claim, synthetic("LFR", LFR), synthetic("LFR", FLAT)) for claim in FIGURE_3[1:]),
    *(
        (claim, detail(panel, (90, 0.4), (80, 0.2)), detail(panel, (80, 0.2), (90, 0.4)))
        for claim, panel in zip(claims.FIGURE_4, (jobs.SCATTER, jobs.SWEEP), strict=True)
    ),
    *((claim, profiles(0.011), profiles(0.1)) for claim in FIGURE_5),
]


def outcome(claim, rows):
    return verdict(claim, frame_of(rows))["verdict"]


def test_no_claim_is_left_out():
    built = [*claims.table_2(FULL), *TABLE_5, *FIGURE_3, *FIGURE_5]
    every = [*claims_of(claims), *(claim for claim in built if isinstance(claim, Claim))]
    assert sorted(claim.text for claim in every) == sorted(claim.text for claim, *_ in CASES)


@pytest.mark.parametrize(("claim", "good", "bad"), CASES, ids=[case[0].text for case in CASES])
def test_each_rule_passes_the_paper_and_fails_other_numbers(claim, good, bad):
    assert_judges(claim, good, bad)
    # A departure hides a failure in the verdict, so ask the rule itself too.
    without_excuse = Claim(**vars(claim) | {"departure": "", "not_comparable": ""})
    assert outcome(without_excuse, good).endswith("reproduced")
    assert outcome(without_excuse, bad) == "contradicted"


@pytest.mark.parametrize(
    ("claim", "rows"),
    [
        (TABLE_2[0], [row | {"f1": 0.4} for row in printed(2)]),
        (claims.TABLE_1[0], printed(1, error=0.007)),
        (TABLE_2[3], [row | {"f1": row["f1"] + 0.015} for row in printed(2)[1:3]]),
        (TABLE_5[0], seed_tests(p_global=0.01)),
        (FIGURE_3[0], synthetic("planted partition", dict.fromkeys(PLANTED, (0, 0)), spread=0)),
        (FIGURE_3[1], synthetic("LFR", dict.fromkeys(LFR, (0.5, 0.83)), spread=0.1)),
        (FIGURE_3[3], synthetic("LFR", {0.6: (0.1, 0.9)})[::2]),
        (claims.FIGURE_4[0], detail(jobs.SCATTER, (80, 0.26), (80, 0.25))),
    ],
)
def test_ties_noise_and_a_single_graph_decide_nothing(claim, rows):
    assert claim.judge(frame_of(rows)).holds is None


#: They fail only at a mixing that the claim is not about.
GOOD_EDGES = dict.fromkeys(LFR, (0.9, 0.9)) | {0.6: (0.1, 0.9)}
CONTROLLED = [
    *((claim, printed(3), printed(3, median=2)) for claim in claims.TABLE_3[2:]),
    (FIGURE_3[1], synthetic("LFR", LFR), synthetic("LFR", GOOD_EDGES)),
    *((claim, profiles(0.011), profiles(0.011, from_random=0.012)) for claim in FIGURE_5),
]


@pytest.mark.parametrize(("claim", "weak", "strong"), CONTROLLED, ids=range(len(CONTROLLED)))
def test_a_rule_that_a_trivial_rival_passes_decides_nothing(claim, weak, strong):
    assert_controls(claim, weak, strong)


def as_edges(rows, *keys):
    """Every motif gets the numbers of edges."""
    edges = {tuple(map(row.get, keys)): row for row in rows if row["motif"] == "edge"}
    measures = ("f1", "precision", "recall", "size", "conductance")
    return [
        row | {name: edges[tuple(map(row.get, keys))].get(name) for name in measures}
        for row in rows
    ]


def test_a_rival_cannot_pass_a_rule_that_asks_for_a_lead_over_it():
    leads = [
        (claim, good) for claim, good, _ in CASES if any(not one.judge for one in claim.controls)
    ]
    assert len(leads) + len(CONTROLLED) == sum(bool(claim.controls) for claim, *_ in CASES)
    for claim, good in leads:
        is_test = claim in TABLE_5
        tied = (
            seed_tests(p_global=0.5) if is_test else as_edges(good, "dataset", "mixing", "repeat")
        )
        judged = replace(claim, not_comparable="")
        assert outcome(judged, good) in HOLDS
        assert outcome(judged, tied) in ("inconclusive", "contradicted")


def test_a_gain_within_the_communities_noise_is_said_to_be():
    def row(motif, f1):
        means = {"f1": sum(f1) / len(f1), "published_f1": 0.264 if motif == "edge" else 0.269}
        return {"dataset": "com-dblp", "motif": motif, "by_community": {"f1": f1}} | means

    def judged(*triangle):
        frame = frame_of([row("edge", [0.1, 0.5, 0.9]), row("triangle", list(triangle))])
        return verdict(claims.TABLE_1[0], tables.with_gain_errors(frame))

    assert judged(0.11, 0.512, 0.91)["verdict"] == "partly reproduced"
    noisy = judged(0.21, 0.41, 0.91)
    assert noisy["verdict"] == "inconclusive"
    assert "within noise: com-dblp triangle +0.010 ± 0.115" in noisy["reason"]


def test_the_finding_gives_the_widest_gap_on_either_side():
    for scores, words in (
        (PLANTED, "0.95 with triangles and 0.30"),
        (SWAPPED, "0.30 with triangles and 0.95"),
    ):
        assert f"{words} with edges in P graphs at mixing 0.5" in figures.widest_gap(
            frame_of(synthetic("P", scores))
        )
    assert figures.widest_gap(frame_of(synthetic("P", PLANTED)[:2])) is None


def test_a_sample_is_held_to_the_papers_effect_and_the_row_says_so():
    assert rules.level(seed_tests()[0]) == pytest.approx(0.003)
    assert rules.level(seed_tests(others=200)[0]) == pytest.approx(0.016, abs=0.001)
    assert rules.level(seed_tests(others=10)[0]) == 0.05
    rows = frame_of(seed_tests(others=200, p_global=0.007, p=1))
    row = verdict(claims.table_5(FULL | {"sampled_nodes": 200})[2], rows)
    assert row["verdict"] == "reproduced"
    for words in ("level is 0.016", "first local minimum, p = 1, 1, 1", "inferred", "200 random"):
        assert words in row["reason"]
    assert "random" not in claims.table_5(FULL | {"sampled_nodes": 200})[0].departure


def test_figure_3_departs_only_where_the_settings_do():
    assert not FIGURE_3[0].departure
    departure = claims.figure_3(FULL | {"repeats": 2, "community_share": 0.2})[0].departure
    assert "2 graphs" in departure
    assert "20%" in departure


def test_the_other_count_of_m3_is_shown_and_not_judged():
    every_copy = printed(2)[3] | {"motif": "mappr-M3", "precision": 0.557}
    rows = [*printed(2), every_copy]
    assert outcome(TABLE_2[4], rows) == "reproduced"
    assert "0.103 from the paper" in observed(READINGS, frame_of(rows))["ours"]
