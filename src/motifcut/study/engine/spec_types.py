"""What each step is told. `specs.py` fills these in.

A spec's `work` is all that decides the step's result, so a change to it reruns the step. Its
`conditions` are the limits and the machine, which matter only to a step that reached a limit.
"""

from collections.abc import Mapping
from typing import Any, Generic, NotRequired, TypedDict, TypeVar

from motifcut.study.engine.records import Conditions, File

_Work = TypeVar("_Work")


class _Optional(TypedDict, total=False):
    conditions: Conditions
    #: Why the step's graph is not even tried.
    left_out: str | None
    invocation: dict[str, Any]
    is_forced: bool
    # From the step's command line.
    threads: int
    attempt: int
    memory: int
    screen: int | None


class Spec(_Optional, Generic[_Work]):
    work: _Work


class DownloadWork(TypedDict):
    sources: dict[str, dict[str, str]]
    folder: str
    mirror: str | None


class DownloadSpec(Spec[DownloadWork]):
    has_digest: bool


class GraphWork(TypedDict):
    #: The dataset, as the config has it.
    entry: dict[str, Any]


class GraphSpec(Spec[GraphWork]):
    download: str | None


class EnvironmentWork(TypedDict):
    kind: str
    given: str
    file: str | None


class JobWork(TypedDict):
    task: str
    parameters: Mapping[str, Any]
    threads: int | str
    program: NotRequired[dict[str, Any]]


class JobSpec(Spec[JobWork]):
    name: str
    #: The graph's folder, and the records that the job reads.
    graph: str | None
    environment: str | None
    shards: list[str]
    censuses: dict[int, str]
    #: What it writes beside its record, by the task's parameter.
    files: dict[str, str]


class ExhibitWork(TypedDict):
    config: dict[str, Any]
    name: str
    files: list[str | None]
    colours: list[str]


class ExhibitSpec(Spec[ExhibitWork]):
    files: list[File]


class ReportWork(TypedDict):
    figures: str
    scale: str
    studies: dict[str, str]
    exhibits: list[str]
    skipped: dict[str, dict[str, Any]]
    main: list[str]
    templates: list[str]
