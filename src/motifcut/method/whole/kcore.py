"""The innermost core: a baseline that looks at edges alone.

The k-core is the largest subgraph in which every node has at least k neighbours. This is the one
with the highest k (Seidman, "Network structure and minimum degree", 1983).
"""

from motifcut.cuts.scope import Scope
from motifcut.graph.order import degeneracy
from motifcut.graph.subgraph import subgraph
from motifcut.method.found import Found


def kcore(scope: Scope) -> Found:
    _, core = degeneracy(subgraph(scope.index.graph, scope.nodes))
    return Found(scope.nodes[core == core.max()], {"core": int(core.max())})
