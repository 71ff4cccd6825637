"""The PSMC paper's figures."""

from dataclasses import replace
from functools import partial
from typing import Any

import pandas as pd

from motifcut.plots.style import GREY
from motifcut.study.display.dots import Dots
from motifcut.study.display.lines import Lines
from motifcut.study.engine.exhibit import Cell, Exhibit
from motifcut.study.engine.jobs import Catalogue
from motifcut.study.engine.records import Record, Row
from motifcut.study.papers.judging import finished
from motifcut.study.papers.psmc import claims, findings, jobs
from motifcut.study.papers.psmc.jobs import Settings
from motifcut.study.papers.psmc.rows import rows_with

_MODELS = (
    "on generated graphs with about five edges a node; ER grows denser, so as to keep "
    f"{jobs.ER_TRIANGLES} triangles at a node"
)
_SET_UP = "finding the triangles"
_TIME_BY_K = Lines("k", "seconds", ("clique size k", "time (s)"))
_QUALITY_BY_K = Lines("k", "conductance", ("clique size k", "motif conductance"))


def _timing_note(settings: Settings) -> str:
    return (
        "One run on {threads}, motifs included; a local method's time is the weights and one "
        f"query. {jobs.protocol(settings)}"
    )


def _bands_note(settings: Settings) -> str:
    return (
        f"{jobs.protocol(settings)} Bands run from their 10th to their 90th percentile. In a "
        "panel, every method is scored against the same volume; on a log axis, 0 has a place of "
        "its own."
    )


def _time_rows(record: Record) -> list[Row]:
    return rows_with(("seconds",), record, scope="largest")


def _quality_rows(record: Record) -> list[Row]:
    return rows_with(("conductance", "conductance_low", "conductance_high"), record)


def _in_both_scopes(frame: pd.DataFrame) -> pd.DataFrame:
    """A job that left no rows of its own stands once in each scope, at each k."""
    whole = frame.reindex(columns=["k", "scope"]).drop_duplicates().dropna()
    lost = frame.reindex(columns=["scope"])["scope"].isna() & frame["dataset"].isin(
        frame.loc[frame["status"] == "done", "dataset"]
    )
    spread = frame[lost].drop(columns=["k", "scope"], errors="ignore").merge(whole, how="cross")
    frame = pd.concat([frame[~lost], spread], ignore_index=True) if lost.any() else frame
    scopes = frame.reindex(columns=["scope"])["scope"].map(
        {"largest": ", largest component", "all": ", all components"}
    )
    return frame.assign(panel=frame["dataset"] + scopes.fillna("").astype(str)).sort_values(
        "scope" if "scope" in frame else "status", ascending=False, kind="stable"
    )


def _lines(
    name: str, caption: str, cells: list[Cell], measure: Any, lines: Lines, said: Any = ()
) -> Exhibit[Record]:
    draw = replace(lines, panel=("panel",))
    return Exhibit(name, caption, cells, measure, draw, _in_both_scopes, said)


def figure_3(settings: Settings, graphs: Catalogue) -> Exhibit[Record]:
    caption = f"Time against clique size. {_timing_note(settings)}"
    cells = jobs.on_real_graphs(settings, graphs, jobs.CONDUCTANCE)
    return _lines("figure-3", caption, cells, _time_rows, _TIME_BY_K, claims.FIGURE_3)


def _apart_from_set_up(frame: pd.DataFrame) -> Any:
    """Each method's own time, and one more line for the rest, which they all spend."""
    rows = finished(frame, "seconds", "own_seconds")
    rest = rows.assign(method=_SET_UP, own_seconds=rows["seconds"] - rows["own_seconds"])
    look = {_SET_UP: {"color": GREY, "ls": "--", "marker": ""}}
    lines = Lines(
        "edges", "own_seconds", ("edges", "time (s)"), ("panel",), log_x=True, styles=look
    )
    return lines(pd.concat([frame, rest], ignore_index=True))


def figure_4(settings: Settings, graphs: Catalogue) -> Exhibit[Record]:
    return Exhibit[Record](
        "figure-4",
        f"Time against graph size, {_MODELS}. Finding the triangles is shared and can outweigh "
        "the rest, so it is drawn apart: a run takes its own line plus the dashed one. One run on "
        f"{{threads}}; a local method's own time is one query. {jobs.protocol(settings)}",
        jobs.on_generated_graphs(settings, graphs),
        partial(rows_with, ("seconds", "own_seconds")),
        _apart_from_set_up,
        _in_both_scopes,
        claims.FIGURE_4,
    )


def figure_5(settings: Settings, graphs: Catalogue) -> Exhibit[Record]:
    return Exhibit[Record](
        "figure-5",
        "Peak memory for triangles, each method in a process of its own; a local method answers "
        "one seed. The interpreter and the graph are included."
        + " A program's is its own, without making any weights that it is given."
        * bool(settings.get("extra_methods")),
        jobs.single_runs(settings, graphs),
        lambda record: {"peak_rss_mb": record["peak_rss_mb"]},
        draw=Dots("peak_rss_mb", "peak memory (MB)"),
        claims=claims.FIGURE_5,
    )


def figure_6(settings: Settings, graphs: Catalogue) -> Exhibit[Record]:
    caption = (
        "Conductance against clique size. louvain is a control that uses no motif to divide the "
        f"graph, and gives its part of least conductance. {_bands_note(settings)}"
    )
    cells = jobs.on_real_graphs(settings, graphs, (*jobs.CONDUCTANCE, jobs.ON_EDGES))
    exhibit = _lines("figure-6", caption, cells, _quality_rows, _QUALITY_BY_K, claims.FIGURE_6)
    return replace(exhibit, is_main=True, findings=(findings.ties_at_zero, findings.against_hsc))


def figure_7(settings: Settings, graphs: Catalogue) -> Exhibit[Record]:
    caption = f"Triangle conductance against graph size, {_MODELS}. {_bands_note(settings)}"
    cells = jobs.on_generated_graphs(settings, graphs)
    lines = Lines("edges", "conductance", ("edges", "triangle conductance"), log_x=True)
    return _lines("figure-7", caption, cells, _quality_rows, lines, claims.FIGURE_7)


def larger_cliques_time(settings: Settings, graphs: Catalogue) -> Exhibit[Record]:
    caption = "Figure 3 for cliques larger than the paper could run. One run on {threads}."
    cells = jobs.with_larger_cliques(settings, graphs)
    return _lines("larger-cliques-time", caption, cells, _time_rows, _TIME_BY_K)


def larger_cliques_conductance(settings: Settings, graphs: Catalogue) -> Exhibit[Record]:
    caption = "Figure 6 for cliques larger than the paper could run."
    cells = jobs.with_larger_cliques(settings, graphs)
    rows = partial(rows_with, ("conductance",), scope="largest")
    return _lines("larger-cliques-conductance", caption, cells, rows, _QUALITY_BY_K)


FIGURES = (
    figure_3,
    figure_4,
    figure_5,
    figure_6,
    figure_7,
    larger_cliques_time,
    larger_cliques_conductance,
)
