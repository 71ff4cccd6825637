"""Hashes of our modules that ignore comments, docstrings and the texts that only users read."""

import ast
import hashlib
import json
import sys
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path

from motifcut.runtime.errors import InputError
from motifcut.runtime.files import cache_root, write_json
from motifcut.runtime.version import PACKAGE

#: In the lists of methods and models, the place of the argument that is only shown to users.
_SHOWN_TEXT = {"Method": 2, "Model": 2, "Option": 3}
_LISTS = ("method/registry.py", "generators/models.py")
_MOST_REMEMBERED = 4000


def short_hash(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:12]


def _behaviour(source: bytes, *, is_list: bool) -> str:
    tree = ast.parse(source)
    for node in ast.walk(tree):
        if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef):
            node.body = node.body[ast.get_docstring(node, clean=False) is not None :]
        elif is_list and isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
            place = _SHOWN_TEXT.get(node.func.id, len(node.args))
            node.args[place : place + 1] = []
    return short_hash(ast.dump(tree).encode())


@cache
def _memo() -> tuple[Path | None, dict[str, str]]:
    """Parsing all that a step loads takes longer than a small job, so the hashes are kept."""
    root = cache_root()
    path = root / f"modules-{sys.implementation.cache_tag}.json" if root else None
    with suppress(OSError, ValueError, TypeError):
        return path, dict(json.loads(path.read_bytes())) if path else {}
    return path, {}


@cache
def module_hash(name: str) -> str | None:
    """`name` is a path within the package. None if the module is gone or cannot be parsed."""
    try:
        source = (PACKAGE / name).read_bytes()
        known, key = _memo()[1], short_hash(source)
        if key not in known:
            known[key] = _behaviour(source, is_list=name in _LISTS)
        return known[key]
    except (OSError, SyntaxError):
        return None


def module_hashes(names: Iterable[str]) -> dict[str, str | None]:
    path, known = _memo()
    count = len(known)
    hashes = {name: module_hash(name) for name in names}
    if path and len(known) > count:
        with suppress(InputError):
            write_json(path, dict(list(known.items())[-_MOST_REMEMBERED:]))
    return hashes
