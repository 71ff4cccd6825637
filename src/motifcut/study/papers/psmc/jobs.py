"""The jobs that the PSMC paper needs."""

from collections.abc import Collection, Iterable, Mapping
from itertools import product
from typing import TYPE_CHECKING, Any, Literal

from motifcut.study.engine.exhibit import Cell
from motifcut.study.engine.jobs import SPARSE_MODELS, Catalogue, Job
from motifcut.study.engine.records import Row
from motifcut.study.engine.tasks import Unloaded
from motifcut.study.papers.extras import PaperSettings, extra_methods
from motifcut.study.papers.published import published_row

if TYPE_CHECKING:
    from motifcut.study.papers.psmc import tasks
else:
    tasks = Unloaded("psmc")

#: The methods that lower motif conductance, which the figures show.
CONDUCTANCE = ("psmc", "psmc-plus", "hsc", "mappr", "hosploc")
#: The control: it uses no motif.
ON_EDGES = "louvain"
#: Each row's name, and how it is run.
METHODS: dict[str, dict[str, Any]] = {
    "SC": {"method": "hsc", "on_edges": True},
    "louvain": {"method": "louvain", "on_edges": True},
    **{name: {"method": name} for name in ("kcore", "densest", "hm", *CONDUCTANCE)},
}
#: The triangles at an average node of an ER graph: enough to join most nodes in one component.
ER_TRIANGLES = 3
_LOCAL = ("mappr", "hosploc")
#: The kinds of method in the tables, and in the figures.
KINDS, _DRAWN_KINDS = ("whole", "local", "partition"), ("whole", "local")


class Settings(PaperSettings):
    datasets: list[str]
    stand_ins: list[str]
    clique_sizes: list[int]
    larger_sizes: list[int]
    seeds: int
    seconds_each: float
    models: list[str]
    edges: list[int]


def _titles(settings: Settings, graphs: Catalogue) -> Iterable[tuple[str, str]]:
    return graphs.titles(settings["datasets"], settings["stand_ins"]).items()


def _parameters(model: str, edges: int) -> dict[str, Any]:
    """About five edges a node, but for ER, which would then have some 170 triangles at any size.

    With mean degree d, an ER node is in d⁴ / 4m triangles.
    """
    if model != "er":
        return {"nodes": edges // 5, **SPARSE_MODELS[model]}
    degree = round((4 * edges * ER_TRIANGLES) ** 0.25)
    return {"nodes": max(2 * edges // degree, degree + 1), "average_degree": degree}


def _generated(settings: Settings, graphs: Catalogue) -> list[tuple[str, Row]]:
    """The name and labels of each generated graph."""
    return [
        (
            graphs.generated(model, **_parameters(model, edges)),
            {"dataset": model.upper(), "edges": edges},
        )
        for model, edges in product(settings["models"], settings["edges"])
    ]


def _compared(
    settings: Settings, graphs: Catalogue, methods: Collection[str], kinds: Collection[str]
) -> list[tuple[str, Mapping[str, Any], bool]]:
    """Each method's label, how it is run, and whether it is an extra one."""
    listed = extra_methods(settings, graphs, KINDS, METHODS)
    extras = [extra for extra in listed if extra.kind in kinds and extra.label not in methods]
    return [
        *((method, METHODS[method], False) for method in methods),
        *((extra.label, extra.parameters, True) for extra in extras),
    ]


def _across(
    settings: Settings, graphs: Catalogue, name: str, how: Mapping[str, Any], sizes: list[int]
) -> Job:
    return graphs.job(
        name,
        tasks.across,
        sizes=sizes,
        scopes=["largest", "all"],
        random_seed=graphs.random_seed,
        seeds=settings["seeds"],
        seconds_each=settings["seconds_each"],
        **how,
    )


def descriptions(settings: Settings, graphs: Catalogue) -> list[Cell]:
    """The size and degeneracy of every graph, real or generated."""
    labelled = [
        (name, {"dataset": title, **published_row("psmc-table-2", dataset=name)})
        for name, title in _titles(settings, graphs)
    ]
    labelled += [
        (name, {"dataset": f"{labels['dataset']} {labels['edges']:,}"})
        for name, labels in _generated(settings, graphs)
    ]
    return [Cell(graphs.job(name, tasks.describe), labels) for name, labels in labelled]


def on_real_graphs(
    settings: Settings,
    graphs: Catalogue,
    methods: Collection[str],
    kinds: Collection[str] = _DRAWN_KINDS,
    key: Literal["clique_sizes", "larger_sizes"] = "clique_sizes",
) -> list[Cell]:
    """The methods and the extra ones of these kinds, for the clique sizes in `settings[key]`."""
    sizes, compared = settings[key], _compared(settings, graphs, methods, kinds)
    if not sizes:
        return []
    return [
        Cell(
            _across(settings, graphs, name, how, sizes),
            {"dataset": title, "method": method},
            is_extra,
        )
        for (name, title), (method, how, is_extra) in product(_titles(settings, graphs), compared)
    ]


def on_generated_graphs(settings: Settings, graphs: Catalogue) -> list[Cell]:
    """Triangles, on each model at each size."""
    compared = _compared(settings, graphs, CONDUCTANCE, _DRAWN_KINDS)
    return [
        Cell(_across(settings, graphs, name, how, [3]), {**labels, "method": method}, is_extra)
        for name, labels in _generated(settings, graphs)
        for method, how, is_extra in compared
    ]


def with_larger_cliques(settings: Settings, graphs: Catalogue) -> list[Cell]:
    """The whole-graph methods, on the paper's clique sizes and then on larger ones."""
    methods = [method for method in CONDUCTANCE if method not in _LOCAL]
    return [
        *on_real_graphs(settings, graphs, methods, ["whole"]),
        *on_real_graphs(settings, graphs, methods, ["whole"], "larger_sizes"),
    ]


def single_runs(settings: Settings, graphs: Catalogue) -> list[Cell]:
    """One run on triangles a process, so that the process's peak memory is that run's."""
    cells, compared = [], _compared(settings, graphs, CONDUCTANCE, _DRAWN_KINDS)
    for (name, title), (label, how, is_extra) in product(_titles(settings, graphs), compared):
        seeds = {"seeds": 1} if graphs.kind(how["method"]) == "local" else {}
        job = graphs.run(name, how["method"], scope="largest", **seeds, **how.get("options", {}))
        cells.append(Cell(job, {"dataset": title, "method": label}, is_extra))
    return cells


def protocol(settings: Settings) -> str:
    """How the local methods are run, for captions."""
    extras = " An extra local method has the same seeds." * bool(settings.get("extra_methods"))
    return (
        f"mappr and hosploc are means over {settings['seeds']} random seeds in the largest "
        f"component; hosploc stops at the first local minimum up to 0.5.{extras}"
    )
