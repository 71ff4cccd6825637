"""Keep a child process within the budget, and leave no process or file behind."""

import os
import shutil
import signal
import subprocess
import tempfile
from collections.abc import Callable
from contextlib import AbstractContextManager, ExitStack, suppress
from pathlib import Path
from typing import Any

from motifcut.runtime.budget import check_time, memory_allowance
from motifcut.runtime.errors import InputError, LimitError, one_line
from motifcut.runtime.meter import MEGABYTE, loading
from motifcut.runtime.watchdog import guarded

POLL_SECONDS = 0.02


def private_folder() -> AbstractContextManager[Path]:
    return guarded(
        lambda: Path(tempfile.mkdtemp(prefix="motifcut-")),
        lambda folder: shutil.rmtree(folder, ignore_errors=True),
    )


def cause_of_exit(code: int) -> str:
    return str(signal.strsignal(-code)) if code < 0 else f"exit code {code}"


def _stop(child: subprocess.Popen[bytes]) -> None:
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(child.pid, signal.SIGKILL)
    child.wait()


def resident_bytes(process: int) -> int:
    """Of a process and all its descendants; 0 if one of them has just ended."""
    with loading():
        import psutil
    with suppress(psutil.Error):
        root = psutil.Process(process)
        return sum(one.memory_info().rss for one in (root, *root.children(recursive=True)))
    return 0


def watch(
    process: int, name: str, is_done: Callable[[], bool], limit: float | None, inherited: int = 0
) -> None:
    """Wait until the child is done, or raise at a limit. `is_done` may block for a moment."""
    while not is_done():
        check_time()
        if limit is not None and resident_bytes(process) - inherited > limit:
            size = limit / MEGABYTE
            raise LimitError(f"{name} passed the memory limit of {size:,.0f} MB", "memory")


def _has_ended(child: subprocess.Popen[bytes]) -> bool:
    with suppress(subprocess.TimeoutExpired):
        child.wait(POLL_SECONDS)
    return child.returncode is not None


def in_background(
    line: list[str], **settings: Any
) -> AbstractContextManager[subprocess.Popen[bytes]]:
    """A program that is stopped when the block ends. The settings are those of `Popen`."""
    return guarded(
        lambda: subprocess.Popen(line, stdin=subprocess.DEVNULL, process_group=0, **settings), _stop
    )


def run_within_budget(line: list[str], name: str, **settings: Any) -> int:
    """Its exit code, which is negative for a signal. The settings are those of `Popen`."""
    with ExitStack() as running:
        try:
            child = running.enter_context(in_background(line, **settings))
        except OSError as error:
            raise InputError(f"cannot start {name} ({line[0]}): {one_line(error)}") from None
        watch(child.pid, name, lambda: _has_ended(child), memory_allowance())
    return child.returncode
