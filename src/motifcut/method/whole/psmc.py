"""PSMC: peel the nodes by motif resident, and keep the best set on the way.

A node's resident in S is (M + whole − alone) / M, where M counts its instances, `whole` those
inside S, and `alone` those with no other node in S.

Lin, Jia, Wang, Zhao and Li, "PSMC: Provable and Scalable Algorithms for Motif Conductance Based
Graph Clustering", KDD 2024. docs/methods.md lists our corrections.
"""

from motifcut.cuts.scope import Scope
from motifcut.method.found import Found
from motifcut.solvers.peeling.peel import peel


def psmc(scope: Scope, *, as_printed: bool = False) -> Found:
    """Remove the node of least motif resident until none is left; return the best set seen."""
    removed = peel(scope)
    allowed = 2 * removed.volumes >= scope.volume if as_printed else None
    return Found(removed.smaller_side(removed.best_length(allowed)), profile=removed)
