"""How much memory this process can really have.

A container, a SLURM job or `ulimit` may allow far less than the machine has free.
"""

import math
import resource
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple

import psutil

_MEMBERSHIP, _GROUPS = Path("/proc/self/cgroup"), Path("/sys/fs/cgroup")


class _Files(NamedTuple):
    """Where one version of control groups keeps its figures."""

    mount: str
    limit: str
    usage: str
    #: The lines of `memory.stat` that count cached files, which give way when memory runs short.
    cached: tuple[str, str]


_BY_CONTROLLER = {
    "": _Files("", "memory.max", "memory.current", ("active_file", "inactive_file")),
    "memory": _Files(
        "memory",
        "memory.limit_in_bytes",
        "memory.usage_in_bytes",
        ("total_active_file", "total_inactive_file"),
    ),
}


@cache
def _limited_groups() -> list[tuple[Path, _Files, int]]:
    """This process's control groups, and those around them, that allow less than the machine."""
    groups, total = [], psutil.virtual_memory().total
    with suppress(OSError):
        for line in _MEMBERSHIP.read_text().splitlines():
            _, controller, name = line.split(":", 2)
            if not (files := _BY_CONTROLLER.get(controller)):
                continue
            for inner in (Path(name.lstrip("/")), *Path(name.lstrip("/")).parents):
                folder = _GROUPS / files.mount / inner
                with suppress(OSError, ValueError):  # no limit reads "max"
                    if (limit := int((folder / files.limit).read_text())) < total:
                        groups.append((folder, files, limit))
    return groups


def total_memory() -> int:
    return min([psutil.virtual_memory().total, *(limit for _, _, limit in _limited_groups())])


def free_memory() -> int:
    return int(psutil.virtual_memory().available)


def room_under_limits() -> float:
    """The bytes left before the system refuses an allocation or ends the process."""
    room = math.inf
    for folder, files, limit in _limited_groups():
        with suppress(OSError, ValueError):
            facts = dict(map(str.split, (folder / "memory.stat").read_text().splitlines()))
            cached = sum(int(facts.get(name, 0)) for name in files.cached)
            room = min(room, limit - int((folder / files.usage).read_text()) + cached)
    for kind, taken in ((resource.RLIMIT_AS, "vms"), (resource.RLIMIT_DATA, "data")):
        if (limit := resource.getrlimit(kind)[0]) != resource.RLIM_INFINITY:
            room = min(room, limit - getattr(psutil.Process().memory_info(), taken, 0))
    return max(room, 0)
