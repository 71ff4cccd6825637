"""EMGP: partition the graph with each edge weighted by the instances in which it is an edge.

It is the exact method that SMGP estimates. Huang, Li, Bao and Li, "Towards Efficient Motif-based
Graph Partitioning: An Adaptive Sampling Approach", ICDE 2021.
"""

from motifcut.cuts.scope import require_instances
from motifcut.method.partition.smgp.partitioner import Partitioner, edge_motif
from motifcut.method.problem import Labelled, Problem
from motifcut.motif.index import motif_index


def emgp(
    problem: Problem,
    *,
    clusters: int | None = None,
    kernel: str = "fennel",
    as_published: bool = False,
    random_seed: int = 0,
) -> Labelled:
    partitioner = Partitioner(problem.graph, kernel, clusters, random_seed, as_published)
    index = motif_index(problem.graph, edge_motif(problem.index.motif, "emgp"))
    weights = index.relative_weights
    if not weights.data.any():  # asking the index first could cost a second search
        require_instances(index)
    labels = partitioner.split(weights)
    score = partitioner.objective(weights, labels)
    details: dict[str, object] = {"objective": partitioner.measure, "objectives": [score]}
    if as_published:
        details["published_score"] = score
    return Labelled(partitioner.completed(labels), details)
