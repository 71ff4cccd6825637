"""What a result rests on, and whether that still holds.

Snakemake does not see the modules that a step imports, and reading import statements would miss
those that are loaded by name. So each step notes in its record what it really loaded: our modules
and the libraries that compute. The next run holds that against the present state.
"""

import ast
import hashlib
import json
import sys
import time
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any

from motifcut.runtime.errors import LIMITS_REACHED
from motifcut.runtime.version import PACKAGE
from motifcut.study.engine.records import FAILED, MISSING, Record

#: Each library that can change a result, by the name under which it is imported.
_LIBRARIES = {
    "sklearn": "scikit-learn",
    "sknetwork": "scikit-network",
    **{name: name for name in ("numba", "llvmlite", "numpy", "scipy", "networkx", "pandas")},
    **{name: name for name in ("gensim", "igraph", "kahip", "mtkahypar", "openpyxl", "pyarrow")},
    **{name: name for name in ("matplotlib", "jinja2")},
}
#: In the lists of methods and models, the place of the argument that is only shown to users.
_SHOWN_TEXT = {"Method": 2, "Model": 2, "Option": 3}
_LISTS = ("method/registry.py", "generators/models.py")
_STARTED = time.time()


def _short_hash(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:12]


def _without_shown_text(source: bytes) -> bytes:
    tree = ast.parse(source)
    for node in ast.walk(tree):
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
            place = _SHOWN_TEXT.get(node.func.id, len(node.args))
            node.args[place : place + 1] = []
    return ast.dump(tree).encode()


@cache
def _module_hash(name: str) -> str | None:
    try:
        source = (PACKAGE / name).read_bytes()
        return _short_hash(_without_shown_text(source) if name in _LISTS else source)
    except (OSError, SyntaxError):
        return None


@cache
def _library_version(name: str) -> str | None:
    from importlib import metadata

    if name == "python":
        return f"{sys.version_info.major}.{sys.version_info.minor}"
    try:
        return metadata.version(name)
    except metadata.PackageNotFoundError:
        return None


def _work_hash(spec: Mapping[str, Any]) -> str:
    return _short_hash(json.dumps(spec["work"], sort_keys=True).encode())


def _loaded_code() -> Iterator[tuple[str, str | None]]:
    for name, module in sorted(sys.modules.copy().items()):
        if name.partition(".")[0] == "motifcut" and module.__file__:
            file = Path(module.__file__).resolve()
            # A file that was saved while the step ran may not be the one that it loaded.
            is_sure = file.exists() and not _STARTED < file.stat().st_mtime <= time.time()
            place = file.relative_to(PACKAGE).as_posix()
            yield place, _module_hash(place) if is_sure else "unknown"


def basis(spec: Mapping[str, Any]) -> Record:
    """What this process has relied on so far, for its record."""
    used = ["python", *(name for module, name in _LIBRARIES.items() if module in sys.modules)]
    return {
        "work": _work_hash(spec),
        "code": dict(_loaded_code()),
        "libraries": {name: _library_version(name) for name in used},
        "conditions": spec.get("conditions"),
        "limits_reached": sorted(LIMITS_REACHED),
    }


def _changed_conditions(old: Record, new: Mapping[str, Any]) -> str | None:
    before = old["conditions"]
    if old["limits_reached"] and before != new:
        return "it reached a limit, and the limits or the machine have changed"
    for name, limit in new["limits"].items():
        if limit is not None and limit < (before["limits"][name] or float("inf")):
            return "a limit is lower"
    return None


def why_stale(record: Record, spec: Mapping[str, Any], *, same_libraries: bool) -> str | None:
    """The reason to run a step again, if there is one.

    Without `same_libraries`, steps run in another environment, which Snakemake watches.
    """
    if record["status"] == MISSING:
        return "there is no record of it"
    if record["status"] == FAILED:
        return "it failed"
    old = record.get("basis")
    if not old:
        return "an earlier release made it"
    if old["work"] != _work_hash(spec):
        return "its settings or files have changed"
    for name, known in old["code"].items():
        if _module_hash(name) != known:
            return f"{name} has changed"
    for name, version in old["libraries"].items() if same_libraries else ():
        if _library_version(name) != version:
            return f"{name} has another version"
    return _changed_conditions(old, spec["conditions"]) if old["conditions"] else None
