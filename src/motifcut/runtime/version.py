"""The release number, and digests that tell one state of the code from another."""

import hashlib
import re
from functools import cache
from pathlib import Path

__version__ = "0.1.0"

PACKAGE = Path(__file__).resolve().parent.parent
_IMPORT = re.compile(r"^ *from (motifcut[\w.]*) import (\([^)]*|.*)", re.MULTILINE)


@cache
def _text(path: Path) -> str:
    return path.read_text(encoding="utf-8")


def _digest(paths: set[Path]) -> str:
    digest = hashlib.sha256()
    for path in sorted(paths):
        digest.update(f"{path.relative_to(PACKAGE).as_posix()}\0{_text(path)}\0".encode())
    return digest.hexdigest()[:16]


@cache
def source_digest() -> str:
    """Digest of the whole package."""
    return _digest(set(PACKAGE.rglob("*.py")))


@cache
def module_digest(path: Path) -> str:
    """Digest of one module and of every module of ours that it imports, at any depth."""
    seen, pending = set(), [path]
    while pending:
        current = pending.pop()
        if current not in seen and current.is_file():
            seen.add(current)
            for source, names in _IMPORT.findall(_text(current)):
                stem = PACKAGE.joinpath(*source.split(".")[1:])
                pending.append(stem.with_suffix(".py"))
                if stem.is_dir():  # from package import module
                    inner = ("__init__", *re.findall(r"\w+", names))
                    pending += [stem / f"{name}.py" for name in inner]
    return _digest(seen)
