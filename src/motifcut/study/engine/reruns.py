"""Tell Snakemake which steps must run again.

Every step has one more input: a marker that each run writes anew. While a step's record is up to
date, the marker is `ancient`, and Snakemake ignores it. Otherwise it counts as a changed input.
This works for any target, and a dry run leaves every result as it is.
"""

import secrets
from pathlib import Path
from typing import Any

from snakemake.io import ancient, local

from motifcut.runtime.files import file_sha256
from motifcut.runtime.locks import FOLDER
from motifcut.study.engine.basis import why_stale
from motifcut.study.engine.records import DONE, NOT_RUN, Record, read_record
from motifcut.study.engine.sources import local_file
from motifcut.study.engine.specs import Spec

MARKER = FOLDER / "out-of-date"


def renew_marker() -> None:
    """Write the marker with new content, since Snakemake compares small files by checksum."""
    MARKER.write_text(f"A step is out of date if this is its changed input. {secrets.token_hex(8)}")


def _has_changed(file: Record) -> bool:
    """Whether an input differs from its record. Snakemake misses an older replacement."""
    try:
        stat = Path(file["path"]).stat()
        same_stat = (stat.st_size, stat.st_mtime_ns) == (file["bytes"], file["modified_ns"])
        return not same_stat and file_sha256(file["path"]) != file["sha256"]
    except OSError:
        return True


def why_fetch_again(record: Record, spec: Spec, *, is_stored: bool) -> str | None:
    """The reason to run a download step again, if there is one.

    A downloaded file may be deleted once its graph is stored. A user's file or a mirror's must
    still be there.
    """
    work = spec["work"]
    if spec["left_out"]:
        return None
    if record["status"] == NOT_RUN:
        paths = (local_file(source, work["mirror"]) for source in work["sources"].values())
        return "its files have appeared" if all(path and path.is_file() for path in paths) else None
    for file in record["provenance"]["inputs"]:
        if not (file["downloaded"] and is_stored) and _has_changed(file):
            return f"{file['path']} has changed"
    return None


class Reruns:
    def __init__(self, *, is_planning: bool, same_libraries: bool) -> None:
        #: False in a cluster's job, which Snakemake runs without asking why.
        self._is_planning, self._same_libraries = is_planning, same_libraries
        #: For each record that the targets need: why it must be made again, or None.
        self.reasons: dict[str, str | None] = {}

    def reason(self, record: Record, spec: Spec) -> str | None:
        return why_stale(record, spec, same_libraries=self._same_libraries)

    def marker(self, path: str, spec: Spec, graph: tuple[str, Spec] | None = None) -> Any:
        """The marker as a step's input. For a download, `graph` is its graph's record and spec."""
        if self._is_planning and path not in self.reasons:
            record = read_record(path)
            reason = self.reason(record, spec)
            if graph and not reason:
                stored = read_record(graph[0])
                is_stored = stored["status"] == DONE and not self.reason(stored, graph[1])
                reason = why_fetch_again(record, spec, is_stored=is_stored)
            self.reasons[path] = reason
        marker = local(str(MARKER))  # which a module's prefix leaves alone
        return marker if self.reasons.get(path) else ancient(marker)
