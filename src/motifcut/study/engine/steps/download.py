"""Get a dataset's files: from the user's disk, a mirror folder, or the network."""

import time
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import requests

from motifcut.results.provenance import provenance
from motifcut.runtime.errors import InputError, one_line, require
from motifcut.runtime.files import atomic_file, file_sha256, write_json
from motifcut.runtime.version import __version__
from motifcut.study.engine.basis import basis
from motifcut.study.engine.records import NOT_RUN, hashed, read_record, write_record
from motifcut.study.engine.sources import file_name, local_file
from motifcut.study.engine.steps.supervisor import fault

ATTEMPTS = 4
STALL_SECONDS = 60.0
FIRST_PAUSE_SECONDS = 1.0
_WORTH_RETRYING = (408, 425, 429, 500, 502, 503, 504)
#: These formats mark their own end, so reading them shows a cut.
_PACKED = (b"\x1f\x8b", b"BZh", b"PK\x03\x04", b"\xfd7zXZ")


class Unavailable(InputError):
    """The file cannot be had now."""


class NotMirrored(Unavailable):
    """A mirror may hold only some of the datasets, so this does not fail the workflow."""


def _transfer(url: str, target: Path) -> bool:
    """Whether the server marked the file's end. If not, a cut looks like the end."""
    # Some hosts refuse the default user agent, and none should repack a file on the way.
    headers = {"User-Agent": f"motifcut/{__version__}", "Accept-Encoding": "identity"}
    with requests.get(url, headers=headers, stream=True, timeout=STALL_SECONDS) as response:
        response.raise_for_status()
        failure = None
        try:
            with atomic_file(target) as file:
                try:
                    for block in response.iter_content(2**20):
                        page = block.lstrip()[:14].lower().startswith((b"<!doctype html", b"<html"))
                        require(
                            file.tell() or not page, f"{url} gave an HTML page in place of data"
                        )
                        file.write(block)
                except requests.RequestException as error:  # an OSError, but none of the disk's
                    failure = error
                    raise
        except InputError as error:
            raise failure or error from None
        chunked = "chunked" in response.headers.get("Transfer-Encoding", "").lower()
        return chunked or "Content-Length" in response.headers


def _is_packed(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(6).startswith(_PACKED)


def _ends_a_line(path: Path) -> bool:
    with path.open("rb") as file:
        file.seek(max(path.stat().st_size - 2, 0))
        return file.read().rstrip(b"\0").endswith((b"\n", b"\r", b">", b"]"))


def fetch(url: str, target: Path, *, is_checked: bool) -> bool:
    """Download a file, and try again after a passing fault. Returns whether its end is certain.

    Plain text of unknown length, with no check of its content to come, must arrive twice alike.
    """
    earlier = None
    for attempt in range(ATTEMPTS):
        time.sleep(FIRST_PAUSE_SECONDS * (2**attempt - 1))
        try:
            if _transfer(url, target) or _is_packed(target) or is_checked:
                return True
            if _ends_a_line(target) and file_sha256(target) == earlier:
                return False
            earlier = file_sha256(target)
            cause = (
                "the server gives no length, and the file seems cut short; "
                "its `digest` in the config would settle it"
            )
        except requests.HTTPError as error:
            assert error.response is not None
            cause = f"HTTP {error.response.status_code} {error.response.reason}"
            if error.response.status_code not in _WORTH_RETRYING:
                break
        except requests.exceptions.ChunkedEncodingError:
            cause = "the connection was cut"
        except requests.RequestException as error:
            stalled = isinstance(error, requests.Timeout) or "timed out" in str(error)
            cause = "the server stopped answering" if stalled else one_line(error)
    target.unlink(missing_ok=True)
    raise Unavailable(f"cannot download {url}: {cause}")


def _note_beside(path: Path) -> Path:
    """Says where a download came from. It is written last, so a file without one is not trusted."""
    return path.with_name(f".{path.name}.json")


def obtain(
    source: Mapping[str, str], folder: str, mirror: str | None, *, is_checked: bool = True
) -> Path:
    if path := local_file(source, mirror):
        if path.is_file():
            return path
        if "path" in source:
            raise InputError(f"there is no file {path}")
        # Tables quote this, and must not depend on where the mirror lies.
        raise NotMirrored(f"the mirror has no file {path.name}")
    path = Path(folder, file_name(source["url"]))
    noted = read_record(_note_beside(path)).get("url")
    if not (path.is_file() and (noted == source["url"] or (noted is None and is_checked))):
        _note_beside(path).unlink(missing_ok=True)
        is_certain = fetch(source["url"], path, is_checked=is_checked)
        write_json(_note_beside(path), {"url": source["url"], "end_is_certain": is_certain})
    return path


def run(spec: Mapping[str, Any], output: str) -> None:
    work, files, record = spec["work"], [], {}
    try:
        for role, source in work["sources"].items():
            is_checked = role == "graph" and spec["has_digest"]
            path = obtain(source, work["folder"], work["mirror"], is_checked=is_checked)
            downloaded = local_file(source, work["mirror"]) is None
            stat = path.stat()
            file = {"url": source.get("url"), "downloaded": downloaded}
            file |= {"bytes": stat.st_size, "modified_ns": stat.st_mtime_ns}
            if downloaded:
                file["end_is_certain"] = read_record(_note_beside(path)).get("end_is_certain", True)
            files.append(hashed(role, path) | file)
    except NotMirrored as error:
        record = {"status": NOT_RUN, "message": str(error)}
    except Exception as error:
        record = fault(error)
    write_record(output, record | {"provenance": provenance(files, {}), "basis": basis(spec)})
