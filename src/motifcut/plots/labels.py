"""Names beside points. They are placed at each drawing, so they fit axes of any size."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.text import Text
from matplotlib.transforms import IdentityTransform

from motifcut.plots.style import BLACK
from motifcut.plots.text import NAME
from motifcut.runtime.arrays import Array

_SIDES = np.array([(0, 1), (1, 0), (-1, 0), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1)])
_UNITS = _SIDES / np.hypot(*_SIDES.T)[:, None]
_PADDING = np.array([0.8, 0.1])
_BACKING = {"fc": "white", "alpha": 0.72, "lw": 0, "boxstyle": "round,pad=0.06,rounding_size=0.3"}


class Labels(Artist):
    """Each takes a side of its point where it covers no label and no other point.

    One with no such side is left out, so add the most important first.
    """

    zorder = 6

    def __init__(self, axes: Axes) -> None:
        super().__init__()
        self._axes, self._marks = axes, np.zeros((0, 4))
        self._labels: list[tuple[Text, int, Array, bool]] = []
        self.set_in_layout(False)
        axes.add_artist(self)

    def mark(self, points: Array, radii: Any, *, scaled: bool = False) -> Array:
        """Keep labels off these discs. Radii are in points, or if `scaled` in the data's units."""
        columns = np.broadcast_to(radii, len(points)), np.full(len(points), scaled)
        self._marks = np.vstack([self._marks, np.column_stack([points, *columns])])
        return np.arange(len(self._marks) - len(points), len(self._marks))

    def add(
        self, mark: int, name: str, toward: Any = (0, 1), *, within: bool = False, **look: Any
    ) -> None:
        """The side nearest to `toward` comes first; or with `within`, the middle of the disc."""
        look = {"size": NAME, "color": BLACK, "bbox": _BACKING, **look}
        text = Text(0, 0, name, ha="center", va="center", transform=IdentityTransform(), **look)
        text.set_figure(self._axes.figure)
        text.set_in_layout(False)
        self._labels.append((text, mark, np.argsort(-_UNITS @ toward, kind="stable"), within))

    def get_children(self) -> list[Artist]:
        return [text for text, *_ in self._labels]

    def draw(self, renderer: Any) -> None:
        point, to_screen = renderer.points_to_pixels(1), self._axes.transData.transform
        centres, unit = to_screen(self._marks[:, :2]), np.ptp(to_screen([(0, 0), (1, 0)])[:, 0])
        radii = self._marks[:, 2] * np.where(self._marks[:, 3], unit, point)
        low, high = self._axes.bbox.get_points()
        taken = np.zeros((0, 2, 2))
        for text, mark, sides, within in self._labels:
            text.set_visible(True)
            half = np.divide(text.get_window_extent(renderer).size, 2) + point * _PADDING
            spots = centres[mark] + _UNITS[sides] * (radii[mark] + point) + _SIDES[sides] * half
            if within and np.hypot(*half) < radii[mark] + point:
                spots = centres[[mark]]
            gaps = np.linalg.norm((abs(spots[:, None] - centres) - half).clip(0), axis=2) - radii
            gaps[:, mark] = np.inf
            covers = (abs(spots[:, None] - taken[:, 0]) < half + taken[:, 1]).all(axis=2)
            is_free = (gaps >= 0).all(axis=1) & ~covers.any(axis=1)
            is_free &= ((spots - half >= low) & (spots + half <= high)).all(axis=1)
            # Close to another point, it might be taken for that one's.
            clearance = np.minimum(gaps.min(axis=1), 4 * point + radii[mark] / 2) // (3 * point)
            text.set_visible(is_free.any())
            if is_free.any():
                text.set_position(spot := spots[np.where(is_free, clearance, -1).argmax()])
                taken = np.concatenate([taken, [(spot, half)]])
                text.draw(renderer)


class _Frame(Artist):
    """Gives the axes equal scales and the least limits that hold the corners, at any size.

    matplotlib's own way only ever widens them, at each step of the layout.
    """

    zorder = -1

    def __init__(self, axes: Axes, corners: Array) -> None:
        super().__init__()
        self._axes, self._size = axes, np.zeros(2)
        self._middle, self._span = (corners.min(0) + corners.max(0)) / 2, np.ptp(corners, axis=0)
        self.set_in_layout(False)
        self._fit()

    def draw(self, renderer: Any) -> None:
        self._fit()

    def _fit(self) -> None:
        if (self._size != self._axes.bbox.size).any():
            self._size = np.array(self._axes.bbox.size)
            half = self._size * (self._span / self._size).max() / 2
            xlim, ylim = np.column_stack([self._middle - half, self._middle + half])
            self._axes.set(xlim=xlim, ylim=ylim)


def canvas(axes: Axes, corners: Sequence[Any] | Array) -> Labels:
    """Bare axes for a picture that lies within the corners."""
    axes.add_artist(_Frame(axes, np.asarray(corners)))
    axes.set(xticks=[], yticks=[])
    axes.spines[:].set_visible(False)
    return Labels(axes)
