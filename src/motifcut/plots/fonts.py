"""Say so when the font lacks letters of a figure, which matplotlib then draws as boxes."""

from typing import Any

from matplotlib.font_manager import FontProperties, findfont, get_font
from matplotlib.text import Text

from motifcut.runtime.budget import notify


def notify_of_missing_letters(owner: Any) -> None:
    """`owner` is a figure, or the user's axes."""
    letters = dict.fromkeys("".join(text.get_text() for text in owner.findobj(Text)))
    missing = [letter for letter in letters if letter.isprintable() and not letter.isascii()]
    for family in FontProperties().get_family() if missing else ():
        font = get_font(findfont(FontProperties(family=[family])))
        missing = [letter for letter in missing if not font.get_char_index(ord(letter))]
    if missing:
        notify(
            f"the figure has boxes for letters that its font lacks, such as {missing[0]!r}; add a "
            "font that has them to font.family in matplotlibrc, or draw to a .html page"
        )
