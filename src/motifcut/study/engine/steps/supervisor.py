"""Do a step's work in a child process, so that even a segmentation fault leaves a record."""

import os
import signal
import sys
import traceback
from collections.abc import Callable
from contextlib import suppress

from motifcut.runtime.errors import MotifcutError, one_line
from motifcut.runtime.forked import fork
from motifcut.runtime.process import cause_of_exit
from motifcut.study.engine.records import FAILED, Record, outcome

_STOPPING = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


def in_child(work: Callable[[], int | None]) -> int:
    """The child's exit code, negative for a signal. If the run is being stopped, this exits too."""
    child = fork(work)
    stopped: list[int] = []

    def pass_on(number: int, _: object) -> None:
        stopped.append(number)
        with suppress(ProcessLookupError):
            os.kill(child.pid, number)

    heeded = [number for number in _STOPPING if signal.getsignal(number) != signal.SIG_IGN]
    handlers = {number: signal.signal(number, pass_on) for number in heeded}
    child.join()
    for number, handler in handlers.items():
        signal.signal(number, handler)
    if stopped:
        sys.exit(128 + stopped[0])
    return int(child.exitcode)


def death(code: int) -> Record:
    """The outcome of a child that ended without a record."""
    hint = ", perhaps for lack of memory" * (code == -signal.SIGKILL)
    message = f"the process ended without a result ({cause_of_exit(code)}{hint})"
    print(message, file=sys.stderr)
    return {"status": FAILED, "message": message}


def fault(error: Exception) -> Record:
    """The outcome of work that raised an error. Its traceback goes to the log."""
    traceback.print_exception(error)
    if isinstance(error, MotifcutError):
        return outcome(error)
    return {"status": FAILED, "message": f"{type(error).__name__}: {one_line(error)}"}
