"""How firmly each member sits in its cluster: its motif degree, and the share that stays inside."""

from typing import Any

import numpy as np

from motifcut.cuts.inside import inside_degrees
from motifcut.motif.index import motif_index
from motifcut.results.membership import graph_of
from motifcut.runtime.arrays import Array


def member_degrees(result: Any, cluster: Any) -> tuple[Array, Array]:
    """In the order of the cluster's nodes. The share is 0 for a node in no instance."""
    graph = graph_of(result, "count motifs in")
    members, index = graph.numbers(cluster.nodes), motif_index(graph, result._motif)
    (inside,), degrees = inside_degrees(index, [members]), index.units.degrees(index)[members]
    return degrees, np.minimum(inside / np.where(degrees > 0, degrees, 1), 1).round(9)
