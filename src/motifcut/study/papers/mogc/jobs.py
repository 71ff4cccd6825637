"""The jobs that the MOGC paper needs."""

from itertools import product
from typing import TYPE_CHECKING

from motifcut.study.engine.exhibit import Cell
from motifcut.study.engine.jobs import Catalogue
from motifcut.study.engine.records import Row
from motifcut.study.engine.tasks import Unloaded
from motifcut.study.papers.extras import PaperSettings, extra_methods
from motifcut.study.papers.published import published_row

if TYPE_CHECKING:
    from motifcut.study.papers.mogc import tasks
else:
    tasks = Unloaded("mogc")

#: Each motif's notation, and its name in the tables. Records refer to them by place.
MOTIFS = ["triangle", "wedge", "top:4:edges", "top:5:edges"]
MOTIF_NAMES = ["triangle", "wedge", "top 4", "top 5"]
#: The name of the rows in which α is chosen on the labels.
TUNED = "mogc, α tuned"
MOGC = ("mogc", TUNED)
#: MWLP as its authors' code runs it, with the best λ of their ten on the labels. Our plain `mwlp`
#: runs until nothing changes, and is no row of the paper.
PUBLISHED_MWLP = "mwlp, as published"
#: The labels of the job that runs all the methods on motifs. They show only if it gives no rows.
EVERY_MOTIF, EVERY_METHOD = "every motif", "every method"
#: The methods that we lack, whose published scores the tables quote.
QUOTED = ["CDMA", "MotifCC"]
_ON_EDGES = ("spectral", "ncut", "nmf", "affinity", "node2vec")
_ON_MOTIFS = ["spectral", "edmot", "mwlp", "mosc"]


class Settings(PaperSettings):
    datasets: list[str]
    repeats: int
    slow_repeats: int
    rounds: int
    alphas: list[float]
    tune_all: bool
    weights_dataset: str
    alpha_dataset: str
    alpha_sweep: list[float]


def descriptions(settings: Settings, graphs: Catalogue, table: str | None = None) -> list[Cell]:
    """Each graph's size and top motifs, labelled with the numbers of the published `table`."""
    return [
        Cell(
            graphs.job(name, tasks.describe, motifs=["top:3", "top:4", "top:5"]),
            {"dataset": name} | (published_row(table, dataset=name) if table else {}),
        )
        for name in settings["datasets"]
    ]


def scores(settings: Settings, graphs: Catalogue) -> list[Cell]:
    """On each graph, a job for each method on edges, and one for all the methods on motifs.

    An extra method has a job on edges, and one on each motif.
    """
    cells, seeded = [], Row(random_seed=graphs.random_seed)
    tuning: Row = {key: settings[key] for key in ("alphas", "rounds", "repeats")}
    tuning["tuned"] = list(range(7)) if settings["tune_all"] else [0, 1, 4]
    taken = [*_ON_EDGES, *_ON_MOTIFS, *MOGC, PUBLISHED_MWLP, *QUOTED]
    extras = extra_methods(settings, graphs, ["partition"], taken)
    motifs = {"edge": "edge"} | dict(zip(MOTIF_NAMES, MOTIFS, strict=True))
    for name in settings["datasets"]:
        for method in _ON_EDGES:
            repeats = settings["slow_repeats" if method in ("affinity", "node2vec") else "repeats"]
            job = graphs.job(name, tasks.on_edges, method=method, repeats=repeats, **seeded)
            cells.append(Cell(job, {"dataset": name, "motifs": "edge", "method": method}))
        job = graphs.job(
            name, tasks.on_motifs, motifs=MOTIFS, methods=_ON_MOTIFS, **tuning, **seeded
        )
        cells.append(Cell(job, {"dataset": name, "motifs": EVERY_MOTIF, "method": EVERY_METHOD}))
        for extra, (title, motif) in product(extras, motifs.items()):
            if extra.label not in (_ON_EDGES if motif == "edge" else (*_ON_MOTIFS, "mogc")):
                how: Row = extra.parameters | seeded | {"repeats": settings["repeats"]}
                labels = {"dataset": name, "motifs": title, "method": extra.label}
                job = graphs.job(name, tasks.on_motif, motif=motif, **how)
                cells.append(Cell(job, labels, is_extra=True))
    return cells


def protocol(settings: Settings) -> str:
    """How `scores` is run, for captions."""
    return (
        f"on each graph's largest component: mean and deviation of {settings['repeats']} repeats "
        f"({settings['slow_repeats']} for affinity and node2vec). mogc has α = 1 and at most "
        f"{settings['rounds']} rounds; the tuned row takes the best of {len(settings['alphas'])} "
        "values of α on the labels, as the paper does of 47. mwlp runs until nothing changes, "
        "which on a dense graph can leave one part and an NMI of 0; as published it stops after "
        "one round, and takes the best of ten values of λ on the labels. CDMA and MotifCC are "
        "quoted, not run."
    )


def node_weights(settings: Settings, graphs: Catalogue) -> list[Cell]:
    """Each node's weight on each layer, on one small graph."""
    name = settings["weights_dataset"]
    job = graphs.job(name, tasks.shares, rounds=settings["rounds"], random_seed=graphs.random_seed)
    return [Cell(job, {"dataset": name})]


def alpha_sweep(settings: Settings, graphs: Catalogue) -> list[Cell]:
    name = settings["alpha_dataset"]
    job = graphs.job(
        name,
        tasks.by_alpha,
        alphas=settings["alpha_sweep"],
        rounds=settings["rounds"],
        random_seed=graphs.random_seed,
    )
    return [Cell(job, {"dataset": name, "method": "mogc"})]
