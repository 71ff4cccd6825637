"""The look of every plot, and how it is saved."""

import io
import re
import warnings
import zlib
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import partial
from pathlib import Path
from typing import Any

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from motifcut.runtime.errors import require
from motifcut.runtime.files import PathLike, atomic_file

#: Okabe and Ito's colours, which colour-blind readers can tell apart, with a darker yellow.
BLUE, VERMILION, GREEN, PURPLE = "#0072B2", "#D55E00", "#009E73", "#CC79A7"
ORANGE, SKY, OLIVE, BLACK, GREY = "#E69F00", "#56B4E9", "#999933", "#222222", "#888888"
COLOURS = (BLUE, VERMILION, GREEN, PURPLE, ORANGE, SKY, OLIVE, BLACK)
#: More of the kind, most from Paul Tol's muted scheme.
INDIGO, WINE, TEAL, SAND = "#332288", "#882255", "#44AA99", "#C9B458"
ROSE, FOREST, VIOLET, BROWN = "#CC6677", "#117733", "#AA4499", "#8C510A"
MARKERS = "osD^vP<>"
#: Stronger than any of those, and kept for a user's programs.
_PROGRAM_COLOURS = ("#FF0066", "#7A00FF", "#00C400", "#00C8E0")
#: The place of each program in the config, by its name and by any label that it has.
PROGRAMS: ContextVar[Mapping[str, int]] = ContextVar("programs")

_SETTINGS: Any = {
    "figure.constrained_layout.use": True,
    "savefig.dpi": 130,
    "font.size": 9,
    "axes.titlesize": "medium",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": "#e8e8e8",
    "legend.frameon": False,
    "lines.linewidth": 1.4,
    "lines.markersize": 5,
    "pdf.fonttype": 42,
}
#: Inches, across both columns of a journal's page.
PAGE_WIDTH = 7.2
#: For the picture of an answer.
_FOR_PRINT: Any = {
    "savefig.dpi": 300,
    "font.size": 7.5,
    "xtick.labelsize": 7,
    "ytick.labelsize": 7,
    "axes.linewidth": 0.6,
    "grid.linewidth": 0.5,
    "svg.hashsalt": "motifcut",
    "xtick.major.width": 0.6,
    "ytick.major.width": 0.6,
}
#: One colour and marker for each method or motif, in every figure. Those that are usually
#: compared differ in colour.
_SERIES = {
    "psmc": (BLUE, "o"),
    "psmc-plus": (SKY, "D"),
    "hsc": (VERMILION, "s"),
    "mappr": (GREEN, "^"),
    "hosploc": (PURPLE, "v"),
    "lmchgp": (ORANGE, "P"),
    "social": (OLIVE, "<"),
    "kcore": (ORANGE, ">"),
    "densest": (OLIVE, "p"),
    "best": (BLACK, "*"),
    "best-local": (INDIGO, "h"),
    "best-partition": (BROWN, "H"),
    "emgp": (BLACK, "d"),
    "smgp": (VERMILION, "v"),
    "smgp-plus": (BLUE, "^"),
    "mogc": (INDIGO, "X"),
    "spectral": (GREEN, "o"),
    "ncut": (SKY, "v"),
    "nmf": (PURPLE, "D"),
    "affinity": (OLIVE, "o"),
    "node2vec": (ORANGE, "s"),
    "edmot": (VERMILION, "^"),
    "mwlp": (ROSE, "P"),
    "mosc": (TEAL, "p"),
    "tectonic": (GREY, "d"),
    "louvain": (SAND, "o"),
    "motif-louvain": (WINE, "s"),
    "fennel": (ORANGE, "P"),
    "leiden": (FOREST, "D"),
    "infomap": (VIOLET, "v"),
    "tw": (ROSE, "<"),
    "hm": (TEAL, "s"),
    "percolation": (SAND, "X"),
    "plain APPR": (GREY, "v"),
    "SC": (TEAL, "X"),
    "edge": (GREY, "o"),
    "triangle": (BLUE, "^"),
    "wedge": (ORANGE, "v"),
    "clique4": (VERMILION, "s"),
    "mappr-M1": (BLUE, "^"),
    "mappr-M2": (VERMILION, "s"),
    "mappr-M3": (GREEN, "D"),
}


def known_series(name: str) -> str | None:
    """The method, program or motif that a label starts with, as in "psmc, refined"."""
    listed = (*PROGRAMS.get({}), *_SERIES)
    starts = (known for known in listed if re.match(rf"{re.escape(known)}($|[, ])", name))
    return max(starts, key=len, default=None)


def is_program(name: str) -> bool:
    return known_series(name) in PROGRAMS.get({})


def series_style(name: str) -> dict[str, Any]:
    """A name that is not listed gets a style of its own from its hash."""
    name = known_series(name) or name
    if (place := PROGRAMS.get({}).get(name)) is not None:
        look = {"color": _PROGRAM_COLOURS[place % 4], "marker": MARKERS[(place + place // 8) % 8]}
        return look | {"lw": 2.4, "fillstyle": "full", "zorder": 3}
    code = zlib.crc32(name.encode())
    colour, marker = _SERIES.get(name, (COLOURS[code % 8], MARKERS[code // 8 % 8]))
    return {"color": colour, "marker": marker}


def literal(text: object) -> str:
    """Users' text, which matplotlib must not read as mathematics."""
    return str(text).replace("$", r"\$")


@contextmanager
def styled(changes: Mapping[str, Any] | None = None) -> Iterator[None]:
    with mpl.rc_context(_SETTINGS | dict(changes or {})), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        yield


def plot_format(path: PathLike) -> str:
    kind = Path(path).suffix.lower().lstrip(".")
    require(
        kind in ("png", "pdf", "svg"), f"cannot draw to {path}: end its name in .png, .pdf or .svg"
    )
    return kind


def plotted(draw: Callable[[], Any], path: PathLike | None, axes: Any) -> Figure:
    """What a result's `plot` returns. `draw` gives a figure, or a part of the user's."""
    require(not isinstance(path, Axes), "give the axes by name, as in plot(ax=ax)")
    require(isinstance(axes, Axes | None), f"`ax` takes one Axes, not a {type(axes).__name__}")
    paths = [] if path is None else [path]
    figure = save_plot(lambda: draw().figure, *paths, settings=_FOR_PRINT)
    if axes is None:  # a notebook knows how to show a figure only once pyplot has drawn one
        vars(figure)["_repr_png_"] = partial(_png, figure)
    return figure


def _png(figure: Figure) -> bytes:
    with styled(_FOR_PRINT):
        figure.savefig(file := io.BytesIO(), format="png", dpi=120)
    return file.getvalue()


def save_plot(
    draw: Callable[[], Figure], *paths: PathLike, settings: Mapping[str, Any] | None = None
) -> Figure:
    """`settings` are matplotlib's, and replace ours."""
    kinds = list(map(plot_format, paths))
    with styled(settings):
        figure = draw()
        for path, kind in zip(paths, kinds, strict=True):
            undated = {{"pdf": "CreationDate", "png": "Software", "svg": "Date"}[kind]: None}
            with atomic_file(path) as file:
                figure.savefig(file, format=kind, metadata=undated)
    return figure
