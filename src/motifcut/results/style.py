"""The look of every plot, and how it is saved."""

import warnings
import zlib
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import matplotlib as mpl
from matplotlib.figure import Figure

from motifcut.runtime.errors import require
from motifcut.runtime.files import PathLike, atomic_file

#: Okabe and Ito's colours, which colour-blind readers can tell apart, with a darker yellow.
BLUE, VERMILION, GREEN, PURPLE = "#0072B2", "#D55E00", "#009E73", "#CC79A7"
ORANGE, SKY, OLIVE, BLACK, GREY = "#E69F00", "#56B4E9", "#999933", "#222222", "#888888"
COLOURS = (BLUE, VERMILION, GREEN, PURPLE, ORANGE, SKY, OLIVE, BLACK)
MARKERS = "osD^vP<>"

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
#: One colour and marker for each method or motif, in every figure.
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
    "best-local": (BLACK, "h"),
    "best-partition": (BLACK, "H"),
    "emgp": (BLACK, "d"),
    "smgp": (VERMILION, "v"),
    "smgp-plus": (BLUE, "^"),
    "mogc": (BLUE, "X"),
    "spectral": (GREEN, "o"),
    "ncut": (SKY, "v"),
    "nmf": (PURPLE, "D"),
    "affinity": (OLIVE, "o"),
    "node2vec": (ORANGE, "s"),
    "edmot": (VERMILION, "^"),
    "mwlp": (PURPLE, "P"),
    "mosc": (SKY, "p"),
    "tectonic": (OLIVE, "d"),
    "louvain": (ORANGE, "o"),
    "motif-louvain": (PURPLE, "s"),
    "fennel": (GREEN, "P"),
    "edge": (GREY, "o"),
    "triangle": (BLUE, "^"),
    "wedge": (ORANGE, "v"),
    "clique4": (VERMILION, "s"),
    "mappr-M1": (BLUE, "^"),
    "mappr-M2": (VERMILION, "s"),
    "mappr-M3": (GREEN, "D"),
}


def series_style(name: str) -> dict[str, Any]:
    """A name that is not listed gets a style of its own from its hash."""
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


def save_plot(
    draw: Callable[[], Figure], *paths: PathLike, settings: Mapping[str, Any] | None = None
) -> Figure:
    """`settings` are matplotlib's, and replace ours."""
    kinds = list(map(plot_format, paths))
    with styled(settings):
        figure = draw()
        for path, kind in zip(paths, kinds, strict=True):
            undated = {"pdf": {"CreationDate": None}, "png": {"Software": None}}.get(kind)
            with atomic_file(path) as file:
                figure.savefig(file, format=kind, metadata=undated)
    return figure
