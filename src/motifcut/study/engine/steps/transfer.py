"""Download one file. A transfer that is cut goes on where it stopped, in this run or a later one.

The bytes so far are in `NAME.part`, and a note beside it has their address and the server's
validator. Without a validator there is no telling that the file is still the same, so such a part
is removed.
"""

import re
import time
import zlib
from collections.abc import Callable
from contextlib import suppress
from email.utils import mktime_tz, parsedate_tz
from pathlib import Path
from typing import Any, NoReturn

import requests
import urllib3

from motifcut.runtime.errors import InputError, one_line
from motifcut.runtime.files import atomic_file, file_sha256, write_json
from motifcut.runtime.version import __version__
from motifcut.study.engine.records import read_record

#: Tries in a row that bring nothing new.
ATTEMPTS = 4
STALL_SECONDS = 60.0
FIRST_PAUSE_SECONDS = 1.0
#: A server that asks for a longer wait is left until the next run.
LONGEST_WAIT_SECONDS = 300.0
#: With 202, a server says that it is still preparing the file.
_WORTH_RETRYING = (202, 408, 416, 425, 429, *range(500, 600))
#: After these our bytes belong to no file. After any other refusal they may yet be of use.
_GONE = (404, 410, 416)
#: These formats mark their own end, so reading them shows a cut.
_PACKED = (b"\x1f\x8b", b"BZh", b"PK\x03\x04", b"\xfd7zXZ")
#: Is told the bytes so far, and the file's length if that is known.
Progress = Callable[[int, int | None], None]


class Unavailable(InputError):
    """The file cannot be had now."""


class _Retry(Exception):
    """A fault that may pass. Its text is the cause."""

    def __init__(self, cause: str, wait: float = 0) -> None:
        super().__init__(cause)
        #: The seconds for which the server asks to be left alone.
        self.wait = wait


def note_beside(path: Path) -> Path:
    return path.with_name(f".{path.name}.json")


def read_note(path: Path) -> dict[str, Any]:
    return dict(read_record(note_beside(path)))


def _validator(response: requests.Response) -> str | None:
    """The header that identifies this version of the file. A weak ETag does not, and is ignored."""
    tag = response.headers.get("ETag", "W/")
    return response.headers.get("Last-Modified") if tag.startswith("W/") else tag


def _encoding(response: requests.Response) -> str:
    return response.headers.get("Content-Encoding", "").strip().lower().replace("identity", "")


def _asked_wait(response: requests.Response) -> float | None:
    """`Retry-After` in seconds. A date is held against the server's clock, as ours may differ."""
    asked = response.headers.get("Retry-After", "").strip()
    if re.fullmatch(r"[0-9]+(\.[0-9]+)?", asked):
        return float(asked)
    then, now = parsedate_tz(asked), parsedate_tz(response.headers.get("Date", ""))
    with suppress(ValueError, OverflowError):
        if then:
            return max(mktime_tz(then) - (mktime_tz(now) if now else time.time()), 0)
    return None


class _Part:
    def __init__(self, url: str, target: Path) -> None:
        self.url, self.path = url, target.with_name(f"{target.name}.part")
        self.note = read_note(self.path)
        #: Where the last range ended, if it came without the file's length.
        self._range_end: int | None = None
        if not self.can_resume:
            self.remove()

    @property
    def can_resume(self) -> bool:
        return bool(self.note.get("url") == self.url and self.note.get("validator") and self.size)

    @property
    def size(self) -> int:
        return self.path.stat().st_size if self.path.is_file() else 0

    def remove(self) -> None:
        self.note, self._range_end = {}, None
        with suppress(OSError):
            self.path.unlink(missing_ok=True)
            note_beside(self.path).unlink(missing_ok=True)

    def _give_up_or_retry(self, response: requests.Response) -> NoReturn:
        status, wait = response.status_code, _asked_wait(response)
        cause = f"HTTP {status} {response.reason}".strip()
        if status in _GONE:
            self.remove()
        if wait and wait > LONGEST_WAIT_SECONDS:
            span = f"{wait / 60:,.0f} minutes" if wait < 7200 else f"{wait / 3600:,.0f} hours"
            raise self.unavailable(f"{cause}; the server says to come back in {span}")
        if status in _WORTH_RETRYING or wait is not None:
            raise _Retry(cause, wait or 0)
        raise self.unavailable(cause)

    def unavailable(self, cause: str) -> Unavailable:
        kept = f"; the next run goes on from byte {self.size:,}" * self.can_resume
        return Unavailable(f"cannot download {self.url}: {cause}{kept}")

    def _begin(self, response: requests.Response) -> None:
        """Check that a reply goes on from our bytes, or else start again with it."""
        if response.status_code == 206:
            header = response.headers.get("Content-Range", "")
            span = re.fullmatch(r"bytes (\d+)-(\d+)/(?:(\d+)|\*)", header)
            total = int(span[3]) if span and span[3] else self.note.get("length")
            if not (
                self.can_resume
                and _validator(response) in (None, self.note["validator"])
                and _encoding(response) == self.note.get("encoding", _encoding(response))
                and span
                and int(span[1]) == self.size
                and self.note["length"] in (None, total)
            ):
                self.remove()
                raise _Retry("the file changed on the server")
            self.note["length"] = total
            self._range_end = int(span[2]) + 1 if total is None else None
            return
        self.remove()
        length = response.headers.get("Content-Length", "")
        self.note = {"url": self.url, "validator": _validator(response)}
        self.note["encoding"] = _encoding(response)
        self.note["length"] = int(length) if length.isdigit() else None
        write_json(note_beside(self.path), self.note)

    def _refuse_a_page(self, start: bytes) -> None:
        if start.lstrip()[:14].lower().startswith((b"<!doctype html", b"<html")):
            self.remove()
            raise InputError(f"{self.url} gave an HTML page in place of data")

    def _copy(self, response: requests.Response, progress: Progress) -> None:
        with self.path.open("ab") as file:
            # `read1` gives what has arrived, so that a cut loses none of it.
            while block := response.raw.read1(2**20, decode_content=False):
                if not file.tell():
                    self._refuse_a_page(block)
                file.write(block)
                progress(file.tell(), self.note["length"])

    def _inflate(self) -> None:
        """Decode the whole part. Until now it was kept as sent, since ranges count those bytes."""
        with self.path.open("rb") as packed, atomic_file(self.path) as file:
            # The standard wraps the stream as zlib does, but some servers send it bare.
            head = packed.peek(2)[:2].ljust(2, b"\0")
            is_wrapped = head[0] & 15 == 8 and int.from_bytes(head, "big") % 31 == 0
            stream = zlib.decompressobj(zlib.MAX_WBITS if is_wrapped else -zlib.MAX_WBITS)
            with suppress(zlib.error):
                while block := packed.read(2**14):
                    plain = stream.decompress(block)
                    if not file.tell():
                        self._refuse_a_page(plain)
                    file.write(plain)
                if not stream.eof and self.note["length"] is None:
                    raise _Retry("the connection was cut")
            if not stream.eof:
                self.remove()
                raise _Retry("its deflate encoding is damaged")
            self.note = {}  # no range can go on from decoded bytes
            note_beside(self.path).unlink(missing_ok=True)

    def _receive(self, response: requests.Response, progress: Progress) -> bool:
        if response.status_code == 416 and self._range_end == self.size:
            return True
        if response.status_code not in (200, 206):
            self._give_up_or_retry(response)
        self._begin(response)
        before = self.size
        self._copy(response, progress)
        if self.note["length"] not in (None, self.size):
            raise _Retry("the connection was cut")
        if self._range_end is not None:
            # A range may stop short of the file's end, so ask until there is nothing more.
            if not before == self.size == self._range_end:
                raise _Retry("the connection was cut")
            return True
        is_chunked = "chunked" in response.headers.get("Transfer-Encoding", "").lower()
        return is_chunked or self.note["length"] is not None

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
                is_marked = self._receive(response, progress)
            if self.note.get("encoding") == "deflate":
                self._inflate()
                return True
        except (requests.RequestException, urllib3.exceptions.HTTPError) as error:
            if isinstance(error, urllib3.exceptions.ProtocolError):
                raise _Retry("the connection was cut") from None
            stalled = isinstance(error, requests.Timeout) or "timed out" in str(error)
            raise _Retry("the server stopped answering" if stalled else one_line(error)) from None
        except OSError as error:
            raise InputError(f"cannot write {self.path}: {one_line(error)}") from None
        return is_marked

    def is_packed(self) -> bool:
        with self.path.open("rb") as file:
            return file.read(6).startswith(_PACKED)

    def ends_a_line(self) -> bool:
        with self.path.open("rb") as file:
            file.seek(max(self.size - 2, 0))
            return file.read().rstrip(b"\0").endswith((b"\n", b"\r", b">", b"]"))


def _complete(part: _Part, progress: Progress, *, is_checked: bool) -> bool:
    earlier, furthest, fruitless, cause = None, part.size, 0, ""
    wait = 0.0
    while fruitless < ATTEMPTS:
        time.sleep(max(wait, FIRST_PAUSE_SECONDS * (2**fruitless - 1)))
        wait = 0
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
            cause, wait = str(fault), fault.wait
        has_gained = part.can_resume and part.size > furthest
        furthest, fruitless = max(furthest, part.size), 0 if has_gained else fruitless + 1
    raise part.unavailable(cause)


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
