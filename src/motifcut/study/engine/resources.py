"""What each step asks of a cluster. Rules pass their wildcards, and the number of the attempt."""

import math
from collections.abc import Callable
from typing import Any

from motifcut.study.engine.fit import Fit
from motifcut.study.engine.jobs import NO_GRAPH

#: Steps on graphs below this many edges take seconds, so they share a submission.
_SMALL_EDGES, _BATCH = 200_000, 25
_EDGES_A_THREAD, _MOST_THREADS = 20_000_000, 16
#: PSMC and MAPPR on triangles peak at 26 bytes an edge, and each further thread adds about 4.
#: The first grant leaves room for that, and the retries for methods that need more.
_BASE_MB, _BYTES_AN_EDGE, _BYTES_A_THREAD = 1000, 36, 4
_BASE_MINUTES, _EDGES_A_MINUTE = 10, 1_000_000


class Resources:
    def __init__(self, fit: Callable[[], Fit]) -> None:
        #: A function, since the machine is known only after the Snakefile has been read.
        self._fit = fit

    def _edges(self, wildcards: Any) -> int:
        """The edges that a step must hold: none if it has no graph, or its graph cannot be had."""
        name, fit = wildcards.get("graph", NO_GRAPH), self._fit()
        return 0 if name == NO_GRAPH or fit.is_absent(name) else fit.plan.sizing.edges(name)

    def threads(self, wildcards: Any) -> int:
        fit = self._fit()
        by_size = min(1 + self._edges(wildcards) // _EDGES_A_THREAD, _MOST_THREADS)
        wanted = by_size if fit.config["threads"] == "auto" else fit.config["threads"]
        return min(wanted, fit.machine.cores) if fit.machine.is_cluster else int(wanted)

    def memory_mb(self, wildcards: Any, attempt: int) -> int:
        an_edge = _BYTES_AN_EDGE + _BYTES_A_THREAD * (min(self.threads(wildcards), 8) - 1)
        need = _BASE_MB + self._edges(wildcards) * an_edge // 2**20
        return int(min(need * 3 ** (attempt - 1), self._fit().machine.memory_mb))

    def minutes(self, wildcards: Any, attempt: int) -> int:
        fit, edges = self._fit(), self._edges(wildcards)
        is_job = wildcards.get("parameters") or wildcards.get("motif")
        limit = fit.config["limits"]["seconds"] if is_job else None
        need = (_BASE_MINUTES + edges // _EDGES_A_MINUTE) * 3 ** (attempt - 1)
        need = _BASE_MINUTES + math.ceil(limit / 60) if limit else need
        # A batch asks for the sum of its steps' times.
        most = (fit.machine.minutes or math.inf) / (_BATCH if edges < _SMALL_EDGES else 1)
        return int(max(min(need, most), 1))

    def no_batch(self, wildcards: Any) -> None:
        """Keep a rule out of any batch, in place of the group that it would inherit."""

    def graph_batch(self, wildcards: Any) -> str | None:
        return "graphs" if self._edges(wildcards) < _SMALL_EDGES else None

    def job_batch(self, stage: str) -> Callable[[Any], str | None]:
        """Snakemake submits steps of one group that need each other as one job, however many.

        So graphs, jobs, and the jobs that wait for other jobs are each a group of their own.
        """

        def group(wildcards: Any) -> str | None:
            if self._edges(wildcards) >= _SMALL_EDGES:
                return None
            plan = self._fit().plan
            job = plan.job(stage, dict(wildcards.items()))
            if plan.shards(job):
                return "merging"
            return "after-census" if plan.censuses(job) else "small"

        return group
