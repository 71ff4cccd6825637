"""Edge weights and motif degrees of any undirected motif of 4 or 5 nodes, without listing it."""

import numpy as np

from motifcut.graph.core import Graph
from motifcut.motif.census.graphlets import graphlet_count
from motifcut.motif.formulas.expansion import expansion, node_roots
from motifcut.motif.formulas.homomorphisms import Homomorphisms
from motifcut.motif.formulas.linked import in_original_order
from motifcut.motif.pattern import Arc, Motif
from motifcut.motif.weights import Weights, on_edges
from motifcut.runtime.arrays import Array, frozen


def graphlet_weights(graph: Graph, motif: Motif) -> Weights:
    """For each edge, the instances in which it is an edge."""
    counts = _placings(graph, motif, tuple(motif.edges))
    linked = _homomorphisms(graph).graph
    counts = (counts + counts[linked.mirror]) // len(motif.automorphisms)
    return on_edges(graph, in_original_order(linked, counts))


def graphlet_degrees(graph: Graph, motif: Motif) -> Array:
    """For each node, the instances that hold it."""
    known, roots = _homomorphisms(graph), node_roots(motif)
    degrees = known.by_node(_placings(graph, motif, roots)) // len(motif.automorphisms)
    return frozen(degrees[known.graph.ranks])


def fits_64_bits(graph: Graph, motif: Motif) -> bool:
    """Whether all placings on edges can be summed. No pattern has more of them than a star."""
    most = 2**62 // (2 * len(motif.edges))
    if (graph.degrees.astype(float) ** (motif.size - 1)).sum() < most:
        return True
    return graphlet_count(graph, motif.plain) * len(motif.automorphisms) < most


def _homomorphisms(graph: Graph) -> Homomorphisms:
    return graph._keep("homomorphisms", lambda: Homomorphisms(graph))


def _placings(graph: Graph, motif: Motif, roots: tuple[Arc, ...]) -> Array:
    known, total = _homomorphisms(graph), np.zeros(len(graph.indices), np.int64)
    for pattern, times in expansion(motif, roots).items():
        total += times * known[pattern]
    return total
