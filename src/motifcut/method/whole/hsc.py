"""Higher-order spectral clustering.

Sweep the nodes by D^-½·z, where z is the second eigenvector of I − D^-½·W·D^-½.

Benson, Gleich and Leskovec, "Higher-order organization of complex networks", Science 2016.
"""

import numpy as np

from motifcut.cuts.scope import Scope
from motifcut.cuts.sweep import sweep, weighted_sweep
from motifcut.method.found import Found
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import check_time
from motifcut.solvers.nets import listed_nets
from motifcut.solvers.spectral.eigen import lowest_eigenvectors
from motifcut.solvers.spectral.laplacian import AnyWeights


def hsc(scope: Scope, *, sweep_on: str = "motif", random_seed: int = 0) -> Found:
    """Sweep the degree-scaled second eigenvector of W's normalised Laplacian."""
    eigenvalue, heights = _fiedler(scope, random_seed)
    order, details = scope.nodes[np.argsort(heights, kind="stable")], {"lambda2": eigenvalue}
    if sweep_on == "weights":
        weights = scope.index.applied_weights
        profile = weighted_sweep(weights, order, int(weights.degrees[order].sum()))
        details["weighted_conductance"] = float(profile.conductances.min())
    else:
        profile = sweep(scope.index, order, scope.volume)
    return Found(profile.smaller_side(profile.best_length()), details, profile)


def _fiedler(scope: Scope, random_seed: int) -> tuple[float, Array]:
    labels = scope.index.components[scope.nodes]
    if labels.min() < labels.max():  # each component's indicator has eigenvalue 0
        return 0.0, labels != np.bincount(labels).argmax()
    weights = _weights(scope)
    spectrum = lowest_eigenvectors(weights, 1, random_seed)
    heights = spectrum.vectors[0] / np.sqrt(weights.degrees)
    return float(spectrum.values[0]), heights * -np.sign(heights[np.abs(heights).argmax()])


def _weights(scope: Scope) -> AnyWeights:
    if nets := listed_nets(scope.index, scope.nodes):
        return nets.expansion(nets.sizes - 1)
    whole = scope.index.applied_weights
    check_time()  # building W and copying the scope's part can each take seconds
    return whole.among(scope.nodes)
