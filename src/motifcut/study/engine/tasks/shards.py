"""A job in shards: `TASK_shard` does one share, and `TASK_merged` gives the whole job's record."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from motifcut.api.counting import write_weights
from motifcut.graph.core import Graph
from motifcut.motif.notation import parse_motif
from motifcut.motif.shards import shard_instances, shard_weights
from motifcut.motif.weights import Weights, added
from motifcut.runtime.files import atomic_file
from motifcut.study.engine.records import Record
from motifcut.study.engine.tasks.answer import index_of
from motifcut.study.engine.tasks.local import queries


def _cost(shards: Sequence[Record]) -> Record:
    """The time of all shards together, and the memory of the largest."""
    stages = ("read", "motifs", "method")
    return {
        "seconds": {
            name: sum(shard["seconds"].get(name, 0) for shard in shards) for name in stages
        },
        "peak_rss_mb": max(shard["peak_rss_mb"] for shard in shards),
    }


def count_shard(graph: Graph, truth: Any, *, motif: str, shard: int, of: int, data: str) -> Record:
    return {"instances": shard_instances(graph, parse_motif(motif), slice(shard, None, of))}


def count_merged(graph: Graph, truth: Any, *, motif: str, shards: Sequence[Record]) -> Record:
    index = index_of(graph, motif)
    total = sum(shard["instances"] for shard in shards)
    return {"motif": index.name, "instances": index.units.of(total), **_cost(shards)}


def weights_shard(
    graph: Graph, truth: Any, *, motif: str, shard: int, of: int, data: str
) -> Record:
    found = shard_weights(graph, parse_motif(motif), slice(shard, None, of))
    with atomic_file(data) as file:
        np.savez(file, *found.csr)
    return count_shard(graph, truth, motif=motif, shard=shard, of=of, data=data)


def weights_merged(
    graph: Graph, truth: Any, *, motif: str, shards: Sequence[Record], weights: str
) -> Record:
    total: list[Weights] = []
    for shard in shards:  # one at a time, so that two are in memory at most
        with np.load(shard["outputs"][0]["path"]) as arrays:
            total = [added([*total, Weights(*arrays.values())])]
    units = index_of(graph, motif).units
    write_weights(graph.ids, units.of_weights(total[0]), weights)
    return count_merged(graph, truth, motif=motif, shards=shards)


def queries_shard(
    graph: Graph, truth: Any, *, shard: int, of: int, data: str, **parameters: Any
) -> Record:
    return queries(graph, truth, batch=(shard, of), **parameters)


def queries_merged(graph: Graph, truth: Any, *, shards: Sequence[Record], **_: Any) -> Record:
    """Every shard makes the weights, but they count once."""
    merged = Record(queries=[row for shard in shards for row in shard["queries"]]) | _cost(shards)
    merged["details"] = {
        "stopped_early": any(shard["details"]["stopped_early"] for shard in shards)
    }
    if "clusters" in shards[0]:
        merged["clusters"] = [cluster for shard in shards for cluster in shard["clusters"]]
    merged["seconds"]["motifs"] = shards[0]["seconds"]["motifs"]
    return merged
