"""The jobs that the SMGP paper needs."""

from collections.abc import Collection, Sequence
from itertools import product
from typing import Any

from motifcut.study.engine.exhibit import Cell
from motifcut.study.engine.jobs import Catalogue, Job
from motifcut.study.papers import Settings
from motifcut.study.papers.extras import extra_methods
from motifcut.study.papers.published import published_row

KERNELS = ("fennel", "mappr")
_QUERIES = ("Q1", "Q2", "Q3", "Q4", "Q5")
_SIX = "joined triangles"
_PATTERNS = {_SIX: "0-1,0-2,1-2,2-3,3-4,3-5,4-5"}
#: Motifs without a formula need a search, and get smaller graphs.
_CROSSOVER = dict.fromkeys(("triangle", "Q1", "Q5"), "crossover_edges") | dict.fromkeys(
    ("cycle5", _SIX), "searched_edges"
)
_FENNEL_ALONE: dict[str, Any] = {"kernels": ["fennel"], "curves": False, "choices": []}
#: The published tables that have a row for each motif of a dataset.
_TABLES_BY_MOTIF = (3, 5, 6)
#: The task of an extra method, and the parameters that it shares with `smgp.compare`.
EXTRA = "smgp.extra"
_SHARED = ("motif", "kernels", "clusters", "standard", "repeats", "random_seed")
METHODS = ("emgp", "smgp", "smgp-plus")
#: An extra method's label names its columns, so it cannot be that of another column.
_TAKEN = (
    *(*METHODS, "smgp_plus", "speedup", "rounds", "error_percent"),
    *("dataset", "motif", "kernel", "method", "status", "message"),
)


def _titles(settings: Settings, graphs: Catalogue, groups: Sequence[str]) -> dict[str, str]:
    """The titles of each group's graphs, and then of its stand-ins."""
    titles: dict[str, str] = {}
    for group in groups:
        stand_ins = settings["stand_ins" if group == "datasets" else f"{group}_stand_ins"]
        titles |= {name: graphs.title(name) for name in settings[group]}
        titles |= {name: f"{graphs.title(name)} (stand-in)" for name in stand_ins}
    return titles


def _compare(settings: Settings, graphs: Catalogue, name: str, motif: str, **changes: Any) -> Job:
    """Only the scores that a table shows are also computed with the standard definitions."""
    is_query, is_sparse = motif in _QUERIES, name in settings["datasets"] + settings["stand_ins"]
    usual = {
        "kernels": KERNELS,
        "clusters": [10],
        "standard": [10] if is_sparse or not is_query else [],
        "curves": is_query,
        "choices": settings["batch_choices"] if is_query and name in settings["datasets"] else [],
    }
    sampling = {key: settings[key] for key in ("rounds", "repeats", "batch_size")}
    return graphs.job(
        name,
        "smgp.compare",
        motif=_PATTERNS.get(motif, motif),
        random_seed=graphs.random_seed,
        **(usual | sampling | changes),
    )


def _cells(
    settings: Settings,
    graphs: Catalogue,
    groups: Sequence[str],
    motifs: Sequence[str],
    table: int | None,
    **changes: Any,
) -> list[Cell]:
    """Each motif on the groups' graphs, labelled with the numbers of the published `table`."""
    cells = []
    for (name, title), motif in product(_titles(settings, graphs, groups).items(), motifs):
        keys = {"dataset": name} | ({"motif": motif} if table in _TABLES_BY_MOTIF else {})
        theirs = published_row(f"smgp-table-{table}", **keys) if table else {}
        labels = {"dataset": title, "motif": motif, **theirs}
        cells.append(Cell(_compare(settings, graphs, name, motif, **changes), labels))
    return cells


def sizes(settings: Settings, graphs: Catalogue) -> list[Cell]:
    return [
        Cell(
            graphs.job(name, "count", motif="edge"),
            {"dataset": title, **published_row("smgp-table-2", dataset=name)},
        )
        for name, title in _titles(settings, graphs, ["datasets", "dense"]).items()
    ]


def shapes(graphs: Catalogue) -> list[Cell]:
    """Each motif, counted in the karate club."""
    return [
        Cell(graphs.job("karate", "count", motif=text), {"motif": name, "pattern": text})
        for name, text in ({query: query for query in _QUERIES} | _PATTERNS).items()
    ]


def on_sparse_graphs(settings: Settings, graphs: Catalogue, table: int | None = None) -> list[Cell]:
    """Q1 to Q5."""
    return _cells(settings, graphs, ["datasets"], _QUERIES, table)


def on_dense_graphs(settings: Settings, graphs: Catalogue, table: int | None = None) -> list[Cell]:
    """Q1 alone."""
    return _cells(settings, graphs, ["dense"], ["Q1"], table)


def on_all_graphs(settings: Settings, graphs: Catalogue, table: int) -> list[Cell]:
    return on_sparse_graphs(settings, graphs, table) + on_dense_graphs(settings, graphs, table)


def by_number_of_parts(settings: Settings, graphs: Catalogue, table: int) -> list[Cell]:
    """Q3 and Q5 with Fennel, for k from 10 to 50."""
    changes = _FENNEL_ALONE | {"clusters": [10, 20, 30, 40, 50], "standard": [10, 50]}
    return _cells(settings, graphs, ["datasets"], ["Q3", "Q5"], table, **changes)


def on_triangles(settings: Settings, graphs: Catalogue, table: int) -> list[Cell]:
    return _cells(settings, graphs, ["datasets", "dense"], ["triangle"], table)


def on_joined_triangles(settings: Settings, graphs: Catalogue, table: int) -> list[Cell]:
    return _cells(settings, graphs, ["six_nodes"], [_SIX], table)


def on_growing_graphs(settings: Settings, graphs: Catalogue) -> list[Cell]:
    """Several motifs with the standard Fennel, on PLC graphs of each size."""
    cells = []
    for motif, key in _CROSSOVER.items():
        for edges in settings[key]:
            name = graphs.generated("plc", nodes=edges // 10, edges_per_node=10)
            job = _compare(
                settings, graphs, name, motif, clusters=[], standard=[10], **_FENNEL_ALONE
            )
            cells.append(Cell(job, {"dataset": "PLC", "motif": motif, "edges": edges}))
    return cells


def with_extras(
    settings: Settings,
    graphs: Catalogue,
    cells: Sequence[Cell],
    present: Collection[str] = ("emgp", "smgp-plus"),
) -> list[Cell]:
    """After each of these cells, the same contests for each extra method that is not `present`."""
    extras = extra_methods(settings, graphs, ["partition"], _TAKEN, fixed=["clusters"])
    joined = []
    for cell in cells:
        joined.append(cell)
        shared = {key: cell.job.parameters[key] for key in _SHARED}
        labels = {key: value for key, value in cell.labels.items() if "published_" not in key}
        for extra in (extra for extra in extras if extra.label not in present):
            job = graphs.job(cell.job.graph, EXTRA, **shared, **extra.parameters)
            joined.append(Cell(job, labels | {"method": extra.label}, is_extra=True))
    return joined


def protocol(settings: Settings) -> str:
    """How the samplers are run, for captions."""
    extras = (
        " An extra method makes as many parts as the kernel if it takes a number; its conductance "
        "is that of the heaviest node's part, which as published counts as 1 up to 0.1. Its "
        "speed-up is over EMGP."
    )
    return (
        "Batches of {batch_size:,} samples, at most {rounds} rounds, runs of each sampler: "
        "{repeats}. Scores are taken on the exact weights."
    ).format(**settings) + extras * bool(settings.get("extra_methods"))
