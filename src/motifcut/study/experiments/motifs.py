"""What each graph is made of: counts, weights, the census and significance profiles."""

import math
from itertools import product
from typing import Any, TypedDict

from motifcut.study.display.bars import Bars
from motifcut.study.engine.exhibit import Cell, Exhibit
from motifcut.study.engine.jobs import Catalogue, basic
from motifcut.study.engine.records import Record, Row
from motifcut.study.engine.tasks import Task
from motifcut.study.papers.judging import finished, listed

ABOUT = "What each graph is made of: counts, weights, the census and significance profiles."


class Settings(TypedDict):
    datasets: list[str]
    sizes: list[int]
    counts: list[str]
    weights: list[str]
    profiles: list[str]
    directed_profiles: list[str]
    random_graphs: int


def _count_row(record: Record) -> Row:
    return {"motif": record["motif"], "instances": record["instances"]}


def _weights_row(record: Record) -> Row:
    return _count_row(record) | {"file": record["outputs"][0]["path"]}


def _census_rows(record: Record) -> list[Row]:
    return [
        {"motif": entry["name"]} | {key: entry[key] for key in ("mfinder_id", "instances")}
        for entry in record["motifs"]
    ]


def _profile_rows(record: Record) -> list[Row]:
    length = math.hypot(*(entry["z"] or 0 for entry in record["motifs"])) or 1
    return [
        row
        | {key: entry[key] for key in ("random_mean", "z", "significant")}
        | {"profile": None if entry["z"] is None else entry["z"] / length}
        for row, entry in zip(_census_rows(record), record["motifs"], strict=True)
    ]


def most_overrepresented(frame: Any) -> str | None:
    """Among the largest shapes that were tested."""
    rows = finished(frame, "z", "motif", "significant")
    if rows.empty:
        return None
    size = rows["nodes"].max()
    by_shape: dict[str, list[str]] = {}
    for graph, own in rows[rows["nodes"] == size].groupby("dataset", sort=False):
        z, shape, is_motif = max(zip(own["z"], own["motif"], own["significant"], strict=True))
        doubt = "" if is_motif else ", not a significant motif"
        by_shape.setdefault(shape, []).append(f"{graph} (z = {z:.1f}{doubt})")
    shapes = "; ".join(f"{shape} in {listed(graphs)}" for shape, graphs in by_shape.items())
    return (
        f"Against random graphs of the same degrees, the shape of {size} with the "
        f"highest z-score is {shapes}."
    )


def exhibits(settings: Settings, graphs: Catalogue) -> list[Exhibit]:
    def cells(task: Task, motifs: list[str]) -> list[Cell]:
        return [
            Cell(
                graphs.job(name, task, motif=motif), {"dataset": graphs.title(name), "asked": motif}
            )
            for name, motif in product(settings["datasets"], motifs)
        ]

    def censuses(names: list[str], sizes: list[int], **parameters: Any) -> list[Cell]:
        return [
            Cell(
                graphs.job(name, basic.census, size=size, **parameters),
                {"dataset": graphs.title(name), "nodes": f"{size} nodes"},
            )
            for name, size in product(names, sizes)
        ]

    random = {"random_graphs": settings["random_graphs"], "random_seed": graphs.random_seed}
    census = censuses(settings["datasets"], settings["sizes"], random_graphs=0)
    profiles = censuses(settings["profiles"], settings["sizes"], **random)
    profiles += censuses(settings["directed_profiles"], [3], directed=True, **random)
    induced = "Exact numbers of the connected induced subgraphs of each shape."
    counts, weights = (
        cells(basic.count, settings["counts"]),
        cells(basic.weights, settings["weights"]),
    )
    bars = Bars("instances", "instances", log=True)
    return [
        Exhibit("counts", "Exact numbers of instances.", counts, _count_row),
        Exhibit("weights", "The files of motif weights.", weights, _weights_row),
        Exhibit("census", induced, census, _census_rows),
        Exhibit("census-by-dataset", induced, census, _census_rows, bars),
        Exhibit(
            "profiles",
            f"Z-scores against {settings['random_graphs']} random graphs of the same degrees, "
            "scaled to length 1.",
            profiles,
            _profile_rows,
            Bars("profile", "normalised z-score"),
            findings=[most_overrepresented],
        ),
    ]
