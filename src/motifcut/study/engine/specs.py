"""What each step is told, from the plan."""

from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from motifcut.runtime.files import file_sha256
from motifcut.runtime.version import PACKAGE
from motifcut.study.engine.capacity import Capacity
from motifcut.study.engine.claims import Claim, not_asked
from motifcut.study.engine.jobs import NO_GRAPH, SHARDED, Job, basic
from motifcut.study.engine.machine import Machine
from motifcut.study.engine.paths import job_name, job_stage
from motifcut.study.engine.plan import Plan
from motifcut.study.engine.programs import imports_beside
from motifcut.study.engine.records import Conditions, hashed_once
from motifcut.study.engine.sources import sources
from motifcut.study.engine.spec_types import (
    DownloadSpec,
    DownloadWork,
    EnvironmentWork,
    ExhibitSpec,
    ExhibitWork,
    GraphSpec,
    JobSpec,
    JobWork,
    ReportWork,
    Spec,
)
from motifcut.study.engine.tasks import task_name
from motifcut.study.papers.published import published_files


def _conditions(limits: dict[str, Any], machine: Machine) -> Conditions:
    return {"limits": limits, "machine": asdict(machine)}


def download_spec(capacity: Capacity, name: str) -> DownloadSpec:
    entry, config = capacity.plan.catalogue.entry(name), capacity.config
    folder = f"{config['downloads']}/{name}"
    work = DownloadWork(sources=sources(entry), folder=folder, mirror=config["mirror"])
    return {"work": work, "has_digest": "digest" in entry, "left_out": capacity.left_out(name)}


def graph_spec(capacity: Capacity, name: str) -> GraphSpec:
    entry = capacity.plan.catalogue.entry(name)
    content = {key: entry[key] for key in entry if key not in ("title", "credit", "megabytes")}
    return {
        "work": {"entry": content},
        "left_out": capacity.left_out(name),
        "conditions": _conditions({}, capacity.machine),
        "download": capacity.plan.download_record(name) if sources(entry) else None,
    }


def environment_spec(kind: str, given: str) -> Spec[EnvironmentWork]:
    file = hashed_once(kind, Path(given).expanduser())["sha256"] if kind == "conda" else None
    return {"work": {"kind": kind, "given": given, "file": file}}


def job_spec(capacity: Capacity, job: Job, record: str) -> JobSpec:
    plan, limits, machine = capacity.plan, capacity.config["limits"], capacity.machine
    shards, stem, program = plan.shards(job), record.removesuffix(".json"), plan.program(job)
    work: JobWork = {
        "task": task_name(SHARDED[job.task][1] if shards else job.task),
        "parameters": job.parameters,
        "threads": plan.config["threads"],
    }
    if program:
        work["program"] = {key: value for key, value in program.entry.items() if key != "resources"}
        if memory := program.entry.get("resources", {}).get("mem_mb"):
            limits, machine = limits | {"memory_mb": memory}, replace(machine, attempts=1)
    files = {"weights": f"{stem}.tsv"} if job.task is basic.weights else {}
    has_graph = job.graph != NO_GRAPH
    return {
        "name": job_name(job),
        "work": work,
        "conditions": _conditions(limits, machine),
        "graph": plan.graph_folder(job.graph) if has_graph else None,
        "left_out": capacity.left_out(job.graph) if has_graph else None,
        "environment": plan.environment_record(*program.home) if program and program.home else None,
        "shards": list(map(plan.job_file, shards)),
        "censuses": {size: plan.job_file(census) for size, census in plan.censuses(job).items()},
        "files": {"data": f"{stem}.npz"} if job_stage(job) == "shards" else files,
    }


def exhibit_spec(plan: Plan, name: str) -> ExhibitSpec:
    """An exhibit's spec. It includes the part of the config from which the step plans its study."""
    study, config = name.partition("/")[0], plan.config
    kept = ("results", "figures", "random_seed", "shards", "style", "programs")
    part: dict[str, Any] = {key: config[key] for key in kept} | {"studies": [], "experiments": {}}
    if study in config["experiments"]:
        part["experiments"] = {study: config["experiments"][study]}
    else:
        part |= {"studies": [study], study: config[study]}
    exhibits = plan.studies[study].exhibits
    used = {cell.job.graph for exhibit in exhibits for cell in exhibit.cells}
    part["datasets"] = {
        key: entry for key, entry in config["datasets"].items() if key in used or "model" in entry
    }
    scripts = list(plan.exhibits[name].files)
    for script in scripts:  # which grow by what they import
        scripts += [path for path in map(str, imports_beside(script)) if path not in scripts]
    files = [hashed_once("script", path) for path in scripts]
    if study in config["studies"]:
        files += [hashed_once("published", path) for path in published_files(study)]
    hashes, colours = [file["sha256"] for file in files], list(config["programs"])  # by their order
    work = ExhibitWork(config=part, name=name, files=hashes, colours=colours)
    return {"work": work, "files": files}


def report_spec(plan: Plan) -> Spec[ReportWork]:
    skipped = {
        name: {
            "caption": exhibit.caption,
            "claims": [not_asked(claim) for claim in exhibit.claims if isinstance(claim, Claim)],
        }
        for name, exhibit in plan.declared.items()
        if not exhibit.cells
    }
    templates = sorted(PACKAGE.glob("study/display/report/templates/*"))
    work: ReportWork = {
        "figures": plan.figures,
        "scale": plan.config["scale"],
        "studies": {name: study.about for name, study in plan.studies.items()},
        "exhibits": list(plan.declared),
        "skipped": skipped,
        "main": [name for name, exhibit in plan.exhibits.items() if exhibit.is_main],
        "templates": list(map(file_sha256, templates)),
    }
    return {"work": work}
