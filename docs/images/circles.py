"""Draw the README's picture, the network of the gallery's first example, beside this file."""

from io import BytesIO
from pathlib import Path

import networkx as nx
from matplotlib.figure import Figure
from PIL import Image

import motifcut

figure = Figure(figsize=(8, 4), layout="constrained")
axes = figure.add_subplot()
motifcut.best_partition(nx.les_miserables_graph()).plot(ax=axes)
axes.get_legend().remove()
drawn = BytesIO()
figure.savefig(drawn, dpi=150)
few_colours = Image.open(drawn).convert("RGB").quantize(128, Image.Quantize.FASTOCTREE)
few_colours.save(Path(__file__).with_suffix(".png"), optimize=True)
