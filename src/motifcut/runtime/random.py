"""Seeded random numbers for kernels: SplitMix64, one independent stream for each piece of work."""

from numbers import Integral

import numpy as np

from motifcut.runtime.arrays import Array
from motifcut.runtime.compile import inline, leaf
from motifcut.runtime.errors import require


def check_seed(seed: int) -> int:
    require(
        isinstance(seed, Integral) and 0 <= seed < 2**31,
        f"the random seed must be a whole number from 0 to {2**31 - 1}, not {seed!r}",
    )
    return int(seed)


def stream(seed: int, *piece: int) -> Array:
    """The state of the stream that a seed gives to a numbered piece of work."""
    return np.random.SeedSequence(seed, spawn_key=piece).generate_state(1, np.uint64)


@inline
def uniform(state: Array) -> float:
    """A number in [0, 1)."""
    state[0] += np.uint64(0x9E3779B97F4A7C15)
    bits = state[0]
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return np.int64((bits ^ (bits >> np.uint64(31))) >> np.uint64(11)) * 2.0**-53


@leaf
def below(state: Array, bound: int) -> int:
    """A whole number in [0, bound)."""
    return int(uniform(state) * bound)


@leaf
def shuffle(state: Array, values: Array) -> None:
    for last in range(len(values) - 1, 0, -1):
        other = below(state, last + 1)
        values[last], values[other] = values[other], values[last]
