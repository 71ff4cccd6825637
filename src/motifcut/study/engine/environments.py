"""A program's own conda environment or container: what it holds, and how to run within it.

Snakemake's `conda:` would wrap the whole step, which needs our libraries to score the answer. So
only the program's own process enters the environment.
"""

import os
import shutil
import tempfile
from collections.abc import Mapping
from pathlib import Path

from motifcut.runtime.errors import require

#: What activating an environment does, beside setting `PATH`.
_ACTIVATE = 'for file in "$CONDA_PREFIX"/etc/conda/activate.d/*.sh; do . "$file"; done; exec "$@"'
#: These would let our own Python's packages into the program's.
_OURS = ("PYTHONPATH", "PYTHONHOME", "VIRTUAL_ENV")


def tool(*names: str) -> str:
    """The first of these programs that is installed."""
    found = next(filter(None, map(shutil.which, names)), "")
    require(found, f"it needs {' or '.join(names)}, and none is installed")
    return found


def container_tool() -> str:
    return tool("apptainer", "singularity")


def packages(prefix: str) -> dict[str, str]:
    """The version of each package in a conda environment, those from pip included."""
    by_pip = Path(prefix).glob("lib/python*/site-packages/*.dist-info")
    found = {path.stem.partition("-")[0].lower(): path.stem.partition("-")[2] for path in by_pip}
    by_conda = (path.stem.rsplit("-", 2) for path in Path(prefix).glob("conda-meta/*-*-*.json"))
    return dict(sorted((found | {name: version for name, version, _ in by_conda}).items()))


def state(place: str) -> object:
    """What shows quickly that an environment or an image has changed."""
    path = Path(place)
    return [path.stat().st_size, path.stat().st_mtime_ns] if path.is_file() else packages(place)


def variables(environment: Mapping[str, str]) -> dict[str, str]:
    kept = {name: value for name, value in os.environ.items() if name not in _OURS}
    if environment["kind"] == "container":
        return kept
    prefix = Path(environment["place"]).absolute()
    path = os.pathsep.join([str(prefix / "bin"), kept.get("PATH", os.defpath)])
    return kept | {"PATH": path, "CONDA_PREFIX": str(prefix), "PYTHONNOUSERSITE": "1"}


def within(environment: Mapping[str, str], words: list[str]) -> list[str]:
    """The command that runs these words there."""
    if environment["kind"] == "container":
        binds = ["--bind", str(Path.cwd()), "--bind", tempfile.gettempdir()]
        return [container_tool(), "exec", *binds, environment["place"], *words]
    has_scripts = any(Path(environment["place"]).glob("etc/conda/activate.d/*.sh"))
    return ["bash", "-c", _ACTIVATE, "bash"] * has_scripts + words
