"""Nested partitions and communities, and how they are saved."""

from itertools import pairwise

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from helpers import networks
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import motifcut


def two_scales():
    """Four blocks of four groups of 20 nodes."""
    groups = np.arange(16)
    same_block = groups[:, None] // 4 == groups // 4
    chances = np.where(np.eye(16, dtype=bool), 0.7, np.where(same_block, 0.08, 0.002))
    return nx.Graph(nx.stochastic_block_model([20] * 16, chances.tolist(), seed=1).edges)


def blocks(size):
    return {tuple(range(start, start + size)) for start in range(0, 320, size)}


def test_both_planted_scales_are_levels():
    network = two_scales()
    levels = [set(level) for level in motifcut.best_partition(network, levels=True).levels]
    assert blocks(80) in levels
    assert blocks(20) in levels
    cluster = motifcut.best_local(network, seed_node=25, goal="community", levels=True).clusters[0]
    assert tuple(range(20, 40)) in cluster.levels
    assert (
        max(len(set(level) & set(range(80))) / max(len(level), 80) for level in cluster.levels)
        > 0.95
    )


@settings(max_examples=30)
@given(networks(30), st.sampled_from([None, 2, 3]))
def test_partitions_are_nested_and_hold_the_answer(network, clusters):
    assume(network.edges and (clusters or 0) <= len(network))
    result = motifcut.best_partition(network, clusters=clusters, levels=True)
    assert result.clusters == motifcut.best_partition(network, clusters=clusters).clusters
    assert tuple(part.nodes for part in result.clusters) in result.levels
    assert len(result.levels) <= 5
    for level in result.levels:
        assert sorted(node for part in level for node in part) == sorted(network)
    for coarse, fine in pairwise(result.levels):
        assert len(coarse) < len(fine)
        assert all(any(set(part) <= set(whole) for whole in coarse) for part in fine)


@pytest.mark.parametrize(
    ("nodes", "sizes"), [(300, {}), (300, {"min_size": 8, "max_size": 60}), (12_000, {})]
)
def test_communities_are_nested_and_hold_the_answer(nodes, sizes):
    graph = motifcut.generate("plc", nodes, edges_per_node=3).graph
    options = {"seed_node": list(range(0, 300, 15)), "goal": "community", **sizes}
    result = motifcut.best_local(graph, levels=True, **options)
    plain = motifcut.best_local(graph, **options)
    for cluster, alone in zip(result.clusters, plain.clusters, strict=True):
        assert cluster.nodes == alone.nodes
        assert cluster.nodes in cluster.levels
        assert cluster.seed in cluster.levels[0]
        assert sizes.get("min_size", 1) <= len(cluster.levels[0])
        assert len(cluster.levels[-1]) <= sizes.get("max_size", nodes * 0.75)
        assert all(set(small) < set(large) for small, large in pairwise(cluster.levels))
    assert 2 <= max(len(cluster.levels) for cluster in result.clusters) <= 5


def test_a_seed_in_no_triangle_still_has_a_community():
    network = nx.ring_of_cliques(8, 6)
    network.add_edge(2, 48)
    assert set(motifcut.best_local(network, seed_node=48, goal="community").nodes) >= set(range(6))


def test_levels_need_the_community_goal():
    with pytest.raises(motifcut.InputError, match="goal='community'"):
        motifcut.best_local(two_scales(), seed_node=0, levels=True)


def test_exports_and_plots_carry_the_levels(tmp_path):
    network = two_scales()
    parts = motifcut.best_partition(network, levels=True)
    local = motifcut.best_local(network, seed_node=25, goal="community", levels=True)
    for result in (parts, local):
        for kind in ("json", "csv", "graphml"):
            result.save(tmp_path / f"result.{kind}")
        assert motifcut.read_result(tmp_path / "result.json") == result
        table = pd.read_csv(tmp_path / "result.csv")
        assert table[result.to_frame().columns].equals(result.to_frame())
        column = result.to_frame().columns[-1]
        exported = nx.get_node_attributes(nx.read_graphml(tmp_path / "result.graphml"), column)
        assert [exported[str(node)] for node in table["node"]] == table[column].tolist()
        assert any("Levels" in axes.get_title() for axes in result.plot().axes)
    assert motifcut.score(network, tmp_path / "result.csv").nodes == local.nodes
    parts.save(tmp_path / "parts.csv")
    again = motifcut.score(network, partition=tmp_path / "parts.csv")
    assert {part.nodes for part in again.clusters} == {part.nodes for part in parts.clusters}
    assert parts.to_frame()["level_1"].nunique() == len(parts.levels[0])
    sizes = local.to_frame()["level"].value_counts().sort_index().cumsum().tolist()
    assert sizes == [len(level) for level in local.clusters[0].levels]
