"""Do a step's work in a child process, so that even a segmentation fault leaves a record."""

import os
import signal
import sys
import traceback
from collections.abc import Callable
from contextlib import suppress

from motifcut.runtime.errors import MotifcutError, one_line
from motifcut.runtime.process import cause_of_exit
from motifcut.study.engine.records import FAILED, Record, outcome

_STOPPING = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


def _as_child(work: Callable[[], int | None]) -> int:
    try:
        return work() or 0
    except KeyboardInterrupt:
        return 128 + signal.SIGINT
    except BaseException:
        traceback.print_exc()
        return 1
    finally:
        sys.stdout.flush()
        sys.stderr.flush()


def in_child(work: Callable[[], int | None]) -> int:
    """The child's exit code, negative for a signal. If the run is being stopped, this exits too."""
    child = os.fork()
    if child == 0:
        os._exit(_as_child(work))
    stopped: list[int] = []

    def pass_on(number: int, _: object) -> None:
        stopped.append(number)
        with suppress(ProcessLookupError):
            os.kill(child, number)

    heeded = [number for number in _STOPPING if signal.getsignal(number) != signal.SIG_IGN]
    handlers = {number: signal.signal(number, pass_on) for number in heeded}
    code = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    for number, handler in handlers.items():
        signal.signal(number, handler)
    if stopped:
        sys.exit(128 + stopped[0])
    return code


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
