"""Every engine, on every source that it serves, against the definitions."""

from collections import Counter
from itertools import combinations, permutations
from typing import get_args

import naive
import networkx as nx
import numpy as np
import pytest
from helpers import weight_table
from motif.toy_source import Explicit

import motifcut
from motifcut.cuts.conductance import evaluate, evaluate_parts, reported
from motifcut.cuts.query import whole_graph_query
from motifcut.cuts.scope import choose_scope
from motifcut.cuts.sweep import sweep
from motifcut.method.local.mappr import mappr
from motifcut.method.registry import METHODS
from motifcut.method.whole.hsc import hsc
from motifcut.method.whole.psmc import psmc
from motifcut.motif.choose import Engine
from motifcut.motif.index import MotifIndex, pattern_source
from motifcut.motif.notation import parse_motif
from motifcut.solvers.peeling.peel import peel

NODES = 11
#: Each source, and the engines beside plain bundles that serve it.
SERVED = {
    "edge": {"pairs"},
    "triangle": {"pairs", "counter"},
    "wedge": {"pairs", "counter"},
    "wedge:non-induced": {"pairs", "counter"},
    "M5": {"pairs", "counter"},
    "wedge@1,2": {"pairs"},
    "edge+2*triangle": {"pairs"},
    "clique4": {"counter"},
    "diamond": {"signed bundles", "counter", "rows", "prefixes"},
    "paw": {"counter", "rows", "prefixes"},
    "path4": {"counter", "prefixes"},
    "bowtie": {"counter", "prefixes"},
    "bifan": {"signed bundles"},
    "triangle+path4": set(),
    "weighted triangle:min": {"pairs"},
    "weighted paw:min": set(),
    "explicit": set(),
}


def made(name, seed):
    """The source, and its instances, each as often as it counts."""
    random, text = np.random.default_rng(seed), name.removeprefix("weighted ")
    if name == "explicit":
        sets = [random.choice(NODES, random.integers(2, 6), replace=False) for _ in range(14)]
        return Explicit(NODES, [one.tolist() for one in sets]), [set(one.tolist()) for one in sets]
    network = nx.gnp_random_graph(
        NODES, 0.4 if text in ("M5", "bifan") else 0.55, seed, text in ("M5", "bifan")
    )
    for *_, edge in network.edges(data=True):
        edge["weight"] = int(random.integers(1, 4)) if text != name else 1
    if text == "bifan":  # which is rare
        network.remove_edges_from(permutations(range(4), 2))
        network.add_edges_from([(0, 2), (0, 3), (1, 2), (1, 3)], weight=1)
    instances = []
    for part in text.split("+"):
        copies, _, term = part.rpartition("*")
        for nodes, edges in naive.instances(network, parse_motif(term)):
            weight = min(network[u][v]["weight"] for u, v in edges) if text != name else 1
            instances += [nodes] * (int(copies or 1) * weight)
    graph = motifcut.read_graph(network, weighted=text != name)
    return pattern_source(graph, parse_motif(text)), instances


def engines_in_use(index):
    form = index.form
    used = {"pairs": form.pairs, "counter": form.counter, "rows": form.rows}
    used["prefixes"] = form.prefixes
    used["signed bundles"] = form.bundles is not form.instances
    return {name for name, engine in used.items() if engine}


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("engine", get_args(Engine))
@pytest.mark.parametrize("name", SERVED)
def test_an_engine_gives_the_definitions_numbers(name, engine, seed):
    source, instances = made(name, seed)
    index, everyone = MotifIndex(source, engine), np.arange(NODES)
    assert (engine in engines_in_use(index)) == (engine in SERVED[name])
    if engine != "bundles" and engine not in SERVED[name]:
        return
    assert (index.instances, index.total_volume) == (len(instances), sum(map(len, instances)))
    assert index.degrees.tolist() == [naive.degrees(instances)[node] for node in everyone]
    pairs = Counter(pair for nodes in instances for pair in combinations(sorted(nodes), 2))
    assert weight_table(index.weights) == weight_table(index.all_pair_weights) == pairs
    assert index.total_weight == 2 * pairs.total()
    first = {node: min(part) for part in naive.components(instances) for node in part}
    assert index.components.tolist() == [first.get(node, node) for node in everyone]

    order = np.random.default_rng(seed).permutation(NODES)
    cuts = [naive.cut(instances, order[:end].tolist()) for end in range(1, NODES + 1)]
    assert sweep(index, order, 0).cuts.tolist() == cuts
    assert evaluate(index, order[:4], 0).cut == reported(index, order[:4]).cut == cuts[3]
    parts = [naive.cut(instances, range(part, NODES, 3)) for part in range(3)]
    assert [cut.cut for cut in evaluate_parts(index, everyone % 3)] == parts
    assert peel(choose_scope(index, "all")).order.tolist() == naive.peeling_order(instances)
    if "@" not in name:  # an anchored instance may rest on nodes outside the set
        inside = [nodes for nodes in instances if max(nodes) < 8]
        assert index.within(everyone[:8]).total_volume == sum(map(len, inside))


def test_methods_run_on_a_new_source_as_it_is():
    """Two groups of overlapping instances, which one instance joins."""
    group = [list(nodes) for size in (3, 4) for nodes in combinations(range(5), size)]
    other = [[node + 5 for node in nodes] for nodes in [*group, [0, 1]]]
    index = MotifIndex(Explicit(10, [*group, *other, [4, 5, 6]]))
    scope = choose_scope(index, "largest")
    for found in (psmc(scope), hsc(scope), mappr(whole_graph_query(index, 0), sweep="global")):
        assert sorted(found.nodes) == [0, 1, 2, 3, 4]
        assert reported(index, found.nodes, scope) == (1, 51, 1 / 51)


@pytest.mark.parametrize("name", METHODS)
def test_a_motifs_spelling_is_moot(name):
    method, network = METHODS[name], nx.planted_partition_graph(2, 12, 0.6, 0.1, seed=1)
    options = {"seed_node": 3} if method.kind == "local" else {}
    options |= {"clusters": 2} if method.needs_clusters else {}
    options |= {"batch_size": 50, "rounds": 2} if name.startswith("smgp") else {}
    spellings = [("triangle", "1-2,0-2,0-1"), ("edge", "K2")]
    spellings += [("wedge", "0-1,1-2"), ("paw", "0-1,1-2,2-3,1-3")] * (method.needs != "clique")
    for usual, other in spellings[2:] or spellings:
        one, two = (motifcut.run(name, network, text, **options) for text in (usual, other))
        assert (one.clusters, two.motif) == (two.clusters, parse_motif(other).name)
