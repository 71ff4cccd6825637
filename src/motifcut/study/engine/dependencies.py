"""What a result rests on, and whether that still holds.

Snakemake does not see the modules that a step imports, and reading import statements would miss
those that are loaded by name. So each step notes in its record what it really loaded: our modules
and the libraries that compute. The next run holds that against the present state.
"""

import json
import re
import sys
import time
from functools import cache
from pathlib import Path

from motifcut.runtime.errors import LIMITS_REACHED
from motifcut.runtime.version import PACKAGE
from motifcut.study.engine.code import module_hash, module_hashes, short_hash
from motifcut.study.engine.records import FAILED, MISSING, Basis, Conditions, Record
from motifcut.study.engine.spec_types import Spec

#: Each library that can change a result, by the name under which it is imported.
_LIBRARIES = {
    "sklearn": "scikit-learn",
    "sknetwork": "scikit-network",
    **{name: name for name in ("numba", "llvmlite", "numpy", "scipy", "networkx", "pandas")},
    **{name: name for name in ("gensim", "igraph", "kahip", "mtkahypar", "openpyxl", "pyarrow")},
    **{name: name for name in ("matplotlib", "jinja2")},
}
#: A job loads these with the library, but gets its graph from a store and writes only JSON.
_FILE_FORMATS = re.compile(r"io/(?!truth\.py|write\.py)")
_STARTED = time.time()
NO_RECORD = "there is no record yet"
#: Starts the reason for a step that was asked to do something else.
OTHER_SETTINGS = "its settings have changed"


@cache
def _library_version(name: str) -> str | None:
    from importlib import metadata

    if name == "python":
        return f"{sys.version_info.major}.{sys.version_info.minor}"
    try:
        return metadata.version(name)
    except metadata.PackageNotFoundError:
        return None


def _work_hashes(spec: Spec) -> dict[str, str]:
    parts = spec["work"].items()
    return {key: short_hash(json.dumps(part, sort_keys=True).encode()) for key, part in parts}


def _loaded_code() -> dict[str, str | None]:
    is_sure = {}
    for name, module in sorted(sys.modules.copy().items()):
        if name.partition(".")[0] == "motifcut" and module.__file__:
            file = Path(module.__file__).resolve()
            # A file that was saved while the step ran may not be the one that it loaded.
            is_same = file.exists() and not _STARTED < file.stat().st_mtime <= time.time()
            is_sure[file.relative_to(PACKAGE).as_posix()] = is_same
    hashes = module_hashes(is_sure)
    return {place: hashes[place] if is_sure[place] else "unknown" for place in hashes}


def dependencies(spec: Spec) -> Basis:
    """What this process has relied on so far, for its record."""
    used = ["python", *(name for module, name in _LIBRARIES.items() if module in sys.modules)]
    code = _loaded_code()
    if "task" in spec["work"]:
        code = {name: known for name, known in code.items() if not _FILE_FORMATS.match(name)}
    return {
        "work": _work_hashes(spec),
        "code": code,
        "libraries": {name: _library_version(name) for name in used},
        "conditions": spec.get("conditions"),
        "limits_reached": sorted(LIMITS_REACHED),
    }


def _changed_conditions(old: Basis, before: Conditions, new: Conditions) -> str | None:
    if old["limits_reached"] and before != new:
        return "it reached a limit, and the limits or the machine have changed"
    for name, limit in new["limits"].items():
        if limit is not None and limit < (before["limits"][name] or float("inf")):
            return "a limit is lower"
    return None


def why_stale(record: Record, spec: Spec, *, same_libraries: bool) -> str | None:
    """The reason to run a step again, if there is one.

    Without `same_libraries`, steps run in another environment, which Snakemake watches.
    """
    if record["status"] == MISSING:
        return NO_RECORD
    if record["status"] == FAILED:
        return "it failed"
    old = record.get("basis")
    if not old or not isinstance(old["work"], dict):
        return "an earlier release made it"
    if changed := {key for key, _ in old["work"].items() ^ _work_hashes(spec).items()}:
        return f"{OTHER_SETTINGS}: {', '.join(sorted(changed))}"
    for name, known in old["code"].items():
        if module_hash(name) != known:
            return f"{name} has changed"
    for name, version in old["libraries"].items() if same_libraries else ():
        if _library_version(name) != version:
            return f"{name} has another version"
    before = old["conditions"]
    return _changed_conditions(old, before, spec["conditions"]) if before else None
