"""The jobs that the LMCHGP paper needs."""

from statistics import fmean
from typing import TYPE_CHECKING, Any

from motifcut.study.engine.exhibit import Cell
from motifcut.study.engine.jobs import Catalogue, basic, local
from motifcut.study.engine.records import Row
from motifcut.study.engine.tasks import Unloaded
from motifcut.study.papers.extras import PaperSettings, extra_methods
from motifcut.study.papers.published import published, published_row

if TYPE_CHECKING:
    from motifcut.study.papers.lmchgp import tasks
else:
    tasks = Unloaded("lmchgp")

METHODS: dict[str, dict[str, Any]] = {
    "mappr": {"epsilon": 1e-4, "sweep": "global"},
    "lmchgp": {},
    "social": {},
}
#: The name in a table of the job that runs LMCHGP from seeds in no triangle.
LONE_ROW = "lmchgp, seeds in no triangle"
#: The trivial rivals, with the parameters of their jobs.
NO_MOTIF, BALL = "mappr on plain edges", "best ball, uncut"
CONTROLS: dict[str, dict[str, Any]] = {NO_MOTIF: {"on_edges": METHODS["mappr"]}, BALL: {}}
#: The hypergraph model has no local search, so the graph model meets it without.
DEFAULTS, GRAPH_MODEL, HYPERGRAPH_MODEL = "α 3, β 80", "β 5, no local search", "β 5, hypergraph"
#: The paper's α is the number of balls.
VARIANTS: dict[str, dict[str, Any]] = {
    DEFAULTS: {},
    "no local search": {"local_search": False},
    "α 1": {"depths": "1"},
    "α 2": {"depths": "1,2"},
    "β 5": {"beta": 5},
    "β 20": {"beta": 20},
    GRAPH_MODEL: {"beta": 5, "local_search": False},
    HYPERGRAPH_MODEL: {"beta": 5, "model": "hypergraph"},
}
#: For each variant, the one from which it differs in one setting. The control takes the place of
#: the hypergraph model.
BASELINES = {variant: DEFAULTS for variant in VARIANTS if variant != DEFAULTS} | {
    GRAPH_MODEL: "β 5",
    HYPERGRAPH_MODEL: GRAPH_MODEL,
    NO_MOTIF: GRAPH_MODEL,
}


class Settings(PaperSettings):
    test: list[str]
    seeds: int
    stand_ins: list[str]
    stand_in_seeds: int
    tuning: list[str]
    tuning_stand_ins: list[str]
    tuning_seeds: int


def _title(settings: Settings, graphs: Catalogue, name: str) -> str:
    return graphs.titles([name], settings["stand_ins"] + settings["tuning_stand_ins"])[name]


def published_seeds(name: str) -> list[Row]:
    """The paper's seeds on a graph, with each method's conductance, where we hold them."""
    return [row for row in published("lmchgp-seeds") if row["dataset"] == name]


def published_columns(name: str, method: str) -> Row:
    """The paper's Table 2, and its mean on its own seeds in a triangle, where those are known."""
    columns = published_row("lmchgp-table-2", dataset=name, method=method)
    if seeds := published_seeds(name):
        columns["published_on_these_seeds"] = fmean(
            row[method] for row in seeds if row["in_triangle"]
        )
    return columns


def triangle_counts(settings: Settings, graphs: Catalogue) -> list[Cell]:
    stand_ins = settings["stand_ins"] + settings["tuning_stand_ins"]
    return [
        Cell(
            graphs.job(name, basic.count, motif="triangle"),
            {"dataset": title, **published_row("lmchgp-table-1", dataset=name)},
        )
        for name, title in graphs.titles(settings["test"] + settings["tuning"], stand_ins).items()
    ]


def _drawn(settings: Settings, graphs: Catalogue, name: str) -> dict[str, Any]:
    count = settings["seeds" if name in settings["test"] else "stand_in_seeds"]
    seeds = [row["seed"] for row in published_seeds(name)] or count
    return {"seeds": seeds, "random_seed": graphs.random_seed}


def compared_methods(
    settings: Settings, graphs: Catalogue, *, with_published: bool = False
) -> list[Cell]:
    """Each method on each test graph, from the paper's own seeds where those are known."""
    cells, compared = [], {method: (method, options) for method, options in METHODS.items()}
    for extra in extra_methods(settings, graphs, ["local"], [*METHODS, *CONTROLS, LONE_ROW]):
        compared.setdefault(extra.label, (extra.name, dict(extra.options)))
    for name in (*settings["test"], *settings["stand_ins"]):
        drawn = _drawn(settings, graphs, name)
        for label, (method, options) in compared.items():
            job = graphs.job(name, local.queries, method=method, **drawn, **options)
            labels = {"dataset": _title(settings, graphs, name), "method": label}
            is_extra = label not in METHODS
            theirs = published_columns(name, method) if with_published and not is_extra else {}
            cells.append(Cell(job, labels | theirs, is_extra))
    return cells


def lone_seeds(settings: Settings, graphs: Catalogue, label: str) -> list[Cell]:
    """LMCHGP from those seeds of `compared_methods` that lie in no triangle."""
    return [
        Cell(
            graphs.job(name, tasks.lone_seeds, **_drawn(settings, graphs, name)),
            {"dataset": _title(settings, graphs, name), "method": label},
        )
        for name in (*settings["test"], *settings["stand_ins"])
    ]


def controls(settings: Settings, graphs: Catalogue) -> list[Cell]:
    """Each trivial rival, from the seeds of `compared_methods`."""
    return [
        Cell(
            graphs.job(name, tasks.control, **_drawn(settings, graphs, name), **parameters),
            {"dataset": _title(settings, graphs, name), "method": label},
        )
        for name in (*settings["test"], *settings["stand_ins"])
        for label, parameters in CONTROLS.items()
    ]


def protocol(settings: Settings) -> str:
    """How `compared_methods` is run, for captions."""
    extras = (
        " An extra method has the same seeds, pays for weights as MAPPR does, and scores 1 where "
        "its cluster has no conductance."
    )
    return (
        f"com-dblp has the paper's own 50 seeds, its other graphs {settings['seeds']} random ones, "
        f"and stand-ins {settings['stand_in_seeds']}. MAPPR has ε 1e-4 and the global minimum."
    ) + extras * bool(settings.get("extra_methods"))


def variants(settings: Settings, graphs: Catalogue) -> list[Cell]:
    """Each variant of LMCHGP on each tuning graph, and then the control."""
    drawn: Row = {"among": "all", "random_seed": graphs.random_seed}
    drawn["seeds"] = settings["tuning_seeds"]
    cells = []
    for name in (*settings["tuning_stand_ins"], *settings["tuning"]):
        made = {
            variant: graphs.job(name, local.queries, method="lmchgp", **drawn, **options)
            for variant, options in VARIANTS.items()
        }
        made[NO_MOTIF] = graphs.job(name, tasks.control, **drawn, **CONTROLS[NO_MOTIF])
        title = _title(settings, graphs, name)
        cells += [Cell(job, {"dataset": title, "method": label}) for label, job in made.items()]
    return cells
