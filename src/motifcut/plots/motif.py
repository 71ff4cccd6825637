"""Pictures of motifs."""

import math
import textwrap
from collections.abc import Sequence
from itertools import combinations, permutations
from typing import Any

import numpy as np
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from matplotlib.transforms import IdentityTransform

from motifcut.motif.pattern import LARGEST_PATTERN, Motif
from motifcut.plots.style import BLACK, BLUE, VERMILION, literal

#: The corners of a line and of an arrow's head, as complex numbers.
_STRIP, _HEAD = np.array([1, 1, -1, -1]), np.array([0, -1 + 0.42j, -1 - 0.42j])


def _ring(motif: Motif) -> Sequence[int]:
    """Each node's place on a circle, with the fewest crossings and then the shortest edges."""

    def clutter(place: Sequence[int]) -> tuple[int, int]:
        chords = sorted(sorted((place[u], place[v])) for u, v in motif.edges)
        crossings = sum(a < c < b < d for (a, b), (c, d) in combinations(chords, 2))
        return crossings, sum(min(b - a, motif.size - b + a) for a, b in chords)

    nodes = range(motif.size)
    return min(permutations(nodes), key=clutter) if motif.size <= LARGEST_PATTERN else nodes


def draw_motif(axes: Any, motif: Motif) -> None:
    angles = [2 * math.pi * place / motif.size for place in _ring(motif)]
    points = [(-math.sin(angle), math.cos(angle)) for angle in angles]
    for u, v in motif.edges:
        head = {1: "-|>", 2: "<|-", 3: "<|-|>"}[motif.code(u, v)] if motif.directed else "-"
        arrow = {"arrowstyle": head, "color": BLACK, "shrinkA": 7, "shrinkB": 7}
        axes.annotate("", points[v], points[u], arrowprops=arrow)
    for node, point in enumerate(points):
        look = (VERMILION, "s") if node in motif.anchors else (BLUE, "o")
        axes.plot(*point, color=look[0], marker=look[1], ms=13)
        axes.text(*point, str(node), color="white", ha="center", va="center_baseline", size=8)
    axes.set(xlim=(-1.3, 1.3), ylim=(-1.3, 1.3), aspect="equal")
    axes.set_title(textwrap.fill(literal(motif.name), 18))
    axes.set_axis_off()


def draw_glyphs(axes: Any, motifs: Sequence[Motif], size: float) -> None:
    """Small motifs below the axes, at 0, 1, 2 and so on. Each is `size` points wide."""
    dot, circle = size / 17, np.exp(2j * np.pi * np.arange(16) / 16)
    shapes, places = [], []
    for place, motif in enumerate(motifs):
        turns = (np.array(_ring(motif)) + 0.5 * (motif.size == 4)) / motif.size
        points = (size / 2 - dot) * 1j * np.exp(2j * np.pi * turns) - 1j * (size / 2 + 4)
        parts = [point + dot * circle for point in points]
        for u, v in motif.arcs:
            step = points[v] - points[u]
            along = step / abs(step)
            parts.append(points[u] + np.array([0, step, step, 0]) + 0.25j * along * _STRIP)
            if motif.directed:
                parts.append(points[v] + along * (size / 5 * _HEAD - dot))
        shapes += [np.column_stack([part.real, part.imag]) for part in parts]
        places += [(place, 0)] * len(parts)
    glyphs = PolyCollection(shapes, [1], fc=BLACK, lw=0, clip_on=False, in_layout=False)
    glyphs.set(offsets=places, offset_transform=axes.get_xaxis_transform())
    glyphs.set_transform(IdentityTransform())
    axes.add_collection(glyphs, autolim=False)


def draw_motifs(motifs: Sequence[Motif]) -> Figure:
    """A panel for each motif. Anchors are red squares."""
    columns = min(len(motifs), 9)
    rows = math.ceil(len(motifs) / columns)
    figure = Figure(figsize=(1.4 * columns, 1.7 * rows))
    for place, motif in enumerate(motifs, 1):
        draw_motif(figure.add_subplot(rows, columns, place), motif)
    return figure
