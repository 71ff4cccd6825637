"""The jobs that the LMCHGP paper needs."""

from statistics import fmean
from typing import Any

from motifcut.study.engine.exhibit import Cell
from motifcut.study.engine.jobs import Catalogue
from motifcut.study.engine.records import Row
from motifcut.study.papers import Settings
from motifcut.study.papers.published import published, published_row

METHODS: dict[str, dict[str, Any]] = {
    "mappr": {"epsilon": 1e-4, "sweep": "global"},
    "lmchgp": {},
    "social": {},
}
#: The paper's α is the number of balls.
VARIANTS: dict[str, dict[str, Any]] = {
    "α 3, β 80": {},
    "no local search": {"local_search": False},
    "α 1": {"depths": "1"},
    "α 2": {"depths": "1,2"},
    "β 5": {"beta": 5},
    "β 20": {"beta": 20},
    "β 5, hypergraph": {"beta": 5, "model": "hypergraph"},
}


def _title(settings: Settings, graphs: Catalogue, name: str) -> str:
    stands_in = name in (*settings["stand_ins"], *settings["tuning_stand_ins"])
    return graphs.title(name) + " (stand-in)" * stands_in


def _published_seeds(name: str) -> list[Row]:
    return [row for row in published("lmchgp-seeds") if row["dataset"] == name]


def published_columns(name: str, method: str) -> Row:
    """The paper's Table 2, and its mean on its own seeds in a triangle, where those are known."""
    columns = published_row("lmchgp-table-2", dataset=name, method=method)
    if seeds := _published_seeds(name):
        columns["published_on_these_seeds"] = fmean(
            row[method] for row in seeds if row["in_triangle"]
        )
    return columns


def triangle_counts(settings: Settings, graphs: Catalogue) -> list[Cell]:
    groups = ("test", "tuning", "stand_ins", "tuning_stand_ins")
    return [
        Cell(
            graphs.job(name, "count", motif="triangle"),
            {
                "dataset": _title(settings, graphs, name),
                **published_row("lmchgp-table-1", dataset=name),
            },
        )
        for name in dict.fromkeys(name for group in groups for name in settings[group])
    ]


def compared_methods(
    settings: Settings, graphs: Catalogue, *, with_published: bool = False
) -> list[Cell]:
    """Each method on each test graph, from the paper's own seeds where those are known."""
    cells = []
    for name in (*settings["test"], *settings["stand_ins"]):
        seeds = [row["seed"] for row in _published_seeds(name)]
        count = settings["seeds" if name in settings["test"] else "stand_in_seeds"]
        for method, options in METHODS.items():
            job = graphs.job(
                name,
                "local.queries",
                method=method,
                seeds=seeds or count,
                random_seed=graphs.random_seed,
                **options,
            )
            labels = {"dataset": _title(settings, graphs, name), "method": method}
            theirs = published_columns(name, method) if with_published else {}
            cells.append(Cell(job, labels | theirs))
    return cells


def protocol(settings: Settings) -> str:
    """How `compared_methods` is run, for captions."""
    return (
        f"com-dblp has the paper's own 50 seeds, its other graphs {settings['seeds']} random ones, "
        f"and stand-ins {settings['stand_in_seeds']}. MAPPR has ε 1e-4 and the global minimum."
    )


def variants(settings: Settings, graphs: Catalogue) -> list[Cell]:
    """Each variant of LMCHGP on each tuning graph."""
    return [
        Cell(
            graphs.job(
                name,
                "local.queries",
                method="lmchgp",
                seeds=settings["tuning_seeds"],
                among="all",
                random_seed=graphs.random_seed,
                **options,
            ),
            {"dataset": _title(settings, graphs, name), "method": variant},
        )
        for name in (*settings["tuning_stand_ins"], *settings["tuning"])
        for variant, options in VARIANTS.items()
    ]
