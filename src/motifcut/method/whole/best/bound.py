"""A lower bound on motif conductance, from Cheeger's inequality.

A cut instance of k nodes cuts at most ⌊k²/4⌋ pairs and has k − 1 pairs at each node, so every set
has conductance at least (k − 1) / ⌊k²/4⌋ · λ₂ / 2.
"""

from dataclasses import replace

from motifcut.cuts.scope import Scope
from motifcut.motif.index import motif_index
from motifcut.motif.pattern import terms
from motifcut.motif.weights import added
from motifcut.solvers.spectral.eigen import lowest_eigenvectors


def lower_bound(scope: Scope, random_seed: int) -> float:
    labels, parts = scope.index.components[scope.nodes], terms(scope.index.motif)
    if labels.min() < labels.max():
        return 0.0
    on_all_pairs = [
        motif_index(scope.index.graph, replace(motif, edges_only=False)).weights.times(copies)
        for copies, motif in parts
    ]
    spectrum = lowest_eigenvectors(added(on_all_pairs).among(scope.nodes), 1, random_seed)
    eigenvalue = (
        spectrum.values[0] - spectrum.residuals[0]
    )  # a computed one is an estimate from above
    sizes = [len(motif.counted) for _, motif in parts]
    return max((min(sizes) - 1) / (max(sizes) ** 2 // 4) * float(eigenvalue) / 2 * (1 - 1e-9), 0.0)
