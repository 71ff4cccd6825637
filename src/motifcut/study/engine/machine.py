"""The most that one job can have: of this machine, or of a cluster's largest node."""

import json
import os
import re
import subprocess
from contextlib import suppress
from dataclasses import asdict, dataclass

from motifcut.runtime.budget import available_cores
from motifcut.runtime.memory import total_memory
from motifcut.runtime.meter import MEGABYTE
from motifcut.study.engine.snakemake_internals import Snakemake

#: A cluster's job reads the Snakefile again, and must size itself as its submitter did.
_VARIABLE = "MOTIFCUT_MACHINE"
#: Where neither SLURM nor the profile says what a node has.
_MOST_CORES, _MOST_MB = 16, 2**30


@dataclass(frozen=True)
class Machine:
    cores: int
    memory_mb: int
    #: The longest run time that may be asked for.
    minutes: int | None = None
    is_cluster: bool = False
    #: How often a job that needs more memory is started in all.
    attempts: int = 1


def this_machine() -> Machine:
    # Rounded, since the total moves a little from one boot to the next.
    return Machine(available_cores(), round(total_memory() / MEGABYTE / 256) * 256)


def _minutes(limit: str) -> int | None:
    """From SLURM's [days-]hours:minutes:seconds, or minutes:seconds. None for `infinite`."""
    found = re.fullmatch(r"(?:(\d+)-)?(?:(\d+):)?(\d+):\d+", limit)
    return 1440 * int(found[1] or 0) + 60 * int(found[2] or 0) + int(found[3]) if found else None


def largest_node(listing: str, partition: str | None) -> Machine | None:
    """From `sinfo`'s lines, in the partition that is named, or else in the default one."""
    nodes = [
        Machine(int(cores.rstrip("+")), int(memory.rstrip("+")), _minutes(limit), is_cluster=True)
        for name, cores, memory, limit in map(str.split, listing.splitlines())
        if (name.rstrip("*") in partition.split(",") if partition else name.endswith("*"))
    ]
    return max(nodes, key=lambda node: (node.memory_mb, node.cores), default=None)


def _slurm_node(partition: str | None) -> Machine | None:
    line = ["sinfo", "--noheader", "--exact", "--format=%P %c %m %l"]
    with suppress(OSError, ValueError, subprocess.SubprocessError):
        done = subprocess.run(line, capture_output=True, text=True, check=True, timeout=60)
        return largest_node(done.stdout, partition)
    return None


def _least(*bounds: int | None) -> int | None:
    return min(filter(None, bounds), default=None)


def _cluster(snakemake: Snakemake) -> Machine:
    """Its largest node, within the profile's `max-threads` and `resources`."""
    node = _slurm_node(snakemake.default_resource("slurm_partition"))
    node = node or Machine(_MOST_CORES, _MOST_MB)
    return Machine(
        min(node.cores, snakemake.max_threads or node.cores),
        min(node.memory_mb, snakemake.most_of_resource("mem_mb") or node.memory_mb),
        _least(node.minutes, snakemake.most_of_resource("runtime")),
        is_cluster=True,
        attempts=1 + snakemake.retries(),
    )


def machine_of(snakemake: Snakemake) -> Machine:
    """Call once Snakemake has chosen its executor."""
    if not snakemake.is_main_process and _VARIABLE in os.environ:
        return Machine(**json.loads(os.environ[_VARIABLE]))
    machine = _cluster(snakemake) if snakemake.is_for_a_cluster() else this_machine()
    os.environ[_VARIABLE] = json.dumps(asdict(machine))
    return machine
