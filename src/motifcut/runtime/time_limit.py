"""Keep a time limit in a process that is not ours to end.

Nothing can interrupt a kernel or a library's call, but those release the GIL. So the work runs in a
thread of its own, and the caller leaves without it. It then stops at its next look at the clock.
"""

import math
import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from dataclasses import replace
from typing import TypeVar

from motifcut.runtime.budget import current, time_limit_error, using
from motifcut.runtime.meter import clock

Value = TypeVar("Value")

#: The work gets this long to notice its time limit by itself.
_GRACE_SECONDS, _POLL_SECONDS = 0.3, 0.05
#: How far past its limit a method that stops by itself may go for its first answer.
_OVERTIME_SECONDS = 1.0


def within_time_limit(work: Callable[[], Value]) -> Value:
    budget, outcome = current(), Future[Value]()
    if budget.deadline == math.inf:
        return work()

    abandoned = threading.Event()

    def attempt() -> None:
        try:
            with using(replace(budget, abandoned=abandoned)):
                outcome.set_result(work())
        except BaseException as error:
            outcome.set_exception(error)

    threading.Thread(target=attempt, daemon=True).start()
    try:
        while not wait([outcome], _POLL_SECONDS).done:
            if clock() > budget.deadline + _GRACE_SECONDS:
                raise time_limit_error(budget.time_limit)
    finally:
        abandoned.set()  # after Ctrl-C, the work must not go on until its limit
    return outcome.result()


def in_overtime(work: Callable[[], Value]) -> Value:
    """For what a method under `softened` needs before it has any answer.

    Small graphs get their answer however short the limit is. Otherwise the limit is an error.
    """
    budget = current()
    deadline = min(budget.deadline, budget.soft_deadline + _OVERTIME_SECONDS)
    with using(replace(budget, deadline=deadline)):
        return within_time_limit(work)
