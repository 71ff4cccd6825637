"""How firmly each member sits in its cluster: its motif degree, and the share that stays inside."""

from typing import Any

import numpy as np

from motifcut.motif.index import MotifIndex, motif_index
from motifcut.motif.listing import Lister
from motifcut.motif.pattern import terms
from motifcut.motif.weighted.instances import weights_of
from motifcut.results.membership import graph_of
from motifcut.runtime.arrays import Array


def member_degrees(result: Any, cluster: Any) -> tuple[Array, Array]:
    """In the order of the cluster's nodes. The share is 0 for a node in no instance."""
    graph = graph_of(result, "count motifs in")
    members, index = graph.numbers(cluster.nodes), motif_index(graph, result._motif)
    if result._motif and any(motif.anchors for _, motif in terms(index.motif)):
        inside = _inside_by_listing(index, members)
    else:
        part = index.within(members)
        inside = part.units.degrees(part)
    degrees = index.units.degrees(index)[members]
    return degrees, np.minimum(inside / np.where(degrees > 0, degrees, 1), 1).round(9)


def _inside_by_listing(index: MotifIndex, members: Array) -> Array:
    """An anchored instance is inside if its anchors are, wherever its other nodes lie."""
    graph, unit = index.graph, getattr(index.motif, "unit", 1)
    is_member, sums = np.isin(np.arange(graph.node_count), members), np.zeros(graph.node_count)
    for copies, motif in terms(index.motif):
        for rows in Lister(graph, motif).around(members):
            rows = rows[is_member[rows[:, list(motif.counted)]].all(axis=1)]
            weights = 1 if (real := weights_of(graph, motif, rows)) is None else real
            for column in motif.counted:
                np.add.at(sums, rows[:, column], weights * copies / unit)
    return sums[members]
