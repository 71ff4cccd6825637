"""The jobs that the SMGP paper needs."""

from collections.abc import Collection, Sequence
from itertools import product
from typing import TYPE_CHECKING, Any

from motifcut.study.engine.exhibit import Cell
from motifcut.study.engine.jobs import Catalogue, Job, basic
from motifcut.study.engine.tasks import Unloaded
from motifcut.study.papers.extras import PaperSettings, extra_methods
from motifcut.study.papers.published import published_row

if TYPE_CHECKING:
    from motifcut.study.papers.smgp import tasks
else:
    tasks = Unloaded("smgp")

KERNELS = ("fennel", "mappr")
_QUERIES = ("Q1", "Q2", "Q3", "Q4", "Q5")
_SIX = "joined triangles"
_PATTERNS = {_SIX: "0-1,0-2,1-2,2-3,3-4,3-5,4-5"}
_FENNEL_ALONE: dict[str, Any] = {"kernels": ["fennel"], "curves": False, "choices": []}
#: The published tables that have a row for each motif of a dataset.
_TABLES_BY_MOTIF = (3, 5, 6)
#: The parameters that `tasks.extra` shares with `tasks.compare`.
_SHARED = ("motif", "kernels", "clusters", "standard", "repeats", "random_seed")
METHODS = ("emgp", "smgp", "smgp-plus")
#: The trivial rivals: the name of each in records and columns, and its label.
CONTROLS = {"no_motif": "no motif weights", "one_part": "one part"}
#: An extra method's label names its columns, so it cannot be that of another column.
_TAKEN = (
    *(*CONTROLS, *CONTROLS.values()),
    *(*METHODS, "smgp_plus", "speedup", "rounds", "error_percent"),
    *("dataset", "motif", "kernel", "method", "status", "message"),
)


class Settings(PaperSettings):
    datasets: list[str]
    stand_ins: list[str]
    dense: list[str]
    dense_stand_ins: list[str]
    six_nodes: list[str]
    six_nodes_stand_ins: list[str]
    crossover_edges: list[int]
    searched_edges: list[int]
    rounds: int
    repeats: int
    batch_size: int
    batch_choices: list[int]


def _sparse(settings: Settings, graphs: Catalogue) -> dict[str, str]:
    return graphs.titles(settings["datasets"], settings["stand_ins"])


def _dense(settings: Settings, graphs: Catalogue) -> dict[str, str]:
    return graphs.titles(settings["dense"], settings["dense_stand_ins"])


def _compare(settings: Settings, graphs: Catalogue, name: str, motif: str, **changes: Any) -> Job:
    """Only the scores that a table shows are also computed with the standard definitions."""
    is_query, is_sparse = motif in _QUERIES, name in settings["datasets"] + settings["stand_ins"]
    usual: dict[str, Any] = {
        "motif": _PATTERNS.get(motif, motif),
        "random_seed": graphs.random_seed,
        "kernels": KERNELS,
        "clusters": [10],
        "standard": [10] if is_sparse or not is_query else [],
        "curves": is_query,
        "choices": settings["batch_choices"] if is_query and name in settings["datasets"] else [],
    }
    usual |= {key: settings[key] for key in ("rounds", "repeats", "batch_size")}
    return graphs.job(name, tasks.compare, **(usual | changes))


def _cells(
    settings: Settings,
    graphs: Catalogue,
    titles: dict[str, str],
    motifs: Sequence[str],
    table: int | None,
    **changes: Any,
) -> list[Cell]:
    """Each motif on these graphs, labelled with the numbers of the published `table`."""
    cells = []
    for (name, title), motif in product(titles.items(), motifs):
        keys = {"dataset": name} | ({"motif": motif} if table in _TABLES_BY_MOTIF else {})
        theirs = published_row(f"smgp-table-{table}", **keys) if table else {}
        labels = {"dataset": title, "motif": motif, **theirs}
        cells.append(Cell(_compare(settings, graphs, name, motif, **changes), labels))
    return cells


def sizes(settings: Settings, graphs: Catalogue) -> list[Cell]:
    return [
        Cell(
            graphs.job(name, basic.count, motif="edge"),
            {"dataset": title, **published_row("smgp-table-2", dataset=name)},
        )
        for name, title in (_sparse(settings, graphs) | _dense(settings, graphs)).items()
    ]


def shapes(graphs: Catalogue) -> list[Cell]:
    """Each motif, counted in the karate club."""
    return [
        Cell(graphs.job("karate", basic.count, motif=text), {"motif": name, "pattern": text})
        for name, text in ({query: query for query in _QUERIES} | _PATTERNS).items()
    ]


def on_sparse_graphs(settings: Settings, graphs: Catalogue, table: int | None = None) -> list[Cell]:
    """Q1 to Q5."""
    return _cells(settings, graphs, _sparse(settings, graphs), _QUERIES, table)


def on_dense_graphs(settings: Settings, graphs: Catalogue, table: int | None = None) -> list[Cell]:
    """Q1 alone."""
    return _cells(settings, graphs, _dense(settings, graphs), ["Q1"], table)


def on_all_graphs(settings: Settings, graphs: Catalogue, table: int) -> list[Cell]:
    return on_sparse_graphs(settings, graphs, table) + on_dense_graphs(settings, graphs, table)


def by_number_of_parts(settings: Settings, graphs: Catalogue, table: int) -> list[Cell]:
    """Q3 and Q5 with Fennel, for k from 10 to 50."""
    changes = _FENNEL_ALONE | {"clusters": [10, 20, 30, 40, 50], "standard": [10, 50]}
    return _cells(settings, graphs, _sparse(settings, graphs), ["Q3", "Q5"], table, **changes)


def on_triangles(settings: Settings, graphs: Catalogue, table: int) -> list[Cell]:
    titles = _sparse(settings, graphs) | _dense(settings, graphs)
    return _cells(settings, graphs, titles, ["triangle"], table)


def on_joined_triangles(settings: Settings, graphs: Catalogue, table: int) -> list[Cell]:
    titles = graphs.titles(settings["six_nodes"], settings["six_nodes_stand_ins"])
    return _cells(settings, graphs, titles, [_SIX], table)


def on_growing_graphs(settings: Settings, graphs: Catalogue) -> list[Cell]:
    """Several motifs with the standard Fennel, on PLC graphs of each size."""
    cells = []
    for motif in ("triangle", "Q1", "Q5", "cycle5", _SIX):
        # Motifs without a formula need a search, and get smaller graphs.
        for edges in settings["searched_edges" if motif in ("cycle5", _SIX) else "crossover_edges"]:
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
            job = graphs.job(cell.job.graph, tasks.extra, **shared, **extra.parameters)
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
