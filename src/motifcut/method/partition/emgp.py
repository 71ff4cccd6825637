"""EMGP: SMGP's kernels on the exact motif weights of the edges."""

from motifcut.cuts.scope import require_instances
from motifcut.method.problem import Labelled, Problem
from motifcut.method.splitter import Splitter, edge_motif
from motifcut.motif.index import motif_index


def emgp(
    problem: Problem,
    *,
    clusters: int | None = None,
    kernel: str = "fennel",
    as_published: bool = False,
    random_seed: int = 0,
) -> Labelled:
    splitter = Splitter(problem.graph, kernel, clusters, random_seed, as_published)
    index = motif_index(problem.graph, edge_motif(problem.index.motif, "emgp"))
    weights = index.weights
    if not weights.data.any():  # asking the index first could cost a second search
        require_instances(index)
    labels = splitter.split(weights)
    score = splitter.objective(weights, labels)
    details: dict[str, object] = {"objective": splitter.measure, "objectives": [score]}
    if as_published:
        details["published_score"] = score
    return Labelled(splitter.completed(labels), details)
