"""Records: the JSON that each step leaves, whether or not it could do its work."""

import json
from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path
from typing import Any, NotRequired, TypedDict, cast

from motifcut.results.frozen import FORMAT_VERSION
from motifcut.runtime.errors import LimitError, MotifcutError, NoInstance, Unsuited
from motifcut.runtime.files import PathLike, file_sha256, write_json

#: A row of a table, by column. It is open by nature: each exhibit has columns of its own, and some
#: come from the config. Rows with fixed columns are `SeedRow` and `claims.Verdict`.
Row = dict[str, Any]

DONE, NOT_RUN, FAILED, MISSING = "done", "not run", "failed", "missing"
NO_INSTANCE, UNSUITED = "no instance", "not applicable"
#: The files of a graph's folder.
STORE, TRUTH, GRAPH_RECORD = "graph.mcg", "graph.truth.json", "graph.provenance.json"
#: The record of a failed attempt to replace a finished store, which is then kept but not used.
FAILED_ATTEMPT = "graph.failed.json"


class File(TypedDict):
    """An entry of a provenance's inputs, or of a record's outputs."""

    role: str
    path: str
    sha256: str | None
    # Of a dataset's file.
    url: NotRequired[str | None]
    downloaded: NotRequired[bool]
    bytes: NotRequired[int]
    modified_ns: NotRequired[int]
    end_is_certain: NotRequired[bool]


class Conditions(TypedDict):
    limits: dict[str, Any]
    machine: dict[str, Any]


class Basis(TypedDict):
    """What a result rests on."""

    work: dict[str, str]
    code: dict[str, str | None]
    libraries: dict[str, str | None]
    conditions: Conditions | None
    limits_reached: list[str]


class SeedRow(TypedDict):
    """A local method's cluster from one seed."""

    seed: Any
    in_instance: bool
    size: int
    conductance: float | None
    whole_graph_conductance: float | None
    connected_conductance: float | None
    f1: float | None
    seconds: float


class Record(TypedDict, total=False):
    """The keys that the workflow writes or reads. A step that did not finish has few of them.

    A job's record may also hold the other keys of the library's JSON, and a paper's own.
    """

    status: str
    message: str
    provenance: dict[str, Any]
    basis: Basis
    outputs: list[File]
    seconds: dict[str, float]
    peak_rss_mb: float
    # Of a graph.
    nodes: int
    edges: int
    #: In place of `edges`, for a hypergraph.
    hyperedges: int
    digest: str
    weighted: bool
    # Of a program's environment.
    kind: str
    given: str
    place: str
    content: dict[str, str]
    state: object
    # Of a job, and what its task found.
    name: str
    task: str
    graph: Row
    method: str
    motif: str
    motifs: list[Any]
    instances: Any
    total_volume: float
    clusters: list[Any]
    best_part: Row | None
    scores: Row
    details: Row
    queries: list[SeedRow]
    rows: list[Row]
    # Of an exhibit.
    caption: str
    claims: list[Any]
    observations: list[Row]
    findings: list[str]
    printed: list[list[tuple[str, bool]]]
    workflow: dict[str, Any]


def outcome(error: MotifcutError) -> Record:
    """A step's status and message.

    Only the status `failed` is a fault that a rerun may mend. The others would come out the same
    again.
    """
    if isinstance(error, LimitError):
        status = f"{error.limit} limit"
    elif isinstance(error, Unsuited):
        status = NO_INSTANCE if isinstance(error, NoInstance) else UNSUITED
    else:
        status = FAILED
    return {"status": status, "message": str(error)}


def is_finished(record: Record) -> bool:
    """Whether the work was done, or came to an end that it would come to again."""
    return record["status"] not in (FAILED, MISSING, NOT_RUN)


def write_record(path: PathLike, record: Record) -> None:
    write_json(path, {"status": DONE, "message": "", "format_version": FORMAT_VERSION, **record})


def read_record(path: PathLike) -> Record:
    try:
        return cast(
            Record, {"status": MISSING, "message": ""} | json.loads(Path(path).read_bytes())
        )
    except (OSError, ValueError, TypeError):
        return {"status": MISSING, "message": f"{path} is missing or damaged"}


def seed_values(rows: Iterable[Mapping[str, Any]], column: str) -> list[float]:
    """Without the seeds that have none."""
    return [row[column] for row in rows if row[column] is not None]


def inputs_of(record: Record) -> list[File]:
    return list(record.get("provenance", {}).get("inputs", []))


def hashed(role: str, path: PathLike) -> File:
    sha256 = file_sha256(path) if Path(path).is_file() else None
    return {"role": role, "path": str(path), "sha256": sha256}


hashed_once = cache(hashed)
