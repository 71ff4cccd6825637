"""A lower bound on motif conductance that often meets the best set, and so proves it optimal.

Cheeger's inequality gives λ₂ / 2, which is too low on most graphs because a few weakly attached
groups hold the lowest eigenvalues. So those groups, the periphery, are taken out by a flow:

1. Let φ be the best conductance so far. Each node v of the periphery sends φ·d(v) into the core.
   If that fails, the minimum cut is a better set.
2. Each core node gets the mass μ = d + (what it received) / φ, and the periphery gets none.
3. Let λ be the second eigenvalue of L·x = λ·μ·x, for the Laplacian L of the capacity left over.

Any set S cuts at least φ·|d(S) − μ(S)| of the capacity that the flow used, and at least
(λ/2)·min(μ(S), μ(V∖S)) of the rest. So no conductance is below min(φ, λ/2).
The λ used is one that `solvers/spectral/definite.py` has tested, and never a solver's estimate.
`tests/method/test_proof.py` checks the bound against trying every set.
"""

import math
from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property

import numpy as np

from motifcut.cuts.scope import Scope
from motifcut.method.whole.best.routing import Router
from motifcut.method.whole.best.search import Search
from motifcut.motif.components import weighted_components
from motifcut.motif.weights import Weights
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import check_time, current, notify
from motifcut.solvers.spectral.eigen import Eigensolver, Spectrum
from motifcut.solvers.spectral.expansion import Expansion, with_centres
from motifcut.solvers.spectral.laplacian import Laplacian

_ROUNDS, _VECTORS, _TOLERANCE = 6, 4, 1e-2
#: A group joins the periphery if its eigenvalue is below this many times φ.
_MARGIN = 4
#: It is made of the nodes where its eigenvector is above this share of its peak.
_PEAK_SHARE = 0.05
#: The solver needs positive masses. More mass only lowers λ, so the bound still holds.
_LEAST_MASS = 1e-3
#: Escape times tell groups from the core only if they are at least this long.
_LEAST_ESCAPE_STEPS = 20
_FLOAT_ERROR = 1e-14


class Proof:
    """`bound` holds at every moment, so a time limit may stop the work anywhere."""

    def __init__(self, scope: Scope, random_seed: int) -> None:
        self.scope, self.random_seed = scope, random_seed
        self.bound: Fraction | float = 0.0
        self._whole = Eigensolver(1, random_seed, _TOLERANCE)
        self._has_cheegers, self._tried = False, Fraction(-1)

    @cached_property
    def _router(self) -> Router:
        return Router(self.scope)

    @cached_property
    def _laplacian(self) -> Laplacian:
        router = self._router
        return self._whole.laplacian(router.weights, router.degrees * float(router.times))

    def by_eigenvalue(self) -> None:
        """Cheeger's bound alone."""
        check_time()
        labels = self.scope.index.components[self.scope.nodes]
        if labels.min() == labels.max() and not self._has_cheegers:
            self._raise_to(self._whole, self._laplacian, self._whole.spectrum(self._laplacian))
            self._has_cheegers = True

    def _raise_to(self, solver: Eigensolver, laplacian: Laplacian, spectrum: Spectrum) -> None:
        if spectrum.values[0] / 2 > self.bound:
            self.bound = max(self.bound, solver.bound(laplacian, spectrum) / 2)

    def tighten(self, search: Search) -> None:
        """Raise the bound towards the search's best set, and give it any better set on the way."""
        if self.bound >= search.best_ratio or self._tried == search.best_ratio:
            return
        # Only the highest eigenvalue is worth a test, unless time may run out before the last.
        is_timed, highest = current().deadline < math.inf, None
        if is_timed:
            self.by_eigenvalue()
        for posed in self._rounds(search):
            if not highest or posed[2].values[0] > highest[2].values[0]:
                highest = posed
                if is_timed:
                    self._raise_to(*posed)
        if highest and not is_timed and self.bound < search.best_ratio:
            self._raise_to(*highest)
        self._tried = Fraction(search.best_ratio)

    def _rounds(self, search: Search) -> Iterator[tuple[Eigensolver, Laplacian, Spectrum]]:
        """The eigenproblems of the rounds that fall short. One that does not sets the bound."""
        router, limit = self._router, _MARGIN * float(search.best_ratio)
        periphery = np.isin(self.scope.nodes, search.best_nodes)
        periphery |= _slow(
            self._whole, self._laplacian, router.weights, router.weights.degrees, limit
        )
        dropped = np.zeros(len(periphery), bool)
        for _ in range(_ROUNDS):
            core = _routed_core(router, search, periphery, dropped)
            if core is None:
                return
            (nodes, weights, masses), target = core, router.target(search.best_ratio)
            if np.count_nonzero(~periphery) == 1:
                self.bound = max(self.bound, target)
                return
            # The last round's factor would hide a group that this flow has all but cut off.
            solver = Eigensolver(min(_VECTORS, len(nodes) - 1), self.random_seed, _TOLERANCE)
            laplacian = solver.laplacian(weights, masses)
            if solver.is_above(laplacian, 2 * float(target)):
                self.bound = max(self.bound, target)
                return
            yield solver, laplacian, (spectrum := solver.spectrum(laplacian))
            grown = np.zeros(len(nodes), bool)
            for group in _peaks(spectrum, masses, _MARGIN * float(target)):
                dropped[nodes[group]] |= periphery[nodes[group]].all()  # it is all but cut off
                grown |= group
            if spectrum.values[-1] < _MARGIN * target:  # there may be many more such groups
                limit = min(_MARGIN * float(target), 1 / _LEAST_ESCAPE_STEPS)
                grown |= _slow(solver, laplacian, weights, masses, limit)
            periphery[nodes[grown]] = True

    def checked(self, known: float) -> Fraction | float:
        """The bound, unless a set of conductance `known` shows it to be false."""
        if self.bound <= known * (1 + _FLOAT_ERROR):
            return self.bound
        notify(
            f"the solver failed: its bound, {float(self.bound):.6g}, is above a known set's "
            f"conductance, {known:.6g}, so it is withdrawn; try another --random-seed"
        )
        return 0.0


def _slow(
    solver: Eigensolver,
    laplacian: Laplacian,
    weights: Weights | Expansion,
    masses: Array,
    limit: float,
) -> Array:
    """Marks all groups with a conductance below about `limit`; an eigenvector finds only one.

    A walk needs about 1/ψ steps to leave a group of conductance ψ. That time is the group's
    potential above the rest, when every node sends its mass to the best connected nodes.
    """
    steps = 1 / limit
    if steps < _LEAST_ESCAPE_STEPS:
        return np.zeros(len(masses), bool)
    network, count = with_centres(weights), len(masses)
    hubs = np.argsort(-np.diff(network.indptr)[:count], kind="stable")[: math.isqrt(count)]
    currents = np.pad(masses.astype(float), (0, len(network.degrees) - count))
    currents[hubs] -= masses[hubs] * (currents.sum() / currents[hubs].sum())
    heights = solver.potentials(laplacian, currents)[:count]
    usual = np.quantile(heights, 0.5, weights=masses, method="inverted_cdf")
    return np.abs(heights - usual) > steps


def _peaks(spectrum: Spectrum, masses: Array, below: float) -> Iterator[Array]:
    """For each eigenvector with a small eigenvalue, a mask of the nodes where it is large."""
    for vector in spectrum.vectors[spectrum.values < below]:
        heights = vector / np.sqrt(masses)
        yield heights / heights[np.abs(heights).argmax()] > _PEAK_SHARE


def _routed_core(
    router: Router, search: Search, periphery: Array, dropped: Array
) -> tuple[Array, Weights | Expansion, Array] | None:
    """The nodes, weights and masses of the eigenproblem; None if the flow cannot be had.

    Core nodes that the flow cuts off join `periphery`, and a better set goes to the search.
    """
    while True:
        check_time()
        before, target = search.best_ratio, router.target(search.best_ratio)
        if not (target and router.can_route(periphery)):
            return None
        routed = router.route(periphery, target)
        if routed.stuck.any():
            search.offer_and_refine(router.scope.nodes[routed.stuck])
            if search.best_ratio == before:  # it holds over half the volume
                return None
            continue
        nodes = np.flatnonzero(~dropped)
        masses = np.where(periphery, 0, router.degrees + routed.received)[nodes]
        pieces = weighted_components(with_centres(routed.unused.among(nodes)))[: len(nodes)]
        joined = pieces == np.bincount(pieces, masses).argmax()
        if not masses[~joined].any():
            nodes = nodes[joined]
            masses = np.maximum(masses[joined], _LEAST_MASS * router.degrees[nodes])
            return nodes, routed.unused.among(nodes), masses * router.times
        periphery[nodes[~joined]] = True
