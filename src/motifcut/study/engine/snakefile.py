"""What the Snakefile does in Python: load the plan, answer the rules' questions, and conclude."""

import atexit
import hashlib
import json
import os
import re
import shlex
import shutil
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache, partial
from pathlib import Path
from typing import IO, Any, NoReturn

import yaml
from snakemake.io import ancient, local

from motifcut.api.workflow import QUIET, workflow_folder
from motifcut.runtime.errors import InputError, require
from motifcut.runtime.files import write_text
from motifcut.runtime.locks import FOLDER, lock_folder
from motifcut.study.display.style import check_font
from motifcut.study.engine import console, invocation, specs
from motifcut.study.engine.capacity import Capacity
from motifcut.study.engine.config import at, complete
from motifcut.study.engine.invocation import is_forced
from motifcut.study.engine.machine import machine_of
from motifcut.study.engine.paths import PATTERNS
from motifcut.study.engine.plan import Plan
from motifcut.study.engine.records import GRAPH_RECORD
from motifcut.study.engine.reruns import MARKER, Reruns, renew_marker
from motifcut.study.engine.resources import Resources
from motifcut.study.engine.snakemake_internals import Snakemake
from motifcut.study.engine.sources import local_files
from motifcut.study.engine.spec_types import Spec

_STEP_SCRIPT = Path(__file__).with_name("step.py")
_SPECS = FOLDER / "specs"
#: What a rule's input function gives: lists of files, by name.
Inputs = dict[str, Any]
#: Every workflow of this process: a user's Snakefile may import the module more than once.
_WORKFLOWS: list["Workflow"] = []


def _stop(code: int) -> NoReturn:
    """End the run with one message. Snakemake would show a traceback for an exception or
    `sys.exit`.
    """
    sys.stdout.flush()
    os._exit(code)


@contextmanager
def _refusing(what: str = "") -> Iterator[None]:
    try:
        yield
    except InputError as error:
        console.say(f"error: {what}{error}")
        _stop(error.exit_code)


def full_limits(files: Iterable[Path], shipped: Path) -> dict[str, Any]:
    """The shipped limits are a laptop's. At full scale only those in the user's files hold."""
    limits = {"seconds": None, "memory_mb": None}
    for path in map(Path, files):
        if path.resolve() not in (shipped / "config.yaml", shipped / "papers.yaml"):
            limits |= (yaml.safe_load(path.read_bytes()) or {}).get("limits", {})
    return limits


def _check_index(path: Path) -> None:
    ours = not path.is_file() or path.read_bytes().startswith(b"<!-- Written by the motifcut")
    require(ours, f"the report would replace your {path}; move it, or set `figures` elsewhere")


@cache
def _take_folder(*, is_dry_run: bool) -> IO[bytes] | None:
    """Lock the folder, once a process. A dry run writes no result, so it takes no lock."""
    try:
        lock = lock_folder()
    except InputError:
        if is_dry_run and MARKER.exists():
            return None
        raise
    renew_marker()
    if lock:
        shutil.rmtree(_SPECS, ignore_errors=True)
    if os.environ.pop(QUIET, None):
        console.show_only_progress()
    since = MARKER.stat().st_mtime if lock else time.time()
    atexit.register(_close, since=since, is_dry_run=is_dry_run)
    return lock


def _close(since: float, *, is_dry_run: bool) -> None:
    """Speak when the process exits. Snakemake calls no handler of a module, nor in a dry run."""
    for workflow in _WORKFLOWS:
        if is_dry_run:
            console.name_reasons(workflow.reruns.reasons, workflow.steps)
        console.name_kept(workflow.reruns.kept)
    steps = [step for workflow in _WORKFLOWS for step in workflow.steps.values()]
    if failed := console.failures(steps, since):
        console.name_failures(failed)
        _stop(1 if any(step.kind == "job" for step in failed) else InputError.exit_code)


def one_of(names: Iterable[str]) -> str:
    """A wildcard constraint."""
    return "|".join(map(re.escape, names)) or "(?!)"


class Workflow:
    """The plan, as the rules see it.

    Snakemake puts a module's `prefix` before the paths in rules, but not before those in
    parameters. So `results` and `figures` here lack it, while the plan's own paths have it.
    """

    def __init__(self, config: Mapping[str, Any], workflow: Any) -> None:
        self._snakemake = snakemake = Snakemake(workflow)
        shipped = (workflow_folder() / "config").resolve()
        with _refusing():
            settings = complete(config, shipped)
            if settings["scale"] == "full":
                settings["limits"] = full_limits(snakemake.config_files, shipped)
            self.results, self.figures = (
                str(Path(settings[key])) for key in ("results", "figures")
            )
            for key, folder in (("results", self.results), ("figures", self.figures)):
                with at(key):
                    require(not set(folder) & set("{}<>"), "Snakemake cannot use {} or <> in it")
                settings[key] = str(Path(snakemake.prefixed(f"{folder}/")))
            self.plan = Plan(settings)
            _check_index(Path(self.plan.index))
            with at("style.font"):
                check_font(settings["style"]["font"])
            if snakemake.is_main_process:
                _take_folder(is_dry_run=snakemake.is_dry_run)
                console.name_unlisted_imports(self.plan.catalogue.programs.values())
        self._python = "python" if snakemake.uses_conda else shlex.quote(sys.executable)
        self._invocation = invocation.describe(snakemake, shipped, config, settings)
        self._specs: dict[str, tuple[str, Spec]] = {}
        self.capacity = cache(lambda: Capacity(self.plan, machine_of(snakemake)))
        self._is_made = cache(snakemake.has_rule_for)
        self.reruns = Reruns(
            self.capacity,
            self._is_made,
            is_planning=snakemake.is_main_process,
            same_libraries=not snakemake.uses_conda,
        )
        self.resources = Resources(self.capacity)
        self.program_resources = self.resources.of_programs(self.plan, snakemake.default_resource)
        self.steps: dict[str, console.Step] = {}
        _WORKFLOWS.append(self)

    # For wildcard constraints and targets

    def graphs_with(self, *keys: str) -> str:
        graphs = self.plan.catalogue.graphs
        return one_of(name for name, entry in graphs.items() if entry.keys() & set(keys))

    def exhibits(self, *suffixes: str) -> str:
        exhibits = self.plan.exhibits.items()
        return one_of(name for name, exhibit in exhibits if exhibit.suffixes == suffixes)

    def targets(self, study: str | None = None) -> list[Any]:
        return _as_they_are(
            [*([] if study else [self.plan.report]), *self.plan.exhibit_files(study)]
        )

    # Input functions. Each also works out its step's spec, and whether the step is out of date.

    def _inputs(
        self,
        kind: str,
        record: str,
        spec: Spec,
        why: Callable[[], str | None],
        **files: Iterable[str],
    ) -> Inputs:
        self._specs[os.path.normpath(record)] = kind, spec
        marker = self.reruns.marker(record, why)
        return {name: _as_they_are(paths) for name, paths in files.items()} | {"marker": marker}

    def _note(self, kind: str, name: str, record: str, log: str) -> None:
        self.steps[record] = console.Step(kind, name, record, f"{self.plan.results}/logs/{log}.log")

    def _made(self, paths: Iterable[Path]) -> list[str]:
        """Other files are watched by their content. Snakemake would misread {} or <> in a name."""
        return [str(path) for path in paths if self._is_made(path)]

    def _made_sources(self, name: str) -> list[str]:
        entry, mirror = self.plan.catalogue.entry(name), self.plan.config["mirror"]
        return self._made(local_files(entry, mirror).values())

    def download_inputs(self, wildcards: Any) -> Inputs:
        name = wildcards.graph
        record, spec = self.plan.download_record(name), specs.download_spec(self.capacity(), name)
        self._note("download", name, record, f"download/{name}")
        with _refusing(f"dataset {name}: "):
            why = partial(self.reruns.why_fetch, name)
            return self._inputs("download", record, spec, why, files=self._made_sources(name))

    def graph_inputs(self, wildcards: Any) -> Inputs:
        name = wildcards.graph
        record = f"{self.plan.graph_folder(name)}/{GRAPH_RECORD}"
        with _refusing(f"dataset {name}: "):
            spec = specs.graph_spec(self.capacity(), name)
            download = list(filter(None, [spec["download"]]))
            self._note("graph", name, record, f"{'store' if download else 'generate'}/{name}")
            why = partial(self.reruns.why_store, name)
            found = self._inputs("graph", record, spec, why, download=download)
        if not (self.reruns.reasons.get(record) or self._made_sources(name)):
            found["download"] = list(map(ancient, found["download"]))  # it may only have moved
        return found

    def environment_inputs(self, wildcards: Any) -> Inputs:
        record = f"{self.plan.results}/environments/{wildcards.environment}.json"
        homes = filter(None, (program.home for program in self.plan.catalogue.programs.values()))
        kind, given = next(home for home in homes if self.plan.environment_record(*home) == record)
        spec = specs.environment_spec(kind, given)
        self._note("environment", given, record, f"environments/{wildcards.environment}")
        why = partial(self.reruns.why_build, record, spec)
        return self._inputs("environment", record, spec, why, files=self._made([Path(given)]))

    def job_inputs(self, wildcards: Any) -> Inputs:
        given, reruns = dict(wildcards.items()), self.reruns
        path = PATTERNS[given["stage"]].format(**given)
        record = f"{self.plan.results}/{path}"
        with _refusing(f"cannot make {record}: "):
            job = self.plan.job(given["stage"], given)
            spec, program = specs.job_spec(self.capacity(), job, record), self.plan.program(job)
        self._note("job", spec["name"], record, path.removesuffix(".json"))
        with _refusing(f"{spec['name']}: "):
            found = self._inputs(
                "job",
                record,
                spec,
                partial(reruns.why_run, record, spec, spec["graph"] and job.graph),
                graph=[f"{spec['graph']}/{GRAPH_RECORD}"] * bool(spec["graph"]),
                environment=filter(None, [spec["environment"]]),
                records=[*spec["censuses"].values(), *spec["shards"]],
                program=self._made(program.named_paths() if program else ()),
            )
            # A finished job does not call for what was deleted, or was never sent along.
            if record in reruns.standing and not is_forced(self._snakemake, record):
                if spec["graph"] and reruns.is_graph_spared(job.graph):
                    del found["graph"]
                if program and program.home:
                    built = (
                        self.plan.environment_record(*program.home),
                        specs.environment_spec(*program.home),
                    )
                    found["environment"] *= not reruns.is_environment_spared(*built)
        return found

    def exhibit_inputs(self, wildcards: Any) -> Inputs:
        name = wildcards.exhibit
        record = f"{self.plan.figures}/{name}.provenance.json"
        spec, jobs = specs.exhibit_spec(self.plan, name), self.plan.exhibit_inputs(name)
        return self._shown("exhibit", record, spec, jobs=jobs)

    def report_inputs(self, _: Any) -> Inputs:
        record, spec = f"{self.plan.figures}/report.provenance.json", specs.report_spec(self.plan)
        return self._shown("report", record, spec, exhibits=self.plan.exhibit_files())

    def _shown(self, kind: str, record: str, spec: Spec, **files: Iterable[str]) -> Inputs:
        spec["invocation"] = self._invocation
        return self._inputs(
            kind, record, spec, partial(self.reruns.why_make, record, spec), **files
        )

    # Parameters. Snakemake does not track one whose function takes `output`. That is wanted here:
    # `reruns.py` decides, since a higher limit or another path to Python changes no result.

    def step(self, wildcards: Any, output: Any) -> str:
        """The start of every rule's command. It calls `run` in the module that follows."""
        return f"{self._python} -P {shlex.quote(str(_STEP_SCRIPT))}"

    def spec(self, wildcards: Any, output: Any) -> str:
        """The file that tells a step how to make the rule's `record`."""
        _, spec = self._specs[os.path.normpath(output.record)]
        text = json.dumps(spec | {"is_forced": is_forced(self._snakemake, str(output.record))})
        path = _SPECS / f"{hashlib.sha256(text.encode()).hexdigest()[:20]}.json"
        if not (self._snakemake.is_dry_run or path.exists()):
            write_text(path, text)
        return str(path)

    def caption(self, wildcards: Any, output: Any) -> str:
        """As reStructuredText, for Snakemake's own report."""
        caption = " ".join(self.plan.exhibits[wildcards.exhibit].caption.split())
        return re.sub(r"([^\w\s]|_)", r"\\\1", caption)

    # Handlers

    def begin(self) -> None:
        graphs = (step.name for step in self.steps.values() if step.kind == "graph")
        for line in self.capacity().announcement(graphs):
            console.say(line)
        self._snakemake.drop_rate_limit()

    def conclude(self) -> None:
        for line in console.notices(self.steps.values(), self.plan):
            console.say(line)
        kinds = {kind for kind, _ in self._specs.values()}
        if "exhibit" in kinds:
            console.say(f"the figures and tables are in {self.plan.figures}")
        if "report" in kinds:
            console.say(f"the report is {self.plan.report}")


def _as_they_are(paths: Iterable[str]) -> list[Any]:
    """Mark paths as local, so that Snakemake does not put a module's prefix before them."""
    return [local(path) for path in paths]


#: Where Snakemake's own report files an exhibit.
FILED = {
    "category": lambda wildcards: wildcards.exhibit.partition("/")[0],
    "labels": lambda wildcards: {"name": wildcards.exhibit.partition("/")[2]},
}
