"""Graphs on uniform random points of the unit square, as in the 10th DIMACS challenge.

`tests/generators/test_geometric.py` checks both against their definitions.
"""

import math

import numpy as np

from motifcut.generators.sample import Sample, reserve_graph
from motifcut.generators.triangulation import MOST_POINTS, delaunay_edges
from motifcut.runtime.arrays import Array
from motifcut.runtime.errors import require
from motifcut.runtime.meter import loading

#: Coordinates are whole numbers below this, so every test on them can be exact.
SIDE = 2**32


def points(count: int, random_seed: int) -> Array:
    """From the Mersenne Twister, whose seed 0 gives the points of DIMACS10's Delaunay graphs."""
    return np.random.RandomState(random_seed).randint(0, SIDE, (count, 2), dtype=np.uint32)


def delaunay(nodes: int, random_seed: int) -> Sample:
    require(nodes <= MOST_POINTS, f"delaunay takes at most {MOST_POINTS:,} nodes, not {nodes:,}")
    reserve_graph(nodes, 3 * nodes)
    return Sample(delaunay_edges(points(nodes, random_seed)))


def rgg(nodes: int, random_seed: int) -> Sample:
    with loading():
        from scipy.spatial import KDTree
    radius = 0.55 * math.sqrt(math.log(nodes) / nodes)
    reserve_graph(nodes, math.pi * (radius * nodes) ** 2 / 2)
    tree = KDTree(points(nodes, random_seed), balanced_tree=False)
    return Sample(tree.query_pairs(radius * SIDE, output_type="ndarray").astype(np.int32))
