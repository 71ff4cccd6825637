from fractions import Fraction

import numpy as np
from helpers import seeds
from hypothesis import given
from hypothesis import strategies as st

from motifcut.runtime.compile import kernel
from motifcut.solvers.heap import empty_heap, is_empty, lower, pop

# Only a kernel can call the heap's helpers.
empty = kernel(lambda heap: is_empty(heap))
offer = kernel(lambda heap, node, top, bottom: lower(heap, node, top, bottom))
take = kernel(lambda heap: pop(heap))


@given(st.sampled_from([1, 8, 9, 64, 70, 600]), st.sampled_from([0, 2**24, 2**53, 2**61]), seeds)
def test_nodes_leave_in_the_order_of_their_exact_fractions(count, base, seed):
    """With a large base, many fractions differ by less than floats can show."""
    random, heap, held = np.random.default_rng(seed), empty_heap(count, base + 40, base + 9), {}
    for node in random.integers(count, size=300).tolist():
        top, bottom = held.get(node) or (base + int(random.integers(40)), base + 1 + node % 9)
        held[node] = max(top - int(random.integers(3)), 0), bottom
        offer(heap, node, *held[node])
        while held and random.random() < 0.25:
            least = min(held, key=lambda one: (Fraction(*held[one]), one))
            assert take(heap) == least
            del held[least]
        assert empty(heap) == (not held)
