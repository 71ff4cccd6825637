"""Work out how a text table is laid out from its first lines: delimiter, title and header."""

import csv
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import islice

from motifcut.io.options import ReadOptions
from motifcut.runtime.errors import InputError, require

WHITESPACE = " "
SAMPLE_LINES = 200
MOST_TITLE_ROWS = 3
#: The comment above our own lists of text ids, after which nothing needs guessing.
PLAIN_TABS = b"# source\ttarget (tab-separated)\n"
WEIGHTED_TABS = b"# source\ttarget\tweight (tab-separated)\n"
HYPEREDGE_LINES = b"# a hyperedge a line (tab-separated)\n"
WHOLE_FLOAT = re.compile(r"-?\d{1,30}([.,]0{1,30}|([.,]\d{1,30})?[eE]\+\d\d?)")
_TOTAL = re.compile(r"(grand |sub)?totals?:?|sum(me)?:?|gesamt:?", re.IGNORECASE)
_NUMBER = re.compile(r"[-+]?(\d+(\.\d*|,\d+)?|\.\d+)([eE][-+]?\d+)?")
_WORD = re.compile(r'"((?:[^"]|"")*+)"(?!\S)|(\{.{0,4096}\})\s*$|(\S+)')
_QUOTED = re.compile(r'(?<![^\t;,| ])"(?:[^"]|"")*+"')
#: Cells between delimiters, of which the quoted ones may hold line breaks.
_CELL = rb'(?:"[^"]*(?:""[^"]*)*"|[^"\t,;|\n][^\t,;|\n]*|)'
_LONG_ROW = re.compile(rb"%b(?:[\t,;|]%b)*\r?(?:\n|\Z)" % (_CELL, _CELL))
_NOUN = r"(?:node|vertex|id|name|label)*"
_END_NAMES = [
    (
        rf"{_NOUN}(?:source|src|from|origin|orig|start|tail){_NOUN}",
        rf"{_NOUN}(?:target|dst|dest|destination|tgt|trg|to|end|head){_NOUN}",
    ),
    (
        r"(?:node|vertex|id|user|gene|protein|name|author)+[1a]",
        r"(?:node|vertex|id|user|gene|protein|name|author)+[2b]",
    ),
]


@dataclass(frozen=True)
class Line:
    number: int
    offset: int
    text: str


@dataclass(frozen=True)
class Row:
    line: Line
    fields: list[str]


def is_number(field: str) -> bool:
    return bool(_NUMBER.fullmatch(field))


def is_total(field: str) -> bool:
    return bool(_TOTAL.fullmatch(field))


def whole_numbers(names: list[str]) -> list[str]:
    """`1.0e+00` as `1`, where every id is such a number and none of them merge."""
    if not all(map(WHOLE_FLOAT.fullmatch, names)):
        return names
    values = {name: Decimal(name.replace(",", ".")) for name in names}
    if len(set(values.values())) < len(values) or any(v != int(v) for v in values.values()):
        return names
    return [str(int(values[name])) for name in names]


def plain_name(name: str) -> str:
    return re.sub(r"[\W_]", "", name).casefold()


def name_words(name: str) -> list[str]:
    """`userId` and `User ID` are both `user` and `id`."""
    return re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).casefold())


def end_names(names: Sequence[str]) -> tuple[list[int], list[int]]:
    """The columns that are named like a source, and those that are named like a target."""
    plain = [plain_name(name) for name in names]
    found = [
        tuple(
            [column for column, name in enumerate(plain) if re.fullmatch(pattern, name)]
            for pattern in patterns
        )
        for patterns in _END_NAMES
    ]
    sources, targets = next(filter(all, found), found[0])
    return sources, targets


def named_ends(names: Sequence[str]) -> tuple[int, int] | None:
    """The first two columns whose names say that they are the ends of an edge."""
    sources, targets = end_names(names)
    return (sources[0], targets[0]) if sources and targets else None


def lines(data: bytes, comments: str, *, join_quoted: bool = False) -> Iterator[Line]:
    """The lines that are neither blank nor comments. `join_quoted` keeps a quoted cell whole."""
    offset, number = 0, 1
    while offset < len(data):
        end = data.find(b"\n", offset) + 1 or len(data)
        text = data[offset:end].decode().rstrip("\r\n")
        if text.strip() and text.lstrip()[0] not in comments:
            if join_quoted and text.count('"') % 2 and (row := _LONG_ROW.match(data, offset)):
                end, text = row.end(), row[0].decode().rstrip("\r\n")
            yield Line(number, offset, text)
            number += text.count("\n")
        offset, number = end, number + 1


def split(text: str, delimiter: str) -> list[str]:
    """A line's fields, unquoted and trimmed, without the empty ones at its end."""
    if '"' not in text and "{" not in text:
        fields = text.split(None if delimiter == WHITESPACE else delimiter)
    elif delimiter == WHITESPACE:
        fields = [
            quoted.replace('""', '"') or braces or word
            for quoted, braces, word in _WORD.findall(text)
        ]
    else:
        try:
            fields = next(csv.reader([text], delimiter=delimiter, skipinitialspace=True))
        except csv.Error:
            fields = text.split(delimiter)
    fields = [field.strip() for field in fields]
    while fields and not fields[-1]:
        fields.pop()
    return fields


def given_delimiter(text: str) -> str:
    delimiter = {"tab": "\t", "\\t": "\t", "space": WHITESPACE}.get(text, text)
    require(
        len(delimiter) == 1 and delimiter.isascii() and delimiter not in '"\r\n',
        f"the delimiter must be one character, 'tab' or 'space', not {text!r}",
    )
    return delimiter


def _guess_delimiter(sample: Sequence[Line]) -> str:
    """The first candidate that splits most lines. A title or a broken line may stay whole."""
    texts = [line.text for line in sample if line.text.strip(",;\t ")]
    numeric = [text.split() for text in texts[-20:]]
    if all(len(words) > 1 and all(map(is_number, words)) for words in numeric):
        # Whitespace also serves where tabs and spaces are mixed, or decimals have commas.
        return "\t" if _tabs_matter(texts) else WHITESPACE
    bare = [_QUOTED.sub("x", text) for text in texts]
    for delimiter in "\t;,|":
        parted = sum(len(split(text, delimiter)) > 1 for text in bare if delimiter in text)
        if delimiter == "," and all(_comma_is_inside_fields(text) for text in texts[-20:]):
            continue
        if (parted and parted >= max(len(texts) - 3, len(texts) / 2)) or parted > 0.8 * len(texts):
            return delimiter
    return WHITESPACE


def _tabs_matter(texts: Sequence[str]) -> bool:
    """Whether numbers between tabs have empty cells among them, or a header with spaces."""
    if (
        not texts
        or "\t" not in texts[-1]
        or any(" " in text.strip() for text in texts[MOST_TITLE_ROWS + 1 :] or texts[-1:])
    ):
        return False
    tabs = texts[-1].count("\t")
    even = [text for text in texts if text.count("\t") == tabs]
    if len(even) < len(texts) - MOST_TITLE_ROWS or any(
        text not in even and is_number(text.split()[0]) and len(text.split()) > 1
        for text in texts
        if text.split()
    ):
        return False
    return len({len(text.split()) for text in even}) > 1


def _comma_is_inside_fields(text: str) -> bool:
    """True for `a b {'x': 1, 'y': 2}`, `a b 0,5` and `"a, b" "c, d"`."""
    words = [word for *_, word in _WORD.findall(text)]
    return len(words) > 1 and not any(
        "," in word and not (column > 1 and is_number(word)) for column, word in enumerate(words)
    )


def table_rows(data: bytes, options: ReadOptions) -> tuple[str, Iterator[Row]]:
    """The delimiter, and the rows that are not empty."""
    sample = list(islice(lines(data, options.comments, join_quoted=True), SAMPLE_LINES))
    declared = re.fullmatch(r'"?sep=(.)"?\1*', sample[0].text, re.IGNORECASE) if sample else None
    if options.delimiter is not None or declared:
        delimiter = given_delimiter(options.delimiter or (declared[1] if declared else ""))
    else:
        delimiter = _guess_delimiter(sample)
    body = islice(lines(data, options.comments, join_quoted=True), 1 if declared else 0, None)
    rows = (Row(line, split(line.text, delimiter)) for line in body)
    return delimiter, (row for row in rows if row.fields)


def sample_rows(rows: Iterator[Row]) -> list[Row]:
    return list(islice(rows, SAMPLE_LINES))


def usual_width(rows: Sequence[Row]) -> int:
    return Counter(len(row.fields) for row in reversed(rows)).most_common(1)[0][0]


def column_number(choice: str, header: Sequence[str], name: str) -> int:
    """The column that a user chose, by its name or by its number from 1."""
    folded = [column.casefold() for column in header]
    for spelling in (choice.casefold(), choice.casefold().lstrip("#% ")):
        if spelling in folded:
            return folded.index(spelling)
    if choice.isascii() and choice.isdigit() and len(choice) < 10 and int(choice):
        return int(choice) - 1
    known = f"its columns are {', '.join(header)}" if header else "it has no header"
    raise InputError(f"{name} has no column {choice!r}: {known}")
