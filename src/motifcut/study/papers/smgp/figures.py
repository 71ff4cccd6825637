"""The SMGP paper's figures."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from motifcut.motif.notation import parse_single
from motifcut.plots.motif import draw_motifs
from motifcut.plots.style import GREY, ORANGE
from motifcut.study.display.lines import Lines
from motifcut.study.display.panels import numeric
from motifcut.study.engine.claims import Claim, Observation
from motifcut.study.engine.exhibit import Cell, Exhibit
from motifcut.study.engine.jobs import Catalogue
from motifcut.study.engine.records import Row
from motifcut.study.papers.extras import series_by_method
from motifcut.study.papers.records import SamplerRun, SmgpRecord
from motifcut.study.papers.smgp import claims, findings, jobs
from motifcut.study.papers.smgp.jobs import Settings
from motifcut.study.papers.smgp.rows import (
    LABEL,
    by_kernel,
    contests,
    error_percent,
    exact_seconds,
    is_extra,
    outcomes,
)

_MEASURES = {"fennel": "modularity", "mappr": "conductance"}
#: The two kernels' usual colours are the same.
_STYLES = {"fennel": {"color": ORANGE}}
_CONTROL_STYLES = {
    label: {"color": GREY, "marker": "", "ls": dashes}
    for label, dashes in zip(jobs.CONTROLS.values(), ("--", ":"), strict=True)
}
#: Figure 9 divides by the error, so smaller ones count as this, in percent.
_LEAST_ERROR = 0.1


def _with_columns(frame: pd.DataFrame, *needed: str, **series: Sequence[str]) -> pd.DataFrame:
    """Give a figure its columns, and an unfinished job a row in each series."""
    frame = frame.assign(**{name: None for name in (*needed, *series) if name not in frame})
    for name, values in series.items():
        frame[name] = [list(values) if pd.isna(value) else value for value in frame[name]]
        frame = frame.explode(name, ignore_index=True)
    return frame


def _band(settings: Settings) -> str:
    return "Bands run from the 10th to the 90th percentile of the runs." * (settings["repeats"] > 1)


def _query_pictures(frame: pd.DataFrame) -> Figure:
    figure = draw_motifs([parse_single(text) for text in frame["pattern"]])
    for axes, title in zip(figure.axes, frame["motif"], strict=True):
        axes.set_title(title)
    return figure


def figure_3(settings: Settings, graphs: Catalogue) -> Exhibit[SmgpRecord]:
    return Exhibit[SmgpRecord](
        "figure-3",
        "The query motifs, and Table IX's. The TSV counts them in the karate club.",
        jobs.shapes(graphs),
        lambda record: {"instances": record["instances"]},
        draw=_query_pictures,
    )


def _curve_rows(kernel: str, record: SmgpRecord) -> list[Row]:
    contest = {each["kernel"]: each for each in contests(record, as_published=True)}[kernel]
    if is_extra(record):  # with no round, it is drawn as a level line
        return [{"score": contest["extra"]["score"]}]
    rounds = len(contest["runs"][0]["scores"])
    exact = SamplerRun(method="emgp", scores=[contest["score"]] * rounds)
    controls = [
        SamplerRun(method=jobs.CONTROLS[name], scores=[score] * rounds)
        for name, score in contest.get("controls", {}).items()
        if name == "no_motif" or kernel == "fennel"  # one part is no cut
    ]
    return [
        {"method": run["method"], "round": number, "score": score}
        for run in (exact, *sorted(contest["runs"], key=lambda run: run["method"]), *controls)
        for number, score in enumerate(run["scores"], 1)
    ]


@dataclass(frozen=True)
class _Curves(Lines):
    """The axis spans a panel's own scores, which differ by a few percent."""

    def fill(self, axes: Any, rows: pd.DataFrame) -> None:
        super().fill(axes, rows)
        axes.autoscale(axis="y")


def _scores_by_round(
    name: str,
    settings: Settings,
    graphs: Catalogue,
    kernel: str,
    cells: list[Cell],
    said: Sequence[Claim | Observation],
) -> Exhibit[SmgpRecord]:
    """Figures 4, 5, 7 and 8, which differ only in their kernel and graphs."""
    measure = _MEASURES[kernel]
    discarded = " A conductance up to 0.1 counts as 1." * (kernel == "mappr")
    return Exhibit(
        name,
        f"The {measure} of each round's partition with the {kernel} kernel, both as the authors' "
        f"code defines them.{discarded} Grey lines are controls that use no motif. Each panel has "
        f"an axis of its own, which does not start at 0. "
        f"{jobs.protocol(settings)} {_band(settings)}".strip(),
        jobs.with_extras(settings, graphs, cells, jobs.METHODS),
        partial(_curve_rows, kernel),
        draw=_Curves(
            "round",
            "score",
            ("round", f"{measure}, as published"),
            ("dataset", "motif"),
            log_y=False,
            columns=5,
            styles=_CONTROL_STYLES,
        ),
        combine=lambda frame: _with_columns(frame, "method", "round", "score"),
        claims=said,
    )


def figure_4(settings: Settings, graphs: Catalogue) -> Exhibit[SmgpRecord]:
    cells = jobs.on_sparse_graphs(settings, graphs)
    exhibit = _scores_by_round("figure-4", settings, graphs, "fennel", cells, claims.FIGURE_4)
    return replace(exhibit, findings=[findings.fennel_against_controls])


def figure_5(settings: Settings, graphs: Catalogue) -> Exhibit[SmgpRecord]:
    cells = jobs.on_sparse_graphs(settings, graphs)
    exhibit = _scores_by_round("figure-5", settings, graphs, "mappr", cells, claims.FIGURE_5)
    return replace(exhibit, is_main=True, findings=[findings.mappr_against_control])


def _time_rows(record: SmgpRecord) -> list[Row]:
    if is_extra(record):
        timed = outcomes(record, as_published=True)
        return [{"kernel": row["kernel"], "seconds": row[f"{LABEL}_seconds"]} for row in timed]
    return [
        {"kernel": row["kernel"], "method": method, "seconds": row[column]}
        for row in outcomes(record, as_published=True)
        for method, column in (("emgp", "emgp_seconds"), ("smgp-plus", "smgp_plus_seconds"))
    ]


def figure_6(settings: Settings, graphs: Catalogue) -> Exhibit[SmgpRecord]:
    return Exhibit(
        "figure-6",
        "Time for EMGP, and for SMGP+ until its rule stops it, with the authors' kernels. "
        f"{jobs.protocol(settings)}",
        [
            replace(cell, labels=cell.labels | {"query": int(cell.labels["motif"][1:])})
            for cell in jobs.with_extras(settings, graphs, jobs.on_sparse_graphs(settings, graphs))
        ],
        _time_rows,
        draw=Lines("query", "seconds", ("query motif Q", "time (s)"), ("dataset", "kernel")),
        combine=lambda frame: _with_columns(
            frame, "seconds", kernel=jobs.KERNELS, method=("emgp", "smgp-plus")
        ),
    )


def figure_7(settings: Settings, graphs: Catalogue) -> Exhibit[SmgpRecord]:
    cells = jobs.on_dense_graphs(settings, graphs)
    return _scores_by_round("figure-7", settings, graphs, "fennel", cells, claims.FIGURE_7)


def figure_8(settings: Settings, graphs: Catalogue) -> Exhibit[SmgpRecord]:
    cells = jobs.on_dense_graphs(settings, graphs)
    return _scores_by_round("figure-8", settings, graphs, "mappr", cells, claims.FIGURE_8)


def _speedup_per_error(record: SmgpRecord) -> list[Row]:
    rows = []
    for contest in contests(record, as_published=True):
        steps: list[tuple[int | None, float, float]] = [
            (number, score, seconds)
            for run in contest["runs"]
            if run["method"] == "smgp-plus"
            for number, (score, seconds) in enumerate(
                zip(run["scores"], run["times"], strict=True), 1
            )
        ]
        if is_extra(record):
            steps = [(None, contest["extra"]["score"], contest["extra"]["seconds"])]
        for number, score, seconds in steps:
            error, ratio = error_percent(score, contest["score"]), None
            if error is not None and seconds:
                ratio = exact_seconds(record, contest) / seconds / max(error, _LEAST_ERROR)
            where = {"kernel": contest["kernel"], "round": number}
            rows.append(where | {"error_percent": error, "speedup_per_error": ratio})
    return rows


def figure_9(settings: Settings, graphs: Catalogue) -> Exhibit[SmgpRecord]:
    labels = ("round", "speed-up per 1% error")
    lines = Lines("round", "speedup_per_error", labels, series="kernel", styles=_STYLES)
    return Exhibit(
        "figure-9",
        "Q1: EMGP's time over that of SMGP+ so far, divided by the relative error in percent "
        f"(at least {_LEAST_ERROR}), with the authors' kernels and measures. "
        f"{jobs.protocol(settings)}",
        jobs.with_extras(settings, graphs, jobs.on_dense_graphs(settings, graphs)),
        _speedup_per_error,
        draw=lambda frame: lines(series_by_method(frame, "kernel")),
        combine=lambda frame: _with_columns(frame, "kernel", "round", "speedup_per_error"),
        claims=claims.FIGURE_9,
    )


@dataclass(frozen=True)
class _Speedups(Lines):
    """With a line where both take the same time."""

    def fill(self, axes: Any, rows: pd.DataFrame) -> None:
        super().fill(axes, rows)
        axes.axhline(1, color=GREY, ls="--", lw=1)
        axes.set_xlim(numeric(rows[self.x]).min() / 1.3, numeric(rows[self.x]).max() * 1.3)


def _speedup_rows(record: SmgpRecord) -> list[Row]:
    names = {LABEL: "score", f"{LABEL}_seconds": "seconds", f"{LABEL}_speedup": "speedup"}
    return [{names.get(key, key): value for key, value in row.items()} for row in by_kernel(record)]


def _crossover_panels(frame: pd.DataFrame) -> Figure:
    """An extra method has a panel of its own."""
    lines = _Speedups(
        "edges", "speedup", ("edges", "speed-up of SMGP+"), series="motif", log_x=True
    )
    if "method" in frame:
        frame = frame.assign(method=frame["method"].fillna("smgp-plus"))
        lines = replace(lines, panel=("dataset", "method"), labels=("edges", "speed-up over EMGP"))
    return lines(frame)


def crossover(settings: Settings, graphs: Catalogue) -> Exhibit[SmgpRecord]:
    return Exhibit(
        "crossover",
        "Where sampling pays: EMGP's time over that of SMGP+, with the standard Fennel, on PLC "
        "graphs with ten edges a node. Sampling is faster above the dashed line; the TSV has its "
        f"error. {jobs.protocol(settings)}",
        jobs.with_extras(settings, graphs, jobs.on_growing_graphs(settings, graphs)),
        _speedup_rows,
        draw=_crossover_panels,
        combine=lambda frame: _with_columns(frame, "speedup"),
    )


FIGURES = (figure_3, figure_4, figure_5, figure_6, figure_7, figure_8, figure_9, crossover)
