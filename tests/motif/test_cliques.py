from math import comb

import naive
import networkx as nx
import numpy as np
import pytest
import scipy.sparse
from helpers import index_of, networks, weight_table
from hypothesis import given
from hypothesis import strategies as st

import motifcut
from motifcut.graph.order import degeneracy
from motifcut.motif import bundles
from motifcut.motif.cliques.triangles import triangle_count
from motifcut.runtime.budget import limited


@given(networks(14), st.integers(2, 7), st.sampled_from([None, "1B"]))
def test_counts_degrees_weights_and_components(network, size, memory):
    instances = naive.cliques(network, size)
    assert index_of(network, f"clique{size}").instances == len(instances)
    with limited(memory_limit=memory):
        index = index_of(network, f"clique{size}")
        assert index.degrees.tolist() == [naive.degrees(instances)[node] for node in network]
        assert weight_table(index.weights) == naive.weights(instances)
        first = {node: min(part) for part in naive.components(instances) for node in part}
        assert index.components.tolist() == [first.get(node, node) for node in network]


def test_neighbourhoods_wider_than_a_word_in_tiny_batches(monkeypatch):
    monkeypatch.setattr(bundles, "BATCH_WORDS", 16)
    network = nx.gnp_random_graph(170, 0.5, 1)
    matrix = nx.to_numpy_array(network, dtype=np.int64)
    triangles_in = lambda rows: np.trace(np.linalg.matrix_power(matrix[np.ix_(rows, rows)], 3)) // 6  # noqa: E731
    index = index_of(network, "clique4")
    assert degeneracy(index.graph)[1].max() > 64
    assert index.degrees.tolist() == [triangles_in(np.flatnonzero(row)) for row in matrix]


@given(networks(30))
def test_core_numbers(network):
    core = degeneracy(motifcut.read_graph(network))[1]
    assert dict(enumerate(core.tolist())) == nx.core_number(network)


def test_huge_counts_are_exact_or_refused():
    complete = motifcut.read_graph(nx.complete_graph(130))
    assert motifcut.count(complete, "clique12").instances == comb(130, 12) > 2**53
    assert motifcut.count(complete, "clique128").instances == comb(130, 128)
    assert motifcut.count(complete, "clique131").instances == 0
    with pytest.raises(motifcut.LimitError, match="exact"):
        index_of(complete, "1000000*clique12+edge").weights  # noqa: B018
    for size in (14, 60):
        with pytest.raises(motifcut.LimitError, match="exact"):
            motifcut.count(complete, f"clique{size}")


def test_threads_do_not_change_the_bundles():
    graph = motifcut.generate("lfr", 20_000, mixing=0.1).graph
    made = []
    for threads in (1, 3):
        with limited(threads=threads):
            copy = motifcut.Graph(graph.ids, graph.indptr, graph.indices)
            made.append(
                (
                    index_of(copy, "clique4").form.bundles.stored.words,
                    index_of(copy, "triangle").weights.data,
                )
            )
    assert all(np.array_equal(*pair) for pair in zip(*made, strict=True))


@pytest.mark.parametrize("threads", [1, 3])
def test_triangles_of_a_graph_larger_than_the_table_of_marks(threads):
    """Node numbers then share low bits, within one list and between two."""
    dense = nx.to_scipy_sparse_array(nx.gnp_random_graph(150, 0.5, 2), format="coo")
    numbers = np.arange(150) % 40 * 2**12 + np.arange(150) // 40
    graph = motifcut.generate("plc", 200_000, edges_per_node=2).graph
    ends = np.concatenate([graph.edges().T, numbers[np.array(dense.coords)]], axis=1)
    matrix = scipy.sparse.coo_array((np.ones(ends.shape[1]), tuple(ends)), shape=(200_000,) * 2)
    matrix = ((matrix + matrix.T) > 0).astype(np.int64)
    with limited(threads=threads):
        weights = index_of(matrix, "triangle").weights.to_scipy()
    assert (weights != (matrix @ matrix).multiply(matrix)).nnz == 0


@given(networks(14))
def test_the_triangle_total_alone(network):
    assert triangle_count(motifcut.read_graph(network)) == len(naive.cliques(network, 3))
