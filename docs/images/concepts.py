"""Draw concepts.png."""

from itertools import combinations
from pathlib import Path

import networkx as nx
from matplotlib.figure import Figure

from motifcut.plots.style import BLUE, GREY, SKY, VERMILION, save_plot

TRIANGLES = ("abc", "bcd", "def", "efg", "ijk")
ACROSS = dict(zip("abcdefghijk", (0, 1, 1, 2, 3, 3, 4, 5, 6, 7, 7), strict=True))
PLACES = {node: (x, 0.6 * ((node in "bej") - (node in "cfk"))) for node, x in ACROSS.items()}


def draw() -> Figure:
    pairs = nx.MultiGraph(pair for nodes in TRIANGLES for pair in combinations(nodes, 2))
    weights = {edge: pairs.number_of_edges(*edge) for edge in nx.Graph(pairs).edges}
    graph, figure = nx.Graph([*weights, "gh", "hi"]), Figure((6.4, 3.8))
    upper, lower = figure.subplots(2)
    for nodes in TRIANGLES:
        colour = VERMILION if nodes == "bcd" else SKY
        upper.fill(*zip(*map(PLACES.get, nodes), strict=True), color=colour, alpha=0.35, lw=0)
    colours = [BLUE if node in "abc" else GREY for node in graph]
    look = {"node_color": colours, "font_color": "white", "font_size": 10}
    nx.draw_networkx(graph, PLACES, ax=upper, **look)
    widths = [1.5 * weight for weight in weights.values()]
    nx.draw_networkx(graph, PLACES, ax=lower, edgelist=list(weights), width=widths, **look)
    nx.draw_networkx_edge_labels(graph, PLACES, weights, ax=lower, rotate=False, font_size=9)
    upper.set_title("The graph and its triangles. The set {a, b, c} cuts the red one.")
    lower.set_title("W, which has two motif components. The left one is the scope.")
    for axes in (upper, lower):
        axes.set(ylim=(-0.9, 0.9))
        axes.axis("off")
    return figure


if __name__ == "__main__":
    save_plot(draw, Path(__file__).with_suffix(".png"))
