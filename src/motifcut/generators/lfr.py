"""The LFR benchmark, with overlap (Lancichinetti and Fortunato, 2009).

Every loop is bounded: a stub that finds no partner after some rewiring is dropped, and its node's
outside degree shrinks to match, so the mixing stays as asked.

`tests/generators/test_generators.py` checks the mixing and both power laws.
"""

import math

import numpy as np

from motifcut.generators.sample import Sample, reserve_graph
from motifcut.generators.wiring import Wiring, pair_stubs, wire_inside
from motifcut.runtime.arrays import Array, offsets
from motifcut.runtime.budget import notify
from motifcut.runtime.compile import kernel
from motifcut.runtime.errors import require
from motifcut.runtime.random import below


def lfr(
    nodes: int,
    state: Array,
    *,
    mixing: float,
    average_degree: float,
    max_degree: int | None,
    degree_exponent: float,
    size_exponent: float,
    min_community: int | None,
    max_community: int | None,
    overlapping_nodes: int,
    memberships: int,
) -> Sample:
    random = np.random.default_rng(state)
    largest_share = nodes // max(3, memberships + 1 if overlapping_nodes else 0)
    max_degree = max_degree or math.ceil(
        max(min(2.5 * average_degree, largest_share), average_degree)
    )
    max_community = max_community or max(min(max_degree + 1, nodes // 2), min_community or 2)
    min_community = min_community or min(max(round(average_degree), 2), max_community)
    require(
        1 <= average_degree <= max_degree < nodes,
        f"LFR needs 1 ≤ average degree ({average_degree:g}) ≤ largest degree ({max_degree:,}) < "
        f"nodes ({nodes:,})",
    )
    require(
        min_community <= max_community <= nodes,
        f"LFR needs smallest community ({min_community:,}) ≤ largest ({max_community:,}) ≤ nodes "
        f"({nodes:,})",
    )
    require(
        (1 - mixing) * average_degree <= max_community - 1,
        f"communities of at most {max_community:,} nodes cannot hold an average inside degree of "
        f"{(1 - mixing) * average_degree:g}",
    )
    require(
        overlapping_nodes <= nodes,
        f"{overlapping_nodes:,} overlapping nodes are more than all {nodes:,}",
    )
    reserve_graph(nodes + overlapping_nodes * memberships, nodes * average_degree / 2)

    degrees = _degrees(nodes, average_degree, max_degree, degree_exponent, random)
    belongs = np.ones(nodes, np.int64)
    belongs[random.choice(nodes, overlapping_nodes, replace=False)] = memberships
    sizes = _sizes(int(belongs.sum()), min_community, max_community, size_exponent, random)
    require(
        len(sizes) >= belongs.max(),
        f"only {len(sizes)} communities fit, too few for {memberships} memberships",
    )
    require(
        len(sizes) > 1 or mixing == 0,
        "only one community fits, so no edge can leave it; lower the community sizes",
    )

    wiring = Wiring(
        offsets(degrees + 1), np.zeros(nodes, np.int32), np.empty(degrees.sum() + nodes, np.int32)
    )
    inside = _round_randomly((1 - mixing) * degrees, random)
    groups, homes = _plant(wiring, inside, belongs, sizes, state, random)
    kept = np.divide(wiring.degrees, inside, out=np.ones(nodes), where=inside > 0)
    outside = _round_randomly((degrees - inside) * kept, random)
    inside_ends = int(wiring.degrees.sum())
    pair_stubs(wiring, np.repeat(np.arange(nodes, dtype=np.int32), outside), *homes, state)

    ends = int(wiring.degrees.sum())
    measured = 1 - inside_ends / max(ends, 1)
    if abs(measured - mixing) > 0.02 or ends < 0.9 * nodes * average_degree:
        notify(
            f"these sizes leave too little room: the graph has mixing {measured:.3f} and average "
            f"degree {ends / nodes:.1f}"
        )
    return Sample(wiring.pairs(), groups)


def _round_randomly(values: Array, random: np.random.Generator) -> Array:
    """Round with one running carry, so that the sum is kept as well as each expectation."""
    return np.diff(np.floor(np.cumsum(values) + random.random()), prepend=0).astype(np.int64)


def _power_law(quantiles: Array, low: float, high: float, exponent: float) -> Array:
    if abs(exponent - 1) < 1e-6:
        return low * (high / low) ** quantiles
    power = 1 - exponent
    return (low**power + quantiles * (high**power - low**power)) ** (1 / power)


def _degrees(
    nodes: int, mean: float, largest: int, exponent: float, random: np.random.Generator
) -> Array:
    """Bisect for the smallest degree that gives the mean."""
    grid, low, high = (np.arange(4096) + 0.5) / 4096, 1.0, float(largest)
    least = _power_law(grid, low, largest, exponent).mean()
    require(
        least <= 1.02 * mean,
        f"degrees up to {largest:,} with exponent {exponent:g} average at least {least:.1f}, not "
        f"{mean:g}",
    )
    for _ in range(50):
        middle = (low + high) / 2
        too_small = _power_law(grid, middle, largest, exponent).mean() < mean
        low, high = (middle, high) if too_small else (low, middle)
    quantiles = (random.permutation(nodes) + random.random(nodes)) / nodes
    return _round_randomly(_power_law(quantiles, low, largest, exponent), random).clip(1, largest)


def _sizes(total: int, low: int, high: int, exponent: float, random: np.random.Generator) -> Array:
    """Descending sizes within the bounds that add up to the total."""
    fewest, most = -(-total // high), total // low
    require(fewest <= most, f"no communities of {low:,} to {high:,} nodes add up to {total:,}")
    sizes = (
        _power_law(random.random(most), low, high + 1, exponent).astype(np.int64).clip(low, high)
    )
    sizes = sizes[: np.clip(np.searchsorted(np.cumsum(sizes), total) + 1, fewest, most)]
    while excess := int(sizes.sum()) - total:
        movable = np.flatnonzero(sizes > low if excess > 0 else sizes < high)
        sizes[random.permutation(movable)[: abs(excess)]] -= np.sign(excess)
    return -np.sort(-sizes)


def _plant(
    wiring: Wiring,
    inside: Array,
    belongs: Array,
    sizes: Array,
    state: Array,
    random: np.random.Generator,
) -> tuple[tuple[Array, ...], tuple[Array, Array]]:
    """Fill and wire the communities. Returns their nodes, and each node's communities as CSR."""
    starts = offsets(belongs)
    owner = np.repeat(np.arange(len(belongs), dtype=np.int32), belongs)
    share = (inside[owner] + np.arange(len(owner)) - starts[owner]) // belongs[owner]
    order = np.lexsort((random.random(len(owner)), -share))
    home = _assign(order, share, owner, starts, sizes, state)
    seated = np.flatnonzero(home >= 0)
    seated = seated[np.argsort(home[seated], kind="stable")]
    bounds = offsets(np.bincount(home[seated]))
    wire_inside(wiring, bounds, owner[seated], share[seated], state)
    return tuple(filter(len, np.split(owner[seated], bounds[1:-1]))), (starts, home)


@kernel
def _assign(
    order: Array, share: Array, owner: Array, starts: Array, sizes: Array, state: Array
) -> Array:
    """Give each membership a random community that is large enough for it, highest degree first."""
    home = np.full(len(order), -1, np.int32)
    seats, free, opened = np.empty(len(order), np.int32), 0, 0
    for membership in order:
        first, last = starts[owner[membership]], starts[owner[membership] + 1]
        for attempt in range(100):
            crowded = free == 0 or attempt % 10 == 9
            while opened < len(sizes) and (crowded or sizes[opened] > share[membership]):
                seats[free : free + sizes[opened]] = opened
                free, opened, crowded = free + sizes[opened], opened + 1, False
            seat = below(state, free)
            if not (home[first:last] == seats[seat]).any():
                home[membership], seats[seat] = seats[seat], seats[free - 1]
                free -= 1
                break
    return home
