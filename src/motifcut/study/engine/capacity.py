"""Which graphs this machine can hold, and what the run will download."""

import shutil
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

from motifcut.runtime.meter import MEGABYTE
from motifcut.study.engine.machine import Machine
from motifcut.study.engine.plan import Plan
from motifcut.study.engine.records import STORE
from motifcut.study.engine.sources import file_name, local_files

#: Bytes for each edge: the peak of PSMC on triangles, which is the least that we have measured for
#: any method; a store; and a packed edge list, as SNAP's are.
LEAST_MEMORY, _STORED, _PACKED = 26, 11, 5
_INTERPRETER = 250 * MEGABYTE


def size_text(size: float) -> str:
    return f"{size / 2**30:,.1f} GB" if size >= 2**30 else f"{max(size / MEGABYTE, 1):,.0f} MB"


def _existing(folder: str) -> Path:
    path = Path(folder).absolute()
    return next(place for place in (path, *path.parents) if place.exists())


class Capacity:
    def __init__(self, plan: Plan, machine: Machine) -> None:
        self.plan, self.machine, self.config = plan, machine, plan.config
        self._free: dict[int, int] = {}
        self.left_out = cache(self._left_out)
        for name in sorted(plan.graphs, key=plan.sizing.edges):  # small ones get the disk first
            self.left_out(name)

    def lacking_file(self, name: str) -> Path | None:
        """A file of the user's or of the mirror that is not there."""
        paths = local_files(self.plan.catalogue.entry(name), self.config["mirror"]).values()
        return next((path for path in paths if not path.is_file()), None)

    def _is_stored(self, name: str) -> bool:
        return Path(self.plan.graph_folder(name), STORE).is_file()

    def _is_out_of_reach(self, name: str) -> bool:
        return bool(self.lacking_file(name)) and not self._is_stored(name)

    def is_absent(self, name: str) -> bool:
        """Whether a graph cannot be had. Its jobs then only record that they were not run."""
        return bool(self.left_out(name)) or self._is_out_of_reach(name)

    def download_bytes(self, name: str) -> int:
        """About how much is still to fetch."""
        entry = self.plan.catalogue.entry(name)
        if "url" not in entry or self.config["mirror"] or self._is_stored(name):
            return 0
        if Path(self.config["downloads"], name, file_name(entry["url"])).is_file():
            return 0
        return int(entry.get("megabytes", 0) * MEGABYTE or _PACKED * entry.get("edges", 0) or 1)

    def _take_disk(self, needs: dict[str, int]) -> str | None:
        """Reserve a graph's disk space in each folder, or else return what is lacking."""
        by_device: dict[int, int] = {}
        for folder, size in needs.items():
            device = _existing(folder).stat().st_dev
            self._free.setdefault(device, shutil.disk_usage(_existing(folder)).free)
            by_device[device] = by_device.get(device, 0) + size
        for device, size in by_device.items():
            if size > (free := self._free[device]):
                return (
                    f"it needs about {size_text(size)} of disk, and {size_text(free)} would be free"
                )
        for device, size in by_device.items():
            self._free[device] -= size
        return None

    def _left_out(self, name: str) -> str | None:
        """Why a graph is not even tried."""
        is_checked = self.machine.is_cluster or self.config["scale"] == "laptop"
        if not is_checked or self.config["oversized"] == "try" or self._is_out_of_reach(name):
            return None
        edges, memory = self.plan.sizing.known_edges(name), self.machine.memory_mb * MEGABYTE
        if (need := _INTERPRETER + LEAST_MEMORY * edges) > memory and edges:
            holder = "the largest node" if self.machine.is_cluster else "this machine"
            return (
                f"it needs about {size_text(need)} of memory, and {holder} has {size_text(memory)}"
            )
        if self._is_stored(name):
            return None
        needs = {self.config["downloads"]: self.download_bytes(name)}
        return self._take_disk(needs | {self.plan.results: _STORED * edges})

    def announcement(self, names: Iterable[str]) -> Iterator[str]:
        """What will be fetched, and what is left out, of the graphs that the targets need."""
        names = list(names)
        sizes = {name: self.download_bytes(name) for name in names if not self.left_out(name)}
        if sizes := {name: size for name, size in sizes.items() if size}:
            listed = (
                f"{name} ({size_text(size) if size > 1 else 'size unknown'})"
                for name, size in sizes.items()
            )
            yield f"to download, about {size_text(sum(sizes.values()))}: {', '.join(listed)}"
        for name in filter(self.left_out, names):
            yield f"leaving out {name}: {self.left_out(name)}; `oversized: try` insists"
