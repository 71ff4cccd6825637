"""Groups that are no plain communities: roles in a directed graph, and groups that overlap."""

from collections.abc import Sequence
from functools import partial

from motifcut.study.display.dots import Dots
from motifcut.study.engine.claims import Observation
from motifcut.study.engine.exhibit import Cell, Exhibit
from motifcut.study.engine.jobs import Catalogue, clique
from motifcut.study.engine.records import Record, Row
from motifcut.study.experiments.measures import run_row
from motifcut.study.papers.judging import mean_ratio

_CLIQUE_SIZES = (3, 4, 5)


def _row(columns: Sequence[str], record: Record) -> Row:
    return {key: run_row(record)[key] for key in (*columns, "parts", "seconds")}


def _views(
    name: str, caption: str, cells: list[Cell], dots: Dots, questions: list[Observation]
) -> list[Exhibit]:
    measure = partial(_row, [dots.value])
    return [
        Exhibit(name, caption, cells, measure, claims=questions),
        Exhibit(f"{name}-quality", caption, cells, measure, dots),
    ] * bool(cells)


def roles(names: Sequence[str], graphs: Catalogue) -> list[Exhibit]:
    cells = []
    for name in names:
        jobs = {
            f"best-partition, {goal}": graphs.run(name, "best-partition", goal=goal, directed=True)
            for goal in ("roles", "communities")
        }
        jobs["leiden"] = graphs.run(name, "leiden", motif="edge")
        cells += [
            Cell(job, {"dataset": graphs.title(name), "method": label})
            for label, job in jobs.items()
        ]
    questions = [
        Observation(
            f"What is the AMI of roles against that of {peer}?",
            mean_ratio("ami", ["dataset"], "best-partition, roles", peer),
        )
        for peer in ("best-partition, communities", "leiden")
    ]
    caption = (
        "Adjusted mutual information with the known classes of a directed graph, for "
        "best-partition with each goal and for Leiden. The number of classes is not given."
    )
    return _views("roles", caption, cells, Dots("ami", "AMI"), questions)


def overlaps(names: Sequence[str], graphs: Catalogue) -> list[Exhibit]:
    runs = {f"percolation, k = {size}": ("percolation", clique(size)) for size in _CLIQUE_SIZES}
    runs["leiden"] = "leiden", "edge"
    cells = [
        Cell(
            graphs.run(name, method, motif=motif), {"dataset": graphs.title(name), "method": label}
        )
        for name in names
        for label, (method, motif) in runs.items()
    ]
    question = Observation(
        "What is the overlapping NMI of percolation with k = 4 against that of leiden?",
        mean_ratio("onmi", ["dataset"], "percolation, k = 4", "leiden"),
    )
    caption = (
        "Overlapping NMI with the known groups, for the percolation of k-cliques and for Leiden's "
        "partition. The truth of a large graph has only its 5,000 best communities, so other "
        "groups count against a method."
    )
    return _views("overlaps", caption, cells, Dots("onmi", "overlapping NMI"), [question])
