"""Files that appear whole or not at all, and their hashes."""

import hashlib
import json
import os
import secrets
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any, BinaryIO

from motifcut.runtime.errors import InputError, one_line

PathLike = str | os.PathLike[str]

_UNFINISHED: set[Path] = set()


@contextmanager
def atomic_file(path: PathLike) -> Iterator[BinaryIO]:
    """Write beside the target, and move the file into place once it is complete."""
    target = Path(path)
    try:
        if target.exists() and not (target.is_file() or target.is_dir()):
            with target.open("wb") as device:  # a pipe or a device must not be replaced
                yield device
        else:
            with _replacing(target.resolve()) as file:
                yield file
    except OSError as error:
        raise InputError(f"cannot write {path}: {one_line(error)}") from None


@contextmanager
def _replacing(target: Path) -> Iterator[BinaryIO]:
    target.parent.mkdir(parents=True, exist_ok=True)
    partial = target.with_name(f".{target.name[:80]}.{secrets.token_hex(4)}.partial")
    _UNFINISHED.add(partial)
    try:
        with partial.open("wb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)
        _UNFINISHED.discard(partial)


def discard_unfinished() -> None:
    """Remove partial files, for a process that must exit in the middle of its work."""
    for partial in list(_UNFINISHED):
        with suppress(OSError):
            partial.unlink()


def check_writable(path: PathLike) -> None:
    """Fail before the work, not after it, where the answer could not be saved."""
    target = Path(path).absolute()
    existing = next(place for place in (target, *target.parents) if place.exists())
    if target.is_dir():
        raise InputError(f"cannot write {path}: it is a folder")
    if existing != target and not existing.is_dir():
        raise InputError(f"cannot write {path}: {existing} is not a folder")
    if not os.access(existing, os.W_OK):
        raise InputError(f"cannot write {path}: permission denied")


def write_text(path: PathLike, text: str) -> None:
    with atomic_file(path) as file:
        file.write(text.encode())


def json_text(value: Any) -> str:
    """Strict JSON. Ids that JSON has no type for are written as their text."""
    return json.dumps(value, allow_nan=False, ensure_ascii=False, default=_plain) + "\n"


def _plain(value: Any) -> Any:
    return value.tolist() if hasattr(value, "tolist") else str(value)


def write_json(path: PathLike, value: Any) -> None:
    write_text(path, json_text(value))


def file_sha256(path: PathLike) -> str:
    with Path(path).open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


@cache
def cache_root() -> Path | None:
    """`MOTIFCUT_CACHE`, or else the first usual place that can be written."""
    if chosen := os.environ.get("MOTIFCUT_CACHE"):
        return Path(chosen).absolute()
    user_cache = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")  # noqa: PTH111
    for base in filter(None, (os.environ.get("NUMBA_CACHE_DIR"), user_cache)):
        with suppress(OSError):
            folder = Path(base, "motifcut").absolute()
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
            return folder
    return None
