"""Refuse a method that lacks what its entry in the registry says it needs."""

from motifcut.method.registry import Method
from motifcut.motif.index import MotifIndex
from motifcut.motif.pattern import LARGEST_PATTERN, Motif
from motifcut.runtime.errors import Unsuited, require


def check_needs(method: Method, index: MotifIndex) -> None:
    name, motif = method.name, index.source.motif
    is_single = isinstance(motif, Motif) and not motif.directed
    checks = [
        (
            method.takes_weights or index.graph.weights is None,
            f"{name} cannot take weights; run it without --weighted, or use another method",
        ),
        (
            method.needs != "clique" or getattr(motif, "is_clique", False),
            f"{name} has bounds only for cliques; use psmc for {index.name}",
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
