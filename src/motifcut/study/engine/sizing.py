"""How large a graph is before it is read, and into how many shards its jobs split."""

import math
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from motifcut.study.engine.jobs import NO_GRAPH, Catalogue, Job, basic, local


class Sizing:
    def __init__(self, config: Mapping[str, Any], catalogue: Catalogue) -> None:
        self.config, self.catalogue = config, catalogue

    def known_edges(self, name: str) -> int:
        """As declared, or from a model's parameters. 0 if the config does not tell."""
        entry = self.catalogue.entry(name) if name != NO_GRAPH else {}
        if given := entry.get("parameters"):
            a_node = given.get("edges_per_node", given.get("average_degree", 20) / 2)
            return int(entry.get("edges", given["nodes"] * a_node))
        return int(entry.get("edges", 0))

    def edges(self, name: str) -> int:
        """A graph's edges if they are known, or else a high estimate from the size of its file."""
        if (known := self.known_edges(name)) or name == NO_GRAPH:
            return known
        file = Path(self.catalogue.entry(name).get("path", ".")).expanduser()
        return file.stat().st_size // 4 if file.is_file() else 0

    def shards(self, job: Job) -> int:
        settings, seeds = self.config["shards"], job.parameters.get("seeds", 0)
        if job.task in (basic.count, basic.weights) and job.parameters.keys() == {"motif"}:
            is_large = self.edges(job.graph) >= settings["from_edges"]
            # Weighted sums would round differently at each number of shards.
            return (
                settings["count"] if is_large and not self.catalogue.is_weighted(job.graph) else 1
            )
        if job.task is local.queries:
            return math.ceil((seeds if isinstance(seeds, int) else len(seeds)) / settings["seeds"])
        return 1
