"""One workflow at a time in a folder.

Unlike Snakemake's own lock, these end with their process, however that ends. The workflow holds
one lock alone. Its steps share a second, because a step can outlive a workflow that was killed.
"""

import fcntl
from contextlib import suppress
from pathlib import Path
from typing import IO

from motifcut.runtime.errors import InputError, one_line

FOLDER = Path(".snakemake/motifcut")


def _lock(name: str, mode: int, complaint: str) -> IO[bytes] | None:
    try:
        FOLDER.mkdir(parents=True, exist_ok=True)
        file = (FOLDER / name).open("a+b")
    except OSError as error:
        raise InputError(f"cannot write to this folder: {one_line(error)}") from None
    try:
        fcntl.flock(file, mode)
    except OSError as error:
        file.close()
        if isinstance(error, BlockingIOError):
            raise InputError(complaint) from None
        return None
    return file


def lock_folder() -> IO[bytes] | None:
    """The lock lasts until its file is closed. None on a file system that has no locks."""
    alone = fcntl.LOCK_EX | fcntl.LOCK_NB
    lock = _lock("workflow.lock", alone, "another workflow is running in this folder")
    if steps := _lock("steps.lock", alone, "jobs of an earlier run still write to this folder"):
        steps.close()
    return lock


def lock_as_step() -> IO[bytes] | None:
    with suppress(InputError):
        return _lock("steps.lock", fcntl.LOCK_SH, "")
    return None
