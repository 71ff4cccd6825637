"""Weighted motifs against the definition: list every instance, and combine its edges' weights."""

import math
from collections import Counter
from dataclasses import replace
from itertools import combinations, permutations
from statistics import fmean, geometric_mean

import networkx as nx
import numpy as np
import pytest
from helpers import networks, seeds, weight_table
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import motifcut
from motifcut.method.registry import METHODS
from motifcut.motif.index import motif_index
from motifcut.motif.notation import parse_motif
from motifcut.motif.pattern import terms
from motifcut.runtime.arrays import row_of_each
from motifcut.runtime.budget import limited

RULES = {"mean": fmean, "product": math.prod, "geometric": geometric_mean, "min": min}
UNDIRECTED = ["edge", "triangle", "wedge", "wedge:edges", "wedge:non-induced", "wedge@1,2"]
UNDIRECTED += ["clique4", "paw", "cycle4:edges", "diamond@0,2", "edge+2.5*triangle", "edge+paw"]
DIRECTED = [*(f"M{number}" for number in range(1, 14)), "mappr-M2", "mappr-M3", "M8:non-induced"]
DIRECTED += ["M5@0,2", "bifan", "0>1", "M5+M9"]
cases = st.one_of(
    st.tuples(networks(8), st.sampled_from(UNDIRECTED)),
    st.tuples(networks(7, directed=True), st.sampled_from(DIRECTED + UNDIRECTED[:3])),
)
spans = st.sampled_from(["whole", 1, 10])


def weighted(network, seed, span):
    """Gives the network random weights over `span` orders of magnitude, and returns its `Graph`."""
    random = np.random.default_rng(seed)
    for _, _, values in network.edges(data=True):
        values["weight"] = (
            int(random.integers(1, 9)) if span == "whole" else 10 ** random.uniform(-span, 0)
        )
    graph, matrix = motifcut.read_graph(network), nx.to_numpy_array(network, sorted(network))
    forward = matrix[row_of_each(graph.indptr), graph.indices]
    if not network.is_directed():
        return replace(graph, weights=forward)
    backward = matrix[graph.indices, row_of_each(graph.indptr)]
    return replace(graph, weights=forward + backward, arc_weights=forward)


def plain_instances(network, text):
    """Each instance's placing of the pattern, its motif and its weight."""
    union, found = parse_motif(text), {}
    matrix = nx.to_numpy_array(network, sorted(network))
    for copies, motif in terms(union):
        links = matrix + matrix.T if network.is_directed() and not motif.directed else matrix
        others = set(permutations(range(motif.size), 2)) - motif.arcs
        for image in permutations(network, motif.size):
            values = [links[image[u], image[v]] for u, v in motif.arcs if motif.directed or u < v]
            extra = motif.induced and any(links[image[u], image[v]] for u, v in others)
            if all(values) and not extra:
                arcs = frozenset((image[u], image[v]) for u, v in motif.arcs)
                weight = RULES[motif.combine](values) * copies / getattr(union, "unit", 1)
                found[motif, arcs, frozenset(image[node] for node in motif.counted)] = image, weight
    return [(image, motif, nodes, weight) for (motif, _, nodes), (image, weight) in found.items()]


def with_rule(text, rule):
    return "+".join(f"{term}:{rule}" for term in text.split("+"))


def plain_score(instances, inside):
    cut = sum(weight for *_, nodes, weight in instances if nodes & inside and nodes - inside)
    volume = sum(weight * len(nodes & inside) for *_, nodes, weight in instances)
    rest = sum(weight * len(nodes - inside) for *_, nodes, weight in instances)
    return cut, volume, cut / min(volume, rest) if volume and rest else None


def close(expected):
    return pytest.approx(expected, rel=1e-9, abs=0)


@settings(max_examples=250)
@given(cases, st.sampled_from(list(RULES)), seeds, spans)
def test_weights_totals_and_scores_match_the_definition(case, rule, seed, span):
    network, text = case[0], with_rule(case[1], rule)
    graph = weighted(network, seed, span)
    instances = plain_instances(network, text)
    assume(instances)
    pairs = Counter()
    for image, motif, _, weight in instances:
        for u, v in combinations(range(motif.size), 2):
            if motif.is_weighted(u, v):
                pairs[min(image[u], image[v]), max(image[u], image[v])] += weight
    assert weight_table(motif_index(graph, parse_motif(text)).units.real_weights) == close(
        dict(pairs)
    )
    counted = motifcut.count(graph, text, degrees=True)
    assert counted.total_weight == close(sum(weight for *_, weight in instances))
    degrees = [plain_score(instances, {node})[1] for node in network]
    assert counted.degrees["weight"].tolist() == close(degrees)
    labels = np.random.default_rng(seed).integers(3, size=len(network)).tolist()
    parts = motifcut.score(graph, motif=text, partition=labels).clusters
    for part in (*parts, *motifcut.score(graph, parts[0].nodes, text).clusters):
        expected = plain_score(instances, set(part.nodes))
        assert (part.cut, part.volume) == close(expected[:2])
        assert part.conductance == (expected[2] and close(expected[2]))


@settings(max_examples=100)
@given(cases, st.sampled_from(list(RULES)), seeds, spans)
def test_best_finds_the_weighted_optimum_and_its_bound_holds(case, rule, seed, span):
    network, text = case[0], with_rule(case[1], rule)
    graph = weighted(network, seed, span)
    instances = plain_instances(network, text)
    assume(instances)
    sets = (set(nodes) for size in range(1, 5) for nodes in combinations(network, size))
    least = min(value for nodes in sets if (value := plain_score(instances, nodes)[2]) is not None)
    result = motifcut.best(graph, text, scope="all")
    assert result.lower_bound <= least * (1 + 1e-12)
    assert result.conductance == close(plain_score(instances, set(result.nodes))[2])
    if span != 10:
        assert result.conductance == pytest.approx(least, rel=1e-4)
    assert result.optimal or span != "whole" or rule == "geometric"


@given(cases, seeds, st.booleans())
def test_listed_instances_are_in_their_roles(case, seed, has_weights):
    network, text = case
    assume("+" not in text)
    graph, motif = weighted(network, seed, 1), parse_motif(text)
    graph = graph if has_weights else replace(graph, weights=None, arc_weights=None)
    instances, inside = plain_instances(network, text), {node for node in network if node % 3}
    for options, keep in (
        ({}, lambda nodes: True),
        ({"nodes": inside}, lambda nodes: nodes <= inside),
        ({"nodes": inside, "crossing": True}, lambda nodes: nodes & inside and nodes - inside),
    ):
        table = motifcut.instances(graph, text, **options)
        rows = table.filter(like="node_").to_numpy().tolist()
        expected = [(image, weight) for image, _, nodes, weight in instances if keep(nodes)]
        listed = Counter(placed(motif, row) for row in rows)
        assert listed == Counter(placed(motif, image) for image, _ in expected)
        if has_weights:
            assert sorted(table["weight"]) == close(sorted(weight for _, weight in expected))


def placed(motif, row):
    arcs = frozenset((row[u], row[v]) for u, v in motif.arcs)
    return arcs, frozenset(row[node] for node in motif.counted)


def test_a_bundle_larger_than_a_block_is_listed_whole():
    table = motifcut.instances(nx.complete_graph(45), "clique4")
    assert len(np.unique(np.sort(table.to_numpy()), axis=0)) == len(table) == math.comb(45, 4)


@given(networks(8), st.sampled_from(["triangle", "paw", "wedge@1,2", "edge+0.5*triangle"]), seeds)
def test_an_export_gives_each_members_share_inside(network, text, seed):
    graph = weighted(network, seed, 1)
    instances, inside = plain_instances(network, text), set(list(network)[1:])
    assume(instances)
    table = motifcut.score(graph, inside, text).to_frame(degrees=True)
    for node, degree, share in table[["node", "motif_degree", "share_inside"]].to_numpy():
        own = [(nodes, weight) for *_, nodes, weight in instances if node in nodes]
        assert degree == close(sum(weight for _, weight in own))
        assert share * degree == pytest.approx(
            sum(w for nodes, w in own if nodes <= inside), abs=1e-7
        )


@pytest.mark.parametrize("name", METHODS)
@pytest.mark.parametrize("motif", ["triangle", "diamond"])
def test_even_weights_change_nothing_and_uneven_ones_are_never_ignored(name, motif):
    method = METHODS[name]
    plain = motifcut.generate("planted", 60, communities=3, average_degree=10, mixing=0.25).graph
    options = (
        {"seed_node": 1}
        if method.kind == "local"
        else {"clusters": 3}
        if method.needs_clusters
        else {}
    )
    options |= {"beta": 4} if name == "lmchgp" else {}
    if method.kind == "cover":
        pytest.skip("its groups ignore weights, with a notice")
    ones = replace(plain, weights=np.ones(len(plain.indices)))
    if not method.takes_weights:
        with pytest.raises(motifcut.InputError, match="cannot take weights"):
            motifcut.run(name, ones, motif, **options)
        return
    expected = motifcut.run(name, plain, motif, **options).clusters
    assert motifcut.run(name, ones, motif, **options).clusters == expected
    same_half = row_of_each(plain.indptr) // 30 == plain.indices // 30
    uneven = replace(plain, weights=np.where(same_half, 300.5, 0.25))
    found = motifcut.run(name, uneven, f"{motif}:product", **options).clusters
    assert [part.nodes for part in found] != [part.nodes for part in expected]


@pytest.mark.parametrize("motif", ["triangle", "wedge", "M5", "clique4"])
def test_threads_change_no_digit(motif):
    network = nx.DiGraph(nx.powerlaw_cluster_graph(2500, 30, 0.5, seed=1).edges)
    graph, found = weighted(network, 0, 3), []
    for threads in (1, 3):
        with limited(threads):
            index = motif_index(replace(graph), parse_motif(motif))
            found.append(
                (index.units.real_weights.data.tobytes(), index.units.real_degrees.tobytes())
            )
    assert found[0] == found[1]


def test_a_sum_that_overflows_is_an_error():
    graph = motifcut.read_graph(nx.complete_graph(5))
    graph = replace(graph, weights=np.full(20, 1e120))
    for motif in ("triangle", "clique4"):
        with pytest.raises(motifcut.LimitError, match="geometric"):
            motifcut.count(graph, motif, combine="product")
        assert motifcut.count(graph, motif, combine="geometric").total_weight < 1e122
    with pytest.raises(motifcut.InputError, match="weighted=True"):
        motifcut.count(nx.complete_graph(5), combine="min")


@pytest.mark.parametrize("method", ["best", "psmc"])
def test_a_notice_says_when_rounding_could_hide_the_best_cluster(method):
    def notices(light):
        network = nx.ring_of_cliques(6, 5)
        for u, v, edge in network.edges(data=True):
            edge["weight"] = light if max(u, v) < 10 else 1.1
        network.add_edges_from([(0, 6), (1, 6), (10, 16), (11, 16)], weight=light)
        network.add_edges_from([(u, u + 5) for u in range(10, 25)], weight=1.1)
        return " ".join(motifcut.run(method, network, "edge", weighted=True).notices)

    assert "round" in notices(1e-18)
    assert "round" not in notices(0.3)
