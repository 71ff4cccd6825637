"""What each step asks of a cluster. Rules pass their wildcards, and the number of the attempt."""

import math
from collections.abc import Callable
from typing import Any

from motifcut.study.engine.capacity import Capacity
from motifcut.study.engine.jobs import NO_GRAPH, Job
from motifcut.study.engine.plan import Plan

#: Steps on graphs below this many edges take seconds, so they share a submission.
_SMALL_EDGES, _BATCH = 200_000, 25
#: Jobs that may take longer than this should not wait for each other.
_LONGEST_BATCHED_MINUTES = 30
_EDGES_A_THREAD, _MOST_THREADS = 20_000_000, 16
#: PSMC and MAPPR on triangles peak at 26 bytes an edge, and each further thread adds about 4.
#: The first grant leaves room for that, and the retries for methods that need more.
_BASE_MB, _BYTES_AN_EDGE, _BYTES_A_THREAD = 1000, 36, 4
_BASE_MINUTES, _EDGES_A_MINUTE = 10, 1_000_000


class Resources:
    def __init__(self, capacity: Callable[[], Capacity]) -> None:
        #: A function, since the machine is known only after the Snakefile has been read.
        self._capacity = capacity

    def _edges(self, wildcards: Any) -> int:
        """The edges that a step must hold: none if it has no graph, or its graph cannot be had."""
        name, capacity = wildcards.get("graph", NO_GRAPH), self._capacity()
        return (
            0 if name == NO_GRAPH or capacity.is_absent(name) else capacity.plan.sizing.edges(name)
        )

    def _job(self, wildcards: Any) -> Job | None:
        """None for a graph's own step."""
        given = dict(wildcards.items())
        return self._capacity().plan.job(given["stage"], given) if "stage" in given else None

    def _own(self, wildcards: Any) -> dict[str, Any]:
        """What the job's program asks for, if it has one."""
        job = self._job(wildcards)
        program = job and self._capacity().plan.program(job)
        entry = program.entry if program else {}
        return {key: entry[key] for key in entry if key == "threads"} | entry.get("resources", {})

    def threads(self, wildcards: Any) -> int:
        capacity = self._capacity()
        by_size = min(1 + self._edges(wildcards) // _EDGES_A_THREAD, _MOST_THREADS)
        wanted = by_size if capacity.config["threads"] == "auto" else capacity.config["threads"]
        usual = min(wanted, capacity.machine.cores) if capacity.machine.is_cluster else wanted
        return int(self._own(wildcards).get("threads", usual))

    def memory_mb(self, wildcards: Any, attempt: int) -> int:
        an_edge = _BYTES_AN_EDGE + _BYTES_A_THREAD * (min(self.threads(wildcards), 8) - 1)
        need = _BASE_MB + self._edges(wildcards) * an_edge // 2**20
        usual = min(need * 3 ** (attempt - 1), self._capacity().machine.memory_mb)
        return int(self._own(wildcards).get("mem_mb", usual))

    def _needed_minutes(self, wildcards: Any, attempt: int) -> int:
        limit = self._capacity().config["limits"]["seconds"] if wildcards.get("stage") else None
        by_size = (_BASE_MINUTES + self._edges(wildcards) // _EDGES_A_MINUTE) * 3 ** (attempt - 1)
        return _BASE_MINUTES + math.ceil(limit / 60) if limit else int(by_size)

    def minutes(self, wildcards: Any, attempt: int) -> int:
        # A batch asks for the sum of its steps' times.
        most = (self._capacity().machine.minutes or math.inf) / (
            _BATCH if self.batch(wildcards) else 1
        )
        usual = max(min(self._needed_minutes(wildcards, attempt), most), 1)
        return int(self._own(wildcards).get("runtime", usual))

    def of_programs(self, plan: Plan, default: Callable[[str], Any]) -> dict[str, Any]:
        """A function for each further resource that some program names, such as a partition."""
        asked = (one.entry.get("resources", {}) for one in plan.catalogue.programs.values())
        names = {name for resources in asked for name in resources} - {"mem_mb", "runtime"}

        def resource(name: str) -> Callable[[Any], Any]:
            return lambda wildcards: self._own(wildcards).get(name, default(name))

        return {name: resource(name) for name in sorted(names)}

    def batch(self, wildcards: Any) -> str | None:
        """The group of a step that is short enough to share a submission.

        Snakemake submits steps of one group that need each other as one job, however many. So
        graphs, jobs, and the jobs that wait for other jobs are each a group of their own.
        """
        capacity, job = self._capacity(), self._job(wildcards)
        longest = min(_LONGEST_BATCHED_MINUTES, (capacity.machine.minutes or math.inf) / _BATCH)
        is_short = self._needed_minutes(wildcards, 1) <= longest
        if not is_short or self._edges(wildcards) >= _SMALL_EDGES or self._own(wildcards):
            return None
        if not job:
            return "graphs"
        if capacity.plan.shards(job):
            return "merging"
        return "after-census" if capacity.plan.censuses(job) else "small"
