"""The jobs that the PSMC paper needs."""

from collections.abc import Iterable
from itertools import product
from typing import Any

from motifcut.study.engine.exhibit import Cell
from motifcut.study.engine.jobs import SPARSE_MODELS, Catalogue, Job
from motifcut.study.engine.records import Row
from motifcut.study.papers import Settings
from motifcut.study.papers.published import published_row

#: The methods that lower motif conductance, which the figures show.
CONDUCTANCE = ("psmc", "psmc-plus", "hsc", "mappr", "hosploc")
#: Each row's name, and how it is run.
METHODS: dict[str, dict[str, Any]] = {
    "SC": {"method": "hsc", "on_edges": True},
    "louvain": {"method": "louvain", "on_edges": True},
    **{name: {"method": name} for name in ("kcore", "densest", "motif-louvain", *CONDUCTANCE)},
}
_LOCAL = ("mappr", "hosploc")


def _titles(settings: Settings, graphs: Catalogue) -> list[tuple[str, str]]:
    """The name and title of each real graph."""
    return [
        (name, graphs.title(name) + " (stand-in)" * (name in settings["stand_ins"]))
        for name in (*settings["datasets"], *settings["stand_ins"])
    ]


def _generated(settings: Settings, graphs: Catalogue) -> list[tuple[str, Row]]:
    """The name and labels of each generated graph."""
    return [
        (
            graphs.generated(model, nodes=edges // 5, **SPARSE_MODELS[model]),
            {"dataset": model.upper(), "edges": edges},
        )
        for model, edges in product(settings["models"], settings["edges"])
    ]


def _across(settings: Settings, graphs: Catalogue, name: str, method: str, sizes: list[int]) -> Job:
    return graphs.job(
        name,
        "psmc.across",
        sizes=sizes,
        scopes=["largest", "all"],
        random_seed=graphs.random_seed,
        seeds=settings["seeds"],
        seconds_each=settings["seconds_each"],
        **METHODS[method],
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
    return [Cell(graphs.job(name, "psmc.describe"), labels) for name, labels in labelled]


def on_real_graphs(
    settings: Settings, graphs: Catalogue, methods: Iterable[str], key: str = "clique_sizes"
) -> list[Cell]:
    """Each method on each real graph, for the clique sizes in `settings[key]`."""
    sizes = settings[key]
    if not sizes:
        return []
    return [
        Cell(_across(settings, graphs, name, method, sizes), {"dataset": title, "method": method})
        for (name, title), method in product(_titles(settings, graphs), methods)
    ]


def on_generated_graphs(settings: Settings, graphs: Catalogue) -> list[Cell]:
    """Triangles, on each model at each size."""
    return [
        Cell(_across(settings, graphs, name, method, [3]), {**labels, "method": method})
        for (name, labels), method in product(_generated(settings, graphs), CONDUCTANCE)
    ]


def with_larger_cliques(settings: Settings, graphs: Catalogue) -> list[Cell]:
    """The whole-graph methods, on the paper's clique sizes and then on larger ones."""
    methods = [method for method in CONDUCTANCE if method not in _LOCAL]
    return [
        *on_real_graphs(settings, graphs, methods),
        *on_real_graphs(settings, graphs, methods, "larger_sizes"),
    ]


def single_runs(settings: Settings, graphs: Catalogue) -> list[Cell]:
    """One run on triangles a process, so that the process's peak memory is that run's."""
    return [
        Cell(
            graphs.run(name, method, scope="largest", **({"seeds": 1} if method in _LOCAL else {})),
            {"dataset": title, "method": method},
        )
        for (name, title), method in product(_titles(settings, graphs), CONDUCTANCE)
    ]


def protocol(settings: Settings) -> str:
    """How the local methods are run, for captions."""
    return (
        f"mappr and hosploc are means over {settings['seeds']} random seeds in the largest "
        "component; hosploc stops at the first set below 0.5."
    )
