"""Get a dataset's files: from the user's disk, a mirror folder, or the network."""

import os
import signal
import sys
import time
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from motifcut.results.provenance import provenance
from motifcut.runtime.errors import InputError
from motifcut.runtime.files import write_json
from motifcut.runtime.meter import MEGABYTE
from motifcut.study.engine.dependencies import dependencies
from motifcut.study.engine.records import NOT_RUN, File, Record, hashed, write_record
from motifcut.study.engine.sources import file_name, local_file
from motifcut.study.engine.spec_types import DownloadSpec
from motifcut.study.engine.steps.supervisor import fault
from motifcut.study.engine.steps.transfer import (
    Progress,
    Unavailable,
    fetch,
    note_beside,
    read_note,
)

_SECONDS_A_LINE = 15


class NotMirrored(Unavailable):
    """A mirror may hold only some of the datasets, so this does not fail the workflow."""


def _progress(name: str, screen: int | None) -> Progress:
    """Show a download's progress now and then on the user's terminal, and not in the step's log."""
    shown = time.monotonic()

    def show(done: int, length: int | None) -> None:
        nonlocal shown
        if screen is not None and time.monotonic() >= shown + _SECONDS_A_LINE:
            shown, total = time.monotonic(), f" of {length / MEGABYTE:,.0f}" if length else ""
            with suppress(OSError):
                os.write(screen, f"motifcut: {name}: {done / MEGABYTE:,.0f}{total} MB\n".encode())

    return show


def obtain(
    source: Mapping[str, str],
    folder: str,
    mirror: str | None,
    *,
    is_checked: bool = True,
    screen: int | None = None,
) -> Path:
    if path := local_file(source, mirror):
        if path.is_file():
            return path
        if "path" in source:
            raise InputError(f"there is no file {path}")
        # Tables quote this, and must not depend on where the mirror lies.
        raise NotMirrored(f"the mirror has no file {path.name}")
    url, path = source["url"], Path(folder, file_name(source["url"]))
    # The note says where a file came from. One without a note is trusted only if it is checked.
    noted = read_note(path).get("url")
    if not (path.is_file() and (noted == url or (noted is None and is_checked))):
        is_certain = fetch(url, path, _progress(path.name, screen), is_checked=is_checked)
        write_json(note_beside(path), {"url": url, "end_is_certain": is_certain})
    return path


def _file(role: str, spec: DownloadSpec) -> File:
    work, is_checked = spec["work"], role == "graph" and spec["has_digest"]
    source = work["sources"][role]
    path = obtain(
        source, work["folder"], work["mirror"], is_checked=is_checked, screen=spec.get("screen")
    )
    stat, downloaded = path.stat(), local_file(source, work["mirror"]) is None
    file = hashed(role, path) | {"url": source.get("url"), "downloaded": downloaded}
    file |= {"bytes": stat.st_size, "modified_ns": stat.st_mtime_ns}
    if downloaded:
        file["end_is_certain"] = read_note(path).get("end_is_certain", True)
    return file


def _unwind_on_signals() -> None:
    """Turn SIGTERM and SIGHUP into exceptions, so that a part that cannot be resumed is removed."""
    for number in (signal.SIGTERM, signal.SIGHUP):
        if signal.getsignal(number) == signal.SIG_DFL:
            signal.signal(number, lambda number, _: sys.exit(128 + number))


def run(spec: DownloadSpec, output: str) -> None:
    files, record = [], Record()
    _unwind_on_signals()
    try:
        if why := spec.get("left_out"):
            record = {"status": NOT_RUN, "message": why}
        else:
            files = [_file(role, spec) for role in spec["work"]["sources"]]
    except NotMirrored as error:
        record = {"status": NOT_RUN, "message": str(error)}
    except Exception as error:
        record = fault(error)
    write_record(
        output, record | {"provenance": provenance(files, {}), "basis": dependencies(spec)}
    )
