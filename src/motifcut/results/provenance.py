"""The record of how a result came about."""

import os
import platform
import sys
from collections.abc import Mapping, Sequence
from datetime import UTC, datetime
from functools import cache
from pathlib import Path
from typing import Any

from motifcut.runtime.budget import current
from motifcut.runtime.meter import MEGABYTE, peak_bytes
from motifcut.runtime.version import __version__, source_digest

_LIBRARIES = ("numba", "llvmlite", "numpy", "scipy", "networkx", "pandas", "matplotlib")


@cache
def _machine() -> dict[str, Any]:
    try:
        described = Path("/proc/cpuinfo").read_text().partition("model name")[2]
    except OSError:
        described = ""
    return {
        "host": platform.node(),
        "system": f"{platform.system()} {platform.release()}",
        "processor": described.partition("\n")[0].strip("\t: ") or platform.machine(),
        "cores": os.cpu_count(),
    }


def peak_megabytes() -> float:
    return round(peak_bytes() / MEGABYTE, 1)


def provenance(
    inputs: Sequence[Mapping[str, Any]],
    parameters: Mapping[str, Any],
    random_seed: int | None = None,
) -> dict[str, Any]:
    """`inputs` have a `role`, a `path` and the `sha256` of their bytes."""
    loaded = [name for name in _LIBRARIES if name in sys.modules]
    libraries = {name: getattr(sys.modules[name], "__version__", None) for name in loaded}
    return {
        "inputs": [dict(entry) for entry in inputs],
        "parameters": dict(parameters),
        "random_seed": random_seed,
        "version": __version__,
        "source_digest": source_digest(),
        "libraries": {"python": platform.python_version(), **libraries},
        "machine": dict(_machine()),
        "directory": str(Path.cwd()),
        "threads": current().threads,
        "time": datetime.now(UTC).isoformat(timespec="seconds"),
    }
