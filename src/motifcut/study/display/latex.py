"""A table as LaTeX floats that fit a two-column article, on letter paper or A4.

It takes one column if it can, and else both. Then the type gets smaller and text wraps. What is
still too wide is split into blocks of columns, and what is too long goes on in further floats.
Widths are bounded from the fonts' metrics, so TeX is not needed to write the file.
"""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from motifcut.runtime.files import write_text
from motifcut.study.display.latex_text import ems, latex
from motifcut.study.display.tables import Bold

#: In points: the widths on A4, and a little less than the height on letter paper.
_WIDTHS, _HEIGHT = {"table": 221, "table*": 452}, 520
_GAP, _RULES, _LONGEST_WORD = 7, 24, 170
#: For each size of type, the points that an em of cmr10 may take: small sizes are cut wider.
_EM = {9: 9.4, 8: 8.65, 7: 8.15}
_BOLD = 1.21
#: In order of preference: the float, the size of type, and the points at which a cell wraps.
_FITS = (
    *(("table", size, 150) for size in (9, 8)),
    *(("table*", size, 200) for size in (9, 8)),
    *(("table*", size, wrap) for wrap in (130, 90) for size in (8, 7)),
)
_IN_BLOCKS = ("table*", 8, 110)
_MOST_LINES, _MOST_WAITING_FLOATS = 12, 20
_NUMBER = re.compile(r"–|-?[\d.]+(e[-+]\d+)?( ± .*| \(\d+ of \d+\))?")


def _wrapped(text: str, room: float, longest_word: float) -> list[str]:
    """Both widths are in ems. A word may pass `room`, and is cut only at `longest_word`."""
    lines: list[str] = []
    for word in text.split():
        if lines and ems(f"{lines[-1]} {word}") <= room:
            lines[-1] += f" {word}"
        elif ems(word) <= longest_word:
            lines.append(word)
        else:
            lines.append("")
            for mark in word:
                if ems(lines[-1] + mark) > longest_word:
                    lines.append("")
                lines[-1] += mark
        if len(lines) > _MOST_LINES:
            return [*lines[: _MOST_LINES - 1], "…"]
    return lines or [""]


@dataclass(frozen=True)
class _Column:
    #: The LaTeX of each cell's lines, from the heading down.
    cells: list[list[str]]
    width: float
    align: str

    def cell(self, row: int) -> str:
        lines = self.cells[row]
        if len(lines) == 1:
            return lines[0]
        stacked, anchor = r" \\ ".join(lines), "t" if row else "b"
        return rf"\begin{{tabular}}[{anchor}]{{@{{}}{self.align}@{{}}}}{stacked}\end{{tabular}}"


def _column(texts: Sequence[str], size: int, wrap: float) -> _Column:
    def lay(text: str, room: float) -> tuple[list[str], float]:
        is_bold = isinstance(text, Bold)
        em = _EM[size] * (_BOLD if is_bold else 1)
        lines = _wrapped(text, room / em, _LONGEST_WORD / em)
        form = r"\textbf{%s}" if is_bold else "%s"
        return [form % latex(line) for line in lines], em * max(map(ems, lines))

    body = [lay(text, wrap) for text in texts[1:]]
    width = max((width for _, width in body), default=0)
    heading, heading_width = lay(texts[0], max(width, wrap / 3))
    numbers = sum(bool(_NUMBER.fullmatch(text)) for text in texts[1:] if text != "–")
    align = "r" if 2 * numbers >= sum(text != "–" for text in texts[1:]) else "l"
    return _Column([heading, *(lines for lines, _ in body)], max(width, heading_width), align)


def _width(columns: Sequence[_Column]) -> float:
    return sum(column.width + _GAP for column in columns) - _GAP


def _blocks(columns: Sequence[_Column], room: float) -> list[list[_Column]]:
    """Each block after the first repeats the leading columns that tell the rows apart."""
    blocks, keys, told = [list[_Column]()], list[_Column](), 0
    for column in columns:
        if _width([*blocks[-1], column]) > room:
            # A standard deviation takes its mean along.
            is_pair = column.cells[0][-1].split()[-1:] == ["sd"] and len(blocks[-1]) > len(keys) + 1
            is_pair = is_pair and _width([*keys, blocks[-1][-1], column]) <= room
            blocks.append([*keys, blocks[-1].pop()] if is_pair else list(keys))
        blocks[-1].append(column)
        wider = [*keys, column]
        distinct = len(set(zip(*(map(tuple, key.cells[1:]) for key in wider), strict=True)))
        if len(blocks) == 1 and distinct > told and _width(wider) + _GAP + _LONGEST_WORD <= room:
            keys, told = wider, distinct
    return blocks


def _fitted(rows: Sequence[Sequence[str]]) -> tuple[str, int, list[list[_Column]]]:
    for kind, size, wrap in (*_FITS, _IN_BLOCKS):
        columns = [_column(texts, size, wrap) for texts in zip(*rows, strict=True)]
        if _width(columns) <= _WIDTHS[kind]:
            return kind, size, [columns]
    return kind, size, _blocks(columns, _WIDTHS[kind])


def _tabular(block: Sequence[_Column], rows: Sequence[int]) -> str:
    heading, *body = (" & ".join(one.cell(row) for one in block) + r" \\" for row in (0, *rows))
    start = rf"\begin{{tabular}}{{@{{}}{''.join(one.align for one in block)}@{{}}}}"
    lines = [start, r"\toprule", heading, r"\midrule", *body, r"\bottomrule", r"\end{tabular}"]
    return "\n".join(lines)


def _floats(blocks: Sequence[Sequence[_Column]], leading: int, used: float) -> Iterator[list[str]]:
    """The tabulars of each float. The caption has `used` some of the first one's height."""
    tabulars: list[str] = []
    for block in blocks:
        cells = zip(*(column.cells for column in block), strict=True)
        heading, *heights = (leading * max(map(len, row)) for row in cells)
        rows: list[int] = []
        # A block that needs a new float anyway starts in it.
        if tabulars and used + _RULES + heading + sum(heights) > _HEIGHT:
            yield tabulars
            tabulars, used = [], _RULES
        used += _RULES + heading
        for row, height in enumerate(heights, 1):
            if rows and used + height > _HEIGHT:
                yield [*tabulars, _tabular(block, rows)]
                tabulars, rows, used = [], [], 2 * _RULES + heading
            rows.append(row)
            used += height
        tabulars.append(_tabular(block, rows))
    yield tabulars


def _caption(text: str) -> str:
    """A long word, such as a path, may break anywhere, and then the lines cannot be justified."""
    words = text.split()
    if all(ems(word) < 10 for word in words):
        return rf"\caption{{{latex(' '.join(words))}}}"
    broken = (
        latex(word) if ems(word) < 10 else r"\allowbreak{}".join(map(latex, word)) for word in words
    )
    return rf"\caption[{{{latex(words[0])} \dots}}]{{\raggedright {' '.join(broken)}}}"


def write_latex(rows: Sequence[Sequence[str]], caption: str, path: str) -> None:
    kind, size, blocks = _fitted(rows)
    leading = size + 2
    caption_height = 14 * (1 + math.ceil(12 * ems(caption) / _WIDTHS[kind]))
    floats = list(_floats(blocks, leading, caption_height))
    label = re.sub(r"[^A-Za-z0-9]+", "-", f"{Path(path).parent.name}-{Path(path).stem}")
    lines = [r"% Needs \usepackage{booktabs}"]
    # LaTeX holds only so many floats that have no page yet.
    lines += [rf"\extrafloats{{{min(len(floats), _MOST_WAITING_FLOATS)}}}"] * (len(floats) > 1)
    for number, tabulars in enumerate(floats):
        lines += [r"\clearpage"] * (number > 0 and number % _MOST_WAITING_FLOATS == 0)
        lines += [
            rf"\begin{{{kind}}}[tp]",
            r"\centering",
            r"\tablename~\thetable{} (continued)\par"
            if number
            else rf"{_caption(caption)}\label{{tab:{label}}}",
            rf"\smallskip\fontsize{{{size}}}{{{leading}}}\selectfont",
            rf"\setlength{{\tabcolsep}}{{{_GAP / 2}pt}}",
            "\n\\par\\medskip\n".join(tabulars),
            rf"\end{{{kind}}}",
        ]
    write_text(path, "\n".join(lines) + "\n")
