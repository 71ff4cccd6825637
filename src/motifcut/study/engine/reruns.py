"""Tell Snakemake which steps must run again.

Every step has one more input: a marker that each run writes anew. While a step's record is up to
date, the marker is `ancient`, and Snakemake ignores it. Otherwise it counts as a changed input.
This works for any target, and a dry run leaves every result as it is.

A finished step whose input is absent is never due, however old it is. It is `kept`.
"""

import secrets
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

from snakemake.io import ancient, local

from motifcut.runtime.errors import require
from motifcut.runtime.files import file_sha256
from motifcut.runtime.locks import FOLDER
from motifcut.study.engine import environments, inputs, specs
from motifcut.study.engine.capacity import Capacity
from motifcut.study.engine.dependencies import OTHER_SETTINGS, why_stale
from motifcut.study.engine.records import (
    DONE,
    FAILED_ATTEMPT,
    GRAPH_RECORD,
    NOT_RUN,
    STORE,
    File,
    Record,
    inputs_of,
    is_finished,
    read_record,
)
from motifcut.study.engine.sources import local_files, reads_alike
from motifcut.study.engine.spec_types import JobSpec, Spec

MARKER = FOLDER / "out-of-date"
#: Such a graph or environment is made again only for a job that has to run.
_CLEARED = "it was deleted"


def renew_marker() -> None:
    """Write the marker with new content, since Snakemake compares small files by checksum."""
    MARKER.write_text(f"A step is out of date if this is its changed input. {secrets.token_hex(8)}")


def _is_untouched(path: Path, file: File) -> bool:
    stat, noted = path.stat(), (file["path"], file["bytes"], file["modified_ns"])
    return (str(path), stat.st_size, stat.st_mtime_ns) == noted


class Reruns:
    def __init__(
        self,
        capacity: Callable[[], Capacity],
        is_made: Callable[[Path], bool],
        *,
        is_planning: bool,
        same_libraries: bool,
    ) -> None:
        #: `is_made` tells whether a rule of the user's own makes a file.
        self._capacity, self._is_made = capacity, is_made
        #: False in a cluster's job, which Snakemake runs without asking why.
        self._is_planning, self._same_libraries = is_planning, same_libraries
        #: For each record that the targets need: why it must be made again, or None.
        self.reasons: dict[str, str | None] = {}
        #: For each absent input, the out-of-date records that are kept for lack of it.
        self.kept: dict[str, set[str]] = {}
        #: The records of finished jobs that will not run again.
        self.standing: set[str] = set()
        self.why_store = cache(self._why_store)

    def marker(self, path: str, why: Callable[[], str | None]) -> Any:
        """The marker as the input of the step that writes the record at `path`."""
        if self._is_planning and path not in self.reasons:
            self.reasons[path] = why()
        marker = local(str(MARKER))  # which a module's prefix leaves alone
        return marker if self.reasons.get(path) else ancient(marker)

    def why_make(self, path: str, spec: Spec) -> str | None:
        return why_stale(read_record(path), spec, same_libraries=self._same_libraries)

    # Datasets

    def _files(self, name: str) -> dict[str, Path]:
        plan = self._capacity().plan
        return local_files(plan.catalogue.entry(name), plan.config["mirror"])

    def _absence(self, name: str) -> str | None:
        """Why a dataset cannot be read now."""
        path = self._capacity().lacking_file(name)
        why = path and not self._is_made(path) and f"there is no file {path}"
        return f"dataset {name}: {why}" if (why := why or self._capacity().left_out(name)) else None

    def _changed_file(self, name: str, record: Record) -> str | None:
        """By content, wherever the file is now. Snakemake would miss an older replacement."""
        download = read_record(self._capacity().plan.download_record(name))
        seen = inputs_of(download) + inputs_of(record)
        for file in inputs_of(record):
            path = self._files(name).get(file["role"], Path(file["path"]))
            if path.is_file():
                same = (other["sha256"] for other in seen if _is_untouched(path, other))
                if (next(same, None) or file_sha256(path)) != file["sha256"]:
                    return f"{path} has changed"
        return None

    def _why_store(self, name: str) -> str | None:
        plan, absence = self._capacity().plan, self._absence(name)
        folder, spec = Path(plan.graph_folder(name)), specs.graph_spec(self._capacity(), name)
        record = read_record(folder / GRAPH_RECORD)
        if record["status"] == DONE and absence:
            require(
                reads_alike(record["provenance"]["parameters"], spec["work"]["entry"]),
                f"its settings have changed, but it cannot be read again ({absence})",
            )
            self.kept.setdefault(absence, set())
            return "it failed" if (folder / FAILED_ATTEMPT).exists() else None
        if (folder / FAILED_ATTEMPT).exists():
            return "it failed"
        if reason := why_stale(record, spec, same_libraries=self._same_libraries):
            return reason
        if record["status"] == NOT_RUN:  # a path that leads nowhere is an error each time
            is_hopeless = spec["left_out"] or (absence and "url" in spec["work"]["entry"])
            return None if is_hopeless else "it may be at hand now"
        is_cleared = record["status"] == DONE and not (folder / STORE).exists()
        return self._changed_file(name, record) or (_CLEARED if is_cleared else None)

    def why_fetch(self, name: str) -> str | None:
        """A download's record also follows a file that has moved, which no other step need do."""
        if (reason := self.why_store(name)) or self._absence(name):
            return reason
        seen, paths = read_record(self._capacity().plan.download_record(name)), self._files(name)
        for file in inputs_of(seen):
            path = paths.get(file["role"])
            if path and path.is_file() and not _is_untouched(path, file):
                return f"{path} was moved or touched, but its content is the same"
        return None

    def is_graph_spared(self, name: str) -> bool:
        """Whether finished jobs can do without a graph whose store is gone."""
        if Path(self._capacity().plan.graph_folder(name), STORE).exists():
            return False
        return self.why_store(name) in (None, _CLEARED) or bool(self._absence(name))

    # Programs and jobs

    def why_build(self, path: str, spec: Spec) -> str | None:
        if reason := self.why_make(path, spec):
            return reason
        record = read_record(path)
        if not Path(record["place"]).exists():
            return _CLEARED
        is_same = environments.state(record["place"]) == record["state"]
        return None if is_same else f"{record['place']} has changed"

    def is_environment_spared(self, path: str, spec: Spec) -> bool:
        return self.why_build(path, spec) == _CLEARED

    def why_run(self, path: str, spec: JobSpec, graph: str | None) -> str | None:
        record, program = read_record(path), inputs.program_of(spec)
        reason = inputs.why_run_again(record, spec, same_libraries=self._same_libraries)
        is_built = program and any(map(self._is_made, program.named_paths()))
        if not is_finished(record):
            lacking = program and not is_built and program.lacking()
            require(not lacking, str(lacking))
            return reason
        absence = None if is_built else inputs.why_program_is_gone(record, spec)
        if graph and (spec["left_out"] or inputs.why_graph_is_unusable(spec["graph"] or "")):
            absence = absence or self._absence(graph)
        if absence or not reason:
            self.standing.add(path)
        if not absence:
            return reason
        require(
            not (reason or "").startswith(OTHER_SETTINGS),
            f"{reason}, but it cannot run again ({absence}); its result is kept",
        )
        self.kept.setdefault(absence, set()).update([path] if reason else [])
        return None
