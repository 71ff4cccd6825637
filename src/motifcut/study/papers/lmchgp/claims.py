"""What the LMCHGP paper says, and the rules that judge it."""

import math
from collections.abc import Callable
from functools import partial
from statistics import fmean

import pandas as pd

from motifcut.study.display.panels import numeric
from motifcut.study.display.seeds import geometric_mean
from motifcut.study.engine.claims import (
    COMPARISON,
    SIZE,
    STAND_IN,
    THEIR_IMPLEMENTATION,
    VALUE,
    Claim,
    Control,
    Finding,
    Observation,
)
from motifcut.study.papers.judging import (
    all_equal,
    beyond_noise,
    by_sign,
    finished,
    in_all,
    in_place_of,
    listed,
    mean_ratio,
    side_by_side,
    within,
)
from motifcut.study.papers.lmchgp import jobs

CITATION = 'Chhabra, Faraj and Schulz, "Local Motif Clustering via (Hyper)Graph Partitioning".'

TEST = ("com-amazon", "com-dblp", "com-youtube", "com-livejournal", "com-orkut", "com-friendster")
TUNING = (
    *("citationCiteseer", "coAuthorsCiteseer", "amazon0312", "amazon0505", "amazon0601"),
    *("del22", "del23", "soc-pokec", "rgg22", "rgg23", "in-2004"),
)
_PAIR = ("lmchgp", "mappr")
_BOTH = {"method": (*_PAIR, jobs.LONE_ROW)}
_MEAN, _ERROR = "all_seeds_conductance", "all_seeds_error"
_RIVALS = {jobs.NO_MOTIF: "MAPPR on plain edges", jobs.BALL: "the best ball, uncut"}
_STUDY = "Section 4, Parameter Study"
_INFERRED = (
    "The paper gives neither the settings that it compared nor its results for each graph, and "
    "our seeds all lie in a triangle."
)


def _noise(errors: pd.Series) -> float:
    """Twice the standard error of a mean of means. A single seed gives no error, and no bound."""
    errors = numeric(errors).fillna(math.inf)
    return float(2 * math.hypot(*errors) / len(errors))


def _near_table_2(method: str, frame: pd.DataFrame) -> Finding | None:
    rows = finished(frame, _MEAN, "published_conductance", method=method)
    texts, cases = [], []
    for name, own in rows.groupby("dataset", sort=False):
        ours, theirs = own[_MEAN].iloc[0], own["published_conductance"].iloc[0]
        texts.append(f"{name} {ours:.3f} against {theirs:.3f}")
        # Where the seeds differ, the paper's mean is as unsure as ours.
        cases.append(within(ours - theirs, 0.05 * theirs, math.sqrt(2) * _noise(own[_ERROR])))
    return Finding("; ".join(texts), in_all(cases)) if cases else None


def _pairs(method: str, frame: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """A method's means and MAPPR's on the graphs that have both, and the standard errors."""
    means = side_by_side(frame, _MEAN, ["dataset"], method, "mappr")
    return means, side_by_side(frame, _ERROR, ["dataset"], method, "mappr").reindex(means.index)


def _listed(means: pd.DataFrame) -> str:
    return "; ".join(
        f"{name} {ours:.3f} against {mappr:.3f}" for name, ours, mappr in means.itertuples()
    )


def _lower_on_every_graph(method: str, frame: pd.DataFrame) -> Finding | None:
    means, errors = _pairs(method, frame)
    if means.empty:
        return None
    cases = [
        beyond_noise(row["mappr"] - row[method], 2 * _noise(errors.loc[name]))
        for name, row in means.iterrows()
    ]
    unsure = f"The gap is within the seeds' noise on {cases.count(None)} of {len(cases)} graphs."
    return Finding(_listed(means), in_all(cases), unsure * (None in cases))


def _a_third(method: str, frame: pd.DataFrame) -> Finding | None:
    means, errors = _pairs(method, frame)
    if means.empty:
        return None
    ours, mappr = means.mean()
    if mappr == 0:
        return Finding(f"{ours:.3f} against 0")
    text = f"{ours:.3f} against {mappr:.3f}: {ours / mappr:.2f}×"
    theirs = side_by_side(frame, "published_conductance", ["dataset"], *_PAIR).reindex(means.index)
    if theirs.isna().any(axis=None):
        return Finding(text)
    ratio = theirs["lmchgp"].mean() / theirs["mappr"].mean()
    noise = math.hypot(_noise(errors[method]), ratio * _noise(errors["mappr"]))
    holds = within(max(ours - ratio * mappr, 0), 0.1 * ratio * mappr, math.sqrt(2) * noise)
    return Finding(text, holds, f"On the graphs that were run, the paper has {ratio:.2f}×.")


def _by_graph(column: str, frame: pd.DataFrame) -> Finding | None:
    means = side_by_side(frame, column, ["dataset"], *_PAIR)
    return Finding(_listed(means)) if len(means) else None


def _beside_their_code(frame: pd.DataFrame) -> Finding | None:
    texts = [
        f"{row['method']} on {row['dataset']} {row['conductance']:.3f} against "
        f"{row['published_on_these_seeds']:.3f}"
        for row in finished(frame, "conductance", "published_on_these_seeds").to_dict("records")
    ]
    return Finding("; ".join(texts)) if texts else None


def _published_share(names: list[str]) -> float | None:
    """How often the paper's LMCHGP is at least as good as MAPPR on these graphs, if it says."""
    seeds = [jobs.published_seeds(name) for name in names]
    if all(seeds):
        return fmean(row["lmchgp"] <= row["mappr"] for rows in seeds for row in rows)
    return 0.8 if set(names) == set(TEST) else None


def _best_on_most_seeds(method: str, frame: pd.DataFrame) -> Finding | None:
    table = side_by_side(frame, "conductance", ["dataset", "seed"], method, "mappr")
    if table.empty:
        return None
    share = (table[method] <= table["mappr"]).mean()
    rival = (table["mappr"] <= table[method]).mean()
    text = f"{share:.0%} of {len(table)} seeds; MAPPR {rival:.0%}"
    theirs = _published_share(list(table.index.unique("dataset")))
    if theirs is None:
        return Finding(text, None, "The paper gives no share for these graphs alone.")
    holds = within(min(share - theirs, 0), 0.05, 2 * math.sqrt(theirs * (1 - theirs) / len(table)))
    if holds and share <= rival:
        return Finding(text, None, "MAPPR is best or equal as often.")
    return Finding(text, holds, f"On the graphs that were run, the paper has {theirs:.0%}.")


def _seeds_won(column: str, frame: pd.DataFrame) -> Finding | None:
    table = side_by_side(finished(frame, in_triangle=True), column, ["dataset", "seed"], *_PAIR)
    texts = [
        f"{name}: LMCHGP on {(seeds['lmchgp'] < seeds['mappr']).sum()} and MAPPR on "
        f"{(seeds['mappr'] < seeds['lmchgp']).sum()} of {len(seeds)}"
        for name, seeds in (table.groupby("dataset", sort=False) if len(table) else ())
    ]
    return Finding("; ".join(texts)) if texts else None


def _best_beside_social(frame: pd.DataFrame) -> Finding | None:
    rows = finished(frame, in_triangle=True)
    table = side_by_side(rows, "conductance", ["dataset", "seed"], *_PAIR, "social")
    texts = [
        f"{name}: {(seeds['lmchgp'] <= seeds['mappr']).mean():.0%} without it and "
        f"{(seeds['lmchgp'] <= seeds.min(axis=1)).mean():.0%} with it"
        for name, seeds in (table.groupby("dataset", sort=False) if len(table) else ())
    ]
    return Finding("; ".join(texts)) if texts else None


def _faster(frame: pd.DataFrame) -> Finding | None:
    table = side_by_side(frame, "charged_seconds", ["dataset", "seed"], *_PAIR)
    if table.empty:
        return None
    speedups = table["mappr"] / table["lmchgp"]
    return Finding(
        f"faster on {(speedups > 1).mean():.0%} of seeds; "
        f"{geometric_mean(speedups):.2g}× MAPPR's speed"
    )


def _change(variant: str, frame: pd.DataFrame) -> tuple[float, float, float] | None:
    """A variant's mean conductance, how far that lies above its baseline's, and the noise."""
    rows = finished(frame, "conductance", "change", "change_error", method=variant)
    if rows.empty:
        return None
    means = rows[["conductance", "change"]].astype(float).mean()
    return means["conductance"], means["change"], _noise(rows["change_error"])


def _defaults_beat(variant: str, frame: pd.DataFrame) -> Finding | None:
    if not (found := _change(variant, frame)):
        return None
    mean, change, noise = found
    text = f"{mean - change:.3f} against {mean:.3f} with {variant}; noise {noise:.3f}"
    return Finding(text, beyond_noise(change, noise))


def _local_search_gain(frame: pd.DataFrame) -> Finding | None:
    if not (found := _change("no local search", frame)):
        return None
    mean, change, noise = found
    if mean == 0:
        return Finding("the conductance is 0 without it")
    holds = within(change - 0.13 * mean, 0.05 * mean, noise)
    text = f"lower by {change / mean:.0%} ± {noise / mean:.0%}"
    return Finding(text, None if holds and change <= noise else holds)


def _each_model_wins_half(frame: pd.DataFrame) -> Finding | None:
    rows = finished(frame, "seeds_better", "seeds_worse", method=jobs.HYPERGRAPH_MODEL)
    if rows.empty:
        return None
    better, worse = int(rows["seeds_better"].sum()), int(rows["seeds_worse"].sum())
    text = f"better than the graph model on {better} seeds, and worse on {worse}"
    if better + worse < 16:  # the noise would pass 25 points
        return Finding(text, None, "They differ on too few seeds.")
    return Finding(text, within(better / (better + worse) - 0.5, 0.15, (better + worse) ** -0.5))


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
            partial(_near_table_2, method),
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
        partial(_lower_on_every_graph, "lmchgp"),
        rows=_BOTH,
        kind=COMPARISON,
        controls=_controls(_lower_on_every_graph),
    ),
    Claim(
        "LMCHGP has a third of MAPPR's conductance on average",
        "Abstract, Table 2",
        "0.181 against 0.500",
        TEST,
        "the ratio over all seeds is at most 10% above the paper's on the same graphs",
        partial(_a_third, "lmchgp"),
        rows=_BOTH,
        kind=COMPARISON,
        controls=_controls(_a_third),
    ),
    Observation(
        "LMCHGP's mean conductance against MAPPR's, without the seeds in no triangle",
        partial(_by_graph, "conductance"),
    ),
    Observation(
        "The same, scoring only the piece that triangles join to the seed",
        partial(_by_graph, "connected_conductance"),
    ),
    Observation(
        "Our means against those published with the authors' code, on the seeds in a triangle",
        _beside_their_code,
    ),
]
PARAMETERS = [
    Claim(
        "Local search lowers conductance by 13% on average",
        _STUDY,
        "13%",
        TUNING,
        "within 5 points, and lower beyond the seeds' noise",
        _local_search_gain,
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
            partial(_defaults_beat, variant),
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
        _each_model_wins_half,
        f"{_INFERRED} Our hypergraphs go to Mt-KaHyPar, and the paper's to KaHyPar.",
        rows=_compared(jobs.HYPERGRAPH_MODEL),
        kind=COMPARISON,
        controls=[
            Control(
                _RIVALS[jobs.NO_MOTIF],
                in_place_of(jobs.HYPERGRAPH_MODEL, jobs.NO_MOTIF, _each_model_wins_half),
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
        partial(_best_on_most_seeds, "lmchgp"),
        rows=_BOTH,
        kind=COMPARISON,
        controls=_controls(_best_on_most_seeds),
    ),
    Observation(
        "On how many of the seeds in a triangle is each method strictly better?",
        partial(_seeds_won, "conductance"),
    ),
    Observation(
        "On how many, scoring only the piece that triangles join to the seed?",
        partial(_seeds_won, "connected_conductance"),
    ),
    Observation(
        "On what share of the seeds in a triangle is LMCHGP best or equal, once SOCIAL competes?",
        _best_beside_social,
    ),
]
FIGURE_5 = [
    Claim(
        "LMCHGP is faster than MAPPR on most seeds, and on average",
        "Section 4.1, Figure 5",
        "84% of seeds; 6.3×",
        TEST,
        "the share and the geometric mean are shown, with MAPPR paying for all weights",
        _faster,
        not_comparable=THEIR_IMPLEMENTATION,
        rows=_BOTH,
        kind=COMPARISON,
    )
]


def _by_seed(frame: pd.DataFrame, column: str) -> pd.DataFrame:
    """Both methods on each seed of the paper's graphs, and whether it lies in a triangle."""
    own = frame[~frame["dataset"].str.endswith(STAND_IN)]
    table = side_by_side(own, column, ["dataset", "seed", "in_triangle"], *_PAIR)
    return table.reset_index().astype({"in_triangle": bool}) if len(table) else table


def lead_from_lone_seeds(frame: pd.DataFrame) -> str | None:
    table = _by_seed(frame, "conductance")
    if table.empty or table["in_triangle"].nunique() < 2:
        return None
    leads, is_lone = table["mappr"] - table["lmchgp"], ~table["in_triangle"]
    if leads.sum() <= 0 or leads[is_lone].sum() <= 0:
        return None
    every, rest = (rows[list(_PAIR)].mean() for rows in (table, table[~is_lone]))
    return (
        f"On {listed(table['dataset'])}, {leads[is_lone].sum() / leads.sum():.0%} of LMCHGP's lead "
        f"over MAPPR in mean conductance ({every['lmchgp']:.3f} against {every['mappr']:.3f}) "
        f"comes from the {is_lone.sum()} of {len(table)} seeds that lie in no triangle, where the "
        f"paper scores MAPPR as 1; on the others it has {rest['lmchgp']:.3f} against "
        f"{rest['mappr']:.3f}."
    )


def lead_in_the_seeds_piece(frame: pd.DataFrame) -> str | None:
    rows = finished(frame, in_triangle=True)
    whole, piece = (_by_seed(rows, name) for name in ("conductance", "connected_conductance"))
    if len(piece) < 2:
        return None
    gaps = piece["lmchgp"] - piece["mappr"]
    side = by_sign(gaps.mean(), 2 * gaps.sem(), "above", "below", "within the seeds' noise of")
    return (
        f"Scoring only the piece of a cluster that triangles join to its seed takes LMCHGP's mean "
        f"conductance on {listed(piece['dataset'])} from {whole['lmchgp'].mean():.3f} to "
        f"{piece['lmchgp'].mean():.3f}, which is {side} MAPPR's {piece['mappr'].mean():.3f} "
        f"({len(piece)} seeds in a triangle)."
    )
