import re
from collections import Counter
from fractions import Fraction
from functools import cache

import naive
import networkx as nx
import numpy as np
import pytest
from helpers import index_of, networks, real_graph, reference, seeds, weight_table
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import motifcut
from motifcut.cuts.scope import choose_scope
from motifcut.cuts.sweep import sweep
from motifcut.motif import bundles
from motifcut.motif.catalogue import DIRECTED, GRAPHLETS
from motifcut.motif.listing import list_instances
from motifcut.motif.matching.matcher import Matcher
from motifcut.motif.notation import parse_motif
from motifcut.runtime.budget import limited
from motifcut.solvers.peeling.peel import peel


@st.composite
def patterns_in(draw, network, sizes):
    """The text of a motif that is cut from the network itself, so that it has instances."""
    linked, size = network.to_undirected(), draw(sizes)
    assume(linked.number_of_edges())
    nodes = list(draw(st.sampled_from(sorted(linked.edges))))
    while len(nodes) < size and (fringe := sorted(nx.node_boundary(linked, nodes))):
        nodes.append(draw(st.sampled_from(fringe)))
    directed = network.is_directed() and draw(st.booleans())
    shape = nx.convert_node_labels_to_integers((network if directed else linked).subgraph(nodes))
    text = ",".join(f"{u}{'>' if directed else '-'}{v}" for u, v in shape.edges)
    anchors = draw(st.sets(st.integers(0, len(nodes) - 1), min_size=2))
    text += draw(st.sampled_from(["", "", ":edges", "@" + ",".join(map(str, anchors))]))
    return text + draw(st.sampled_from(["", ":non-induced"]))


def check_index(index, instances, order):
    assert index.degrees.tolist() == [naive.degrees(instances)[u] for u in index.graph.ids]
    first = {node: min(part) for part in naive.components(instances) for node in part}
    assert index.components.tolist() == [first.get(node, node) for node in index.graph.ids]
    profile, prefixes = sweep(index, order, 0), [order[: end + 1] for end in range(len(order))]
    assert profile.cuts.tolist() == [naive.cut(instances, one) for one in prefixes]
    assert profile.volumes.tolist() == [naive.volume(instances, one) for one in prefixes]
    removed = peel(choose_scope(index, "all"))
    assert removed.order.tolist() == naive.peeling_order(instances)
    swept = sweep(index, removed.order, 0)
    assert np.array_equal([removed.cuts, removed.volumes], [swept.cuts, swept.volumes])


@pytest.mark.parametrize("sizes", [st.integers(2, 3), st.integers(4, 6)], ids=["small", "large"])
@settings(max_examples=120)
@given(st.data(), st.booleans(), st.sampled_from([None, "1B"]), seeds)
def test_random_patterns_against_brute_force(sizes, data, directed, memory, seed):
    network = data.draw(networks(8, directed))
    text = data.draw(patterns_in(network, sizes))
    motif = parse_motif(text)
    found = naive.instances(network, motif)
    instances = [nodes for nodes, _ in found]
    on_edges = Counter(edge for _, edges in found for edge in edges)
    weights = on_edges if motif.edges_only else naive.weights(instances)
    order = np.random.default_rng(seed).permutation(len(network)).tolist()
    with limited(memory_limit=memory):
        assert motifcut.count(network, text).instances == len(instances)
        assert weight_table(index_of(network, text).weights) == weights
        index = index_of(network, text)
        check_index(index, instances, order)
        assert weight_table(index.weights) == weights
    near, nowhere = np.array(order[:3]), np.zeros(0, np.int64)
    batches = Matcher(index.graph, motif).around(near)
    touching = sum(
        bundles.tally(words, index.form.bundles.binomials, nowhere)[0] for words in batches
    )
    assert touching == sum(not set(near).isdisjoint(one) for one in instances)


@given(st.data(), st.sampled_from([None, "1B"]), st.sampled_from([3, 4]))
def test_weighted_unions(data, memory, largest):
    network = data.draw(networks(7, directed=True))
    texts = [data.draw(patterns_in(network, st.integers(2, largest))) for _ in range(2)]
    one, other = ([nodes for nodes, _ in naive.instances(network, parse_motif(t))] for t in texts)
    union = f"1.5*{texts[0]} + {texts[1]}"
    with limited(memory_limit=memory):
        check_index(index_of(network, union), 3 * one + 2 * other, list(network))
    result = motifcut.score(network, [0], union)
    assert result.clusters[0].cut == Fraction(naive.cut(3 * one + 2 * other, [0]), 2)
    assert motifcut.count(network, union).instances == 1.5 * len(one) + len(other)


@pytest.mark.parametrize("name", ["Q1", "Q3", "Q4", "Q5"])
@pytest.mark.parametrize("hub", [False, True])
def test_formulas_agree_with_the_matcher(name, hub, monkeypatch):
    network = nx.gnp_random_graph(150, 0.06, 1) if hub else nx.gnp_random_graph(30, 0.5, 1)
    network.add_edges_from((centre, node) for centre in (70, 71) for node in range(140 * hub))
    by_formula = weight_table(index_of(network, name).weights)
    monkeypatch.setattr("motifcut.motif.formulas.cones._WIDEST", 0)
    monkeypatch.setattr(bundles, "BATCH_WORDS", 500)
    assert by_formula == weight_table(index_of(network, name).weights) != {}


def test_listed_instances_follow_the_patterns_nodes():
    network, motif = nx.gnp_random_graph(12, 0.3, 2, directed=True), parse_motif("0>2,1>2,2>3")
    rows = list_instances(motifcut.read_graph(network), motif, 1000).tolist()
    assert len(rows) == len(naive.instances(network, motif)) > 3
    assert all(network.has_edge(row[u], row[v]) for row in rows for u, v in motif.arcs)
    assert list_instances(motifcut.read_graph(network), motif, 3).tolist() == rows[:3]


def test_the_catalogue_has_each_shape_once_under_its_right_name():
    shapes = {
        (motif.size, motif.mfinder_id) for motif in (parse_motif(one[1]) for one in GRAPHLETS)
    }
    assert Counter(size for size, _ in shapes) == {2: 1, 3: 2, 4: 6, 5: 21}
    for _, name, triad, *_ in DIRECTED[:13]:
        assert nx.triad_type(nx.DiGraph(parse_motif(name).arcs)) == triad
    assert parse_motif("mfinder3:38").mfinder_id == parse_motif("ffl").mfinder_id == 38
    assert parse_motif("mfinder3:238").is_clique
    assert parse_motif("mfinder3:238", directed=True).directed


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("0-1,2-3", "not connected"),
        ("0-1,1-2,2-3,3-4,4-5,5-6", "has 7 nodes"),
        ("0-1,1=2", "cannot read '1=2'"),
        ("0-1,1-1", "has a loop"),
        ("0-1,1>2", "mixes edges and arcs"),
        ("diamnod", "did you mean 'diamond'"),
        ("mfinder3:3000", "too large"),
        ("wedge@0", "two or more"),
        ("1-2,2-3@1,2", "from 0 up"),
        ("0*edge+triangle", "above 0"),
        ("", "unknown motif"),
    ],
)
def test_a_bad_motif_is_explained(text, cause):
    with pytest.raises(motifcut.InputError, match=re.escape(cause)):
        parse_motif(text)


def test_a_directed_motif_needs_directions():
    with pytest.raises(motifcut.InputError, match="undirected by its format"):
        motifcut.count(nx.complete_graph(3), "M5")


def test_hopeless_work_is_refused_with_an_estimate():
    graph = motifcut.generate("er", 3000, average_degree=1000).graph
    with pytest.raises(motifcut.LimitError, match=r"about \d+ (days|years).*samples=N"):
        motifcut.count(graph, "0-1,1-2,2-3,3-4,4-5")


def test_reference_graphlets(real_data):
    @cache
    def shapes(name, size):
        found = motifcut.census(real_graph(real_data, name), size, random_graphs=0)
        return {entry.mfinder_id: entry.instances for entry in found.motifs}

    for row in reference(real_data, "graphlets.tsv"):
        motif = parse_motif(row["graphlet"])
        assert motif.mfinder_id == parse_motif(row["edges"]).mfinder_id
        assert shapes(row["graph"], motif.size)[motif.mfinder_id] == int(row["induced"]), row
        # Each of these repeats the whole census, so the smallest graph stands for the rest.
        if row["graph"] == "email-Eu-core":
            graph = real_graph(real_data, row["graph"])
            found = motifcut.count(graph, row["edges"], non_induced=True)
            assert found.instances == int(row["non_induced"]), row


def test_reference_triads(real_data):
    for row in reference(real_data, "triads.tsv"):
        for name in list(row)[1:]:
            found = motifcut.count(real_graph(real_data, name), row["triad"])
            assert found.instances == int(row[name]), (name, row["triad"])


@settings(max_examples=150)
@given(
    networks(9, directed=True),
    st.sampled_from(["diamond", "cycle4", "diamond:non-induced", "cycle4:non-induced", "bifan"]),
    st.sampled_from([None, "1B"]),
)
def test_signed_bundles_peel_sweep_and_join_as_the_instances_do(network, text, memory):
    if text == "bifan":  # random arcs seldom make one
        sides = {node: node % 2 for node in network}
        network.remove_edges_from(
            [(u, v) for u, v in network.edges if sides[u] >= sides[v] and (u + 2 * v) % 5]
        )
    instances = [nodes for nodes, _ in naive.instances(network, parse_motif(text))]
    assume(instances)
    with limited(memory_limit=memory):
        index = index_of(network, text)
        assert index.form.bundles is not index.form.instances
        scope = choose_scope(index, "all")
        profile = peel(scope)
        assert profile.order.tolist() == naive.peeling_order(instances)
        cuts = [
            naive.cut(instances, profile.order[: size + 1].tolist())
            for size in range(len(scope.nodes))
        ]
        assert (
            profile.cuts.tolist() == cuts == sweep(index, profile.order, scope.volume).cuts.tolist()
        )
        assert weight_table(index.weights) == naive.weights(instances)
        assert scope.components == len(naive.components(instances))
        assert index.components.tolist() == index.form.instances.components().tolist()
