"""The config's `style`, and a colour and marker of its own for each series of a figure."""

from collections.abc import Callable, Mapping
from contextvars import ContextVar
from typing import Any

from matplotlib import font_manager
from matplotlib.figure import Figure

from motifcut.method.registry import METHODS
from motifcut.plots.style import COLOURS, MARKERS, known_series, save_plot, series_style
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

    A method always has its own colour. Series that share one differ in marker and dashes. Only a
    series that is no method, such as a parameter's value, moves to a colour that is free.
    """
    styles: dict[str, dict[str, Any]] = {}
    colours = {
        method: series_style(method)["color"]
        for method in methods.values()
        if known_series(method) or method in METHODS
    }
    for series, method in methods.items():
        usual = series_style(method)
        if method not in colours:
            free = (one for one in (usual["color"], *COLOURS) if one not in colours.values())
            colours[method] = next(free, usual["color"])
        taken = [style["marker"] for style in styles.values() if style["color"] == colours[method]]
        marker = next((one for one in (usual["marker"], *MARKERS) if one not in taken), ".")
        look = {"color": colours[method], "marker": marker, "ls": _DASHES[len(taken) % 4]}
        styles[series] = usual | look
    return styles
