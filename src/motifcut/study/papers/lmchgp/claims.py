"""What the LMCHGP paper says, and the rules that judge it."""

import math
from functools import partial
from statistics import fmean

import pandas as pd

from motifcut.study.display.panels import numeric
from motifcut.study.display.seeds import geometric_mean
from motifcut.study.engine.claims import THEIR_IMPLEMENTATION, Claim, Finding, Observation
from motifcut.study.papers.judging import (
    all_equal,
    beyond_noise,
    finished,
    in_all,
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


def _pairs(frame: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Both methods' means on the graphs that have both, and the standard errors."""
    means = side_by_side(frame, _MEAN, ["dataset"], *_PAIR)
    return means, side_by_side(frame, _ERROR, ["dataset"], *_PAIR).reindex(means.index)


def _listed(means: pd.DataFrame) -> str:
    return "; ".join(
        f"{name} {ours:.3f} against {mappr:.3f}" for name, ours, mappr in means.itertuples()
    )


def _lower_on_every_graph(frame: pd.DataFrame) -> Finding | None:
    means, errors = _pairs(frame)
    if means.empty:
        return None
    cases = [
        beyond_noise(row["mappr"] - row["lmchgp"], 2 * _noise(errors.loc[name]))
        for name, row in means.iterrows()
    ]
    unsure = f"The gap is within the seeds' noise on {cases.count(None)} of {len(cases)} graphs."
    return Finding(_listed(means), in_all(cases), unsure * (None in cases))


def _a_third(frame: pd.DataFrame) -> Finding | None:
    means, errors = _pairs(frame)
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
    noise = math.hypot(_noise(errors["lmchgp"]), ratio * _noise(errors["mappr"]))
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


def _best_on_most_seeds(frame: pd.DataFrame) -> Finding | None:
    table = side_by_side(frame, "conductance", ["dataset", "seed"], *_PAIR)
    if table.empty:
        return None
    share = (table["lmchgp"] <= table["mappr"]).mean()
    rival = (table["mappr"] <= table["lmchgp"]).mean()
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
    text = f"the hypergraph model is better on {better} seeds, and the graph model on {worse}"
    if better + worse < 16:  # the noise would pass 25 points
        return Finding(text, None, "They differ on too few seeds.")
    return Finding(text, within(better / (better + worse) - 0.5, 0.15, (better + worse) ** -0.5))


def _compared(variant: str) -> dict[str, tuple[str, ...]]:
    return {"method": (variant, jobs.BASELINES[variant], "all")}


TABLE_1 = [
    Claim(
        "The graphs' numbers of nodes, edges and triangles",
        "Table 1",
        "three counts a graph",
        (*TEST, *TUNING),
        "all equal",
        all_equal("nodes", "edges", "triangles"),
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
        _lower_on_every_graph,
        rows=_BOTH,
    ),
    Claim(
        "LMCHGP has a third of MAPPR's conductance on average",
        "Abstract, Table 2",
        "0.181 against 0.500",
        TEST,
        "the ratio over all seeds is at most 10% above the paper's on the same graphs",
        _a_third,
        rows=_BOTH,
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
        _best_on_most_seeds,
        rows=_BOTH,
    ),
    Observation(
        "On how many of the seeds in a triangle is each method strictly better?",
        partial(_seeds_won, "conductance"),
    ),
    Observation(
        "On how many, scoring only the piece that triangles join to the seed?",
        partial(_seeds_won, "connected_conductance"),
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
    )
]
