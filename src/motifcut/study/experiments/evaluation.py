"""An experiment's exhibits that compare methods over all its cases: tables, ranks and tests."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import partial

import pandas as pd

from motifcut.study.display.ranks import critical_difference, over_best, profile_figure
from motifcut.study.display.tables import Bold
from motifcut.study.engine.exhibit import Cell, Exhibit
from motifcut.study.engine.records import DONE, Row
from motifcut.study.experiments.measures import Measure, run_row
from motifcut.study.experiments.repeats import RULE, finished, mean_and_sd, rule
from motifcut.study.experiments.statistics import (
    LEVEL,
    PAIR_COLUMNS,
    cases_needed,
    groups,
    mean_ranks,
    pairs,
)

_CASE = ["dataset", "motif"]
_CASES = "A case is a dataset and a motif, with the mean over its repeats."
_GAPS = "A method with no value on a case ranks last there, and loses it."


def _means(measure: Measure, runs: pd.DataFrame) -> pd.DataFrame:
    """A row for each case and method that the measure applies to."""
    rows, keys = [], [*_CASE, "method"]
    runs = runs[runs["measures"].map(lambda names: measure.name in names)]
    runs = runs.reindex(columns=[*keys, measure.column, "status"])
    for key, repeats in runs.groupby(keys, sort=False):
        mean, sd = mean_and_sd(repeats, measure.column)
        row = dict(zip(keys, key, strict=True)) | {"mean": mean, "sd": sd}
        status = ", ".join(repeats["status"].unique())
        rows.append(row | finished(repeats, measure.column) | {"status": status})
    return pd.DataFrame(rows)


def _values(measure: Measure, runs: pd.DataFrame) -> pd.DataFrame:
    """Cases by methods. A case on which no method has a value says nothing, and is left out."""
    means = _means(measure, runs)
    table = means.set_index([*_CASE, "method"])["mean"].unstack()
    cases = pd.MultiIndex.from_frame(means[_CASE].drop_duplicates())
    return table.reindex(index=cases, columns=means["method"].unique()).dropna(how="all")


def _costs(measure: Measure, runs: pd.DataFrame) -> pd.DataFrame:
    return _values(measure, runs) * (-1 if measure.is_higher_better else 1)


def _ranks(measures: Sequence[Measure], runs: pd.DataFrame) -> pd.DataFrame:
    rows = []
    for measure in measures:
        costs = _costs(measure, runs)
        rows += [(measure.name, *ranked, len(costs)) for ranked in mean_ranks(costs).items()]
    return pd.DataFrame(rows, columns=["measure", "method", "mean_rank", "cases"])


def _pairs(measures: Sequence[Measure], runs: pd.DataFrame) -> pd.DataFrame:
    rows = [{"measure": one.name} | row for one in measures for row in pairs(_costs(one, runs))]
    return pd.DataFrame(rows, columns=["measure", *PAIR_COLUMNS])


def _too_few(cases: int, methods: int) -> str:
    if methods < 2:
        return "One method has none to be tested against."
    needed = cases_needed(math.comb(methods, 2))
    return (
        f"There are too few cases for a test: it takes {needed} to tell any of {methods} methods "
        f"apart at {LEVEL}, not {cases}."
    ) * (cases < needed)


def _diagram_rows(measure: Measure, runs: pd.DataFrame) -> pd.DataFrame:
    costs = _costs(measure, runs)
    ranks, tested = mean_ranks(costs), pairs(costs)
    joined, note = groups(list(ranks), tested), _too_few(len(costs), len(ranks))
    if any(row["p_holm"] < LEVEL for row in tested):  # SciPy's approximation can go lower
        note = ""
    elif not note and all(row["note"] for row in tested):
        note = "There are too few cases without a tie for a test."
    rows = [(name, rank, len(costs), joined.get(name), note) for name, rank in ranks.items()]
    return pd.DataFrame(rows, columns=["method", "mean_rank", "cases", "joined_to", "note"])


def _profile_rows(measure: Measure, runs: pd.DataFrame) -> pd.DataFrame:
    ratios = over_best(_values(measure, runs), is_higher_better=measure.is_higher_better)
    rows = [
        (", ".join(case), method, ratio)
        for case, row in zip(ratios.index, ratios.to_numpy().tolist(), strict=True)
        for method, ratio in zip(ratios.columns, row, strict=True)
    ]
    return pd.DataFrame(rows, columns=["case", "method", "ratio"])


def _table_rows(measure: Measure, runs: pd.DataFrame) -> pd.DataFrame:
    means = _means(measure, runs)
    best = means.groupby(_CASE)["mean"].transform("max" if measure.is_higher_better else "min")
    means.insert(len(means.columns) - 1, "best", means["mean"] == best)
    return means


def _entry(row: Row) -> str:
    """The mean to three digits, and its deviation to as many places."""
    if math.isnan(mean := row["mean"]):
        return str(row["status"]).replace(DONE, "undefined")
    places = max(2 - math.floor(math.log10(abs(mean))), 0) if mean else 0
    text = f"{mean:.{places}f}" + ("" if pd.isna(row["sd"]) else f" ± {row['sd']:.{places}f}")
    scored, repeats = row["finished"].split(" of ")
    text += f" ({row['finished']})" * (scored != repeats)
    return Bold(text) if row["best"] else text


def _cases_by_methods(means: pd.DataFrame) -> pd.DataFrame:
    methods, rows = list(means["method"].unique()), []
    for case, part in means.groupby(_CASE, sort=False):
        entries = {row["method"]: _entry(row) for row in part.to_dict("records")}
        rows.append([*case, *map(entries.get, methods)])
    return pd.DataFrame(rows, columns=[*_CASE, *methods], dtype=object)


def _size(cells: Sequence[Cell]) -> tuple[int, int]:
    cases = {(cell.labels["dataset"], cell.labels["motif"]) for cell in cells}
    return len(cases), len({cell.labels["method"] for cell in cells})


def overall(measures: Sequence[Measure], cells: Sequence[Cell]) -> Iterator[Exhibit]:
    """A cell's labels are its `dataset`, `motif` and `method`, and the `measures` that apply."""
    rules = f"{_CASES} {RULE} {_GAPS}"
    caption = f"Mean ranks over the cases: 1 is best, and ties share. {rules}"
    yield Exhibit("ranks", caption, cells, run_row, combine=partial(_ranks, measures))
    caption = (
        "The cases that each method wins, ties and loses against another. p is that of Wilcoxon's "
        "two-sided signed-rank test, and p holm has Holm's correction within the measure. "
        f"A note marks a test that cannot reach {LEVEL}. {rules} {_too_few(*_size(cells))}"
    )
    yield Exhibit("pairs", caption.strip(), cells, run_row, combine=partial(_pairs, measures))


def by_measure(
    measure: Measure, about: str, cells: Sequence[Cell], methods: Mapping[str, str]
) -> Iterator[Exhibit]:
    """`about` starts each caption. `methods` has the method behind each label, for its colour."""
    cells = [cell for cell in cells if measure.name in cell.labels["measures"]]
    noun, counting = measure.label.partition(" (")[0], rule(measure.column)
    yield Exhibit(
        f"{measure.name}-table",
        f"{about} Mean {measure.label} ± standard deviation over the repeats, with the best in "
        f"bold. {counting} Brackets say how many have a value, if not all do.",
        cells,
        run_row,
        combine=partial(_table_rows, measure),
        for_print=_cases_by_methods,
    )
    yield Exhibit(
        f"{measure.name}-ranks",
        f"{about} Mean ranks, where 1 is best. A bar joins methods that Wilcoxon's test with "
        f"Holm's correction does not tell apart at {LEVEL}. {_CASES} {counting} {_GAPS} "
        f"{_too_few(*_size(cells))}".strip(),
        cells,
        run_row,
        partial(critical_difference, noun, methods),
        partial(_diagram_rows, measure),
    )
    label = f"the best {noun} over its own" if measure.is_higher_better else f"{noun} over the best"
    yield Exhibit(
        f"{measure.name}-profile",
        f"{about} The share of cases in which a method is within a factor of the best. {_CASES} "
        f"{counting} A curve ends below 100% if a value is missing, or if its ratio divides by 0.",
        cells,
        run_row,
        partial(profile_figure, label, methods),
        partial(_profile_rows, measure),
    )
