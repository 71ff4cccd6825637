from collections import Counter
from math import comb, prod
from statistics import fmean

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import motifcut
from motifcut.motif.catalogue import DIRECTED, GRAPHLETS
from motifcut.motif.notation import parse_motif
from motifcut.motif.positions.orbits import census_orbits
from tests import naive
from tests.helpers import command, hypergraph_of

#: What ORCA says of each graphlet by itself: the orbit of each node, as the catalogue numbers them.
ORCA = """
0 0; 2 1 1; 3 3 3; 4 5 5 4; 7 6 6 6; 8 8 8 8; 10 10 11 9; 13 13 12 12; 14 14 14 14;
15 16 17 16 15; 21 19 19 20 18; 23 22 22 22 22; 26 26 25 24 24; 30 29 29 28 27; 33 32 32 31 31;
34 34 34 34 34; 38 37 36 37 35; 42 41 40 40 39; 44 43 43 43 43; 48 48 47 46 45; 50 50 49 49 49;
53 53 51 51 52; 55 55 54 54 54; 58 57 57 57 56; 61 59 60 60 59; 63 63 64 64 62; 67 67 66 66 65;
69 68 68 68 68; 71 71 71 70 70; 72 72 72 72 72
"""
MOTIFS = (
    *("edge", "0>1", "wedge", "triangle", "clique5", "wedge:non-induced", "2-1,1-0", "ffl", "M1"),
    *("M5:non-induced", "M8:non-induced", "2>1,1>0,2<>0", "paw", "paw:non-induced", "cycle4"),
    *("diamond:edges", "house", "fork:non-induced", "bifan", "0>1,1>2,2>3:non-induced"),
    *("0-1,1-2,2-3,3-4,4-5", "wedge@1,2", "wedge@0,1", "triangle@0,1", "cycle4@0,1,2", "M8@0,1"),
)


def plain_positions(network, motif, weigh=lambda image: 1):
    """For each node of the motif, what each node of the network has in its place."""
    found, seen = [Counter() for _ in range(motif.size)], set()
    for image in naive.placings(network, motif):
        arcs = frozenset((image[u], image[v]) for u, v in motif.arcs)
        anchors = frozenset(image[node] for node in motif.counted)
        for place in motif.counted:
            if (key := (arcs, anchors, place, image[place])) not in seen:
                seen.add(key)
                found[place][image[place]] += weigh(image)
    return [[counts[node] for node in network] for counts in found]


def place_of(column):
    return int(column.removeprefix("node").split("_")[0])


@pytest.mark.parametrize("text", MOTIFS)
def test_positions_equal_listing(text):
    motif, total = parse_motif(text), 0
    for seed, chance in enumerate([0.15, 0.2, 0.25, 0.35, 0.6]):
        network = nx.gnp_random_graph(12, chance, seed, directed=True)
        found = motifcut.count(network, text, positions=True, degrees=True)
        table, expected = found.positions.set_index("node"), plain_positions(network, motif)
        for column in table:
            assert table[column].tolist() == expected[place_of(column)]
        assert table.sum(axis=1).tolist() == found.degrees.instances.tolist()
        total += found.instances
    assert total


@pytest.mark.parametrize(
    ("text", "combine"),
    [
        ("ffl", fmean),
        ("M6:product", prod),
        ("triangle", fmean),
        ("paw:min", min),
        ("M8@0,1", fmean),
    ],
)
def test_weighted_positions_equal_listing(text, combine):
    motif, random = parse_motif(text), np.random.default_rng(0)
    network = nx.gnp_random_graph(14, 0.45, 1, motif.directed)
    nx.set_edge_attributes(
        network, {edge: random.uniform(1, 9) for edge in network.edges}, "weight"
    )
    links = motif.arcs if motif.directed else motif.edges

    def weigh(image):
        return combine([network[image[u]][image[v]]["weight"] for u, v in links])

    found = motifcut.count(network, text, positions=True, degrees=True, weighted=True)
    counts, weights = plain_positions(network, motif), plain_positions(network, motif, weigh)
    table = found.positions.set_index("node")
    for column in table:
        expected = weights if column.endswith("_weight") else counts
        assert table[column].tolist() == pytest.approx(expected[place_of(column)])
    total = table.filter(like="_weight").sum(axis=1)
    assert total.any() and total.tolist() == pytest.approx(found.degrees.weight.tolist())


def test_a_union_has_the_columns_of_each_term_times_its_factor():
    network = nx.karate_club_graph()
    table = motifcut.count(network, "wedge+2.5*triangle+triangle", positions=True).positions
    assert list(table)[1:] == [
        "wedge_node0_degree2",
        "wedge_node1_degree1",
        "triangle_node0_degree2",
    ]
    assert table.iloc[:, 3].tolist() == [3.5 * count for count in nx.triangles(network).values()]


@pytest.mark.parametrize(
    ("size", "directed", "columns"),
    [(3, False, 4), (4, False, 15), (5, False, 73), (3, True, 30), (4, True, 697)],
)
def test_orbits_equal_listing(size, directed, columns):
    for seed, chance in enumerate([0.3, 0.5, 0.8]):
        network = nx.gnp_random_graph(9, chance, seed, directed)
        found = motifcut.census(network, size, random_graphs=0, orbits=True)
        orbits = census_orbits(size, directed)
        listed = {motif: plain_positions(network, motif) for motif in {one.motif for one in orbits}}
        expected = [listed[motif][nodes[0]] for motif, nodes in orbits]
        assert found.orbits.to_numpy().T[1:].tolist() == expected
        assert len(expected) == columns
        assert found.motifs == motifcut.census(network, size, random_graphs=0).motifs


def test_orbits_are_numbered_as_orca_numbers_them():
    for (pattern, name, *_), line in zip(GRAPHLETS, ORCA.split(";"), strict=True):
        orbits = enumerate(census_orbits(5, False))
        ours = {node: n for n, one in orbits if one.motif.name == name for node in one.nodes}
        assert [ours[node] for node in sorted(ours)] == list(map(int, line.split())), pattern


def test_orbits_in_neighbourhoods_wider_than_a_word():
    graph = motifcut.read_graph(nx.gnp_random_graph(110, 0.8, 0))
    one, two = (motifcut.census(graph, 4, random_graphs=0, orbits=True, threads=n) for n in (1, 2))
    assert one.orbits.equals(two.orbits)
    for name, columns in {"diamond": ["orbit12", "orbit13"], "clique4": ["orbit14"]}.items():
        degrees = motifcut.count(graph, name, degrees=True).degrees.instances
        assert one.orbits[columns].sum(axis=1).tolist() == degrees.tolist()


def test_a_hub_is_counted_exactly_or_refused():
    found = motifcut.census(nx.star_graph(70_000), 4, random_graphs=0, orbits=True)
    assert found.orbits.orbit7[0] == comb(70_000, 3)
    with pytest.raises(motifcut.LimitError, match="2\\^63"):
        motifcut.census(nx.star_graph(70_000), 5, random_graphs=0, orbits=True)


def test_files_have_a_header_and_the_names_that_were_asked_for(tmp_path):
    (tmp_path / "arcs.txt").write_text("a b\nb c\na c\n")
    (tmp_path / "nodes.csv").write_text("id,cell\na,ASH\nb,AVA\nc,DA1\n")
    given = tmp_path / "arcs.txt", "--node-table", tmp_path / "nodes.csv", "--label", "cell"
    command("count", *given, "--motif", "ffl", "--positions", tmp_path / "positions.tsv")
    assert (tmp_path / "positions.tsv").read_text().splitlines() == [
        "node\tnode0_source\tnode1_out1_in1\tnode2_sink\tname",
        "a\t1\t0\t0\tASH",
        "b\t0\t1\t0\tAVA",
        "c\t0\t0\t1\tDA1",
    ]
    command("census", *given, "--size", 3, "--directed", "--orbits", tmp_path / "orbits.tsv.gz")
    table = pd.read_csv(tmp_path / "orbits.tsv.gz", sep="\t", index_col="name").drop(columns="node")
    assert table.idxmax(axis=1)[["ASH", "DA1"]].tolist() == ["M5_node0_source", "M5_node2_sink"]
    shapes = dict.fromkeys(column.split("_")[0] for column in table)
    assert list(shapes) == [name for _, name, *_ in DIRECTED[:13]]


def test_what_has_no_positions_is_refused():
    network = nx.karate_club_graph()
    with pytest.raises(motifcut.InputError, match="hypergraph"):
        motifcut.count(hypergraph_of(4, [(0, 1, 2), (1, 2, 3)]), positions=True)
    with pytest.raises(motifcut.InputError, match="leave out `samples`"):
        motifcut.count(network, positions=True, samples=100)
    with pytest.raises(motifcut.InputError, match="leave out `samples`"):
        motifcut.census(network, 3, orbits=True, samples=100)
    with pytest.raises(motifcut.InputError, match="positions=True"):
        _ = motifcut.count(network).positions
