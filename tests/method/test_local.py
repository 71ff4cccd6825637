from fractions import Fraction
from itertools import combinations

import naive
import networkx as nx
import numpy as np
import pytest
from helpers import command, command_json, index_of, networks, real_graph, reference, seeds
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import motifcut
from motifcut.cuts.query import on_patches, whole_graph_query
from motifcut.method.local.mappr import first_local_minimum
from motifcut.motif.notation import parse_motif
from motifcut.motif.weights import from_scipy
from motifcut.solvers.ball import balls, make_model
from motifcut.solvers.diffusion import diffuse
from motifcut.solvers.flows.mqi import shrinking
from motifcut.solvers.flows.push_relabel import sink_side

LOCAL = [method["name"] for method in motifcut.methods() if method["kind"] == "local"]
QUICK = {"lmchgp": {"beta": 3}}
CAVES = nx.relaxed_caveman_graph(6, 9, 0.04, seed=1)


@given(networks(25), st.sampled_from([0.5, 0.9, 0.98]), st.sampled_from([1e-2, 1e-4, 1e-7]))
def test_push_keeps_its_invariant_and_its_error_bound(network, alpha, epsilon):
    weights = index_of(network, "triangle").weights
    assume(weights.degrees.any())
    seed, degrees = int(weights.degrees.argmax()), weights.degrees
    walk = weights.to_scipy().toarray() / np.maximum(degrees, 1)
    pagerank = (1 - alpha) * np.linalg.inv(np.eye(len(degrees)) - alpha * walk)
    found = diffuse(weights, seed, alpha, epsilon)
    estimate, residual = (np.bincount(found.nodes, one, len(degrees)) for one in found[1:3])
    assert estimate + pagerank @ residual == pytest.approx(pagerank[:, seed], abs=1e-10)
    error = pagerank[:, seed] - estimate
    assert (error >= -1e-12).all()
    assert (error <= epsilon * degrees + 1e-12).all()


@given(st.lists(st.sampled_from([0.3, 0.35, 0.4, 0.5, 0.55, 0.7, 1.0]), min_size=1, max_size=12))
def test_the_first_local_minimum_follows_its_definition(values):
    def rises_first(place):
        later = (v for v in values[place:] if v < values[place] or v > 1.2 * values[place])
        return next(later, 0) > values[place]

    dips = [i + 1 for i in range(1, len(values)) if values[i] < values[i - 1] and rises_first(i)]
    assert first_local_minimum(np.array(values)) == min(dips, default=0)


@given(networks(40), seeds)
def test_minimum_cuts_match_networkx(network, seed):
    random = np.random.default_rng(seed)
    nx.set_edge_attributes(
        network, {edge: int(random.integers(5)) for edge in network.edges}, "weight"
    )
    excess, scale = random.integers(-12, 12, len(network)) * 2**40, 2**40
    inside = sink_side(from_scipy(nx.to_scipy_sparse_array(network, dtype=np.int64)), scale, excess)
    flows = nx.DiGraph(
        (u, v, {"capacity": w * scale}) for u, v, w in network.to_directed().edges(data="weight")
    )
    for node, amount in enumerate(excess.tolist()):
        flows.add_edge("source", node, capacity=max(amount, 0))
        flows.add_edge(node, "sink", capacity=max(-amount, 0))
    sinks = {"sink", *np.flatnonzero(inside).tolist()}
    cut = sum(c for u, v, c in flows.edges(data="capacity") if u not in sinks and v in sinks)
    assert cut == nx.maximum_flow_value(flows, "source", "sink")


@given(networks(12))
def test_shrinking_ends_at_the_best_subset(network):
    instances = naive.cliques(network, 3)
    assume(instances)
    ball = sorted(naive.degrees(instances))[:-2]
    *_, last = shrinking(make_model(index_of(network, "triangle"), np.array(ball)))

    def ratio(nodes):
        return Fraction(naive.cut(instances, nodes), naive.volume(instances, nodes))

    subsets = (one for size in range(len(ball)) for one in combinations(ball, size + 1))
    assert ratio(last.tolist()) == min(map(ratio, subsets))


@pytest.mark.parametrize("method", LOCAL)
@settings(max_examples=25)
@given(
    networks(8, directed=True),
    st.sampled_from(["edge", "triangle", "clique4", "M5", "paw", "wedge@1,2"]),
)
def test_every_method_holds_its_seed_and_reports_exactly(method, network, motif):
    instances = [nodes for nodes, _ in naive.instances(network, parse_motif(motif))]
    assume(instances)
    result = motifcut.run(method, network, motif, seed_node=list(network), **QUICK.get(method, {}))
    assert [cluster.seed for cluster in result.clusters] == list(network)
    for cluster in result.clusters:
        expected = naive.conductance(instances, cluster.nodes)
        assert cluster.seed in cluster.nodes
        assert cluster.conductance == (None if expected is None else float(expected))
        assert cluster.volume or cluster.nodes == (cluster.seed,)


@pytest.mark.parametrize("method", LOCAL)
def test_threads_and_company_do_not_change_an_answer(method):
    options = QUICK.get(method, {})
    together = motifcut.run(method, CAVES, seed_node=[3, 20, 40, 50], threads=3, **options).clusters
    assert (
        together[2] == motifcut.run(method, CAVES, seed_node=40, threads=1, **options).clusters[0]
    )
    assert together[2].conductance <= 0.5


@pytest.mark.parametrize("method", LOCAL)
@pytest.mark.parametrize("motif", ["triangle", "diamond"])
def test_a_store_is_weighted_only_near_its_first_seed(method, motif, tmp_path):
    network = nx.connected_watts_strogatz_graph(20_000, 6, 0.002, seed=1)
    motifcut.write_graph(network, tmp_path / "g.mcg")
    stored, options = motifcut.read_graph(tmp_path / "g.mcg"), QUICK.get(method, {})
    near = motifcut.run(method, stored, motif, seed_node=700, **options)
    if method != "best-local":  # which looks further than this graph is wide
        assert not {"weights", "degrees"} & vars(index_of(stored, motif)).keys()
    assert near == motifcut.run(method, stored, motif, seed_node=700, **options)
    assert "degrees" in vars(index_of(stored, motif))


@pytest.mark.parametrize("motif", ["diamond", "path4:non-induced", "paw+triangle", "clique4"])
def test_a_store_keeps_the_totals_that_it_was_asked_to_count(motif, tmp_path, monkeypatch):
    network = nx.powerlaw_cluster_graph(60, 4, 0.6, seed=1)
    motifcut.write_graph(network, tmp_path / "g.mcg", count=motif)
    motifcut.write_graph(tmp_path / "g.mcg", tmp_path / "again.mcg")
    expected = motifcut.count(network, motif).instances
    other = motifcut.count(network, "path4").instances
    assert motifcut.count(tmp_path / "again.mcg", "path4").instances == other
    monkeypatch.setattr("motifcut.motif.census.graphlets.graphlet_count", None)
    monkeypatch.setattr("motifcut.motif.engines.bundled.Bundles.total", None)
    assert motifcut.count(tmp_path / "again.mcg", motif).instances == expected
    with pytest.raises(motifcut.InputError, match="only a store can keep"):
        motifcut.write_graph(network, tmp_path / "g.txt", count=motif)


def test_a_search_that_creeps_starts_again_seldom():
    index = index_of(
        motifcut.read_graph(nx.convert_node_labels_to_integers(nx.grid_2d_graph(150, 150))),
        "cycle4",
    )
    sizes = []

    def creep(query):
        sizes.append(query.index.graph.node_count)
        return balls(query, [40])[-1]

    assert len(on_patches(whole_graph_query(index, 75 * 151), creep)) == 2 * 40 * 41 + 1
    assert len(sizes) < 15
    assert max(sizes) < 150**2 / 2


def test_a_file_is_weighted_only_near_the_seed_if_a_formula_gives_the_total():
    graph = motifcut.read_graph(nx.connected_watts_strogatz_graph(20_000, 6, 0.002, seed=1))
    near = motifcut.social(graph, "house", seed_node=700)
    assert not {"weights", "degrees"} & vars(index_of(graph, "house")).keys()
    assert near == motifcut.social(graph, "house", seed_node=700)


def test_bad_seeds_are_named_and_the_rest_answered(write):
    graph = write("Alice Bob\nBob Carol\nCarol Alice\nCarol Dan\n")
    batch = command_json("run", "mappr", graph, "--seeds", write("Alise\nDan\nBob\n", "seeds.txt"))
    assert [(one["seed"], one["conductance"]) for one in batch["clusters"]] == [
        ("Dan", None),
        ("Bob", 1),
    ]
    assert batch["details"]["unknown_seeds"] == ["Alise"]
    assert "did you mean 'Alice'" in batch["notices"][0]
    assert "no instance" in batch["notices"][1]
    alone = command("run", "mappr", graph, "--seed-node", "Alise")
    assert (alone.returncode, "did you mean 'Alice'" in alone.stderr) == (2, True)


def test_against_the_authors_programs(real_data):
    rows = reference(real_data, "local-peers.tsv")
    for name in {row["graph"] for row in rows}:
        for method, ours in {
            "mappr-first": "first",
            "mappr-global": "global",
            "social": None,
        }.items():
            theirs = [row for row in rows if (row["graph"], row["method"]) == (name, method)]
            options = {"epsilon": 1e-4, "sweep": ours} if ours else {}
            graph, nodes = real_graph(real_data, name), [row["seed"] for row in theirs]
            result = motifcut.run(method.partition("-")[0], graph, seed_node=nodes, **options)
            mean = np.mean([cluster.conductance for cluster in result.clusters])
            expected = np.mean([float(row["conductance"]) for row in theirs])
            assert abs(mean - expected) < 0.01 if ours else mean <= 1.05 * expected
