"""Where each job's record lies within the results folder, and which job a path asks for.

The patterns are those of the rules' outputs.
"""

from collections.abc import Mapping
from importlib.util import find_spec
from urllib.parse import unquote

from motifcut.runtime.errors import require
from motifcut.study.engine.jobs import RUNS, SHARDED, Catalogue, Job, basic
from motifcut.study.engine.naming import escaped, named_parameters, parameters_name, shortened
from motifcut.study.engine.tasks import Task, named_task, task_module, task_name

PATTERNS = {
    "counts": "counts/{graph}/{motif}.json",
    "weights": "weights/{graph}/weights_motif={motif}.json",
    "census": "census/{graph}/{parameters}.json",
    "runs": "runs/{graph}/{method}/{motif}/{parameters}.json",
    "tasks": "tasks/{graph}/{task}/{parameters}.json",
    "shards": "shards/{graph}/{task}/{parameters}.json",
}
_STAGES: dict[Task, str] = {basic.count: "counts", basic.weights: "weights", basic.census: "census"}
_STAGES |= dict.fromkeys(RUNS, "runs") | {
    one: "shards" for pair in SHARDED.values() for one in pair
}


def job_stage(job: Job) -> str:
    return _STAGES.get(job.task, "tasks")


def job_path(job: Job) -> str:
    stage, rest = job_stage(job), dict(job.parameters)
    wildcards = {"graph": job.graph, "task": task_name(job.task)}
    for name in ("method", "motif"):
        if f"{{{name}}}" in PATTERNS[stage]:
            wildcards[name] = shortened(escaped(rest.pop(name, "triangle")))
    return PATTERNS[stage].format(**wildcards, parameters=parameters_name(rest))


def asked_job(stage: str, wildcards: Mapping[str, str], catalogue: Catalogue) -> Job:
    """The job of a path that the config does not mention."""
    graph, parameters = wildcards["graph"], named_parameters(wildcards.get("parameters", "default"))
    if "motif" in wildcards:
        parameters["motif"] = unquote(wildcards["motif"])
    if stage == "runs":
        return catalogue.run(graph, unquote(wildcards["method"]), **parameters)
    name = wildcards.get("task") or {"counts": "count"}.get(stage, stage)
    is_known = name.count(".") <= 1 and find_spec(task_module(name))
    require(is_known and named_task(name) not in RUNS, f"unknown task {name!r}")
    return catalogue.job(graph, named_task(name), **parameters)


def job_name(job: Job) -> str:
    """For messages: the graph, and then what is done to it."""
    rest = dict(job.parameters)
    named = [job.graph, rest.pop("method", task_name(job.task)), rest.pop("motif", None)]
    shown = [f"{key}={value}" for key, value in rest.items() if not isinstance(value, list)]
    return ", ".join(filter(None, [*named, " ".join(shown)]))
