"""The rules by which the LMCHGP paper's claims are judged."""

import math
from statistics import fmean

import pandas as pd

from motifcut.study.display.panels import numeric
from motifcut.study.display.seeds import geometric_mean
from motifcut.study.engine.claims import (
    Finding,
)
from motifcut.study.papers.judging import (
    beyond_noise,
    finished,
    in_all,
    side_by_side,
    within,
)
from motifcut.study.papers.lmchgp import jobs

TEST = ("com-amazon", "com-dblp", "com-youtube", "com-livejournal", "com-orkut", "com-friendster")
PAIR = ("lmchgp", "mappr")
_MEAN, _ERROR = "all_seeds_conductance", "all_seeds_error"


def _noise(errors: pd.Series) -> float:
    """Twice the standard error of a mean of means. A single seed gives no error, and no bound."""
    errors = numeric(errors).fillna(math.inf)
    return float(2 * math.hypot(*errors) / len(errors))


def near_table_2(method: str, frame: pd.DataFrame) -> Finding | None:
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


def lower_on_every_graph(method: str, frame: pd.DataFrame) -> Finding | None:
    means, errors = _pairs(method, frame)
    if means.empty:
        return None
    cases = [
        beyond_noise(row["mappr"] - row[method], 2 * _noise(errors.loc[name]))
        for name, row in means.iterrows()
    ]
    unsure = f"; the gap is within the seeds' noise on {cases.count(None)} of {len(cases)} graphs"
    return Finding(_listed(means) + unsure * (None in cases), in_all(cases))


def a_third(method: str, frame: pd.DataFrame) -> Finding | None:
    means, errors = _pairs(method, frame)
    if means.empty:
        return None
    ours, mappr = means.mean()
    if mappr == 0:
        return Finding(f"{ours:.3f} against 0")
    text = f"{ours:.3f} against {mappr:.3f}: {ours / mappr:.2f}×"
    theirs = side_by_side(frame, "published_conductance", ["dataset"], *PAIR).reindex(means.index)
    if theirs.isna().any(axis=None):
        return Finding(text)
    ratio = theirs["lmchgp"].mean() / theirs["mappr"].mean()
    noise = math.hypot(_noise(errors[method]), ratio * _noise(errors["mappr"]))
    holds = within(max(ours - ratio * mappr, 0), 0.1 * ratio * mappr, math.sqrt(2) * noise)
    return Finding(text, holds, f"On the graphs that were run, the paper has {ratio:.2f}×.")


def by_graph(column: str, frame: pd.DataFrame) -> Finding | None:
    means = side_by_side(frame, column, ["dataset"], *PAIR)
    return Finding(_listed(means)) if len(means) else None


def beside_their_code(frame: pd.DataFrame) -> Finding | None:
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


def best_on_most_seeds(method: str, frame: pd.DataFrame) -> Finding | None:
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


def seeds_won(column: str, frame: pd.DataFrame) -> Finding | None:
    table = side_by_side(finished(frame, in_triangle=True), column, ["dataset", "seed"], *PAIR)
    texts = [
        f"{name}: LMCHGP on {(seeds['lmchgp'] < seeds['mappr']).sum()} and MAPPR on "
        f"{(seeds['mappr'] < seeds['lmchgp']).sum()} of {len(seeds)}"
        for name, seeds in (table.groupby("dataset", sort=False) if len(table) else ())
    ]
    return Finding("; ".join(texts)) if texts else None


def best_beside_social(frame: pd.DataFrame) -> Finding | None:
    rows = finished(frame, in_triangle=True)
    table = side_by_side(rows, "conductance", ["dataset", "seed"], *PAIR, "social")
    texts = [
        f"{name}: {(seeds['lmchgp'] <= seeds['mappr']).mean():.0%} without it and "
        f"{(seeds['lmchgp'] <= seeds.min(axis=1)).mean():.0%} with it"
        for name, seeds in (table.groupby("dataset", sort=False) if len(table) else ())
    ]
    return Finding("; ".join(texts)) if texts else None


def faster(frame: pd.DataFrame) -> Finding | None:
    table = side_by_side(frame, "charged_seconds", ["dataset", "seed"], *PAIR)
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


def defaults_beat(variant: str, frame: pd.DataFrame) -> Finding | None:
    if not (found := _change(variant, frame)):
        return None
    mean, change, noise = found
    text = f"{mean - change:.4f} against {mean:.4f} with {variant}; noise {noise:.4f}"
    return Finding(text, beyond_noise(change, noise))


def local_search_gain(frame: pd.DataFrame) -> Finding | None:
    if not (found := _change("no local search", frame)):
        return None
    mean, change, noise = found
    if mean == 0:
        return Finding("the conductance is 0 without it")
    holds = within(change - 0.13 * mean, 0.05 * mean, noise)
    text = f"lower by {change / mean:.0%} ± {noise / mean:.0%}"
    return Finding(text, None if holds and change <= noise else holds)


def each_model_wins_half(frame: pd.DataFrame) -> Finding | None:
    rows = finished(frame, "seeds_better", "seeds_worse", method=jobs.HYPERGRAPH_MODEL)
    if rows.empty:
        return None
    better, worse = int(rows["seeds_better"].sum()), int(rows["seeds_worse"].sum())
    text = f"better than the graph model on {better} seeds, and worse on {worse}"
    if better + worse < 16:  # the noise would pass 25 points
        return Finding(text, None, "They differ on too few seeds.")
    return Finding(text, within(better / (better + worse) - 0.5, 0.15, (better + worse) ** -0.5))
