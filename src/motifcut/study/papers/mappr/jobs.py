"""The jobs that the MAPPR paper needs."""

from collections.abc import Iterable, Sequence
from itertools import product
from typing import TYPE_CHECKING, Any

from motifcut.study.engine.exhibit import Cell
from motifcut.study.engine.jobs import NO_GRAPH, Catalogue, Job
from motifcut.study.engine.records import Row
from motifcut.study.engine.tasks import Task, Unloaded
from motifcut.study.papers.extras import Extra, PaperSettings, extra_methods

if TYPE_CHECKING:
    from motifcut.study.papers.mappr import tasks
else:
    tasks = Unloaded("mappr")

UNDIRECTED_MOTIFS = ("edge", "triangle")
#: M3 as the authors' code in SNAP counts it: only in triangles that hold no cycle.
SNAP_M3 = "mappr-M3 as in SNAP"
DIRECTED_MOTIFS = ("edge", "mappr-M1", "mappr-M2", SNAP_M3)
_NOTATION = {SNAP_M3: "M5+2*M6+2*M7"}
CLIQUES = ("edge", "triangle", "clique4")
MODEL_TITLES = {"planted": "planted partition", "lfr": "LFR"}
#: Table 1 reproduces on SNAP's full list of communities, and the other studies use its top 5,000.
_WITH_ALL_COMMUNITIES = {"com-dblp": "com-dblp-all"}
#: Figure 4's panels.
SCATTER, SWEEP = "each seed's cluster", "one seed's sweep"
#: For captions: where `summaries` and `seeding` run, and what they measure.
WHERE = "on the largest component of the edges that lie in a 4-clique"
ON_W = "Conductance is that of the weighted graph W, as in the authors' code."


class Settings(PaperSettings):
    undirected: list[str]
    directed: list[str]
    communities: int
    detailed: list[str]
    models: list[str]
    mixing: list[float]
    repeats: int
    seeds_per_community: int | None
    community_share: float
    seeding: list[str]
    profiles: list[str]
    sampled_nodes: int | None
    unsampled: list[str]


def extras(settings: Settings, graphs: Catalogue) -> list[Extra]:
    listed = extra_methods(settings, graphs, ["local"], ["mappr"])
    return [extra for extra in listed if extra.label != "mappr"]


def _with_extras(
    settings: Settings, graphs: Catalogue, cases: Iterable[tuple[Job, Row]]
) -> list[Cell]:
    """Each of MAPPR's jobs with its labels, and then the same job for each extra method."""
    cells, others = [], extras(settings, graphs)
    for job, labels in cases:
        cells.append(Cell(job, labels | ({"method": "mappr"} if others else {})))
        for extra in others:
            how: Row = {**job.parameters, "random_seed": graphs.random_seed, **extra.parameters}
            same = graphs.job(job.graph, job.task, **how)
            cells.append(Cell(same, labels | {"method": extra.label}, is_extra=True))
    return cells


def _known_communities(settings: Settings, graphs: Catalogue, name: str, motif: str) -> Job:
    """Where Figure 4 seeds from every node, the same job serves Table 2."""
    is_shared = name in settings["detailed"] and name in settings["directed"]
    task: Task = tasks.every_seed if is_shared and motif in DIRECTED_MOTIFS else tasks.recovery
    notation = _NOTATION.get(motif, motif)
    dataset = _WITH_ALL_COMMUNITIES.get(name, name)
    return graphs.job(dataset, task, motif=notation, communities=settings["communities"])


def recovery(
    settings: Settings, graphs: Catalogue, names: Sequence[str], motifs: Sequence[str]
) -> list[Cell]:
    """Recovery of known communities."""
    cases = (
        (_known_communities(settings, graphs, name, motif), {"dataset": name, "motif": motif})
        for name, motif in product(names, motifs)
    )
    return _with_extras(settings, graphs, cases)


def recovery_protocol(settings: Settings) -> str:
    """How `recovery` is run, for captions."""
    return (
        f"The first {settings['communities']} listed communities of 10 to 200 nodes. Every member "
        "is a seed; a community keeps its cluster of best F1, and scores are means over them."
    )


def synthetic(settings: Settings, graphs: Catalogue) -> list[Cell]:
    """Recovery on each model at each mixing. A job generates its own graphs."""
    shared: Row = {
        "repeats": settings["repeats"],
        "seeds": settings["seeds_per_community"],
        "share": settings["community_share"],
        "random_seed": graphs.random_seed,
    }
    cases = (
        (
            graphs.job(NO_GRAPH, tasks.synthetic, model=model, mixing=mixing, **shared),
            {"model": MODEL_TITLES[model], "mixing": mixing, "motif": "both", "f1": None},
        )
        for model, mixing in product(settings["models"], settings["mixing"])
    )
    return _with_extras(settings, graphs, cases)


def every_seed(settings: Settings, graphs: Catalogue, panel: str) -> list[Cell]:
    """A cluster from every node. A job that does not finish is shown in `panel`."""
    cases = (
        (
            _known_communities(settings, graphs, name, motif)
            if name in settings["directed"]
            else graphs.job(name, tasks.every_seed, motif=_NOTATION.get(motif, motif)),
            {"dataset": name, "panel": panel, "motif": motif},
        )
        for name, motif in product(settings["detailed"], DIRECTED_MOTIFS)
    )
    return _with_extras(settings, graphs, cases)


def summaries(settings: Settings, graphs: Catalogue, **labels: Any) -> list[Cell]:
    """Each graph's size and coefficients, best neighbourhood and Fiedler cluster."""
    return [
        Cell(
            graphs.job(name, tasks.summary, random_seed=graphs.random_seed),
            {"dataset": name} | labels,
        )
        for name in settings["seeding"]
    ]


def sample(settings: Settings, name: str) -> int | None:
    """From how many random nodes `seeding` starts in this graph. None is all."""
    return None if name in settings["unsampled"] else settings["sampled_nodes"]


def seeding(
    settings: Settings, graphs: Catalogue, names: Sequence[str], motifs: Sequence[str]
) -> list[Cell]:
    """Local minima against other nodes as seeds."""
    seed = graphs.random_seed
    return [
        Cell(
            graphs.job(
                name, tasks.seeding, motif=motif, seeds=sample(settings, name), random_seed=seed
            ),
            {"dataset": name, "motif": motif},
        )
        for name, motif in product(names, motifs)
    ]


def other_seeds(settings: Settings) -> str:
    """The nodes that `seeding` compares with the local minima, for captions."""
    count, whole = settings["sampled_nodes"], ", ".join(settings["unsampled"])
    if not count:
        return "all nodes"
    sampled = f"{count:,} random nodes"
    ours = f"all nodes of {whole} and {sampled} of any other graph" if whole else sampled
    return f"{ours} (the paper: all nodes)"
