"""What a job reads, whether it is at hand, and whether its content is as the record has it.

The planner asks this to see what is due. The job asks again when it starts: Snakemake starts every
job downstream of a graph that is stored anew, but only a change of content is worth a run.
"""

from collections.abc import Iterator
from pathlib import Path

from motifcut.study.engine.dependencies import why_stale
from motifcut.study.engine.programs import Program
from motifcut.study.engine.records import (
    DONE,
    FAILED_ATTEMPT,
    GRAPH_RECORD,
    NOT_RUN,
    STORE,
    File,
    Record,
    hashed_once,
    inputs_of,
    read_record,
)
from motifcut.study.engine.spec_types import JobSpec


def program_of(spec: JobSpec) -> Program | None:
    work = spec["work"]
    return Program(work["parameters"]["method"], work["program"]) if "program" in work else None


def _shared_records(spec: JobSpec) -> Iterator[str]:
    """Those of the graph and of the program's environment."""
    yield from [f"{spec['graph']}/{GRAPH_RECORD}"] if spec["graph"] else []
    yield from [spec["environment"]] if spec["environment"] else []


def job_inputs(spec: JobSpec) -> list[File]:
    """The hashed files, as far as they are known now."""
    program = program_of(spec)
    inputs = [hashed_once("program", path) for path in (program.files() if program else ())]
    for path in _shared_records(spec):
        inputs += read_record(path).get("outputs", [])
    inputs += [hashed_once("census", path) for path in spec["censuses"].values()]
    return inputs + [hashed_once("shard", path) for path in spec["shards"]]


def why_graph_is_unusable(folder: str) -> str | None:
    attempt, record = Path(folder, FAILED_ATTEMPT), read_record(Path(folder, GRAPH_RECORD))
    if attempt.exists():
        return read_record(attempt)["message"]
    if record["status"] != DONE:
        return record["message"]
    return None if Path(folder, STORE).is_file() else "its store is gone, and so is its file"


def blocked(spec: JobSpec) -> Record | None:
    """The outcome of a job that lacks something it needs."""
    if why := spec["left_out"] or (spec["graph"] and why_graph_is_unusable(spec["graph"])):
        return {"status": NOT_RUN, "message": why}
    for path in filter(None, [spec["environment"], *spec["censuses"].values()]):
        if (needed := read_record(path))["status"] != DONE:
            return {"status": NOT_RUN, "message": needed["message"]}
    for shard in map(read_record, spec["shards"]):
        if shard["status"] != DONE:
            return {"status": shard["status"], "message": shard["message"]}
    return None


def why_program_is_gone(record: Record, spec: JobSpec) -> str | None:
    """For a finished job: whether a file that made its result is no longer there."""
    program, before = program_of(spec), inputs_of(record)
    used = (file["path"] for file in before if file["role"] == "program")
    return program.lacking(used) if program else None


def _changed_input(record: Record, spec: JobSpec) -> str | None:
    def by_content(files: list[File]) -> dict[tuple[str, str, str | None], str]:
        return {(f["role"], Path(f["path"]).name, f["sha256"]): f["path"] for f in files}

    before, now = by_content(inputs_of(record)), by_content(job_inputs(spec))
    known = {role for role, _, _ in now}
    known |= {"truth"} if "graph" in known else set()
    changed = (key for key in now | before if key[0] in known and (key in now) != (key in before))
    return next((f"{(before | now)[key]} has changed" for key in changed), None)


def why_run_again(record: Record, spec: JobSpec, *, same_libraries: bool) -> str | None:
    if reason := why_stale(record, spec, same_libraries=same_libraries):
        return reason
    if record["status"] == NOT_RUN:
        return None if blocked(spec) else "its inputs are at hand now"
    return _changed_input(record, spec)
