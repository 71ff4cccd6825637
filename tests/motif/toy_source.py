"""A source of explicit instances: all that a new kind of instance has to write."""

from itertools import combinations

import networkx as nx
import numpy as np

import motifcut
from motifcut.motif.bundles import HELD_SHIFT, binomial_table
from motifcut.motif.sources.source import Source


class Explicit(Source):
    """Instances are sets of two or more of the nodes 0 to `count` − 1."""

    name, reach = "explicit", 1
    tasks, binomials = (0,), binomial_table(1, 1)

    def __init__(self, count, instances):
        self.instances = [sorted(nodes) for nodes in instances]
        network = nx.empty_graph(count)
        network.add_edges_from(pair for nodes in instances for pair in combinations(nodes, 2))
        self.graph = motifcut.read_graph(network)
        sizes = list(map(len, instances)) or [2]
        self.widths = min(sizes), max(sizes)

    def within(self, nodes):
        number = {node: place for place, node in enumerate(nodes.tolist())}
        inside = [one for one in self.instances if number.keys() >= set(one)]
        return Explicit(len(nodes), [[number[node] for node in one] for one in inside])

    def finder(self):
        return self

    def batches(self, task):
        return self.around(np.arange(self.graph.node_count))

    def around(self, nodes):
        """Each instance is a bundle whose nodes are all held."""
        near = [one for one in self.instances if set(one) & set(nodes.tolist())]
        words = [word for one in near for word in (len(one), len(one) << HELD_SHIFT, 1, *one)]
        return iter([np.array(words, np.int32)])

    def estimated_seconds(self):
        return 0.0
