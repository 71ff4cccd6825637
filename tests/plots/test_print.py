"""Every kind of figure, as the renderer draws it: no text overlaps, is clipped or is too small."""

import re
from functools import cache
from itertools import combinations
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from helpers import random_groups
from matplotlib.figure import Figure
from matplotlib.text import Text

import motifcut

ODD = ["</script><img src=x>", "$x^$ and $\\frac$", "W" * 10_000, "_under", "two\nlines \x01"]
#: Not a name that matplotlib's parser of mathematics would accept.
TRAIT = "$\\kind$ " + "of a very long title " * 9
ARCS = nx.gnp_random_graph(20, 0.2, 1, directed=True)


def name(node):
    return ODD[node] if node < len(ODD) else f"A person with a rather long name, number {node}"


def table(nodes):
    kinds = [name(node % 500) for node in range(len(nodes))]
    ages = [None if node % 7 == 0 else 1e4 * node**0.5 for node in range(len(nodes))]
    names = list(map(name, range(len(nodes))))
    return pd.DataFrame({"id": nodes, "name": names, TRAIT: kinds, "age": ages})


@cache
def graph(groups=4, size=8, *, directed=False):
    network = nx.planted_partition_graph(groups, size, 5 / size, 1 / groups / size, 1, directed)
    for place, (_, _, values) in enumerate(network.edges(data=True)):
        values["weight"] = 10.0 ** (place % 13 - 7)
    known = {"node_table": table(list(network)), "label": "name"}
    return motifcut.read_graph(network, weighted=directed, **known)


@cache
def two_mode(size):
    pairs = nx.bipartite.random_graph(size, size, 4 / size, seed=1).edges
    edges = pd.DataFrame([(name(u), name(v)) for u, v in pairs], columns=[TRAIT, "film"])
    return motifcut.read_graph(edges, two_mode=True)


@cache
def hypergraph(size):
    groups = enumerate(random_groups(1, size)[0])
    pins = pd.DataFrame([(node, name(place)) for place, group in groups for node in group])
    known = {"node_table": table(sorted(set(pins[0]))), "label": "name"}
    return motifcut.read_graph(pins.set_axis(["who", "club"], axis=1), hypergraph=True, **known)


def parted(graph, parts, motif="edge"):
    labels = {node: place * parts // graph.node_count for place, node in enumerate(graph.ids)}
    return motifcut.score(graph, motif=motif, partition=labels)


def covered(graph, size):
    starts = range(0, graph.node_count - size - 3, size)
    return motifcut.score(graph, cover=[list(range(start, start + size + 2)) for start in starts])


#: Each result, with the attribute that colours it.
CASES = {
    "cluster": (lambda: motifcut.psmc(graph()), None),
    "weighted arcs": (lambda: motifcut.mappr(graph(directed=True), "edge", seed_node=2), "age"),
    "four seeds": (lambda: motifcut.mappr(graph(), seed_node=[0, 1, 2, 20]), TRAIT),
    "partition": (lambda: parted(graph(directed=True), 4), TRAIT),
    "cover": (lambda: covered(graph(), 6), TRAIT),
    "two-mode cluster": (lambda: motifcut.psmc(two_mode(12), "edge"), None),
    "two-mode partition": (lambda: motifcut.louvain(two_mode(12), "edge"), None),
    "hypergraph": (lambda: motifcut.mappr(hypergraph(20), seed_node=2), TRAIT),
    "census": (lambda: motifcut.census(ARCS, 3, random_graphs=2), None),
}
MORE_CASES = {
    "best": (lambda: motifcut.best(graph()), "age"),
    "many seeds": (lambda: motifcut.mappr(graph(), seed_node=list(range(0, 32, 2))), None),
    "sampled cluster": (lambda: motifcut.score(graph(30, 20), range(400)), TRAIT),
    "nested communities": (
        lambda: motifcut.best_local(graph(), seed_node=2, goal="community", levels=True),
        None,
    ),
    "nested partitions": (lambda: motifcut.best_partition(graph(), levels=True), None),
    "one part": (lambda: parted(graph(), 1), None),
    "single nodes": (lambda: parted(graph(), 32), "age"),
    "large partition": (lambda: parted(graph(30, 20, directed=True), 30), TRAIT),
    "large cover": (lambda: covered(graph(30, 20), 20), "age"),
    "roles": (
        lambda: motifcut.best_partition(graph(directed=True), "edge", goal="roles", clusters=5),
        TRAIT,
    ),
    "32 roles": (lambda: motifcut.best_partition(graph(30, 20), goal="roles", clusters=32), None),
    "large two-mode cluster": (lambda: motifcut.psmc(two_mode(90), "edge"), None),
    "large two-mode partition": (lambda: motifcut.louvain(two_mode(90), "edge"), None),
    "hypergraph's seeds": (lambda: motifcut.mappr(hypergraph(20), seed_node=[0, 1, 2, 3]), None),
    "hypergraph's parts": (lambda: motifcut.louvain(hypergraph(30)), "age"),
    "199 shapes": (lambda: motifcut.census(ARCS, 4, random_graphs=2), None),
    "counts": (lambda: motifcut.census(graph(), 5, random_graphs=0), None),
    "profile": (lambda: motifcut.profile(graph()), None),
}


def drawn_texts(figure):
    """Each text that the last drawing put on the page, with its size and its box."""
    drawn, plain = {}, Text.draw

    def draw(text, renderer):
        plain(text, renderer)
        if text.get_visible() and text.get_text().strip():
            box = Text.get_window_extent(text, renderer).frozen()
            drawn[id(text)] = text.get_text(), text.get_size(), box

    figure.draw_without_rendering()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Text, "draw", draw)
        figure.draw_without_rendering()
    return list(drawn.values())


def faults(figure):
    figure.set_dpi(300)
    texts = drawn_texts(figure)
    assert texts
    page, found = figure.bbox.padded(1), []
    for text, size, box in texts:
        if not (page.contains(*box.min) and page.contains(*box.max)):
            found.append(("clipped", text))
        if size < 5 or len(text) > 300 or re.search(r"mathdefault|\de[-+]\d", text):
            found.append(("unreadable", text))
    corners = np.array([box.padded(-0.5).get_points() for *_, box in texts]).tolist()
    for one, other in combinations(range(len(texts)), 2):
        (low, high), (other_low, other_high) = corners[one], corners[other]
        if all(low[at] < other_high[at] and other_low[at] < high[at] for at in (0, 1)):
            found.append(("overlap", texts[one][0], texts[other][0]))
    return found


def plot(case, path=None, **keywords):
    make, color_by = (CASES | MORE_CASES)[case]
    return make().plot(path, **keywords, **({"color_by": color_by} if color_by else {}))


def test_the_check_sees_each_fault():
    figure = Figure()
    for x, text, size in ((0.5, "one", 9), (0.51, "two", 9), (0.99, "edge", 9), (0.1, "tiny", 4)):
        figure.text(x, 0.5, text, size=size)
    expected = [("clipped", "edge"), ("unreadable", "tiny"), ("overlap", "one", "two")]
    assert faults(figure) == expected


@pytest.mark.filterwarnings("error:constrained_layout")
@pytest.mark.parametrize("case", CASES)
def test_text_is_clear(case):
    figure = plot(case)
    assert not faults(figure)
    assert figure.get_figwidth() <= 7.2


@pytest.mark.filterwarnings("error:constrained_layout")
@pytest.mark.parametrize("case", MORE_CASES)
def test_text_is_clear_in_the_rarer_figures(case):
    assert not faults(plot(case))


@pytest.mark.parametrize("case", [*CASES, "roles", "large partition", "199 shapes", "profile"])
def test_text_is_clear_on_the_users_axes(case):
    figure = Figure((5, 7), layout="constrained")
    assert plot(case, ax=figure.subplots()) is figure
    assert not faults(figure)


TINY = {
    "one edge": lambda: motifcut.read_graph(nx.path_graph(2)),
    "arcs and lone nodes": lambda: motifcut.read_graph(nx.DiGraph({0: [1], 1: [0], 2: [], 3: []})),
    "equal weights": lambda: motifcut.read_graph(
        nx.Graph((u, u + 1, {"weight": 3}) for u in range(3)), weighted=True
    ),
    "two-mode star": lambda: motifcut.read_graph(
        pd.DataFrame({"who": [1, 2, 3], "film": [1, 1, 1]}), two_mode=True
    ),
}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("case", TINY)
def test_text_is_clear_on_degenerate_graphs(case):
    tiny = TINY[case]()
    ids = tiny.ids.tolist()
    for result in (
        motifcut.score(tiny, ids[-1:], "edge"),
        parted(tiny, 1),
        parted(tiny, len(ids)),
        motifcut.score(tiny, motif="edge", cover=[ids, ids[:1]]),
        motifcut.best_partition(tiny, "edge", goal="roles", clusters=2),
    ):
        assert not faults(result.plot())


def test_odd_names_stay_text_in_each_format(tmp_path):
    result = motifcut.score(graph(), range(5))
    for kind in ("pdf", "svg"):
        for copy in "ab":
            figure = result.plot(tmp_path / f"{copy}.{kind}")
        assert (tmp_path / f"a.{kind}").read_bytes() == (tmp_path / f"b.{kind}").read_bytes()
    tags = {node.tag.split("}")[1] for node in ElementTree.parse(tmp_path / "a.svg").iter()}
    assert not tags & {"script", "img"}
    shown = {text for text, *_ in drawn_texts(figure)}
    assert {"</script><img src=x>", r"\$x^\$ and \$\frac\$", "_under", r"two lines \x01"} <= shown
    assert any(re.fullmatch("W+…W+", text) for text in shown)
