"""Good sets of a given size. The best set of all is usually tiny, and says little about these.

A multilevel partition gives connected groups at every scale, and their order from best to worst
gives regions. Within a region, flows find the set that minimises

    cut(S) − φ·volume(S) − bonus·|S|

where φ is the best conductance so far. The bonus is raised until the set is just large enough.
"""

import numpy as np

from motifcut.method.whole.best.search import Search
from motifcut.motif.components import weighted_components
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import check_time
from motifcut.solvers.ball import Model, make_model, model_weights
from motifcut.solvers.flows.push_relabel import sink_side
from motifcut.solvers.modularity import coarsenings

#: Each partition merges the parts of the one before it.
_RESOLUTIONS = tuple(4.0**power for power in (3, 2, 1, 0, -0.5, -1, -1.5))
_PARTS_A_LEVEL, _BONUS_STEPS, _PASSES = 5, 12, 3
#: The bonus is settled once the set is within this factor of the least size.
_NEAR = 1.01


def multilevel_partitions(search: Search, random_seed: int) -> list[Array]:
    """Labels for the scope's nodes, from fine to coarse."""
    weights = model_weights(search.scope.index).among(search.scope.nodes)
    return list(coarsenings(weights, _RESOLUTIONS, random_seed))


def offer_sized(search: Search, partitions: list[Array], orders: list[Array]) -> None:
    nodes = search.scope.nodes
    model = make_model(search.scope.index, nodes)
    by_part = [_offer_parts(search, model, labels) for labels in partitions]
    if search.constraints.sizes[0] == 1:
        return
    for order in [*by_part[2:4], *orders]:
        if len(region := search.half_of(order)) < search.constraints.sizes[0]:
            continue
        model = make_model(search.scope.index, np.sort(region))
        for _ in range(_PASSES):
            before = search.best_ratio
            chosen = _with_bonus(model, min(float(before), 1), search.constraints.sizes[0])
            _offer_parts(search, chosen, weighted_components(chosen.inner))
            if search.best_ratio > 0.99 * before:
                break


def _offer_parts(search: Search, model: Model, labels: Array) -> Array:
    """Offer the best parts that fit the limits, and the best union of parts.

    Returns the nodes part by part, from the lowest conductance up.
    """
    check_time()
    labels = np.unique(labels, return_inverse=True)[1]
    sizes, (least, most) = np.bincount(labels), search.constraints.sizes
    cuts = model.inner.leaving(labels) + np.bincount(labels, model.outside)
    ranked = np.argsort(cuts / np.maximum(np.bincount(labels, model.degrees), 1), kind="stable")
    fitting = ranked[(least <= sizes[ranked]) & (sizes[ranked] <= most)]
    if (banned := search.constraints.banned) is not None:
        fitting = fitting[np.bincount(labels, banned[model.nodes])[fitting] < sizes[fitting] / 2]
    search.offer([model.nodes[labels == part] for part in fitting[:_PARTS_A_LEVEL]])
    order = model.nodes[np.argsort(np.argsort(ranked)[labels], kind="stable")]
    search.offer_prefix(order)
    return order


def _with_bonus(model: Model, ratio: float, least: int) -> Model:
    """The smallest set of at least `least` nodes that some bonus gives.

    The sets grow with the bonus, so each flow needs only the last set that was large enough.
    """
    low, high = 0.0, float(model.outside.max(initial=0)) + 1
    scale = max(min(2**20, 2**60 // int(model.degrees.sum() + high * len(model.nodes))), 1)
    bonus = 0.0
    for _ in range(_BONUS_STEPS):
        check_time()
        excess = scale * (model.outside - ratio * model.degrees - bonus)
        kept = np.flatnonzero(sink_side(model.inner, scale, np.rint(excess)))
        if len(kept) >= least:
            model, high = model.within(kept), bonus
            if bonus == 0 or len(kept) <= _NEAR * least:
                break
        else:
            low = bonus
        usual = ratio * float(model.degrees.mean())
        bonus = min((low + high) / 2, 4 * low or usual)
    return model
