"""Records: the JSON that each step leaves, whether or not it could do its work."""

import json
from pathlib import Path
from typing import Any

from motifcut.results.frozen import FORMAT_VERSION
from motifcut.runtime.errors import LimitError, MotifcutError, NoInstance, Unsuited
from motifcut.runtime.files import PathLike, file_sha256, write_json

Record = dict[str, Any]
#: A row of a table, by column.
Row = dict[str, Any]

DONE, NOT_RUN, FAILED, MISSING = "done", "not run", "failed", "missing"
NO_INSTANCE, UNSUITED = "no instance", "not applicable"
#: The files of a graph's folder.
STORE, TRUTH, GRAPH_RECORD = "graph.mcg", "graph.truth.json", "graph.provenance.json"
#: The record of a failed attempt to replace a finished store, which is then kept but not used.
FAILED_ATTEMPT = "graph.failed.json"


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
        return {"status": MISSING, "message": ""} | json.loads(Path(path).read_bytes())
    except (OSError, ValueError, TypeError):
        return {"status": MISSING, "message": f"{path} is missing or damaged"}


def hashed(role: str, path: PathLike) -> Record:
    """An entry for a provenance's inputs or outputs."""
    return {
        "role": role,
        "path": str(path),
        "sha256": file_sha256(path) if Path(path).is_file() else None,
    }
