"""Ticks that read as plain numbers, and are chosen when the length of their axis is known."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Any

import numpy as np
from matplotlib import ticker
from matplotlib.axes import Axes

from motifcut.plots.text import NAME, width_of
from motifcut.runtime.arrays import Array

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_MOST_TICKS = 8


def plain_number(value: float, digits: int = 10) -> str:
    """As in 0.2 and 30,000. Only a number with a long row of zeros gets a power of ten."""
    value = float(f"{value:.{digits}g}") + 0
    if not value or 1e-5 <= abs(value) < 1e9:
        return f"{Decimal(repr(value)).normalize():,f}".replace("-", "−")
    front, power = f"{value:.{digits - 1}e}".split("e")
    front = f"{float(front):g} × ".removeprefix("1 × ").replace("-", "−")
    return f"{front}10{str(int(power)).translate(_RAISED)}"


def _along(axis: Any, values: Array) -> Array:
    """Where the values lie on the axis, in points."""
    box, scale = axis.axes.bbox, axis.get_transform()
    low, high = scale.transform(axis.get_view_interval())
    length = (box.width if axis.axis_name == "x" else box.height) * 72 / axis.figure.dpi
    return (scale.transform(values) - low) / (high - low) * length


class _Numbers(ticker.Locator):
    """The finest round numbers whose labels have room."""

    def __init__(self, whole: bool, size: float) -> None:
        self._whole, self._size = whole, size

    def _choices(self, axis: Any, low: float, high: float) -> Iterator[Array]:
        scale = axis.get_scale()
        if scale != "linear" and high > 5 * low:
            least = low if scale == "log" else axis.get_transform().linthresh
            powers = 10 ** np.arange(np.floor(np.log10(least)), np.ceil(np.log10(high)) + 1)
            zero = [0] * (scale != "log")
            yield np.append(zero, np.outer(powers, (1, 2, 5)))
            powers = powers[powers <= high * (1 + 1e-9)]
            if np.count_nonzero(powers >= low) > 1:
                for step in range(1, len(powers) + 1):
                    yield np.append(zero, powers[::-step][::-1])
        for bins in (6, 4, 3, 2, 1):
            steps = ticker.MaxNLocator(bins, steps=(1, 2, 5), integer=self._whole, min_n_ticks=1)
            yield np.asarray(steps.tick_values(low, high))

    def __call__(self) -> Any:
        axis: Any = self.axis
        low, high = sorted(axis.get_view_interval())
        for values in self._choices(axis, low, high):
            values = values[(low - 1e-9 * abs(low) <= values) & (values <= high + 1e-9 * abs(high))]
            values = values[values % 1 == 0] if self._whole else values
            widths = np.array([width_of(plain_number(value), self._size) for value in values])
            needed = (
                (widths[1:] + widths[:-1]) / 2 + 7 if axis.axis_name == "x" else 1.5 * self._size
            )
            if len(values) <= _MOST_TICKS and (abs(np.diff(_along(axis, values))) >= needed).all():
                return values
        return values[:1]

    def nonsingular(self, low: float, high: float) -> Any:
        axis: Any = self.axis
        if axis.get_scale() == "log":
            return (low, high) if 0 < low < high else (high / 2, high * 2) if high > 0 else (1, 10)
        return super().nonsingular(low, high)


def number_ticks(axis: Any, *, whole: bool = False) -> None:
    """Call it after the scale is set."""
    axis.set_major_locator(_Numbers(whole, axis.get_major_ticks(1)[0].label1.get_size()))
    axis.set_major_formatter(lambda value, _: plain_number(value))
    axis.set_minor_formatter(ticker.NullFormatter())


def size_axis(axes: Axes, *, is_wide: bool) -> None:
    """A horizontal axis of whole numbers."""
    if is_wide:
        axes.set_xscale("log")
    number_ticks(axes.xaxis, whole=True)


class _Named(ticker.Locator):
    """Of ticks that would collide, the earlier one stays."""

    def __init__(self, places: Array, lengths: Array) -> None:
        self._places, self._lengths = places, lengths

    def __call__(self) -> Any:
        at, kept = _along(self.axis, self._places), np.zeros(len(self._places), bool)
        for tick, length in enumerate(self._lengths):
            kept[tick] = (abs(at[kept] - at[tick]) >= (self._lengths[kept] + length) / 2).all()
        return self._places[kept]


def named_ticks(
    axis: Any, places: Any, names: Sequence[str], *, turned: bool = False, size: float = NAME
) -> None:
    """With `turned`, the names stand on end."""
    places, is_flat = np.asarray(places, float), (axis.axis_name == "x") != turned
    lengths = [width_of(name, size) + 2.5 if is_flat else 1.08 * size for name in names]
    name_at = dict(zip(places.tolist(), names, strict=True))
    axis.set_major_locator(_Named(places, np.array(lengths)))
    axis.set_major_formatter(lambda place, _: name_at.get(place, ""))
    axis.set_tick_params(labelsize=size, labelrotation=90 * turned, length=0, pad=2.5)
