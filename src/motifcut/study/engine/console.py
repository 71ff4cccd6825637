"""What a run says on the terminal: its progress, and at its end what went wrong."""

import sys
import time
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from motifcut.results.chain import SIDECAR
from motifcut.study.engine.dependencies import NO_RECORD
from motifcut.study.engine.plan import Plan
from motifcut.study.engine.programs import Program
from motifcut.study.engine.records import (
    DONE,
    FAILED,
    FAILED_ATTEMPT,
    GRAPH_RECORD,
    MISSING,
    NOT_RUN,
    inputs_of,
    read_record,
)
from motifcut.study.engine.snakemake_internals import quieten
from motifcut.study.engine.sources import SIZES

#: Longer lists end in a count. The tables have every row.
_MOST_NAMED, _MOST_FAILURES = 4, 20
#: Away from a terminal, progress gets a line this often.
_SECONDS_A_LINE = 30
#: Erases the line of progress on a terminal.
_CLEAR = "\r\x1b[K"


def say(message: str) -> None:
    print(f"{_CLEAR * sys.stderr.isatty()}motifcut: {message}", file=sys.stderr, flush=True)


def show_only_progress() -> None:
    shown = time.monotonic()

    def show(done: int, total: int) -> None:
        nonlocal shown
        line = f"{done:,} of {total:,} steps done"
        if done < total and sys.stderr.isatty():
            print(f"{_CLEAR}motifcut: {line}\r", end="", file=sys.stderr, flush=True)
        elif done == total or time.monotonic() > shown + _SECONDS_A_LINE:
            shown = time.monotonic()
            say(line)

    quieten(show, lambda: say("Nothing to be done: all that was asked for is up to date"))


@dataclass(frozen=True)
class Step:
    """A download, graph, environment or job that the run's targets need."""

    kind: str
    name: str
    record: str
    log: str


def _some(names: list[str]) -> str:
    more = len(names) - _MOST_NAMED
    return "; ".join(names[:_MOST_NAMED]) + f"; and {more:,} more" * (more > 0)


def failures(steps: Iterable[Step], since: float) -> dict[Step, str]:
    """The steps that failed in this run, with their messages."""
    failed = {}
    for step in steps:
        attempt = Path(step.record).with_name(FAILED_ATTEMPT)
        path = attempt if step.kind == "graph" and attempt.exists() else Path(step.record)
        if path.exists() and path.stat().st_mtime >= since:
            record = read_record(path)
            if path == attempt:
                failed[step] = f"{record['message']}; its earlier store and results are kept"
            elif record["status"] == FAILED:
                failed[step] = record["message"]
    return failed


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def name_reasons(reasons: Mapping[str, str | None], steps: Mapping[str, Step]) -> None:
    """For a dry run: what has changed, and which steps that makes due."""
    due: dict[tuple[str, str], list[str]] = {}
    for record, reason in reasons.items():
        if reason:
            step = steps.get(record) or Step("exhibit", record.removesuffix(SIDECAR), record, "")
            due.setdefault((step.kind, reason), []).append(step.name)
    for (kind, reason), names in due.items():
        say(f"{_counted(len(names), kind)} due, as {reason}: {_some(names)}")
    if any(kind in ("graph", "environment") and why != NO_RECORD for kind, why in due):
        say("any other job that is listed keeps its result if the content of its inputs stays")


def name_kept(kept: Mapping[str, Collection[str]]) -> None:
    for absence, stale in kept.items():
        doubt = f", {_counted(len(stale), 'result')} out of date among them" * bool(stale)
        say(f"{absence}; what is finished is kept{doubt}")


def name_unlisted_imports(programs: Iterable[Program]) -> None:
    for program in programs:
        for script, path in program.unlisted_imports():
            say(
                f"warning: {script} imports {path}, and a change there would rerun nothing; add it "
                f"to programs.{program.name}.files"
            )


def name_failures(failed: Mapping[Step, str]) -> None:
    for step, message in list(failed.items())[:_MOST_FAILURES]:
        what = {"job": "", "environment": "environment "}.get(step.kind, "dataset ") + step.name
        say(f"error: {what} failed: {message} (log: {step.log})")
    if len(failed) > _MOST_FAILURES:
        say(f"error: {len(failed) - _MOST_FAILURES:,} more failed; the tables name them")
    say("the next run will try again what failed")


def _pinning(name: str, plan: Plan) -> Iterator[str]:
    entry = plan.catalogue.entry(name)
    graph = read_record(Path(plan.graph_folder(name), GRAPH_RECORD))
    if "url" in entry and graph["status"] == DONE:
        for file in (file for file in inputs_of(graph) if not file.get("end_is_certain", True)):
            yield f"{file['url']} came without a length, so a cut at a line's end would not show"
        if not entry.keys() & {"digest", "edges", "hyperedges"}:
            sizes = "".join(f"    {key}: {graph.get(key)}\n" for key in SIZES if key in graph)
            yield (
                f"dataset {name} has no content check, so a wrong download would be used. "
                f"If these are right, add them under datasets.{name}:\n"
                f'{sizes}    digest: "{graph["digest"]}"'
            )


def notices(steps: Iterable[Step], plan: Plan) -> Iterator[str]:
    """What is no fault, but leaves a gap in the tables or a doubt."""
    absent: dict[str, str] = {}
    unfinished: dict[str, list[str]] = {}
    for step in steps:
        record = read_record(step.record)
        if step.kind == "graph":
            yield from _pinning(step.name, plan)
            if record["status"] not in (DONE, FAILED, MISSING):
                absent[step.name] = record["message"]
        elif step.kind == "job" and record["status"] not in (DONE, FAILED, MISSING, NOT_RUN):
            unfinished.setdefault(record["status"], []).append(step.name)
    unmirrored = [name for name, message in absent.items() if message.startswith("the mirror")]
    if len(unmirrored) > _MOST_NAMED:
        yield f"not run, since the mirror lacks their files: {', '.join(unmirrored)}"
        absent = {name: absent[name] for name in absent if name not in unmirrored}
    for name, message in absent.items():
        yield f"dataset {name} was not run: {message}"
    for status, names in unfinished.items():
        yield f"{status}: {_some(names)}"
