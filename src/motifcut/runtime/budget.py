"""The threads, time and memory that the current call may use, and how it reports back."""

import logging
import math
import os
import re
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from numbers import Integral, Real
from threading import Event

from motifcut.runtime.errors import InputError, LimitError, require
from motifcut.runtime.meter import MEGABYTE, Stopwatch, clock, loading

LOG = logging.getLogger("motifcut")
#: Work that is forecast to take longer is refused, unless a time limit allows it.
_LONGEST_SECONDS = 86_400


def available_cores() -> int:
    """Cores that this process may use: fewer than the machine's under SLURM or taskset."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@dataclass(frozen=True)
class Budget:
    threads: int = field(default_factory=available_cores)
    time_limit: float = math.inf
    deadline: float = math.inf
    #: For work that can stop early with an answer; see `while_time_lasts`.
    soft_deadline: float = math.inf
    memory_limit: int | None = None
    progress: Callable[[str, float], None] | None = None
    notices: list[str] = field(default_factory=list)
    #: Rewrites a message, which names flags, for whoever is to read it.
    wording: Callable[[str], str] | None = None
    stopwatch: Stopwatch | None = None
    #: Set once the caller has left work that runs in another thread; see `time_limit.py`.
    abandoned: Event | None = None


_CURRENT: ContextVar[Budget | None] = ContextVar("budget", default=None)


def current() -> Budget:
    return _CURRENT.get() or Budget()


@contextmanager
def using(budget: Budget) -> Iterator[Budget]:
    token = _CURRENT.set(budget)
    try:
        yield budget
    finally:
        _CURRENT.reset(token)


def limited(
    threads: int | None = None,
    time_limit: float | None = None,
    memory_limit: float | str | None = None,
) -> AbstractContextManager[Budget]:
    """Open a measured call under the user's limits; what is not given is inherited."""
    budget = replace(current(), notices=[], stopwatch=Stopwatch())
    if threads is not None:
        require(
            isinstance(threads, Integral) and threads >= 1,
            f"threads must be a whole number of at least 1, not {threads!r}",
        )
        budget = replace(budget, threads=int(threads))
    if time_limit is not None:
        require(
            isinstance(time_limit, Real) and time_limit > 0,
            f"the time limit must be a positive number of seconds, not {time_limit!r}",
        )
        budget = replace(budget, time_limit=time_limit, deadline=clock() + time_limit)
    if memory_limit is not None:
        budget = replace(budget, memory_limit=parse_memory(memory_limit))
    return using(budget)


def parse_memory(size: float | str) -> int:
    """Bytes for a size such as "500M" or "4GB". A bare number is in megabytes."""
    match = re.fullmatch(r"(\d+\.?\d*|\.\d+)\s*(?:([KMGT])I?B?|(B))?", str(size).strip().upper())
    if not match or float(match[1]) == 0:
        raise InputError(f"cannot read the memory limit {size!r}: write it as 500M or 4G")
    return math.ceil(float(match[1]) * 1024 ** "BKMGT".index(match[2] or match[3] or "M"))


def stage(name: str) -> AbstractContextManager[None]:
    """Charge the enclosed time to a stage of the current call."""
    stopwatch = current().stopwatch
    return stopwatch.stage(name) if stopwatch else nullcontext()


def time_limit_error(seconds: float) -> LimitError:
    return LimitError(f"the time limit of {seconds:g} s was reached", "time")


def check_time() -> None:
    """Call between pieces of work: nothing can interrupt a running kernel."""
    budget = current()
    if budget.deadline < math.inf and clock() > budget.deadline:
        raise time_limit_error(budget.time_limit)
    if budget.abandoned and budget.abandoned.is_set():
        raise KeyboardInterrupt


STOPPED_EARLY = "the search stopped early at the time limit; this is the best found so far"


def softened() -> AbstractContextManager[Budget]:
    """Suspend the time limit outside `while_time_lasts`, for a method that stops by itself."""
    return using(replace(current(), deadline=math.inf, soft_deadline=current().deadline))


@contextmanager
def while_time_lasts() -> Iterator[None]:
    """At the time limit, leave the block with a notice in place of an error.

    Use it only where an answer already exists to fall back on.
    """
    budget = current()
    try:
        with using(replace(budget, deadline=min(budget.deadline, budget.soft_deadline))):
            yield
    except LimitError as error:
        if error.limit != "time":
            raise
        notify(STOPPED_EARLY)


def memory_allowance() -> int:
    """Bytes that the call may take: the user's limit, or else what the machine has free.

    A limit of the system's, such as a container's, holds in either case.
    """
    with loading():
        from motifcut.runtime.memory import free_memory, room_under_limits
    return int(min(current().memory_limit or free_memory(), room_under_limits()))


def reserve(size: float, what: str, remedy: str = "") -> None:
    """Refuse, before it is made, an allocation that cannot fit."""
    if size > MEGABYTE and size > (allowance := memory_allowance()):
        raise LimitError(
            f"{what} would take {size / MEGABYTE:,.0f} MB, "
            f"past the memory limit of {allowance / MEGABYTE:,.0f} MB{remedy and '; '}{remedy}",
            "memory",
        )


class Routine(str):
    """A notice that was not shown, since what it tells is no guess and cannot change the answer."""


def notify(message: str, *, urgent: bool = False, routine: bool = False) -> None:
    """Tell the user something that is no error.

    An urgent notice is shown before work ends, and a routine one only on request.
    """
    budget = current()
    message = budget.wording(message) if budget.wording else message
    if message not in budget.notices:
        budget.notices.append(Routine(message) if routine else message)
        LOG.log(logging.INFO if routine else logging.WARNING, message, extra={"urgent": urgent})


def _duration(seconds: float) -> str:
    units = ((31_557_600, "years"), (86_400, "days"), (3600, "hours"), (60, "minutes"))
    length, name = next((unit for unit in units if seconds >= 2 * unit[0]), (1, "seconds"))
    return f"{float(f'{seconds / length:.2g}'):,.0f} {name}"


def forecast(core_seconds: float, what: str, alternative: str) -> None:
    """Warn of long work before it starts, and refuse it if it clearly cannot end in time."""
    budget = current()
    seconds = core_seconds / budget.threads
    message = f"{what} would take about {_duration(seconds)}; {alternative}"
    if budget.time_limit == math.inf and seconds > _LONGEST_SECONDS:
        raise LimitError(f"{message}, or a longer --time-limit insists", "time")
    if seconds > 10 * max(budget.time_limit, 1):
        raise LimitError(f"{message} within the time limit", "time")
    if seconds > 60:
        notify(message, urgent=True)
