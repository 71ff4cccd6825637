"""The set with the most instances a node, by repeated peeling (Boob and others' Greedy++).

The first pass alone has at least 1/k of the best density, for a motif of k nodes.

Boob and others, "Flowless: Extracting Densest Subgraphs Without Flow Computations", WWW 2020.
"""

from fractions import Fraction

import numpy as np

from motifcut.cuts.scope import Scope
from motifcut.cuts.sweep import least_ratio
from motifcut.method.found import Found
from motifcut.motif.bundles import LARGEST_COUNT
from motifcut.solvers.peeling.peel import density_peeling


def densest(scope: Scope, *, passes: int = 5) -> Found:
    """Each pass removes the node with the fewest instances left plus its load from earlier ones."""
    index, loads = scope.index, np.zeros(scope.index.graph.node_count, np.int64)
    best, nodes = Fraction(0), scope.nodes
    for _ in range(min(passes, LARGEST_COUNT // int(index.degrees.max()))):
        order, lost = density_peeling(scope, loads)
        loads[order] += lost
        instances, sizes = np.cumsum(lost[::-1]), np.arange(1, len(order) + 1)
        last = least_ratio(sizes, instances)
        if (density := Fraction(int(instances[last]), last + 1)) > best:
            best, nodes = density, order[::-1][: last + 1]
    return Found(nodes, {"density": index.units.of(best.numerator) / best.denominator})
