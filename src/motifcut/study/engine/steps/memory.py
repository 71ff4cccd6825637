"""The memory that a cluster has granted a step, and the retry with more."""

import signal
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from motifcut.runtime.errors import LimitError
from motifcut.study.engine.records import read_record

#: The interpreter and its libraries, which our memory limit does not count but a cluster does.
_INTERPRETER_MB = 250


def memory_limit_mb(spec: Mapping[str, Any]) -> float | None:
    """The config's limit, or on a cluster the grant if that is less."""
    conditions = spec["conditions"]
    limits = [conditions["limits"].get("memory_mb")]
    if conditions["machine"]["is_cluster"]:
        limits.append(max(spec["memory"] - _INTERPRETER_MB, 1))
    return min(filter(None, limits), default=None)


def ask_for_more_if_short(spec: Mapping[str, Any], record: Path, exit_code: int) -> None:
    """Fail the step if it ran out of a grant that the next attempt can raise."""
    machine, limit = spec["conditions"]["machine"], spec["conditions"]["limits"].get("memory_mb")
    is_short = exit_code == -signal.SIGKILL or read_record(record)["status"] == "memory limit"
    can_grow = (
        machine["is_cluster"]
        and memory_limit_mb(spec) != limit
        and spec["memory"] < machine["memory_mb"]
        and spec["attempt"] < machine["attempts"]
    )
    if is_short and can_grow:
        record.unlink(missing_ok=True)
        raise LimitError(
            f"it needs more than the {spec['memory']:,} MB that it was granted", "memory"
        )
