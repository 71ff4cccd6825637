"""A large text file as blocks of whole lines, unpacked on the way, so that it is never all held."""

import io
import tarfile
import zipfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from motifcut.graph.limits import MOST_PACKINGS, check_expansion, check_lines
from motifcut.io.source import (
    Block,
    Source,
    damage_reported,
    decompressor,
    is_clutter,
    is_tar,
    is_zip,
    matching,
    member_named,
)
from motifcut.io.tables.scan import count_lines
from motifcut.runtime.budget import check_time
from motifcut.runtime.files import PathLike, file_sha256

BLOCK_BYTES = 2**23


class NotStreamable(Exception):
    """The file needs the reader that holds all of it."""


def _decompressed(file: Any) -> Any:
    for _ in range(MOST_PACKINGS):
        if not (opener := decompressor(file.peek(16))):
            return file
        file = io.BufferedReader(opener(file), 2**16)
    raise NotStreamable


def _tar_files(file: Any) -> Iterator[tuple[str, Callable[[], Any]]]:
    with tarfile.open(fileobj=file, mode="r|", bufsize=2**16) as tape:
        for entry in tape:
            if entry.isfile() and not is_clutter(entry.name):
                yield entry.name, lambda entry=entry: tape.extractfile(entry)  # type: ignore[misc]


def _tar_member(
    raw: Any, pattern: str | None, choose: Callable[[list[str]], str]
) -> Iterator[tuple[str, Any]]:
    """Yields once. A tar has no index, so without a pattern it is first read through for names."""
    wanted = None
    if not pattern:
        raw.seek(0)
        wanted = choose([name for name, _ in _tar_files(_decompressed(raw))])
    raw.seek(0)
    names, file = [], _decompressed(raw)
    for name, extract in _tar_files(file):
        if not wanted and pattern and matching([name], pattern):
            wanted = name
        if name == wanted and name not in names:
            yield name, extract()
        names.append(name)
    choose(names)  # which refuses a pattern that matches none or several
    while file.read(BLOCK_BYTES):  # a packing's checksum is at its very end
        pass


def _content(
    raw: Any, name: str, pattern: str | None, rank: Callable[[str], int]
) -> Iterator[tuple[str, Any]]:
    """Yields the name and the file of the text once. Going on checks the rest of its archive."""

    def choose(names: list[str]) -> str:
        if any(
            member.endswith((".cites", ".cites.tab", ".npy", "workbook.xml", "content.xml"))
            for member in names
        ):
            raise NotStreamable  # the archive is one document
        return member_named(name, names, pattern, rank)

    if is_zip(raw.peek(4)):
        with zipfile.ZipFile(raw) as archive:
            files = [entry.filename for entry in archive.infolist() if not entry.is_dir()]
            member = choose([file for file in files if not is_clutter(file)])
            yield f"{name}/{member}", _decompressed(io.BufferedReader(archive.open(member)))
    elif is_tar((file := _decompressed(raw)).peek(512)):
        for member, content in _tar_member(raw, pattern, choose):
            yield f"{name}/{member}", _decompressed(content)
    else:
        yield name, file


def _blocks(file: Any, name: str, consumed: Callable[[], int]) -> Iterator[Block]:
    size, lines, rest = 0, 0, b""
    while True:
        with damage_reported(name):
            fresh = file.read(BLOCK_BYTES)
        size += len(fresh)
        check_time()
        check_expansion(size, consumed(), name)
        data = rest + fresh
        # Odd encodings and line ends are for the one decoder, in `text.py`.
        if b"\0" in fresh or (fresh and b"\n" not in fresh and b"\r" in fresh):
            raise NotStreamable
        if not lines and b"\n" not in fresh and data.startswith((b"{", b"[")):
            raise NotStreamable  # JSON, which may be one line of any length
        check_lines(data, name, lines)
        end = data.rfind(b"\n") + 1 if fresh else len(data)
        data, rest = data[:end], data[end:]
        if data:
            _require_plain(data)
            yield Block(data, lines)
            lines += count_lines(np.frombuffer(data, np.uint8)) - 1
        if not fresh:
            return


def _require_plain(data: bytes) -> None:
    if data.endswith(b"\x1a") or (b"\r" in data and data.count(b"\r") != data.count(b"\r\n")):
        raise NotStreamable
    try:
        data.isascii() or data.decode()
    except UnicodeDecodeError:
        raise NotStreamable from None


def _all_blocks(path: PathLike, pattern: str | None, rank: Callable[[str], int]) -> Iterator[Block]:
    with Path(path).open("rb") as raw:
        contents = _content(raw, str(path), pattern, rank)
        with damage_reported(str(path), NotStreamable):
            name, file = next(contents)
        yield from _blocks(file, name, raw.tell)


@contextmanager
def streamed(path: PathLike, pattern: str | None, rank: Callable[[str], int]) -> Iterator[Source]:
    """A source whose `data` is the first block, and whose `rest` gives the others."""
    with ExitStack() as stack:
        raw, packed = stack.enter_context(Path(path).open("rb")), Path(path).stat().st_size
        contents = _content(raw, str(path), pattern, rank)
        with damage_reported(str(path), NotStreamable):
            name, file = next(contents)
        blocks = _blocks(file, name, raw.tell)
        first = next(blocks, None)
        if not first or is_tar(first.data) or is_zip(first.data):
            raise NotStreamable
        reread = partial(_all_blocks, path, pattern, rank)
        yield Source(name, first.data, file_sha256(path), packed, rest=blocks, reread=reread)
        with damage_reported(str(path), NotStreamable):
            next(contents, None)
