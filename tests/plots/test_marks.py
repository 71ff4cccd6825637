"""What the marks of a figure stand for: colours, arrows, widths, cells, shapes and ticks."""

import json

import matplotlib as mpl
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from helpers import assert_refused, command
from matplotlib.collections import LineCollection, PathCollection, PolyCollection
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from scipy.spatial.distance import cdist

import motifcut
from motifcut.plots.colours import MISSING, OTHER, PALETTE, SCALE, colouring
from motifcut.plots.layout import pack_discs
from motifcut.plots.matrix import totals
from motifcut.plots.style import VERMILION
from motifcut.plots.ticks import number_ticks, plain_number


def coloured(values, shown=None):
    table = pd.DataFrame({"id": range(len(values)), "Kind": pd.Series(values, dtype=object)})
    graph = motifcut.read_graph(nx.path_graph(len(values)), node_table=table)
    return colouring(graph, "kind", shown)


def test_of_500_values_the_commonest_get_colours():
    values = [f"v{place}" for place in range(500)] + ["v499", "v7"] * 3 + [None]
    found = coloured(values)
    keys = dict(found.keys)
    assert found.keys[-2:] == (("other (488 values)", OTHER), ("no value", MISSING))
    assert {"v499", "v7"} <= keys.keys() and len(set(keys.values())) == len(PALETTE) + 2
    assert found.colours.tolist() == [keys.get(value or "no value", OTHER) for value in values]
    assert [text for text, _ in coloured(values, np.array([300, 301])).keys] == ["v300", "v301"]


def test_a_few_values_keep_their_colours_whatever_is_shown():
    assert coloured(list("cab"), np.array([0])).keys == (("c", PALETTE[2]),)


def test_measures_get_a_scale_and_numbered_classes_do_not():
    found = coloured([2.5, None, -1, 0.75])
    assert found.limits == (-1, 2.5)
    assert found.colours.tolist() == [SCALE[-1], MISSING, SCALE[0], SCALE[32]]
    assert coloured(list(range(20, 60)) * 3).limits == (20, 59)
    assert coloured(list(range(40)) * 3).limits is None
    assert [text for text, _ in coloured([10, 2, 2]).keys] == ["2", "10"]


def test_each_node_has_the_colour_of_its_value():
    network = nx.barbell_graph(4, 0)
    nx.set_node_attributes(network, {node: "ab"[node % 2] for node in network}, "team")
    figure = motifcut.louvain(network).plot(color_by="team")
    (dots,) = figure.axes[0].findobj(PathCollection)
    assert list(map(to_hex, dots.get_facecolors())) == [to_hex(one) for one in PALETTE[:2]] * 4
    assert {"team", "a", "b"} <= {text.get_text() for text in figure.legends[0].get_texts()}


def test_the_command_names_what_is_wrong_with_a_colour(write, tmp_path):
    edges, table = (
        write("a,b\nb,c\nc,a\n", "graph.csv"),
        write("id,team\na,x\nb,y\nc,\n", "nodes.csv"),
    )
    start = "run", "louvain", edges, "--node-table", table, "--color-by"
    assert_refused(command(*start, "team"), "add --plot")
    done = command(*start, "teem", "--plot", tmp_path / "a.svg", "--json")
    assert done.returncode == 2
    assert "without --color-by: the nodes have no attribute 'teem'" in done.stderr
    assert json.loads(done.stdout)["clusters"][0]["size"] == 3
    assert "<!-- no value -->" not in (tmp_path / "a.svg").read_text()
    plots = "--plot", tmp_path / "a.svg", "--plot", tmp_path / "b.html"
    assert command(*start, "team", *plots).returncode == 0
    assert (tmp_path / "b.html").is_file()
    assert "<!-- no value -->" in (tmp_path / "a.svg").read_text()


def test_letters_that_the_font_lacks_get_one_notice(caplog, write, tmp_path):
    def notices(*names):
        caplog.clear()
        motifcut.louvain(nx.complete_graph(["a", *names])).plot()
        return [message for message in caplog.messages if "font.family" in message]

    assert not notices("Zoë", "Фёдор")
    assert len(notices("Ⓐ", "Ⓑ")) == 1
    with mpl.rc_context({"font.family": ["DejaVu Sans", "STIXGeneral"]}):
        assert not notices("Ⓐ", "Ⓑ")
    edges = write("from,to\n東京,大阪\n大阪,京都\n京都,東京\n", "graph.csv")
    done = command("run", "louvain", edges, "--plot", tmp_path / "a.svg")
    assert (done.returncode, done.stderr.count("motifcut: the figure has boxes")) == (0, 1)


def test_numbers_in_a_legend_are_in_order():
    keys = coloured(["week 10", "week 2", "spare", "week 1"]).keys
    assert [text for text, _ in keys] == ["spare", "week 1", "week 2", "week 10"]


def test_a_shape_that_no_random_graph_has_is_marked_as_frequent():
    census = motifcut.census(nx.ring_of_cliques(30, 4), 4, random_graphs=3)
    assert (census.motifs[-1].z, census.motifs[-1].significant) == (None, True)
    (crosses,) = census.plot().axes[0].findobj(PathCollection)
    assert to_hex(crosses.get_facecolors()[-1]) == to_hex(VERMILION)


def test_an_arrow_points_at_its_target_and_is_wider_if_heavier():
    network = nx.DiGraph()
    network.add_weighted_edges_from([(0, 1, 1), (1, 2, 5), (2, 1, 30), (0, 2, 12)])
    figure = motifcut.score(network, range(3), "edge", weighted=True).plot()
    figure.draw_without_rendering()
    axes, arcs = figure.axes[0], []
    nodes = axes.transData.transform(axes.findobj(PathCollection)[0].get_offsets())
    for outline in (
        path.vertices for one in axes.findobj(PolyCollection) for path in one.get_paths()
    ):
        to_tail, to_tip = cdist([outline[[0, 6]].mean(axis=0), outline[3]], nodes)
        source = to_tail.argmin() if to_tail.min() < 1 else "halfway"
        arcs.append((np.linalg.norm(outline[0] - outline[6]), source, to_tip.argmin()))
    assert [arc[1:] for arc in sorted(arcs)] == [(0, 1), ("halfway", 2), (0, 2), ("halfway", 1)]
    undirected = motifcut.score(network.to_undirected(), range(3), "edge").plot().axes[0]
    assert undirected.findobj(LineCollection) and not undirected.findobj(PolyCollection)


def test_a_directed_motif_brings_arrows(write):
    arcs = write("0 1\n1 2\n0 2\n2 3\n")
    for asked in ({"nodes": [0, 1, 2]}, {"partition": [[0, 1, 2], [3]]}):
        assert motifcut.score(arcs, motif="ffl", **asked).plot().axes[0].findobj(PolyCollection)
        assert not motifcut.score(arcs, **asked).plot().axes[0].findobj(PolyCollection)


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("directed", [False, True])
def test_cells_add_up_the_matrix(directed, weighted):
    random, network = np.random.default_rng(0), nx.gnp_random_graph(34, 0.3, 0, directed)
    nx.set_edge_attributes(network, {edge: random.random() for edge in network.edges}, "weight")
    order, cells = random.permutation(34)[:30], np.full(34, -1)
    cells[order] = np.arange(30) // 3
    matrix = nx.to_numpy_array(network, order.tolist(), weight="weight" if weighted else None)
    found = totals(motifcut.read_graph(network, weighted=weighted), cells, cells)
    assert found == pytest.approx(matrix.reshape(10, 3, 10, 3).sum(axis=(1, 3)))


def test_the_census_draws_each_shape_at_its_bar():
    axes = motifcut.census(nx.karate_club_graph(), 4, random_graphs=0).plot().axes[0]
    (glyphs,) = axes.collections
    names = [label.get_text() for label in axes.get_xticklabels()]
    strokes = np.bincount(np.asarray(glyphs.get_offsets()[:, 0], int))
    edges = dict(zip(names, (strokes - 4) // 2, strict=True))
    assert (edges["clique4"], edges["diamond"], edges["cycle4"], len(edges)) == (6, 5, 4, 6)


@pytest.mark.parametrize("seed", range(3))
def test_packed_discs_do_not_touch(seed):
    random = np.random.default_rng(seed)
    radii, links = random.random(20) ** 3 + 0.05, seed * (random.random((20, 20)) < 0.2)
    centres = pack_discs(links, radii, 0.1, 1.8)
    assert (cdist(centres, centres) + 9 * np.eye(20) > radii + radii[:, None]).all()


def test_ticks_are_plain_numbers():
    values = 0.2, -0.0, 30_000, 0.30000000000000004, -1.5, 1e-8, 2.5e12
    expected = ["0.2", "0", "30,000", "0.3", "−1.5", "10⁻⁸", "2.5 × 10¹²"]
    assert list(map(plain_number, values)) == expected
    axes = Figure().add_subplot(yscale="log", ylim=(0.08, 0.6))
    number_ticks(axes.yaxis)
    assert [label.get_text() for label in axes.get_yticklabels()] == ["0.1", "0.2", "0.5"]
