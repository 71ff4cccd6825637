"""HOSPLOC: sweep a truncated higher-order random walk from the seed.

For a motif of k nodes, the next vector is the motif's transition tensor applied to the last k − 1
vectors. Entries below ε times their degree are dropped, which keeps the walk local.

Zhou and others, "A Local Algorithm for Structure-Preserving Graph Cut", KDD 2017. docs/methods.md
lists where ours departs from it.
"""

import math
from collections.abc import Iterator
from itertools import islice

import numpy as np

from motifcut.cuts.query import Query
from motifcut.cuts.sweep import Sweep, sweep
from motifcut.method.found import Found
from motifcut.method.local.hosploc.tensor import Vector, apply_tensor
from motifcut.runtime.arrays import Array, row_entries

#: The walk has settled once a step moves less mass than this.
_SETTLED = 1e-4
#: Unless `steps` is given, the walk ends once its supports' volumes add up to this.
_MOST_VOLUME = 10**7


def hosploc(
    query: Query, *, phi: float = 0.5, b: int = 3, steps: int | None = None, stop: str = "minimum"
) -> Found:
    """Sweep each step of the walk, until a set is large and good enough; else the best seen."""
    unit = query.index.units.typical(query.index)  # so that volumes are in average instances
    most_steps, epsilon = schedule(query.total_volume / unit, phi, b)
    best, found, spent = np.inf, Found(np.array([query.seed], np.int32)), 0
    for vector in islice(
        _walk(query, query.index.width - 1, epsilon / unit), min(steps or most_steps, 2**62)
    ):
        profile = _profile(query, vector)
        conductances = profile.conductances
        enough = (conductances <= phi) & (profile.volumes >= 2**b * unit)
        if stop == "minimum":
            enough &= _turns_up(conductances)
        if enough.any():
            return Found(profile.order[: enough.argmax() + 1], profile=profile)
        length = profile.best_length()
        if length and conductances[length - 1] < best:
            best, found = conductances[length - 1], Found(profile.order[:length], profile=profile)
        spent += int(profile.volumes[-1])
        if steps is None and spent > _MOST_VOLUME * unit:
            break
    return found


def _turns_up(conductances: Array) -> Array:
    """The prefixes of 3 nodes or more that are lower than the next.

    The last has no next one yet, so it counts only if nothing could be lower.
    """
    turns = np.append(conductances[:-1] < conductances[1:], conductances[-1] == 0)
    turns[:2] = False
    return turns


def schedule(volume: float, phi: float, b: int) -> tuple[int, float]:
    """The most steps, and the share of its degree below which a node's value is dropped."""
    half = max(volume / 2, 1)
    levels = math.ceil(math.log2(half))
    each = 2 / max(phi, 1e-9) ** 2 * math.log(200 * (levels + 2) * math.sqrt(half))
    steps = (levels + 1) * math.ceil(each)
    return steps, 1 / (1800 * (levels + 2) * steps * 2**b)


def _walk(query: Query, memory: int, epsilon: float) -> Iterator[Vector]:
    """The tensor's steps, until they die out or come back to a recent vector."""
    history = [Vector(np.array([query.seed], np.int32), np.ones(1))]
    query.rely_on(history[0].nodes)
    while len(history) < memory:
        history.insert(0, _truncated(query, _lazy_step(query, history[0]), epsilon))
    repeats = 0
    while repeats < memory:
        vector = _truncated(query, apply_tensor(query.index, history), epsilon)
        if len(vector.nodes) == 0:
            yield history[0]  # the last lazy step has had no sweep if the first step dies
            return
        yield vector
        repeats = repeats + 1 if any(_distance(vector, old) < _SETTLED for old in history) else 0
        history = [vector, *history[:-1]]


def _added(nodes: list[Array], values: list[Array]) -> Vector:
    distinct, places = np.unique(np.concatenate(nodes), return_inverse=True)
    return Vector(distinct, np.bincount(places, np.concatenate(values), len(distinct)))


def _distance(one: Vector, other: Vector) -> float:
    return float(np.abs(_added([one.nodes, other.nodes], [one.values, -other.values]).values).sum())


def _lazy_step(query: Query, vector: Vector) -> Vector:
    weights, (nodes, values) = query.index.weights, vector
    entries = row_entries(weights.indptr, nodes)
    lengths = weights.indptr[nodes + 1] - weights.indptr[nodes]
    sent = (
        np.repeat(values / np.maximum(weights.degrees[nodes], 1), lengths) * weights.data[entries]
    )
    return _added([nodes, weights.indices[entries][sent > 0]], [values / 2, sent[sent > 0] / 2])


def _truncated(query: Query, vector: Vector, epsilon: float) -> Vector:
    """Scale to sum 1 and drop small values. Rounding hides the order in which sums were taken."""
    query.rely_on(vector.nodes)
    values = (vector.values / (vector.values.sum() or 1)).astype(np.float32).astype(np.float64)
    kept = values >= epsilon * query.index.degrees[vector.nodes]
    return Vector(vector.nodes[kept], values[kept])


def _profile(query: Query, vector: Vector) -> Sweep:
    """The seed comes first, whatever its value."""
    nodes, values = vector
    order = nodes[np.argsort(-values / query.index.degrees[nodes], kind="stable")]
    return sweep(query.index, np.append(query.seed, order[order != query.seed]), query.total_volume)
