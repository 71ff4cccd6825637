"""Cross datasets, motifs, methods, parameter values and repeats into runs."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import Any, Required, TypedDict

from motifcut.generators.models import MODELS
from motifcut.method.registry import METHODS
from motifcut.runtime.errors import require
from motifcut.study.engine.config import at
from motifcut.study.engine.exhibit import Cell
from motifcut.study.engine.jobs import NO_GRAPH, Catalogue, Job, basic, with_name
from motifcut.study.engine.sources import HYPEREDGE


class Experiment(TypedDict, total=False):
    """An entry of the config's `experiments`."""

    datasets: Required[Sequence[Any]]
    methods: Required[Sequence[Any]]
    motifs: list[str]
    seeds: int | list[Any]
    repeats: int
    clusters: int
    scope: str
    about: str
    figures: dict[str, str]


@dataclass(frozen=True)
class Variant:
    """A dataset or a method, with one value for each parameter that the config gives it."""

    name: str
    label: str
    values: Mapping[str, Any]
    #: The parameters for which the config lists values.
    swept: tuple[str, ...]
    #: Where the config has it, for messages.
    place: str
    #: For a generated dataset.
    model: str | None = None


@dataclass(frozen=True)
class Run:
    job: Job
    dataset: Variant
    motif: str
    method: Variant
    kind: str
    repeat: int

    def cell(self, **labels: Any) -> Cell:
        """Labelled with its dataset, then with these columns, then with its method."""
        method = labels.pop("method", self.method.label)
        return Cell(self.job, {"dataset": self.dataset.label, **labels, "method": method})


def _variants(name: str, label: str, given: Mapping[str, Any], place: str) -> Iterator[Variant]:
    """Every combination of the listed values. A list of `seeds` is one value, and is not swept."""
    swept = {
        key: value for key, value in given.items() if isinstance(value, list) and key != "seeds"
    }
    for key, values in swept.items():
        require(values, f"{key} lists no value")
        require(len(set(map(repr, values))) == len(values), f"{key} lists a value twice")
    for combination in product(*swept.values()):
        chosen = dict(given) | dict(zip(swept, combination, strict=True))
        yield Variant(name, label, chosen, tuple(swept), place)


def _datasets(entry: Any, graphs: Catalogue, place: str) -> Iterator[Variant]:
    """An entry is a dataset's name, or that of a generated dataset or a model, with parameters."""
    given = with_name(entry)
    name, model = given.pop("name", None), given.pop("model", None)
    label, given = given.pop("label", None), given.pop("parameters", {}) | given
    if model or (name in MODELS and name not in graphs.graphs):
        name = model = model or name
    else:
        known = graphs.entry(name)
        require("model" in known or not given, f"{name} is not generated, so it has no parameters")
        model, label = known.get("model"), label or graphs.title(name)
        given = known.get("parameters", {}) | given
    return (
        replace(variant, model=model) for variant in _variants(name, label or name, given, place)
    )


def _told_apart(dataset: Variant, datasets: Sequence[Variant]) -> Variant:
    """Entries with one label would be taken for repeats of one case, so add how they differ."""
    alike = [other for other in datasets if other.label == dataset.label]
    marks = [dataset.name] * any(other.name != dataset.name for other in alike)
    marks += [
        f"{key}={value}"
        for key, value in dataset.values.items()
        if key not in dataset.swept and any(other.values.get(key) != value for other in alike)
    ]
    return replace(dataset, label=", ".join([dataset.label, *marks]))


def _graph(dataset: Variant, repeat: int, graphs: Catalogue) -> str:
    """A generated graph is drawn anew for each repeat, unless its `random_seed` is fixed."""
    listed = graphs.graphs.get(dataset.name, {})
    is_as_listed = (
        listed.get("model") == dataset.model and listed.get("parameters") == dataset.values
    )
    if not dataset.model or (is_as_listed and repeat == 0):
        return dataset.name
    return graphs.generated(dataset.model, repeat, **dataset.values)


def _methods(entry: Any, graphs: Catalogue, place: str) -> Iterator[Variant]:
    given = with_name(entry)
    name = graphs.method_name(given.pop("name"))
    for key in given.keys() & {"motif", "method"}:
        require(False, f"{name} has no option {key!r}; an experiment lists its motifs and methods")
    return _variants(name, given.pop("label", name), given, place)


def _options(method: Variant, settings: Experiment, graphs: Catalogue) -> dict[str, Any]:
    """The experiment's shared settings reach only the methods that have them."""
    shared: dict[str, Any] = {"scope": settings.get("scope", "largest")}
    if graphs.kind(method.name) == "local":
        shared["seeds"] = settings.get("seeds", 10)
    if "clusters" in settings and graphs.takes(method.name, "clusters"):
        shared["clusters"] = settings["clusters"]
    given = shared | dict(method.values)
    return {key: value for key, value in given.items() if value is not None}


def _check_clusters(job: Job, dataset: Variant, graphs: Catalogue) -> None:
    name = job.parameters["method"]
    needs = (graphs.programs.get(name) or METHODS[name]).needs_clusters
    require(
        not needs or "clusters" in job.parameters or graphs.has_truth(job.graph),
        f"{name} needs `clusters`, since {dataset.name} has no truth to take their number from",
    )


def _cases(
    datasets: Sequence[Variant], settings: Experiment, graphs: Catalogue, place: str
) -> Iterator[tuple[Variant, str]]:
    """Each graph with each motif, and each hypergraph once."""
    has_graphs = not datasets or not all(graphs.is_hypergraph(dataset.name) for dataset in datasets)
    for number, motif in enumerate(settings.get("motifs", ())):
        with at(f"{place}.motifs[{number}]"):
            if has_graphs:
                graphs.job(NO_GRAPH, basic.count, motif=motif)
            else:
                message = f"a hypergraph's instances are its hyperedges; leave out {motif}"
                require(motif == HYPEREDGE, message)
    motifs = settings.get("motifs", ["triangle"])
    for dataset in datasets:
        yield from product([dataset], [HYPEREDGE] if graphs.is_hypergraph(dataset.name) else motifs)


def cross(settings: Experiment, graphs: Catalogue, place: str) -> list[Run]:
    """The runs of an experiment, which is at `place` in the config."""
    datasets, methods, runs = list[Variant](), list[Variant](), []
    for key, entries, read, found in (
        ("datasets", settings["datasets"], _datasets, datasets),
        ("methods", settings["methods"], _methods, methods),
    ):
        for number, entry in enumerate(entries):
            with at(here := f"{place}.{key}[{number}]"):
                for variant in read(entry, graphs, here):
                    same = [(one.name, one.values) for one in found if one.label == variant.label]
                    require(
                        (variant.name, variant.values) not in same,
                        f"{variant.name} is listed twice with the same parameters",
                    )
                    found.append(variant)
    datasets = [_told_apart(dataset, datasets) for dataset in datasets]
    repeats = range(settings.get("repeats", 1))
    cases = _cases(datasets, settings, graphs, place)
    for (dataset, motif), method, repeat in product(cases, methods, repeats):
        with at(dataset.place):
            graph = _graph(dataset, repeat, graphs)
        with at(method.place):
            options = {"random_seed": graphs.random_seed + repeat}
            options |= _options(method, settings, graphs)
            job = graphs.run(graph, method.name, motif=motif, **options)
            _check_clusters(job, dataset, graphs)
        runs.append(Run(job, dataset, motif, method, graphs.kind(method.name), repeat))
    return runs
