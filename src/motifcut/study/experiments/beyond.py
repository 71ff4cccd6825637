"""Our own methods, against those of the five papers, in quality and in time."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import pandas as pd

from motifcut.study.display.dots import Dots
from motifcut.study.display.panels import numeric
from motifcut.study.display.seeds import summary
from motifcut.study.engine.exhibit import Cell, Claim, Exhibit
from motifcut.study.engine.jobs import Catalogue, clique
from motifcut.study.engine.records import Record, Row
from motifcut.study.experiments.grid import cross
from motifcut.study.experiments.measures import run_row
from motifcut.study.papers.judging import Judgement, finished, mean_ratio

ABOUT = "Our own methods, against those of the five papers, in quality and in time."
_WHOLE = (
    *("best", "psmc", "psmc-plus", "hsc", "kcore", "densest"),
    {"name": "psmc", "refine": True, "label": "psmc, refined"},
)
_LOCAL = ("best-local", "mappr", "hosploc", "lmchgp", "social")
_OURS = "our own aim"


def _ours_leads(column: str, ours: str, frame: pd.DataFrame, *, highest: bool = False) -> Judgement:
    rows = finished(frame).assign(value=lambda part: numeric(part[column]) * (-1 if highest else 1))
    own, others = (
        rows[(rows["method"] == ours) == side].groupby("dataset")["value"].min()
        for side in (True, False)
    )
    margins = (others - own).dropna()
    return (
        (f"in {(margins >= 0).sum()} of {len(margins)} cases", bool((margins >= 0).all()))
        if len(margins)
        else None
    )


def _views(
    name: str,
    caption: str,
    cells: list[Cell],
    measure: Any,
    quality: tuple[str, str],
    claims: list[Claim],
) -> list[Exhibit]:
    """A table, a figure of quality, and a figure of time."""
    log = quality[0] == "conductance"
    return [
        Exhibit(name, caption, cells, measure, claims=claims),
        Exhibit(f"{name}-quality", caption, cells, measure, Dots(*quality, log=log)),
        Exhibit(
            f"{name}-time",
            f"Time on one thread. {caption}",
            cells,
            measure,
            Dots("seconds", "time (s)", log=True),
        ),
    ]


def _whole(settings: Mapping[str, Any], graphs: Catalogue) -> list[Exhibit]:
    size_of = {clique(size): size for size in settings["clique_sizes"]}
    experiment = {"datasets": settings["whole"], "motifs": list(size_of), "methods": _WHOLE}
    cells = [
        Cell(
            run.job,
            {
                "dataset": f"{run.dataset.label}, k = {size_of[run.motif]}",
                "method": run.method.label,
            },
        )
        for run in cross(experiment, graphs, "beyond.whole")
    ]

    def measure(record: Record) -> Row:
        row = run_row(record) | {"lower_bound": record.get("lower_bound")}
        return {key: row[key] for key in ("conductance", "lower_bound", "size", "seconds")}

    claim = Claim(
        "best is never above another method",
        _OURS,
        "least or tied in every case",
        partial(_ours_leads, "conductance", "best"),
    )
    return _views(
        "whole",
        "One cluster of the largest k-clique component.",
        cells,
        measure,
        ("conductance", "motif conductance"),
        [claim],
    )


def _seeded(
    graphs: Catalogue, names: list[str], methods: Any, seeds: int, among: str, ours: Row
) -> list[Cell]:
    """With no scope, a cluster is scored against the whole graph's volume, as in the papers."""
    shared = {"among": among, "scope": None}
    entries = [
        {"name": name, **shared, **(ours if name == "best-local" else {})} for name in methods
    ]
    return [
        Cell(run.job, {"dataset": run.dataset.label, "method": run.method.label})
        for run in cross({"datasets": names, "methods": entries, "seeds": seeds}, graphs, "beyond")
    ]


def _means(*columns: str) -> Any:
    return lambda record: {key: summary(record).get(key) for key in (*columns, "size", "seconds")}


def _local(settings: Mapping[str, Any], graphs: Catalogue) -> list[Exhibit]:
    seeds, column = settings["seeds"], "connected_conductance"
    claims = [
        Claim(
            "best-local has the least mean conductance",
            _OURS,
            "least on every graph",
            partial(_ours_leads, column, "best-local"),
        ),
        Claim(
            "It takes no longer than LMCHGP",
            _OURS,
            "mean time no higher",
            mean_ratio("seconds", ["dataset"], "best-local", "lmchgp", lambda ratio: ratio <= 1),
        ),
    ]
    caption = (
        f"Means over {seeds} random seeds in the largest triangle component, "
        "scoring the piece that triangles join to the seed."
    )
    return _views(
        "local",
        caption,
        _seeded(graphs, settings["local"], _LOCAL, seeds, "largest", {}),
        _means(column, "conductance"),
        (column, "triangle conductance"),
        claims,
    )


def _community(settings: Mapping[str, Any], graphs: Catalogue) -> list[Exhibit]:
    seeds, methods = settings["community_seeds"], [name for name in _LOCAL if name != "lmchgp"]
    cells = _seeded(graphs, settings["community"], methods, seeds, "truth", {"goal": "community"})
    claim = Claim(
        "--goal community recovers communities better than MAPPR",
        _OURS,
        "mean F1 at least 10% higher",
        mean_ratio("f1", ["dataset"], "best-local", "mappr", lambda ratio: ratio >= 1.1),
    )
    caption = (
        f"F1 against the best-matching community, over {seeds} seeds: a random community, then a "
        "random member in a triangle. "
        "best-local has --goal community, which was developed on com-dblp and email-Eu-core with "
        "other seeds."
    )
    return _views("community", caption, cells, _means("f1"), ("f1", "F1"), [claim])


def _partition(settings: Mapping[str, Any], graphs: Catalogue) -> list[Exhibit]:
    cells = [
        Cell(
            graphs.job(
                name,
                "mogc.once_each",
                methods=settings["partition_methods"],
                random_seed=graphs.random_seed,
            ),
            {"dataset": graphs.title(name), "method": "every method"},
        )
        for name in settings["partition"]
    ]

    def highest_mean(frame: pd.DataFrame) -> Judgement:
        rows = finished(frame)
        means = numeric(rows["nmi"]).groupby(rows["method"]).mean().sort_values(ascending=False)
        return ", ".join(f"{name} {mean:.3f}" for name, mean in means.head(3).items()), means.index[
            0
        ] == "best-partition"

    claim = Claim(
        "best-partition has the highest mean NMI",
        _OURS,
        "highest over the graphs run",
        highest_mean,
    )
    caption = (
        "NMI on each graph's largest component, given the number of clusters: "
        "one run with triangles and default options."
    )
    return _views(
        "partition", caption, cells, lambda record: record["rows"], ("nmi", "NMI"), [claim]
    )


def exhibits(settings: Mapping[str, Any], graphs: Catalogue) -> list[Exhibit]:
    return [
        one for part in (_whole, _local, _community, _partition) for one in part(settings, graphs)
    ]
