"""Motif-aware weighted label propagation, on the edges plus the motif's weights.

A node takes the label of the neighbour with the highest λ·(neighbours with that label) + (1 −
λ)·weight, where λ is `balance`. A round is one pass over the weights. The authors' code counts a
label over the whole graph instead, and returns its first round, taken in the order of the nodes.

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


def mwlp(
    problem: Problem, *, balance: float = 0.5, as_published: bool = False, random_seed: int = 0
) -> Labelled:
    weights = added([problem.adjacency, problem.weights])
    labels, random = np.arange(problem.graph.node_count), np.random.default_rng(random_seed)
    state = stream(random_seed)
    if as_published:
        _propagate(*weights.csr, float(balance), True, labels.copy(), state, labels)
        return Labelled(labels, {"rounds": 1})
    for rounds in range(1, _MOST_ROUNDS + 1):
        check_time()
        order = random.permutation(len(labels))
        if not _propagate(*weights.csr, float(balance), False, order, state, labels):
            if not weights.leaving(labels).any():
                notify(
                    "one label spread through each component, as it can in a dense graph; "
                    "--as-published stops after one round"
                )
            return Labelled(labels, {"rounds": rounds})
    notify(f"labels were still changing after {_MOST_ROUNDS} rounds; the last were used")
    return Labelled(labels, {"rounds": _MOST_ROUNDS})


@kernel
def _propagate(
    indptr: Array,
    indices: Array,
    data: Array,
    balance: float,
    as_published: bool,
    order: Array,
    state: Array,
    labels: Array,
) -> int:
    """Each node in turn takes its best neighbour's label. Returns how many changed.

    In a tie it keeps its own if it can, so that the rounds end; as published, it draws lots.
    """
    counts, tied, changed = np.zeros(len(labels), np.int32), np.empty_like(labels), 0
    sizes = np.zeros(len(labels), np.int32)
    for label in labels:
        sizes[label] += 1
    votes = sizes if as_published else counts
    for node in order:
        first, last = indptr[node], indptr[node + 1]
        for other in indices[first:last]:
            counts[labels[other]] += 1
        best, ties, stays = -1.0, 0, True
        for entry in range(first, last):
            label = labels[indices[entry]]
            score = balance * votes[label] + (1 - balance) * data[entry]
            if score > best:
                best, ties, stays = score, 0, False
            if score == best:
                tied[ties] = label
                ties += 1
                stays |= label == labels[node] and not as_published
        for other in indices[first:last]:
            counts[labels[other]] = 0
        if not stays:
            label = tied[below(state, ties)]
            changed += label != labels[node]
            sizes[labels[node]] -= 1
            sizes[label] += 1
            labels[node] = label
    return changed
