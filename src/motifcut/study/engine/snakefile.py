"""What the Snakefile does in Python: load the plan, answer the rules' questions, and conclude."""

import atexit
import json
import os
import re
import shlex
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import IO, Any, NoReturn

import yaml
from snakemake.io import local

from motifcut.api.workflow import QUIET, workflow_folder
from motifcut.runtime.errors import InputError, require
from motifcut.runtime.locks import lock_folder
from motifcut.study.display.report.remake import announce
from motifcut.study.display.style import check_font
from motifcut.study.engine import console, specs
from motifcut.study.engine.config import at, complete
from motifcut.study.engine.fit import Fit
from motifcut.study.engine.machine import machine_of
from motifcut.study.engine.paths import PATTERNS
from motifcut.study.engine.plan import Plan
from motifcut.study.engine.records import GRAPH_RECORD
from motifcut.study.engine.reruns import MARKER, Reruns, renew_marker
from motifcut.study.engine.resources import Resources
from motifcut.study.engine.sources import local_file, sources

_STEP_SCRIPT = Path(__file__).with_name("step.py")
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


def _short(path: Path, shipped: Path) -> str:
    """A config file's name, as `motifcut workflow` finds it wherever the folder is moved."""
    if path.is_relative_to(Path.cwd()):
        return str(path.relative_to(Path.cwd()))
    return str(path.relative_to(shipped.parent) if path.is_relative_to(shipped) else path)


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
    if os.environ.pop(QUIET, None):
        console.show_only_progress()
    atexit.register(_name_failures, since=MARKER.stat().st_mtime if lock else time.time())
    return lock


def _name_failures(since: float) -> None:
    """List the failed steps when the process exits. Snakemake calls no `onsuccess` of a module."""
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

    def __init__(self, config: Mapping[str, Any], snakemake: Any) -> None:
        self._snakemake, given = snakemake, snakemake.config_settings
        shipped = (workflow_folder() / "config").resolve()
        announce(
            [_short(Path(path), shipped) for path in given.configfiles], given.config_args or []
        )
        with _refusing():
            settings = complete(config, shipped)
            if settings["scale"] == "full":
                settings["limits"] = full_limits(given.configfiles, shipped)
            self.results, self.figures = (
                str(Path(settings[key])) for key in ("results", "figures")
            )
            prefixed = snakemake.modifier.path_modifier.replace_prefix
            for key, folder in (("results", self.results), ("figures", self.figures)):
                with at(key):
                    require(not set(folder) & set("{}<>"), "Snakemake cannot use {} or <> in it")
                settings[key] = str(Path(prefixed(f"{folder}/")))
            self.plan = Plan(settings)
            _check_index(Path(self.plan.index))
            with at("style.font"):
                check_font(settings["style"]["font"])
            if snakemake.is_main_process:
                _take_folder(is_dry_run=snakemake.output_settings.dryrun)
        methods = snakemake.deployment_settings.deployment_method
        in_conda = any(method.name == "CONDA" for method in methods)
        self._python = "python" if in_conda else shlex.quote(sys.executable)
        self._reruns = Reruns(is_planning=snakemake.is_main_process, same_libraries=not in_conda)
        self._specs: dict[str, tuple[str, specs.Spec]] = {}
        self.fit = cache(lambda: Fit(self.plan, machine_of(snakemake)))
        self.resources = Resources(self.fit)
        self.steps: dict[str, console.Step] = {}
        _WORKFLOWS.append(self)

    # For wildcard constraints and targets

    def graphs_with(self, *keys: str) -> str:
        graphs = self.plan.catalogue.graphs
        return one_of(name for name, entry in graphs.items() if entry.keys() & set(keys))

    def exhibits(self, *, drawn: bool) -> str:
        exhibits = self.plan.exhibits.items()
        return one_of(name for name, exhibit in exhibits if bool(exhibit.draw) == drawn)

    def targets(self, study: str | None = None) -> list[Any]:
        return _as_they_are(
            [*([] if study else [self.plan.report]), *self.plan.exhibit_files(study)]
        )

    # Input functions. Each also works out its step's spec, and whether the step is out of date.

    def _inputs(
        self, kind: str, record: str, spec: specs.Spec, marker: Any, **files: Iterable[str]
    ) -> Inputs:
        self._specs[os.path.normpath(record)] = kind, spec
        return {name: _as_they_are(paths) for name, paths in files.items()} | {"marker": marker}

    def _note(self, kind: str, name: str, record: str, log: str) -> None:
        self.steps[record] = console.Step(kind, name, record, f"{self.plan.results}/logs/{log}.log")

    def download_inputs(self, wildcards: Any) -> Inputs:
        plan, name = self.plan, wildcards.graph
        record = plan.download_record(name)
        spec = specs.download_spec(plan, name, self.fit().left_out(name))
        stored = f"{plan.graph_folder(name)}/{GRAPH_RECORD}", self._graph_spec(name)
        paths = (
            local_file(source, spec["work"]["mirror"])
            for source in spec["work"]["sources"].values()
        )
        # Any other file is watched by its content. Snakemake would misread {} or <> in its name.
        files = [str(path) for path in paths if path and self._is_made(path)]
        self._note("download", name, record, f"download/{name}")
        marker = self._reruns.marker(record, spec, stored)
        return self._inputs("download", record, spec, marker, files=files)

    def _graph_spec(self, name: str) -> specs.Spec:
        return specs.graph_spec(self.plan, name, self.fit().machine, self.fit().left_out(name))

    def _is_made(self, path: Path) -> bool:
        """Whether a rule of the user's own Snakefile makes the file."""
        return any(rule.is_producer(str(path)) for rule in self._snakemake.rules)

    def graph_inputs(self, wildcards: Any) -> Inputs:
        plan, name = self.plan, wildcards.graph
        with _refusing(f"cannot make {plan.graph_folder(name)}: "):
            spec = self._graph_spec(name)
        folder, is_read = plan.graph_folder(name), bool(sources(plan.catalogue.entry(name)))
        record = f"{folder}/{GRAPH_RECORD}"
        self._note("graph", name, record, f"{'store' if is_read else 'generate'}/{name}")
        marker = self._reruns.marker(record, spec)
        return self._inputs("graph", folder, spec, marker, download=[spec["download"]] * is_read)

    def job_inputs(self, stage: str) -> Callable[[Any], Inputs]:
        def inputs(wildcards: Any) -> Inputs:
            path = PATTERNS[stage].format(**dict(wildcards.items()))
            record = f"{self.plan.results}/{path}"
            with _refusing(f"cannot make {record}: "):
                job = self.plan.job(stage, dict(wildcards.items()))
                spec = specs.job_spec(self.plan, job, record, self.fit().machine)
            self._note("job", spec["name"], record, path.removesuffix(".json"))
            return self._inputs(
                "job",
                record,
                spec,
                self._reruns.marker(record, spec),
                graph=filter(None, [spec["graph"]]),
                records=[*spec["censuses"].values(), *spec["shards"]],
            )

        return inputs

    def exhibit_inputs(self, wildcards: Any) -> Inputs:
        name = wildcards.exhibit
        record = f"{self.plan.figures}/{name}.provenance.json"
        spec, jobs = specs.exhibit_spec(self.plan, name), self.plan.exhibit_inputs(name)
        return self._inputs("exhibit", record, spec, self._reruns.marker(record, spec), jobs=jobs)

    def report_inputs(self, _: Any) -> Inputs:
        record, spec = f"{self.plan.figures}/report.provenance.json", specs.report_spec(self.plan)
        marker = self._reruns.marker(record, spec)
        return self._inputs("report", record, spec, marker, exhibits=self.plan.exhibit_files())

    # Parameters. Snakemake does not track one whose function takes `output`. That is wanted here:
    # `reruns.py` decides, since a higher limit or another path to Python changes no result.

    def step(self, wildcards: Any, output: Any) -> str:
        """The command that makes a rule's `record`."""
        kind, spec = self._specs[os.path.normpath(output.record)]
        words = ["-P", str(_STEP_SCRIPT), kind, json.dumps(spec), str(output.record)]
        return f"{self._python} {shlex.join(words)}"

    def caption(self, wildcards: Any, output: Any) -> str:
        """As reStructuredText, for Snakemake's own report."""
        caption = " ".join(self.plan.exhibits[wildcards.exhibit].caption.split())
        return re.sub(r"([^\w\s]|_)", r"\\\1", caption)

    # Handlers

    def begin(self) -> None:
        graphs = (step.name for step in self.steps.values() if step.kind == "graph")
        for line in self.fit().announcement(graphs):
            console.say(line)
        self._drop_rate_limit()

    def _drop_rate_limit(self) -> None:
        """Drop Snakemake's default of 100 jobs a second, which a local run never reaches.

        For that limit, each finished job starts a timer that wakes the scheduler every second from
        then on. After some hundred jobs, the scheduler takes most of a core.
        """
        scheduler = self._snakemake.scheduler
        limiter = getattr(scheduler, "job_rate_limiter", None)
        is_default = limiter and (limiter.max_jobs, limiter.timespan) == (100, 1)
        if self._snakemake.local_exec and is_default:
            scheduler.job_rate_limiter = None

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
