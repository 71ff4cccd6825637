"""Refuse a method that lacks what its entry in the registry says it needs."""

from motifcut.graph.hypergraph import Hypergraph, is_weighted, notify_of_thinning
from motifcut.method.registry import Method
from motifcut.motif.index import MotifIndex
from motifcut.motif.pattern import LARGEST_PATTERN, Motif
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import Unsuited, require

_OURS = {"whole": "best", "local": "best-local", "partition": "best-partition"}
_OURS["cover"] = _OURS["partition"]


def check_needs(method: Method, index: MotifIndex) -> None:
    name, motif = method.name, index.source.motif
    is_single = isinstance(motif, Motif) and not motif.directed
    is_hypergraph = isinstance(index.graph, Hypergraph)
    checks = [
        (
            not is_hypergraph or method.needs in ("instances", "weights", "edges"),
            f"{name} needs a graph and a motif, and cannot take a hypergraph; "
            f"{_OURS[method.kind]} can",
        ),
        (
            method.takes_weights or not is_weighted(index.graph),
            f"{name} cannot take weights; run it without --weighted, or use another method",
        ),
        (
            method.needs != "clique" or getattr(motif, "is_clique", False),
            f"{name} takes an undirected clique, such as triangle or clique4, not {index.name}"
            if method.kind != "whole"
            else f"{name} has bounds only for cliques; use psmc for {index.name}",
        ),
        (
            method.needs != "pattern" or (is_single and index.width <= LARGEST_PATTERN),
            f"{name} takes one undirected motif of up to {LARGEST_PATTERN} nodes, not {index.name}",
        ),
        (
            index.width <= method.widest,
            f"{name} takes motifs of at most {method.widest} nodes, not {index.width}; try mappr",
        ),
    ]
    for holds, refusal in checks:
        require(holds, refusal, Unsuited)
    if is_hypergraph and method.needs != "instances":
        notify(
            f"{name} runs on W, where each pair of a hyperedge of k nodes weighs 1/(k − 1)"
            + ", but ignores those weights" * (not method.takes_weights)
            + "; the scores are of the hyperedges"
        )
        notify_of_thinning(index.graph)
