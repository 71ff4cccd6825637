"""Run one job. Whatever becomes of it, it leaves a record that says so."""

import json
from pathlib import Path
from typing import Any

from motifcut.results.provenance import peak_megabytes, provenance
from motifcut.runtime.files import write_text
from motifcut.runtime.first_call import always_compile
from motifcut.runtime.meter import OVERHEAD, clock, loading
from motifcut.study.engine.dependencies import dependencies
from motifcut.study.engine.inputs import blocked, job_inputs, why_program_is_gone, why_run_again
from motifcut.study.engine.records import (
    DONE,
    GRAPH_RECORD,
    NOT_RUN,
    STORE,
    TRUTH,
    Record,
    hashed,
    is_finished,
    read_record,
    write_record,
)
from motifcut.study.engine.spec_types import JobSpec
from motifcut.study.engine.steps.memory import ask_for_more_if_short, within_limits
from motifcut.study.engine.steps.supervisor import death, in_child
from motifcut.study.engine.tasks import load_task
from motifcut.study.engine.top_motifs import resolve_top

#: A job that had to compile is run once more, so that its memory is not the compiler's,
#: unless it takes longer than this.
_LONGEST_REPEATED_SECONDS = 120
#: The exit code by which the child asks for that.
_REPEAT = 75


def _load(folder: Path) -> tuple[Any, Any]:
    """The graph and its truth."""
    with loading():
        from motifcut.graph.store import open_store
    truth = json.loads((folder / TRUTH).read_bytes()) if (folder / TRUTH).exists() else None
    return open_store(folder / STORE), truth


class _JobStep:
    def __init__(self, spec: JobSpec, output: str) -> None:
        self.spec, self.work, self.output = spec, spec["work"], output
        self.limits, self.parameters = spec["conditions"]["limits"], dict(self.work["parameters"])
        self.folder = Path(spec["graph"]) if spec["graph"] else None
        self.graph = read_record(self.folder / GRAPH_RECORD) if self.folder else Record()
        self.environment = read_record(spec["environment"]) if spec["environment"] else Record()
        self.inputs = job_inputs(spec)
        if self.folder and self.graph["status"] != DONE:
            self.inputs.append(hashed("graph", self.folder / GRAPH_RECORD))
        self.censuses = {int(size): read_record(path) for size, path in spec["censuses"].items()}
        self.shards = list(map(read_record, spec["shards"]))

    def finish(self, record: Record) -> None:
        """Write the job's record. Its status is `done`, unless the job has already set another."""
        used = record.get("provenance", {}).get("parameters", {}) | self.parameters
        used |= {"limits": self.limits}
        if "program" in self.work:
            used["command"] = self.work["program"]["command"]
        made = provenance(self.inputs, used, self.parameters.get("random_seed"))
        if self.environment.get("status") == DONE:
            made["environment"] = {self.environment["kind"]: self.environment["given"]}
            made |= {"libraries": self.environment["content"], "scored_with": made["libraries"]}
        size = {key: self.graph.get(key) for key in ("nodes", "edges")}
        common = Record(task=self.work["task"], graph=size, peak_rss_mb=peak_megabytes())
        common["name"], files = self.spec["name"], self.spec["files"]
        for path in files.values():
            if "status" in record or not Path(path).exists():  # the rule must find its outputs
                write_text(path, f"# {record.get('status', DONE)}: {record.get('message', '')}\n")
        if files and "status" not in record:
            common["outputs"] = [hashed(role, path) for role, path in files.items()]
        made["threads"] = self.spec["threads"]
        origin = Record(provenance=made, basis=dependencies(self.spec))
        write_record(self.output, common | record | origin)

    def _compute(self) -> Record:
        self.parameters |= resolve_top(self.parameters, self.censuses)
        arguments = self.parameters | self.spec["files"]
        arguments |= {"shards": self.shards} if self.shards else {}
        if "program" in self.work:
            home = {"environment": self.environment} if self.environment else {}
            arguments["program"] = self.work["program"] | home
        with loading():
            task = load_task(self.work["task"])
        start = clock()
        graph, truth = _load(self.folder) if self.folder else (None, None)
        read = clock() - start
        record = task(graph, truth, **arguments)
        seconds = record.get("seconds", {"method": clock() - start - read})
        return record | {"seconds": seconds | {"read": read + seconds.get("read", 0)}}

    def attempt(self, *, may_repeat: bool) -> int:
        always_compile()
        start, record = clock(), within_limits(self.spec, self._compute, self.finish)
        if OVERHEAD.has_compiled and "status" not in record and "program" not in self.work:
            if may_repeat and clock() - start < _LONGEST_REPEATED_SECONDS:
                return _REPEAT
            record["message"] = "its peak memory includes the compiler's"
        self.finish(record)
        return 0


def _why_keep(spec: JobSpec, output: str) -> str | None:
    """The reason to leave a finished job's record as it is."""
    if not is_finished(old := read_record(output)):
        return None
    if (lack := blocked(spec)) and lack["status"] == NOT_RUN:
        return lack["message"]
    if gone := why_program_is_gone(old, spec):
        return gone
    is_whole = all(Path(path).exists() for path in spec["files"].values())
    is_due = spec["is_forced"] or not is_whole or why_run_again(old, spec, same_libraries=True)
    return None if is_due else "nothing that it rests on has changed"


def run(spec: JobSpec, output: str) -> None:
    if why := _why_keep(spec, output):
        print(f"the result is kept: {why}")
        for path in (*spec["files"].values(), output):
            if not Path(path).exists():
                write_text(path, f"# {NOT_RUN}: {why}\n")
            Path(path).touch()  # Snakemake wants an output to be newer than its inputs
        return None
    step = _JobStep(spec, output)
    if lack := blocked(spec):
        return step.finish(lack)
    Path(output).unlink(missing_ok=True)
    code = in_child(lambda: step.attempt(may_repeat=True))
    if code == _REPEAT:
        code = in_child(lambda: step.attempt(may_repeat=False))
    ask_for_more_if_short(spec, Path(output), code)
    if not Path(output).exists():
        step.finish(death(code))
    return None
