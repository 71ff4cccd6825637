"""The tables and figures of an experiment that a config describes."""

import runpy
import sys
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from numbers import Real
from pathlib import Path
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from motifcut.runtime.errors import require
from motifcut.study.display.dots import Dots
from motifcut.study.display.lines import Lines
from motifcut.study.display.panels import numeric
from motifcut.study.engine.config import at
from motifcut.study.engine.exhibit import Cell, Exhibit
from motifcut.study.engine.jobs import Catalogue, program
from motifcut.study.engine.records import Record, Row
from motifcut.study.experiments.evaluation import by_measure, overall
from motifcut.study.experiments.grid import Experiment, Run, cross
from motifcut.study.experiments.measures import COLUMNS, MEASURES, Measure, picked, run_row
from motifcut.study.experiments.repeats import RULE, finished, mean_and_sd, rule, with_counted

_KEYS = ("dataset", "motif", "method", "kind", "parameters")
_TAKEN = (*_KEYS, *COLUMNS, "repeat", "status", "message", "panel", "series")
_SUMMARISED = ("conductance", "f1", "nmi", "size", "seconds", "peak_rss_mb")
#: How the kinds that do not give one cluster are marked, wherever one cluster's measure is shown.
_MARKS = {"local": "mean of seeds", "partition": "best part", "cover": "best group"}


def _settings(run: Run) -> tuple[Row, Row]:
    """By column: the dataset's swept parameters, and all that the config gives the method."""

    def column(name: str) -> str:
        return f"{name}_parameter" if name in _TAKEN else name

    graph = {column(name): run.dataset.values[name] for name in run.dataset.swept}
    method = {column(name): value for name, value in run.method.values.items()}
    return graph, {f"method_{key}" if key in graph else key: method[key] for key in method}


def _swept(run: Run) -> Row:
    graph, method = _settings(run)
    named = zip(method.items(), run.method.values, strict=True)
    return graph | {column: value for (column, value), name in named if name in run.method.swept}


def _spelt(values: Mapping[str, Any], without: str | None = None) -> list[str]:
    return [f"{key}={value}" for key, value in values.items() if key != without]


def _table_cells(runs: Sequence[Run]) -> list[Cell]:
    blank = dict.fromkeys(column for run in runs for column in _swept(run))
    cells = []
    for run in runs:
        graph, method = _settings(run)
        labels: Row = {"dataset": run.dataset.label, "motif": run.motif, "method": run.method.label}
        labels |= {"kind": run.kind, "parameters": ", ".join(_spelt(graph | method))}
        labels |= blank | _swept(run) | {"repeat": run.repeat} | dict.fromkeys(COLUMNS)
        cells.append(Cell(run.job, labels))
    return cells


def _summary(frame: pd.DataFrame) -> pd.DataFrame:
    rows = []
    for key, repeats in frame.groupby(list(_KEYS), sort=False):
        row = dict(zip(_KEYS, key, strict=True))
        row |= finished(repeats, "conductance")
        for column in _SUMMARISED + ("onmi",) * bool(frame["kind"].eq("cover").any()):
            if frame[column].notna().any():
                row[column], row[f"{column}_sd"] = mean_and_sd(repeats, column)
        rows.append(row | {"status": ", ".join(repeats["status"].unique())})
    return pd.DataFrame(rows, dtype=object)


def _axes(runs: Sequence[Run]) -> dict[str, list[float]]:
    """The swept parameters that can be an axis, with their values."""
    swept: dict[str, set[Any]] = {}
    for run in runs:
        for column, value in _swept(run).items():
            swept.setdefault(column, set()).add(value)
    return {
        column: sorted(values)
        for column, values in swept.items()
        if len(values) > 1
        and all(isinstance(value, Real) and not isinstance(value, bool) for value in values)
    }


def _series(run: Run, x: str | None) -> str:
    return ", ".join([run.method.label, *_spelt(_settings(run)[1], without=x)])


def _panel(run: Run, x: str | None) -> str:
    return ", ".join([run.dataset.label, *_spelt(_settings(run)[0], without=x), run.motif])


def _about(measure: Measure, runs: Sequence[Run]) -> str:
    """What a reader must know of a measure, given the kinds of these runs."""
    caption, kinds = measure.caption, {run.kind for run in runs}
    if measure.name in ("conductance", "f1") and "partition" in kinds:
        caption += " A partition's best part is the one of least conductance."
    if measure.name in ("conductance", "f1") and "cover" in kinds:
        caption += " A cover's best group is the one of least conductance."
    if measure.name == "conductance" and "local" in kinds:
        caption += " A local method has the mean of its seeds, where one with no score counts as 1."
    if measure.name == "time" and any(run.job.task is program.run for run in runs):
        caption += (
            " A program's time includes its start and its reading, unless it reports its own."
        )
    return caption


def _figure(
    measure: Measure, x: str | None, everything: Sequence[Run], runs: Sequence[Run]
) -> Exhibit[Record]:
    """One measure against one swept parameter, or by method if `x` is None."""
    is_of_a_cluster = measure.name in ("conductance", "f1")

    def series(run: Run) -> str:
        mark = _MARKS.get(run.kind) if is_of_a_cluster else None
        mark = "a seed" if measure.name == "time" and run.kind == "local" else mark
        return _series(run, x) + (f" ({mark})" if mark else "")

    cells = []
    for run in runs:
        graph, method = _settings(run)
        labels = {"panel": _panel(run, x), "series": series(run)}
        place = {x: (graph | method).get(x)} if x else {}
        cells.append(Cell(run.job, labels | place | {"repeat": run.repeat, measure.column: None}))
    shared: dict[str, Any] = {
        "panel": ("panel",),
        "series": "series",
        # From all runs, so that a method's variants look the same in each figure.
        "methods": {series(run): run.method.name for run in everything},
        "band": (0, 1),
    }
    caption = _about(measure, runs)
    draw: Dots | Lines = Dots(measure.column, measure.label, measure.log, **shared)
    if x:
        values = _axes(everything)[x]
        log_x = values[0] > 0 and values[-1] >= 10 * values[0]
        draw = Lines(
            x, measure.column, (x, measure.label), log_x=log_x, log_y=measure.log, **shared
        )
        if any(cell.labels[x] is None for cell in cells):
            caption += f" A method that has no {x} is a level line."
    if (repeats := 1 + max(run.repeat for run in runs)) > 1:
        caption += f" Mean and range of {repeats} repeats. {rule(measure.column)}"
    name = f"{measure.name}-by-{x}" if x else measure.name
    return Exhibit(
        name,
        caption,
        cells,
        lambda record: picked(record, measure.column),
        draw,
        partial(with_counted, measure.column, ["panel", "series", *filter(None, [x])]),
        is_main=measure.name == "conductance",
    )


def _applies(measure: Measure, run: Run, graphs: Catalogue) -> bool:
    return run.kind in measure.kinds and (
        graphs.has_truth(run.job.graph) or not measure.needs_truth
    )


def _measures(runs: Sequence[Run]) -> list[Measure]:
    """Partitions alone are better compared by their own NMI."""
    has_cover = any(run.kind == "cover" for run in runs)
    return [measure for measure in MEASURES if has_cover or measure.name != "onmi"]


def _figures(runs: Sequence[Run], graphs: Catalogue) -> Iterator[Exhibit[Record]]:
    for measure in _measures(runs):
        able = [run for run in runs if _applies(measure, run, graphs)]
        drawn = set()
        for x in _axes(able):
            panels = {_panel(run, x) for run in able if x in _swept(run)}
            shown = [run for run in able if _panel(run, x) in panels]
            drawn |= {run.dataset.place for run in shown if x in _settings(run)[0]}
            yield _figure(measure, x, runs, shown)
        # A dataset that is swept would need a panel for each value; its lines have shown it.
        if rest := [run for run in able if run.dataset.place not in drawn]:
            yield _figure(measure, None, runs, rest)


def _evaluation(runs: Sequence[Run], graphs: Catalogue) -> Iterator[Exhibit[Record]]:
    cells, wanted = [], _measures(runs)
    for run in runs:
        dataset = ", ".join([run.dataset.label, *_spelt(_settings(run)[0])])
        names = [one.name for one in wanted if _applies(one, run, graphs)]
        cell = run.cell(dataset=dataset, motif=run.motif, method=_series(run, None))
        cells.append(Cell(run.job, cell.labels | {"measures": names}))
    able = {one: [run for run in runs if _applies(one, run, graphs)] for one in wanted}
    measures = [measure for measure in wanted if able[measure]]
    methods = {_series(run, None): run.method.name for run in runs}
    yield from overall(measures, cells)
    for measure in measures:
        yield from by_measure(measure, _about(measure, able[measure]), cells, methods)


def _seeds(cells: Sequence[Cell]) -> Iterator[Exhibit[Record]]:
    local = [
        Cell(
            cell.job,
            {key: value for key, value in cell.labels.items() if key not in (*COLUMNS, "kind")}
            | dict.fromkeys(("seed", "size", "conductance", "f1", "seconds")),
        )
        for cell in cells
        if cell.labels["kind"] == "local"
    ]
    if local:
        caption = "Every seed of every run of a local method. Its time is without the weights'."
        yield Exhibit("seeds", caption, local, lambda record: record["queries"], is_data=True)


def _draw_with(script: str, frame: pd.DataFrame) -> Figure:
    sys.path.insert(0, str(Path(script).parent))
    draw: Any = runpy.run_path(script).get("draw")
    require(callable(draw), f"{script} has no function draw(runs)")
    numbers = {column: numeric(frame[column]) for column in COLUMNS}
    figure = draw(frame.assign(**numbers).infer_objects())
    require(isinstance(figure, Figure), f"draw(runs) in {script} must return a matplotlib Figure")
    return figure


def exhibits(name: str, settings: Experiment, graphs: Catalogue) -> list[Exhibit]:
    runs = cross(settings, graphs, f"experiments.{name}")
    cells, scope = _table_cells(runs), settings.get("scope", "largest")
    where = "the largest motif component" if scope == "largest" else "all motif components"
    if all(graphs.is_hypergraph(run.job.graph) for run in runs):
        where = where.replace("motif ", "")
    meaning = (
        f"Conductance is scored within {where}. Size, conductance and F1 are those of a "
        "whole-graph method's cluster, a local method's means over its seeds, or those of a "
        "partition's or a cover's part of least conductance."
    )
    made = [
        Exhibit(
            "summary",
            f"Mean and standard deviation over the repeats. {RULE} {meaning}",
            cells,
            run_row,
            combine=_summary,
        ),
        *_figures(runs, graphs),
    ]
    scripts, drawn = settings.get("figures", {}), []
    for figure, script in scripts.items():
        with at(f"experiments.{name}.figures.{figure}"):
            require(Path(script).is_file(), f"there is no file {script}")
            require(figure not in ["runs", *(one.name for one in made)], "that name is taken")
        draw = partial(_draw_with, script)
        drawn.append(Exhibit(figure, f"Drawn by {script}.", cells, run_row, draw, files=[script]))
    # A user's figure may take the name of one of these.
    made += [one for one in (*_evaluation(runs, graphs), *_seeds(cells)) if one.name not in scripts]
    return [*made, *drawn, Exhibit("runs", f"Every run. {meaning}", cells, run_row)]
