"""Jobs, and the catalogue of graphs and programs that they can name."""

import json
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Concatenate, ParamSpec

from motifcut.generators.models import MODELS
from motifcut.method.registry import METHODS, find_method
from motifcut.motif.notation import parse_motif
from motifcut.runtime.errors import require, suggestion
from motifcut.runtime.options import Option, resolve
from motifcut.study.engine.claims import STAND_IN
from motifcut.study.engine.naming import named_parameters, parameters_name
from motifcut.study.engine.programs import Program
from motifcut.study.engine.records import Record
from motifcut.study.engine.sources import HYPEREDGE, is_hypergraph
from motifcut.study.engine.tasks import Task, Unloaded, named_task, task_name
from motifcut.study.engine.top_motifs import top_sizes, without_top

if TYPE_CHECKING:
    from motifcut.study.engine.tasks import basic, local, program, shards
else:
    basic, local, program, shards = map(Unloaded, ("basic", "local", "program", "shards"))

_Parameters = ParamSpec("_Parameters")
#: In place of a graph's name, for a job that generates its own graphs.
NO_GRAPH = "_generated"
#: The tasks that run one method on one motif: ours, our local ones, and an outside program.
RUNS = (basic.run, local.queries, program.run)
#: For a task that can be split: the one that does a share, and the one that merges the shares.
SHARDED: dict[Task, tuple[Task, Task]] = {
    basic.count: (shards.count_shard, shards.count_merged),
    basic.weights: (shards.weights_shard, shards.weights_merged),
    local.queries: (shards.queries_shard, shards.queries_merged),
}
#: Each model's parameters for about five edges a node.
SPARSE_MODELS: dict[str, dict[str, Any]] = {
    "lfr": {"average_degree": 10},
    "plc": {"edges_per_node": 5},
    "er": {"average_degree": 10},
    "ba": {"edges_per_node": 5},
    "planted": {"average_degree": 10},
}
_RANDOM_SEED = Option("random_seed", int, 0, "", low=0, high=2**31 - 1)
_GRAPH_OPTIONS = (Option("nodes", int, None, "", low=2), _RANDOM_SEED)
_SCOPE = Option("scope", str, "largest", "", ("largest", "all"))
_DIRECTED = Option("directed", bool, False, "")
_AMONG = Option("among", str, "nodes", "", ("nodes", "largest", "all", "truth"))


@dataclass(frozen=True)
class Job:
    """One process, which calls the task with the graph, its truth and the parameters."""

    graph: str
    task: Task
    parameters: Mapping[str, Any]


def clique(size: int) -> str:
    return {2: "edge", 3: "triangle"}.get(size, f"clique{size}")


def with_name(entry: str | Mapping[str, Any]) -> dict[str, Any]:
    """An entry of a list in the config, where a bare text is its `name`."""
    return {"name": entry} if isinstance(entry, str) else dict(entry)


def _check_seeds(seeds: Any) -> None:
    is_count = isinstance(seeds, int) and seeds >= 1
    require(is_count or (isinstance(seeds, list) and seeds), "seeds must be a number or a list")


class Catalogue:
    """The config's datasets and programs. It makes jobs, and refuses those that cannot run."""

    def __init__(
        self,
        datasets: Mapping[str, Mapping[str, Any]],
        random_seed: int,
        programs: Mapping[str, Mapping[str, Any]] | None = None,
    ) -> None:
        self.graphs = {name: dict(entry) for name, entry in datasets.items()}
        self.random_seed = random_seed
        self.programs = {name: Program(name, entry) for name, entry in (programs or {}).items()}

    def entry(self, name: str) -> dict[str, Any]:
        """A dataset of the config, or a generated graph such as `lfr~mixing=0.3~nodes=1000`."""
        model, _, parameters = name.partition("~")
        if name not in self.graphs and model in MODELS and parameters:
            self._add(name, model, named_parameters(parameters))
        require(name in self.graphs, f"unknown dataset {name!r}{suggestion(name, self.graphs)}")
        return self.graphs[name]

    def title(self, name: str) -> str:
        return str(self.entry(name).get("title", name))

    def titles(self, names: Iterable[str], stand_ins: Iterable[str]) -> dict[str, str]:
        """Of a paper's graphs, and then of those that are run in their place."""
        titles = {name: self.title(name) for name in names}
        plain = {name: self.title(name).removesuffix(STAND_IN) for name in stand_ins}
        return titles | {name: title + STAND_IN for name, title in plain.items()}

    def has_truth(self, name: str) -> bool:
        entry = self.entry(name)
        if "model" in entry:
            return MODELS[entry["model"]].has_truth
        return "truth" in entry or entry.get("networkx") == "karate_club_graph"

    def is_weighted(self, name: str) -> bool:
        reading = self.entry(name).get("read", {})
        return bool(reading.get("weighted", "weight_column" in reading))

    def is_hypergraph(self, name: str) -> bool:
        return is_hypergraph(self.graphs.get(name, {}))

    def without_weights(self, name: str) -> str:
        """Add the same dataset, read without its weights, and return its name."""
        entry, twin = self.entry(name), f"{name}-unweighted"
        reading = {
            key: value for key, value in entry["read"].items() if not key.startswith("weight")
        }
        self.graphs[twin] = entry | {"read": reading}
        return twin

    def _add(self, name: str, model: str, parameters: dict[str, Any]) -> None:
        resolve((*MODELS[model].options, *_GRAPH_OPTIONS), parameters, model)
        require(parameters.get("nodes"), f"{model} needs its number of nodes")
        self.graphs[name] = {"model": model, "parameters": parameters, "title": model.upper()}

    def generated(self, model: str, repeat: int = 0, **parameters: Any) -> str:
        """Add a generated graph and return its name. Each repeat is another random graph."""
        require(model in MODELS, f"unknown model {model!r}{suggestion(str(model), MODELS)}")
        parameters.setdefault("random_seed", self.random_seed + repeat)
        name = f"{model}~{parameters_name(parameters)}"
        self._add(name, model, parameters)
        return name

    def job(
        self,
        graph: str,
        task: Callable[Concatenate[Any, Any, _Parameters], Record],
        /,
        *_: _Parameters.args,
        **parameters: _Parameters.kwargs,
    ) -> Job:
        """The parameters go by keyword. The type checker holds them against the task's own."""
        if graph != NO_GRAPH:
            values = self.entry(graph).get("parameters", {}).values()
            require(
                not any(isinstance(value, list) for value in values),
                f"dataset {graph!r} lists several values of a parameter, "
                "which only an experiment can sweep",
            )
        has_hyperedges = parameters.get("motif") == HYPEREDGE and self.is_hypergraph(graph)
        if top_sizes(parameters) or ("motif" in parameters and not has_hyperedges):
            parse_motif(without_top(parameters).get("motif", "edge"))
        return Job(graph, named_task(task_name(task)), json.loads(json.dumps(parameters)))

    def method_name(self, name: str) -> str:
        """The usual spelling of a method's name. It may be a program's."""
        if name in self.programs:
            return name
        known = [*METHODS, *self.programs]
        require(
            name.lower().replace("_", "-") in METHODS,
            f"unknown method {name!r}{suggestion(name, known)}; `motifcut methods` lists ours",
        )
        return find_method(name).name

    def kind(self, method: str) -> str:
        return (self.programs.get(method) or METHODS[method]).kind

    def takes(self, method: str, option: str) -> bool:
        if method in self.programs:
            return option in self.programs[method].placeholders
        return any(option == known.name for known in METHODS[method].options)

    def check_options(self, method: str, options: Mapping[str, Any]) -> None:
        if method in self.programs:
            self.programs[method].check(options)
        else:
            resolve(METHODS[method].options, dict(options), method)
            require(
                not options.get("together"),
                f"{method}: an experiment runs one seed at a time, so it cannot take `together`",
            )

    def run(self, graph: str, method: str, /, **parameters: Any) -> Job:
        """One method of any kind on one motif.

        Beside the method's own options it takes `motif`, `random_seed`, and the `scope` in which
        the answer is scored. A local method takes `seeds`, and `among` for where to draw them.
        Any other of ours takes `directed`, to read the graph as arcs whatever the motif.
        """
        method = self.method_name(method)
        parameters = {"motif": "triangle", "random_seed": self.random_seed} | parameters
        shared = ["motif", "random_seed", "scope"]
        if self.kind(method) == "local":
            _check_seeds(parameters.setdefault("seeds", 10))
            shared += ["seeds", "among"]
        elif method not in self.programs:
            shared += ["directed"]
        for option in (_RANDOM_SEED, _SCOPE, _AMONG, _DIRECTED):
            option.check(parameters.get(option.name))
        own = {key: value for key, value in parameters.items() if key not in shared}
        self.check_options(method, own)
        ours: Task = local.queries if self.kind(method) == "local" else basic.run
        task: Task = program.run if method in self.programs else ours
        return self.job(graph, task, method=method, **parameters)
