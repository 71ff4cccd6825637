"""Long calls into libraries that hold the GIL.

No thread of ours runs during such a call, so neither Ctrl-C nor a limit could end it. A forked
copy of the process makes the call instead, and can be killed.
"""

import multiprocessing
import signal
import sys
import warnings
from collections.abc import Callable
from typing import Any, TypeVar

from motifcut.runtime.budget import current
from motifcut.runtime.errors import LimitError, MotifcutError
from motifcut.runtime.meter import note_peak, peak_bytes
from motifcut.runtime.process import POLL_SECONDS, cause_of_exit, resident_bytes, watch
from motifcut.runtime.watchdog import guarded

Value = TypeVar("Value")


def fork(work: Callable[[], int | None], *, daemon: bool = False) -> Any:
    """Start a copy of this process, whose exit code is what `work` returns."""

    def run() -> None:
        try:
            sys.exit(work() or 0)
        except KeyboardInterrupt:  # the parent has it too
            sys.exit(128 + signal.SIGINT)

    child = multiprocessing.get_context("fork").Process(target=run, daemon=daemon)
    with warnings.catch_warnings():
        # Python warns of locks that other threads hold. The child takes none of ours.
        warnings.simplefilter("ignore", DeprecationWarning)
        child.start()
    return child


def _stop(child: Any) -> None:
    child.kill()
    child.join()


def _death(code: int, name: str) -> MotifcutError:
    if code == -signal.SIGKILL:
        return LimitError(f"{name} was killed, perhaps for lack of memory", "memory")
    return MotifcutError(f"{name} crashed ({cause_of_exit(code)})")


def interruptibly(work: Callable[[], Value], name: str, *, is_long: bool) -> Value:
    """Call `work` and return its result. If `is_long`, it runs in a forked process.

    Nothing that it changes or imports there reaches this process.
    """
    if not is_long or multiprocessing.current_process().daemon:  # which may have no children
        return work()
    reader, writer = multiprocessing.Pipe(duplex=False)

    def answer() -> None:
        reader.close()  # or an orphan would wait for ever to be read
        signal.set_wakeup_fd(-1)  # which is the parent's watchdog
        try:
            writer.send((work(), None, peak_bytes()))
        except Exception as error:
            writer.send((None, error, peak_bytes()))

    with reader, writer, guarded(lambda: fork(answer, daemon=True), _stop) as child:
        writer.close()
        # Only the memory that the child adds after the fork counts against the limit.
        limit = current().memory_limit or None
        inherited = resident_bytes(child.pid) if limit else 0
        watch(child.pid, name, lambda: reader.poll(POLL_SECONDS), limit, inherited)
        try:
            value, error, peak = reader.recv()
        except (EOFError, OSError):
            child.join()
            raise _death(child.exitcode, name) from None
    note_peak(peak)
    if error:
        raise error
    return value
