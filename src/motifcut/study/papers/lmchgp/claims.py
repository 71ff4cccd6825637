"""What the LMCHGP paper says. `rules.py` judges it."""

from collections.abc import Callable
from functools import partial

import pandas as pd

from motifcut.study.engine.claims import (
    COMPARISON,
    SIZE,
    THEIR_IMPLEMENTATION,
    VALUE,
    Claim,
    Control,
    Finding,
    Observation,
)
from motifcut.study.papers.judging import all_equal, in_place_of, mean_ratio
from motifcut.study.papers.lmchgp import jobs, rules
from motifcut.study.papers.lmchgp.rules import TEST

CITATION = 'Chhabra, Faraj and Schulz, "Local Motif Clustering via (Hyper)Graph Partitioning".'

TUNING = (
    *("citationCiteseer", "coAuthorsCiteseer", "amazon0312", "amazon0505", "amazon0601"),
    *("del22", "del23", "soc-pokec", "rgg22", "rgg23", "in-2004"),
)
_BOTH = {"method": (*rules.PAIR, jobs.LONE_ROW)}
_RIVALS = {jobs.NO_MOTIF: "MAPPR on plain edges", jobs.BALL: "the best ball, uncut"}
_STUDY = "Section 4, Parameter Study"
_INFERRED = (
    "The paper gives neither the settings that it compared nor its results for each graph, and "
    "our seeds all lie in a triangle."
)


def _compared(variant: str) -> dict[str, tuple[str, ...]]:
    return {"method": (variant, jobs.BASELINES[variant], "all")}


def _controls(rule: Callable[[str, pd.DataFrame], Finding | None]) -> list[Control]:
    return [Control(name, partial(rule, label)) for label, name in _RIVALS.items()]


TABLE_1 = [
    Claim(
        "The graphs' numbers of nodes, edges and triangles",
        "Table 1",
        "three counts a graph",
        (*TEST, *TUNING),
        "all equal",
        all_equal("nodes", "edges", "triangles"),
        kind=SIZE,
    )
]
TABLE_2: list[Claim | Observation] = [
    *(
        Claim(
            f"{method.upper()}'s mean conductance on each graph",
            "Table 2",
            published,
            TEST,
            "within 5% on every graph; it fails only beyond the seeds' noise",
            partial(rules.near_table_2, method),
            rows={"method": rows},
            kind=VALUE,
        )
        for method, published, rows in (
            ("mappr", "0.153 to 0.910", ("mappr",)),
            ("lmchgp", "0.037 to 0.368", ("lmchgp", jobs.LONE_ROW)),
        )
    ),
    Claim(
        "LMCHGP's mean conductance is below MAPPR's on every graph",
        "Section 4.1, Table 2",
        "6 of 6 graphs",
        TEST,
        "lower by more than twice the standard error, over all seeds",
        partial(rules.lower_on_every_graph, "lmchgp"),
        rows=_BOTH,
        kind=COMPARISON,
        controls=_controls(rules.lower_on_every_graph),
    ),
    Claim(
        "LMCHGP has a third of MAPPR's conductance on average",
        "Abstract, Table 2",
        "0.181 against 0.500",
        TEST,
        "the ratio over all seeds is at most 10% above the paper's on the same graphs",
        partial(rules.a_third, "lmchgp"),
        rows=_BOTH,
        kind=COMPARISON,
        controls=_controls(rules.a_third),
    ),
    Observation(
        "LMCHGP's mean conductance against MAPPR's, without the seeds in no triangle",
        partial(rules.by_graph, "conductance"),
    ),
    Observation(
        "The same, scoring only the piece that triangles join to the seed",
        partial(rules.by_graph, "connected_conductance"),
    ),
    Observation(
        "Our means against those published with the authors' code, on the seeds in a triangle",
        rules.beside_their_code,
    ),
]
PARAMETERS = [
    Claim(
        "Local search lowers conductance by 13% on average",
        _STUDY,
        "13%",
        TUNING,
        "within 5 points, and lower beyond the seeds' noise",
        rules.local_search_gain,
        _INFERRED,
        rows=_compared("no local search"),
        kind=COMPARISON,
        controls=[Control("no local search")],
    ),
    *(
        Claim(
            f"More {what} give a lower conductance",
            _STUDY,
            "no number",
            TUNING,
            f"{jobs.DEFAULTS} is below {variant} by more than twice the standard error",
            partial(rules.defaults_beat, variant),
            _INFERRED,
            rows=_compared(variant),
            kind=COMPARISON,
            controls=[Control(variant)],
        )
        for what, variant in (("balls (α)", "α 1"), ("bisections (β)", "β 5"))
    ),
    Claim(
        "The graph model and the hypergraph model are each best about half the time",
        _STUDY,
        "about 50% each",
        TUNING,
        "with local search in neither, each wins 35% to 65% of the seeds on which they differ",
        rules.each_model_wins_half,
        f"{_INFERRED} Our hypergraphs go to Mt-KaHyPar, and the paper's to KaHyPar.",
        rows=_compared(jobs.HYPERGRAPH_MODEL),
        kind=COMPARISON,
        controls=[
            Control(
                _RIVALS[jobs.NO_MOTIF],
                in_place_of(jobs.HYPERGRAPH_MODEL, jobs.NO_MOTIF, rules.each_model_wins_half),
            )
        ],
    ),
    *(
        Claim(
            f"The hypergraph model takes far more {what} than the graph model",
            _STUDY,
            published,
            TUNING,
            "the ratio of the means is shown",
            mean_ratio(column, ["dataset"], jobs.HYPERGRAPH_MODEL, jobs.GRAPH_MODEL),
            not_comparable=THEIR_IMPLEMENTATION,
            rows=_compared(jobs.HYPERGRAPH_MODEL),
            kind=COMPARISON,
        )
        for what, published, column in (
            ("time", "23× on average", "seconds"),
            ("memory", "up to 68.7×", "peak_rss_mb"),
        )
    ),
]
FIGURE_4: list[Claim | Observation] = [
    Claim(
        "LMCHGP has the best or equal conductance on about 80% of seeds",
        "Section 4.1, Figure 4",
        "about 80%; MAPPR about 25%",
        TEST,
        "more often than MAPPR, and at most 5 points below the paper's share on the same graphs",
        partial(rules.best_on_most_seeds, "lmchgp"),
        rows=_BOTH,
        kind=COMPARISON,
        controls=_controls(rules.best_on_most_seeds),
    ),
    Observation(
        "On how many of the seeds in a triangle is each method strictly better?",
        partial(rules.seeds_won, "conductance"),
    ),
    Observation(
        "On how many, scoring only the piece that triangles join to the seed?",
        partial(rules.seeds_won, "connected_conductance"),
    ),
    Observation(
        "On what share of the seeds in a triangle is LMCHGP best or equal, once SOCIAL competes?",
        rules.best_beside_social,
    ),
]
FIGURE_5 = [
    Claim(
        "LMCHGP is faster than MAPPR on most seeds, and on average",
        "Section 4.1, Figure 5",
        "84% of seeds; 6.3×",
        TEST,
        "the share and the geometric mean are shown, with MAPPR paying for all weights",
        rules.faster,
        not_comparable=THEIR_IMPLEMENTATION,
        rows=_BOTH,
        kind=COMPARISON,
    )
]
