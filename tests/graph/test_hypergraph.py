import pickle
from collections import Counter
from itertools import combinations

import numpy as np
import pytest
from helpers import hypergraph_of, random_groups, weight_table

import motifcut
from motifcut.graph.hypergraph import PARTNERS, subhypergraph
from motifcut.motif.components import weighted_components
from motifcut.motif.index import edge_weights, motif_index


def rows(graph):
    return [
        row.tolist() for row in np.split(graph.hyperedges.members, graph.hyperedges.starts[1:-1])
    ]


def test_members_count_once_and_groups_of_one_are_dropped():
    graph = hypergraph_of(6, [[3, 1, 3], [2], [], [4, 4], [1, 3], [5, 0, 2]], [1, 2, 3, 4, 5, 6])
    assert rows(graph) == [[1, 3], [1, 3], [0, 2, 5]]
    assert graph.hyperedges.weights.tolist() == [1, 5, 6]
    assert (graph.origin.self_loops, graph.origin.known["repeated_members"]) == (3, 2)
    assert rows(subhypergraph(graph, np.array([0, 1, 2, 5]))) == [[0, 2, 3]]
    assert pickle.loads(pickle.dumps(graph)).digest == graph.digest


@pytest.mark.parametrize("seed", range(5))
def test_w_gives_each_pair_its_share(seed):
    groups, weights = random_groups(seed, 12, "fractional")
    index, pairs = motif_index(hypergraph_of(12, groups, weights), None), Counter()
    for group, weight in zip(groups, weights, strict=True):
        pairs.update(dict.fromkeys(combinations(sorted(group), 2), weight / (len(group) - 1)))
    assert weight_table(index.units.weights(index)) == pytest.approx(pairs)


@pytest.mark.parametrize("size", [51, 64, 1000])
def test_a_large_hyperedge_keeps_its_degrees_and_sums_in_few_pairs(size):
    weights = edge_weights(hypergraph_of(size, [range(size)]))
    assert len(weights.data) <= PARTNERS * size
    assert weights.degrees == pytest.approx(np.ones(size))
    assert not weighted_components(weights).any()
    assert weights.leaving(np.arange(size) // 40)[0] == pytest.approx(40 * (size - 40) / (size - 1))


def test_peeling_and_spectra_make_no_pairs():
    graph = hypergraph_of(70_002, [range(70_000), [0, 70_000], [70_000, 70_001]])
    for method in (motifcut.psmc, motifcut.hsc):  # which halve the large one
        assert method(graph).conductance < 3 / 35_000
    assert motifcut.score(graph, [70_000, 70_001]).conductance == pytest.approx(1 / 3)
    assert "indices" not in vars(graph)
