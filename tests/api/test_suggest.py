import json
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from helpers import index_of

from motifcut.api.suggest import _chance, suggest
from motifcut.cli.main import exit_code
from motifcut.cli.suggest import suggest as suggest_command
from motifcut.runtime.errors import InputError


def planted(pattern, copies, noise, seed, half=100):
    """Copies of a pattern within each half, and single edges between the halves."""
    random, network = np.random.default_rng(seed), type(pattern)()
    for copy in range(2 * copies):
        nodes = (random.choice(half, len(pattern), replace=False) + copy % 2 * half).tolist()
        network.add_edges_from((nodes[u], nodes[v]) for u, v in pattern.edges)
    for _ in range(noise):
        ends = random.integers(half, size=2) + np.array([0, half])
        network.add_edge(*random.permutation(ends).tolist())
    return network


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    ("name", "pattern", "copies", "noise"),
    [
        ("triangle", nx.complete_graph(3), 120, 250),
        ("clique4", nx.complete_graph(4), 80, 600),
        ("M4", nx.complete_graph(3, nx.DiGraph), 120, 1200),
    ],
)
def test_the_planted_motif_is_first(name, pattern, copies, noise, seed):
    assert suggest(planted(pattern, copies, noise, seed)).motif == name


def test_a_graph_without_triangles_gets_the_4_cycle():
    network = nx.disjoint_union(*[nx.complete_bipartite_graph(6, 6)] * 2)
    network.add_edges_from([(0, 12), (6, 18), (1, 19)])
    found = suggest(network)
    assert (found.motif, found.skipped["triangle"]) == ("cycle4", "no instance")


def test_a_clean_split_counts_both_components():
    (best,) = suggest(nx.barbell_graph(5, 2), "triangle").ranking
    assert (best.instances, best.conductance, best.size) == (20, 0, 5)
    assert (best.largest_component, best.coverage, best.score) == (5 / 12, 10 / 12, 10 / 12)


def test_a_whisker_is_not_a_split():
    network = nx.disjoint_union(nx.gnp_random_graph(80, 0.4, 0), nx.complete_graph(5))
    network.add_edge(0, 80)
    for one in suggest(network, ["edge", "triangle"]).ranking:
        assert (one.size >= 8, one.conductance > 0.3, one.score < 0.3) == (True, True, True)


@pytest.mark.parametrize(("motif", "sizes"), [("clique4", [4]), ("edge+triangle", [2, 3])])
def test_chance_is_the_mean_over_all_cuts(motif, sizes):
    instances = [set(one) for size in sizes for one in combinations(range(5), size)]
    mean = sum(
        0.3**count
        * 0.7 ** (5 - count)
        * sum(0 < len(one & set(side)) < len(one) for one in instances)
        for count in range(6)
        for side in combinations(range(5), count)
    )
    expected = mean / (0.3 * sum(map(len, instances)))
    assert _chance(index_of(nx.complete_graph(5), motif), 0.3) == pytest.approx(expected)


def test_costly_motifs_are_skipped_and_tiny_graphs_work():
    found = suggest(nx.karate_club_graph(), ["edge", "wedge", "claw"], max_seconds=1e-9)
    assert [one.motif for one in found.ranking] == ["edge"]
    assert all("forecast" in found.skipped[name] for name in ("wedge", "claw"))
    assert suggest(nx.empty_graph(3)).motif is None
    assert suggest(nx.path_graph(2)).motif is None
    with pytest.raises(InputError, match="triangel"):
        suggest("missing", "triangel")


def test_the_command(write, capsys):
    graph = str(write("".join(f"{u} {v}\n" for u, v in nx.barbell_graph(4, 0).edges)))
    assert exit_code([graph, "--directed", "--json"], suggest_command) == 0
    found = json.loads(capsys.readouterr().out)
    assert len(found["ranking"]) + len(found["skipped"]) == 24
    assert exit_code([graph, "--motif", "edge", "--motif", "K5"], suggest_command) == 0
    assert "skipped clique5  no instance" in capsys.readouterr().out
