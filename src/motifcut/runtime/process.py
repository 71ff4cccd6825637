"""Run another program within the budget, leaving no process or file behind."""

import os
import shutil
import signal
import subprocess
import tempfile
import time
from contextlib import AbstractContextManager, ExitStack, suppress
from pathlib import Path
from typing import Any

from motifcut.runtime.budget import check_time, memory_allowance
from motifcut.runtime.errors import InputError, LimitError, one_line
from motifcut.runtime.meter import MEGABYTE, loading
from motifcut.runtime.watchdog import guarded

_POLL_SECONDS = 0.02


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


def _watch(child: subprocess.Popen[bytes], name: str) -> None:
    with loading():
        import psutil
    allowance = memory_allowance()
    while child.poll() is None:
        check_time()
        with suppress(psutil.Error):
            root = psutil.Process(child.pid)
            family = [root, *root.children(recursive=True)]
            if sum(member.memory_info().rss for member in family) > allowance:
                size = allowance / MEGABYTE
                raise LimitError(f"{name} passed the memory limit of {size:,.0f} MB", "memory")
        time.sleep(_POLL_SECONDS)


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
        _watch(child, name)
    return child.returncode
