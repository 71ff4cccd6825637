"""Two of NetworKit's methods, as outside programs for motifcut's workflow.

Usage: python networkit_methods.py GRAPH NODES OUTPUT SECONDS plm GAMMA
       python networkit_methods.py GRAPH NODES OUTPUT SECONDS nibble SEEDS
"""

import sys
import time
from pathlib import Path

import networkit
import numpy as np

edges, nodes, output, seconds, method, argument = sys.argv[1:]
ends = np.loadtxt(edges, np.uint64, ndmin=2).T.copy()
graph = networkit.GraphFromCoo((ends[0], ends[1]), n=int(nodes))

start = time.perf_counter()
if method == "plm":
    partition = networkit.community.PLM(graph, True, float(argument)).run().getPartition()
    spent = time.perf_counter() - start
    parts: dict[int, list[int]] = {}
    for node, part in enumerate(partition.getVector()):
        parts.setdefault(part, []).append(node)
    sets = list(parts.values())
else:
    nibble = networkit.scd.PageRankNibble(graph, 0.01, 1e-4)
    seeds = map(int, Path(argument).read_text().split())
    sets = [{seed, *nibble.expandOneCommunity(seed)} for seed in seeds]  # its sweep may drop it
    spent = time.perf_counter() - start

Path(output).write_text("".join(" ".join(map(str, members)) + "\n" for members in sets))
Path(seconds).write_text(str(spent))
