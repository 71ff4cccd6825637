"""Download one file. A transfer that is cut goes on where it stopped, in this run or a later one.

The bytes so far are in `NAME.part`, and a note beside it has their address and the server's
validator. Without a validator there is no telling that the file is still the same, so such a part
is removed.
"""

import re
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import requests
import urllib3

from motifcut.runtime.errors import InputError, one_line, require
from motifcut.runtime.files import file_sha256, write_json
from motifcut.runtime.version import __version__
from motifcut.study.engine.records import Record, read_record

#: Tries in a row that bring nothing new.
ATTEMPTS = 4
STALL_SECONDS = 60.0
FIRST_PAUSE_SECONDS = 1.0
_WORTH_RETRYING = (408, 425, 429, 500, 502, 503, 504)
#: These formats mark their own end, so reading them shows a cut.
_PACKED = (b"\x1f\x8b", b"BZh", b"PK\x03\x04", b"\xfd7zXZ")
#: Is told the bytes so far, and the file's length if that is known.
Progress = Callable[[int, int | None], None]


class Unavailable(InputError):
    """The file cannot be had now."""


class _Retry(Exception):
    """A fault that may pass. Its text is the cause."""


def note_beside(path: Path) -> Path:
    return path.with_name(f".{path.name}.json")


def _validator(response: requests.Response) -> str | None:
    """The header that identifies this version of the file. A weak ETag does not, and is ignored."""
    tag = response.headers.get("ETag", "W/")
    return response.headers.get("Last-Modified") if tag.startswith("W/") else tag


class _Part:
    def __init__(self, url: str, target: Path) -> None:
        self.url, self.path = url, target.with_name(f"{target.name}.part")
        self.note: Record = read_record(note_beside(self.path))
        if not self.can_resume:
            self.remove()

    @property
    def can_resume(self) -> bool:
        return bool(self.note.get("url") == self.url and self.note.get("validator") and self.size)

    @property
    def size(self) -> int:
        return self.path.stat().st_size if self.path.is_file() else 0

    def remove(self) -> None:
        self.note = {}
        with suppress(OSError):
            self.path.unlink(missing_ok=True)
            note_beside(self.path).unlink(missing_ok=True)

    def _begin(self, response: requests.Response) -> None:
        """Check that a reply goes on from our bytes, or else start again with it."""
        if response.status_code == 206:
            span = re.fullmatch(r"bytes (\d+)-\d+/(\d+)", response.headers.get("Content-Range", ""))
            is_same = self.can_resume and _validator(response) in (None, self.note["validator"])
            if not (
                is_same
                and span
                and int(span[1]) == self.size
                and self.note["length"] in (None, int(span[2]))
            ):
                self.remove()
                raise _Retry("the file changed on the server")
            self.note["length"] = int(span[2])
            return
        self.remove()
        length = response.headers.get("Content-Length", "")
        self.note = {"url": self.url, "validator": _validator(response)}
        self.note["length"] = int(length) if length.isdigit() else None
        write_json(note_beside(self.path), self.note)

    def _copy(self, response: requests.Response, progress: Progress) -> None:
        with self.path.open("ab") as file:
            # `read1` gives what has arrived, so that a cut loses none of it.
            while block := response.raw.read1(2**20, decode_content=False):
                is_page = block.lstrip()[:14].lower().startswith((b"<!doctype html", b"<html"))
                require(
                    file.tell() or not is_page, f"{self.url} gave an HTML page in place of data"
                )
                file.write(block)
                progress(file.tell(), self.note["length"])

    def extend(self, progress: Progress) -> bool:
        """One request. Returns whether the server marked the end; if not, a cut looks like it."""
        # Some hosts refuse the default user agent, and none should repack a file on the way.
        headers = {"User-Agent": f"motifcut/{__version__}", "Accept-Encoding": "identity"}
        if self.can_resume:
            headers |= {"Range": f"bytes={self.size}-", "If-Range": self.note["validator"]}
        try:
            with requests.get(
                self.url, headers=headers, stream=True, timeout=STALL_SECONDS
            ) as response:
                cause = f"HTTP {response.status_code} {response.reason}"
                if response.status_code in _WORTH_RETRYING:
                    raise _Retry(cause)
                if not response.ok:
                    self.remove()
                    if response.status_code == 416:
                        raise _Retry(cause)
                    raise Unavailable(f"cannot download {self.url}: {cause}")
                self._begin(response)
                self._copy(response, progress)
        except (requests.RequestException, urllib3.exceptions.HTTPError) as error:
            if isinstance(error, urllib3.exceptions.ProtocolError):
                raise _Retry("the connection was cut") from None
            stalled = isinstance(error, requests.Timeout) or "timed out" in str(error)
            raise _Retry("the server stopped answering" if stalled else one_line(error)) from None
        except OSError as error:
            raise InputError(f"cannot write {self.path}: {one_line(error)}") from None
        if self.note["length"] not in (None, self.size):
            raise _Retry("the connection was cut")
        is_chunked = "chunked" in response.headers.get("Transfer-Encoding", "").lower()
        return is_chunked or self.note["length"] is not None

    def is_packed(self) -> bool:
        with self.path.open("rb") as file:
            return file.read(6).startswith(_PACKED)

    def ends_a_line(self) -> bool:
        with self.path.open("rb") as file:
            file.seek(max(self.size - 2, 0))
            return file.read().rstrip(b"\0").endswith((b"\n", b"\r", b">", b"]"))


def _complete(part: _Part, progress: Progress, *, is_checked: bool) -> bool:
    earlier, furthest, fruitless, cause = None, part.size, 0, ""
    while fruitless < ATTEMPTS:
        time.sleep(FIRST_PAUSE_SECONDS * (2**fruitless - 1))
        try:
            if part.extend(progress) or part.is_packed() or is_checked:
                return True
            if part.ends_a_line() and file_sha256(part.path) == earlier:
                return False
            earlier = file_sha256(part.path)
            part.remove()
            cause = (
                "the server gives no length, and the file seems cut short; "
                "its `digest` in the config would settle it"
            )
        except _Retry as fault:
            cause = str(fault)
        has_gained = part.can_resume and part.size > furthest
        furthest, fruitless = max(furthest, part.size), 0 if has_gained else fruitless + 1
    kept = f"; the next run goes on from byte {part.size:,}" * part.can_resume
    raise Unavailable(f"cannot download {part.url}: {cause}{kept}")


def fetch(url: str, target: Path, progress: Progress, *, is_checked: bool) -> bool:
    """The target appears only when it is whole. Returns whether its end is certain.

    Plain text of unknown length, with no check of its content to come, must arrive twice alike.
    """
    for hidden in target.parent.glob(".*.partial"):  # as a killed writer leaves them
        hidden.unlink(missing_ok=True)
    part = _Part(url, target)
    try:
        is_certain = _complete(part, progress, is_checked=is_checked)
        part.path.replace(target)
    finally:
        if not part.can_resume:
            part.remove()
    return is_certain
