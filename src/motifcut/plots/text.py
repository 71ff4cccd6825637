"""Names, titles and captions, cut or wrapped to the room that they have. Lengths are in points."""

from functools import lru_cache
from typing import Any

from matplotlib.axes import Axes
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

from motifcut.io.escapes import legal_text
from motifcut.plots.style import literal

#: The sizes of type. Journals ask for at least 5 points.
TINY, NAME, NOTE, TITLE = 5, 6.5, 7, 8
NOTE_COLOUR = "#444444"
_WIDEST_NAME, _MOST_LETTERS = 84, 60


@lru_cache(4096)
def width_of(text: str, size: float) -> float:
    font = FontProperties(size=size)
    return text_to_path.get_text_width_height_descent(text, font, ismath=False)[0]


def shortened(value: Any, width: float, size: float) -> str:
    """On one line. It loses its middle, since long names often differ only at one end."""
    text = " ".join(legal_text(value).split())
    kept = min(len(text), _MOST_LETTERS)
    while True:
        short = text if kept == len(text) else f"{text[: kept - kept // 3]}…{text[-(kept // 3) :]}"
        if kept <= 3 or (taken := width_of(short, size)) <= width:
            return short
        kept = max(min(kept - 1, int(kept * width / taken)), 3)


def short_name(value: Any, width: float = _WIDEST_NAME) -> str:
    return literal(shortened(value, width, NAME))


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def wrapped(text: str, width: float, size: float) -> str:
    lines = []
    for paragraph in text.split("\n"):
        line, *words = paragraph.split(" ")
        for word in words:
            if width_of(f"{line} {word}", size) > width:
                lines.append(line)
                line = word
            else:
                line += f" {word}"
        lines.append(line)
    return "\n".join(lines)


def room(axes: Any) -> tuple[float, float]:
    """The width and height of the axes before the layout, which seldom takes much from them."""
    box = axes.get_position(original=True).transformed(axes.figure.transSubfigure)
    return box.width * 72 / axes.figure.dpi, box.height * 72 / axes.figure.dpi


def set_title(axes: Axes, text: str) -> None:
    axes.set_title(wrapped(text, 0.95 * room(axes)[0], TITLE), size=TITLE, x=0, ha="left")


def set_caption(axes: Axes, *lines: str) -> None:
    text = wrapped("\n".join(filter(None, lines)), room(axes)[0], NOTE)
    axes.set_xlabel(text, size=NOTE, color=NOTE_COLOUR)


def letter_panels(panels: list[Axes]) -> None:
    """A letter before each title, for a paper's caption to refer to."""
    for letter, axes in zip("abcdefgh", panels if len(panels) > 1 else (), strict=False):
        look: Any = {"ha": "right", "va": "top", "size": TITLE + 1, "weight": "bold"}
        axes.annotate(letter, (0, 1), (-5, 1), axes.title, "offset points", **look)


def set_heading(figure: Any, text: str) -> None:
    """A motif's name may be a long pattern or sum."""
    width = 0.85 * 72 * figure.get_figwidth()
    words = " ".join(shortened(word, width, TITLE + 1) for word in text.split())
    figure.suptitle(literal(wrapped(words, width, TITLE + 1)), size=TITLE + 1, weight="bold")
