"""Long calls into libraries that hold the GIL.

No thread of ours runs during such a call, so neither Ctrl-C nor a limit could end it. A forked
copy of the process makes the call instead, and can be killed.
"""

import multiprocessing
import signal
import warnings
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

from motifcut.runtime.budget import check_time, current
from motifcut.runtime.errors import LimitError, MotifcutError
from motifcut.runtime.meter import MEGABYTE, loading, note_peak, peak_bytes
from motifcut.runtime.watchdog import guarded

Value = TypeVar("Value")

_POLL_SECONDS = 0.05


def _answer(work: Callable[[], Any], writer: Any) -> None:
    try:
        writer.send((work(), None, peak_bytes()))
    except KeyboardInterrupt:  # the parent has it too
        pass
    except Exception as error:
        writer.send((None, error, peak_bytes()))


def _stop(child: Any) -> None:
    child.kill()
    child.join()


def _resident(process: int) -> int:
    with loading():
        import psutil
    with suppress(psutil.Error):
        return int(psutil.Process(process).memory_info().rss)
    return 0


def _wait(reader: Any, process: int, name: str) -> None:
    """Wait for the child. Only the memory that it adds after the fork counts against the limit."""
    limit = current().memory_limit
    inherited = _resident(process) if limit else 0
    while not reader.poll(_POLL_SECONDS):
        check_time()
        if limit and _resident(process) - inherited > limit:
            size = limit / MEGABYTE
            raise LimitError(f"{name} passed the memory limit of {size:,.0f} MB", "memory")


def _death(code: int, name: str) -> MotifcutError:
    if code == -signal.SIGKILL:
        return LimitError(f"{name} was killed, perhaps for lack of memory", "memory")
    return MotifcutError(f"{name} crashed ({signal.strsignal(-code) if code < 0 else code})")


def interruptibly(work: Callable[[], Value], name: str, *, is_long: bool) -> Value:
    """Call `work` and return its result. If `is_long`, it runs in a forked process.

    Nothing that it changes or imports there reaches this process.
    """
    if not is_long or multiprocessing.current_process().daemon:  # which may have no children
        return work()
    context = multiprocessing.get_context("fork")
    reader, writer = context.Pipe(duplex=False)

    def answer() -> None:
        reader.close()  # or an orphan would wait for ever to be read
        signal.set_wakeup_fd(-1)  # which is the parent's watchdog
        _answer(work, writer)

    def start() -> Any:
        child = context.Process(target=answer, daemon=True)
        with writer, warnings.catch_warnings():
            # Python warns of locks that other threads hold. The child takes none of ours.
            warnings.simplefilter("ignore", DeprecationWarning)
            child.start()
        return child

    with reader, guarded(start, _stop) as child:
        _wait(reader, child.pid, name)
        try:
            value, error, peak = reader.recv()
        except (EOFError, OSError):
            child.join()
            raise _death(child.exitcode, name) from None
    note_peak(peak)
    if error:
        raise error
    return value
