"""A step's limits, the memory that a cluster has granted it, and the retry with more."""

import signal
from collections.abc import Callable
from pathlib import Path

from motifcut.runtime.budget import limited
from motifcut.runtime.errors import LimitError
from motifcut.runtime.watchdog import watched
from motifcut.study.engine.records import Record, outcome, read_record
from motifcut.study.engine.spec_types import Spec
from motifcut.study.engine.steps.supervisor import fault

#: The interpreter and its libraries, which our memory limit does not count but a cluster does.
_INTERPRETER_MB = 250


def memory_limit_mb(spec: Spec) -> float | None:
    """The config's limit, or on a cluster the grant if that is less."""
    conditions = spec["conditions"]
    limits = [conditions["limits"].get("memory_mb")]
    if conditions["machine"]["is_cluster"]:
        limits.append(max(spec["memory"] - _INTERPRETER_MB, 1))
    return min(filter(None, limits), default=None)


def within_limits(
    spec: Spec, work: Callable[[], Record], finish: Callable[[Record], None]
) -> Record:
    """The work's record, or why it has none. If it must be killed, `finish` is told why first."""
    seconds = spec["conditions"]["limits"].get("seconds")
    try:
        with (
            limited(spec["threads"], seconds, memory_limit_mb(spec)) as budget,
            watched(budget, lambda error: finish(outcome(error)), 0, free_bytes=0),
        ):
            return work()
    except MemoryError:
        return outcome(LimitError("the machine ran out of memory", "memory"))
    except Exception as error:  # a fault in one step must not cost the rest of the run
        return fault(error)


def ask_for_more_if_short(spec: Spec, record: Path, exit_code: int) -> None:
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
