"""Tasks that are one call of the library."""

from typing import Any

import motifcut
from motifcut.api import clustering, counting
from motifcut.cuts.scope import choose_scope
from motifcut.graph.core import Graph
from motifcut.method.registry import find_method
from motifcut.motif.index import motif_index
from motifcut.motif.notation import parse_motif
from motifcut.results.result import Result
from motifcut.runtime.meter import loading
from motifcut.study.engine.records import Record
from motifcut.study.engine.tasks.scoring import best_part, known_communities, scored


def count(graph: Graph, truth: Any, **parameters: Any) -> Record:
    return counting.count(graph, **parameters).to_dict()


def partition_record(result: Result, graph: Graph, truth: Any, motif: str, scope: str) -> Record:
    """With `best_part`, by which a partition compares with methods that find one cluster."""
    record = result.to_dict() | {"best_part": None}
    if result.total_volume:
        chosen = choose_scope(motif_index(graph, parse_motif(motif)), scope)
        nodes = best_part(chosen, result.clusters)
        record["best_part"] = scored(chosen, nodes, known_communities(graph, truth))
    return record


def run(
    graph: Graph, truth: Any, *, method: str, motif: str, scope: str = "largest", **options: Any
) -> Record:
    """A whole-graph or a partitioning method."""
    if find_method(method).kind == "whole":
        return clustering.run(method, graph, motif, truth=truth, scope=scope, **options).to_dict()
    result = clustering.run(method, graph, motif, truth=truth, **options)
    return partition_record(result, graph, truth, motif, scope)


def weights(graph: Graph, truth: Any, **parameters: Any) -> Record:
    """A count whose job is given a file to write the weights to."""
    return count(graph, truth, **parameters)


def census(graph: Graph, truth: Any, **parameters: Any) -> Record:
    with loading():
        take_census = motifcut.census
    return take_census(graph, **parameters).to_dict()
