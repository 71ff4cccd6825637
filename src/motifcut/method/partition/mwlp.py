"""Motif-aware weighted label propagation, on the edges plus the motif's weights.

A node takes the label of the neighbour with the highest λ·(neighbours with that label) + (1 −
λ)·weight, where λ is `balance`. A round is one pass over the weights.

Li, Huang, Wang, Lai and Huang, "Community Detection by Motif-Aware Label Propagation", 2020.
`tests/method/test_baselines.py` has the plain version.
"""

import numpy as np

from motifcut.method.problem import Labelled, Problem
from motifcut.motif.weights import added
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import check_time, notify
from motifcut.runtime.compile import kernel
from motifcut.runtime.random import below, stream

_MOST_ROUNDS = 100


def mwlp(problem: Problem, *, balance: float = 0.5, random_seed: int = 0) -> Labelled:
    weights = added([problem.adjacency, problem.weights])
    labels, random = np.arange(problem.graph.node_count), np.random.default_rng(random_seed)
    state = stream(random_seed)
    for rounds in range(1, _MOST_ROUNDS + 1):
        check_time()
        if not _propagate(
            *weights.csr, float(balance), random.permutation(len(labels)), state, labels
        ):
            return Labelled(labels, {"rounds": rounds})
    notify(f"labels were still changing after {_MOST_ROUNDS} rounds; the last were used")
    return Labelled(labels, {"rounds": _MOST_ROUNDS})


@kernel
def _propagate(
    indptr: Array,
    indices: Array,
    data: Array,
    balance: float,
    order: Array,
    state: Array,
    labels: Array,
) -> int:
    """Each node in turn takes its best neighbour's label. Returns how many changed.

    In a tie it keeps its own if it can, so that the rounds end.
    """
    counts, tied, changed = np.zeros(len(labels), np.int32), np.empty_like(labels), 0
    for node in order:
        first, last = indptr[node], indptr[node + 1]
        for other in indices[first:last]:
            counts[labels[other]] += 1
        best, ties, stays = -1.0, 0, True
        for entry in range(first, last):
            label = labels[indices[entry]]
            score = balance * counts[label] + (1 - balance) * data[entry]
            if score > best:
                best, ties, stays = score, 0, False
            if score == best:
                tied[ties] = label
                ties += 1
                stays |= label == labels[node]
        for other in indices[first:last]:
            counts[labels[other]] = 0
        if not stays:
            labels[node] = tied[below(state, ties)]
            changed += 1
    return changed
