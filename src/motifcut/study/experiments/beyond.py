"""Our own methods, against those of the five papers and the usual tools."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, TypedDict

import pandas as pd

from motifcut.study.display.dots import Dots
from motifcut.study.display.panels import numeric
from motifcut.study.display.seeds import summary
from motifcut.study.engine.claims import Finding, Observation, Summary
from motifcut.study.engine.exhibit import Cell, Exhibit
from motifcut.study.engine.jobs import Catalogue, clique
from motifcut.study.engine.records import Record, Row
from motifcut.study.experiments import groups, weighted
from motifcut.study.experiments.grid import Experiment, cross
from motifcut.study.experiments.measures import run_row
from motifcut.study.papers.judging import by_method, by_sign, listed, mean_ratio, side_by_side
from motifcut.study.papers.mogc.jobs import tasks as mogc

ABOUT = "Our own methods, against those of the five papers and the usual tools."
_WHOLE = (
    *("best", "psmc", "psmc-plus", "hsc", "kcore", "densest"),
    {"name": "psmc", "refine": True, "label": "psmc, refined"},
)
_BOUND_COLUMNS = ["conductance", "lower_bound", "optimal"]
_APPR = {"name": "mappr", "label": "plain APPR", "among": "truth", "scope": None}
_LOCAL = ("best-local", "mappr", "hosploc", "lmchgp", "social")


class Settings(TypedDict):
    whole: list[str]
    clique_sizes: list[int]
    local: list[str]
    seeds: int
    community: list[str]
    community_seeds: int
    partition: list[str]
    partition_methods: list[str]
    roles: list[str]
    overlaps: list[str]
    weighted: list[str]


def _leads(column: str, ours: str, frame: pd.DataFrame) -> Finding | None:
    table = by_method(frame, column, ["dataset"])
    if ours not in table:
        return None
    margins = (table.drop(columns=ours).min(axis=1) - table[ours]).dropna()
    lower, tied = (margins > 0).sum(), (margins == 0).sum()
    return Finding(f"lowest in {lower}, tied in {tied}, higher in {len(margins) - lower - tied}")


def _views(
    name: str,
    caption: str,
    cells: list[Cell],
    measure: Callable[[Record], Any],
    quality: tuple[str, str],
    aims: list[Observation],
    findings: Sequence[Summary] = (),
) -> list[Exhibit]:
    """A table, a figure of quality, and a figure of time."""

    def figure(suffix: str, text: str, dots: Dots) -> Exhibit[Record]:
        def rows(record: Record) -> Any:
            found = measure(record)
            return found | _spread(record, dots.value) if "queries" in record else found

        is_seeded = bool(cells) and "seeds" in cells[0].job.parameters
        text += " Lines run from the seeds' 10th to their 90th percentile." * is_seeded
        return Exhibit(f"{name}-{suffix}", text, cells, rows, dots)

    return [
        Exhibit(name, caption, cells, measure, claims=aims),
        replace(figure("quality", caption, Dots(*quality, log=name == "whole")), findings=findings),
        figure("time", f"Time on {{threads}}. {caption}", Dots("seconds", "time (s)", log=True)),
    ]


def _spread(record: Record, column: str) -> Row:
    values = numeric(pd.Series([dict(query)[column] for query in record["queries"]]))
    return {f"{column}_low": values.quantile(0.1), f"{column}_high": values.quantile(0.9)}


def _whole(settings: Settings, graphs: Catalogue) -> list[Exhibit]:
    size_of = {clique(size): size for size in settings["clique_sizes"]}
    experiment = Experiment(datasets=settings["whole"], motifs=list(size_of), methods=_WHOLE)
    cells = [
        run.cell(dataset=f"{run.dataset.label}, k = {size_of[run.motif]}")
        for run in cross(experiment, graphs, "beyond.whole")
    ]

    def measure(record: Record) -> Row:
        row = run_row(record) | {key: record.get(key) for key in ("lower_bound", "optimal")}
        columns = ("conductance", "lower_bound", "optimal", "size", "seconds")
        return {key: row[key] for key in columns}

    aim = Observation(
        "Does best have the least conductance?", partial(_leads, "conductance", "best")
    )
    caption = "One cluster of the largest k-clique component."
    distance = (
        "Each method's conductance over the optimum, where best proves one. Where it does not "
        '("bound"), it is over the lower bound, and the true distance is at most that.'
    )
    return [
        *_views("whole", caption, cells, measure, ("conductance", "motif conductance"), [aim]),
        Exhibit(
            "whole-distance",
            distance,
            cells,
            measure,
            Dots("times_optimum", "conductance over the optimum", log=True),
            claims=[Observation("How far is each method from the proved optimum?", _distances)],
            combine=_with_distance,
            findings=[distance_from_optimum],
        ),
    ]


def _with_distance(frame: pd.DataFrame) -> pd.DataFrame:
    frame = frame.reindex(columns=frame.columns.union(_BOUND_COLUMNS, sort=False))
    ours = frame[frame["method"] == "best"].set_index("dataset")
    bounds = numeric(frame["dataset"].map(ours["lower_bound"]))
    proved = frame["dataset"].map(ours["optimal"]).eq(True)
    return frame.assign(
        dataset=frame["dataset"].where(proved, frame["dataset"] + " (bound)"),
        optimal=proved,
        times_optimum=numeric(frame["conductance"]) / bounds.where(bounds > 0),
    )


def _distances(frame: pd.DataFrame) -> Finding | None:
    table = by_method(frame[frame["optimal"]], "times_optimum", ["dataset"])
    if table.empty:
        return None
    ranges = (f"{name} {row.min():.3g} to {row.max():.3g}" for name, row in table.items())
    return Finding(f"times the optimum, on {len(table)} graphs: {'; '.join(ranges)}")


def distance_from_optimum(frame: pd.DataFrame) -> str | None:
    methods = ("hsc", "psmc", "kcore")
    table = side_by_side(frame[frame["optimal"]], "times_optimum", ["dataset"], *methods)
    if table.empty:
        return None
    ranges = (f"{name}'s is {row.min():.3g} to {row.max():.3g}" for name, row in table.items())
    return (
        f"The method best proves the least possible motif conductance in {len(table)} of "
        f"{frame['dataset'].nunique()} cases, and there {listed(ranges)} times that."
    )


def _seeded(
    graphs: Catalogue, names: list[str], methods: Any, seeds: int, among: str, ours: Row
) -> list[Cell]:
    """With no scope, a cluster is scored against the whole graph's volume, as in the papers."""
    shared = {"among": among, "scope": None}
    entries = [
        {"name": name, **shared, **(ours if name == "best-local" else {})} for name in methods
    ]
    experiment = Experiment(datasets=names, methods=entries, seeds=seeds)
    return [run.cell() for run in cross(experiment, graphs, "beyond")]


def _means(*columns: str) -> Any:
    return lambda record: {key: summary(record).get(key) for key in (*columns, "size", "seconds")}


def _local(settings: Settings, graphs: Catalogue) -> list[Exhibit]:
    seeds, column = settings["seeds"], "connected_conductance"
    aims = [
        Observation(
            "Does best-local have the least mean conductance?",
            partial(_leads, column, "best-local"),
        ),
        Observation(
            "What is best-local's time against LMCHGP's?",
            mean_ratio("seconds", ["dataset"], "best-local", "lmchgp"),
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
        aims,
    )


def _community(settings: Settings, graphs: Catalogue) -> list[Exhibit]:
    seeds, methods = settings["community_seeds"], [name for name in _LOCAL if name != "lmchgp"]
    cells = _seeded(graphs, settings["community"], methods, seeds, "truth", {"goal": "community"})
    plain = Experiment(
        datasets=settings["community"], methods=[_APPR], motifs=["edge"], seeds=seeds
    )
    cells += [run.cell() for run in cross(plain, graphs, "beyond")]
    aims = [
        Observation(
            f"What is the mean F1 of best-local --goal community against that of {peer}?",
            mean_ratio("f1", ["dataset"], "best-local", peer),
        )
        for peer in ("mappr", "plain APPR")
    ]
    caption = (
        f"F1 against the best-matching community, over {seeds} seeds: a random community, then a "
        "random member in a triangle, or for plain APPR any member with an edge. best-local has "
        "--goal community, which was developed with com-dblp and email-Eu-core among other graphs."
    )
    return _views("community", caption, cells, _means("f1"), ("f1", "F1"), aims)


def _partition(settings: Settings, graphs: Catalogue) -> list[Exhibit]:
    methods, seed = settings["partition_methods"], graphs.random_seed
    cells = [
        Cell(
            graphs.job(name, mogc.once_each, methods=methods, random_seed=seed),
            {"dataset": graphs.title(name), "method": "every method"},
        )
        for name in settings["partition"]
    ]

    def highest_means(frame: pd.DataFrame) -> Finding | None:
        """Among the methods that finished on every graph."""
        means = by_method(frame, "nmi", ["dataset"]).dropna(axis=1).mean().nlargest(3)
        text = ", ".join(f"{name} {mean:.3f}" for name, mean in means.items())
        return Finding(text) if text else None

    aim = Observation("Which partitions have the highest mean NMI?", highest_means)
    caption = (
        "NMI on each graph's largest component, given the number of clusters: "
        "one run with triangles and default options, but tectonic chooses its threshold as tw does."
    )
    return _views("partition", caption, cells, lambda record: record["rows"], ("nmi", "NMI"), [aim])


def triangles_against_edges(frame: pd.DataFrame) -> str | None:
    table = side_by_side(frame, "ami", ["dataset"], "leiden", "leiden on triangles")
    if table.empty:
        return None
    edges, triangles = table["leiden"], table["leiden on triangles"]
    moves = by_sign(triangles.mean() - edges.mean(), 0.01, "raises", "lowers", "barely moves")
    return (
        f"Clustering by triangles in place of edges {moves} Leiden's agreement with the known "
        f"classes: its mean AMI goes from {edges.mean():.2f} to {triangles.mean():.2f}, and is "
        f"higher on {(triangles > edges).sum()} of {len(table)} graphs."
    )


def _free_partition(settings: Settings, graphs: Catalogue) -> list[Exhibit]:
    """The methods that users reach for when they do not know the number of clusters."""
    peers = ["leiden", "infomap"]
    cells = [
        run.cell(method=run.method.label + suffix)
        for motif, methods, suffix in (
            ("triangle", ["best-partition"], ""),
            ("edge", peers, ""),
            ("triangle", peers, " on triangles"),
        )
        for run in cross(
            {"datasets": settings["partition"], "motifs": [motif], "methods": methods},
            graphs,
            "beyond.partition",
        )
    ]

    def measure(record: Record) -> Row:
        return {key: run_row(record).get(key) for key in ("ami", "nmi", "parts", "seconds")}

    aims = [
        Observation(
            f"What is the AMI of best-partition against that of {peer}?",
            mean_ratio("ami", ["dataset"], "best-partition", peer),
        )
        for peer in peers
    ]
    caption = (
        "Adjusted mutual information with the known classes on the whole graph, when the number "
        "of clusters is not given: one run with default options."
    )
    return _views(
        "free-partition", caption, cells, measure, ("ami", "AMI"), aims, [triangles_against_edges]
    )


def exhibits(settings: Settings, graphs: Catalogue) -> list[Exhibit]:
    parts = (_whole, _local, _community, _partition, _free_partition)
    made = [exhibit for part in parts for exhibit in part(settings, graphs)]
    made += groups.roles(settings["roles"], graphs) + groups.overlaps(settings["overlaps"], graphs)
    return made + weighted.exhibits(settings["weighted"], graphs)
