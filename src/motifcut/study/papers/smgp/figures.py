"""The SMGP paper's figures."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from motifcut.motif.notation import parse_single
from motifcut.results.motif_plot import draw_motifs
from motifcut.results.style import GREY, ORANGE
from motifcut.study.display.lines import Lines
from motifcut.study.display.panels import numeric
from motifcut.study.engine.claims import Claim, Observation
from motifcut.study.engine.exhibit import Cell, Exhibit
from motifcut.study.engine.jobs import Catalogue
from motifcut.study.engine.records import Record, Row
from motifcut.study.papers import Settings
from motifcut.study.papers.smgp import claims, jobs
from motifcut.study.papers.smgp.rows import by_kernel, contests, error_percent, outcomes

_MEASURES = {"fennel": "modularity", "mappr": "conductance"}
#: The two kernels' usual colours are the same.
_STYLES = {"fennel": {"color": ORANGE}}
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


def figure_3(settings: Settings, graphs: Catalogue) -> Exhibit:
    return Exhibit(
        "figure-3",
        "The query motifs, and Table IX's. The TSV counts them in the karate club.",
        jobs.shapes(graphs),
        lambda record: {"instances": record["instances"]},
        draw=_query_pictures,
    )


def _curve_rows(kernel: str, record: Record) -> list[Row]:
    contest = {each["kernel"]: each for each in contests(record, as_published=True)}[kernel]
    level = {"method": "emgp", "scores": [contest["score"]] * len(contest["runs"][0]["scores"])}
    return [
        {"method": run["method"], "round": number, "score": score}
        for run in (level, *sorted(contest["runs"], key=lambda run: run["method"]))
        for number, score in enumerate(run["scores"], 1)
    ]


def _scores_by_round(
    name: str,
    settings: Settings,
    kernel: str,
    cells: list[Cell],
    said: Sequence[Claim | Observation],
) -> Exhibit:
    """Figures 4, 5, 7 and 8, which differ only in their kernel and graphs."""
    measure = _MEASURES[kernel]
    discarded = " A conductance up to 0.1 counts as 1." * (kernel == "mappr")
    return Exhibit(
        name,
        f"The {measure} of each round's partition with the {kernel} kernel, both as the authors' "
        f"code defines them.{discarded} {jobs.protocol(settings)} {_band(settings)}".strip(),
        cells,
        partial(_curve_rows, kernel),
        draw=Lines(
            "round",
            "score",
            ("round", f"{measure}, as published"),
            ("dataset", "motif"),
            log_y=False,
            columns=5,
        ),
        combine=lambda frame: _with_columns(frame, "method", "round", "score"),
        claims=said,
    )


def figure_4(settings: Settings, graphs: Catalogue) -> Exhibit:
    cells = jobs.on_sparse_graphs(settings, graphs)
    return _scores_by_round("figure-4", settings, "fennel", cells, claims.FIGURE_4)


def figure_5(settings: Settings, graphs: Catalogue) -> Exhibit:
    cells = jobs.on_sparse_graphs(settings, graphs)
    exhibit = _scores_by_round("figure-5", settings, "mappr", cells, claims.FIGURE_5)
    return replace(exhibit, is_main=True)


def _time_rows(record: Record) -> list[Row]:
    return [
        {"kernel": row["kernel"], "method": method, "seconds": row[column]}
        for row in outcomes(record, as_published=True)
        for method, column in (("emgp", "emgp_seconds"), ("smgp-plus", "smgp_plus_seconds"))
    ]


def figure_6(settings: Settings, graphs: Catalogue) -> Exhibit:
    return Exhibit(
        "figure-6",
        "Time for EMGP, and for SMGP+ until its rule stops it, with the authors' kernels. "
        f"{jobs.protocol(settings)}",
        [
            Cell(cell.job, cell.labels | {"query": int(cell.labels["motif"].removeprefix("Q"))})
            for cell in jobs.on_sparse_graphs(settings, graphs)
        ],
        _time_rows,
        draw=Lines("query", "seconds", ("query motif Q", "time (s)"), ("dataset", "kernel")),
        combine=lambda frame: _with_columns(
            frame, "seconds", kernel=jobs.KERNELS, method=("emgp", "smgp-plus")
        ),
    )


def figure_7(settings: Settings, graphs: Catalogue) -> Exhibit:
    cells = jobs.on_dense_graphs(settings, graphs)
    return _scores_by_round("figure-7", settings, "fennel", cells, claims.FIGURE_7)


def figure_8(settings: Settings, graphs: Catalogue) -> Exhibit:
    cells = jobs.on_dense_graphs(settings, graphs)
    return _scores_by_round("figure-8", settings, "mappr", cells, claims.FIGURE_8)


def _speedup_per_error(record: Record) -> list[Row]:
    rows = []
    for contest in contests(record, as_published=True):
        exact_seconds = record["weights_seconds"] + contest["kernel_seconds"]
        for run in (run for run in contest["runs"] if run["method"] == "smgp-plus"):
            for place, seconds in enumerate(run["times"]):
                error = error_percent(run["scores"][place], contest["score"])
                speedup = exact_seconds / seconds
                ratio = None if error is None else speedup / max(error, _LEAST_ERROR)
                where = {"kernel": contest["kernel"], "round": place + 1}
                rows.append(where | {"error_percent": error, "speedup_per_error": ratio})
    return rows


def figure_9(settings: Settings, graphs: Catalogue) -> Exhibit:
    return Exhibit(
        "figure-9",
        "Q1: EMGP's time over that of SMGP+ so far, divided by the relative error in percent "
        f"(at least {_LEAST_ERROR}), with the authors' kernels and measures. "
        f"{jobs.protocol(settings)}",
        jobs.on_dense_graphs(settings, graphs),
        _speedup_per_error,
        draw=Lines(
            "round",
            "speedup_per_error",
            ("round", "speed-up per 1% error"),
            series="kernel",
            styles=_STYLES,
        ),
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


def crossover(settings: Settings, graphs: Catalogue) -> Exhibit:
    return Exhibit(
        "crossover",
        "Where sampling pays: EMGP's time over that of SMGP+, with the standard Fennel, on PLC "
        "graphs with ten edges a node. Sampling is faster above the dashed line; the TSV has its "
        f"error. {jobs.protocol(settings)}",
        jobs.on_growing_graphs(settings, graphs),
        by_kernel,
        draw=_Speedups(
            "edges",
            "speedup",
            ("edges", "speed-up of SMGP+"),
            series="motif",
            log_x=True,
        ),
        combine=lambda frame: _with_columns(frame, "speedup"),
    )


FIGURES = (figure_3, figure_4, figure_5, figure_6, figure_7, figure_8, figure_9, crossover)
