"""The jobs that the MAPPR paper needs."""

from collections.abc import Sequence
from itertools import product
from typing import Any

from motifcut.study.engine.exhibit import Cell
from motifcut.study.engine.jobs import NO_GRAPH, Catalogue
from motifcut.study.papers import Settings

UNDIRECTED_MOTIFS = ("edge", "triangle")
DIRECTED_MOTIFS = ("edge", "mappr-M1", "mappr-M2", "mappr-M3")
CLIQUES = ("edge", "triangle", "clique4")
MODEL_TITLES = {"planted": "planted partition", "lfr": "LFR"}
#: For captions: where `summaries` and `seeding` run, and what they measure.
WHERE = "on the largest component of the edges that lie in a 4-clique"
ON_W = "Conductance is that of the weighted graph W, as in the paper."


def recovery(settings: Settings, graphs: Catalogue, key: str, motifs: Sequence[str]) -> list[Cell]:
    """Recovery of known communities, on the graphs in `settings[key]`."""
    return [
        Cell(
            graphs.job(name, "mappr.recovery", motif=motif, communities=settings["communities"]),
            {"dataset": name, "motif": motif},
        )
        for name, motif in product(settings[key], motifs)
    ]


def recovery_protocol(settings: Settings) -> str:
    """How `recovery` is run, for captions."""
    return (
        f"The first {settings['communities']} listed communities of 10 to 200 nodes. Every member "
        "is a seed; a community keeps its cluster of best F1, and scores are means over them."
    )


def synthetic(settings: Settings, graphs: Catalogue) -> list[Cell]:
    """Recovery on each model at each mixing. A job generates its own graphs."""
    shared = {
        "repeats": settings["repeats"],
        "seeds": settings["seeds_per_community"],
        "random_seed": graphs.random_seed,
    }
    return [
        Cell(
            graphs.job(NO_GRAPH, "mappr.synthetic", model=model, mixing=mixing, **shared),
            {"model": MODEL_TITLES[model], "mixing": mixing, "motif": "both", "f1": None},
        )
        for model, mixing in product(settings["models"], settings["mixing"])
    ]


def every_seed(settings: Settings, graphs: Catalogue, panel: str) -> list[Cell]:
    """A cluster from every node. A job that does not finish is shown in `panel`."""
    return [
        Cell(
            graphs.job(name, "mappr.every_seed", motif=motif),
            {"dataset": name, "panel": panel, "motif": motif},
        )
        for name, motif in product(settings["detailed"], DIRECTED_MOTIFS)
    ]


def summaries(settings: Settings, graphs: Catalogue, **labels: Any) -> list[Cell]:
    """Each graph's size and coefficients, best neighbourhood and Fiedler cluster."""
    return [
        Cell(
            graphs.job(name, "mappr.summary", random_seed=graphs.random_seed),
            {"dataset": name} | labels,
        )
        for name in settings["seeding"]
    ]


def seeding(settings: Settings, graphs: Catalogue, key: str, motifs: Sequence[str]) -> list[Cell]:
    """Local minima against other nodes as seeds, on the graphs in `settings[key]`."""
    shared = {"seeds": settings["sampled_nodes"], "random_seed": graphs.random_seed}
    return [
        Cell(
            graphs.job(name, "mappr.seeding", motif=motif, **shared),
            {"dataset": name, "motif": motif},
        )
        for name, motif in product(settings[key], motifs)
    ]


def other_seeds(settings: Settings) -> str:
    """The nodes that `seeding` compares with the local minima, for captions."""
    sample = settings["sampled_nodes"]
    return f"{sample:,} random nodes (the paper: all nodes)" if sample else "all nodes"
