"""The bytes behind a path: decompressed, and taken out of their archive."""

import bz2
import gzip
import hashlib
import io
import lzma
import math
import sys
import tarfile
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, Any, NamedTuple

from motifcut.graph.limits import MOST_PACKINGS, check_unpacked
from motifcut.runtime.budget import check_time, reserve
from motifcut.runtime.errors import (
    InputError,
    LimitError,
    MotifcutError,
    one_line,
    require,
    suggestion,
)
from motifcut.runtime.files import PathLike

_COMPRESSED: dict[bytes, Callable[..., Any]] = {
    b"\x1f\x8b": gzip.open,
    b"\xfd7zXZ\x00": lzma.open,
    **{b"BZh%d1AY&SY" % level: bz2.open for level in range(1, 10)},
}
_PACKING_SUFFIXES = {".gz", ".bz2", ".xz"}


class Member(NamedTuple):
    open: Callable[[], Any]
    size: int
    packed: int


class Block(NamedTuple):
    """Whole lines of a text."""

    data: bytes
    lines_before: int = 0


class TooLarge(Exception):
    """The content is larger than the caller wants to hold at once."""


@dataclass(frozen=True)
class Source:
    """A file's content. An archive has `members`, which are only ever read into memory."""

    name: str
    data: bytes
    sha256: str
    #: The size of the outermost file.
    packed: int
    members: dict[str, Member] = field(default_factory=dict)
    depth: int = 0
    #: The sheet or matrix that the user named.
    part: str | None = None
    #: For a large text, `data` is only its first block, and this gives the others once.
    rest: Iterator[Block] | None = None
    #: For such a text, this gives all of its blocks anew.
    reread: Callable[[], Iterator[Block]] | None = None
    #: Unpacking more bytes than this raises `TooLarge`.
    most: float = math.inf

    @property
    def suffix(self) -> str:
        """The last suffix of the name that says something other than how it was packed."""
        suffixes = [suffix.lower() for suffix in PurePosixPath(self.name).suffixes]
        return next(
            (suffix for suffix in reversed(suffixes) if suffix not in _PACKING_SUFFIXES), ""
        )

    def open_member(self, member: str) -> "Source":
        entry = self.members[member]
        if entry.size > self.most:
            raise TooLarge
        check_unpacked(entry.size, min(entry.packed, self.packed), self.name)
        with damage_reported(self.name):
            data = _read_all(entry.open(), self.name, lambda: self.packed)
        return _unpack(
            f"{self.name}/{member}", data, self.sha256, self.packed, self.depth + 1, self.most
        )

    def check_whole(self) -> None:
        """Call before another library unpacks the archive."""
        check_unpacked(sum(member.size for member in self.members.values()), self.packed, self.name)

    def matching(self, pattern: str) -> list[str]:
        return matching(list(self.members), pattern)

    def choose_member(self, pattern: str | None, rank: Callable[[str], int]) -> "Source":
        return self.open_member(member_named(self.name, list(self.members), pattern, rank))


def matching(names: list[str], pattern: str) -> list[str]:
    return [
        name
        for name in names
        if name == pattern or (pattern.strip("./") and PurePosixPath(name).match(pattern))
    ]


def member_named(
    archive: str, names: list[str], pattern: str | None, rank: Callable[[str], int]
) -> str:
    """The member that the user named, or else the only one of the highest rank."""
    require(names, f"{archive}: the archive holds no file")
    if pattern:
        found = matching(names, pattern)
        require(found, f"{archive} has no member {pattern!r}{suggestion(pattern, names)}")
    else:
        found = [name for name in names if not _is_readme(name)] or names
        best = max(map(rank, found))
        found = [name for name in found if rank(name) == best]
    if len(found) > 1:
        listed = ", ".join(found[:5]) + (", …" if len(found) > 5 else "")
        raise InputError(f"{archive} holds several files ({listed}); choose with --member")
    return found[0]


def decompressor(head: bytes) -> Callable[..., Any] | None:
    return next((opener for magic, opener in _COMPRESSED.items() if head.startswith(magic)), None)


def is_zip(head: bytes) -> bool:
    return head.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def is_tar(head: bytes) -> bool:
    return head[257:263] in (b"ustar\0", b"ustar ")


def _is_readme(name: str) -> bool:
    return PurePosixPath(name).name.lower().startswith(("readme", "licen", "meta."))


def is_clutter(name: str) -> bool:
    return name.startswith("__MACOSX/") or PurePosixPath(name).name.startswith(".")


def load(path: PathLike, most: float = math.inf) -> Source:
    """Read a file, or standard input for `-`. `most` holds only for what can be read again."""
    standard_input = str(path) == "-"
    try:
        most = math.inf if standard_input or not Path(path).is_file() else most
        if not standard_input:
            if Path(path).stat().st_size > most:
                raise TooLarge
            reserve(Path(path).stat().st_size, f"reading {path}")
        data = sys.stdin.buffer.read() if standard_input else Path(path).read_bytes()
    except OSError as error:
        raise InputError(f"cannot read {path}: {one_line(error)}") from None
    name = "standard input" if standard_input else str(path)
    return _unpack(name, data, hashlib.sha256(data).hexdigest(), len(data), 0, most)


@contextmanager
def damage_reported(name: str, *ours: type[Exception]) -> Iterator[None]:
    """Around another library's reading: each raises a dozen kinds of error on a damaged file."""
    passed_on: tuple[type[BaseException], ...] = (MotifcutError, MemoryError, TooLarge, *ours)
    try:
        yield
    except passed_on:
        raise
    except EOFError:
        raise InputError(f"{name}: the file is cut off in the middle of its packed data") from None
    except Exception as error:
        raise InputError(f"{name}: the file is cut off or damaged ({one_line(error)})") from None


def _read_all(
    stream: IO[bytes], name: str, consumed: Callable[[], int], most: float = math.inf
) -> bytes:
    data = io.BytesIO()
    while block := stream.read(2**24):
        data.write(block)
        if data.tell() > most:
            raise TooLarge
        check_time()
        check_unpacked(data.tell(), consumed(), name)
    return data.getvalue()


def _unpack(name: str, data: bytes, sha256: str, packed: int, depth: int, most: float) -> Source:
    require(data, f"{name}: the file is empty")
    if depth > MOST_PACKINGS:
        raise LimitError(f"{name}: packed more than the limit of {MOST_PACKINGS} times over")
    opener = decompressor(data)
    with damage_reported(name):
        if opener:
            raw = io.BytesIO(data)
            data = _read_all(opener(raw), name, lambda: min(raw.tell(), packed), most)
            return _unpack(name, data, sha256, packed, depth + 1, most)
        members = _members(data)
    if members is None:
        return Source(name, data, sha256, packed, depth=depth)
    members = {member: opener for member, opener in members.items() if not is_clutter(member)}
    require(members, f"{name}: the archive holds no file")
    return Source(name, data, sha256, packed, members, depth, most=most)


def _members(data: bytes) -> dict[str, Member] | None:
    if is_zip(data):
        folder = zipfile.ZipFile(io.BytesIO(data))
        files = [entry for entry in folder.infolist() if not entry.is_dir()]
        return {
            entry.filename: Member(
                partial(folder.open, entry), entry.file_size, entry.compress_size
            )
            for entry in files
        }
    if is_tar(data):
        tape = tarfile.open(fileobj=io.BytesIO(data))  # noqa: SIM115
        return {
            entry.name: Member(partial(tape.extractfile, entry), entry.size, len(data))
            for entry in tape
            if entry.isfile()
        }
    return None
