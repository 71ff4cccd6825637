"""Any text as LaTeX that needs no package, and a bound on its width in Computer Modern."""

import re
import unicodedata
from functools import cache

_GREEK = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma "
    "sigma tau upsilon varphi chi psi omega"
)
_MATHS = {
    **{chr(ord("α") + place): name for place, name in enumerate(_GREEK.split()) if name != "-"},
    **{"Γ": "Gamma", "Δ": "Delta", "Θ": "Theta", "Λ": "Lambda", "Ξ": "Xi", "Π": "Pi"},
    **{"Σ": "Sigma", "Φ": "Phi", "Ψ": "Psi", "Ω": "Omega", "·": "cdot", "∞": "infty"},
    **{"±": "pm", "×": "times", "≤": "le", "≥": "ge", "≈": "approx", "≠": "ne", "→": "to"},
}
_COMMANDS = {
    **{"\\": "textbackslash", "~": "textasciitilde", "^": "textasciicircum", "|": "textbar"},
    **{"<": "textless", ">": "textgreater", "…": "dots", "ß": "ss", "æ": "ae", "Æ": "AE"},
    **{"œ": "oe", "Œ": "OE", "ø": "o", "Ø": "O", "ł": "l", "Ł": "L", "ı": "i"},
}
_MARKS = {
    **{mark: rf"$\{name}$" for mark, name in _MATHS.items()},
    **{mark: rf"\{name}{{}}" for mark, name in _COMMANDS.items()},
    **{mark: "\\" + mark for mark in "&%$#_{}"},
    # At the start of a row, the line break before it would take these as its own.
    **{"[": "{[}", "]": "{]}", "*": "{*}"},
    **{"−": "$-$", "–": "--", "—": "---", "‘": "`", "’": "'", "“": "``", "”": "''"},
}
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
        "`'^~=u.\"rHvc",
        strict=True,
    )
)
#: In ems of cmr10, rounded up. No other mark that we set is wider than `_WIDEST`.
_WIDTHS = {
    mark: ems
    for ems, marks in {
        0.28: "!',.:;[]`il",
        0.34: "fj- ",
        0.40: "I()trs",
        0.45: "cez",
        0.50: '"$*/0123456789?ago–',
        0.56: "JkqvxySbdhnpu_",
        0.68: "ZLFEP",
        0.79: "BCTwRAHNUVXYD&+=@KOQG<>±×≤≥−",
        0.84: "#%m",
    }.items()
    for mark in marks
}
_WIDEST = 1.2


@cache
def _set(mark: str) -> tuple[str, float]:
    """One character's LaTeX and width. One that the fonts lack shows its code point."""
    if mark in _MARKS or " " <= mark <= "~":
        return _MARKS.get(mark, mark), _WIDTHS.get(mark, _WIDEST)
    plain = unicodedata.normalize("NFKD", mark)
    if len(plain) == 2 and plain[0].isascii() and plain[0].isalpha() and plain[1] in _ACCENTS:
        letter = r"\i" if plain[0] == "i" else plain[0]
        return rf"\{_ACCENTS[plain[1]]}{{{letter}}}", max(_set(plain[0])[1], 0.5)
    if not all(part in _MARKS or " " <= part <= "~" for part in plain):
        plain = f"[U+{ord(mark):04X}]"
    return latex(plain), ems(plain)


def latex(text: str) -> str:
    apart = re.sub("-(?=-)", "-\0", unicodedata.normalize("NFC", text.replace("\0", " ")))
    return "".join("{}" if mark == "\0" else _set(mark)[0] for mark in apart)


def ems(text: str) -> float:
    # TeX widens the space after punctuation.
    spaces = 0.12 * len(re.findall(r"[.:?!][)\]']* ", text))
    return spaces + sum(_set(mark)[1] for mark in unicodedata.normalize("NFC", text))
