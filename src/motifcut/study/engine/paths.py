"""Where each job's record lies within the results folder, and which job a path asks for.

The patterns are those of the rules' outputs.
"""

from collections.abc import Mapping
from importlib.util import find_spec
from urllib.parse import unquote

from motifcut.runtime.errors import require
from motifcut.study.engine.jobs import PROGRAM, QUERIES, RUN, Catalogue, Job
from motifcut.study.engine.naming import escaped, named_parameters, parameters_name, shortened
from motifcut.study.engine.tasks import task_module

PATTERNS = {
    "counts": "counts/{graph}/{motif}.json",
    "weights": "weights/{graph}/weights_motif={motif}.json",
    "census": "census/{graph}/{parameters}.json",
    "runs": "runs/{graph}/{method}/{motif}/{parameters}.json",
    "tasks": "tasks/{graph}/{task}/{parameters}.json",
    "shards": "shards/{graph}/{task}/{parameters}.json",
}
_STAGES = {"count": "counts", "weights": "weights", "census": "census"}
_STAGES |= dict.fromkeys((RUN, QUERIES, PROGRAM), "runs")


def job_path(job: Job) -> str:
    is_shard = job.task.startswith("shards.")
    stage, rest = "shards" if is_shard else _STAGES.get(job.task, "tasks"), dict(job.parameters)
    wildcards = {"graph": job.graph, "task": job.task}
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
    task = wildcards.get("task") or {"counts": "count"}.get(stage, stage)
    is_known = task.count(".") <= 1 and find_spec(task_module(task))
    require(is_known and task not in (RUN, QUERIES, PROGRAM), f"unknown task {task!r}")
    return catalogue.job(graph, task, **parameters)


def job_name(job: Job) -> str:
    """For messages: the graph, and then what is done to it."""
    rest = dict(job.parameters)
    named = [job.graph, rest.pop("method", job.task), rest.pop("motif", None)]
    shown = [f"{key}={value}" for key, value in rest.items() if not isinstance(value, list)]
    return ", ".join(filter(None, [*named, " ".join(shown)]))
