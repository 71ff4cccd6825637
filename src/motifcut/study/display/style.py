"""The config's `style`, and a colour and marker of its own for each series of a figure."""

from collections.abc import Callable, Mapping
from contextvars import ContextVar
from itertools import product
from typing import Any

from matplotlib import font_manager
from matplotlib.figure import Figure

from motifcut.results.style import COLOURS, MARKERS, save_plot, series_style
from motifcut.runtime.errors import InputError

#: The width that figures must have, if the config sets one.
WIDTH_INCHES: ContextVar[float | None] = ContextVar("width", default=None)
_DASHES = ("-", "--", ":", "-.")


def check_font(font: str | None) -> None:
    """Refuse a font that is not installed, since matplotlib would use another in silence."""
    try:
        font_manager.findfont(
            font_manager.FontProperties(family=[font or "sans-serif"]), fallback_to_default=False
        )
    except ValueError:
        raise InputError(f"the font {font!r} is not installed") from None


def save_figure(draw: Callable[[], Figure], stem: str, style: Mapping[str, Any]) -> None:
    width = style["width_inches"]

    def fitted() -> Figure:
        figure = draw()
        if width:
            drawn_width, height = figure.get_size_inches()
            figure.set_size_inches(width, height * width / drawn_width)
        return figure

    settings = {"font.size": style["font_size"], "savefig.dpi": style["dpi"]}
    settings |= {"font.family": style["font"]} if style["font"] else {}
    WIDTH_INCHES.set(width)
    save_plot(fitted, f"{stem}.png", f"{stem}.pdf", settings=settings)


def distinct_styles(methods: Mapping[str, str]) -> dict[str, dict[str, Any]]:
    """A style for each series, given the method that it shows.

    A method keeps its usual look unless another has taken that colour and a free one remains.
    Its variants share its colour, and differ in marker and dashes.
    """
    styles: dict[str, dict[str, Any]] = {}
    colours: dict[str, str] = {}
    for series, method in methods.items():
        usual = series_style(method)
        if method not in colours:
            free = (
                colour for colour in (usual["color"], *COLOURS) if colour not in colours.values()
            )
            colours[method] = next(free, usual["color"])
        taken = {(style["color"], style["marker"]) for style in styles.values()}
        looks = product((colours[method], *COLOURS), (usual["marker"], *MARKERS))
        colour, marker = next((look for look in looks if look not in taken), (colours[method], "."))
        variants = sum(methods[earlier] == method for earlier in styles)
        styles[series] = {"color": colour, "marker": marker, "ls": _DASHES[variants % 4]}
    return styles
