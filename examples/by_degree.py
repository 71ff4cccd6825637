"""An outside program for motifcut's workflow: the node of highest degree, and its neighbours.

Usage: python by_degree.py GRAPH OUTPUT
"""

import sys
from collections import defaultdict
from pathlib import Path

neighbours = defaultdict(set)
for line in Path(sys.argv[1]).read_text().splitlines():
    u, v = map(int, line.split())
    neighbours[u].add(v)
    neighbours[v].add(u)
hub = max(neighbours, key=lambda node: len(neighbours[node]))
Path(sys.argv[2]).write_text(" ".join(map(str, [hub, *neighbours[hub]])))
