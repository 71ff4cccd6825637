"""What a job asks of a cluster, and into how many shards it splits, by the size of its graph."""

import math
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from motifcut.study.engine.jobs import NO_GRAPH, QUERIES, Catalogue, Job

#: Jobs on graphs below this many edges take seconds, so they share a submission.
_SMALL_EDGES = 200_000
_EDGES_A_THREAD, _MOST_THREADS = 20_000_000, 16
_BASE_MB, _BYTES_AN_EDGE = 1500, 200
_BASE_MINUTES, _EDGES_A_MINUTE = 10, 100_000


class Sizing:
    """Rules pass their wildcards. A rule with no `graph` wildcard is sized as a tiny graph's."""

    def __init__(self, config: Mapping[str, Any], catalogue: Catalogue) -> None:
        self.config, self.catalogue = config, catalogue

    def edges(self, name: str | None) -> int:
        """As declared; or else judged from the model's parameters or the file's size."""
        entry = self.catalogue.entry(name) if name and name != NO_GRAPH else {}
        if "edges" in entry:
            return int(entry["edges"])
        if given := entry.get("parameters"):
            return int(
                given["nodes"] * given.get("edges_per_node", given.get("average_degree", 20) / 2)
            )
        file = Path(entry.get("path", ".")).expanduser()
        return file.stat().st_size // 4 if file.is_file() else 0

    def shards(self, job: Job) -> int:
        settings, seeds = self.config["shards"], job.parameters.get("seeds", 0)
        if job.task in ("count", "weights") and job.parameters.keys() == {"motif"}:
            return settings["count"] if self.edges(job.graph) >= settings["from_edges"] else 1
        if job.task == QUERIES:
            return math.ceil((seeds if isinstance(seeds, int) else len(seeds)) / settings["seeds"])
        return 1

    def threads(self, wildcards: Any) -> int:
        by_size = min(1 + self.edges(wildcards.get("graph")) // _EDGES_A_THREAD, _MOST_THREADS)
        return by_size if self.config["threads"] == "auto" else self.config["threads"]

    def memory_mb(self, wildcards: Any, attempt: int) -> int:
        need = _BASE_MB + self.edges(wildcards.get("graph")) * _BYTES_AN_EDGE // 2**20
        return need * 2 ** (attempt - 1)

    def minutes(self, wildcards: Any, attempt: int) -> int:
        need = _BASE_MINUTES + self.edges(wildcards.get("graph")) // _EDGES_A_MINUTE
        limit = (
            self.config["limits"]["seconds"]
            if wildcards.get("parameters") or wildcards.get("motif")
            else None
        )
        return _BASE_MINUTES + math.ceil(limit / 60) if limit else need * 2 ** (attempt - 1)

    def group(self, wildcards: Any) -> str | None:
        return "small" if self.edges(wildcards.get("graph")) < _SMALL_EDGES else None
